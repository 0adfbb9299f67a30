harness_sources += files(
  'calibration.c', 'counts.c', 'enumerations.c', 'exact.c', 'latex_cells.c', 'latex_text.c', 'outcomes.c',
  'ranking.c', 'render_data.c', 'render_html.c', 'render_latex.c', 'render_text.c', 'sizes.c',
  'speed.c', 'table.c', 'tests.c',
)
