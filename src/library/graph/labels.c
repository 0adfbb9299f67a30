#include "graph/labels.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int label_compare(const char *a, const char *b) {
    size_t x = strlen(a);
    size_t y = strlen(b);
    if (x != y)
        return x < y ? -1 : 1;
    return strcmp(a, b);
}

size_t labels_print(const struct labels *labels, uint32_t vertex, char *buffer, size_t size) {
    if (labels->starts)
        return (size_t)snprintf(buffer, size, "%s", labels->strings + labels->starts[vertex]);
    return (size_t)snprintf(buffer, size, "%" PRIu32,
                            labels->numbers ? labels->numbers[vertex] : labels->first + vertex);
}

bool labels_find(const struct labels *labels, uint32_t count, const char *label, uint32_t *vertex) {
    char buffer[LABEL_BUFFER];
    for (uint32_t low = 0, high = count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        labels_print(labels, middle, buffer, sizeof buffer);
        int order = label_compare(buffer, label);
        if (order == 0) {
            *vertex = middle;
            return true;
        }
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}

void labels_free(struct labels *labels) {
    free(labels->numbers);
    free(labels->starts);
    free(labels->strings);
    *labels = (struct labels){0};
}
