/* Opening the problem that an address names, and listing what there is to choose from. */
#include "base/limits.h"
#include "base/memory.h"
#include "base/version.h"
#include "syntax/queries.h"
#include "teach/advice.h"
#include "theory/library.h"
#include "view/demo.h"
#include "view/describe.h"
#include "web/bridge/bridge.h"

static bool is_set_to(const struct bridge *bridge, const char *field, const char *value)
{
    return bridge_field(bridge, field) && strcmp(bridge_field(bridge, field), value) == 0;
}

static bool read_problem(struct bridge *bridge, struct source *source)
{
    const char *demo = bridge_field(bridge, "demo"), *text = bridge_field(bridge, "problem");
    if (demo)
        return demo_source(demo, source, &bridge->error);
    const char *file = bridge_field(bridge, "file");
    source_from_string(source, file ? file : "<text>", text ? text : "");
    return true;
}

static struct task *open_task(struct bridge *bridge, struct source *source)
{
    const char *rules_text = bridge_field(bridge, "rules"),
               *style_name = bridge_field(bridge, "style"),
               *style_text = bridge_field(bridge, "styleText");
    struct source rules = {0}, own_style = {0}, style = {0};
    if (rules_text && strlen(rules_text) > LIMIT_TABLE_BYTES) {
        source_free(source);
        diagnose(&bridge->error, NULL, 0, "a rule table has at most %d bytes", LIMIT_TABLE_BYTES);
        return NULL;
    }
    if (style_name && !style_text && !style_builtin(style_name, &style, &bridge->error)) {
        source_free(source);
        return NULL;
    }
    if (rules_text)
        source_from_string(&rules, "<rules>", rules_text);
    if (style_text)
        source_from_string(&own_style, "<style>", style_text);
    struct task_options options = {
        .calculus = bridge_field(bridge, "calculus"),
        .rules = rules_text ? &rules : NULL,
        .style = style_text   ? &own_style
                 : style_name ? &style
                              : NULL,
        .style_is_default = !style_name,
        /* A demo has its own variables in every style. */
        .vars = bridge_field(bridge, "demo") && (style_name || style_text)
                    ? "guess"
                    : bridge_field(bridge, "vars"),
        .only_vars = bridge_field(bridge, "only-vars"),
        .strategy = (enum strategy)bridge_choice(bridge, "strategy", strategy_names),
        .has_max_steps = bridge_field(bridge, "max-steps") != NULL,
        .max_steps = bridge_number(bridge, "max-steps"),
        .is_fair = is_set_to(bridge, "search", "fair"),
        .skips_occurs_check = is_set_to(bridge, "occurs-check", "off")};
    source_vector tables = {0};
    bridge_files(bridge, "table", &tables);
    struct task *task =
        task_open_among(&builtin_library, &tables, source, &options, &bridge->error);
    sources_free(&tables);
    source_free(&rules);
    source_free(&own_style);
    return task;
}

/* A pasted program has no file's name to say that it is Prolog. It is, unless it has sets or names
 * its calculus. Takes over the task, which may be NULL. */
static struct task *prefer_prolog(struct bridge *bridge, struct task *task)
{
    if (!task || !task->problem.is_program || task->table->theory->is_sequential ||
        task->options.calculus || task->options.rules || bridge_field(bridge, "demo") ||
        bridge_field(bridge, "file") || strchr(task->source.text, '{') ||
        strstr(task->source.text, "calculus("))
        return task;
    struct diagnostic ignored;
    struct task_options options = task->options;
    options.calculus = "prolog";
    struct task *prolog = task_reopen(task, &options, &ignored);
    if (!prolog)
        return task;
    task_free(task);
    return prolog;
}

/* The field's query, or else the text's first. Takes over the task, which may be NULL. */
static struct task *choose_query(struct bridge *bridge, struct task *whole)
{
    const char *query = bridge_field(bridge, "query");
    size_t count = whole && whole->problem.is_program ? queries_count(&whole->source) : 0;
    if (!whole || (!query && count < 2))
        return whole;
    struct task *task;
    if (query) {
        task = task_with_query(whole, query, &bridge->error);
        strcpy(bridge->error.file, "<query>");
    } else {
        struct source first;
        struct task_options options = whole->options;
        options.calculus = whole->table->name;
        queries_keep(&first, &whole->source, 0);
        task = task_open(whole->library, &first, &options, &bridge->error);
    }
    if (task && !query)
        notes_add(&task->problem.notes,
                  "This is the first of %zu queries. Type another in the box after ?-.", count);
    task_free(whole);
    return task;
}

static struct trace *open_problem(struct bridge *bridge)
{
    struct source source;
    if (!read_problem(bridge, &source))
        return NULL;
    char *typed = demo_problem(source.text);
    data_string(&bridge->reply, "typed", typed);
    free(typed);
    struct task *task = choose_query(bridge, prefer_prolog(bridge, open_task(bridge, &source)));
    if (task)
        advise_on_reading(task);
    return task ? trace_new(task) : NULL;
}

static struct trace *open_lesson(struct bridge *bridge)
{
    if (!bridge_reach_page(bridge))
        return NULL;
    if (!bridge->learner.question.task) {
        diagnose(&bridge->error, NULL, 0, "this page of the lesson has no problem");
        return NULL;
    }
    course_session_watched(&bridge->learner);
    return course_session_trace(&bridge->learner);
}

bool bridge_open(struct bridge *bridge)
{
    bool is_of_lesson = bridge_field(bridge, "lesson") != NULL;
    struct trace *trace = is_of_lesson ? open_lesson(bridge) : open_problem(bridge);
    if (!trace)
        return false;
    const struct task *task = trace_task(trace);
    bridge_end_turn(bridge);
    bridge->is_of_lesson = is_of_lesson;
    bridge->session.chosen_detail = (enum detail)bridge_choice(bridge, "detail", detail_names);
    session_open(&bridge->session, trace);
    bridge->in_order = 0;
    bridge->origin = NULL;
    data_flag(&bridge->reply, "isSequential", task->table->theory->is_sequential);
    data_flag(&bridge->reply, "lacksQuery", problem_lacks_query(&task->problem));
    data_flag(&bridge->reply, "mayOmitOccursCheck",
              table_is_set_to(task->table, "occurs-check", "optional"));
    return true;
}

static void list_demos(struct buffer *out)
{
    demo_vector demos = {0};
    demos_list(&demos);
    data_open(out, "demos", '[');
    for (const struct demo *demo = demos.at; demo < demos.at + demos.count; demo++) {
        data_open(out, NULL, '{');
        data_string(out, "name", demo->name);
        data_string(out, "chapter", demo->chapter);
        data_string(out, "title", demo->title);
        data_string(out, "problem", demo->problem);
        data_close(out, '}');
    }
    data_close(out, ']');
    demos_free(&demos);
}

static void add_entry(struct buffer *out, const char *name, const char *title)
{
    data_open(out, NULL, '{');
    data_string(out, "name", name);
    data_string(out, "title", title);
    data_close(out, '}');
}

static void list_calculi(struct buffer *out)
{
    data_open(out, "calculi", '[');
    for (const char *const *name = library_calculi(&builtin_library); *name; name++) {
        struct diagnostic ignored;
        struct terms *terms = terms_new();
        struct table *table = table_builtin(terms, &builtin_library, *name, &ignored);
        add_entry(out, *name, table ? table->title : NULL);
        table_free(table);
        terms_free(terms);
    }
    data_close(out, ']');
}

static void list_styles(struct buffer *out)
{
    struct source source;
    data_open(out, "styles", '[');
    for (size_t i = 0; style_builtin_at(i, &source); i++) {
        struct diagnostic ignored;
        struct syntax *style = syntax_copy(library_syntax(&builtin_library));
        if (syntax_declare_style(style, &source, &ignored))
            add_entry(out, style->style, style->title);
        syntax_free(style);
    }
    data_close(out, ']');
}

bool bridge_catalogue(struct bridge *bridge)
{
    data_string(&bridge->reply, "version", UNISTEP_VERSION);
    list_demos(&bridge->reply);
    list_calculi(&bridge->reply);
    list_styles(&bridge->reply);
    return true;
}

bool bridge_table(struct bridge *bridge)
{
    const struct session *session = &bridge->session;
    const struct table *table = session->task->table;
    const struct rule *used = session_cursor(session)->rule;
    struct buffer *out = &bridge->reply;
    struct text words = view_text(&session->display);
    data_string(out, "name", table->name);
    data_string(out, "title", table->title);
    data_string(out, "about", table->about);
    data_string(out, "text", table->text);
    data_open(out, "rules", '[');
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct rule *rule = table->rules.at[i];
        data_open(out, NULL, '{');
        if (table_rule(table, rule->id) == rule)
            data_string(out, "title", rule_title(rule));
        data_flag(out, "inUse", used == rule);
        describe_rule(&words, rule, NULL, session->display.detail == DETAIL_FULL);
        data_take_text(out, "schema", &words);
        describe_conditions(&words, rule, true);
        data_take_text(out, "conditions", &words);
        data_close(out, '}');
    }
    data_close(out, ']');
    return true;
}
