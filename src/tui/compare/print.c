/* `compare` where there is no terminal. */
#include "tui/compare/compare.h"

#include "tui/lines/scene_lines.h"
#include "view/describe.h"

enum { GUTTER = 3, PRINTED_ROWS = 30 };

/* Empties the columns. */
static void print_columns(text_vector columns[SIDES], enum notation notation, size_t width,
                          FILE *stream)
{
    for (size_t i = 0; i < columns[0].count || i < columns[1].count; i++) {
        struct text line = {.notation = notation};
        if (i < columns[0].count)
            text_append(&line, FACE_PLAIN, &columns[0].at[i]);
        text_pad(&line, width);
        text_add(&line, FACE_PLAIN, " │");
        if (i < columns[1].count && columns[1].at[i].bytes.length) {
            text_add(&line, FACE_PLAIN, " ");
            text_append(&line, FACE_PLAIN, &columns[1].at[i]);
        }
        fprintf(stream, "%s\n", text_string(&line));
        text_free(&line);
    }
    texts_free(&columns[0]);
    texts_free(&columns[1]);
}

static void print_heading(const struct comparison *comparison, const char *words, size_t width,
                          FILE *stream)
{
    struct text line = view_text(&comparison->display);
    text_format(&line, FACE_PLAIN, "── %s ", words);
    for (size_t used = text_width(&line); used < width; used++)
        text_add(&line, FACE_PLAIN, "─");
    fprintf(stream, "%s\n", text_string(&line));
    text_free(&line);
}

static void add_step(text_vector *lines, const struct comparison *comparison, size_t side,
                     size_t width)
{
    struct view_options display = comparison->display;
    display.max_rows = PRINTED_ROWS;
    struct scene scene;
    struct text title = view_text(&display);
    scene_build(&scene, comparison->traces[side], &display);
    if (scene.node->parent) {
        text_append(&title, FACE_PLAIN, &scene.title);
        text_add(&title, FACE_PLAIN, scene.sentence.bytes.length ? ": " : "");
        text_append(&title, FACE_PLAIN, &scene.sentence);
    } else {
        text_add_string(&title, FACE_PLAIN, comparison_label(comparison, side));
    }
    lines_add_wrapped(lines, NULL, &scene.backtrack, width, 0);
    lines_flush(lines, NULL, &title, width, 0);
    lines_add_state(lines, &scene, width);
    lines_add_wrapped(lines, NULL, &scene.outcome, width, 2);
    scene_free(&scene);
}

static void print_step(const struct comparison *comparison, size_t width, FILE *stream)
{
    text_vector columns[SIDES] = {0};
    char heading[64] = "problem";
    size_t column = (width - GUTTER) / 2;
    if (comparison->step)
        snprintf(heading, sizeof heading, "step %zu%s", comparison->step,
                 comparison->step == comparison->first_difference ? ": here they part" : "");
    print_heading(comparison, heading, width, stream);
    for (size_t side = 0; side < SIDES; side++)
        if (!comparison_is_over(comparison, side))
            add_step(&columns[side], comparison, side, column);
    print_columns(columns, comparison->display.notation, column, stream);
}

static void print_verdicts(const struct comparison *comparison, size_t width, FILE *stream)
{
    text_vector columns[SIDES] = {0};
    size_t column = (width - GUTTER) / 2;
    print_heading(comparison, comparison->first_difference ? "result" : "result: the same steps",
                  width, stream);
    for (size_t side = 0; side < SIDES; side++) {
        struct text verdict = view_text(&comparison->display);
        text_add_string(&verdict, FACE_PLAIN, comparison_label(comparison, side));
        text_add(&verdict, FACE_PLAIN, "\n");
        describe_verdict(&verdict, comparison->traces[side]);
        lines_flush(&columns[side], NULL, &verdict, column, 2);
        lines_add_notes(&columns[side], &comparison_task(comparison, side)->problem.notes,
                        verdict.notation, column);
    }
    print_columns(columns, comparison->display.notation, column, stream);
}

void compare_print(struct comparison *comparison, size_t most, size_t width, FILE *stream)
{
    struct feedback unread = {0};
    comparison->feedback = &unread;
    do
        if (comparison->step <= most || comparison->step == comparison->first_difference)
            print_step(comparison, width, stream);
    while (!ferror(stream) && comparison_forward(comparison));
    if (comparison->step > most)
        fprintf(stream, "The other steps from %zu to %zu are left out; --step N shows N steps.\n",
                most + 1, comparison->step);
    print_verdicts(comparison, width, stream);
    comparison->feedback = NULL;
    text_free(&unread.message);
}
