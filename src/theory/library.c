#include "theory/library.h"

#include "theory/trees/trees.h"

static const struct theory *const theories[] = {
    &core_theory,
    &trees_theory,
    NULL,
};

static const char *const calculi[] = {
    "finite",
    "rational",
    NULL,
};

static const struct candidate candidates[] = {
    {"finite"},
    {NULL},
};

const struct library builtin_library = {theories, calculi, candidates};
