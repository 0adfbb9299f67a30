library_sources += files(
  'gao.c', 'growth.c', 'prover.c', 'ranking.c', 'subproblem.c', 'truss.c',
)
kernel_sources += files('branch.c')
