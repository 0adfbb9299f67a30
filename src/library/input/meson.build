library_sources += files(
  'decode.c', 'scanner.c', 'source.c', 'unpack.c',
)
