#include "view/drawings/search.h"

#include "base/memory.h"
#include "view/budget.h"

enum { STEPS_IN_ORDER = 80000, STEPS_NEAR_THE_TOP = 20000, STEPS_OF_A_CHAIN = 500 };
enum { NODES_FOR_A_DEPTH = 200 };

struct summary {
    struct totals tally;     /* of the node and all below it */
    struct node *inner_leaf; /* the last leaf of the search that it opens */
    bool wanted;             /* it leads to the cursor or to the first answer */
};

/* A way to draw the tree, and the room that it has. */
struct attempt {
    bool merges;
    size_t nodes, leaves, levels;
    bool gathers; /* failed siblings become one note, and so do most of very many */
};

struct pruner {
    struct pruning *pruning;
    struct trace *trace;
    const struct cut *cut;
    struct node *root, *cursor;
    struct summary *summaries; /* by number */
    struct attempt attempt;
    size_t nodes, leaves; /* used so far; a note on further branches is one of each */
    bool cut_short;
    node_vector found, pending;
    VECTOR(uint32_t) leads; /* for each one found: the steps passed since the one before */
};

static bool concludes(const struct node *node)
{
    return node->parent && node->parent->inner && node->rule->stage->concludes;
}

struct node *pruning_parent(const struct node *node)
{
    return concludes(node) ? node->parent->inner->opener : node->parent;
}

/* In the order of the search, so that the steps get their usual numbers. */
static void explore_in_order(struct trace *trace, struct node *root)
{
    struct budget budget = budget_of(trace, STEPS_IN_ORDER);
    struct node *end = trace_task(trace)->options.is_fair ? NULL : node_after_subtree(root),
                *node = root;
    while ((node->explored || budget_goto(&budget, trace, node)) &&
           (node = trace_after(trace, node)) && node != end)
        continue;
}

/* Where that did not reach: the first choices, breadth first. */
static void explore_the_top(struct trace *trace, struct node *root, size_t chains)
{
    struct budget budget = budget_of(trace, STEPS_NEAR_THE_TOP);
    node_vector queue = {0};
    vector_push(&queue, root);
    for (size_t i = 0; i < queue.count; i++) {
        struct node *node = queue.at[i];
        for (size_t steps = 0; steps < STEPS_OF_A_CHAIN; steps++, node = node->children)
            if ((!node->explored && !budget_goto(&budget, trace, node)) || node->child_count != 1)
                break;
        for (size_t k = 0; node->child_count > 1 && k < node->child_count && queue.count < chains;
             k++)
            vector_push(&queue, &node->children[k]);
    }
    vector_free(&queue);
}

static void add_tally(struct totals *sum, struct totals more)
{
    sum->first = sum->first ? sum->first : more.first;
    sum->branches += more.branches;
    sum->steps += more.steps;
    sum->answers += more.answers;
    sum->unexplored += more.unexplored;
    sum->alive |= more.alive;
}

static struct totals tally_of(const struct pruner *pruner, const struct node *node)
{
    struct totals tally = node->explored ? pruner->summaries[node->number].tally
                                         : (struct totals){.unexplored = 1, .alive = true};
    tally.branches = 1;
    tally.first = node;
    return tally;
}

static void want(struct pruner *pruner, const struct node *node)
{
    for (; node; node = pruning_parent(node))
        pruner->summaries[node->number].wanted = true;
}

/* A node is explored after its parent, so one pass backwards adds everything up. */
static void summarise(struct pruner *pruner)
{
    const struct trace *trace = pruner->trace;
    pruner->summaries = allocate(trace_step_count(trace) + 1, sizeof *pruner->summaries);
    for (size_t number = trace_step_count(trace) + 1; number-- > 0;) {
        struct node *node = trace_step(trace, number);
        if (!node)
            continue;
        struct totals *own = &pruner->summaries[number].tally;
        own->steps++;
        own->answers += node->answer != 0;
        own->alive |= node->outcome != OUTCOME_OPEN && node->outcome != OUTCOME_FAILURE;
        for (size_t i = 0; i < node->child_count; i++) {
            const struct node *child = &node->children[i];
            struct summary *above = &pruner->summaries[pruning_parent(child)->number];
            struct totals below = tally_of(pruner, child);
            if (concludes(child))
                above->inner_leaf = node;
            else if (node->inner && node->inner->opener == node)
                below.alive = below.unexplored || !above->inner_leaf;
            add_tally(&above->tally, below);
        }
    }
    want(pruner, pruner->cursor);
    for (size_t i = 0; i < trace_answer_count(trace) && !pruner->cursor->parent; i++)
        if (trace_answer(trace, i + 1) &&
            trace_answer(trace, i + 1)->number >= pruner->root->number) {
            want(pruner, trace_answer(trace, i + 1));
            break;
        }
}

static bool is_wanted(const struct pruner *pruner, const struct node *node)
{
    return node->explored && pruner->summaries[node->number].wanted;
}

static void push_child(struct pruner *pruner, struct node *child, struct totals *hidden)
{
    struct totals tally = tally_of(pruner, child);
    if (pruner->cut->hide_failed && !tally.alive)
        add_tally(hidden, tally);
    else
        vector_push(&pruner->pending, child);
}

/* From right to left. Returns how many. */
static size_t push_children(struct pruner *pruner, const struct node *node, struct totals *hidden)
{
    size_t before = pruner->pending.count;
    const struct node *leaf = pruner->summaries[node->number].inner_leaf;
    for (size_t i = leaf ? leaf->child_count : 0; i-- > 0;)
        push_child(pruner, &leaf->children[i], hidden);
    for (size_t i = node->child_count; i-- > 0;)
        if (!concludes(&node->children[i]))
            push_child(pruner, &node->children[i], hidden);
    return pruner->pending.count - before;
}

static bool is_landmark_rule(const struct rule *rule)
{
    return rule->stage && rule->stage->landmark && !rule->folded;
}

static bool is_shown(struct pruner *pruner, const struct node *node)
{
    if (!node->explored || node->outcome != OUTCOME_OPEN || node == pruner->cursor ||
        (node->inner && node->inner->opener == node))
        return true;
    size_t children = push_children(pruner, node, &(struct totals){0});
    pruner->pending.count -= children;
    if (!children || !pruner->pending.at[pruner->pending.count]->explored)
        return true;
    if (!pruner->cut->fold)
        return !pruner->attempt.merges || children > 1;
    /* A landmark such as a call is best read from the state before it, which has the goal. */
    return is_landmark_rule(node->children->rule) ||
           (node_is_landmark(pruner->trace, node) && !is_landmark_rule(node->rule));
}

static void find_children(struct pruner *pruner, const struct node *node, struct totals *hidden)
{
    pruner->found.count = pruner->leads.count = 0;
    push_children(pruner, node, hidden);
    for (uint32_t passed = 0; pruner->pending.count;) {
        struct node *next = vector_pop(&pruner->pending);
        if (is_shown(pruner, next)) {
            vector_push(&pruner->found, next);
            vector_push(&pruner->leads, passed);
            passed = 0;
        } else {
            push_children(pruner, next, hidden);
            passed++;
        }
    }
}

/* 0 for what matters most. */
static size_t importance(const struct pruner *pruner, const struct node *node)
{
    struct totals tally = tally_of(pruner, node);
    return is_wanted(pruner, node) ? 0 : tally.answers ? 1 : tally.alive ? 2 : 3;
}

/* Keeps `room` of the children that were found, in their order, and counts the others. */
static void keep_best(struct pruner *pruner, size_t room, struct totals *left_out)
{
    size_t quota[4] = {0}, kept = 0;
    for (size_t i = 0; i < pruner->found.count; i++)
        quota[importance(pruner, pruner->found.at[i])]++;
    for (size_t i = 0; i < COUNT_OF(quota); i++) {
        quota[i] = quota[i] < room ? quota[i] : room;
        room -= quota[i];
    }
    for (size_t i = 0; i < pruner->found.count; i++) {
        struct node *node = pruner->found.at[i];
        size_t *left = &quota[importance(pruner, node)];
        if (*left) {
            --*left;
            pruner->found.at[kept++] = node;
        } else {
            add_tally(left_out, tally_of(pruner, node));
            left_out->steps += pruner->leads.at[i];
        }
    }
    pruner->found.count = kept;
}

/* How many children it may show; if not all, a note on the others takes one more place. */
static size_t room_below(const struct pruner *pruner, const struct vertex *vertex)
{
    const struct attempt *attempt = &pruner->attempt;
    size_t nodes = attempt->nodes - pruner->nodes, leaves = attempt->leaves - pruner->leaves + 1;
    size_t room = nodes < leaves ? nodes : leaves, count = pruner->found.count;
    if (vertex->level >= attempt->levels || !room)
        return 0;
    size_t alive = 0, many = attempt->leaves / 2;
    for (size_t i = 0; i < count; i++)
        alive += tally_of(pruner, pruner->found.at[i]).alive;
    if (attempt->gathers && count > room && room > many + 1)
        room = many + 1;
    if (attempt->gathers && (vertex->level || count > many) && alive && alive + 1 < count &&
        alive < room)
        return alive;
    return count <= room ? count : vertex->level == 0 || count > many ? room - 1 : 0;
}

static void expand(struct pruner *pruner, size_t place)
{
    struct pruning *pruning = pruner->pruning;
    struct vertex *vertex = &pruning->vertices.at[place];
    struct totals hidden = {0};
    vertex->settled = true;
    if (!vertex->node->explored)
        return;
    find_children(pruner, vertex->node, &hidden);
    size_t count = pruner->found.count, room = room_below(pruner, vertex),
           level = vertex->level + 1;
    pruner->cut_short |= room < count;
    if (count && !room) {
        vertex->left_out = tally_of(pruner, vertex->node);
        vertex->left_out.steps--;
        vertex->left_out.answers -= vertex->node->answer != 0;
        return;
    }
    add_tally(&pruning->hidden, hidden);
    keep_best(pruner, room, &vertex->left_out);
    vertex->first_child = pruning->vertices.count;
    vertex->child_count = room;
    pruner->nodes += room + (room < count);
    pruner->leaves += room ? room + (room < count) - 1 : 0;
    for (size_t i = 0; i < room; i++) {
        struct node *child = pruner->found.at[i];
        pruning->merged |= pruning_parent(child) != pruning->vertices.at[place].node;
        vector_push(&pruning->vertices,
                    (struct vertex){.node = child, .parent = place, .level = level});
    }
}

/* From the top down, but sooner where there is more to see. A depth that is given comes first. */
static size_t urgency(const struct pruner *pruner, const struct vertex *vertex)
{
    static const size_t delays[] = {0, 10, 12, 14};
    return vertex->level + (pruner->cut->depth ? 0 : delays[importance(pruner, vertex->node)]);
}

/* True if nothing had to be left out. */
static bool grow(struct pruner *pruner, struct attempt attempt)
{
    struct pruning *pruning = pruner->pruning;
    pruner->attempt = attempt;
    pruner->nodes = pruner->leaves = 1;
    pruner->cut_short = pruning->merged = false;
    pruning->hidden = (struct totals){0};
    pruning->vertices.count = 0;
    vector_push(&pruning->vertices, (struct vertex){.node = pruner->root});
    for (;;) {
        const struct vertex *next = NULL, *vertices = pruning->vertices.at;
        for (const struct vertex *vertex = vertices; vertex < vertices + pruning->vertices.count;
             vertex++)
            if (!vertex->settled && (!next || urgency(pruner, vertex) < urgency(pruner, next)))
                next = vertex;
        if (!next)
            return !pruner->cut_short;
        expand(pruner, (size_t)(next - vertices));
    }
}

/* Every step if that fits a slide; else every choice; else as much as fits. */
static void choose(struct pruner *pruner, size_t asked)
{
    const struct cut *cut = pruner->cut;
    struct attempt steps = {false, 24, 8, 10}, choices = {true, 36, 12, 10},
                   part = {true, 26, 9, 7, true};
    if (cut->max_nodes)
        steps = (struct attempt){false, asked, asked, asked};
    if (asked)
        choices = part = (struct attempt){true, asked, asked, cut->depth ? cut->depth : asked};
    if (grow(pruner, steps)) {
        steps.levels = cut->depth ? cut->depth : steps.levels;
        grow(pruner, steps);
    } else if (!grow(pruner, choices) && !asked) {
        grow(pruner, part);
    }
}

void pruning_open(struct pruning *pruning, struct trace *trace, const struct cut *cut)
{
    struct pruner pruner = {.pruning = pruning,
                            .trace = trace,
                            .cut = cut,
                            .root = cut->root ? cut->root : trace_root(trace),
                            .cursor = trace_cursor(trace)};
    size_t asked = cut->max_nodes ? cut->max_nodes : cut->depth ? NODES_FOR_A_DEPTH : 0;
    if (cut->explores)
        explore_in_order(trace, pruner.root);
    *pruning = (struct pruning){.numbered = trace_step_count(trace) + 1};
    if (cut->explores && trace_unexplored(trace))
        explore_the_top(trace, pruner.root, 100 + 2 * asked);
    summarise(&pruner);
    pruning->whole = tally_of(&pruner, pruner.root);
    pruning->whole.steps -= pruner.root->explored;
    choose(&pruner, asked);
    free(pruner.summaries);
    vector_free(&pruner.found);
    vector_free(&pruner.leads);
    vector_free(&pruner.pending);
}

void pruning_free(struct pruning *pruning)
{
    vector_free(&pruning->vertices);
}
