harness_sources += files(
  'budget.c', 'distributions.c', 'exact_tests.c', 'figure.c', 'figure_quality.c', 'page.c',
  'records.c', 'render_data.c', 'render_html.c', 'render_latex.c', 'render_text.c', 'report.c',
  'speedup.c', 'statistics.c', 'summary.c', 'table.c', 'table_counts.c', 'table_outcomes.c',
  'table_sizes.c', 'table_tests.c',
)
