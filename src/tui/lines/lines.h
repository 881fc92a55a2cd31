/* Building the lines of a pane. Nothing here needs a terminal. */
#ifndef TUI_LINES_LINES_H
#define TUI_LINES_LINES_H

#include "text/text.h"

/* Beside those of enum face. A line that starts with a divider is a rule across its pane. */
enum { FACE_DIVIDER = 1 << 13, FACE_SELECTED = 1 << 14, FACE_ACCENT = 1 << 15 };

/* Adds the one that suits the text's notation. */
void add_sign(struct text *text, unsigned face, const char *unicode, const char *ascii);
/* Between two things on one line; nothing if the text is empty. Returns the text. */
struct text *add_separator(struct text *text);

/* Adds an empty line. The pointer holds until the next is added. */
struct text *lines_add(text_vector *lines, enum notation notation);
/* An empty line, unless it would be the first or follow another. */
void lines_add_gap(text_vector *lines);
/* Moves the other lines to the end of these. */
void lines_take(text_vector *lines, text_vector *others);
/* The body wrapped in a column to the right of `lead`, which may be NULL. */
void lines_add_wrapped(text_vector *lines, const struct text *lead, const struct text *body,
                       size_t width, size_t hang);
/* The same, and it frees both texts, which can then be filled again. */
void lines_flush(text_vector *lines, struct text *lead, struct text *body, size_t width,
                 size_t hang);
/* As lines_add_wrapped, with a dim label for the lead. */
void lines_add_labelled(text_vector *lines, const char *label, const struct text *body,
                        size_t width);
void lines_add_prose(text_vector *lines, enum notation notation, unsigned face, const char *prose,
                     size_t width);

#endif
