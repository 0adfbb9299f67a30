library_sources += files(
  'core.c', 'edges.c', 'graph.c', 'labels.c', 'question.c', 'verify.c',
)
