/* The HTML player: every step as a section of one page, and a script that shows one at a time. */

#include <ctype.h>
#include <string.h>

#include "base/embedded.h"
#include "export/image/render.h"
#include "export/page/page.h"
#include "view/describe.h"
#include "view/picture.h"

/* Layout takes time in the size of a graph, so a long run gets smaller pictures. */
enum { NODES_IN_ALL_PICTURES = 3000, FEWEST_NODES = 12, MOST_NODES = 60, DEEPEST_INDENT = 12 };
enum { STEPS_IN_A_BATCH = 16 };

/* An <img> keeps each picture's ids and styles to itself. */
static void add_data_url(struct buffer *out, const struct buffer *svg)
{
    const char *start = strstr(buffer_string(svg), "<svg");
    buffer_add(out, "data:image/svg+xml;charset=utf-8,");
    for (const char *at = start ? start : ""; *at; at++) {
        unsigned char c = (unsigned char)*at;
        if (c >= 0x80 || isalnum(c) || strchr(" -.,:=/()", c))
            buffer_add_char(out, *at);
        else
            buffer_format(out, "%%%02X", c);
    }
}

static enum view view_of(const struct table *table)
{
    return table_setting(table, "deps") && !table_setting(table, "dag") ? VIEW_DEPS : VIEW_DAG;
}

/* The pictures of some steps in a row, in which the nodes keep their places. */
struct batch {
    size_t first, count;
    struct buffer urls[STEPS_IN_A_BATCH];
};

static bool take_picture(void *context, size_t index, const struct buffer *svg,
                         struct diagnostic *error)
{
    struct batch *batch = context;
    (void)error;
    add_data_url(&batch->urls[index], svg);
    return true;
}

/* From that step on, until the search backtracks. */
static bool render_batch(struct batch *batch, struct trace *trace,
                         const struct view_options *display, const node_vector *steps, size_t first,
                         struct diagnostic *error)
{
    size_t nodes = NODES_IN_ALL_PICTURES / steps->count, count = 0;
    struct cut limits = {.max_nodes = nodes < FEWEST_NODES ? FEWEST_NODES
                                      : nodes > MOST_NODES ? MOST_NODES
                                                           : nodes};
    struct graph graphs[STEPS_IN_A_BATCH] = {0};
    for (size_t i = first; i < steps->count && count < STEPS_IN_A_BATCH; i++) {
        if (count && steps->at[i]->parent != steps->at[i - 1])
            break;
        trace_goto(trace, steps->at[i]);
        picture_build(&graphs[count++], view_of(trace_table(trace)), trace, display, &limits);
    }
    batch->first = first;
    batch->count = count;
    bool good = render_frames(graphs, count, "svg", take_picture, batch, error);
    while (count)
        graph_free(&graphs[--count]);
    return good;
}

/* The script shows the scene of one level, or else the chain. */
static void write_scenes(struct page *page, struct trace *trace)
{
    enum detail own = page->display.detail;
    for (enum detail each = DETAIL_STEPS; each <= DETAIL_FULL; each++) {
        page->display.detail = each;
        buffer_format(page->out, "<div class=\"%s\">\n", detail_names[each]);
        steps_write_step(page, trace);
        buffer_add(page->out, "</div>\n");
    }
    page->display.detail = own;
}

static void write_choices(struct page *page, struct trace *trace)
{
    const struct node *node = trace_cursor(trace);
    if (node->child_count < 2)
        return;
    buffer_add(page->out, "<ol class=\"choices\" aria-label=\"Alternatives\">\n");
    for (const struct node *child = node->children; child < node->children + node->child_count;
         child++) {
        describe_choice(&page->line, trace, &page->display, child);
        if (child->explored && (!page->request->fold || node_is_landmark(trace, child)))
            buffer_format(page->out, "<li><a href=\"#step-%u\">", child->number);
        else
            buffer_add(page->out, "<li><a>");
        html_add_text(page->out, &page->line);
        text_free(&page->line);
        buffer_add(page->out, "</a></li>\n");
    }
    buffer_add(page->out, "</ol>\n");
}

/* A step is indented by the choices and inner searches above it. */
static size_t indent_of(const struct node *node)
{
    size_t indent = node->parent ? node_inner_depth(node) : 0;
    for (; node->parent && indent < DEEPEST_INDENT; node = node->parent)
        indent += node->parent->child_count > 1;
    return indent;
}

static void add_tree_line(struct buffer *out, struct trace *trace,
                          const struct view_options *display)
{
    const struct node *node = trace_cursor(trace);
    struct text line = view_text(display);
    describe_label(&line, trace, display, node);
    text_add(&line, FACE_PLAIN, node->outcome ? "\n" : "");
    describe_leaf(&line, trace, display);
    buffer_format(
        out,
        "<li%s style=\"--indent: %zu\"><a href=\"#step-%u\"><span class=\"dim\">%.0u</span> <span>",
        node->parent && node->parent->child_count > 1 ? " class=\"branch\"" : "", indent_of(node),
        node->number, node->number);
    html_add_text(out, &line);
    buffer_add(out, "</span></a></li>\n");
    text_free(&line);
}

/* The nearest step above that is not folded away. */
static unsigned shown_above(const struct page *page, struct trace *trace, const struct node *node)
{
    node = node->parent ? node->parent : node;
    while (page->request->fold && node->parent && !node_is_landmark(trace, node))
        node = node->parent;
    return node->number;
}

bool player_write(struct page *page, struct trace *trace, struct diagnostic *error)
{
    struct buffer *out = page->out, tree = {0};
    node_vector nodes = {0};
    struct batch batch = {0};
    bool good = true;
    steps_choose(&nodes, page, trace);
    buffer_format(out, "%s<main data-detail=\"%s\">\n<div id=\"steps\" aria-live=\"polite\">\n",
                  embedded_find("src/export/player/controls.html")->text,
                  detail_names[page->display.detail]);
    chain_vector chain = {0};
    chain_build(&chain, trace, &page->display, &nodes);
    page_write_lines(page, LINES_CHAIN, &chain);
    for (size_t i = 0; i < nodes.count; i++) {
        struct node *node = nodes.at[i];
        if (good && i == batch.first + batch.count)
            good = render_batch(&batch, trace, &page->display, &nodes, i, error);
        trace_goto(trace, node);
        buffer_format(out, "<section id=\"step-%u\" data-parent=\"%u\"%s>\n<div class=\"scene\">\n",
                      node->number, shown_above(page, trace, node),
                      node->answer ? " data-answer" : "");
        write_scenes(page, trace);
        write_choices(page, trace);
        buffer_add(out, "</div>\n");
        if (i < batch.first + batch.count) {
            buffer_format(out,
                          "<figure><img loading=\"lazy\" alt=\"The %s view of step %u\" "
                          "src=\"%s\"></figure>\n",
                          view_names[view_of(trace_table(trace))], node->number,
                          buffer_string(&batch.urls[i - batch.first]));
            buffer_free(&batch.urls[i - batch.first]);
        }
        buffer_add(out, "</section>\n");
        add_tree_line(&tree, trace, &page->display);
    }
    buffer_format(out,
                  "</div>\n<nav id=\"tree\" aria-label=\"Search tree\">\n<h2>Search "
                  "tree</h2>\n<ol>\n%s</ol>\n</nav>\n</main>\n<footer>\n",
                  buffer_string(&tree));
    steps_write_ending(page, trace, &nodes);
    buffer_format(out, "</footer>\n<script>\n%s</script>\n",
                  embedded_find("src/export/player/player.js")->text);
    buffer_free(&tree);
    vector_free(&nodes);
    return good;
}
