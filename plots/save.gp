# Draws the plot once for each kind of file.
set terminal svg size 720,480 dynamic font 'DejaVu Sans,12' background '#ffffff'
set output name.'.svg'
replot
set terminal pngcairo size 1200,800 font 'DejaVu Sans,10' fontscale 1.5 linewidth 1.5 pointscale 2
set output name.'.png'
replot
set terminal pdfcairo size 6in,4in font 'DejaVu Sans,11' pointscale 0.6
set output name.'.pdf'
replot
unset output
