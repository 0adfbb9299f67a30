unit_sources += files('conditions.c', 'large.c', 'lists.c', 'masks.c', 'question.c', 'runs.c')
cli_tests += ['cliques', 'conditions']
