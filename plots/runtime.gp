# Run-time distributions. Columns: seconds, percentage of runs that have reached the target.
stats data using 1 nooutput
set xlabel 'seconds'
set ylabel 'runs that have reached the target, in %'
set logscale x
set format x '%g'
set xrange [STATS_min / 1.5:STATS_max * 1.5]
set yrange [-2:102]
plot for [i = 1:series] data index i - 1 with steps linestyle i title names[i]
