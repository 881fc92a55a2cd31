#include "tui/terminal/keyboard.h"

#include <curses.h>
#include <string.h>
#include <wchar.h>
#include <wctype.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "tui/terminal/terminal.h"
#include "tui/terminal/tty.h"

/* In milliseconds. */
enum { WITHIN_KEY = 25, WITHIN_PASTE = 1000, LONGEST_WAIT = 500 };
enum { CODE_PASTE_START = 2000, CODE_PASTE_END, LONGEST_LETTER = 4 };

static struct {
    VECTOR(int) waiting;
    struct buffer pasted;
    bool editing, held_interrupt;
} keyboard;

void keyboard_open(void)
{
    keypad(stdscr, TRUE);
    typeahead(-1);
    set_escdelay(WITHIN_KEY);
    define_key("\033[200~", CODE_PASTE_START);
    define_key("\033[201~", CODE_PASTE_END);
    tty_claim_keys();
}

void keyboard_close(void)
{
    flushinp();
    vector_free(&keyboard.waiting);
    buffer_free(&keyboard.pasted);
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
    {PRESS_PASTE, 0, "Paste"},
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

/* A byte, a code of ncurses, or ERR. */
static int read_code(int milliseconds)
{
    timeout(milliseconds);
    return getch();
}

/* In the locale's encoding, or else in UTF-8. After a byte that is neither, get_wch would swallow
 * the keys that follow. */
static int read_letter(int first)
{
    char bytes[LONGEST_LETTER] = {(char)first};
    for (size_t length = 1;; length++) {
        wchar_t wide;
        int codepoint;
        if (mbrtowc(&wide, bytes, length, &(mbstate_t){0}) == length && iswprint((wint_t)wide))
            return (int)wide;
        if (length > 1 && unicode_next(bytes, length, &codepoint) == length)
            return codepoint;
        int next = length < LONGEST_LETTER ? read_code(WITHIN_KEY) : ERR;
        if (next < 0x80 || next > 0xFF) {
            if (next != ERR)
                ungetch(next);
            return REPLACEMENT_CHARACTER;
        }
        bytes[length] = (char)next;
    }
}

static int read_paste(void)
{
    for (int code, last = 0; (code = read_code(WITHIN_PASTE)) != ERR && code != CODE_PASTE_END;
         last = code)
        if (code > 0 && code <= 0xFF && (code != '\n' || last != '\r'))
            buffer_add_codepoint(&keyboard.pasted, code == '\r'  ? '\n'
                                                   : code < 0x80 ? code
                                                                 : read_letter(code));
    return PRESS_PASTE;
}

/* Esc also starts Alt with a letter, and the sequence of a key that ncurses does not know. */
static int read_after_escape(void)
{
    int code = read_code(0);
    if (code == '[' || code == 'O') {
        do
            code = read_code(0);
        while (code >= ' ' && code < '@');
        return PRESS_REDRAW;
    }
    if (keyboard.editing && (code == KEY_BACKSPACE || code == PRESS_BACKSPACE))
        return CONTROL('W');
    if (keyboard.editing && code >= ' ' && code < PRESS_BACKSPACE)
        return code == 'b'   ? PRESS_FAR_LEFT
               : code == 'f' ? PRESS_FAR_RIGHT
               : code == 'd' ? PRESS_DELETE_WORD
                             : PRESS_REDRAW;
    if (code != ERR)
        ungetch(code);
    return PRESS_ESCAPE;
}

static int read_key(int milliseconds)
{
    int code = read_code(milliseconds);
    if (code == ERR) {
        tty_check_line();
        return PRESS_NOTHING;
    }
    if (code > 0xFF)
        return code == CODE_PASTE_START ? read_paste() : function_key(code);
    if (code >= 0x80)
        return read_letter(code);
    if (code == PRESS_ESCAPE)
        return read_after_escape();
    if (code == CONTROL('L')) {
        clearok(curscr, TRUE);
        return PRESS_REDRAW;
    }
    if (code == CONTROL('C') && keyboard.editing)
        return PRESS_ESCAPE;
    return code == '\r' ? PRESS_ENTER : code == '\b' ? PRESS_BACKSPACE : code;
}

static bool keep_key(int key)
{
    if (key != PRESS_NOTHING)
        vector_push(&keyboard.waiting, key);
    return key != PRESS_NOTHING;
}

int terminal_key(int milliseconds)
{
    /* A paste that nobody took is gone. */
    if (!keyboard.waiting.count)
        buffer_truncate(&keyboard.pasted, 0);
    /* A change of size that comes just before a wait does not end it, so none is endless. */
    while (!keyboard.waiting.count && milliseconds == WAIT_FOR_EVER)
        keep_key(read_key(LONGEST_WAIT));
    if (!keyboard.waiting.count)
        return read_key(milliseconds);
    int key = keyboard.waiting.at[0];
    memmove(keyboard.waiting.at, keyboard.waiting.at + 1, --keyboard.waiting.count * sizeof key);
    return key;
}

bool terminal_has_key(void)
{
    return keyboard.waiting.count || keep_key(read_key(0));
}

bool terminal_wants_stop(void)
{
    while (keep_key(read_key(0)))
        continue;
    for (size_t i = 0; i < keyboard.waiting.count; i++) {
        int key = keyboard.waiting.at[i];
        if (key != PRESS_ESCAPE && key != 'q')
            continue;
        /* The keys before it were typed at a screen that never came. */
        for (size_t dropped = i + (key == PRESS_ESCAPE); dropped > 0; dropped--)
            terminal_key(0);
        return true;
    }
    return false;
}

void terminal_take_paste(struct buffer *out)
{
    buffer_add(out, buffer_string(&keyboard.pasted));
    buffer_truncate(&keyboard.pasted, 0);
}

bool terminal_regard_as_paste(int key)
{
    struct buffer text = {0};
    while (keep_key(read_key(keyboard.waiting.count ? WITHIN_KEY : 0)))
        continue;
    buffer_add_codepoint(&text, key);
    for (size_t i = 0; i < keyboard.waiting.count; i++)
        if (keyboard.waiting.at[i] < PRESS_UP)
            buffer_add_codepoint(&text, keyboard.waiting.at[i]);
    bool is_text = strpbrk(buffer_string(&text), "(={") != NULL;
    if (is_text) {
        buffer_add(&keyboard.pasted, text.bytes);
        keyboard.waiting.count = 0;
        keep_key(PRESS_PASTE);
    }
    buffer_free(&text);
    return is_text;
}

void terminal_set_editing(bool editing)
{
    if (editing && !keyboard.editing)
        keyboard.held_interrupt = tty_hold_interrupt(true);
    else if (keyboard.editing && !editing)
        tty_hold_interrupt(keyboard.held_interrupt);
    keyboard.editing = editing;
}
