unit_sources += files('exact.c', 'oracle.c', 'rules.c')
cli_tests += ['exact']
