#include "theory/inclusions/inclusions.h"

#include "base/memory.h"
#include "term/walk.h"

bool is_empty_set(const struct term *term)
{
    return symbol_is(term->symbol, "{}", 0) && !term->symbol->quoted;
}

bool is_nonempty_constraint(const struct term *constraint)
{
    return symbol_is(constraint->symbol, "nonempty", 1);
}

bool sets_may_be_empty(const struct table *table)
{
    return table_is_set_to(table, "sets", "possibly-empty");
}

bool trees_are_finite(const struct table *table)
{
    return table_is_set_to(table, "trees", "finite");
}

/* The arguments have their numbers already. */
static void add_equation(struct flat_system *system, uint32_t set, const struct term *right,
                         item_id item)
{
    vector_push(&system->equations,
                (struct flat_equation){right, set, (uint32_t)system->arguments.count,
                                       system->first_equation.at[set], item});
    system->first_equation.at[set] = (uint32_t)system->equations.count;
    vector_reserve(&system->arguments, system->arguments.count + term_arity(right));
    for (size_t i = 0; i < term_arity(right); i++)
        vector_push(&system->arguments, flat_set(system, right->args[i]));
}

static uint32_t number_one(struct flat_system *system, const struct term *term, item_id item)
{
    uint32_t set = (uint32_t)term_map_index(&system->numbers, &system->sets, term);
    if (set == system->first_equation.count) {
        vector_push(&system->first_equation, 0);
        if (!term_is_variable(term))
            add_equation(system, set, term, item);
    }
    return set;
}

static uint32_t number(struct flat_system *system, struct terms *terms, const struct term *term,
                       item_id item)
{
    system->subterms.count = 0;
    term_subterms(terms, term->args, term_arity(term), &system->subterms);
    for (size_t i = 0; i < system->subterms.count; i++)
        number_one(system, system->subterms.at[i], item);
    return number_one(system, term, item);
}

static void add_equality(struct flat_system *system, struct terms *terms,
                         const struct term *equality, item_id item)
{
    bool turned = !term_is_variable(equality->args[0]) && term_is_variable(equality->args[1]);
    const struct term *left = equality->args[turned], *right = equality->args[!turned];
    uint32_t set = number(system, terms, left, item);
    if (term_is_variable(right)) {
        uint32_t other = number_one(system, right, item);
        vector_push(&system->inclusions, (struct flat_pair){set, other, item});
        vector_push(&system->inclusions, (struct flat_pair){other, set, item});
        return;
    }
    for (size_t i = 0; i < term_arity(right); i++)
        number(system, terms, right->args[i], item);
    add_equation(system, set, right, item);
}

void flat_add(struct flat_system *system, struct terms *terms, const struct term *constraint,
              item_id item)
{
    enum symbol_kind kind = term_kind(constraint);
    pair_vector *pairs = kind == SYMBOL_INCLUDED              ? &system->inclusions
                         : kind == SYMBOL_MEETS               ? &system->meetings
                         : is_nonempty_constraint(constraint) ? &system->nonempty
                                                              : NULL;
    if (kind == SYMBOL_EQUAL)
        add_equality(system, terms, constraint, item);
    if (!pairs)
        return;
    uint32_t left = number(system, terms, constraint->args[0], item);
    uint32_t right = number(system, terms, constraint->args[term_arity(constraint) - 1], item);
    vector_push(pairs, (struct flat_pair){left, right, item});
}

void flat_add_state(struct flat_system *system, const struct engine *engine)
{
    for (item_id id = 1; id < engine->state.items.count; id++) {
        const struct item *item = state_item(&engine->state, id);
        if (item->live && !engine->table->parts[item->part].hidden)
            flat_add(system, engine->terms, item->term, id);
    }
}

struct bit_row *flat_rows(const struct flat_system *system, const pair_vector *pairs)
{
    struct bit_row *rows = allocate(system->sets.count, sizeof *rows);
    for (size_t i = 0; i < pairs->count; i++)
        bit_row_add(&rows[pairs->at[i].left], pairs->at[i].right);
    return rows;
}

void flat_free(struct flat_system *system)
{
    vector_free(&system->sets);
    term_map_free(&system->numbers);
    vector_free(&system->first_equation);
    vector_free(&system->equations);
    vector_free(&system->arguments);
    vector_free(&system->inclusions);
    vector_free(&system->meetings);
    vector_free(&system->nonempty);
    vector_free(&system->subterms);
}
