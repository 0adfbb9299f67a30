unit_sources += files('catalog.c', 'estimate.c', 'pattern.c')
cli_tests += ['run', 'outside', 'race', 'cluster', 'fetch', 'counting']
long_tests += ['bench']
