harness_sources += files(
  'code.c', 'command.c', 'judge.c', 'keeper.c', 'outside.c', 'pattern.c', 'processes.c',
  'transcript.c',
)
