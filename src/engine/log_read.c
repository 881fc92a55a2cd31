/* Reading a log: each line's move is made again, and the line must be what that move writes. */
#include "engine/log.h"

#include <string.h>

#include "base/limits.h"
#include "base/memory.h"

struct replay {
    const struct source *log;
    struct log_report *report;
    struct trace *trace;
    struct log_writer writer;
    size_t offset; /* of the line that is being read */
    json_t *line;
    bool ended;
};

bool log_is_trace(const struct source *source)
{
    const char *text = source->text + strspn(source->text, " \t\n");
    if (text[0] != '{' || text[1 + strspn(text + 1, " ")] != '"')
        return false;
    const char *mark = strstr(text, "\"unistep-trace\"");
    return mark && !memchr(text, '\n', (size_t)(mark - text));
}

static bool damaged(struct replay *replay, const char *why)
{
    replay->report->verdict = LOG_DAMAGED;
    return diagnose(&replay->report->problem, replay->log, replay->offset, "%s", why);
}

static bool wrong(struct replay *replay, const char *format, ...) PRINTF_LIKE(2);

static bool wrong(struct replay *replay, const char *format, ...)
{
    struct buffer why = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&why, format, arguments);
    va_end(arguments);
    replay->report->verdict = LOG_WRONG;
    if (json_object_get(replay->line, "format"))
        diagnose(&replay->report->problem, replay->log, replay->offset, "the header is wrong: %s",
                 why.bytes);
    else
        diagnose(&replay->report->problem, replay->log, replay->offset, "step %zu is wrong: %s",
                 replay->report->steps + 1, why.bytes);
    buffer_free(&why);
    return false;
}

static const char *text_of(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static bool differs(struct replay *replay, const char *key, const json_t *expected)
{
    char *text = expected ? json_dumps(expected, JSON_ENCODE_ANY) : NULL;
    wrong(replay, "its \"%s\" should be %.300s", key, text ? text : "absent");
    free(text);
    return false;
}

/* Older traces have their answers as the rules left them, and not in canonical form. */
static bool is_answer_as_left(struct replay *replay, const json_t *logged)
{
    struct answer answer = {0};
    answer_read_as_left(trace_engine(replay->trace), &answer);
    json_t *made = answer_to_json(&answer);
    bool same = json_equal(logged, made);
    json_decref(made);
    answer_free(&answer);
    return same;
}

/* A line with "matched" is a full one, which leaves out nothing. Keys that are not ours are free.
 */
static bool agrees(struct replay *replay, json_t *expected, bool is_full)
{
    static const char *const keys[] = {"alt",           "branch", "inner",       "matched",
                                       "uses",          "values", "removed",     "added",
                                       "rewritten",     "moved",  "constraints", "outcome",
                                       "inner_outcome", "answer", "terms"};
    bool good = true;
    for (size_t i = 0; good && i < COUNT_OF(keys); i++) {
        const json_t *logged = json_object_get(replay->line, keys[i]);
        const json_t *made = json_object_get(expected, keys[i]);
        if (logged ? !json_equal(logged, made) : made && is_full)
            good = (made && strcmp(keys[i], "answer") == 0 && is_answer_as_left(replay, logged)) ||
                   differs(replay, keys[i], made);
    }
    json_decref(expected);
    const json_t *end = json_object_get(replay->line, "end");
    if (good && end) {
        json_t *summary = log_summary(replay->trace, trace_step_count(replay->trace));
        good = json_equal(end, summary) || differs(replay, "end", summary);
        json_decref(summary);
        replay->ended = true;
    }
    return good;
}

static bool has_premises(const json_t *matched, const struct move *move)
{
    for (size_t i = 0; matched && i < MAX_PREMISES; i++)
        if (json_integer_value(json_array_get(matched, i)) != move->premises[i])
            return false;
    return true;
}

/* Only the names and small values are compared here, to tell apart the moves and the cases of one
 * row. The whole line is checked later. */
static bool has_values(struct replay *replay, const struct move *move)
{
    const struct slots *slots = &move->rule->slots;
    const json_t *values = json_object_get(replay->line, "values");
    bool same = true;
    size_t named = 0;
    for (size_t slot = 0; same && slot < slots->count; slot++) {
        const struct term *value =
            bindings_value(trace_task(replay->trace)->terms, slots, &move->bindings, slot);
        const json_t *logged = json_object_get(values, slots->names[slot]->symbol->name);
        named += logged != NULL;
        if (!value || !logged || value->size > 100)
            continue;
        bool is_sequence = term_kind(value) == SYMBOL_SEQUENCE;
        same = !is_sequence || json_array_size(logged) == term_arity(value);
        for (size_t i = 0; same && i < (is_sequence ? term_arity(value) : 1); i++) {
            const char *text = json_string_value(is_sequence ? json_array_get(logged, i) : logged);
            buffer_truncate(&replay->writer.text, 0);
            print_term(&replay->writer.text, is_sequence ? value->args[i] : value, NULL);
            same = text && strcmp(text, buffer_string(&replay->writer.text)) == 0;
        }
    }
    return same && named >= json_object_size(values);
}

struct sought {
    struct replay *replay;
    struct move move;
    bool near; /* the rule applies to those constraints, but with other values */
};

static bool is_logged_move(void *context, const struct move *move)
{
    struct sought *sought = context;
    const json_t *line = sought->replay->line;
    if (strcmp(move->rule->id, text_of(line, "rule")) != 0 ||
        !has_premises(json_object_get(line, "matched"), move))
        return false;
    sought->near = true;
    sought->move = *move;
    return has_values(sought->replay, move);
}

static struct node *logged_branch(struct replay *replay, struct node *parent)
{
    const char *alt = text_of(replay->line, "alt");
    const json_t *branch = json_object_get(replay->line, "branch");
    for (struct node *child = parent->children;
         child && child < parent->children + parent->child_count; child++) {
        const char *id = child->alternative->id;
        bool fits = branch ? json_integer_value(branch) == child->index + 1
                           : !child->explored && (!alt || (id && strcmp(id, alt) == 0));
        if (!fits)
            continue;
        struct sought sought = {.replay = replay};
        struct move move = node_move(child);
        if (is_logged_move(&sought, &move) || (sought.near && child->rule->stage->concludes))
            return child;
    }
    return NULL;
}

static bool replay_assumption(struct replay *replay)
{
    const char *text = text_of(replay->line, "assumed");
    if (!text || node_has_explored_child(trace_cursor(replay->trace)))
        return wrong(replay, "it does not add a constraint to a solved state");
    struct source source;
    struct diagnostic error;
    source_from_string(&source, "assumed", text);
    bool good =
        trace_assume_logged(replay->trace, &source, &error) || wrong(replay, "%s", error.message);
    source_free(&source);
    return good;
}

/* The control's own move is at hand; any other legal one, as in practice, is looked for. */
static bool replay_move(struct replay *replay, struct node *parent)
{
    struct trace *trace = replay->trace;
    const char *id = text_of(replay->line, "rule");
    if (strcmp(id, trace_table(trace)->assumption.id) == 0)
        return replay_assumption(replay);
    if (!table_rule(trace_table(trace), id))
        return wrong(replay, "the table has no rule `%.60s`", id);
    struct node *child = logged_branch(replay, parent);
    if (!child) {
        struct sought sought = {.replay = replay};
        if (!parent->child_count)
            return wrong(replay, "its parent, step %u, ends its branch", parent->number);
        if (node_has_explored_child(parent))
            return wrong(replay, "it is no further alternative of the move after step %u",
                         parent->number);
        if (parent->outcome != OUTCOME_OPEN ||
            !engine_moves(trace_engine(trace), is_logged_move, &sought))
            return wrong(replay,
                         sought.near ? "`%.60s` matches there with other values"
                                     : "`%.60s` does not apply to what it names",
                         id);
        trace_choose(trace, &sought.move);
        child = logged_branch(replay, parent);
    }
    if (!child || child->explored)
        return wrong(replay,
                     child ? "it repeats an earlier step" : "`%.60s` has no such alternative", id);
    return trace_goto(trace, child) ||
           wrong(replay, trace_limit(trace) ? "it is past the memory limit of a run"
                                            : "an inner search must take its branches in order");
}

static bool replay_step(struct replay *replay)
{
    struct trace *trace = replay->trace;
    const json_t *step = json_object_get(replay->line, "step");
    const json_t *parent = json_object_get(replay->line, "parent");
    if (!json_is_integer(step) || !json_is_integer(parent) || !text_of(replay->line, "rule"))
        return damaged(replay, "a step needs the numbers \"step\" and \"parent\", and a \"rule\"");
    size_t number = replay->report->steps + 1, above = (size_t)json_integer_value(parent);
    if (replay->ended)
        return wrong(replay, "it comes after the end of the run");
    if ((size_t)json_integer_value(step) != number)
        return wrong(replay, "its line has the number %lld", (long long)json_integer_value(step));
    if (above >= number)
        return wrong(replay, "its parent is no earlier step");
    trace_goto(trace, trace_step(trace, above));
    if (!replay_move(replay, trace_cursor(trace)) ||
        !agrees(replay, log_step(&replay->writer, number, above),
                json_object_get(replay->line, "matched")))
        return false;
    replay->report->steps = number;
    return true;
}

static bool is_builtin_text(const struct library *library, const char *name, const char *text)
{
    struct diagnostic ignored;
    struct terms *terms = terms_new();
    struct table *table = table_builtin(terms, library, name, &ignored);
    bool same = table && strcmp(table->text, text) == 0;
    table_free(table);
    terms_free(terms);
    return same;
}

static struct task_options logged_options(const json_t *header)
{
    const json_t *logged = json_object_get(header, "options");
    struct task_options options = {.calculus = text_of(header, "calculus"),
                                   .vars = text_of(logged, "vars"),
                                   .only_vars = text_of(logged, "only_vars"),
                                   .style_is_default =
                                       json_is_true(json_object_get(logged, "style_is_default")),
                                   .is_version_1 = !text_of(logged, "style"),
                                   .is_replayed = true,
                                   .apart = json_is_true(json_object_get(logged, "apart")),
                                   .has_max_steps = true};
    const char *occurs_check = text_of(logged, "occurs_check");
    options.skips_occurs_check = occurs_check && strcmp(occurs_check, "off") == 0;
    const char *search = text_of(logged, "search");
    options.is_fair = search && strcmp(search, "fair") == 0;
    for (size_t i = 0; text_of(logged, "strategy") && strategy_names[i]; i++)
        if (strcmp(text_of(logged, "strategy"), strategy_names[i]) == 0)
            options.strategy = (enum strategy)i;
    return options;
}

static bool replay_header(struct replay *replay, const struct library *library,
                          const struct source *rules)
{
    const json_t *header = replay->line;
    const char *format = text_of(header, "format"), *problem = text_of(header, "problem");
    const char *table = text_of(header, "table");
    struct task_options options = logged_options(header);
    if (!format || strcmp(format, "unistep-trace") != 0 || !options.calculus || !problem)
        return damaged(replay, "this is not the header of a unistep trace");
    if (json_integer_value(json_object_get(header, "version")) != LOG_VERSION)
        return damaged(replay, "this trace has a format version that this unistep does not know");
    struct source own = {0};
    replay->report->own_table =
        !rules && table && !is_builtin_text(library, options.calculus, table);
    if (replay->report->own_table)
        source_from_string(&own, "<the trace's table>", table);
    options.rules = own.text ? &own : rules;
    const char *style_text = text_of(json_object_get(header, "options"), "style_source");
    struct source style = {"<the trace's style>", (char *)style_text,
                           style_text ? strlen(style_text) : 0};
    options.style = style_text ? &style : NULL;
    struct task *task = own.length > LIMIT_TABLE_BYTES
                            ? NULL
                            : task_from_string(library, "<the trace's problem>", problem, &options,
                                               &replay->report->problem);
    if (own.length > LIMIT_TABLE_BYTES)
        damaged(replay, "the trace's table is larger than the limit of 1 MiB");
    source_free(&own);
    if (!task) {
        replay->report->verdict = LOG_DAMAGED;
        return false;
    }
    replay->writer.trace = replay->trace = trace_new(task);
    if (!rules && strcmp(task->table->name, options.calculus) != 0)
        return wrong(replay, "its table is that of `%s`", task->table->name);
    return agrees(replay, log_header(&replay->writer), false);
}

/* NULL at the end, and at a line that is no JSON object: the last, if it ends early, was cut off.
 */
static json_t *next_line(struct replay *replay, size_t *at)
{
    const char *text = replay->log->text;
    replay->offset = *at + strspn(text + *at, " \t\n");
    if (!text[replay->offset])
        return NULL;
    *at = replay->offset + strcspn(text + replay->offset, "\n");
    json_error_t error;
    json_t *line =
        json_loadb(text + replay->offset, *at - replay->offset, JSON_REJECT_DUPLICATES, &error);
    if (json_is_object(line))
        return line;
    bool is_last = !text[*at + strspn(text + *at, " \t\n")];
    bool ends_early = !line && (size_t)error.position >= *at - replay->offset;
    if (!ends_early || !is_last || !replay->trace || replay->ended || text[replay->offset] != '{')
        damaged(replay, "this line is not a JSON object");
    json_decref(line);
    return NULL;
}

struct trace *log_read(const struct library *library, const struct source *log,
                       const struct source *rules, struct log_report *report)
{
    struct replay replay = {.log = log, .report = report};
    *report = (struct log_report){0};
    size_t at = 0;
    for (bool good = true; good && (replay.line = next_line(&replay, &at)) != NULL;
         json_decref(replay.line))
        good = replay.trace ? replay_step(&replay) : replay_header(&replay, library, rules);
    log_writer_free(&replay.writer);
    if (!replay.trace) {
        if (report->verdict == LOG_WHOLE)
            damaged(&replay, "the trace is empty");
        return NULL;
    }
    if (report->verdict == LOG_WHOLE && !replay.ended)
        report->verdict = LOG_CUT_SHORT;
    struct task *task = trace_task(replay.trace);
    task->options.has_max_steps = false;
    task_set_limits(task);
    task->max_steps += report->steps;
    trace_allow(replay.trace, task->max_steps, task->max_work);
    trace_goto(replay.trace, trace_root(replay.trace));
    return replay.trace;
}
