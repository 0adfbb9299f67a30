# Points, as in the paper's Figure 2. Columns: x, y. One that is off the scale stands at its edge.
least(a, b) = a < b ? a : b
chart = 'plot for [i = first:last] data index i - 1 using (least($1, edge)):(least($2, edge)) with points linestyle i'
sample = 'points'
