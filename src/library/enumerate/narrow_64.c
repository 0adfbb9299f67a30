#include "enumerate/matrices.h"

#ifndef __AVX512F__ /* see kernels_for */
enum { COLUMNS = 64 };
#include "enumerate/narrow.h"

const struct matrix_kernel KERNEL(narrow_64) = {start, search_nodes};
#endif
