unit_sources += files('exact.c')
cli_tests += ['solve']
