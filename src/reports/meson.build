foreach folder : [
  'analysis', 'tables', 'figures', 'report', 'drawing',
]
  subdir(folder)
endforeach
