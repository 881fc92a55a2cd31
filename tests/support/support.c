#include "support/support.h"

#include <string.h>

_Noreturn void fail_with(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
    print_error("\n");
    fail();
    abort();
}

struct task *open_task_with(const struct task_options *options, const char *problem)
{
    struct diagnostic error;
    struct task *task = task_from_string(&builtin_library, "test", problem, options, &error);
    if (!task)
        fail_with("%s\n%s:%zu:%zu: %s", problem, error.file, error.line, error.column,
                  error.message);
    return task;
}

struct task *open_task(const char *calculus, const char *problem)
{
    return open_task_with(&(struct task_options){.calculus = calculus}, problem);
}

struct task *open_task_by_table(const char *table, const char *problem)
{
    struct source rules;
    source_from_string(&rules, "table", table);
    struct task *task = open_task_with(&(struct task_options){.rules = &rules}, problem);
    source_free(&rules);
    return task;
}

struct trace *open_trace(const char *calculus, const char *problem)
{
    return trace_new(open_task(calculus, problem));
}

static bool add_answer(void *context, const struct answer *answer)
{
    struct buffer *text = context;
    buffer_add(text, text->length ? " ; " : "");
    size_t start = text->length;
    for (size_t i = 0; i < answer->bindings.count; i++) {
        buffer_format(text, "%s%s = ", i ? ", " : "",
                      answer->bindings.at[i].variable->symbol->name);
        print_term(text, answer->bindings.at[i].value, NULL);
    }
    for (size_t i = 0; i < answer->constraints.count; i++) {
        buffer_add(text, text->length > start ? ", " : "");
        print_term(text, answer->constraints.at[i], NULL);
    }
    buffer_add(text, text->length > start ? "" : "{}");
    return true;
}

char *answers_text(struct task *task)
{
    struct buffer text = {0};
    solve(&(struct solving){.task = task, .take_answer = add_answer, .context = &text});
    return buffer_take(&text);
}

char *state_text(const struct engine *engine)
{
    struct buffer text = {0};
    for (size_t part = 0; part < engine->table->part_count; part++) {
        if (engine->table->parts[part].hidden)
            continue;
        buffer_add(&text, part ? " | " : "");
        EACH_ITEM (id, &engine->state, part) {
            buffer_add(&text, state_item(&engine->state, id)->previous ? ", " : "");
            print_term(&text, state_term(&engine->state, id),
                       &(struct print_options){.budget = 2000});
        }
    }
    return buffer_take(&text);
}

void assert_status(const char *calculus, const char *problem, enum status status)
{
    struct solving solving = {.task = open_task(calculus, problem)};
    solve(&solving);
    if (solving.status != status)
        fail_with("%s is %s, not %s", problem, status_name(solving.status), status_name(status));
    task_free(solving.task);
}

void assert_answers(const char *calculus, const char *problem, const char *answers)
{
    struct task *task = open_task(calculus, problem);
    char *text = answers_text(task);
    assert_string_equal(text, answers);
    free(text);
    task_free(task);
}

void assert_steps(const char *calculus, const char *problem, const char *steps)
{
    struct trace *trace = open_trace(calculus, problem);
    struct buffer text = {0};
    while (trace_forward(trace)) {
        const char *alternative = trace_cursor(trace)->alternative->id;
        buffer_format(&text, "%s%s%s%s", text.length ? " " : "", trace_cursor(trace)->rule->id,
                      alternative ? ":" : "", alternative ? alternative : "");
    }
    assert_string_equal(buffer_string(&text), steps);
    buffer_free(&text);
    trace_free(trace);
}

void assert_bad_input(const char *calculus, const char *problem, const char *place,
                      const char *message)
{
    struct diagnostic error;
    if (task_from_string(&builtin_library, "test", problem,
                         &(struct task_options){.calculus = calculus}, &error))
        fail_with("%s is accepted", problem);
    char found[48];
    snprintf(found, sizeof found, "%zu:%zu", error.line, error.column);
    if (strcmp(found, place) != 0 || !strstr(error.message, message))
        fail_with("%s gives %s: %s", problem, found, error.message);
}

static void assert_steps_back(struct trace *trace, const char *problem)
{
    VECTOR(char *) states = {0};
    do
        vector_push(&states, state_text(trace_engine(trace)));
    while (trace_forward(trace));
    for (struct node *node = trace_cursor(trace); node; node = node_previous(node)) {
        trace_goto(trace, node);
        char *again = state_text(trace_engine(trace));
        if (strcmp(again, states.at[node->number]) != 0)
            fail_with("%s: step %u was %s, and is now %s", problem, node->number,
                      states.at[node->number], again);
        free(again);
    }
    while (states.count)
        free(vector_pop(&states));
    vector_free(&states);
}

void assert_log_verifies(struct trace *trace)
{
    char *bytes;
    size_t length;
    FILE *stream = open_memstream(&bytes, &length);
    log_write(trace, false, stream);
    assert_int_equal(fclose(stream), 0);
    struct source log;
    source_from_text(&log, "log", bytes, length);
    struct log_report report;
    trace_free(log_read(&builtin_library, &log, NULL, &report));
    if (report.verdict != LOG_WHOLE || report.steps != trace_step_count(trace))
        fail_with("%s: the log holds for %zu steps: %s", trace_task(trace)->source.text,
                  report.steps, report.problem.message);
    source_free(&log);
    free(bytes);
}

bool answers_ignore(void *context, const struct answer *answer)
{
    (void)context;
    (void)answer;
    return true;
}

void assert_trace_holds(const char *calculus, const char *problem, size_t max_steps)
{
    struct task_options options = {
        .calculus = calculus, .has_max_steps = true, .max_steps = max_steps};
    struct trace *trace = trace_new(open_task_with(&options, problem));
    assert_steps_back(trace, problem);
    assert_log_verifies(trace);
    struct solving solving = {.task = open_task_with(&options, problem),
                              .table_only = true,
                              .take_answer = answers_ignore};
    solve(&solving);
    if (!trace_limit(trace) &&
        (solving.status != trace_status(trace) || solving.steps != trace_step_count(trace) ||
         solving.answers != trace_answer_count(trace)))
        fail_with("%s: traced %s in %zu steps, untraced %s in %zu", problem,
                  status_name(trace_status(trace)), trace_step_count(trace),
                  status_name(solving.status), solving.steps);
    task_free(solving.task);
    trace_free(trace);
}

size_t test_rounds(size_t usual)
{
    const char *times = getenv("ROUNDS");
    return usual * (times ? strtoul(times, NULL, 10) : 1);
}

bool assume_and_follow(struct trace *trace, const char *text, struct diagnostic *error)
{
    struct source source;
    source_from_string(&source, "added", text);
    bool good = trace_assume(trace, &source, error);
    source_free(&source);
    trace_follow_first(trace);
    return good;
}

bool answers_keep(void *answers, const struct answer *answer)
{
    struct answer copy;
    answer_copy(&copy, answer);
    vector_push((answer_vector *)answers, copy);
    return true;
}

void answers_free(answer_vector *answers)
{
    for (size_t i = 0; i < answers->count; i++)
        answer_free(&answers->at[i]);
    vector_free(answers);
}

void trace_follow_first(struct trace *trace)
{
    while ((trace_cursor(trace)->child_count || trace_cursor(trace)->inner) && trace_forward(trace))
        continue;
}
