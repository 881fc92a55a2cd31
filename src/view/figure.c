#include "view/figure.h"

#include "engine/match.h"

static void add_figure(struct text *out, const struct figure *figure)
{
    const char *bytes = buffer_string(&figure->text);
    size_t done = 0, without_last_line_end = figure->text.length - 1;
    for (size_t i = 0; i < figure->marks.count; i++) {
        struct extent mark = figure->marks.at[i];
        text_add_verbatim(out, FACE_PLAIN, bytes + done, mark.start - done);
        text_add_verbatim(out, FACE_MARK, bytes + mark.start, mark.end - mark.start);
        done = mark.end;
    }
    text_add_verbatim(out, FACE_PLAIN, bytes + done, without_last_line_end - done);
}

static bool has_values(const struct pattern *pattern, const struct bindings *bindings)
{
    if (pattern->slot >= 0 && !(bindings->bound >> pattern->slot & 1))
        return false;
    for (size_t i = 0; pattern->kind >= PATTERN_SYMBOL && i < pattern->count; i++)
        if (!has_values(pattern->args[i], bindings))
            return false;
    return true;
}

/* A step that ended its branch early has not bound all that its results would. */
static bool can_draw(const struct action *figure, const struct bindings *bindings)
{
    for (size_t i = 0; i < figure->primitive->arity; i++)
        if (!has_values(figure->args[i], bindings))
            return false;
    return true;
}

void figure_of_step(struct text *out, struct trace *trace)
{
    struct move move = node_move(trace_cursor(trace));
    struct actions figures = move.alternative->figures;
    struct figure figure = {.notation = out->notation, .flipped = move.flipped};
    for (size_t i = 0; i < figures.count; i++) {
        if (!can_draw(&figures.at[i], &move.bindings))
            continue;
        const struct term *args[MAX_PRIMITIVE_ARGUMENTS];
        action_arguments(trace_engine(trace), &figures.at[i], &move.bindings, args);
        figures.at[i].primitive->draw(trace_engine(trace), args, &figure);
    }
    if (figure.text.length)
        add_figure(out, &figure);
    buffer_free(&figure.text);
    vector_free(&figure.marks);
}

void figure_glosses(struct text *out, struct trace *trace, const struct view_options *display,
                    const struct answer *answer)
{
    const struct theory *theory = trace_table(trace)->theory;
    struct buffer gloss = {0};
    for (size_t i = 0; theory->gloss && i < answer->constraints.count && i < view_max_rows(display);
         i++) {
        buffer_truncate(&gloss, 0);
        if (!theory->gloss(trace_task(trace)->terms, answer->constraints.at[i], out->notation,
                           &gloss))
            continue;
        text_add(out, FACE_DIM, "\nwhere ");
        text_add_verbatim(out, FACE_PLAIN, gloss.bytes, gloss.length);
    }
    buffer_free(&gloss);
}
