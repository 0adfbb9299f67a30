library_sources += files(
  'collector.c', 'conditions.c', 'enumerate.c', 'lists.c', 'matrices.c', 'output.c',
  'roots.c', 'stage.c',
)
kernel_sources += files('dense.c', 'narrow_32.c', 'narrow_64.c', 'narrow_128.c', 'wide.c')
