#include "export/cells/outline.h"

#include "base/memory.h"

enum { DEEPEST_INDENT = 12 };

unsigned outline_face(enum emphasis emphasis)
{
    static const unsigned faces[] = {[EMPHASIS_DIM] = FACE_DIM,
                                     [EMPHASIS_MATCHED] = FACE_MARK,
                                     [EMPHASIS_NEW] = FACE_GOOD | FACE_STRONG,
                                     [EMPHASIS_GOOD] = FACE_GOOD,
                                     [EMPHASIS_BAD] = FACE_BAD | FACE_STRONG};
    return faces[emphasis];
}

int outline_focus_rank(enum emphasis emphasis)
{
    return emphasis > EMPHASIS_DIM ? (int)emphasis : 0;
}

void outline_add_joined(struct text *line, unsigned face, const struct text *text)
{
    size_t start = line->bytes.length;
    text_append(line, face, text);
    for (size_t i = start; i < line->bytes.length; i++)
        if (line->bytes.bytes[i] == '\n')
            line->bytes.bytes[i] = ' ';
}

static const char *bracket(const struct graph_node *node, size_t line, size_t lines, bool closing)
{
    static const char *const tall[][2] = {{"⎡", "⎤"}, {"⎢", "⎥"}, {"⎣", "⎦"}};
    if (node->shape == SHAPE_NOTE ||
        (node->shape == SHAPE_VARIABLE && !node->doubled && lines == 1))
        return " ";
    if (lines > 1 && node->label.notation == NOTATION_UNICODE)
        return tall[line == 0 ? 0 : line + 1 < lines ? 1 : 2][closing];
    if (node->shape == SHAPE_SYMBOL)
        return closing ? ")" : "(";
    return closing ? "]" : "[";
}

/* The marks of a scene's rows. A box that fails says so in its label. */
static const char *mark_of(const struct graph_node *node)
{
    if (node->emphasis == EMPHASIS_BAD && node->shape != SHAPE_BOX)
        return node->label.notation == NOTATION_ASCII ? "!" : "✗";
    return node->emphasis == EMPHASIS_MATCHED ? "•" : node->emphasis == EMPHASIS_NEW ? "+" : "";
}

void outline_node(text_vector *lines, const struct graph_node *node, size_t columns)
{
    unsigned face = outline_face(node->emphasis);
    struct text label = {.notation = node->label.notation};
    text_vector rows = {0};
    if (node->numbered)
        text_format(&label, FACE_DIM, "%zu: ", node->number);
    text_append(&label, node->shape == SHAPE_BOX ? face & FACE_DIM : face, &node->label);
    text_add(&label, FACE_PLAIN, label.bytes.length ? "" : " ");
    text_wrap(&label, columns, 1, &rows);
    size_t widest = texts_width(&rows);
    const char *mark = mark_of(node);
    for (size_t i = 0; i < rows.count; i++) {
        struct text line = {.notation = label.notation};
        const char *opening = bracket(node, i, rows.count, false);
        bool bare = *opening == ' ';
        text_add(&line, i || !*mark ? FACE_PLAIN : face,
                 *mark && !i     ? mark
                 : *mark || bare ? " "
                                 : "");
        for (int k = 0; !bare && k <= node->doubled; k++)
            text_add(&line, face, opening);
        size_t end = text_width(&line) + widest;
        text_append(&line, FACE_PLAIN, &rows.at[i]);
        text_pad(&line, end);
        for (int k = 0; k <= node->doubled; k++)
            text_add(&line, bare ? FACE_PLAIN : face, bracket(node, i, rows.count, true));
        vector_push(lines, line);
    }
    texts_free(&rows);
    text_free(&label);
}

/* Groups are named by letters, since digits already number the arguments. */
void outline_name_group(struct text *line, size_t group)
{
    text_add(line, FACE_DIM, "#");
    for (; group; group = (group - 1) / 26)
        text_format(line, FACE_DIM, "%c", (char)('a' + (group - 1) % 26));
}

void outline_add_tag(text_vector *lines, size_t group)
{
    for (size_t i = 0; i < lines->count; i++)
        if (i)
            text_pad(&lines->at[i], text_width(lines->at));
        else
            outline_name_group(lines->at, group);
}

struct entry {
    size_t first_edge, last_edge; /* 1 + a place in `edges`, or 0 */
    size_t parents;
    size_t name; /* a node that is met again is called @name */
    bool listed;
};

struct lister {
    struct line_drawing *drawing;
    const struct graph *graph;
    struct entry *entries;
    size_t *next_edges; /* like first_edge, for each edge */
    size_t names;
    int focus_rank;
};

static void add_arrow(struct text *line, const struct graph_edge *edge)
{
    static const char *const strokes[2][3] = {{"-", "~", "."}, {"─", "╌", "┈"}};
    const char *stroke = strokes[line->notation == NOTATION_UNICODE][edge->stroke];
    unsigned face = outline_face(edge->emphasis);
    text_add(line, face, stroke);
    outline_add_joined(line, face, &edge->label);
    text_format(line, face, "%s%s ", stroke, edge->undirected ? stroke : "▶");
}

static void list_node(struct lister *lister, const struct graph_edge *edge, size_t place,
                      size_t depth)
{
    const struct graph_node *node = &lister->graph->nodes.at[place];
    struct entry *entry = &lister->entries[place];
    struct text line = {.notation = lister->graph->notation};
    text_vector rows = {0};
    text_pad(&line, 2 * (depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT));
    if (depth > DEEPEST_INDENT)
        text_format(&line, FACE_DIM, "level %zu ", depth);
    if (edge)
        add_arrow(&line, edge);
    struct graph_node flat = *node;
    flat.label = (struct text){.notation = line.notation};
    outline_add_joined(&flat.label, FACE_PLAIN, &node->label);
    outline_node(&rows, &flat, text_width(&flat.label) + 32);
    if (node->group)
        outline_add_tag(&rows, node->group);
    if (rows.count)
        text_append(&line, FACE_PLAIN, &rows.at[0]);
    if (!entry->listed && entry->parents > (edge != NULL))
        entry->name = ++lister->names;
    if (entry->name)
        text_format(&line, FACE_DIM, entry->listed ? " see @%zu" : " @%zu", entry->name);

    if (outline_focus_rank(node->emphasis) > lister->focus_rank) {
        lister->focus_rank = outline_focus_rank(node->emphasis);
        lister->drawing->focus_line = lister->drawing->lines.count;
    }
    entry->listed = true;
    vector_push(&lister->drawing->lines, line);
    text_free(&flat.label);
    texts_free(&rows);
}

static void list_from(struct lister *lister, size_t root)
{
    VECTOR(size_t) path = {0}; /* at each level, the edge to follow next */
    list_node(lister, NULL, root, 0);
    vector_push(&path, lister->entries[root].first_edge);
    while (path.count) {
        size_t next = vector_last(&path);
        if (!next) {
            path.count--;
            continue;
        }
        const struct graph_edge *edge = &lister->graph->edges.at[next - 1];
        bool again = lister->entries[edge->to].listed;
        vector_last(&path) = lister->next_edges[next - 1];
        list_node(lister, edge, edge->to, path.count);
        if (!again)
            vector_push(&path, lister->entries[edge->to].first_edge);
    }
    vector_free(&path);
}

void outline_graph(struct line_drawing *drawing, const struct graph *graph)
{
    struct lister lister = {drawing, graph,
                            allocate(graph->nodes.count + 1, sizeof *lister.entries),
                            allocate(graph->edges.count + 1, sizeof *lister.next_edges)};
    for (size_t i = 0; i < graph->edges.count; i++) {
        struct entry *from = &lister.entries[graph->edges.at[i].from];
        *(from->last_edge ? &lister.next_edges[from->last_edge - 1] : &from->first_edge) = i + 1;
        from->last_edge = i + 1;
        lister.entries[graph->edges.at[i].to].parents++;
    }
    for (int in_cycles = 0; in_cycles < 2; in_cycles++)
        for (size_t i = 0; i < graph->nodes.count; i++)
            if (!lister.entries[i].listed && (in_cycles || !lister.entries[i].parents))
                list_from(&lister, i);
    free(lister.entries);
    free(lister.next_edges);
}
