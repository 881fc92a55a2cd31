/* A scene set in lines of a given width. Each function appends. */
#ifndef TUI_LINES_SCENE_LINES_H
#define TUI_LINES_SCENE_LINES_H

#include "tui/lines/lines.h"
#include "view/scene.h"

/* The first and the last of some lines. */
struct line_range {
    size_t first, last;
};

/* `margin` stands before its first line, and may be NULL. */
void lines_add_row(text_vector *lines, const char *margin, const struct row *row, size_t width);
/* Returns where the step's changes are. */
struct line_range lines_add_state(text_vector *lines, const struct scene *scene, size_t width);
/* How many lines that would add, up to `most`. */
size_t lines_of_state(const struct scene *scene, size_t width, size_t most);
/* The same, but where the changes are too far apart for the height, unchanged rows are counted in
 * place of being shown, and the parts of a closure share the height. SIZE_MAX is no bound. */
struct line_range lines_add_changes(text_vector *lines, const struct scene *scene, size_t width,
                                    size_t height);

/* "Pool 3 · Store 12" */
void add_tallies(struct text *out, const struct scene *scene);
/* "Match two sets · s9 ii" */
void add_step_title(struct text *out, const struct scene *scene);
/* The rule with its conditions, and with the actual terms. */
void lines_add_rule(text_vector *lines, const struct scene *scene, size_t width);
/* The sentence, with its figure and remark, and how the branch ends. */
void lines_add_reason(text_vector *lines, const struct scene *scene, bool with_rule, size_t width);
/* For the root, in place of a lesson: what the calculus is, the notes, and any outcome. */
void lines_add_introduction(text_vector *lines, const struct task *task, const struct scene *scene,
                            size_t width);
void lines_add_choices(text_vector *lines, const struct scene *scene, size_t width);
void lines_add_notes(text_vector *lines, const note_vector *notes, enum notation notation,
                     size_t width);

#endif
