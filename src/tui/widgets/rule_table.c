#include "tui/widgets/rule_table.h"

#include <string.h>

#include "view/describe.h"

static bool starts_row(const struct table *table, size_t place)
{
    return place == 0 || strcmp(table->rules.at[place]->id, table->rules.at[place - 1]->id) != 0;
}

void add_rule_case(struct text *out, const struct rule *rule)
{
    describe_rule(text_new_line(out), rule, NULL, true);
    if (rule->conditions.count)
        text_add(out, FACE_DIM, "\n  if ");
    describe_conditions(out, rule, true);
}

static void add_heading(text_vector *lines, const struct rule *rule, bool marked, size_t width)
{
    struct text heading = screen_text();
    text_format(&heading, FACE_RULE, "%s %s", marked ? "▶" : " ", rule->name);
    if (rule->title)
        text_format(&heading, FACE_STRONG, "  %s", rule->title);
    if (rule->source)
        text_format(&heading, FACE_DIM, "  %s", rule->source);
    lines_flush(lines, NULL, &heading, width, 4);
}

struct line_range lines_add_table(text_vector *lines, const struct table *table,
                                  const struct rule *marked, size_t width)
{
    struct line_range place = {0};
    struct text lead = screen_text(), body = screen_text();
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct rule *rule = table->rules.at[i];
        bool is_marked = marked && strcmp(marked->id, rule->id) == 0;
        if (starts_row(table, i)) {
            lines_add_gap(lines);
            place.first = is_marked ? lines->count : place.first;
            add_heading(lines, rule, is_marked, width);
        }
        text_pad(&lead, 4);
        add_rule_case(&body, rule);
        lines_flush(lines, &lead, &body, width, 5);
        place.last = is_marked ? lines->count - 1 : place.last;
    }
    return place;
}

void menu_add_rules(struct menu *menu, const struct table *table)
{
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct rule *rule = table->rules.at[i];
        if (starts_row(table, i))
            text_add_string(&menu_add(menu, NULL, rule->title, NULL)->name, FACE_RULE, rule->name);
        add_rule_case(&vector_last(&menu->items).detail, rule);
    }
}
