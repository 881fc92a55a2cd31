/* `solve`: an untraced run, whose answers are printed as they come. */
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "cli/input.h"
#include "cli/report.h"
#include "teach/advice.h"
#include "theory/library.h"

enum { MANY_FAILURES = 2000 };

/* Only where a stack keeps constraints waiting does a clash go unseen for long. */
static void suggest_eager_fail(const struct solving *solving)
{
    struct task *task = solving->task;
    if (solving->failures < MANY_FAILURES || solving->strategy == STRATEGY_EAGER_FAIL)
        return;
    for (size_t part = 0; part < task->table->part_count; part++)
        if (task->table->parts[part].is_stack)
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
                              .context = &report};
    if (!options->quiet)
        report_begin(&report);
    if (options->minimal && !options->quiet)
        solve_minimal(&solving, &report.minimal);
    else
        solve(&solving);
    suggest_eager_fail(&solving);
    if (!options->quiet && (!options->each || options->json))
        advise(task, solving.status);
    if (!options->quiet)
        report_end(&report, &solving);
    return exit_status_of(solving.status);
}

static bool is_blank_line(const char *text)
{
    return strchr("\n%#", text[strspn(text, " \t")]);
}

/* By their first letters. */
static const char *const directive_names[] = {"ca", "st", "va", "on", "si"};

enum { NO_DIRECTIVE = COUNT_OF(directive_names) };

static size_t leading_directive(const char *text)
{
    text += strspn(text, " \t");
    if (strncmp(text, ":-", 2) != 0)
        return NO_DIRECTIVE;
    text += 2 + strspn(text + 2, " \t");
    size_t kind = 0;
    while (kind + 1 < NO_DIRECTIVE && strncmp(text, directive_names[kind], 2) != 0)
        kind++;
    return kind;
}

static bool ends_at_first_bracket(const char *text)
{
    const char *close = memchr(text, ')', strcspn(text, "\n"));
    return close && is_blank_line(close + 1 + (close[1] == '.'));
}

/* Bad input outweighs no verdict, which outweighs unsolvable. */
static enum exit_status worse(enum exit_status a, enum exit_status b)
{
    return a == EXIT_BAD_INPUT || b == EXIT_BAD_INPUT ? EXIT_BAD_INPUT : a > b ? a : b;
}

static enum exit_status solve_line(const struct options *options,
                                   const struct task_options *settings, struct source *line,
                                   size_t number)
{
    struct diagnostic error;
    struct task *task = task_open(&builtin_library, line, settings, &error);
    if (!task) {
        diagnostic_print(stderr, &error);
        report_bad_input(options, &error);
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

/* A line that is only a directive holds for the lines after it, until another of its kind. */
static enum exit_status solve_lines(const struct options *options, const struct source *source,
                                    const struct task_options *settings)
{
    enum exit_status status = EXIT_YES;
    const char *directives[NO_DIRECTIVE] = {0};
    struct buffer text = {0};
    size_t number = 0;
    for (size_t at = 0, length; at < source->length && !ferror(stdout);
         at += length + 1, number++) {
        const char *start = source->text + at;
        length = strcspn(start, "\n");
        size_t own = leading_directive(start);
        bool is_only_directive = own != NO_DIRECTIVE && ends_at_first_bracket(start);
        if (is_only_directive)
            directives[own] = start;
        if (is_only_directive || is_blank_line(start))
            continue;
        size_t lines_before = number;
        buffer_truncate(&text, 0);
        for (size_t i = 0; i < COUNT_OF(directives); i++) {
            if (!directives[i] || i == own)
                continue;
            buffer_add_text(&text, directives[i], strcspn(directives[i], "\n") + 1);
            lines_before--;
        }
        buffer_add_text(&text, start, length);
        struct source line;
        source_from_text(&line, source->name, text.bytes, text.length);
        line.lines_before = lines_before;
        status = worse(status, solve_line(options, settings, &line, number + 1));
    }
    buffer_free(&text);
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
        status = solve_lines(options, &source, &settings.options);
        source_free(&source);
    }
    input_settings_free(&settings);
    return status;
}

enum exit_status command_solve(const struct options *options, struct diagnostic *error)
{
    static char block[1 << 16];
    if (!isatty(STDOUT_FILENO))
        setvbuf(stdout, block, _IOFBF, sizeof block);
    if (options->each)
        return solve_each(options, error);
    struct task *task = input_task(options, error);
    enum exit_status status = task ? solve_task(options, task) : EXIT_BAD_INPUT;
    task_free(task);
    return status;
}
