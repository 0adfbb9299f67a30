harness_sources += files(
  'document.c', 'journal.c', 'json.c', 'ledger.c', 'line.c', 'lineage.c', 'plan.c', 'plan_json.c',
  'progress.c', 'questions.c', 'record.c', 'results.c', 'shape.c', 'solution.c',
)
harness_sources += custom_target(
  'versions', output: 'versions.c', command: [find_program('../../../scripts/versions'), '@OUTPUT@'],
  build_always_stale: true,
)
