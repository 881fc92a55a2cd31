#include "theory/prolog/grammar.h"

#include <stdio.h>

#include "term/map.h"
#include "theory/prolog/read.h"

/* A part of a body, between two lists. */
struct piece {
    const struct term *body, *from, *to;
    bool has_parts_done;
};

struct translator {
    struct terms *terms;
    size_t *numbered;
    term_vector *variables; /* of a rule, whose lists get names; or NULL */
    struct term_map taken;
    VECTOR(struct piece) pieces;
    term_vector goals; /* NULL for one that has nothing to do */
    const struct term *culprit;
};

static const struct term *new_list(struct translator *translator)
{
    if (!translator->variables)
        return term_numbered(translator->terms, ++*translator->numbered);
    const struct term *list;
    do {
        char name[32];
        snprintf(name, sizeof name, "S%zu", (*translator->numbered)++);
        list = term_variable(translator->terms, name);
    } while (term_map_find(&translator->taken, list));
    vector_push(translator->variables, list);
    return list;
}

static const struct term *pair(struct terms *terms, const char *name, const struct term *left,
                               const struct term *right)
{
    return term_make(terms, symbol_plain(terms, name, 2), (const struct term *[]){left, right});
}

static const struct term *both(struct terms *terms, const struct term *first,
                               const struct term *second)
{
    return first && second ? pair(terms, ",", first, second) : first ? first : second;
}

static const struct term *or_true(struct terms *terms, const struct term *goal)
{
    return goal ? goal : term_constant(terms, "true");
}

static const struct term *equation(struct terms *terms, const struct term *left,
                                   const struct term *right)
{
    return left == right ? NULL : pair(terms, "=", left, right);
}

static bool is_terminals(const struct term *term)
{
    return term_kind(term) == SYMBOL_LIST || term_kind(term) == SYMBOL_NIL ||
           prolog_type_of(term) == PROLOG_STRING;
}

static bool reads_nothing(const struct term *body)
{
    const struct symbol *symbol = body->symbol;
    return symbol_is(symbol, "{}", 1) || symbol_is(symbol, "{}", 0) || symbol_is(symbol, "!", 0) ||
           symbol_is(symbol, "\\+", 1) || symbol->kind == SYMBOL_NIL;
}

static bool is_sequence(const struct symbol *symbol)
{
    return symbol_is(symbol, ",", 2) || symbol_is(symbol, "->", 2) || symbol_is(symbol, "*->", 2);
}

static bool is_choice(const struct symbol *symbol)
{
    return symbol_is(symbol, ";", 2) || symbol_is(symbol, "|", 2);
}

/* The list of the terminals, and then the rest. */
static const struct term *terminals_before(struct translator *translator,
                                           const struct term *terminals, const struct term *rest)
{
    if (prolog_type_of(terminals) == PROLOG_STRING)
        return prolog_characters(translator->terms, prolog_name(terminals->symbol), true, rest);
    term_vector items = {0};
    if (term_kind(term_tail(terminals, SYMBOL_LIST, &items)) != SYMBOL_NIL)
        translator->culprit = terminals;
    rest = term_aggregate(translator->terms, SYMBOL_LIST, items.count, items.at, rest);
    vector_free(&items);
    return rest;
}

static const struct term *nonterminal(struct translator *translator, const struct term *term,
                                      const struct term *from, const struct term *to)
{
    if (prolog_type_of(term) < PROLOG_ATOM || is_terminals(term))
        return translator->culprit = term;
    term_vector arguments = {0};
    term_arguments(term, &arguments);
    vector_push(&arguments, from);
    vector_push(&arguments, to);
    term = term_make(translator->terms,
                     symbol_plain(translator->terms, term->symbol->name, arguments.count),
                     arguments.at);
    vector_free(&arguments);
    return term;
}

/* The lists are equated only after a cut or a goal has run, so that a given rest cannot skip it. */
static const struct term *simple_goal(struct translator *translator, struct piece piece)
{
    struct terms *terms = translator->terms;
    const struct term *body = piece.body;
    if (term_is_variable(body))
        return term_make(terms, symbol_plain(terms, "phrase", 3),
                         (const struct term *[]){body, piece.from, piece.to});
    if (is_terminals(body))
        return equation(terms, piece.from, terminals_before(translator, body, piece.to));
    if (!reads_nothing(body))
        return nonterminal(translator, body, piece.from, piece.to);
    const struct term *goal = term_arity(body)                  ? body->args[0]
                              : symbol_is(body->symbol, "!", 0) ? body
                                                                : NULL;
    return both(terms, goal, equation(terms, piece.from, piece.to));
}

static void push_parts(struct translator *translator, struct piece piece)
{
    const struct term *body = piece.body;
    piece.has_parts_done = true;
    vector_push(&translator->pieces, piece);
    struct piece first = {body->args[0], piece.from, piece.to};
    if (!is_choice(body->symbol))
        first.to =
            term_arity(body) == 2 && reads_nothing(first.body) ? piece.from : new_list(translator);
    if (term_arity(body) == 2)
        vector_push(&translator->pieces,
                    (struct piece){body->args[1], is_choice(body->symbol) ? piece.from : first.to,
                                   piece.to});
    vector_push(&translator->pieces, first);
}

static const struct term *join_parts(struct translator *translator, struct piece piece)
{
    struct terms *terms = translator->terms;
    const struct symbol *symbol = piece.body->symbol;
    const struct term *last = vector_pop(&translator->goals);
    if (symbol->arity == 1) {
        last = or_true(terms, last);
        return both(terms, term_make(terms, symbol, &last), equation(terms, piece.from, piece.to));
    }
    const struct term *first = vector_pop(&translator->goals);
    if (symbol_is(symbol, ",", 2))
        return both(terms, first, last);
    /* {A -> B} ; C must not become an if-then-else. */
    if (is_choice(symbol) && first && is_sequence(first->symbol) &&
        !symbol_is(first->symbol, ",", 2) && first->symbol != piece.body->args[0]->symbol)
        first = both(terms, first, or_true(terms, NULL));
    return pair(terms, is_choice(symbol) ? ";" : symbol->name, or_true(terms, first),
                or_true(terms, last));
}

static const struct term *translate(struct translator *translator, struct piece whole)
{
    vector_push(&translator->pieces, whole);
    while (translator->pieces.count) {
        struct piece piece = vector_pop(&translator->pieces);
        const struct symbol *symbol = piece.body->symbol;
        if (!piece.has_parts_done &&
            (is_sequence(symbol) || is_choice(symbol) || symbol_is(symbol, "\\+", 1))) {
            push_parts(translator, piece);
            continue;
        }
        const struct term *goal =
            piece.has_parts_done ? join_parts(translator, piece) : simple_goal(translator, piece);
        vector_push(&translator->goals, goal);
    }
    return vector_pop(&translator->goals);
}

static const struct term *finish(struct translator *translator, const struct term *result,
                                 const struct term **culprit)
{
    term_map_free(&translator->taken);
    vector_free(&translator->pieces);
    vector_free(&translator->goals);
    *culprit = translator->culprit;
    return *culprit ? NULL : result;
}

const struct term *grammar_goal(struct terms *terms, const struct term *body,
                                const struct term *list, const struct term *rest, size_t *numbered,
                                const struct term **culprit)
{
    struct translator translator = {terms};
    translator.numbered = numbered;
    const struct term *goal = translate(&translator, (struct piece){body, list, rest});
    return finish(&translator, or_true(terms, goal), culprit);
}

const struct term *grammar_clause(struct terms *terms, const struct term *rule,
                                  term_vector *variables, const struct term **culprit)
{
    size_t named = 0;
    struct translator translator = {terms, &named, variables};
    for (size_t i = 0; i < variables->count; i++)
        term_map_add(&translator.taken, variables->at[i]);
    const struct term *head = rule->args[0], *body = rule->args[1], *goal = NULL;
    const struct term *from = new_list(&translator), *to = term_variable(terms, "S");
    if (term_map_find(&translator.taken, to))
        to = new_list(&translator);
    else
        vector_push(variables, to);
    if (symbol_is(head->symbol, ",", 2)) {
        /* Head, Terminals --> Body puts the terminals back. */
        const struct term *left = new_list(&translator);
        goal = translate(&translator, (struct piece){body, from, left});
        goal = both(terms, goal,
                    equation(terms, to, terminals_before(&translator, head->args[1], left)));
        head = head->args[0];
    } else if (is_terminals(body)) {
        from = terminals_before(&translator, body, to);
    } else {
        goal = translate(&translator, (struct piece){body, from, to});
    }
    head = nonterminal(&translator, head, from, to);
    return finish(&translator, goal ? pair(terms, ":-", head, goal) : head, culprit);
}
