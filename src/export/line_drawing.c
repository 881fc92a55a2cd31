/* Graphviz places the nodes, measured in cells. The edges are then routed on the grid. */
#include "export/line_drawing.h"

#include <math.h>

#include "base/memory.h"
#include "export/cells/grid.h"
#include "export/cells/outline.h"
#include "export/layout/layout.h"

enum { CELL_WIDTH = 8, CELL_HEIGHT = 16, MARGIN = 4, MOST_CELLS = 120000, MOST_ROOM = 4 };
enum { MOST_TANGLE = 4 }; /* one crossing, or two labels that are hemmed in */

struct draft {
    const struct graph *graph;
    int room; /* above 0, labels that have room kept for them are stops on their connectors */
    struct layout layout;
    struct grid grid;
    VECTOR(text_vector) node_lines;
    VECTOR(struct block) blocks;
    text_vector labels; /* of the edges */
};

static void measure_nodes(struct draft *draft, size_t columns)
{
    const struct graph *graph = draft->graph;
    vector_cover(&draft->node_lines, graph->nodes.count);
    vector_cover(&draft->blocks, graph->nodes.count);
    int *degrees = allocate(graph->nodes.count, sizeof *degrees);
    for (size_t i = 0; i < graph->edges.count; i++) {
        degrees[graph->edges.at[i].from]++;
        degrees[graph->edges.at[i].to]++;
    }
    for (size_t i = 0; i < graph->nodes.count; i++) {
        text_vector *lines = &draft->node_lines.at[i];
        struct graph_node node = graph->nodes.at[i];
        node.label = (struct text){.notation = graph->notation};
        /* A node with many connectors is padded, to have a port for each. */
        int lack = (draft->room ? draft->room : 1) * degrees[i] -
                   (int)text_width(&graph->nodes.at[i].label) - 4;
        int padding = lack > 0 ? (lack + 1) / 2 : 0;
        text_format(&node.label, FACE_PLAIN, "%*s", padding, "");
        text_append(&node.label, FACE_PLAIN, &graph->nodes.at[i].label);
        text_format(&node.label, FACE_PLAIN, "%*s", padding, "");
        node.shape = padding && node.shape == SHAPE_VARIABLE ? SHAPE_BOX : node.shape;
        outline_node(lines, &node, columns + 2 * (size_t)padding);
        text_free(&node.label);

        struct block block = {0, 0, lines->count ? (int)text_width(lines->at) : 0,
                              (int)lines->count};
        draft->blocks.at[i] = block;
        draft->layout.nodes.at[i].area =
            (struct area){0, 0, block.width * CELL_WIDTH, block.height * CELL_HEIGHT};
    }
    free(degrees);
}

static void measure_labels(struct draft *draft)
{
    const struct graph *graph = draft->graph;
    for (size_t i = 0; i < graph->edges.count; i++) {
        struct text label = {.notation = graph->notation};
        const struct graph_edge *edge = &graph->edges.at[i];
        outline_add_joined(&label, outline_face(edge->emphasis), &edge->label);
        vector_push(&draft->labels, label);
        double width = (double)text_width(&label);
        if (width > (draft->room + 1 < MOST_ROOM ? 2 : 0))
            draft->layout.edges.at[i].label =
                (struct area){0, 0, (width + 4) * CELL_WIDTH, CELL_HEIGHT};
    }
    for (size_t i = 0; i < draft->layout.groups.count; i++) {
        double width = (double)text_width(&graph->groups.at[i].label);
        draft->layout.groups.at[i].label = (struct area){0, 0, width * CELL_WIDTH, 1};
    }
}

static struct block block_of(const struct layout *layout, struct area area)
{
    return (struct block){
        MARGIN + (int)floor((area.x - area.width / 2) / CELL_WIDTH + 0.6),
        MARGIN + (int)floor((layout->height - area.y - area.height / 2) / CELL_HEIGHT + 0.6),
        (int)lround(area.width / CELL_WIDTH), (int)lround(area.height / CELL_HEIGHT)};
}

static void place_nodes(struct draft *draft)
{
    for (size_t i = 0; i < draft->blocks.count; i++) {
        struct block block = draft->blocks.at[i] =
            block_of(&draft->layout, draft->layout.nodes.at[i].area);
        for (int y = -1; y <= block.height; y++)
            for (int x = -1; x <= block.width; x++) {
                struct cell *cell = grid_cell(&draft->grid, block.left + x, block.top + y);
                if (cell)
                    cell->near_words = true;
            }
        for (int y = 0; y < block.height; y++)
            grid_write(&draft->grid, block.left, block.top + y, &draft->node_lines.at[i].at[y]);
    }
}

static void place_groups(struct draft *draft)
{
    for (size_t i = 0; i < draft->layout.groups.count; i++) {
        const struct graph_group *group = &draft->graph->groups.at[i];
        struct block block = block_of(&draft->layout, draft->layout.groups.at[i].area);
        unsigned face = group->emphasis ? outline_face(group->emphasis) : FACE_DIM;
        struct text label = {.notation = draft->graph->notation};
        outline_add_joined(&label, face, &group->label);
        if (block.width) {
            text_shorten(&label, (size_t)block.width - 2);
            grid_write(&draft->grid, block.left + 1, block.top, &label);
        }
        grid_frame(&draft->grid, block, face);
        text_free(&label);
    }
}

static void choose_focus(struct draft *draft)
{
    const struct graph *graph = draft->graph;
    size_t focus = GRAPH_NO_NODE;
    int most = 0;
    for (size_t i = 0; i < graph->edges.count + graph->nodes.count; i++) {
        bool is_node = i < graph->nodes.count;
        size_t place = is_node ? i : graph->edges.at[i - graph->nodes.count].from;
        int focus_rank =
            outline_focus_rank(is_node ? graph->nodes.at[i].emphasis
                                       : graph->edges.at[i - graph->nodes.count].emphasis);
        focus = focus_rank > most ? place : focus;
        most = focus_rank > most ? focus_rank : most;
    }
    if (focus != GRAPH_NO_NODE) {
        draft->grid.focus_x = draft->blocks.at[focus].left;
        draft->grid.focus_y = draft->blocks.at[focus].top;
    }
}

static enum pen pen_of(const struct graph_edge *edge)
{
    bool heavy = outline_focus_rank(edge->emphasis);
    if (edge->stroke == STROKE_DOTTED)
        return PEN_DOTTED;
    return edge->stroke == STROKE_DASHED ? (heavy ? PEN_HEAVY_DASHED : PEN_DASHED)
                                         : (heavy ? PEN_HEAVY : PEN_THIN);
}

struct job {
    struct connector connector;
    long order;
};

static int by_order(const void *left, const void *right)
{
    const struct job *a = left, *b = right;
    return (a->order > b->order) - (a->order < b->order);
}

/* First connectors between neighbours, then those to the next rank, the widest of them first. */
static struct job job_for(const struct draft *draft, size_t place)
{
    const struct graph_edge *edge = &draft->graph->edges.at[place];
    struct area from = draft->layout.nodes.at[edge->from].area,
                to = draft->layout.nodes.at[edge->to].area;
    int flow = draft->layout.flow;
    long along = lround(flow == FLOW_RIGHT ? to.x - from.x
                        : flow == FLOW_UP  ? to.y - from.y
                                           : from.y - to.y);
    long across = labs(lround(flow == FLOW_RIGHT ? to.y - from.y : to.x - from.x));
    struct connector connector = {draft->blocks.at[edge->from],
                                  draft->blocks.at[edge->to],
                                  flow == FLOW_RIGHT ? EAST
                                  : flow == FLOW_UP  ? NORTH
                                                     : SOUTH,
                                  edge->sideways || along <= 0,
                                  edge->undirected,
                                  place + 1 < draft->graph->edges.count &&
                                      edge[1].from == edge->from && edge[1].to == edge->to,
                                  pen_of(edge),
                                  outline_face(edge->emphasis),
                                  &draft->labels.at[place]};
    bool neighbours = !along && edge->from != edge->to &&
                      across < lround((from.width + to.width) / 2 + 10 * CELL_WIDTH);
    long order = neighbours           ? 0
                 : connector.sideways ? (1L << 20) + labs(along) + across
                                      : along * 64 - across / CELL_WIDTH;
    return (struct job){connector, order * LINE_DRAWING_MAX_EDGES + (long)place};
}

/* Splits the connector in two at its label, which takes the place that Graphviz gave it. */
static bool stop_at_label(struct draft *draft, size_t place, struct job *first, struct job *second)
{
    static const struct text none;
    struct area area = draft->layout.edges.at[place].label;
    area.width = (double)text_width(first->connector.label) * CELL_WIDTH;
    struct block stop = block_of(&draft->layout, area);
    bool written = grid_write(&draft->grid, stop.left, stop.top, first->connector.label);
    first->connector.label = &none;
    *second = *first;
    first->connector.to = second->connector.from = stop;
    first->connector.undirected = true;
    return written;
}

static bool place_connectors(struct draft *draft)
{
    size_t count = draft->graph->edges.count;
    bool good = true;
    struct job *jobs = allocate(2 * count + 1, sizeof *jobs);
    for (size_t i = 0; i < draft->graph->edges.count; i++) {
        jobs[i] = job_for(draft, i);
        if (draft->room && draft->layout.edges.at[i].label.width > 0)
            good &= stop_at_label(draft, i, &jobs[i], &jobs[count++]);
    }
    qsort(jobs, count, sizeof *jobs, by_order);
    for (size_t i = 0; good && i < count; i++)
        good = connector_draw(&draft->grid, &jobs[i].connector);
    free(jobs);
    return good;
}

static bool fill_grid(struct draft *draft)
{
    double width = draft->layout.width / CELL_WIDTH + 2 * MARGIN + 2;
    double height = draft->layout.height / CELL_HEIGHT + 2 * MARGIN + 2;
    if (width * height > MOST_CELLS)
        return false;
    grid_open(&draft->grid, draft->graph->notation, (int)width, (int)height);
    place_nodes(draft);
    place_groups(draft);
    choose_focus(draft);
    return place_connectors(draft);
}

/* With labels wrapped at `columns`. More `room` gives wider gaps. On failure the grid is empty. */
static bool draw(struct grid *grid, const struct graph *graph, size_t columns, int room)
{
    struct draft draft = {.graph = graph, .room = room};
    struct diagnostic ignored;
    bool level = graph->flow == FLOW_RIGHT;
    layout_open(&draft.layout, graph);
    draft.layout.node_gap = level ? (2 + 2 * room) * CELL_HEIGHT : (4 + 3 * room) * CELL_WIDTH;
    draft.layout.rank_gap = level ? (7 + 4 * room) * CELL_WIDTH : (4 + 2 * room) * CELL_HEIGHT;
    draft.layout.only_places = !room;

    draft.layout.group_margin = 2 * CELL_HEIGHT;
    measure_nodes(&draft, columns);
    measure_labels(&draft);
    bool good = layout_compute(&draft.layout, &ignored) && fill_grid(&draft);
    if (!good)
        grid_free(&draft.grid);
    *grid = draft.grid;
    for (size_t i = 0; i < draft.node_lines.count; i++)
        texts_free(&draft.node_lines.at[i]);
    vector_free(&draft.node_lines);
    vector_free(&draft.blocks);
    texts_free(&draft.labels);
    layout_free(&draft.layout);
    return good;
}

static size_t widest_label(const struct graph *graph)
{
    size_t widest = 0;
    for (size_t i = 0; i < graph->nodes.count; i++)
        if (text_width(&graph->nodes.at[i].label) > widest)
            widest = text_width(&graph->nodes.at[i].label);
    return widest;
}

/* Labels are wrapped more narrowly for as long as the drawing is too wide. */
static bool draw_to_fit(struct grid *grid, const struct graph *graph, size_t width)
{
    static const size_t wraps[] = {60, 34, 22};
    bool drawn = false;
    for (size_t i = 0; i < COUNT_OF(wraps) && (!drawn || (size_t)grid->width > width); i++) {
        struct grid narrower;
        bool good = false;
        if (i && widest_label(graph) <= wraps[i])
            continue;
        for (int room = 0; !good && room < MOST_ROOM; room++)
            good = draw(&narrower, graph, wraps[i], room);
        if (!good)
            break;
        grid_free(grid);
        *grid = narrower;
        drawn = true;
        for (int gap = 3; gap == 3 || (gap > 0 && (size_t)grid->width > width); gap--)
            grid_squeeze(grid, gap);
    }
    return drawn;
}

static bool draw_legibly(struct line_drawing *drawing, const struct graph *graph, size_t width)
{
    struct grid grid = {0};
    bool legible = graph->nodes.count <= LINE_DRAWING_MAX_NODES &&
                   graph->edges.count <= LINE_DRAWING_MAX_EDGES &&
                   draw_to_fit(&grid, graph, width) && (size_t)grid.width <= width &&
                   grid_tangle(&grid) <= MOST_TANGLE;
    if (legible) {
        grid_to_lines(&grid, &drawing->lines);
        drawing->focus_line = (size_t)grid.focus_y;
        drawing->focus_column = (size_t)grid.focus_x;
    }
    grid_free(&grid);
    return legible;
}

void line_drawing_build(struct line_drawing *drawing, const struct graph *graph, size_t width)
{
    *drawing = (struct line_drawing){0};
    width = width < 8 ? 8 : width;
    drawing->listed = graph->nodes.count && !draw_legibly(drawing, graph, width);
    if (drawing->listed)
        outline_graph(drawing, graph, width);
    struct text caption =
        text_copy(drawing->listed && graph->rows.count ? &graph->rows_caption : &graph->caption,
                  graph->nodes.count ? FACE_DIM : FACE_PLAIN);
    if (drawing->listed && caption.bytes.length)
        text_add(&caption, FACE_DIM, "\nListed, since a drawing would not be legible here.");
    if (drawing->lines.count && caption.bytes.length)
        vector_push(&drawing->lines, (struct text){.notation = graph->notation});
    text_wrap(&caption, width, 0, &drawing->lines);
    text_free(&caption);
    drawing->width = texts_width(&drawing->lines);
}

void line_drawing_free(struct line_drawing *drawing)
{
    texts_free(&drawing->lines);
    *drawing = (struct line_drawing){0};
}
