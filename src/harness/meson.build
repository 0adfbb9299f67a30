foreach folder : [
  'system', 'plugin', 'catalog', 'results', 'outside', 'spec', 'running',
]
  subdir(folder)
endforeach
