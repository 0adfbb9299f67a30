harness_sources += files(
  'agenda.c', 'answer.c', 'cache.c', 'continuity.c', 'copies.c', 'estimate.c', 'planning.c',
  'replay.c', 'runner.c', 'sbatch.c', 'slurm.c',
)
