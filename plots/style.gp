# The style that all figures share. A report puts together the variables name, budget, series and
# names[], this file, the figure's own file and save.gp.
set encoding utf8
set terminal unknown
data = name.'.dat'
array colors[8] = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#999999']
array shapes[7] = [7, 9, 5, 13, 11, 6, 4]
do for [i = 1:series] {
    dashes = (i - 1) / 8 + 1
    set style line i linecolor rgb colors[(i - 1) % 8 + 1] linewidth 2 dashtype dashes \
        pointtype shapes[(i - 1) % 7 + 1] pointsize 0.7
}
set border 3
set tics nomirror out
set grid linecolor rgb '#dddddd' linetype 1 linewidth 0.5
set key below Left reverse noenhanced samplen 2 width 1 height 1
set title (strlen(budget) > 90 ? budget[1:87].'...' : budget) noenhanced textcolor rgb '#555555'
