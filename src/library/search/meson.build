library_sources += files(
  'checking.c', 'dinu.c', 'job.c', 'scratch.c', 'state.c', 'view.c', 'walk.c',
)
kernel_sources += files('simd.c', 'sparse.c')
