library_sources += files('collector.c', 'enumerate.c', 'lists.c', 'pass.c', 'roots.c')
