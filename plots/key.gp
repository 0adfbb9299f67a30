# The budget above the panels, and the key below them.
unset arrow; unset label; unset title; unset xlabel; unset ylabel
unset xtics; unset ytics; unset border; unset grid; unset logscale
set origin 0, 0; set size 1, 1; set xrange [0:1]; set yrange [0:1]
set label budget at screen 0.5, 1 - 0.14 / height center textcolor rgb grey
set key at screen 0.5, bottom / height center top vertical maxrows (key_rows ? key_rows : 1) \
    Left reverse samplen 2 width 1
eval 'plot for [i = 1:series] -1 with '.sample.' linestyle i title (in_key[i] ? names[i] : "")'
unset multiplot
unset output
