/* Questions and pages that stand over a screen, and return when they are done. */
#ifndef TUI_WIDGETS_DIALOG_H
#define TUI_WIDGETS_DIALOG_H

#include "tui/widgets/editor.h"
#include "tui/widgets/screen.h"

/* Gives an empty pane its title and lines. It is called again when the window changes. */
typedef void page_filler(void *context, struct pane *page);

void dialog_page(struct screen *behind, page_filler *fill, void *context);
/* Returns one of the letters, or 0 for Esc. `hints` are as for screen_paint_hints. */
int dialog_ask(struct screen *behind, const char *question, const char *letters,
               const char *const *hints);
/* The message, the place and the hint. */
void dialog_error(struct screen *behind, const char *title, const struct diagnostic *error);

/* Takes what was typed. False keeps the prompt open, and shows the error at its place. */
typedef bool text_handler(void *context, const char *text, struct diagnostic *error);

struct prompt {
    const char *title, *advice, *verb; /* the verb says what Enter does */
    struct editor *editor;
    const char *original; /* if set, the text may have several lines, and Ctrl-R brings this back */
    text_handler *accept;
    void *context;
};

/* False if it was left with Esc. The editor keeps its text either way. */
bool dialog_prompt(struct screen *behind, const struct prompt *prompt);
/* Asks for a file name, and asks again before a file is overwritten. Says what was written. */
void dialog_save(struct screen *behind, const char *title, const char *advice, const char *name,
                 text_handler *write, void *context);

struct menu_item {
    struct text name, summary; /* one line in the list */
    struct text detail;        /* below the list, while it is chosen */
};

struct menu {
    const char *title;
    VECTOR(struct menu_item) items;
    size_t chosen;
};

/* Any string may be NULL. The pointer holds until the next is added. */
struct menu_item *menu_add(struct menu *menu, const char *name, const char *summary,
                           const char *detail);
void menu_free(struct menu *menu);
/* Typing narrows the list. False if it was left with Esc. */
bool dialog_menu(struct screen *behind, struct menu *menu);

#endif
