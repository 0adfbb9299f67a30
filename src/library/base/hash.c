/* xxHash's functions, compiled from its header so that its library is not needed. The build gives
 * them a prefix, which keeps them apart from a program's own copy. */
#define XXH_STATIC_LINKING_ONLY
#define XXH_IMPLEMENTATION
#include <xxhash.h>
