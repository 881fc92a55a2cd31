#include "theory/library.h"

#include "theory/aggregates/aggregates.h"
#include "theory/clpset/clpset.h"
#include "theory/features/features.h"
#include "theory/inclusions/inclusions.h"
#include "theory/trees/dag.h"
#include "theory/trees/trees.h"
#include "theory/words/words.h"

static const struct theory *const theories[] = {
    &core_theory,       &trees_theory,  &dag_theory,
    &aggregates_theory, &clpset_theory, &features_theory,
    &inclusions_theory, &words_theory,  NULL,
};

static const char *const calculi[] = {
    "finite",
    "rational",
    "dag",
    "dag-rational",
    "features",
    "lists",
    "bags",
    "bags-naive",
    "clists",
    "sets",
    "mixed",
    "clpset",
    "words",
    "ines",
    "ines-finite",
    "inclusions",
    "inclusions-finite",
    NULL,
};

static const struct candidate candidates[] = {
    {"words", words_are_asked_for, true},
    {"features", features_are_asked_for},
    {"inclusions", empty_sets_are_asked_for},
    {"ines", inclusions_are_asked_for},
    {"bags", aggregates_has_bags},
    {"clists", aggregates_has_clists},
    {"sets", aggregates_has_sets},
    {"lists", aggregates_has_lists},
    {"finite"},
    {"mixed", aggregates_has_any},
    {"clpset"},
    {NULL},
};

const struct library builtin_library = {theories, calculi, candidates};
