library_sources += files(
  'archive.c', 'decode.c', 'gzip.c', 'scanner.c', 'sink.c', 'source.c', 'unpack.c',
)

# Some systems keep iconv in a library of its own.
library_dependencies += dependency('iconv')

zlib = dependency('zlib', required: get_option('zlib'))
if zlib.found()
  library_dependencies += zlib
  features += '-DHAVE_ZLIB'
endif

libarchive = dependency('libarchive', required: get_option('libarchive'))
if libarchive.found()
  header_dependencies += libarchive.partial_dependency(compile_args: true)
  features += '-DHAVE_LIBARCHIVE'
endif
