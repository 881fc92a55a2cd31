/* Which step is to blame. A step should keep the solutions of its state: so a false solution is
 * followed up its branch to where it came in, and a lost one down the tree to where it went. */
#include <string.h>

#include "teach/audit/trial.h"
#include "term/walk.h"
#include "text/sentence.h"

void trial_claim(struct trial *trial, struct node *leaf, struct terms *terms, claim_vector *claims)
{
    struct terms *own = trial->own->terms;
    struct answer answer = {0};
    struct claim claim = {0};
    trace_goto(trial->trace, leaf);
    answer_read_raw(trace_engine(trial->trace), &answer);
    for (size_t i = 0; i < answer.bindings.count; i++)
        vector_push(&claim.bindings,
                    (struct binding){term_copy(terms, own, answer.bindings.at[i].variable),
                                     term_copy(terms, own, answer.bindings.at[i].value)});
    for (size_t i = 0; i < answer.constraints.count; i++)
        vector_push(&claim.constraints, term_copy(terms, own, answer.constraints.at[i]));
    claim.is_cyclic = !form_from_bindings(terms, term_copy(terms, own, claim_variables(trial->own)),
                                          &claim.bindings, &claim.constraints, &claim.form);
    vector_push(claims, claim);
    answer_free(&answer);
}

/* A link of a union-find says what an equation does. */
static const struct term *state_at(struct trace *trace, struct node *node)
{
    trace_goto(trace, node);
    struct engine *engine = trace_engine(trace);
    term_vector constraints = {0};
    EACH_CONSTRAINT (id, engine) {
        const struct term *term = state_term(&engine->state, id);
        vector_push(&constraints, term_kind(term) == SYMBOL_LINK
                                      ? term_builtin(engine->terms, SYMBOL_EQUAL, 2, term->args)
                                      : term);
    }
    return term_sequence_take(engine->terms, &constraints);
}

static enum status holds_at(struct trial *trial, struct node *node)
{
    if (node->outcome == OUTCOME_FAILURE)
        return STATUS_UNSAT;
    return (trial->reference ? holds_by_calculus : holds_by_axioms)(trial,
                                                                    state_at(trial->trace, node));
}

static void name_step(struct trial *trial, const struct node *node, bool with_alternative)
{
    struct audit *audit = trial->audit;
    audit->step = node->number;
    audit->rule = arena_string(&audit->memory, node->rule->id);
    text_words(&audit->blame, "Step %zu, `%s`", audit->step, audit->rule);
    if (with_alternative && node->alternative->id)
        text_words(&audit->blame, " (%s)", node->alternative->id);
    const struct term *premise =
        node->rule->premise_count ? node_item_term(node->parent, node->premises[0]) : NULL;
    if (premise && !node->rule->stage->concludes)
        text_say(&audit->blame, " on {1}", premise);
}

void blame_step(struct trial *trial, const struct node *node, const char *what)
{
    name_step(trial, node, true);
    text_words(&trial->audit->blame, ", %s.", what);
}

static void blame_end(struct trial *trial, const struct node *leaf, const char *what)
{
    trial->audit->step = leaf->number;
    if (leaf->parent)
        text_words(&trial->audit->blame, "After step %zu, %s.", trial->audit->step, what);
    else
        text_words(&trial->audit->blame, "Before any step, %s.", what);
}

/* Where states cannot be judged, the first step that the reference does not make is the suspect. */
static void blame_difference(struct trial *trial, struct node *otherwise)
{
    struct task *task = trial->reference;
    struct trace *other =
        task ? trace_for_solving(&(struct solving){.task = task,
                                                   .constraints = &task->problem.constraints,
                                                   .variables = &task->problem.variables,
                                                   .strategy = task->options.strategy})
             : NULL;
    struct node *node = trace_root(trial->trace), *twin = other ? trace_root(other) : NULL;
    const struct node *last = otherwise;
    while (node && twin && trace_goto(other, twin) &&
           (!node->parent ||
            (node->outcome == OUTCOME_FAILURE) == (twin->outcome == OUTCOME_FAILURE)) &&
           state_at(other, twin) ==
               term_copy(task->terms, trial->own->terms, state_at(trial->trace, node))) {
        last = node;
        node = node_next(node);
        twin = node_next(twin);
    }
    struct buffer what = {0};
    if (twin && twin->parent && (!node || node->depth < twin->depth)) {
        buffer_format(&what, "the table stops where `%s` goes on with `%s`", task->table->name,
                      twin->rule->id);
        blame_end(trial, last, what.bytes);
    } else if (task && node && node->parent) {
        buffer_format(&what, "is the first that `%s` does not make", task->table->name);
        if (twin && twin->parent && strcmp(twin->rule->id, node->rule->id) != 0)
            buffer_format(&what, "; it takes `%s` there", twin->rule->id);
        blame_step(trial, node, what.bytes);
    } else {
        trial->audit->step = otherwise->number;
        text_words(&trial->audit->blame, "No one step could be shown to be wrong.");
    }
    buffer_free(&what);
    if (other)
        trace_free_keeping_task(other);
}

/* The state inside an inner search has suppositions in it. */
static struct node *outer_parent(const struct node *node)
{
    struct node *parent = node->parent;
    while (parent && parent->inner)
        parent = parent->parent;
    return parent;
}

void blame_wrong_answer(struct trial *trial)
{
    struct node *leaf = trial->leaves.at[trial->wrong_answer], *first = leaf;
    if (!trial->point.values && !leaf->parent) {
        blame_end(trial, leaf, "no row applies, and the table takes the state for solved");
        return;
    }
    enum status status = trial->point.values ? STATUS_SAT : STATUS_UNKNOWN;
    while (status == STATUS_SAT && first->parent &&
           (status = holds_at(trial, outer_parent(first))) == STATUS_SAT)
        first = outer_parent(first);
    if (status == STATUS_UNSAT)
        blame_step(trial, first, "lets in what was no solution before");
    else
        blame_difference(trial, leaf);
}

void blame_lost_solution(struct trial *trial)
{
    struct node *keeper = trace_root(trial->trace), *first = NULL;
    bool is_sure = trial->point.values != NULL;
    for (struct node *node = node_next(keeper); is_sure && node && node_is_within(node, keeper);) {
        enum status status = node->inner ? STATUS_UNKNOWN : holds_at(trial, node);
        is_sure = node->inner || status != STATUS_UNKNOWN;
        first = status == STATUS_SAT ? NULL : first || node->inner ? first : node;
        keeper = status == STATUS_SAT ? node : keeper;
        node = status == STATUS_UNSAT ? node_after_subtree(node) : node_next(node);
    }
    if (!is_sure || !first) {
        blame_difference(trial, keeper);
    } else if (first->parent->child_count == 1 && !first->alternative->id) {
        blame_step(trial, first, "loses that solution");
    } else {
        name_step(trial, first, false);
        text_words(&trial->audit->blame, ", has no alternative that keeps that solution.");
    }
}

void blame_stuck(struct trial *trial, struct node *leaf)
{
    struct text *reason = &trial->audit->reason;
    while (leaf->inner && leaf->outcome != OUTCOME_STUCK && leaf->parent &&
           leaf->inner->result.stuck && node_previous(leaf)->inner)
        leaf = node_previous(leaf);
    trace_goto(trial->trace, leaf);
    struct engine *engine = trace_engine(trial->trace);
    item_id unsolved = engine->state.ended ? 0 : engine_first_unsolved(engine);
    if (unsolved) {
        text_say(reason, "No row applies to {1}, which is not in a solved form.",
                 state_term(&engine->state, unsolved));
        blame_end(trial, leaf, "the branch can go no further");
    } else if (leaf->outcome == OUTCOME_STUCK && leaf->parent) {
        text_words(reason, "A branch ends with no verdict.");
        blame_step(trial, leaf, "gives up, or needs a value that does not exist");
    } else {
        text_words(reason, "A trial has ended, and no row concludes it.");
        blame_end(trial, leaf, "the branch can go no further");
    }
}

static bool has_id(const name_vector *ids, const char *id)
{
    for (size_t i = 0; i < ids->count; i++)
        if (strcmp(ids->at[i], id) == 0)
            return true;
    return false;
}

/* The rows of the branch's second half are those that go round. */
void blame_endless(struct trial *trial, struct node *last)
{
    struct text *reason = &trial->audit->reason;
    if (last->outcome == OUTCOME_LOOP) {
        text_words(reason, "A branch loops: its state comes back under a renaming.");
        blame_step(trial, last, "closes the loop");
        return;
    }
    name_vector ids = {0};
    struct node *first = last;
    for (struct node *node = last;
         node->parent && (node->depth > last->depth / 2 || has_id(&ids, node->rule->id));
         node = node->parent) {
        if (!has_id(&ids, node->rule->id))
            vector_push(&ids, node->rule->id);
        first = node;
    }
    text_words(reason, "A branch has not ended after %s. It goes on with only ",
               count_words(last->depth, "step").words);
    for (size_t i = 0; i < ids.count; i++)
        text_words(reason, "%s`%s`", !i ? "" : i + 1 < ids.count ? ", " : " and ", ids.at[i]);
    text_words(reason, ".");
    blame_step(trial, first, "is where that begins");
    vector_free(&ids);
}
