/* Pages, questions, errors, and prompts for text. */
#include "tui/widgets/dialog.h"

#include <string.h>
#include <sys/stat.h>

#include "base/unicode.h"
#include "os/output.h"

enum { WIDEST_PAGE = 100 };

static bool closes_page(int key)
{
    return key == PRESS_ESCAPE || key == PRESS_ENTER || key == 'q' || key == '?' || key == 'i';
}

static void draw_page(struct pane *page, page_filler *fill, void *context)
{
    int width = at_most(terminal_columns(), WIDEST_PAGE), room = terminal_rows() - 2;
    pane_begin(page, (struct area){.x = (terminal_columns() - width) / 2, .width = width});
    fill(context, page);
    page->area.height = at_most(pane_wanted_height(page), room);
    page->area.y = 1 + (room - page->area.height) / 2;
    pane_draw(page);
    static const char *const hints[] = {"Space", "more", "Up Down", "scroll", "Esc", "close", NULL};
    screen_paint_hints(page->drawn_lines > pane_height(page) ? hints : hints + 4);
}

void dialog_page(struct screen *behind, page_filler *fill, void *context)
{
    struct pane page = {.focused = true};
    for (int key = PRESS_NOTHING; !closes_page(key); key = terminal_key(WAIT_FOR_EVER)) {
        pane_scroll(&page, key == ' ' ? PRESS_PAGE_DOWN : key);
        if (screen_draw(behind))
            draw_page(&page, fill, context);
        terminal_show_frame();
    }
}

static void draw_at_foot(struct pane *pane)
{
    pane->area.height = at_most(pane_wanted_height(pane), terminal_rows() - 1);
    pane->area.y = terminal_rows() - 1 - pane->area.height;
    pane_draw(pane);
}

static void draw_question(const char *question, const char *const *hints)
{
    struct pane pane = {.area.width = terminal_columns(), .focused = true};
    struct text text = screen_text();
    text_add_string(&text, FACE_STRONG, question);
    pane_flush(&pane, NULL, &text, 0);
    draw_at_foot(&pane);
    screen_paint_hints(hints);
}

int dialog_ask(struct screen *behind, const char *question, const char *letters,
               const char *const *hints)
{
    for (;;) {
        if (screen_draw(behind))
            draw_question(question, hints);
        terminal_show_frame();
        int key = terminal_key(WAIT_FOR_EVER);
        if (key == PRESS_ESCAPE)
            return 0;
        if (key > ' ' && key < PRESS_BACKSPACE && strchr(letters, key))
            return key;
    }
}

/* The message and the hint alone. */
static void lines_add_error(text_vector *lines, const struct diagnostic *error, size_t width)
{
    struct text text = screen_text();
    text_add_string(&text, FACE_BAD, error->message);
    lines_add_labelled(lines, "error: ", &text, width);
    text_clear(&text);
    text_add_string(&text, FACE_PLAIN, error->hint);
    lines_add_labelled(lines, " hint: ", &text, width);
    text_free(&text);
}

struct error_page {
    const char *title;
    const struct diagnostic *error;
};

/* Letters before the caret may be spelled out. */
static int caret_column(const struct diagnostic *error)
{
    size_t length = strlen(error->excerpt), at = 0, column = 0;
    for (int codepoint; at < length && column < error->caret;) {
        size_t size = unicode_next(error->excerpt + at, length - at, &codepoint);
        column += unicode_width(error->excerpt + at, size);
        at += size;
    }
    return (int)(text_verbatim_width(error->excerpt, at) + error->caret - column);
}

static void fill_error_page(void *context, struct pane *page)
{
    const struct error_page *shown = context;
    const struct diagnostic *error = shown->error;
    text_add_string(&page->title, FACE_PLAIN, shown->title);
    if (error->file[0]) {
        text_format(pane_add_line(page), FACE_DIM, "%s:%zu:%zu", error->file, error->line,
                    error->column);
        text_add_string(pane_add_line(page), FACE_PLAIN, error->excerpt);
        text_format(pane_add_line(page), FACE_BAD, "%*s^", caret_column(error), "");
    }
    lines_add_error(&page->lines, error, pane_width(page));
}

void dialog_error(struct screen *behind, const char *title, const struct diagnostic *error)
{
    dialog_page(behind, fill_error_page, &(struct error_page){title, error});
}

struct prompt_state {
    const struct prompt *prompt;
    struct pane pane;
    struct diagnostic error;
    size_t first_row;
    bool at_error; /* the cursor is still at the error */
};

/* Adds as many rows around the cursor as there is room for. Returns the cursor's line. */
static size_t add_rows(struct prompt_state *state, size_t room)
{
    struct editor *editor = state->prompt->editor;
    size_t cursor = editor_cursor_row(editor), *first = &state->first_row;
    if (cursor >= *first + room)
        *first = cursor + 1 - room;
    if (cursor < *first || editor->rows.count <= room)
        *first = editor->rows.count <= room ? 0 : cursor;
    for (size_t row = *first; row < editor->rows.count && row < *first + room; row++) {
        size_t start = editor->rows.at[row];
        text_add_verbatim(pane_add_line(&state->pane), FACE_PLAIN,
                          buffer_string(&editor->text) + start,
                          editor_row_end(editor, row) - start);
        if (row == cursor && state->at_error)
            text_format(pane_add_line(&state->pane), FACE_BAD | FACE_STRONG, "%*s^",
                        (int)editor_cursor_column(editor), "");
    }
    state->pane.more_above = *first > 0;
    state->pane.more_below = *first + room < editor->rows.count;
    return cursor - *first;
}

static void draw_prompt(struct prompt_state *state)
{
    const struct prompt *prompt = state->prompt;
    struct pane *pane = &state->pane;
    text_vector below = {0};
    pane_begin(pane, (struct area){.width = terminal_columns()});
    text_add_string(&pane->title, FACE_PLAIN, prompt->title);
    if (state->error.message[0])
        lines_add_error(&below, &state->error, pane_width(pane));
    else
        lines_add_prose(&below, terminal_notation(), FACE_DIM, prompt->advice, pane_width(pane));
    editor_wrap(prompt->editor, pane_width(pane));
    size_t line = add_rows(state, (size_t)at_least(terminal_rows() - 6 - (int)below.count, 1));
    if (!state->at_error && below.count)
        pane_add_line(pane);
    lines_take(&pane->lines, &below);
    draw_at_foot(pane);
    terminal_place_cursor(pane->area.y + 1 + (int)line,
                          2 + (int)editor_cursor_column(prompt->editor));
    screen_paint_hints((const char *[]){"Enter", prompt->verb, "Esc", "cancel", "^X", "clear",
                                        prompt->original ? "^N" : NULL, "new line", "^R", "restore",
                                        NULL});
}

static bool submit(struct prompt_state *state)
{
    const struct prompt *prompt = state->prompt;
    state->error = (struct diagnostic){0};
    /* What follows may be long, so Ctrl-C must work as ever. */
    terminal_set_editing(false);
    if (prompt->accept(prompt->context, buffer_string(&prompt->editor->text), &state->error))
        return true;
    state->at_error = state->error.file[0] != '\0';
    if (state->at_error)
        editor_go_to(prompt->editor, state->error.line, state->error.column);
    return false;
}

static void edit(struct prompt_state *state, int key)
{
    const struct prompt *prompt = state->prompt;
    if (key == PRESS_NOTHING || key == PRESS_REDRAW)
        return;
    state->at_error = false;
    if (key == PRESS_UP || key == PRESS_DOWN)
        editor_wrap(prompt->editor, pane_width(&state->pane));
    if (prompt->original && key == CONTROL('N'))
        editor_insert(prompt->editor, '\n');
    else if (prompt->original && key == CONTROL('R'))
        editor_set(prompt->editor, prompt->original);
    else
        editor_press(prompt->editor, key == '\t' ? ' ' : key);
}

bool dialog_prompt(struct screen *behind, const struct prompt *prompt)
{
    struct prompt_state state = {.prompt = prompt,
                                 .pane = {.area.width = terminal_columns(), .focused = true}};
    bool accepted = false;
    prompt->editor->has_lines = prompt->original != NULL;
    /* A paste that opens the prompt takes the place of its text, which Ctrl-Y brings back. */
    if (behind->key == PRESS_PASTE) {
        behind->key = PRESS_NOTHING;
        editor_press(prompt->editor, CONTROL('X'));
        editor_press(prompt->editor, PRESS_PASTE);
    }
    for (int key = PRESS_NOTHING; !accepted && key != PRESS_ESCAPE;) {
        terminal_set_editing(true);
        if (!terminal_has_key()) {
            if (screen_draw(behind))
                draw_prompt(&state);
            terminal_show_frame();
        }
        key = terminal_key(WAIT_FOR_EVER);
        if (key == PRESS_ENTER)
            accepted = submit(&state);
        else
            edit(&state, key);
    }
    terminal_set_editing(false);
    return accepted;
}

struct saving {
    struct screen *behind;
    text_handler *write;
    void *context;
};

static bool may_write(struct screen *behind, const char *path, struct diagnostic *error)
{
    struct stat status;
    if (!*path || strcmp(path, "-") == 0)
        return diagnose(error, NULL, 0, "type the name of a file");
    if (stat(path, &status) != 0)
        return true;
    if (!S_ISREG(status.st_mode))
        return diagnose(error, NULL, 0, "%.200s is %s", path,
                        S_ISDIR(status.st_mode) ? "a folder" : "no ordinary file");
    struct buffer question = {0};
    buffer_format(&question, "%s %s. Overwrite it?", path,
                  output_is_protected(path) ? "is the file that you opened" : "exists");
    int answer = dialog_ask(behind, question.bytes, "yn",
                            (const char *[]){"y", "overwrite", "n", "choose another name", NULL});
    buffer_free(&question);
    if (answer == 'y')
        output_unprotect(path);
    return answer == 'y';
}

static bool save_as(void *context, const char *typed, struct diagnostic *error)
{
    const struct saving *saving = context;
    struct buffer name = {0};
    typed += strspn(typed, " ");
    const char *home = strncmp(typed, "~/", 2) == 0 ? getenv("HOME") : NULL;
    buffer_format(&name, "%s%s", home ? home : "", typed + (home != NULL));
    while (name.length && name.bytes[name.length - 1] == ' ')
        buffer_truncate(&name, name.length - 1);
    const char *path = buffer_string(&name);
    bool saved = may_write(saving->behind, path, error);
    /* A file can hold letters that the terminal lacks. */
    letter_test *on_screen = text_keep_to(NULL);
    saved = saved && saving->write(saving->context, path, error);
    text_keep_to(on_screen);
    if (saved) {
        struct text *message = feedback_clear(&saving->behind->feedback);
        text_add(message, FACE_GOOD, "Wrote ");
        text_add_string(message, FACE_GOOD, path);
        text_add(message, FACE_GOOD, ".");
    }
    buffer_free(&name);
    return saved;
}

void dialog_save(struct screen *behind, const char *title, const char *advice, const char *name,
                 text_handler *write, void *context)
{
    struct editor editor = {0};
    struct saving saving = {behind, write, context};
    editor_set(&editor, name);
    dialog_prompt(behind, &(struct prompt){.title = title,
                                           .advice = advice,
                                           .verb = "write",
                                           .editor = &editor,
                                           .accept = save_as,
                                           .context = &saving});
    editor_free(&editor);
}
