#include "base/digraph.h"

#include "base/memory.h"

void digraph_reset(struct digraph *graph, size_t nodes)
{
    graph->edges.count = graph->first.count = 0;
    vector_cover(&graph->first, nodes);
}

void digraph_add(struct digraph *graph, struct digraph_edge edge)
{
    size_t nodes = (size_t)(edge.from > edge.to ? edge.from : edge.to) + 1;
    vector_cover(&graph->first, nodes);
    edge.next = graph->first.at[edge.from];
    vector_push(&graph->edges, edge);
    graph->first.at[edge.from] = (uint32_t)graph->edges.count;
}

void digraph_free(struct digraph *graph)
{
    vector_free(&graph->edges);
    vector_free(&graph->first);
}

struct visit {
    uint32_t order, lowest; /* from 1; 0 until the node is reached */
    uint32_t link;          /* its next edge to search */
    uint32_t parent;        /* 1 + the node that it was reached from, or 0 */
    uint32_t open_before;   /* 1 + the node below it on the stack of open ones, or 0 */
    bool is_strict;         /* of a component's first node: a strict edge lies within that */
};

struct search {
    const struct digraph *graph;
    struct visit *visits;
    uint32_t *components; /* by node: 1 + the first node of its own, or 0 while that is open */
    uint32_t reached, open;
};

static void enter(struct search *search, uint32_t node, uint32_t parent)
{
    search->reached++;
    search->visits[node] = (struct visit){search->reached, search->reached,
                                          search->graph->first.at[node], parent, search->open};
    search->open = node + 1;
}

static void close_component(struct search *search, uint32_t first)
{
    while (!search->components[first]) {
        search->components[search->open - 1] = first + 1;
        search->open = search->visits[search->open - 1].open_before;
    }
}

/* Tarjan's algorithm. An edge is passed when its end has been searched. */
static void search_from(struct search *search, uint32_t start)
{
    enter(search, start, 0);
    for (uint32_t at = start + 1; at;) {
        struct visit *visit = &search->visits[at - 1];
        if (!visit->link) {
            if (visit->lowest == visit->order)
                close_component(search, at - 1);
            at = visit->parent;
            continue;
        }
        const struct digraph_edge *edge = &search->graph->edges.at[visit->link - 1];
        const struct visit *end = &search->visits[edge->to];
        if (!end->order) {
            enter(search, edge->to, at);
            at = edge->to + 1;
            continue;
        }
        if (!search->components[edge->to] && end->lowest < visit->lowest)
            visit->lowest = end->lowest;
        visit->link = edge->next;
    }
}

uint32_t *digraph_cycles(const struct digraph *graph)
{
    size_t count = graph->first.count;
    struct visit *visits = allocate(count, sizeof *visits);
    uint32_t *components = allocate(count, sizeof *components);
    struct search search = {graph, visits, components};
    for (uint32_t node = 0; node < count; node++)
        if (!visits[node].order)
            search_from(&search, node);
    for (size_t i = 0; i < graph->edges.count; i++) {
        const struct digraph_edge *edge = &graph->edges.at[i];
        if (edge->is_strict && components[edge->from] == components[edge->to])
            visits[components[edge->from] - 1].is_strict = true;
    }
    for (size_t node = 0; node < count; node++)
        if (!visits[components[node] - 1].is_strict)
            components[node] = 0;
    free(visits);
    return components;
}

/* Breadth first over places: twice a node, and one more once a strict edge has been taken. */
void digraph_path(const struct digraph *graph, uint32_t from, uint32_t to,
                  digraph_edge_vector *path)
{
    struct arrival {
        uint32_t link, place; /* 1 + the edge that first leads here, and where it comes from */
    } *arrivals = allocate(2 * graph->first.count, sizeof *arrivals);
    uint32_t start = 2 * from, goal = 2 * to + 1;
    VECTOR(uint32_t) queue = {0}, backwards = {0};
    vector_push(&queue, start);
    for (size_t done = 0; done < queue.count && !arrivals[goal].link; done++) {
        uint32_t place = queue.at[done];
        for (uint32_t link = graph->first.at[place / 2]; link;
             link = graph->edges.at[link - 1].next) {
            const struct digraph_edge *edge = &graph->edges.at[link - 1];
            uint32_t next = 2 * edge->to + (place % 2 || edge->is_strict);
            if (next != start && !arrivals[next].link) {
                arrivals[next] = (struct arrival){link, place};
                vector_push(&queue, next);
            }
        }
    }
    for (uint32_t place = goal; arrivals[place].link; place = arrivals[place].place)
        vector_push(&backwards, arrivals[place].link - 1);
    while (backwards.count)
        vector_push(path, graph->edges.at[vector_pop(&backwards)]);
    vector_free(&queue);
    vector_free(&backwards);
    free(arrivals);
}
