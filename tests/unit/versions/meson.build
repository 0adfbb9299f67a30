cli_tests += ['versions', 'plugin', 'code', 'releases']
