/* Only TeX knows how wide a label is. Each is given room by an estimate, and shrinks to that room
 * if it needs more, so that labels never overlap. */
#include "export/image/render.h"

#include <math.h>

#include "base/unicode.h"
#include "export/image/theme.h"
#include "export/layout/layout.h"
#include "export/page/latex.h"

enum {
    LINE_HEIGHT = 12,
    SMALLEST_NODE = 20,
    WIDEST_FLOATING_LABEL = 12,
    LARGEST_PICTURE = 4000,
    LONG_CAPTION = 240
};

/* TeX's lengths end at 16,383 points, so a larger picture is drawn at a smaller `scale`. */
struct writer {
    struct buffer *out;
    double scale;
    bool grows;
};

static double estimate_width(const struct text *line)
{
    double width = 0;
    for (size_t at = 0; at < line->bytes.length;) {
        int c;
        at += unicode_next(line->bytes.bytes + at, line->bytes.length - at, &c);
        width += c >= 0x80 ? 10 : c >= 'A' && c <= 'Z' ? 8.2 : c <= ',' || c == '|' ? 3.3 : 5.4;
    }
    return width;
}

static struct area estimate(const struct text *label, struct label_style style, double margin)
{
    text_vector lines = {0};
    struct area area = {0};
    theme_wrap(label, style, &lines);
    for (size_t i = 0; i < lines.count; i++)
        area.width = fmax(area.width, estimate_width(&lines.at[i]) + 2 * margin);
    area.height = lines.count ? (double)lines.count * LINE_HEIGHT + margin : 0;
    texts_free(&lines);
    return area;
}

static void add_position(const struct writer *writer, double x, double y)
{
    buffer_format(writer->out, "(%.1f,%.1f)", x * writer->scale, y * writer->scale);
}

static void add_label(const struct writer *writer, const struct text *label,
                      struct label_style style, struct area area)
{
    text_vector lines = {0};
    theme_wrap(label, style, &lines);
    if (!lines.count)
        return;
    buffer_format(writer->out, "  \\node%s at ",
                  style.kind == LABEL_EDGE    ? "[fill=white, font=\\fontsize{9}{11}\\selectfont]"
                  : style.kind == LABEL_GROUP ? "[font=\\fontsize{8}{10}\\selectfont]"
                                              : "");
    add_position(writer, area.x, area.y);
    /* A macro would be shorter, but a beamer frame cannot define one with parameters. */
    buffer_format(writer->out,
                  " {\\resizebox{\\ifdim\\width>%.0fpt "
                  "%.0fpt\\else\\width\\fi}{!}{\\begin{tabular}{@{}%c@{}}",
                  area.width, area.width, style.kind == LABEL_BOX ? 'l' : 'c');
    for (size_t i = 0; i < lines.count; i++) {
        buffer_add(writer->out, i ? "\\\\\n    {" : "\n    {");
        buffer_add(writer->out, text_string(&lines.at[i])[0] == ' ' ? "\\quad" : "");
        latex_add_text(writer->out, &lines.at[i]);
        buffer_add(writer->out, "}");
    }
    buffer_add(writer->out, "\\end{tabular}}};\n");
    texts_free(&lines);
}

static void add_rectangle(const struct writer *writer, struct area area)
{
    add_position(writer, area.x - area.width / 2, area.y - area.height / 2);
    buffer_add(writer->out, " rectangle ");
    add_position(writer, area.x + area.width / 2, area.y + area.height / 2);
    buffer_add(writer->out, ";\n");
}

static void add_outline(const struct writer *writer, const struct graph_node *node,
                        const struct layout_node *placed)
{
    buffer_format(writer->out, "  \\draw[ink%d, fill=unistepfill%d%s%s] ", node->emphasis,
                  node->emphasis, placed->round || node->shape == SHAPE_VARIABLE ? "" : ", soft",
                  node->doubled ? ", double, double distance=1.2pt" : "");
    if (!placed->round) {
        add_rectangle(writer, placed->area);
        return;
    }
    add_position(writer, placed->area.x, placed->area.y);
    buffer_format(writer->out, " ellipse (%.1fpt and %.1fpt);\n",
                  placed->area.width / 2 * writer->scale, placed->area.height / 2 * writer->scale);
}

static void add_node(const struct writer *writer, const struct graph_node *node,
                     const struct layout_node *placed)
{
    struct area area = placed->area;
    struct text tag = theme_tag(node);
    if (node->shape != SHAPE_NOTE)
        add_outline(writer, node, placed);
    add_label(writer, &node->label, theme_node_style(node),
              (struct area){area.x, area.y, area.width - 4});
    if (tag.bytes.length) {
        buffer_add(writer->out, "  \\node[font=\\fontsize{7}{8}\\selectfont] at ");
        add_position(writer, area.x - area.width / 2 + (placed->round ? 0 : 4),
                     area.y + area.height / 2 + (placed->round ? 0 : 5));
        buffer_add(writer->out, " {");
        latex_add_text(writer->out, &tag);
        buffer_add(writer->out, "};\n");
    }
    text_free(&tag);
}

static void add_group(const struct writer *writer, const struct graph_group *group,
                      const struct layout_group *placed)
{
    buffer_format(writer->out, "  \\draw[ink%d, fill=black!5, soft] ",
                  group->emphasis ? group->emphasis : EMPHASIS_DIM);
    add_rectangle(writer, placed->area);
    add_label(writer, &group->label, (struct label_style){LABEL_GROUP}, placed->label);
}

static void add_edge(const struct writer *writer, const struct graph_edge *edge,
                     const struct layout_edge *placed)
{
    static const char *const strokes[] = {"", ", dashed", ", dotted"};
    static const char *const joints[] = {" .. ", " .. controls ", " and "};
    buffer_format(writer->out, "  \\draw[ink%d%s%s] ", edge->emphasis, strokes[edge->stroke],
                  edge->undirected ? "" : ", -stealth");
    for (size_t i = 0; i < placed->route.count; i++) {
        buffer_add(writer->out, i ? joints[i % 3] : "");
        add_position(writer, placed->route.at[i].x, placed->route.at[i].y);
    }
    if (!edge->undirected) {
        buffer_add(writer->out, " -- ");
        add_position(writer, placed->tip.x, placed->tip.y);
    }
    buffer_add(writer->out, ";\n");
}

static void begin_picture(const struct writer *writer)
{
    for (int i = EMPHASIS_NONE; i <= EMPHASIS_BAD; i++)
        buffer_format(
            writer->out,
            "\\definecolor{unistepline%d}{HTML}{%s}\\definecolor{unistepfill%d}{HTML}{%s}%%\n", i,
            theme_colours((enum emphasis)i)->line, i, theme_colours((enum emphasis)i)->fill);
    buffer_format(writer->out,
                  "\\setbox2=\\hbox{\\fontsize{10}{12}\\selectfont\n"
                  "\\begin{tikzpicture}[x=1pt, y=1pt, inner sep=0pt, nodes={scale=%.3f},\n"
                  "    soft/.style={rounded corners=%.1fpt}",
                  writer->scale, 4 * writer->scale);
    for (int i = EMPHASIS_NONE; i <= EMPHASIS_BAD; i++)
        buffer_format(writer->out, ",\n    ink%d/.style={draw=unistepline%d, line width=%.2fpt}", i,
                      i, theme_colours((enum emphasis)i)->weight * 0.55 * writer->scale);
    buffer_add(writer->out, "]\n");
}

/* The caption goes into box 4, so that the picture can leave room for it. */
static void set_caption(struct buffer *out, const struct text *caption)
{
    text_vector lines = {0};
    text_wrap(caption, SIZE_MAX, 0, &lines);
    buffer_add(out, "\\setbox4=\\vbox{\\hsize=\\linewidth\\scriptsize\\centering\n");
    if (caption->bytes.length > LONG_CAPTION)
        buffer_add(out, "  \\ifdim\\textheight<12cm\\tiny\\fi % on a slide\n");
    for (size_t i = 0; i < lines.count; i++) {
        buffer_add(out, "  ");
        latex_add_text(out, &lines.at[i]);
        buffer_add(out, "\\par\n");
    }
    buffer_add(out, "}%\n");
    texts_free(&lines);
}

/* It shrinks to the line, and to what a slide's title and the caption leave of the page. */
static void end_picture(struct buffer *out)
{
    buffer_add(out,
               "\\end{tikzpicture}}%\n"
               "\\ifdim\\wd2>\\linewidth\\setbox2=\\hbox{\\resizebox{\\linewidth}{!}{\\box2}}\\fi\n"
               "\\dimen2=\\dimexpr0.78\\textheight-\\ht4\\relax\n"
               "\\ifdim\\dimen2<0.3\\textheight\\dimen2=0.3\\textheight\\fi\n"
               "\\ifdim\\ht2>\\dimen2 \\setbox2=\\hbox{\\resizebox{!}{\\the\\dimen2}{\\box2}}\\fi\n"
               "\\leavevmode\\box2\\par\\medskip\n");
}

/* On a slide, what follows appears with the node at that place. */
static void begin_overlay(const struct writer *writer, size_t place)
{
    if (writer->grows)
        buffer_format(writer->out, "  \\visible<%zu->{\n", place + 1);
}

static void end_overlay(const struct writer *writer)
{
    buffer_add(writer->out, writer->grows ? "  }\n" : "");
}

static void add_picture(struct buffer *out, const struct graph *graph, const struct layout *layout,
                        bool grows)
{
    struct writer writer = {out, fmin(1, LARGEST_PICTURE / fmax(layout->width, layout->height)),
                            grows};
    begin_picture(&writer);
    for (size_t i = 0; i < graph->groups.count; i++)
        add_group(&writer, &graph->groups.at[i], &layout->groups.at[i]);
    for (size_t i = 0; i < graph->edges.count; i++) {
        begin_overlay(&writer, graph->edges.at[i].to);
        add_edge(&writer, &graph->edges.at[i], &layout->edges.at[i]);
        end_overlay(&writer);
    }
    for (size_t i = 0; i < graph->edges.count; i++) {
        begin_overlay(&writer, graph->edges.at[i].to);
        add_label(&writer, &graph->edges.at[i].label, (struct label_style){LABEL_EDGE},
                  layout->edges.at[i].label);
        end_overlay(&writer);
    }
    for (size_t i = 0; i < graph->nodes.count; i++) {
        begin_overlay(&writer, i);
        add_node(&writer, &graph->nodes.at[i], &layout->nodes.at[i]);
        end_overlay(&writer);
    }
    end_picture(out);
}

typedef void figure_writer(struct buffer *out, const struct graph *graph,
                           const struct layout *layout, bool fragment);

static void write_slide(struct buffer *out, const struct graph *graph, const struct layout *layout,
                        bool fragment)
{
    buffer_add(out, fragment
                        ? "% Made by unistep: a frame for beamer. It needs \\usepackage{tikz}\n"
                        : "% Made by unistep.\n\\documentclass[aspectratio=169]{beamer}\n"
                          "\\usepackage{tikz}\n\\usefonttheme[onlymath]{serif}\n"
                          "\\setbeamertemplate{navigation symbols}{}\n\\begin{document}\n");
    buffer_add(out, "\\begin{frame}\n");
    if (graph->title.bytes.length) {
        buffer_add(out, "\\frametitle{");
        latex_add_text(out, &graph->title);
        buffer_add(out, "}\n");
    }
    buffer_add(out, "\\centering\n");
    set_caption(out, &graph->caption);
    if (graph->nodes.count)
        add_picture(out, graph, layout, true);
    buffer_add(out, "\\leavevmode\\box4\n\\end{frame}\n");
    latex_end(out, fragment);
}

static void write_figure(struct buffer *out, const struct graph *graph, const struct layout *layout,
                         bool fragment)
{
    buffer_add(out, "% This picture needs TikZ (on Debian, the package texlive-pictures).\n");
    latex_begin(out, ",tikz", fragment);
    buffer_add(out, fragment ? "\\begin{center}\n" : "\\pagestyle{empty}\n\\begin{center}\n");
    if (!fragment && graph->title.bytes.length) {
        latex_add_text(out, &graph->title);
        buffer_add(out, "\\par\\bigskip\n");
    }
    set_caption(out, &graph->caption);
    if (graph->nodes.count)
        add_picture(out, graph, layout, false);
    buffer_add(out, "\\leavevmode\\box4\n\\end{center}\n");
    latex_end(out, fragment);
}

static void size_node(struct layout_node *placed, const struct graph_node *node)
{
    struct area *area = &placed->area;
    placed->round = theme_is_round(node);
    *area = estimate(&node->label, theme_node_style(node), 6);
    area->width = fmax(area->width, SMALLEST_NODE);
    area->height = fmax(area->height, SMALLEST_NODE);
}

static bool lay_out(figure_writer *write, struct buffer *out, const struct graph *graph,
                    bool fragment, struct diagnostic *error)
{
    struct layout layout;
    layout_open(&layout, graph);
    bool tangled = layout_is_dense(&layout);
    layout.node_gap = tangled ? 28 : 14;
    layout.rank_gap = tangled ? 36 : 30;
    layout.group_margin = 6;
    for (size_t i = 0; i < graph->nodes.count; i++)
        size_node(&layout.nodes.at[i], &graph->nodes.at[i]);
    for (size_t i = 0; i < graph->edges.count; i++) {
        struct layout_edge *edge = &layout.edges.at[i];
        edge->label = estimate(&graph->edges.at[i].label, (struct label_style){LABEL_EDGE}, 1);
        edge->label_floats = edge->label.width > 0 && edge->label.width <= WIDEST_FLOATING_LABEL;
    }
    for (size_t i = 0; i < graph->groups.count; i++)
        layout.groups.at[i].label =
            estimate(&graph->groups.at[i].label, (struct label_style){LABEL_GROUP}, 0);
    bool good = !graph->nodes.count || layout_compute(&layout, error);
    if (good) {
        layout_place_floating_labels(&layout);
        write(out, graph, &layout, fragment);
    }
    layout_free(&layout);
    return good;
}

bool tikz_graph(struct buffer *out, const struct graph *graph, bool fragment,
                struct diagnostic *error)
{
    return lay_out(write_figure, out, graph, fragment, error);
}

bool tikz_slide(struct buffer *out, const struct graph *graph, bool fragment,
                struct diagnostic *error)
{
    return lay_out(write_slide, out, graph, fragment, error);
}
