unit_sources += files('lists.c', 'question.c', 'runs.c')
