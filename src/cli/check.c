/* `check` marks a claimed answer, or a derivation written by hand. */
#include <string.h>

#include "cli/input.h"
#include "cli/reply.h"
#include "os/input.h"
#include "teach/marking/marking.h"
#include "teach/marking/working.h"

enum { LIMIT_WORKING_BYTES = 16 << 20, LARGEST_PRINTED_EXAMPLE = 100000 };

static bool read_claims(const struct options *options, struct task *task, claim_vector *claims,
                        struct diagnostic *error)
{
    if (options->answers.count > 1 && marking_of(task->table)->mark_one)
        return diagnose(error, NULL, 0, "a problem of `%s` has one answer, so give --answer once",
                        task->table->name);
    for (size_t i = 0; i < options->answers.count; i++) {
        char name[40] = "<answer>";
        if (options->answers.count > 1)
            snprintf(name, sizeof name, "<answer %zu>", i + 1);
        struct source source;
        struct claim claim;
        source_from_string(&source, name, options->answers.at[i]);
        bool good = claim_read(&claim, task, &source, error);
        if (good)
            vector_push(claims, claim);
        if (good && claim.unsolvable && options->answers.count > 1)
            good = diagnose(error, &source, 0, "`unsolvable` cannot stand beside another answer");
        source_free(&source);
        if (!good)
            return false;
    }
    return true;
}

static bool check_answers(const struct options *options, struct task *task, struct mark *mark,
                          struct diagnostic *error)
{
    claim_vector claims = {0};
    bool good = read_claims(options, task, &claims, error);
    if (good)
        mark_answers(task, &claims, mark);
    claims_free(&claims);
    return good;
}

static bool check_working(const char *path, struct task *task, struct mark *mark,
                          struct diagnostic *error)
{
    struct source source;
    if (!source_from_file(&source, path, LIMIT_WORKING_BYTES, error))
        return false;
    working lines = {0};
    bool good = working_read(&lines, task, &source, error);
    if (good)
        mark_working(task, &lines, mark);
    vector_free(&lines);
    source_free(&source);
    return good;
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
    reply_json(object, &task->problem.notes);
}

static void print_text(const struct task *task, const struct mark *mark)
{
    printf("%s in %s", verdict_name(mark->verdict), task->table->name);
    if (mark->line)
        printf(", line %zu", mark->line);
    printf(": %s\n", text_string(&mark->reason));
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
    bool good = task && (options->working ? check_working(options->working, task, &mark, error)
                                          : check_answers(options, task, &mark, error));
    if (good && !options->quiet)
        (options->json ? print_json : print_text)(task, &mark);
    mark_free(&mark);
    task_free(task);
    return !good                             ? EXIT_BAD_INPUT
           : mark.verdict == VERDICT_CORRECT ? EXIT_YES
           : mark.verdict == VERDICT_UNKNOWN ? EXIT_NO_VERDICT
                                             : EXIT_NO;
}
