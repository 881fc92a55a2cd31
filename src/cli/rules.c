/* `rules`: the calculi, or one table as a sheet or as its source. */
#include <string.h>

#include "cli/input.h"
#include "export/document.h"
#include "os/output.h"
#include "theory/library.h"

static bool list_calculi(struct buffer *out, struct terms *terms, struct diagnostic *error)
{
    for (const char *const *name = library_calculi(&builtin_library); *name; name++) {
        struct table *table = table_builtin(terms, &builtin_library, *name, error);
        if (!table)
            return false;
        buffer_format(out, "%-18s %s\n", *name, table->title);
        table_free(table);
    }
    return true;
}

static const char *kind_of(const struct primitive *primitive)
{
    return primitive->is || primitive->test ? "test"
           : primitive->compute             ? "value"
           : primitive->effect              ? "effect"
           : primitive->measure             ? "measure"
           : primitive->count               ? "count"
                                            : "figure";
}

/* The arguments are A, B, ..., in the call and in the phrase. */
static void add_primitive(struct buffer *out, const struct primitive *primitive)
{
    struct buffer call = {0};
    buffer_add(&call, primitive->name);
    for (size_t i = 0; i < primitive->arity; i++)
        buffer_format(&call, "%s%c", i ? ", " : "(", (int)('A' + i));
    buffer_add(&call, primitive->arity ? ")" : "");
    buffer_format(out, "  %-7s %-26s ", kind_of(primitive), call.bytes);
    for (const char *at = primitive->phrase ? primitive->phrase : ""; *at; at++) {
        bool is_argument = at[0] == '{' && at[1] > '0' && at[1] <= '9' && at[2] == '}';
        buffer_add_char(out, (char)(is_argument ? 'A' + at[1] - '1' : *at));
        at += is_argument ? 2 : 0;
    }
    buffer_add(out, "\n");
    buffer_free(&call);
}

static void list_primitives(struct buffer *out, const struct theory *theory)
{
    for (; theory; theory = theory_base(&builtin_library, theory)) {
        buffer_format(out, "theory %s\n", theory->name);
        EACH_PRIMITIVE (primitive, theory)
            add_primitive(out, primitive);
    }
}

static bool choose_format(const struct options *options, enum document_format *format,
                          struct diagnostic *error)
{
    const char *dot = options->output ? strrchr(options->output, '.') : NULL;
    const char *name = options->format            ? options->format
                       : dot && !strchr(dot, '/') ? dot + 1
                                                  : "txt";
    if (document_rules_format(name, format))
        return true;
    diagnose(error, NULL, 0, "a rule sheet has no format `%.40s`", name);
    return diagnose_hint(
        error, "its formats are txt, md, tex and beamer; --source gives the table itself");
}

static bool show_table(struct buffer *out, const struct options *options, const char *name,
                       struct diagnostic *error)
{
    struct document_request request = {.display.notation = input_notation(options),
                                       .display.detail = options->detail,
                                       .fragment = options->fragment};
    struct task_settings settings;
    if ((!options->source && !choose_format(options, &request.format, error)) ||
        !input_settings(options, &settings, error))
        return false;
    settings.options.calculus = name;
    struct task *task = task_without_problem(&builtin_library, &settings.options, error);
    struct syntax *style = task ? syntax_copy(task->table->syntax) : NULL;
    bool good = task && (!settings.options.style ||
                         syntax_declare_style(style, settings.options.style, error));
    if (good) {
        task->terms->syntax = style;
        table_name_rules(task->table, style);
    }
    if (good && options->source)
        buffer_add(out, task->table->text);
    else if (good && options->primitives)
        list_primitives(out, task->table->theory);
    else if (good)
        document_rules(out, task->table, &request);
    syntax_free(style);
    task_free(task);
    input_settings_free(&settings);
    return good;
}

enum exit_status command_rules(const struct options *options, struct diagnostic *error)
{
    size_t tables = options->operands.count + options->calculi.count + (options->rules != NULL);
    if (tables > 1 || (!tables && (options->source || options->primitives || options->format)))
        return bad_usage(error, "name one calculus, or give --rules FILE",
                         "`unistep rules` lists the calculi");
    const char *name = options->operands.count  ? options->operands.at[0]
                       : options->calculi.count ? options->calculi.at[0]
                                                : NULL;
    struct terms *terms = terms_new();
    struct buffer out = {0};
    bool good =
        (tables ? show_table(&out, options, name, error) : list_calculi(&out, terms, error)) &&
        output_write_file(options->output, &out, error);
    buffer_free(&out);
    terms_free(terms);
    return good ? EXIT_YES : EXIT_BAD_INPUT;
}
