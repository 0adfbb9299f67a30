cli_tests += ['solve', 'released']

# Plain programs on the public header and the shared library, which need no Criterion.
api_tests = {
  'solving': files('solving.c'),
  'loading': files('loading.c'),
  'threads': files('threads.c'),
  'memory': files('memory.c', 'faults.c'),
  'locales': files('locales.c'),
  'released': files('released.c'),
}
foreach name, sources : get_option('tests').disabled() ? {} : api_tests
  program = executable(
    'api-' + name, sources,
    include_directories: name == 'released' ? '../../fixtures/release-6ab1c20' : '../../../include',
    c_args: fixtures,
    link_with: libplexbench,
    dependencies: [dependency('threads'), compiler.find_library('dl', required: false)],
    build_by_default: false,
  )
  test(
    'api-' + name, program,
    # That one counts leaks itself, and allows for nauty's.
    env: name == 'memory' ? {'LSAN_OPTIONS': 'detect_leaks=0'} : {},
    protocol: 'tap', suite: 'library', timeout: 900,
  )
endforeach
