#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "base/random.h"

/* The constraints as they print, then " for " and the variables. */
static char *reading_of(const char *bytes, size_t length)
{
    struct terms *terms = terms_new();
    struct source source;
    struct problem problem;
    struct diagnostic error;
    source_from_text(&source, "test", bytes, length);
    if (!problem_read(&problem, terms, library_syntax(&builtin_library), &source,
                      (struct reading){0}, &error))
        fail_with("%s: %zu:%zu: %s", source.text, error.line, error.column, error.message);
    struct buffer text = {0};
    for (size_t i = 0; i < problem.constraints.count; i++) {
        buffer_add(&text, i ? ", " : "");
        print_term(&text, problem.constraints.at[i], NULL);
    }
    for (size_t i = 0; i < problem.variables.count; i++)
        buffer_format(&text, "%s%s", i ? " " : " for ", problem.variables.at[i]->symbol->name);
    problem_free(&problem);
    source_free(&source);
    terms_free(terms);
    return buffer_take(&text);
}

static void assert_bytes_read(const char *bytes, size_t length, const char *expected)
{
    char *text = reading_of(bytes, length);
    if (strcmp(text, expected) != 0)
        fail_with("%s reads as %s, not %s", bytes, text, expected);
    free(text);
}

static void assert_reads(const char *text, const char *expected)
{
    assert_bytes_read(text, strlen(text), expected);
}

#define ASSERT_ALL_READ(expected, ...)               \
    do {                                             \
        const char *const texts[] = {__VA_ARGS__};   \
        for (size_t i = 0; i < COUNT_OF(texts); i++) \
            assert_reads(texts[i], expected);        \
    } while (0)

TEST(constraints_are_separated_in_many_ways)
{
    ASSERT_ALL_READ("X = a, Y = b for X Y", "X = a, Y = b", "X = a; Y = b", "X = a & Y = b",
                    "X = a ∧ Y = b", "X = a and Y = b", "X = a. Y = b.", "X = a\nY = b",
                    "{X = a, Y = b}", "{ X = a\n Y = b }.", "?- X = a, Y = b.", "X =\n a,\nY\n = b",
                    "% one\nX = a # two\n/* three\n */ Y = b");
}

TEST(each_sign_has_its_other_spellings)
{
    ASSERT_ALL_READ("X = a for X", "X =? a", "X ≐ a", "X ≟ a", "X ≈ a", "X = a()",
                    "X\u00A0=\u00A0a");
    ASSERT_ALL_READ("X != a for X", "X ≠ a", "X neq a", "dif(X, a)", "X \\= a");
    ASSERT_ALL_READ("a in S, b nin S for S", "a ∈ S, b ∉ S", "a in S, b notin S");
    ASSERT_ALL_READ("a <= X for X", "a ⊆ X", "X >= a", "X ⊇ a");
    assert_reads("X ∦ Y, X ⊈ ∅", "X meets Y, nonempty(X) for X Y");
    assert_reads("X = Y = a", "X = Y, Y = a for X Y");
}

TEST(each_aggregate_has_its_other_spellings)
{
    ASSERT_ALL_READ("X = {} for X", "X = {}", "X = ∅");
    assert_reads("X = []", "X = [] for X");
    assert_reads("X = bag{}", "X = bag{} for X");
    assert_reads("X = clist[]", "X = clist[] for X");
    assert_reads("X = nil", "X = nil for X");
    assert_answers("mixed", "[] = {}, {} = bag{}, bag{} = clist[], clist[] = nil, nil = ∅", "{}");
    ASSERT_ALL_READ("{a, b | S} = T for S T", "{a, b / S} = T", "S with b with a = T",
                    "{a | {b | S}} = T");
    assert_reads("⦃a, b | M⦄ = ⟦a | C⟧", "bag{a, b | M} = clist[a | C] for M C");
    assert_reads("X : 1, X[2]Y, X{g, f, g}, Y{}", "X : 1, X[2]Y, X{f, g}, Y{} for X Y");
}

TEST(infix_terms_group_as_in_mathematics)
{
    assert_reads("A → (B → C) = (A × B) + C − D", "A -> B -> C = A * B + C - D for A B C D");
    assert_reads("(A -> B) -> C = A * (B + C)", "(A -> B) -> C = A * (B + C) for A B C");
    assert_reads("A –> B = A - (B - C)", "A -> B = A - (B - C) for A B C");
    assert_reads("X = ((a), (b, c))", "X = (a, (b, c)) for X");
}

TEST(textbook_variables_are_recognised)
{
    assert_reads("f(x, a) = f(b, y)", "f(x, a) = f(b, y) for x y");
    assert_reads("Knows(John, x) = Knows(y, Jane)", "Knows(John, x) = Knows(y, Jane) for x y");
    assert_reads("f(x₁, x_2, x') = f(z, z, z)", "f(x₁, x_2, x') = f(z, z, z) for x₁ x_2 x' z");
    assert_reads("f(X, x) = P(X)", "f(X, x) = P(X) for X");
    assert_reads(":- vars(x). f(X, x) = f(?y, y)", "f(X, x) = f(?y, y) for X x ?y");
    assert_reads("f(_, _, _1) = Я", "f(_2, _3, _1) = Я for _1 Я");
}

TEST(terms_with_no_sign_are_terms_to_unify)
{
    ASSERT_ALL_READ("f(X) = f(a) for X", "f(X), f(a)", "f(X) vs f(a)", "f(X) and f(a)",
                    "{f(X), f(a)}", "Unify(f(X), f(a))", "f(X)  f(a)", "f(X)\nf(a)",
                    "Unify f(X) and f(a)", "Find the mgu of f(X) and f(a)", "Solve f(X) = f(a)",
                    "Compute a most general unifier for {f(X), f(a)}",
                    "Unify the terms f(X) and f(a).");
    assert_reads("Unify a and X", "a = X for X");
    assert_reads("{f(X), f(a), Y}", "f(X) = f(a), f(a) = Y for X Y");
}

TEST(what_is_ambiguous_is_refused_with_its_cause)
{
    assert_bad_input(NULL, "f X = f a", "1:3", "no sign between them");
    assert_bad_input(NULL, "X = f(a b)", "1:9", "expected `,` or `)`");
    assert_bad_input(NULL, "f(X), f(a)\ng(Y), g(b)", "2:1", "not clear which");
    assert_bad_input(NULL, "X = a, f(Y)", "1:8", "not a constraint");
    assert_bad_input(NULL, "X == a", "1:3", "==");
    assert_bad_input(NULL, "f(X1, ..., Xn) = Y", "1:7", "expected a term");
    assert_bad_input(NULL, "X = '+", "1:5", "not closed");
    assert_bad_input(NULL, "X = a /* b", "1:7", "never closed");
    assert_bad_input(NULL, "X = \\frac{a}{b}", "1:5", "unknown LaTeX command");
    assert_bad_input(NULL, "% nothing\n", "1:1", "no constraint");
    assert_bad_input(NULL, ":- calculus(finit).\nX = a", "1:13", "no calculus");
    assert_bad_input("finite", "X = a,\n  Y = {a}", "2:7", "`sets` has");
}

TEST(latex_from_lecture_notes_is_read)
{
    assert_reads("$\\{ f(x_{1}, a) \\doteq f(b, x_2) \\}$", "f(x_1, a) = f(b, x_2) for x_1 x_2");
    assert_reads("a \\in S \\wedge b \\notin \\{ a \\mid S \\}", "a in S, b nin {a | S} for S");
    assert_reads("\\begin{align*} X &\\stackrel{?}{=} \\mathit{nat} \\to Y \\\\\n Y &\\neq "
                 "\\emptyset \\end{align*}",
                 "X = nat -> Y, Y != {} for X Y");
}

static void assert_reads_as_utf16(const char *text, bool high_first, bool marked,
                                  const char *expected)
{
    struct buffer bytes = {0};
    buffer_add(&bytes, !marked ? "" : high_first ? "\xFE\xFF" : "\xFF\xFE");
    for (; *text; text++) {
        const char unit[] = {'\0', *text, '\0'};
        buffer_add_text(&bytes, unit + !high_first, 2);
    }
    assert_bytes_read(bytes.bytes, bytes.length, expected);
    buffer_free(&bytes);
}

TEST(encodings_and_line_ends_make_no_difference)
{
    const char *clean = "X = 'a b', Y = b for X Y";
    ASSERT_ALL_READ(clean, "X = 'a b'\r\nY = b\r\n", "X = 'a b'\rY = b",
                    "\xEF\xBB\xBFX = 'a b'\nY = b", "% M\xFCller\nX = 'a b'\nY = b",
                    "X = ‘a b’\nY = b", "X =\240\221a b\222\nY = b");
    for (int variant = 0; variant < 4; variant++)
        assert_reads_as_utf16("X = 'a b'\r\nY = b\r\n", variant & 1, variant & 2, clean);
    assert_reads("e\u0301 = \u00E9", "é = é");
}

static void add_random_term(struct buffer *text, struct random *random, size_t depth)
{
    static const char *const leaves[] = {"X",   "Y'",    "a",       "0",      "-3",
                                         "'A'", "'a b'", "'it''s'", "'\\\\'", "'='",
                                         "[]",  "'nil'", "'x'",     "'_'",    "''"};
    static const char *const shapes[][3] = {
        {"f(", ", ", ")"},  {"[", " | ", "]"}, {"{", ", ", "}"},  {"bag{", " | ", "}"},
        {"(", " -> ", ")"}, {"(", " - ", ")"}, {"(", " * ", ")"}, {"'+'(", ", ", ")"}};
    if (!depth || !random_below(random, 3)) {
        buffer_add(text, leaves[random_below(random, COUNT_OF(leaves))]);
        return;
    }
    const char *const *shape = shapes[random_below(random, COUNT_OF(shapes))];
    for (size_t i = 0; i < 2; i++) {
        buffer_add(text, shape[i]);
        add_random_term(text, random, depth - 1);
    }
    buffer_add(text, shape[2]);
}

TEST(what_is_printed_reads_back_as_the_same_term)
{
    struct random random = {1};
    for (int round = 0; round < 2000; round++) {
        struct buffer text = {0};
        buffer_add(&text, "Z = ");
        add_random_term(&text, &random, 4);
        struct task *task = open_task("mixed", text.bytes);
        buffer_truncate(&text, 0);
        print_term(
            &text, task->problem.constraints.at[0],
            &(struct print_options){.notation = round % 2 ? NOTATION_ASCII : NOTATION_UNICODE});
        struct source printed;
        struct problem again;
        struct diagnostic error;
        source_from_string(&printed, "printed", text.bytes);
        if (!task_read_more(task, &printed, 0, &again, &error) ||
            again.constraints.at[0] != task->problem.constraints.at[0])
            fail_with("%s is printed as %s", task->source.text, text.bytes);
        problem_free(&again);
        source_free(&printed);
        task_free(task);
        buffer_free(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(constraints_are_separated_in_many_ways),
        cmocka_unit_test(each_sign_has_its_other_spellings),
        cmocka_unit_test(each_aggregate_has_its_other_spellings),
        cmocka_unit_test(infix_terms_group_as_in_mathematics),
        cmocka_unit_test(textbook_variables_are_recognised),
        cmocka_unit_test(terms_with_no_sign_are_terms_to_unify),
        cmocka_unit_test(what_is_ambiguous_is_refused_with_its_cause),
        cmocka_unit_test(latex_from_lecture_notes_is_read),
        cmocka_unit_test(encodings_and_line_ends_make_no_difference),
        cmocka_unit_test(what_is_printed_reads_back_as_the_same_term),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
