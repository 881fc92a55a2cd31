#include "view/options.h"

#include "text/sentence.h"

#include <stdlib.h>
#include <string.h>

#include "view/demo.h"

enum { DEFAULT_TERM_BYTES = 2000, DEFAULT_ROWS = 200 };

const char *const detail_names[] = {"usual", "chain", "steps", "full", NULL};

enum detail view_detail(enum detail asked, const struct task *task, enum detail usual)
{
    char *own = asked == DETAIL_USUAL ? demo_field(task->source.text, "detail") : NULL;
    for (enum detail each = DETAIL_CHAIN; own && detail_names[each]; each++)
        asked = strcmp(own, detail_names[each]) == 0 ? each : asked;
    free(own);
    return asked == DETAIL_USUAL ? usual : asked;
}

size_t view_term_bytes(const struct view_options *display)
{
    return display->term_bytes ? display->term_bytes : DEFAULT_TERM_BYTES;
}

size_t view_max_rows(const struct view_options *display)
{
    return display->max_rows ? display->max_rows : DEFAULT_ROWS;
}

struct view_options view_brief(const struct view_options *display, size_t term_bytes)
{
    struct view_options brief = *display;
    if (!brief.term_bytes || brief.term_bytes > term_bytes)
        brief.term_bytes = term_bytes;
    return brief;
}

const struct term *view_term(struct trace *trace, const struct view_options *display,
                             const struct term *term)
{
    return term && display->as_written ? engine_as_written(trace_engine(trace), term) : term;
}

void view_add_term(struct trace *trace, const struct view_options *display, struct text *text,
                   unsigned face, const struct term *term, const struct print_options *options)
{
    struct print_options own = options ? *options : (struct print_options){0};
    if (!own.budget)
        own.budget = view_term_bytes(display);
    const struct term *shown = view_term(trace, display, term);
    /* Places in the one notation say nothing about places in the other. */
    own.other = shown == term ? own.other : NULL;
    text_add_term(text, face, shown, &own);
}

void view_add_item(struct trace *trace, const struct view_options *display, struct text *text,
                   unsigned face, size_t part, const struct term *term,
                   const struct print_options *options)
{
    if (trace_table(trace)->parts[part].is_substitution && term_is_binding(term))
        text_add_binding(text, face, term,
                         &(struct print_options){.budget = view_term_bytes(display),
                                                 .other = options ? options->other : NULL});
    else
        view_add_term(trace, display, text, face, term, options);
}
