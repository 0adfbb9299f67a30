harness_sources += files(
  'agenda.c', 'answer.c', 'cache.c', 'continuity.c', 'copies.c', 'planning.c', 'replay.c', 'runner.c',
  'sbatch.c', 'slurm.c',
)
