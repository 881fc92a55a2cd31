#include "cli/report.h"

#include <poll.h>
#include <unistd.h>

#include "cli/reply.h"

enum { REQUESTS_FOR_A_FLUSH = 16, WIDEST_ONE_LINE_ANSWER = 200 };

static void put_json(json_t *value)
{
    json_dumpf(value, stdout, JSON_ENCODE_ANY);
    json_decref(value);
}

void report_begin(struct report *report)
{
    if (!report->options->json)
        return;
    fputs("{\"calculus\": ", stdout);
    put_json(json_string(report->task->table->name));
    fputs(", \"answers\": [", stdout);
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

bool report_answer(void *context, const struct answer *answer)
{
    struct report *report = context;
    struct buffer *text = &report->text;
    bool each = report->options->each;
    if (report->options->json) {
        fputs(report->answers++ ? ", " : "", stdout);
        put_json(answer_to_json(answer));
        return !ferror(stdout);
    }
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

/* An answer that --minimal dropped for one that is printed; else NULL. */
static const struct found_answer *cover_of(const struct report *report,
                                           const struct found_answer *found)
{
    const struct found_answer *cover = &report->minimal.found.at[found->cover];
    return !found->number && cover->number <= report->answers ? cover : NULL;
}

static void put_dropped_json(const struct report *report)
{
    const char *separator = "";
    fputs("\"dropped\": [", stdout);
    for (size_t i = 0; i < report->minimal.found.count; i++) {
        const struct found_answer *found = &report->minimal.found.at[i];
        const struct found_answer *cover = cover_of(report, found);
        if (!cover)
            continue;
        json_t *dropped = answer_to_json(&found->answer);
        json_object_set_new(dropped, "covered_by", json_integer((json_int_t)cover->number));
        json_object_set_new(dropped, "by", bindings_to_json(&found->by));
        fputs(separator, stdout);
        put_json(dropped);
        separator = ", ";
    }
    fputs("], ", stdout);
}

/* Gives their number. */
static size_t put_dropped_text(struct report *report)
{
    struct buffer *text = &report->text;
    size_t count = 0;
    for (size_t i = 0; i < report->minimal.found.count; i++) {
        const struct found_answer *found = &report->minimal.found.at[i];
        const struct found_answer *cover = cover_of(report, found);
        if (!cover)
            continue;
        count++;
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
    return count;
}

/* Now and then is enough, and a system call at every request would show in a fast search. */
bool report_flush(void *context)
{
    struct report *report = context;
    if (++report->flush_requests % REQUESTS_FOR_A_FLUSH)
        return false;
    struct pollfd reader = {.fd = STDOUT_FILENO};
    return fflush(stdout) != 0 || (poll(&reader, 1, 0) > 0 && reader.revents & POLLERR);
}

static void put_names(const struct task *task)
{
    term_vector names[2] = {0};
    problem_names(&task->problem, task->terms, &names[0], &names[1]);
    for (size_t i = 0; i < 2; i++) {
        fputs(i ? "\"constants\": " : "\"variables\": ", stdout);
        put_json(reply_terms(&names[i]));
        fputs(", ", stdout);
        vector_free(&names[i]);
    }
}

static void end_json(struct report *report, const struct solving *solving)
{
    const note_vector *notes = &report->task->problem.notes;
    fputs("], ", stdout);
    if (report->options->minimal)
        put_dropped_json(report);
    printf("\"status\": \"%s\", ", status_name(solving->status));
    if (solving->status == STATUS_UNKNOWN)
        printf("\"reason\": \"%s\", ", outcome_name(solving->reason));
    printf("\"complete\": %s, \"steps\": %zu, ", solving->complete ? "true" : "false",
           solving->steps);
    put_names(report->task);
    fputs("\"notes\": ", stdout);
    json_t *array = json_array();
    for (size_t i = 0; i < notes->count; i++)
        json_array_append_new(array, json_string(notes->at[i]));
    put_json(array);
    puts("}");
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
    size_t dropped = put_dropped_text(report);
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
    const note_vector *notes = &report->task->problem.notes;
    for (size_t i = 0; i < notes->count; i++)
        printf("note: %s\n", notes->at[i]);
}

void report_end(struct report *report, const struct solving *solving)
{
    (report->options->json   ? end_json
     : report->options->each ? end_line
                             : end_text)(report, solving);
    buffer_free(&report->text);
    minimal_free(&report->minimal);
}

void report_bad_input(const struct options *options, const struct diagnostic *error)
{
    if (options->quiet)
        return;
    if (options->json)
        put_json(json_pack("{sssI}", "error", error->message, "line", (json_int_t)error->line));
    else
        printf("error: %s", error->message);
    putchar('\n');
}
