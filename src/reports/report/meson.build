harness_sources += files(
  'document.c', 'edition.c', 'findings.c', 'macros.c', 'manifest.c', 'outputs.c', 'page.c',
  'pair_findings.c', 'proof_findings.c', 'records.c', 'report.c', 'study.c',
)
