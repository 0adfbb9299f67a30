harness_sources += files(
  'agenda.c', 'cache.c', 'continuity.c', 'planning.c', 'replay.c', 'runner.c', 'slurm.c',
)
