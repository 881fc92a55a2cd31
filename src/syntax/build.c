#include "syntax/build.h"

#include <string.h>

#include "syntax/exists.h"
#include "syntax/new_names.h"
#include "term/walk.h"

enum { DEEPEST_NEGATION = 200, CACHED_VARIABLES = 4096, NOTED_AGGREGATES = 1000 };

const struct sign intersection_sign = {SIGN_INFIX, .name = "∩", .priority = PRIORITY_RELATION - 1,
                                       .grouping = GROUPS_FLAT};

static inline bool note_use(struct parser *parser, const struct symbol *symbol, size_t offset)
{
    vector_cover(&parser->found.first_use, (size_t)(symbol->index | 63) + 1);
    if (parser->found.first_use.at[symbol->index])
        return false;
    parser->found.first_use.at[symbol->index] = (uint32_t)offset + 1;
    return true;
}

const struct term *build_term(struct parser *parser, const struct symbol *symbol,
                              const struct term *const *args, size_t offset)
{
    note_use(parser, symbol, offset);
    return term_make(parser->terms, symbol, args);
}

const struct term *build_builtin(struct parser *parser, enum symbol_kind kind, size_t arity,
                                 const struct term *const *args, size_t offset)
{
    return build_term(parser, symbol_builtin(parser->terms, kind, arity), args, offset);
}

static const struct term *build_signed(struct parser *parser, const struct sign *sign, size_t arity,
                                       const struct term *const *args, size_t offset)
{
    if (sign->kind != SYMBOL_PLAIN)
        return build_builtin(parser, sign->kind, arity, args, offset);
    struct symbol *symbol =
        symbol_intern(parser->terms, SYMBOL_PLAIN, sign->name, strlen(sign->name), arity);
    symbol->quoted = false;
    return build_term(parser, symbol, args, offset);
}

/* A table may give the spelling a meaning of its own. */
static void note_aggregate(struct parser *parser, struct aggregate_use use)
{
    if (parser->found.aggregates.count < NOTED_AGGREGATES)
        vector_push(&parser->found.aggregates, use);
}

/* A table may give the spelling a meaning of its own. */
const struct term *build_empty(struct parser *parser, const char *text, size_t offset)
{
    const struct sign *own = syntax_named(parser->syntax, SIGN_FUNCTION, text, strlen(text), 0);
    if (own && own->kind != SYMBOL_NIL)
        return build_signed(parser, own, 0, NULL, offset);
    note_aggregate(parser, (struct aggregate_use){offset, true});
    return build_builtin(parser, SYMBOL_NIL, 0, NULL, offset);
}

/* Returns the term. */
static inline const struct term *note_arguments(struct parser *parser, const struct term *term,
                                                const struct operand *operands, size_t count)
{
    for (size_t i = 0; term && i < count; i++) {
        enum symbol_kind kind = term_kind(operands[i].term);
        if (kind != SYMBOL_NIL && !kind_is_aggregate(kind))
            continue;
        const struct term *parent = term_kind(term) == SYMBOL_EQUAL ? operands[!i].term : term;
        note_aggregate(parser, (struct aggregate_use){operands[i].offset, false, parent->symbol,
                                                      parent == term ? i : 0});
    }
    return term;
}

static bool is_named(const char *name, size_t length, const char *word)
{
    return name[0] == word[0] && length == strlen(word) && memcmp(name, word, length) == 0;
}

static bool reads_back_bare(const char *name, size_t length, size_t arity)
{
    if (!name_is_one_token(name, length) || name_is_capitalised(name, length))
        return false;
    return arity > 0 || !(name_is_textbook_variable(name, length) ||
                          is_named(name, length, "nil") || is_named(name, length, "and"));
}

/* 7 is a number and '7' a name, which keeps its quotes. */
static const struct term *build_quoted_numeral(struct parser *parser, const char *digits,
                                               size_t length, size_t offset)
{
    char *name = arena_take(&parser->lexer.memory, length + 2);
    name[0] = name[length + 1] = '\'';
    memcpy(name + 1, digits, length);
    return build_term(parser, symbol_intern(parser->terms, SYMBOL_PLAIN, name, length + 2, 0), NULL,
                      offset);
}

/* A name is printed in quotes if it would be a variable without them, and otherwise only if it
 * needs them and was never written without. */
static inline const struct term *build_plain(struct parser *parser, const char *name, size_t length,
                                             bool quoted, const struct term *const *args,
                                             size_t arity, size_t offset)
{
    const struct syntax *syntax = parser->syntax;
    const struct sign *sign = quoted || !syntax->named_initials[(unsigned char)name[0]]
                                  ? NULL
                                  : syntax_named(syntax, SIGN_FUNCTION, name, length, arity);
    if (sign && sign->kind == SYMBOL_NIL)
        return build_empty(parser, sign->text[0], offset);
    if (sign && sign->is_alias)
        return build_signed(parser, sign, arity, args, offset);
    size_t known = parser->terms->symbols.count;
    struct symbol *symbol = symbol_intern(parser->terms, SYMBOL_PLAIN, name, length, arity);
    if (!quoted)
        symbol->quoted = false;
    else if (!arity && length && variable_rule_has(&syntax->variables, name, length))
        symbol->quoted = true;
    else if (symbol->index >= known)
        symbol->quoted = !reads_back_bare(name, length, arity);
    return build_term(parser, symbol, args, offset);
}

const struct term *build_constant(struct parser *parser, const struct token *token)
{
    bool quoted = token->kind == TOKEN_QUOTED;
    if (quoted && name_is_numeral(token->text, token->length) && !parser->syntax->is_version_1)
        return build_quoted_numeral(parser, token->text, token->length, token->start);
    return build_plain(parser, token->text, token->length, quoted, NULL, 0, token->start);
}

/* Among very many variables, each one that is met again costs several cache misses in a row.
 * Fetching those of the next lines together hides them. Where most are new, it rests a while. */
static void fetch_ahead(struct parser *parser)
{
    const char *text = parser->lexer.source->text;
    struct variable_name names[PREFETCHED_NAMES];
    size_t count = 0, at = parser->lexer.at;
    for (; at < parser->lexer.end && count < PREFETCHED_NAMES; at++) {
        if (text[at] < 'A' || text[at] > 'Z')
            continue;
        size_t start = at;
        while (is_ascii_name(text[at]))
            at++;
        names[count++] = (struct variable_name){text + start, at - start};
    }
    uint32_t found[PREFETCHED_NAMES];
    size_t known = symbols_prefetch(parser->terms, names, count, found);
    for (size_t i = 0; i < known; i++)
        if (found[i] < parser->found.first_use.count)
            __builtin_prefetch(&parser->found.first_use.at[found[i]]);
    parser->fetched = 8 * known > count ? at : at + 16 * (at - parser->lexer.at);
}

const struct term *build_variable(struct parser *parser, const char *name, size_t length,
                                  size_t offset)
{
    const struct term *bound = parser->scopes.count ? exists_lookup(parser, name, length) : NULL;
    if (bound)
        return bound;
    if (parser->found.variables.count > CACHED_VARIABLES && parser->lexer.at > parser->fetched)
        fetch_ahead(parser);
    enum symbol_kind kind = parser->naming.pattern ? SYMBOL_META : SYMBOL_VARIABLE;
    const struct term *shown =
        parser->naming.shown ? new_name_find(parser->terms, name, length, parser->naming.shown)
                             : NULL;
    const struct symbol *symbol =
        shown ? shown->symbol : symbol_intern(parser->terms, kind, name, length, 0);
    const struct term *variable = term_make(parser->terms, symbol, NULL);
    if (note_use(parser, symbol, offset)) {
        vector_push(&parser->found.variables, variable);
        if (name[0] == '_' && term_number_of(variable) > parser->found.highest_numbered)
            parser->found.highest_numbered = term_number_of(variable);
    }
    return variable;
}

const struct term *build_name(struct parser *parser, const struct token *token)
{
    const char *name = token->text;
    if (token->kind == TOKEN_QUOTED || token_is_word(token, "nil"))
        return build_constant(parser, token);
    if (token_is_word(token, "_") && !parser->naming.pattern) {
        parser->found.anonymous = true;
        return term_numbered(parser->terms, ++parser->naming.numbered);
    }
    if (variable_rule_has(&parser->syntax->variables, name, token->length) ||
        (parser->scopes.count && exists_lookup(parser, name, token->length)) ||
        (parser->naming.pattern && name_is_greek(name, token->length)))
        return build_variable(parser, name, token->length, token->start);
    return build_constant(parser, token);
}

static const struct term *as_goal(struct parser *parser, const struct term *term, size_t offset,
                                  size_t depth);

static const struct term *conjunction(struct parser *parser, const struct term *const *goals,
                                      size_t count, size_t offset, size_t depth)
{
    term_vector converted = {0};
    const struct term *goal = NULL;
    for (size_t i = 0; i < count && (goal = as_goal(parser, goals[i], offset, depth + 1)); i++)
        vector_push(&converted, goal);
    if (goal && count > 1)
        goal = build_builtin(parser, SYMBOL_AND, count, converted.at, offset);
    vector_free(&converted);
    return goal;
}

static const struct term *negation(struct parser *parser, const struct term *const *goals,
                                   size_t count, size_t offset, size_t depth)
{
    const struct term *goal = conjunction(parser, goals, count, offset, depth);
    return goal ? build_builtin(parser, SYMBOL_NOT, 1, &goal, offset) : NULL;
}

static const struct term *as_goal(struct parser *parser, const struct term *term, size_t offset,
                                  size_t depth)
{
    if (depth > DEEPEST_NEGATION) {
        parser_fail(parser, offset, "negations are nested deeper than the limit of %d",
                    DEEPEST_NEGATION);
        return NULL;
    }
    if (symbol_is(term->symbol, "dif", 2))
        return build_builtin(parser, SYMBOL_UNEQUAL, 2, term->args, offset);
    if (term_is_negation(term) ||
        (term_arity(term) && symbol_is(term->symbol, "not", term_arity(term))))
        return negation(parser, term->args, term_arity(term), offset, depth);
    if (term_arity(term) && term_is_tuple(term))
        return conjunction(parser, term->args, term_arity(term), offset, depth);
    return term;
}

const struct term *parser_goal(struct parser *parser, const struct term *term, size_t offset)
{
    return as_goal(parser, term, offset, 0);
}

/* Puts the terms of the operands into parser->arguments, and tells whether one is a goal. */
static bool gather(struct parser *parser, const struct operand *operands, size_t count)
{
    bool has_goal = false;
    vector_reserve(&parser->arguments, count);
    for (size_t i = 0; i < count; i++) {
        parser->arguments.at[i] = operands[i].term;
        has_goal |= kind_is_goal(term_kind(operands[i].term));
    }
    parser->arguments.count = count;
    return has_goal;
}

const struct term *build_conjunction(struct parser *parser, const struct operand *goals,
                                     size_t count, size_t offset)
{
    gather(parser, goals, count);
    return conjunction(parser, parser->arguments.at, count, offset, 0);
}

const struct term *build_binder(struct parser *parser, enum symbol_kind kind, size_t arity,
                                const struct term **args, size_t offset)
{
    const struct symbol *bound = args[0]->symbol;
    if (bound->kind == SYMBOL_PLAIN && !bound->arity && !bound->quoted &&
        name_is_textbook_variable(bound->name, strlen(bound->name))) {
        const struct term *variable =
            build_variable(parser, bound->name, strlen(bound->name), offset);
        args[arity - 1] = term_replace(parser->terms, args[arity - 1], args[0], variable);
        args[0] = variable;
        if (parser->found.first_use.at[bound->index] > offset)
            parser->found.first_use.at[bound->index] = 0;
        vector_push(&parser->found.atoms, variable);
    }
    return build_builtin(parser, kind, arity, args, offset);
}

static bool require_terms(struct parser *parser, const struct operand *operands, size_t count)
{
    for (size_t i = 0; !parser->naming.pattern && i < count; i++)
        if (kind_is_goal(term_kind(operands[i].term)))
            return parser_fail(parser, operands[i].offset,
                               "a constraint stands where a term is needed") ||
                   parser_hint(parser, "is a comma or a closing bracket missing?");
    return true;
}

static const struct term *build_pattern_call(struct parser *parser, const struct bracket *bracket,
                                             size_t count)
{
    vector_push(&parser->arguments, NULL);
    memmove((void *)(parser->arguments.at + 1), (void *)parser->arguments.at,
            count * sizeof *parser->arguments.at);
    parser->arguments.at[0] =
        build_variable(parser, bracket->name, bracket->name_length, bracket->offset);
    return build_builtin(parser, SYMBOL_APPLY, count + 1, parser->arguments.at, bracket->offset);
}

static const struct term *build_call(struct parser *parser, const struct bracket *bracket,
                                     size_t count)
{
    const char *name = bracket->name;
    size_t length = bracket->name_length;
    if (parser->naming.pattern && !bracket->quoted && name_is_capitalised(name, length))
        return build_pattern_call(parser, bracket, count);
    bool needs_quotes = bracket->quoted ||
                        (!count && (!reads_back_bare(name, length, 0) ||
                                    variable_rule_has(&parser->syntax->variables, name, length)));
    return build_plain(parser, name, length, needs_quotes, parser->arguments.at, count,
                       bracket->offset);
}

static const struct term *build_aggregate(struct parser *parser, const struct bracket *bracket,
                                          const struct operand *contents, size_t count)
{
    const struct sign *sign = bracket->opener->sign;
    if (!count)
        return build_empty(parser, sign->empty, bracket->offset);
    const struct term *rest = bracket->has_tail
                                  ? contents[--count].term
                                  : build_builtin(parser, SYMBOL_NIL, 0, NULL, bracket->offset);
    while (count > 0) {
        const struct term *args[] = {contents[--count].term, rest};
        rest = build_builtin(parser, sign->kind, 2, args, bracket->offset);
    }
    return rest;
}

/* Brackets that hold a goal or a colon. False if they are ordinary ones all the same. */
static bool build_with_goals(struct parser *parser, const struct bracket *bracket,
                             const struct operand *contents, size_t count, const struct term **term)
{
    const struct syntax *syntax = parser->syntax;
    if (bracket->kind == BRACKET_CALL && !bracket->quoted &&
        is_named(bracket->name, bracket->name_length, "not")) {
        *term = negation(parser, parser->arguments.at, count, bracket->offset, 0);
        return true;
    }
    for (size_t i = 0; i < syntax->extensions.count; i++)
        if (syntax->extensions.at[i]->build &&
            syntax->extensions.at[i]->build(parser, bracket, contents, count, term))
            return true;
    *term = NULL;
    return bracket->has_colon ? !parser_fail(parser, bracket->offset, "these brackets hold a `:`")
                              : !require_terms(parser, contents, count);
}

const struct term *build_bracket(struct parser *parser, const struct bracket *bracket,
                                 const struct operand *contents, size_t count)
{
    static const struct sign tuple = {.name = "()"};
    bool has_goal = gather(parser, contents, count);
    const struct term *term, *const *args = parser->arguments.at;
    if (bracket->kind == BRACKET_GROUP)
        return count == 1 ? args[0]
               : count && (has_goal ||
                           (parser->naming.pattern && syntax_has_kind(parser->syntax, "program")))
                   ? conjunction(parser, args, count, bracket->offset, 0)
                   : build_signed(parser, &tuple, count, args, bracket->offset);
    if ((has_goal || bracket->has_colon) &&
        build_with_goals(parser, bracket, contents, count, &term))
        return term;
    if (bracket->kind != BRACKET_DECLARED)
        return note_arguments(parser, build_call(parser, bracket, count), contents, count);
    return bracket->opener->sign->tails
               ? build_aggregate(parser, bracket, contents, count)
               : build_signed(parser, bracket->opener->sign, count, args, bracket->offset);
}

static bool is_bare_negation(const struct operand *operand)
{
    return operand->made_by && operand->made_by->role == SIGN_PREFIX &&
           term_is_negation(operand->term);
}

static bool is_predicate(const struct parser *parser, const struct sign *infix)
{
    const char *name = infix ? infix->text[NOTATION_UNICODE] : "";
    return syntax_named(parser->syntax, SIGN_PREDICATE, name, strlen(name), 2) != NULL;
}

/* ¬a ∈ S negates the constraint, and so does ¬X = a among goals. Else ¬P(X) = t equates terms. */
static bool negates_relation(struct parser *parser, const struct sign *sign,
                             const struct operand *sides)
{
    bool is_relation = kind_is_goal(sign->kind) || is_predicate(parser, sign);
    if (!is_relation || !is_bare_negation(&sides[0]) || is_bare_negation(&sides[1]))
        return false;
    bool compares = sign->kind == SYMBOL_EQUAL || sign->kind == SYMBOL_UNEQUAL;
    bool negates = !compares || parser->reads_goals;
    if (compares)
        notes_add(&parser->found.notes,
                  negates ? "A goal ~s = t is read as not (s = t). For an equation, write (~s) = t."
                          : "In ~s = t and ~s != t, the negation is a symbol of the left side. To "
                            "negate the equation, write s != t.");
    return negates;
}

static bool is_empty_set(const struct term *term)
{
    return term_kind(term) == SYMBOL_NIL || symbol_is(term->symbol, "{}", 0);
}

static const struct term *refuse_intersection(struct parser *parser, size_t offset)
{
    const struct spelling *spelling = syntax_spelling(parser->syntax, "∩");
    if (parser->token.kind != TOKEN_ERROR)
        lexer_refuse(&parser->lexer, offset, spelling);
    return NULL;
}

/* Says that the intersection is not empty. Three sets or more share a tree if a subset of all the
 * others meets the last. */
static const struct term *build_intersection(struct parser *parser, struct pending_operator infix,
                                             const struct operand *sets)
{
    struct token next =
        parser->token.kind == TOKEN_CLOSE ? lexer_peek(&parser->lexer) : parser->token;
    if (!token_is_sign(&next, SYMBOL_UNEQUAL) &&
        !(next.kind == TOKEN_SIGN && next.spelling->sign && next.spelling->sign->before_empty))
        return refuse_intersection(parser, infix.offset);
    const struct spelling *meets = syntax_spelling(parser->syntax, "∦"),
                          *subset = syntax_spelling(parser->syntax, "⊆");
    if (!meets || !meets->sign || !subset || !subset->sign)
        return refuse_intersection(parser, infix.offset);
    if (!require_terms(parser, sets, infix.count))
        return NULL;
    const struct term *sides[] = {sets[0].term, sets[1].term};
    if (infix.count == 2)
        return build_signed(parser, meets->sign, 2, sides, infix.offset);
    sides[0] = build_name(parser, &(struct token){TOKEN_NAME, .text = "_", .length = 1});
    parser->arguments.count = 0;
    for (size_t i = 0; i < infix.count; i++) {
        sides[1] = sets[i].term;
        vector_push(&parser->arguments,
                    build_signed(parser, (i + 1 < infix.count ? subset : meets)->sign, 2, sides,
                                 infix.offset));
    }
    return build_builtin(parser, SYMBOL_AND, infix.count, parser->arguments.at, infix.offset);
}

static const struct term *build_before_empty(struct parser *parser, struct pending_operator infix,
                                             const struct operand *sides)
{
    if (!parser->found.before_empty)
        parser->found.before_empty = infix.offset + 1;
    if (is_empty_set(sides[1].term))
        return build_signed(parser, infix.sign, 1, &sides[0].term, infix.offset);
    parser_fail(parser, sides[1].offset, "only the empty set may follow %s", infix.sign->text[0]);
    diagnose_hint(parser->lexer.error, "t %s ∅ says %s(t)", infix.sign->text[0], infix.sign->name);
    return NULL;
}

static const struct term *build_infix(struct parser *parser, struct pending_operator infix,
                                      struct operand *sides)
{
    const struct sign *sign = infix.sign, *before = sides[0].made_by;
    const struct term *earlier = NULL;
    if (sign == &intersection_sign)
        return build_intersection(parser, infix, sides);
    if (before == &intersection_sign)
        return is_empty_set(sides[1].term) ? sides[0].term
                                           : refuse_intersection(parser, sides[0].offset);
    if (sign->grouping == GROUPS_CHAIN && sides[0].chain_end) {
        earlier = sides[0].term;
        sides[0].term = sides[0].chain_end;
    } else if (sign->grouping == GROUPS_NEVER && before && before->priority == sign->priority &&
               !kind_is_goal(before->kind)) {
        parser_fail(parser, infix.offset, "brackets must say how these signs group");
        return NULL;
    }
    bool negated = negates_relation(parser, sign, sides);
    sides[0].term = negated ? sides[0].term->args[0] : sides[0].term;
    if (!require_terms(parser, sides, infix.count))
        return NULL;
    if (sign->before_empty)
        return build_before_empty(parser, infix, sides);
    gather(parser, sides, infix.count);
    const struct term *const swapped[] = {sides[1].term, sides[0].term};
    const struct term *term = build_signed(
        parser, sign, infix.count, sign->reversed ? swapped : parser->arguments.at, infix.offset);
    if (sign->kind == SYMBOL_EQUAL)
        note_arguments(parser, term, sides, 2);
    const char *typed = parser->lexer.source->text + infix.offset;
    if (sign->kind > SYMBOL_NIN && is_predicate(parser, parser->syntax->sign_of_kind[sign->kind])) {
        parser->found.called = term->symbol;
        parser->found.compares |= strncmp(typed, "⊆", 3) != 0 && strncmp(typed, "⊇", 3) != 0 &&
                                  strncmp(typed, "\\su", 3) != 0;
    }
    parser->found.prolog_disequations +=
        sign->kind == SYMBOL_UNEQUAL && strncmp(typed, "\\=", 2) == 0;
    return negated   ? negation(parser, &term, 1, sides[0].offset, 0)
           : earlier ? term_pair(parser->terms, SYMBOL_AND, earlier, term)
                     : term;
}

static const struct term *build_disjunction(struct parser *parser, const struct operand *sides,
                                            size_t offset)
{
    const struct term *goals[2];
    for (size_t i = 0; i < 2; i++)
        if (!(goals[i] = parser_goal(parser, sides[i].term, sides[i].offset)))
            return NULL;
    return build_builtin(parser, SYMBOL_OR, 2, goals, offset);
}

static const struct term *build_for_all(struct parser *parser, const struct operand *sides,
                                        size_t offset)
{
    const struct term *args[] = {sides[0].term->args[0], sides[0].term->args[1],
                                 parser_goal(parser, sides[1].term, sides[1].offset)};
    return args[2] ? build_binder(parser, SYMBOL_FORALL, 3, args, offset) : NULL;
}

bool build_operator(struct parser *parser, struct pending_operator pending,
                    struct operand *operands)
{
    const struct sign *sign = pending.sign;
    struct operand made = {.made_by = sign, .offset = pending.offset};
    if (sign->role == SIGN_INFIX) {
        made.offset = operands[0].offset;
        made.term = sign->kind == SYMBOL_OR ? build_disjunction(parser, operands, pending.offset)
                    : sign->kind == SYMBOL_FORALL ? build_for_all(parser, operands, pending.offset)
                    : sign->kind == SYMBOL_AND
                        ? build_conjunction(parser, operands, pending.count, pending.offset)
                        : build_infix(parser, pending, operands);
        made.chain_end = sign->grouping == GROUPS_CHAIN ? operands[1].term : NULL;
    } else if (sign->kind == SYMBOL_NOT ||
               (strcmp(sign->name, "~") == 0 && kind_is_goal(term_kind(operands->term)))) {
        made.term = negation(parser, &operands->term, 1, pending.offset, 0);
    } else if (require_terms(parser, operands, 1)) {
        made.term = build_signed(parser, sign, 1, &operands->term, pending.offset);
    }
    operands[0] = made;
    return made.term != NULL;
}
