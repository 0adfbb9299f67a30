library_sources += files(
  'cfat.c', 'codes.c', 'family.c', 'mann.c', 'random.c', 'recipe.c', 'social.c',
)
