/* `practice`: the student makes each move. A saved run goes on where it stopped. */
#include <unistd.h>

#include "cli/input.h"
#include "tui/practice/practice.h"
#include "tui/terminal/terminal.h"

enum exit_status command_practice(const struct options *options, struct diagnostic *error)
{
    struct trace *trace = input_trace(options, error);
    if (!trace)
        return EXIT_BAD_INPUT;
    bool good = isatty(STDOUT_FILENO) && terminal_open(input_notation(options), error);
    if (!isatty(STDOUT_FILENO))
        bad_usage(error, "`practice` needs a terminal",
                  "`unistep check --working FILE` marks a derivation in a file");
    if (good) {
        bool resumed = trace_step_count(trace) >= 1 && options->operands.count;
        const char *path = options->output ? options->output
                           : resumed       ? options->operands.at[0]
                                           : NULL;
        practice_run(&(struct practice_start){trace, path});
        terminal_close();
    }
    trace_free(trace);
    return good ? EXIT_YES : EXIT_BAD_INPUT;
}
