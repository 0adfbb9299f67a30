# Benchmarks of speed and memory. None of them is run as a test.
rates = executable('step-rates', 'rates.c', dependencies: harness_dependency)
run_target('rates', command: rates)
limits = executable('time-limits', 'limits.c', dependencies: harness_dependency)
run_target('limits', command: limits)
run_target(
  'scale',
  command: [find_program('scale'), plexbench, meson.project_build_root() / 'results/scale'],
)
run_target(
  'report-scale',
  command: [find_program('report-scale'), plexbench, meson.project_build_root() / 'results/report-scale'],
)
