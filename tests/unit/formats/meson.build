unit_sources += files('formats.c', 'loading.c', 'random_tables.c', 'structured.c', 'tables.c')
cli_tests += ['graphs', 'inputs']
