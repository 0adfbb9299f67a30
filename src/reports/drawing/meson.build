harness_sources += files(
  'browser.c', 'lettering.c', 'matrix.c', 'nodes.c', 'picture.c', 'scene.c',
)
