library_sources = []
kernel_sources = []
features = [] # -DHAVE_ for each optional library that is found

library_dependencies = [
  dependency('threads'), compiler.find_library('dl', required: false),
  compiler.find_library('m', required: false),
]

# Of these only the headers are needed: see base/hash.c and base/late.h.
header_dependencies = []
xxhash = dependency('libxxhash', version: '>= 0.8', required: false)
if xxhash.found()
  header_dependencies += xxhash.partial_dependency(compile_args: true)
elif not compiler.has_header_symbol('xxhash.h', 'XXH3_64bits_withSeed')
  error('xxhash.h, of version 0.8 or later, is missing. Debian has it in libxxhash-dev')
endif

foreach folder : [
  'base', 'graph', 'generators', 'input', 'formats', 'search', 'exact', 'solvers', 'enumerate',
  'api',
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

# Where the linker lays one short loop across two cache lines, scratch loses 30% of its speed.
alignment = compiler.get_supported_arguments('-falign-loops=32')

internals = static_library(
  'internals', library_sources,
  c_args: features + alignment,
  link_whole: kernels,
  include_directories: library_includes,
  dependencies: library_dependencies + header_dependencies,
  gnu_symbol_visibility: 'hidden',
)

# For tests, which see more than the public header.
internals_dependency = declare_dependency(
  link_with: internals,
  compile_args: features,
  include_directories: library_includes,
  dependencies: library_dependencies + header_dependencies,
)

libplexbench = shared_library(
  'plexbench',
  link_whole: internals,
  dependencies: library_dependencies,
  version: meson.project_version(),
  install: true,
)

objects = [internals.extract_all_objects(recursive: false)]
foreach kernel : kernels
  objects += kernel.extract_all_objects(recursive: false)
endforeach
static_library(
  'plexbench',
  custom_target(
    input: objects, output: 'plexbench.o',
    command: [
      find_program('../../scripts/hide-internals'), '@OUTPUT@', compiler.cmd_array(), '--', '@INPUT@',
    ],
  ),
  install: true,
)

import('pkgconfig').generate(
  name: 'plexbench',
  description: 'Find and verify large k-plexes',
  libraries: ['-L${libdir}', '-lplexbench'],
  libraries_private: library_dependencies,
)

summary(
  {'zlib': zlib.found(), 'libarchive': libarchive.found(), 'Expat': expat.found(), 'nauty': nauty.found()},
  section: 'Optional libraries', bool_yn: true,
)
