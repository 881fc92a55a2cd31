#include "tui/lines/scene_lines.h"

#include "base/memory.h"
#include "tui/lines/closure_lines.h"

#include "view/describe.h"

/* A tag stays near its constraint in a wide pane. */
enum { TAG_EDGE = 56, ROW_HANG = 2 };

static void add_tag(text_vector *lines, const struct text *tag, size_t width)
{
    size_t wide = text_width(tag), edge = width < TAG_EDGE ? width : TAG_EDGE;
    if (text_width(&vector_last(lines)) + 2 + wide > width)
        lines_add(lines, tag->notation);
    text_add(&vector_last(lines), FACE_PLAIN, "  ");
    pad_to(&vector_last(lines), edge > wide ? edge - wide : 0);
    text_append(&vector_last(lines), FACE_DIM, tag);
}

void lines_add_row(text_vector *lines, const struct text *margin, const struct row *row,
                   size_t width)
{
    struct text lead = {.notation = row->text.notation};
    unsigned face = row->kind == ROW_ADDED     ? FACE_GOOD
                    : row->kind == ROW_REMOVED ? FACE_BAD
                                               : FACE_ACCENT;
    size_t first = lines->count;
    if (margin)
        text_append(&lead, FACE_PLAIN, margin);
    pad_to(&lead, text_width(&lead) + 2 * row->indent);
    if (row->kind != ROW_HEADING)
        text_format(&lead, face | FACE_STRONG, "%s ", row_mark(row->kind, lead.notation));
    struct text body = {.notation = lead.notation};
    text_append(&body,
                row->kind == ROW_REMOVED               ? FACE_BAD
                : row->kind == ROW_KEPT && row->solved ? FACE_DIM
                                                       : FACE_PLAIN,
                &row->text);
    lines_add_wrapped(lines, &lead, &body, width, ROW_HANG);
    text_free(&body);
    if (row->tag.bytes.length && lines->count > first)
        add_tag(lines, &row->tag, width);
    text_free(&lead);
}

static bool is_near_change(const struct scene *scene, size_t place, size_t reach)
{
    size_t first = place > reach ? place - reach : 0;
    for (size_t i = first; i < scene->rows.count && i <= place + reach; i++)
        if (scene->rows.at[i].kind > ROW_KEPT)
            return true;
    return false;
}

static size_t count_far_rows(const struct scene *scene, size_t start, size_t reach)
{
    size_t end = start;
    while (reach != SIZE_MAX && end < scene->rows.count && scene->rows.at[end].kind == ROW_KEPT &&
           !is_near_change(scene, end, reach))
        end++;
    return end - start;
}

/* Of the unchanged rows, those further than `reach` from a change are only counted. */
static struct line_range add_rows(text_vector *lines, const struct scene *scene, size_t width,
                                  size_t reach)
{
    struct line_range changes = {lines->count, lines->count};
    for (size_t i = 0; i < scene->rows.count; i++) {
        const struct row *row = &scene->rows.at[i];
        size_t far = count_far_rows(scene, i, reach);
        if (far > 1) {
            text_format(lines_add(lines, row->text.notation), FACE_DIM, "%*s… %zu unchanged",
                        (int)(2 + 2 * row->indent), "", far);
            i += far - 1;
            continue;
        }
        if (i == scene->first_change)
            changes.first = changes.last =
                lines->count - (i && row[-1].kind == ROW_HEADING && lines->count);
        lines_add_row(lines, NULL, row, width);
        if (row->kind > ROW_KEPT && i >= scene->first_change && lines->count)
            changes.last = lines->count - 1;
    }
    if (!scene->rows.count)
        lines_add_prose(lines, scene->title.notation, FACE_DIM, "No constraint is left.", width);
    return changes;
}

struct line_range lines_add_state(text_vector *lines, const struct scene *scene, size_t width)
{
    return add_rows(lines, scene, width, SIZE_MAX);
}

struct line_range lines_add_changes(text_vector *lines, const struct scene *scene, size_t width,
                                    size_t height)
{
    const size_t reaches[] = {SIZE_MAX, 1, 0};
    size_t before = lines->count;
    struct line_range changes = {0};
    if (height != SIZE_MAX && lines_add_parts(lines, scene, width, height))
        return changes;
    for (size_t i = 0; i < COUNT_OF(reaches); i++) {
        while (lines->count > before)
            text_free(&vector_pop(lines));
        changes = add_rows(lines, scene, width, reaches[i]);
        if (changes.last - changes.first < height)
            break;
    }
    return changes;
}

void add_step_title(struct text *out, const struct scene *scene)
{
    text_append(out, FACE_STRONG, &scene->title);
    if (scene->id.bytes.length)
        add_separator(out);
    text_append(out, FACE_PLAIN, &scene->id);
}

/* On the last line, if there is room. */
static void add_clause(text_vector *lines, size_t first, const char *word,
                       const struct text *clause, size_t width)
{
    struct text lead = {.notation = clause->notation};
    text_format(&lead, FACE_DIM, "  %s ", word);
    bool fits = lines->count == first + 1 &&
                text_width(&vector_last(lines)) + text_width(&lead) + text_width(clause) < width;
    if (fits && clause->bytes.length) {
        text_add(&vector_last(lines), FACE_PLAIN, " ");
        text_append(&vector_last(lines), FACE_PLAIN, &lead);
        text_append(&vector_last(lines), FACE_PLAIN, clause);
    } else {
        lines_add_wrapped(lines, &lead, clause, width, 0);
    }
    text_free(&lead);
}

void lines_add_rule(text_vector *lines, const struct scene *scene, size_t width)
{
    size_t first = lines->count;
    lines_add_wrapped(lines, NULL, &scene->schema, width, 4);
    add_clause(lines, first, "if", &scene->conditions, width);
    add_clause(lines, lines->count, "here", &scene->instance, width);
}

/* In prose, the constant a must not read as the article. */
static void add_sentence(text_vector *lines, const struct text *lead, const struct text *sentence,
                         size_t width, size_t hang)
{
    struct text text = {.notation = sentence->notation};
    for (size_t i = 0, start = 0; i < sentence->spans.count; start = sentence->spans.at[i++].end)
        text_add_part(&text, sentence->spans.at[i].face & FACE_FORMULA ? FACE_STRONG : FACE_PLAIN,
                      sentence, start, sentence->spans.at[i].end);
    lines_add_wrapped(lines, lead, &text, width, hang);
    text_free(&text);
}

void lines_add_reason(text_vector *lines, const struct scene *scene, size_t width)
{
    add_sentence(lines, NULL, &scene->sentence, width, 0);
    text_wrap(&scene->figure, SIZE_MAX, 0, lines);
    lines_add_labelled(lines, "Remark: ", &scene->remark, width);
    lines_add_wrapped(lines, NULL, &scene->outcome, width, 2);
}

void lines_add_choices(text_vector *lines, const struct scene *scene, size_t width)
{
    struct text lead = {.notation = scene->title.notation};
    if (scene->choices.count)
        lines_add_prose(lines, lead.notation, FACE_STRONG, "Next comes a choice:", width);
    for (size_t i = 0; i < scene->choices.count; i++) {
        text_clear(&lead);
        if (i < 9)
            text_format(&lead, FACE_DIM, " %zu", i + 1);
        pad_to(&lead, 4);
        add_sentence(lines, &lead, &scene->choices.at[i], width, 2);
    }
    text_free(&lead);
}

void lines_add_notes(text_vector *lines, const note_vector *notes, enum notation notation,
                     size_t width)
{
    struct text note = {.notation = notation};
    for (size_t i = 0; i < notes->count; i++) {
        text_clear(&note);
        text_add(&note, FACE_PLAIN, notes->at[i]);
        lines_add_labelled(lines, "Note: ", &note, width);
    }
    text_free(&note);
}

void lines_add_introduction(text_vector *lines, const struct task *task, const struct scene *scene,
                            size_t width)
{
    lines_add_prose(lines, scene->title.notation, FACE_PLAIN, task->table->about, width);
    struct text reading = {scene->title.notation};
    describe_reading(&reading, task);
    lines_add_wrapped(lines, NULL, &reading, width, 2);
    text_free(&reading);
    lines_add_notes(lines, &task->problem.notes, scene->title.notation, width);
    lines_add_wrapped(lines, NULL, &scene->outcome, width, 2);
}
