library_sources += files(
  'cpu.c', 'error.c', 'files.c', 'memory.c', 'parameters.c', 'sort.c', 'spawn.c', 'text.c',
)
