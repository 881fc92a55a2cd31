#include "view/introduce.h"

#include <string.h>

#include "engine/changes.h"
#include "syntax/new_names.h"
#include "term/walk.h"

enum { MOST_NAMED = 4 };

/* "N₁ is a new variable", "N₁ and N₂ are new variables" */
static void add_names(struct text *out, unsigned face, const term_vector *names, const char *noun)
{
    size_t count = names->count, named = count > MOST_NAMED ? MOST_NAMED - 1 : count;
    for (size_t i = 0; i < named; i++) {
        text_add(out, face, !i ? "" : i + 1 < count ? ", " : " and ");
        text_add_term(out, face, names->at[i], NULL);
    }
    if (named < count)
        text_format(out, face, " and %zu more", count - named);
    text_format(out, face, count == 1 ? " is a new %s" : " are new %ss", noun);
}

static int compare_numbers(const void *a, const void *b)
{
    size_t first = term_number_of(*(const struct term *const *)a);
    size_t second = term_number_of(*(const struct term *const *)b);
    return (first > second) - (first < second);
}

/* Replaces the terms by their variables above _`old` that go by a new name, in order of number. */
static void keep_new_variables(struct terms *store, size_t old, term_vector *terms)
{
    term_vector variables = {0};
    term_variables(store, terms->at, terms->count, &variables);
    terms->count = 0;
    for (size_t i = 0; i < variables.count; i++)
        if (term_number_of(variables.at[i]) > old && has_new_name(variables.at[i]))
            vector_push(terms, variables.at[i]);
    if (terms->count)
        qsort((void *)terms->at, terms->count, sizeof *terms->at, compare_numbers);
    vector_free(&variables);
}

static size_t numbered_before(const struct trace *trace)
{
    const struct node *node = trace_cursor(trace);
    for (size_t i = 0; i < node->edit_count; i++)
        if (node->edits[i].kind == EDIT_NUMBERED)
            return node->edits[i].old_number;
    return trace_state(trace)->numbered;
}

/* Has it the name, and the word "new"? */
static bool calls_new(const struct text *sentence, const struct term *variable)
{
    struct text name = {sentence->notation};
    text_add_term(&name, FACE_PLAIN, variable, NULL);
    const char *words = text_string(sentence);
    bool says = strstr(words, text_string(&name)) && strstr(words, " new");
    text_free(&name);
    return says;
}

void introduce_variables(struct text *sentence, struct trace *trace)
{
    const struct node *node = trace_cursor(trace);
    size_t old = numbered_before(trace), kept = 0;
    if (old == trace_state(trace)->numbered)
        return;
    change_vector changes = {0};
    term_vector made = {0};
    node_changes(trace_table(trace), node, &changes);
    for (size_t i = 0; i < changes.count; i++)
        if (changes.at[i].after)
            vector_push(&made, changes.at[i].after);
    keep_new_variables(trace_task(trace)->terms, old, &made);
    for (size_t i = 0; i < made.count; i++)
        if (!calls_new(sentence, made.at[i]))
            made.at[kept++] = made.at[i];
    made.count = kept;
    if (made.count) {
        bool is_given = !node->parent || node->rule == &trace_table(trace)->assumption;
        text_add(sentence, FACE_PLAIN, sentence->bytes.length ? " " : "");
        add_names(sentence, FACE_PLAIN, &made, "variable");
        text_add(sentence, FACE_PLAIN, is_given ? ", for what was written without a name." : ".");
    }
    vector_free(&changes);
    vector_free(&made);
}

static void list_sides(const binding_vector *bindings, term_vector *sides)
{
    for (size_t i = 0; i < bindings->count; i++) {
        vector_push(sides, bindings->at[i].variable);
        vector_push(sides, bindings->at[i].value);
    }
}

static void add_where(struct text *out, unsigned face, term_vector *names, const char *noun)
{
    if (names->count) {
        text_add(out, face, ", where ");
        add_names(out, face, names, noun);
    }
    vector_free(names);
}

static void ask_numbered(struct engine *engine, void *numbered)
{
    *(size_t *)numbered = engine->state.numbered;
}

void introduce_since(struct text *out, struct trace *trace, const struct node *above)
{
    const struct engine *engine = trace_engine(trace);
    size_t old = 0;
    if (above)
        trace_ask(trace, above, ask_numbered, &old);
    if (old == engine->state.numbered)
        return;
    term_vector made = {0};
    EACH_CONSTRAINT (id, engine)
        vector_push(&made, state_term(&engine->state, id));
    keep_new_variables(engine->terms, old, &made);
    add_where(out, FACE_PLAIN, &made, "variable");
}

void introduce_answer_variables(struct text *out, struct trace *trace, const struct answer *answer)
{
    term_vector made = {0};
    list_sides(&answer->bindings, &made);
    vector_append(&made, &answer->constraints);
    keep_new_variables(trace_task(trace)->terms, trace_state(trace)->numbered, &made);
    add_where(out, FACE_DIM, &made, "variable");
}

/* A theory's own constants, such as the empty list, have no number in their names. */
void introduce_constants(struct text *out, struct trace *trace, const struct answer *answer)
{
    const struct task *task = trace_task(trace);
    term_vector sides = {0}, subterms = {0}, made = {0};
    list_sides(&answer->witness, &sides);
    term_subterms(task->terms, sides.at, sides.count, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        const struct term *term = subterms.at[i];
        const char *name = term->symbol->name;
        if (term_kind(term) == SYMBOL_PLAIN && !term_arity(term) && strpbrk(name, "123456789") &&
            name_letter(name, strlen(name)) && !problem_uses(&task->problem, term->symbol, NULL) &&
            !state_use(trace_state(trace), term).uses)
            vector_push(&made, term);
    }
    term_sort(made.at, made.count);
    add_where(out, FACE_DIM, &made, "constant");
    vector_free(&sides);
    vector_free(&subterms);
}
