/* What the two screens of a course share. */
#ifndef TUI_COURSE_STATE_H
#define TUI_COURSE_STATE_H

#include "tui/course/course.h"
#include "tui/widgets/dialog.h"

struct course_screen {
    struct screen screen; /* its keys and its drawing are those of the list or of the page */
    const struct course_start *start;
    struct course_session *session;
    struct pane list, preview, page;
    const struct lesson *chosen; /* in the list; it may be a drill */
    struct editor own, reply;
    bool has_warned;   /* that the progress is not saved */
    bool wants_prompt; /* a page that asks for a typed answer has just been opened */
    bool is_typing;
    bool shows_end; /* scroll there at the next drawing */
};

/* list.c */
extern const struct key_binding course_list_keys[];
key_handler course_draw_list;

/* page.c */
extern const struct key_binding course_page_keys[];
key_handler course_draw_page, course_ask_for_reply;
/* Call it when the session has come to another page, or has left its lesson. */
void course_page_turned(struct course_screen *course);

/* course.c: takes over the trace; with NULL it opens the demos. */
void course_open_stepper(const struct course_screen *course, struct trace *trace);

#endif
