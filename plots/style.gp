# The style that all figures share. A report puts together its variables, this file, the chart's own
# file, and a loop over the kinds of file: save.gp, the panels, and key.gp.
set encoding utf8
data = name.'.dat'
kinds = 'svg'
if (strstrt(GPVAL_TERMINALS, 'pngcairo')) { kinds = kinds.' png' }
if (strstrt(GPVAL_TERMINALS, 'pdfcairo')) { kinds = kinds.' pdf' }

# Sizes are in inches.
width = columns == 1 ? 6.0 : 8.4
panel_height = named_rows ? 0.9 + 0.24 * named_rows : columns == 1 ? 3.6 : columns == 2 ? 2.9 : rows == 1 ? 2.7 : 2.2
top = 0.1 + 0.17 * budget_lines
bottom = key_rows ? 0.1 + 0.19 * key_rows : 0
height = top + rows * panel_height + bottom

grey = '#555555'
array colors[8] = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#999999']
array shapes[5] = [7, 9, 5, 13, 11]
do for [i = 1:series] {
    dashes = (styles[i] - 1) / 8 % 4 + 1
    set style line i linecolor rgb colors[(styles[i] - 1) % 8 + 1] linewidth 2 dashtype dashes \
        pointtype shapes[(styles[i] - 1) % 5 + 1] pointsize 0.7
}
set style arrow 1 nohead dashtype 2 linecolor rgb grey
set style arrow 2 nohead linewidth 4 linecolor rgb '#000000'
set style fill transparent solid 0.18 noborder
set clip two
