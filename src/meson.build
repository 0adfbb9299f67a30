# A folder includes only the folders that come before it in this file.

library_sources = files(
  'base/cpu.c', 'base/error.c', 'base/files.c', 'base/memory.c', 'base/parameters.c',
  'base/sort.c', 'base/spawn.c', 'base/text.c',

  'graph/core.c', 'graph/edges.c', 'graph/graph.c', 'graph/labels.c', 'graph/verify.c',

  'generators/cfat.c', 'generators/codes.c', 'generators/mann.c', 'generators/random.c',
  'generators/recipe.c',

  'formats/cells.c', 'formats/decode.c', 'formats/detect.c', 'formats/dimacs.c',
  'formats/edge_list.c', 'formats/edge_rows.c', 'formats/layout.c', 'formats/load.c',
  'formats/matrix_market.c', 'formats/metis.c', 'formats/naming.c', 'formats/reader.c',
  'formats/scanner.c', 'formats/source.c', 'formats/unpack.c', 'formats/write.c',

  'search/checking.c', 'search/dinu.c', 'search/job.c', 'search/scratch.c', 'search/state.c',
  'search/walk.c',

  'exact/gao.c', 'exact/growth.c', 'exact/prover.c', 'exact/ranking.c', 'exact/subproblem.c',
  'exact/truss.c',

  'solvers/anneal.c', 'solvers/auto.c', 'solvers/bnb.c', 'solvers/dccplex.c', 'solvers/fdts.c',
  'solvers/kick.c', 'solvers/portfolio.c', 'solvers/solver.c',
)

harness_sources = files(
  'catalog/catalog.c', 'catalog/fetch.c', 'catalog/instance.c', 'catalog/shelf.c',

  'experiment/agenda.c', 'experiment/cache.c', 'experiment/command.c', 'experiment/document.c',
  'experiment/journal.c', 'experiment/keeper.c', 'experiment/outside.c', 'experiment/plan.c',
  'experiment/record.c', 'experiment/replay.c', 'experiment/results.c', 'experiment/runner.c',
  'experiment/slurm.c', 'experiment/solution.c', 'experiment/spec.c',
  'experiment/spec_instances.c', 'experiment/spec_solvers.c',

  'report/budget.c', 'report/figure.c', 'report/figure_quality.c', 'report/page.c',
  'report/records.c', 'report/render_data.c', 'report/render_html.c', 'report/render_latex.c',
  'report/render_text.c', 'report/report.c', 'report/speedup.c', 'report/statistics.c',
  'report/summary.c', 'report/table.c', 'report/table_counts.c', 'report/table_outcomes.c',
  'report/table_sizes.c', 'report/table_tests.c',
)

# The hot loops are compiled once for each instruction set, and chosen at run time.
instruction_sets = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
  instruction_sets += {
    'avx2': avx2,
    'avx512': avx2 + ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl'],
  }
endif

kernels = []
foreach isa, flags : instruction_sets
  kernels += static_library(
    'kernels-' + isa, 'search/simd.c', 'exact/branch.c',
    c_args: flags + ['-DKERNEL_ISA=' + isa],
    include_directories: includes,
    gnu_symbol_visibility: 'hidden',
  )
endforeach

internals = static_library(
  'internals', library_sources,
  link_whole: kernels,
  include_directories: includes,
  dependencies: library_dependencies,
  gnu_symbol_visibility: 'hidden',
)

libplexbench = shared_library(
  'plexbench',
  link_whole: internals,
  dependencies: library_dependencies,
  version: meson.project_version(),
  install: true,
)

harness = static_library(
  'harness', harness_sources, embedded,
  link_with: internals,
  include_directories: includes,
  dependencies: harness_dependencies,
)

harness_dependency = declare_dependency(
  link_with: harness,
  include_directories: includes,
  dependencies: harness_dependencies,
)

cli_sources = files(
  'cli/call.c', 'cli/console.c', 'cli/convert.c', 'cli/experiment.c', 'cli/export.c',
  'cli/fetch.c', 'cli/generate.c', 'cli/info.c', 'cli/init.c', 'cli/input.c', 'cli/list.c',
  'cli/main.c', 'cli/replay.c', 'cli/report.c', 'cli/run.c', 'cli/selection.c', 'cli/solve.c',
  'cli/submit.c', 'cli/verify.c',
)
