unit_sources += files('schemes.c', 'searches.c')
cli_tests += []
