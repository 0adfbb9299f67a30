# Staircases, as of a run-time distribution. Columns: x, y.
chart = 'plot for [i = first:last] data index i - 1 with steps linestyle i'
sample = 'lines'
