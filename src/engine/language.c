#include "engine/language.h"

#include <string.h>

#include "base/memory.h"

static void note_lack(struct lack *lack, size_t offset, const char *what)
{
    if (!lack->what || offset < lack->offset)
        *lack = (struct lack){offset, what};
}

static const char *constraint_name(const struct term *constraint)
{
    static const char *const names[SYMBOL_KINDS] = {
        [SYMBOL_EQUAL] = "equations",        [SYMBOL_UNEQUAL] = "disequations",
        [SYMBOL_IN] = "membership",          [SYMBOL_NIN] = "non-membership",
        [SYMBOL_INCLUDED] = "inclusions",    [SYMBOL_MEETS] = "`meets` constraints",
        [SYMBOL_SORT] = "sort constraints",  [SYMBOL_FEATURE] = "feature constraints",
        [SYMBOL_ARITY] = "arity constraints"};
    const struct symbol *symbol = constraint->symbol;
    return names[symbol->kind]                ? names[symbol->kind]
           : symbol_is(symbol, "nonempty", 1) ? "`nonempty` constraints"
           : symbol_is(symbol, "palindrome", 1) || symbol_is(symbol, "periodic", 3)
               ? "families of words"
               : "such constraint";
}

/* The feature that a symbol needs, or 0. */
static unsigned feature_of(const struct symbol *symbol, const char **what)
{
    static const struct {
        unsigned feature;
        const char *what;
    } by_kind[SYMBOL_KINDS] = {
        [SYMBOL_NIL] = {FEATURE_LIST | FEATURE_SET | FEATURE_BAG | FEATURE_CLIST,
                        "empty aggregate"},
        [SYMBOL_LIST] = {FEATURE_LIST, "lists"},
        [SYMBOL_SET] = {FEATURE_SET, "sets"},
        [SYMBOL_BAG] = {FEATURE_BAG, "multisets"},
        [SYMBOL_CLIST] = {FEATURE_CLIST, "compact lists"},
        [SYMBOL_WORD] = {FEATURE_WORD, "word notation"},
        [SYMBOL_ARROW] = {FEATURE_FREE, "function symbols"},
        [SYMBOL_PLUS] = {FEATURE_FREE, "function symbols"},
        [SYMBOL_MINUS] = {FEATURE_FREE, "function symbols"},
        [SYMBOL_TIMES] = {FEATURE_FREE, "function symbols"}};
    if (symbol->kind != SYMBOL_PLAIN || !symbol->arity) {
        *what = by_kind[symbol->kind].what;
        return by_kind[symbol->kind].feature;
    }
    bool kernel = symbol_is(symbol, "ker", 1);
    *what = kernel ? "kernels" : "function symbols";
    return kernel ? FEATURE_KERNEL : FEATURE_FREE;
}

bool language_lacks(struct terms *terms, const struct table *table, const struct problem *problem,
                    struct lack *lack)
{
    *lack = (struct lack){0};
    if (problem->is_program && !(table->features & FEATURE_PROGRAM)) {
        note_lack(lack, problem->program_offset, "programs");
        return true;
    }
    if (problem->has_signature && !(table->features & FEATURE_KERNEL))
        note_lack(lack, problem->signature_offset, "closed signatures");
    for (size_t i = 0; i < problem->constraints.count; i++) {
        const struct term *constraint = problem->constraints.at[i];
        bool is_goal = term_kind(constraint) >= SYMBOL_AND;
        if (!is_goal && table_route(table, constraint) == NO_PART)
            note_lack(lack, problem->offsets.at[i], constraint_name(constraint));
        bool names_family = symbol_is(constraint->symbol, "palindrome", 1) ||
                            symbol_is(constraint->symbol, "periodic", 3) ||
                            symbol_is(constraint->symbol, "nonempty", 1);
        if (names_family && !problem->is_program && table->features & FEATURE_PROGRAM)
            note_lack(lack, problem->offsets.at[i], constraint_name(constraint));
    }
    for (size_t i = 0; i < problem->first_use.count; i++) {
        const char *what;
        unsigned needed = problem->first_use.at[i] ? feature_of(terms->symbols.at[i], &what) : 0;
        if (needed && !(table->features & needed))
            note_lack(lack, problem->first_use.at[i] - 1, what);
    }
    return lack->what != NULL;
}

struct table *language_choose(struct terms *terms, const struct library *library,
                              const struct problem *problem, struct diagnostic *error)
{
    struct table *best = NULL;
    size_t furthest = 0;
    for (const struct candidate *candidate = library->candidates; candidate->calculus;
         candidate++) {
        if (candidate->is_asked_for && !candidate->is_asked_for(terms, problem))
            continue;
        struct table *table = table_builtin(terms, library, candidate->calculus, error);
        struct lack lack;
        if (!table || !language_lacks(terms, table, problem, &lack) || candidate->insists) {
            table_free(best);
            return table;
        }
        bool better = !best || lack.offset > furthest;
        table_free(better ? best : table);
        best = better ? table : best;
        furthest = better ? lack.offset : furthest;
    }
    return best;
}

bool language_complain(struct terms *terms, const struct library *library,
                       const struct table *table, const struct problem *problem, struct lack lack,
                       struct diagnostic *error)
{
    struct lack other;
    struct table *chosen = language_choose(terms, library, problem, error);
    bool fits = chosen && !language_lacks(terms, chosen, problem, &other);
    if (fits) {
        diagnose(error, problem->source, lack.offset, "the calculus `%s` has no %s; `%s` has",
                 table->name, lack.what, chosen->name);
        diagnose_hint(error, "use --calculus %s", chosen->name);
    } else {
        diagnose(error, problem->source, lack.offset, "the calculus `%s` has no %s", table->name,
                 lack.what);
        diagnose_hint(
            error, "%s",
            table->theory->allows
                ? table->theory->allows
                : "no calculus has all that this problem uses; `unistep rules` lists them");
    }
    table_free(chosen);
    return false;
}
