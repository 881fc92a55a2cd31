/* Moving in the open problem. Each command that moves replies with the whole screen. */
#include "web/bridge/bridge.h"

enum { TREE_REACH = 60, SLD_NODES = 40 };

/* A step's number depends on the order of exploring. Once the user has left the order of the
 * search, only the way from the root names a step: its depth, and the alternative at each choice.
 */
static void add_path(struct bridge *bridge)
{
    const struct trace *trace = bridge->session.trace;
    const struct node *node = trace_cursor(trace);
    while (bridge->in_order < node->number &&
           trace_after(trace, trace_step(trace, bridge->in_order)) ==
               trace_step(trace, bridge->in_order + 1))
        bridge->in_order++;
    if (node->number <= bridge->in_order)
        return;
    struct buffer path = {0};
    VECTOR(uint32_t) choices = {0};
    buffer_format(&path, "%u", node->depth);
    for (; node->parent; node = node->parent)
        if (node->parent->child_count > 1)
            vector_push(&choices, node->index);
    while (choices.count)
        buffer_format(&path, ".%u", vector_pop(&choices));
    data_string(&bridge->reply, "path", path.bytes);
    vector_free(&choices);
    buffer_free(&path);
}

bool bridge_show(struct bridge *bridge)
{
    struct session *session = &bridge->session;
    struct buffer *out = &bridge->reply;
    if (bridge_field(bridge, "stopped"))
        feedback_say(&bridge->feedback, "Stopped.");
    screen_data_scene(out, session);
    screen_data_problem(out, session);
    screen_data_tree(out, session, TREE_REACH);
    if (session->display.detail == DETAIL_CHAIN)
        screen_data_chain(out, session);
    if (session_is_summed_up(session))
        screen_data_summary(out, session);
    struct search_summary search = session_summary(session);
    if (search.complete)
        data_number(out, "steps", (double)search.steps);
    data_flag(out, "atEnd",
              !session_upcoming(session) && (!search.branches || session_is_summed_up(session)));
    data_string(out, "detail", detail_names[session->display.detail]);
    data_string(out, "byCases", session->calculus_by_cases);
    data_text(out, "message", &bridge->feedback.message);
    add_path(bridge);
    return true;
}

/* With the field `slice`, it may pause after so many milliseconds, and is then asked again with
 * `resumed`. Where a move ends may depend on where it began, so it is made once more from there. */
static bool run_in_slices(struct bridge *bridge, void (*move)(struct bridge *bridge))
{
    struct trace *trace = bridge->session.trace;
    bool resumed = bridge_field(bridge, "resumed") && bridge->origin;
    size_t slice = bridge_number(bridge, "slice");
    bridge->origin = resumed ? bridge->origin : trace_cursor(trace);
    bridge->pause_at = slice ? milliseconds_now() + (double)slice : 0;
    move(bridge);
    bridge->pause_at = 0;
    if (bridge->paused) {
        data_string(&bridge->reply, "paused", count_words(trace_step_count(trace), "step").words);
        return true;
    }
    if (resumed && trace_limit(trace) == RUN_WITHIN_LIMITS) {
        trace_goto(trace, bridge->origin);
        feedback_clear(&bridge->feedback);
        move(bridge);
    }
    return bridge_show(bridge);
}

static void act(struct bridge *bridge)
{
    user_action_find(session_actions, bridge_field(bridge, "action"))->run(&bridge->session);
}

bool bridge_act(struct bridge *bridge)
{
    const char *name = bridge_field(bridge, "action");
    if (!name || !user_action_find(session_actions, name))
        return diagnose(&bridge->error, NULL, 0, "there is no such action");
    return run_in_slices(bridge, act);
}

/* By an id of export/data/screen.c. */
static struct node *find_node(const struct trace *trace, const char *id)
{
    char *rest;
    struct node *node = trace_step(trace, strtoul(id, &rest, 10));
    if (!node || *rest != '.')
        return node;
    size_t index = strtoul(rest + 1, NULL, 10);
    return index < node->child_count ? &node->children[index] : NULL;
}

/* Where alternatives must be taken in order, the earlier ones are run first. */
static bool reach(struct bridge *bridge, struct node *node)
{
    struct trace *trace = bridge->session.trace;
    struct progress progress = progress_begin(&bridge->feedback);
    if (node->explored || trace_goto(trace, node))
        return true;
    for (struct node *next = node->parent; !node->explored && (next = trace_after(trace, next));)
        if (!next->explored && (!session_go_to(&bridge->session, next) ||
                                progress_is_stopped(&progress, trace_step_count(trace))))
            return false;
    return node->explored;
}

static void follow_path(struct bridge *bridge, const char *path)
{
    char *rest;
    size_t depth = strtoul(path, &rest, 10);
    struct node *node = trace_root(bridge->session.trace);
    struct progress progress = progress_begin(&bridge->feedback);
    while (node->depth < depth) {
        size_t index = node->child_count > 1 && *rest == '.' ? strtoul(rest + 1, &rest, 10) : 0;
        bool was_explored = index < node->child_count && node->children[index].explored;
        if (index >= node->child_count || !reach(bridge, &node->children[index]))
            break;
        node = &node->children[index];
        if (!was_explored && progress_is_stopped(&progress, node->number))
            break;
    }
    session_go_to(&bridge->session, node);
    if (node->depth < depth)
        feedback_say(&bridge->feedback, "This run does not have the step that the address names.");
}

static void go(struct bridge *bridge)
{
    struct session *session = &bridge->session;
    const char *id = bridge_field(bridge, "node"), *path = bridge_field(bridge, "path");
    struct node *node = id ? find_node(session->trace, id) : NULL;
    if (node && reach(bridge, node))
        session_go_to(session, node);
    else if (path)
        follow_path(bridge, path);
    else if (bridge_field(bridge, "alternative"))
        session_enter_alternative(session, bridge_number(bridge, "alternative") - 1);
    else if (bridge_field(bridge, "step"))
        session_go_to_step(session, bridge_number(bridge, "step"));
    if (node && node == session_cursor(session) && bridge_field(bridge, "fold"))
        user_action_find(session_actions, "fold")->run(session);
}

bool bridge_go(struct bridge *bridge)
{
    const char *detail = bridge_field(bridge, "detail");
    struct session *session = &bridge->session;
    if (detail) {
        session->chosen_detail = (enum detail)bridge_choice(bridge, "detail", detail_names);
        session_set_detail(session,
                           view_detail(session->chosen_detail, session->task, DETAIL_STEPS));
    }
    return run_in_slices(bridge, go);
}

enum view bridge_view(const struct bridge *bridge)
{
    const char *name = bridge_field(bridge, "view");
    for (enum view each = 0; name && view_names[each]; each++)
        if (strcmp(view_names[each], name) == 0)
            return each;
    return picture_usual_view(bridge->session.task);
}

bool bridge_picture(struct bridge *bridge)
{
    struct session *session = &bridge->session;
    enum view view = bridge_view(bridge);
    struct graph graph;
    struct cut limits = session_picture_limits(session);
    limits.max_nodes = view == VIEW_SLD ? SLD_NODES : 0;
    picture_build(&graph, view, session->trace, &session->display, &limits);
    /* The keys of the search tree are the numbers of its steps, and the cursor's may be folded. */
    for (const struct node *node = session_cursor(session);
         view == VIEW_TREE && node && !graph.focus; node = node->parent)
        graph.focus = graph_find(&graph, node->number) + 1;
    data_open(&bridge->reply, "pictures", '[');
    bool good = picture_data(&bridge->reply, &graph, 1, &bridge->error);
    data_close(&bridge->reply, ']');
    graph_free(&graph);
    return good;
}
