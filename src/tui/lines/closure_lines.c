#include "tui/lines/closure_lines.h"

#include "base/memory.h"
#include "tui/lines/scene_lines.h"

/* A part's rows, and which of them there is room for. */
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
        add_number(heading, FACE_ACCENT, section->tally->count);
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

bool lines_add_parts(text_vector *lines, const struct scene *scene, size_t width, size_t height)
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
        add_separator(out);
        text_format(out, FACE_PLAIN, "%s ", scene->tallies.at[i].title);
        add_number(out, FACE_ACCENT, scene->tallies.at[i].count);
    }
}
