#include "support/replay.h"

#include <string.h>

#include "engine/match.h"

struct made {
    const struct node *node;
    size_t trail_length;
};

struct replay {
    struct trace *trace; /* its cursor is just before the step that is wanted */
    struct engine engine;
    VECTOR(struct made) branch;
    const struct node *wanted;
    struct move found;
    move_vector branches;
};

/* A step that takes a run of neighbours may find a longer run, with what stood between left out. */
static bool starts_with(const struct term *value, const struct term *start)
{
    if (term_kind(value) != SYMBOL_SEQUENCE || term_arity(value) < term_arity(start))
        return value == start;
    for (size_t i = 0; i < term_arity(start); i++)
        if (value->args[i] != start->args[i])
            return false;
    return true;
}

static bool has_same_values(struct replay *replay, const struct move *move)
{
    for (size_t slot = 0; slot < move->rule->slots.count; slot++) {
        const struct term *value =
            bindings_value(replay->engine.terms, &move->rule->slots, &move->bindings, slot);
        bool is_whole_premise = move->rule->role == PROOF_EVIDENT && slot == 0;
        if (value && !is_whole_premise &&
            !starts_with(value, node_value(replay->trace, replay->wanted, slot)))
            return false;
    }
    return true;
}

static bool take_if_wanted(void *context, const struct move *move)
{
    struct replay *replay = context;
    const struct rule *rule = move->rule;
    for (size_t i = 0; rule->role < PROOF_EVIDENT && i < rule->premise_count; i++)
        if (!rule->stage->concludes &&
            state_term(&replay->engine.state, move->premises[i]) !=
                state_term(trace_state(replay->trace), replay->wanted->premises[i]))
            return false;
    if (!has_same_values(replay, move))
        return false;
    replay->branches.count = 0;
    engine_branches(&replay->engine, move, &replay->branches);
    for (size_t i = 0; i < replay->branches.count; i++) {
        replay->found = replay->branches.at[i];
        if (replay->found.alternative == replay->wanted->alternative &&
            has_same_values(replay, &replay->found))
            return true;
    }
    return false;
}

static bool find_move(struct replay *replay, const struct rule *rule)
{
    struct state *state = &replay->engine.state;
    struct matcher matcher = {
        .engine = &replay->engine, .visit = take_if_wanted, .context = replay, .partners = NO_PART};
    if (rule->stage->concludes) {
        replay->engine.inner = replay->wanted->parent->inner->result;
        return state->searches.count &&
               match_rule_on(&matcher, rule, vector_last(&state->searches).item,
                             vector_last(&state->searches).term);
    }
    if (!rule->premise_count)
        return match_rule(&matcher, rule, 0);
    for (item_id id = 1; id < state->items.count; id++)
        if (state_item(state, id)->live && match_rule(&matcher, rule, id))
            return true;
    return false;
}

/* Which way a link of union-find points depends on the sizes of two classes, for speed alone. A
 * proof leaves out the links that only add to a size, so the replay points each as it was. */
static struct rule without_class_sizes(const struct rule *rule)
{
    struct rule plain = *rule;
    const struct primitive *last =
        rule->conditions.count ? rule->conditions.at[rule->conditions.count - 1].primitive : NULL;
    plain.conditions.count -= last && strcmp(last->name, "may_link") == 0;
    return plain;
}

static void point_link_as_it_was(struct replay *replay, size_t trail_length)
{
    struct state *state = &replay->engine.state;
    for (size_t i = 0; i < replay->wanted->edit_count; i++) {
        const struct edit *edit = &replay->wanted->edits[i];
        if (edit->kind != EDIT_ADD || term_kind(edit->term) != SYMBOL_LINK)
            continue;
        const struct term *turned =
            term_pair(state->terms, SYMBOL_LINK, edit->term->args[1], edit->term->args[0]);
        for (size_t at = state->trail.count; at-- > trail_length;)
            if (state->trail.at[at].kind == EDIT_ADD && state->trail.at[at].term == turned)
                state_rewrite(state, state->trail.at[at].item, edit->term);
    }
}

static bool make_step(struct replay *replay, const struct node *node)
{
    struct state *state = &replay->engine.state;
    while (!node_is_within(node, vector_last(&replay->branch).node))
        replay->branch.count--;
    size_t trail_length = vector_last(&replay->branch).trail_length;
    state_undo(state, trail_length);
    trace_goto(replay->trace, node->parent);
    state_number(state, trace_state(replay->trace)->numbered);
    replay->wanted = node;
    struct rule rule = without_class_sizes(node->rule);
    if (state->ended && !rule.stage->concludes)
        return false;
    if (!find_move(replay, &rule))
        return false;
    engine_apply(&replay->engine, &replay->found);
    replay->engine.move = NULL;
    point_link_as_it_was(replay, trail_length);
    vector_push(&replay->branch, (struct made){node, state->trail.count});
    return (state->ended == OUTCOME_FAILURE) == (node->outcome == OUTCOME_FAILURE);
}

static void assume(struct replay *replay, const struct proof_line *line)
{
    struct move move =
        engine_assumption(&replay->engine, term_sequence(replay->engine.terms, 1, &line->term));
    engine_apply(&replay->engine, &move);
    vector_push(&replay->branch, (struct made){line->node, replay->engine.state.trail.count});
}

static bool replay_line(struct replay *replay, const struct proof_line *line)
{
    if (!line->term)
        return make_step(replay, line->node);
    if (proof_is_given(line) && line->node->parent)
        assume(replay, line);
    return state_use(&replay->engine.state, line->term).holders > 0;
}

const struct proof_line *replay_proof(struct trace *trace, const struct proof *proof)
{
    struct replay replay = {.trace = trace};
    term_vector leaves = {0};
    for (size_t i = 0; i < proof->lines.count; i++)
        if (proof_is_given(&proof->lines.at[i]) && !proof->lines.at[i].node->parent)
            vector_push(&leaves, proof->lines.at[i].term);
    engine_open(&replay.engine, trace_task(trace));
    engine_start(&replay.engine, leaves.at, leaves.count);
    vector_push(&replay.branch, (struct made){trace_root(trace), replay.engine.state.trail.count});
    size_t done = 0;
    while (done < proof->lines.count && replay_line(&replay, &proof->lines.at[done]))
        done++;
    engine_close(&replay.engine);
    vector_free(&replay.branch);
    vector_free(&replay.branches);
    vector_free(&leaves);
    return done < proof->lines.count ? &proof->lines.at[done] : NULL;
}
