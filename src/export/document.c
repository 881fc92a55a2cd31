#include "export/document.h"

#include <string.h>

#include "export/page/page.h"
#include "teach/demo.h"
#include "view/describe.h"

enum { TITLE_WIDTH = 120 };

/* Set the title next, and write it. */
static struct page page_open(struct buffer *out, const struct document_request *request)
{
    static const struct dialect *const dialects[] = {
        &text_dialect, &markdown_dialect, &latex_dialect, &beamer_dialect, &html_dialect};
    const struct dialect *dialect = dialects[request->format];
    struct view_options display = request->display;
    display.notation = dialect->unicode ? NOTATION_UNICODE : display.notation;
    display.max_rows = display.max_rows ? display.max_rows : dialect->max_rows;
    display.term_bytes = display.term_bytes ? display.term_bytes : dialect->term_bytes;
    return (struct page){out, dialect, request, display, view_text(&display), view_text(&display)};
}

void page_write(struct page *page, enum page_block block, struct text *text)
{
    if (text->bytes.length)
        page->dialect->write(page, block, text);
    text_free(text);
}

void page_end_line(struct page *page)
{
    page_write(page, BLOCK_PARAGRAPH, &page->line);
}

static void page_close(struct page *page)
{
    page->dialect->write(page, BLOCK_END, &page->line);
    text_free(&page->title);
}

/* It moves the cursor. */
static void write_derivation(struct page *page, struct trace *trace)
{
    node_vector nodes = {0};
    steps_choose(&nodes, page, trace);
    for (size_t i = 0; i < nodes.count; i++) {
        trace_goto(trace, nodes.at[i]);
        steps_write_step(page, trace);
    }
    steps_write_ending(page, trace, &nodes);
    vector_free(&nodes);
}

bool document_derivation(struct buffer *out, struct trace *trace,
                         const struct document_request *request, struct diagnostic *error)
{
    struct page page = page_open(out, request);
    struct node *cursor = trace_cursor(trace);
    struct view_options brief = view_brief(&page.display, TITLE_WIDTH);
    text_words(&page.title, "%s: ", trace_table(trace)->name);
    scene_problem(&page.title, trace, &brief);
    text_shorten(&page.title, TITLE_WIDTH);
    page.dialect->write(&page, BLOCK_TITLE, &page.title);
    bool good = true;
    if (request->format == DOCUMENT_HTML)
        good = player_write(&page, trace, error);
    else
        write_derivation(&page, trace);
    trace_goto(trace, cursor);
    page_close(&page);
    return good;
}

/* A program's clauses are part of the exercise, so it is set as it was typed. */
static void write_exercise(struct page *page, struct trace *trace)
{
    const struct problem *problem = &trace_task(trace)->problem;
    if (problem->clauses.count || problem->has_signature) {
        char *typed = demo_problem(trace_task(trace)->source.text);
        text_add_verbatim(&page->line, FACE_PLAIN, typed, strlen(typed));
        free(typed);
    } else {
        struct view_options whole = {
            .notation = page->display.notation, .term_bytes = SIZE_MAX, .max_rows = SIZE_MAX};
        scene_problem(&page->line, trace, &whole);
    }
    page_end_line(page);
    describe_reading(&page->line, trace_task(trace));
    page_end_line(page);
}

void document_exercises(struct buffer *out, struct trace *const *traces, size_t count, bool worked,
                        const struct document_request *request)
{
    struct page page = page_open(out, request);
    text_add(&page.title, FACE_STRONG, worked ? "Solutions" : "Exercises");
    page.dialect->write(&page, BLOCK_TITLE, &page.title);
    if (count && !worked) {
        const struct table *table = trace_table(traces[0]);
        text_words(&page.line, "Solve each problem by the rules of %s", table->name);
        if (table->title)
            text_words(&page.line, " (%s)", table->title);
        text_words(&page.line, ". Give its answers, or the step at which it fails.");
        page_end_line(&page);
    }
    for (size_t i = 0; i < count; i++) {
        struct node *cursor = trace_cursor(traces[i]);
        text_clear(&page.title);
        text_format(&page.title, FACE_STRONG, "Exercise %zu", i + 1);
        page.dialect->write(&page, BLOCK_SECTION, &page.title);
        (worked ? write_derivation : write_exercise)(&page, traces[i]);
        trace_goto(traces[i], cursor);
    }
    page_close(&page);
}

/* A table's state, the order of its rules, and its measure. */
static void write_control(struct page *page, const struct table *table)
{
    struct text *line = &page->line;
    text_add(line, FACE_STRONG, "State: ");
    for (size_t i = 0; i < table->part_count; i++)
        if (!table->parts[i].hidden)
            text_format(line, FACE_PLAIN, "%s%s", i ? ", " : "", table->parts[i].title);
    text_add(line, FACE_PLAIN, ".");
    page_end_line(page);
    if (table->stages.count > 1)
        text_add(line, FACE_STRONG, "Order: ");
    for (size_t i = 0, shown = 0; table->stages.count > 1 && i < table->stages.count; i++) {
        const struct stage *stage = table->stages.at[i];
        for (size_t k = 0; k < stage->rules.count; k++) {
            const char *id = stage->rules.at[k]->id;
            if (!k || strcmp(id, stage->rules.at[k - 1]->id) != 0)
                text_format(line, FACE_PLAIN, "%s%s",
                            k                  ? ", "
                            : !shown++         ? ""
                            : stage->concludes ? "; after an inner search "
                                               : "; then ",
                            stage->rules.at[k]->name);
        }
    }
    text_add(line, FACE_PLAIN, line->bytes.length ? "." : "");
    page_end_line(page);
    for (size_t i = 0; i < table->measure.count; i++) {
        const struct primitive *component = table->measure.at[i];
        text_add(line, i ? FACE_PLAIN : FACE_STRONG, i ? ", " : "Measure: ");
        text_add(line, FACE_PLAIN, component->phrase ? component->phrase : component->name);
    }
    text_add(line, FACE_PLAIN, line->bytes.length ? "." : "");
    page_end_line(page);
}

static void write_case(struct page *page, const struct rule *rule)
{
    struct text *line = &page->line;
    describe_rule(line, rule, NULL, true);
    page_end_line(page);
    text_add(line, FACE_PLAIN, rule->conditions.count ? "if " : "");
    describe_conditions(line, rule, true);
    page_end_line(page);
    struct text sentence = {.notation = line->notation};
    describe_general_sentence(&sentence, rule, rule->say);
    for (size_t i = 0; i < rule->alternative_count; i++) {
        if (!rule->alternatives[i].say)
            continue;
        text_format(&sentence, FACE_PLAIN, "%s(%s) ", sentence.bytes.length ? " " : "",
                    rule->alternatives[i].id);
        describe_general_sentence(&sentence, rule, rule->alternatives[i].say);
    }
    text_append(line, FACE_DIM, &sentence);
    page_end_line(page);
    text_free(&sentence);
}

void document_rules(struct buffer *out, const struct table *table,
                    const struct document_request *request)
{
    struct page page = page_open(out, request);
    text_format(&page.title, FACE_STRONG, "%s%s%s", table->name, table->title ? ": " : "",
                table->title ? table->title : "");
    page.dialect->write(&page, BLOCK_TITLE, &page.title);
    text_add(&page.line, FACE_PLAIN, table->about);
    page_end_line(&page);
    if (table->source)
        text_format(&page.line, FACE_DIM, "After %s.", table->source);
    page_end_line(&page);
    write_control(&page, table);
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct rule *rule = table->rules.at[i];
        if (!i || strcmp(rule->id, table->rules.at[i - 1]->id) != 0) {
            text_add(&page.line, FACE_RULE, rule->name);
            if (rule->title)
                text_format(&page.line, FACE_PLAIN, " · %s", rule->title);
            if (rule->source)
                text_format(&page.line, FACE_DIM, " (%s)", rule->source);
            page_write(&page, BLOCK_HEADING, &page.line);
        }
        write_case(&page, rule);
    }
    page_close(&page);
}

bool document_rules_format(const char *name, enum document_format *format)
{
    static const char *const names[] = {"txt", "md", "tex"};
    for (*format = DOCUMENT_TXT; *format <= DOCUMENT_TEX; ++*format)
        if (strcmp(name, names[*format]) == 0)
            return true;
    return false;
}
