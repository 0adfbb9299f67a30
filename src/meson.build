library_sources = []
kernel_sources = []
harness_sources = []
cli_sources = []

# A folder includes only the folders that come before it here: scripts/check-layers reads this list.
foreach folder : [
  'library/base', 'library/graph', 'library/generators', 'library/input', 'library/formats',
  'library/search', 'library/exact', 'library/solvers',
  'harness/system', 'harness/plugin', 'harness/catalog', 'harness/results', 'harness/outside',
  'harness/spec', 'harness/running',
  'reports/analysis', 'reports/tables', 'reports/figures', 'reports/report',
  'cli',
]
  subdir(folder)
endforeach
harness_dependencies += library_dependencies

# The hot loops are compiled once for each instruction set, and chosen at run time.
instruction_sets = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
  instruction_sets += {
    'avx2': avx2,
    'avx512': avx2 + ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl'],
  }
endif

kernels = []
foreach isa, flags : instruction_sets
  kernels += static_library(
    'kernels-' + isa, kernel_sources,
    c_args: flags + ['-DKERNEL_ISA=' + isa],
    include_directories: library_includes,
    gnu_symbol_visibility: 'hidden',
  )
endforeach

internals = static_library(
  'internals', library_sources,
  link_whole: kernels,
  include_directories: library_includes,
  dependencies: library_dependencies,
  gnu_symbol_visibility: 'hidden',
)

libplexbench = shared_library(
  'plexbench',
  link_whole: internals,
  dependencies: library_dependencies,
  version: meson.project_version(),
  install: true,
)

embedded = custom_target(
  'embedded', input: embedded_files, output: 'embedded.c', command: [embed, '@INPUT@'], capture: true,
)

versions = custom_target(
  'versions', output: 'versions.c', command: [find_program('../scripts/versions'), '@OUTPUT@'],
  build_always_stale: true,
)

harness = static_library(
  'harness', harness_sources, embedded, versions,
  link_with: internals,
  include_directories: includes,
  dependencies: harness_dependencies,
)

harness_dependency = declare_dependency(
  link_with: harness,
  include_directories: includes,
  dependencies: harness_dependencies,
)
