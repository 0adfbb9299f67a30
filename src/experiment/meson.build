harness_sources += files(
  'agenda.c', 'cache.c', 'command.c', 'document.c', 'journal.c', 'keeper.c', 'outside.c',
  'plan.c', 'record.c', 'replay.c', 'results.c', 'runner.c', 'slurm.c', 'solution.c', 'spec.c',
  'spec_instances.c', 'spec_solvers.c',
)
