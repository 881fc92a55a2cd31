/* `solve`: an untraced run, whose answers are printed as they come, as text or JSON. Terms are in
 * the ASCII syntax either way, so that an answer can be typed back in. */
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "base/unicode.h"
#include "cli/input.h"
#include "cli/reply.h"
#include "engine/minimal.h"
#include "syntax/problem_lines.h"
#include "teach/advice.h"
#include "theory/library.h"

struct report {
    const struct options *options;
    struct task *task;
    size_t answers;
    size_t flush_requests;
    struct minimal_set minimal;  /* with --minimal: the dropped answers too */
    struct answer_sample sample; /* without it: the first few, to look for repeats */
    struct solving *solving;
    struct buffer text;
    struct buffer output; /* what the program wrote, and is not yet printed */
};

enum { REQUESTS_FOR_A_FLUSH = 16, WIDEST_ONE_LINE_ANSWER = 200, MANY_FAILURES = 2000 };

/* Releases the value. */
static void put_json(const char *before, json_t *value, const char *after)
{
    fputs(before, stdout);
    json_dumpf(value, stdout, JSON_ENCODE_ANY);
    fputs(after, stdout);
    json_decref(value);
}

static void add_system(struct buffer *text, const binding_vector *bindings,
                       const term_vector *constraints, const char *separator)
{
    print_answer(text, bindings, constraints, &(struct answer_layout){{"", " = ", ""}, separator},
                 &(struct print_options){0});
}

/* A long system gets a line for each of its parts. */
static void add_wrapped(struct report *report, const binding_vector *bindings,
                        const term_vector *constraints)
{
    struct buffer *text = &report->text;
    size_t start = text->length, parts = bindings->count + constraints->count;
    if (report->options->each || parts < WIDEST_ONE_LINE_ANSWER) {
        add_system(text, bindings, constraints, ", ");
        if (report->options->each || parts < 2 || text->length - start <= WIDEST_ONE_LINE_ANSWER)
            return;
    }
    buffer_truncate(text, start - 1);
    buffer_add(text, "\n  ");
    add_system(text, bindings, constraints, ",\n  ");
}

static void add_glosses(struct report *report, const struct answer *answer)
{
    const struct theory *theory = report->task->table->theory;
    for (size_t i = 0; theory->gloss && i < answer->constraints.count; i++) {
        size_t start = report->text.length;
        buffer_add(&report->text, "\n  where ");
        if (!theory->gloss(report->task->terms, answer->constraints.at[i], NOTATION_ASCII,
                           &report->text))
            buffer_truncate(&report->text, start);
    }
}

/* What the program has written since the last answer, as whole lines. */
static void put_output(struct report *report)
{
    struct buffer *text = &report->text;
    buffer_truncate(text, 0);
    for (const char *at = buffer_string(&report->output); *at && !report->options->each;) {
        size_t length = strcspn(at, "\n\t");
        unicode_add_harmless(text, at, length);
        buffer_add(text, at[length] == '\t' ? "\t" : "\n");
        at += length + (at[length] != '\0');
    }
    fputs(buffer_string(text), stdout);
    fputs(text->length && text->bytes[text->length - 1] != '\n' ? "\n" : "", stdout);
    buffer_truncate(&report->output, 0);
}

static bool report_answer(void *context, const struct answer *answer)
{
    struct report *report = context;
    struct buffer *text = &report->text;
    bool each = report->options->each;
    if (!report->options->minimal && (!each || report->options->json))
        sample_add(&report->sample, report->solving, answer);
    if (report->options->json) {
        put_json(report->answers++ ? ", " : "", answer_to_json(answer), "");
        return !ferror(stdout);
    }
    if (report->output.length)
        put_output(report);
    buffer_truncate(text, 0);
    if (each) {
        buffer_add(text, report->answers++ ? " ; " : "solvable: ");
    } else {
        buffer_add(text, "answer ");
        buffer_add_number(text, ++report->answers);
        buffer_add(text, ": ");
    }
    add_wrapped(report, &answer->bindings, &answer->constraints);
    if (!each)
        add_glosses(report, answer);
    if (answer->has_witness) {
        buffer_add(text, each ? " for example " : "\n  witness: ");
        add_wrapped(report, &answer->witness, &(term_vector){0});
    }
    buffer_add(text, each ? "" : "\n");
    return fwrite(text->bytes, 1, text->length, stdout) == text->length;
}

static void put_dropped_text(struct report *report, const struct found_answer *found,
                             const struct found_answer *cover)
{
    struct buffer *text = &report->text;
    buffer_truncate(text, 0);
    buffer_add(text, "dropped: ");
    add_wrapped(report, &found->answer.bindings, &found->answer.constraints);
    bool repeats = found->form == cover->form;
    buffer_format(text, "\n  %s answer %zu", repeats ? "the same as" : "an instance of",
                  cover->number);
    if (!repeats) {
        buffer_add(text, ", by ");
        print_answer(text, &found->by, NULL, &(struct answer_layout){{"{", " := ", "}"}},
                     &(struct print_options){0});
    }
    puts(buffer_string(text));
}

/* The answers that --minimal dropped for one that is printed. Returns their number. */
static size_t put_dropped(struct report *report)
{
    size_t count = 0;
    for (size_t i = 0; i < report->minimal.found.count; i++) {
        const struct found_answer *found = &report->minimal.found.at[i];
        const struct found_answer *cover = &report->minimal.found.at[found->cover];
        if (found->number || cover->number > report->answers)
            continue;
        if (report->options->json) {
            json_t *dropped = answer_to_json(&found->answer);
            json_object_set_new(dropped, "covered_by", json_integer((json_int_t)cover->number));
            json_object_set_new(dropped, "by", bindings_to_json(&found->by));
            put_json(count ? ", " : "", dropped, "");
        } else {
            put_dropped_text(report, found, cover);
        }
        count++;
    }
    return count;
}

/* Passes on the answers that wait in the buffer, so that a slow search holds none back. True once
 * nobody reads them any more. A system call at every request would show in a fast search. */
static bool report_flush(void *context)
{
    struct report *report = context;
    if (++report->flush_requests % REQUESTS_FOR_A_FLUSH)
        return false;
    struct pollfd reader = {.fd = STDOUT_FILENO};
    return fflush(stdout) != 0 || (poll(&reader, 1, 0) > 0 && reader.revents & POLLERR);
}

static void end_json(struct report *report, const struct solving *solving)
{
    fputs(report->options->minimal ? "], \"dropped\": [" : "", stdout);
    put_dropped(report);
    fputs("], ", stdout);
    printf("\"status\": \"%s\", ", status_name(solving->status));
    if (solving->status == STATUS_UNKNOWN)
        printf("\"reason\": \"%s\", ", outcome_name(solving->reason));
    printf("\"complete\": %s, \"steps\": %zu, ", solving->complete ? "true" : "false",
           solving->steps);
    if (report->output.length || report->task->table->theory->is_sequential)
        put_json("\"output\": ", json_string(buffer_string(&report->output)), ", ");
    term_vector variables = {0}, constants = {0};
    problem_names(&report->task->problem, report->task->terms, &variables, &constants);
    put_json("\"variables\": ", reply_terms(&variables), ", ");
    put_json("\"constants\": ", reply_terms(&constants), ", ");
    put_json("\"notes\": ", reply_strings(&report->task->problem.notes), "}\n");
    vector_free(&variables);
    vector_free(&constants);
}

static void end_line(struct report *report, const struct solving *solving)
{
    if (solving->status == STATUS_UNKNOWN)
        printf("unknown (%s)\n", outcome_name(solving->reason));
    else if (solving->status == STATUS_UNSAT)
        puts("unsolvable");
    else
        puts(!report->answers ? "solvable" : solving->complete ? "" : " ; ...");
}

static void end_text(struct report *report, const struct solving *solving)
{
    const char *calculus = report->task->table->name;
    put_output(report);
    size_t dropped = put_dropped(report);
    if (solving->status == STATUS_UNKNOWN)
        printf("no verdict in %s (%s): ", calculus, outcome_name(solving->reason));
    else if (solving->status == STATUS_UNSAT)
        printf("unsolvable in %s: ", calculus);
    else
        printf("solvable in %s: %zu answer%s%s, ", calculus, report->answers,
               plural(report->answers), solving->complete ? "" : " so far");
    if (dropped)
        printf("%zu dropped, ", dropped);
    printf("%zu step%s\n", solving->steps, plural(solving->steps));
    reply_notes(&report->task->problem.notes);
}

/* Also frees what the report holds. */
static void report_end(struct report *report, const struct solving *solving)
{
    (report->options->json   ? end_json
     : report->options->each ? end_line
                             : end_text)(report, solving);
    buffer_free(&report->text);
    buffer_free(&report->output);
    minimal_free(&report->minimal);
}

/* Only where a stack keeps constraints waiting does a clash go unseen for long. */
static void suggest_eager_fail(const struct solving *solving)
{
    struct task *task = solving->task;
    if (solving->failures < MANY_FAILURES || solving->strategy == STRATEGY_EAGER_FAIL)
        return;
    for (size_t part = 0; part < task->table->part_count; part++)
        if (task->table->parts[part].is_stack && !task->table->parts[part].goals)
            notes_add(&task->problem.notes,
                      "The search tree is large. --strategy eager-fail cuts each branch at its "
                      "first clash, and gives the same answers.");
}

static enum exit_status solve_task(const struct options *options, struct task *task)
{
    struct report report = {.options = options, .task = task};
    struct solving solving = {.task = task,
                              .max_answers = options->max_answers.value,
                              .witness = options->witness,
                              .take_answer = options->quiet ? NULL : report_answer,
                              .interrupted = options->quiet ? NULL : report_flush,
                              .context = &report,
                              .output = options->quiet ? NULL : &report.output};
    report.solving = &solving;
    if (!options->quiet && options->json)
        put_json("{\"calculus\": ", json_string(task->table->name), ", \"answers\": [");
    if (options->minimal && !options->quiet)
        solve_minimal(&solving, &report.minimal);
    else
        solve(&solving);
    sample_finish(&report.sample, task);
    suggest_eager_fail(&solving);
    if (!options->quiet && (!options->each || options->json))
        advise(task, solving.status);
    if (!options->quiet && !options->each && solving.status == STATUS_UNSAT)
        advise_on_table(task);
    if (!options->quiet)
        report_end(&report, &solving);
    return exit_status_of(solving.status);
}

static enum exit_status solve_line(const struct options *options,
                                   const struct task_options *settings, struct source *line,
                                   size_t number)
{
    struct diagnostic error;
    struct task *task = task_open(&builtin_library, line, settings, &error);
    if (!task) {
        diagnostic_print(stderr, &error);
        /* A bad line has its line of output like any other. */
        if (!options->quiet && options->json)
            put_json("",
                     json_pack("{sssI}", "error", error.message, "line", (json_int_t)error.line),
                     "\n");
        else if (!options->quiet)
            printf("error: %s\n", error.message);
        return EXIT_BAD_INPUT;
    }
    size_t known = task->problem.notes.count;
    if (!options->quiet)
        advise_on_reading(task);
    for (size_t i = known; !options->json && i < task->problem.notes.count; i++)
        fprintf(stderr, "%s:%zu: note: %s\n", task->source.name, number, task->problem.notes.at[i]);
    enum exit_status status = solve_task(options, task);
    task_free(task);
    return status;
}

static enum exit_status solve_lines(const struct options *options, const struct source *source,
                                    const struct task_options *settings)
{
    enum exit_status status = EXIT_YES;
    struct problem_lines lines = {source};
    for (struct source line; !ferror(stdout) && problem_lines_next(&lines, &line);)
        status = exit_status_worse(status, solve_line(options, settings, &line, lines.number));
    return status;
}

static enum exit_status solve_each(const struct options *options, struct diagnostic *error)
{
    struct task_settings settings;
    struct source source;
    if (!input_settings(options, &settings, error))
        return EXIT_BAD_INPUT;
    enum exit_status status = EXIT_BAD_INPUT;
    if (input_source(options, &source, error)) {
        settings.options.skips_by_cases = !options->quiet && !options->minimal;
        status = solve_lines(options, &source, &settings.options);
        source_free(&source);
    }
    input_settings_free(&settings);
    return status;
}

static void put_query(const struct task *task, bool is_first)
{
    struct buffer text = {0};
    for (size_t i = 0; i < task->problem.constraints.count; i++) {
        buffer_add(&text, i ? ", " : "");
        print_term(&text, task->problem.constraints.at[i], &(struct print_options){0});
    }
    printf("%s?- %s.\n", is_first ? "" : "\n", buffer_string(&text));
    buffer_free(&text);
}

static enum exit_status solve_queries(const struct options *options, const struct task *whole,
                                      size_t count, struct diagnostic *error)
{
    enum exit_status status = EXIT_YES;
    for (size_t i = 0; i < count && !ferror(stdout); i++) {
        struct task *task = input_query(whole, i, error);
        if (!task)
            return EXIT_BAD_INPUT;
        if (!options->quiet && !options->json)
            put_query(task, i == 0);
        status = exit_status_worse(status, solve_task(options, task));
        task_free(task);
    }
    return status;
}

enum exit_status command_solve(const struct options *options, struct diagnostic *error)
{
    static char block[1 << 16];
    if (!isatty(STDOUT_FILENO))
        setvbuf(stdout, block, _IOFBF, sizeof block);
    if (options->each)
        return solve_each(options, error);
    struct task *task = input_all_queries(options, error);
    size_t queries = task ? input_query_count(task) : 0;
    enum exit_status status = !task         ? EXIT_BAD_INPUT
                              : queries > 1 ? solve_queries(options, task, queries, error)
                                            : solve_task(options, task);
    task_free(task);
    return status;
}
