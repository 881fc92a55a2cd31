/* Graphs in the terminal. The property test reads each drawing back, as an eye would. */
#include "support/support.h"

#include <string.h>

#include "base/random.h"
#include "base/unicode.h"
#include "export/line_drawing.h"

enum { PANE_WIDTH = 76, PANE_HEIGHT = 14, SIDE = 400, LETTERS = 9 };

/* A node for each letter, and an edge for each triple such as "fg1" or "fg-". */
static void build(struct graph *graph, enum notation notation, const char *nodes, const char *edges)
{
    graph_open(graph, notation);
    graph->ordered = true;
    for (const char *name = nodes; *name; name++) {
        size_t place = graph_add_node(graph, (uint64_t)*name, SHAPE_SYMBOL);
        text_format(&graph->nodes.at[place].label, FACE_PLAIN, "%c", *name);
    }
    for (const char *at = edges; *at; at += 3 + (at[3] == ' ')) {
        struct graph_edge *edge = graph_add_edge(graph, graph_find(graph, (uint64_t)at[0]),
                                                 graph_find(graph, (uint64_t)at[1]));
        if (at[2] != '-')
            text_format(&edge->label, FACE_PLAIN, "%c", at[2]);
    }
}

static size_t occurrences(const struct line_drawing *drawing, const char *words)
{
    size_t count = 0;
    for (size_t i = 0; i < drawing->lines.count; i++)
        for (const char *at = text_string(&drawing->lines.at[i]); (at = strstr(at, words)); at++)
            count++;
    return count;
}

static void finish(struct line_drawing *drawing, struct graph *graph)
{
    line_drawing_free(drawing);
    graph_free(graph);
}

TEST(a_term_with_sharing_fits_a_pane)
{
    struct graph graph;
    struct line_drawing drawing;
    build(&graph, NOTATION_UNICODE, "fghxa", "fg1 fh2 gx- hx1 ha2");
    line_drawing_build(&drawing, &graph, PANE_WIDTH);
    assert_true(drawing.width <= PANE_WIDTH && drawing.lines.count <= PANE_HEIGHT / 2);
    assert_int_equal(occurrences(&drawing, "(x)"), 1);
    assert_int_equal(occurrences(&drawing, "1"), 2);
    assert_int_equal(occurrences(&drawing, "2"), 2);
    finish(&drawing, &graph);
}

TEST(strokes_classes_and_emphasis_show_without_colour)
{
    struct graph graph;
    struct line_drawing drawing;
    build(&graph, NOTATION_UNICODE, "fgab", "fa- gb- ab-");
    graph.edges.at[2].stroke = STROKE_DASHED;
    graph.edges.at[2].sideways = true;
    graph.nodes.at[2].group = graph.nodes.at[3].group = graph_add_group(&graph);
    graph.nodes.at[3].emphasis = EMPHASIS_NEW;
    line_drawing_build(&drawing, &graph, PANE_WIDTH);
    assert_true(occurrences(&drawing, "╌") > 0);
    assert_int_equal(occurrences(&drawing, "╔") + occurrences(&drawing, "╝"), 2);
    assert_non_null(strstr(text_string(&drawing.lines.at[drawing.focus_line]), "+(b)"));
    finish(&drawing, &graph);
}

TEST(long_labels_on_loops_and_short_cycles_find_room)
{
    struct graph graph;
    struct line_drawing drawing;
    build(&graph, NOTATION_UNICODE, "xy", "xx- xy- yx-");
    for (size_t i = 0; i < graph.edges.count; i++)
        text_add(&graph.edges.at[i].label, FACE_PLAIN, "a rather long label");
    line_drawing_build(&drawing, &graph, PANE_WIDTH);
    assert_false(drawing.listed);
    assert_int_equal(occurrences(&drawing, "a rather long label"), 3);
    finish(&drawing, &graph);
}

TEST(ascii_notation_gives_only_ascii)
{
    struct graph graph;
    struct line_drawing drawing;
    build(&graph, NOTATION_ASCII, "fga", "fg1 ga- af2 aa-");
    graph.edges.at[1].stroke = STROKE_DOTTED;
    graph.nodes.at[0].emphasis = EMPHASIS_MATCHED;
    graph.nodes.at[1].group = graph_add_group(&graph);
    text_add(&graph.nodes.at[2].label, FACE_PLAIN, "\nsecond line");
    line_drawing_build(&drawing, &graph, PANE_WIDTH);
    assert_int_equal(occurrences(&drawing, "second line"), 1);
    for (size_t i = 0; i < drawing.lines.count; i++)
        assert_int_equal(drawing.lines.at[i].bytes.length, text_width(&drawing.lines.at[i]));
    finish(&drawing, &graph);
}

TEST(an_empty_graph_gives_its_caption)
{
    struct graph graph;
    struct line_drawing drawing;
    build(&graph, NOTATION_UNICODE, "", "");
    text_add(graph_caption_line(&graph), FACE_PLAIN, "Nothing is left.");
    line_drawing_build(&drawing, &graph, PANE_WIDTH);
    assert_int_equal(drawing.lines.count, 1);
    assert_string_equal(text_string(drawing.lines.at), "Nothing is left.");
    finish(&drawing, &graph);
}

TEST(a_large_cycle_becomes_a_table_that_closes)
{
    struct graph graph;
    struct line_drawing drawing;
    size_t count = LINE_DRAWING_MAX_NODES + 1;
    graph_open(&graph, NOTATION_UNICODE);
    for (size_t i = 0; i < count; i++) {
        graph_add_node(&graph, i, SHAPE_SYMBOL);
        text_format(&graph.nodes.at[i].label, FACE_PLAIN, "n%zu", i);
    }
    for (size_t i = 0; i < count; i++)
        graph_add_edge(&graph, i, (i + 1) % count);
    line_drawing_build(&drawing, &graph, PANE_WIDTH);
    assert_true(drawing.listed);
    assert_int_equal(drawing.lines.count, count);
    assert_string_equal(text_string(&vector_last(&drawing.lines)), " n60   ──▶ n0");
    assert_true(drawing.width <= PANE_WIDTH);
    finish(&drawing, &graph);
}

TEST(a_tangle_becomes_a_table_with_every_edge)
{
    struct graph graph;
    struct line_drawing drawing;
    build(&graph, NOTATION_UNICODE, "fghixyz", "fx1 fy2 fz3 gx1 gy2 gz3 hx1 hy2 hz3 ix1 iy2 iz3");
    graph.nodes.at[4].group = graph.nodes.at[5].group = graph_add_group(&graph);
    line_drawing_build(&drawing, &graph, PANE_WIDTH);
    assert_true(drawing.listed);
    assert_int_equal(occurrences(&drawing, "─2─▶ y"), 4);
    assert_int_equal(occurrences(&drawing, "▶"), graph.edges.count);
    assert_int_equal(occurrences(&drawing, "boxed   x, y"), 1);
    finish(&drawing, &graph);
}

TEST(a_tree_that_is_too_wide_becomes_an_outline)
{
    static const char *const lines[] = {"r", "├ 1", "│ a", "│ ↓ 2", "│ b", "├ c", "├ d", "╰ e"};
    struct graph graph;
    struct line_drawing drawing;
    build(&graph, NOTATION_UNICODE, "rabcde", "ra1 ab2 rc- rd- re-");
    line_drawing_build(&drawing, &graph, 10);
    assert_int_equal(drawing.lines.count, sizeof lines / sizeof *lines);
    for (size_t i = 0; i < drawing.lines.count; i++)
        assert_string_equal(text_string(&drawing.lines.at[i]), lines[i]);
    finish(&drawing, &graph);
}

/* The characters of a drawing, with a blank border. */
static int screen[SIDE][SIDE];

static void show(const struct line_drawing *drawing)
{
    memset(screen, 0, sizeof screen);
    assert_true(drawing->width + 2 < SIDE && drawing->lines.count + 2 < SIDE);
    for (size_t y = 0; y < drawing->lines.count; y++) {
        const struct buffer *line = &drawing->lines.at[y].bytes;
        for (size_t at = 0, x = 1; at < line->length; x++)
            at += unicode_next(line->bytes + at, line->length - at, &screen[y + 1][x]);
    }
}

/* Walks to the node where the line ends, and gives its number. */
static int follow(int x, int y, int dx, int dy)
{
    for (;;) {
        x += dx;
        y += dy;
        int c = screen[y][x], old_dx = dx;
        if (c == L'┌' || c == L'┘') {
            dx = -dy;
            dy = -old_dx;
        } else if (c == L'┐' || c == L'└') {
            dx = dy;
            dy = old_dx;
        } else if (c != L'─' && c != L'│' && c != L'═' && c != L'║') {
            break;
        }
    }
    int left = x;
    while (left > 0 && screen[y][left] != '(')
        left--;
    int name = left + 1;
    while (screen[y][name] == ' ')
        name++;
    if (!left || x > 2 * name - left)
        fail_with("a line ends at no node, in row %d and column %d", y, x);
    return screen[y][name] - 'a';
}

static void read_edges(int edges[LETTERS][LETTERS])
{
    for (int y = 1; y + 1 < SIDE; y++)
        for (int x = 1; x + 1 < SIDE; x++) {
            int c = screen[y][x], dx = (c == L'▶') - (c == L'◀'), dy = (c == L'▼') - (c == L'▲');
            if (dx || dy)
                edges[follow(x, y, -dx, -dy)][follow(x, y, dx, dy)]++;
        }
}

static void build_random(struct graph *graph, struct random *random, int edges[LETTERS][LETTERS])
{
    size_t count = 2 + random_below(random, LETTERS - 1);
    char names[] = "abcdefghi";
    names[count] = '\0';
    build(graph, NOTATION_UNICODE, names, "");
    graph->flow = (unsigned)random_below(random, 3);
    if (random_below(random, 2))
        graph->nodes.at[0].group = graph->nodes.at[1].group = graph_add_group(graph);
    for (size_t left = random_below(random, 2 * count); left; left--) {
        size_t from = random_below(random, count), to = random_below(random, count);
        graph_add_edge(graph, from, to)->sideways = !random_below(random, 4);
        edges[from][to]++;
    }
}

TEST(following_the_lines_gives_the_edges_back)
{
    long seeds = (long)test_rounds(100), outlines = 0;
    for (long seed = 0; seed < seeds; seed++) {
        struct random random = {(uint64_t)seed};
        struct graph graph;
        struct line_drawing drawing;
        int edges[LETTERS][LETTERS] = {0}, seen[LETTERS][LETTERS] = {0};
        build_random(&graph, &random, edges);
        line_drawing_build(&drawing, &graph, PANE_WIDTH);
        if (drawing.listed) {
            outlines++;
        } else {
            show(&drawing);
            read_edges(seen);
            assert_memory_equal(edges, seen, sizeof edges);
            assert_int_equal(occurrences(&drawing, "("), graph.nodes.count);
        }
        finish(&drawing, &graph);
    }
    assert_true(outlines > 0 && outlines <= seeds / 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_term_with_sharing_fits_a_pane),
        cmocka_unit_test(strokes_classes_and_emphasis_show_without_colour),
        cmocka_unit_test(long_labels_on_loops_and_short_cycles_find_room),
        cmocka_unit_test(ascii_notation_gives_only_ascii),
        cmocka_unit_test(an_empty_graph_gives_its_caption),
        cmocka_unit_test(a_large_cycle_becomes_a_table_that_closes),
        cmocka_unit_test(a_tangle_becomes_a_table_with_every_edge),
        cmocka_unit_test(a_tree_that_is_too_wide_becomes_an_outline),
        cmocka_unit_test(following_the_lines_gives_the_edges_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
