#include "app/additions.h"

#include <string.h>

#include "base/memory.h"

/* An inner search takes all its alternatives in turn, so it has no part in a route. */
static bool is_choice(const struct node *node)
{
    return node->child_count > 1 && !node->inner;
}

static void record(struct additions *additions, const struct node *step, const char *text)
{
    struct addition addition = {copy_string(text), step, step->number};
    for (const struct node *node = step; node->parent; node = node->parent)
        if (is_choice(node->parent))
            vector_push(&addition.route, node->index);
    vector_push(&additions->made, addition);
}

static void addition_free(struct addition *addition)
{
    free(addition->text);
    vector_free(&addition->route);
}

void additions_find(struct additions *additions, const struct trace *trace)
{
    for (size_t i = 0; i <= trace_step_count(trace); i++) {
        const struct node *node = trace_step(trace, i);
        if (!node || node->rule != &trace_table(trace)->assumption)
            continue;
        struct buffer text = {0};
        print_term(&text, node->values[0], NULL);
        record(additions, node, buffer_string(&text));
        buffer_free(&text);
    }
}

static bool is_given_up(const struct trace *trace, const struct node *step)
{
    return trace_step(trace, step->number) != step;
}

bool additions_make(struct additions *additions, struct trace *trace, const char *text,
                    struct diagnostic *error)
{
    struct source source;
    source_from_string(&source, "<text>", text);
    bool good = trace_assume(trace, &source, error);
    source_free(&source);
    size_t kept = 0;
    for (size_t i = 0; i < additions->made.count; i++)
        if (is_given_up(trace, additions->made.at[i].step))
            addition_free(&additions->made.at[i]);
        else
            additions->made.at[kept++] = additions->made.at[i];
    additions->made.count = kept;
    if (good)
        record(additions, trace_cursor(trace), text);
    return good;
}

static void add_line(struct buffer *out, const char *text)
{
    buffer_format(out, "%s%s", out->length ? "\n" : "", text);
}

void additions_at_cursor(const struct additions *additions, const struct trace *trace,
                         struct buffer *out)
{
    for (size_t i = 0; i < additions->made.count; i++)
        if (node_is_within(additions->made.at[i].step->parent, trace_cursor(trace)))
            add_line(out, additions->made.at[i].text);
}

static bool is_answer_without_addition(const struct trace *trace, const struct node *node,
                                       const void *sought)
{
    return is_answer(trace, node, sought) && !node->child_count;
}

static bool has_explored(const struct trace *trace, const struct node *node, const void *sought)
{
    (void)node;
    return trace_step_count(trace) + 1 >= *(const size_t *)sought;
}

/* As many steps are explored first as were before, so that steps and answers keep their numbers.
 * The route is used up, from its end. Where it fails, any answer will do. */
static enum arrival follow_route(struct feedback *feedback, struct trace *trace,
                                 struct addition *addition)
{
    if (!has_explored(trace, NULL, &addition->number) &&
        navigate_until(feedback, trace, trace_root(trace), has_explored, &addition->number) ==
            STOPPED)
        return STOPPED;
    struct progress progress = progress_begin(feedback);
    for (struct node *node = trace_root(trace); node;) {
        if (!navigate_to(feedback, trace, node) ||
            progress_is_stopped(&progress, trace_step_count(trace)))
            return STOPPED;
        if (is_answer_without_addition(trace, node, NULL))
            return ARRIVED;
        uint32_t index =
            is_choice(node) && addition->route.count ? vector_pop(&addition->route) : 0;
        node = index < node->child_count ? &node->children[index] : node_next(node);
    }
    return navigate_until(feedback, trace, trace_root(trace), is_answer_without_addition, NULL);
}

void additions_repeat(struct additions *additions, struct feedback *feedback, struct trace *trace,
                      struct buffer *report)
{
    struct additions old = {.made = additions->made};
    struct diagnostic error;
    enum arrival arrival = ARRIVED;
    memset(&additions->made, 0, sizeof additions->made);
    for (size_t i = 0; i < old.made.count; i++) {
        if (arrival == ARRIVED)
            arrival = follow_route(feedback, trace, &old.made.at[i]);
        if (arrival != ARRIVED || !additions_make(additions, trace, old.made.at[i].text, &error))
            add_line(&additions->left_over, old.made.at[i].text);
    }
    for (size_t i = 0; i < additions->made.count; i++)
        buffer_format(report, "%s%u%s", i ? ", " : "What you added is added again, at step ",
                      additions->made.at[i].step->number,
                      i + 1 == additions->made.count ? ". " : "");
    if (additions->made.count < old.made.count)
        buffer_format(report, "%s; at an answer, + brings the text back.",
                      arrival == ARRIVED ? "An added constraint does not fit this run"
                                         : "No answer was reached for an added constraint");
    trace_goto(trace, trace_root(trace));
    additions_free(&old);
}

void additions_free(struct additions *additions)
{
    for (size_t i = 0; i < additions->made.count; i++)
        addition_free(&additions->made.at[i]);
    vector_free(&additions->made);
    buffer_free(&additions->left_over);
}
