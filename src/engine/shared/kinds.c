#include "engine/shared/shared.h"

#include <string.h>

/* There is one empty aggregate, so only the text tells which kind its writer had in mind. */
static enum symbol_kind kind_of_empty(const char *text)
{
    static const struct {
        const char *start;
        enum symbol_kind kind;
    } spellings[] = {
        {"bag", SYMBOL_BAG},           {"⦃", SYMBOL_BAG},        {"\\{\\!", SYMBOL_BAG},
        {"\\lBrace", SYMBOL_BAG},      {"clist", SYMBOL_CLIST},  {"⟦", SYMBOL_CLIST},
        {"\\llbracket", SYMBOL_CLIST}, {"{", SYMBOL_SET},        {"∅", SYMBOL_SET},
        {"\\{", SYMBOL_SET},           {"\\lbrace", SYMBOL_SET}, {"\\emptyset", SYMBOL_SET},
        {"\\varnothing", SYMBOL_SET}};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        if (strncmp(text, spellings[i].start, strlen(spellings[i].start)) == 0)
            return spellings[i].kind;
    return SYMBOL_LIST;
}

bool problem_builds(struct terms *terms, const struct problem *problem, enum symbol_kind kind)
{
    return problem_uses(problem, symbol_builtin(terms, kind, 2), NULL);
}

bool problem_has_kind(struct terms *terms, const struct problem *problem, enum symbol_kind kind)
{
    size_t offset;
    return problem_builds(terms, problem, kind) ||
           (problem_uses(problem, symbol_builtin(terms, SYMBOL_NIL, 0), &offset) &&
            kind_of_empty(problem->source->text + offset) == kind);
}
