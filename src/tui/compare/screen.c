/* The screen of `compare`. */
#include "tui/compare/compare.h"

#include "tui/lines/scene_lines.h"
#include "tui/widgets/screen.h"
#include "view/describe.h"

struct compare_screen {
    struct screen screen;
    struct comparison *comparison;
    struct pane states[SIDES], reasons[SIDES];
    size_t shown; /* 1 + the step that the panes were last scrolled for */
};

static void draw_header(const struct comparison *comparison)
{
    struct text left = screen_text(), right = screen_text();
    text_add(&left, FACE_STRONG, "compare");
    scene_problem(add_separator(&left), comparison->traces[0], &comparison->display);
    if (comparison->step && comparison->step == comparison->first_difference)
        text_add(&right, FACE_MARK, "here they part");
    else if (comparison->step)
        text_add(&right, FACE_DIM, comparison_differs(comparison) ? "different" : "the same");
    text_format(add_separator(&right), FACE_STRONG, "step %zu", comparison->step);
    screen_paint_header(0, &left, &right);
}

static void fill_reason(struct pane *pane, const struct scene *scene,
                        const struct comparison *comparison, size_t side)
{
    const struct task *task = comparison_task(comparison, side);
    size_t width = pane_width(pane);
    struct text verdict = screen_text();
    if (scene->node->parent) {
        add_step_title(&pane->title, scene);
        lines_add_labelled(&pane->lines, "↑ ", &scene->backtrack, width);
        lines_add_reason(&pane->lines, scene, false, width);
    } else {
        text_add(&pane->title, FACE_STRONG, task->table->title);
        lines_add_introduction(&pane->lines, task, scene, width);
    }
    if (comparison_is_at_last(comparison, side)) {
        describe_verdict(&verdict, comparison->traces[side]);
        pane_flush(pane, NULL, &verdict, 2);
    }
    lines_add_gap(&pane->lines);
    lines_add_rule(&pane->lines, scene, width);
}

static void draw_side(struct compare_screen *compare, size_t side, bool fresh)
{
    const struct comparison *comparison = compare->comparison;
    struct pane *state = &compare->states[side], *reason = &compare->reasons[side];
    int room = terminal_rows() - 2, half = terminal_columns() / 2;
    int x = side ? half : 0, width = side ? terminal_columns() - half : half;
    struct scene scene;
    scene_build(&scene, comparison->traces[side], &comparison->display);
    pane_begin(state, (struct area){1, x, room / 2, width});
    pane_begin(reason, (struct area){1 + room / 2, x, room - room / 2, width});
    text_add_string(&state->title, FACE_RULE, comparison_label(comparison, side));
    if (comparison_is_over(comparison, side))
        text_format(&state->footnote, FACE_STRONG, "ended at step %u", scene.node->number);
    struct line_range changes =
        lines_add_changes(&state->lines, &scene, pane_width(state), pane_height(state));
    fill_reason(reason, &scene, comparison, side);
    if (fresh) {
        pane_reveal(state, changes.first, changes.last);
        reason->top = 0;
    }
    pane_draw(state);
    pane_draw(reason);
    scene_free(&scene);
}

static void draw_both(void *context)
{
    struct compare_screen *compare = context;
    draw_header(compare->comparison);
    for (size_t side = 0; side < SIDES; side++)
        draw_side(compare, side, compare->shown != compare->comparison->step + 1);
    compare->shown = compare->comparison->step + 1;
}

static void scroll_both(void *context)
{
    struct compare_screen *compare = context;
    int key = compare->screen.key;
    key = key == 'J' ? PRESS_PAGE_DOWN : key == 'K' ? PRESS_PAGE_UP : key;
    bool upper = key == PRESS_UP || key == PRESS_DOWN;
    for (size_t side = 0; side < SIDES; side++)
        pane_scroll(upper ? &compare->states[side] : &compare->reasons[side], key);
}

/* clang-format off */
static const struct key_binding keys[] = {
    {{PRESS_RIGHT, 'n', ' ', PRESS_PAGE_DOWN}, .action = "next"},
    {{PRESS_LEFT, 'p', PRESS_BACKSPACE, PRESS_PAGE_UP}, .action = "back", .rank = 1},
    {{'d'}, .action = "next-difference", .rank = 2},
    {{'a'}, .action = "next-answer", .rank = 3},
    {{'g', PRESS_HOME}, .action = "start"},
    {{'G', PRESS_END}, .action = "end", .rank = 4},
    {{PRESS_UP, PRESS_DOWN}, scroll_both, "scroll the constraints"},
    {{'K', 'J', '<', '>'}, scroll_both, "scroll the rules"},
    {{'?'}, screen_help, "this help", "help", 0},
    {{'q'}, screen_close, "quit", "quit", 0},
    {.help = NULL},
};
/* clang-format on */

void compare_run(struct comparison *comparison, size_t step)
{
    struct compare_screen compare = {.screen = {keys, NULL, draw_both,
                                                screen_feedback(&compare.screen),
                                                comparison_actions, comparison},
                                     .comparison = comparison};
    comparison->feedback = &compare.screen.feedback;
    comparison_go_to_step(comparison, step);
    while (!compare.screen.closed) {
        screen_show(&compare.screen);
        screen_press(&compare.screen, terminal_key(WAIT_FOR_EVER));
    }
    comparison->feedback = NULL;
    screen_free(&compare.screen);
}
