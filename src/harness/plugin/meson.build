harness_sources += files(
  'child.c', 'code_files.c', 'compile.c', 'declare.c', 'exports.c', 'isolate.c', 'keep.c', 'plugin.c',
  'toolchain.c',
)

header = files('../../../include/plexbench/search.h')
examples = files('../../../examples/starter.c', '../../../examples/dccplex.c')
embedded_files += header + examples
install_headers(header, subdir: 'plexbench')

# A user's file finds the header's functions in the program, and none of its other names.
harness_dependencies += declare_dependency(
  link_args: '-Wl,--dynamic-list=' + meson.current_source_dir() / 'exports.list',
)

# Only compiled, so that the warnings and the linter reach them.
static_library('examples', examples, include_directories: includes)
