harness_sources += files(
  'document.c', 'edition.c', 'findings.c', 'macros.c', 'manifest.c', 'outputs.c', 'page.c',
  'records.c', 'report.c', 'study.c',
)
