library_sources += files('collector.c', 'enumerate.c', 'lists.c', 'stage.c', 'roots.c')
