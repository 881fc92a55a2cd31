/* A rule table on the screen. */
#ifndef TUI_WIDGETS_RULE_TABLE_H
#define TUI_WIDGETS_RULE_TABLE_H

#include "tui/lines/scene_lines.h"
#include "tui/widgets/dialog.h"

/* One case of a row, a line for each alternative, and its conditions. */
void add_rule_case(struct text *out, const struct rule *rule);
/* Every row. Returns where `marked` is, which may be NULL. */
struct line_range lines_add_table(text_vector *lines, const struct table *table,
                                  const struct rule *marked, size_t width);
/* An item for each row, named by its id. */
void menu_add_rules(struct menu *menu, const struct table *table);

#endif
