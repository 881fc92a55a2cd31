/* `compare`: one problem under two tables, on the screen or as text. */
#include <unistd.h>

#include "base/limits.h"
#include "cli/input.h"
#include "engine/log.h"
#include "os/input.h"
#include "teach/advice.h"
#include "theory/library.h"
#include "tui/compare/compare.h"
#include "tui/terminal/terminal.h"

enum { PRINTED_STEPS = 200, PRINTED_WIDTH = 79 };

/* A saved trace stands for its problem. */
static bool read_problem(const struct options *options, struct source *source,
                         struct diagnostic *error)
{
    if (!input_source(options, source, error))
        return false;
    if (!log_is_trace(source))
        return true;
    struct log_report report;
    struct trace *saved = log_read(&builtin_library, source, NULL, &report);
    source_free(source);
    if (saved)
        source_from_string(source, trace_task(saved)->source.name, trace_task(saved)->source.text);
    else
        *error = report.problem;
    trace_free(saved);
    return source->text != NULL;
}

/* A user's table takes the right side, or two take both. */
static bool open_sides(const struct options *options, struct comparison *comparison,
                       struct diagnostic *error)
{
    struct task_settings settings;
    struct source source = {0}, second = {0};
    if (!input_settings(options, &settings, error))
        return false;
    bool good = read_problem(options, &source, error) &&
                (options->tables.count < SIDES ||
                 source_from_file(&second, options->tables.at[1], LIMIT_TABLE_BYTES, error));
    for (size_t side = 0; good && side < SIDES; side++) {
        struct task_options own = settings.options;
        own.calculus = side < options->calculi.count ? options->calculi.at[side] : NULL;
        own.rules = own.calculus ? NULL : side && second.text ? &second : own.rules;
        struct task *task =
            task_from_string(&builtin_library, source.name, source.text, &own, error);
        if (task)
            advise_on_reading(task);
        if (task && task->max_work != UINT64_MAX)
            task->max_work /= SIDES; /* so that both together take as long as one run */
        comparison->traces[side] = task ? trace_new(task) : NULL;
        good = task != NULL;
    }
    source_free(&source);
    source_free(&second);
    input_settings_free(&settings);
    return good;
}

static void show(const struct options *options, struct comparison *comparison)
{
    struct diagnostic lack;
    if (isatty(STDOUT_FILENO) && terminal_open(comparison->display.notation, &lack)) {
        compare_run(comparison, options->step.value);
        terminal_close();
        return;
    }
    compare_print(comparison, options->step.given ? options->step.value : PRINTED_STEPS,
                  PRINTED_WIDTH, stdout);
}

enum exit_status command_compare(const struct options *options, struct diagnostic *error)
{
    if (options->calculi.count + options->tables.count != SIDES)
        return bad_usage(error, "`compare` takes two calculi or tables of your own",
                         "give each as --calculus NAME or --rules FILE");
    struct comparison comparison = {.display.notation = input_notation(options)};
    bool good = open_sides(options, &comparison, error);
    if (good)
        show(options, &comparison);
    for (size_t side = 0; side < SIDES; side++)
        trace_free(comparison.traces[side]);
    return good ? EXIT_YES : EXIT_BAD_INPUT;
}
