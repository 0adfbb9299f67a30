/* Makes allocations fail: those of the library, and those of the libraries that it calls. Starting
 * a thread counts as one. This replaces malloc and its kin for the whole program. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct fault_report {
    bool struck; /* some allocation was refused */
    size_t leaked_blocks, leaked_bytes;
};

/* Refuses allocation number `index`, from 0, and with `lasting` all later ones too. Those of fewer
 * than `least_bytes` are neither counted nor refused. */
void faults_begin(size_t index, bool lasting, size_t least_bytes);

/* A leak is what was allocated since faults_begin and is not yet freed. */
struct fault_report faults_end(void);
