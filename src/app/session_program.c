/* What a session does for a program: another query, its output, and the unification of an edge. */
#include "app/session.h"

#include <ctype.h>
#include <string.h>

#include "engine/shared/programs.h"
#include "term/walk.h"
#include "view/sld.h"

enum { MOST_OPENED_SYMBOLS = 2000 };

size_t session_clause_in_use(const struct session *session)
{
    const struct node *first = sld_edge_of(session->trace, session_cursor(session));
    return first ? sld_clause(session->trace, first) : SIZE_MAX;
}

void session_output(const struct session *session, struct buffer *out)
{
    bool may_write = session->task->table->theory->is_sequential;
    for (size_t i = 1; may_write && i <= session_cursor(session)->number; i++) {
        const struct node *step = trace_step(session->trace, i);
        if (step && step->output)
            buffer_add(out, step->output);
    }
}

/* With the first number, from the step's depth on, that sets it apart from the goal. */
static const struct term *renamed_head(struct terms *terms, const struct term *head,
                                       const struct term *goal, size_t number)
{
    term_vector variables = {0};
    struct term_map renaming = {0};
    term_variables(terms, &head, 1, &variables);
    for (size_t i = 0; i < variables.count;) {
        const struct term *name = renamed_variable(terms, variables.at[i]->symbol->name, number);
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

static bool lists(const struct term *numbers, size_t number)
{
    long long value;
    for (size_t i = 0; numbers && i < term_arity(numbers); i++)
        if (term_as_integer(numbers->args[i], &value) && (size_t)value == number)
            return true;
    return false;
}

void session_unifications(const struct session *session, unification_vector *out)
{
    struct trace *trace = session->trace;
    const struct problem *problem = &session->task->problem;
    struct node *cursor = session_cursor(session);
    const struct node *step = cursor->parent ? cursor : cursor->children;
    const struct term *goal = step ? sld_goal(step) : NULL;
    if (!goal || !table_is_set_to(session->task->table, "view", "sld"))
        return;
    const struct term *left = sld_value(trace, step, "S"), *right = sld_value(trace, step, "T");
    const struct term *head = step == cursor ? sld_value(trace, step, "Head") : NULL;
    size_t in_use = sld_clause(trace, step);
    if (left && right)
        vector_push(out, (struct unification){left, right, SIZE_MAX, .in_use = true});
    if (head && in_use == SIZE_MAX)
        vector_push(out, (struct unification){goal, head, SIZE_MAX, .in_use = true});
    for (size_t i = 0; i < problem->clauses.count; i++) {
        const struct term *written = problem->clauses.at[i].head;
        bool is_used = head && i == in_use;
        if (written->symbol == goal->symbol)
            vector_push(
                out,
                (struct unification){
                    goal,
                    is_used ? head : renamed_head(session->task->terms, written, goal, step->depth),
                    i, lists(sld_value(trace, step, "Clauses"), i + 1), is_used});
    }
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
    buffer_add_char(out, '\'');
    for (; *name; name++) {
        buffer_add(out, strchr("'\\\n\t", *name) ? "\\" : "");
        buffer_add_char(out, (char)(*name == '\n' ? 'n' : *name == '\t' ? 't' : *name));
    }
    buffer_add_char(out, '\'');
}

/* In the notation that the calculi of equations read, which lacks Prolog's operators. */
static void write_term(struct buffer *out, const struct term *term)
{
    bool is_list = term_kind(term) == SYMBOL_LIST;
    size_t arity = term_kind(term) == SYMBOL_CUT ? 0 : term_arity(term);
    if (term_is_variable(term) || term_kind(term) == SYMBOL_NIL)
        buffer_add(out, term_is_variable(term) ? term->symbol->name : "[]");
    else if (!is_list)
        write_name(out, term->symbol->name, arity);
    for (size_t i = 0; i < arity; i++) {
        buffer_add(out, is_list ? (i ? " | " : "[") : (i ? ", " : "("));
        write_term(out, term->args[i]);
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
        if (variables.at[i]->symbol->name[0] != '_')
            buffer_format(&names, "%s%s", names.length ? "," : "", variables.at[i]->symbol->name);
    for (size_t i = 0; i < sides->count; i++) {
        buffer_add(&text, i % 2 ? " = " : i ? ", " : "");
        write_term(&text, sides->at[i]);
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

struct trace *session_open_unification(const struct session *session,
                                       const struct unification *unification,
                                       struct diagnostic *error)
{
    const struct node *cursor = session_cursor(session);
    term_vector sides = {0};
    vector_push(&sides, unification->goal);
    vector_push(&sides, unification->head);
    trace_ask(session->trace, cursor->parent ? cursor->parent : cursor, ask_cycles, &sides);
    double size = 0;
    for (size_t i = 0; i < sides.count; i++)
        size += sides.at[i]->size;
    struct task *task = NULL;
    if (size > MOST_OPENED_SYMBOLS)
        diagnose(error, NULL, 0, "they have more than %d symbols", MOST_OPENED_SYMBOLS);
    else
        task = open_equations(session->task, &sides, error);
    vector_free(&sides);
    return task ? trace_new(task) : NULL;
}
