#include "view/drawings/dag_parts.h"

#include "base/memory.h"
#include "term/walk.h"

static bool is_link(const struct marked_item *item)
{
    return term_kind(item->term) == SYMBOL_LINK;
}

static void add_sides(term_vector *sides, const struct term *constraint)
{
    for (size_t i = 0; constraint && i < term_arity(constraint); i++)
        vector_push(sides, constraint->args[i]);
}

static const struct term *next_of(const struct dag_parts *parts, const struct term *node)
{
    return parts->classes ? classes_next(parts->classes, node) : NULL;
}

/* Marks a node and the links from it to its root. What the step made stays marked as new. */
static void mark_path(struct dag_parts *parts, const struct term *node, enum emphasis emphasis)
{
    for (; node; node = next_of(parts, node)) {
        struct dag_mark *mark = &parts->marks[node->id];
        mark->emphasis = (uint8_t)emphasis;
        if (mark->link_emphasis != EMPHASIS_NEW)
            mark->link_emphasis = (uint8_t)emphasis;
    }
}

static void mark_new_nodes(struct dag_parts *parts, const marked_vector *items,
                           const term_vector *nodes)
{
    term_vector sides = {0}, old = {0};
    for (size_t i = 0; i < items->count; i++)
        add_sides(&sides, items->at[i].before);
    term_subterms(trace_task(parts->trace)->terms, sides.at, sides.count, &old);
    for (size_t i = 0; i < old.count; i++)
        parts->marks[old.at[i]->id].existed = true;
    for (size_t i = 0; i < nodes->count; i++)
        if (!parts->marks[nodes->at[i]->id].existed)
            parts->marks[nodes->at[i]->id].emphasis = EMPHASIS_NEW;
    vector_free(&sides);
    vector_free(&old);
}

/* A step that fails without matching any constraint has found a cycle. */
static void mark_cycle(struct dag_parts *parts, term_vector *seeds)
{
    const struct node *step = trace_cursor(parts->trace);
    if (step->outcome != OUTCOME_FAILURE || !step->rule || step->rule->premise_count)
        return;
    struct engine *engine = trace_engine(parts->trace);
    classes_find_cycle(
        parts->classes,
        engine->state.searches.count ? classes_before_trial(parts->classes, &engine->state) : 0,
        seeds);
    for (size_t i = 0; i < seeds->count; i++) {
        mark_path(parts, seeds->at[i], EMPHASIS_BAD);
        parts->marks[seeds->at[i]->id].on_cycle = true;
    }
}

static void mark_links(struct dag_parts *parts, const marked_vector *items, term_vector *seeds)
{
    const struct classes *classes = parts->classes;
    mark_cycle(parts, seeds);
    for (size_t i = classes_before_trial(classes, trace_state(parts->trace));
         i < classes->linked.count; i++)
        parts->marks[classes->linked.at[i].node].linked_in_trial = true;
    for (size_t i = 0; i < items->count; i++)
        if (is_link(&items->at[i]) && items->at[i].emphasis == EMPHASIS_NEW) {
            parts->marks[items->at[i].term->args[0]->id].link_emphasis = EMPHASIS_NEW;
            vector_push(seeds, items->at[i].term->args[0]);
        }
}

static void mark_premises(struct dag_parts *parts, const marked_vector *items)
{
    for (size_t i = 0; i < items->count; i++) {
        const struct marked_item *item = &items->at[i];
        if (item->emphasis == EMPHASIS_MATCHED || item->emphasis == EMPHASIS_BAD)
            for (size_t k = 0; k < term_arity(item->term); k++)
                mark_path(parts, item->term->args[k], item->emphasis);
    }
}

/* Shows the nodes of the queue and what they lead to, breadth first, and empties it. */
static void spread(struct dag_parts *parts, term_vector *queue, size_t *room)
{
    for (size_t i = 0; i < queue->count && *room; i++) {
        const struct term *node = queue->at[i];
        if (parts->marks[node->id].shown)
            continue;
        parts->marks[node->id].shown = true;
        --*room;
        if (next_of(parts, node))
            vector_push(queue, next_of(parts, node));
        add_sides(queue, node);
    }
    queue->count = 0;
}

/* Links are edges. Where there are classes, they show what became of the pair that is done. */
static bool has_box(const struct dag_parts *parts, const struct marked_item *item)
{
    return !is_link(item) && !(parts->classes && item->removed);
}

/* A constraint is only worth its box if there is room for its sides. */
static bool take_box(const struct dag_parts *parts, const struct marked_item *item,
                     term_vector *queue, size_t *room)
{
    if (*room < queue->count + 3 || is_link(item))
        return false;
    add_sides(queue, item->term);
    *room -= has_box(parts, item);
    return has_box(parts, item);
}

static size_t first_change(const marked_vector *items)
{
    for (size_t i = 0; i < items->count; i++)
        if (items->at[i].emphasis && !items->at[i].removed && !is_link(&items->at[i]))
            return i;
    return 0;
}

static void choose(struct dag_parts *parts, const marked_vector *items, term_vector *queue,
                   size_t room)
{
    bool *taken = allocate(items->count, sizeof *taken);
    for (size_t i = 0; i < items->count; i++)
        taken[i] = items->at[i].emphasis && take_box(parts, &items->at[i], queue, &room);
    spread(parts, queue, &room);
    for (size_t k = 0, first = first_change(items); k < items->count; k++) {
        size_t i = (first + k) % items->count;
        taken[i] = taken[i] || take_box(parts, &items->at[i], queue, &room);
        spread(parts, queue, &room);
    }
    for (size_t i = 0; i < parts->sides.count; i++) {
        vector_push(queue, parts->sides.at[i]);
        spread(parts, queue, &room);
    }
    for (size_t i = 0; i < items->count; i++)
        if (taken[i])
            vector_push(&parts->constraints, items->at[i]);
    free(taken);
}

static void list_items(struct trace *trace, const struct view_options *display,
                       marked_vector *items)
{
    marked_state(trace, items);
    for (size_t i = 0; i < items->count; i++) {
        items->at[i].term = view_term(trace, display, items->at[i].term);
        items->at[i].before = view_term(trace, display, items->at[i].before);
    }
}

void dag_parts_choose(struct dag_parts *parts, struct trace *trace,
                      const struct view_options *display, size_t whole, size_t room)
{
    struct terms *terms = trace_task(trace)->terms;
    const term_vector *givens = &trace_state(trace)->givens;
    marked_vector items = {0};
    term_vector nodes = {0}, queue = {0};
    const struct theory *theory = trace_table(trace)->theory;
    *parts =
        (struct dag_parts){trace, theory->classes ? theory->classes(trace_engine(trace)) : NULL};
    list_items(trace, display, &items);
    for (size_t i = 0; parts->classes && i < givens->count; i++)
        add_sides(&parts->sides, givens->at[i]);
    for (size_t i = 0; i < items.count; i++)
        add_sides(&parts->sides, items.at[i].term);
    term_subterms(terms, parts->sides.at, parts->sides.count, &nodes);
    parts->node_count = nodes.count;
    parts->marks = allocate(terms->by_id.count, sizeof *parts->marks);
    if (parts->classes)
        mark_links(parts, &items, &queue);
    else
        mark_new_nodes(parts, &items, &nodes);
    mark_premises(parts, &items);
    for (size_t i = 0; i < items.count; i++)
        parts->constraint_count += has_box(parts, &items.at[i]);
    choose(parts, &items, &queue, nodes.count + parts->constraint_count <= whole ? SIZE_MAX : room);
    for (size_t i = 0; i < nodes.count; i++)
        if (parts->marks[nodes.at[i]->id].shown)
            vector_push(&parts->nodes, nodes.at[i]);
    vector_free(&items);
    vector_free(&nodes);
    vector_free(&queue);
}

void dag_parts_free(struct dag_parts *parts)
{
    vector_free(&parts->constraints);
    vector_free(&parts->nodes);
    vector_free(&parts->sides);
    free(parts->marks);
}
