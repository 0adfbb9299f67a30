library_sources += files(
  'binary.c', 'detect.c', 'dimacs.c', 'edge_list.c', 'edge_rows.c', 'expat.c', 'foreign.c', 'gml.c',
  'graph6.c', 'graphml.c', 'lists.c', 'load.c', 'matrix.c', 'matrix_market.c', 'metis.c',
  'naming.c', 'pajek.c', 'reader.c', 'roster.c', 'write.c', 'xml.c',
)
subdir('delimited')

expat = dependency('expat', required: get_option('expat'))
if expat.found()
  header_dependencies += expat.partial_dependency(compile_args: true)
  features += '-DHAVE_EXPAT'
endif
