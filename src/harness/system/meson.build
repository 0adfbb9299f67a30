harness_sources += files('batch.c', 'spawn.c')
