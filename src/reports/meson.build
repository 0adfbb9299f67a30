foreach folder : [
  'analysis', 'tables', 'figures', 'report',
]
  subdir(folder)
endforeach
