/* A table as a sheet to read: its state, its control, and each row. */
#include <string.h>

#include "export/document.h"
#include "export/page/page.h"
#include "view/describe.h"

static void write_control(struct page *page, const struct table *table, struct text *line)
{
    text_add(line, FACE_STRONG, "State: ");
    for (size_t i = 0; i < table->part_count; i++)
        if (!table->parts[i].hidden)
            text_format(line, FACE_PLAIN, "%s%s", i ? ", " : "", table->parts[i].title);
    text_add(line, FACE_PLAIN, ".");
    page_paragraph(page, line);
    if (table->stages.count > 1)
        text_add(line, FACE_STRONG, "Order: ");
    for (size_t i = 0, shown = 0; table->stages.count > 1 && i < table->stages.count; i++) {
        const struct stage *stage = table->stages.at[i];
        for (size_t k = 0; k < stage->rules.count; k++) {
            const char *id = stage->rules.at[k]->id;
            if (!k || strcmp(id, stage->rules.at[k - 1]->id) != 0)
                text_format(line, FACE_PLAIN, "%s%s",
                            k                  ? ", "
                            : !shown++         ? ""
                            : stage->concludes ? "; after an inner search "
                                               : "; then ",
                            stage->rules.at[k]->name);
        }
    }
    text_add(line, FACE_PLAIN, line->bytes.length ? "." : "");
    page_paragraph(page, line);
    for (size_t i = 0; i < table->measure.count; i++) {
        const struct primitive *component = table->measure.at[i];
        text_add(line, i ? FACE_PLAIN : FACE_STRONG, i ? ", " : "Measure: ");
        text_add(line, FACE_PLAIN, component->phrase ? component->phrase : component->name);
    }
    text_add(line, FACE_PLAIN, line->bytes.length ? "." : "");
    page_paragraph(page, line);
}

static void write_case(struct page *page, const struct rule *rule, struct text *line)
{
    describe_rule(line, rule, NULL, true);
    page_paragraph(page, line);
    text_add(line, FACE_PLAIN, rule->conditions.count ? "if " : "");
    describe_conditions(line, rule, true);
    page_paragraph(page, line);
    struct text sentence = {.notation = line->notation};
    describe_general_sentence(&sentence, rule, rule->say);
    for (size_t i = 0; i < rule->alternative_count; i++) {
        if (!rule->alternatives[i].say)
            continue;
        text_format(&sentence, FACE_PLAIN, "%s(%s) ", sentence.bytes.length ? " " : "",
                    rule->alternatives[i].id);
        describe_general_sentence(&sentence, rule, rule->alternatives[i].say);
    }
    text_append(line, FACE_DIM, &sentence);
    page_paragraph(page, line);
    text_free(&sentence);
}

void document_rules(struct buffer *out, const struct table *table,
                    const struct document_request *request)
{
    struct page page;
    struct view_options display;
    page_open(&page, out, request, &display);
    struct text line = view_text(&display);
    text_format(&page.title, FACE_STRONG, "%s%s%s", table->name, table->title ? ": " : "",
                table->title ? table->title : "");
    page.dialect->begin(&page);
    text_add(&line, FACE_PLAIN, table->about ? table->about : "");
    page_paragraph(&page, &line);
    if (table->source)
        text_format(&line, FACE_DIM, "After %s.", table->source);
    page_paragraph(&page, &line);
    write_control(&page, table, &line);
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct rule *rule = table->rules.at[i];
        if (!i || strcmp(rule->id, table->rules.at[i - 1]->id) != 0) {
            text_add(&line, FACE_RULE, rule->name);
            if (rule->title)
                text_format(&line, FACE_PLAIN, " · %s", rule->title);
            if (rule->source)
                text_format(&line, FACE_DIM, " (%s)", rule->source);
            page_heading(&page, 2, &line);
        }
        write_case(&page, rule, &line);
    }
    text_free(&line);
    page_close(&page);
}
