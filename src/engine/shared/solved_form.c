#include "engine/shared/shared.h"

#include "base/memory.h"

/* A shared class this small is easier to read in place, and costs only a constant factor. */
enum { LARGEST_REPEATED_TERM = 8 };
enum { FETCHED_AHEAD = 8 };

struct class_reading {
    const struct term *name;
    const struct term *body; /* the root's symbol over its argument classes */
    enum { UNSEEN, ON_PATH, LEFT } visit;
    bool shared, cyclic;
    bool by_name; /* it is mentioned by its name, if it has one */
};

struct reader {
    const struct classes *classes;
    enum form form;
    size_t numbered;
    struct class_reading *readings; /* by the id of a root */
    term_vector order;              /* of the roots, arguments first */
    term_vector args;
};

struct frame {
    const struct term *root;
    size_t next;
};

static struct class_reading *reading_of(const struct reader *reader, const struct term *node)
{
    return &reader->readings[classes_root_id(reader->classes, node->id)];
}

static void note_number(struct reader *reader, const struct term *term)
{
    if (term_is_variable(term) && term_number_of(term) > reader->numbered)
        reader->numbered = term_number_of(term);
}

/* An unbound variable is preferred, then the earliest. Anonymous variables are not used. */
static void name_classes(struct reader *reader, const term_vector *variables)
{
    for (size_t i = 0; i < variables->count; i++) {
        const struct term *variable = variables->at[i];
        struct class_reading *reading = reading_of(reader, variable);
        if (!reading->name || !classes_next(reader->classes, variable))
            reading->name = variable;
        note_number(reader, variable);
    }
}

/* In a large problem, each argument is a miss of the cache. */
static void fetch_arguments(const term_vector *terms, size_t at)
{
    for (size_t i = 0; at < terms->count && i < term_arity(terms->at[at]); i++)
        __builtin_prefetch(&terms->at[at]->args[i]->id);
}

static void list_classes(struct reader *reader, const term_vector *starts)
{
    VECTOR(struct frame) path = {0};
    for (size_t done = 0; done < starts->count || path.count;) {
        struct frame *top = path.count ? &vector_last(&path) : NULL;
        if (top && top->next == term_arity(top->root)) {
            reader->readings[top->root->id].visit = LEFT;
            vector_push(&reader->order, vector_pop(&path).root);
            continue;
        }
        if (!top)
            fetch_arguments(starts, done + FETCHED_AHEAD);
        const struct term *node = top ? top->root->args[top->next++] : starts->at[done++];
        struct class_reading *reading = reading_of(reader, node);
        reading->shared |= reading->visit != UNSEEN;
        reading->cyclic |= reading->visit == ON_PATH;
        if (reading->visit == UNSEEN) {
            const struct term *root = classes_root(reader->classes, node);
            reading->visit = ON_PATH;
            reading->by_name =
                term_is_variable(root) || (term_arity(root) && reader->form == FORM_SYSTEM);
            note_number(reader, root);
            vector_push(&path, (struct frame){root, 0});
        }
    }
    vector_free(&path);
}

/* How the node's class is written where something refers to it. */
static const struct term *mention(const struct reader *reader, const struct term *node)
{
    const struct class_reading *reading = reading_of(reader, node);
    return reading->by_name && reading->name ? reading->name : reading->body;
}

static const struct term *over_classes(struct reader *reader, const struct term *term)
{
    reader->args.count = 0;
    for (size_t i = 0; i < term_arity(term); i++)
        vector_push(&reader->args, mention(reader, term->args[i]));
    return term_make(reader->classes->terms, term->symbol, reader->args.at);
}

static void give_new_name(struct reader *reader, const struct term *root, term_vector *renamed)
{
    reader->readings[root->id].name = term_numbered(reader->classes->terms, ++reader->numbered);
    vector_push(renamed, root);
}

static void write_bodies(struct reader *reader, term_vector *renamed)
{
    for (size_t i = 0; i < reader->order.count; i++) {
        const struct class_reading *reading = &reader->readings[reader->order.at[i]->id];
        if (reading->cyclic && !reading->name)
            give_new_name(reader, reader->order.at[i], renamed);
    }
    for (size_t i = 0; i < reader->order.count; i++) {
        struct class_reading *reading = &reader->readings[reader->order.at[i]->id];
        fetch_arguments(&reader->order, i + FETCHED_AHEAD);
        reading->body = over_classes(reader, reader->order.at[i]);
        if (reader->form == FORM_SYSTEM && reading->shared && !reading->name &&
            reading->body->size > LARGEST_REPEATED_TERM)
            give_new_name(reader, reader->order.at[i], renamed);
    }
}

static void write_bindings(const struct reader *reader, const term_vector *renamed,
                           struct answer *answer)
{
    for (size_t i = 0; i < answer->variables.count; i++) {
        const struct term *variable = answer->variables.at[i];
        const struct class_reading *reading = reading_of(reader, variable);
        if (reading->name != variable)
            vector_push(&answer->bindings, (struct binding){variable, mention(reader, variable)});
        else if (!term_is_variable(reading->body))
            vector_push(&answer->bindings, (struct binding){variable, reading->body});
    }
    for (size_t i = 0; i < renamed->count; i++) {
        const struct class_reading *reading = &reader->readings[renamed->at[i]->id];
        vector_push(&answer->bindings, (struct binding){reading->name, reading->body});
    }
}

void solved_form_read(const struct classes *classes, enum form form, size_t numbered,
                      struct answer *answer)
{
    struct reader reader = {.classes = classes, .form = form, .numbered = numbered};
    reader.readings = allocate(classes->terms->by_id.count, sizeof *reader.readings);
    term_vector stated = answer->constraints, sides = {0}, renamed = {0};
    struct term_map seen = {0};
    answer->constraints = (term_vector){0};
    for (size_t i = 0; i < stated.count; i++)
        term_arguments(stated.at[i], &sides);
    name_classes(&reader, &answer->variables);
    list_classes(&reader, &answer->variables);
    list_classes(&reader, &sides);
    write_bodies(&reader, &renamed);
    write_bindings(&reader, &renamed, answer);
    for (size_t i = 0; i < stated.count; i++)
        term_map_index(&seen, &answer->constraints, over_classes(&reader, stated.at[i]));
    if (renamed.count)
        answer_order_bindings(classes->terms, answer);
    free(reader.readings);
    vector_free(&reader.order);
    vector_free(&reader.args);
    term_map_free(&seen);
    vector_free(&stated);
    vector_free(&sides);
    vector_free(&renamed);
}
