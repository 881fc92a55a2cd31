/* Text with a cursor, and the keys that edit it. It may have several lines, and wraps. */
#ifndef TUI_WIDGETS_EDITOR_H
#define TUI_WIDGETS_EDITOR_H

#include <stdbool.h>

#include "base/buffer.h"
#include "base/vector.h"

/* A zeroed one is empty. */
struct editor {
    struct buffer text;
    size_t cursor;        /* a byte offset, between two characters */
    struct buffer killed; /* for Ctrl-Y */
    bool has_lines;       /* else pasted lines are joined */
    VECTOR(size_t) rows;  /* where each row starts, as of the last editor_wrap */
};

/* The cursor goes to the end. */
void editor_set(struct editor *editor, const char *text);
void editor_free(struct editor *editor);

void editor_insert(struct editor *editor, int codepoint);
/* Any key that it does not know is ignored. */
void editor_press(struct editor *editor, int key);
/* Both count from 1, as in a diagnostic. */
void editor_go_to(struct editor *editor, size_t line, size_t column);

/* Breaks the text into rows that leave room for the cursor within the width. */
void editor_wrap(struct editor *editor, size_t width);
/* Before its line end, if it has one. */
size_t editor_row_end(const struct editor *editor, size_t row);
size_t editor_cursor_row(const struct editor *editor);
size_t editor_cursor_column(const struct editor *editor);

#endif
