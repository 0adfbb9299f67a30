library_sources += files(
  'binary.c', 'cells.c', 'decode.c', 'detect.c', 'dimacs.c', 'edge_list.c', 'edge_rows.c', 'layout.c',
  'load.c', 'matrix_market.c', 'metis.c', 'naming.c', 'reader.c', 'scanner.c', 'source.c',
  'unpack.c', 'write.c',
)
