#include "tui/lines/scene_lines.h"

#include "base/memory.h"
#include "view/describe.h"

/* A tag stays near its constraint in a wide pane. */
enum { TAG_EDGE = 56, ROW_HANG = 2 };

/* A part of a closure's state, and which of its rows there is room for. Each part gets a section,
 * so that the pool and the store are both in sight, however long they are. */
struct section {
    const struct tally *tally;
    const struct row *rows;
    size_t count;
    VECTOR(size_t) wanted; /* places in `rows`, the most wanted first */
    size_t changes;        /* how many of those are premises or changes */
    size_t shown;
};

static void want_all(struct section *section, enum row_kind kind, bool newest_first)
{
    for (size_t i = 0; i < section->count; i++) {
        size_t place = newest_first ? section->count - 1 - i : i;
        if (section->rows[place].kind == kind)
            vector_push(&section->wanted, place);
    }
}

/* After the changes comes what is next in a queue, or what is newest in a store. */
static struct section find_section(const struct scene *scene, const struct tally *tally)
{
    struct section section = {.tally = tally};
    for (size_t i = 0; i < scene->rows.count; i++) {
        const struct row *row = &scene->rows.at[i];
        if (row->part == tally->part && row->kind != ROW_HEADING && !section.count++)
            section.rows = row;
    }
    want_all(&section, ROW_MATCHED, false);
    want_all(&section, ROW_ADDED, false);
    want_all(&section, ROW_REMOVED, false);
    section.changes = section.wanted.count;
    want_all(&section, ROW_KEPT, tally->settled);
    return section;
}

static void add_heading(struct text *heading, const struct section *section, size_t present)
{
    text_add(heading, FACE_DIVIDER, section->tally->title);
    add_separator(heading);
    if (present < section->tally->count)
        text_format(heading, FACE_ACCENT, "%zu of ", present);
    if (section->tally->count)
        text_add(heading, FACE_ACCENT, count_words(section->tally->count, NULL).words);
    else
        text_add(heading, FACE_DIM, "empty");
}

/* The order of a queue matters, so a gap between two of its rows is marked. */
static void add_section(text_vector *lines, const struct section *section, enum notation notation,
                        size_t width)
{
    size_t heading = lines->count, present = 0;
    bool in_gap = false;
    bool *is_shown = allocate(section->count + 1, sizeof *is_shown);
    for (size_t i = 0; i < section->shown; i++)
        is_shown[section->wanted.at[i]] = true;
    lines_add(lines, notation);
    for (size_t i = 0; i < section->count; i++) {
        bool shown = is_shown[i];
        if (shown && in_gap && !section->tally->settled && section->shown > section->changes)
            text_add(lines_add(lines, notation), FACE_DIM, "  ⋮");
        if (shown)
            lines_add_row(lines, NULL, &section->rows[i], width);
        present += shown && section->rows[i].kind != ROW_REMOVED;
        in_gap = !shown;
    }
    add_heading(&lines->at[heading], section, present);
    free(is_shown);
}

static size_t count_lines(const struct section *sections, size_t count, size_t width)
{
    text_vector lines = {0};
    for (size_t i = 0; i < count; i++)
        add_section(&lines, &sections[i], NOTATION_ASCII, width);
    size_t total = lines.count;
    texts_free(&lines);
    return total;
}

/* The parts take turns, a row each, until none has a row that fits. */
static void share_out(struct section *sections, size_t count, size_t width, size_t height,
                      bool changes_only)
{
    for (bool grown = true; grown;) {
        grown = false;
        for (size_t i = 0; i < count; i++) {
            struct section *section = &sections[i];
            if (section->shown >= (changes_only ? section->changes : section->wanted.count))
                continue;
            section->shown++;
            bool fits = count_lines(sections, count, width) <= height;
            section->shown -= !fits;
            grown |= fits;
        }
    }
}

/* Fills the height with the scene's tallied parts. Each heading says how much of its part shows.
 * False, with nothing added, if it has none or there is no room for a row of each. */
static bool lines_add_parts(text_vector *lines, const struct scene *scene, size_t width,
                            size_t height)
{
    struct section sections[MAX_PARTS] = {0};
    size_t count = scene->tallies.count;
    for (size_t i = 0; i < count; i++)
        sections[i] = find_section(scene, &scene->tallies.at[i]);
    share_out(sections, count, width, height, true);
    share_out(sections, count, width, height, false);
    size_t start = lines->count;
    bool fits = count > 0 && count <= height;
    for (size_t i = 0; i < count; i++)
        fits &= sections[i].shown || !sections[i].wanted.count;
    for (size_t i = 0; fits && i < count; i++) {
        /* A heading keeps its place while it can, so that the screen stays calm. */
        size_t rest = count_lines(&sections[i], count - i, width);
        while (lines->count - start < height * i / count && lines->count - start + rest < height)
            lines_add(lines, scene->title.notation);
        add_section(lines, &sections[i], scene->title.notation, width);
    }
    for (size_t i = 0; i < count; i++)
        vector_free(&sections[i].wanted);
    return fits;
}

void add_tallies(struct text *out, const struct scene *scene)
{
    for (size_t i = 0; i < scene->tallies.count; i++) {
        text_format(add_separator(out), FACE_PLAIN, "%s ", scene->tallies.at[i].title);
        text_add(out, FACE_ACCENT, count_words(scene->tallies.at[i].count, NULL).words);
    }
}

static void add_tag(text_vector *lines, const struct text *tag, size_t width)
{
    size_t wide = text_width(tag), edge = width < TAG_EDGE ? width : TAG_EDGE;
    if (text_width(&vector_last(lines)) + 2 + wide > width)
        lines_add(lines, tag->notation);
    text_add(&vector_last(lines), FACE_PLAIN, "  ");
    text_pad(&vector_last(lines), edge > wide ? edge - wide : 0);
    text_append(&vector_last(lines), FACE_DIM, tag);
}

void lines_add_row(text_vector *lines, const char *margin, const struct row *row, size_t width)
{
    struct text lead = {.notation = row->text.notation};
    unsigned face = row_face(row->kind) ? row_face(row->kind) : FACE_ACCENT;
    size_t first = lines->count;
    text_add(&lead, FACE_RULE, margin);
    text_pad(&lead, text_width(&lead) + 2 * row->indent);
    if (row->kind != ROW_HEADING)
        text_format(&lead, face | FACE_STRONG, "%s ", row_mark(row->kind, lead.notation));
    unsigned body_face = row->kind == ROW_REMOVED               ? FACE_BAD
                         : row->kind == ROW_KEPT && row->solved ? FACE_DIM
                                                                : FACE_PLAIN;
    struct text body = text_copy(&row->text, body_face);
    lines_flush(lines, &lead, &body, width, ROW_HANG);
    if (row->tag.bytes.length && lines->count > first)
        add_tag(lines, &row->tag, width);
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

size_t lines_of_state(const struct scene *scene, size_t width, size_t most)
{
    text_vector lines = {0};
    if (!scene->rows.count)
        lines_add_state(&lines, scene, width);
    for (size_t i = 0; i < scene->rows.count && lines.count < most; i++)
        lines_add_row(&lines, NULL, &scene->rows.at[i], width);
    size_t count = lines.count;
    texts_free(&lines);
    return count < most ? count : most;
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

void lines_add_rule(text_vector *lines, const struct scene *scene, size_t width)
{
    struct text rule = {.notation = scene->schema.notation};
    text_append(&rule, FACE_PLAIN, &scene->schema);
    if (scene->conditions.bytes.length) {
        bool fits =
            text_width(&rule) + text_width(&scene->conditions) + sizeof "rule      if" < width;
        text_add(&rule, FACE_DIM, fits ? "    if " : "\nif ");
        text_append(&rule, FACE_PLAIN, &scene->conditions);
    }
    lines_add_labelled(lines, "rule  ", &rule, width);
    lines_add_labelled(lines, "here  ", &scene->instance, width);
    text_free(&rule);
}

/* In prose, the constant a must not read as the article. */
static void add_sentence(text_vector *lines, struct text *lead, const struct text *sentence,
                         size_t width, size_t hang)
{
    struct text text = {.notation = sentence->notation};
    for (size_t i = 0, start = 0; i < sentence->spans.count; start = sentence->spans.at[i++].end)
        text_add_part(&text, sentence->spans.at[i].face & FACE_FORMULA ? FACE_STRONG : FACE_PLAIN,
                      sentence, start, sentence->spans.at[i].end);
    lines_flush(lines, lead, &text, width, hang);
}

void lines_add_reason(text_vector *lines, const struct scene *scene, bool with_rule, size_t width)
{
    add_sentence(lines, NULL, &scene->sentence, width, 0);
    text_wrap(&scene->figure, SIZE_MAX, 0, lines);
    if (with_rule)
        lines_add_rule(lines, scene, width);
    lines_add_labelled(lines, "Remark: ", &scene->remark, width);
    lines_add_wrapped(lines, NULL, &scene->outcome, width, 2);
}

void lines_add_choices(text_vector *lines, const struct scene *scene, size_t width)
{
    struct text lead = {.notation = scene->title.notation};
    if (scene->choices.count)
        lines_add_prose(lines, lead.notation, FACE_STRONG, "Next comes a choice:", width);
    for (size_t i = 0; i < scene->choices.count; i++) {
        if (i < 9)
            text_format(&lead, FACE_DIM, " %zu", i + 1);
        text_pad(&lead, 4);
        add_sentence(lines, &lead, &scene->choices.at[i], width, 2);
    }
}

void lines_add_notes(text_vector *lines, const note_vector *notes, enum notation notation,
                     size_t width)
{
    struct text lead = {.notation = notation}, note = lead;
    for (size_t i = 0; i < notes->count; i++) {
        text_add(&lead, FACE_DIM, "Note: ");
        text_add(&note, FACE_PLAIN, notes->at[i]);
        lines_flush(lines, &lead, &note, width, 0);
    }
}

void lines_add_introduction(text_vector *lines, const struct task *task, const struct scene *scene,
                            size_t width)
{
    lines_add_prose(lines, scene->title.notation, FACE_PLAIN, task->table->about, width);
    struct text reading = {scene->title.notation};
    describe_reading(&reading, task);
    lines_flush(lines, NULL, &reading, width, 2);
    lines_add_notes(lines, &task->problem.notes, scene->title.notation, width);
    lines_add_wrapped(lines, NULL, &scene->outcome, width, 2);
}
