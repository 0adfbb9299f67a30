unit_sources += files('self_comparison.c', 'statistics.c')
cli_tests += ['report', 'analysis', 'published', 'verdicts']
