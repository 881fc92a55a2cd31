/* Disagreement pairs, and a substitution that is kept in a part of its own. */
#include "base/unicode.h"
#include "engine/engine.h"
#include "term/walk.h"
#include "theory/trees/trees.h"

enum { LARGEST_DRAWN_TERM = 30 };

/* Of two different terms with one symbol. Equal terms are one pointer, so none is walked. */
static size_t first_differing_argument(const struct term *left, const struct term *right)
{
    size_t index = 0;
    while (left->args[index] == right->args[index])
        index++;
    return index;
}

static const struct term *find_disagreement(struct engine *engine, const struct term *const *args)
{
    const struct term *left = args[0], *right = args[1];
    if (left == right)
        return NULL;
    while (left->symbol == right->symbol) {
        size_t index = first_differing_argument(left, right);
        left = left->args[index];
        right = right->args[index];
    }
    return term_make(engine->terms, symbol_plain(engine->terms, "()", 2),
                     (const struct term *[]){left, right});
}

/* A copy that differs from the term just where that first disagrees with the other. */
/* NOLINTNEXTLINE(misc-no-recursion): the term has at most LARGEST_DRAWN_TERM symbols. */
static const struct term *with_hole(struct terms *terms, const struct term *term,
                                    const struct term *other)
{
    if (term->symbol != other->symbol)
        return term_meta(terms, "?");
    const struct term *args[LARGEST_DRAWN_TERM];
    size_t index = first_differing_argument(term, other);
    for (size_t i = 0; i < term_arity(term); i++)
        args[i] = i == index ? with_hole(terms, term->args[i], other->args[i]) : term->args[i];
    return term_make(terms, term->symbol, args);
}

static void draw_disagreement(struct engine *engine, const struct term *const *args,
                              struct figure *figure)
{
    if (args[0] == args[1] || args[0]->size > LARGEST_DRAWN_TERM ||
        args[1]->size > LARGEST_DRAWN_TERM)
        return;
    size_t line = 0;
    for (size_t row = 0; row < 2; row++) {
        size_t side = row != figure->flipped;
        line = figure->text.length;
        struct print_options options = {figure->notation, .extents = &figure->marks,
                                        .other = with_hole(engine->terms, args[side], args[!side])};
        size_t marks = figure->marks.count;
        print_term(&figure->text, args[side], &options);
        buffer_add_char(&figure->text, '\n');
        if (figure->marks.count == marks)
            return;
    }
    size_t column =
        unicode_width(figure->text.bytes + line, vector_last(&figure->marks).start - line);
    buffer_format(&figure->text, "%*s^\n", (int)column, "");
}

static size_t substitution_part(const struct engine *engine)
{
    return (size_t)table_part(engine->table, "substitution");
}

static void replace_in_part(struct engine *engine, size_t part, const struct term *variable,
                            const struct term *value)
{
    term_vector replaced = {0};
    EACH_ITEM (id, &engine->state, part)
        vector_push(&replaced, state_term(&engine->state, id));
    term_replace_all(engine->terms, replaced.at, replaced.count, variable, value);
    item_id id = engine->state.parts[part].first;
    for (size_t i = 0; i < replaced.count; i++, id = state_item(&engine->state, id)->next)
        if (replaced.at[i] != state_term(&engine->state, id))
            state_rewrite(&engine->state, id, replaced.at[i]);
    vector_free(&replaced);
}

static void apply_binding(struct engine *engine, const struct term *const *args)
{
    for (size_t part = 0; term_is_variable(args[0]) && part < engine->table->part_count; part++)
        if (part != substitution_part(engine) && !engine->table->parts[part].hidden)
            replace_in_part(engine, part, args[0], args[1]);
}

static void compose_binding(struct engine *engine, const struct term *const *args)
{
    if (!term_is_variable(args[0]))
        return;
    replace_in_part(engine, substitution_part(engine), args[0], args[1]);
    engine_add(engine, (int)substitution_part(engine),
               term_pair(engine->terms, SYMBOL_EQUAL, args[0], args[1]));
}

static void variables_left(struct engine *engine, number_vector *out)
{
    term_vector unsolved = {0}, variables = {0};
    engine_unsolved(engine, &unsolved);
    term_variables(engine->terms, unsolved.at, unsolved.count, &variables);
    vector_push(out, (double)variables.count);
    vector_free(&unsolved);
    vector_free(&variables);
}

static void equations_left(struct engine *engine, number_vector *out)
{
    term_vector unsolved = {0};
    engine_unsolved(engine, &unsolved);
    vector_push(out, (double)unsolved.count);
    vector_free(&unsolved);
}

const struct primitive disagreement_primitives[] = {
    {"disagreement", 2, .compute = find_disagreement,
     .phrase = "the first disagreement of {1} and {2}"},
    {"disagreeing", 2, .draw = draw_disagreement},
    {"apply", 2, .effect = apply_binding, .needs_part = "substitution",
     .phrase = "with {{1} ↦ {2}} applied"},
    {"compose", 2, .effect = compose_binding, .needs_part = "substitution",
     .phrase = "and σ composed with it"},
    {"variables_left", .measure = variables_left, .phrase = "variables in the terms"},
    {"equations_left", .measure = equations_left, .phrase = "pairs of terms"},
    {0},
};
