/* `check` marks a claimed answer, or a derivation written by hand. */
#include <string.h>

#include "base/memory.h"
#include "cli/input.h"
#include "cli/reply.h"
#include "os/input.h"
#include "teach/advice.h"
#include "teach/marking/tutor.h"

enum { LARGEST_PRINTED_EXAMPLE = 100000 };

static struct marking_options marking_options(const struct options *options)
{
    return (struct marking_options){.strict = options->strict, .lenient = options->lenient};
}

static bool check_answers(const struct options *options, struct task *task, struct mark *mark,
                          struct diagnostic *error)
{
    size_t count = options->answers.count;
    struct source *texts = allocate(count, sizeof *texts);
    for (size_t i = 0; i < count; i++) {
        char name[40] = "<answer>";
        if (count > 1)
            snprintf(name, sizeof name, "<answer %zu>", i + 1);
        source_from_string(&texts[i], name, options->answers.at[i]);
    }
    bool good = tutor_mark_answers(task, texts, count, marking_options(options), mark, error);
    if (good)
        advise_on_mark(task, texts, count, marking_options(options), mark);
    for (size_t i = 0; i < count; i++)
        source_free(&texts[i]);
    free(texts);
    return good;
}

static bool check_working(const struct options *options, struct task *task, struct mark *mark,
                          struct diagnostic *error)
{
    struct source source;
    if (!source_from_file(&source, options->working, LIMIT_MARKED_BYTES, error))
        return false;
    bool good = tutor_mark_working(task, &source, marking_options(options), mark, error);
    source_free(&source);
    return good;
}

static json_t *fault_json(const struct line_mark *line)
{
    return json_pack("{sIss*ss}", "line", (json_int_t)line->number, "mistake",
                     mistake_id(line->mistake), "reason", text_string(&line->reason));
}

static void add_tutoring(json_t *object, const struct mark *mark)
{
    json_t *remarks = json_array(), *lines = json_array(), *faults = json_array();
    for (size_t i = 0; i < mark->remarks.count; i++)
        json_array_append_new(remarks, json_string(text_string(&mark->remarks.at[i])));
    for (size_t i = 0; i < mark->lines.count; i++) {
        json_array_append_new(lines, json_string(verdict_name(mark->lines.at[i].verdict)));
        if (mark->lines.at[i].verdict != VERDICT_CORRECT)
            json_array_append_new(faults, fault_json(&mark->lines.at[i]));
    }
    json_object_set_new(object, "score", json_real(mark->score));
    if (mark->mistake)
        json_object_set_new(object, "mistake", json_string(mistake_id(mark->mistake)));
    json_object_set_new(object, "remarks", remarks);
    if (mark->lines.count) {
        json_object_set(object, "lines", lines);
        json_object_set(object, "faults", faults);
    }
    json_decref(lines);
    json_decref(faults);
}

static void print_json(const struct task *task, const struct mark *mark)
{
    json_t *object = json_pack("{ssssss}", "calculus", task->table->name, "verdict",
                               verdict_name(mark->verdict), "reason", text_string(&mark->reason));
    double size = 0;
    for (size_t i = 0; i < mark->example.count; i++)
        size += mark->example.at[i]->size;
    if (mark->line)
        json_object_set_new(object, "line", json_integer((json_int_t)mark->line));
    if (mark->answer)
        json_object_set_new(object, "answer", json_integer((json_int_t)mark->answer));
    if (mark->has_example && size <= LARGEST_PRINTED_EXAMPLE)
        json_object_set_new(object, "example", reply_terms(&mark->example));
    add_tutoring(object, mark);
    reply_json(object, &task->problem.notes);
}

static void print_text(const struct task *task, const struct mark *mark)
{
    printf("%s in %s", verdict_name(mark->verdict), task->table->name);
    if (mark->line)
        printf(", line %zu", mark->line);
    printf(": %s\n", text_string(&mark->reason));
    for (size_t i = 0; i < mark->lines.count; i++) {
        const struct line_mark *line = &mark->lines.at[i];
        if (line->verdict != VERDICT_CORRECT && line->number != mark->line && mark->line)
            printf("line %zu: %s\n", line->number, text_string(&line->reason));
    }
    if (mark->mistake)
        printf("mistake: %s\n", mistake_phrase(mark->mistake));
    if (mark->score > 0 && mark->score < 1)
        printf("score: %.2f\n", mark->score);
    for (size_t i = 0; i < mark->remarks.count; i++)
        printf("remark: %s\n", text_string(&mark->remarks.at[i]));
    reply_notes(&task->problem.notes);
}

static bool check_usage(const struct options *options, struct diagnostic *error)
{
    if (!options->working == !options->answers.count) {
        diagnose(error, NULL, 0,
                 options->working ? "give --answer or --working, not both"
                                  : "there is nothing to mark");
        return diagnose_hint(error, "try --answer 'X = a', --answer unsolvable, or --working FILE");
    }
    bool both_piped = options->working && strcmp(options->working, "-") == 0 &&
                      options->operands.count && strcmp(options->operands.at[0], "-") == 0;
    return !both_piped ||
           diagnose(error, NULL, 0, "the problem and the working cannot both be standard input");
}

enum exit_status command_check(const struct options *options, struct diagnostic *error)
{
    struct task *task = check_usage(options, error) ? input_constraints(options, error) : NULL;
    struct mark mark = {0};
    bool good = task && (options->working ? check_working(options, task, &mark, error)
                                          : check_answers(options, task, &mark, error));
    if (good && !options->quiet && mark.verdict != VERDICT_CORRECT && !options->working)
        advise_on_table(task);
    if (good && !options->quiet)
        (options->json ? print_json : print_text)(task, &mark);
    mark_free(&mark);
    task_free(task);
    return !good                             ? EXIT_BAD_INPUT
           : mark.verdict == VERDICT_CORRECT ? EXIT_YES
           : mark.verdict == VERDICT_UNKNOWN ? EXIT_NO_VERDICT
                                             : EXIT_NO;
}
