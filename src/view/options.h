/* How much of a trace a view shows, and in which signs. */
#ifndef VIEW_OPTIONS_H
#define VIEW_OPTIONS_H

#include "engine/trace.h"
#include "text/sentence.h"

/* How much a derivation says. The first leaves it to the device, and is else DETAIL_STEPS. */
enum detail {
    DETAIL_USUAL,
    DETAIL_CHAIN, /* one line a step: the system, and the rule's name on the arrow */
    DETAIL_STEPS, /* also the sentence, the rule, and the rule with the actual terms */
    DETAIL_FULL,  /* also the control, the measure, ids and sources */
};

/* By enum detail, and closed by NULL. */
extern const char *const detail_names[];

/* A zeroed one shows ASCII within the default limits. What a limit leaves out is counted. */
struct view_options {
    enum notation notation;
    size_t term_bytes; /* of one printed term; 0: 2,000 */
    size_t max_rows;   /* constraints of one state, those near the change first; 0: 200 */
    bool as_written;   /* in the user's own notation, where the theory has another */
    enum detail detail;
};

static inline struct text view_text(const struct view_options *display)
{
    return (struct text){.notation = display->notation};
}

/* Settles DETAIL_USUAL: the level that the problem's file asks for, or else the device's. */
enum detail view_detail(enum detail asked, const struct task *task, enum detail usual);

size_t view_term_bytes(const struct view_options *display);
size_t view_max_rows(const struct view_options *display);
/* The same display, but with terms of at most this many bytes. */
struct view_options view_brief(const struct view_options *display, size_t term_bytes);

/* The term in the display's notation; NULL for NULL. */
const struct term *view_term(struct trace *trace, const struct view_options *display,
                             const struct term *term);
/* Adds a term as the display has it. `options` may be NULL, or say what to mark. */
void view_add_term(struct trace *trace, const struct view_options *display, struct text *text,
                   unsigned face, const struct term *term, const struct print_options *options);
/* The same for what a part of the state holds. */
void view_add_item(struct trace *trace, const struct view_options *display, struct text *text,
                   unsigned face, size_t part, const struct term *term,
                   const struct print_options *options);

#endif
