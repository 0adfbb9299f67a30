library_sources += files(
  'checking.c', 'dinu.c', 'job.c', 'scratch.c', 'state.c', 'walk.c',
)
kernel_sources += files('simd.c')
