#include "export/document.h"

#include <string.h>

#include "export/page/page.h"
#include "view/demo.h"

enum { TITLE_WIDTH = 120 };

/* A slide has the lecturer's title or none, and text names the calculus and the problem. */
static void choose_title(struct page *page, struct trace *trace)
{
    enum document_format format = page->request->format;
    char *own = demo_field(trace_task(trace)->source.text, "title");
    if (format == DOCUMENT_BEAMER || (own && format != DOCUMENT_TXT)) {
        text_add(&page->title, FACE_PLAIN, own);
    } else {
        struct view_options brief = view_brief(&page->display, TITLE_WIDTH);
        text_words(&page->title, "%s: ", trace_table(trace)->name);
        scene_problem(&page->title, trace, &brief);
    }
    text_shorten(&page->title, TITLE_WIDTH);
    free(own);
}

bool document_derivation(struct buffer *out, struct trace *trace,
                         const struct document_request *request, struct diagnostic *error)
{
    struct page page = page_open(out, request, trace_task(trace));
    struct node *cursor = trace_cursor(trace);
    choose_title(&page, trace);
    page.dialect->write(&page, BLOCK_TITLE, &page.title);
    bool good = true;
    if (request->format == DOCUMENT_HTML)
        good = player_write(&page, trace, error);
    else
        steps_write(&page, trace, false);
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
    page_write(page, BLOCK_PROBLEM, &page->line);
    page_add_reading(&page->line, page, trace_task(trace));
    page_end_line(page);
}

void document_exercises(struct buffer *out, struct trace *const *traces, size_t count, bool worked,
                        const struct document_request *request)
{
    struct page page = page_open(out, request, NULL);
    text_add(&page.title, FACE_STRONG, worked ? "Solutions" : "Exercises");
    page.dialect->write(&page, BLOCK_TITLE, &page.title);
    if (request->student)
        text_add_string(&page.line, FACE_STRONG, request->student);
    page_end_line(&page);
    bool on_slides = request->format == DOCUMENT_BEAMER;
    if (count && !worked && !on_slides) {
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
        text_format(&page.title, FACE_STRONG, "Exercise %zu%s", i + 1,
                    worked && on_slides ? ": solution" : "");
        page.dialect->write(&page, BLOCK_SECTION, &page.title);
        if (!worked && on_slides)
            text_words(&page.line, "Give its answers, or the step at which it fails.");
        page_end_line(&page);
        if (worked)
            steps_write(&page, traces[i], true);
        else
            write_exercise(&page, traces[i]);
        trace_goto(traces[i], cursor);
    }
    page_close(&page);
}
