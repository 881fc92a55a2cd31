#include "view/look.h"

enum { DEFAULT_TERM_BYTES = 2000, DEFAULT_ROWS = 200 };

size_t look_term_bytes(const struct look *look)
{
    return look->term_bytes ? look->term_bytes : DEFAULT_TERM_BYTES;
}

size_t look_max_rows(const struct look *look)
{
    return look->max_rows ? look->max_rows : DEFAULT_ROWS;
}

struct look look_brief(const struct look *look, size_t term_bytes)
{
    struct look brief = *look;
    if (!brief.term_bytes || brief.term_bytes > term_bytes)
        brief.term_bytes = term_bytes;
    return brief;
}

const struct term *look_term(struct trace *trace, const struct look *look, const struct term *term)
{
    return term && look->as_written ? engine_as_written(trace_engine(trace), term) : term;
}

void look_add_term(struct trace *trace, const struct look *look, struct text *text, unsigned style,
                   const struct term *term, const struct print_options *options)
{
    struct print_options own = options ? *options : (struct print_options){0};
    if (!own.budget)
        own.budget = look_term_bytes(look);
    const struct term *shown = look_term(trace, look, term);
    /* Places in the one notation say nothing about places in the other. */
    own.other = shown == term ? own.other : NULL;
    text_add_term(text, style, shown, &own);
}
