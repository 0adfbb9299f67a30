cli_tests += ['figures']
