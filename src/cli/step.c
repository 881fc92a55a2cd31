/* `step`, the default command: the stepper, or the derivation as text where there is no screen. */
#include <string.h>
#include <unistd.h>

#include "cli/input.h"
#include "export/document.h"
#include "os/input.h"
#include "theory/library.h"
#include "tui/stepper/stepper.h"
#include "tui/terminal/terminal.h"

/* Takes over the trace. */
static enum exit_status print_derivation(const struct options *options, struct trace *trace,
                                         struct diagnostic *error)
{
    struct document_request request = {
        .format = DOCUMENT_TXT,
        .display = {input_notation(options), .detail = options->detail},
        .explores = true};
    enum exit_status status = EXIT_BAD_INPUT;
    struct buffer text = {0};
    if (options->step.given && !(request.end = trace_goto_step(trace, options->step.value)))
        diagnose(error, NULL, 0, "there is no step %zu: the run %s at step %zu",
                 options->step.value, trace_limit(trace) ? "reaches its limit" : "ends",
                 trace_step_count(trace));
    else if (document_derivation(&text, trace, &request, error))
        status = request.end ? EXIT_YES : exit_status_of(trace_status(trace));
    fputs(buffer_string(&text), stdout);
    buffer_free(&text);
    trace_free(trace);
    return status;
}

static struct trace *open_listed(const void *context, const char *path, struct diagnostic *error)
{
    struct options one = *(const struct options *)context;
    one.operands = (string_vector){&path, 1};
    return input_trace(&one, error);
}

/* A terminal that cannot show the stepper still gets the derivations, and is told why. */
static enum exit_status step(const struct options *options, struct stepper_start *start,
                             struct diagnostic *error)
{
    if (isatty(STDOUT_FILENO) && terminal_open(input_notation(options), error)) {
        stepper_run(start);
        terminal_close();
        return EXIT_YES;
    }
    if (!start->trace)
        return EXIT_BAD_INPUT;
    if (problem_lacks_query(&trace_task(start->trace)->problem)) {
        trace_free(start->trace);
        diagnose_hint(error, "the program has no query; add one, as in -e '?- goal.'");
        return EXIT_BAD_INPUT;
    }
    if (isatty(STDOUT_FILENO))
        fprintf(stderr, "note: The steps are printed, because %s.\n", error->message);
    enum exit_status worst = print_derivation(options, start->trace, error);
    for (size_t i = 1; i < start->playlist.count && worst != EXIT_BAD_INPUT; i++) {
        struct trace *trace = open_listed(options, start->playlist.paths[i], error);
        putchar('\n');
        worst = exit_status_worse(worst,
                                  trace ? print_derivation(options, trace, error) : EXIT_BAD_INPUT);
    }
    return worst;
}

/* Several files, or the problems in a folder. */
static bool list_files(const struct options *options, path_vector *paths, struct diagnostic *error)
{
    static const char endings[] = ".uni .pl .pro .jsonl";
    if (options->expression || options->demo ||
        (options->operands.count == 1 && !is_folder(options->operands.at[0])))
        return true;
    for (size_t i = 0; i < options->operands.count; i++)
        if (!paths_add(paths, options->operands.at[i], endings, error))
            return false;
    return true;
}

/* Every file is read before the lecture starts, so that no mistake shows in the middle of it. */
static struct trace *open_first(const struct options *options, const path_vector *paths,
                                struct diagnostic *error)
{
    struct trace *trace = paths->count ? NULL : input_trace(options, error);
    for (size_t i = paths->count; i-- > 0;) {
        trace_free(trace);
        if (!(trace = open_listed(options, paths->at[i], error)))
            break;
    }
    return trace;
}

static const char *first_path(const struct options *options, const path_vector *paths)
{
    if (paths->count)
        return paths->at[0];
    bool is_file = options->operands.count && strcmp(options->operands.at[0], "-") != 0;
    return is_file ? options->operands.at[0] : NULL;
}

enum exit_status command_step(const struct options *given, struct diagnostic *error)
{
    struct options own = *given;
    const struct options *options = &own;
    own.asks_for_query =
        isatty(STDOUT_FILENO) && given->operands.count == 1 && !is_folder(given->operands.at[0]);
    bool has_problem = input_has_problem(options) || !isatty(STDOUT_FILENO);
    /* With a problem, options but these two were meant for it, not for a demo opened later. */
    const struct options lasting = {.style = options->style, .strategy = options->strategy};
    struct task_settings settings;
    if (!input_settings(has_problem ? &lasting : options, &settings, error))
        return EXIT_BAD_INPUT;
    path_vector paths = {0};
    struct trace *trace = NULL;
    enum exit_status status = EXIT_BAD_INPUT;
    if (!has_problem ||
        (list_files(options, &paths, error) && (trace = open_first(options, &paths, error)))) {
        struct stepper_start start = {
            {(const char *const *)paths.at, paths.count, open_listed, options},
            .trace = trace,
            .library = &builtin_library,
            .options = &settings.options,
            .rules_path = options->rules,
            .path = first_path(options, &paths),
            .step = options->step.value,
            .detail = options->detail,
            .presenting = options->present};
        status = step(options, &start, error);
    }
    paths_free(&paths);
    input_settings_free(&settings);
    return status;
}
