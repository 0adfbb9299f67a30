library_sources += files(
  'anneal.c', 'auto.c', 'bnb.c', 'dccplex.c', 'extension.c', 'fdts.c', 'kick.c', 'portfolio.c',
  'solver.c', 'turns.c',
)
library_sources += files('group.c', 'orbits.c', 'quotient.c', 'sampler.c')
kernel_sources += files('quotient_step.c')

nauty = dependency('nauty', required: get_option('nauty'), include_type: 'system')
if nauty.found()
  library_dependencies += declare_dependency(dependencies: nauty, compile_args: '-DHAVE_NAUTY')
elif not get_option('nauty').disabled()
  warning('nauty (libnauty2-dev) is missing: no solver "orbits", and "auto" ignores symmetry')
endif
