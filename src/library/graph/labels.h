/* The names that a file gives its vertices. Vertices are numbered in the order of their labels. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_LABEL_LENGTH = 1000, LABEL_BUFFER = MAX_LABEL_LENGTH + 1 };

struct labels {
    uint32_t first;    /* without `numbers` and `starts`, vertex v is called first + v */
    uint32_t *numbers; /* ascending */
    size_t *starts;    /* or: positions in `strings`, ordered by label_compare */
    char *strings;
    bool textual; /* some label is not a plain number that JSON can hold */
};

/* Shorter before longer, then by bytes: numeric order for numbers. */
int label_compare(const char *a, const char *b);

/* As snprintf. */
size_t labels_print(const struct labels *labels, uint32_t vertex, char *buffer, size_t size);

/* Finds the vertex with this label among `count`. O(log count). */
bool labels_find(const struct labels *labels, uint32_t count, const char *label, uint32_t *vertex);
void labels_free(struct labels *labels);
