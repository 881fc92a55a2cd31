#include "view/sld.h"

#include <string.h>

#include "view/budget.h"

enum { USUAL_VERTICES = 40, EXPLORED_STEPS = 20000, MOST_LEVELS = 1000 };

#define NO_FENCE UINT32_MAX

const struct term *sld_value(const struct trace *trace, const struct node *step, const char *name)
{
    int slot = step->rule ? slots_find(&step->rule->slots, name, strlen(name)) : -1;
    return slot < 0 ? NULL : node_value(trace, step, (size_t)slot);
}

const struct term *sld_goal(const struct node *step)
{
    return step->rule && step->rule->premise_count ? node_item_term(step->parent, step->premises[0])
                                                   : NULL;
}

/* A rule that lists its `Clauses` counts through the file, and any other within the predicate. */
size_t sld_clause(const struct trace *trace, const struct node *step)
{
    const struct problem *problem = &trace_task(trace)->problem;
    const struct term *value = sld_value(trace, step, "Clause");
    const struct term *goal = value ? sld_value(trace, step, "G") : NULL;
    long long number;
    if (!goal || !term_as_integer(value, &number))
        return SIZE_MAX;
    bool through_file = sld_value(trace, step, "Clauses") != NULL;
    for (size_t i = 0; i < problem->clauses.count; i++) {
        bool is_own = problem->clauses.at[i].head->symbol == goal->symbol;
        if ((is_own || through_file) && --number == 0)
            return is_own ? i : SIZE_MAX;
    }
    return SIZE_MAX;
}

bool sld_calls_library(const struct trace *trace, const struct node *step)
{
    return sld_value(trace, step, "Clause") && sld_clause(trace, step) == SIZE_MAX;
}

static bool concludes(const struct node *step)
{
    return step->parent && step->parent->inner && step->rule->stage && step->rule->stage->concludes;
}

static bool opens_search(const struct node *step)
{
    return step->inner && step->inner->opener == step;
}

struct node *sld_above(const struct node *node)
{
    return concludes(node) ? node->parent->inner->opener->parent : node->parent;
}

/* The goals of a library call are the items from this one on. */
static item_id fence_of(const struct trace *trace, const struct node *first)
{
    item_id fence = NO_FENCE;
    if (!sld_value(trace, first, "Clauses") || !sld_calls_library(trace, first))
        return fence;
    for (size_t i = 0; i < first->edit_count; i++)
        if (first->edits[i].kind == EDIT_ADD && first->edits[i].item < fence)
            fence = first->edits[i].item;
    return fence;
}

struct folding {
    item_id premise;
    bool folded;
};

static void ask_folded(struct engine *engine, void *context)
{
    struct folding *folding = context;
    const struct item *item = state_item(&engine->state, folding->premise);
    folding->folded = engine->table->parts[item->part].folded;
}

static bool starts_edge(const struct trace *trace, const struct node *step, item_id fence)
{
    const struct rule *rule = step->rule;
    if (rule == &trace_table(trace)->assumption)
        return true;
    if (!rule->stage->landmark || rule->folded || !rule->premise_count ||
        step->premises[0] >= fence)
        return false;
    struct folding folding = {step->premises[0], step->folded};
    if (!step->explored)
        trace_ask(trace, step->parent, ask_folded, &folding);
    return !folding.folded;
}

enum { LONGEST_EDGE = 2000 };

/* The first steps of the edges down to the node, from the root or from `most` steps above it. */
static void find_edges(const struct trace *trace, struct node *node, size_t most,
                       node_vector *firsts)
{
    node_vector way = {0};
    for (; node->parent && way.count < most; node = sld_above(node))
        vector_push(&way, node);
    item_id fence = NO_FENCE;
    while (way.count) {
        struct node *step = vector_pop(&way);
        if (firsts->count && !starts_edge(trace, step, fence))
            continue;
        vector_push(firsts, step);
        fence = fence_of(trace, step);
    }
    vector_free(&way);
}

struct node *sld_edge_of(const struct trace *trace, struct node *node)
{
    node_vector firsts = {0};
    find_edges(trace, node, LONGEST_EDGE, &firsts);
    struct node *first = firsts.count ? vector_last(&firsts) : NULL;
    vector_free(&firsts);
    return first;
}

struct builder {
    struct sld_tree *tree;
    struct trace *trace;
    size_t most_vertices, most_levels;
};

static bool is_known(const struct builder *builder, const struct node *node)
{
    return node->explored && node->number <= builder->tree->last_step;
}

static size_t inner_depth_after(const struct node *node)
{
    return node->inner ? node->inner->depth : 0;
}

struct sld_call sld_call_at(const struct trace *trace, struct node *node)
{
    const struct node *first =
        table_is_set_to(trace_table(trace), "view", "sld") ? sld_edge_of(trace, node) : NULL;
    return first && sld_calls_library(trace, first)
               ? (struct sld_call){first, fence_of(trace, first)}
               : (struct sld_call){0};
}

bool sld_call_goes_on(const struct trace *trace, struct sld_call call, const struct node *node,
                      const struct node *after)
{
    if (!call.first || !after)
        return false;
    if (inner_depth_after(node) > inner_depth_after(call.first))
        return after->depth >= call.first->depth;
    if (node->outcome == OUTCOME_OPEN)
        return after->parent == node && !starts_edge(trace, after, call.fence);
    return node->outcome == OUTCOME_FAILURE && !node->child_count &&
           after->depth >= call.first->depth;
}

/* Depth first, but not beyond the subtree of `top`. */
static struct node *next_within(const struct node *node, const struct node *top, bool descends)
{
    if (descends && node->child_count)
        return node->children;
    for (; node != top; node = node->parent)
        if (node->index + 1 < node->parent->child_count)
            return &node->parent->children[node->index + 1];
    return NULL;
}

static size_t add(struct builder *builder, struct sld_vertex vertex)
{
    vector_push(&builder->tree->vertices, vertex);
    return builder->tree->vertices.count - 1;
}

/* False if there is no room, which the tree then shows once for this parent. */
static bool has_room(struct builder *builder, struct sld_vertex vertex, size_t level)
{
    if (builder->tree->vertices.count < builder->most_vertices && level < builder->most_levels)
        return true;
    const struct sld_vertex *last = &vector_last(&builder->tree->vertices);
    vertex.kind = SLD_LEFT_OUT;
    if (last->kind != SLD_LEFT_OUT || last->parent != vertex.parent)
        add(builder, vertex);
    builder->tree->is_partial = true;
    return false;
}

static void expand(struct builder *builder, size_t place, size_t level);

static void grow(struct builder *builder, struct sld_vertex vertex, size_t level)
{
    if (!has_room(builder, vertex, level))
        return;
    size_t place = add(builder, vertex);
    if (vertex.kind == SLD_STATE)
        expand(builder, place, level + 1);
}

/* Adds a vertex for each goal list that the step leads to. If all its ways fail, it adds none, and
 * returns the first failure. */
static struct node *follow(struct builder *builder, size_t parent, struct node *first, size_t level)
{
    struct node *failure = NULL;
    bool leads_on = false, goes_on = false;
    item_id fence = fence_of(builder->trace, first);
    for (struct node *node = first; node;) {
        if (!is_known(builder, node)) {
            if (!goes_on)
                grow(builder, (struct sld_vertex){SLD_TO_COME, parent, first, node}, level);
            leads_on = goes_on = true;
            node = next_within(node, first, false);
            continue;
        }
        bool is_leaf = node->outcome != OUTCOME_OPEN;
        bool is_end = inner_depth_after(node) == inner_depth_after(first)
                          ? is_leaf || !node->child_count ||
                                starts_edge(builder->trace, node->children, fence)
                          : is_leaf && !node->child_count && node->inner && node->inner->abandoned;
        if (is_end && node->outcome == OUTCOME_FAILURE) {
            failure = failure ? failure : node;
        } else if (is_end) {
            grow(builder, (struct sld_vertex){SLD_STATE, parent, first, node}, level);
            leads_on = true;
        }
        node = next_within(node, first, !is_end);
    }
    return leads_on ? NULL : failure;
}

/* The last leaf of the inner search that the step opens, if the search has come so far. */
static struct node *last_inner_leaf(const struct builder *builder, struct node *opener)
{
    struct node *node = opener;
    while (node && is_known(builder, node)) {
        if (node_awaits_conclusion(node) && node->inner->opener == opener)
            return node;
        node = next_within(node, opener, true);
    }
    return NULL;
}

/* For a table that tries every clause of a predicate: does an argument show at a glance that this
 * one's head cannot be the goal? */
static bool head_clashes(const struct trace *trace, const struct node *step)
{
    size_t clause = sld_clause(trace, step);
    if (clause == SIZE_MAX)
        return false;
    const struct term *head = trace_task(trace)->problem.clauses.at[clause].head;
    const struct term *goal = sld_goal(step);
    for (size_t i = 0; i < term_arity(head); i++) {
        const struct term *a = head->args[i], *b = goal->args[i];
        if (!term_is_variable(a) && !term_is_variable(b) && a->symbol != b->symbol &&
            term_kind(a) != SYMBOL_COLLECT && term_kind(b) != SYMBOL_COLLECT)
            return true;
    }
    return false;
}

/* The clauses of the library are one step, and a head that does not fit is no branch. Their failure
 * is drawn only if nothing else is. */
static void add_branches(struct builder *builder, size_t place, struct node *from, size_t level)
{
    size_t before = builder->tree->vertices.count;
    struct sld_vertex quiet = {0};
    for (size_t i = 0; i < from->child_count + from->cut_count; i++) {
        struct node *first = &from->children[i], *failure, *leaf;
        bool in_library = sld_calls_library(builder->trace, first);
        if (i >= from->child_count) {
            bool is_cut = from->cut_by->number <= builder->tree->last_step;
            if (!in_library && is_known(builder, from->children))
                grow(builder,
                     (struct sld_vertex){is_cut ? SLD_CUT_OFF : SLD_TO_COME, place, first, first},
                     level);
        } else if (!is_known(builder, first) && i == 0 &&
                   from->number == builder->tree->last_step) {
            return;
        } else if ((failure = follow(builder, place, first, level))) {
            struct sld_vertex vertex = {SLD_STATE, place, first, failure};
            if (!in_library && !head_clashes(builder->trace, first))
                grow(builder, vertex, level);
            else
                quiet = (struct sld_vertex){SLD_DEAD_END, place, first, failure};
        }
        if (is_known(builder, first) && opens_search(first) &&
            (leaf = last_inner_leaf(builder, first)))
            add_branches(builder, place, leaf, level);
    }
    if (quiet.end && builder->tree->vertices.count == before)
        grow(builder, quiet, level);
}

static void expand(struct builder *builder, size_t place, size_t level)
{
    struct node *node = builder->tree->vertices.at[place].end;
    if (!node_awaits_conclusion(node))
        add_branches(builder, place, node, level);
}

static void build(struct builder *builder, struct node *root)
{
    builder->tree->vertices.count = 0;
    builder->tree->is_partial = false;
    expand(builder, add(builder, (struct sld_vertex){SLD_STATE, 0, NULL, root}), 0);
}

static bool shows(const struct sld_tree *tree, const struct node *first, const struct node *cursor)
{
    bool found = false;
    for (size_t i = 0; i < tree->vertices.count; i++) {
        const struct sld_vertex *vertex = &tree->vertices.at[i];
        if (vertex->first == first && vertex->kind == SLD_LEFT_OUT)
            return false;
        if (vertex->end == cursor)
            return true;
        found |= vertex->first == first;
    }
    return found || !tree->is_partial;
}

/* From the highest goal list above the cursor that leaves room for it. */
static void build_around(struct builder *builder, struct node *cursor)
{
    node_vector firsts = {0};
    find_edges(builder->trace, cursor, SIZE_MAX, &firsts);
    size_t most = builder->most_vertices;
    for (size_t i = firsts.count > most ? firsts.count - most : 0; i < firsts.count; i++) {
        build(builder, sld_above(firsts.at[i]));
        if (shows(builder->tree, vector_last(&firsts), cursor))
            break;
    }
    vector_free(&firsts);
}

void sld_open(struct sld_tree *tree, struct trace *trace, const struct cut *cut)
{
    struct node *cursor = trace_cursor(trace), *root = trace_root(trace);
    bool is_whole = cut->explores && cursor == root;
    struct builder builder = {tree, trace, cut_nodes(cut, USUAL_VERTICES),
                              cut->depth && cut->depth < MOST_LEVELS ? cut->depth : MOST_LEVELS};
    *tree = (struct sld_tree){.last_step = is_whole ? SIZE_MAX : cursor->number};
    struct budget budget = budget_of(trace, EXPLORED_STEPS);
    for (struct node *node = root;
         is_whole && node && (node->explored || budget_goto(&budget, trace, node));)
        node = node_next(node);
    if (cursor == root || cut->depth)
        build(&builder, root);
    else
        build_around(&builder, cursor);
}

void sld_free(struct sld_tree *tree)
{
    vector_free(&tree->vertices);
}
