/* A solution with small sets. A set gets what its lower bounds give it. Where that leaves it with
 * no tree, or with none in common with a set that it must meet, it gets one that fits its prefix.
 * Each member is passed on to all supersets, and a tree's subtrees to the arguments of its upper
 * bounds, so every constraint holds. */
#include "base/memory.h"
#include "term/walk.h"
#include "theory/inclusions/solution.h"

enum { MOST_LISTED = 16, LIMIT_MEMBERS = 1 << 22 };

/* A member has a number: an equation's place, for all trees of its right side; after those the
 * constant that fills the holes; and after that the nodes of the prefixes. */
struct small_set {
    struct bit_row members;
    struct bit_row users; /* the equations that have it as an argument */
    enum { UNSEEN, ON_PATH, WRITTEN } visit;
    const struct term *name, *written; /* a sequence */
    bool is_listed;                    /* `written` has trees only */
};

struct witness {
    struct solution prefixes;
    const struct flat_system *system;
    struct small_set *sets;
    uint32_t *missing;  /* by equation: its arguments that have no tree yet */
    index_vector ready; /* equations with none missing, whose trees are not yet passed on */
    index_vector scratch, users, bound;
    size_t expanded, member_count, numbered;
    const struct term *filler;
};

static uint32_t member_of_node(const struct witness *witness, uint32_t node)
{
    return (uint32_t)witness->system->equations.count + (node == HOLE ? 0 : node + 1);
}

static bool is_within_limits(const struct witness *witness)
{
    return solution_is_within_limits(&witness->prefixes) && witness->member_count <= LIMIT_MEMBERS;
}

static void give(struct witness *witness, uint32_t set, uint32_t member)
{
    if (bit_row_has(&witness->sets[set].members, member))
        return;
    bit_row_members(&witness->prefixes.above[set], NULL, &witness->scratch);
    vector_push(&witness->scratch, set);
    witness->member_count += witness->scratch.count;
    for (size_t i = 0; i < witness->scratch.count; i++) {
        struct small_set *superset = &witness->sets[witness->scratch.at[i]];
        witness->users.count = 0;
        if (!superset->members.count)
            bit_row_members(&superset->users, NULL, &witness->users);
        bit_row_add(&superset->members, member);
        for (size_t k = 0; k < witness->users.count; k++)
            if (!--witness->missing[witness->users.at[k]])
                vector_push(&witness->ready, witness->users.at[k]);
    }
}

static void give_subtrees(struct witness *witness, size_t node)
{
    const struct prefix *prefix = &witness->prefixes.nodes.at[node];
    const struct symbol *symbol = prefix->bounds->args[0]->symbol;
    for (size_t i = 0; i < term_arity(prefix->bounds); i++) {
        const struct term *bound = prefix->bounds->args[i];
        for (size_t k = 0; bound->symbol == symbol && k < symbol->arity; k++)
            give(witness, flat_set(witness->system, bound->args[k]),
                 member_of_node(witness, witness->prefixes.arguments.at[prefix->arguments + k]));
    }
}

static void pass_on(struct witness *witness)
{
    struct bit_row below = {0};
    for (; witness->expanded < witness->prefixes.nodes.count && is_within_limits(witness);
         witness->expanded++) {
        solution_find_arguments(&witness->prefixes, witness->expanded, &below);
        give_subtrees(witness, witness->expanded);
    }
    while (witness->ready.count && is_within_limits(witness)) {
        uint32_t equation = vector_pop(&witness->ready);
        give(witness, witness->system->equations.at[equation].set, equation);
    }
    bit_row_free(&below);
}

static void share_a_tree(struct witness *witness, uint32_t one, uint32_t other)
{
    bit_row_members(&witness->sets[one].members, NULL, &witness->scratch);
    for (size_t i = 0; i < witness->scratch.count; i++)
        if (bit_row_has(&witness->sets[other].members, witness->scratch.at[i]))
            return;
    struct bit_row bounds = {0};
    bit_row_unite(&bounds, solution_bounds(&witness->prefixes, one), NULL);
    bit_row_unite(&bounds, solution_bounds(&witness->prefixes, other), NULL);
    uint32_t member = member_of_node(witness, solution_use_node(&witness->prefixes, &bounds));
    give(witness, one, member);
    give(witness, other, member);
    pass_on(witness);
    bit_row_free(&bounds);
}

static void start_with_constants(struct witness *witness)
{
    for (uint32_t i = 0; i < witness->system->equations.count; i++) {
        const struct flat_equation *equation = &witness->system->equations.at[i];
        for (size_t k = 0; k < term_arity(equation->right); k++) {
            struct bit_row *users =
                &witness->sets[flat_arguments(witness->system, equation)[k]].users;
            witness->missing[i] += !bit_row_has(users, i);
            bit_row_add(users, i);
        }
        if (!witness->missing[i] && !is_empty_set(equation->right))
            vector_push(&witness->ready, i);
    }
    pass_on(witness);
}

/* A set with upper bounds goes first, as its tree may serve others too. */
static void fill_sets(struct witness *witness, const uint64_t *empty)
{
    const struct flat_system *system = witness->system;
    const struct bit_row *above = witness->prefixes.above;
    start_with_constants(witness);
    for (size_t i = 0; i < system->meetings.count && is_within_limits(witness); i++) {
        struct flat_pair pair = system->meetings.at[i];
        if (!bit_row_has(&above[pair.left], pair.right) &&
            !bit_row_has(&above[pair.right], pair.left))
            share_a_tree(witness, pair.left, pair.right);
    }
    for (int round = 0; round < 3; round++)
        for (uint32_t set = 0; set < system->sets.count && is_within_limits(witness); set++) {
            bool waits = (round < 2 && system->first_equation.at[set]) ||
                         (round < 1 && !solution_bounds(&witness->prefixes, set)->count);
            if (!waits && !mask_has(empty, set))
                share_a_tree(witness, set, set);
        }
}

static const struct term *tree_of(const struct witness *witness, uint32_t node)
{
    if (node == HOLE)
        return witness->filler;
    const struct prefix *prefix = &witness->prefixes.nodes.at[node];
    return prefix->name ? prefix->name : prefix->term;
}

/* Writes each node after its arguments. One that is met again on the way down gets a name. */
static void write_trees(struct witness *witness)
{
    struct solution *prefixes = &witness->prefixes;
    uint32_t *next = allocate(prefixes->nodes.count, sizeof *next);
    index_vector path = {0};
    term_vector args = {0};
    for (uint32_t start = 0; start < prefixes->nodes.count; start++) {
        if (!prefixes->nodes.at[start].term)
            vector_push(&path, start);
        while (path.count) {
            struct prefix *prefix = &prefixes->nodes.at[vector_last(&path)];
            const struct symbol *symbol = prefix->bounds->args[0]->symbol;
            const uint32_t *below = vector_from(&prefixes->arguments, prefix->arguments);
            if (next[vector_last(&path)] == symbol->arity) {
                args.count = 0;
                for (size_t i = 0; i < symbol->arity; i++)
                    vector_push(&args, tree_of(witness, below[i]));
                prefix->term = term_make(prefixes->terms, symbol, args.at);
                path.count--;
                continue;
            }
            uint32_t node = below[next[vector_last(&path)]++];
            if (tree_of(witness, node))
                continue;
            if (next[node])
                prefixes->nodes.at[node].name = term_numbered(prefixes->terms, ++witness->numbered);
            else
                vector_push(&path, node);
        }
    }
    free(next);
    vector_free(&path);
    vector_free(&args);
}

/* The one tree of the set, or else its name. */
static const struct term *mention(struct witness *witness, uint32_t set)
{
    struct small_set *small = &witness->sets[set];
    if (small->is_listed && term_arity(small->written) == 1)
        return small->written->args[0];
    if (!small->name) {
        small->name = term_numbered(witness->prefixes.terms, ++witness->numbered);
        vector_push(&witness->bound, set);
    }
    return small->name;
}

/* Adds the trees of a right side one by one if they are few. If not, it adds the side itself, and
 * returns false. */
static bool add_trees(struct witness *witness, const struct flat_equation *equation,
                      struct term_map *seen, term_vector *trees)
{
    const uint32_t *sets = flat_arguments(witness->system, equation);
    size_t arity = term_arity(equation->right), count = 1;
    for (size_t i = 0; i < arity && count <= MOST_LISTED; i++) {
        const struct small_set *argument = &witness->sets[sets[i]];
        count *= argument->is_listed ? term_arity(argument->written) : MOST_LISTED + 1;
    }
    bool are_few = count <= MOST_LISTED;
    term_vector args = {0};
    for (size_t number = 0; number < (are_few ? count : 1); number++) {
        args.count = 0;
        for (size_t i = 0, step = count; i < arity; i++) {
            const struct term *choices = witness->sets[sets[i]].written;
            step /= are_few ? term_arity(choices) : 1;
            vector_push(&args, are_few ? choices->args[number / step % term_arity(choices)]
                                       : mention(witness, sets[i]));
        }
        term_map_index(seen, trees,
                       term_make(witness->prefixes.terms, equation->right->symbol, args.at));
    }
    vector_free(&args);
    return are_few;
}

static void write_set(struct witness *witness, struct small_set *set)
{
    size_t equations = witness->system->equations.count;
    struct term_map seen = {0};
    term_vector trees = {0};
    bool is_listed = true;
    bit_row_members(&set->members, NULL, &witness->scratch);
    for (size_t i = 0; i < witness->scratch.count; i++) {
        uint32_t member = witness->scratch.at[i];
        if (member < equations)
            is_listed &= add_trees(witness, &witness->system->equations.at[member], &seen, &trees);
        else
            term_map_index(
                &seen, &trees,
                tree_of(witness, member == equations ? HOLE : member - (uint32_t)equations - 1));
    }
    if (trees.count)
        term_sort(trees.at, trees.count);
    set->written = term_sequence_take(witness->prefixes.terms, &trees);
    set->is_listed = is_listed;
    set->visit = WRITTEN;
    term_map_free(&seen);
}

/* The set, after the arguments of its members. */
static void write_sets_from(struct witness *witness, uint32_t start)
{
    const struct flat_system *system = witness->system;
    index_vector stack = {0};
    vector_push(&stack, start);
    while (stack.count) {
        struct small_set *set = &witness->sets[vector_last(&stack)];
        if (set->visit != UNSEEN) {
            if (set->visit == ON_PATH)
                write_set(witness, set);
            stack.count--;
            continue;
        }
        set->visit = ON_PATH;
        bit_row_members(&set->members, NULL, &witness->scratch);
        for (size_t i = 0;
             i < witness->scratch.count && witness->scratch.at[i] < system->equations.count; i++) {
            const struct flat_equation *equation = &system->equations.at[witness->scratch.at[i]];
            for (size_t k = 0; k < term_arity(equation->right); k++)
                if (witness->sets[flat_arguments(system, equation)[k]].visit == UNSEEN)
                    vector_push(&stack, flat_arguments(system, equation)[k]);
        }
    }
    vector_free(&stack);
}

static const struct term *set_of(struct terms *terms, const struct term *members)
{
    return term_arity(members) ? term_aggregate(terms, SYMBOL_SET, term_arity(members),
                                                members->args, term_nil(terms))
                               : term_meta(terms, "empty");
}

static void write_witness(struct witness *witness, const struct table *table, struct answer *answer)
{
    struct terms *terms = witness->prefixes.terms;
    write_trees(witness);
    for (size_t i = 0; i < answer->variables.count; i++) {
        uint32_t set = flat_set(witness->system, answer->variables.at[i]);
        if (set != NO_SET)
            witness->sets[set].name = answer->variables.at[i];
    }
    const struct term *free_set = term_sequence(terms, !sets_may_be_empty(table), &witness->filler);
    for (size_t i = 0; i < answer->variables.count; i++) {
        uint32_t set = flat_set(witness->system, answer->variables.at[i]);
        if (set != NO_SET)
            write_sets_from(witness, set);
        const struct term *members = set == NO_SET ? free_set : witness->sets[set].written;
        vector_push(&answer->witness,
                    (struct binding){answer->variables.at[i], set_of(terms, members)});
    }
    for (size_t i = 0; i < witness->bound.count; i++) {
        const struct small_set *set = &witness->sets[witness->bound.at[i]];
        vector_push(&answer->witness, (struct binding){set->name, set_of(terms, set->written)});
    }
    for (size_t i = 0; i < witness->prefixes.nodes.count; i++) {
        const struct prefix *prefix = &witness->prefixes.nodes.at[i];
        if (prefix->name)
            vector_push(&answer->witness, (struct binding){prefix->name, prefix->term});
    }
    answer->has_witness = true;
}

static void choose_new_names(struct witness *witness, struct task *task,
                             const struct answer *answer)
{
    struct term_map taken = {0};
    for (size_t i = 0; i < witness->system->equations.count; i++)
        term_map_add(&taken, witness->system->equations.at[i].right);
    witness->filler = task_new_constant(task, "c", &taken, &(size_t){0});
    for (size_t i = 0; i < answer->bindings.count; i++)
        if (term_number_of(answer->bindings.at[i].variable) > witness->numbered)
            witness->numbered = term_number_of(answer->bindings.at[i].variable);
    term_map_free(&taken);
}

void witness_read(struct task *task, const struct flat_system *system, const struct bit_row *above,
                  const uint64_t *empty, struct answer *answer)
{
    if (answer->withheld)
        return;
    struct witness witness = {{.terms = task->terms, .system = system, .above = above}, system};
    witness.sets = allocate(system->sets.count, sizeof *witness.sets);
    witness.missing = allocate(system->equations.count, sizeof *witness.missing);
    solution_open(&witness.prefixes);
    choose_new_names(&witness, task, answer);
    fill_sets(&witness, empty);
    if (is_within_limits(&witness))
        write_witness(&witness, task->table, answer);
    else
        notes_add(&task->problem.notes, "No witness is given: it passes the limit of 100,000 nodes "
                                        "beyond the problem's own, or of 4,194,304 members.");
    for (size_t i = 0; i < system->sets.count; i++) {
        bit_row_free(&witness.sets[i].members);
        bit_row_free(&witness.sets[i].users);
    }
    solution_close(&witness.prefixes);
    free(witness.sets);
    free(witness.missing);
    vector_free(&witness.ready);
    vector_free(&witness.scratch);
    vector_free(&witness.users);
    vector_free(&witness.bound);
}
