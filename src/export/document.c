/* Derivations and exercises, in any dialect. */
#include "export/document.h"

#include <string.h>

#include "export/page/steps.h"
#include "export/player.h"
#include "teach/demo.h"
#include "view/wording.h"

static void write_derivation(struct page *page, struct trace *trace, const struct look *look,
                             const struct document_request *request)
{
    struct node *cursor = trace_cursor(trace);
    node_vector nodes = {0};
    steps_choose(&nodes, page, trace, request);
    for (size_t i = 0; i < nodes.count; i++) {
        trace_goto(trace, nodes.at[i]);
        steps_write_step(page, trace, look);
    }
    steps_write_ending(page, trace, look, &nodes);
    trace_goto(trace, cursor);
    vector_free(&nodes);
}

bool document_derivation(struct buffer *out, struct trace *trace,
                         const struct document_request *request, struct diagnostic *error)
{
    struct page page;
    struct look look;
    page_open(&page, out, request, &look);
    steps_title(&page.title, trace, &look);
    page.dialect->begin(&page);
    bool good = true;
    if (request->format == DOCUMENT_HTML)
        good = player_write(&page, trace, &look, request, error);
    else
        write_derivation(&page, trace, &look, request);
    page_close(&page);
    return good;
}

/* A program's clauses are part of the exercise, so it is set as it was typed. */
static void write_exercise(struct page *page, struct trace *trace, const struct look *look)
{
    struct text line = look_text(look);
    const struct problem *problem = &trace_task(trace)->problem;
    if (problem->clauses.count || problem->has_signature) {
        char *typed = demo_problem(trace_task(trace)->source.text);
        text_add_verbatim(&line, STYLE_PLAIN, typed, strlen(typed));
        free(typed);
    } else {
        struct look whole = {
            .notation = look->notation, .term_bytes = SIZE_MAX, .max_rows = SIZE_MAX};
        scene_problem(&line, trace, &whole);
    }
    page_paragraph(page, &line);
    word_reading(&line, trace_task(trace));
    page_paragraph(page, &line);
    text_free(&line);
}

bool document_exercises(struct buffer *out, struct trace *const *traces, size_t count, bool worked,
                        const struct document_request *request, struct diagnostic *error)
{
    (void)error;
    struct page page;
    struct look look;
    page_open(&page, out, request, &look);
    struct text line = look_text(&look);
    text_add(&page.title, STYLE_STRONG, worked ? "Solutions" : "Exercises");
    page.dialect->begin(&page);
    if (count && !worked) {
        const struct table *table = trace_table(traces[0]);
        text_format(&line, STYLE_PLAIN,
                    "Solve each problem by the rules of %s%s%s%s. Give its answers, or the step at "
                    "which it fails.",
                    table->name, table->title ? " (" : "", table->title ? table->title : "",
                    table->title ? ")" : "");
        page_paragraph(&page, &line);
    }
    for (size_t i = 0; i < count; i++) {
        text_clear(&page.title);
        text_format(&page.title, STYLE_STRONG, "Exercise %zu", i + 1);
        page.dialect->heading(&page, 1, &page.title);
        if (worked)
            write_derivation(&page, traces[i], &look, request);
        else
            write_exercise(&page, traces[i], &look);
    }
    text_free(&line);
    page_close(&page);
    return true;
}
