/* Colouring by backtracking: one connected part at a time, the node with the fewest colours left
 * first, and of the colours that nothing tells apart only one. */
#include "theory/clpset/clpset.h"

#include "base/memory.h"

struct node_state {
    VECTOR(size_t) neighbours;
    size_t colour, colours_left;
    bool reached;
};

struct painter {
    size_t colours, work;
    struct node_state *nodes;
    uint32_t *blocks; /* by node, then colour: its bans and its neighbours of that colour */
    size_t *uses;     /* by colour: its bans, and the nodes of this part that have it */
    size_t *order;    /* the nodes of this part, the coloured ones first */
    size_t count;
};

static void block(struct painter *painter, size_t node, size_t colour, bool more)
{
    uint32_t *blocks = &painter->blocks[node * painter->colours + colour];
    if (more)
        painter->nodes[node].colours_left -= (*blocks)++ == 0;
    else
        painter->nodes[node].colours_left += --*blocks == 0;
}

static void paint(struct painter *painter, size_t node, bool on)
{
    const struct node_state *state = &painter->nodes[node];
    for (size_t i = 0; i < state->neighbours.count; i++)
        block(painter, state->neighbours.at[i], state->colour, on);
    painter->uses[state->colour] += on ? 1 : (size_t)-1;
    painter->work += state->neighbours.count;
}

static void find_part(struct painter *painter, size_t start)
{
    painter->order[0] = start;
    painter->count = 1;
    painter->nodes[start].reached = true;
    for (size_t at = 0; at < painter->count; at++) {
        const struct node_state *state = &painter->nodes[painter->order[at]];
        for (size_t i = 0; i < state->neighbours.count; i++) {
            size_t next = state->neighbours.at[i];
            if (!painter->nodes[next].reached)
                painter->order[painter->count++] = next;
            painter->nodes[next].reached = true;
        }
    }
}

static void bring_tightest_to(struct painter *painter, size_t depth)
{
    size_t *order = painter->order, best = depth, at = depth + 1;
    for (; at < painter->count && painter->nodes[order[best]].colours_left > 1; at++)
        if (painter->nodes[order[at]].colours_left < painter->nodes[order[best]].colours_left)
            best = at;
    painter->work += at - depth;
    size_t tightest = order[best];
    order[best] = order[depth];
    order[depth] = tightest;
}

/* Gives the node its first possible colour from `from` on. */
static bool choose_colour(struct painter *painter, size_t node, size_t from)
{
    bool met_unused = false;
    for (size_t colour = 0; colour < painter->colours; colour++, painter->work++) {
        bool is_repeat = met_unused && !painter->uses[colour];
        met_unused |= !painter->uses[colour];
        if (colour >= from && !is_repeat && !painter->blocks[node * painter->colours + colour]) {
            painter->nodes[node].colour = colour;
            return true;
        }
    }
    return false;
}

static enum colouring colour_part(struct painter *painter)
{
    for (size_t depth = 0, from = 0; depth < painter->count;) {
        if (painter->work > LIMIT_COLOURING_WORK)
            return COLOURING_TOO_HARD;
        if (!from)
            bring_tightest_to(painter, depth);
        if (choose_colour(painter, painter->order[depth], from)) {
            paint(painter, painter->order[depth++], true);
            from = 0;
        } else if (depth) {
            paint(painter, painter->order[--depth], false);
            from = painter->nodes[painter->order[depth]].colour + 1;
        } else {
            return UNCOLOURABLE;
        }
    }
    for (size_t i = 0; i < painter->count; i++)
        painter->uses[painter->nodes[painter->order[i]].colour]--;
    return COLOURED;
}

/* False if a node is its own neighbour. */
static bool set_up(struct painter *painter, const struct kernel_graph *graph,
                   const term_vector *palette)
{
    struct term_map places = {0};
    for (size_t i = 0; i < palette->count; i++)
        term_map_entry(&places, palette->at[i])->number = i + 1;
    for (size_t i = 0; i < graph->variables.count; i++)
        painter->nodes[i].colours_left = palette->count;
    for (size_t i = 0; i < graph->bans.count; i++) {
        size_t place = term_map_number(&places, graph->bans.at[i].constraint->args[1]);
        if (place) {
            block(painter, graph->bans.at[i].node, place - 1, true);
            painter->uses[place - 1]++;
        }
    }
    term_map_free(&places);
    for (size_t i = 0; i < graph->edges.count; i++) {
        struct kernel_edge edge = graph->edges.at[i];
        if (edge.from == edge.to)
            return false;
        vector_push(&painter->nodes[edge.from].neighbours, edge.to);
        vector_push(&painter->nodes[edge.to].neighbours, edge.from);
    }
    return true;
}

enum colouring kernel_graph_colour(const struct kernel_graph *graph, const term_vector *palette,
                                   term_vector *out)
{
    size_t count = graph->variables.count;
    if (count * palette->count > LIMIT_COLOURING_WORK)
        return COLOURING_TOO_HARD;
    struct painter painter = {.colours = palette->count,
                              .nodes = allocate(count + 1, sizeof *painter.nodes),
                              .blocks =
                                  allocate(count * palette->count + 1, sizeof *painter.blocks),
                              .uses = allocate(palette->count + 1, sizeof *painter.uses),
                              .order = allocate(count + 1, sizeof *painter.order)};
    enum colouring result = set_up(&painter, graph, palette) ? COLOURED : UNCOLOURABLE;
    for (size_t node = 0; result == COLOURED && node < count; node++) {
        if (painter.nodes[node].reached)
            continue;
        find_part(&painter, node);
        result = colour_part(&painter);
    }
    for (size_t node = 0; node < count; node++) {
        if (result == COLOURED)
            vector_push(out, palette->at[painter.nodes[node].colour]);
        vector_free(&painter.nodes[node].neighbours);
    }
    free(painter.nodes);
    free(painter.blocks);
    free(painter.uses);
    free(painter.order);
    return result;
}
