/* `generate` prints exercises, and writes their worksheet and its key. */
#include <string.h>

#include "cli/class.h"
#include "cli/input.h"
#include "os/output.h"
#include "teach/exercises/generate.h"
#include "theory/library.h"

enum { DEFAULT_COUNT = 10, MOST_ON_A_SHEET = 1000 };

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
    size_t most = options->roster                  ? MOST_ASSIGNED
                  : options->sheet || options->key ? MOST_ON_A_SHEET
                                                   : MOST_EXERCISES;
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
    if ((options->format || options->fragment) && !options->sheet && !options->key &&
        !options->roster)
        return diagnose(error, NULL, 0, "--%s is for --sheet, --key and --roster",
                        options->format ? "format" : "fragment");
    return read_outcome(options->outcome, &order->outcome, error);
}

static bool check_class_options(const struct options *options, struct diagnostic *error)
{
    if (!options->roster && (options->problems || options->output)) {
        diagnose(error, NULL, 0, "--%s is for --roster", options->problems ? "problems" : "output");
        return diagnose_hint(error, "--sheet FILE writes one worksheet for all");
    }
    if (options->roster && (is_standard_output(options->output) || !*options->output))
        return diagnose(error, NULL, 0, "--roster needs a folder to write to: add -o DIR");
    if (options->roster && (options->sheet || options->key)) {
        diagnose(error, NULL, 0, "--roster writes each student's sheet and key itself");
        return diagnose_hint(error, "choose their format with --format");
    }
    return !options->problems ||
           !(options->count.given || options->size.given || options->outcome || options->uses) ||
           diagnose(error, NULL, 0, "--count, --size, --outcome and --uses are not for --problems");
}

static bool plan_sheet(const struct options *options, const char *path,
                       struct export_request *request, struct diagnostic *error)
{
    *request = (struct export_request){.view = VIEW_DERIVATION,
                                       .path = path,
                                       .format = options->format,
                                       .fragment = options->fragment,
                                       .display.notation =
                                           options->ascii ? NOTATION_ASCII : NOTATION_UNICODE,
                                       .display.detail = options->detail,
                                       .limits.explores = true};
    return !path || export_check(request, error);
}

bool generate_sheets(struct buffer sheets[2], const struct export_request requests[2],
                     const note_vector *problems, const struct task_options *options,
                     struct diagnostic *error)
{
    VECTOR(struct trace *) traces = {0};
    bool good = true;
    for (size_t i = 0; good && i < problems->count; i++) {
        struct task *task =
            task_from_string(&builtin_library, "<exercise>", problems->at[i], options, error);
        good = task != NULL;
        if (good)
            vector_push(&traces, trace_new(task));
    }
    for (size_t k = 0; good && k < 2; k++)
        good = !requests[k].path ||
               export_exercises(&sheets[k], traces.at, traces.count, k == 1, &requests[k], error);
    while (traces.count)
        trace_free(vector_pop(&traces));
    vector_free(&traces);
    return good;
}

/* Both are made before either is written. */
static bool write_sheets(const struct export_request requests[2], const struct order *order,
                         const note_vector *exercises, struct diagnostic *error)
{
    struct buffer sheets[2] = {0};
    bool good = generate_sheets(sheets, requests, exercises, &order->options, error);
    for (size_t k = 0; k < 2; k++) {
        good =
            good && (!requests[k].path || output_write_file(requests[k].path, &sheets[k], error));
        buffer_free(&sheets[k]);
    }
    return good;
}

static bool generate_for_all(const struct options *options, const struct order *order,
                             const struct export_request requests[2], struct diagnostic *error)
{
    note_vector exercises = {0};
    bool good =
        generate_exercises(&builtin_library, order, &exercises, error) &&
        (!(options->sheet || options->key) || write_sheets(requests, order, &exercises, error));
    bool lists = good && !(options->sheet && is_standard_output(options->sheet)) &&
                 !(options->key && is_standard_output(options->key));
    for (size_t i = 0; lists && i < exercises.count; i++)
        puts(exercises.at[i]);
    notes_free(&exercises);
    return good;
}

static bool generate_for_each(const struct options *options, const struct order *order,
                              const struct export_request *request, struct diagnostic *error)
{
    struct assignment assignment = {.options = order->options, .seed = order->seed};
    bool good = (options->problems
                     ? class_read_problems(&assignment, options->problems, error)
                     : generate_exercises(&builtin_library, order, &assignment.exercises, error)) &&
                class_assign(&assignment, options->roster, options->output, request, error);
    assignment_free(&assignment);
    return good;
}

enum exit_status command_generate(const struct options *options, struct diagnostic *error)
{
    struct task_settings settings;
    struct order order;
    struct export_request requests[2];
    if (!check_class_options(options, error) || !read_order(options, &order, error) ||
        !plan_sheet(options, options->roster ? "-" : options->sheet, &requests[0], error) ||
        !plan_sheet(options, options->key, &requests[1], error) ||
        !input_settings(options, &settings, error))
        return EXIT_BAD_INPUT;
    order.options = settings.options;
    if (!order.options.calculus && !options->problems)
        order.options.calculus = "finite";
    bool good = options->roster ? generate_for_each(options, &order, &requests[0], error)
                                : generate_for_all(options, &order, requests, error);
    input_settings_free(&settings);
    return good ? EXIT_YES : EXIT_BAD_INPUT;
}
