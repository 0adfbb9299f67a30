# A folder includes only the folders that come before it, here and in the lists of the first three.
# scripts/check-layers enforces that.
harness_sources = []
cli_sources = []
subdir('library')
subdir('harness')
subdir('reports')
subdir('cli')
harness_dependencies += library_dependencies

embedded = custom_target(
  'embedded', input: embedded_files, output: 'embedded.c', command: [embed, '@INPUT@'], capture: true,
)

harness = static_library(
  'harness', harness_sources, embedded,
  link_with: internals,
  include_directories: includes,
  dependencies: harness_dependencies,
)

harness_dependency = declare_dependency(
  link_with: harness,
  include_directories: includes,
  dependencies: harness_dependencies,
)
