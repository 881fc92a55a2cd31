/* The theory of Prolog: how a query enters the state, and how an answer is read off it. */
#include "engine/answer.h"
#include "term/walk.h"
#include "theory/prolog/bindings.h"

static bool has_its_parts(struct task *task, struct problem *problem, struct diagnostic *error)
{
    (void)problem;
    const struct table *table = task->table;
    return (table_part(table, "goals") != NO_PART && table_part(table, "bindings") != NO_PART &&
            table_part(table, "waiting") != NO_PART) ||
           diagnose(error, NULL, 0,
                    "the theory prolog needs the parts goals, bindings and waiting");
}

/* Goals that are added to an answer continue it, so its bindings apply to them. The engine
 * itself asks with equations, to compare answers. */
static void prepare_query(struct engine *engine, term_vector *goals)
{
    const struct term *barrier = term_integer(engine->terms, (long long)engine->depth);
    for (size_t i = 0; i < goals->count; i++) {
        enum symbol_kind kind = term_kind(goals->at[i]);
        if (kind == SYMBOL_EQUAL || kind == SYMBOL_UNEQUAL)
            goals->at[i] = prolog_pair(engine->terms, kind == SYMBOL_EQUAL ? "=" : "dif",
                                       goals->at[i]->args[0], goals->at[i]->args[1]);
        const struct term *goal = goal_prepare(engine->terms, goals->at[i], barrier);
        goals->at[i] = machine_value(machine_of(engine), goal ? goal : goals->at[i]);
    }
}

static void settle(struct engine *engine)
{
    struct machine *machine = machine_of(engine);
    if (engine->is_unseen)
        machine_catch_up(machine);
    if (!engine->task->options.is_fair)
        loops_watch(machine);
}

static bool may_cut(struct engine *engine)
{
    return machine_of(engine)->cuts > 0;
}

static const struct term *collected_value(struct engine *engine, const struct term *term)
{
    struct machine *machine = machine_of(engine);
    term = machine_value(machine, term);
    if (!machine_has_cycle(machine, term) && !machine_is_constrained(machine, term))
        return term;
    notes_add(&engine->task->problem.notes,
              "The run ends at findall/3: unistep does not collect an infinite tree, or a variable "
              "that dif/2 waits for.");
    return NULL;
}

static const struct term *as_written(struct engine *engine, const struct term *term)
{
    return term_kind(term) == SYMBOL_LINK
               ? term_pair(engine->terms, SYMBOL_EQUAL, term->args[0], term->args[1])
               : term;
}

/* Binds each cyclic variable that the answer has, and adds the goals that still wait. */
static void read_answer(struct engine *engine, struct answer *answer)
{
    struct machine *machine = machine_of(engine);
    term_vector values = {0}, reached = {0};
    struct term_map seen = {0};
    for (size_t i = 0; i < answer->variables.count; i++) {
        const struct term *variable = answer->variables.at[i];
        vector_push(&values, machine_value(machine, variable));
        if (vector_last(&values) != variable)
            vector_push(&answer->bindings, (struct binding){variable, vector_last(&values)});
    }
    EACH_ITEM (id, &engine->state, machine->waiting) {
        vector_push(&answer->constraints, state_term(&engine->state, id));
        vector_push(&values, state_term(&engine->state, id));
    }
    while (machine->cycles && values.count) {
        term_variables(engine->terms, values.at, values.count, &reached);
        values.count = 0;
        for (size_t i = 0; i < reached.count; i++) {
            const struct term *value = machine_cycle(machine, reached.at[i]);
            if (!value || !term_map_add(&seen, reached.at[i]))
                continue;
            vector_push(&answer->bindings, (struct binding){reached.at[i], value});
            vector_push(&values, value);
        }
        reached.count = 0;
    }
    vector_free(&values);
    vector_free(&reached);
    term_map_free(&seen);
}

static const struct theory theory = {.name = "prolog",
                                     .primitives = {prolog_primitives},
                                     .is_sequential = true,
                                     .may_cut = may_cut,
                                     .read = program_read,
                                     .prepare = has_its_parts,
                                     .free_task_data = program_release,
                                     .observe = machine_observe,
                                     .free_engine_data = machine_free,
                                     .translate = prepare_query,
                                     .settle = settle,
                                     .collected_value = collected_value,
                                     .as_written = as_written,
                                     .read_answer = read_answer};

const struct family prolog_family = {
    .chapter = 45,
    .theories = (const struct theory *const[]){&theory, NULL},
    .calculi = (const char *const[]){"prolog", NULL},
    .candidates = (const struct candidate[]){{0}},
    .language = {"prolog", prolog_claims},
};
