/* The rows of the tree list that are in sight, as text. */
#include "app/tree_row.h"
#include "tui/stepper/state.h"
#include "view/describe.h"

enum { LEAF_TERM_BYTES = 200, CONTEXT_ROWS = 3, MOST_LEVELS = 24, ROOM_FOR_ONE_LINE = 60 };

struct writer {
    struct tree_list *tree;
    struct pane *pane;
    struct view_options display;
    size_t levels; /* how many fit the pane */
    size_t hidden_levels;
};

static bool has_second_line(const struct writer *writer, const struct node *node)
{
    return (tree_row_ends_branch(node) || tree_row_is_dead_end(writer->tree, node)) &&
           tree_row_has_label(writer->tree, node) && pane_width(writer->pane) < ROOM_FOR_ONE_LINE;
}

static size_t lines_of(const struct writer *writer, const struct node *node)
{
    return 1U + tree_row_has_heading(writer->tree, node) + has_second_line(writer, node);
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

/* In full detail, the steps of a phase have its bracket for their bullets. */
static void add_bullet(const struct writer *writer, struct text *line, const struct node *node)
{
    const struct tree_list *tree = writer->tree;
    unsigned face = tree_list_is_on_path(tree, node) ? FACE_ACCENT : FACE_DIM;
    bool shows_phases = writer->display.detail == DETAIL_FULL && !tree->folds_steps && node->parent;
    bool was_in_phase = shows_phases && node->parent->in_phase;
    bool stays = shows_phases && node->in_phase && !tree_row_ends_branch(node);
    if (node == vector_last(&tree->path) && !tree->overview)
        add_sign(line, FACE_STRONG, "▶ ", "> ");
    else if (!node->explored)
        add_sign(line, FACE_DIM, "◌ ", ". ");
    else if (!was_in_phase && !stays)
        add_sign(line, face, face == FACE_DIM ? "○ " : "● ", face == FACE_DIM ? "o " : "* ");
    else if (was_in_phase && stays)
        add_sign(line, face, "║ ", "! ");
    else
        add_sign(line, face, stays ? "╓ " : "╙ ", stays ? "/ " : "\\ ");
}

/* The words come first, so that they are never what is cut off. */
static void add_label(const struct writer *writer, struct text *line, const struct node *node)
{
    const struct tree_list *tree = writer->tree;
    struct text id = screen_text();
    size_t width = pane_width(writer->pane);
    tree_row_add_label(tree, &writer->display, line, node);
    describe_id(&id, &writer->display, node);
    if (id.bytes.length && !tree->overview && text_width(line) + text_width(&id) + 4 < width) {
        text_add(line, FACE_PLAIN, "  ");
        text_append(line, FACE_DIM, &id);
    }
    text_free(&id);
}

static void add_node(const struct writer *writer, struct node *node, bool hides_next)
{
    struct tree_list *tree = writer->tree;
    struct indent spare[2];
    struct tree_entry entry = tree_list_entry(tree, node, spare);
    struct text *line = pane_add_line(writer->pane);
    if (tree_row_has_heading(writer->tree, node) && !hides_next) {
        add_guides(writer, line, entry, false);
        describe_name(line, tree->trace, &writer->display, node);
        line = pane_add_line(writer->pane);
    }
    add_guides(writer, line, entry, !hides_next);
    if (hides_next) {
        text_add(line, FACE_DIM, "? which rule?");
        return;
    }
    if (node == vector_last(&tree->path) && !tree->overview)
        writer->pane->selected = writer->pane->lines.count;
    if (tree_row_has_label(writer->tree, node)) {
        add_bullet(writer, line, node);
        add_label(writer, line, node);
    }
    if (tree_list_is_folded(tree, node)) {
        add_sign(line, FACE_ACCENT, " ▸ ", " [+] ");
        tree_row_add_fold(tree, line, node);
    }
    if (has_second_line(writer, node))
        add_guides(writer, line = pane_add_line(writer->pane), entry, false);
    if (tree_row_is_dead_end(tree, node)) {
        text_add(line, FACE_BAD, has_second_line(writer, node) ? "  ✗ " : "✗ ");
        describe_dead_end(line, tree->trace, &writer->display, node);
    } else if (tree_row_ends_branch(node)) {
        text_add(line, FACE_PLAIN, "  ");
        text_append(line, FACE_PLAIN, tree_list_leaf(tree, node, &writer->display));
    }
}

/* The first row: the same as before, as long as that leaves some context around the cursor. */
static struct node *choose_top(const struct writer *writer, bool hides_next)
{
    const struct tree_list *tree = writer->tree;
    size_t height = pane_height(writer->pane);
    struct node *cursor = vector_last(&tree->path), *top = cursor;
    size_t context = height / 3 < CONTEXT_ROWS ? height / 3 : CONTEXT_ROWS, below = 0;
    for (const struct node *node = cursor;
         below < height && (!hides_next || !below) && (node = tree_list_after(tree, node)) != NULL;)
        below += lines_of(writer, node);
    size_t used = lines_of(writer, cursor), above = 0,
           kept_below = below < context ? below : context;
    bool reached = false;
    for (struct node *node = cursor; node; node = tree_list_before(tree, node)) {
        above += node == cursor ? 0 : lines_of(writer, node);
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
        used += lines_of(writer, node);
    }
    size_t shared = least ? least - 1 : 0;
    if (most <= writer->levels)
        return 0;
    return cursor > shared + writer->levels ? cursor - writer->levels : shared;
}

void fill_tree_rows(struct session *session, struct pane *pane, bool hides_next)
{
    struct tree_list *tree = &session->tree;
    struct writer writer = {tree, pane, session->display,
                            (size_t)at_most(at_least((int)pane_width(pane) / 7, 2), MOST_LEVELS)};
    writer.display.term_bytes = LEAF_TERM_BYTES;
    tree->overview = session_is_summed_up(session);
    tree_list_update(tree);
    struct node *node = choose_top(&writer, hides_next);
    writer.hidden_levels = count_hidden_levels(&writer, node);
    tree->top = node;
    pane->top = 0;
    pane->more_above = node->parent != NULL;
    for (; node && pane->lines.count < pane_height(pane); node = tree_list_after(tree, node)) {
        bool hides = hides_next && pane->selected;
        add_node(&writer, node, hides);
        if (hides)
            return;
    }
    pane->more_below = node || pane->lines.count > pane_height(pane);
}
