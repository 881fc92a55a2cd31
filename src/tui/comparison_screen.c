/* The screen of `compare`. */
#include "tui/comparison.h"

#include "tui/scene_lines.h"
#include "tui/screen.h"
#include "view/wording.h"

struct pair {
    struct screen screen;
    struct comparison *comparison;
    struct pane states[SIDES], reasons[SIDES];
    size_t shown; /* 1 + the step that the panes were last scrolled for */
};

static void draw_header(const struct comparison *comparison)
{
    struct text left = screen_text(), right = screen_text();
    text_add(&left, STYLE_STRONG, "compare");
    add_separator(&left);
    scene_problem(&left, comparison->traces[0], &comparison->look);
    if (comparison->step && comparison->step == comparison->parting)
        text_add(&right, STYLE_MARK, "here they part");
    else if (comparison->step)
        text_add(&right, STYLE_DIM, comparison_differs(comparison) ? "different" : "the same");
    add_separator(&right);
    text_format(&right, STYLE_STRONG, "step %zu", comparison->step);
    screen_paint_header(&left, &right);
    text_free(&left);
    text_free(&right);
}

static void fill_reason(struct pane *pane, const struct scene *scene, const struct trace *trace)
{
    size_t width = pane_width(pane);
    struct text verdict = screen_text();
    if (scene->node->parent) {
        add_step_title(&pane->title, scene);
        lines_add_labelled(&pane->lines, "↑ ", &scene->backtrack, width);
        lines_add_reason(&pane->lines, scene, width);
    } else {
        const struct table *table = trace->task->table;
        text_add(&pane->title, STYLE_STRONG, table->title ? table->title : "");
        lines_add_prose(&pane->lines, verdict.notation, STYLE_PLAIN, table->about, width);
        lines_add_notes(&pane->lines, &trace->task->problem.notes, verdict.notation, width);
        lines_add_wrapped(&pane->lines, NULL, &scene->outcome, width, 2);
    }
    if (!node_next(trace->at) || (trace->stopped && !node_next(trace->at)->explored)) {
        word_verdict(&verdict, trace);
        lines_add_wrapped(&pane->lines, NULL, &verdict, width, 2);
    }
    lines_add_gap(&pane->lines);
    lines_add_rule(&pane->lines, scene, width);
    text_free(&verdict);
}

static void draw_side(struct pair *pair, size_t side, bool fresh)
{
    struct trace *trace = pair->comparison->traces[side];
    struct pane *state = &pair->states[side], *reason = &pair->reasons[side];
    int room = terminal_rows() - 2, half = terminal_columns() / 2;
    int x = side ? half : 0, width = side ? terminal_columns() - half : half;
    struct scene scene;
    scene_build(&scene, trace, &pair->comparison->look);
    pane_clear(state);
    pane_clear(reason);
    state->area = (struct area){1, x, room / 2, width};
    reason->area = (struct area){1 + room / 2, x, room - room / 2, width};
    add_string(&state->title, STYLE_RULE, trace->task->table->name);
    if (comparison_is_over(pair->comparison, side))
        text_format(&state->footnote, STYLE_STRONG, "ended at step %u", trace->at->number);
    struct stretch changes =
        lines_add_changes(&state->lines, &scene, pane_width(state), pane_height(state));
    fill_reason(reason, &scene, trace);
    if (fresh) {
        pane_reveal(state, changes.first, changes.last);
        reason->top = 0;
    }
    pane_draw(state);
    pane_draw(reason);
    scene_free(&scene);
}

static void draw_pair(void *context)
{
    struct pair *pair = context;
    draw_header(pair->comparison);
    for (size_t side = 0; side < SIDES; side++)
        draw_side(pair, side, pair->shown != pair->comparison->step + 1);
    pair->shown = pair->comparison->step + 1;
}

/* Where a limit or Esc has halted a run, the message says so already. */
static bool have_ended(const struct comparison *comparison)
{
    return !node_next(comparison->traces[0]->at) && !node_next(comparison->traces[1]->at);
}

static bool advance(struct pair *pair)
{
    if (have_ended(pair->comparison))
        screen_say(&pair->screen, STYLE_PLAIN, "Both runs have ended%s.",
                   pair->comparison->parting ? "" : ", after the same steps");
    return comparison_forward(pair->comparison);
}

static void forward(void *context)
{
    advance(context);
}

static void back(void *context)
{
    struct pair *pair = context;
    comparison_back(pair->comparison);
}

static void to_start(void *context)
{
    struct comparison *comparison = ((struct pair *)context)->comparison;
    comparison->step = 0;
    for (size_t side = 0; side < SIDES; side++)
        trace_goto(comparison->traces[side], comparison->traces[side]->root);
}

static bool has_answer(const struct comparison *comparison)
{
    for (size_t side = 0; side < SIDES; side++)
        if (comparison->traces[side]->at->answer && !comparison_is_over(comparison, side))
            return true;
    return false;
}

static void run_on(void *context)
{
    struct pair *pair = context;
    struct comparison *comparison = pair->comparison;
    struct vigil vigil = vigil_begin(&pair->screen);
    int key = pair->screen.key;
    while (advance(pair))
        if ((key == 'd' && comparison_differs(comparison)) ||
            (key == 'a' && has_answer(comparison)) || vigil_ends(&vigil, comparison->step))
            return;
}

static void scroll_both(void *context)
{
    struct pair *pair = context;
    int key = pair->screen.key;
    bool upper = key == PRESS_UP || key == PRESS_DOWN;
    for (size_t side = 0; side < SIDES; side++)
        pane_scroll(upper ? &pair->states[side] : &pair->reasons[side], key);
}

static void quit(void *context)
{
    ((struct pair *)context)->screen.closed = true;
}

/* clang-format off */
static const struct key_action actions[] = {
    {{PRESS_RIGHT, 'n', ' '}, forward, "the next step of both", "next", 0},
    {{PRESS_LEFT, 'p', PRESS_BACKSPACE}, back, "the step before", "back", 1},
    {{'d'}, run_on, "the next step in which they differ", "difference", 2},
    {{'a'}, run_on, "the next answer of either", "answer", 3},
    {{'g', PRESS_HOME}, to_start, "the problem"},
    {{'G', PRESS_END}, run_on, "the end of both; Esc stops any long run", "end", 4},
    {{PRESS_UP, PRESS_DOWN}, scroll_both, "scroll the constraints"},
    {{PRESS_PAGE_UP, PRESS_PAGE_DOWN, '<', '>'}, scroll_both, "scroll the rules"},
    {{'?'}, NULL, "this help", "help", 0},
    {{'q'}, quit, "quit", "quit", 0},
    {.help = NULL},
};
/* clang-format on */

static void run_to(struct pair *pair, size_t step)
{
    struct comparison *comparison = pair->comparison;
    struct vigil vigil = vigil_begin(&pair->screen);
    while (comparison->step < step && comparison_forward(comparison))
        if (vigil_ends(&vigil, comparison->step))
            return;
    if (comparison->step < step && have_ended(comparison))
        screen_say(&pair->screen, STYLE_PLAIN, "There is no step %zu: the last is step %zu.", step,
                   comparison->step);
}

void comparison_run(struct comparison *comparison, size_t step)
{
    struct pair pair = {.screen = {actions, NULL, draw_pair, &pair}, .comparison = comparison};
    comparison->screen = &pair.screen;
    run_to(&pair, step);
    screen_run(&pair.screen);
    for (size_t side = 0; side < SIDES; side++) {
        pane_free(&pair.states[side]);
        pane_free(&pair.reasons[side]);
    }
    comparison->screen = NULL;
    screen_free(&pair.screen);
}
