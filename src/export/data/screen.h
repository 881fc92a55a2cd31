/* What the page shows, as JSON. export/view/types.js has the shape of each part, by its key.
 * Each function adds one member to an open object, and leaves the cursor where it was. */
#ifndef EXPORT_DATA_SCREEN_H
#define EXPORT_DATA_SCREEN_H

#include "app/session.h"
#include "export/data/data.h"
#include "view/chain.h"

/* "problem": what is the same at every step. */
void screen_data_problem(struct buffer *out, struct session *session);
/* "scene": the step at the cursor. */
void screen_data_scene(struct buffer *out, struct session *session);
/* The members of that which any scene has, such as one of practice. */
void screen_data_scene_members(struct buffer *out, const struct scene *scene);
/* "chain": the way to the cursor, or its last steps. */
void screen_data_chain(struct buffer *out, struct session *session);
void screen_data_chain_line_members(struct buffer *out, const struct chain_line *line);
/* "tree": the rows of the tree list, up to so many on each side of the cursor. */
void screen_data_tree(struct buffer *out, struct session *session, size_t reach);
/* The tree list must be up to date. */
void screen_data_tree_row_members(struct buffer *out, struct session *session, struct node *node);
/* "summary": the verdict so far, and the first answers. */
void screen_data_summary(struct buffer *out, struct session *session);

/* picture.c */

/* The views that are worth offering, by enum view; and the one to open on. */
bool picture_is_offered(const struct task *task, enum view view);
enum view picture_usual_view(const struct task *task);
/* Lays the graphs out, so that a node with one key has one place, and adds each as an element of an
 * open array. */
bool picture_data(struct buffer *out, const struct graph *graphs, size_t count,
                  struct diagnostic *error);

#endif
