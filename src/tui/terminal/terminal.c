#include "tui/terminal/terminal.h"

#include <curses.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "tui/terminal/keyboard.h"
#include "tui/terminal/tty.h"

enum { PAIR_GOOD = 1, PAIR_BAD, PAIR_MARK, PAIR_ACCENT };

/* A process has one terminal. */
static struct {
    SCREEN *screen;
    FILE *keyboard;
    enum notation notation;
    bool coloured;
    int cursor_y, cursor_x;
} terminal;

/* Middle tones on the terminal's own background, so that they read on dark and on light. */
static void choose_colours(void)
{
    const char *refused = getenv("NO_COLOR");
    terminal.coloured =
        !(refused && *refused) && has_colors() && start_color() == OK && use_default_colors() == OK;
    if (!terminal.coloured)
        return;
    /* With more colours than these, a number is an RGB value. */
    bool many = COLORS == 256;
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

static int columns_in_locale(int codepoint)
{
    return wcwidth((wchar_t)codepoint);
}

static bool is_in_locale(int codepoint)
{
    return columns_in_locale(codepoint) >= 0;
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
    keyboard_open();
    unicode_measure_with(columns_in_locale);
    text_keep_to(is_in_locale);
    choose_colours();
    return true;
}

void terminal_close(void)
{
    text_keep_to(NULL);
    unicode_measure_with(NULL);
    if (terminal.screen) {
        keyboard_close();
        endwin();
        tty_release();
        delscreen(terminal.screen);
    }
    if (terminal.keyboard && terminal.keyboard != stdin)
        fclose(terminal.keyboard);
    terminal.screen = NULL;
    terminal.keyboard = NULL;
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
