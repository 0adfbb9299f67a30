# One point for each instance and k. Columns: how far the mean size of the solvers `first` and
# `second` is below the target. Above the diagonal, the first is better.
stats data using 1:2 nooutput
low = STATS_min_x < STATS_min_y ? STATS_min_x : STATS_min_y
high = STATS_max_x > STATS_max_y ? STATS_max_x : STATS_max_y
margin = (high - low) / 20 + 0.1
set xrange [low - margin:high + margin]
set yrange [low - margin:high + margin]
set xlabel first.': vertices below the target' noenhanced
set ylabel second.': vertices below the target' noenhanced
set arrow from graph 0, 0 to graph 1, 1 nohead dashtype 2 linecolor rgb '#555555'
set label first.' is better' at graph 0.03, 0.95 noenhanced textcolor rgb '#555555'
set label second.' is better' at graph 0.97, 0.05 right noenhanced textcolor rgb '#555555'
plot for [i = 1:series] data index i - 1 with points linestyle i title names[i]
