#include "teach/marking/written.h"

#include <string.h>
#include <strings.h>

#include "syntax/statements.h"

void written_free(struct written *written)
{
    vector_free(&written->entries);
    findings_free(&written->found);
}

bool written_is_one_of(const struct source *source, size_t start, size_t end,
                       const char *const *words)
{
    const char *text = source->text;
    while (start < end && strchr(" \t\n", text[start]))
        start++;
    for (; *words; words++) {
        size_t length = strlen(*words);
        if (length > end - start || strncasecmp(text + start, *words, length) != 0)
            continue;
        struct lexer rest = lexer_open(syntax_core(), source, start + length, end, NULL);
        struct token token;
        do
            lexer_next(&rest, &token);
        while (token.kind == TOKEN_DOT);
        lexer_close(&rest);
        if (token.kind == TOKEN_END)
            return true;
    }
    return false;
}

/* Is the token a bracket that the last token closes? `lexer` stands just after it. */
static bool encloses_all(const struct lexer *lexer, struct token token)
{
    enum token_kind opener = token.kind;
    if (opener != TOKEN_OPEN_SET && opener != TOKEN_OPEN_LIST)
        return false;
    struct lexer ahead = lexer_ahead(lexer);
    size_t depth = 1;
    while (token.kind != TOKEN_END && token.kind != TOKEN_ERROR &&
           (depth || token.kind == opener + 1 || token.kind == TOKEN_DOT)) {
        lexer_next(&ahead, &token);
        depth += depth && token.kind == opener;
        depth -= depth && token.kind == opener + 1;
    }
    lexer_close(&ahead);
    return depth || token.kind == TOKEN_END;
}

/* σ = {X ↦ a}: a name before brackets that hold pairs, as no set or list does. */
static bool is_titled(const struct parser *parser)
{
    if (parser->token.kind != TOKEN_NAME || parser->token.text[0] == '?')
        return false;
    struct lexer ahead = lexer_ahead(&parser->lexer);
    struct token token;
    lexer_next(&ahead, &token);
    bool titled = token_is_sign(&token, SYMBOL_EQUAL);
    lexer_next(&ahead, &token);
    titled = titled && encloses_all(&ahead, token);
    static const char *const titles[] = {"σ", "θ", "τ", "μ", "mgu", "MGU", "sigma", "theta", NULL};
    bool holds_pairs = false;
    for (const char *const *title = titles; *title; title++)
        holds_pairs |= token_is_word(&parser->token, *title) &&
                       !names_include(parser->syntax->variables.listed, *title, strlen(*title));
    while (titled && !holds_pairs && token.kind != TOKEN_END && token.kind != TOKEN_ERROR) {
        lexer_next(&ahead, &token);
        holds_pairs = token.kind == TOKEN_MAPS_TO || token.kind == TOKEN_IF ||
                      token_is_sign(&token, SYMBOL_EQUAL);
    }
    lexer_close(&ahead);
    return titled && holds_pairs;
}

static bool is_constraint(const struct written *written, const struct term *term)
{
    const struct symbol *symbol = term->symbol;
    return kind_is_goal(term_kind(term)) ||
           syntax_gives_role(written->naming.syntax, symbol, SIGN_CONSTRAINT) ||
           (written->has_goals && symbol->kind == SYMBOL_PLAIN);
}

static bool add_constraints(struct written *written, struct parser *parser, const struct term *term,
                            size_t offset)
{
    struct problem flat = {0};
    term = parser_goal(parser, term, offset);
    if (term)
        problem_add_constraint(&flat, term, offset);
    bool good = term != NULL;
    for (size_t i = 0; good && i < flat.constraints.count; i++) {
        vector_push(&written->entries,
                    (struct entry){ENTRY_CONSTRAINT, flat.constraints.at[i], offset});
        good = is_constraint(written, flat.constraints.at[i]) ||
               parser_expected(parser, "a sign such as `=` or `->`");
    }
    problem_free(&flat);
    return good;
}

/* {x: a}, unless the calculus has such a constraint. */
static bool is_colon_pair(const struct written *written, const struct term *term)
{
    return strcmp(term->symbol->name, ":") == 0 && term_arity(term) == 2 &&
           (!written->table || table_route(written->table, term) == NO_PART);
}

/* Square brackets that do not start with a variable may be the subject's own. */
static bool starts_subject(const struct written *written, struct parser *parser)
{
    if (!written->subject || parser->token.kind != TOKEN_OPEN_LIST)
        return false;
    struct token first = lexer_peek(&parser->lexer);
    return first.kind != TOKEN_NAME ||
           !symbol_find(written->terms, SYMBOL_VARIABLE, first.text, first.length, 0);
}

static bool is_pair(const struct written *written, const struct term *term)
{
    return written->has_pairs && term_is_tuple(term) && term_arity(term) == 2 &&
           !is_constraint(written, term->args[0]) && !is_constraint(written, term->args[1]);
}

/* (X, Y) = (a, b) is an equation for each place. */
static bool add_places(struct written *written, const struct term *term, size_t offset)
{
    if (!written->has_pairs || term_kind(term) != SYMBOL_EQUAL || !term_is_tuple(term->args[0]) ||
        term->args[0]->symbol != term->args[1]->symbol)
        return false;
    for (size_t i = 0; i < term_arity(term->args[0]); i++)
        vector_push(&written->entries,
                    (struct entry){ENTRY_CONSTRAINT,
                                   term_pair(written->terms, SYMBOL_EQUAL, term->args[0]->args[i],
                                             term->args[1]->args[i]),
                                   offset});
    return true;
}

static bool read_entry(struct written *written, struct parser *parser)
{
    size_t offset = parser->token.start;
    const struct term *left = parse_expression(parser), *right;
    if (!left)
        return false;
    enum token_kind sign = parser->token.kind;
    if (sign == TOKEN_MAPS_TO || sign == TOKEN_IF || sign == TOKEN_SLASH) {
        parser_advance(parser);
        right = parse_expression(parser);
    } else if (term_kind(left) == SYMBOL_ARROW || is_colon_pair(written, left)) {
        right = left->args[1];
        left = left->args[0];
    } else if (written->subject && !written->entries.count && sign == TOKEN_END &&
               !is_constraint(written, left) && term_arity(left)) {
        written->gave_subject = true;
        right = left;
        left = written->subject;
    } else if (is_pair(written, left)) {
        return add_constraints(
            written, parser, term_pair(written->terms, SYMBOL_EQUAL, left->args[0], left->args[1]),
            offset);
    } else {
        return add_places(written, left, offset) || add_constraints(written, parser, left, offset);
    }
    if (right && (kind_is_goal(term_kind(left)) || kind_is_goal(term_kind(right))))
        return parser_fail(parser, offset, "a binding pairs a variable with a term");
    if (right)
        vector_push(&written->entries,
                    (struct entry){sign == TOKEN_SLASH ? ENTRY_SLASH : ENTRY_MAPPING,
                                   term_pair(written->terms, SYMBOL_EQUAL, left, right), offset});
    return right != NULL;
}

/* A comma may be left out at the end of a line, and before the Y = b of `X = a Y = b`. */
static bool starts_entry(const struct written *written, const struct parser *parser)
{
    if (parser->token.starts_line)
        return parser->token.kind != TOKEN_END;
    if (parser->token.kind != TOKEN_NAME || written->source->text[parser->token.start - 1] != ' ')
        return false;
    struct lexer ahead = lexer_ahead(&parser->lexer);
    struct token token;
    lexer_next(&ahead, &token);
    bool is_call = token.kind == TOKEN_OPEN;
    for (size_t depth = is_call; depth && token.kind != TOKEN_END && token.kind != TOKEN_ERROR;) {
        lexer_next(&ahead, &token);
        depth += (size_t)(token.kind == TOKEN_OPEN) - (token.kind == TOKEN_CLOSE);
    }
    if (is_call)
        lexer_next(&ahead, &token);
    lexer_close(&ahead);
    return token.kind == TOKEN_MAPS_TO || token.kind == TOKEN_IF || token.kind == TOKEN_SLASH ||
           token_is_sign(&token, SYMBOL_EQUAL) || token_is_sign(&token, SYMBOL_ARROW);
}

static bool read_entries(struct written *written, struct parser *parser)
{
    if (is_titled(parser)) {
        parser_advance(parser);
        parser_advance(parser);
    }
    enum token_kind closer = TOKEN_END;
    if (encloses_all(&parser->lexer, parser->token) && !starts_subject(written, parser)) {
        closer = parser->token.kind + 1;
        parser_advance(parser);
    }
    const char *end = closer == TOKEN_END         ? "a comma"
                      : closer == TOKEN_CLOSE_SET ? "`,` or `}`"
                                                  : "`,` or `]`";
    for (bool more = closer == TOKEN_END || parser->token.kind != closer; more;) {
        if (!read_entry(written, parser))
            return false;
        enum token_kind joint = parser_operator(parser);
        bool joined = joint == TOKEN_COMMA || joint == TOKEN_AND || joint == TOKEN_SEMICOLON ||
                      joint == TOKEN_DOT;
        if (joined)
            parser_advance(parser);
        more = parser->token.kind != closer;
        if (more && !joined && !starts_entry(written, parser))
            return parser_expected(parser, end);
    }
    parser_advance(parser);
    while (parser_accept(parser, TOKEN_DOT))
        continue;
    return parser->token.kind == TOKEN_END || parser_expected(parser, "nothing more");
}

static bool read_once(struct written *written, size_t start, size_t end, struct diagnostic *error)
{
    static const char *const nothing[] = {
        "∅", "\\emptyset", "\\varnothing", "true", "⊤", "id", "identity", "ε", NULL};
    written->entries.count = 0;
    if (written_is_one_of(written->source, start, end, nothing))
        return true;
    struct parser parser;
    parser_open(&parser, written->terms, written->source, start, end, written->naming, error);
    parser.found = written->found;
    parser.reads_goals = written->has_goals;
    bool good = read_entries(written, &parser);
    written->naming.numbered = parser.naming.numbered;
    written->found = parser.found;
    parser.found = (struct findings){0};
    parser_close(&parser);
    return good;
}

/* Each `_` must get a number that the text does not use, which shows only at its end. */
bool written_read(struct written *written, size_t start, size_t end, struct diagnostic *error)
{
    size_t numbered = written->naming.numbered;
    if (!read_once(written, start, end, error))
        return false;
    if (!written->found.anonymous || written->found.highest_numbered <= numbered)
        return true;
    written->naming.numbered = written->found.highest_numbered;
    return read_once(written, start, end, error);
}

bool written_needs_variable(struct written *written, const struct entry *entry, const char *message,
                            struct diagnostic *error)
{
    diagnose(error, written->source, entry->offset, "%s", message);
    written->misbound = entry->term;
    struct buffer names = {0};
    variable_rule_describe(&written->naming.syntax->variables, &names);
    diagnose_hint(error, "here the variables are %s; --style or --only-vars changes that",
                  names.bytes);
    buffer_free(&names);
    return false;
}

bool written_binds_twice(const struct written *written, const struct entry *entry,
                         const struct term *variable, struct diagnostic *error)
{
    diagnose(error, written->source, entry->offset, "`%.60s` is bound twice",
             variable->symbol->name);
    return diagnose_hint(error, "a substitution has one binding for each variable");
}

bool written_puts_term_first(const struct written *written)
{
    for (size_t i = 0; i < written->entries.count; i++)
        if (written->entries.at[i].kind == ENTRY_SLASH &&
            !term_is_variable(written->entries.at[i].term->args[0]))
            return true;
    return false;
}

static bool repeats_on_side(const struct written *written, size_t side)
{
    struct term_map seen = {0};
    bool repeats = false;
    for (size_t i = 0; !repeats && i < written->entries.count; i++)
        repeats = written->entries.at[i].kind == ENTRY_SLASH &&
                  !term_map_add(&seen, written->entries.at[i].term->args[side]);
    term_map_free(&seen);
    return repeats;
}

/* Between variables the first is bound, unless the text can only mean the second. */
static bool binds_first_variable(const struct written *written, note_vector *notes)
{
    const struct substitution_form *form = written->naming.syntax->substitution;
    if (form->sign && strchr(form->sign, '/'))
        return !form->term_first;
    const char *cause = written->term_first ? "as in the other substitution"
                        : repeats_on_side(written, 0) && !repeats_on_side(written, 1)
                            ? "or a variable would be bound twice"
                            : NULL;
    if (cause)
        notes_add(notes,
                  "Both sides of each slash are variables: X/Y is read as binding Y to X, %s.",
                  cause);
    else
        notes_add(notes, "Both sides of each slash are variables: X/Y is read as binding X to Y.");
    return !cause;
}

static bool orient_slashes(struct written *written, note_vector *notes, struct diagnostic *error)
{
    bool first = true, second = true, any = false;
    for (size_t i = 0; i < written->entries.count; i++) {
        const struct entry *entry = &written->entries.at[i];
        if (entry->kind != ENTRY_SLASH)
            continue;
        bool left = term_is_variable(entry->term->args[0]);
        bool right = term_is_variable(entry->term->args[1]);
        any = true;
        first &= left;
        second &= right;
        if (!left && !right)
            return written_needs_variable(written, entry, "neither side of this pair is a variable",
                                          error);
        const struct substitution_form *form = written->naming.syntax->substitution;
        if (!first && !second && form->sign && strchr(form->sign, '/')) {
            first = !form->term_first;
            break;
        }
        if (!first && !second) {
            diagnose(error, written->source, entry->offset,
                     "this pair has its variable on the other side of the slash");
            return diagnose_hint(error, "write all pairs as X/a, or all as a/X");
        }
    }
    if (any && first && second)
        first = binds_first_variable(written, notes);
    for (size_t i = 0; i < written->entries.count; i++) {
        struct entry *entry = &written->entries.at[i];
        if (entry->kind == ENTRY_SLASH && !first)
            entry->term =
                term_pair(written->terms, SYMBOL_EQUAL, entry->term->args[1], entry->term->args[0]);
        entry->kind = entry->kind == ENTRY_SLASH ? ENTRY_MAPPING : entry->kind;
    }
    return true;
}

bool written_orient(struct written *written, note_vector *notes, struct diagnostic *error)
{
    struct term_map bound = {0};
    bool good = orient_slashes(written, notes, error);
    for (size_t i = 0; good && i < written->entries.count; i++) {
        const struct entry *entry = &written->entries.at[i];
        if (entry->kind != ENTRY_MAPPING)
            continue;
        const struct term *variable = entry->term->args[0];
        const struct term *known = term_map_get(&bound, variable);
        if (!term_is_variable(variable))
            good =
                written_needs_variable(written, entry, "a binding starts with its variable", error);
        else if (known)
            good = written_binds_twice(written, entry, variable, error);
        if (known && known != entry->term->args[1])
            written->rebound = entry->term;
        term_map_put(&bound, variable, entry->term->args[1]);
    }
    term_map_free(&bound);
    return good;
}

bool written_prepare(const struct written *written, struct task *task, term_vector *constraints,
                     struct diagnostic *error)
{
    struct problem more = {.source = written->source, .naming = written->naming};
    if (written->found.highest_numbered > more.naming.numbered)
        more.naming.numbered = written->found.highest_numbered;
    vector_append(&more.first_use, &written->found.first_use);
    for (size_t i = 0; i < written->entries.count; i++)
        problem_add_constraint(&more, written->entries.at[i].term, written->entries.at[i].offset);
    bool good = !more.constraints.count || task_check(task, &more, error);
    for (size_t i = 0; good && i < more.constraints.count; i++)
        vector_push(constraints, more.constraints.at[i]);
    problem_free(&more);
    return good;
}
