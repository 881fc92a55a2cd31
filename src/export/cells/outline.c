#include "export/cells/outline.h"

#include <string.h>

#include "base/memory.h"

enum { NARROWEST_BODY = 24 };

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

/* The marks of a scene's rows. */
static const char *mark_for(enum emphasis emphasis, enum notation notation)
{
    if (emphasis == EMPHASIS_BAD)
        return notation == NOTATION_ASCII ? "!" : "✗";
    return emphasis == EMPHASIS_MATCHED ? "•" : emphasis == EMPHASIS_NEW ? "+" : "";
}

/* A box that fails says so in its label. */
static const char *mark_of(const struct graph_node *node)
{
    bool says_so = node->emphasis == EMPHASIS_BAD && node->shape == SHAPE_BOX;
    return says_so ? "" : mark_for(node->emphasis, node->label.notation);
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

struct lister {
    struct line_drawing *drawing;
    const struct graph *graph;
    size_t width;
    int focus_rank;
};

/* The body, wrapped, with `first` before its first line and `others` before the rest. */
static void add_lines(struct lister *lister, const struct text *first, const struct text *others,
                      const struct text *body, enum emphasis emphasis)
{
    size_t indent = text_width(first);
    text_vector lines = {0};
    if (outline_focus_rank(emphasis) > lister->focus_rank) {
        lister->focus_rank = outline_focus_rank(emphasis);
        lister->drawing->focus_line = lister->drawing->lines.count;
    }
    text_wrap(body,
              lister->width > indent + NARROWEST_BODY ? lister->width - indent : NARROWEST_BODY, 2,
              &lines);
    for (size_t i = 0; i < lines.count || i == 0; i++) {
        struct text line = text_copy(i ? others : first, FACE_PLAIN);
        if (lines.count) {
            text_pad(&line, indent);
            text_append(&line, FACE_PLAIN, &lines.at[i]);
        }
        vector_push(&lister->drawing->lines, line);
    }
    texts_free(&lines);
}

/* On one line, with a dot where a line ends that does not go on in the next. */
static void add_flat(struct text *line, const struct text *text)
{
    const char *bytes = text_string(text), *dot = line->notation == NOTATION_ASCII ? "; " : " · ";
    for (size_t start = 0; start < text->bytes.length;) {
        size_t end = start + strcspn(bytes + start, "\n"), indent = strspn(bytes + start, " ");
        text_add(line, FACE_DIM,
                 !start || (indent && start > 1 && bytes[start - 2] == ' ') ? ""
                 : indent                                                   ? " "
                                                                            : dot);
        text_add_part(line, FACE_PLAIN, text, start + indent, end);
        start = end + 1;
    }
}

/* The heads make a column, except those that are too long for one. */
static void list_rows(struct lister *lister, const struct graph *table)
{
    struct text none = {.notation = table->notation};
    size_t column = 0;
    for (size_t i = 0; i < table->rows.count; i++) {
        size_t width = text_width(&table->rows.at[i].head);
        column = width > column && width <= lister->width / 2 ? width : column;
    }
    for (size_t i = 0; i < table->rows.count; i++) {
        const struct graph_row *row = &table->rows.at[i];
        struct text lead = none, body = none;
        if (text_width(&row->head) > column)
            add_lines(lister, &none, &none, &row->head, row->emphasis);
        else
            text_append(&lead, FACE_PLAIN, &row->head);
        text_pad(&lead, column + 1);
        text_add(&lead, outline_face(row->emphasis), mark_for(row->emphasis, table->notation));
        text_pad(&lead, column + 3);
        add_flat(&body, &row->body);
        if (body.bytes.length || text_width(&row->head) <= column)
            add_lines(lister, &lead, &none, &body, row->emphasis);
        text_free(&lead);
        text_free(&body);
    }
}

static void add_arrow(struct text *line, const struct graph_edge *edge)
{
    static const char *const strokes[2][3] = {{"-", "~", "."}, {"─", "╌", "┈"}};
    const char *stroke = strokes[line->notation == NOTATION_UNICODE][edge->stroke];
    const char *space = text_width(&edge->label) > 1 ? " " : "";
    unsigned face = outline_face(edge->emphasis);
    text_format(line, face, "%s%s", stroke, space);
    outline_add_joined(line, face, &edge->label);
    text_format(line, face, "%s%s%s ", space, stroke, edge->undirected ? stroke : "▶");
}

/* Elsewhere than in its own row, a node goes by the first line of its label. */
static void add_name(struct text *line, const struct graph_node *node)
{
    text_add_part(line, FACE_PLAIN, &node->label, 0, strcspn(text_string(&node->label), "\n"));
}

static void add_head(struct text *head, const struct graph_node *node)
{
    const char *mark = mark_of(node);
    text_add(head, outline_face(node->emphasis), *mark ? mark : " ");
    text_add(head, FACE_PLAIN, node->doubled ? "[[" : "");
    add_flat(head, &node->label);
    text_add(head, FACE_PLAIN, node->doubled ? "]]" : "");
}

/* A row for each edge, under the node that it leaves, and then one for each group. */
static void list_edges(struct lister *lister)
{
    const struct graph *graph = lister->graph;
    struct graph table;
    graph_open(&table, graph->notation);
    for (size_t i = 0; i < graph->nodes.count; i++) {
        struct graph_row *row = graph_add_row(&table, EMPHASIS_NONE);
        add_head(&row->head, &graph->nodes.at[i]);
        for (size_t k = 0; k < graph->edges.count; k++) {
            const struct graph_edge *edge = &graph->edges.at[k];
            if (edge->from != i)
                continue;
            row = row->body.bytes.length ? graph_add_row(&table, EMPHASIS_NONE) : row;
            row->emphasis = edge->emphasis;
            add_arrow(&row->body, edge);
            add_name(&row->body, &graph->nodes.at[edge->to]);
        }
    }
    for (size_t group = 1; group <= graph->groups.count; group++) {
        struct graph_row *row = graph_add_row(&table, graph->groups.at[group - 1].emphasis);
        text_add(&row->head, FACE_DIM, " boxed");
        for (size_t i = 0; i < graph->nodes.count; i++)
            if (graph->nodes.at[i].group == group) {
                text_add(&row->body, FACE_PLAIN, row->body.bytes.length ? ", " : "");
                add_name(&row->body, &graph->nodes.at[i]);
            }
    }
    list_rows(lister, &table);
    graph_free(&table);
}

/* Edge i leads to node i + 1, as in a search that is drawn depth first. */
static bool is_tree_in_order(const struct graph *graph)
{
    size_t *path = allocate(graph->nodes.count, sizeof *path), depth = 1;
    bool tree = graph->ordered && graph->edges.count + 1 == graph->nodes.count;
    for (size_t i = 0; tree && i < graph->edges.count; i++) {
        while (depth && path[depth - 1] != graph->edges.at[i].from)
            depth--;
        tree = depth && graph->edges.at[i].to == i + 1;
        path[depth++] = i + 1;
    }
    free(path);
    return tree;
}

static void list_state(struct lister *lister, const struct text *lead,
                       const struct graph_node *node)
{
    struct text body = {.notation = lead->notation};
    if (node->numbered)
        text_format(&body, FACE_DIM, "%zu: ", node->number);
    text_add(&body, FACE_PLAIN, node->doubled ? "[[" : "");
    add_flat(&body, &node->label);
    text_add(&body, FACE_PLAIN, node->doubled ? "]]" : "");
    add_lines(lister, lead, lead, &body, node->emphasis);
    text_free(&body);
}

/* Each edge's label has a line, with its node below. Only a choice indents. */
static void list_tree(struct lister *lister)
{
    static const char *const guides[2][4] = {{"| ", "+-", "`-", "v "}, {"│ ", "├ ", "╰ ", "↓ "}};
    const struct graph *graph = lister->graph;
    const char *const *guide = guides[graph->notation == NOTATION_UNICODE];
    size_t *children = allocate(graph->nodes.count, sizeof *children);
    size_t *listed = allocate(graph->nodes.count, sizeof *listed);
    text_vector leads = {0}; /* by node */
    for (size_t i = 0; i < graph->edges.count; i++)
        children[graph->edges.at[i].from]++;
    vector_push(&leads, (struct text){.notation = graph->notation});
    list_state(lister, leads.at, graph->nodes.at);
    for (size_t i = 0; i < graph->edges.count; i++) {
        const struct graph_edge *edge = &graph->edges.at[i];
        bool only = children[edge->from] == 1, last = ++listed[edge->from] == children[edge->from];
        struct text first = text_copy(&leads.at[edge->from], FACE_PLAIN),
                    below = text_copy(&first, FACE_PLAIN), words = {.notation = graph->notation};
        text_add(&first, FACE_DIM, guide[only ? 3 : last ? 2 : 1]);
        text_add(&below, FACE_DIM, only ? "" : last ? "  " : guide[0]);
        if (edge->stroke == STROKE_DASHED)
            text_add(&words, FACE_DIM, graph->notation == NOTATION_UNICODE ? "╌╌ " : "~~ ");
        bool has_line = edge->label.bytes.length > 0;
        add_flat(&words, has_line ? &edge->label : &graph->nodes.at[edge->to].label);
        add_lines(lister, &first, &below, &words, edge->emphasis);
        if (has_line)
            list_state(lister, &below, &graph->nodes.at[edge->to]);
        if (graph->focus == edge->to + 1)
            lister->drawing->focus_line = lister->drawing->lines.count - 1;
        vector_push(&leads, below);
        text_free(&first);
        text_free(&words);
    }
    texts_free(&leads);
    free(children);
    free(listed);
}

void outline_graph(struct line_drawing *drawing, const struct graph *graph, size_t width)
{
    struct lister lister = {drawing, graph, width};
    if (graph->rows.count)
        list_rows(&lister, graph);
    else if (is_tree_in_order(graph))
        list_tree(&lister);
    else
        list_edges(&lister);
}
