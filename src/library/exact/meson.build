library_sources += files(
  'gao.c', 'growth.c', 'listing.c', 'opening.c', 'optima.c', 'prover.c', 'ranking.c',
  'subproblem.c', 'sweep.c', 'tree.c', 'truss.c',
)
kernel_sources += files('branch.c', 'frame.c', 'gather.c')
