# Staircases, as of a run-time distribution. Columns: x, y.
chart = 'plot for [i = first:last] data index i - 1 with steps linestyle i, '.\
    'for [i = first:last] $markers index i - 1 with points linestyle i linewidth 1.2'
key_sample(i, x, y) = key_line(i, x, y).'; '.key_marker(i, x, y)
