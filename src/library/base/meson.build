library_sources += files(
  'cpu.c', 'error.c', 'files.c', 'hash.c', 'late.c', 'machine.c', 'maths.c', 'memory.c',
  'parameters.c', 'sort.c', 'text.c',
)
