/* Lists all constraints, and prints only those nearest to a change. */
#include "view/rows.h"

#include "engine/changes.h"
#include "view/describe.h"

enum { NEAR_ROWS = 12, LONG_TERM = 1000, FAR_TERM_BYTES = 140 };

struct entry {
    item_id item;
    uint8_t kind, part;
    bool inner;
    uint32_t distance; /* in entries, to the nearest change */
};

struct builder {
    struct trace *trace;
    const struct view_options *display;
    struct scene *scene;
    const struct node *node;
    const struct table *table;
    const struct state *state;
    struct step_changes step;
    VECTOR(struct entry) entries;
    size_t part; /* of the rows that are being added */
};

const char *row_mark(enum row_kind kind, enum notation notation)
{
    bool ascii = notation == NOTATION_ASCII;
    if (kind == ROW_REMOVED)
        return ascii ? "-" : "−";
    if (kind == ROW_MATCHED)
        return ascii ? "*" : "•";
    return kind == ROW_ADDED ? "+" : " ";
}

unsigned row_face(enum row_kind kind)
{
    return kind == ROW_ADDED ? FACE_GOOD : kind == ROW_REMOVED ? FACE_BAD : FACE_PLAIN;
}

static void add_entry(struct builder *builder, item_id item, enum row_kind kind, size_t part)
{
    /* What a concluding step adds is new too, but outside the search that it ends. */
    bool inner = builder->step.searched && item >= builder->step.first_inner &&
                 (kind == ROW_REMOVED || !builder->node->rule->stage->concludes);
    vector_push(&builder->entries, (struct entry){item, (uint8_t)kind, (uint8_t)part, inner, 0});
}

static void add_departures(struct builder *builder, size_t *next, size_t part, item_id after)
{
    for (; *next < builder->step.departures.count; ++*next) {
        const struct departure *departure = &builder->step.departures.at[*next];
        if (departure->part != part || departure->after != after)
            return;
        add_entry(builder, departure->item, ROW_REMOVED, part);
    }
}

/* What an inner search had set aside is not new when it comes back. */
static bool is_added(const struct builder *builder, const struct change *change)
{
    if (!change || change->before == change->after)
        return false;
    return change->before || !builder->step.searched || change->item >= builder->step.first_inner;
}

static void list_entries(struct builder *builder)
{
    size_t next = 0;
    for (size_t part = 0; part < builder->table->part_count; part++) {
        if (builder->table->parts[part].hidden)
            continue;
        add_departures(builder, &next, part, 0);
        EACH_ITEM (id, builder->state, part) {
            const struct change *change = changes_find(&builder->step.changes, id);
            bool is_new = is_added(builder, change);
            if (is_new && change->before && !change_departs(change))
                add_entry(builder, id, ROW_REMOVED, part);
            add_entry(builder, id,
                      is_new                                  ? ROW_ADDED
                      : node_premise_place(builder->node, id) ? ROW_MATCHED
                                                              : ROW_KEPT,
                      part);
            add_departures(builder, &next, part, id);
        }
        for (; next < builder->step.departures.count &&
               builder->step.departures.at[next].part == part;
             next++)
            add_entry(builder, builder->step.departures.at[next].item, ROW_REMOVED, part);
    }
}

/* Premises have distance 0 and other changes 1, so premises are the last to be left out. */
static void measure_distances(struct builder *builder)
{
    struct entry *entries = builder->entries.at;
    size_t count = builder->entries.count;
    bool any_change = false;
    for (size_t i = 0; i < count; i++)
        any_change |= entries[i].kind != ROW_KEPT;
    uint32_t distance = any_change ? UINT32_MAX / 2 : 0;
    for (size_t i = 0; i < count; i++) {
        distance = entries[i].kind == ROW_KEPT ? distance + 1 : 1;
        entries[i].distance = node_premise_place(builder->node, entries[i].item) ? 0 : distance;
    }
    for (size_t i = count; i-- > 1;)
        if (entries[i - 1].distance > entries[i].distance + 2)
            entries[i - 1].distance = entries[i].distance + 1 + !entries[i].distance;
}

/* Entries nearer than `reach` are shown, and the first `spare` of those at just that distance. */
struct window {
    uint32_t reach;
    size_t spare;
};

static struct window choose_window(const struct builder *builder)
{
    size_t most = view_max_rows(builder->display);
    if (builder->entries.count <= most)
        return (struct window){UINT32_MAX, 0};
    VECTOR(size_t) at_distance = {0};
    vector_cover(&at_distance, most + 2);
    for (size_t i = 0; i < builder->entries.count; i++)
        if (builder->entries.at[i].distance < at_distance.count)
            at_distance.at[builder->entries.at[i].distance]++;
    struct window window = {0, most};
    while (window.reach < at_distance.count && at_distance.at[window.reach] < window.spare)
        window.spare -= at_distance.at[window.reach++];
    vector_free(&at_distance);
    return window;
}

static struct row *add_row(struct builder *builder, enum row_kind kind, size_t indent)
{
    struct text empty = view_text(builder->display);
    vector_push(
        &builder->scene->rows,
        (struct row){
            .kind = kind, .indent = indent, .part = builder->part, .text = empty, .tag = empty});
    return &vector_last(&builder->scene->rows);
}

static bool was_solved(const struct builder *builder, item_id item)
{
    for (size_t i = 0; i < builder->step.were_solved.count; i++)
        if (builder->step.were_solved.at[i] == item)
            return true;
    return false;
}

static void add_tag(struct builder *builder, struct row *row, const struct change *change)
{
    const struct item *item = state_item(builder->state, row->item);
    const struct part *part = &builder->table->parts[item->part];
    row->solved = !part->settled && !(builder->state->ended && row->kind == ROW_MATCHED) &&
                  trace_is_solved(builder->trace, row->item);
    const struct term *awaited = trace_waits_for(builder->trace, row->item);
    if (awaited) {
        text_add(&row->tag, FACE_DIM, "waits for ");
        text_add_term(&row->tag, FACE_DIM, awaited, NULL);
    } else if (builder->display->detail != DETAIL_FULL)
        return;
    else if (part->is_stack && !item->previous)
        text_add(&row->tag, FACE_DIM, "top");
    else if (row->solved)
        text_add(&row->tag, FACE_DIM, "solved form");
    else if (!part->settled && was_solved(builder, row->item))
        text_add(&row->tag, FACE_DIM, "woken");
    else if (change && change->before && change->part_before != change->part_after)
        text_format(&row->tag, FACE_DIM, "from %s",
                    builder->table->parts[change->part_before].name);
}

static void show_entry(struct builder *builder, const struct entry *entry)
{
    struct trace *trace = builder->trace;
    struct row *row = add_row(builder, (enum row_kind)entry->kind, entry->inner);
    const struct change *change = changes_find(&builder->step.changes, entry->item);
    bool removed = entry->kind == ROW_REMOVED;
    const struct term *term =
        removed && change ? change->before : state_term(builder->state, entry->item);
    size_t premise = node_premise_place(builder->node, entry->item);
    struct print_options marks = {.other = !change   ? NULL
                                           : removed ? change->after
                                                     : change->before};
    bool is_rewritten = removed && marks.other && !builder->node->redex;
    if (premise && entry->kind != ROW_ADDED && !builder->node->rule->stage->concludes &&
        !is_rewritten)
        marks = highlight_premise(trace, builder->node, premise - 1, term);
    else if (premise && removed && change && !change->after)
        term = builder->step.searched; /* as the rule matched it, not as the search left it */
    row->item = entry->item;
    /* Far from the step, a term that is too long to read gets only a line or two. */
    bool is_far = entry->kind == ROW_KEPT && entry->distance > NEAR_ROWS &&
                  term->size > LONG_TERM && !builder->display->term_bytes;
    struct view_options display =
        is_far ? view_brief(builder->display, FAR_TERM_BYTES) : *builder->display;
    view_add_item(trace, &display, &row->text, FACE_PLAIN, entry->part, term, &marks);
    if (!removed)
        add_tag(builder, row, change);
}

static void show_gap(struct builder *builder, size_t *left_out, bool inner)
{
    if (*left_out)
        text_format(&add_row(builder, ROW_GAP, inner)->text, FACE_DIM, "… %s",
                    count_words(*left_out, "more constraint").words);
    *left_out = 0;
}

/* Short of full detail, a stack or a pool stands under the heading of the part that it feeds. */
static int heading_of(const struct builder *builder, int part)
{
    const struct part *parts = builder->table->parts;
    while (builder->display->detail != DETAIL_FULL && parts[part].drains_into != NO_PART)
        part = parts[part].drains_into;
    return part;
}

/* A part that is alone needs no heading, unless the heading says why its constraints stay. */
static bool needs_headings(const struct builder *builder, bool inner)
{
    int only = NO_PART;
    for (size_t i = 0; i < builder->entries.count; i++) {
        const struct entry *entry = &builder->entries.at[i];
        if (entry->inner != inner)
            continue;
        if (only != NO_PART && only != heading_of(builder, entry->part))
            return true;
        only = heading_of(builder, entry->part);
    }
    const struct part *parts = builder->table->parts;
    return only != NO_PART && (parts[only].settled || parts[only].goals);
}

static void show_entries(struct builder *builder, struct window *window, bool inner)
{
    bool headed = needs_headings(builder, inner);
    int part = NO_PART;
    size_t left_out = 0;
    for (size_t i = 0; i < builder->entries.count; i++) {
        const struct entry *entry = &builder->entries.at[i];
        if (entry->inner != inner)
            continue;
        bool begins = headed && heading_of(builder, entry->part) != part;
        if (begins)
            show_gap(builder, &left_out, inner);
        builder->part = entry->part;
        if (begins) {
            part = heading_of(builder, entry->part);
            text_add(&add_row(builder, ROW_HEADING, inner)->text, FACE_DIM,
                     builder->table->parts[part].title);
        }
        bool at_edge = entry->distance == window->reach && window->spare;
        window->spare -= at_edge;
        if (entry->distance >= window->reach && !at_edge) {
            left_out++;
            continue;
        }
        show_gap(builder, &left_out, inner);
        show_entry(builder, entry);
    }
    show_gap(builder, &left_out, inner);
}

static void show_search(struct builder *builder, struct window *window)
{
    bool over = builder->node->rule->stage->concludes;
    struct view_options brief = view_brief(builder->display, 60);
    struct text *heading = &add_row(builder, ROW_HEADING, 0)->text;
    text_add(heading, FACE_DIM, over ? "Undone: the trial for " : "Trial for ");
    view_add_term(builder->trace, &brief, heading, FACE_DIM, builder->step.searched, NULL);
    show_entries(builder, window, true);
}

/* A bit for each part that a closure takes its facts from or leaves them in. */
static unsigned closure_parts(const struct table *table)
{
    unsigned parts = 0;
    for (size_t i = 0; i < table->stages.count; i++) {
        const struct stage *stage = table->stages.at[i];
        for (size_t k = 0; stage->closure && k < stage->source_count; k++) {
            int pool = stage->sources[k].part, store = table->parts[pool].drains_into;
            parts |= 1U << pool | (store == NO_PART ? 0 : 1U << store);
        }
    }
    return parts;
}

static void tally_parts(struct builder *builder)
{
    bool shows_pool = builder->display->detail == DETAIL_FULL && !builder->step.searched;
    unsigned parts = shows_pool ? closure_parts(builder->table) : 0;
    for (size_t i = 0; parts && i < builder->entries.count; i++)
        parts |= 1U << builder->entries.at[i].part;
    for (size_t part = 0; part < builder->table->part_count; part++) {
        const struct part *declared = &builder->table->parts[part];
        if (parts >> part & 1 && !declared->hidden)
            vector_push(&builder->scene->tallies,
                        (struct tally){declared->title, part, builder->state->parts[part].count,
                                       declared->settled});
    }
}

void rows_build(struct scene *scene, struct trace *trace, const struct view_options *display)
{
    struct builder builder = {.trace = trace,
                              .display = display,
                              .scene = scene,
                              .node = trace_cursor(trace),
                              .table = trace_table(trace),
                              .state = trace_state(trace)};
    trace_step_changes(trace, view_max_rows(display), &builder.step);
    list_entries(&builder);
    measure_distances(&builder);
    tally_parts(&builder);
    struct window window = choose_window(&builder);
    show_entries(&builder, &window, false);
    if (builder.step.searched)
        show_search(&builder, &window);
    for (size_t i = scene->rows.count; i-- > 0;)
        if (scene->rows.at[i].kind > ROW_KEPT)
            scene->first_change = i;
    step_changes_free(&builder.step);
    vector_free(&builder.entries);
}
