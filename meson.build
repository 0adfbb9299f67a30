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
library_dependencies = [
  dependency('openmp'), dependency('threads'), dependency('libarchive'), dependency('libxxhash'),
  dependency('zlib'), meson.get_compiler('c').find_library('m'),
]
harness_dependencies = library_dependencies + [dependency('jansson'), dependency('libcurl')]

subdir('src')
