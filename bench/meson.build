run_target(
  'bench',
  command: [
    find_program('run'), plexbench, get_option('profile'), meson.project_build_root() / 'results',
  ],
)

# plexbench compiles this when it is run. Here it meets the compiler's warnings.
static_library('readings', 'reproduction/readings.c', include_directories: includes)
