harness_sources += files(
  'agreement.c', 'budget.c', 'caveats.c', 'comparison.c', 'cut.c', 'distributions.c', 'doubts.c', 'exact_tests.c',
  'knowledge.c', 'outcome.c', 'pace.c', 'select.c', 'solver_facts.c', 'speeds.c', 'standings.c',
  'statistics.c', 'summary.c', 'sweeps.c', 'verdict.c', 'words.c',
)
embedded_files += custom_target(
  'certificates', output: 'certificates.txt', capture: true, build_always_stale: true,
  command: find_program('../../../scripts/list-certificates'),
)
