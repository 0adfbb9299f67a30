harness_sources += files(
  'spec.c', 'spec_instances.c', 'spec_solvers.c', 'spec_warnings.c',
)
