harness_sources += files('spawn.c')
