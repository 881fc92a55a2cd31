/* `practice`: the student makes each move. A saved run goes on where it stopped. */
#include <unistd.h>

#include "cli/input.h"
#include "tui/practice/practice.h"

enum exit_status command_practice(const struct options *options, struct diagnostic *error)
{
    struct trace *trace = input_trace(options, error);
    if (!trace)
        return EXIT_BAD_INPUT;
    bool good = false;
    if (isatty(STDOUT_FILENO)) {
        good = terminal_open(input_notation(options), error);
    } else {
        diagnose(error, NULL, 0, "`practice` needs a terminal");
        diagnose_hint(error, "`unistep check --working FILE` marks a derivation in a file");
    }
    if (good) {
        bool resumed = trace_step_count(trace) >= 1 && options->operands.count;
        practice_run(trace, options->output ? options->output
                            : resumed       ? options->operands.at[0]
                                            : NULL);
        terminal_close();
    }
    trace_free(trace);
    return good ? EXIT_YES : EXIT_BAD_INPUT;
}
