library_sources = []
kernel_sources = []

foreach folder : [
  'base', 'graph', 'generators', 'input', 'formats', 'search', 'exact', 'solvers',
]
  subdir(folder)
endforeach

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
