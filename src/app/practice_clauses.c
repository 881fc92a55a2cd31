/* The turn in Prolog: the student takes each call's clauses in Prolog's order, and says when none
 * is left. The trace has only the clauses that unify, so backtracking also stops at each call that
 * has later clauses in the program. A table takes part by the names that view/sld.h lists. */
#include <string.h>

#include "app/practice_parts.h"
#include "app/unification.h"
#include "engine/match.h"
#include "view/describe.h"
#include "view/sld.h"

enum { MOST_CLASH_STEPS = 10000 };

/* The place of the first clause for the goal's predicate from that place on, or SIZE_MAX. */
static size_t clause_from(const struct practice_session *session, const struct term *goal,
                          size_t place)
{
    const struct problem *problem = &session->task->problem;
    for (; goal && place < problem->clauses.count; place++)
        if (problem->clauses.at[place].head->symbol == goal->symbol)
            return place;
    return SIZE_MAX;
}

/* Where Prolog goes back to from the last leaf, or NULL. A cut holds the depth that it cuts to. */
static struct node *call_to_redo(const struct practice_session *session)
{
    const struct trace *trace = session->practice.trace;
    const struct node *step = trace_step(trace, trace_step_count(trace));
    size_t passed = session->call.passed;
    if (step->outcome != OUTCOME_ANSWER && step->outcome != OUTCOME_FAILURE)
        return NULL;
    for (; step->parent; step = sld_above(step)) {
        const struct term *goal = sld_goal(step);
        size_t clause = sld_clause(trace, step);
        long long depth;
        if (goal && term_kind(goal) == SYMBOL_CUT && term_as_integer(goal->args[0], &depth) &&
            (size_t)depth < passed)
            passed = (size_t)depth;
        if (node_has_open_branch(step->parent) ||
            (step->parent->depth < passed && clause != SIZE_MAX &&
             clause_from(session, goal, clause + 1) != SIZE_MAX))
            return step->parent;
    }
    return NULL;
}

enum practice_question call_arrive(struct practice_session *session)
{
    const struct trace *trace = session->practice.trace;
    const struct node *node = trace_cursor(trace);
    struct call_turn *call = &session->call;
    *call = (struct call_turn){.passed = call->passed};
    if (!node->child_count)
        return call_to_redo(session) || trace_unexplored(trace) ? ASK_GO_ON : ASK_NOTHING;
    call->goal = sld_goal(node->children);
    for (size_t i = 0; i < node->child_count && !call->step; i++)
        if (node->children[i].explored)
            call->tried = sld_clause(trace, &node->children[i]) + 1;
        else
            call->step = &node->children[i];
    size_t first = clause_from(session, call->goal, 0);
    if (first != SIZE_MAX &&
        (sld_clause(trace, node->children) != SIZE_MAX || node->children->rule->only_fails)) {
        session->clause = call->tried ? call->tried - 1 : first;
        return ASK_CLAUSE;
    }
    if (!call->goal || !symbol_is(call->goal->symbol, "=", 2))
        return ASK_GO_ON;
    call->left = call->goal->args[0];
    call->right = call->goal->args[1];
    return ASK_UNIFIER;
}

static size_t clause_due(const struct practice_session *session)
{
    return session->call.step ? sld_clause(session->practice.trace, session->call.step) : SIZE_MAX;
}

/* What the step that is due has under that name, though it is not made yet; or NULL. */
static const struct term *value_due(const struct practice_session *session, const char *name)
{
    struct trace *trace = session->practice.trace;
    struct move move = node_move(session->call.step);
    struct actions results = move.alternative->results;
    int slot = slots_find(&move.rule->slots, name, strlen(name));
    trace_engine(trace)->move = &move;
    const struct term *value = sld_value(trace, session->call.step, name);
    for (size_t i = 0; slot >= 0 && !value && i < results.count; i++)
        if (results.at[i].kind == ACTION_COMPUTE && results.at[i].result->slot == slot)
            value = action_value(trace_engine(trace), &results.at[i], &move.bindings);
    trace_engine(trace)->move = NULL;
    return value;
}

void call_question(const struct practice_session *session, struct text *out)
{
    const struct call_turn *call = &session->call;
    const struct node *node = trace_cursor(session->practice.trace);
    if (session->asks == ASK_UNIFIER) {
        if (call->has_clause)
            text_words(out, "Clause %zu, with new variables. ", clause_due(session) + 1);
        text_say(out,
                 call->has_clause ? "What is the unifier of {1} and {2}?"
                                  : "Do {1} and {2} unify, and if so with which unifier?",
                 call->left, call->right);
    } else if (session->asks == ASK_CLAUSE && call->tried) {
        text_say(out, "Back at {1}, ", call->goal);
        text_words(out, "after clause %zu. Which clause does Prolog take next?", call->tried);
    } else if (session->asks == ASK_CLAUSE) {
        text_say(out, "Which clause does Prolog take for {1}?", call->goal);
    } else if (!node->child_count) {
        text_words(out, "This branch is over, so Prolog backtracks.");
    } else if (node_awaits_conclusion(node) || !call->goal) {
        text_words(out, "The inner search is over.");
    } else {
        text_say(out,
                 node_has_explored_child(node) ? "Back at {1}, which has another alternative."
                 : clause_from(session, call->goal, 0) != SIZE_MAX
                     ? "Next is {1}."
                     : "Next is {1}, which takes no clause of the program.",
                 call->goal);
    }
}

static void backtrack(struct practice_session *session)
{
    struct trace *trace = session->practice.trace;
    struct node *call = call_to_redo(session);
    trace_goto(trace, call ? call : trace_step(trace, trace_step_count(trace)));
    if (!call)
        practice_backtrack(&session->practice);
    turn_arrive(session);
}

void call_go_on(struct practice_session *session)
{
    const struct node *node = trace_cursor(session->practice.trace);
    if (!session->call.step) {
        session->call.passed = node->child_count ? node->depth : session->call.passed;
        backtrack(session);
    } else if (practice_go_on(&session->practice)) {
        session->call.passed = SIZE_MAX;
        turn_arrive(session);
    }
}

/* Appends why the two terms do not unify, and returns the mistake of thinking that they do. */
static enum mistake say_clash(struct practice_session *session, const struct term *left,
                              const struct term *right, struct text *out)
{
    struct trace *program = session->practice.trace;
    struct diagnostic ignored;
    struct task *task = unification_task(program, trace_cursor(program), left, right, &ignored);
    if (!task)
        return MISTAKE_NONE;
    struct trace *run = trace_new(task);
    while (trace_step_count(run) < MOST_CLASH_STEPS && trace_forward(run))
        continue;
    enum mistake mistake = MISTAKE_NONE;
    const struct node *last = trace_cursor(run);
    if (last->outcome == OUTCOME_FAILURE && last->parent) {
        struct move failure = node_move(last);
        const struct term *equation = sld_goal(last);
        mistake = turn_missed_failure(task->table, equation);
        if (last->parent->parent)
            text_say(out, " It comes to {1}.", equation);
        text_words(out, " ");
        describe_sentence(out, run, &session->display, &failure, sentence_template(run, &failure));
    }
    trace_free(run);
    return mistake;
}

static bool head_unifies(const struct practice_session *session, size_t clause)
{
    const struct trace *trace = session->practice.trace;
    const struct node *node = trace_cursor(trace);
    for (size_t i = 0; i < node->child_count; i++)
        if (sld_clause(trace, &node->children[i]) == clause)
            return true;
    return false;
}

static const struct term *head_of(const struct practice_session *session, size_t clause)
{
    return unification_head(session->task->terms, session->task->problem.clauses.at[clause].head,
                            session->call.goal, trace_state(session->practice.trace)->numbered + 1);
}

static void refuse_clause(struct practice_session *session, size_t clause)
{
    const struct call_turn *call = &session->call;
    struct text *message = turn_refuse(session, MISTAKE_NONE);
    if (head_unifies(session, clause)) {
        text_words(message,
                   clause < call->tried
                       ? "Clause %zu has been tried for this call already."
                       : "The head of clause %zu does unify, but Prolog goes from the top down, "
                         "and an earlier clause comes first.",
                   clause + 1);
        return;
    }
    const struct term *head = head_of(session, clause);
    text_words(message, "The head of clause %zu", clause + 1);
    text_say(message, ", {1}, does not unify with {2}.", head, call->goal);
    session->made[say_clash(session, call->goal, head, message)] = true;
}

/* Where the head is the goal itself, there is no unifier to ask for. */
static void accept_clause(struct practice_session *session)
{
    struct call_turn *call = &session->call;
    const struct term *head = value_due(session, "Head");
    if (!head || head == call->goal) {
        call_go_on(session);
        text_words(turn_praise(session), "Right.");
        return;
    }
    call->left = call->goal;
    call->right = head;
    call->has_clause = true;
    session->asks = ASK_UNIFIER;
    session->practice.hint_level = 0;
    session->questions++;
    text_words(turn_praise(session), "Right.");
}

void call_confirm(struct practice_session *session)
{
    const struct term *goal = session->call.goal;
    size_t due = clause_due(session);
    bool says_none = session->clause >= session->task->problem.clauses.count;
    if (session->asks == ASK_GO_ON) {
        call_go_on(session);
    } else if (session->asks != ASK_CLAUSE) {
        return;
    } else if (says_none && due == SIZE_MAX) {
        call_go_on(session);
        text_say(turn_praise(session), "Right: no clause is left for {1}.", goal);
    } else if (says_none) {
        text_say(turn_refuse(session, MISTAKE_GAVE_UP),
                 "A clause is left whose head unifies with {1}.", goal);
    } else if (session->clause == due) {
        accept_clause(session);
    } else {
        refuse_clause(session, session->clause);
    }
}

static void hint_clause(const struct practice_session *session, struct text *out, size_t level)
{
    const struct call_turn *call = &session->call;
    size_t due = clause_due(session), next = clause_from(session, call->goal, call->tried);
    if (level == 1) {
        text_words(out, "Go down the clauses%s, to the first whose head unifies with the goal.",
                   call->tried ? " that are not yet tried" : " from the top");
    } else if (level == 2 && next != SIZE_MAX) {
        text_words(out, "Start with clause %zu: ", next + 1);
        text_say(out, "compare {1} with {2}, argument by argument.", call->goal,
                 head_of(session, next));
    } else if (due == SIZE_MAX) {
        text_words(out, "No clause is left.");
    } else {
        text_words(out, "Take clause %zu.", due + 1);
    }
}

static void hint_unifier(const struct practice_session *session, struct text *out, size_t level)
{
    const struct term *unifier = value_due(session, "Unifier");
    size_t count = unifier ? term_arity(unifier) : 0;
    if (level == 1) {
        text_words(out, "Compare the two from the left. Where a variable meets a term, bind it, "
                        "and apply that binding everywhere.");
    } else if (!count) {
        text_words(out, level == 2 ? "Is there a variable that could make them equal, and must?"
                        : unifier  ? "They are the same already: type {}."
                                   : "They do not unify: type fail.");
    } else if (level == 2) {
        for (size_t i = 0; i < count; i++)
            text_say(out, i ? ", {1}" : "One unifier binds {1}", unifier->args[i]->args[0]);
        text_words(out, ".");
    } else {
        text_words(out, "Type ");
        text_say_system(out, unifier->args, count);
        text_words(out, ".");
    }
}

void call_hint(struct practice_session *session)
{
    struct practice *practice = &session->practice;
    practice->hints += practice->hint_level < PRACTICE_HINT_LEVELS;
    practice->hint_level += practice->hint_level < PRACTICE_HINT_LEVELS;
    (session->asks == ASK_CLAUSE ? hint_clause : hint_unifier)(session, &practice->message,
                                                               practice->hint_level);
}
