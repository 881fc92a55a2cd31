#include "support/readers.h"

#include <string.h>

#include "base/memory.h"
#include "engine/log.h"
#include "export/document.h"
#include "syntax/queries.h"
#include "teach/class/grades.h"
#include "teach/marking/tutor.h"
#include "theory/library.h"
#include "theory/prolog/program.h"
#include "view/picture.h"

enum { STEPS_SHOWN = 24, STEPS_SOLVED = 200 };

static const struct task_options no_options;

static void require(bool holds, const char *claim, const char *detail)
{
    if (holds)
        return;
    fprintf(stderr, "%s: %s\n", claim, detail);
    abort();
}

static bool refused(const struct diagnostic *error)
{
    require(error->message[0], "a refusal has a message", "");
    return false;
}

static void require_own_log_verifies(struct trace *trace)
{
    char *bytes;
    size_t length;
    FILE *stream = open_memstream(&bytes, &length);
    log_write(trace, false, stream);
    fclose(stream);
    struct source log;
    struct log_report report;
    source_from_text(&log, "log", bytes, length);
    trace_free(log_read(&builtin_library, &log, NULL, &report));
    require(report.verdict == LOG_WHOLE, "a run's own log verifies", report.problem.message);
    source_free(&log);
    free(bytes);
}

/* Frees the trace. */
static void look_at(struct trace *trace)
{
    struct buffer out = {0};
    struct diagnostic error;
    struct document_request request = {
        .format = DOCUMENT_TEX, .explores = true, .max_steps = STEPS_SHOWN};
    document_derivation(&out, trace, &request, &error);
    document_rules(&out, trace_table(trace), &request);
    trace_goto(trace, trace_step(trace, trace_step_count(trace)));
    for (enum view view = VIEW_DAG; view <= VIEW_DERIVATION; view++) {
        struct graph graph;
        picture_build(&graph, view, trace, &request.display, &(struct cut){0});
        graph_free(&graph);
    }
    require_own_log_verifies(trace);
    buffer_free(&out);
    trace_free(trace);
}

static bool go_on(void *context, const struct answer *answer)
{
    (void)context;
    json_decref(answer_to_json(answer));
    return true;
}

static struct task *open_limited(const char *problem, struct task_options options)
{
    struct diagnostic error = {0};
    options.has_max_steps = true;
    options.max_steps = STEPS_SOLVED;
    struct task *task = task_from_string(&builtin_library, "input", problem, &options, &error);
    if (!task)
        refused(&error);
    return task;
}

static bool run_problem(const char *problem, struct task_options options)
{
    struct task *task = open_limited(problem, options);
    if (!task)
        return false;
    solve(&(struct solving){.task = task, .take_answer = go_on, .witness = true});
    solve(&(struct solving){.task = task});
    look_at(trace_new(task));
    return true;
}

static bool read_problem(const struct source *input, const char *problem)
{
    (void)problem;
    return run_problem(input->text, no_options);
}

/* It only reads, so it tries far more texts than `problem`, which also runs programs. */
static bool read_prolog(const struct source *input, const char *problem)
{
    struct source asked;
    struct terms *terms = terms_new();
    struct syntax *syntax = prolog_syntax(syntax_core());
    struct prolog_text text = {0};
    struct diagnostic error = {0};
    queries_replace(&asked, input, problem);
    source_free(&asked);
    bool accepted = prolog_read(&text, terms, syntax, input, &error) || refused(&error);
    prolog_text_free(&text);
    syntax_free(syntax);
    terms_free(terms);
    return accepted;
}

static bool read_table(const struct source *input, const char *problem)
{
    return run_problem(problem, (struct task_options){.rules = input});
}

static bool read_style(const struct source *input, const char *problem)
{
    return run_problem(problem, (struct task_options){.style = input});
}

static bool read_trace(const struct source *input, const char *problem)
{
    (void)problem;
    struct log_report report;
    struct trace *trace = log_read(&builtin_library, input, NULL, &report);
    if (trace)
        look_at(trace);
    return (trace && report.verdict <= LOG_CUT_SHORT) || refused(&report.problem);
}

static bool read_answer(const struct source *input, const char *problem)
{
    struct diagnostic error = {0};
    struct task *task = open_limited(problem, no_options);
    struct mark mark = {0};
    bool accepted =
        task && (tutor_mark_answers(task, input, 1, (struct marking_options){0}, &mark, &error) ||
                 refused(&error));
    mark_free(&mark);
    task_free(task);
    return accepted;
}

static bool read_working(const struct source *input, const char *problem)
{
    struct diagnostic error = {0};
    struct task *task = open_limited(problem, no_options);
    struct mark mark = {0};
    bool accepted =
        task && (tutor_mark_working(task, input, (struct marking_options){0}, &mark, &error) ||
                 refused(&error));
    mark_free(&mark);
    task_free(task);
    return accepted;
}

static void grade_all(struct submissions *all)
{
    const struct assignment *assignment = all->assignment;
    struct gradebook book = {all};
    struct grade *grades = allocate(assignment_size(assignment), sizeof *grades);
    struct buffer out = {0};
    for (size_t i = 0; i < assignment->students.count; i++) {
        const note_vector *problems = &assignment->students.at[i].problems;
        for (size_t k = 0; k < problems->count; k++) {
            const struct response *response = &all->at[i].responses[k];
            struct task *task = response->text ? open_limited(problems->at[k], no_options) : NULL;
            grade_response(&grades[k], task, response);
            task_free(task);
        }
        gradebook_add(&book, i, grades);
        feedback_write(&out, all, i, grades);
    }
    gradebook_summary(&out, &book);
    require(!strchr(buffer_string(&out), '\x1B') && !strchr(buffer_string(&book.csv), '\x1B'),
            "a student's text stays text", out.bytes);
    buffer_free(&out);
    free(grades);
    gradebook_free(&book);
}

/* A file's first line is its name. */
static bool hand_in(const struct source *input, const char *problem, bool is_table)
{
    struct diagnostic error = {0};
    struct assignment assignment = {0};
    for (size_t i = 0; i < 2; i++) {
        roster_add(&assignment.students, i ? "007" : "s1", "", NULL, 0, &error);
        for (size_t k = 0; k < 3; k++)
            vector_push(&assignment.students.at[i].problems, copy_string(problem));
    }
    struct submissions all;
    submissions_open(&all, &assignment);
    char *name = copy_text(input->text, strcspn(input->text, "\n"));
    if (!is_table)
        submissions_add_file(&all, name, input->text + strlen(name), NULL);
    bool accepted = is_table ? submissions_add_table(&all, input, &error) || refused(&error)
                             : !all.strays.count;
    grade_all(&all);
    free(name);
    submissions_free(&all);
    assignment_free(&assignment);
    return accepted;
}

static bool read_submission(const struct source *input, const char *problem)
{
    return hand_in(input, problem, false);
}

static bool read_responses(const struct source *input, const char *problem)
{
    return hand_in(input, problem, true);
}

static bool read_roster(const struct source *input, const char *problem)
{
    (void)problem;
    struct diagnostic error = {0};
    roster students = {0};
    bool accepted = roster_read(&students, input, &error) || refused(&error);
    for (size_t i = 0; accepted && i < students.count; i++) {
        const struct student *student = &students.at[i];
        require(*student->stem != '.' && !strchr(student->stem, '/'), "an id is no path",
                student->stem);
        require(roster_find_in_cell(&students, student->id) == student, "an id is found",
                student->id);
    }
    roster_free(&students);
    return accepted;
}

static bool read_assignment(const struct source *input, const char *problem)
{
    (void)problem;
    struct diagnostic error = {0};
    struct assignment assignment = {0};
    bool accepted = assignment_read(&assignment, input, &error) || refused(&error);
    if (accepted) {
        struct submissions all;
        submissions_open(&all, &assignment);
        grade_all(&all);
        submissions_free(&all);
        task_free(assignment_open(&assignment, &builtin_library,
                                  assignment.students.at[0].problems.at[0], &error));
    }
    assignment_free(&assignment);
    return accepted;
}

bool read_input(const char *reader, const char *bytes, size_t length)
{
    static const struct {
        const char *name;
        bool (*read)(const struct source *input, const char *problem);
        bool has_problem;
    } readers[] = {
        {"problem", read_problem, false},       {"table", read_table, true},
        {"trace", read_trace, false},           {"answer", read_answer, true},
        {"working", read_working, true},        {"style", read_style, true},
        {"roster", read_roster, false},         {"assignment", read_assignment, false},
        {"submission", read_submission, false}, {"responses", read_responses, false},
        {"prolog", read_prolog, false},
    };
    size_t chosen = 0;
    while (chosen < COUNT_OF(readers) && strcmp(readers[chosen].name, reader) != 0)
        chosen++;
    require(chosen < COUNT_OF(readers), "there is such a reader", reader);
    struct source input;
    source_from_text(&input, reader, bytes, length);
    char *rule = readers[chosen].has_problem ? strstr(input.text, "\n---\n") : NULL;
    if (rule) {
        *rule = '\0';
        input.length = (size_t)(rule - input.text);
    }
    bool accepted = readers[chosen].read(&input, rule ? rule + strlen("\n---\n")
                                                      : "f(X, g(Y)) = f(h(Y), g(a))");
    source_free(&input);
    return accepted;
}
