library_sources += files(
  'cells.c', 'column_names.c', 'columns.c', 'ends.c', 'header.c', 'layout.c', 'profile.c',
  'sheet.c',
)
