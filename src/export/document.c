/* Derivations and exercises, in any dialect. */
#include "export/document.h"

#include <string.h>

#include "export/page/steps.h"
#include "export/player.h"
#include "teach/demo.h"
#include "view/describe.h"

static void write_derivation(struct page *page, struct trace *trace,
                             const struct view_options *display,
                             const struct document_request *request)
{
    struct node *cursor = trace_cursor(trace);
    node_vector nodes = {0};
    steps_choose(&nodes, page, trace, request);
    for (size_t i = 0; i < nodes.count; i++) {
        trace_goto(trace, nodes.at[i]);
        steps_write_step(page, trace, display);
    }
    steps_write_ending(page, trace, display, &nodes);
    trace_goto(trace, cursor);
    vector_free(&nodes);
}

bool document_derivation(struct buffer *out, struct trace *trace,
                         const struct document_request *request, struct diagnostic *error)
{
    struct page page;
    struct view_options display;
    page_open(&page, out, request, &display);
    steps_title(&page.title, trace, &display);
    page.dialect->begin(&page);
    bool good = true;
    if (request->format == DOCUMENT_HTML)
        good = player_write(&page, trace, &display, request, error);
    else
        write_derivation(&page, trace, &display, request);
    page_close(&page);
    return good;
}

/* A program's clauses are part of the exercise, so it is set as it was typed. */
static void write_exercise(struct page *page, struct trace *trace,
                           const struct view_options *display)
{
    struct text line = view_text(display);
    const struct problem *problem = &trace_task(trace)->problem;
    if (problem->clauses.count || problem->has_signature) {
        char *typed = demo_problem(trace_task(trace)->source.text);
        text_add_verbatim(&line, FACE_PLAIN, typed, strlen(typed));
        free(typed);
    } else {
        struct view_options whole = {
            .notation = display->notation, .term_bytes = SIZE_MAX, .max_rows = SIZE_MAX};
        scene_problem(&line, trace, &whole);
    }
    page_paragraph(page, &line);
    describe_reading(&line, trace_task(trace));
    page_paragraph(page, &line);
    text_free(&line);
}

bool document_exercises(struct buffer *out, struct trace *const *traces, size_t count, bool worked,
                        const struct document_request *request, struct diagnostic *error)
{
    (void)error;
    struct page page;
    struct view_options display;
    page_open(&page, out, request, &display);
    struct text line = view_text(&display);
    text_add(&page.title, FACE_STRONG, worked ? "Solutions" : "Exercises");
    page.dialect->begin(&page);
    if (count && !worked) {
        const struct table *table = trace_table(traces[0]);
        text_format(&line, FACE_PLAIN,
                    "Solve each problem by the rules of %s%s%s%s. Give its answers, or the step at "
                    "which it fails.",
                    table->name, table->title ? " (" : "", table->title ? table->title : "",
                    table->title ? ")" : "");
        page_paragraph(&page, &line);
    }
    for (size_t i = 0; i < count; i++) {
        text_clear(&page.title);
        text_format(&page.title, FACE_STRONG, "Exercise %zu", i + 1);
        page.dialect->heading(&page, 1, &page.title);
        if (worked)
            write_derivation(&page, traces[i], &display, request);
        else
            write_exercise(&page, traces[i], &display);
    }
    text_free(&line);
    page_close(&page);
    return true;
}
