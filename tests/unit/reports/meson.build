unit_sources += files('statistics.c')
cli_tests += ['report', 'analysis', 'published']
