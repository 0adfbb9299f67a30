# The style that all figures share. A report puts together its variables, this file, the chart's own
# file, and a loop over the kinds of file: save.gp, the panels, and key.gp.
set encoding utf8
data = name.'.dat'
kinds = 'svg'
if (strstrt(GPVAL_TERMINALS, 'pngcairo')) { kinds = kinds.' png' }
if (strstrt(GPVAL_TERMINALS, 'pdfcairo')) { kinds = kinds.' pdf' }

# The size of the text in print, in points. That is one em, so the whole figure grows with it.
font_size = 8
dots_an_inch = 300
width = columns * panel_width
height = rows * panel_height + key_height
inches(ems) = ems * font_size / 72.0

# Each series has its own marker and dashes, so that none needs its colour. The lists' lengths have no
# common factor, and once the markers are used up they come again in other sizes.
array colors[8] = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#999999']
array shapes[13] = [7, 4, 9, 12, 2, 5, 6, 11, 1, 8, 13, 10, 3]
array sizes[3] = [1, 1.5, 0.6]
array dashes[7] = ['solid', '(8, 4)', '(2, 3)', '(10, 3, 2, 3)', '(14, 5)', '(8, 3, 2, 3, 2, 3)', '(4, 4)']
do for [i = 1:series] {
    style = styles[i] - 1
    eval 'set style line i linewidth 2 dashtype '.dashes[style % 7 + 1]
    set style line i linecolor rgb colors[style % 8 + 1] pointtype shapes[style % 13 + 1] \
        pointsize 0.85 * sizes[style / 13 % 3 + 1]
}
set style arrow 1 nohead linewidth 1 linecolor rgb '#555555'
set style arrow 2 nohead linewidth 4 linecolor rgb '#000000'
set style fill transparent solid 0.12 noborder

# The commands that show series i in the key, at x and y ems from the lower left corner.
place(x, y) = sprintf('screen %f, %f', x / width, y / height)
key_line(i, x, y) = sprintf('set arrow from %s to %s nohead linestyle %d', place(x - 1.9, y), place(x + 1.9, y), i)
key_marker(i, x, y) = sprintf('set label "" at %s point linestyle %d', place(x, y), i)
