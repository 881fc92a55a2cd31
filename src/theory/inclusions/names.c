#include "theory/inclusions/inclusions.h"

#include "base/memory.h"
#include "term/walk.h"

/* Stepping back does not undo these, so that a step can be worded from anywhere in the trace. */
struct names {
    struct term_map flat;    /* by variable: the flat term that it was made for */
    struct term_map written; /* by variable: the same with its arguments written out */
};

void names_free(void *data)
{
    struct names *names = data;
    term_map_free(&names->flat);
    term_map_free(&names->written);
    free(names);
}

/* On a branch that was given up, the variable's number may have gone to one of the user's. */
static bool is_name(struct engine *engine, const struct term *term)
{
    const struct names *names = engine->data;
    const struct term *flat = names ? term_map_get(&names->flat, term) : NULL;
    return flat &&
           (term_number_of(term) > engine->state.numbered ||
            state_use(&engine->state, term_pair(engine->terms, SYMBOL_EQUAL, term, flat)).holders);
}

static bool is_definition(struct engine *engine, const struct term *constraint)
{
    const struct names *names = engine->data;
    return term_kind(constraint) == SYMBOL_EQUAL && is_name(engine, constraint->args[0]) &&
           term_map_get(&names->flat, constraint->args[0]) == constraint->args[1];
}

static const struct term *write_out(void *context, const struct term *term)
{
    struct engine *engine = context;
    const struct names *names = engine->data;
    return term_is_variable(term) && is_name(engine, term) ? term_map_get(&names->written, term)
                                                           : term;
}

const struct term *names_written_out(struct engine *engine, const struct term *term)
{
    struct terms *terms = engine->terms;
    if (is_definition(engine, term))
        return term_pair(terms, SYMBOL_EQUAL, term->args[0], write_out(engine, term->args[0]));
    if (term_kind(term) == SYMBOL_SEQUENCE) {
        term_vector kept = {0};
        for (size_t i = 0; i < term_arity(term); i++)
            if (!is_definition(engine, term->args[i]))
                vector_push(&kept, term->args[i]);
        term = term_sequence_take(terms, &kept);
    }
    return term_rebuild(terms, term, write_out, engine);
}

/* One side of an equation whose other side is a variable needs no name. */
static bool faces_variable(const struct term *constraint, const struct term *term)
{
    const struct term *const *sides = constraint->args;
    return term_kind(constraint) == SYMBOL_EQUAL &&
           ((sides[0] == term && term_is_variable(sides[1])) ||
            (sides[1] == term && term_is_variable(sides[0])));
}

static bool is_nested(struct engine *engine, const struct term *const *args)
{
    const struct term *premise = state_term(&engine->state, engine->move->premises[0]);
    return premise && !faces_variable(premise, args[0]);
}

static item_id find_definition(struct engine *engine, const struct term *term)
{
    item_id oldest = 0;
    EACH_ITEM_WITH (id, &engine->state, 1, term)
        if ((!oldest || id < oldest) && is_definition(engine, state_term(&engine->state, id)))
            oldest = id;
    return oldest;
}

static bool has_name(struct engine *engine, const struct term *const *args)
{
    return find_definition(engine, args[0]) != 0;
}

static const struct term *name_of(struct engine *engine, const struct term *const *args)
{
    item_id definition = find_definition(engine, args[0]);
    if (!definition)
        return NULL;
    engine_rest_on(engine, definition);
    return state_term(&engine->state, definition)->args[0];
}

static void remember(struct engine *engine, const struct term *term, const struct term *name)
{
    engine->data = engine->data ? engine->data : allocate(1, sizeof(struct names));
    struct names *names = engine->data;
    const struct term *written = term_rebuild(engine->terms, term, write_out, engine);
    term_map_put(&names->flat, name, term);
    term_map_put(&names->written, name, written);
}

/* In the part that the premise is in. A constraint that the state has already then goes. */
static void abbreviate(struct engine *engine, const struct term *const *args)
{
    struct state *state = &engine->state;
    const struct term *term = args[0], *name = args[1];
    if (!engine->move->premises[0] || term_is_variable(term) || !term_is_variable(name))
        return;
    if (term_number_of(name))
        remember(engine, term, name);
    size_t part = state_item(state, engine->move->premises[0])->part;
    for (item_id id = state->parts[part].first, next; id; id = next) {
        const struct term *old = state_term(state, id);
        next = state_item(state, id)->next;
        if (faces_variable(old, term))
            continue;
        const struct term *short_form = term_replace(engine->terms, old, term, name);
        if (short_form != old && state_use(state, short_form).holders)
            state_remove(state, id);
        else if (short_form != old)
            state_rewrite(state, id, short_form);
    }
}

const struct primitive names_primitives[] = {
    {"nested", 1, .test = is_nested, .is_machinery = true,
     .phrase = "{1} is not equated with a variable",
     .denial = "{1} is equated with a variable, which is flat enough"},
    {"has_name", 1, .test = has_name, .is_machinery = true, .reads_state = true,
     .needs_index = true, .phrase = "a new variable stands for {1}",
     .denial = "no new variable stands for {1} yet"},
    {"name_of", 1, .compute = name_of, .reads_state = true, .needs_index = true,
     .phrase = "the new variable that stands for {1}"},
    {"abbreviate", 2, .effect = abbreviate, .phrase = "put {2} for {1} where it is nested"},
    {0},
};
