/* `generate` prints exercises, and writes their worksheet and its key. */
#include <string.h>

#include "cli/input.h"
#include "export/export.h"
#include "os/output.h"
#include "teach/exercises/generate.h"
#include "theory/library.h"

enum { DEFAULT_COUNT = 10, MOST_ON_A_SHEET = 1000 };

/* The worksheet, or its key. */
struct sheet {
    struct export_request request;
    struct buffer bytes;
};

static bool read_outcome(const char *name, enum status *outcome, struct diagnostic *error)
{
    *outcome = !name                             ? STATUS_UNKNOWN
               : strcmp(name, "solvable") == 0   ? STATUS_SAT
               : strcmp(name, "unsolvable") == 0 ? STATUS_UNSAT
                                                 : STATUS_UNKNOWN;
    return !name || *outcome != STATUS_UNKNOWN ||
           diagnose(error, NULL, 0, "--outcome is solvable or unsolvable, not `%.40s`", name);
}

static bool read_order(const struct options *options, struct order *order, struct diagnostic *error)
{
    order->seed = options->seed.given ? options->seed.value : 1;
    order->count = options->count.given ? options->count.value : DEFAULT_COUNT;
    order->size = options->size.value;
    order->uses = options->uses;
    size_t most = options->sheet || options->key ? MOST_ON_A_SHEET : MOST_EXERCISES;
    if (options->operands.count)
        return diagnose(error, NULL, 0, "`generate` takes only options, not `%.40s`",
                        options->operands.at[0]);
    if (options->calculi.count > 1)
        return diagnose(error, NULL, 0, "--calculus is given twice");
    if (!order->count || order->count > most)
        return diagnose(error, NULL, 0, "--count is from 1 to the limit of %zu", most);
    if (options->size.given && (order->size < SMALLEST_EXERCISE || order->size > LARGEST_EXERCISE))
        return diagnose(error, NULL, 0, "--size is a number of symbols from %d to %d",
                        SMALLEST_EXERCISE, LARGEST_EXERCISE);
    if (options->sheet && options->key && strcmp(options->sheet, options->key) == 0)
        return diagnose(error, NULL, 0, "--sheet and --key name the same file");
    if ((options->format || options->fragment) && !options->sheet && !options->key)
        return diagnose(error, NULL, 0, "--%s is for --sheet and --key",
                        options->format ? "format" : "fragment");
    return read_outcome(options->outcome, &order->outcome, error);
}

static bool plan_sheet(const struct options *options, const char *path, struct sheet *sheet,
                       struct diagnostic *error)
{
    sheet->request = (struct export_request){.view = VIEW_DERIVATION,
                                             .path = path,
                                             .format = options->format,
                                             .fragment = options->fragment,
                                             .display.notation =
                                                 options->ascii ? NOTATION_ASCII : NOTATION_UNICODE,
                                             .display.detail = options->detail,
                                             .limits.explores = true};
    return !path || export_check(&sheet->request, error);
}

/* Both are made before either is written. */
static bool write_sheets(struct sheet sheets[2], const struct order *order,
                         const note_vector *exercises, struct diagnostic *error)
{
    VECTOR(struct trace *) traces = {0};
    bool good = true;
    for (size_t i = 0; good && i < exercises->count; i++) {
        struct task *task = task_from_string(&builtin_library, "<exercise>", exercises->at[i],
                                             &order->options, error);
        good = task != NULL;
        if (good)
            vector_push(&traces, trace_new(task));
    }
    for (size_t k = 0; good && k < 2; k++)
        good =
            !sheets[k].request.path || export_exercises(&sheets[k].bytes, traces.at, traces.count,
                                                        k == 1, &sheets[k].request, error);
    for (size_t k = 0; k < 2; k++) {
        good = good && (!sheets[k].request.path ||
                        output_write_file(sheets[k].request.path, &sheets[k].bytes, error));
        buffer_free(&sheets[k].bytes);
    }
    while (traces.count)
        trace_free(vector_pop(&traces));
    vector_free(&traces);
    return good;
}

enum exit_status command_generate(const struct options *options, struct diagnostic *error)
{
    struct task_settings settings;
    struct order order;
    struct sheet sheets[2] = {0};
    if (!read_order(options, &order, error) ||
        !plan_sheet(options, options->sheet, &sheets[0], error) ||
        !plan_sheet(options, options->key, &sheets[1], error) ||
        !input_settings(options, &settings, error))
        return EXIT_BAD_INPUT;
    order.options = settings.options;
    order.options.calculus = order.options.calculus ? order.options.calculus : "finite";
    note_vector exercises = {0};
    bool good =
        generate_exercises(&builtin_library, &order, &exercises, error) &&
        (!(options->sheet || options->key) || write_sheets(sheets, &order, &exercises, error));
    bool lists = good && !(options->sheet && is_standard_output(options->sheet)) &&
                 !(options->key && is_standard_output(options->key));
    for (size_t i = 0; lists && i < exercises.count; i++)
        puts(exercises.at[i]);
    notes_free(&exercises);
    input_settings_free(&settings);
    return good ? EXIT_YES : EXIT_BAD_INPUT;
}
