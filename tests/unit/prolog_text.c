/* Reading and writing Prolog text. SWI-Prolog is the judge of the random tests. */
#include "support/support.h"

#include <unistd.h>

#include "base/memory.h"
#include "base/random.h"
#include "theory/prolog/grammar.h"
#include "theory/prolog/read.h"
#include "theory/prolog/write.h"

#define OPERATORS \
    ":- op(200, xf, !), op(300, yf, done), op(700, xfx, [likes, ===>]), op(650, fy, no).\n"

struct file {
    struct terms *terms;
    struct syntax *syntax;
    struct prolog_text text;
    struct diagnostic error;
    struct buffer out;
    bool is_good;
};

static struct file open_file(const char *text)
{
    struct file file = {terms_new(), prolog_syntax(syntax_core())};
    struct source source;
    file.terms->syntax = file.syntax;
    source_from_string(&source, "course.pl", text);
    file.is_good = prolog_read(&file.text, file.terms, file.syntax, &source, &file.error);
    source_free(&source);
    return file;
}

static void close_file(struct file *file)
{
    prolog_text_free(&file->text);
    buffer_free(&file->out);
    terms_free(file->terms);
    syntax_free(file->syntax);
}

/* NULL on bad input. */
static const struct term *read_more(struct file *file, const char *text)
{
    struct source source;
    struct buffer query = {0};
    buffer_format(&query, "?- t((%s\n)).", text);
    source_from_string(&source, "query", query.bytes);
    bool good = prolog_read_query(&file->text, file->terms, file->syntax, &source, &file->error);
    source_free(&source);
    buffer_free(&query);
    return good ? vector_last(&file->text.sentences).term->args[0] : NULL;
}

static const char *printed(struct file *file, const struct term *term, struct print_options options)
{
    buffer_truncate(&file->out, 0);
    print_term(&file->out, term, &options);
    return buffer_string(&file->out);
}

static void assert_reads(const char *text, const char *expected)
{
    static const char *const marks[] = {"", ":- ", "?- "};
    struct file file = open_file(text);
    if (!file.is_good)
        fail_with("%s: %s", text, file.error.message);
    for (size_t i = 0; i < file.text.sentences.count; i++) {
        const struct prolog_sentence *sentence = &file.text.sentences.at[i];
        if (sentence->is_done)
            continue;
        buffer_format(&file.out, "%s%s", file.out.length ? " " : "", marks[sentence->role]);
        print_term(&file.out, sentence->term, NULL);
        buffer_add_char(&file.out, '.');
    }
    assert_string_equal(buffer_string(&file.out), expected);
    close_file(&file);
}

static void assert_refused(const char *text, const char *place, const char *words)
{
    struct file file = open_file(text);
    buffer_format(&file.out, "%zu:%zu: %s; %s", file.error.line, file.error.column,
                  file.error.message, file.error.hint);
    if (file.is_good || strncmp(file.out.bytes, place, strlen(place)) != 0 ||
        !strstr(file.out.bytes, words))
        fail_with("%s gives %s", text, file.is_good ? "no error" : file.out.bytes);
    close_file(&file);
}

TEST(a_file_is_clauses_directives_and_queries)
{
    assert_reads("\xEF\xBB\xBF% caf\xE9\r\n:- dynamic foo/1, bar/2.\r\n/* a. */ p(nil,[],{}).%x\r\n"
                 "q(X):-X>0,\\+p(X,_,_);X= -1.\r\n?-q(1).\r\nq(2)?\r\n?q(3).\r\nlast",
                 ":- dynamic foo/1, bar/2. p(nil, [], {}). "
                 "q(X) :- X > 0, \\+ p(X, _1, _2) ; X = -1. ?- q(1). ?- q(2). ?- q(3). last.");
    assert_reads("p(_, _7, _).", "p(_8, _7, _9).");
    assert_reads("main() :- on(X, table), X \\= table, table = X.",
                 "main :- on(X, table), X \\= (table), (table) = X.");
    assert_reads("a.\nend_of_file.\nanything ' at all", "a.");
    assert_reads(" % nothing\n", "");
}

TEST(a_sentence_has_its_place_and_its_variables)
{
    struct file file = open_file("a.  p(Y, _, X, Y) :- q(_Z) . b");
    const struct prolog_sentence *rule = &file.text.sentences.at[1];
    assert_int_equal(rule->offset, 4);
    assert_int_equal(rule->end, 26);
    const struct term *names = term_sequence(file.terms, rule->variables.count, rule->variables.at);
    assert_string_equal(printed(&file, names, (struct print_options){0}), "Y, X, _Z");
    close_file(&file);
}

TEST(a_file_says_how_it_is_read)
{
    assert_reads(OPERATORS "ann likes no bo. p(3!, 4! done).", "ann likes no bo. p(3!, 4! done).");
    assert_reads("?- op(700, xfx, <=). p(1 <= 2).", "p(1 <= 2).");
    assert_reads(":- op(200, xfy, ?). p(a ? b).", "p(a?b).");
    assert_reads(":- module(m, [op(700, xfx, of)]). a of b.",
                 ":- module(m, [op(700, xfx, of)]). a of b.");
    assert_reads(":- use_module(library(clpfd)). p(X) :- X in 1..3.",
                 ":- use_module(library(clpfd)). p(X) :- X in 1..3.");
    assert_reads("p(\"ab\"). :- set_prolog_flag(double_quotes, chars). p(\"ab\", `a`).",
                 "p(\"ab\"). p([a, b], [97]).");
    struct file file = open_file(":- op(1300, xfx, a).");
    assert_non_null(strstr(file.text.notes.at[0], "from 0 to 1200"));
    close_file(&file);
}

TEST(the_types_of_constants_never_mix)
{
    struct file file =
        open_file("p(1, '1', \"1\", 1.0, '1.0', [], '[]', '\"1', -1, '-1', X, [1]).");
    const struct term *p = file.text.sentences.at[0].term;
    static const enum prolog_type types[] = {PROLOG_INTEGER, PROLOG_ATOM,     PROLOG_STRING,
                                             PROLOG_FLOAT,   PROLOG_ATOM,     PROLOG_NIL,
                                             PROLOG_ATOM,    PROLOG_ATOM,     PROLOG_INTEGER,
                                             PROLOG_ATOM,    PROLOG_VARIABLE, PROLOG_COMPOUND};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        assert_int_equal(prolog_type_of(p->args[i]), types[i]);
    prolog_write(&file.out, p, PROLOG_WRITE, 0);
    assert_string_equal(file.out.bytes, "p(1,1,1,1.0,1.0,[],[],\"1,-1,-1,X,[1])");
    int64_t value;
    assert_true(prolog_as_integer(read_more(&file, "-9223372036854775808"), &value));
    assert_true(value == INT64_MIN);
    assert_false(prolog_as_integer(read_more(&file, "9223372036854775808"), &value));
    assert_ptr_equal(prolog_number(file.terms, "-01", 3), p->args[8]);
    assert_null(prolog_number(file.terms, "1a", 2));
    close_file(&file);
}

TEST(grammar_rules_become_clauses)
{
    assert_reads("s --> np, vp.", "s(S0, S) :- np(S0, S1), vp(S1, S).");
    assert_reads("det --> [the]. e --> []. ab --> \"ab\".",
                 "det([the|S], S). e(S, S). ab([97, 98|S], S).");
    assert_reads("n(S) --> [S], {noun(S)}, !.",
                 "n(S, S0, S1) :- S0 = [S|S2], noun(S), !, S2 = S1.");
    assert_reads("a(G) --> \\+ b, call(G, 1) | G.",
                 "a(G, S0, S) :- \\+ b(S0, S1), call(G, 1, S0, S) ; phrase(G, S0, S).");
    assert_reads("a --> b -> [] ; c.", "a(S0, S) :- b(S0, S1) -> S1 = S ; c(S0, S).");
    assert_reads("peek(X), [X] --> [X].", "peek(X, S0, S) :- S0 = [X|S1], S = [X|S1].");
    struct file file = open_file("");
    const struct term *culprit, *nil = term_nil(file.terms);
    const struct term *goal =
        grammar_goal(file.terms, read_more(&file, "a, [b]"), read_more(&file, "L"), nil,
                     &file.text.numbered, &culprit);
    assert_string_equal(printed(&file, goal, (struct print_options){0}), "a(L, _1), _1 = [b]");
    close_file(&file);
}

TEST(an_error_has_its_place_and_a_hint)
{
    assert_refused("p(a)\np(b).", "1:5:", "a dot ends a clause");
    assert_refused("p :- q,\nr :- s.", "2:3:", "lack its dot");
    assert_refused("p (a).", "1:3:", "leave out the space");
    assert_refused("Likes(a, b).", "1:1:", "small letter");
    assert_refused("Rain :- wet.", "1:1:", "small letter");
    assert_refused("p(X) :- X => 1.", "1:11:", "as >=");
    assert_refused("p(X) :- X <= 1.", "1:11:", "as =<");
    assert_refused("p(X) :- X != 1.", "1:11:", "\\=");
    assert_refused("p(X) :- not q(X).", "1:13:", "\\+ Goal");
    assert_refused("p(X) :- X=-1.", "1:10:", "between = and -");
    assert_refused("p(X) :- 1 < X < 3.", "1:15:", "two goals");
    assert_refused("p(X) => q(X).", "1:1:", "Head :- Body");
    assert_refused("p(a).q(b).", "1:5:", "must follow the dot");
    assert_refused("p(a, f(b).\nq.", "1:2:", "not closed");
    assert_refused("p(a)).", "1:5:", "closes no bracket");
    assert_refused("p([a, b).", "1:8:", "expected `]`");
    assert_refused("p([a | b, c]).", "1:9:", "rest of the list");
    assert_refused("p :- q, .", "1:9:", "comma too many");
    assert_refused("p('it).\nq('s').", "1:3:", "not closed on its line");
    assert_refused("p('C:\\dir').", "1:6:", "write \\\\");
    assert_refused("p(‘a’).", "1:3:", "plain quotes");
    assert_refused("p. /* q.", "1:4:", "*/");
    assert_refused("p(1e999).", "1:3:", "too large");
    assert_refused("a --> b, 3.", "1:1:", "`3` cannot stand");
}

TEST(marks_and_budgets_work_inside_operators)
{
    struct file file = open_file("");
    extent_vector extents = {0};
    const struct term *sum = read_more(&file, "a+b");
    struct print_options marking = {.extents = &extents, .marked = &sum, .marked_count = 1};
    assert_string_equal(printed(&file, read_more(&file, "X is 2*(a+b)"), marking),
                        "X is 2 * (a + b)");
    assert_true(extents.count == 1 && extents.at[0].start == 9 && extents.at[0].end == 16);
    for (size_t i = 0; i < 100; i++)
        sum = term_make(file.terms, sum->symbol, (const struct term *[]){sum, sum});
    assert_non_null(
        strstr(printed(&file, sum, (struct print_options){.budget = 40}), "more symbols"));
    vector_free(&extents);
    close_file(&file);
}

TEST(depth_costs_no_stack)
{
    static const char *const nests[][2] = {{"f(", ")"}, {"[", "]"}, {"\\+ ", ""},
                                           {"a, ", ""}, {"", "-a"}, {"(", " ; a)"}};
    for (size_t n = 0; n < COUNT_OF(nests); n++) {
        struct buffer text = {0};
        buffer_add(&text, "s --> ");
        for (size_t i = 0; i <= 200000; i++)
            buffer_add(&text, i == 100000 ? "a" : nests[n][i > 100000]);
        struct file file = open_file(text.bytes);
        assert_true(file.is_good);
        const struct term *clause = file.text.sentences.at[0].term;
        assert_ptr_equal(read_more(&file, printed(&file, clause, (struct print_options){0})),
                         clause);
        close_file(&file);
        buffer_free(&text);
    }
}

static const char *const names[] = {
    "a",     "f",       "-",  "-",     "+",     "*",     "^",   "**", "=",
    "\\+",   "\\",      ":-", "','",   ";",     "->",    "mod", "is", "'|'",
    "{}",    "dynamic", "!",  "done",  "likes", "no",    "$",   ":",  "'B'",
    "'a b'", "'1'",     "''", "'[|]'", "===>",  "'\\n'", "été", "#",  "'it''s'"};
static const char *const leaves[] = {
    "X",    "_Y",    "0",  "7",   "-3",         "1.5",         "-2e20", "1e-7",  "0.1e3", "0'a",
    "0x1F", "2'101", "[]", "[a]", "\"s\\\"'\"", "'\\x1\\\\t'", "1_000", "1 000", "[X|X]"};

static void add_random_term(struct buffer *out, struct random *random, size_t depth)
{
    size_t arity = depth ? (random_below(random, 7) + 1) / 3 + !random_below(random, 12) : 0;
    bool is_leaf = !arity && random_below(random, 2);
    buffer_add(out, is_leaf ? leaves[random_below(random, COUNT_OF(leaves))]
                            : names[random_below(random, COUNT_OF(names))]);
    for (size_t i = 0; i < arity; i++) {
        buffer_add(out, i ? "," : "(");
        add_random_term(out, random, depth - 1);
    }
    buffer_add(out, arity ? ")" : "");
}

static void add_random_tokens(struct buffer *out, struct random *random)
{
    static const char *const groups[] = {"(a,b)", "f(a)", "{a}", "(-)", ",", "|", "a", "1"};
    for (size_t count = 2 + random_below(random, 5); count-- > 0;) {
        size_t kind = random_below(random, 4);
        /* With one space, SWI-Prolog would read 1 7 as 17. */
        buffer_format(out, "%s  ",
                      kind == 0   ? leaves[random_below(random, COUNT_OF(leaves))]
                      : kind == 1 ? groups[random_below(random, COUNT_OF(groups))]
                                  : names[random_below(random, COUNT_OF(names))]);
    }
}

TEST(what_is_printed_reads_back)
{
    struct file file = open_file(OPERATORS);
    struct random random = {1};
    for (size_t round = 0; round < test_rounds(20000); round++) {
        buffer_truncate(&file.out, 0);
        add_random_term(&file.out, &random, 4);
        const struct term *term = read_more(&file, file.out.bytes);
        if (!term)
            fail_with("%s: %s", file.out.bytes, file.error.message);
        if (read_more(&file, printed(&file, term, (struct print_options){.is_tight = round % 2})) !=
            term)
            fail_with("%s does not read back", file.out.bytes);
    }
    close_file(&file);
}

/* What the program's `main` writes. The path is a template for mkstemp; close with pclose. */
static FILE *run_swipl(const char *program, const char *input, char *path)
{
    char command[256];
    FILE *file = fdopen(mkstemp(path), "w");
    if (!file)
        fail_with("cannot write %s", path);
    fprintf(file, ":- encoding(utf8).\n%s", program);
    fclose(file);
    snprintf(command, sizeof command, "%s.in", path);
    if (!(file = fopen(command, "w")))
        fail_with("cannot write %s", command);
    fputs(input, file);
    fclose(file);
    snprintf(command, sizeof command,
             "p=%s; LC_ALL=C.UTF-8 swipl -q -f none -g main -t halt $p <$p.in; rm $p $p.in", path);
    return popen(command, "r"); // NOLINT(cert-env33-c)
}

/* For each line, the term as it is written with the options, or an empty line for an error. */
#define REWRITER(options)                                                            \
    OPERATORS                                                                        \
    "main :- repeat, read_line_to_string(user_input, L), (L == end_of_file -> ! ;\n" \
    "  catch((term_string(T, L, [variable_names(V)]),\n"                             \
    "  write_term(T, [quoted(true), variable_names(V), " options "])), _, true), nl, fail).\n"

/* Returns how many lines SWI-Prolog could read. */
static size_t compare_with_swipl(struct buffer *lines, bool compares_text)
{
    char path[] = "/tmp/unistep-XXXXXX", answer[8192];
    FILE *answers =
        run_swipl(compares_text ? REWRITER("numbervars(true)") : REWRITER("ignore_ops(true)"),
                  buffer_string(lines), path);
    struct file file = open_file(OPERATORS);
    size_t agreed = 0;
    for (char *line = strtok(lines->bytes, "\n"); line; line = strtok(NULL, "\n")) {
        if (!fgets(answer, sizeof answer, answers))
            fail_with("swipl gave no answer for %s", line);
        answer[strcspn(answer, "\n")] = '\0';
        if (!*answer)
            continue;
        const struct term *term = read_more(&file, line);
        const char *ours = term ? printed(&file, term, (struct print_options){.is_tight = true})
                                : file.error.message;
        if (!term || (compares_text ? strcmp(ours, answer) != 0 : read_more(&file, answer) != term))
            fail_with("%s: swipl has %s, and we have %s", line, answer, ours);
        agreed++;
    }
    pclose(answers);
    close_file(&file);
    buffer_free(lines);
    return agreed;
}

TEST(terms_are_written_as_by_swipl)
{
    struct buffer lines = {0};
    struct random random = {2};
    for (size_t round = 0; round < test_rounds(10000); round++) {
        add_random_term(&lines, &random, 1 + round % 3);
        buffer_format(&lines, "\n%.*e\n", (int)random_below(&random, 17) + 1,
                      (double)random_next(&random) / (double)(1ULL << random_below(&random, 64)) /
                          (round % 2 ? 1 : 1e12));
    }
    assert_int_equal(compare_with_swipl(&lines, true), 2 * test_rounds(10000));
}

TEST(what_swipl_reads_is_read_alike)
{
    struct buffer lines = {0};
    struct random random = {3};
    for (size_t round = 0; round < test_rounds(30000); round++) {
        add_random_tokens(&lines, &random);
        buffer_add_char(&lines, '\n');
    }
    assert_true(compare_with_swipl(&lines, false) > test_rounds(2000));
}

static void add_random_body(struct buffer *out, struct random *random, size_t depth)
{
    static const char *const parts[] = {"[a]", "[b]",   "[X]",     "[]",     "!",
                                        "ab",  "\"c\"", "{X = a}", "{fail}", "call(one, X)"};
    static const char *const joints[] = {", ", ", ", ", ", " ; ", " | ", " -> "};
    if (!depth || !random_below(random, 4)) {
        buffer_add(out, parts[random_below(random, COUNT_OF(parts))]);
        return;
    }
    buffer_add(out, random_below(random, 8) ? "(" : "\\+ (");
    add_random_body(out, random, depth - 1);
    buffer_add(out, joints[random_below(random, COUNT_OF(joints))]);
    add_random_body(out, random, depth - 1);
    buffer_add(out, ")");
}

TEST(a_translated_grammar_parses_as_in_swipl)
{
    struct buffer program = {0}, rules = {0};
    struct random random = {4};
    size_t rounds = test_rounds(500);
    for (size_t i = 0; i < 2 * rounds; i++) {
        buffer_format(&rules, "ours(%zu, X) --> ", i / 2);
        size_t body = rules.length;
        add_random_body(&rules, &random, 3);
        buffer_add(&rules, ".\n");
        buffer_format(&program, "%stheirs(%zu, X) --> %s",
                      i ? "" : ":- style_check(-singleton), style_check(-no_effect).\n", i / 2,
                      rules.bytes + body);
    }
    struct file file = open_file(buffer_string(&rules));
    for (size_t i = 0; i < file.text.sentences.count; i++)
        buffer_format(&program, "%s.\n",
                      printed(&file, file.text.sentences.at[i].term, (struct print_options){0}));
    buffer_format(&program,
                  "ab --> [a] ; [b]. one(X) --> [X].\n"
                  "parses(P, N, As) :- findall(L-R-X, (member(L, [[], [a], [b], [a, b], [b, a, a], "
                  "[99], _]),\n"
                  "  member(R, [[], [a], _]), call(P, N, X, L, R)), As).\n"
                  "main :- aggregate_all(count, (between(1, %zu, M), N is M - 1,\n"
                  "  parses(ours, N, A), parses(theirs, N, B), A =@= B), C), print(C).\n",
                  rounds);
    char path[] = "/tmp/unistep-XXXXXX", agreed[32] = "";
    FILE *answers = run_swipl(program.bytes, "", path);
    assert_non_null(fgets(agreed, sizeof agreed, answers));
    assert_int_equal(strtoul(agreed, NULL, 10), rounds);
    pclose(answers);
    close_file(&file);
    buffer_free(&program);
    buffer_free(&rules);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_is_clauses_directives_and_queries),
        cmocka_unit_test(a_sentence_has_its_place_and_its_variables),
        cmocka_unit_test(a_file_says_how_it_is_read),
        cmocka_unit_test(the_types_of_constants_never_mix),
        cmocka_unit_test(grammar_rules_become_clauses),
        cmocka_unit_test(an_error_has_its_place_and_a_hint),
        cmocka_unit_test(marks_and_budgets_work_inside_operators),
        cmocka_unit_test(depth_costs_no_stack),
        cmocka_unit_test(what_is_printed_reads_back),
        cmocka_unit_test(terms_are_written_as_by_swipl),
        cmocka_unit_test(what_swipl_reads_is_read_alike),
        cmocka_unit_test(a_translated_grammar_parses_as_in_swipl),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
