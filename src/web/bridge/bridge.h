/* The page's commands. A request is a list of fields, and a reply is a JSON object;
 * page/protocol.ts has the shape of both. Nothing here needs a browser, so the tests also run it
 * natively. */
#ifndef WEB_BRIDGE_BRIDGE_H
#define WEB_BRIDGE_BRIDGE_H

#include "export/data/screen.h"

/* The request is NAME, VALUE, NAME, VALUE, ..., each closed by a NUL, and then an empty name. The
 * field `do` names the command. The reply holds until the next call. */
const char *bridge_run(const char *request);

/* The rest is for the commands. */

struct bridge {
    const char *request;
    struct buffer reply; /* an open object */
    struct diagnostic error;

    struct feedback feedback;
    struct session session;
    size_t in_order;     /* up to this one, each step is where the search would come next */
    struct node *origin; /* of the run that is paused */
    double pause_at;     /* in milliseconds; 0: never */
    bool paused;
};

/* NULL if the request has no such field, or an empty one. */
const char *bridge_field(const struct bridge *bridge, const char *name);
size_t bridge_number(const struct bridge *bridge, const char *name);
/* The names that errors give as their file. */
#define BRIDGE_PROBLEM "<text>"

/* False, with the error filled in, for bad input. */
typedef bool bridge_command(struct bridge *bridge);

/* opening.c */
bridge_command bridge_open, bridge_catalogue, bridge_table;
/* stepping.c */
bridge_command bridge_show, bridge_act, bridge_go, bridge_picture;

#endif
