library_sources += files('loading.c', 'result.c', 'solving.c', 'wording.c')
