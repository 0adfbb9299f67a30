harness_sources += files(
  'code.c', 'command.c', 'count.c', 'judge.c', 'keeper.c', 'nearby.c', 'outside.c', 'pattern.c', 'processes.c',
  'transcript.c',
)
