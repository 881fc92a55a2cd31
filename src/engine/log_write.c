#include "engine/log.h"

#include <string.h>

#include "base/limits.h"
#include "term/walk.h"

enum { LARGEST_PLAIN_TERM = 100 };
enum { WORK_TO_LOG_A_BYTE = 16, WORK_OF_A_LONG_LOG = LIMIT_DEFAULT_WORK / 5 };

void log_writer_free(struct log_writer *writer)
{
    term_map_free(&writer->names);
    vector_free(&writer->changes);
    buffer_free(&writer->text);
}

static json_t *print_with_names(struct log_writer *writer, const struct term *term)
{
    buffer_truncate(&writer->text, 0);
    print_term(&writer->text, term,
               &(struct print_options){.is_plain = true, .names = &writer->names});
    return json_stringn_nocheck(buffer_string(&writer->text), writer->text.length);
}

static bool needs_name(const struct log_writer *writer, const struct term *term)
{
    return term->size > LARGEST_PLAIN_TERM && !term_map_find(&writer->names, term);
}

/* Arguments are defined before the terms that use them. */
static void define_large_parts(struct log_writer *writer, const struct term *whole)
{
    struct terms *terms = trace_task(writer->trace)->terms;
    term_vector waiting = {0};
    for (size_t i = term_arity(whole); i-- > 0;)
        vector_push(&waiting, whole->args[i]);
    while (waiting.count) {
        const struct term *term = vector_last(&waiting);
        size_t before = waiting.count;
        for (size_t i = needs_name(writer, term) ? term_arity(term) : 0; i-- > 0;)
            if (needs_name(writer, term->args[i]))
                vector_push(&waiting, term->args[i]);
        if (waiting.count > before)
            continue;
        waiting.count--;
        if (!needs_name(writer, term))
            continue;
        char name[24];
        snprintf(name, sizeof name, "@%zu", writer->names.count + 1);
        json_object_set_new_nocheck(writer->definitions, name, print_with_names(writer, term));
        term_map_put(&writer->names, term, term_meta(terms, name));
    }
    vector_free(&waiting);
}

static json_t *term_json(struct log_writer *writer, const struct term *term)
{
    if (term->size > LARGEST_PLAIN_TERM)
        define_large_parts(writer, term);
    return print_with_names(writer, term);
}

static json_t *ids_json(const item_id *ids, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_integer(ids[i]));
    return array;
}

static void append_to(json_t *line, const char *key, json_t *entry)
{
    if (!json_object_get(line, key))
        json_object_set_new(line, key, json_array());
    json_array_append_new(json_object_get(line, key), entry);
}

static void add_changes(struct log_writer *writer, json_t *line, const char *added_key)
{
    const struct table *table = trace_table(writer->trace);
    const struct state *state = trace_state(writer->trace);
    node_changes(table, trace_cursor(writer->trace), &writer->changes);
    for (size_t i = 0; i < writer->changes.count; i++) {
        const struct change *change = &writer->changes.at[i];
        bool placed =
            change->after && (!change->before || change->part_before != change->part_after);
        json_t *entry = json_pack("{sI}", "id", (json_int_t)change->item);
        if (placed) {
            json_object_set_new(entry, "part", json_string(table->parts[change->part_after].name));
            json_object_set_new(entry, "after",
                                json_integer(state_item(state, change->item)->previous));
        }
        json_object_set_new(entry, "constraint",
                            term_json(writer, change->after ? change->after : change->before));
        append_to(line,
                  !change->after    ? "removed"
                  : !change->before ? added_key
                  : placed          ? "moved"
                                    : "rewritten",
                  entry);
    }
}

static json_t *end_line(struct log_writer *writer, json_t *line)
{
    const struct node *node = trace_cursor(writer->trace);
    if (node->outcome != OUTCOME_OPEN)
        json_object_set_new(line, node->inner ? "inner_outcome" : "outcome",
                            json_string(outcome_name((enum outcome)node->outcome)));
    if (node->answer) {
        struct answer answer = {0};
        answer_read(trace_engine(writer->trace), false, &answer);
        if (!answer.withheld)
            json_object_set_new(line, "answer", answer_to_json(&answer));
        answer_free(&answer);
    }
    if (json_object_size(writer->definitions))
        json_object_set(line, "terms", writer->definitions);
    json_decref(writer->definitions);
    writer->definitions = NULL;
    return line;
}

/* A style's text goes along, as a table's does. Only the first release wrote no "style". */
static json_t *options_json(const struct task *task)
{
    const struct task_options *options = &task->options;
    const char *style = task->problem.naming.syntax->style;
    return json_pack(
        "{sssbss*ss*ss*ss*so*ss*ss*}", "strategy", strategy_names[options->strategy], "apart",
        options->apart, "vars", options->vars, "only_vars", options->only_vars, "style",
        options->is_version_1 ? NULL
        : style               ? style
                              : "guess",
        "style_source", options->style ? options->style->text : NULL, "style_is_default",
        options->style && options->style_is_default ? json_true() : NULL, "occurs_check",
        options->skips_occurs_check ? "off" : NULL, "search", options->is_fair ? "fair" : NULL);
}

json_t *log_header(struct log_writer *writer)
{
    const struct task *task = trace_task(writer->trace);
    writer->definitions = json_object();
    json_t *line = json_pack("{sssissss}", "format", "unistep-trace", "version", LOG_VERSION,
                             "calculus", task->table->name, "problem", task->source.text);
    json_object_set_new(line, "options", options_json(task));
    add_changes(writer, line, "constraints");
    end_line(writer, line);
    json_object_set_new(line, "table", json_string(task->table->text));
    return line;
}

static json_t *values_json(struct log_writer *writer, const struct node *node)
{
    json_t *values = json_object();
    const struct slots *slots = &node->rule->slots;
    for (size_t slot = 0; slot < slots->count; slot++) {
        const struct term *value = node_value(writer->trace, node, slot);
        if (!value)
            continue;
        bool is_sequence = term_kind(value) == SYMBOL_SEQUENCE;
        json_t *entry = is_sequence ? json_array() : term_json(writer, value);
        for (size_t i = 0; is_sequence && i < term_arity(value); i++)
            json_array_append_new(entry, term_json(writer, value->args[i]));
        json_object_set_new(values, slots->names[slot]->symbol->name, entry);
    }
    return values;
}

/* The constraints that the user added, in full: a reader has to parse these. */
static json_t *assumed_json(struct log_writer *writer, const struct node *node)
{
    buffer_truncate(&writer->text, 0);
    print_term(&writer->text, node->values[0], NULL);
    return json_string(buffer_string(&writer->text));
}

json_t *log_step(struct log_writer *writer, size_t number, size_t parent)
{
    const struct node *node = trace_cursor(writer->trace);
    writer->definitions = json_object();
    json_t *line = json_pack("{sIsIss}", "step", (json_int_t)number, "parent", (json_int_t)parent,
                             "rule", node->rule->id);
    if (node->alternative->id)
        json_object_set_new(line, "alt", json_string(node->alternative->id));
    if (node->alternative->id || node->alternative->loop.count)
        json_object_set_new(line, "branch", json_integer(node->index + 1));
    if (node_inner_depth(node))
        json_object_set_new(line, "inner", json_integer((json_int_t)node_inner_depth(node)));
    if (node->rule == &trace_table(writer->trace)->assumption)
        json_object_set_new(line, "assumed", assumed_json(writer, node));
    json_object_set_new(line, "matched", ids_json(node->premises, node->rule->premise_count));
    if (node->support_count)
        json_object_set_new(line, "uses", ids_json(node->support, node->support_count));
    json_object_set_new(line, "values", values_json(writer, node));
    add_changes(writer, line, "added");
    return end_line(writer, line);
}

json_t *log_summary(const struct trace *trace, size_t steps)
{
    return json_pack("{sssbsI}", "status", status_name(trace_status(trace)), "complete",
                     trace_is_complete(trace), "steps", (json_int_t)steps);
}

static size_t write_line(json_t *line, FILE *stream)
{
    char *text = json_dumps(line, 0);
    size_t length = strlen(text);
    fputs(text, stream);
    fputc('\n', stream);
    free(text);
    json_decref(line);
    return length;
}

static bool ignore_answer(void *context, const struct answer *answer)
{
    (void)context;
    (void)answer;
    return true;
}

/* A step costs far more to log than to make. So a long log goes on only if an untraced run shows
 * that it will come to an end, and then it needs no limit on its work. */
static void go_on_if_it_ends(struct trace *trace)
{
    const struct task *task = trace_task(trace);
    struct diagnostic ignored;
    struct solving solving = {.task = task_reopen(task, &task->options, &ignored),
                              .raw = true,
                              .take_answer = ignore_answer};
    if (solving.task)
        solve(&solving);
    trace_allow(trace, task->max_steps, solving.reason == OUTCOME_LIMIT ? 0 : UINT64_MAX);
    task_free(solving.task);
}

/* Each line waits for the next, because the last one also says how the run ended. */
void log_write(struct trace *trace, bool exploring, FILE *stream)
{
    struct log_writer writer = {.trace = trace};
    VECTOR(size_t) numbers = {0}; /* of the lines, by the numbers of their nodes */
    size_t steps = 0;
    const struct task *task = trace_task(trace);
    uint64_t last_work = task->terms->work + WORK_OF_A_LONG_LOG;
    bool may_stop = exploring && !task->options.has_max_steps;
    trace_goto(trace, trace_root(trace));
    json_t *line = log_header(&writer);
    for (struct node *node; !ferror(stream) && (node = trace_next(trace, exploring)) != NULL;) {
        task->terms->work += WORK_TO_LOG_A_BYTE * write_line(line, stream);
        if (may_stop && task->terms->work > last_work && node->number == trace_step_count(trace)) {
            go_on_if_it_ends(trace);
            may_stop = false;
        }
        trace_goto(trace, node);
        vector_cover(&numbers, (size_t)node->number + 1);
        numbers.at[node->number] = ++steps;
        line = log_step(&writer, steps, numbers.at[node->parent->number]);
    }
    json_object_set_new(line, "end", log_summary(trace, steps));
    write_line(line, stream);
    vector_free(&numbers);
    log_writer_free(&writer);
}
