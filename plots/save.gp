# Opens one kind of file. Text is never enhanced, so that names stay as they are.
if (kind eq 'svg') {
    set terminal svg size 100 * width, 100 * height dynamic noenhanced font 'DejaVu Sans,12' background '#ffffff'
    set pointsize 1
}
if (kind eq 'png') {
    set terminal pngcairo size 200 * width, 200 * height noenhanced font 'DejaVu Sans,9' fontscale 2 linewidth 1.5 pointscale 2.5
}
if (kind eq 'pdf') {
    set terminal pdfcairo size width, height noenhanced font 'DejaVu Sans,9' fontscale 0.72 pointscale 0.7
}
set output name.'.'.kind
set border 3
set grid linecolor rgb '#dddddd' linetype 1 linewidth 0.5
set xtics nomirror out scale 0.5; set ytics nomirror out scale 0.5
unset key; unset margins
set multiplot
panel = 0
# Each panel sets its axes, and then evaluates `draw`.
draw = 'set size 1.0 / columns, panel_height / height; '.\
    'set origin (panel % columns) * 1.0 / columns, (bottom + (rows - 1 - panel / columns) * panel_height) / height; '.\
    'panel = panel + 1; '.chart
