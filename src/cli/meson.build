cli_sources += files(
  'call.c', 'console.c', 'convert.c', 'experiment.c', 'export.c', 'fetch.c', 'generate.c', 'info.c',
  'init.c', 'input.c', 'irace.c', 'list.c', 'main.c', 'outline.c', 'replay.c', 'report.c', 'run.c',
  'selection.c', 'solve.c', 'solver_choice.c', 'status.c', 'submit.c', 'verify.c',
)
cli_sources += files('destination.c', 'draw.c')
