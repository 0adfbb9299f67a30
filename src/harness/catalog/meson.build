harness_sources += files(
  'catalog.c', 'fetch.c', 'instance.c', 'shelf.c',
)
