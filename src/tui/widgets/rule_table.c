#include "tui/widgets/rule_table.h"

#include <string.h>

#include "base/unicode.h"
#include "view/describe.h"

static bool starts_row(const struct table *table, size_t place)
{
    return place == 0 || strcmp(table->rules.at[place]->id, table->rules.at[place - 1]->id) != 0;
}

static void add_rule_case(struct text *out, const struct rule *rule, bool full)
{
    struct text conditions = {out->notation};
    describe_rule(text_new_line(out), rule, NULL, full);
    describe_conditions(&conditions, rule, true);
    text_add(out, FACE_DIM, conditions.bytes.length ? "\n  if " : "");
    text_append(out, FACE_PLAIN, &conditions);
    text_free(&conditions);
}

void add_row_cases(struct text *out, const struct rule *row)
{
    for (size_t i = 0; i < row->table->rules.count; i++)
        if (strcmp(row->table->rules.at[i]->id, row->id) == 0)
            add_rule_case(out, row->table->rules.at[i], false);
}

void add_rule_name(struct text *out, const struct rule *rule)
{
    text_add_string(out, FACE_RULE, rule_title(rule));
    if (rule_title(rule) != rule->name && strpbrk(rule->id, "0123456789"))
        text_format(out, FACE_DIM, "  %s", rule->id);
}

static void add_heading(text_vector *lines, const struct rule *rule, bool marked, bool full,
                        size_t width)
{
    struct text heading = screen_text();
    text_add(&heading, FACE_RULE, marked ? "▶ " : "  ");
    add_rule_name(&heading, rule);
    if (full && rule->source)
        text_format(&heading, FACE_DIM, "  %s", rule->source);
    lines_flush(lines, NULL, &heading, width, 4);
}

struct line_range lines_add_table(text_vector *lines, const struct table *table,
                                  const struct rule *marked, bool full, size_t width)
{
    struct line_range place = {0};
    struct text lead = screen_text(), body = screen_text();
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct rule *rule = table->rules.at[i];
        bool is_marked = marked && strcmp(marked->id, rule->id) == 0;
        if (starts_row(table, i)) {
            lines_add_gap(lines);
            place.first = is_marked ? lines->count : place.first;
            add_heading(lines, rule, is_marked, full, width);
        }
        text_pad(&lead, 4);
        add_rule_case(&body, rule, full);
        lines_flush(lines, &lead, &body, width, 5);
        place.last = is_marked ? lines->count - 1 : place.last;
    }
    return place;
}

void menu_add_rules(struct menu *menu, const rule_vector *rules)
{
    for (size_t i = 0; i < rules->count; i++) {
        const struct rule *rule = rules->at[i];
        bool says_id = contains_ignoring_case(rule_title(rule), rule->id);
        struct menu_item *item = menu_add(menu, NULL, says_id ? NULL : rule->id, NULL);
        text_add_string(&item->name, FACE_RULE, rule_title(rule));
        add_row_cases(&item->detail, rule);
    }
}
