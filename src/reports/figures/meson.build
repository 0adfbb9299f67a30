harness_sources += files(
  'curves.c', 'difference.c', 'distributions.c', 'figure.c', 'gnuplot.c', 'grid.c', 'layout.c',
  'scatter.c', 'standings.c', 'svg.c', 'ticks.c',
)
