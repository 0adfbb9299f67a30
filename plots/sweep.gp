# Points with intervals, as of a sweep. Columns: x, y, low, high.
chart = 'plot for [i = first:last] data index i - 1 with yerrorbars linestyle i'
key_sample(i, x, y) = key_marker(i, x, y)
