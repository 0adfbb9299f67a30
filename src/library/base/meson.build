library_sources += files(
  'cpu.c', 'error.c', 'files.c', 'machine.c', 'memory.c', 'parameters.c', 'sort.c', 'text.c',
)
