/* Whatever a style prints reads back under it as the same term. The terms are built, not read. */
#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "base/random.h"

enum { MOST_ARGUMENTS = 3 };

static const char own_style[] = "style own\n"
                                "variables p-t A-C\n"
                                "equation ≟ =?\n"
                                "infix ++ 500 right\n"
                                "  shows ⊕\n"
                                "infix o 300\n"
                                "prefix @ 250\n"
                                "brackets << >>\n";

/* Each name is a variable in some style, or in none. */
static const char *const names[] = {
    "X",   "Xs",  "A",  "John", "Int", "a",   "p",    "x",   "x₁",   "y'",  "t1", "int",
    "α",   "'a",  "?c", "_r",   "作",  "a b", "it's", "\\",  "=",    "->",  "~",  "",
    "nil", "not", "in", "is",   "and", "o",   "with", "mod", "list", "bag", "%",  "()"};
static const char *const numerals[] = {"0", "7", "-3", "2.5"};
static const char *const functions[] = {"f", "Maybe", "list", "x", "t", "a b", "not", "+", "in"};

struct builder {
    struct terms *terms;
    const struct syntax *syntax;
    struct random *random;
};

static const struct term *plain(const struct builder *builder, const char *name, size_t arity,
                                const struct term *const *args)
{
    struct symbol *symbol = symbol_intern(builder->terms, SYMBOL_PLAIN, name, strlen(name), arity);
    return term_make(builder->terms, symbol, args);
}

/* Whether a name needs quotes is kept with its symbol by the reader, so those are read. */
static const struct term *read_term(const struct builder *builder, const char *text)
{
    struct source source;
    struct parser parser;
    struct diagnostic error;
    source_from_string(&source, "name", text);
    parser_open(&parser, builder->terms, &source, 0, source.length,
                (struct naming){builder->syntax}, &error);
    const struct term *term = parse_expression(&parser);
    if (!term)
        fail_with("%s cannot read %s: %s", builder->syntax->style, text, error.message);
    parser_close(&parser);
    source_free(&source);
    return term;
}

static const struct term *quoted(const struct builder *builder, const char *name, size_t arity,
                                 const struct term *const *args)
{
    struct buffer text = {0};
    buffer_add_char(&text, '\'');
    for (; *name; name++)
        *name & 0x80 ? buffer_add_char(&text, *name) : buffer_format(&text, "\\x%x\\", *name);
    buffer_add_char(&text, '\'');
    for (size_t i = 0; i < arity; i++)
        buffer_format(&text, "%s0%s", i ? ", " : "(", i + 1 == arity ? ")" : "");
    const struct symbol *symbol = read_term(builder, text.bytes)->symbol;
    buffer_free(&text);
    return term_make(builder->terms, symbol, args);
}

static const struct term *random_leaf(const struct builder *builder)
{
    const char *name = names[random_below(builder->random, COUNT_OF(names))];
    const char *numeral = numerals[random_below(builder->random, COUNT_OF(numerals))];
    size_t length = strlen(name);
    bool is_variable = length && variable_rule_has(&builder->syntax->variables, name, length) &&
                       (name[0] == '\'' || name[0] == '?' || name_is_one_token(name, length)) &&
                       !names_include("nil not in is and with mod", name, length);
    switch (random_below(builder->random, 8)) {
    case 0:
        return read_term(builder, numeral);
    case 1:
        return quoted(builder, numeral, 0, NULL);
    case 2:
        return read_term(builder, "{}");
    case 3:
        return quoted(builder, name, 0, NULL);
    default:
        return is_variable ? term_variable(builder->terms, name) : quoted(builder, name, 0, NULL);
    }
}

/* Not a constraint's sign, nor one that a later sign replaces, as Haskell's [a] does the list's. */
static bool builds_term(const struct syntax *syntax, size_t place)
{
    const struct sign *sign = syntax->signs.at[place];
    for (size_t i = place + 1; i < syntax->signs.count; i++)
        if (syntax->signs.at[i]->role == sign->role &&
            strcmp(syntax->signs.at[i]->text[0], sign->text[0]) == 0)
            return false;
    return sign->role <= SIGN_BRACKETS && !sign->is_alias && sign->priority < PRIORITY_RELATION;
}

static const struct term *with_random_sign(const struct builder *builder,
                                           const struct term *const *args, size_t arity)
{
    size_t place, several = arity < 2 ? 2 : arity;
    do
        place = random_below(builder->random, builder->syntax->signs.count);
    while (!builds_term(builder->syntax, place));
    const struct sign *sign = builder->syntax->signs.at[place];
    if (sign->role == SIGN_BRACKETS && !sign->tails)
        arity = sign->text[0][0] == '(' ? several : arity;
    else
        arity = sign->grouping == GROUPS_FLAT ? several : sign->role == SIGN_PREFIX ? 1 : 2;
    return sign->kind == SYMBOL_PLAIN ? plain(builder, sign->name, arity, args)
                                      : term_builtin(builder->terms, sign->kind, arity, args);
}

static const struct term *random_term(const struct builder *builder, size_t depth)
{
    if (!depth || !random_below(builder->random, 4))
        return random_leaf(builder);
    const struct term *args[MOST_ARGUMENTS];
    for (size_t i = 0; i < MOST_ARGUMENTS; i++)
        args[i] = random_term(builder, depth - 1);
    size_t arity = 1 + random_below(builder->random, MOST_ARGUMENTS);
    if (random_below(builder->random, 3))
        return with_random_sign(builder, args, arity);
    return quoted(builder, functions[random_below(builder->random, COUNT_OF(functions))], arity,
                  args);
}

static bool reads_back(struct task *task, const struct term *constraint,
                       const struct print_options *options)
{
    struct buffer text = {0};
    struct source source;
    struct problem again;
    struct diagnostic error;
    print_term(&text, constraint, options);
    source_from_string(&source, "printed", text.bytes);
    bool is_read = problem_read_with(&again, task->terms, &source, task->problem.naming, &error);
    bool is_same = is_read && again.constraints.count == 1 && again.constraints.at[0] == constraint;
    if (!is_same)
        print_error("%s prints %s\n  %s\n", task->problem.naming.syntax->style, text.bytes,
                    is_read ? "which is read as another term" : error.message);
    if (is_read)
        problem_free(&again);
    source_free(&source);
    buffer_free(&text);
    return is_same;
}

/* Small terms come first, so that the first fault is easy to read. */
static bool style_reads_back(const struct source *style)
{
    static const struct print_options ways[] = {
        {.notation = NOTATION_ASCII}, {.notation = NOTATION_UNICODE}, {.is_plain = true}};
    struct random random = {1};
    struct task *task = open_task_with(&(struct task_options){.style = style}, "{} = {}");
    struct builder builder = {task->terms, task->problem.naming.syntax, &random};
    size_t rounds = test_rounds(3000), faults = 0;
    for (size_t round = 0; round < rounds && faults < 10; round++) {
        const struct term *left = random_term(&builder, 1 + 3 * round / rounds);
        const struct term *right = random_term(&builder, 3 * round / rounds);
        const struct term *constraint =
            term_pair(task->terms, round % 4 ? SYMBOL_EQUAL : SYMBOL_UNEQUAL, left, right);
        size_t way = 0;
        while (way < COUNT_OF(ways) && reads_back(task, constraint, &ways[way]))
            way++;
        faults += way < COUNT_OF(ways);
    }
    task_free(task);
    return !faults;
}

TEST(what_a_built_in_style_prints_reads_back)
{
    struct source style;
    size_t count = 0, good = 0;
    for (; style_builtin_at(count, &style); count++)
        good += style_reads_back(&style);
    assert_true(count >= 5);
    assert_int_equal(good, count);
}

TEST(what_a_style_with_signs_of_its_own_prints_reads_back)
{
    struct source style;
    source_from_string(&style, "own.style", own_style);
    assert_true(style_reads_back(&style));
    source_free(&style);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_a_built_in_style_prints_reads_back),
        cmocka_unit_test(what_a_style_with_signs_of_its_own_prints_reads_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
