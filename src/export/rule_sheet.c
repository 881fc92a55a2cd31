/* A table as a book's figure of rules: each name once, with its rule and side conditions. */
#include <string.h>

#include "base/memory.h"
#include "export/page/page.h"
#include "view/describe.h"

/* A table's state, the order of its rules, and its measure. */
static void write_control(struct page *page, const struct table *table)
{
    struct text *line = &page->line;
    text_add(line, FACE_STRONG, "State: ");
    for (size_t i = 0; i < table->part_count; i++)
        if (!table->parts[i].hidden)
            text_format(line, FACE_PLAIN, "%s%s", i ? ", " : "", table->parts[i].title);
    text_add(line, FACE_PLAIN, ".");
    page_end_line(page);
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
    page_end_line(page);
    for (size_t i = 0; i < table->measure.count; i++) {
        const struct primitive *component = table->measure.at[i];
        text_add(line, i ? FACE_PLAIN : FACE_STRONG, i ? ", " : "Measure: ");
        text_add(line, FACE_PLAIN, component->phrase ? component->phrase : component->name);
    }
    text_add(line, FACE_PLAIN, line->bytes.length ? "." : "");
    page_end_line(page);
}

static void add_sentences(struct text *out, const struct rule *rule)
{
    struct text sentence = {.notation = out->notation};
    describe_general_sentence(&sentence, rule, rule->say);
    for (size_t i = 0; i < rule->alternative_count; i++) {
        if (!rule->alternatives[i].say)
            continue;
        text_format(text_new_line(&sentence), FACE_PLAIN, "(%s) ", rule->alternatives[i].id);
        describe_general_sentence(&sentence, rule, rule->alternatives[i].say);
    }
    if (sentence.bytes.length)
        text_append(text_new_line(out), FACE_PLAIN, &sentence);
    text_free(&sentence);
}

/* Plain text always has the id, which is what --uses and `without` take. */
static void name_rule(struct text *out, const struct page *page, const struct rule *rule)
{
    const char *name = rule->title && strcmp(rule->name, rule->id) == 0 ? rule->title : rule->name;
    text_add(out, FACE_STRONG, name);
    if ((page->display.detail == DETAIL_FULL || page->request->format == DOCUMENT_TXT) &&
        strcmp(name, rule->id) != 0)
        text_format(out, FACE_DIM, " [%s]", rule->id);
}

static bool is_same_row(const struct table *table, size_t one, size_t other)
{
    return other < table->rules.count &&
           strcmp(table->rules.at[one]->id, table->rules.at[other]->id) == 0;
}

static void add_case(chain_vector *lines, const struct page *page, const struct table *table,
                     size_t index)
{
    const struct rule *rule = table->rules.at[index];
    bool full = page->display.detail == DETAIL_FULL;
    struct chain_line *line = chain_add(lines, CHAIN_STEP, page->display.notation);
    if (!index || !is_same_row(table, index, index - 1))
        name_rule(&line->label, page, rule);
    struct text conditions = view_text(&page->display);
    describe_rule(&line->body, rule, NULL, full);
    /* Plain text is the reference, so it also has what the letters say already. */
    describe_conditions(&conditions, rule, full || page->request->format == DOCUMENT_TXT);
    page_add_conditions(&line->body, &conditions);
    text_free(&conditions);
    if (page->display.detail != DETAIL_CHAIN)
        add_sentences(&line->body, rule);
    if (rule->called && (full || page->request->format == DOCUMENT_TXT))
        text_format(text_new_line(&line->body), FACE_DIM, "Its source calls it: %s", rule->called);
    if (full && rule->source && !is_same_row(table, index, index + 1))
        text_add(text_new_line(&line->body), FACE_DIM, rule->source);
}

void document_rules(struct buffer *out, const struct table *table,
                    const struct document_request *request)
{
    struct page page = page_open(out, request, NULL);
    bool full = page.display.detail == DETAIL_FULL;
    if (table->title && (full || request->format == DOCUMENT_TXT))
        text_format(&page.title, FACE_STRONG, "%s: ", table->name);
    text_add(&page.title, FACE_STRONG, table->title ? table->title : table->name);
    page.dialect->write(&page, BLOCK_TITLE, &page.title);
    if (page.display.detail != DETAIL_CHAIN || request->format != DOCUMENT_BEAMER)
        text_add(&page.line, FACE_PLAIN, table->about);
    page_end_line(&page);
    if (full && table->source)
        text_format(&page.line, FACE_DIM, "After %s.", table->source);
    page_end_line(&page);
    if (full)
        write_control(&page, table);
    chain_vector lines = {0};
    for (size_t i = 0; i < table->rules.count; i++)
        add_case(&lines, &page, table, i);
    page_write_lines(&page, LINES_RULES, &lines);
    page_close(&page);
}

bool document_rules_format(const char *name, enum document_format *format)
{
    static const char *const names[] = {"txt", "md", "tex", "beamer"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        *format = (enum document_format)i;
        if (strcmp(name, names[i]) == 0)
            return true;
    }
    return false;
}
