cli_tests += ['figures', 'draw', 'enumerate']
