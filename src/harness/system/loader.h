/* What a copy of this program in another folder needs to find the same libraries. */
#pragma once

#include "base/text.h"

struct loading {
    const char *loader;      /* the dynamic loader; NULL for a static program */
    const char *folders;     /* its run path with $ORIGIN filled in; NULL if that has none */
    bool before_environment; /* they are searched before LD_LIBRARY_PATH */
};

struct loading own_loading(struct pool *pool);
