#include "theory/clpset/clpset.h"

#include "syntax/build.h"

/* forall = "forall" "(" term "in" term "," goal {"," goal} ")"
 * Whether the first term is a variable is only known once the whole text is read. */
static const struct term *build_forall(struct parser *parser, const struct operand *contents,
                                       size_t count, size_t offset)
{
    const struct term *range = contents[0].term;
    const struct term *body = build_conjunction(parser, contents + 1, count - 1, offset);
    const struct term *args[] = {range->args[0], range->args[1], body};
    return body ? build_binder(parser, SYMBOL_FORALL, 3, args, offset) : NULL;
}

static bool is_field(const struct parser *parser, const struct term *value)
{
    return !parser->naming.pattern &&
           (term_is_variable(value) ||
            name_is_numeral(value->symbol->name, strlen(value->symbol->name)));
}

/* {X in S : G} is {X : X in S, G}. */
static const struct term *build_collect(struct parser *parser, const struct operand *contents,
                                        size_t count, size_t offset)
{
    const struct term *first = contents[0].term;
    bool has_range = term_kind(first) == SYMBOL_IN;
    if (is_field(parser, contents[1].term) || term_kind(contents[count - 1].term) == SYMBOL_SORT) {
        parser_fail(parser, offset, "this is a record in braces, which unistep does not read");
        parser_hint(parser, "write it as a feature structure: [name=X, age=25]");
        return NULL;
    }
    const struct term *parts[] = {
        has_range ? first->args[0] : first,
        build_conjunction(parser, contents + !has_range, count - !has_range, offset)};
    return parts[1] ? build_binder(parser, SYMBOL_COLLECT, 2, parts, offset) : NULL;
}

/* Where they hold a constraint, these names of {log} cannot be the program's own. */
static bool build_setlog(struct parser *parser, const struct bracket *bracket,
                         const struct operand *contents, size_t count, const struct term **term)
{
    const char *name = bracket->name;
    size_t length = bracket->name_length, offset = bracket->offset;
    *term = NULL;
    if (names_include("naf", name, length)) {
        const struct term *goal = build_conjunction(parser, contents, count, offset);
        *term = goal ? build_builtin(parser, SYMBOL_NOT, 1, &goal, offset) : NULL;
    } else if (names_include("exists", name, length) && count > 1) {
        const struct term *goal = build_conjunction(parser, contents + 1, count - 1, offset);
        parser->found.anonymous = true;
        if (goal && !(*term = setlog_exists(parser->terms, &parser->naming.numbered,
                                            contents[0].term, goal))) {
            parser_fail(parser, offset, EXISTS_NEEDS_VARIABLE);
            parser_hint(parser, EXISTS_EXAMPLE);
        }
    } else if (names_include("ris neg", name, length)) {
        parser_fail(parser, offset, "`%.*s` belongs to {log}, and unistep does not have it",
                    (int)length, name);
        parser_hint(parser, name[0] == 'r' ? "write an intensional set as {X : X in S & goal}"
                                           : "write nin, != or not");
    } else {
        return false;
    }
    return true;
}

static bool build(struct parser *parser, const struct bracket *bracket,
                  const struct operand *contents, size_t count, const struct term **term)
{
    bool is_call = bracket->kind == BRACKET_CALL && !bracket->quoted;
    if (is_call && !parser->naming.pattern && build_setlog(parser, bracket, contents, count, term))
        return true;
    bool is_forall = is_call && count > 1 && term_kind(contents[0].term) == SYMBOL_IN &&
                     names_include("forall foreach", bracket->name, bracket->name_length);
    bool is_collect = bracket->has_colon && bracket->opener->sign->kind == SYMBOL_SET;
    if (is_forall || is_collect)
        *term =
            (is_forall ? build_forall : build_collect)(parser, contents, count, bracket->offset);
    return is_forall || is_collect;
}

static const struct term *print(struct buffer *out, const struct term *term, size_t index,
                                enum notation notation)
{
    static const char *const collect[] = {"{", " : ", "}"};
    const char *const forall[] = {"forall(", notation == NOTATION_UNICODE ? " ∈ " : " in ", ", ",
                                  ")"};
    buffer_add(out, (term_kind(term) == SYMBOL_FORALL ? forall : collect)[index]);
    return index < term_arity(term) ? term->args[index] : NULL;
}

const struct syntax_extension binder_notation = {
    .kinds = KIND_BIT(SYMBOL_FORALL) | KIND_BIT(SYMBOL_COLLECT),
    .noun = "programs",
    .build = build,
    .print = print,
};
