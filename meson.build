project(
  'plexbench', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'buildtype=release', 'warning_level=2'],
)

# Contracted floating point would make a step-limited run differ between machines.
add_project_arguments(
  '-D_GNU_SOURCE', '-DPLEXBENCH_VERSION="@0@"'.format(meson.project_version()),
  '-Wconversion', '-ffp-contract=off',
  language: 'c',
)

includes = include_directories('include', 'src')
# Of libarchive and libcurl only the headers are needed here: see src/base/late.h.
library_dependencies = [
  dependency('openmp'), dependency('threads'), dependency('libxxhash'), dependency('zlib'),
  dependency('dl'), meson.get_compiler('c').find_library('m'),
  dependency('libarchive').partial_dependency(compile_args: true),
]
harness_dependencies = library_dependencies + [
  dependency('jansson'), dependency('libcurl').partial_dependency(compile_args: true),
]

plot_scripts = files(
  'plots/progress.gp', 'plots/runtime.gp', 'plots/save.gp', 'plots/speedup.gp', 'plots/style.gp',
  'plots/versus.gp',
)

# These go into the program, so that it runs from any folder.
embedded = custom_target(
  output: 'embedded.c',
  input: files(
    'instances/catalog.csv', 'instances/published.csv', 'bench/starter.json',
    'bench/spec.schema.json', 'src/report/page.css', 'src/report/page.js',
  ) + plot_scripts,
  command: [find_program('scripts/embed'), '@INPUT@'],
  capture: true,
)

subdir('src')

plexbench = executable(
  'plexbench', cli_sources,
  link_with: harness,
  include_directories: includes,
  dependencies: harness_dependencies,
  install: true,
)
