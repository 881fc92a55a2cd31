#include "view/measure.h"

enum { LONGEST_LIST_SHOWN = 6 };

/* One vector for each component. */
typedef VECTOR(number_vector) measure_value;

static measure_value take_measure(struct trace *trace)
{
    const struct table *table = trace->task->table;
    measure_value value = {0};
    vector_cover(&value, table->measure.count);
    for (size_t i = 0; i < table->measure.count; i++)
        table->measure.at[i]->measure(&trace->engine, &value.at[i]);
    return value;
}

static void free_measure(measure_value *value)
{
    for (size_t i = 0; i < value->count; i++)
        vector_free(&value->at[i]);
    vector_free(value);
}

static int compare_component(const number_vector *a, const number_vector *b)
{
    for (size_t i = 0; i < a->count && i < b->count; i++)
        if (a->at[i] != b->at[i])
            return a->at[i] < b->at[i] ? -1 : 1;
    return (a->count > b->count) - (a->count < b->count);
}

static void add_component(struct text *out, unsigned style, const number_vector *numbers,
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
    text_add(out, style | STYLE_FORMULA, buffer_string(&digits));
    buffer_free(&digits);
}

static void add_measure(struct text *out, const struct table *table, const measure_value *value,
                        size_t marked)
{
    text_add(out, STYLE_FORMULA, "⟨");
    for (size_t i = 0; i < value->count; i++) {
        text_add(out, STYLE_FORMULA, i ? ", " : "");
        add_component(out, i == marked ? STYLE_MARK : STYLE_PLAIN, &value->at[i],
                      table->measure.at[i]->is_list);
    }
    text_add(out, STYLE_FORMULA, "⟩");
}

static const char *name_of(const struct primitive *component)
{
    return component->phrase ? component->phrase : component->name;
}

static void add_change(struct text *out, const struct table *table, const measure_value *before,
                       const measure_value *after)
{
    size_t first = 0;
    while (first < after->count && !compare_component(&before->at[first], &after->at[first]))
        first++;
    add_measure(out, table, before, first);
    text_add(out, STYLE_FORMULA, " → ");
    add_measure(out, table, after, first);
    if (first == after->count)
        text_add(out, STYLE_DIM, " (unchanged)");
    else
        text_format(out, STYLE_DIM, " (%s %s)", name_of(table->measure.at[first]),
                    compare_component(&before->at[first], &after->at[first]) > 0 ? "fell" : "rose");
}

/* An inner search, the state restored after it and an added constraint each start a new descent. */
static const char *fresh_start(const struct trace *trace, const struct node *node)
{
    if (node->rule == &trace->task->table->assumption)
        return " (with the new constraint)";
    if (node->rule->stage->concludes)
        return " (restored)";
    return node->inner && node->inner->opener == node ? " (the inner search starts here)" : NULL;
}

void measure_describe(struct text *out, struct trace *trace)
{
    const struct table *table = trace->task->table;
    struct node *node = trace->at;
    if (!table->measure.count)
        return;
    measure_value after = take_measure(trace);
    if (!node->parent) {
        add_measure(out, table, &after, SIZE_MAX);
        for (size_t i = 0; i < after.count; i++)
            text_format(out, STYLE_DIM, "%s%s", i ? ", " : " (", name_of(table->measure.at[i]));
        text_add(out, STYLE_DIM, ")");
    } else if (node->outcome == OUTCOME_FAILURE || fresh_start(trace, node)) {
        add_measure(out, table, &after, SIZE_MAX);
        text_add(out, STYLE_DIM,
                 node->outcome == OUTCOME_FAILURE ? " → failure" : fresh_start(trace, node));
    } else {
        trace_goto(trace, node->parent);
        measure_value before = take_measure(trace);
        trace_goto(trace, node);
        add_change(out, table, &before, &after);
        free_measure(&before);
    }
    free_measure(&after);
}
