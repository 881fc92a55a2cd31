/* The page's commands. A request is a list of fields, and a reply is a JSON object;
 * page/protocol.ts has the shape of both. Nothing here needs a browser, so the tests also run it
 * natively. */
#ifndef WEB_BRIDGE_BRIDGE_H
#define WEB_BRIDGE_BRIDGE_H

#include "app/course_session.h"
#include "app/own_tables.h"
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

    struct trace *turn_trace; /* of the session's task; NULL unless `turn` is open */
    struct practice_session turn;
    bool offers_ways;

    struct course course; /* read when it is first asked for */
    struct source course_style;
    struct course_session learner;
    uint64_t course_seed;
    bool is_of_lesson; /* the session has the problem of the learner's page */
};

/* NULL if the request has no such field, or an empty one. */
const char *bridge_field(const struct bridge *bridge, const char *name);
size_t bridge_number(const struct bridge *bridge, const char *name);
/* The place of the field's value among the names, which are closed by NULL; or else 0. */
size_t bridge_choice(const struct bridge *bridge, const char *field, const char *const *names);
/* Appends the files of `unistep site` that are of one kind, such as table0, table1 and so on. Each
 * field has the file's name, and from its second line on the text. */
void bridge_files(const struct bridge *bridge, const char *kind, source_vector *files);

/* False, with the error filled in, for bad input. */
typedef bool bridge_command(struct bridge *bridge);

/* opening.c */
bridge_command bridge_open, bridge_catalogue, bridge_table;
/* stepping.c */
bridge_command bridge_show, bridge_act, bridge_go, bridge_picture;
/* That of the field `view`, or else the problem's usual one. */
enum view bridge_view(const struct bridge *bridge);
/* saving.c */
bridge_command bridge_save;
/* turn.c */
bridge_command bridge_turn, bridge_exercise, bridge_mark;
void bridge_end_turn(struct bridge *bridge);
/* course.c */
bridge_command bridge_course, bridge_reach_page;

#endif
