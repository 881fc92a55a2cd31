#include "theory/library.h"

/* A line for each folder, which defines NAME_family. Notations are tried in this order. */
/* clang-format off */
#define FAMILIES \
    FAMILY(trees) \
    FAMILY(aggregates) \
    FAMILY(clpset) \
    FAMILY(prolog) \
    FAMILY(features) \
    FAMILY(inclusions) \
    FAMILY(words) \
    /* the end */
/* clang-format on */

#define FAMILY(name) extern const struct family name##_family;
FAMILIES
#undef FAMILY

#define FAMILY(name) &name##_family,
const struct library builtin_library = {(const struct family *const[]){FAMILIES NULL}};
