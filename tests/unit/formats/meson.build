unit_sources += files('formats.c')
cli_tests += ['graphs']
