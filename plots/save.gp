# Opens one kind of file. Text is never enhanced, so that names stay as they are. The scales give all
# three the same look, with a line width of 1 at half a point.
if (kind eq 'svg') {
    set terminal svg size 2 * font_size * width, 2 * font_size * height dynamic noenhanced \
        font 'DejaVu Sans,'.(2 * font_size) background '#ffffff' butt
    set pointsize 0.62
}
if (kind eq 'png') {
    set terminal pngcairo size dots_an_inch * inches(width), dots_an_inch * inches(height) noenhanced \
        font 'DejaVu Sans,'.font_size fontscale dots_an_inch / 96.0 linewidth dots_an_inch / 144.0 \
        pointscale dots_an_inch / 96.0 dashlength 2 butt
}
if (kind eq 'pdf') {
    set terminal pdfcairo size inches(width), inches(height) noenhanced font 'DejaVu Sans,'.font_size \
        fontscale 0.75 linewidth 1 pointscale 0.68 dashlength 1.7 butt
}
set output name.'.'.kind
set border 3
set grid linecolor rgb '#e4e4e4' linetype 1 linewidth 0.6
set xtics nomirror out scale 0.4 offset 0, 0.3; set ytics nomirror out scale 0.4 offset 0.5, 0
unset key
set multiplot
panel = 0
# Each panel sets its axes, and then evaluates `draw`.
draw = 'x0 = (panel % columns) * panel_width; y0 = height - (panel / columns + 1) * panel_height; '.\
    'set lmargin at screen (x0 + left) / width; set rmargin at screen (x0 + panel_width - right) / width; '.\
    'set bmargin at screen (y0 + bottom) / height; set tmargin at screen (y0 + panel_height - top) / height; '.\
    'panel = panel + 1; '.chart
