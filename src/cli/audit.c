/* `audit` looks for a small problem on which a user's table goes wrong. */
#include <unistd.h>

#include "cli/input.h"
#include "cli/reply.h"
#include "teach/audit/audit.h"
#include "theory/library.h"

/* As one word of a POSIX shell. */
static void add_quoted(struct buffer *out, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
    const char *quote = word[strspn(word, plain)] ? "'" : "";
    buffer_add(out, quote);
    for (; *word; word++)
        buffer_add_text(out, *word == '\'' ? "'\\''" : word, *word == '\'' ? 4 : 1);
    buffer_add(out, quote);
}

/* The problem is in Prolog's notation, whatever style the environment names. */
static char *stepper_command(const struct options *options, const struct audit *audit)
{
    struct buffer command = {0};
    buffer_add(&command, "unistep step --rules ");
    add_quoted(&command, options->rules);
    if (options->strategy)
        buffer_format(&command, " --strategy %s", options->strategy);
    buffer_add(&command, getenv("UNISTEP_STYLE") ? " --style prolog -e " : " -e ");
    add_quoted(&command, audit->problem);
    if (audit->step)
        buffer_format(&command, " --step %zu", audit->step);
    return buffer_take(&command);
}

static void print_json(const struct audit *audit, const char *command)
{
    json_t *reach = json_array(), *unfired = json_array();
    for (size_t i = 0; i < audit->reach.count; i++)
        json_array_append_new(reach,
                              json_pack("{sssIsI}", "kind", audit->reach.at[i].kind, "all_up_to",
                                        (json_int_t)audit->reach.at[i].all_up_to, "some_up_to",
                                        (json_int_t)audit->reach.at[i].some_up_to));
    for (size_t i = 0; i < audit->unfired.count; i++)
        json_array_append_new(unfired, json_string(audit->unfired.at[i]));
    json_t *object =
        json_pack("{ssss?sIsIssss?soso}", "verdict", audit_verdict_name(audit->verdict), "problem",
                  audit->problem, "tried", (json_int_t)audit->tried, "undecided",
                  (json_int_t)audit->undecided, "calculus", audit->name, "against",
                  audit->reference, "reach", reach, "never_fired", unfired);
    if (audit->verdict)
        json_object_update_new(object, json_pack("{sbsssssIss?ss?}", "smallest", audit->is_smallest,
                                                 "reason", text_string(&audit->reason), "blame",
                                                 text_string(&audit->blame), "step",
                                                 (json_int_t)audit->step, "rule", audit->rule,
                                                 "command", command));
    reply_json(object, &(note_vector){0});
}

static void print_reach(const struct audit *audit)
{
    printf("no fault in %s. That is no proof.\n", count_words(audit->tried, "problem").words);
    for (size_t i = 0; i < audit->reach.count; i++) {
        struct audit_reach reach = audit->reach.at[i];
        if (!reach.some_up_to)
            continue;
        printf("  %s: all up to size %zu", reach.kind, reach.all_up_to);
        if (reach.some_up_to > reach.all_up_to)
            printf(", some up to %zu", reach.some_up_to);
        putchar('\n');
    }
    if (audit->undecided)
        printf("left out, with no verdict within the limits: %s\n",
               count_words(audit->undecided, "problem").words);
}

static void print_text(const struct audit *audit, const char *command)
{
    printf("%s, judged by %s: ", audit_verdict_name(audit->verdict),
           audit->reference ? audit->reference : "its axioms");
    if (audit->verdict) {
        printf("%s\n  %s\n  %s\n  %s\n", audit->problem, text_string(&audit->reason),
               text_string(&audit->blame), command);
        printf("the smallest fault in %s%s\n", count_words(audit->tried, "problem").words,
               audit->is_smallest ? "" : "; not every smaller problem was tried");
    } else {
        print_reach(audit);
    }
    for (size_t i = 0; i < audit->unfired.count; i++)
        printf("%s%s%s",
               i                ? ", "
               : audit->verdict ? "not fired so far: "
                                : "never fired: ",
               audit->unfired.at[i], i + 1 == audit->unfired.count ? "\n" : "");
}

enum exit_status command_audit(const struct options *options, struct diagnostic *error)
{
    struct task_settings settings;
    if (!options->rules || options->operands.count)
        return bad_usage(error, "`audit` takes a table of your own, as --rules FILE",
                         "`unistep rules NAME --source` prints one to edit");
    if (options->size.given && !options->size.value)
        return bad_usage(error, "no problem has size 0", "leave out --size, or try --size 5");
    if (!input_settings(options, &settings, error))
        return EXIT_BAD_INPUT;
    settings.options.style = NULL;
    struct audit audit = {settings.options, options->against, options->size.value};
    static const char waiting[] = "trying small problems...";
    bool is_watched = isatty(STDERR_FILENO) && !options->quiet;
    if (is_watched)
        fputs(waiting, stderr);
    bool good = audit_run(&builtin_library, &audit, error);
    if (is_watched)
        fprintf(stderr, "\r%*s\r", (int)strlen(waiting), "");
    char *command = good && audit.verdict ? stepper_command(options, &audit) : NULL;
    if (good && !options->quiet)
        (options->json ? print_json : print_text)(&audit, command);
    free(command);
    audit_free(&audit);
    input_settings_free(&settings);
    return !good ? EXIT_BAD_INPUT : audit.verdict ? EXIT_NO : EXIT_YES;
}
