/* Something that a user can do in one go, with no argument. A device binds keys or buttons to
 * actions by name, and takes their help from here. */
#ifndef APP_ACTION_H
#define APP_ACTION_H

#include <stdbool.h>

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

#endif
