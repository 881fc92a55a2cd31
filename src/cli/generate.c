/* `generate` prints exercises, and writes their worksheet and its key. */
#include <string.h>

#include "cli/input.h"
#include "export/exercises.h"
#include "os/output.h"
#include "teach/exercises/generate.h"
#include "theory/library.h"

enum { DEFAULT_COUNT = 10, MOST_ON_A_SHEET = 1000 };

typedef VECTOR(struct trace *) trace_vector;

/* The worksheet, or its key. */
struct paper {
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

static bool plan_paper(const struct options *options, const char *path, struct paper *paper,
                       struct diagnostic *error)
{
    paper->request = (struct export_request){.view = VIEW_DERIVATION,
                                             .path = path,
                                             .format = options->format,
                                             .fragment = options->fragment,
                                             .display.notation =
                                                 options->ascii ? NOTATION_ASCII : NOTATION_UNICODE,
                                             .display.detail = options->detail,
                                             .cut.explores = true};
    return !path || export_check(&paper->request, error);
}

/* Both are made before either is written. */
static bool write_papers(struct paper papers[2], const struct order *order,
                         const note_vector *exercises, struct diagnostic *error)
{
    trace_vector traces = {0};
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
            !papers[k].request.path || export_exercises(&papers[k].bytes, traces.at, traces.count,
                                                        k == 1, &papers[k].request, error);
    for (size_t k = 0; k < 2; k++) {
        good = good && (!papers[k].request.path ||
                        output_write_file(papers[k].request.path, buffer_string(&papers[k].bytes),
                                          papers[k].bytes.length, error));
        buffer_free(&papers[k].bytes);
    }
    while (traces.count)
        trace_free(vector_pop(&traces));
    vector_free(&traces);
    return good;
}

static bool is_standard_output(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

enum exit_status command_generate(const struct options *options, struct diagnostic *error)
{
    struct task_settings settings;
    struct order order;
    struct paper papers[2] = {0};
    if (!read_order(options, &order, error) ||
        !plan_paper(options, options->sheet, &papers[0], error) ||
        !plan_paper(options, options->key, &papers[1], error) ||
        !input_settings(options, &settings, error))
        return EXIT_BAD_INPUT;
    order.options = settings.options;
    order.options.calculus = order.options.calculus ? order.options.calculus : "finite";
    note_vector exercises = {0};
    bool good =
        generate_exercises(&builtin_library, &order, &exercises, error) &&
        (!(options->sheet || options->key) || write_papers(papers, &order, &exercises, error));
    bool lists = good && !is_standard_output(options->sheet) && !is_standard_output(options->key);
    for (size_t i = 0; lists && i < exercises.count; i++)
        puts(exercises.at[i]);
    notes_free(&exercises);
    input_settings_free(&settings);
    return good ? EXIT_YES : EXIT_BAD_INPUT;
}
