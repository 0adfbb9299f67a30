library_sources += files(
  'binary.c', 'cells.c', 'column_names.c', 'columns.c', 'decode.c', 'detect.c', 'dimacs.c',
  'edge_list.c', 'edge_rows.c', 'ends.c', 'foreign.c', 'gml.c', 'graph6.c', 'graphml.c', 'header.c',
  'layout.c', 'lists.c', 'load.c', 'matrix.c', 'matrix_market.c', 'metis.c', 'naming.c', 'pajek.c',
  'profile.c', 'reader.c', 'roster.c', 'scanner.c', 'sheet.c', 'source.c', 'unpack.c', 'write.c',
  'xml.c',
)
# Only its header is needed here: see src/base/late.h.
library_dependencies += dependency('expat').partial_dependency(compile_args: true)
