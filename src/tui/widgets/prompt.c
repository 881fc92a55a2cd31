/* Dialogs that ask for text. */
#include <string.h>
#include <sys/stat.h>

#include "tui/terminal/tty.h"
#include "tui/widgets/dialog.h"

struct prompt_state {
    const struct prompt *prompt;
    struct pane pane;
    struct diagnostic error;
    size_t first_row;
    bool at_error; /* the cursor is still at the error */
    bool pasting;
};

/* Adds as many rows around the cursor as there is room for. Returns the cursor's line. */
static size_t add_rows(struct prompt_state *state, size_t room)
{
    struct editor *editor = state->prompt->editor;
    text_vector *lines = &state->pane.lines;
    size_t cursor = editor_cursor_row(editor), *first = &state->first_row;
    if (cursor >= *first + room)
        *first = cursor + 1 - room;
    if (cursor < *first || editor->rows.count <= room)
        *first = editor->rows.count <= room ? 0 : cursor;
    for (size_t row = *first; row < editor->rows.count && row < *first + room; row++) {
        size_t start = editor->rows.at[row];
        text_add_verbatim(lines_add(lines, terminal_notation()), FACE_PLAIN,
                          buffer_string(&editor->text) + start,
                          editor_row_end(editor, row) - start);
        if (row == cursor && state->at_error)
            text_format(lines_add(lines, terminal_notation()), FACE_BAD | FACE_STRONG, "%*s^",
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
    pane_clear(pane);
    pane->area.width = terminal_columns();
    add_string(&pane->title, FACE_PLAIN, prompt->title);
    if (state->error.message[0])
        lines_add_error(&below, &state->error, pane_width(pane));
    else
        lines_add_prose(&below, terminal_notation(), FACE_DIM, prompt->advice, pane_width(pane));
    editor_wrap(prompt->editor, pane_width(pane));
    size_t line = add_rows(state, (size_t)at_least(terminal_rows() - 6 - (int)below.count, 1));
    if (!state->at_error && below.count)
        pane_add_line(pane);
    lines_take(&pane->lines, &below);
    pane->area.height = at_most(pane_wanted_height(pane), terminal_rows() - 1);
    pane->area.y = terminal_rows() - 1 - pane->area.height;
    pane_draw(pane);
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
    tty_mark_pastes(false);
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
    if (key == PRESS_PASTE_START || key == PRESS_PASTE_END)
        state->pasting = key == PRESS_PASTE_START;
    else if (prompt->original && (key == PRESS_ENTER || key == CONTROL('N')))
        editor_insert(prompt->editor, '\n');
    else if (prompt->original && key == CONTROL('R'))
        editor_set(prompt->editor, prompt->original);
    else
        editor_press(prompt->editor, key == '\t' || key == PRESS_ENTER ? ' ' : key);
}

bool dialog_prompt(struct screen *behind, const struct prompt *prompt)
{
    struct prompt_state state = {.prompt = prompt,
                                 .pane = {.area.width = terminal_columns(), .focused = true}};
    bool accepted = false;
    for (int key = PRESS_NOTHING; !accepted && key != PRESS_ESCAPE;) {
        tty_mark_pastes(true);
        if (!terminal_has_key()) {
            if (screen_draw(behind))
                draw_prompt(&state);
            terminal_show_frame();
        }
        key = terminal_key(WAIT_FOR_EVER);
        if (key == PRESS_ENTER && !state.pasting)
            accepted = submit(&state);
        else
            edit(&state, key);
    }
    tty_mark_pastes(false);
    pane_free(&state.pane);
    return accepted;
}

struct saving {
    struct screen *behind;
    bool (*write)(void *context, const char *path, struct diagnostic *error);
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
    buffer_format(&question, "%s exists. Overwrite it?", path);
    int answer = dialog_ask(behind, question.bytes, "yn",
                            (const char *[]){"y", "overwrite", "n", "choose another name", NULL});
    buffer_free(&question);
    return answer == 'y';
}

/* A file can hold letters that the terminal lacks. */
static bool write_file(const struct saving *saving, const char *path, struct diagnostic *error)
{
    letter_test *on_screen = text_keep_to(NULL);
    bool written = saving->write(saving->context, path, error);
    text_keep_to(on_screen);
    return written;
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
    bool saved = may_write(saving->behind, path, error) && write_file(saving, path, error);
    if (saved) {
        struct text *message = feedback_clear(&saving->behind->feedback);
        text_add(message, FACE_GOOD, "Wrote ");
        add_string(message, FACE_GOOD, path);
        text_add(message, FACE_GOOD, ".");
    }
    buffer_free(&name);
    return saved;
}

bool dialog_save(struct screen *behind, const char *title, const char *advice, const char *name,
                 bool (*write)(void *context, const char *path, struct diagnostic *error),
                 void *context)
{
    struct editor editor = {0};
    struct saving saving = {behind, write, context};
    editor_set(&editor, name);
    bool saved = dialog_prompt(behind, &(struct prompt){.title = title,
                                                        .advice = advice,
                                                        .verb = "write",
                                                        .editor = &editor,
                                                        .accept = save_as,
                                                        .context = &saving});
    editor_free(&editor);
    return saved;
}
