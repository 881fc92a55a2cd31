/* `step`, the default command: the stepper, or the derivation as text where there is no screen. */
#include <unistd.h>

#include "cli/input.h"
#include "export/document.h"
#include "theory/library.h"
#include "tui/stepper/stepper.h"
#include "tui/terminal/terminal.h"

static enum exit_status print_derivation(const struct options *options, struct trace *trace,
                                         struct diagnostic *error)
{
    struct document_request request = {.format = DOCUMENT_TXT,
                                       .display.notation = input_notation(options),
                                       .display.detail = options->detail,
                                       .explores = true};
    if (options->step.given && !(request.end = trace_goto_step(trace, options->step.value))) {
        diagnose(error, NULL, 0, "there is no step %zu: the run %s at step %zu",
                 options->step.value, trace_limit(trace) ? "reaches its limit" : "ends",
                 trace_step_count(trace));
        return EXIT_BAD_INPUT;
    }
    struct buffer text = {0};
    bool good = document_derivation(&text, trace, &request, error);
    fputs(buffer_string(&text), stdout);
    buffer_free(&text);
    return !good ? EXIT_BAD_INPUT : request.end ? EXIT_YES : exit_status_of(trace_status(trace));
}

/* A terminal that cannot show the stepper still gets the derivation, and is told why. */
static enum exit_status step(const struct options *options, const struct task_options *settings,
                             struct trace *trace, struct diagnostic *error)
{
    if (isatty(STDOUT_FILENO) && terminal_open(input_notation(options), error)) {
        stepper_run(&(struct stepper_start){.trace = trace,
                                            .library = &builtin_library,
                                            .options = settings,
                                            .rules_path = options->rules,
                                            .step = options->step.value,
                                            .detail = options->detail,
                                            .presenting = options->present});
        terminal_close();
        return EXIT_YES;
    }
    if (!trace)
        return EXIT_BAD_INPUT;
    if (isatty(STDOUT_FILENO))
        fprintf(stderr, "note: The steps are printed, because %s.\n", error->message);
    enum exit_status status = print_derivation(options, trace, error);
    trace_free(trace);
    return status;
}

enum exit_status command_step(const struct options *options, struct diagnostic *error)
{
    if (input_has_problem(options) || !isatty(STDOUT_FILENO)) {
        struct trace *trace = input_trace(options, error);
        if (!trace)
            return EXIT_BAD_INPUT;
        /* Only the strategy and the style also hold for a demo that is opened later. */
        const struct source *own = trace_task(trace)->options.style;
        struct source style = {0};
        if (own)
            source_from_text(&style, own->name, own->text, own->length);
        struct task_options settings = {.strategy = trace_task(trace)->options.strategy,
                                        .style = own ? &style : NULL};
        enum exit_status status = step(options, &settings, trace, error);
        source_free(&style);
        return status;
    }
    struct task_settings settings;
    if (!input_settings(options, &settings, error))
        return EXIT_BAD_INPUT;
    enum exit_status status = step(options, &settings.options, NULL, error);
    input_settings_free(&settings);
    return status;
}
