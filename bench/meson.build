run_target(
  'bench',
  command: [
    find_program('run'), plexbench, get_option('profile'), meson.project_build_root() / 'results',
  ],
)

rates = executable('step-rates', 'rates.c', dependencies: harness_dependency)
run_target('rates', command: rates)
run_target(
  'scale',
  command: [find_program('scale'), plexbench, meson.project_build_root() / 'results/scale'],
)
run_target(
  'report-scale',
  command: [find_program('report-scale'), plexbench, meson.project_build_root() / 'results/report-scale'],
)

# plexbench compiles this when it is run. Here it meets the compiler's warnings.
static_library('readings', 'reproduction/readings.c', include_directories: includes)
