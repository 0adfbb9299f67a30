unit_sources += files('library.c')
cli_tests += ['solve']
