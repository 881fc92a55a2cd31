/* How much of a trace a view shows, and in which signs. */
#ifndef VIEW_LOOK_H
#define VIEW_LOOK_H

#include "engine/trace.h"
#include "text/sentence.h"

/* A zeroed one shows ASCII within the default limits. What a limit leaves out is counted. */
struct look {
    enum notation notation;
    size_t term_bytes; /* of one printed term; 0: 2,000 */
    size_t max_rows;   /* constraints of one state, those near the change first; 0: 200 */
    bool as_written;   /* in the user's own notation, where the theory has another */
};

static inline struct text look_text(const struct look *look)
{
    return (struct text){.notation = look->notation};
}

size_t look_term_bytes(const struct look *look);
size_t look_max_rows(const struct look *look);
/* The same look, but with terms of at most this many bytes. */
struct look look_brief(const struct look *look, size_t term_bytes);

/* The term in the look's notation; NULL for NULL. */
const struct term *look_term(struct trace *trace, const struct look *look, const struct term *term);
/* Adds a term as the look has it. `options` may be NULL, or say what to mark. */
void look_add_term(struct trace *trace, const struct look *look, struct text *text, unsigned style,
                   const struct term *term, const struct print_options *options);

#endif
