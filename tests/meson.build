if not get_option('harness') and get_option('tests').disabled()
  subdir_done()
endif

# Each area adds its Criterion files, and the names of its files in cli/.
unit_sources = files('unit/support.c')
cli_tests = []
fixtures = '-DFIXTURES="@0@"'.format(meson.current_source_dir() / 'fixtures')
foreach area : ['base', 'formats', 'search', 'exact', 'enumerate', 'api']
  subdir('unit' / area)
endforeach

# For ports/run.
executable('fixed-runs', 'ports/fixed-runs.c', dependencies: internals_dependency)

# The library alone is tested without Criterion.
if not get_option('harness')
  library_tests = executable(
    'library-tests', unit_sources, 'unit/plain/runner.c',
    include_directories: ['unit', 'unit/plain'],
    c_args: fixtures,
    dependencies: internals_dependency,
    build_by_default: false,
  )
  test('unit', library_tests, protocol: 'tap', suite: 'library', timeout: 900)
  subdir_done()
endif

criterion = dependency('criterion', required: get_option('tests'))
bats = find_program('bats', required: get_option('tests'))

# These start first, and are not repeated under the sanitizers.
long_tests = ['install', 'real_graphs', 'full_budget']
foreach area : ['versions', 'running', 'reports', 'figures']
  subdir('unit' / area)
endforeach

if criterion.found()
  unit = executable(
    'unit-tests', unit_sources,
    include_directories: 'unit',
    c_args: [fixtures, features],
    dependencies: [harness_dependency, criterion],
    build_by_default: false,
  )
  test('unit', unit, args: '--color=never', timeout: 900)
endif

if bats.found()
  foreach name : cli_tests + long_tests
    test(
      name, bats,
      args: ['--tap', files('cli' / name + '.bats')],
      # Meson's perturbation of malloc makes the shell and its tools several times slower.
      env: {'PLEXBENCH': plexbench.full_path(), 'MALLOC_PERTURB_': '0'},
      depends: plexbench,
      protocol: 'tap',
      suite: name in long_tests ? 'long' : 'cli',
      priority: name in long_tests ? 1 : 0,
      timeout: 900,
    )
  endforeach
endif

subdir('timing')

# Without -Dfuzz=true these are only compiled.
foreach name : ['graph', 'spec', 'journal']
  build_target(
    'fuzz-' + name, 'fuzz' / name + '.c',
    target_type: get_option('fuzz') ? 'executable' : 'static_library',
    link_args: get_option('fuzz') ? '-fsanitize=fuzzer' : [],
    dependencies: harness_dependency,
  )
endforeach
