#include "view/drawings/legend.h"

#include <string.h>

#include "base/memory.h"
#include "view/describe.h"

enum { LABEL_COLUMNS = 32, MOST_CHOICES = 6, TERM_BYTES = 40 };

/* The cases of one row have the same ids. */
static bool is_same_alternative(const struct node *one, const struct node *other)
{
    const char *id = one->alternative->id, *other_id = other->alternative->id;
    return one->rule->id == other->rule->id &&
           (id && other_id ? strcmp(id, other_id) == 0 : one->alternative == other->alternative);
}

static void note_choice(node_vector *choices, const struct node *step)
{
    if (step->parent->child_count < 2 || !step->alternative->say)
        return;
    for (size_t i = 0; i < choices->count; i++)
        if (is_same_alternative(choices->at[i], step))
            return;
    vector_push(choices, (struct node *)step);
}

void legend_label_step(struct text *label, struct trace *trace, const struct view_options *display,
                       const struct node *step, node_vector *choices)
{
    struct text words = view_text(display), id = view_text(display);
    describe_label(&words, trace, display, step);
    describe_id(&id, display, step);
    text_append(label, FACE_PLAIN, &words);
    if (id.bytes.length && strcmp(text_string(&id), text_string(&words)) != 0 &&
        (text_width(&words) + text_width(&id) + 3 <= LABEL_COLUMNS ||
         display->detail == DETAIL_FULL)) {
        text_add(label, FACE_DIM, " (");
        text_append(label, FACE_DIM, &id);
        text_add(label, FACE_DIM, ")");
    }
    note_choice(choices, step);
    text_free(&words);
    text_free(&id);
}

static int in_table_order(const void *left, const void *right)
{
    const struct node *a = *(struct node *const *)left, *b = *(struct node *const *)right;
    int by_rule = strcmp(a->rule->id, b->rule->id);
    return by_rule ? by_rule : (a->index > b->index) - (a->index < b->index);
}

void legend_add_choices(struct graph *graph, struct trace *trace,
                        const struct view_options *display, node_vector *choices)
{
    struct view_options brief = view_brief(display, TERM_BYTES);
    size_t count = choices->count < MOST_CHOICES ? choices->count : MOST_CHOICES;
    if (count)
        qsort((void *)choices->at, count, sizeof *choices->at, in_table_order);
    for (size_t i = 0; i < count; i++) {
        struct text name = view_text(display);
        legend_label_step(&name, trace, display, choices->at[i], choices);
        text_append(graph_caption_line(graph), FACE_STRONG, &name);
        text_add(&graph->caption, FACE_PLAIN, " — ");
        describe_idea(&graph->caption, trace, &brief, choices->at[i]);
        text_free(&name);
    }
    if (choices->count > count)
        text_format(graph_caption_line(graph), FACE_DIM, "… and %s.",
                    count_words(choices->count - count, "other alternative").words);
    vector_free(choices);
}

static bool has_sign(const struct graph *graph, bool in_rows, const char *sign)
{
    bool found = false;
    for (size_t i = 0; in_rows && !found && i < graph->rows.count; i++)
        found = strstr(text_string(&graph->rows.at[i].body), sign);
    for (size_t i = 0; !in_rows && !found && i < graph->nodes.count; i++)
        found = strstr(text_string(&graph->nodes.at[i].label), sign);
    for (size_t i = 0; !in_rows && !found && i < graph->edges.count; i++)
        found = strstr(text_string(&graph->edges.at[i].label), sign);
    return found;
}

static bool has_mark(const struct graph *graph, bool in_rows, enum emphasis emphasis)
{
    bool found = false;
    for (size_t i = 0; in_rows && i < graph->rows.count; i++)
        found |= graph->rows.at[i].emphasis == emphasis;
    for (size_t i = 0; !in_rows && i < graph->nodes.count; i++)
        found |= graph->nodes.at[i].emphasis == emphasis;
    for (size_t i = 0; !in_rows && i < graph->edges.count; i++)
        found |= graph->edges.at[i].emphasis == emphasis;
    return found;
}

static void add_entry(struct text *line, const char *sign, const char *meaning)
{
    text_format(line, FACE_DIM, "%s%s %s", line->bytes.length ? " · " : "", sign, meaning);
}

static void add_signs(struct graph *graph, bool in_rows, enum marks marks)
{
    static const struct {
        enum emphasis emphasis;
        const char *mark, *colour, *meaning;
    } emphases[] = {{EMPHASIS_MATCHED, "•", "orange:", "used by the step"},
                    {EMPHASIS_NEW, "+", "blue:", "new"},
                    {EMPHASIS_BAD, "✗", "red:", "fails"}};
    static const char *const signs[][3] = {
        {"≐", "≐", "must equal"},
        {"↦", "↦", "gets the value"},
        {"⇢", "⇢", "links forward to"},
        {"×)", "(2×)", "one node, used twice"},
        {"{|}", "{|}", "a set: an element (1) and the rest (2)"},
        {"[|]", "[|]", "a list: its head (1) and the rest (2)"},
        {" | ", "|", "and the rest"},
        {"‖", "‖X‖", "the length of X"},
        {"ᴿ", "Xᴿ", "X reversed"},
    };
    struct text line = {.notation = graph->notation};
    for (size_t i = 0; marks != MARKS_NONE && i < COUNT_OF(emphases); i++)
        if (has_mark(graph, in_rows, emphases[i].emphasis))
            add_entry(&line,
                      marks == MARKS_IN_COLOUR ? emphases[i].colour
                      : emphases[i].emphasis == EMPHASIS_BAD && graph->notation == NOTATION_ASCII
                          ? "!"
                          : emphases[i].mark,
                      emphases[i].meaning);
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (has_sign(graph, in_rows, signs[i][0]))
            add_entry(&line, signs[i][1], signs[i][2]);
    if (line.bytes.length)
        text_append(text_new_line(in_rows ? &graph->rows_caption : &graph->caption), FACE_PLAIN,
                    &line);
    text_free(&line);
}

void legend_add_signs(struct graph *graph, enum marks marks)
{
    add_signs(graph, false, marks);
    add_signs(graph, true, marks);
}
