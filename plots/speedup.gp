# The paper's Figure 2. Columns: density, ratio of steps a second.
set xlabel 'density'
set ylabel 'steps a second, over straightforward updating'
set xrange [0:1]
set logscale y
set yrange [*<0.5:2<*]
set arrow from graph 0, first 1 to graph 1, first 1 nohead dashtype 2 linecolor rgb '#555555'
plot for [i = 1:series] data index i - 1 with points linestyle i title names[i]
