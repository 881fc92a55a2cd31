#include "engine/task.h"

#include <string.h>

static void note_lack(struct lack *lack, size_t offset, const char *what)
{
    if (!lack->what || offset < lack->offset)
        *lack = (struct lack){offset, what};
}

static const char *constraint_noun(const struct syntax *syntax, const struct symbol *symbol)
{
    const struct sign *sign =
        syntax_named(syntax, SIGN_CONSTRAINT, symbol->name, strlen(symbol->name), symbol->arity);
    sign = sign && sign->noun ? sign : syntax_sign_of(syntax, symbol);
    const struct syntax_extension *extension = syntax->extension_of_kind[symbol->kind];
    return sign && sign->noun ? sign->noun : extension ? extension->noun : "such constraint";
}

static bool accepts_by_name(const struct table *table, const struct symbol *symbol)
{
    for (size_t i = 0; i < table->accepted.count; i++)
        if (table->accepted.at[i].pattern->symbol == symbol)
            return true;
    return false;
}

static bool has_aggregates(const struct table *table)
{
    for (size_t kind = 0; kind < SYMBOL_KINDS; kind++) {
        const struct sign *sign = table->syntax->sign_of_kind[kind];
        if (sign && sign->tails && (!sign->needs || table_has(table, sign->needs)))
            return true;
    }
    return false;
}

/* What the table would need to have a symbol of a term, or NULL if it has that. */
static const char *lack_of_symbol(const struct table *table, const struct syntax *syntax,
                                  const struct symbol *symbol)
{
    if (symbol->kind == SYMBOL_NIL)
        return has_aggregates(table) ? NULL : "empty aggregate";
    const struct syntax_extension *extension = syntax->extension_of_kind[symbol->kind];
    if (kind_is_goal((enum symbol_kind)symbol->kind) || (!symbol->arity && !extension) ||
        syntax_gives_role(syntax, symbol, SIGN_CONSTRAINT))
        return NULL;
    if (extension)
        return !extension->needs || table_has(table, extension->needs) ? NULL : extension->noun;
    const struct sign *sign =
        syntax_named(syntax, SIGN_FUNCTION, symbol->name, strlen(symbol->name), symbol->arity);
    sign = sign ? sign : syntax_sign_of(syntax, symbol);
    if (sign && sign->needs)
        return table_has(table, sign->needs) ? NULL : sign->noun ? sign->noun : sign->needs;
    return table_has(table, "free") ? NULL : "function symbols";
}

bool language_lacks(struct terms *terms, const struct table *table, const struct problem *problem,
                    struct lack *lack)
{
    const struct syntax *syntax = problem->naming.syntax;
    *lack = (struct lack){0};
    if (problem->is_program && !table_has(table, "program")) {
        note_lack(lack, problem->program_offset, "programs");
        return true;
    }
    if (problem->has_signature && !table->theory->has_signatures)
        note_lack(lack, problem->signature_offset, "closed signatures");
    for (size_t i = 0; i < problem->constraints.count; i++) {
        const struct term *constraint = problem->constraints.at[i];
        bool is_accepted = problem->is_program ? table_route(table, constraint) != NO_PART
                                               : accepts_by_name(table, constraint->symbol);
        if (term_kind(constraint) < SYMBOL_AND && !is_accepted)
            note_lack(lack, problem->offsets.at[i], constraint_noun(syntax, constraint->symbol));
    }
    for (size_t i = 0; i < problem->first_use.count; i++) {
        const struct symbol *symbol = problem->first_use.at[i] ? terms->symbols.at[i] : NULL;
        const char *what = symbol && symbol->kind != SYMBOL_VARIABLE
                               ? lack_of_symbol(table, syntax, symbol)
                               : NULL;
        if (what)
            note_lack(lack, problem->first_use.at[i] - 1, what);
    }
    return lack->what != NULL;
}

struct table *language_choose(struct terms *terms, const struct library *library,
                              const struct problem *problem, struct diagnostic *error)
{
    struct table *best = NULL;
    size_t furthest = 0;
    for (const struct candidate *const *next = library_candidates(library); *next; next++) {
        const struct candidate *candidate = *next;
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
