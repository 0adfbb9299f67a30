/* The LaTeX document of a report: tables/all.tex. */
#pragma once

#include "report/edition.h"

/* A float that includes the figure's PDF. */
void document_add_figure(const struct item *item, struct text *out);

/* Compiles it too where pdflatex is installed, and then tells the items their pages. */
bool document_write(struct edition *edition, struct text *notes, plex_error *error);
