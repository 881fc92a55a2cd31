#include "syntax/build.h"

#include <string.h>

#include "base/unicode.h"

enum { DEEPEST_NEGATION = 200, CACHED_VARIABLES = 4096 };

static inline bool note_use(struct parser *parser, const struct symbol *symbol, size_t offset)
{
    vector_cover(&parser->first_use, (size_t)(symbol->index | 63) + 1);
    if (parser->first_use.at[symbol->index])
        return false;
    parser->first_use.at[symbol->index] = (uint32_t)offset + 1;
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

static bool is_named(const char *name, size_t length, const char *word)
{
    return name[0] == word[0] && length == strlen(word) && memcmp(name, word, length) == 0;
}

static bool is_listed(const char *list, const char *name, size_t length)
{
    while (list && *list) {
        list += strspn(list, ", ");
        size_t span = strcspn(list, ", ");
        if (span == length && memcmp(list, name, length) == 0)
            return true;
        list += span;
    }
    return false;
}

static bool reads_back_bare(const struct parser *parser, const char *name, size_t length,
                            size_t arity)
{
    if (!name_is_one_token(name, length) || name_is_capitalised(name, length))
        return false;
    return arity > 0 ||
           !(name_is_textbook_variable(name, length) || is_named(name, length, "nil") ||
             is_named(name, length, "and") || is_listed(parser->naming.listed, name, length));
}

/* A name is printed in quotes only if it needs them and was never written without. */
static const struct term *build_plain(struct parser *parser, const char *name, size_t length,
                                      bool quoted, const struct term *const *args, size_t arity,
                                      size_t offset)
{
    size_t known = parser->terms->symbols.count;
    struct symbol *symbol = symbol_intern(parser->terms, SYMBOL_PLAIN, name, length, arity);
    if (!quoted)
        symbol->quoted = false;
    else if (symbol->index >= known)
        symbol->quoted = !reads_back_bare(parser, name, length, arity);
    return build_term(parser, symbol, args, offset);
}

const struct term *build_constant(struct parser *parser, const struct token *token)
{
    return build_plain(parser, token->text, token->length, token->kind == TOKEN_QUOTED, NULL, 0,
                       token->start);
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
        if (found[i] < parser->first_use.count)
            __builtin_prefetch(&parser->first_use.at[found[i]]);
    parser->fetched = 8 * known > count ? at : at + 16 * (at - parser->lexer.at);
}

const struct term *build_variable(struct parser *parser, const char *name, size_t length,
                                  size_t offset)
{
    if (parser->variables.count > CACHED_VARIABLES && parser->lexer.at > parser->fetched)
        fetch_ahead(parser);
    enum symbol_kind kind = parser->naming.pattern ? SYMBOL_META : SYMBOL_VARIABLE;
    const struct symbol *symbol = symbol_intern(parser->terms, kind, name, length, 0);
    const struct term *variable = term_make(parser->terms, symbol, NULL);
    if (note_use(parser, symbol, offset)) {
        vector_push(&parser->variables, variable);
        if (name[0] == '_' && term_number_of(variable) > parser->census.highest_numbered)
            parser->census.highest_numbered = term_number_of(variable);
    }
    return variable;
}

static bool is_greek(const char *name, size_t length)
{
    int c;
    unicode_next(name, length, &c);
    return c >= 0x3B1 && c <= 0x3C9;
}

static bool is_variable_name(struct parser *parser, const char *name, size_t length)
{
    const struct naming *naming = &parser->naming;
    if (name[0] == '_' || name[0] == '?' || is_listed(naming->listed, name, length))
        return true;
    if (name_is_capitalised(name, length)) {
        parser->census.bare_capital = true;
        if (name[0] >= 'U' && name[0] <= 'Z' && !parser->census.bare_late_capital) {
            char *lowered = arena_text(&parser->lexer.memory, name, length);
            lowered[0] = 'x';
            parser->census.bare_late_capital = name_is_textbook_variable(lowered, length);
        }
        return naming->capitals;
    }
    if (name_is_textbook_variable(name, length)) {
        parser->census.bare_textbook = true;
        return naming->textbook;
    }
    return naming->pattern && is_greek(name, length);
}

const struct term *build_name(struct parser *parser, const struct token *token)
{
    if (token->kind == TOKEN_QUOTED)
        return build_constant(parser, token);
    if (token_is_word(token, "nil"))
        return build_builtin(parser, SYMBOL_NIL, 0, NULL, token->start);
    if (token_is_word(token, "_") && !parser->naming.pattern) {
        parser->census.anonymous = true;
        return term_numbered(parser->terms, ++parser->naming.numbered);
    }
    if (is_variable_name(parser, token->text, token->length))
        return build_variable(parser, token->text, token->length, token->start);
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
    if (term_arity(term) && symbol_is(term->symbol, "not", term_arity(term)))
        return negation(parser, term->args, term_arity(term), offset, depth);
    return term;
}

const struct term *parser_goal(struct parser *parser, const struct term *term, size_t offset)
{
    return as_goal(parser, term, offset, 0);
}

static bool require_term(struct parser *parser, const struct operand *operand)
{
    if (!kind_is_goal(term_kind(operand->term)) || parser->naming.pattern)
        return true;
    if (term_kind(operand->term) == SYMBOL_AND && !operand->chain_end) {
        parser_fail(parser, operand->offset, "a term in parentheses cannot hold a comma");
        return diagnose_hint(parser->lexer.error, "give a tuple a symbol, as in pair(a, b)");
    }
    parser_fail(parser, operand->offset, "a constraint stands where a term is needed");
    return diagnose_hint(parser->lexer.error, "is a comma or a closing bracket missing?");
}

static bool require_terms(struct parser *parser, const struct operand *contents, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!require_term(parser, &contents[i]))
            return false;
    return true;
}

/* forall = "forall" "(" term "in" term "," goal {"," goal} ")"
 * Whether the first term is a variable is only known once the naming is. */
static const struct term *build_forall(struct parser *parser, const struct operand *contents,
                                       size_t count, size_t offset)
{
    const struct term *range = contents[0].term;
    const struct term *body = conjunction(parser, parser->arguments.at + 1, count - 1, offset, 0);
    const struct term *args[] = {range->args[0], range->args[1], body};
    return body ? build_builtin(parser, SYMBOL_FORALL, 3, args, offset) : NULL;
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
                                     const struct operand *contents, size_t count)
{
    const char *name = bracket->name;
    size_t length = bracket->name_length, offset = bracket->offset;
    const struct term *const *args = parser->arguments.at;
    if (!bracket->quoted) {
        bool has_goal = false;
        for (size_t i = 0; i < count; i++)
            has_goal |= kind_is_goal(term_kind(args[i]));
        if (has_goal && is_named(name, length, "not"))
            return negation(parser, args, count, offset, 0);
        if (count > 1 && term_kind(args[0]) == SYMBOL_IN && is_named(name, length, "forall"))
            return build_forall(parser, contents, count, offset);
        if (name_is_capitalised(name, length) && parser->naming.pattern)
            return build_pattern_call(parser, bracket, count);
        parser->census.applied_capital |=
            name_is_capitalised(name, length) && !is_named(name, length, "Unify");
    }
    if (!require_terms(parser, contents, count))
        return NULL;
    if (parser->naming.words && count == 2 && is_named(name, length, "cons"))
        return build_builtin(parser, SYMBOL_LIST, 2, args, offset);
    bool needs_quotes = bracket->quoted || (!count && !reads_back_bare(parser, name, length, 0));
    return build_plain(parser, name, length, needs_quotes, args, count, offset);
}

static const struct term *build_aggregate(struct parser *parser, const struct bracket *bracket,
                                          const struct operand *contents, size_t count)
{
    static const enum symbol_kind kinds[] = {[BRACKET_LIST] = SYMBOL_LIST,
                                             [BRACKET_SET] = SYMBOL_SET,
                                             [BRACKET_BAG] = SYMBOL_BAG,
                                             [BRACKET_CLIST] = SYMBOL_CLIST};
    if (!require_terms(parser, contents, count))
        return NULL;
    const struct term *rest = bracket->has_tail
                                  ? contents[--count].term
                                  : build_builtin(parser, SYMBOL_NIL, 0, NULL, bracket->offset);
    while (count > 0) {
        const struct term *args[] = {contents[--count].term, rest};
        rest = build_builtin(parser, kinds[bracket->kind], 2, args, bracket->offset);
    }
    return rest;
}

const struct term *build_bracket(struct parser *parser, const struct bracket *bracket,
                                 const struct operand *contents, size_t count)
{
    parser->arguments.count = 0;
    vector_reserve(&parser->arguments, count);
    for (size_t i = 0; i < count; i++)
        parser->arguments.at[parser->arguments.count++] = contents[i].term;
    const struct term *const *args = parser->arguments.at;
    if (bracket->kind == BRACKET_CALL)
        return build_call(parser, bracket, contents, count);
    if (bracket->kind == BRACKET_GROUP)
        return count == 1 ? args[0] : conjunction(parser, args, count, bracket->offset, 0);
    if (bracket->kind != BRACKET_COLLECT)
        return build_aggregate(parser, bracket, contents, count);
    const struct term *parts[] = {args[0],
                                  conjunction(parser, args + 1, count - 1, bracket->offset, 0)};
    return parts[1] ? build_builtin(parser, SYMBOL_COLLECT, 2, parts, bracket->offset) : NULL;
}

static const struct term *build_nonempty(struct parser *parser, const struct term *left,
                                         const struct operand *right, size_t offset)
{
    if (term_kind(right->term) == SYMBOL_NIL)
        return build_term(parser, symbol_plain(parser->terms, "nonempty", 1), &left, offset);
    parser_fail(parser, right->offset, "only the empty set may follow ⊈");
    diagnose_hint(parser->lexer.error, "t ⊈ ∅ says nonempty(t); there is no negated inclusion");
    return NULL;
}

bool build_infix(struct parser *parser, struct pending_operator infix, struct operand *left,
                 const struct operand *right)
{
    static const enum symbol_kind kinds[TOKEN_KINDS] = {
        [TOKEN_IS] = SYMBOL_IS,           [TOKEN_EQUAL] = SYMBOL_EQUAL,
        [TOKEN_UNEQUAL] = SYMBOL_UNEQUAL, [TOKEN_DOES_NOT_UNIFY] = SYMBOL_UNEQUAL,
        [TOKEN_IN] = SYMBOL_IN,           [TOKEN_NIN] = SYMBOL_NIN,
        [TOKEN_SUBSET] = SYMBOL_INCLUDED, [TOKEN_SUPERSET] = SYMBOL_INCLUDED,
        [TOKEN_MEETS] = SYMBOL_MEETS,     [TOKEN_COLON] = SYMBOL_SORT,
        [TOKEN_WITH] = SYMBOL_SET,        [TOKEN_ARROW] = SYMBOL_ARROW,
        [TOKEN_PLUS] = SYMBOL_PLUS,       [TOKEN_MINUS] = SYMBOL_MINUS,
        [TOKEN_TIMES] = SYMBOL_TIMES};
    enum symbol_kind kind = kinds[infix.kind];
    bool may_chain = kind == SYMBOL_EQUAL || kind == SYMBOL_INCLUDED;
    bool chained = may_chain && left->chain_end;
    if ((!chained && !require_term(parser, left)) || !require_term(parser, right))
        return false;
    const struct term *first = chained ? left->chain_end : left->term;
    bool swapped = infix.kind == TOKEN_SUPERSET || infix.kind == TOKEN_WITH;
    const struct term *args[] = {swapped ? right->term : first, swapped ? first : right->term};
    const struct term *result = infix.kind == TOKEN_NOT_SUBSET
                                    ? build_nonempty(parser, first, right, infix.offset)
                                    : build_builtin(parser, kind, 2, args, infix.offset);
    parser->prolog_disequations += infix.kind == TOKEN_DOES_NOT_UNIFY;
    left->term =
        chained && result ? term_pair(parser->terms, SYMBOL_AND, left->term, result) : result;
    left->chain_end = may_chain ? right->term : NULL;
    return result != NULL;
}
