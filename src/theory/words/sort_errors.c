/* Input outside the theory, as an error with its place. */
#include <string.h>

#include "theory/words/words.h"

/* Reading again from many tokens of a long constraint must not take quadratic time. */
enum { MOST_BYTES_READ_AGAIN = 1 << 22 };

static bool may_start(const struct token *token, const struct term *term)
{
    const char *name = term->symbol->name;
    if (token->kind == TOKEN_NAME || token->kind == TOKEN_QUOTED)
        return (token->length == strlen(name) && memcmp(token->text, name, token->length) == 0) ||
               term_kind(term) == SYMBOL_LIST || term_kind(term) == SYMBOL_NIL;
    if (token->kind == TOKEN_STRING)
        return term_kind(term) == SYMBOL_WORD || term_is_variable(term);
    return token->kind == TOKEN_OPEN_LIST || token->kind == TOKEN_EMPTY;
}

static bool is_infix(const struct term *term)
{
    enum symbol_kind kind = term_kind(term);
    return term_arity(term) &&
           (kind_is_goal(kind) || (kind >= SYMBOL_ARROW && kind <= SYMBOL_TIMES));
}

static const struct term *leftmost_operand(const struct term *term)
{
    while (is_infix(term))
        term = term->args[0];
    return term;
}

/* Does the text at the offset start with the sought term? Inside a word, the offset moves to it. */
static bool read_again(struct terms *terms, const struct problem *problem, size_t *offset,
                       const struct term *sought, size_t *bytes_read)
{
    struct parser parser;
    struct diagnostic ignored;
    parser_open(&parser, terms, problem->source, *offset, problem->source->length, problem->naming,
                &ignored);
    const struct term *read = parse_expression(&parser);
    const struct symbol *symbol = sought->symbol;
    bool in_word = read && term_kind(leftmost_operand(read)) == SYMBOL_WORD &&
                   term_is_variable(sought) && symbol->index < parser.found.first_use.count &&
                   parser.found.first_use.at[symbol->index];
    bool found = in_word || (read && leftmost_operand(read) == sought);
    *bytes_read += parser.token.start - *offset;
    if (in_word)
        *offset = parser.found.first_use.at[symbol->index] - 1;
    parser_close(&parser);
    return found;
}

/* Terms are shared and keep no places, so the constraint's text is searched for the culprit. */
static size_t place_of(struct terms *terms, const struct problem *problem, struct sort_fault fault)
{
    size_t start = problem->offsets.at[fault.constraint], end = problem->source->length;
    for (size_t i = problem->offsets.count; i-- > fault.constraint;)
        if (problem->offsets.at[i] > start)
            end = problem->offsets.at[i];
    const struct term *sought = leftmost_operand(fault.culprit);
    /* Of two uses that conflict, the later one is where the reader stumbles. */
    bool wants_last = fault.kind == FAULT_TWO_LENGTHS || term_is_variable(sought);
    struct lexer lexer = lexer_open(problem->naming.syntax, problem->source, start, end, NULL);
    struct token token;
    size_t place = start, bytes_read = 0;
    for (lexer_next(&lexer, &token); token.kind > TOKEN_ERROR && bytes_read < MOST_BYTES_READ_AGAIN;
         lexer_next(&lexer, &token)) {
        size_t offset = token.start;
        if (!may_start(&token, sought) || !read_again(terms, problem, &offset, sought, &bytes_read))
            continue;
        place = offset;
        if (!wants_last)
            break;
    }
    lexer_close(&lexer);
    return place;
}

static void describe_wrong_sort(const struct source *source, size_t place, struct sort_fault fault,
                                const char *culprit, struct diagnostic *error)
{
    static const char *const sorts[] = {"", "an element", "a list", "a number"};
    static const char *const hints[] = {
        "", "an element is a constant or a variable: `words` has no lists of lists",
        "a list is [], [a | T], rcons(T, a), rev(T), a word such as \"abX\", or a variable",
        "a number is a numeral, length(T), s(N), a sum or a variable"};
    const char *name = fault.culprit->symbol->name;
    if (!term_is_variable(fault.culprit)) {
        diagnose(error, source, place, "`%s` is %s, but %s is needed here", culprit,
                 sorts[fault.found], sorts[fault.wanted]);
        diagnose_hint(error, "%s", hints[fault.wanted]);
    } else if (fault.found == SORT_ELEMENT && name_is_textbook_variable(name, strlen(name))) {
        diagnose(error, source, place, "`%s` is an element variable, but %s is needed here",
                 culprit, sorts[fault.wanted]);
        diagnose_hint(error, "in `words`, u to z stand for elements; use a capital here");
    } else {
        diagnose(error, source, place, "`%s` is used as %s and as %s", culprit, sorts[fault.found],
                 sorts[fault.wanted]);
        diagnose_hint(error, "a variable has one sort: element, list or number. Equations pass "
                             "it on, and in word notation a capital is a list");
    }
}

bool sorts_complain(struct terms *terms, const struct problem *problem, struct sort_fault fault,
                    struct diagnostic *error)
{
    static const struct {
        const char *complaint, *hint;
    } wordings[] = {
        [FAULT_SYMBOL] = {"is not a term of `words`",
                          "`words` has lists of constants and variables, rcons(T, a), rev(T), "
                          "length(T), s(N) and +; --calculus finite reads any symbol as free"},
        [FAULT_TWO_LISTS] = {"has two list variables",
                             "here a word has at most one list variable, once; --calculus nielsen "
                             "takes any number"},
        [FAULT_TWO_LENGTHS] = {"is a second unknown length in one sum",
                               "a side has at most one unknown, as in length(X) = length(Y) + 2"},
        [FAULT_OPEN_PERIOD] = {"is a list variable in a period or suffix",
                               "in periodic(X, P, S), P and S hold only letters, as in "
                               "periodic(X, [a, b], [a])"},
        [FAULT_HUGE_NUMBER] = {"has more digits than the limit of 18",
                               "lengths are exact up to that size"}};
    size_t place = place_of(terms, problem, fault);
    char *culprit = term_to_string(fault.culprit);
    if (fault.kind == FAULT_SORT) {
        describe_wrong_sort(problem->source, place, fault, culprit, error);
    } else {
        diagnose(error, problem->source, place, "`%s` %s", culprit, wordings[fault.kind].complaint);
        diagnose_hint(error, "%s", wordings[fault.kind].hint);
    }
    free(culprit);
    return false;
}
