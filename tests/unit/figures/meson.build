cli_tests += ['figures', 'draw']
