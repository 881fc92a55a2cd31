/* Which kinds of aggregate a problem is written with. */
#include <string.h>

#include "syntax/problem.h"
#include "theory/aggregates/aggregates.h"

/* There is one empty aggregate, so only the text tells which kind its writer had in mind. */
static enum symbol_kind kind_of_empty(const char *text)
{
    static const struct {
        const char *start;
        enum symbol_kind kind;
    } spellings[] = {{"{", SYMBOL_SET},   {"∅", SYMBOL_SET}, {"\\", SYMBOL_SET},
                     {"bag", SYMBOL_BAG}, {"⦃", SYMBOL_BAG}, {"clist", SYMBOL_CLIST},
                     {"⟦", SYMBOL_CLIST}};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        if (strncmp(text, spellings[i].start, strlen(spellings[i].start)) == 0)
            return spellings[i].kind;
    return SYMBOL_LIST;
}

static bool has_constructor(struct terms *terms, const struct problem *problem,
                            enum symbol_kind kind)
{
    return problem_uses(problem, symbol_builtin(terms, kind, 2), NULL);
}

static bool has_kind(struct terms *terms, const struct problem *problem, enum symbol_kind kind)
{
    size_t offset;
    return has_constructor(terms, problem, kind) ||
           (problem_uses(problem, symbol_builtin(terms, SYMBOL_NIL, 0), &offset) &&
            kind_of_empty(problem->source->text + offset) == kind);
}

static bool has_lists(struct terms *terms, const struct problem *problem)
{
    return has_kind(terms, problem, SYMBOL_LIST);
}

static bool has_bags(struct terms *terms, const struct problem *problem)
{
    return has_kind(terms, problem, SYMBOL_BAG);
}

static bool has_clists(struct terms *terms, const struct problem *problem)
{
    return has_kind(terms, problem, SYMBOL_CLIST);
}

static bool has_sets(struct terms *terms, const struct problem *problem)
{
    return has_kind(terms, problem, SYMBOL_SET);
}

static bool has_any(struct terms *terms, const struct problem *problem)
{
    return has_constructor(terms, problem, SYMBOL_BAG) ||
           has_constructor(terms, problem, SYMBOL_CLIST) ||
           has_constructor(terms, problem, SYMBOL_SET);
}

const struct candidate aggregates_candidates[] = {
    {"bags", 50, has_bags},   {"clists", 60, has_clists}, {"sets", 70, has_sets},
    {"lists", 80, has_lists}, {"mixed", 100, has_any},    {0},
};
