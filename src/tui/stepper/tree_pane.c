/* The rows of the tree list that are in sight, as text. */
#include "tui/stepper/state.h"
#include "view/describe.h"

enum { LEAF_TERM_BYTES = 200, CONTEXT_ROWS = 3, MOST_LEVELS = 24, ROOM_FOR_TITLES = 36 };

struct writer {
    struct tree_list *tree;
    bool is_program;
    struct pane *pane;
    struct view_options display;
    size_t levels; /* how many fit the pane */
    size_t hidden_levels;
};

static bool ends_branch(const struct node *node)
{
    return node->explored && node->outcome != OUTCOME_OPEN;
}

/* A leaf has a second line, which says how it ends. */
static size_t lines_of(const struct node *node)
{
    return ends_branch(node) ? 2 : 1;
}

static bool has_later_branch(const struct indent *indent)
{
    for (; indent; indent = indent->merged)
        if (indent->branch->index + 1 < indent->branch->parent->child_count)
            return true;
    return false;
}

static void add_guide(struct text *line, const struct indent *indent, bool begins)
{
    if (!indent->branch)
        add_sign(line, FACE_DIM, "┊ ", ": ");
    else if (has_later_branch(indent))
        add_sign(line, FACE_DIM, begins ? "├─" : "│ ", begins ? "|-" : "| ");
    else
        add_sign(line, FACE_DIM, begins ? "╰─" : "  ", begins ? "`-" : "  ");
}

/* Levels that do not fit are left out, on either side, with a mark in their place. */
static void add_guides(const struct writer *writer, struct text *line, struct tree_entry entry,
                       bool first_line)
{
    const struct indent *indents[2 * MOST_LEVELS], *indent = entry.indent;
    size_t hidden = writer->hidden_levels, count = 0;
    while (indent && indent->depth > hidden + writer->levels + 2)
        indent = indent->outer;
    bool deeper = indent != entry.indent;
    for (; indent && indent->depth > hidden; indent = indent->outer)
        indents[count++] = indent;
    if (hidden)
        add_sign(line, FACE_DIM, indent && indent->depth == hidden ? "⋯" : " ",
                 indent && indent->depth == hidden ? "<" : " ");
    while (count--)
        add_guide(line, indents[count], first_line && indents[count]->anchor == entry.anchor);
    if (deeper)
        add_sign(line, FACE_DIM, "⋯", ">");
}

/* The steps of a phase have its bracket for their bullets. */
static void add_bullet(const struct tree_list *tree, struct text *line, const struct node *node)
{
    unsigned face = tree_list_is_on_path(tree, node) ? FACE_ACCENT : FACE_DIM;
    bool was_in_phase = node->parent && node->parent->in_phase;
    bool stays = node->in_phase && !ends_branch(node);
    if (node == vector_last(&tree->path))
        add_sign(line, FACE_STRONG, "▶ ", "> ");
    else if (!node->explored)
        add_sign(line, FACE_DIM, "◌ ", ". ");
    else if (tree->folds_steps || (!was_in_phase && !stays) || !node->parent)
        add_sign(line, face, face == FACE_DIM ? "○ " : "● ", face == FACE_DIM ? "o " : "* ");
    else if (was_in_phase && stays)
        add_sign(line, face, "║ ", "! ");
    else
        add_sign(line, face, stays ? "╓ " : "╙ ", stays ? "/ " : "\\ ");
}

static void add_fold(const struct tree_list *tree, struct text *line, const struct node *node)
{
    const struct tree_entry *entry = &tree->entries.at[node->number];
    add_sign(line, FACE_ACCENT, " ▸ ", " [+] ");
    if (entry->conclusion || !tree_list_is_finished(tree, node)) {
        text_add(line, FACE_DIM, entry->conclusion ? "inner search" : "folded");
        return;
    }
    if (entry->answers)
        text_add_count(line, FACE_GOOD, entry->answers, "answer");
    else
        text_add(line, entry->not_all_failed ? FACE_PLAIN : FACE_BAD,
                 entry->not_all_failed ? "?" : "✗");
    text_add(line, FACE_DIM, entry->answers ? ", " : " ");
    text_add_count(line, FACE_DIM, entry->steps, "step");
}

/* The alternatives that the folded steps before this row took. */
static void add_folded_choices(const struct writer *writer, struct text *line,
                               const struct indent *indent, const struct node *node, size_t most)
{
    if (!indent)
        return;
    if (!most) {
        text_add(line, FACE_DIM, " …");
        return;
    }
    add_folded_choices(writer, line, indent->merged, node, most - 1);
    if (indent->branch == node)
        return;
    struct text idea = screen_text();
    describe_idea(&idea, writer->tree->trace, &writer->display, indent->branch);
    text_add(line, FACE_PLAIN, " ");
    text_append(line, FACE_DIM, &idea);
    text_free(&idea);
}

/* A call is labelled by what it does to the goal, which says more than a clause number. */
static bool is_call(const struct writer *writer, const struct node *node)
{
    return writer->is_program && node->parent && node->rule->stage->landmark && !node->rule->folded;
}

static void add_words(const struct writer *writer, struct text *line, const struct node *node,
                      struct tree_entry entry)
{
    struct text words = screen_text();
    if (entry.anchor && node->depth > entry.anchor->depth + 1 && writer->tree->folds_steps)
        text_format(line, FACE_DIM, " (+%u)", node->depth - entry.anchor->depth - 1);
    if (entry.anchor && writer->tree->folds_steps)
        describe_phase(&words, writer->tree->trace, &writer->display, entry.anchor, node);
    if (words.bytes.length) {
        text_add(line, FACE_PLAIN, " ");
        text_append(line, FACE_PLAIN, &words);
        text_free(&words);
        return;
    }
    if (entry.indent && entry.indent->branch && entry.indent->anchor == entry.anchor)
        add_folded_choices(writer, &words, entry.indent, node, MOST_LEVELS);
    if ((node->parent && node->parent->child_count > 1) || is_call(writer, node)) {
        text_add(&words, FACE_PLAIN, " ");
        describe_idea(&words, writer->tree->trace, &writer->display, node);
    } else if (!words.bytes.length && node->parent && node->rule->title &&
               pane_width(writer->pane) >= ROOM_FOR_TITLES) {
        text_format(&words, FACE_PLAIN, " %s", node->rule->title);
    }
    text_add(line, FACE_PLAIN, words.bytes.length ? " " : "");
    text_append(line, FACE_DIM, &words);
    text_free(&words);
}

static void add_node(const struct writer *writer, struct node *node, bool hides_next)
{
    const struct tree_list *tree = writer->tree;
    struct indent spare[2];
    struct tree_entry entry = tree_list_entry(tree, node, spare);
    struct text *line = pane_add_line(writer->pane);
    add_guides(writer, line, entry, !hides_next);
    if (hides_next) {
        text_add(line, FACE_DIM, "? which rule?");
        return;
    }
    add_bullet(tree, line, node);
    if (node->explored && node->parent)
        text_format(line, FACE_DIM, "%u ", node->number);
    if (is_call(writer, node))
        text_add(line, FACE_RULE, node->rule->name);
    else
        describe_label(line, tree->trace, &writer->display, node);
    if (tree_list_is_folded(tree, node))
        add_fold(tree, line, node);
    else
        add_words(writer, line, node, entry);
    if (!ends_branch(node))
        return;
    line = pane_add_line(writer->pane);
    add_guides(writer, line, entry, false);
    text_add(line, FACE_PLAIN, "  ");
    text_append(line, FACE_PLAIN, tree_list_leaf(writer->tree, node, &writer->display));
}

/* The first row: the same as before, as long as that leaves some context around the cursor. */
static struct node *choose_top(const struct tree_list *tree, size_t height, bool hides_next)
{
    struct node *cursor = vector_last(&tree->path), *top = cursor;
    size_t context = height / 3 < CONTEXT_ROWS ? height / 3 : CONTEXT_ROWS, below = 0;
    for (const struct node *node = cursor;
         below < height && (!hides_next || !below) && (node = tree_list_after(tree, node)) != NULL;)
        below += lines_of(node);
    size_t used = lines_of(cursor), above = 0, kept_below = below < context ? below : context;
    bool reached = false;
    for (struct node *node = cursor; node; node = tree_list_before(tree, node)) {
        above += node == cursor ? 0 : lines_of(node);
        if (node != cursor && above + used + kept_below > height)
            break;
        top = node;
        reached |= node == tree->top ||
                   (tree->top && node == cursor && tree->top == tree_list_after(tree, cursor));
        if (reached && above >= context && above + used + below >= height)
            break;
    }
    return top;
}

static size_t level_of(const struct tree_list *tree, const struct node *node)
{
    struct indent spare[2];
    const struct indent *indent = tree_list_entry(tree, node, spare).indent;
    return indent ? indent->depth : 0;
}

/* Where the rows on the screen do not fit, the levels that they all share are left out, and
 * further ones as far as the cursor needs. */
static size_t count_hidden_levels(const struct writer *writer, const struct node *node)
{
    size_t least = SIZE_MAX, most = 0,
           cursor = level_of(writer->tree, vector_last(&writer->tree->path));
    for (size_t used = 0; node && used < pane_height(writer->pane);
         node = tree_list_after(writer->tree, node)) {
        size_t level = level_of(writer->tree, node);
        least = level < least ? level : least;
        most = level > most ? level : most;
        used += lines_of(node);
    }
    size_t shared = least ? least - 1 : 0;
    if (most <= writer->levels)
        return 0;
    return cursor > shared + writer->levels ? cursor - writer->levels : shared;
}

void fill_tree_rows(struct session *session, struct pane *pane, bool hides_next)
{
    struct tree_list *tree = &session->tree;
    struct writer writer = {tree, session->task->problem.is_program, pane, session->display,
                            (size_t)at_most(at_least((int)pane_width(pane) / 7, 2), MOST_LEVELS)};
    writer.display.term_bytes = LEAF_TERM_BYTES;
    tree_list_update(tree);
    struct node *node = choose_top(tree, pane_height(pane), hides_next);
    writer.hidden_levels = count_hidden_levels(&writer, node);
    tree->top = node;
    pane->top = 0;
    pane->more_above = node->parent != NULL;
    for (; node && pane->lines.count < pane_height(pane); node = tree_list_after(tree, node)) {
        bool hides = hides_next && pane->selected;
        if (node == vector_last(&tree->path))
            pane->selected = pane->lines.count + 1;
        add_node(&writer, node, hides);
        if (hides)
            return;
    }
    pane->more_below = node || pane->lines.count > pane_height(pane);
}
