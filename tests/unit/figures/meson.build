cli_tests += []
