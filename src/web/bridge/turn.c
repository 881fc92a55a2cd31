/* "Your turn" from the step at the cursor, and the marking of an answer or a working. */
#include "view/describe.h"
#include "web/bridge/bridge.h"

enum { MARKING_STEPS = 200000 };

void bridge_end_turn(struct bridge *bridge)
{
    if (!bridge->turn_trace)
        return;
    practice_session_free(&bridge->turn);
    trace_free_keeping_task(bridge->turn_trace);
    bridge->turn_trace = NULL;
}

static void begin(struct bridge *bridge)
{
    bridge_end_turn(bridge);
    bridge->turn_trace = session_begin_turn(&bridge->session).trace;
    practice_session_open(&bridge->turn, bridge->turn_trace, &bridge->feedback);
    bridge->turn.given = bridge->turn.practice.history.count;
    bridge->offers_ways = false;
}

/* For each row of the scene, its place among those that can be picked, or -1. */
static void add_picks(struct buffer *out, const struct practice_session *turn)
{
    size_t next = 0;
    data_open(out, "picks", '[');
    for (size_t i = 0; i < turn->scene.rows.count; i++) {
        const struct row *row = &turn->scene.rows.at[i];
        bool is_next = next < turn->items.count && row->item == turn->items.at[next] &&
                       row->kind != ROW_REMOVED;
        data_number(out, NULL, is_next ? (double)next++ : -1);
    }
    data_close(out, ']');
    data_number(out, "item", (double)turn->item);
}

static void add_rules(struct buffer *out, const struct practice_session *turn)
{
    struct text words = view_text(&turn->display), conditions = words;
    data_open(out, "rules", '[');
    for (size_t i = 0; i < turn->rules.count; i++) {
        const struct table *table = turn->task->table;
        data_open(out, NULL, '{');
        text_add_string(&words, FACE_RULE, rule_title(turn->rules.at[i]));
        data_take_text(out, "name", &words);
        for (size_t k = 0; k < table->rules.count; k++) {
            if (strcmp(table->rules.at[k]->id, turn->rules.at[i]->id) != 0)
                continue;
            describe_rule(text_new_line(&words), table->rules.at[k], NULL, false);
            describe_conditions(&conditions, table->rules.at[k], false);
            text_add(&words, FACE_DIM, conditions.bytes.length ? "   if " : "");
            text_append(&words, FACE_DIM, &conditions);
            text_free(&conditions);
        }
        data_take_text(out, "text", &words);
        data_close(out, '}');
    }
    data_close(out, ']');
}

static void add_ways(struct buffer *out, struct practice_session *turn)
{
    struct practice *practice = &turn->practice;
    struct text words = view_text(&turn->display);
    data_open(out, "ways", '[');
    for (size_t i = 0; i < practice->ways.count; i++) {
        const struct move *branch = &practice->ways.at[i].branch;
        data_open(out, NULL, '{');
        practice_describe_way(practice, i, &words);
        data_take_text(out, "name", &words);
        describe_sentence(&words, practice->trace, &turn->display, branch,
                          branch->alternative->say ? branch->alternative->say
                                                   : sentence_template(practice->trace, branch));
        data_take_text(out, "text", &words);
        data_close(out, '}');
    }
    data_close(out, ']');
}

static void add_actions(struct buffer *out, const struct practice_session *turn)
{
    data_open(out, "actions", '[');
    for (const struct user_action *action = practice_actions; action->name; action++)
        if (!action->offered || action->offered(turn))
            data_string(out, NULL, action->name);
    data_close(out, ']');
}

static void show(struct bridge *bridge)
{
    static const char *const questions[] = {
        [ASK_RULE] = "rule",     [ASK_ALTERNATIVE] = "alternative",
        [ASK_CLAUSE] = "clause", [ASK_UNIFIER] = "unifier",
        [ASK_GO_ON] = "go-on",   [ASK_NOTHING] = "nothing"};
    struct practice_session *turn = &bridge->turn;
    struct buffer *out = &bridge->reply, draft = {0};
    struct text words = view_text(&turn->display);
    const struct node *node = turn->scene.node;
    screen_data_problem(out, &bridge->session);
    data_open(out, "scene", '{');
    screen_data_scene_members(out, &turn->scene);
    data_string(out, "stateTitle",
                turn->picks_clauses              ? "To prove"
                : bridge->session.only_equations ? "Equations"
                                                 : "Constraints");
    data_close(out, '}');
    data_flag(out, "isNews", node->parent && !node_has_explored_child(node) && !turn->answered);
    data_string(out, "asks", questions[turn->asks]);
    practice_session_question(turn, &words);
    data_take_text(out, "question", &words);
    data_text(out, "remark", &turn->practice.message);
    data_string(out, "tone", turn->refused ? "bad" : turn->praised ? "good" : NULL);
    data_text(out, "message", &bridge->feedback.message);
    if (practice_awaits_line(turn))
        practice_session_draft(turn, &draft);
    data_string(out, "draft", draft.bytes);
    data_number(out, "questions", (double)turn->questions);
    if (turn->asks == ASK_UNIFIER && turn->call.has_clause)
        data_number(out, "clause", (double)turn->clause);
    data_flag(out, "hasNext", !practice_session_wants_query(turn));
    add_picks(out, turn);
    add_rules(out, turn);
    if (bridge->offers_ways)
        add_ways(out, turn);
    add_actions(out, turn);
    buffer_free(&draft);
}

static size_t place_below(const struct bridge *bridge, const char *field, size_t count)
{
    size_t place = bridge_number(bridge, field);
    return place < count ? place : 0;
}

static bool play(struct bridge *bridge)
{
    struct practice_session *turn = &bridge->turn;
    const char *name = bridge_field(bridge, "action"), *line = bridge_field(bridge, "line"),
               *answer = bridge_field(bridge, "answer");
    const struct user_action *action = name ? user_action_find(practice_actions, name) : NULL;
    bool had_ways = bridge->offers_ways;
    bridge->offers_ways = false;
    if (line && practice_awaits_line(turn))
        return practice_session_type(turn, line, &bridge->error);
    if (answer && turn->asks != ASK_NOTHING)
        return practice_session_answer(turn, answer, &bridge->error);
    if (action) {
        action->run(turn);
    } else if (had_ways && bridge_field(bridge, "way")) {
        practice_session_take(turn, place_below(bridge, "way", turn->practice.ways.count));
    } else if (bridge_field(bridge, "rule")) {
        turn->item = place_below(bridge, "item", turn->items.count);
        turn->rule = place_below(bridge, "rule", turn->rules.count);
        bridge->offers_ways = practice_session_attempt(turn);
    } else if (bridge_field(bridge, "confirm") && turn->asks != ASK_RULE) {
        if (turn->asks == ASK_CLAUSE)
            turn->clause = place_below(bridge, "clause", turn->task->problem.clauses.count + 1);
        bridge->offers_ways = practice_session_confirm(turn);
    }
    return true;
}

bool bridge_turn(struct bridge *bridge)
{
    if (!bridge->turn_trace || bridge_field(bridge, "begin"))
        begin(bridge);
    if (!play(bridge))
        return false;
    struct practice_result result = practice_session_result(&bridge->turn);
    if (bridge->is_of_lesson && bridge->learner.lesson &&
        bridge->learner.question.reply == REPLY_STEPS)
        course_session_practised(&bridge->learner, result.finished, result.mistakes,
                                 result.mistake_count);
    show(bridge);
    return true;
}

bool bridge_exercise(struct bridge *bridge)
{
    if (!bridge->turn_trace)
        begin(bridge);
    struct task *task = practice_session_next_exercise(&bridge->turn, bridge_number(bridge, "seed"),
                                                       &bridge->error);
    if (!task)
        return false;
    data_string(&bridge->reply, "problem", task->source.text);
    data_string(&bridge->reply, "calculus", task->table->name);
    data_string(&bridge->reply, "style", task->problem.naming.syntax->style);
    task_free(task);
    return true;
}

static void add_mark(struct buffer *out, const struct mark *mark)
{
    data_string(out, "verdict", verdict_name(mark->verdict));
    data_text(out, "reason", &mark->reason);
    data_open(out, "remarks", '[');
    for (size_t i = 0; i < mark->remarks.count; i++)
        data_text(out, NULL, &mark->remarks.at[i]);
    data_close(out, ']');
    data_open(out, "lines", '[');
    for (size_t i = 0; i < mark->lines.count; i++) {
        data_open(out, NULL, '{');
        data_number(out, "number", (double)mark->lines.at[i].number);
        data_string(out, "verdict", verdict_name(mark->lines.at[i].verdict));
        data_text(out, "reason", &mark->lines.at[i].reason);
        data_close(out, '}');
    }
    data_close(out, ']');
}

/* On a task of its own, so that the session gets none of its notes. */
bool bridge_mark(struct bridge *bridge)
{
    const struct task *own = bridge->session.task;
    const char *text = bridge_field(bridge, "text");
    if (own->table->theory->is_sequential) {
        diagnose(&bridge->error, NULL, 0,
                 "`%s` runs goals in an order, so only its steps are marked", own->table->name);
        return diagnose_hint(&bridge->error, "\"Your turn\" does that");
    }
    struct task *task = task_reopen(own, &own->options, &bridge->error);
    if (!task)
        return false;
    struct mark mark = {.is_brief = true, .reason.notation = NOTATION_UNICODE};
    struct source source;
    task->max_steps = MARKING_STEPS;
    source_from_string(&source, "<answer>", text ? text : "");
    bool good =
        tutor_mark(task, &source, (struct marking_options){.lenient = true}, &mark, &bridge->error);
    if (good)
        add_mark(&bridge->reply, &mark);
    mark_free(&mark);
    source_free(&source);
    task_free(task);
    return good;
}
