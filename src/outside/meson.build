harness_sources += files(
  'command.c', 'keeper.c', 'outside.c',
)
