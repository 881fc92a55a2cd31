#include "cli/input.h"

#include <langinfo.h>
#include <string.h>
#include <sys/stat.h>

#include "base/limits.h"
#include "engine/log.h"
#include "os/input.h"
#include "teach/advice.h"
#include "theory/library.h"
#include "view/demo.h"

static bool read_strategy(const char *name, enum strategy *strategy, struct diagnostic *error)
{
    for (size_t i = 0; strategy_names[i]; i++) {
        *strategy = (enum strategy)i;
        if (!name || strcmp(name, strategy_names[i]) == 0)
            return true;
    }
    diagnose(error, NULL, 0, "there is no strategy `%.40s`", name);
    return diagnose_hint(error, "the strategies are first, last and eager-fail");
}

bool input_style(const char *name, struct source *source, struct diagnostic *error)
{
    struct source builtin;
    struct stat status;
    if (style_builtin(name, &builtin, error)) {
        source_from_text(source, builtin.name, builtin.text, builtin.length);
        return true;
    }
    return (stat(name, &status) == 0 || strpbrk(name, "/.")) &&
           source_from_file(source, name, LIMIT_TABLE_BYTES, error);
}

static bool check_names(const char *option, const char *names, struct diagnostic *error)
{
    for (size_t length = 0; (length = names_next(&names, length)) != 0;) {
        size_t mark = strspn(names, "'_?");
        if (mark < length && !name_is_one_token(names + mark, length - mark))
            return diagnose(error, NULL, 0, "--%s takes names with commas between them", option);
    }
    return true;
}

/* A demo has its own variables in every style. */
bool input_settings(const struct options *options, struct task_settings *settings,
                    struct diagnostic *error)
{
    const char *style = options->style ? options->style : getenv("UNISTEP_STYLE");
    style = style && (style[0] || options->style) ? style : NULL;
    *settings = (struct task_settings){
        .options = {.calculus = options->calculi.count ? options->calculi.at[0] : NULL,
                    .rules = options->rules ? &settings->rules : NULL,
                    .style = style ? &settings->style : NULL,
                    .style_is_default = !options->style,
                    .vars = options->demo && style && !options->vars ? "guess" : options->vars,
                    .only_vars = options->only_vars,
                    .apart = options->apart,
                    .has_max_steps = options->max_steps.given,
                    .max_steps = options->max_steps.value}};
    if (options->vars && options->only_vars)
        return diagnose(error, NULL, 0, "give --vars or --only-vars, not both");
    bool good = read_strategy(options->strategy, &settings->options.strategy, error) &&
                check_names("only-vars", options->only_vars, error) &&
                (!style || input_style(style, &settings->style, error)) &&
                (!options->rules ||
                 source_from_file(&settings->rules, options->rules, LIMIT_TABLE_BYTES, error));
    if (!good && style && !options->style && !settings->style.text)
        diagnose_hint(error, "UNISTEP_STYLE names it; `unistep styles` lists the built-in ones");
    if (!good)
        input_settings_free(settings);
    return good;
}

void input_settings_free(struct task_settings *settings)
{
    source_free(&settings->rules);
    source_free(&settings->style);
}

static size_t count_problems(const struct options *options)
{
    return options->operands.count + (options->expression != NULL) + (options->demo != NULL);
}

bool input_has_problem(const struct options *options)
{
    return count_problems(options) > 0;
}

/* A trace may be larger than a problem, and the limit must be known before the file is read. */
static bool is_saved_trace(const char *path)
{
    struct stat status;
    char start[128] = "";
    FILE *file =
        stat(path, &status) == 0 && status.st_size > LIMIT_INPUT_BYTES ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    size_t length = fread(start, 1, sizeof start - 1, file);
    fclose(file);
    return log_is_trace(&(struct source){.text = start, .length = length});
}

bool input_source(const struct options *options, struct source *source, struct diagnostic *error)
{
    if (count_problems(options) != 1) {
        diagnose(error, NULL, 0,
                 count_problems(options) ? "more than one problem is given"
                                         : "no problem is given");
        return diagnose_hint(error, "give a file, - for standard input, --demo NAME, or the "
                                    "problem in quotes: -e 'f(X, b) = f(a, Y)'");
    }
    if (options->demo)
        return demo_source(options->demo, source, error);
    if (options->expression) {
        source_from_string(source, "<text>", options->expression);
        return true;
    }
    const char *path = options->operands.at[0];
    if (source_from_file(source, path, is_saved_trace(path) ? LIMIT_TRACE_BYTES : LIMIT_INPUT_BYTES,
                         error))
        return true;
    return strpbrk(path, "=(") &&
           diagnose_hint(error, "a problem on the command line needs -e before it");
}

/* A saved trace has its own calculus and options; others would not be those of its steps. */
static struct trace *read_saved(const struct options *options, const struct source *log,
                                const struct task_options *settings, struct diagnostic *error)
{
    struct log_report report;
    struct trace *trace = log_read(&builtin_library, log, settings->rules, &report);
    if (!trace) {
        *error = report.problem;
        return NULL;
    }
    struct task *task = trace_task(trace);
    if (settings->calculus && strcmp(settings->calculus, task->table->name) != 0) {
        diagnose(error, NULL, 0, "this trace is a run of `%s`, not of `%.40s`", task->table->name,
                 settings->calculus);
        trace_free(trace);
        return NULL;
    }
    if (options->max_steps.given)
        task->max_steps = options->max_steps.value ? options->max_steps.value : SIZE_MAX;
    if (report.verdict == LOG_CUT_SHORT)
        notes_add(&task->problem.notes, "The trace is cut short: it ends after step %zu.",
                  report.steps);
    else if (report.verdict != LOG_WHOLE)
        notes_add(&task->problem.notes, "The trace holds only up to step %zu. Line %zu: %s.",
                  report.steps, report.problem.line, report.problem.message);
    return trace;
}

/* Gives a task, or for a saved trace, the trace. */
static bool open_input(const struct options *options, struct task **task, struct trace **saved,
                       struct diagnostic *error)
{
    struct task_settings settings;
    struct source source = {0};
    *task = NULL;
    *saved = NULL;
    if (options->calculi.count > 1) {
        diagnose(error, NULL, 0, "--calculus is given twice");
        return diagnose_hint(error, "`unistep compare` runs two calculi side by side");
    }
    if (!input_settings(options, &settings, error))
        return false;
    if (input_source(options, &source, error)) {
        if (log_is_trace(&source))
            *saved = read_saved(options, &source, &settings.options, error);
        else
            *task = task_open(&builtin_library, &source, &settings.options, error);
    }
    if ((*task || *saved) && !options->quiet)
        advise_on_reading(*task ? *task : trace_task(*saved));
    source_free(&source);
    input_settings_free(&settings);
    return *task || *saved;
}

struct task *input_task(const struct options *options, struct diagnostic *error)
{
    struct task *task;
    struct trace *saved;
    if (open_input(options, &task, &saved, error) && saved) {
        task = task_reopen(trace_task(saved), &trace_task(saved)->options, error);
        trace_free(saved);
    }
    return task;
}

struct trace *input_trace(const struct options *options, struct diagnostic *error)
{
    struct task *task;
    struct trace *saved;
    return open_input(options, &task, &saved, error) && task ? trace_new(task) : saved;
}

enum notation input_notation(const struct options *options)
{
    bool unicode = !options->ascii && strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    return unicode ? NOTATION_UNICODE : NOTATION_ASCII;
}

enum exit_status exit_status_of(enum status status)
{
    return status == STATUS_SAT ? EXIT_YES : status == STATUS_UNSAT ? EXIT_NO : EXIT_NO_VERDICT;
}

enum exit_status exit_status_worse(enum exit_status a, enum exit_status b)
{
    return a == EXIT_BAD_INPUT || b == EXIT_BAD_INPUT ? EXIT_BAD_INPUT : a > b ? a : b;
}
