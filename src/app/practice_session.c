#include "app/practice_parts.h"

enum { MOST_ROWS = 5000 };

static bool is_live(const struct practice_session *session, const struct row *row)
{
    const struct state *state = trace_state(session->practice.trace);
    return row->item && row->kind != ROW_REMOVED && state_item(state, row->item)->live;
}

/* The chosen rule stays chosen, if it is still listed. */
static void list_rules(struct practice_session *session)
{
    const struct rule *chosen = session->rules.count ? session->rules.at[session->rule] : NULL;
    moves_menu(session->practice.trace, &session->rules);
    session->rule = 0;
    for (size_t i = 0; i < session->rules.count; i++)
        session->rule = session->rules.at[i] == chosen ? i : session->rule;
}

void turn_redraw(struct practice_session *session)
{
    scene_free(&session->scene);
    scene_build(&session->scene, session->practice.trace, &session->display);
    session->items.count = 0;
    for (size_t i = 0; i < session->scene.rows.count; i++)
        if (is_live(session, &session->scene.rows.at[i]))
            vector_push(&session->items, session->scene.rows.at[i].item);
}

static struct text *new_message(struct practice_session *session)
{
    session->refused = session->praised = false;
    session->updates++;
    text_clear(&session->withheld);
    text_clear(&session->practice.message);
    return &session->practice.message;
}

/* The choice starts at the top, so that it gives nothing away. */
void turn_arrive(struct practice_session *session)
{
    static const enum practice_question by_phase[] = {[PRACTICE_MOVE] = ASK_RULE,
                                                      [PRACTICE_ALTERNATIVE] = ASK_ALTERNATIVE,
                                                      [PRACTICE_BRANCH_OVER] = ASK_GO_ON,
                                                      [PRACTICE_FINISHED] = ASK_NOTHING};
    turn_redraw(session);
    if (!session->picks_clauses)
        list_rules(session);
    new_message(session);
    session->item = session->practice.hint_level = 0;
    session->picks_rule = session->items.count == 0;
    session->asks = session->answered        ? ASK_NOTHING
                    : session->picks_clauses ? call_arrive(session)
                                             : by_phase[practice_phase(&session->practice)];
    session->questions++;
}

struct text *turn_refuse(struct practice_session *session, enum mistake mistake)
{
    struct text *message = new_message(session);
    session->refused = session->made[mistake] = true;
    session->practice.refusals++;
    return message;
}

struct text *turn_praise(struct practice_session *session)
{
    struct text *message = new_message(session);
    session->praised = true;
    return message;
}

/* Where sides with different symbols may be equal, as words are, a failure has other causes. */
enum mistake turn_missed_failure(const struct table *table, const struct term *equation)
{
    if (!equation || term_kind(equation) != SYMBOL_EQUAL || table->has_defined_symbols)
        return MISTAKE_NONE;
    const struct term *left = equation->args[0], *right = equation->args[1];
    if (term_is_variable(left) || term_is_variable(right))
        return MISTAKE_MISSED_OCCURS_CHECK;
    return left->symbol != right->symbol ? MISTAKE_MISSED_CLASH : MISTAKE_NONE;
}

void practice_session_open(struct practice_session *session, struct trace *trace,
                           struct feedback *feedback)
{
    struct view_options display = {.notation = feedback->message.notation, .max_rows = MOST_ROWS};
    *session = (struct practice_session){feedback,
                                         display,
                                         trace_task(trace),
                                         .picks_clauses =
                                             table_is_set_to(trace_table(trace), "view", "sld") &&
                                             trace_table(trace)->theory->is_sequential,
                                         .withheld.notation = display.notation,
                                         .call.passed = SIZE_MAX};
    practice_open(&session->practice, trace);
    session->practice.message.notation = display.notation;
    turn_arrive(session);
}

void practice_session_replace(struct practice_session *session, struct task *task)
{
    practice_session_free(session);
    practice_session_open(session, trace_new(task), session->feedback);
    session->owns_trace = true;
}

void practice_session_free(struct practice_session *session)
{
    if (session->owns_trace)
        trace_free(session->practice.trace);
    practice_close(&session->practice);
    scene_free(&session->scene);
    text_free(&session->withheld);
    vector_free(&session->items);
    vector_free(&session->rules);
}

bool practice_awaits_move(const void *subject)
{
    return ((const struct practice_session *)subject)->asks == ASK_RULE;
}

bool practice_awaits_line(const void *subject)
{
    enum practice_question asks = ((const struct practice_session *)subject)->asks;
    return asks == ASK_RULE || asks == ASK_ALTERNATIVE || asks == ASK_UNIFIER;
}

void practice_session_question(const struct practice_session *session, struct text *out)
{
    if (session->asks == ASK_NOTHING)
        practice_session_summary(session, out);
    else if (session->picks_clauses)
        call_question(session, out);
    else if (session->asks == ASK_RULE)
        text_words(out, "What is the next step?");
    else if (session->asks == ASK_ALTERNATIVE)
        text_words(out, "Back at a choice. Which alternative is still open?");
    else
        text_words(out, "This branch is over, but another is still open.");
}

void practice_session_move_choice(struct practice_session *session, bool up)
{
    size_t *place = session->picks_rule ? &session->rule : &session->item;
    size_t count = session->picks_rule ? session->rules.count : session->items.count;
    if (session->asks == ASK_CLAUSE) {
        place = &session->clause;
        count = session->task->problem.clauses.count + 1;
    }
    if (count && (session->asks == ASK_RULE || session->asks == ASK_CLAUSE))
        *place = (*place + (up ? count - 1 : 1)) % count;
    if (session->refused || session->praised)
        new_message(session);
}

void practice_session_take(struct practice_session *session, size_t way)
{
    if (practice_take(&session->practice, way))
        turn_arrive(session);
}

/* True, and nothing is taken, if there are several. */
static bool take_only_way(struct practice_session *session)
{
    if (session->practice.ways.count > 1)
        return true;
    practice_session_take(session, 0);
    return false;
}

/* The mistake shows in what the constraint did call for. */
static void note_refusal(struct practice_session *session, const struct rule *tried, item_id item)
{
    struct trace *trace = session->practice.trace;
    const struct term *term = item ? state_term(trace_state(trace), item) : NULL;
    move_vector due = {0};
    moves_legal(trace, NULL, item, &due);
    session->missed = due.count ? due.at->rule : tried;
    if (due.count && due.at->rule->only_fails && !tried->only_fails)
        session->made[turn_missed_failure(tried->table, term)] = true;
    else if (term && term_kind(term) == SYMBOL_EQUAL && moves_binds(tried))
        session->made[MISTAKE_CONSTANT_BOUND] |=
            term_kind(term->args[0]) == SYMBOL_PLAIN && !term_arity(term->args[0]);
    vector_free(&due);
}

bool practice_session_attempt(struct practice_session *session)
{
    if (session->asks != ASK_RULE || !session->rules.count)
        return false;
    item_id item = session->items.count ? session->items.at[session->item] : 0;
    const struct rule *rule = session->rules.at[session->rule];
    new_message(session);
    session->refused = !practice_attempt(&session->practice, item, rule->id);
    if (session->refused)
        note_refusal(session, rule, item);
    return !session->refused && take_only_way(session);
}

bool practice_session_confirm(struct practice_session *session)
{
    if (session->asks == ASK_NOTHING)
        return false;
    if (session->picks_clauses) {
        call_confirm(session);
    } else if (session->asks == ASK_ALTERNATIVE) {
        practice_offer_all(&session->practice);
        return take_only_way(session);
    } else if (session->asks == ASK_GO_ON) {
        practice_backtrack(&session->practice);
        turn_arrive(session);
    } else if (session->picks_rule) {
        return practice_session_attempt(session);
    } else {
        session->picks_rule = true;
    }
    return false;
}

static bool has_hint(const void *subject)
{
    enum practice_question asks = ((const struct practice_session *)subject)->asks;
    return asks == ASK_RULE || asks == ASK_CLAUSE || asks == ASK_UNIFIER;
}

static void hint(void *subject)
{
    struct practice_session *session = subject;
    if (!has_hint(session)) {
        feedback_say(session->feedback, "There is nothing to work out here.");
        return;
    }
    new_message(session);
    if (session->picks_clauses)
        call_hint(session);
    else
        practice_hint(&session->practice);
    for (size_t i = 0; i < session->items.count; i++)
        if (session->items.at[i] == session->practice.hinted)
            session->item = i;
}

static bool has_withheld(const void *subject)
{
    return ((const struct practice_session *)subject)->withheld.bytes.length > 0;
}

static void say_why(void *subject)
{
    struct practice_session *session = subject;
    if (!has_withheld(session))
        return;
    text_clear(&session->practice.message);
    text_append(&session->practice.message, FACE_PLAIN, &session->withheld);
    text_clear(&session->withheld);
    session->practice.hints++;
    session->updates++;
}

static void show_move(void *subject)
{
    struct practice_session *session = subject;
    if (session->asks == ASK_NOTHING)
        return;
    if (session->picks_clauses) {
        session->practice.hints += has_hint(session);
        call_go_on(session);
    } else if (practice_show(&session->practice)) {
        turn_arrive(session);
    }
}

/* A typed answer, or a clause whose unifier is still to come, is no step of the trace. */
static void undo(void *subject)
{
    struct practice_session *session = subject;
    bool is_pending = session->answered || session->call.has_clause;
    if (!is_pending && session->practice.history.count <= session->given) {
        feedback_say(session->feedback, "There is no move to take back.");
        return;
    }
    if (!is_pending) {
        practice_undo(&session->practice);
        session->call.passed = SIZE_MAX;
    }
    session->answered = false;
    turn_arrive(session);
    feedback_say(session->feedback, "The last move is taken back.");
}

const struct user_action practice_actions[] = {
    {"hint", hint, "a hint; each further one says more", "hint", has_hint},
    {"why", say_why, "why what you typed is wrong, which may give the step away", "why",
     has_withheld},
    {"show-move", show_move, "have the move made for you"},
    {"undo", undo, "take back the last move", "undo"},
    {NULL},
};
