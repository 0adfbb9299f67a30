# Points, as in the paper's Figure 2. Columns: x, y.
chart = 'plot for [i = first:last] data index i - 1 using 1:2 with points linestyle i linewidth 1.2'
key_sample(i, x, y) = key_marker(i, x, y)
