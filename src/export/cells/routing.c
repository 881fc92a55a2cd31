/* A* search over the cells, where bends and crossings cost more than length. */
#include "export/cells/grid.h"

#include "base/memory.h"

enum {
    COST_STEP = 2,
    COST_BEND = 9,
    COST_CROSSING = 12,
    COST_NEAR_WORDS = 7,
    COST_ACROSS_FLOW = 5
};

/* In a cell, having entered it with this heading. */
struct pose {
    int x, y;
    enum heading heading;
};

typedef VECTOR(struct pose) pose_vector;
typedef VECTOR(uint32_t) id_vector;

struct search {
    const struct grid *grid;
    const struct connector *connector;
    uint32_t *costs, *came_from; /* by pose; 0 where it is not reached, or is a start */
    VECTOR(id_vector) queue;     /* by estimated total cost */
    size_t lowest;
};

static struct pose ahead(struct pose pose, enum heading heading)
{
    return (struct pose){pose.x + (heading == EAST) - (heading == WEST),
                         pose.y + (heading == SOUTH) - (heading == NORTH), heading};
}

static enum heading opposite(enum heading heading)
{
    return (enum heading)((heading + 2) % 4);
}

static int outside(int at, int start, int length)
{
    return at < start ? start - at : at >= start + length ? at - (start + length - 1) : 0;
}

static int distance_to(struct block block, struct pose pose)
{
    return outside(pose.x, block.left, block.width) + outside(pose.y, block.top, block.height);
}

static uint32_t id_of(const struct grid *grid, struct pose pose)
{
    return (uint32_t)(1 + (pose.y * grid->width + pose.x) * 4 + (int)pose.heading);
}

static struct pose pose_of(const struct grid *grid, uint32_t id)
{
    int place = (int)(id - 1) / 4;
    return (struct pose){place % grid->width, place / grid->width, (enum heading)((id - 1) % 4)};
}

static int straight(enum heading heading)
{
    return heading == NORTH || heading == SOUTH ? LINKS_VERTICAL : LINKS_HORIZONTAL;
}

/* A connector meets a node best in the middle of a side, and going with the flow. */
static int port_cost(const struct connector *connector, struct block block, struct pose pose,
                     int across_flow)
{
    int off_centre = straight(pose.heading) == LINKS_VERTICAL
                         ? abs(2 * (pose.x - block.left) + 1 - block.width)
                         : abs(2 * (pose.y - block.top) + 1 - block.height);
    int cost = off_centre < 2 ? 0 : off_centre < 8 ? 3 : 4;
    if (connector->keeps_left && straight(pose.heading) == LINKS_VERTICAL)
        cost = pose.x - block.left < 2 ? pose.x - block.left : 2;
    if (connector->sideways || pose.heading == connector->flow)
        return cost;
    return cost + (pose.heading == opposite(connector->flow) ? 3 * COST_ACROSS_FLOW : across_flow);
}

static bool arrives(const struct search *search, struct pose pose)
{
    return distance_to(search->connector->to, ahead(pose, pose.heading)) == 0;
}

static void reach(struct search *search, struct pose pose, uint32_t from, int cost)
{
    const struct cell *cell = grid_cell(search->grid, pose.x, pose.y);
    if (!cell)
        return;
    bool last = arrives(search, pose);
    if (cell->kind != CELL_FREE) {
        if (cell->kind != CELL_LINE || cell->crossed || cell->kept || !from || last ||
            cell->links != (LINKS_HORIZONTAL | LINKS_VERTICAL) - straight(pose.heading))
            return;
        cost += COST_CROSSING;
    }
    cost += last ? port_cost(search->connector, search->connector->to, pose, COST_ACROSS_FLOW)
            : from && cell->near_words ? COST_NEAR_WORDS
                                       : 0;
    uint32_t id = id_of(search->grid, pose),
             total = search->costs[from] + (uint32_t)cost + COST_STEP;
    if (search->costs[id] && search->costs[id] <= total)
        return;
    search->costs[id] = total;
    search->came_from[id] = from;
    size_t estimate = total + COST_STEP * (size_t)distance_to(search->connector->to, pose);
    vector_cover(&search->queue, estimate + 1);
    vector_push(&search->queue.at[estimate], id);
}

static void start_at_ports(struct search *search)
{
    struct block from = search->connector->from;
    for (int y = from.top; y < from.top + from.height; y++)
        for (int x = from.left; x < from.left + from.width; x++)
            for (int heading = NORTH; heading <= WEST; heading++) {
                struct pose port = ahead((struct pose){x, y}, (enum heading)heading);
                if (distance_to(from, port))
                    reach(search, port, 0, port_cost(search->connector, from, port, 2));
            }
}

static uint32_t find_end(struct search *search)
{
    while (search->lowest < search->queue.count) {
        if (!search->queue.at[search->lowest].count) {
            search->lowest++;
            continue;
        }
        uint32_t id = vector_pop(&search->queue.at[search->lowest]);
        struct pose pose = pose_of(search->grid, id);
        if (arrives(search, pose))
            return id;
        bool may_bend = grid_cell(search->grid, pose.x, pose.y)->kind == CELL_FREE;
        reach(search, ahead(pose, pose.heading), id, 0);
        for (unsigned turn = 1; may_bend && turn < 4; turn += 2)
            reach(search, ahead(pose, (enum heading)((pose.heading + turn) % 4)), id, COST_BEND);
    }
    return 0;
}

/* From the head back to the tail; empty if there is no way. */
static void find_path(const struct grid *grid, const struct connector *connector, pose_vector *path)
{
    size_t poses = 1 + 4 * (size_t)grid->width * (size_t)grid->height;
    struct search search = {grid, connector, allocate(poses, sizeof *search.costs),
                            allocate(poses, sizeof *search.came_from)};
    vector_reserve(&search.queue, 1);
    start_at_ports(&search);
    for (uint32_t id = find_end(&search); id; id = search.came_from[id])
        vector_push(path, pose_of(grid, id));
    for (size_t i = 0; i < search.queue.count; i++)
        vector_free(&search.queue.at[i]);
    vector_free(&search.queue);
    free(search.costs);
    free(search.came_from);
}

static void lay_path(struct grid *grid, const struct connector *connector, const pose_vector *path)
{
    struct cell *sample = NULL;
    for (size_t i = 0; i < path->count; i++) {
        struct pose pose = path->at[i];
        struct cell *cell = grid_cell(grid, pose.x, pose.y);
        int links = 1 << opposite(pose.heading) | 1 << (i ? path->at[i - 1].heading : pose.heading);
        bool crosses = cell->kind == CELL_LINE;
        grid->crossings += crosses && cell->pen != PEN_BORDER;
        if (!crosses || links == LINKS_VERTICAL || cell->pen == PEN_BORDER)
            *cell = (struct cell){CELL_LINE, (uint8_t)links, (uint8_t)connector->pen,
                                  (uint8_t)connector->face, .near_words = cell->near_words};
        cell->crossed = crosses;
        if (!i && !connector->undirected) {
            cell->kind = CELL_ARROW;
            cell->links = (uint8_t)pose.heading;
        } else if (!crosses &&
                   (links == LINKS_HORIZONTAL || (links == LINKS_VERTICAL && !sample))) {
            sample = cell;
        }
    }
    /* An arrowhead alone would not show what kind of line this is. */
    if (sample && (connector->undirected || connector->pen > PEN_HEAVY))
        sample->kept = true;
}

static bool is_plain_horizontal(const struct grid *grid, struct pose pose)
{
    const struct cell *cell = grid_cell(grid, pose.x, pose.y);
    return cell->kind == CELL_LINE && cell->links == LINKS_HORIZONTAL && !cell->crossed &&
           !cell->kept && !cell->near_words;
}

/* In a horizontal stretch of the line, as near to the head as may be. */
static bool label_in_line(struct grid *grid, const pose_vector *path, const struct text *label)
{
    size_t width = text_width(label), margin = width > 2, run = 0;
    for (size_t i = 0; i < path->count; i++) {
        run = is_plain_horizontal(grid, path->at[i]) ? run + 1 : 0;
        if (run < width + 2 * margin)
            continue;
        int one = path->at[i].x, other = path->at[i + 1 - run].x;
        grid_write(grid, (one < other ? one : other) + (int)margin, path->at[i].y, label);
        return true;
    }
    return false;
}

/* It needs a free cell at each end that does not touch its own line. */
static bool label_at(struct grid *grid, int x, int y, const struct text *label, int touching)
{
    int width = (int)text_width(label);
    for (int i = -1; i <= width; i++) {
        const struct cell *cell = grid_cell(grid, x + i, y);
        if (x + i != touching && (!cell || cell->kind != CELL_FREE))
            return false;
    }
    grid_write(grid, x, y, label);
    grid_cell(grid, x - 1, y)->near_words = grid_cell(grid, x + width, y)->near_words = true;
    return true;
}

static bool label_beside(struct grid *grid, const pose_vector *path, const struct text *label)
{
    int width = (int)text_width(label);
    for (size_t i = 0; i < path->count; i++) {
        struct pose at = path->at[i];
        if (straight(at.heading) == LINKS_VERTICAL &&
            (label_at(grid, at.x + 1, at.y, label, at.x) ||
             label_at(grid, at.x - width, at.y, label, at.x)))
            return true;
    }
    for (size_t i = 0; i < path->count; i++) {
        struct pose at = path->at[(i + path->count / 2) % path->count];
        if (straight(at.heading) == LINKS_HORIZONTAL &&
            (label_at(grid, at.x - width / 2, at.y - 1, label, -2) ||
             label_at(grid, at.x - width / 2, at.y + 1, label, -2)))
            return true;
    }
    return false;
}

/* It interrupts a vertical stretch, of which a cell stays above it and one below. */
static bool label_across(struct grid *grid, const pose_vector *path, const struct text *label)
{
    int width = (int)text_width(label);
    for (size_t i = 1; i + 1 < path->count; i++) {
        struct pose at = path->at[i];
        const struct cell *cell = grid_cell(grid, at.x, at.y);
        if (cell->links != LINKS_VERTICAL || cell->crossed ||
            !label_at(grid, at.x - width / 2, at.y, label, at.x))
            continue;
        grid_cell(grid, at.x, at.y - 1)->kept = grid_cell(grid, at.x, at.y + 1)->kept = true;
        return true;
    }
    return false;
}

bool connector_draw(struct grid *grid, const struct connector *connector)
{
    pose_vector path = {0};
    find_path(grid, connector, &path);
    lay_path(grid, connector, &path);
    bool good = path.count &&
                (!text_width(connector->label) || label_in_line(grid, &path, connector->label) ||
                 label_beside(grid, &path, connector->label) ||
                 label_across(grid, &path, connector->label));
    vector_free(&path);
    return good;
}
