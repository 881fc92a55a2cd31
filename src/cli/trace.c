/* `trace` writes a log, and `verify` replays one. */
#include "base/limits.h"
#include "cli/input.h"
#include "engine/log.h"
#include "os/input.h"
#include "os/output.h"
#include "theory/library.h"

enum exit_status command_trace(const struct options *options, struct diagnostic *error)
{
    struct output output;
    struct trace *trace = input_trace(options, error);
    /* A trace that goes on in its own file loses nothing. */
    if (options->output && input_is_trace(options->output))
        output_unprotect(options->output);
    bool good = trace && output_open(&output, options->output, error);
    if (good) {
        log_write(trace, true, output.stream);
        good = output_commit(&output, error);
    }
    if (good && trace_limit(trace))
        fprintf(stderr, "note: The trace stops after %zu steps, at the limit of %s.\n",
                trace_step_count(trace),
                trace_limit(trace) == RUN_STEP_LIMIT ? "--max-steps"
                : trace_limit(trace) == RUN_WORK_LIMIT
                    ? "work; with --max-steps N, only steps count"
                    : "memory for one run");
    trace_free(trace);
    return good ? EXIT_YES : EXIT_BAD_INPUT;
}

static enum exit_status judge(const struct options *options, const struct trace *trace,
                              const struct log_report *report, struct diagnostic *error)
{
    if (!trace || report->verdict == LOG_DAMAGED) {
        *error = report->problem;
        return EXIT_BAD_INPUT;
    }
    if (report->verdict == LOG_WRONG) {
        if (!options->quiet)
            diagnostic_print(stderr, &report->problem);
        return EXIT_NO;
    }
    if (options->quiet)
        return EXIT_YES;
    printf("verified: %zu step%s by the rules of %s\n", report->steps, plural(report->steps),
           trace_table(trace)->name);
    if (report->own_table)
        puts("note: The trace brings its own table, which is not the built-in one of that name; "
             "--rules FILE checks it against another.");
    if (report->verdict == LOG_CUT_SHORT)
        puts("note: The trace is cut short: its last line does not say how the run ended.");
    return EXIT_YES;
}

enum exit_status command_verify(const struct options *options, struct diagnostic *error)
{
    struct task_settings settings;
    struct source log;
    if (options->operands.count != 1)
        return bad_usage(error, "`verify` takes one trace file, or - for standard input", "");
    if (!input_settings(options, &settings, error))
        return EXIT_BAD_INPUT;
    enum exit_status status = EXIT_BAD_INPUT;
    if (source_from_file(&log, options->operands.at[0], LIMIT_TRACE_BYTES, error)) {
        struct log_report report;
        struct trace *trace = log_read(&builtin_library, &log, settings.options.rules, &report);
        status = judge(options, trace, &report, error);
        trace_free(trace);
        source_free(&log);
    }
    input_settings_free(&settings);
    return status;
}
