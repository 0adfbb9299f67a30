library_sources += files(
  'descent.c', 'effort.c', 'gao.c', 'growth.c', 'listing.c', 'opening.c', 'optima.c', 'order.c',
  'pieces.c', 'prover.c', 'ranking.c', 'renumber.c', 'scout.c', 'subproblem.c', 'sweep.c', 'tree.c',
  'truss.c',
)
kernel_sources += files('branch.c', 'frame.c', 'gather.c', 'sorting.c')
