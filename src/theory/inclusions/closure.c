/* The relations are kept closed under A1 and A3 as each pair comes in, as in Italiano's incremental
 * transitive closure. Every row that a pair touches gains a fact, so m sets cost at most 3m²
 * operations on rows of m/64 words.
 *
 * No rule leads from a derived `meets` to an inclusion or to a `nonempty` that A3.1 and B7 do not
 * give as well. So those two are closed first, and `meets` afterwards. */
#include "theory/inclusions/inclusions.h"

#include "base/limits.h"
#include "base/memory.h"

enum { STEPS_BETWEEN_INTERRUPTS = 1 << 16 };

struct closure {
    struct bit_row *above; /* by set: those that include it. The caller frees them. */
    uint64_t *empty;       /* a mask of the sets that need no tree. The caller frees it. */
    /* OUTCOME_ANSWER, OUTCOME_FAILURE, or OUTCOME_LIMIT for steps, memory or an interruption. */
    enum outcome outcome;
    bool out_of_memory;
};

/* The pairs of one relation, by their left set and by their right set. */
struct relation {
    struct bit_row *forward, *backward;
    pair_vector pending;
};

struct closing {
    struct closure result;
    struct flat_system *system;
    struct solving *solving;
    struct relation included, meets;
    uint64_t *has_equation;
    index_vector filled;   /* sets that have a tree, from which nothing has been concluded yet */
    struct bit_row *users; /* by set: the equations that have it as an argument */
    index_vector lacking;  /* by equation: its different arguments that may still be empty */
    struct bit_row left, right, gained;
    index_vector rows, columns;
    size_t words; /* that the matrices hold */
};

static bool goes_on(const struct closing *closing)
{
    return closing->result.outcome == OUTCOME_ANSWER;
}

static bool take_step(struct closing *closing)
{
    struct solving *solving = closing->solving;
    size_t pairs = closing->included.pending.count + closing->meets.pending.count;
    closing->result.out_of_memory =
        closing->words * sizeof(struct bit_word) + pairs * sizeof(struct flat_pair) >
        (size_t)LIMIT_RUN_MEGABYTES << 20;
    if (solving->steps == solving->max_steps || closing->result.out_of_memory ||
        (solving->steps % STEPS_BETWEEN_INTERRUPTS == 0 && solving->interrupted &&
         solving->interrupted(solving->context)))
        closing->result.outcome = OUTCOME_LIMIT;
    solving->steps += goes_on(closing);
    return goes_on(closing);
}

/* A2 or A5, or else A4. */
static void decompose(struct closing *closing, struct relation *relation,
                      const struct flat_equation *left, const struct flat_equation *right)
{
    if (left->right->symbol != right->right->symbol) {
        closing->result.outcome = OUTCOME_FAILURE;
        return;
    }
    const uint32_t *lefts = flat_arguments(closing->system, left);
    const uint32_t *rights = flat_arguments(closing->system, right);
    for (size_t i = 0; i < term_arity(left->right); i++)
        if (!bit_row_has(&relation->forward[lefts[i]], rights[i]))
            vector_push(&relation->pending, (struct flat_pair){lefts[i], rights[i]});
}

/* The equations of a set with a tree have equal arguments, so its first one stands for all. */
static void decompose_row(struct closing *closing, struct relation *relation, uint32_t set,
                          const struct bit_row *partners)
{
    const struct flat_system *system = closing->system;
    const uint32_t *first = system->first_equation.at;
    bit_row_members(partners, closing->has_equation, &closing->columns);
    for (size_t i = 0; i < closing->columns.count; i++)
        decompose(closing, relation, flat_equation(system, first[set]),
                  flat_equation(system, first[closing->columns.at[i]]));
}

static void unite(struct closing *closing, struct bit_row *row, const struct bit_row *other,
                  struct bit_row *gained)
{
    closing->words -= row->capacity;
    bit_row_unite(row, other, gained);
    closing->words += row->capacity;
}

/* Relates each set of closing->left to each of closing->right, in as many steps as the larger of
 * the two has sets. */
static void join(struct closing *closing, struct relation *relation)
{
    bit_row_members(&closing->left, NULL, &closing->rows);
    for (size_t i = 0; i < closing->rows.count && goes_on(closing) && take_step(closing); i++) {
        uint32_t set = closing->rows.at[i];
        bool decomposes =
            mask_has(closing->has_equation, set) && !mask_has(closing->result.empty, set);
        unite(closing, &relation->forward[set], &closing->right,
              decomposes ? &closing->gained : NULL);
        if (decomposes)
            decompose_row(closing, relation, set, &closing->gained);
    }
    size_t counted = closing->rows.count;
    bit_row_members(&closing->right, NULL, &closing->rows);
    for (size_t i = 0; i < closing->rows.count && goes_on(closing); i++)
        if (i < counted || take_step(closing))
            unite(closing, &relation->backward[closing->rows.at[i]], &closing->left, NULL);
}

static void fill(struct closing *closing, uint32_t set)
{
    if (!mask_has(closing->result.empty, set))
        return;
    mask_flip(closing->result.empty, set);
    vector_push(&closing->filled, set);
}

static void fill_row(struct closing *closing, const struct bit_row *row)
{
    bit_row_members(row, closing->result.empty, &closing->rows);
    for (size_t i = 0; i < closing->rows.count; i++)
        fill(closing, closing->rows.at[i]);
}

static void include(struct closing *closing, struct flat_pair pair)
{
    struct relation *included = &closing->included;
    if (bit_row_has(&included->forward[pair.left], pair.right))
        return;
    vector_push(&closing->system->inclusions, pair);
    bit_row_subtract(&included->backward[pair.left], &included->backward[pair.right],
                     &closing->left);
    bit_row_subtract(&included->forward[pair.right], &included->forward[pair.left],
                     &closing->right);
    join(closing, included);
    if (!mask_has(closing->result.empty, pair.left))
        fill_row(closing, &closing->right);
}

/* All that waited for the set to have a tree. */
static void wake(struct closing *closing, uint32_t set)
{
    const struct flat_system *system = closing->system;
    const struct flat_equation *first = flat_equation(system, system->first_equation.at[set]);
    fill_row(closing, &closing->included.forward[set]);
    EACH_EQUATION (equation, system, set) {
        if (is_empty_set(equation->right))
            closing->result.outcome = OUTCOME_FAILURE;
        for (size_t i = 0; i < term_arity(equation->right); i++)
            fill(closing, flat_arguments(system, equation)[i]);
        decompose(closing, &closing->included, first, equation);
        decompose(closing, &closing->included, equation, first);
    }
    if (first)
        decompose_row(closing, &closing->included, set, &closing->included.forward[set]);
    bit_row_members(&closing->users[set], NULL, &closing->rows);
    for (size_t i = 0; i < closing->rows.count; i++)
        if (!--closing->lacking.at[closing->rows.at[i]])
            fill(closing, system->equations.at[closing->rows.at[i]].set);
}

static void count_arguments(struct closing *closing)
{
    const struct flat_system *system = closing->system;
    vector_cover(&closing->lacking, system->equations.count);
    for (uint32_t i = 0; i < system->equations.count; i++) {
        const struct flat_equation *equation = &system->equations.at[i];
        for (size_t k = 0; k < term_arity(equation->right); k++) {
            struct bit_row *users = &closing->users[flat_arguments(system, equation)[k]];
            closing->lacking.at[i] += !bit_row_has(users, i);
            bit_row_add(users, i);
        }
        if (!closing->lacking.at[i] && !is_empty_set(equation->right))
            fill(closing, equation->set);
    }
}

static void fill_pairs(struct closing *closing, const pair_vector *pairs)
{
    for (size_t i = 0; i < pairs->count; i++) {
        fill(closing, pairs->at[i].left);
        fill(closing, pairs->at[i].right);
    }
}

static void close_inclusions(struct closing *closing)
{
    struct flat_system *system = closing->system;
    struct relation *included = &closing->included;
    bool may_be_empty = sets_may_be_empty(closing->solving->task->table);
    included->pending = system->inclusions;
    system->inclusions = (pair_vector){0};
    for (uint32_t set = 0; set < system->sets.count; set++) {
        bit_row_add(&included->forward[set], set);
        bit_row_add(&included->backward[set], set);
        mask_flip(closing->result.empty, set);
        if (system->first_equation.at[set])
            mask_flip(closing->has_equation, set);
        if (!may_be_empty)
            fill(closing, set);
    }
    if (may_be_empty)
        count_arguments(closing);
    fill_pairs(closing, &system->nonempty);
    fill_pairs(closing, &system->meetings);
    while (goes_on(closing) && (closing->filled.count || included->pending.count)) {
        if (closing->filled.count)
            wake(closing, vector_pop(&closing->filled));
        else
            include(closing, vector_pop(&included->pending));
    }
}

static void meet(struct closing *closing, struct flat_pair pair)
{
    const struct bit_row *above = closing->included.forward, *meets = closing->meets.forward;
    if (bit_row_has(&meets[pair.left], pair.right))
        return;
    bit_row_subtract(&above[pair.left], &meets[pair.right], &closing->left);
    bit_row_subtract(&above[pair.right], &meets[pair.left], &closing->right);
    join(closing, &closing->meets);
}

static void close_meetings(struct closing *closing)
{
    struct flat_system *system = closing->system;
    pair_vector *pending = &closing->meets.pending;
    *pending = system->meetings;
    system->meetings = (pair_vector){0};
    for (uint32_t set = (uint32_t)system->sets.count; set-- > 0;)
        if (!mask_has(closing->result.empty, set))
            vector_push(pending, (struct flat_pair){set, set});
    while (goes_on(closing) && pending->count)
        meet(closing, vector_pop(pending));
}

/* All rules but the occurs check. Each of solving->steps adds a row of facts. The system's
 * inclusions become a set whose transitive closure is `above`, and its meetings are used up. */
static struct closure closure_of(struct flat_system *system, struct solving *solving)
{
    size_t count = system->sets.count;
    struct closing closing = {
        .result = {allocate(count, sizeof(struct bit_row)), mask_new(count), OUTCOME_ANSWER},
        .system = system,
        .solving = solving,
        .has_equation = mask_new(count),
        .users = allocate(count, sizeof(struct bit_row))};
    closing.included.forward = closing.result.above;
    closing.included.backward = allocate(count, sizeof(struct bit_row));
    close_inclusions(&closing);
    bit_rows_free(closing.included.backward, count);
    bit_rows_free(closing.users, count);
    closing.meets.forward = closing.meets.backward = allocate(count, sizeof(struct bit_row));
    close_meetings(&closing);
    bit_rows_free(closing.meets.forward, count);
    vector_free(&closing.included.pending);
    vector_free(&closing.meets.pending);
    vector_free(&closing.filled);
    vector_free(&closing.lacking);
    vector_free(&closing.rows);
    vector_free(&closing.columns);
    bit_row_free(&closing.left);
    bit_row_free(&closing.right);
    bit_row_free(&closing.gained);
    free(closing.has_equation);
    return closing.result;
}

/* Up to here the table is quick too, and `solve` then counts the steps that the stepper shows. */
enum { MOST_SETS_FOR_THE_TABLE = 40 };

static bool has_endless_tree(const struct flat_system *system, const uint64_t *empty)
{
    index_vector cyclic = {0};
    cycles_find_sets(system, &cyclic);
    bool found = false;
    for (size_t i = 0; i < cyclic.count; i++)
        found |= !mask_has(empty, cyclic.at[i]);
    vector_free(&cyclic);
    return found;
}

static void take_solution(struct solving *solving, const struct flat_system *system,
                          const struct closure *closure)
{
    struct answer answer = {0};
    if (solving->take_answer) {
        vector_append(&answer.variables, solving->variables);
        prefixes_read(solving->task, system, closure->above, closure->empty, &answer);
        if (solving->witness && !solving->raw)
            witness_read(solving->task, system, closure->above, closure->empty, &answer);
        if (!solving->raw)
            answer_finish(solving->task, &answer);
    }
    solving_take(solving, &answer);
    answer_free(&answer);
}

static void solve_in_bulk(struct solving *solving, struct flat_system *system)
{
    pair_vector given = {0}; /* the closure uses the meetings up, and a witness needs them */
    if (solving->witness)
        vector_append(&given, &system->meetings);
    struct closure closure = closure_of(system, solving);
    vector_free(&system->meetings);
    system->meetings = given;
    if (closure.outcome == OUTCOME_LIMIT) {
        solving->reason = OUTCOME_LIMIT;
        if (closure.out_of_memory)
            solving_note_memory_limit(solving);
        else if (solving->steps == solving->max_steps)
            solving_note_step_limit(solving);
    } else if (closure.outcome == OUTCOME_ANSWER && !(trees_are_finite(solving->task->table) &&
                                                      has_endless_tree(system, closure.empty))) {
        take_solution(solving, system, &closure);
    }
    solving->complete = true;
    solving_finish(solving);
    bit_rows_free(closure.above, system->sets.count);
    free(closure.empty);
}

bool inclusions_shortcut(struct solving *solving)
{
    struct flat_system system = {0};
    for (size_t i = 0; i < solving->constraints->count; i++)
        flat_add(&system, solving->task->terms, solving->constraints->at[i], 0);
    bool counts_steps = solving->take_answer || solving->task->options.max_steps;
    bool taken = !counts_steps || system.sets.count > MOST_SETS_FOR_THE_TABLE;
    if (taken)
        solve_in_bulk(solving, &system);
    flat_free(&system);
    return taken;
}
