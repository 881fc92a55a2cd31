/* The stepper. It needs an open terminal. */
#ifndef TUI_STEPPER_STEPPER_H
#define TUI_STEPPER_STEPPER_H

#include "tui/widgets/dialog.h"
#include "view/options.h"

/* A lecturer's own files, in order. */
struct playlist {
    const char *const *paths;
    size_t count; /* 0 for none */
    /* Reads the file afresh, with the options of the command line. NULL on bad input. */
    struct trace *(*open)(const void *context, const char *path, struct diagnostic *error);
    const void *context;
};

struct stepper_start {
    struct playlist playlist; /* its first problem is `trace` */
    struct trace *trace;      /* taken over; NULL to begin at the demo picker */
    const struct library *library;
    const struct task_options *options; /* for what is opened from the picker */
    const char *rules_path;             /* the file that the trace's own table came from, or NULL */
    const char *path; /* the file that the trace came from, or NULL; the playlist opens it */
    size_t step;
    enum detail detail;
    bool presenting;
    bool is_edge; /* it shows one unification of a program, whose stepper waits behind it */
    bool is_in_lesson;
};

/* Returns when the user quits. */
void stepper_run(const struct stepper_start *start);

/* A prompt over another screen. NULL if it is left with Esc. */
struct task *ask_for_own_problem(struct screen *behind, struct editor *editor,
                                 const struct library *library, const struct task_options *options);

#endif
