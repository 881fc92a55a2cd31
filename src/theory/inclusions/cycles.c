#include "theory/inclusions/cycles.h"

#include "base/memory.h"

struct edge {
    uint32_t from, to;
    uint32_t next; /* 1 + the place of the next edge from the same set, or 0 */
    item_id item;
    bool is_argument;
};

struct edges {
    VECTOR(struct edge) all;
    uint32_t *first; /* by set, as `next` is */
};

static void add_edge(struct edges *edges, uint32_t from, uint32_t to, item_id item, bool argument)
{
    vector_push(&edges->all, (struct edge){from, to, edges->first[from], item, argument});
    edges->first[from] = (uint32_t)edges->all.count;
}

/* Each set's list has its older edges first. */
static struct edges edges_of(const struct flat_system *system)
{
    struct edges edges = {.first = allocate(system->sets.count, sizeof *edges.first)};
    vector_reserve(&edges.all, system->inclusions.count + system->arguments.count);
    for (size_t i = system->inclusions.count; i-- > 0;) {
        struct flat_pair pair = system->inclusions.at[i];
        add_edge(&edges, pair.left, pair.right, pair.item, false);
    }
    for (size_t i = system->equations.count; i-- > 0;) {
        const struct flat_equation *equation = &system->equations.at[i];
        for (size_t k = term_arity(equation->right); k-- > 0;)
            add_edge(&edges, equation->set, flat_arguments(system, equation)[k], equation->item,
                     true);
    }
    return edges;
}

static void edges_free(struct edges *edges)
{
    vector_free(&edges->all);
    free(edges->first);
}

struct visit {
    uint32_t order, lowest; /* from 1; 0 until the set is reached */
    uint32_t component;     /* 1 + its first set, or 0 while it is open */
};

struct components {
    struct edges edges; /* the lists are used up as the search goes */
    struct visit *visits;
    index_vector path, open;
    uint32_t reached;
};

static void enter(struct components *search, uint32_t set)
{
    search->reached++;
    search->visits[set] = (struct visit){search->reached, search->reached, 0};
    vector_push(&search->path, set);
    vector_push(&search->open, set);
}

/* Tarjan's algorithm. An edge is taken off its list when its end has been searched. */
static void search_from(struct components *search, uint32_t start)
{
    struct visit *visits = search->visits;
    for (enter(search, start); search->path.count;) {
        uint32_t set = vector_last(&search->path), *link = &search->edges.first[set];
        if (!*link) {
            search->path.count--;
            while (visits[set].lowest == visits[set].order && !visits[set].component)
                visits[vector_pop(&search->open)].component = set + 1;
            continue;
        }
        const struct edge *edge = &search->edges.all.at[*link - 1];
        if (!visits[edge->to].order) {
            enter(search, edge->to);
            continue;
        }
        if (!visits[edge->to].component && visits[edge->to].lowest < visits[set].lowest)
            visits[set].lowest = visits[edge->to].lowest;
        *link = edge->next;
    }
}

void cycles_find_sets(const struct flat_system *system, index_vector *sets)
{
    size_t count = system->sets.count;
    struct components search = {edges_of(system), allocate(count, sizeof *search.visits)};
    for (uint32_t set = 0; set < count; set++)
        if (!search.visits[set].order)
            search_from(&search, set);
    bool *is_cyclic = allocate(count + 1, sizeof *is_cyclic);
    for (size_t i = 0; i < search.edges.all.count; i++) {
        const struct edge *edge = &search.edges.all.at[i];
        uint32_t component = search.visits[edge->from].component;
        is_cyclic[component] |= edge->is_argument && component == search.visits[edge->to].component;
    }
    for (uint32_t set = 0; set < count; set++)
        if (is_cyclic[search.visits[set].component])
            vector_push(sets, set);
    free(is_cyclic);
    free(search.visits);
    edges_free(&search.edges);
    vector_free(&search.path);
    vector_free(&search.open);
}

/* Breadth first over places: twice a set, and one more once an argument edge has been taken. */
void cycles_find_path(const struct flat_system *system, uint32_t set, item_vector *path)
{
    struct edges edges = edges_of(system);
    struct arrival {
        const struct edge *by;
        uint32_t from;
    } *arrivals = allocate(2 * system->sets.count, sizeof *arrivals);
    uint32_t start = 2 * set, goal = start + 1;
    index_vector queue = {0};
    vector_push(&queue, start);
    for (size_t done = 0; done < queue.count && !arrivals[goal].by; done++) {
        uint32_t from = queue.at[done];
        for (uint32_t link = edges.first[from / 2]; link; link = edges.all.at[link - 1].next) {
            const struct edge *edge = &edges.all.at[link - 1];
            uint32_t to = 2 * edge->to + (from % 2 || edge->is_argument);
            if (to != start && !arrivals[to].by) {
                arrivals[to] = (struct arrival){edge, from};
                vector_push(&queue, to);
            }
        }
    }
    queue.count = 0;
    for (uint32_t place = goal; arrivals[place].by; place = arrivals[place].from)
        vector_push(&queue, arrivals[place].by->item);
    while (queue.count)
        vector_push(path, vector_pop(&queue));
    vector_free(&queue);
    free(arrivals);
    edges_free(&edges);
}
