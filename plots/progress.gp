# Curves, as of size against time. Columns: x, y, and the low and high edges of a band.
chart = 'plot for [i = first:last] data index i - 1 using 1:3:4 with filledcurves linestyle i, '.\
    'for [i = first:last] data index i - 1 with lines linestyle i'
sample = 'lines'
