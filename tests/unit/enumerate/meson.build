unit_sources += files('large.c', 'lists.c', 'question.c', 'runs.c')
cli_tests += ['cliques']
