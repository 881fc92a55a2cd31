#include "export/data/recording.h"

#include "base/memory.h"
#include "export/data/screen.h"

/* Layout takes time in the size of a graph, so a long run has pictures of only some steps. */
enum { NODES_IN_ALL_PICTURES = 8000, LEAST_COST = 8, NODES_IN_A_PICTURE = 60, SLD_NODES = 40 };
enum { STEPS_IN_A_LAYOUT = 8, NODES_IN_A_LAYOUT = 120, STEPS_WITH_EVERY_VIEW = 60 };
enum { FIRST_STEPS_DRAWN = 32, ANSWERS_DRAWN = 12, STEPS_OF_A_LONG_RUN = 1000 };

/* A step's parent in the excerpt, and which alternative of that leads to it. */
static void add_origin(struct buffer *out, const struct excerpt *excerpt, const struct node *node)
{
    while (node->parent && !excerpt->steps[node->parent->number].is_kept)
        node = node->parent;
    if (node->parent)
        data_number(out, "parent", node->parent->number);
    if (node->parent && node->parent->child_count > 1)
        data_number(out, "alternative", node->index + 1);
}

static void add_steps(struct buffer *out, struct session *session, const struct excerpt *excerpt)
{
    data_open(out, "steps", '[');
    for (size_t i = 0; i < excerpt->in_order.count; i++) {
        struct node *node = excerpt->in_order.at[i];
        trace_goto(session->trace, node);
        data_open(out, NULL, '{');
        add_origin(out, excerpt, node);
        if (excerpt->steps[node->number].left_out)
            data_number(out, "leftOut", (double)excerpt->steps[node->number].left_out);
        for (enum detail each = DETAIL_FULL; each >= DETAIL_STEPS; each--) {
            session->display.detail = each;
            session->scene_is_stale = true;
            data_open(out, detail_names[each], '{');
            screen_data_scene(out, session);
            data_flag(out, "isPassed", session_is_within_call(session));
            data_close(out, '}');
        }
        data_close(out, '}');
    }
    data_close(out, ']');
}

/* Each row is as it looks from afar, once the search has passed it. */
static void add_tree(struct buffer *out, struct session *session, const struct excerpt *excerpt)
{
    struct tree_list *tree = &session->tree;
    tree->overview = true;
    tree->by_landmarks |= excerpt->is_folded;
    tree_list_refresh(tree);
    tree_list_update(tree);
    data_flag(out, "branches", session_summary(session).branches);
    data_open(out, "tree", '[');
    for (size_t i = 0; i < excerpt->in_tree.count; i++) {
        struct node *node = excerpt->in_tree.at[i];
        data_open(out, NULL, '{');
        screen_data_tree_row_members(out, session, node);
        data_flag(out, "isMinor",
                  tree_list_is_folded_step(tree, node) && node != vector_last(&excerpt->in_order));
        data_flag(out, "isInner", node->inner != NULL);
        data_close(out, '}');
    }
    data_close(out, ']');
}

static void add_chain(struct buffer *out, const chain_vector *chain)
{
    data_open(out, "chain", '[');
    for (size_t i = 0; i < chain->count; i++) {
        data_open(out, NULL, '{');
        data_number(out, "step", chain->at[i].node->number);
        screen_data_chain_line_members(out, &chain->at[i]);
        data_close(out, '}');
    }
    data_close(out, ']');
}

/* A node keeps its place over a few steps in a row. `drawn` counts the first of the nodes. */
static bool add_pictures(struct buffer *out, struct session *session, enum view view,
                         const node_vector *nodes, size_t *drawn, struct diagnostic *error)
{
    struct cut limits = session_picture_limits(session);
    limits.max_nodes = view == VIEW_SLD ? SLD_NODES : NODES_IN_A_PICTURE;
    bool good = true;
    size_t done = 0, most = NODES_IN_ALL_PICTURES / (nodes->count > STEPS_OF_A_LONG_RUN ? 2u : 1u);
    data_open(out, view_names[view], '[');
    for (size_t cost = 0; good && done < nodes->count && cost < most;) {
        struct graph graphs[STEPS_IN_A_LAYOUT] = {0};
        size_t count = 0, size = 0;
        do {
            trace_goto(session->trace, nodes->at[done++]);
            picture_build(&graphs[count], view, session->trace, &session->display, &limits);
            size += graphs[count++].nodes.count;
        } while (count < STEPS_IN_A_LAYOUT && size < NODES_IN_A_LAYOUT && done < nodes->count &&
                 nodes->at[done]->parent == nodes->at[done - 1]);
        cost += size + count * LEAST_COST;
        good = picture_data(out, graphs, count, error);
        while (count)
            graph_free(&graphs[--count]);
    }
    data_close(out, ']');
    *drawn = done;
    return good;
}

/* Most wanted first: where a user begins, where one jumps to, and then the rest. */
static void list_for_drawing(node_vector *nodes, const struct excerpt *excerpt, size_t step_count)
{
    node_vector wanted = {0};
    for (size_t i = 0; i < excerpt->in_order.count && i < FIRST_STEPS_DRAWN; i++)
        vector_push(&wanted, excerpt->in_order.at[i]);
    if (excerpt->in_order.count > STEPS_WITH_EVERY_VIEW) {
        vector_push(&wanted, vector_last(&excerpt->in_order));
        for (size_t i = 0; i < excerpt->in_order.count; i++)
            if (excerpt->in_order.at[i]->answer && excerpt->in_order.at[i]->answer <= ANSWERS_DRAWN)
                vector_push(&wanted, excerpt->in_order.at[i]);
    }
    vector_append(&wanted, &excerpt->by_worth);
    bool *listed = allocate(step_count + 1, sizeof *listed);
    for (size_t i = 0; i < wanted.count; i++) {
        if (!listed[wanted.at[i]->number])
            vector_push(nodes, wanted.at[i]);
        listed[wanted.at[i]->number] = true;
    }
    free(listed);
    vector_free(&wanted);
}

/* The search tree and the proof are not among them: they would show what is yet to come. */
static bool add_views(struct buffer *out, struct session *session, const node_vector *nodes,
                      size_t *undrawn, struct diagnostic *error)
{
    static const enum view views[] = {VIEW_SLD, VIEW_DAG, VIEW_DEPS};
    bool good = true;
    size_t drawn = 0;
    data_open(out, "pictures", '{');
    for (size_t i = 0; good && i < COUNT_OF(views); i++) {
        size_t others;
        if (views[i] == picture_usual_view(session->task))
            good = add_pictures(out, session, views[i], nodes, &drawn, error);
        else if (nodes->count <= STEPS_WITH_EVERY_VIEW &&
                 picture_is_offered(session->task, views[i]))
            good = add_pictures(out, session, views[i], nodes, &others, error);
    }
    data_close(out, '}');
    data_open(out, "drawn", '[');
    for (size_t i = 0; i < drawn; i++)
        data_number(out, NULL, nodes->at[i]->number);
    data_close(out, ']');
    *undrawn = nodes->count - drawn;
    return good;
}

bool recording_write(struct buffer *out, struct trace *trace, const struct view_options *display,
                     const struct excerpt *excerpt, const chain_vector *chain, size_t *undrawn,
                     struct diagnostic *error)
{
    struct feedback feedback = {0};
    struct session session = {&feedback, *display, .chosen_detail = DETAIL_STEPS};
    session_open(&session, trace);
    data_open(out, NULL, '{');
    data_string(out, "detail", detail_names[display->detail]);
    if (trace_is_complete(trace))
        data_number(out, "total", (double)trace_step_count(trace));
    data_flag(out, "isOneWay", excerpt->is_one_way);
    data_text(out, "ending", &excerpt->ending);
    screen_data_problem(out, &session);
    screen_data_summary(out, &session);
    add_steps(out, &session, excerpt);
    add_tree(out, &session, excerpt);
    add_chain(out, chain);
    session.display.detail = display->detail;
    node_vector to_draw = {0};
    list_for_drawing(&to_draw, excerpt, trace_step_count(trace));
    bool good = add_views(out, &session, &to_draw, undrawn, error);
    vector_free(&to_draw);
    data_close(out, '}');
    session.trace = NULL;
    session_free(&session);
    text_free(&feedback.message);
    return good;
}
