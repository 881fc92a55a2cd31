/* Sloppy texts get the marks of tests/samples/marking.txt, and decoration changes no mark. */
#include "support/support.h"

#include <string.h>

#include "base/memory.h"
#include "os/input.h"
#include "support/classroom.h"
#include "teach/marking/tutor.h"

static bool mark_text(struct task *task, const char *text, struct marking_options options,
                      struct mark *mark, struct diagnostic *error)
{
    struct source source;
    source_from_string(&source, "text", text);
    *mark = (struct mark){0};
    bool is_read = tutor_mark(task, &source, options, mark, error);
    source_free(&source);
    return is_read;
}

static struct task *open_sample(char *settings, const char *problem)
{
    struct task_options options = {0};
    struct source style;
    struct diagnostic error;
    for (char *word = strtok(settings, " @"); word; word = strtok(NULL, " ")) {
        const char *value = strchr(word, '=') + 1;
        options.calculus = word[0] == 'c' ? value : options.calculus;
        options.style =
            word[0] == 's' && style_builtin(value, &style, &error) ? &style : options.style;
    }
    return open_task_with(&options, problem);
}

/* All that a sample's result may say, with a space after each word. */
static void describe(const struct mark *mark, struct buffer *out)
{
    buffer_format(out, " %s %s %s score=%g strict stepwise lines=", verdict_name(mark->verdict),
                  mark->mistake ? mistake_id(mark->mistake) : "",
                  mark->remarks.count ? "remark" : "", mark->score);
    for (size_t i = 0; i < mark->lines.count; i++)
        buffer_add_char(out, verdict_name(mark->lines.at[i].verdict)[0]);
    buffer_add(out, " ");
}

static bool is_marked_as(struct task *task, char *result, const char *written)
{
    struct buffer text = {0}, found = {0};
    for (const char *end; (end = strstr(written, "⏎")); written = end + strlen("⏎"))
        buffer_format(&text, "%.*s\n", (int)(end - written), written);
    buffer_add(&text, written);
    struct marking_options options = {strstr(result, "strict"), !strstr(result, "stepwise")};
    struct mark mark;
    struct diagnostic error;
    bool is_read = mark_text(task, buffer_string(&text), options, &mark, &error), agrees = true;
    if (is_read)
        describe(&mark, &found);
    else
        buffer_add(&found, " refused ");
    for (char *word = strtok(result, " "); word; word = strtok(NULL, " ")) {
        char sought[64];
        snprintf(sought, sizeof sought, " %s ", word);
        agrees &= strstr(found.bytes, sought) != NULL;
    }
    if (!agrees)
        print_error("%s\n  is%s%s\n", buffer_string(&text), found.bytes,
                    is_read ? text_string(&mark.reason) : error.message);
    mark_free(&mark);
    buffer_free(&text);
    buffer_free(&found);
    return agrees;
}

TEST(each_sample_gets_its_mark)
{
    struct source samples;
    struct diagnostic error;
    assert_true(
        source_from_file(&samples, "tests/samples/marking.txt", LIMIT_MARKED_BYTES, &error));
    struct task *task = NULL;
    size_t count = 0, wrong = 0;
    for (char *line = samples.text, *end; (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        char *bar = strchr(line, '|');
        if (line[0] == '#' || !bar)
            continue;
        *bar = '\0';
        if (line[0] == '@') {
            task_free(task);
            task = open_sample(line, bar + 1);
        } else {
            count++;
            wrong += !is_marked_as(task, line, bar + 1);
        }
    }
    task_free(task);
    source_free(&samples);
    assert_int_equal(wrong, 0);
    assert_true(count > 200);
}

#define ANY_OF(random, ...) \
    ((const char *const[]){ \
        __VA_ARGS__})[random_below(random, COUNT_OF(((const char *const[]){__VA_ARGS__})))]

static size_t right_texts, wrong_texts;

/* Both texts get one verdict, so decoration neither spoils a right one nor mends a wrong one. */
static void assert_marked_alike(struct task *task, const char *plain, const char *decorated,
                                bool is_working)
{
    struct source source;
    struct diagnostic error;
    struct mark before = {0}, after = {0};
    struct marking_options options = {0};
    source_from_string(&source, "plain", plain);
    bool is_read = is_working ? tutor_mark_working(task, &source, options, &before, &error)
                              : tutor_mark_answers(task, &source, 1, options, &before, &error);
    source_free(&source);
    source_from_string(&source, "decorated", decorated);
    if (is_read &&
        !(is_working ? tutor_mark_working : tutor_mark)(task, &source, options, &after, &error))
        fail_with("%s\n%s\nis refused at %zu:%zu: %s", task->source.text, decorated, error.line,
                  error.column, error.message);
    if (is_read && (before.verdict != after.verdict || before.score != after.score))
        fail_with("%s, not %s, at line %zu: %s\n%s\n%s", verdict_name(after.verdict),
                  verdict_name(before.verdict), after.line, text_string(&after.reason),
                  task->source.text, decorated);
    right_texts += is_read && before.verdict == VERDICT_CORRECT;
    wrong_texts += is_read && before.verdict != VERDICT_CORRECT;
    source_free(&source);
    mark_free(&before);
    mark_free(&after);
}

static void decorate_answer(struct buffer *out, const term_vector *system, struct random *random)
{
    const char *sign = ANY_OF(random, " = ", " -> ", " ↦ ", " := ", " <- ", " \\mapsto ");
    const char *joint = ANY_OF(random, ", ", " and ", ",\n", "; ");
    bool has_braces = random_below(random, 2) || !system->count;
    buffer_add(out, ANY_OF(random, "", "The mgu is ", "Answer: ", "Yes, they unify with ", "1. ",
                           "So we get\n", "No occurs check problem, so the unifier is ",
                           "I think it is "));
    buffer_add(out, has_braces ? ANY_OF(random, "{", "σ = {", "\\theta = \\{ ") : "");
    for (size_t i = 0; i < system->count; i++) {
        buffer_add(out, i ? joint : "");
        print_term(out, system->at[i]->args[0], NULL);
        buffer_add(out, sign);
        print_term(out, system->at[i]->args[1], NULL);
    }
    buffer_add(out, has_braces ? "}" : "");
    buffer_add(out,
               ANY_OF(random, "", ".", " (most general)", "\nDone!", ", as there is no clash."));
}

static void check_answer(struct task *task, term_vector *system, struct random *random)
{
    for (size_t i = 0; i < system->count; i++)
        if (!term_is_binding(system->at[i]))
            return;
    struct buffer plain = {0}, decorated = {0};
    decorate_answer(&decorated, system, random);
    buffer_add(&plain, "{");
    for (size_t i = 0; i < system->count; i++) {
        buffer_add(&plain, i ? ", " : "");
        print_term(&plain, system->at[i], NULL);
    }
    buffer_add(&plain, "}");
    assert_marked_alike(task, plain.bytes, decorated.bytes, false);
    buffer_free(&plain);
    buffer_free(&decorated);
}

static void decorate_line(struct buffer *out, size_t number, const char *rule, const char *line,
                          struct random *random)
{
    static const char *const around[][3] = {
        {"", ": ", ""},     {"--", "--> ", ""},  {"⟹ (", ") ", ""}, {"=> [", "] ", ""},
        {"By ", ":\n", ""}, {"(by ", NULL, ")"}, {"-- ", NULL, ""}, {"[", NULL, "]"}};
    const char *const *form = around[random_below(random, COUNT_OF(around))];
    const char *label = ANY_OF(random, "Step ", "", "(", NULL);
    if (label)
        buffer_format(out, "%s%zu%s ", label, number, label[0] == '(' ? ")" : label[0] ? ":" : ".");
    if (form[1])
        buffer_format(out, "%s%s%s%s\n", form[0], rule, form[1], line);
    else
        buffer_format(out, "%s   %s%s%s\n", line, form[0], rule, form[2]);
}

static void check_problem(struct task *task, struct random *random)
{
    enum { MOST_LINES = 6, LARGEST_STATE = 45 };
    struct trace *trace = trace_new(task);
    struct buffer plain = {0}, decorated = {0}, line = {0};
    term_vector system = {0};
    size_t damaged = random_below(random, 2) ? 1 + random_below(random, 3) : 0, number = 0;
    bool is_fit =
        !task->problem.is_program && !task->problem.subject && !task->problem.has_signature;
    while (is_fit && trace_cursor(trace)->child_count && number++ < MOST_LINES &&
           trace_forward(trace)) {
        const struct node *node = trace_cursor(trace);
        double size = 0;
        system.count = 0;
        EACH_CONSTRAINT (id, trace_engine(trace)) {
            vector_push(&system, state_term(trace_state(trace), id));
            size += vector_last(&system)->size;
        }
        is_fit = size < LARGEST_STATE;
        if (number == damaged)
            classroom_damage(task->terms, &system);
        buffer_truncate(&line, 0);
        if (node->outcome == OUTCOME_FAILURE)
            buffer_add(&line, "fail");
        else if (is_fit)
            classroom_disguise(&line, task, &system, random);
        buffer_format(&plain, "%s: %s\n", node->rule->id, buffer_string(&line));
        decorate_line(&decorated, number, node->rule->id, buffer_string(&line), random);
    }
    if (is_fit && number)
        assert_marked_alike(task, buffer_string(&plain), buffer_string(&decorated), true);
    if (is_fit && trace_cursor(trace)->outcome == OUTCOME_ANSWER && number) {
        check_answer(task, &system, random);
        classroom_damage(task->terms, &system);
        check_answer(task, &system, random);
    }
    trace_free(trace);
    vector_free(&system);
    buffer_free(&plain);
    buffer_free(&decorated);
    buffer_free(&line);
}

TEST(decoration_never_spoils_a_right_text_and_never_mends_a_damaged_one)
{
    static const char *const calculi[] = {"finite", "rational", "sets",    "sets-by-cases",
                                          "bags",   "words",    "features"};
    for (size_t i = 0; i < COUNT_OF(calculi); i++)
        classroom_each_draft(calculi[i], test_rounds(i ? 5 : 25), check_problem);
    assert_true(right_texts > 20 && wrong_texts > 20);
}

TEST(a_typed_line_moves_the_practice_only_if_it_is_right)
{
    static const struct {
        const char *line;
        enum mistake mistake;
        size_t steps;
    } turns[] = {{"X = a, Y = g(b), Z = X", MISTAKE_NONE, 0},
                 {"no unifier", MISTAKE_GAVE_UP, 0},
                 {"=> X = a, Y = g(X), Z = X (decompose)", MISTAKE_NONE, 1},
                 {"X = a, Y = g(X), Z = X", MISTAKE_NONE, 1},
                 {"X = a, Y = g(a), Z = X", MISTAKE_NOT_APPLIED, 1},
                 {"X = a, Y = g(a), Z = a", MISTAKE_NONE, 2}};
    struct practice practice;
    practice_open(&practice, open_trace(NULL, "p(X, Y, Z) = p(a, g(X), X)"));
    for (size_t i = 0; i < COUNT_OF(turns); i++) {
        struct source source;
        struct diagnostic error;
        struct mark mark = {0};
        size_t before = practice.history.count;
        source_from_string(&source, "line", turns[i].line);
        assert_true(tutor_mark_line(&practice, &source, (struct marking_options){.lenient = true},
                                    &mark, &error));
        assert_int_equal(mark.verdict == VERDICT_CORRECT, turns[i].steps > before);
        assert_int_equal(mark.mistake, turns[i].mistake);
        assert_int_equal(trace_cursor(practice.trace)->depth, turns[i].steps);
        mark_free(&mark);
        source_free(&source);
    }
    trace_free(practice.trace);
    practice_close(&practice);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_sample_gets_its_mark),
        cmocka_unit_test(decoration_never_spoils_a_right_text_and_never_mends_a_damaged_one),
        cmocka_unit_test(a_typed_line_moves_the_practice_only_if_it_is_right),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
