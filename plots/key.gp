# An empty plot draws the key, which is made of labels and arrows.
unset xtics; unset ytics; unset border; unset grid
unset nonlinear x; unset nonlinear y; unset logscale
set xrange [0:1]; set yrange [0:1]
plot -1
unset multiplot
unset output
