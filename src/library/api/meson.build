library_sources += files('loading.c', 'questions.c', 'result.c', 'solving.c', 'wording.c')
