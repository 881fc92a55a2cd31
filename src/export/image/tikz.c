/* Only TeX knows how wide a label is. Each is given room by an estimate, and shrinks to that room
 * if it needs more, so that labels never overlap. */
#include "export/image/render.h"

#include <math.h>

#include "base/unicode.h"
#include "export/image/theme.h"
#include "export/layout/layout.h"
#include "export/page/latex.h"

enum { LINE_HEIGHT = 12, LARGEST_PICTURE = 4000 };

/* TeX's lengths end at 16,383 points, so a larger picture is drawn at a smaller `scale`. */
struct writer {
    struct buffer *out;
    double scale;
};

static double estimate_width(const struct text *line)
{
    double width = 0;
    for (size_t at = 0; at < line->bytes.length;) {
        int c;
        at += unicode_next(line->bytes.bytes + at, line->bytes.length - at, &c);
        width += c >= 0x80 ? 9 : c >= 'A' && c <= 'Z' ? 8.2 : c <= ',' || c == '|' ? 3.3 : 5.4;
    }
    return width;
}

static struct area estimate(const struct text *label, double margin)
{
    text_vector lines = {0};
    struct area area = {0};
    text_wrap(label, SIZE_MAX, 0, &lines);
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

static void add_label(const struct writer *writer, const struct text *label, struct area area,
                      char alignment)
{
    text_vector lines = {0};
    text_wrap(label, SIZE_MAX, 0, &lines);
    buffer_add(writer->out, " at ");
    add_position(writer, area.x, area.y);
    buffer_format(writer->out, " {\\unistepfit{%.0fpt}{\\begin{tabular}{@{}%c@{}}", area.width,
                  alignment);
    for (size_t i = 0; i < lines.count; i++) {
        buffer_add(writer->out, i ? "\\\\\n    {" : "\n    {");
        latex_add_text(writer->out, &lines.at[i]);
        buffer_add(writer->out, "}");
    }
    buffer_add(writer->out, "\\end{tabular}}};\n");
    texts_free(&lines);
}

static void add_node(const struct writer *writer, const struct graph_node *node, struct area area)
{
    buffer_add(writer->out, "  \\node");
    if (node->shape != SHAPE_NOTE)
        buffer_format(writer->out,
                      "[ink%d, fill=unistepfill%d, rounded corners=4pt, %sminimum width=%.0fpt, "
                      "minimum height=%.0fpt]",
                      node->emphasis, node->emphasis, node->doubled ? "double, " : "", area.width,
                      area.height);
    add_label(writer, &node->label, (struct area){area.x, area.y, area.width - 4}, 'l');
    if (!node->numbered)
        return;
    buffer_add(writer->out, "  \\node[anchor=south west, text=black!60, font=\\scriptsize] at ");
    add_position(writer, area.x - area.width / 2, area.y + area.height / 2 + 2);
    buffer_format(writer->out, " {%zu};\n", node->number);
}

static void add_edge(const struct writer *writer, const struct graph_edge *edge,
                     const struct layout_edge *placed)
{
    static const char *const strokes[] = {"", ", dashed", ", dotted"};
    buffer_format(writer->out, "  \\draw[ink%d%s%s] ", edge->emphasis, strokes[edge->stroke],
                  edge->undirected ? "" : ", -stealth");
    for (size_t i = 0; i < placed->route.count; i += 3) {
        add_position(writer, placed->route.at[i].x, placed->route.at[i].y);
        buffer_add(writer->out, " -- ");
    }
    add_position(writer, placed->tip.x, placed->tip.y);
    buffer_add(writer->out, ";\n");
    if (!edge->label.bytes.length)
        return;
    buffer_add(writer->out, "  \\node[fill=white, font=\\footnotesize]");
    add_label(writer, &edge->label, placed->label, 'c');
}

static void begin_picture(const struct writer *writer)
{
    buffer_add(writer->out,
               "\\providecommand{\\unistepfit}[2]{{\\setbox0=\\hbox{#2}%\n"
               "  \\ifdim\\wd0>#1\\relax\\resizebox{#1}{!}{\\box0}\\else\\box0\\fi}}%\n");
    for (int i = EMPHASIS_NONE; i <= EMPHASIS_BAD; i++)
        buffer_format(
            writer->out,
            "\\definecolor{unistepline%d}{HTML}{%s}\\definecolor{unistepfill%d}{HTML}{%s}%%\n", i,
            theme_colours((enum emphasis)i)->line, i, theme_colours((enum emphasis)i)->fill);
    buffer_format(writer->out,
                  "\\setbox2=\\hbox{\\fontsize{10}{12}\\selectfont\n"
                  "\\begin{tikzpicture}[x=1pt, y=1pt, inner sep=0pt, nodes={scale=%.3f}",
                  writer->scale);
    for (int i = EMPHASIS_NONE; i <= EMPHASIS_BAD; i++)
        buffer_format(writer->out, ",\n    ink%d/.style={draw=unistepline%d, line width=%.2fpt}", i,
                      i, theme_colours((enum emphasis)i)->weight * 0.55 * writer->scale);
    buffer_add(writer->out, "]\n");
}

/* It shrinks to the line, and to most of the page. */
static void end_picture(struct buffer *out)
{
    buffer_add(out,
               "\\end{tikzpicture}}%\n"
               "\\ifdim\\wd2>\\linewidth\\setbox2=\\hbox{\\resizebox{\\linewidth}{!}{\\box2}}\\fi\n"
               "\\ifdim\\ht2>0.75\\textheight\n"
               "  \\setbox2=\\hbox{\\resizebox{!}{0.75\\textheight}{\\box2}}\\fi\n"
               "\\leavevmode\\box2\\par\\medskip\n");
}

static void write_picture(struct buffer *out, const struct graph *graph,
                          const struct layout *layout, bool fragment)
{
    struct writer writer = {out, fmin(1, LARGEST_PICTURE / fmax(layout->width, layout->height))};
    buffer_add(out, "% This picture needs TikZ (on Debian, the package texlive-pictures).\n");
    latex_begin(out, ",tikz", fragment);
    buffer_add(out, "\\begin{center}\n");
    if (!fragment) {
        latex_add_text(out, &graph->title);
        buffer_add(out, "\\par\\bigskip\n");
    }
    begin_picture(&writer);
    for (size_t i = 0; i < graph->edges.count; i++)
        add_edge(&writer, &graph->edges.at[i], &layout->edges.at[i]);
    for (size_t i = 0; i < graph->nodes.count; i++)
        add_node(&writer, &graph->nodes.at[i], layout->nodes.at[i].area);
    end_picture(out);
    text_vector lines = {0};
    text_wrap(&graph->caption, SIZE_MAX, 0, &lines);
    for (size_t i = 0; i < lines.count; i++) {
        buffer_add(out, "{\\footnotesize ");
        latex_add_text(out, &lines.at[i]);
        buffer_add(out, "\\par}\n");
    }
    texts_free(&lines);
    buffer_add(out, "\\end{center}\n");
    latex_end(out, fragment);
}

bool tikz_graph(struct buffer *out, const struct graph *graph, bool fragment,
                struct diagnostic *error)
{
    struct layout layout;
    layout_open(&layout, graph);
    layout.node_gap = 10;
    layout.rank_gap = 32;
    for (size_t i = 0; i < graph->nodes.count; i++)
        layout.nodes.at[i].area = estimate(&graph->nodes.at[i].label, 6);
    for (size_t i = 0; i < graph->edges.count; i++)
        layout.edges.at[i].label = estimate(&graph->edges.at[i].label, 1);
    bool good = layout_compute(&layout, error);
    if (good)
        write_picture(out, graph, &layout, fragment);
    layout_free(&layout);
    return good;
}
