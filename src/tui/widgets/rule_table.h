/* A rule table on the screen. */
#ifndef TUI_WIDGETS_RULE_TABLE_H
#define TUI_WIDGETS_RULE_TABLE_H

#include "teach/moves.h"
#include "tui/lines/scene_lines.h"
#include "tui/widgets/dialog.h"

/* Its name, and the paper's id where that is a number. */
void add_rule_name(struct text *out, const struct rule *rule);
/* Each case of its row, a line for each alternative, with the conditions. */
void add_row_cases(struct text *out, const struct rule *row);
/* Every row. Returns where `marked` is, which may be NULL. With `full`, also the control and
 * sources. */
struct line_range lines_add_table(text_vector *lines, const struct table *table,
                                  const struct rule *marked, bool full, size_t width);
/* An item for each, which its id finds too. */
void menu_add_rules(struct menu *menu, const rule_vector *rules);

#endif
