/* What the processor can do. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

enum isa { ISA_AUTO, ISA_PORTABLE, ISA_AVX2, ISA_AVX512 };

/* Indexed by enum isa, and ended by NULL. */
extern const char *const isa_names[];

bool isa_available(enum isa isa);

/* The widest available instruction set for ISA_AUTO; any other value as it is. */
enum isa isa_resolve(enum isa isa);

/* The first processor's name, or "unknown". */
void cpu_model(char *buffer, size_t size);

/* The same from a text like Linux's /proc/cpuinfo, which may be NULL. */
void cpu_model_from(FILE *cpuinfo, char *buffer, size_t size);
