library_sources += files(
  'cfat.c', 'codes.c', 'mann.c', 'random.c', 'recipe.c',
)
