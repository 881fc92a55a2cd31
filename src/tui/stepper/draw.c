/* The stepper's screen: where each pane goes, and what the header and the rule pane say. */
#include <string.h>

#include "tui/stepper/state.h"
#include "view/describe.h"

enum {
    /* From these sizes on: the tree beside the constraints; the tree at full height, and beside a
     * drawing too; the constraints above another view. */
    ROOM_FOR_TREE = 60,
    WIDE_SCREEN = 120,
    TALL_SCREEN = 40,
    ROOM_FOR_ANSWERS = 14, /* in the tree's lower edge, beside the count of steps */
    ROWS_FOR_READING = 14,
    ROWS_FOR_PROGRAM = 8,
    WIDEST_TREE = 64,
    WIDEST_SLIDE = 100,
};

static void add_position(struct text *out, const struct stepper *stepper)
{
    const struct node *at = session_cursor(&stepper->session);
    struct search_summary search = session_summary(&stepper->session);
    if (stepper->start->playlist.count)
        text_format(out, FACE_DIM, "file %zu of %zu", stepper->playing_file + 1,
                    stepper->start->playlist.count);
    if (stepper->playing)
        text_add(add_separator(out), FACE_ACCENT, "▶ playing");
    if (at->answer && !problem_lacks_query(&stepper->session.task->problem))
        text_format(add_separator(out), FACE_GOOD, "answer %u", at->answer);
    text_format(add_separator(out), FACE_STRONG, "step %s", count_words(at->number, NULL).words);
    if (search.complete && !stepper->hides_next)
        text_words(out, " of %s", count_words(search.steps, NULL).words);
}

static void draw_header(const struct stepper *stepper)
{
    const struct task *task = stepper->session.task;
    struct text left = screen_text(), right = screen_text();
    text_add_string(&left, FACE_RULE, task->table->name);
    if (task->options.strategy != STRATEGY_FIRST)
        text_format(&left, FACE_DIM, " (%s)", strategy_names[task->options.strategy]);
    text_append(add_separator(&left), FACE_PLAIN, &stepper->session.problem);
    add_position(&right, stepper);
    screen_paint_header(0, &left, &right);
    if (terminal_rows() < ROWS_FOR_READING)
        return;
    text_append(&left, FACE_PLAIN, &stepper->session.reading);
    text_add(&right, FACE_DIM, stepper->presenting ? "" : "key N changes that");
    screen_paint_header(1, &left, &right);
}

/* Beside another view than the constraints, a small screen has no room for the next choice. */
static bool is_brief(const struct stepper *stepper)
{
    return stepper->view != main_views && stepper->focus != PANE_RULE &&
           terminal_rows() < TALL_SCREEN;
}

static void add_next(const struct stepper *stepper, struct text *out)
{
    const struct node *at = session_cursor(&stepper->session),
                      *next = session_upcoming(&stepper->session);
    if (!next)
        return;
    text_add(out, FACE_DIM, "next: ");
    if (stepper->hides_next)
        text_add(out, FACE_STRONG, "which rule, and on which constraint?");
    else if (next->parent != at)
        text_add(out, FACE_DIM,
                 stepper->session.task->options.is_fair ? "another branch has its turn"
                                                        : "back to the last choice");
    else
        describe_name(out, stepper->session.trace, &stepper->session.display, next);
}

/* The problem's sign on the first screen, and the others wherever a step uses them. */
static void explain_signs(const struct stepper *stepper, struct text *out)
{
    static const char *const signs[][2] = {{"↦", "is replaced by"}, {"⊥", "fails"}};
    const struct scene *scene = &stepper->session.scene;
    if (!scene->node->parent && strstr(text_string(&stepper->session.problem), "≐"))
        text_add(out, FACE_DIM, "≐ is to be made equal to");
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
        if (strstr(text_string(&scene->schema), signs[i][0]) ||
            strstr(text_string(&scene->outcome), signs[i][0]))
            text_format(add_separator(out), FACE_DIM, "%s %s", signs[i][0], signs[i][1]);
}

static void offer_cases(const struct stepper *stepper, struct pane *pane)
{
    if (stepper->session.calculus_by_cases && !stepper->presenting)
        pane_add_prose(pane, FACE_ACCENT,
                       "These rules make a large tree. C solves it by cases, as a person would.");
}

/* Where the clause starts that names an option for reading names, or NULL. */
static const char *clause_on_reading(const char *note)
{
    const char *option = strstr(note, " --vars");
    option = option ? option : strstr(note, " --only-vars");
    while (option && option > note && !(option[0] == ' ' && strchr(".;", option[-1])))
        option--;
    return option && option > note ? option - 1 : NULL;
}

/* Here a key does what those options do. */
static void add_notes(const struct stepper *stepper, struct pane *pane)
{
    const note_vector *notes = &stepper->session.task->problem.notes;
    note_vector shown = {0};
    for (size_t i = 0; i < notes->count; i++) {
        const char *note = notes->at[i], *clause = clause_on_reading(note);
        if (clause)
            notes_add(&shown, "%.*s; key N changes that.", (int)(clause - note), note);
        else
            notes_add(&shown, "%s", note);
    }
    lines_add_notes(&pane->lines, &shown, terminal_notation(), pane_width(pane));
    notes_free(&shown);
}

/* Returns where the reason is, which matters most if not all fits. */
static struct line_range fill_rule(struct stepper *stepper, struct pane *pane)
{
    if (session_is_summed_up(&stepper->session)) {
        text_add(&pane->title, FACE_STRONG, "Summary");
        fill_answers(stepper, pane, false);
        offer_cases(stepper, pane);
        add_notes(stepper, pane);
        return (struct line_range){0};
    }
    const struct scene *scene = &stepper->session.scene;
    text_vector *lines = &pane->lines;
    size_t width = pane_width(pane);
    bool brief = is_brief(stepper);
    add_step_title(&pane->title, scene);
    if (stepper->presenting || stepper->hides_next)
        add_next(stepper, &pane->footnote);
    else
        explain_signs(stepper, &pane->footnote);
    lines_add_labelled(lines, "↑ ", &scene->backtrack, width);
    if (!scene->node->parent || !session_upcoming(&stepper->session))
        add_notes(stepper, pane);
    struct line_range reason = {scene->node->parent ? lines->count : 0};
    lines_add_reason(lines, scene, true, width);
    reason.last = lines->count ? lines->count - 1 : 0;
    if (!scene->node->parent)
        offer_cases(stepper, pane);
    else if (!stepper->presenting)
        lines_add_labelled(lines, "from  ", &scene->source, width);
    if (!brief && !stepper->hides_next && session_summary(&stepper->session).steps)
        lines_add_choices(lines, scene, width);
    return reason;
}

static void fill_tree(struct stepper *stepper, struct pane *pane)
{
    struct search_summary search = session_summary(&stepper->session);
    text_add(&pane->title, FACE_PLAIN, search.branches && search.steps ? "Search tree" : "Steps");
    fill_tree_rows(&stepper->session, pane, stepper->hides_next);
    if (stepper->hides_next || !search.branches || !search.steps)
        return;
    text_add(&pane->footnote, FACE_DIM, count_words(search.steps, NULL).words);
    text_add(&pane->footnote, FACE_DIM, search.complete ? " steps, " : "+ steps, ");
    if (text_width(&pane->footnote) + ROOM_FOR_ANSWERS > pane_width(pane))
        text_clear(&pane->footnote);
    text_add_count(&pane->footnote, FACE_DIM, (double)search.answers, "answer");
}

static bool shows_chain(const struct stepper *stepper)
{
    return stepper->session.display.detail == DETAIL_CHAIN && stepper->view == main_views &&
           !session_is_summed_up(&stepper->session);
}

static void fill_view(struct stepper *stepper, struct pane *pane, bool fresh)
{
    if (shows_chain(stepper)) {
        fill_chain(stepper, pane, fresh);
        return;
    }
    if (!stepper->presenting || stepper->view != main_views)
        text_add(&pane->title, FACE_PLAIN,
                 stepper->view == main_views ? session_state_title(&stepper->session)
                 : stepper->view->picture == VIEW_DEPS
                     ? picture_title(VIEW_DEPS, stepper->session.trace)
                     : stepper->view->title);
    stepper->view->fill(stepper, pane, fresh);
}

/* The rule pane keeps its usual height while it can, so that the screen stays calm. It grows into
 * the room that the constraints leave, and up to half of the screen in any case. */
static int rule_height(struct stepper *stepper, int room)
{
    int wanted = pane_wanted_height(&stepper->panes[PANE_RULE]);
    int usual = is_brief(stepper) ? room / 5 : at_most(room / 3, 11), most = room / 2;
    if (session_is_summed_up(&stepper->session))
        return at_most(wanted, room / 2);
    if (stepper->view == main_views) {
        size_t lines = lines_of_state(&stepper->session.scene,
                                      pane_width(&stepper->panes[PANE_VIEW]), (size_t)room);
        most = at_least(most, room - 2 - at_least((int)lines, room / 4));
    } else if (is_brief(stepper)) {
        most = room / 3;
    }
    return at_most(at_least(at_most(at_least(wanted, usual), most), 3), room - 3);
}

static int tree_width(const struct stepper *stepper)
{
    int columns = terminal_columns();
    bool needs_room = stepper->view->is_drawing || stepper->view->is_table;
    bool is_wide =
        stepper->session.task->problem.clauses.count ||
        (session_summary(&stepper->session).branches && session_summary(&stepper->session).steps);
    if (session_is_summed_up(&stepper->session))
        return columns;
    if (stepper->presenting || columns < (needs_room ? WIDE_SCREEN : ROOM_FOR_TREE))
        return 0;
    return at_most(columns * (is_wide ? 52 : columns < WIDE_SCREEN ? 42 : 36) / 100, WIDEST_TREE);
}

static void place_companion(struct stepper *stepper, bool fresh)
{
    struct pane *pane = &stepper->companion;
    struct area *view = &stepper->panes[PANE_VIEW].area;
    if (stepper->view == main_views || terminal_rows() < TALL_SCREEN || stepper->presenting)
        return;
    pane->area = *view;
    pane->area.height = view->height / 3;
    view->y += pane->area.height;
    view->height -= pane->area.height;
    text_add(&pane->title, FACE_PLAIN, session_state_title(&stepper->session));
    fill_constraints(stepper, pane, fresh);
}

/* It takes the upper part of the tree's column, or where there is none, part of the goal's room. */
static void place_program(struct stepper *stepper)
{
    struct pane *pane = &stepper->program;
    struct area *tree = &stepper->panes[PANE_TREE].area, *view = &stepper->panes[PANE_VIEW].area;
    if ((stepper->view != main_views && stepper->view->picture != VIEW_SLD) ||
        view->height < ROWS_FOR_PROGRAM)
        return;
    if (!stepper->session.task->problem.clauses.count || terminal_columns() < ROOM_FOR_TREE) {
        place_output(stepper, view);
        return;
    }
    if (tree->height) {
        place_output(stepper, tree);
        pane->area = *tree;
        pane->area.height = tree->height / 2;
    } else {
        int width = stepper->view == main_views ? view->width / 2 : view->width * 2 / 5;
        view->width -= width;
        pane->area = (struct area){view->y, view->x + view->width, view->height, width};
        place_output(stepper, &pane->area);
    }
    fill_program(stepper, pane);
    if (!tree->height)
        return;
    pane->area.height = at_most(pane->area.height, pane_wanted_height(pane));
    tree->y += pane->area.height;
    tree->height -= pane->area.height;
}

/* Fills the rule pane on the way, because its height follows from its text. */
static void place_panes(struct stepper *stepper, struct area whole, bool fresh)
{
    struct pane *tree = &stepper->panes[PANE_TREE], *view = &stepper->panes[PANE_VIEW],
                *rule = &stepper->panes[PANE_RULE];
    int side = at_most(tree_width(stepper), whole.width);
    bool is_summary = session_is_summed_up(&stepper->session);
    bool tall_tree = whole.width >= WIDE_SCREEN && !is_summary;
    view->area = (struct area){whole.y, whole.x, 0, whole.width - side};
    rule->area = (struct area){0, whole.x, 0, whole.width - (tall_tree ? side : 0)};
    struct line_range reason = fill_rule(stepper, rule);
    rule->area.height = rule_height(stepper, whole.height);
    if (fresh)
        pane_reveal(rule, reason.first, reason.last);
    view->area.height = whole.height - rule->area.height;
    rule->area.y = whole.y + view->area.height;
    if (side) {
        tree->area = (struct area){whole.y, whole.x + view->area.width,
                                   tall_tree ? whole.height : view->area.height, side};
    } else if (stepper->focus == PANE_TREE && terminal_columns() >= ROOM_FOR_TREE) {
        tree->area = view->area;
        view->area.height = 0;
    }
    if (is_summary)
        view->area.height = 0;
    if (view->area.height)
        place_companion(stepper, fresh);
    place_program(stepper);
}

/* True if the step or the display is new. */
static bool refresh_scene(struct stepper *stepper)
{
    session_scene(&stepper->session);
    if (stepper->scene_shown == stepper->session.scenes_built)
        return false;
    stepper->scene_shown = stepper->session.scenes_built;
    stepper->drawing_width = 0;
    stepper->panes[PANE_RULE].top = stepper->panes[PANE_RULE].left = 0;
    return true;
}

static unsigned conditions_of(const struct stepper *stepper)
{
    const struct session *session = &stepper->session;
    return (session_cursor(session)->child_count > 1 && !stepper->hides_next &&
                    session_summary(session).steps
                ? IF_CHOICE
                : 0U) |
           (session->task->problem.is_program ? IF_PROGRAM : 0U) |
           (table_is_set_to(session->task->table, "view", "sld") ? IF_UNIFIES : 0U) |
           (stepper->start->is_edge ? IF_IN_EDGE : 0U) |
           (stepper->start->is_in_lesson ? IF_IN_LESSON : 0U) |
           (session->calculus_by_cases ? IF_BY_CASES : 0U) |
           (stepper->start->playlist.count ? IF_PLAYLIST : 0U) |
           (session_cursor(session)->answer ? IF_ANSWER : 0U) |
           (session->task->problem.notes.count ? IF_NOTES : 0U) |
           (session_upcoming(session) ? IF_UNFINISHED : 0U) |
           (stepper->presenting ? IF_PRESENTING : 0U) |
           (stepper->start->rules_path ? IF_RULES_FILE : 0U) |
           (session_wants_eager_fail(session) ? IF_MANY_FAIL : 0U);
}

void stepper_draw(void *context)
{
    struct stepper *stepper = context;
    struct pane *view = &stepper->panes[PANE_VIEW];
    int top = terminal_rows() < ROWS_FOR_READING ? 1 : 2;
    struct area before = view->area,
                whole = {top, 0, terminal_rows() - top - 1, terminal_columns()};
    bool fresh = refresh_scene(stepper);
    if (stepper->presenting && !stepper->view->is_drawing) {
        whole.width = at_most(whole.width, WIDEST_SLIDE);
        whole.x = (terminal_columns() - whole.width) / 2;
    }
    for (size_t i = 0; i <= PANE_COUNT; i++) {
        struct pane *pane = i < PANE_COUNT ? &stepper->panes[i] : &stepper->companion;
        pane_begin(pane, stepper->zoomed && i == stepper->focus ? whole : (struct area){0});
        pane->focused = i == stepper->focus;
        pane->bare = stepper->presenting && i == PANE_VIEW;
    }
    pane_begin(&stepper->program, (struct area){0});
    pane_begin(&stepper->output, (struct area){0});
    if (!stepper->zoomed && shows_chain(stepper))
        view->area = whole;
    else if (!stepper->zoomed)
        place_panes(stepper, whole, fresh);
    else if (stepper->focus == PANE_RULE)
        fill_rule(stepper, &stepper->panes[PANE_RULE]);
    if (view->area.height)
        fill_view(stepper, view, fresh || memcmp(&before, &view->area, sizeof before) != 0);
    if (stepper->panes[PANE_TREE].area.height)
        fill_tree(stepper, &stepper->panes[PANE_TREE]);
    stepper->screen.conditions = conditions_of(stepper);
    draw_header(stepper);
    pane_draw(&stepper->companion);
    pane_draw(&stepper->program);
    pane_draw(&stepper->output);
    for (size_t i = 0; i < PANE_COUNT; i++)
        pane_draw(&stepper->panes[i]);
}
