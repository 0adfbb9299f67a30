project(
  'plexbench', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 0.61',
  default_options: ['c_std=gnu11', 'buildtype=release', 'warning_level=2'],
)

# Contracted floating point would make a step-limited run differ between machines.
# For the prefix of xxHash's names, see src/library/base/hash.c.
add_project_arguments(
  '-D_GNU_SOURCE', '-DPLEXBENCH_VERSION="@0@"'.format(meson.project_version()),
  '-Wconversion', '-Werror=implicit-function-declaration', '-ffp-contract=off',
  '-DXXH_NAMESPACE=plex_',
  language: 'c',
)

# The kernels join conditions with & on purpose, to save a branch.
compiler = meson.get_compiler('c')
add_project_arguments(
  compiler.get_supported_arguments('-Wno-bitwise-instead-of-logical'), language: 'c',
)

# Functions beyond POSIX. Each has a fallback.
foreach function, header : {
  'closefrom': 'unistd.h', 'posix_spawn_file_actions_addchdir_np': 'spawn.h',
  'malloc_usable_size': 'malloc.h', 'sched_getaffinity': 'sched.h',
}
  if not get_option('fallbacks') and compiler.has_function(
    function, prefix: '#include <@0@>'.format(header), args: '-D_GNU_SOURCE',
  )
    add_project_arguments('-DHAVE_' + function.to_upper(), language: 'c')
  endif
endforeach

library_includes = include_directories('include', 'src/library')
includes = [library_includes, include_directories('src/harness', 'src/reports', 'src')]

subdir('src/library')
install_headers('include/plexbench/plexbench.h', subdir: 'plexbench')

if not get_option('harness')
  subdir('tests')
  subdir_done()
endif

# Of libcurl only the headers are needed here: see src/library/base/late.h.
harness_dependencies = [
  dependency('openmp'), dependency('jansson', version: '>= 2.11'),
  dependency('libpcre2-8', version: '>= 10.30'),
  dependency('libcurl').partial_dependency(compile_args: true),
]

plot_scripts = files(
  'plots/key.gp', 'plots/progress.gp', 'plots/runtime.gp', 'plots/save.gp', 'plots/speedup.gp',
  'plots/style.gp', 'plots/sweep.gp',
)

# These go into the program, so that it runs from any folder.
embedded_files = plot_scripts + files(
  'instances/catalog.csv', 'instances/published.csv', 'examples/starter.json',
  'bench/spec.schema.json', 'src/reports/report/page.css', 'src/reports/report/page.js',
  'src/reports/drawing/browser.css', 'src/reports/drawing/browser.js',
  'src/reports/drawing/picture.css',
)
embed = find_program('scripts/embed')

subdir('src')

plexbench = executable('plexbench', cli_sources, dependencies: harness_dependency, install: true)

subdir('bench')
subdir('tests')

data = get_option('datadir') / 'plexbench'
install_subdir(
  'bench', install_dir: data, exclude_directories: ['published'],
  exclude_files: ['meson.build', 'keep-records', 'pack', 'publish', 'tables'],
)
install_subdir('examples', install_dir: data)
install_subdir('instances', install_dir: data)
install_subdir('plots', install_dir: data)
install_subdir('docs', install_dir: get_option('datadir') / 'doc/plexbench', strip_directory: true)
install_data(
  'scripts/completion.bash', rename: 'plexbench',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
if meson.can_run_host_binaries()
  custom_target(
    output: 'plexbench.1',
    command: [find_program('scripts/manual'), plexbench, get_option('prefix') / get_option('datadir')],
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif
