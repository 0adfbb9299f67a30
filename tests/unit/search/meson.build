unit_sources += files('schemes.c', 'searches.c', 'trajectories.c')
cli_tests += []
