cli_sources += files(
  'call.c', 'console.c', 'convert.c', 'experiment.c', 'export.c', 'fetch.c', 'generate.c', 'info.c',
  'init.c', 'input.c', 'irace.c', 'list.c', 'main.c', 'outline.c', 'replay.c', 'report.c', 'run.c',
  'selection.c', 'solve.c', 'solver_choice.c', 'status.c', 'submit.c', 'verify.c',
)

# What solve, enumerate and verify ask, and where their sets go.
cli_sources += files(
  'csv_file.c', 'destination.c', 'draw.c', 'enumerate.c', 'largest.c', 'membership.c', 'overlap.c',
  'question.c', 'spelling.c', 'stream.c', 'survey_limits.c', 'survey_words.c',
)
