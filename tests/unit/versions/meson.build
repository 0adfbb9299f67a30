cli_tests += ['versions', 'plugin']
