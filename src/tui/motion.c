/* The stepper's actions that move the cursor or fold the tree. */
#include <errno.h>
#include <string.h>

#include "tui/rule_lines.h"
#include "tui/session.h"
#include "view/wording.h"

enum { MOST_LISTED_ALTERNATIVES = 2000 };

static void say_verdict(struct session *session, const char *opening)
{
    struct text *message = screen_say(&session->screen, STYLE_PLAIN, "%s ", opening);
    word_verdict(message, session->trace);
    text_add(message, STYLE_PLAIN, ".");
    if (session->trace->unexplored)
        text_add(message, STYLE_PLAIN, " Earlier alternatives were skipped: g, then G, runs them.");
}

static void go(struct session *session, struct node *node, const char *if_none)
{
    if (node)
        travel_to(&session->screen, session->trace, node);
    else
        screen_say(&session->screen, STYLE_PLAIN, "%s", if_none);
}

static enum arrival run_on(struct session *session, node_test *test, const void *sought)
{
    return travel(&session->screen, session->trace, session->trace->at, test, sought);
}

void step_forward(void *context)
{
    struct session *session = context;
    struct node *next = node_next(session->trace->at);
    if (next)
        travel_to(&session->screen, session->trace, next);
    else
        say_verdict(session, "This is the end;");
}

void step_back(void *context)
{
    struct session *session = context;
    go(session, node_previous(session->trace->at), "This is the start.");
}

void go_to_start(void *context)
{
    struct session *session = context;
    trace_goto(session->trace, session->trace->root);
}

void go_to_end(void *context)
{
    struct session *session = context;
    run_on(session, NULL, NULL);
}

static bool has_number(const struct trace *trace, const struct node *node, const void *sought)
{
    (void)trace;
    return node->number == *(const size_t *)sought;
}

void go_to_number(struct session *session, size_t number)
{
    struct trace *trace = session->trace;
    if (number < trace->nodes.count)
        go(session, trace->nodes.at[number], "That step was given up for an added constraint.");
    else if (travel(&session->screen, trace, trace->root, has_number, &number) == RAN_OUT)
        screen_say(&session->screen, STYLE_PLAIN, "There is no step %zu: the last is step %zu.",
                   number, trace->nodes.count - 1);
}

static bool read_step(void *context, const char *text, struct diagnostic *error)
{
    char *end;
    text += strspn(text, " ");
    errno = 0;
    *(size_t *)context = strtoull(text, &end, 10);
    if (*text < '0' || *text > '9' || end[strspn(end, " ")] || errno)
        return diagnose(error, NULL, 0, "type the number of a step");
    return true;
}

void ask_for_step(void *context)
{
    struct session *session = context;
    struct editor editor = {0};
    size_t number = 0;
    if (dialog_prompt(&session->screen, &(struct prompt){.title = "Go to step",
                                                         .verb = "go",
                                                         .editor = &editor,
                                                         .accept = read_step,
                                                         .context = &number}))
        go_to_number(session, number);
    editor_free(&editor);
}

/* With no answer at all it stays at the end, where the last failure is. */
void next_answer(void *context)
{
    struct session *session = context;
    struct node *start = session->trace->at;
    if (run_on(session, is_answer, NULL) != RAN_OUT)
        return;
    if (session->trace->answers.count)
        trace_goto(session->trace, start);
    say_verdict(session, session->trace->answers.count ? "No further answer;" : "No answer;");
}

void previous_answer(void *context)
{
    struct session *session = context;
    if (!travel_back(session->trace, is_answer, NULL))
        screen_say(&session->screen, STYLE_PLAIN, "No answer comes before this step.");
}

void next_landmark(void *context)
{
    struct session *session = context;
    if (run_on(session, is_landmark, NULL) == RAN_OUT)
        say_verdict(session, "This is the end;");
}

void previous_landmark(void *context)
{
    struct session *session = context;
    if (!travel_back(session->trace, is_landmark, NULL))
        screen_say(&session->screen, STYLE_PLAIN, "This is the start.");
}

static bool uses_rule(const struct trace *trace, const struct node *node, const void *sought)
{
    (void)trace;
    return node->rule && strcmp(node->rule->id, sought) == 0;
}

static void go_to_rule(struct session *session, const char *id)
{
    struct trace *trace = session->trace;
    struct node *start = trace->at;
    if (run_on(session, uses_rule, id) != RAN_OUT)
        return;
    enum arrival arrival = travel(&session->screen, trace, trace->root, uses_rule, id);
    if (arrival == ARRIVED) {
        screen_say(&session->screen, STYLE_PLAIN, "No later step uses %s; this is its first use.",
                   id);
    } else if (arrival == RAN_OUT) {
        trace_goto(trace, start);
        screen_say(&session->screen, STYLE_PLAIN, "No step uses %s.", id);
    }
}

void search_rule(void *context)
{
    struct session *session = context;
    struct menu menu = {.title = "Go to the next use of", .chosen = session->last_search};
    menu_add_rules(&menu, session->trace->task->table);
    if (dialog_menu(&session->screen, &menu)) {
        session->last_search = menu.chosen;
        go_to_rule(session, text_string(&menu.items.at[menu.chosen].name));
    }
    menu_free(&menu);
}

void enter_alternative(void *context)
{
    struct session *session = context;
    struct node *at = session->trace->at;
    size_t index = (size_t)(session->screen.key - '1');
    if (at->child_count < 2)
        screen_say(&session->screen, STYLE_PLAIN, "No choice comes next; u goes up to the last.");
    else if (index >= at->child_count)
        screen_say(&session->screen, STYLE_PLAIN, "This choice has only %u alternatives.",
                   at->child_count);
    else
        travel_to(&session->screen, session->trace, &at->children[index]);
}

void choose_alternative(void *context)
{
    struct session *session = context;
    struct node *at = session->trace->at;
    if (at->child_count < 2) {
        step_forward(session);
        return;
    }
    struct menu menu = {.title = at->child_count > MOST_LISTED_ALTERNATIVES
                                     ? "The first 2,000 alternatives"
                                     : "Alternatives"};
    for (size_t i = 0; i < at->child_count && i < MOST_LISTED_ALTERNATIVES; i++) {
        struct menu_item *item = menu_add(&menu);
        word_step(&item->name, session->trace, &at->children[i]);
        word_idea(&item->summary, session->trace, &session->look, &at->children[i]);
        text_append(&item->detail, STYLE_PLAIN, &item->summary);
    }
    if (dialog_menu(&session->screen, &menu))
        travel_to(&session->screen, session->trace, &at->children[menu.chosen]);
    menu_free(&menu);
}

void up_to_choice(void *context)
{
    struct session *session = context;
    struct node *node = session->trace->at->parent;
    while (node && node->child_count < 2)
        node = node->parent;
    go(session, node, "No choice leads to this step.");
}

void scroll_or_move(void *context)
{
    struct session *session = context;
    struct pane *pane = &session->panes[session->focus];
    int key = session->screen.key;
    bool up = key == PRESS_UP || key == 'k' || key == PRESS_PAGE_UP;
    bool down = key == PRESS_DOWN || key == 'j' || key == PRESS_PAGE_DOWN;
    if (session->focus != PANE_TREE || (!up && !down)) {
        pane_scroll(pane, key);
        return;
    }
    size_t rows = key == PRESS_PAGE_UP || key == PRESS_PAGE_DOWN ? pane_height(pane) : 1;
    for (; rows > 0; rows--) {
        tree_list_update(&session->tree);
        struct node *row =
            (up ? tree_list_before : tree_list_after)(&session->tree, session->trace->at);
        if (!row || !travel_to(&session->screen, session->trace, row))
            break;
    }
}

void fold_subtree(void *context)
{
    struct session *session = context;
    tree_list_update(&session->tree);
    trace_goto(session->trace, tree_list_toggle_fold(&session->tree));
}

void fold_failed(void *context)
{
    struct session *session = context;
    tree_list_toggle_failed(&session->tree);
    screen_say(&session->screen, STYLE_PLAIN, "Failed subtrees are %s.",
               session->tree.folds_failed ? "folded" : "shown");
}

void fold_steps(void *context)
{
    struct session *session = context;
    session->tree.folds_steps = !session->tree.folds_steps;
    session_reword(session);
    screen_say(&session->screen, STYLE_PLAIN,
               session->tree.folds_steps
                   ? "The steps within a phase or between two calls are folded."
                   : "Every step is shown.");
}
