/* Which steps the HTML player has. Where not all fit, the ways to the answers come first. */
#include "base/memory.h"
#include "export/page/page.h"
#include "view/budget.h"

enum { STEPS_TO_EXPLORE = 80000, MOST_ANSWERS = 100 };

struct chooser {
    struct excerpt *excerpt;
    const struct document_request *request;
    struct trace *trace;
    size_t room; /* in nodes */
};

static void look_for_answers(struct trace *trace)
{
    struct budget budget = budget_of(trace, STEPS_TO_EXPLORE);
    for (struct node *node = trace_root(trace);
         node && trace_answer_count(trace) < MOST_ANSWERS &&
         (node->explored || budget_goto(&budget, trace, node));)
        node = trace_after(trace, node);
}

static bool may_show(const struct chooser *chooser, const struct node *node)
{
    return node->explored && (!chooser->request->fold || node == chooser->request->end ||
                              node_is_landmark(chooser->trace, node));
}

static bool has(const struct chooser *chooser, const struct node *node)
{
    return node->explored && chooser->excerpt->steps[node->number].is_kept;
}

static void keep(struct chooser *chooser, struct node *node)
{
    if (has(chooser, node) || chooser->excerpt->by_worth.count >= chooser->room)
        return;
    chooser->excerpt->steps[node->number].is_kept = true;
    vector_push(&chooser->excerpt->by_worth, node);
}

/* Appends it from the top down, without what is kept already. */
static void list_way(node_vector *way, const struct chooser *chooser, struct node *end)
{
    node_vector back = {0};
    for (struct node *node = end; node && !has(chooser, node); node = node->parent)
        if (may_show(chooser, node))
            vector_push(&back, node);
    while (back.count)
        vector_push(way, vector_pop(&back));
    vector_free(&back);
}

/* All of it or nothing; but the first end is kept even without its way. */
static void keep_way(struct chooser *chooser, struct node *end)
{
    node_vector way = {0};
    list_way(&way, chooser, end);
    size_t kept = chooser->excerpt->by_worth.count;
    for (size_t i = 0; kept + way.count <= chooser->room && i < way.count; i++)
        keep(chooser, way.at[i]);
    if (kept == 1)
        keep(chooser, end);
    vector_free(&way);
}

/* Repeats come after all the answers that are new. */
static void keep_answers(struct chooser *chooser, bool repeats)
{
    for (size_t i = 1; i <= trace_answer_count(chooser->trace) && i <= MOST_ANSWERS; i++) {
        struct node *answer = trace_answer(chooser->trace, i);
        if (answer && (answer->same_as != 0) == repeats)
            keep_way(chooser, answer);
    }
}

static void list_candidates(node_vector *all, const struct chooser *chooser)
{
    struct trace *trace = chooser->trace;
    if (chooser->request->end) {
        list_way(all, chooser, chooser->request->end);
    } else if (trace_task(trace)->options.is_fair) {
        for (size_t i = 0; i <= trace_step_count(trace); i++)
            if (trace_step(trace, i) && may_show(chooser, trace_step(trace, i)))
                vector_push(all, trace_step(trace, i));
    } else {
        for (struct node *node = trace_root(trace); node; node = node_next(node))
            if (may_show(chooser, node))
                vector_push(all, node);
    }
}

static void describe_cut(struct text *out, const struct chooser *chooser, size_t candidates)
{
    const struct trace *trace = chooser->trace;
    size_t kept = chooser->excerpt->by_worth.count, answers = 0, found = 0;
    for (size_t i = 1; !chooser->request->end && i <= trace_answer_count(trace); i++) {
        found += trace_answer(trace, i) != NULL;
        answers += trace_answer(trace, i) && has(chooser, trace_answer(trace, i));
    }
    bool goes_on = !chooser->request->end && trace_unexplored(trace);
    if (kept == candidates && !goes_on)
        return;
    text_words(out, "The page is cut short: it has %s", count_words(kept - 1, "step").words);
    if (kept < candidates)
        text_words(out, " and leaves out %s", count_words(candidates - kept, "step").words);
    text_words(out, goes_on ? ", and the search goes on." : ".");
    if (found)
        text_words(out, " It has %zu of the %s found.", answers,
                   count_words(found, "answer").words);
}

void excerpt_choose(struct excerpt *excerpt, const struct page *page, struct trace *trace)
{
    const struct document_request *request = page->request;
    node_vector all = {0};
    steps_choose(&all, page, trace);
    struct chooser chooser = {excerpt, request, trace, all.count};
    if (request->explores && !request->end)
        look_for_answers(trace);
    *excerpt = (struct excerpt){.is_folded = request->fold,
                                .is_one_way = request->end != NULL,
                                .ending = view_text(&page->display)};
    excerpt->steps = allocate(trace_step_count(trace) + 1, sizeof *excerpt->steps);
    all.count = 0;
    list_candidates(&all, &chooser);

    keep(&chooser, trace_root(trace));
    if (request->end) {
        keep_way(&chooser, request->end);
    } else {
        keep_answers(&chooser, false);
        keep_answers(&chooser, true);
    }
    for (size_t i = 0, left_out = 0; i < all.count; i++) {
        keep(&chooser, all.at[i]);
        excerpt->steps[all.at[i]->number].left_out = left_out;
        left_out = has(&chooser, all.at[i]) ? 0 : left_out + 1;
        if (!left_out)
            vector_push(&excerpt->in_order, all.at[i]);
    }
    for (struct node *node = trace_root(trace); node; node = node_next(node))
        if (has(&chooser, node))
            vector_push(&excerpt->in_tree, node);
    describe_cut(&excerpt->ending, &chooser, all.count);
    vector_free(&all);
}

void excerpt_free(struct excerpt *excerpt)
{
    vector_free(&excerpt->in_order);
    vector_free(&excerpt->in_tree);
    vector_free(&excerpt->by_worth);
    free(excerpt->steps);
    text_free(&excerpt->ending);
}
