#include "view/drawings/search.h"

#include <string.h>

#include "view/describe.h"

enum { ROWS = 3, ITEMS_LOOKED_AT = 60, TERM_BYTES = 60, ANSWER_ROWS = 6, COLUMNS = 30 };

/* Adds it wrapped to the width of a box in a tree, and frees it. */
static void add_narrow(struct text *label, struct text *words)
{
    text_vector lines = {0};
    text_wrap(words, COLUMNS, 2, &lines);
    for (size_t i = 0; i < lines.count; i++)
        text_append(text_new_line(label), FACE_PLAIN, &lines.at[i]);
    texts_free(&lines);
    text_free(words);
}

static void add_row(struct text *label, struct trace *trace, const struct view_options *display,
                    unsigned face, const struct term *term)
{
    struct view_options brief = view_brief(display, TERM_BYTES);
    struct text row = view_text(display);
    view_add_term(trace, &brief, &row, face, term, NULL);
    add_narrow(label, &row);
}

static bool is_next_premise(const struct node *node, item_id item)
{
    return node->child_count && node_premise_place(node->children, item);
}

static size_t add_part(struct text *label, struct trace *trace, const struct view_options *display,
                       size_t part, size_t room, bool all)
{
    struct engine *engine = trace_engine(trace);
    size_t shown = 0, looked_at = 0;
    if (engine->table->parts[part].hidden || (!all && engine->table->parts[part].settled))
        return 0;
    EACH_ITEM (id, &engine->state, part) {
        if (shown == room || looked_at++ == ITEMS_LOOKED_AT)
            break;
        bool solved = engine_is_solved(engine, id);
        if (is_next_premise(trace_cursor(trace), id) || (solved && !all))
            continue;
        struct view_options brief = view_brief(display, TERM_BYTES);
        struct text row = view_text(display);
        view_add_item(trace, &brief, &row, FACE_DIM, part, state_term(&engine->state, id), NULL);
        add_narrow(label, &row);
        shown++;
    }
    return shown;
}

void label_state(struct text *label, struct trace *trace, const struct view_options *display)
{
    const struct state *state = trace_state(trace);
    const struct table *table = trace_table(trace);
    const struct node *next =
        trace_cursor(trace)->child_count ? trace_cursor(trace)->children : NULL;
    size_t count = 0, shown = 0, first_part = 0;
    for (size_t part = 0; part < table->part_count; part++)
        count += table->parts[part].hidden ? 0 : state->parts[part].count;
    for (size_t i = 0; next && i < next->rule->premise_count && shown < ROWS; i++) {
        const struct item *item = state_item(state, next->premises[i]);
        if (!item->live || table->parts[item->part].hidden ||
            (i && next->premises[i] == next->premises[i - 1]))
            continue;
        first_part = item->part;
        add_row(label, trace, display, FACE_PLAIN, item->term);
        shown++;
    }
    size_t rows = count <= ROWS + 1 ? count : ROWS;
    for (size_t i = 0; i < table->part_count && shown < rows; i++)
        shown += add_part(label, trace, display, (first_part + i) % table->part_count, rows - shown,
                          rows == count);
    if (count > shown)
        text_format(text_new_line(label), FACE_DIM, "+ %zu more", count - shown);
    if (!count)
        text_add(text_new_line(label), FACE_DIM, "no constraints");
}

/* The rows are one substitution, so they share the pair of brackets that a style puts around it. */
static void share_brackets(struct text *row, const struct trace *trace, bool is_first, bool is_last)
{
    const struct substitution_form *form =
        &trace_task(trace)->problem.naming.syntax->substitution[row->notation];
    if (!form->sign || !form->open[0])
        return;
    struct text whole = *row;
    *row = (struct text){whole.notation};
    text_add_part(row, FACE_PLAIN, &whole, is_first ? 0 : strlen(form->open),
                  whole.bytes.length - (is_last ? 0 : strlen(form->close)));
    text_add(row, FACE_FORMULA, is_last ? "" : ",");
    text_free(&whole);
}

static void add_answer(struct text *label, struct trace *trace, const struct view_options *display)
{
    struct view_options brief = view_brief(display, TERM_BYTES);
    struct answer answer = {0};
    answer_read_shown(trace_engine(trace), false, &answer);
    size_t bindings = answer.bindings.count, count = bindings + answer.constraints.count;
    size_t rows = count <= ANSWER_ROWS + 1 ? count : ANSWER_ROWS;
    for (size_t i = 0; i < rows || i == 0; i++) {
        struct answer part = {.withheld = answer.withheld};
        struct text row = view_text(display);
        if (i < bindings)
            vector_push(&part.bindings, answer.bindings.at[i]);
        else if (i < count)
            vector_push(&part.constraints, answer.constraints.at[i - bindings]);
        describe_answer(&row, &brief, &part);
        if (i < bindings && !answer.withheld)
            share_brackets(&row, trace, i == 0, i + 1 == bindings || i + 1 == rows);
        add_narrow(label, &row);
        answer_free(&part);
    }
    if (count > rows)
        text_format(text_new_line(label), FACE_DIM, "+ %zu more", count - rows);
    answer_free(&answer);
}

static void add_failure(struct text *label, struct trace *trace, const struct view_options *display)
{
    const struct node *node = trace_cursor(trace);
    struct text cause = view_text(display), name = view_text(display);
    unsigned face = node->inner ? FACE_PLAIN : FACE_BAD;
    if (node->rule)
        describe_name(&name, trace, display, node);
    text_add(&cause, face, node->rule ? "✗ " : "✗ failure");
    text_append(&cause, face, &name);
    text_free(&name);
    add_narrow(label, &cause);
    for (size_t i = 0; node->rule && i < node->rule->premise_count; i++)
        add_row(label, trace, display, FACE_PLAIN, node_item_term(node->parent, node->premises[i]));
}

void label_dead_end(struct text *label, struct trace *trace, const struct view_options *display,
                    const struct node *node, bool others)
{
    struct text words = view_text(display), reason = view_text(display);
    describe_dead_end(&reason, trace, display, node);
    text_add(&words, FACE_BAD, others ? "✗ all fail, e.g. " : "✗ ");
    /* A line ends before a term rather than in it. */
    for (size_t i = 0, start = 0; i < reason.spans.count; start = reason.spans.at[i++].end) {
        struct text part = view_text(display);
        while (reason.spans.at[i].face & FACE_FORMULA && i + 2 < reason.spans.count &&
               reason.spans.at[i + 1].face & FACE_FORMULA)
            i++;
        text_add_part(&part, FACE_BAD, &reason, start, reason.spans.at[i].end);
        if (text_width(&part) > 3 && text_width(&words) + text_width(&part) > COLUMNS - 3) {
            add_narrow(label, &words);
            text_add(&words, FACE_BAD, "  ");
        }
        text_append(&words, FACE_PLAIN, &part);
        text_free(&part);
    }
    text_free(&reason);
    add_narrow(label, &words);
}

void label_leaf(struct graph_node *box, struct trace *trace, const struct view_options *display)
{
    const struct node *node = trace_cursor(trace);
    box->emphasis = node->inner || node->same_as ? EMPHASIS_DIM
                    : node->answer               ? EMPHASIS_GOOD
                                                 : EMPHASIS_BAD;
    if (node->answer && !node->same_as) {
        text_add(&box->label, FACE_GOOD | FACE_STRONG, "✓ answer");
        if (trace_answer_count(trace) > 1 || trace_unexplored(trace))
            text_format(&box->label, FACE_GOOD | FACE_STRONG, " %u", node->answer);
        uint32_t cover = trace_cover(trace, node, NULL);
        if (cover)
            text_format(&box->label, FACE_DIM, ", instance of %u", cover);
        add_answer(&box->label, trace, display);
    } else if (node->outcome == OUTCOME_FAILURE) {
        add_failure(&box->label, trace, display);
    } else {
        struct text words = view_text(display);
        describe_leaf(&words, trace, display);
        add_narrow(&box->label, &words);
    }
}
