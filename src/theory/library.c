#include "theory/library.h"

#include "theory/aggregates/aggregates.h"
#include "theory/trees/dag.h"
#include "theory/trees/trees.h"

static const struct theory *const theories[] = {
    &core_theory, &trees_theory, &dag_theory, &aggregates_theory, NULL,
};

static const char *const calculi[] = {
    "finite",     "rational", "dag",  "dag-rational", "lists", "bags",
    "bags-naive", "clists",   "sets", "mixed",        NULL,
};

static const struct candidate candidates[] = {
    {"bags", aggregates_has_bags},
    {"clists", aggregates_has_clists},
    {"sets", aggregates_has_sets},
    {"lists", aggregates_has_lists},
    {"finite"},
    {"mixed", aggregates_has_any},
    {NULL},
};

const struct library builtin_library = {theories, calculi, candidates};
