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
    volatile sig_atomic_t active;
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
    send_sequence(pastes_off);
    send_sequence(tty.reset.bytes);
    /* In the background this would stop the process, which is meant to end. */
    signal(SIGTTOU, SIG_IGN);
    tcflush(tty.keyboard, TCIFLUSH);
    tcsetattr(tty.keyboard, TCSANOW, &tty.modes);
}

/* While suspended, the terminal is the shell's, and a fatal signal must leave it alone. */
static void suspend(int number)
{
    send_sequence(pastes_off);
    tty.active = false;
    tty.suspend(number);
    tty.active = true;
    /* ncurses would do this only after the next key, which it would then misread. */
    send_sequence(tty.resume_keypad);
    send_sequence(pastes_on);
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
    send_sequence(pastes_off);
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

/* Returns the character that had this role. */
static cc_t set_control_key(int role, cc_t character)
{
    struct termios modes;
    if (tcgetattr(tty.keyboard, &modes) != 0)
        return character;
    cc_t before = modes.c_cc[role];
    modes.c_cc[role] = character;
    tcsetattr(tty.keyboard, TCSANOW, &modes);
    def_prog_mode();
    return before;
}

void tty_claim_keys(void)
{
    send_sequence(pastes_on);
#ifdef VDSUSP
    set_control_key(VDSUSP, _POSIX_VDISABLE);
#endif
}

bool tty_hold_interrupt(bool held)
{
    return set_control_key(VINTR, held ? _POSIX_VDISABLE : tty.modes.c_cc[VINTR]) ==
           _POSIX_VDISABLE;
}
