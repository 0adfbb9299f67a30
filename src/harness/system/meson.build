harness_sources += files('batch.c', 'loader.c', 'spawn.c')
