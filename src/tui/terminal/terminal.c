#include "tui/terminal/terminal.h"

#include <curses.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "tui/terminal/tty.h"

enum { ESCAPE_MILLISECONDS = 25, LONGEST_WAIT = 500, CODE_PASTE_START = 2000, CODE_PASTE_END };
enum { PAIR_GOOD = 1, PAIR_BAD, PAIR_MARK, PAIR_ACCENT };

/* A process has one terminal. */
static struct {
    SCREEN *screen;
    FILE *keyboard;
    enum notation notation;
    bool coloured;
    int cursor_y, cursor_x;
    VECTOR(int) waiting;
} terminal;

/* Middle tones on the terminal's own background, so that they read on dark and on light. */
static void choose_colours(void)
{
    const char *refused = getenv("NO_COLOR");
    terminal.coloured =
        !(refused && *refused) && has_colors() && start_color() == OK && use_default_colors() == OK;
    if (!terminal.coloured)
        return;
    bool many = COLORS >= 256;
    init_pair(PAIR_GOOD, many ? 34 : COLOR_GREEN, -1);
    init_pair(PAIR_BAD, many ? 167 : COLOR_RED, -1);
    init_pair(PAIR_MARK, many ? 172 : COLOR_MAGENTA, -1);
    init_pair(PAIR_ACCENT, many ? 32 : COLOR_CYAN, -1);
}

/* A variant that this machine does not know, such as xterm-kitty, is taken for its family. */
static SCREEN *start_curses(const char *name)
{
    char *family = copy_text(name, strcspn(name, "-"));
    /* With these set, ncurses would not follow the window's size. */
    unsetenv("LINES");
    unsetenv("COLUMNS");
    const char *usable = tty_is_usable(name) ? name : tty_is_usable(family) ? family : NULL;
    SCREEN *screen = usable ? newterm(usable, stdout, terminal.keyboard) : NULL;
    free(family);
    return screen;
}

static bool is_in_locale(int codepoint)
{
    return wcwidth((wchar_t)codepoint) >= 0;
}

bool terminal_open(enum notation notation, struct diagnostic *error)
{
    const char *name = getenv("TERM");
    terminal.notation = notation;
    terminal.keyboard = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "r+");
    if (!terminal.keyboard)
        return diagnose(error, NULL, 0, "there is no keyboard to read keys from");
    tty_remember(fileno(terminal.keyboard));
    terminal.screen = start_curses(name ? name : "");
    if (!terminal.screen) {
        terminal_close();
        diagnose(error, NULL, 0, "the terminal `%.40s` is unknown or cannot show a full screen",
                 name ? name : "");
        return diagnose_hint(error, "set TERM to the kind that you have, such as TERM=xterm");
    }
    tty_guard();
    cbreak();
    noecho();
    keypad(stdscr, TRUE);
    typeahead(-1);
    set_escdelay(ESCAPE_MILLISECONDS);
    define_key("\033[200~", CODE_PASTE_START);
    define_key("\033[201~", CODE_PASTE_END);
    text_keep_to(is_in_locale);
    choose_colours();
    return true;
}

void terminal_close(void)
{
    text_keep_to(NULL);
    if (terminal.screen) {
        endwin();
        tty_release();
        delscreen(terminal.screen);
    }
    if (terminal.keyboard && terminal.keyboard != stdin)
        fclose(terminal.keyboard);
    terminal.screen = NULL;
    terminal.keyboard = NULL;
    vector_free(&terminal.waiting);
}

enum notation terminal_notation(void)
{
    return terminal.notation;
}

int terminal_rows(void)
{
    return LINES;
}

int terminal_columns(void)
{
    return COLS;
}

void terminal_begin_frame(void)
{
    erase();
    terminal.cursor_y = -1;
}

static void set_face(unsigned face)
{
    attr_t attributes = A_NORMAL;
    if (face & (FACE_STRONG | FACE_RULE | FACE_MARK))
        attributes |= A_BOLD;
    if (face & FACE_MARK)
        attributes |= A_UNDERLINE;
    if (face & FACE_DIM)
        attributes = face & FACE_MARK ? attributes : A_DIM;
    int pair = face & FACE_MARK                   ? PAIR_MARK
               : face & FACE_BAD                  ? PAIR_BAD
               : face & FACE_GOOD                 ? PAIR_GOOD
               : face & (FACE_RULE | FACE_ACCENT) ? PAIR_ACCENT
                                                  : 0;
    if (face & FACE_SELECTED) {
        attributes = (attributes & ~A_DIM) | A_REVERSE;
        pair = PAIR_ACCENT;
    }
    attr_set(attributes, (short)(terminal.coloured ? pair : 0), NULL);
}

void terminal_put(int y, int x, unsigned face, const char *bytes, size_t length)
{
    if (move(y, x) == ERR)
        return;
    set_face(face);
    for (size_t at = 0, size; at < length; at += size) {
        int codepoint;
        size = unicode_next(bytes + at, length - at, &codepoint);
        wchar_t wide = (wchar_t)codepoint;
        if (codepoint >= ' ' && codepoint < 127)
            addch((chtype)codepoint);
        else if (!unicode_is_control(codepoint) && wcwidth(wide) >= 0)
            addnwstr(&wide, 1);
        else
            addnstr("??", (int)unicode_width(bytes + at, size));
    }
}

void terminal_place_cursor(int y, int x)
{
    terminal.cursor_y = y;
    terminal.cursor_x = x;
}

void terminal_show_frame(void)
{
    bool placed = terminal.cursor_y >= 0;
    move(placed ? terminal.cursor_y : LINES - 1, placed ? terminal.cursor_x : 0);
    curs_set(placed);
    refresh();
}

/* Each key that has a name, or a code in ncurses. */
static const struct {
    int key, code;
    const char *name, *sign;
} keys[] = {
    {PRESS_UP, KEY_UP, "Up", "↑"},
    {PRESS_DOWN, KEY_DOWN, "Down", "↓"},
    {PRESS_LEFT, KEY_LEFT, "Left", "←"},
    {PRESS_RIGHT, KEY_RIGHT, "Right", "→"},
    {PRESS_FAR_LEFT, KEY_SLEFT, "S-Left", "⇧←"},
    {PRESS_FAR_RIGHT, KEY_SRIGHT, "S-Right", "⇧→"},
    {PRESS_PAGE_UP, KEY_PPAGE, "PgUp"},
    {PRESS_PAGE_DOWN, KEY_NPAGE, "PgDn"},
    {PRESS_HOME, KEY_HOME, "Home"},
    {PRESS_END, KEY_END, "End"},
    {PRESS_DELETE, KEY_DC, "Del"},
    {PRESS_BACK_TAB, KEY_BTAB, "S-Tab", "⇧Tab"},
    {PRESS_ENTER, KEY_ENTER, "Enter"},
    {PRESS_BACKSPACE, KEY_BACKSPACE, "Bksp"},
    {PRESS_PASTE_START, CODE_PASTE_START},
    {PRESS_PASTE_END, CODE_PASTE_END},
    {PRESS_ESCAPE, 0, "Esc"},
    {'\t', 0, "Tab"},
    {' ', 0, "Space"},
};

void terminal_name_key(struct text *out, unsigned face, int key)
{
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i].key == key && keys[i].name) {
            add_sign(out, face, keys[i].sign ? keys[i].sign : keys[i].name, keys[i].name);
            return;
        }
    text_format(out, face, key < ' ' ? "^%c" : "%c", key < ' ' ? key + '@' : key);
}

static int function_key(int code)
{
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i].code == code)
            return keys[i].key;
    const char *name = keyname(code);
    if (name && strncmp(name, "kLFT", 4) == 0)
        return PRESS_FAR_LEFT;
    return name && strncmp(name, "kRIT", 4) == 0 ? PRESS_FAR_RIGHT : PRESS_REDRAW;
}

static int read_key(int milliseconds)
{
    wint_t key;
    timeout(milliseconds);
    int kind = get_wch(&key);
    if (kind == ERR) {
        tty_check_line();
        return PRESS_NOTHING;
    }
    if (kind == KEY_CODE_YES)
        return function_key((int)key);
    if (key == CONTROL('L')) {
        clearok(curscr, TRUE);
        return PRESS_REDRAW;
    }
    return key == '\r' ? PRESS_ENTER : key == '\b' ? PRESS_BACKSPACE : (int)key;
}

static bool keep_key(int key)
{
    if (key != PRESS_NOTHING)
        vector_push(&terminal.waiting, key);
    return key != PRESS_NOTHING;
}

int terminal_key(int milliseconds)
{
    /* A change of size that comes just before a wait does not end it, so none is endless. */
    while (!terminal.waiting.count && milliseconds == WAIT_FOR_EVER)
        keep_key(read_key(LONGEST_WAIT));
    if (!terminal.waiting.count)
        return read_key(milliseconds);
    int key = terminal.waiting.at[0];
    memmove(terminal.waiting.at, terminal.waiting.at + 1, --terminal.waiting.count * sizeof key);
    return key;
}

bool terminal_has_key(void)
{
    return terminal.waiting.count || keep_key(read_key(0));
}

bool terminal_wants_stop(void)
{
    while (keep_key(read_key(0)))
        continue;
    for (size_t i = 0; i < terminal.waiting.count; i++) {
        int key = terminal.waiting.at[i];
        if (key != PRESS_ESCAPE && key != 'q')
            continue;
        /* The keys before it were typed at a screen that never came. */
        for (size_t dropped = i + (key == PRESS_ESCAPE); dropped > 0; dropped--)
            terminal_key(0);
        return true;
    }
    return false;
}
