unit_sources += files('system.c')
