unit_sources += files('limits.c', 'orbits.c', 'schemes.c', 'searches.c', 'social.c', 'trajectories.c', 'watch.c')

# Only compiled, so that the warnings and the linter reach it.
static_library('monkey', '../../fixtures/solvers/monkey.c', include_directories: includes)
