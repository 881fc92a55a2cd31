/* A search for one answer, where neither the paper's steps nor their order is asked for.
 * It does all that needs no choice, then takes the goal with the fewest ways. A pairing that has
 * failed is ruled out in the ways after it, and a state that has failed is not searched again.
 * What stays open goes to the table. */
#include "base/limits.h"
#include "term/walk.h"
#include "theory/aggregates/aggregates.h"

enum {
    MEMORY_FOR_FAILED_STATES = 32 << 20,
    /* Each binding revisits the goals, so on a large problem the table gets a short try first. */
    MANY_VARIABLES = 300,
    MANY_SUBTERMS = 5000,
    TABLE_STEPS_PER_SUBTERM = 4,
};

struct goal {
    const struct term *term;
    enum split_kind kind;
    size_t ways;
};

typedef VECTOR(struct goal) goal_vector;

struct choice {
    struct goal goal;
    const struct term *state; /* to remember if every way fails; or NULL */
    size_t next, saved, bindings, numbered;
    struct terms_mark terms;
};

struct search {
    struct solving *solving;
    struct terms *terms;
    struct split split;
    term_vector agenda;   /* goals not yet looked at */
    goal_vector waiting;  /* the others */
    goal_vector saved;    /* those that wait at each choice */
    term_vector bindings; /* as equations */
    term_vector scratch;
    VECTOR(struct choice) choices;
    struct term_map failed;
    struct terms_mark remembered; /* no term of `failed` is newer */
    size_t first_memory;
};

static size_t memory_used(const struct search *search)
{
    return search->terms->term_memory.size - search->first_memory +
           search->saved.count * sizeof(struct goal);
}

static bool may_step(struct search *search)
{
    if (memory_used(search) <= (size_t)LIMIT_RUN_MEGABYTES << 20)
        return solving_step(search->solving);
    solving_note_memory_limit(search->solving);
    return false;
}

static const struct term *substituted(struct search *search, const struct term *goal,
                                      const struct term *variable, const struct term *value)
{
    const struct term *changed = term_replace(search->terms, goal, variable, value);
    return changed == goal ? goal : aggregates_normal_form(search->terms, changed);
}

static void bind_variable(struct search *search, const struct term *variable,
                          const struct term *value)
{
    vector_push(&search->bindings, term_pair(search->terms, SYMBOL_EQUAL, variable, value));
    for (size_t i = 0; i < search->agenda.count; i++)
        search->agenda.at[i] = substituted(search, search->agenda.at[i], variable, value);
    size_t kept = 0;
    for (size_t i = 0; i < search->waiting.count; i++) {
        struct goal goal = search->waiting.at[i];
        const struct term *term = substituted(search, goal.term, variable, value);
        if (term == goal.term)
            search->waiting.at[kept++] = goal;
        else
            vector_push(&search->agenda, term);
    }
    search->waiting.count = kept;
}

/* Does all that needs no choice. False on a failure, and at a limit. */
static bool propagate(struct search *search)
{
    struct split *split = &search->split;
    while (search->agenda.count) {
        if (!may_step(search))
            return false;
        const struct term *goal = vector_pop(&search->agenda);
        split_goal(split, goal, 0);
        if (split->kind == SPLIT_BINDS)
            bind_variable(search, split->way.at[0], split->way.at[1]);
        else if (split->kind >= SPLIT_OPEN || split->count > 1)
            vector_push(&search->waiting, (struct goal){goal, split->kind, split->count});
        else if (split->count == 1)
            vector_append(&search->agenda, &search->split.way);
        else
            return false;
    }
    return true;
}

/* Of equals the newest, which has to do with the last choice. NULL if no goal has a choice. */
static struct goal *tightest(struct search *search)
{
    struct goal *best = NULL;
    size_t fewest = SIZE_MAX;
    for (size_t i = 0; i < search->waiting.count; i++) {
        struct goal *goal = &search->waiting.at[i];
        size_t ways = goal->kind == SPLIT_GUESSES ? SIZE_MAX : goal->ways;
        if (goal->kind < SPLIT_OPEN && ways <= fewest) {
            best = goal;
            fewest = ways;
        }
    }
    return best;
}

static int compare_ids(const void *a, const void *b)
{
    uint32_t first = (*(const struct term *const *)a)->id;
    uint32_t second = (*(const struct term *const *)b)->id;
    return (first > second) - (first < second);
}

/* The waiting goals as one term. A disequation only cuts what has no solution, and is left out. */
static const struct term *current_state(struct search *search)
{
    term_vector *goals = &search->scratch;
    goals->count = 0;
    for (size_t i = 0; i < search->waiting.count; i++)
        if (search->waiting.at[i].kind != SPLIT_WAITS)
            vector_push(goals, search->waiting.at[i].term);
    qsort((void *)goals->at, goals->count, sizeof *goals->at, compare_ids);
    return term_sequence(search->terms, goals->count, goals->at);
}

static void open_choice(struct search *search, struct goal *goal)
{
    const struct term *state = current_state(search);
    if (term_map_find(&search->failed, state))
        return;
    bool remembers = memory_used(search) < MEMORY_FOR_FAILED_STATES;
    struct choice choice = {.goal = *goal,
                            .state = remembers ? state : NULL,
                            .saved = search->saved.count,
                            .bindings = search->bindings.count,
                            .numbered = search->split.numbered,
                            .terms = terms_mark(search->terms)};
    search->remembered = remembers ? choice.terms : search->remembered;
    vector_push(&search->choices, choice);
    for (size_t i = 0; i < search->waiting.count; i++)
        if (&search->waiting.at[i] != goal)
            vector_push(&search->saved, search->waiting.at[i]);
}

static void restore(struct search *search, const struct choice *choice)
{
    search->agenda.count = search->waiting.count = 0;
    search->bindings.count = choice->bindings;
    search->split.numbered = choice->numbered;
    for (size_t i = choice->saved; i < search->saved.count; i++)
        vector_push(&search->waiting, search->saved.at[i]);
    terms_release(search->terms, choice->terms.count > search->remembered.count
                                     ? choice->terms
                                     : search->remembered);
}

/* False if no way is left anywhere. */
static bool take_next_way(struct search *search)
{
    while (search->choices.count) {
        struct choice *choice = &vector_last(&search->choices);
        if (choice->next == choice->goal.ways) {
            if (choice->state)
                term_map_add(&search->failed, choice->state);
            search->saved.count = choice->saved;
            search->choices.count--;
            continue;
        }
        restore(search, choice);
        for (size_t i = 0; choice->goal.kind == SPLIT_PAIRINGS && i < choice->next; i++) {
            split_goal(&search->split, choice->goal.term, i);
            vector_push(&search->agenda, term_builtin(search->terms, SYMBOL_UNEQUAL, 2,
                                                      search->split.way.at[0]->args));
        }
        split_goal(&search->split, choice->goal.term, choice->next++);
        vector_append(&search->agenda, &search->split.way);
        return true;
    }
    return false;
}

/* Runs the table on the equations, for the same caller, and tells why it has no verdict. */
static enum outcome run_table(struct solving *solving, term_vector equations,
                              enum strategy strategy, size_t steps)
{
    struct solving table = *solving;
    size_t steps_left = solving->max_steps - solving->steps;
    if (!steps_left)
        return OUTCOME_LIMIT;
    table.constraints = &equations;
    table.table_only = table.has_strategy = true;
    table.strategy = strategy;
    table.max_steps = steps < steps_left ? steps : steps_left;
    table.max_answers = 1;
    solve(&table);
    solving->steps += table.steps;
    solving->answers = table.answers;
    return table.status == STATUS_UNKNOWN ? table.reason : OUTCOME_OPEN;
}

/* All that must be in one variable X becomes one equation X = {... | X}, which needs no search. */
static void add_open_goals(struct search *search, term_vector *equations)
{
    struct term_map places = {0};
    for (size_t i = 0; i < search->waiting.count; i++) {
        const struct term *goal = search->waiting.at[i].term;
        if (search->waiting.at[i].kind != SPLIT_OPEN)
            continue;
        if (term_kind(goal) == SYMBOL_EQUAL) {
            vector_push(equations, goal);
            continue;
        }
        const struct term *set = goal->args[1];
        size_t place = term_map_number(&places, set);
        const struct term *rest = place ? equations->at[place - 1]->args[1] : set;
        if (!place) {
            vector_push(equations, NULL);
            place = term_map_entry(&places, set)->number = equations->count;
        }
        equations->at[place - 1] =
            term_pair(search->terms, SYMBOL_EQUAL, set,
                      term_pair(search->terms, SYMBOL_SET, goal->args[0], rest));
    }
    term_map_free(&places);
}

/* With no choice left, the table solves the open goals and reads off the answer. */
static void finish_branch(struct search *search)
{
    struct solving *solving = search->solving;
    term_vector *equations = &search->scratch;
    equations->count = 0;
    for (size_t i = 0; solving->take_answer && i < search->bindings.count; i++)
        vector_push(equations, search->bindings.at[i]);
    add_open_goals(search, equations);
    if (!equations->count && !solving->take_answer)
        solving->answers = 1;
    else
        solving->reason = run_table(solving, *equations, STRATEGY_EAGER_FAIL, SIZE_MAX);
    if (solving->reason && solving->steps == solving->max_steps)
        solving_note_step_limit(solving);
}

static void search_goals(struct solving *solving, size_t numbered)
{
    struct terms *terms = solving->task->terms;
    struct search search = {.solving = solving,
                            .terms = terms,
                            .split = {.terms = terms, .numbered = numbered},
                            .first_memory = terms->term_memory.size};
    for (size_t i = solving->constraints->count; i-- > 0;)
        vector_push(&search.agenda, aggregates_normal_form(terms, solving->constraints->at[i]));
    do {
        if (!propagate(&search))
            continue;
        struct goal *goal = tightest(&search);
        if (goal)
            open_choice(&search, goal);
        else
            finish_branch(&search);
    } while (!solving->answers && !solving->reason && take_next_way(&search));
    split_free(&search.split);
    vector_free(&search.agenda);
    vector_free(&search.waiting);
    vector_free(&search.saved);
    vector_free(&search.bindings);
    vector_free(&search.scratch);
    vector_free(&search.choices);
    term_map_free(&search.failed);
}

bool search_fail_first(struct solving *solving)
{
    const term_vector *equations = solving->constraints;
    for (size_t i = 0; i < equations->count; i++)
        if (term_kind(equations->at[i]) != SYMBOL_EQUAL)
            return false;
    term_vector subterms = {0};
    term_subterms(solving->task->terms, equations->at, equations->count, &subterms);
    size_t size = subterms.count, variables = 0, numbered = solving->task->problem.naming.numbered;
    bool has_choices = false;
    for (size_t i = 0; i < size; i++) {
        variables += term_is_variable(subterms.at[i]);
        numbered =
            term_number_of(subterms.at[i]) > numbered ? term_number_of(subterms.at[i]) : numbered;
        has_choices |= !kind_is_free(term_kind(subterms.at[i]));
    }
    vector_free(&subterms);
    if (!has_choices)
        return false;
    bool is_large = variables >= MANY_VARIABLES || (variables && size >= MANY_SUBTERMS);
    if (!is_large || run_table(solving, *equations, STRATEGY_FIRST, TABLE_STEPS_PER_SUBTERM * size))
        search_goals(solving, numbered);
    solving->complete = !solving->answers;
    solving_finish(solving);
    return true;
}
