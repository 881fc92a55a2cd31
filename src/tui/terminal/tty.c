#include "tui/terminal/tty.h"

#include <curses.h>
#include <errno.h>
#include <signal.h>
#include <string.h>
#include <term.h>
#include <termios.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "os/process.h"

static const char pastes_on[] = "\033[?2004h", pastes_off[] = "\033[?2004l";

/* Signal handlers need it, and a process has one terminal. */
static struct {
    int keyboard;
    struct termios modes;
    struct buffer reset; /* the control sequences that undo ours */
    const char *resume_keypad;
    void (*suspend)(int); /* the handler of ncurses */
    volatile sig_atomic_t active, marks_pastes;
} tty;

static const char *capability(const char *name)
{
    const char *sequence = tigetstr(name);
    return sequence && (intptr_t)sequence != -1 ? sequence : "";
}

bool tty_is_usable(const char *name)
{
    int status;
    if (!*name || setupterm(name, STDOUT_FILENO, &status) != OK)
        return false;
    bool usable = *capability("cup") != '\0';
    del_curterm(cur_term);
    return usable;
}

/* What follows a $ asks for padding. */
static void send_sequence(const char *sequence)
{
    for (size_t left = strcspn(sequence, "$"); left;) {
        ssize_t written = write(STDOUT_FILENO, sequence, left);
        if (written <= 0)
            return;
        sequence += written;
        left -= (size_t)written;
    }
}

/* Safe in a signal handler, as endwin is not. */
static void restore(void)
{
    if (!tty.active)
        return;
    tty.active = false;
    send_sequence(tty.marks_pastes ? pastes_off : "");
    send_sequence(tty.reset.bytes);
    tcsetattr(tty.keyboard, TCSANOW, &tty.modes);
}

static void suspend(int number)
{
    send_sequence(tty.marks_pastes ? pastes_off : "");
    tty.suspend(number);
    /* ncurses would do this only after the next key, which it would then misread. */
    send_sequence(tty.resume_keypad);
    send_sequence(tty.marks_pastes ? pastes_on : "");
}

/* Otherwise ncurses would catch fatal signals and exit with 1, our status for "unsolvable". */
void tty_remember(int keyboard)
{
    tty.keyboard = keyboard;
    tcgetattr(keyboard, &tty.modes);
    process_add_cleanup(restore);
}

void tty_guard(void)
{
    const char *const undoing[] = {"sgr0", "cnorm", "rmkx", "rmcup"};
    buffer_add(&tty.reset, "\r\n");
    for (size_t i = 0; i < COUNT_OF(undoing); i++) {
        const char *sequence = capability(undoing[i]);
        buffer_add_text(&tty.reset, sequence, strcspn(sequence, "$"));
    }
    tty.resume_keypad = capability("smkx");
    tty.active = true;
    struct sigaction action;
    sigaction(SIGTSTP, NULL, &action);
    if (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN)
        return;
    tty.suspend = action.sa_handler;
    action.sa_handler = suspend;
    sigaction(SIGTSTP, &action, NULL);
}

void tty_release(void)
{
    tty.active = false;
    signal(SIGTSTP, SIG_DFL);
    signal(SIGWINCH, SIG_DFL);
    buffer_free(&tty.reset);
}

void tty_check_line(void)
{
    struct termios modes;
    if (tcgetattr(tty.keyboard, &modes) != 0 && errno != EINTR)
        process_die(SIGHUP);
}

void tty_mark_pastes(bool marked)
{
    if (marked != tty.marks_pastes)
        send_sequence(marked ? pastes_on : pastes_off);
    tty.marks_pastes = marked;
}

void tty_hold_interrupt(bool held)
{
    struct termios modes;
    if (tcgetattr(tty.keyboard, &modes) != 0)
        return;
    modes.c_cc[VINTR] = held ? _POSIX_VDISABLE : tty.modes.c_cc[VINTR];
    tcsetattr(tty.keyboard, TCSANOW, &modes);
    def_prog_mode();
}
