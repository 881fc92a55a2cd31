/* The list's rows as text. */
#include "tui/tree_list.h"

#include "view/wording.h"

enum { LEAF_TERM_BYTES = 200, CONTEXT_ROWS = 3, MOST_LEVELS = 24, ROOM_FOR_TITLES = 36 };

struct writing {
    struct tree_list *tree;
    struct pane *pane;
    struct look look;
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

static bool has_later_branch(const struct lane *lane)
{
    for (; lane; lane = lane->merged)
        if (lane->branch->index + 1 < lane->branch->parent->child_count)
            return true;
    return false;
}

static void add_guide(struct text *line, const struct lane *lane, bool begins)
{
    if (!lane->branch)
        add_sign(line, STYLE_DIM, "┊ ", ": ");
    else if (has_later_branch(lane))
        add_sign(line, STYLE_DIM, begins ? "├─" : "│ ", begins ? "|-" : "| ");
    else
        add_sign(line, STYLE_DIM, begins ? "╰─" : "  ", begins ? "`-" : "  ");
}

/* Levels that do not fit are left out, on either side, with a mark in their place. */
static void add_guides(const struct writing *writing, struct text *line, struct entry entry,
                       bool first_line)
{
    const struct lane *lanes[2 * MOST_LEVELS], *lane = entry.lane;
    size_t hidden = writing->hidden_levels, count = 0;
    while (lane && lane->depth > hidden + writing->levels + 2)
        lane = lane->outer;
    bool deeper = lane != entry.lane;
    for (; lane && lane->depth > hidden; lane = lane->outer)
        lanes[count++] = lane;
    if (hidden)
        add_sign(line, STYLE_DIM, lane && lane->depth == hidden ? "⋯" : " ",
                 lane && lane->depth == hidden ? "<" : " ");
    while (count--)
        add_guide(line, lanes[count], first_line && lanes[count]->anchor == entry.anchor);
    if (deeper)
        add_sign(line, STYLE_DIM, "⋯", ">");
}

/* The steps of a phase have its bracket for their bullets. */
static void add_bullet(const struct tree_list *tree, struct text *line, const struct node *node)
{
    unsigned style = tree_list_is_on_path(tree, node) ? STYLE_ACCENT : STYLE_DIM;
    bool was_in_phase = node->parent && node->parent->in_phase;
    bool stays = node->in_phase && !ends_branch(node);
    if (node == tree->trace->at)
        add_sign(line, STYLE_STRONG, "▶ ", "> ");
    else if (!node->explored)
        add_sign(line, STYLE_DIM, "◌ ", ". ");
    else if (tree->folds_steps || (!was_in_phase && !stays) || !node->parent)
        add_sign(line, style, style == STYLE_DIM ? "○ " : "● ", style == STYLE_DIM ? "o " : "* ");
    else if (was_in_phase && stays)
        add_sign(line, style, "║ ", "! ");
    else
        add_sign(line, style, stays ? "╓ " : "╙ ", stays ? "/ " : "\\ ");
}

static void add_fold(const struct tree_list *tree, struct text *line, const struct node *node)
{
    const struct entry *entry = &tree->entries.at[node->number];
    add_sign(line, STYLE_ACCENT, " ▸ ", " [+] ");
    if (entry->conclusion || !tree_list_is_finished(tree, node)) {
        text_add(line, STYLE_DIM, entry->conclusion ? "inner search" : "folded");
        return;
    }
    if (entry->answers)
        text_add_count(line, STYLE_GOOD, entry->answers, "answer");
    else
        text_add(line, entry->hopeful ? STYLE_PLAIN : STYLE_BAD, entry->hopeful ? "?" : "✗");
    text_add(line, STYLE_DIM, entry->answers ? ", " : " ");
    text_add_count(line, STYLE_DIM, entry->steps, "step");
}

/* The alternatives that the folded steps before this row took. */
static void add_folded_choices(const struct writing *writing, struct text *line,
                               const struct lane *lane, const struct node *node, size_t most)
{
    if (!lane)
        return;
    if (!most) {
        text_add(line, STYLE_DIM, " …");
        return;
    }
    add_folded_choices(writing, line, lane->merged, node, most - 1);
    if (lane->branch == node)
        return;
    struct text idea = screen_text();
    word_idea(&idea, writing->tree->trace, &writing->look, lane->branch);
    text_add(line, STYLE_PLAIN, " ");
    text_append(line, STYLE_DIM, &idea);
    text_free(&idea);
}

/* What the step does to a goal says more than the number of its clause. */
static bool is_told_by_idea(const struct trace *trace, const struct node *node)
{
    return trace->task->problem.is_program && node->parent && node->rule->stage->landmark &&
           !node->rule->folded;
}

static void add_words(const struct writing *writing, struct text *line, const struct node *node,
                      struct entry entry)
{
    struct text words = screen_text();
    if (entry.anchor && node->depth > entry.anchor->depth + 1 && writing->tree->folds_steps)
        text_format(line, STYLE_DIM, " (+%u)", node->depth - entry.anchor->depth - 1);
    if (entry.anchor && writing->tree->folds_steps)
        word_phase(&words, writing->tree->trace, &writing->look, entry.anchor, node);
    if (words.bytes.length) {
        text_add(line, STYLE_PLAIN, " ");
        text_append(line, STYLE_PLAIN, &words);
        text_free(&words);
        return;
    }
    if (entry.lane && entry.lane->branch && entry.lane->anchor == entry.anchor)
        add_folded_choices(writing, &words, entry.lane, node, MOST_LEVELS);
    if ((node->parent && node->parent->child_count > 1) ||
        is_told_by_idea(writing->tree->trace, node)) {
        text_add(&words, STYLE_PLAIN, " ");
        word_idea(&words, writing->tree->trace, &writing->look, node);
    } else if (!words.bytes.length && node->parent && node->rule->title &&
               pane_width(writing->pane) >= ROOM_FOR_TITLES) {
        text_format(&words, STYLE_PLAIN, " %s", node->rule->title);
    }
    text_add(line, STYLE_PLAIN, words.bytes.length ? " " : "");
    text_append(line, STYLE_DIM, &words);
    text_free(&words);
}

/* Wording a leaf needs its state, which may be far from the cursor, so the words are kept. */
static const struct text *leaf_words(const struct writing *writing, struct node *node)
{
    struct tree_list *tree = writing->tree;
    struct entry *entry = &tree->entries.at[node->number];
    if (!entry->leaf) {
        struct node *cursor = tree->trace->at;
        entry->leaf = arena_take(&tree->lanes, sizeof *entry->leaf);
        *entry->leaf = screen_text();
        trace_goto(tree->trace, node);
        word_leaf(entry->leaf, tree->trace, &writing->look);
        trace_goto(tree->trace, cursor);
    }
    return entry->leaf;
}

static void add_node(const struct writing *writing, struct node *node, bool veiled)
{
    const struct tree_list *tree = writing->tree;
    struct lane spare[2];
    struct entry entry = tree_list_entry(tree, node, spare);
    struct text *line = lines_add(&writing->pane->lines, terminal_notation());
    add_guides(writing, line, entry, !veiled);
    if (veiled) {
        text_add(line, STYLE_DIM, "? which rule?");
        return;
    }
    add_bullet(tree, line, node);
    if (node->explored && node->parent)
        text_format(line, STYLE_DIM, "%u ", node->number);
    if (is_told_by_idea(tree->trace, node))
        text_add(line, STYLE_RULE, node->rule->id);
    else
        word_step(line, tree->trace, node);
    if (tree_list_is_folded(tree, node))
        add_fold(tree, line, node);
    else
        add_words(writing, line, node, entry);
    if (!ends_branch(node))
        return;
    line = lines_add(&writing->pane->lines, terminal_notation());
    add_guides(writing, line, entry, false);
    text_add(line, STYLE_PLAIN, "  ");
    text_append(line, STYLE_PLAIN, leaf_words(writing, node));
}

/* The first row: the same as before, as long as that leaves some context around the cursor. */
static struct node *choose_top(const struct tree_list *tree, size_t height, bool veiled)
{
    struct node *cursor = tree->trace->at, *top = cursor;
    size_t context = height / 3 < CONTEXT_ROWS ? height / 3 : CONTEXT_ROWS, below = 0;
    for (const struct node *node = cursor;
         below < height && (!veiled || !below) && (node = tree_list_after(tree, node)) != NULL;)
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
    struct lane spare[2];
    const struct lane *lane = tree_list_entry(tree, node, spare).lane;
    return lane ? lane->depth : 0;
}

/* Where the rows on the screen do not fit, the levels that they all share are left out, and
 * further ones as far as the cursor needs. */
static size_t count_hidden_levels(const struct writing *writing, const struct node *node)
{
    size_t least = SIZE_MAX, most = 0, cursor = level_of(writing->tree, writing->tree->trace->at);
    for (size_t used = 0; node && used < pane_height(writing->pane);
         node = tree_list_after(writing->tree, node)) {
        size_t level = level_of(writing->tree, node);
        least = level < least ? level : least;
        most = level > most ? level : most;
        used += lines_of(node);
    }
    size_t shared = least ? least - 1 : 0;
    if (most <= writing->levels)
        return 0;
    return cursor > shared + writing->levels ? cursor - writing->levels : shared;
}

void tree_list_fill(struct tree_list *tree, struct pane *pane, const struct look *look, bool veiled)
{
    struct writing writing = {tree, pane, *look,
                              (size_t)at_most(at_least((int)pane_width(pane) / 7, 2), MOST_LEVELS)};
    writing.look.term_bytes = LEAF_TERM_BYTES;
    tree_list_update(tree);
    struct node *node = choose_top(tree, pane_height(pane), veiled);
    writing.hidden_levels = count_hidden_levels(&writing, node);
    tree->top = node;
    pane->top = 0;
    pane->more_above = node->parent != NULL;
    for (; node && pane->lines.count < pane_height(pane); node = tree_list_after(tree, node)) {
        bool hides = veiled && pane->selected;
        if (node == tree->trace->at)
            pane->selected = pane->lines.count + 1;
        add_node(&writing, node, hides);
        if (hides)
            return;
    }
    pane->more_below = node || pane->lines.count > pane_height(pane);
}
