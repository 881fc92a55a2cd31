#include "teach/practice.h"

#include <string.h>

#include "view/describe.h"
#include "view/letters.h"

/* The move of which the cursor's children are the branches. */
static struct move offered_move(struct trace *trace)
{
    struct move branch = node_move(trace_cursor(trace)->children), offered = branch;
    move_vector moves = {0};
    moves_legal(trace, branch.rule->id, branch.premises[0], &moves);
    for (size_t i = moves.count; i-- > 0;)
        if (move_leads_to(&moves.at[i], &branch))
            offered = moves.at[i];
    vector_free(&moves);
    return offered;
}

/* An inner search takes its branches in order, for each goes on from what the last one found. */
static void offer_open_branches(struct practice *practice)
{
    const struct node *node = trace_cursor(practice->trace);
    struct move move = offered_move(practice->trace);
    practice->ways.count = 0;
    for (size_t i = 0; i < node->child_count && !(node->inner && practice->ways.count); i++)
        if (!node->children[i].explored)
            vector_push(&practice->ways, (struct way){move, node_move(&node->children[i]), i});
}

static void arrive(struct practice *practice)
{
    practice->hint_level = practice->hinted = 0;
    practice->ways.count = 0;
    text_clear(&practice->message);
    if (practice_phase(practice) == PRACTICE_ALTERNATIVE)
        offer_open_branches(practice);
}

void practice_open(struct practice *practice, struct trace *trace)
{
    *practice = (struct practice){.trace = trace};
    trace_goto(trace, trace_root(trace));
    if (trace_root(trace)->child_count)
        practice->opening = offered_move(trace);
    for (size_t i = 1; i <= trace_step_count(trace); i++) {
        struct node *node = trace_step(trace, i);
        if (!node)
            continue;
        trace_goto(trace, node->parent);
        vector_push(&practice->history,
                    (struct made_move){node->parent->number,
                                       {offered_move(trace), node_move(node), node->index}});
    }
    trace_goto(trace, trace_step(trace, trace_step_count(trace)));
    arrive(practice);
}

/* Making a step binds more of its metavariables, so only those that both have are compared. */
static bool is_same_step(const struct node *one, const struct node *other)
{
    if (one->rule != other->rule || one->alternative != other->alternative ||
        one->redex != other->redex || one->flipped != other->flipped ||
        memcmp(one->premises, other->premises, one->rule->premise_count * sizeof(item_id)) != 0)
        return false;
    for (size_t slot = 0; slot < one->rule->slots.count; slot++)
        if ((one->bound & other->bound) >> slot & 1 && one->values[slot] != other->values[slot])
            return false;
    return true;
}

/* The step's counterpart among the children of `parent`, or NULL. */
static struct node *follow_step(struct trace *copy, struct node *parent, struct trace *original,
                                const struct node *step)
{
    if (step->index >= parent->child_count || !is_same_step(&parent->children[step->index], step)) {
        if (node_has_explored_child(parent))
            return NULL;
        trace_goto(original, step->parent);
        struct move move = offered_move(original);
        trace_goto(copy, parent);
        trace_choose(copy, &move);
    }
    struct node *twin = &parent->children[step->index];
    return step->index < parent->child_count && trace_goto(copy, twin) ? twin : NULL;
}

bool practice_follow(struct trace *copy, struct trace *original, size_t steps,
                     const struct node *last)
{
    struct node *cursor = trace_cursor(original);
    node_vector twins = {0}; /* by the original's numbers */
    bool good = true;
    vector_push(&twins, trace_root(copy));
    for (size_t i = 1; good && i <= steps; i++) {
        const struct node *step = trace_step(original, i);
        struct node *twin =
            step ? follow_step(copy, twins.at[step->parent->number], original, step) : NULL;
        vector_push(&twins, twin);
        good = twin || !step;
    }
    good = good && trace_goto(copy, twins.at[last->number]);
    trace_goto(original, cursor);
    vector_free(&twins);
    return good;
}

void practice_close(struct practice *practice)
{
    text_free(&practice->message);
    vector_free(&practice->ways);
    vector_free(&practice->history);
}

enum practice_phase practice_phase(const struct practice *practice)
{
    const struct node *node = trace_cursor(practice->trace);
    if (node_has_open_branch(node))
        return node_has_explored_child(node) ? PRACTICE_ALTERNATIVE : PRACTICE_MOVE;
    return trace_unexplored(practice->trace) ? PRACTICE_BRANCH_OVER : PRACTICE_FINISHED;
}

void practice_constraints(const struct practice *practice, item_vector *items)
{
    const struct engine *engine = trace_engine(practice->trace);
    items->count = 0;
    EACH_CONSTRAINT (id, engine)
        vector_push(items, id);
}

/* Every branch of each legal move; `rule` and `item` narrow them as for moves_legal. */
static void offer_moves(struct practice *practice, const char *rule, item_id item)
{
    move_vector moves = {0};
    moves_legal(practice->trace, rule, item, &moves);
    practice->ways.count = 0;
    for (size_t k = 0; k < moves.count; k++) {
        move_vector branches = {0};
        engine_branches(trace_engine(practice->trace), &moves.at[k], &branches);
        for (size_t i = 0; i < branches.count && !(i && trace_cursor(practice->trace)->inner); i++)
            vector_push(&practice->ways, (struct way){moves.at[k], branches.at[i], i});
        vector_free(&branches);
    }
    vector_free(&moves);
}

/* Replaces the message: by nothing if a move is due, and else by what is. */
static bool check_move_is_due(struct practice *practice)
{
    static const char *const due[] = {
        [PRACTICE_ALTERNATIVE] =
            "The rule is chosen here. Take one of the alternatives that are still open.",
        [PRACTICE_BRANCH_OVER] =
            "This branch is over. Go back to the alternative that is still open.",
        [PRACTICE_FINISHED] = "The search is complete: no move is left."};
    text_clear(&practice->message);
    text_add(&practice->message, FACE_PLAIN, due[practice_phase(practice)]);
    return practice_phase(practice) == PRACTICE_MOVE;
}

/* An inner search may have cleared the state, and with it the goal that is to be concluded. */
static item_id item_meant(const struct trace *trace, item_id item, const struct rule *rule)
{
    const struct state *state = trace_state(trace);
    if (!rule || !rule->stage->concludes || !state->searches.count)
        return item;
    item_id decided = vector_last(&state->searches).item;
    return state_item(state, decided)->live && item ? item : decided;
}

bool practice_attempt(struct practice *practice, item_id item, const char *rule)
{
    struct trace *trace = practice->trace;
    if (!check_move_is_due(practice))
        return false;
    item = item_meant(trace, item, table_rule(trace_table(trace), rule));
    offer_moves(practice, rule, item);
    if (practice->ways.count)
        return true;
    practice->refusals++;
    moves_explain_refusal(&practice->message, trace, rule, item);
    return false;
}

/* "a for x", for each metavariable whose value is not the same in all the ways. */
static void describe_values(struct text *out, const struct practice *practice,
                            const struct move *branch)
{
    struct terms *terms = trace_task(practice->trace)->terms;
    const struct slots *names = &branch->rule->slots;
    for (size_t slot = 0; slot < names->count; slot++) {
        const struct term *value = bindings_value(terms, names, &branch->bindings, slot);
        bool differs = false;
        for (size_t i = 0; value && !differs && i < practice->ways.count; i++) {
            const struct move *other = &practice->ways.at[i].branch;
            differs = other->alternative == branch->alternative &&
                      bindings_value(terms, names, &other->bindings, slot) != value;
        }
        if (!differs)
            continue;
        text_say(out, out->bytes.length ? ", {1} for " : "{1} for ", value);
        letters_add(out, branch->rule, names->names[slot], WHOLE_SEQUENCE);
    }
}

void practice_describe_way(struct practice *practice, size_t way, struct text *out)
{
    struct trace *trace = practice->trace;
    const struct move *branch = &practice->ways.at[way].branch;
    const struct alternative *alternative = branch->alternative;
    bool moves_differ =
        !move_leads_to(&practice->ways.at->move, &vector_last(&practice->ways).move);
    describe_sentence(out, trace, &(struct view_options){out->notation}, branch,
                      alternative->label);
    if (moves_differ && (branch->redex || branch->rule->premise_count > 1)) {
        text_words(out, out->bytes.length ? ", " : "");
        if (branch->redex)
            text_say(out, "at {1}", branch->redex);
        for (size_t i = 0; !branch->redex && i < branch->rule->premise_count; i++)
            text_say(out, i ? " and {1}" : "with {1}",
                     state_term(trace_state(trace), branch->premises[i]));
    } else if (!alternative->label) {
        describe_values(out, practice, branch);
    }
    if (alternative->id)
        text_format(out, FACE_DIM, out->bytes.length ? " (%s)" : "%s", alternative->id);
}

static bool perform(struct trace *trace, const struct way *way)
{
    if (!node_has_explored_child(trace_cursor(trace)))
        trace_choose(trace, &way->move);
    return trace_goto(trace, &trace_cursor(trace)->children[way->index]);
}

bool practice_take(struct practice *practice, size_t way)
{
    struct made_move made_move = {trace_cursor(practice->trace)->number, practice->ways.at[way]};
    if (!perform(practice->trace, &made_move.way)) {
        text_clear(&practice->message);
        text_words(&practice->message, "The run is at its limit of %s.",
                   run_limit_name(trace_limit(practice->trace)));
        return false;
    }
    vector_push(&practice->history, made_move);
    practice->unsaved = true;
    arrive(practice);
    return true;
}

/* A saved trace may have left a branch open that is on no way up from the cursor. */
bool practice_backtrack(struct practice *practice)
{
    struct trace *trace = practice->trace;
    if (practice_phase(practice) != PRACTICE_BRANCH_OVER)
        return false;
    struct node *node = trace_cursor(trace);
    while (node && !node_has_open_branch(node))
        node = node->parent;
    for (size_t i = trace_step_count(trace) + 1; !node && i-- > 0;)
        if (trace_step(trace, i) && node_has_open_branch(trace_step(trace, i)))
            node = trace_step(trace, i);
    if (node)
        trace_goto(trace, node);
    arrive(practice);
    return node != NULL;
}

static void hint_form(struct text *out, struct trace *trace, const struct move *move)
{
    const struct rule *rule = move->rule;
    for (size_t i = 0; i < rule->premise_count; i++) {
        const struct term *term = move->redex && !i ? move->redex
                                  : i ? state_term(trace_state(trace), move->premises[i])
                                      : moves_subject(trace, move);
        text_say(out, i ? ", and {1} the form " : "{1} has the form ", term);
        letters_add(out, rule, rule->premises[i].written, WHOLE_SEQUENCE);
    }
    text_words(out, rule->premise_count ? "." : "No single constraint decides the next rule.");
    for (size_t i = 0; i < rule->conditions.count; i++) {
        text_words(out, i ? "; " : " Note that ");
        moves_describe_condition(out, trace, move, &rule->conditions.at[i], true);
    }
    text_words(out, rule->conditions.count ? "." : "");
}

static void hint_move(struct text *out, const struct move *move, const struct term *subject)
{
    text_words(out, "Apply ");
    moves_name_rule(out, move->rule, NULL);
    if (subject)
        text_say(out, " to {1}", subject);
    text_words(out, ".");
}

void practice_hint(struct practice *practice)
{
    struct trace *trace = practice->trace;
    if (!check_move_is_due(practice))
        return;
    practice->hints += practice->hint_level < PRACTICE_HINT_LEVELS;
    practice->hint_level += practice->hint_level < PRACTICE_HINT_LEVELS;
    struct move move = offered_move(trace);
    const struct term *subject = moves_subject(trace, &move);
    practice->hinted = move.premises[0];
    if (practice->hint_level == 1)
        text_say(&practice->message, subject ? "Look at {1}." : "Look at the state as a whole.",
                 subject);
    else if (practice->hint_level == 2)
        hint_form(&practice->message, trace, &move);
    else
        hint_move(&practice->message, &move, subject);
}

bool practice_go_on(struct practice *practice)
{
    practice_backtrack(practice);
    if (practice_phase(practice) == PRACTICE_FINISHED)
        return false;
    offer_open_branches(practice);
    return practice_take(practice, 0);
}

bool practice_show(struct practice *practice)
{
    practice->hints += practice_phase(practice) != PRACTICE_FINISHED;
    return practice_go_on(practice);
}

/* A step may cut an inner search short, so the tree is grown anew without it. */
void practice_rewind(struct practice *practice, size_t moves)
{
    struct trace *trace = practice->trace;
    if (moves >= practice->history.count)
        return;
    size_t from = practice->history.at[moves].from;
    practice->history.count = moves;
    trace_goto(trace, trace_root(trace));
    trace_choose(trace, &practice->opening);
    for (size_t i = 0; i < practice->history.count; i++) {
        trace_goto(trace, trace_step(trace, practice->history.at[i].from));
        if (!perform(trace, &practice->history.at[i].way))
            practice->history.count = i;
    }
    trace_goto(trace,
               from <= trace_step_count(trace) ? trace_step(trace, from) : trace_root(trace));
    practice->unsaved = practice->history.count > 0;
    arrive(practice);
}

bool practice_undo(struct practice *practice)
{
    if (!practice->history.count)
        return false;
    practice_rewind(practice, practice->history.count - 1);
    return true;
}

void practice_offer_all(struct practice *practice)
{
    if (node_has_explored_child(trace_cursor(practice->trace)))
        offer_open_branches(practice);
    else
        offer_moves(practice, NULL, 0);
}
