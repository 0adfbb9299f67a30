unit_sources += files('exact.c', 'massive.c', 'oracle.c', 'rules.c')
cli_tests += ['exact']
