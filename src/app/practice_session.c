#include "app/practice_session.h"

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
    moves_rules(session->practice.trace, &session->rules);
    session->rule = 0;
    for (size_t i = 0; i < session->rules.count; i++)
        session->rule = session->rules.at[i] == chosen ? i : session->rule;
}

/* The choice starts at the top, so that it gives nothing away. */
static void show_new_state(struct practice_session *session)
{
    scene_free(&session->scene);
    scene_build(&session->scene, session->practice.trace, &session->display);
    list_rules(session);
    session->items.count = session->item = 0;
    for (size_t i = 0; i < session->scene.rows.count; i++)
        if (is_live(session, &session->scene.rows.at[i]))
            vector_push(&session->items, session->scene.rows.at[i].item);
    session->picks_rule = session->items.count == 0;
    session->refused = false;
    session->updates++;
}

void practice_session_open(struct practice_session *session, struct trace *trace,
                           struct feedback *feedback)
{
    struct view_options display = {.notation = feedback->message.notation, .max_rows = MOST_ROWS};
    *session = (struct practice_session){feedback, display, trace_task(trace)};
    practice_open(&session->practice, trace);
    session->practice.message.notation = display.notation;
    show_new_state(session);
}

void practice_session_free(struct practice_session *session)
{
    practice_close(&session->practice);
    scene_free(&session->scene);
    vector_free(&session->items);
    vector_free(&session->rules);
}

struct practice_result practice_session_result(const struct practice_session *session)
{
    const struct practice *practice = &session->practice;
    return (struct practice_result){.finished = practice_phase(practice) == PRACTICE_FINISHED,
                                    .slips = practice->refusals,
                                    .hints = practice->hints};
}

bool practice_awaits_move(const void *subject)
{
    return practice_phase(&((const struct practice_session *)subject)->practice) == PRACTICE_MOVE;
}

void practice_session_move_choice(struct practice_session *session, bool up)
{
    size_t *place = session->picks_rule ? &session->rule : &session->item;
    size_t count = session->picks_rule ? session->rules.count : session->items.count;
    if (count && practice_awaits_move(session))
        *place = (*place + (up ? count - 1 : 1)) % count;
    if (session->refused)
        text_clear(&session->practice.message);
    session->refused = false;
}

void practice_session_take(struct practice_session *session, size_t way)
{
    if (practice_take(&session->practice, way))
        show_new_state(session);
}

/* True, and nothing is taken, if there are several. */
static bool take_only_way(struct practice_session *session)
{
    if (session->practice.ways.count > 1)
        return true;
    practice_session_take(session, 0);
    return false;
}

bool practice_session_attempt(struct practice_session *session)
{
    item_id item = session->items.count ? session->items.at[session->item] : 0;
    session->refused =
        !practice_attempt(&session->practice, item, session->rules.at[session->rule]->id);
    return !session->refused && take_only_way(session);
}

bool practice_session_confirm(struct practice_session *session)
{
    enum practice_phase phase = practice_phase(&session->practice);
    if (phase == PRACTICE_ALTERNATIVE)
        return take_only_way(session);
    if (phase == PRACTICE_MOVE && session->picks_rule)
        return practice_session_attempt(session);
    if (phase == PRACTICE_MOVE)
        session->picks_rule = true;
    else if (phase == PRACTICE_BRANCH_OVER && practice_backtrack(&session->practice))
        show_new_state(session);
    return false;
}

static void hint(void *subject)
{
    struct practice_session *session = subject;
    practice_hint(&session->practice);
    session->refused = false;
    session->updates++;
    for (size_t i = 0; i < session->items.count; i++)
        if (session->items.at[i] == session->practice.hinted)
            session->item = i;
}

static void show_move(void *subject)
{
    struct practice_session *session = subject;
    practice_show(&session->practice);
    show_new_state(session);
}

static void undo(void *subject)
{
    struct practice_session *session = subject;
    if (!practice_undo(&session->practice)) {
        feedback_say(session->feedback, "There is no move to take back.");
        return;
    }
    show_new_state(session);
    feedback_say(session->feedback, "The last move is taken back.");
}

const struct user_action practice_actions[] = {
    {"hint", hint, "a hint; each further one says more", "hint", practice_awaits_move},
    {"show-move", show_move, "have the move made for you"},
    {"undo", undo, "take back the last move", "undo"},
    {NULL},
};
