/* `styles` lists the built-in styles, or shows one. */
#include "base/unicode.h"
#include "cli/input.h"
#include "teach/exercises/restyle.h"
#include "theory/library.h"

/* In the default syntax, which every style then prints in its own. */
static const char sample[] = "f(X, g(a)) = f(b, Y)";

static void add_sample(struct buffer *out, struct task *task, const struct syntax *style,
                       enum notation notation)
{
    struct buffer text = {0};
    struct diagnostic ignored;
    restyle_problem(&text, task, style);
    struct problem problem;
    struct source source = {"", text.bytes, text.length};
    const struct print_options options = {.notation = notation};
    const struct syntax *own = task->terms->syntax;
    task->terms->syntax = style;
    if (problem_read_with(&problem, task->terms, &source, (struct naming){style}, &ignored)) {
        const struct term *equation = problem.constraints.at[0];
        struct binding binding = {equation->args[0]->args[0], equation->args[1]->args[0]};
        size_t start = out->length;
        print_term(out, equation, &options);
        size_t width = unicode_width(out->bytes + start, out->length - start);
        buffer_format(out, "%*s", width < 34 ? (int)(34 - width) : 1, "");
        print_answer(out, &(binding_vector){&binding, 1}, NULL,
                     &(struct answer_layout){{"", " = ", ""}}, &options);
        problem_free(&problem);
    }
    task->terms->syntax = own;
    buffer_free(&text);
}

static void add_details(struct buffer *out, const struct syntax *style)
{
    buffer_add(out, "variables: ");
    variable_rule_describe(&style->variables, out);
    for (size_t i = 0; i < style->rule_names.count; i++)
        buffer_format(out, "%s%s is called %s", i ? ", " : "\nrules: ", style->rule_names.at[i].id,
                      style->rule_names.at[i].name);
    buffer_add_char(out, '\n');
}

static bool show(const struct options *options, struct task *task, const struct source *source,
                 struct diagnostic *error)
{
    struct syntax *style = syntax_copy(task->table->syntax);
    struct buffer out = {0};
    bool good = syntax_declare_style(style, source, error);
    if (good && options->source) {
        buffer_add(&out, source->text);
    } else if (good) {
        buffer_format(&out, "%-9s %s\n%10s", style->style, style->title ? style->title : "", "");
        add_sample(&out, task, style, input_notation(options));
        buffer_add_char(&out, '\n');
        if (options->operands.count)
            add_details(&out, style);
    }
    fputs(buffer_string(&out), stdout);
    buffer_free(&out);
    syntax_free(style);
    return good;
}

enum exit_status command_styles(const struct options *options, struct diagnostic *error)
{
    if (options->operands.count > 1 || (options->source && !options->operands.count)) {
        diagnose(error, NULL, 0, "name one style");
        diagnose_hint(error, "`unistep styles` lists them");
        return EXIT_BAD_INPUT;
    }
    struct task *task =
        task_from_string(&builtin_library, "", sample, &(struct task_options){0}, error);
    struct source source = {0};
    bool good = task != NULL;
    if (good && options->operands.count) {
        good = input_style(options->operands.at[0], &source, error) &&
               show(options, task, &source, error);
        source_free(&source);
    }
    for (size_t i = 0; good && !options->operands.count && style_builtin_at(i, &source); i++)
        good = show(options, task, &source, error);
    task_free(task);
    return good ? EXIT_YES : EXIT_BAD_INPUT;
}
