/* When a text is Prolog, though no calculus is named. */
#include <string.h>

#include "base/memory.h"
#include "term/walk.h"
#include "theory/prolog/program.h"

static bool has_suffix(const char *name, const char *suffix)
{
    size_t length = strlen(name), own = strlen(suffix);
    return length > own && strcmp(name + length - own, suffix) == 0;
}

/* What a program over sets may call too, with the meaning that it has there. */
static bool is_common(const struct symbol *symbol)
{
    static const char *const binary[] = {",", "=", "\\=", "dif", "subset", "forall"};
    for (size_t i = 0; i < COUNT_OF(binary); i++)
        if (symbol_is(symbol, binary[i], 2))
            return true;
    return symbol_is(symbol, "\\+", 1) || symbol_is(symbol, "not", 1) ||
           symbol_is(symbol, "union", 3);
}

struct evidence {
    bool has_query, has_rule, defines_reserved;
    bool has_sets;     /* braces outside a grammar: Prolog would read them, but not as sets */
    bool needs_prolog; /* it calls what only Prolog has, or has its directives or grammar rules */
    bool names_prolog; /* in :- calculus(prolog) */
    size_t clauses;
};

static const struct term *head_of(const struct term *clause)
{
    return symbol_is(clause->symbol, ":-", 2) ? clause->args[0] : clause;
}

static bool calls_prolog(struct terms *terms, const struct term *body,
                         const struct term_map *defined)
{
    term_vector goals = {0};
    bool calls = false;
    vector_push(&goals, body);
    while (!calls && goals.count) {
        const struct term *goal = vector_pop(&goals);
        if (symbol_is(goal->symbol, ",", 2) || (is_common(goal->symbol) && term_arity(goal) == 1))
            term_arguments(goal, &goals);
        else if (term_kind(goal) == SYMBOL_PLAIN && !is_common(goal->symbol))
            calls = !term_map_find(defined, term_functor(terms, goal->symbol)) &&
                    name_fame(goal->symbol) != NAME_UNKNOWN;
    }
    vector_free(&goals);
    return calls;
}

static bool is_own_directive(const struct term *goal)
{
    static const char *const names[] = {"calculus", "style", "vars", "only_vars", "signature"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(goal->symbol->name, names[i]) == 0)
            return true;
    return false;
}

static struct evidence weigh(struct terms *terms, const struct prolog_text *text)
{
    struct evidence found = {.has_sets = symbol_find(terms, SYMBOL_PLAIN, "{}", 2, 1) ||
                                         symbol_find(terms, SYMBOL_PLAIN, "{}", 2, 0)};
    struct term_map defined = {0};
    for (size_t i = 0; i < text->sentences.count; i++) {
        const struct prolog_sentence *sentence = &text->sentences.at[i];
        const struct symbol *symbol = head_of(sentence->term)->symbol;
        if (sentence->role != PROLOG_CLAUSE)
            continue;
        found.clauses++;
        found.has_sets &= !sentence->grammar_rule;
        found.has_rule |= symbol != sentence->term->symbol || sentence->grammar_rule;
        if (term_map_add(&defined, term_functor(terms, symbol)))
            found.defines_reserved |= name_fame(symbol) == NAME_RESERVED;
    }
    for (size_t i = 0; i < text->sentences.count; i++) {
        const struct prolog_sentence *sentence = &text->sentences.at[i];
        const struct term *term = sentence->term;
        found.has_query |= sentence->role == PROLOG_QUERY;
        if (sentence->role == PROLOG_DIRECTIVE && is_own_directive(term)) {
            found =
                (struct evidence){.names_prolog = symbol_is(term->symbol, "calculus", 1) &&
                                                  symbol_is(term->args[0]->symbol, "prolog", 0)};
            break;
        }
        found.needs_prolog |=
            sentence->grammar_rule || sentence->role == PROLOG_DIRECTIVE ||
            (sentence->role == PROLOG_QUERY && calls_prolog(terms, term, &defined)) ||
            (head_of(term) != term && calls_prolog(terms, term->args[1], &defined));
    }
    term_map_free(&defined);
    return found;
}

/* Where both readings have an error, the one that gets further is more likely the one meant. */
bool prolog_claims(const struct source *source, const struct problem *read,
                   const struct diagnostic *fault)
{
    if (has_suffix(source->name, ".pl") || has_suffix(source->name, ".pro"))
        return true;
    if (read ? !read->is_program : !fault->file[0])
        return false;
    struct terms *terms = terms_new();
    struct syntax *syntax = prolog_syntax(syntax_core());
    struct prolog_text text = {0};
    struct diagnostic error;
    bool is_prolog = prolog_read(&text, terms, syntax, source, &error);
    struct evidence found = weigh(terms, &text);
    prolog_text_free(&text);
    syntax_free(syntax);
    terms_free(terms);
    if (found.names_prolog)
        return true;
    if (read)
        return is_prolog && found.needs_prolog && !found.has_sets;
    if (!is_prolog)
        return (found.needs_prolog || strstr(source->text, "?-")) && !found.has_sets &&
               error.offset > fault->offset;
    bool is_program =
        found.has_query || found.has_rule || (found.clauses > 1 && !found.defines_reserved);
    return is_program && !found.has_sets;
}
