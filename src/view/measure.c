/* A table's termination measure, before and after a step. */
#include "view/describe.h"

enum { LONGEST_LIST_SHOWN = 6, FURTHEST_HINDSIGHT = 1000 };

static int compare_component(const number_vector *a, const number_vector *b)
{
    for (size_t i = 0; i < a->count && i < b->count; i++)
        if (a->at[i] != b->at[i])
            return a->at[i] < b->at[i] ? -1 : 1;
    return (a->count > b->count) - (a->count < b->count);
}

static void add_component(struct text *out, unsigned face, const number_vector *numbers,
                          bool is_list)
{
    struct buffer digits = {0};
    buffer_add(&digits, is_list ? "[" : "");
    for (size_t i = 0; i < numbers->count && i < LONGEST_LIST_SHOWN; i++) {
        buffer_add(&digits, i ? ", " : "");
        if (numbers->at[i] < 1e15)
            buffer_format(&digits, "%.0f", numbers->at[i]);
        else
            print_count(&digits, numbers->at[i]);
    }
    if (numbers->count > LONGEST_LIST_SHOWN)
        buffer_format(&digits, ", … %zu more", numbers->count - LONGEST_LIST_SHOWN);
    buffer_add(&digits, is_list ? "]" : "");
    text_add(out, face | FACE_FORMULA, buffer_string(&digits));
    buffer_free(&digits);
}

static void add_measure(struct text *out, unsigned face, const struct table *table,
                        const measure_value *value, size_t marked)
{
    bool bare = value->count == 1 && table->measure.at[0]->is_list;
    text_add(out, face | FACE_FORMULA, bare ? "" : "⟨");
    for (size_t i = 0; i < value->count; i++) {
        text_add(out, face | FACE_FORMULA, i ? ", " : "");
        add_component(out, i == marked ? FACE_MARK : face, &value->at[i],
                      table->measure.at[i]->is_list);
    }
    text_add(out, face | FACE_FORMULA, bare ? "" : "⟩");
}

static const char *name_of(const struct primitive *component)
{
    return component->phrase ? component->phrase : component->name;
}

static size_t first_change(const measure_value *before, const measure_value *after)
{
    size_t first = 0;
    while (first < after->count && first < before->count &&
           !compare_component(&before->at[first], &after->at[first]))
        first++;
    return first;
}

static void add_change(struct text *out, const struct table *table, const measure_value *before,
                       const measure_value *after, const char *span)
{
    size_t first = first_change(before, after);
    add_measure(out, FACE_PLAIN, table, before, first);
    text_add(out, FACE_FORMULA, " → ");
    add_measure(out, FACE_PLAIN, table, after, first);
    if (first == after->count || first == before->count)
        text_format(out, FACE_DIM, " (unchanged%s)", span);
    else
        text_format(out, FACE_DIM, " (%s %s%s)", name_of(table->measure.at[first]),
                    compare_component(&before->at[first], &after->at[first]) > 0 ? "fell" : "rose",
                    span);
}

/* An inner search, the state restored after it and an added constraint each start a new descent. */
static const char *fresh_start(const struct trace *trace, const struct node *node)
{
    if (node->rule == &trace_table(trace)->assumption)
        return " (with the new constraint)";
    if (node->rule->stage->concludes)
        return " (restored)";
    return node->inner && node->inner->opener == node ? " (the trial starts here)" : NULL;
}

/* Where a table says `setting measure-falls by-phase`, only states with no stack are compared. */
static bool falls_by_phase(const struct table *table)
{
    return table_is_set_to(table, "measure-falls", "by-phase");
}

static void add_descent(struct text *out, const struct trace *trace, const measure_value *after,
                        const struct term_map *hindsight)
{
    const struct node *node = trace_cursor(trace), *start = node->parent;
    while (start->in_phase && start->parent && falls_by_phase(trace_table(trace)))
        start = start->parent;
    measure_value before = trace_measure(trace, start, hindsight);
    add_change(out, trace_table(trace), &before, after,
               start == node->parent ? "" : " over the phase");
    measure_value_free(&before);
}

static void describe(struct text *out, const struct trace *trace, const struct term_map *hindsight)
{
    const struct table *table = trace_table(trace);
    const struct node *node = trace_cursor(trace);
    measure_value after = trace_measure(trace, node, hindsight);
    if (!node->parent) {
        add_measure(out, FACE_PLAIN, table, &after, SIZE_MAX);
        for (size_t i = 0; i < after.count; i++)
            text_format(out, FACE_DIM, "%s%s", i ? ", " : " (", name_of(table->measure.at[i]));
        text_add(out, FACE_DIM, ")");
    } else if (node->outcome == OUTCOME_FAILURE || fresh_start(trace, node)) {
        add_measure(out, FACE_PLAIN, table, &after, SIZE_MAX);
        text_add(out, FACE_DIM,
                 node->outcome == OUTCOME_FAILURE ? " → failure" : fresh_start(trace, node));
    } else if (node->in_phase && falls_by_phase(table)) {
        add_measure(out, FACE_DIM, table, &after, SIZE_MAX);
        text_add(out, FACE_DIM, " (inside a phase, where it need not fall)");
    } else {
        add_descent(out, trace, &after, hindsight);
    }
    measure_value_free(&after);
}

/* Goes down the first explored children, to a leaf if there is one within reach. */
static struct node *branch_end(struct node *node)
{
    for (size_t ahead = 0; node->outcome == OUTCOME_OPEN && ahead < FURTHEST_HINDSIGHT; ahead++) {
        size_t first = 0;
        while (first < node->child_count && !node->children[first].explored)
            first++;
        if (first == node->child_count)
            break;
        node = &node->children[first];
    }
    return node;
}

static void describe_in_hindsight(struct text *out, const struct trace *trace)
{
    struct node *node = trace_cursor(trace), *leaf = branch_end(node);
    if (leaf->outcome == OUTCOME_OPEN) {
        text_add(out, FACE_DIM,
                 leaf->depth - node->depth < FURTHEST_HINDSIGHT
                     ? "known only in hindsight, once this branch has ended"
                     : "known only in hindsight, and the end of this branch is far off");
        return;
    }
    struct term_map bindings = {0};
    trace_bindings(trace, leaf, &bindings);
    text_add(out, FACE_DIM, "in hindsight ");
    describe(out, trace, &bindings);
    term_map_free(&bindings);
}

static bool needs_hindsight(const struct table *table)
{
    for (size_t i = 0; i < table->measure.count; i++)
        if (table->measure.at[i]->in_hindsight)
            return true;
    return false;
}

/* It goes up the branch, so that each state is one step from the last. */
const struct node *measure_find_rise(struct text *out, struct trace *trace)
{
    const struct table *table = trace_table(trace);
    struct node *leaf = trace_cursor(trace);
    struct term_map bindings = {0};
    if (needs_hindsight(table))
        trace_bindings(trace, leaf, &bindings);
    const struct node *later = NULL, *rise = NULL;
    measure_value after = {0};
    struct text change = {out ? out->notation : NOTATION_ASCII};
    for (struct node *node = leaf; node; node = node->parent) {
        bool is_skipped = node->parent && (node->outcome == OUTCOME_FAILURE ||
                                           (node->in_phase && falls_by_phase(table)));
        if (!is_skipped) {
            trace_goto(trace, node);
            measure_value before = trace_measure(trace, node, &bindings);
            size_t first = first_change(&before, &after);
            if (later && first < after.count &&
                compare_component(&before.at[first], &after.at[first]) < 0) {
                rise = later;
                text_clear(&change);
                add_change(&change, table, &before, &after,
                           later->parent == node ? "" : " over the phase");
            }
            measure_value_free(&after);
            after = before;
            later = node;
        }
        later = node->parent && fresh_start(trace, node) ? NULL : later;
    }
    if (out)
        text_append(out, FACE_PLAIN, &change);
    trace_goto(trace, leaf);
    text_free(&change);
    measure_value_free(&after);
    term_map_free(&bindings);
    return rise;
}

void measure_describe(struct text *out, const struct trace *trace)
{
    const struct table *table = trace_table(trace);
    if (needs_hindsight(table))
        describe_in_hindsight(out, trace);
    else if (table->measure.count)
        describe(out, trace, NULL);
}
