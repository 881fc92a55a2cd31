#include "theory/prolog/bindings.h"

#include "base/memory.h"
#include "engine/shared/programs.h"
#include "term/walk.h"
#include "text/sentence.h"

/* After so many pairs a unification remembers them, which bounds it on shared and cyclic terms. */
enum { UNREMEMBERED_PAIRS = 2000 };

struct machine *machine_of(struct engine *engine)
{
    if (engine->data)
        return engine->data;
    struct machine *machine = engine->data = allocate(1, sizeof *machine);
    machine->engine = engine;
    machine->terms = engine->terms;
    machine->goals = table_part(engine->table, "goals");
    machine->bindings = table_part(engine->table, "bindings");
    machine->waiting = table_part(engine->table, "waiting");
    return machine;
}

void machine_free(void *data)
{
    struct machine *machine = data;
    vector_free(&machine->cells);
    vector_free(&machine->trial);
    vector_free(&machine->visited);
    vector_free(&machine->pairs);
    vector_free(&machine->stack);
    vector_free(&machine->args);
    vector_free(&machine->scratch);
    vector_free(&machine->open_calls);
    vector_free(&machine->recursions);
    free(machine);
}

static inline struct cell *cell_of(struct machine *machine, const struct term *variable)
{
    vector_cover(&machine->cells, (size_t)variable->symbol->index + 1);
    return &machine->cells.at[variable->symbol->index];
}

void machine_observe(struct engine *engine, const struct term *term, bool added)
{
    struct machine *machine = machine_of(engine);
    bool is_cyclic = term_kind(term) == SYMBOL_LINK;
    machine->evaluated = NULL;
    if (engine->task->options.is_fair && goal_has_cut(term))
        machine->cuts += added ? 1 : (size_t)-1;
    if ((!is_cyclic && term_kind(term) != SYMBOL_EQUAL) || !term_is_variable(term->args[0]))
        return;
    *cell_of(machine, term->args[0]) =
        (struct cell){added ? term->args[1] : NULL, added && is_cyclic};
    machine->cycles += !is_cyclic ? 0 : added ? 1 : (size_t)-1;
}

/* Follows bindings from variable to variable; into a cycle only if asked to. */
static inline const struct term *follow(struct machine *machine, const struct term *term,
                                        bool into_cycles)
{
    while (term_is_variable(term)) {
        const struct cell *cell = cell_of(machine, term);
        if (!cell->value || (cell->is_cyclic && !into_cycles))
            break;
        term = cell->value;
        machine->terms->work += WORK_TO_LOOK;
    }
    return term;
}

static void begin_pass(struct machine *machine)
{
    vector_cover(&machine->visited, machine->terms->by_id.count);
    if (++machine->pass == 0) {
        memset(machine->visited.at, 0, machine->visited.count * sizeof *machine->visited.at);
        machine->pass = 1;
    }
    machine->stack.count = 0;
}

static inline bool is_open_compound(const struct term *term)
{
    return term->variables && term_arity(term);
}

/* NULL if it is still to be worked out. */
static inline const struct term *known_value(const struct machine *machine, const struct term *term)
{
    if (!is_open_compound(term))
        return term;
    const struct visited *visited = &machine->visited.at[term->id];
    return visited->pass == machine->pass ? visited->value : NULL;
}

const struct term *machine_value(struct machine *machine, const struct term *term)
{
    term = follow(machine, term, false);
    if (!is_open_compound(term))
        return term;
    begin_pass(machine);
    vector_push(&machine->stack, term);
    while (machine->stack.count) {
        const struct term *top = vector_last(&machine->stack);
        size_t height = machine->stack.count,
               arity = known_value(machine, top) ? 0 : term_arity(top);
        bool changed = false;
        machine->terms->work += WORK_TO_LOOK * (1 + arity);
        vector_reserve(&machine->args, arity);
        for (size_t i = 0; i < arity; i++) {
            const struct term *arg = follow(machine, top->args[i], false);
            machine->args.at[i] = known_value(machine, arg);
            changed |= machine->args.at[i] != top->args[i];
            if (!machine->args.at[i])
                vector_push(&machine->stack, arg);
        }
        if (machine->stack.count > height)
            continue;
        machine->stack.count--;
        if (arity)
            machine->visited.at[top->id] = (struct visited){
                machine->pass,
                changed ? term_make(machine->terms, top->symbol, machine->args.at) : top};
    }
    return known_value(machine, term);
}

static bool occurs(struct machine *machine, const struct term *variable, const struct term *term)
{
    if (!is_open_compound(term))
        return false;
    begin_pass(machine);
    vector_push(&machine->stack, term);
    while (machine->stack.count) {
        term = vector_pop(&machine->stack);
        machine->terms->work += WORK_TO_LOOK * (1 + term_arity(term));
        for (size_t i = 0; i < term_arity(term); i++) {
            const struct term *arg = follow(machine, term->args[i], false);
            if (arg == variable)
                return true;
            if (!known_value(machine, arg)) {
                machine->visited.at[arg->id] = (struct visited){machine->pass, arg};
                vector_push(&machine->stack, arg);
            }
        }
    }
    return false;
}

const struct term *machine_cycle(struct machine *machine, const struct term *variable)
{
    struct cell cell = *cell_of(machine, variable);
    return cell.is_cyclic ? machine_value(machine, cell.value) : NULL;
}

bool machine_has_cycle(struct machine *machine, const struct term *term)
{
    term_vector variables = {0};
    bool has_cycle = false;
    if (machine->cycles)
        term_variables(machine->terms, &term, 1, &variables);
    for (size_t i = 0; i < variables.count; i++)
        has_cycle |= cell_of(machine, variables.at[i])->is_cyclic;
    vector_free(&variables);
    return has_cycle;
}

bool machine_is_constrained(struct machine *machine, const struct term *term)
{
    const struct state *state = &machine->engine->state;
    term_vector variables = {0};
    bool is_constrained = false;
    if (state->parts[machine->waiting].first)
        term_variables(machine->terms, &term, 1, &variables);
    for (size_t i = 0; !is_constrained && i < variables.count; i++)
        EACH_ITEM (id, state, machine->waiting)
            is_constrained |= term_contains(machine->terms, state_term(state, id), variables.at[i]);
    vector_free(&variables);
    return is_constrained;
}

void trial_bind(struct machine *machine, const struct term *variable, const struct term *value,
                bool is_cyclic)
{
    *cell_of(machine, variable) = (struct cell){value, is_cyclic};
    machine->trial_is_cyclic |= is_cyclic;
    machine->terms->work += WORK_TO_BIND;
    vector_push(&machine->trial, variable);
}

bool trial_has_bound(struct machine *machine, const struct term *variable)
{
    return cell_of(machine, variable)->value != NULL;
}

void trial_drop(struct machine *machine, size_t kept)
{
    while (machine->trial.count > kept)
        machine->cells.at[vector_pop(&machine->trial)->symbol->index] = (struct cell){0};
    machine->trial_is_cyclic &= kept > 0;
}

/* Of two variables the younger is bound, so that the query's names last. */
static bool binds_right(const struct term *left, const struct term *right)
{
    if (!term_is_variable(left) || !term_is_variable(right))
        return term_is_variable(right);
    return is_placeholder(right) ||
           (!is_placeholder(left) && variable_age(right) > variable_age(left));
}

bool trial_unify(struct machine *machine, const struct term *left, const struct term *right)
{
    struct term_map seen = {0};
    term_vector *pairs = &machine->pairs;
    bool unifies = true;
    pairs->count = 0;
    vector_push(pairs, right);
    vector_push(pairs, left);
    for (size_t count = 0; unifies && pairs->count; count++) {
        const struct term *a = follow(machine, vector_pop(pairs), true);
        const struct term *b = follow(machine, vector_pop(pairs), true);
        machine->terms->work += WORK_TO_LOOK;
        if (a == b)
            continue;
        if (term_is_variable(a) || term_is_variable(b)) {
            const struct term *variable = binds_right(a, b) ? b : a, *value = variable == a ? b : a;
            trial_bind(machine, variable, value, occurs(machine, variable, value));
            continue;
        }
        unifies = a->symbol == b->symbol && (a->variables | b->variables);
        if (!unifies || (count > UNREMEMBERED_PAIRS &&
                         !term_map_add(&seen, term_pair(machine->terms, SYMBOL_SEQUENCE, a, b))))
            continue;
        for (size_t i = term_arity(a); i-- > 0;) {
            vector_push(pairs, b->args[i]);
            vector_push(pairs, a->args[i]);
        }
    }
    if (seen.count)
        term_map_free(&seen);
    return unifies;
}

static void note_occurs_check(struct task *task, const struct term *goal)
{
    struct program *program = task->data;
    if (!goal || program->has_noted_occurs_check)
        return;
    program->has_noted_occurs_check = true;
    struct text note = {0};
    text_say(&note,
             "At {1}, a unification fails only by the occurs check. Most Prologs skip that check, "
             "and so does --occurs-check off, which gives rational trees.",
             goal);
    notes_add(&task->problem.notes, "%s", text_string(&note));
    text_free(&note);
}

bool trial_unify_checked(struct machine *machine, const struct term *left, const struct term *right,
                         const struct term *goal)
{
    if (!trial_unify(machine, left, right))
        return false;
    if (!machine->trial_is_cyclic || machine->engine->task->options.skips_occurs_check)
        return true;
    note_occurs_check(machine->engine->task, goal);
    return false;
}

const struct term *trial_binding(struct machine *machine, const struct term *variable,
                                 const struct term *name)
{
    struct cell cell = *cell_of(machine, variable);
    return term_pair(machine->terms, cell.is_cyclic ? SYMBOL_LINK : SYMBOL_EQUAL, name,
                     machine_value(machine, cell.value));
}

static void update_item(struct machine *machine, item_id id)
{
    struct state *state = &machine->engine->state;
    const struct term *old = state_term(state, id);
    const struct term *term = term_kind(old) == SYMBOL_EQUAL || term_kind(old) == SYMBOL_LINK
                                  ? term_pair(machine->terms, term_kind(old), old->args[0],
                                              machine_value(machine, old->args[1]))
                                  : machine_value(machine, old);
    if (term != old)
        state_rewrite(state, id, term);
}

void machine_catch_up(struct machine *machine)
{
    const struct state *state = &machine->engine->state;
    if (state->parts[machine->goals].first)
        update_item(machine, state->parts[machine->goals].first);
    EACH_ITEM (id, state, machine->waiting)
        update_item(machine, id);
}

void trial_commit(struct machine *machine)
{
    struct engine *engine = machine->engine;
    struct state *state = &engine->state;
    term_vector *kept = &machine->scratch;
    struct term_map wanted = {0};
    if (!engine->is_unseen) {
        want_answer_variables(engine, &wanted);
        want_collected_variables(engine, &wanted);
    }
    kept->count = 0;
    for (size_t i = 0; i < machine->trial.count; i++) {
        const struct term *variable = machine->trial.at[i];
        if (!is_placeholder(variable) &&
            (engine->is_unseen || cell_of(machine, variable)->is_cyclic ||
             term_map_find(&wanted, variable)))
            vector_push(kept, trial_binding(machine, variable, variable));
    }
    if (wanted.count)
        term_map_free(&wanted);
    for (item_id id = 0; !engine->is_unseen && (id = engine_item_after(engine, id, false)) != 0;)
        if (!engine_is_premise(engine, id))
            update_item(machine, id);
    trial_drop(machine, 0);
    for (size_t i = 0; i < kept->count; i++)
        state_add(state, (size_t)machine->bindings, state->parts[machine->bindings].last,
                  kept->at[i]);
}
