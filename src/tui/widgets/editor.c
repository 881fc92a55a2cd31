#include "tui/widgets/editor.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "text/text.h"
#include "tui/terminal/terminal.h"

static const char *bytes_of(const struct editor *editor)
{
    return buffer_string(&editor->text);
}

static size_t size_at(const struct editor *editor, size_t at)
{
    int codepoint;
    return unicode_next(bytes_of(editor) + at, editor->text.length - at, &codepoint);
}

/* Is it within a character, or before an accent that belongs to the one before? */
static bool is_inside(const struct editor *editor, size_t at)
{
    const char *here = bytes_of(editor) + at;
    unsigned char byte = (unsigned char)*here;
    return at > 0 && byte >= 0x80 && (byte < 0xC0 || !unicode_width(here, size_at(editor, at)));
}

static size_t before(const struct editor *editor, size_t at)
{
    for (at -= at > 0; is_inside(editor, at);)
        at--;
    return at;
}

static size_t after(const struct editor *editor, size_t at)
{
    for (at += at < editor->text.length; is_inside(editor, at);)
        at++;
    return at;
}

static bool is_word_byte(char byte)
{
    return (unsigned char)byte >= 0x80 || isalnum((unsigned char)byte) || byte == '_';
}

static size_t word_before(const struct editor *editor)
{
    size_t at = editor->cursor;
    while (at > 0 && !is_word_byte(bytes_of(editor)[at - 1]))
        at--;
    while (at > 0 && is_word_byte(bytes_of(editor)[at - 1]))
        at--;
    return at;
}

static size_t word_after(const struct editor *editor)
{
    size_t at = editor->cursor;
    while (at < editor->text.length && !is_word_byte(bytes_of(editor)[at]))
        at++;
    while (is_word_byte(bytes_of(editor)[at]))
        at++;
    return at;
}

static size_t line_start(const struct editor *editor)
{
    size_t at = editor->cursor;
    while (at > 0 && bytes_of(editor)[at - 1] != '\n')
        at--;
    return at;
}

static size_t line_end(const struct editor *editor)
{
    return editor->cursor + strcspn(bytes_of(editor) + editor->cursor, "\n");
}

static void replace(struct editor *editor, size_t start, size_t end, const char *text)
{
    char *rest = copy_string(bytes_of(editor) + end);
    buffer_truncate(&editor->text, start);
    buffer_add(&editor->text, text);
    editor->cursor = editor->text.length;
    buffer_add(&editor->text, rest);
    free(rest);
}

static void kill_range(struct editor *editor, size_t start, size_t end)
{
    if (start == end)
        return;
    buffer_truncate(&editor->killed, 0);
    buffer_add_text(&editor->killed, bytes_of(editor) + start, end - start);
    replace(editor, start, end, "");
}

void editor_set(struct editor *editor, const char *text)
{
    replace(editor, 0, editor->text.length, text);
    for (char *tab = editor->text.bytes; tab && (tab = strchr(tab, '\t')) != NULL;)
        *tab = ' ';
}

void editor_free(struct editor *editor)
{
    buffer_free(&editor->text);
    buffer_free(&editor->killed);
    vector_free(&editor->rows);
    editor->cursor = 0;
}

void editor_insert(struct editor *editor, int codepoint)
{
    struct buffer character = {0};
    buffer_add_codepoint(&character, codepoint);
    replace(editor, editor->cursor, editor->cursor, buffer_string(&character));
    buffer_free(&character);
}

/* Line ends stay, and a tab is a space. */
static void insert_paste(struct editor *editor)
{
    struct buffer pasted = {0}, shown = {0};
    terminal_take_paste(&pasted);
    while (pasted.length && pasted.bytes[pasted.length - 1] == '\n')
        buffer_truncate(&pasted, pasted.length - 1);
    for (const char *line = buffer_string(&pasted); *line;) {
        size_t length = strcspn(line, "\n");
        unicode_add_harmless(&shown, line, length);
        buffer_add(&shown, !line[length] ? "" : editor->has_lines ? "\n" : " ");
        line += length + (line[length] != '\0');
    }
    replace(editor, editor->cursor, editor->cursor, buffer_string(&shown));
    buffer_free(&pasted);
    buffer_free(&shown);
}

static void change_row(struct editor *editor, bool down)
{
    size_t row = editor_cursor_row(editor), column = editor_cursor_column(editor);
    if (down ? row + 1 >= editor->rows.count : row == 0)
        return;
    row = down ? row + 1 : row - 1;
    size_t start = editor->rows.at[row], last = editor_row_end(editor, row);
    if (row + 1 < editor->rows.count && last == editor->rows.at[row + 1])
        last = before(editor, last);
    editor->cursor = start;
    while (editor->cursor < last &&
           text_verbatim_width(bytes_of(editor) + start, editor->cursor - start) < column)
        editor->cursor = after(editor, editor->cursor);
}

void editor_press(struct editor *editor, int key)
{
    size_t at = editor->cursor;
    if (key == PRESS_LEFT || key == CONTROL('B'))
        editor->cursor = before(editor, at);
    else if (key == PRESS_RIGHT || key == CONTROL('F'))
        editor->cursor = after(editor, at);
    else if (key == PRESS_FAR_LEFT || key == PRESS_FAR_RIGHT)
        editor->cursor = key == PRESS_FAR_LEFT ? word_before(editor) : word_after(editor);
    else if (key == PRESS_HOME || key == CONTROL('A'))
        editor->cursor = line_start(editor);
    else if (key == PRESS_END || key == CONTROL('E'))
        editor->cursor = line_end(editor);
    else if (key == PRESS_PAGE_UP || key == PRESS_PAGE_DOWN)
        editor->cursor = key == PRESS_PAGE_UP ? 0 : editor->text.length;
    else if (key == PRESS_UP || key == PRESS_DOWN)
        change_row(editor, key == PRESS_DOWN);
    else if (key == PRESS_BACKSPACE)
        replace(editor, before(editor, at), at, "");
    else if (key == PRESS_DELETE || key == CONTROL('D'))
        replace(editor, at, after(editor, at), "");
    else if (key == CONTROL('U'))
        kill_range(editor, line_start(editor), at);
    else if (key == CONTROL('K'))
        kill_range(editor, at, line_end(editor));
    else if (key == CONTROL('W'))
        kill_range(editor, word_before(editor), at);
    else if (key == PRESS_DELETE_WORD)
        kill_range(editor, at, word_after(editor));
    else if (key == PRESS_PASTE)
        insert_paste(editor);
    else if (key == CONTROL('X'))
        kill_range(editor, 0, editor->text.length);
    else if (key == CONTROL('Y'))
        replace(editor, at, at, buffer_string(&editor->killed));
    else if (key < PRESS_UP && !unicode_is_control(key))
        editor_insert(editor, key);
}

void editor_go_to(struct editor *editor, size_t line, size_t column)
{
    editor->cursor = 0;
    for (; line > 1 && line_end(editor) < editor->text.length; line--)
        editor->cursor = line_end(editor) + 1;
    for (size_t end = line_end(editor); column > 1 && editor->cursor < end; column--)
        editor->cursor += size_at(editor, editor->cursor);
}

void editor_wrap(struct editor *editor, size_t width)
{
    editor->rows.count = 0;
    vector_push(&editor->rows, 0);
    for (size_t at = 0, next, column = 0; at < editor->text.length; at = next) {
        const char *here = bytes_of(editor) + at;
        next = *here == '\n' ? at + 1 : after(editor, at);
        size_t wide = text_verbatim_width(here, next - at);
        if (*here == '\n' || (column && column + wide >= width)) {
            vector_push(&editor->rows, *here == '\n' ? next : at);
            column = 0;
        }
        column += *here == '\n' ? 0 : wide;
    }
}

size_t editor_row_end(const struct editor *editor, size_t row)
{
    if (row + 1 == editor->rows.count)
        return editor->text.length;
    size_t next = editor->rows.at[row + 1];
    return next - (bytes_of(editor)[next - 1] == '\n');
}

size_t editor_cursor_row(const struct editor *editor)
{
    size_t row = 0;
    while (row + 1 < editor->rows.count && editor->rows.at[row + 1] <= editor->cursor)
        row++;
    return row;
}

size_t editor_cursor_column(const struct editor *editor)
{
    size_t start = editor->rows.count ? editor->rows.at[editor_cursor_row(editor)] : 0;
    return text_verbatim_width(bytes_of(editor) + start, editor->cursor - start);
}
