harness_sources += files(
  'budget.c', 'caveats.c', 'comparison.c', 'cut.c', 'distributions.c', 'exact_tests.c', 'pace.c',
  'select.c', 'speeds.c', 'standings.c', 'statistics.c', 'summary.c', 'sweeps.c',
)
