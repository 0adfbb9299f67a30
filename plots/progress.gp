# Curves, as of size against time. Columns: x, y, and the low and high edges of a band. The edges have
# the curve's dashes, which tell the bands apart in grey.
band(edge) = column(3) < column(4) ? column(edge) : NaN
chart = 'plot for [i = first:last] data index i - 1 using 1:3:4 with filledcurves linestyle i, '.\
    'for [i = first:last] for [edge = 3:4] data index i - 1 using 1:(band(edge)) with lines linestyle i linewidth 0.6, '.\
    'for [i = first:last] data index i - 1 with lines linestyle i, '.\
    'for [i = first:last] $markers index i - 1 with points linestyle i linewidth 1.2'
key_sample(i, x, y) = key_line(i, x, y).'; '.key_marker(i, x, y)
