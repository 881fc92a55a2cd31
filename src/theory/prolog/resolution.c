/* The primitives of rules/prolog.rules. */
#include "engine/shared/programs.h"
#include "term/walk.h"
#include "text/sentence.h"
#include "theory/prolog/builtins.h"

static const struct meaning *meaning_of(struct engine *engine, const struct term *goal)
{
    return program_meaning(engine->task, goal->symbol);
}

static const struct program *program_of(const struct engine *engine)
{
    return engine->task->data;
}

static bool is_defined(struct engine *engine, const struct term *const *args)
{
    return meaning_of(engine, args[0])->kind == MEANS_CLAUSES && !program_of(engine)->why_not;
}

static bool is_in_library(struct engine *engine, const struct term *const *args)
{
    return meaning_of(engine, args[0])->in_library;
}

static bool is_undefined(struct engine *engine, const struct term *const *args)
{
    return meaning_of(engine, args[0])->kind == MEANS_NOTHING && goal_is_callable(args[0]) &&
           !program_of(engine)->why_not;
}

static const struct term *matching_clauses(struct engine *engine, const struct term *const *args)
{
    struct machine *machine = machine_of(engine);
    const struct meaning *meaning = meaning_of(engine, args[0]);
    size_t clauses = is_defined(engine, args) ? meaning->clauses.count : 0;
    term_vector *numbers = &machine->scratch;
    numbers->count = 0;
    for (size_t i = 0; i < clauses; i++) {
        if (trial_unify_checked(machine, args[0], meaning->clauses.at[i].head, args[0]))
            vector_push(numbers, meaning->clauses.at[i].number);
        trial_drop(machine, 0);
    }
    return numbers->count ? term_sequence(engine->terms, numbers->count, numbers->at) : NULL;
}

static bool has_matching_clause(struct engine *engine, const struct term *const *args)
{
    return matching_clauses(engine, args) != NULL;
}

/* args: a call and the number of one of its clauses. */
static const struct stored_clause *clause_of(struct engine *engine, const struct term *const *args)
{
    return program_clause(meaning_of(engine, args[0]), args[1]);
}

/* X becomes X_7, with one number for the clause, and each `_` gets a number from that one on. */
struct renaming {
    struct machine *machine;
    const struct stored_clause *clause;
    size_t next, blanks;
};

static const struct term *next_placeholder(const struct renaming *renaming)
{
    return renaming->next < term_arity(renaming->clause->variables)
               ? program_of(renaming->machine->engine)->placeholders.at[renaming->next]
               : NULL;
}

/* Goes on to the next variable, and gives the new name of this one if it is wanted. */
static const struct term *next_name(struct renaming *renaming, bool is_wanted)
{
    struct engine *engine = renaming->machine->engine;
    const char *written = renaming->clause->variables->args[renaming->next++]->symbol->name;
    bool is_blank = written[0] == '_' && !written[1];
    size_t number = engine->state.numbered + 1 + (is_blank ? renaming->blanks++ : 0);
    return !is_wanted ? NULL
           : is_blank ? term_numbered(engine->terms, number)
                      : renamed_variable(engine->terms, written, number);
}

/* Names the clause's variables that the trial has left free. Returns how many numbers it takes. */
static size_t rename_free(struct machine *machine, const struct stored_clause *clause)
{
    struct renaming renaming = {machine, clause};
    for (const struct term *placeholder; (placeholder = next_placeholder(&renaming)) != NULL;) {
        const struct term *name = next_name(&renaming, !trial_has_bound(machine, placeholder));
        if (name)
            trial_bind(machine, placeholder, name, false);
    }
    return renaming.blanks ? renaming.blanks : renaming.next > 0;
}

/* A cyclic variable stays in the goals, so it must have its name before it is bound. */
static bool unify_head(struct machine *machine, const struct term *goal,
                       const struct stored_clause *clause)
{
    if (!trial_unify_checked(machine, goal, clause->head, NULL))
        return false;
    if (!machine->trial_is_cyclic)
        return true;
    trial_drop(machine, 0);
    rename_free(machine, clause);
    return trial_unify(machine, goal, clause->head);
}

static const struct term *depth_term(struct engine *engine, int further)
{
    return term_integer(engine->terms, (long long)engine->depth + further);
}

static void add_goals(struct engine *engine, const struct term *conjunction)
{
    struct machine *machine = machine_of(engine);
    machine->scratch.count = 0;
    goal_conjuncts(conjunction, &machine->scratch);
    for (size_t i = 0; i < machine->scratch.count; i++)
        engine_add(engine, machine->goals, machine->scratch.at[i]);
}

static void add_note(struct engine *engine, const char *template, const struct term *first,
                     const struct term *second)
{
    struct text note = {0};
    text_say(&note, template, first, second);
    notes_add(&engine->task->problem.notes, "%s", text_string(&note));
    text_free(&note);
}

static void resolve(struct engine *engine, const struct term *const *args)
{
    struct machine *machine = machine_of(engine);
    struct stored_clause *clause = (struct stored_clause *)clause_of(engine, args);
    if (!clause || !unify_head(machine, args[0], clause)) {
        trial_drop(machine, 0);
        state_end(&engine->state, clause ? OUTCOME_FAILURE : OUTCOME_STUCK);
        return;
    }
    size_t numbers = rename_free(machine, clause);
    if (clause->cuts)
        trial_bind(machine, program_of(engine)->barrier, depth_term(engine, 0), false);
    const struct term *body = clause->body ? machine_value(machine, clause->body) : NULL;
    trial_commit(machine);
    if (numbers)
        state_number(&engine->state, engine->state.numbered + numbers);
    if (body)
        add_goals(engine, body);
    if (clause->is_left_recursive && !meaning_of(engine, args[0])->in_library)
        add_note(engine,
                 "A left recursion: clause {1}, {2}, calls its own head first, so a search through "
                 "it has no end.",
                 clause->number, clause->written);
    clause->is_left_recursive = false;
}

/* The next three values are only there to be shown, so a run that nobody sees spares them. */

static const struct term *written_clause(struct engine *engine, const struct term *const *args)
{
    const struct stored_clause *clause = engine->is_unseen ? NULL : clause_of(engine, args);
    return clause ? clause->written : engine->is_unseen ? args[1] : NULL;
}

static const struct term *renamed_head(struct engine *engine, const struct term *const *args)
{
    const struct stored_clause *clause = engine->is_unseen ? NULL : clause_of(engine, args);
    if (!clause)
        return engine->is_unseen ? args[1] : NULL;
    struct machine *machine = machine_of(engine);
    rename_free(machine, clause);
    const struct term *head = machine_value(machine, clause->head);
    trial_drop(machine, 0);
    return head;
}

static const struct term *head_unifier(struct engine *engine, const struct term *const *args)
{
    const struct stored_clause *clause = engine->is_unseen ? NULL : clause_of(engine, args);
    if (!clause)
        return engine->is_unseen ? args[1] : NULL;
    struct machine *machine = machine_of(engine);
    struct renaming renaming = {machine, clause};
    struct term_map names = {0};
    for (const struct term *placeholder; (placeholder = next_placeholder(&renaming)) != NULL;)
        term_map_put(&names, placeholder, next_name(&renaming, true));
    bool unifies = unify_head(machine, args[0], clause);
    size_t bound = unifies ? machine->trial.count : 0;
    rename_free(machine, clause);
    term_vector unifier = {0};
    for (size_t i = 0; i < bound; i++) {
        const struct term *variable = machine->trial.at[i];
        if (!is_placeholder(variable))
            vector_push(&unifier, trial_binding(machine, variable, variable));
        else if (!machine->trial_is_cyclic)
            vector_push(&unifier, trial_binding(machine, variable, term_map_get(&names, variable)));
    }
    trial_drop(machine, 0);
    term_map_free(&names);
    return unifies ? term_sequence_take(engine->terms, &unifier) : NULL;
}

static const struct term *mgu(struct engine *engine, const struct term *const *args)
{
    struct machine *machine = machine_of(engine);
    bool unifies = trial_unify_checked(machine, args[0], args[1], selected_goal(engine)->term);
    term_vector *unifier = &machine->scratch;
    unifier->count = 0;
    for (size_t i = 0; unifies && i < machine->trial.count; i++)
        vector_push(unifier, trial_binding(machine, machine->trial.at[i], machine->trial.at[i]));
    trial_drop(machine, 0);
    return unifies ? term_sequence(engine->terms, unifier->count, unifier->at) : NULL;
}

static bool are_unifiable(struct engine *engine, const struct term *const *args)
{
    struct machine *machine = machine_of(engine);
    bool unifies = trial_unify_checked(machine, args[0], args[1], selected_goal(engine)->term);
    trial_drop(machine, 0);
    return unifies;
}

static bool are_identical(struct engine *engine, const struct term *const *args)
{
    struct machine *machine = machine_of(engine);
    bool same = trial_unify(machine, args[0], args[1]) && !machine->trial.count;
    trial_drop(machine, 0);
    return same;
}

/* A built-in numbers its new variables without changing the state, so they are counted here. */
static void count_new_variables(struct engine *engine, const struct term *term)
{
    term_vector variables = {0};
    size_t highest = engine->state.numbered;
    term_variables(engine->terms, &term, 1, &variables);
    for (size_t i = 0; i < variables.count; i++)
        if (term_number_of(variables.at[i]) > highest)
            highest = term_number_of(variables.at[i]);
    if (highest > engine->state.numbered)
        state_number(&engine->state, highest);
    vector_free(&variables);
}

static void apply_unifier(struct engine *engine, const struct term *const *args)
{
    struct machine *machine = machine_of(engine);
    bool is_ground = true;
    for (size_t i = 0; i < term_arity(args[0]); i++) {
        const struct term *binding = args[0]->args[i];
        if (term_kind(binding) != SYMBOL_EQUAL && term_kind(binding) != SYMBOL_LINK)
            continue;
        is_ground &= !binding->args[1]->variables;
        if (!trial_unify_checked(machine, binding->args[0], binding->args[1], NULL)) {
            trial_drop(machine, 0);
            state_end(&engine->state, OUTCOME_FAILURE);
            return;
        }
    }
    trial_commit(machine);
    if (!is_ground)
        count_new_variables(engine, args[0]);
}

static void prove(struct engine *engine, const struct term *const *args)
{
    add_goals(engine, args[0]);
}

static void prove_alone(struct engine *engine, const struct term *const *args)
{
    const struct term *goal = goal_prepare(engine->terms, args[0], depth_term(engine, 1));
    if (goal)
        add_goals(engine, goal);
    else
        state_end(&engine->state, OUTCOME_STUCK);
}

static void commit(struct engine *engine, const struct term *const *args)
{
    (void)args;
    add_goals(engine, goal_cut(engine->terms, depth_term(engine, 0)));
}

static void cut(struct engine *engine, const struct term *const *args)
{
    long long depth;
    if (goal_is_cut(args[0]) && term_as_integer(args[0]->args[0], &depth))
        engine->cut = (size_t)depth;
}

static void set_aside(struct engine *engine, const struct term *const *args)
{
    (void)args;
    const struct part_list *goals = &engine->state.parts[machine_of(engine)->goals];
    while (goals->first)
        state_remove(&engine->state, goals->first);
}

static bool is_if_then(const struct term *term)
{
    return symbol_is(term->symbol, "->", 2);
}

static bool is_runnable(struct engine *engine, const struct term *const *args)
{
    return !term_is_variable(args[0]) && goal_prepare(engine->terms, args[0], NULL);
}

static const struct term *negated(struct engine *engine, const struct term *const *args)
{
    const struct term *goal = args[0];
    bool negates = meaning_of(engine, goal)->kind == MEANS_CONTROL &&
                   (symbol_is(goal->symbol, "\\+", 1) || symbol_is(goal->symbol, "not", 1));
    return negates ? goal->args[0] : NULL;
}

static bool is_call(const struct term *goal)
{
    return term_arity(goal) && symbol_is(goal->symbol, "call", term_arity(goal));
}

static const struct term *called(struct engine *engine, const struct term *const *args)
{
    if (!is_call(args[0]))
        return NULL;
    const struct term *closure = args[0]->args[0];
    if (term_arity(args[0]) == 1 || !goal_is_callable(closure))
        return closure;
    term_vector all = {0};
    term_arguments(closure, &all);
    for (size_t i = 1; i < term_arity(args[0]); i++)
        vector_push(&all, args[0]->args[i]);
    const char *name = prolog_name(closure->symbol);
    const struct term *goal = term_make(
        engine->terms, prolog_functor(engine->terms, name, strlen(name), all.count), all.at);
    vector_free(&all);
    return goal;
}

static const struct term *found(struct engine *engine, const struct term *const *args)
{
    (void)args;
    term_vector newest_first = {0}, values = {0};
    size_t numbered = engine->state.numbered;
    if (engine->inner.values)
        term_tail(engine->inner.values, SYMBOL_LIST, &newest_first);
    while (newest_first.count)
        vector_push(&values, renamed_copy(engine->terms, vector_pop(&newest_first), &numbered));
    vector_free(&newest_first);
    return list_of(engine->terms, &values);
}

static void take_new(struct engine *engine, const struct term *const *args)
{
    if (args[0]->variables)
        count_new_variables(engine, args[0]);
}

static const struct term *outcome(struct engine *engine, const struct term *const *args)
{
    return builtin_outcome(engine, args[0]);
}

static const struct term *fault(struct engine *engine, const struct term *const *args)
{
    const struct term *goal = args[0], *result = builtin_outcome(engine, goal);
    const struct meaning *meaning = meaning_of(engine, goal);
    if (result)
        return symbol_is(result->symbol, "error", 1) ? result->args[0] : NULL;
    if (meaning->kind == MEANS_CONTROL)
        goal = symbol_is(goal->symbol, "findall", 3) ? goal->args[1]
               : is_call(goal)                       ? called(engine, args)
                                                     : negated(engine, args);
    struct call call = {.terms = engine->terms};
    const char *why = meaning->why_not ? meaning->why_not : program_of(engine)->why_not;
    if (goal && !is_runnable(engine, &goal))
        call_needs(&call, "a goal", goal);
    else if (why && meaning->kind != MEANS_CONTROL)
        call_error(&call, why, goal);
    return call.error;
}

static const struct term *repeated(struct engine *engine, const struct term *const *args)
{
    const struct machine *machine = machine_of(engine);
    bool loops = machine->looping.goal == args[0] && machine->looping.depth == engine->depth &&
                 machine->looping.item == engine->move->premises[0];
    return loops ? machine->repeated : NULL;
}

static void end_run(struct engine *engine, enum outcome how)
{
    engine->cut = 0;
    state_end(&engine->state, how);
}

static void halt(struct engine *engine, const struct term *const *args)
{
    (void)args;
    end_run(engine, OUTCOME_STUCK);
}

static void raise_error(struct engine *engine, const struct term *const *args)
{
    add_note(engine,
             engine->task->options.is_fair ? "A branch ends at {1}: {2}."
                                           : "The run ends at {1}: {2}.",
             call_to_blame(machine_of(engine), args[0]), args[1]);
    end_run(engine, OUTCOME_STUCK);
}

static void end_in_loop(struct engine *engine, const struct term *const *args)
{
    add_note(engine,
             "The call {2} leads to {1}, the same call again, and waits for its answer. Prolog "
             "would go on like this for ever. --search fair gives the other branches their turn.",
             args[0], args[1]);
    end_run(engine, OUTCOME_LOOP);
}

static void report_undefined(struct engine *engine, const struct term *const *args)
{
    program_note_undefined(engine->task, args[0]->symbol);
}

static void write_text(struct engine *engine, const struct term *const *args)
{
    const char *text = prolog_type_of(args[0]) == PROLOG_STRING ? prolog_name(args[0]->symbol) : "";
    machine_of(engine)->column = column_after(machine_of(engine)->column, text);
    if (engine->output)
        buffer_add(engine->output, text);
}

const struct primitive prolog_primitives[] = {
    {"defined", 1, .test = is_defined, .phrase = "{1} has clauses", .denial = "{1} has no clauses"},
    {"in_library", 1, .test = is_in_library, .is_machinery = true, .phrase = "{1} is the library's",
     .denial = "{1} is the program's own"},
    {"undefined", 1, .test = is_undefined, .phrase = "nothing defines {1}",
     .denial = "{1} has a definition"},
    {"resolvable", 1, .test = has_matching_clause, .reads_state = true,
     .phrase = "some head unifies with {1}", .denial = "no head unifies with {1}"},
    {"unifiable", 2, .test = are_unifiable, .reads_state = true, .phrase = "{1} and {2} unify",
     .denial = "{1} and {2} do not unify"},
    {"identical", 2, .test = are_identical, .reads_state = true,
     .phrase = "{1} and {2} are the same", .denial = "{1} and {2} are not the same"},
    {"runnable", 1, .test = is_runnable, .is_sort = true, .phrase = "{1} is a goal",
     .denial = "{1} is no goal"},
    {"is_cut", 1, .is = goal_is_cut, .is_sort = true, .phrase = "{1} is a cut",
     .denial = "{1} is no cut"},
    {"if_then", 1, .is = is_if_then, .is_sort = true, .phrase = "{1} has a condition",
     .denial = "{1} has no condition"},
    {"clauses", 1, .compute = matching_clauses, .reads_state = true,
     .phrase = "the set of clauses whose head unifies with {1}"},
    {"written", 2, .compute = written_clause, .is_machinery = true,
     .phrase = "the text of clause {2}"},
    {"head", 2, .compute = renamed_head, .is_machinery = true,
     .phrase = "the renamed head of clause {2}"},
    {"unifier", 2, .compute = head_unifier, .is_machinery = true,
     .phrase = "the mgu of {1} and the head of clause {2}"},
    {"mgu", 2, .compute = mgu, .reads_state = true, .phrase = "the mgu of {1} and {2}"},
    {"negated", 1, .compute = negated, .phrase = "what {1} negates"},
    {"called", 1, .compute = called, .phrase = "the goal that {1} calls"},
    {"found", 0, .compute = found, .reads_state = true, .phrase = "the list of the values found"},
    {"outcome", 1, .compute = outcome, .reads_state = true, .phrase = "what the built-in {1} does"},
    {"fault", 1, .compute = fault, .reads_state = true, .phrase = "why {1} cannot run"},
    {"repeated", 1, .compute = repeated, .reads_state = true,
     .phrase = "the waiting call that {1} repeats"},
    {"resolve", 2, .effect = resolve, .phrase = "the body of clause {2} (with the mgu applied)"},
    {"apply", 1, .effect = apply_unifier, .phrase = "apply {1} to the other goals"},
    {"prove", 1, .effect = prove, .phrase = "{1}"},
    {"prove_alone", 1, .effect = prove_alone, .phrase = "{1}, whose cuts stay inside it"},
    {"commit", 0, .effect = commit, .phrase = "a cut back to here"},
    {"cut", 1, .effect = cut, .phrase = "drop the alternatives since the call that brought {1}"},
    {"set_aside", 0, .effect = set_aside, .phrase = "set the other goals aside"},
    {"take_new", 1, .effect = take_new, .phrase = "the variables of {1} are new"},
    {"write", 1, .effect = write_text, .phrase = "write {1}"},
    {"report", 1, .effect = report_undefined, .phrase = "a note on {1}"},
    {"raise", 2, .effect = raise_error, .phrase = "end the run with {2}"},
    {"loop", 2, .effect = end_in_loop, .phrase = "end the run as a loop"},
    {"halt", 0, .effect = halt, .phrase = "end the run"},
    {0},
};
