# Size against time. Columns: seconds, mean size. A curve starts once each of its runs has a k-plex.
stats data using 1:2 nooutput
set xlabel 'seconds'
set ylabel quantity
set logscale x
set format x '%g'
set xrange [STATS_min_x / 1.5:STATS_max_x * 1.5]
margin = (STATS_max_y - STATS_min_y) / 20 + 0.1
set yrange [STATS_min_y - margin:STATS_max_y + margin]
plot for [i = 1:series] data index i - 1 with linespoints linestyle i pointinterval 10 title names[i]
