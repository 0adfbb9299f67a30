library_sources += files(
  'anneal.c', 'auto.c', 'bnb.c', 'dccplex.c', 'fdts.c', 'kick.c', 'portfolio.c', 'solver.c',
)
