harness_sources += files(
  'document.c', 'journal.c', 'plan.c', 'record.c', 'results.c', 'solution.c',
)
