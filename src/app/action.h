/* What a user can do in one go, how that reports back, and how a long run is stopped. A device
 * binds keys or buttons to actions by name, and takes their help from here. */
#ifndef APP_ACTION_H
#define APP_ACTION_H

#include "text/text.h"

/* The subject is the session, practice session or comparison whose table the action is in. */
struct user_action {
    const char *name;
    void (*run)(void *subject);
    const char *help;
    const char *label;                    /* one word for a footer or a button, or NULL */
    bool (*offered)(const void *subject); /* if set, the label is shown only while this holds */
};

/* A table is closed by a row with no name. NULL if it has no such action. */
const struct user_action *user_action_find(const struct user_action *table, const char *name);

/* The device fills it in, with the message's notation. With no callbacks, nothing is stopped. */
struct feedback {
    struct text message;
    void (*redraw)(void *device); /* during a long run, whose progress is in the message */
    /* `within_step`: one step is taking long, and until it ends there is no state to draw. */
    bool (*wants_stop)(void *device, bool within_step);
    void *device;
};

/* Replaces the message, and returns it to be added to. */
struct text *feedback_say(struct feedback *feedback, const char *format, ...) PRINTF_LIKE(2);
/* Empties the message, and returns it likewise. */
struct text *feedback_clear(struct feedback *feedback);

/* A long run, and when it last polled for a stop and redrew. */
struct progress {
    struct feedback *feedback;
    double polled, shown;
};

struct progress progress_begin(struct feedback *feedback);
/* Call it after each step. Now and then it shows the count, and asks the device whether to stop. */
bool progress_is_stopped(struct progress *progress, size_t steps);

/* From an arbitrary start. */
double milliseconds_now(void);

#endif
