# A folder includes only the folders that come before it, in the lists of the library, the
# harness and the reports. scripts/check-layers enforces that.
harness_sources = []
cli_sources = []
subdir('harness')
subdir('reports')
subdir('cli')
harness_dependencies += library_dependencies + header_dependencies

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
