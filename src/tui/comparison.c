#include "tui/comparison.h"

#include <string.h>

#include "tui/scene_lines.h"
#include "tui/travel.h"
#include "view/wording.h"

enum { GUTTER = 3, PRINTED_ROWS = 30 };

bool comparison_is_over(const struct comparison *comparison, size_t side)
{
    return comparison->traces[side]->at->number < comparison->step;
}

static bool same_name(const char *one, const char *other)
{
    return one && other ? strcmp(one, other) == 0 : one == other;
}

bool comparison_differs(const struct comparison *comparison)
{
    const struct node *one = comparison->traces[0]->at, *other = comparison->traces[1]->at;
    if (one->number != other->number || one->outcome != other->outcome)
        return true;
    return one->parent && !(same_name(one->rule->id, other->rule->id) &&
                            same_name(one->alternative->id, other->alternative->id) &&
                            memcmp(one->premises, other->premises, sizeof *one->premises) == 0);
}

bool comparison_forward(struct comparison *comparison)
{
    bool moved = false;
    struct node *left = comparison->traces[0]->at;
    for (size_t side = 0; side < SIDES; side++) {
        struct trace *trace = comparison->traces[side];
        struct node *next = node_next(trace->at);
        if (!next)
            continue;
        if (comparison->screen ? travel_to(comparison->screen, trace, next)
                               : trace_goto(trace, next)) {
            moved = true;
        } else if (!trace->stopped) {
            trace_goto(comparison->traces[0], left);
            return false;
        }
    }
    comparison->step += moved;
    if (moved && !comparison->parting && comparison_differs(comparison))
        comparison->parting = comparison->step;
    return moved;
}

bool comparison_back(struct comparison *comparison)
{
    if (!comparison->step)
        return false;
    for (size_t side = 0; side < SIDES; side++) {
        struct trace *trace = comparison->traces[side];
        if (!comparison_is_over(comparison, side))
            trace_goto(trace, trace->nodes.at[comparison->step - 1]);
    }
    comparison->step--;
    return true;
}

/* Empties the columns. */
static void print_columns(text_vector columns[SIDES], enum notation notation, size_t width,
                          FILE *stream)
{
    for (size_t i = 0; i < columns[0].count || i < columns[1].count; i++) {
        struct text line = {.notation = notation};
        if (i < columns[0].count)
            text_append(&line, STYLE_PLAIN, &columns[0].at[i]);
        pad_to(&line, width);
        text_add(&line, STYLE_PLAIN, " │");
        if (i < columns[1].count && columns[1].at[i].bytes.length) {
            text_add(&line, STYLE_PLAIN, " ");
            text_append(&line, STYLE_PLAIN, &columns[1].at[i]);
        }
        fprintf(stream, "%s\n", text_string(&line));
        text_free(&line);
    }
    texts_free(&columns[0]);
    texts_free(&columns[1]);
}

static void print_rule_off(const struct comparison *comparison, const char *words, size_t width,
                           FILE *stream)
{
    struct text line = look_text(&comparison->look);
    text_format(&line, STYLE_PLAIN, "── %s ", words);
    for (size_t used = text_width(&line); used < width; used++)
        text_add(&line, STYLE_PLAIN, "─");
    fprintf(stream, "%s\n", text_string(&line));
    text_free(&line);
}

static void add_step(text_vector *lines, struct trace *trace, const struct look *look, size_t width)
{
    struct scene scene;
    struct text title = look_text(look);
    scene_build(&scene, trace, look);
    if (trace->at->parent) {
        text_append(&title, STYLE_PLAIN, &scene.step);
        text_add(&title, STYLE_PLAIN, scene.sentence.bytes.length ? ": " : "");
        text_append(&title, STYLE_PLAIN, &scene.sentence);
    } else {
        add_string(&title, STYLE_PLAIN, trace->task->table->name);
    }
    lines_add_wrapped(lines, NULL, &scene.backtrack, width, 0);
    lines_add_wrapped(lines, NULL, &title, width, 0);
    lines_add_state(lines, &scene, width);
    lines_add_wrapped(lines, NULL, &scene.outcome, width, 2);
    text_free(&title);
    scene_free(&scene);
}

static void print_step(const struct comparison *comparison, size_t width, FILE *stream)
{
    text_vector columns[SIDES] = {0};
    struct look look = comparison->look;
    struct buffer heading = {0};
    size_t column = (width - GUTTER) / 2;
    look.max_rows = PRINTED_ROWS;
    if (comparison->step)
        buffer_format(&heading, "step %zu%s", comparison->step,
                      comparison->step == comparison->parting ? ": here they part" : "");
    print_rule_off(comparison, comparison->step ? heading.bytes : "problem", width, stream);
    for (size_t side = 0; side < SIDES; side++)
        if (!comparison_is_over(comparison, side))
            add_step(&columns[side], comparison->traces[side], &look, column);
    print_columns(columns, look.notation, column, stream);
    buffer_free(&heading);
}

static void print_verdicts(const struct comparison *comparison, size_t width, FILE *stream)
{
    text_vector columns[SIDES] = {0};
    size_t column = (width - GUTTER) / 2;
    print_rule_off(comparison, comparison->parting ? "result" : "result: the same steps", width,
                   stream);
    for (size_t side = 0; side < SIDES; side++) {
        const struct trace *trace = comparison->traces[side];
        struct text verdict = look_text(&comparison->look);
        text_format(&verdict, STYLE_PLAIN, "%s\n", trace->task->table->name);
        word_verdict(&verdict, trace);
        lines_add_wrapped(&columns[side], NULL, &verdict, column, 2);
        lines_add_notes(&columns[side], &trace->task->problem.notes, verdict.notation, column);
        text_free(&verdict);
    }
    print_columns(columns, comparison->look.notation, column, stream);
}

void comparison_print(struct comparison *comparison, size_t most, size_t width, FILE *stream)
{
    do
        if (comparison->step <= most || comparison->step == comparison->parting)
            print_step(comparison, width, stream);
    while (!ferror(stream) && comparison_forward(comparison));
    if (comparison->step > most)
        fprintf(stream, "The other steps from %zu to %zu are left out; --step N shows N steps.\n",
                most + 1, comparison->step);
    print_verdicts(comparison, width, stream);
}
