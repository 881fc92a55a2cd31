#include "engine/shared/programs.h"
#include "engine/solve.h"
#include "term/walk.h"
#include "theory/clpset/clpset.h"

/* Goals for the library stand in a part before the query's. */
static bool is_in_library(const struct engine *engine)
{
    return selected_goal(engine)->part != table_query_part(engine->table);
}

static const struct predicate *predicate_of(struct engine *engine, const struct term *goal)
{
    return program_predicate(engine->task, goal->symbol, is_in_library(engine));
}

/* args: a call and the number of one of its clauses. */
static const struct program_clause *clause_of(struct engine *engine, const struct term *const *args)
{
    const struct predicate *predicate = predicate_of(engine, args[0]);
    long long number;
    bool exists = predicate && term_as_integer(args[1], &number) && number >= 1 &&
                  (size_t)number <= predicate->clauses.count;
    return exists ? &predicate->clauses.at[number - 1] : NULL;
}

static bool is_call(const struct term *term)
{
    return term_kind(term) == SYMBOL_PLAIN;
}

static bool is_defined(struct engine *engine, const struct term *const *args)
{
    return predicate_of(engine, args[0]) != NULL;
}

static bool is_fact(struct engine *engine, const struct term *const *args)
{
    const struct program_clause *clause = clause_of(engine, args);
    return clause && !clause->written_body;
}

static bool is_ready(struct engine *engine, const struct term *const *args)
{
    const struct program *program = engine->task->data;
    return !args[0]->variables ||
           (program->negates_at_once && term_kind(selected_goal(engine)->term) == SYMBOL_NOT);
}

static bool has_open_value(struct engine *engine, const struct term *const *args)
{
    (void)args;
    return engine->inner.values && engine->inner.values->variables;
}

static const struct term *clause_numbers(struct engine *engine, const struct term *const *args)
{
    const struct predicate *predicate = predicate_of(engine, args[0]);
    return predicate ? predicate->numbers : NULL;
}

static const struct term *typed_clause(struct engine *engine, const struct term *const *args)
{
    const struct program_clause *clause = clause_of(engine, args);
    return clause ? clause->typed : NULL;
}

static const struct term *head_of(struct engine *engine, const struct term *const *args)
{
    const struct program_clause *clause = clause_of(engine, args);
    return clause ? clause->written_head : NULL;
}

static const struct term *body_of(struct engine *engine, const struct term *const *args)
{
    const struct program_clause *clause = clause_of(engine, args);
    return clause ? clause->written_body : NULL;
}

static const struct term *constraints_from(struct engine *engine, const struct term *const *args)
{
    const struct state *state = &engine->state;
    term_vector together = {0};
    vector_push(&together, args[0]);
    for (item_id id = selected_goal(engine)->next; id && goal_is_constraint(state_term(state, id));
         id = state_item(state, id)->next) {
        vector_push(&together, state_term(state, id));
        engine_rest_on(engine, id);
    }
    return term_sequence_take(engine->terms, &together);
}

/* The first of the goals is the premise, which the engine removes. */
static void post(struct engine *engine, const struct term *const *args)
{
    for (size_t i = 0; i < term_arity(args[0]); i++) {
        const struct term *constraint = args[0]->args[i];
        item_id next = selected_goal(engine)->live ? selected_goal(engine)->next : 0;
        if (i && next && state_term(&engine->state, next) == constraint)
            state_remove(&engine->state, next);
        engine_add(engine, NO_PART, constraint);
    }
}

/* Without this a state would keep a binding for each variable of each clause that was ever used. */
static void forget(struct engine *engine, const struct term *const *args)
{
    (void)args;
    struct state *state = &engine->state;
    struct term_map wanted = {0};
    (state->searches.count ? want_collected_variables : want_answer_variables)(engine, &wanted);
    for (size_t part = 0; part < engine->table->part_count; part++) {
        if (engine->table->parts[part].goals)
            continue;
        for (item_id id = state->parts[part].first, next;
             id && term_kind(state_term(state, id)) == SYMBOL_EQUAL; id = next) {
            const struct term *binding = state_term(state, id), *variable = binding->args[0];
            next = state_item(state, id)->next;
            if (term_is_variable(variable) && state_use(state, variable).uses == 1 &&
                state_use(state, binding).uses == 1 && !term_map_find(&wanted, variable))
                state_remove(state, id);
        }
    }
    term_map_free(&wanted);
}

/* X becomes X_7, with one number for all the names of a clause. */
static bool try_renaming(struct engine *engine, const struct term *const *names, size_t count,
                         struct term_map *renaming)
{
    size_t number = 0;
    bool is_new = true;
    for (size_t i = 0; is_new && i < count; i++) {
        const char *written = names[i]->symbol->name;
        if (written[0] == '_' && written[1] >= '0' && written[1] <= '9') {
            term_map_put(renaming, names[i], engine_new_variable(engine));
            continue;
        }
        number = number ? number : term_number_of(engine_new_variable(engine));
        const struct term *renamed = renamed_variable(engine->terms, written, number);
        is_new = !problem_uses(&engine->task->problem, renamed->symbol, NULL) &&
                 !state_use(&engine->state, renamed).uses;
        term_map_put(renaming, names[i], renamed);
    }
    return is_new;
}

static void choose_renaming(struct engine *engine, const struct term *const *names, size_t count,
                            struct term_map *renaming)
{
    while (!try_renaming(engine, names, count, renaming))
        continue;
}

/* Enters a scope: its locals become new variables. `binder` may be NULL. */
static void add_goals(struct engine *engine, const struct term *body, const struct term *binder,
                      const struct term *value)
{
    term_vector goals = {0}, locals = {0};
    struct term_map renaming = {0};
    term_conjuncts(body, &goals);
    goal_own_names(engine->terms, &goals, &locals);
    size_t count = 0;
    for (size_t i = 0; i < locals.count; i++)
        if (!term_is_variable(locals.at[i]) && locals.at[i] != binder)
            locals.at[count++] = locals.at[i];
    choose_renaming(engine, locals.at, count, &renaming);
    if (binder)
        term_map_put(&renaming, binder, value);
    term_substitute_all(engine->terms, goals.at, goals.count, &renaming);
    for (size_t i = 0; i < goals.count; i++)
        engine_add(engine, selected_goal(engine)->part, goals.at[i]);
    vector_free(&goals);
    vector_free(&locals);
    term_map_free(&renaming);
}

static void prove(struct engine *engine, const struct term *const *args)
{
    add_goals(engine, args[0], NULL, NULL);
}

static void prove_for(struct engine *engine, const struct term *const *args)
{
    add_goals(engine, args[0], args[1], args[2]);
}

static void resolve(struct engine *engine, const struct term *const *args)
{
    const struct program_clause *clause = clause_of(engine, args);
    if (!clause) {
        state_end(&engine->state, OUTCOME_STUCK);
        return;
    }
    int part = predicate_of(engine, args[0])->in_library ? table_part(engine->table, "library")
                                                         : selected_goal(engine)->part;
    struct term_map renaming = {0};
    choose_renaming(engine, clause->variables->args, term_arity(clause->variables), &renaming);
    const struct term *goals = term_substitute(engine->terms, clause->goals, &renaming);
    for (size_t i = 0; i < term_arity(args[0]); i++)
        engine_add(
            engine, part,
            term_pair(engine->terms, SYMBOL_EQUAL, goals->args[0]->args[i], args[0]->args[i]));
    for (size_t i = 1; i < term_arity(goals); i++)
        engine_add(engine, part, goals->args[i]);
    term_map_free(&renaming);
}

enum { MOST_COMPARED_STEPS = 20000, MOST_COMPARED_ANSWERS = 100 };

static bool ignore_answer(void *context, const struct answer *answer)
{
    (void)context;
    (void)answer;
    return true;
}

static struct solving run_briefly(const struct task *task, bool negates_at_once)
{
    struct diagnostic ignored;
    struct solving solving = {.task = task_reopen(task, &task->options, &ignored),
                              .max_steps = MOST_COMPARED_STEPS,
                              .max_answers = MOST_COMPARED_ANSWERS,
                              .take_answer = ignore_answer};
    if (solving.task) {
        ((struct program *)solving.task->data)->negates_at_once = negates_at_once;
        solve(&solving);
    }
    task_free(solving.task);
    return solving;
}

void resolution_advise(struct task *task)
{
    if (!problem_uses(&task->problem, symbol_builtin(task->terms, SYMBOL_NOT, 1), NULL))
        return;
    struct solving own = run_briefly(task, false), prolog = run_briefly(task, true);
    bool own_ends = own.complete || own.reason == OUTCOME_STUCK;
    if ((own.status != prolog.status && (own_ends || prolog.complete)) ||
        (own_ends && prolog.complete && own.answers != prolog.answers))
        notes_add(&task->problem.notes,
                  "Here a negation waits until its variables have values. Prolog runs it at once, "
                  "and gets another result. They agree if the negation comes after the goals that "
                  "give those values.");
}

const struct primitive resolution_primitives[] = {
    {"constraint", 1, .is = goal_is_constraint, .is_sort = true, .phrase = "{1} is a constraint",
     .denial = "{1} is not a constraint"},
    {"call", 1, .is = is_call, .is_sort = true, .phrase = "{1} is a call",
     .denial = "{1} is not a call"},
    {"defined", 1, .test = is_defined, .is_sort = true, .phrase = "{1} has clauses",
     .denial = "{1} has no clause"},
    {"fact", 2, .test = is_fact, .is_machinery = true, .phrase = "{2} is a fact",
     .denial = "{2} is not a fact"},
    {"ready", 1, .test = is_ready, .phrase = "{1} waits for no value",
     .denial = "{1} must wait for the value of a variable"},
    {"open_value", 0, .test = has_open_value, .reads_state = true,
     .phrase = "a value that was found has a variable", .denial = "no value found has a variable"},
    {"clauses", 1, .compute = clause_numbers, .phrase = "the clauses for {1}"},
    {"typed", 2, .compute = typed_clause, .is_machinery = true, .phrase = "the text of {2}"},
    {"head", 2, .compute = head_of, .phrase = "the head of {2}"},
    {"body", 2, .compute = body_of, .phrase = "the body of {2}"},
    {"constraints_from", 1, .compute = constraints_from,
     .phrase = "{1} and the constraints right after it"},
    {"post", 1, .effect = post, .phrase = "require {1}"},
    {"forget", 0, .effect = forget, .is_machinery = true, .phrase = "drop used-up bindings"},
    {"prove", 1, .effect = prove, .phrase = "{1}"},
    {"prove_for", 3, .effect = prove_for, .phrase = "{1} with {3} for {2}"},
    {"resolve", 2, .effect = resolve, .needs_part = "library",
     .phrase = "{1} ≐ head of {2}, body of {2}"},
    {0},
};
