/* The stepper's screen: where each pane goes, and what the header and the rule pane say. */
#include <string.h>

#include "base/memory.h"
#include "tui/session.h"
#include "view/wording.h"

enum {
    /* From these sizes on: the tree beside the constraints; the tree at full height, and beside a
     * drawing too; the constraints above another view. */
    ROOM_FOR_TREE = 60,
    WIDE_SCREEN = 120,
    TALL_SCREEN = 40,
    ROOM_FOR_ANSWERS = 14, /* in the tree's lower edge, beside the count of steps */
    WIDEST_TREE = 64,
    WIDEST_SLIDE = 100,
};

static void add_position(struct text *out, const struct session *session)
{
    const struct trace *trace = session->trace;
    if (session->playing)
        text_add(out, STYLE_ACCENT, "▶ playing");
    if (trace->at->answer) {
        add_separator(out);
        text_format(out, STYLE_GOOD, "answer %u", trace->at->answer);
    }
    add_separator(out);
    text_add(out, STYLE_STRONG, "step ");
    add_number(out, STYLE_STRONG, trace->at->number);
    if (!trace->unexplored && !session->veiled) {
        text_add(out, STYLE_PLAIN, " of ");
        add_number(out, STYLE_PLAIN, trace->nodes.count - 1);
    }
}

static void draw_header(const struct session *session)
{
    const struct task *task = session->trace->task;
    struct text left = screen_text(), right = screen_text();
    add_string(&left, STYLE_RULE, task->table->name);
    if (task->options.strategy != STRATEGY_FIRST)
        text_format(&left, STYLE_DIM, " (%s)", strategy_names[task->options.strategy]);
    add_separator(&left);
    text_append(&left, STYLE_PLAIN, &session->problem);
    add_position(&right, session);
    screen_paint_header(&left, &right);
    text_free(&left);
    text_free(&right);
}

/* Beside another view than the constraints, a small screen has room for the sentence only. */
static bool is_brief(const struct session *session)
{
    return session->view != main_views && session->focus != PANE_RULE &&
           terminal_rows() < TALL_SCREEN;
}

static void add_next(const struct session *session, struct text *out)
{
    const struct node *at = session->trace->at, *next = node_next(at);
    if (!next)
        return;
    text_add(out, STYLE_DIM, "next: ");
    if (session->veiled)
        text_add(out, STYLE_STRONG, "which rule, and on which constraint?");
    else if (next->parent != at)
        text_add(out, STYLE_DIM, "back to the last choice");
    else
        add_string(out, STYLE_RULE, next->rule->id);
}

/* Returns where the reason is, which matters most if not all fits. */
static struct stretch fill_rule(const struct session *session, struct pane *pane)
{
    const struct scene *scene = &session->scene;
    text_vector *lines = &pane->lines;
    size_t width = pane_width(pane);
    bool brief = is_brief(session);
    add_step_title(&pane->title, scene);
    if (!session->presenting)
        text_append(&pane->aside, STYLE_DIM, &scene->source);
    if (session->presenting || session->veiled)
        add_next(session, &pane->footnote);
    lines_add_labelled(lines, "↑ ", &scene->backtrack, width);
    if (!scene->node->parent || !node_next(scene->node))
        lines_add_notes(lines, &session->trace->task->problem.notes, terminal_notation(), width);
    if (!brief)
        lines_add_rule(lines, scene, width);
    if (session->presenting || terminal_rows() >= TALL_SCREEN)
        lines_add_gap(lines);
    struct stretch reason = {scene->node->parent ? lines->count : 0};
    lines_add_reason(lines, scene, width);
    reason.last = lines->count ? lines->count - 1 : 0;
    if (!brief && !session->veiled)
        lines_add_choices(lines, scene, width);
    return reason;
}

static void fill_tree(struct session *session, struct pane *pane)
{
    const struct trace *trace = session->trace;
    size_t ends = trace->unexplored;
    for (size_t outcome = 0; outcome < COUNT_OF(trace->leaves); outcome++)
        ends += trace->leaves[outcome];
    bool branches = ends > 1;
    text_add(&pane->title, STYLE_PLAIN, branches ? "Search tree" : "Derivation");
    if (session->tree.folds_steps || session->tree.folds_failed)
        text_add(&pane->title, STYLE_DIM, " folded");
    tree_list_fill(&session->tree, pane, &session->look, session->veiled);
    if (session->veiled || !branches)
        return;
    add_number(&pane->footnote, STYLE_DIM, trace->nodes.count - 1);
    text_add(&pane->footnote, STYLE_DIM, trace->unexplored ? "+ steps, " : " steps, ");
    if (text_width(&pane->footnote) + ROOM_FOR_ANSWERS > pane_width(pane))
        text_clear(&pane->footnote);
    text_add_count(&pane->footnote, STYLE_DIM, (double)trace->leaves[OUTCOME_ANSWER], "answer");
}

static void fill_view(struct session *session, struct pane *pane, bool fresh)
{
    pane_clear(pane);
    if (!session->presenting || session->view != main_views)
        text_add(&pane->title, STYLE_PLAIN, session->view->title);
    session->view->fill(session, pane, fresh);
}

/* The rule pane keeps its usual height while it can, so that the screen stays calm. It grows into
 * the room that the constraints leave, and up to half of the screen in any case. */
static int rule_height(struct session *session, int room)
{
    int wanted = pane_wanted_height(&session->panes[PANE_RULE]);
    int usual = is_brief(session) ? room / 5 : at_most(room / 3, 11), most = room / 2;
    if (session->view == main_views) {
        text_vector lines = {0};
        lines_add_state(&lines, &session->scene, pane_width(&session->panes[PANE_VIEW]));
        most = at_least(most, room - 2 - at_least(at_most((int)lines.count, room), room / 4));
        texts_free(&lines);
    } else if (is_brief(session)) {
        most = room / 4;
    }
    return at_most(at_least(at_most(at_least(wanted, usual), most), 3), room - 3);
}

static int tree_width(const struct session *session)
{
    int columns = terminal_columns();
    bool needs_room = session->view->is_drawing || session->view->is_table;
    if (session->presenting || columns < (needs_room ? WIDE_SCREEN : ROOM_FOR_TREE))
        return 0;
    return at_most(columns * (columns < WIDE_SCREEN ? 42 : 36) / 100, WIDEST_TREE);
}

static void place_companion(struct session *session, bool fresh)
{
    struct pane *pane = &session->companion;
    struct area *view = &session->panes[PANE_VIEW].area;
    if (session->view == main_views || terminal_rows() < TALL_SCREEN || session->presenting)
        return;
    pane->area = *view;
    pane->area.height = view->height / 3;
    view->y += pane->area.height;
    view->height -= pane->area.height;
    text_add(&pane->title, STYLE_PLAIN, main_views->title);
    fill_constraints(session, pane, fresh);
}

/* Fills the rule pane on the way, because its height follows from its text. */
static void place_panes(struct session *session, struct area whole, bool fresh)
{
    struct pane *tree = &session->panes[PANE_TREE], *view = &session->panes[PANE_VIEW],
                *rule = &session->panes[PANE_RULE];
    int side = tree_width(session);
    bool tall_tree = whole.width >= WIDE_SCREEN;
    view->area = (struct area){whole.y, whole.x, 0, whole.width - side};
    rule->area = (struct area){0, whole.x, 0, whole.width - (tall_tree ? side : 0)};
    struct stretch reason = fill_rule(session, rule);
    rule->area.height = rule_height(session, whole.height);
    if (fresh)
        pane_reveal(rule, reason.first, reason.last);
    view->area.height = whole.height - rule->area.height;
    rule->area.y = whole.y + view->area.height;
    if (side) {
        tree->area = (struct area){whole.y, whole.x + view->area.width,
                                   tall_tree ? whole.height : view->area.height, side};
    } else if (session->focus == PANE_TREE && terminal_columns() >= ROOM_FOR_TREE) {
        tree->area = view->area;
        view->area.height = 0;
    }
    if (view->area.height)
        place_companion(session, fresh);
}

/* True if the step or the look is new. */
static bool refresh_scene(struct session *session)
{
    if (!session->stale && session->scene.node == session->trace->at)
        return false;
    scene_free(&session->scene);
    scene_build(&session->scene, session->trace, &session->look);
    session->stale = false;
    session->drawing_width = 0;
    session->panes[PANE_RULE].top = session->panes[PANE_RULE].left = 0;
    return true;
}

void session_draw(void *context)
{
    struct session *session = context;
    struct pane *view = &session->panes[PANE_VIEW];
    struct area before = view->area, whole = {1, 0, terminal_rows() - 2, terminal_columns()};
    bool fresh = refresh_scene(session);
    if (session->presenting && !session->view->is_drawing) {
        whole.width = at_most(whole.width, WIDEST_SLIDE);
        whole.x = (terminal_columns() - whole.width) / 2;
    }
    for (size_t i = 0; i <= PANE_COUNT; i++) {
        struct pane *pane = i < PANE_COUNT ? &session->panes[i] : &session->companion;
        pane_clear(pane);
        pane->area = session->zoomed && i == session->focus ? whole : (struct area){0};
        pane->focused = i == session->focus;
        pane->bare = session->presenting && i == PANE_VIEW;
    }
    if (!session->zoomed)
        place_panes(session, whole, fresh);
    else if (session->focus == PANE_RULE)
        fill_rule(session, &session->panes[PANE_RULE]);
    if (view->area.height)
        fill_view(session, view, fresh || memcmp(&before, &view->area, sizeof before) != 0);
    if (session->panes[PANE_TREE].area.height)
        fill_tree(session, &session->panes[PANE_TREE]);
    draw_header(session);
    pane_draw(&session->companion);
    for (size_t i = 0; i < PANE_COUNT; i++)
        pane_draw(&session->panes[i]);
}
