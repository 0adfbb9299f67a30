harness_sources += files(
  'document.c', 'journal.c', 'json.c', 'ledger.c', 'line.c', 'plan.c', 'progress.c', 'record.c',
  'results.c', 'solution.c',
)
