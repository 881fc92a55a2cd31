#include "app/unification.h"

#include <ctype.h>
#include <string.h>

#include "engine/shared/programs.h"
#include "syntax/new_names.h"
#include "term/walk.h"

enum { MOST_OPENED_SYMBOLS = 2000 };

const struct term *unification_head(struct terms *terms, const struct term *head,
                                    const struct term *goal, size_t number)
{
    term_vector variables = {0};
    struct term_map renaming = {0};
    term_variables(terms, &head, 1, &variables);
    for (size_t i = 0; i < variables.count;) {
        const struct term *name =
            term_number_of(variables.at[i])
                ? term_numbered(terms, number + i)
                : renamed_variable(terms, variables.at[i]->symbol->name, number);
        bool clashes = term_contains(terms, goal, name);
        term_map_put(&renaming, variables.at[i], name);
        number += clashes;
        i = clashes ? 0 : i + 1;
    }
    head = term_substitute(terms, head, &renaming);
    term_map_free(&renaming);
    vector_free(&variables);
    return head;
}

static void write_name(struct buffer *out, const char *name, size_t arity)
{
    bool is_word = *name >= 'a' && *name <= 'z';
    for (const char *c = name; *c; c++)
        is_word &= isalnum((unsigned char)*c) || *c == '_';
    if (is_word || (!arity && name_is_numeral(name, strlen(name)))) {
        buffer_add(out, name);
        return;
    }
    const char *closing = *name == '"' ? "\"'" : "'"; /* a string's name has its first quote */
    buffer_add_char(out, '\'');
    for (; *name; name++) {
        buffer_add(out, strchr("'\\\n\t", *name) ? "\\" : "");
        buffer_add_char(out, (char)(*name == '\n' ? 'n' : *name == '\t' ? 't' : *name));
    }
    buffer_add(out, closing);
}

void unification_write(struct buffer *out, const struct term *term)
{
    bool is_list = term_kind(term) == SYMBOL_LIST;
    size_t arity = term_kind(term) == SYMBOL_CUT ? 0 : term_arity(term);
    const char *name = term->symbol->name;
    if (arity == 2 && strlen(name) == 1 && strchr("+-*", *name)) {
        buffer_add_char(out, '(');
        unification_write(out, term->args[0]);
        buffer_format(out, " %s ", name);
        unification_write(out, term->args[1]);
        buffer_add_char(out, ')');
        return;
    }
    if (term_is_variable(term) && !new_name_print(out, term->symbol, NOTATION_ASCII))
        buffer_add(out, term->symbol->name);
    else if (term_kind(term) == SYMBOL_NIL)
        buffer_add(out, "[]");
    else if (!is_list && !term_is_variable(term))
        write_name(out, name, arity);
    for (size_t i = 0; i < arity; i++) {
        buffer_add(out, is_list ? (i ? " | " : "[") : (i ? ", " : "("));
        unification_write(out, term->args[i]);
    }
    buffer_add(out, is_list ? "]" : arity ? ")" : "");
}

/* Without the occurs check, a variable of the goal may stand for a cyclic term. */
static void ask_cycles(struct engine *engine, void *context)
{
    term_vector *sides = context;
    EACH_STATE_ITEM (id, engine)
        if (term_kind(state_term(&engine->state, id)) == SYMBOL_LINK)
            term_arguments(state_term(&engine->state, id), sides);
}

static struct task *open_equations(const struct task *program, const term_vector *sides,
                                   struct diagnostic *error)
{
    struct buffer text = {0}, names = {0};
    term_vector variables = {0};
    term_variables(program->terms, sides->at, sides->count, &variables);
    for (size_t i = 0; i < variables.count; i++)
        if (variables.at[i]->symbol->name[0] != '_' || has_new_name(variables.at[i])) {
            buffer_add(&names, names.length ? "," : "");
            unification_write(&names, variables.at[i]);
        }
    for (size_t i = 0; i < sides->count; i++) {
        buffer_add(&text, i % 2 ? " = " : i ? ", " : "");
        unification_write(&text, sides->at[i]);
    }
    struct task_options options = {.calculus =
                                       program->options.skips_occurs_check ? "rational" : "finite",
                                   .only_vars = buffer_string(&names)};
    struct task *task = task_from_string(program->library, "<text>", text.bytes, &options, error);
    buffer_free(&text);
    buffer_free(&names);
    vector_free(&variables);
    return task;
}

struct task *unification_task(const struct trace *trace, const struct node *node,
                              const struct term *goal, const struct term *head,
                              struct diagnostic *error)
{
    term_vector sides = {0};
    vector_push(&sides, goal);
    vector_push(&sides, head);
    trace_ask(trace, node, ask_cycles, &sides);
    double size = 0;
    for (size_t i = 0; i < sides.count; i++)
        size += sides.at[i]->size;
    struct task *task = NULL;
    if (size > MOST_OPENED_SYMBOLS)
        diagnose(error, NULL, 0, "they have more than %d symbols", MOST_OPENED_SYMBOLS);
    else
        task = open_equations(trace_task(trace), &sides, error);
    vector_free(&sides);
    return task;
}
