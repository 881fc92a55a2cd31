/* A student's turn, driven with no terminal. */
#include "support/support.h"

#include "app/practice_session.h"
#include "app/session.h"
#include "base/memory.h"
#include "base/random.h"
#include "view/demo.h"

enum { LINES_OF_A_DEMO = 3, CALLS_OF_A_DEMO = 12, LONGEST_DRAFT = 400 };

static const char lists[] =
    ":- calculus(prolog). app([], L, L). app([H|T], L, [H|R]) :- app(T, L, R)."
    " mem(X, [X|_]). mem(X, [_|T]) :- mem(X, T). ?- ";

static struct feedback feedback;
static struct practice_session turn;

static int close_all(void **state)
{
    (void)state;
    if (turn.task)
        practice_session_free(&turn);
    text_free(&feedback.message);
    turn = (struct practice_session){0};
    return 0;
}

static void begin(const char *first, const char *second)
{
    struct buffer text = {0};
    buffer_format(&text, "%s%s", first, second);
    close_all(NULL);
    practice_session_open(&turn, open_trace(NULL, text.bytes), &feedback);
    turn.owns_trace = true;
    buffer_free(&text);
}

static const char *said(void)
{
    return text_string(&turn.practice.message);
}

static void assert_said(const char *part)
{
    if (!strstr(said(), part))
        fail_with("`%s` lacks `%s`", said(), part);
}

static bool is_right(const char *text)
{
    struct diagnostic error;
    if (!practice_session_type(&turn, text, &error))
        fail_with("`%s` is not read: %s", text, error.message);
    return turn.praised;
}

static void assert_right(const char *text)
{
    if (!is_right(text))
        fail_with("`%s` is refused: %s %s", text, said(), text_string(&turn.withheld));
}

static void act(const char *name)
{
    user_action_find(practice_actions, name)->run(&turn);
}

/* From 1; 0 says that no clause is left. */
static bool pick(size_t clause)
{
    assert_int_equal(turn.asks, ASK_CLAUSE);
    turn.clause = clause ? clause - 1 : turn.task->problem.clauses.count;
    practice_session_confirm(&turn);
    return turn.praised;
}

static bool offers(const char *id)
{
    for (size_t i = 0; i < turn.rules.count; i++)
        if (strcmp(turn.rules.at[i]->id, id) == 0)
            return true;
    return false;
}

TEST(a_binding_left_unapplied_is_named_and_practised_next)
{
    struct diagnostic error;
    begin(":- style(textbook). ", "x = f(a), g(x, x) = g(y, z)");
    assert_false(is_right("x = f(a), g(f(a), x) = g(y, z)"));
    assert_string_equal(practice_session_result(&turn).mistakes[0], "not-applied");
    assert_right("x = f(a), f(a) = y, f(a) = z");
    assert_said("2 steps");
    assert_true(practice_session_answer(&turn, "{x/f(a), y/f(a), z/f(a)}", &error));
    assert_true(practice_session_result(&turn).finished);
    assert_int_equal(practice_session_result(&turn).slips, 1);
    struct trace *next = trace_new(practice_session_next_exercise(&turn, 1, &error));
    bool eliminates = false;
    while (trace_forward(next))
        eliminates |= strcmp(trace_cursor(next)->rule->id, "eliminate") == 0;
    assert_true(eliminates);
    assert_int_equal(trace_status(next), STATUS_SAT);
    assert_string_equal(trace_task(next)->terms->syntax->style, "textbook");
    trace_free(next);
}

TEST(a_typo_is_no_slip_and_a_wrong_line_does_not_get_the_right_one)
{
    struct diagnostic error;
    begin("f(X, b) = f(a, Y)", "");
    assert_false(practice_session_type(&turn, "X = a, b = g(Y", &error));
    assert_false(practice_session_type(&turn, "f(X, b) = f(a, Y)", &error));
    assert_int_equal(practice_session_result(&turn).slips, 0);
    assert_false(is_right("X = c, b = Y"));
    assert_null(strstr(said(), "X = a"));
    act("why");
    assert_said("X = a");
    assert_true(practice_session_answer(&turn, "fail", &error));
    assert_true(turn.refused && turn.made[MISTAKE_GAVE_UP]);
    assert_null(strstr(said(), "X"));
}

TEST(the_menu_goes_by_the_signs_of_the_problem_and_not_by_its_answer)
{
    begin(":- calculus(mixed). ", "{X} = {a}");
    assert_true(offers("s9") && offers("l5"));
    assert_false(offers("m7") || offers("c9"));
    begin("\"aX\" = \"Xa\"", "");
    assert_false(offers("R6") || offers("P2"));
    act("show-move");
    assert_true(offers("P2"));
    begin(":- calculus(inclusions). ", "X <= f(Y)");
    assert_false(offers("empty"));
    begin("X = a", ", Y = f(X)");
    assert_true(offers("occurs") && offers("clash"));
}

TEST(prolog_asks_for_each_clause_in_order_and_for_its_unifier)
{
    begin(lists, "app(X, Y, [1]).");
    assert_false(pick(2));
    assert_said("does unify");
    assert_false(pick(0));
    assert_true(pick(1));
    assert_false(is_right("X = [], Y = [1]"));
    assert_said("clause's too");
    assert_false(is_right("X = [], Y = L"));
    assert_false(is_right("fail"));
    assert_right("{X/[], Y/[1], L1/[1]}");
    practice_session_confirm(&turn);
    assert_false(pick(1));
    assert_said("tried");
    assert_true(pick(2));
    assert_false(is_right("X = [H|T], L = Y, H = 1, R = []"));
    assert_true(turn.made[MISTAKE_NOT_APPLIED]);
    assert_right("X = [1|T], Y = L, H = 1, R = []");
    assert_true(pick(1));
    act("show-move");
    practice_session_confirm(&turn);
    assert_false(pick(2));
    assert_said("the left is empty");
    assert_true(pick(0));
    assert_int_equal(turn.asks, ASK_NOTHING);
}

TEST(a_unifier_may_have_operators_and_leave_out_a_blank)
{
    begin(lists, "mem(Z, [a-1, 'B c']).");
    assert_true(pick(3));
    assert_false(is_right("Z = a-1, X = a-1, _1 = []"));
    assert_right("{Z ↦ a-1, X ↦ a-1}");
    begin(lists, "mem(Z, [a/2 = b, c]).");
    assert_true(pick(3));
    assert_right("Z = (a/2 = b), X = (a/2 = b), _1 = [c]");
    begin(lists, "mem(Z, [a, b]).");
    assert_true(pick(3));
    assert_right("θ = {Z/a, X₁/a, _1/[b]}");
}

TEST(backtracking_passes_by_a_call_that_is_cut)
{
    begin("p(a) :- !. p(b). q(a). q(c). ", "?- q(a), p(a).");
    assert_true(pick(3));
    assert_true(pick(1));
    practice_session_confirm(&turn);
    practice_session_confirm(&turn);
    assert_true(symbol_is(turn.call.goal->symbol, "q", 1));
    assert_true(pick(0));
    assert_int_equal(turn.asks, ASK_NOTHING);
}

/* What the last hint says to type is what the marking accepts. */
static void play_calls(void)
{
    for (size_t i = 0; i < CALLS_OF_A_DEMO && turn.asks != ASK_NOTHING; i++) {
        for (size_t k = 0; turn.asks != ASK_GO_ON && k < PRACTICE_HINT_LEVELS; k++)
            act("hint");
        const char *typed = strstr(said(), "ype ");
        if (turn.asks == ASK_GO_ON) {
            practice_session_confirm(&turn);
        } else if (turn.asks == ASK_CLAUSE) {
            assert_true(pick(strtoul(said() + strcspn(said(), "123456789"), NULL, 10)));
        } else {
            char *text = strndup(typed + 4, strlen(typed) - 5);
            assert_right(text);
            free(text);
        }
    }
}

/* The draft of a state, typed at the one before, is right. */
static void play_lines(void)
{
    for (size_t i = 0; i < LINES_OF_A_DEMO && turn.asks == ASK_RULE; i++) {
        struct buffer before = {0}, after = {0};
        assert_true(offers(trace_cursor(turn.practice.trace)->children->rule->id));
        practice_session_draft(&turn, &before);
        act("show-move");
        practice_session_draft(&turn, &after);
        bool fails = trace_cursor(turn.practice.trace)->outcome == OUTCOME_FAILURE;
        if (after.length < LONGEST_DRAFT &&
            strcmp(buffer_string(&before), buffer_string(&after)) != 0) {
            act("undo");
            assert_right(fails ? "fail" : after.length ? after.bytes : "{}");
        }
        buffer_free(&before);
        buffer_free(&after);
    }
}

TEST(the_demos_can_be_played_by_typing)
{
    demo_vector demos = {0};
    demos_list(&demos);
    for (size_t i = 0; i<demos.count; i += test_rounds(1)> 1 ? 1 : 4) {
        begin(demos.at[i].text, "");
        /* The states of a witness have equations on kernels, which no problem may have. */
        if (turn.picks_clauses)
            play_calls();
        else if (strcmp(turn.task->table->name, "clpset-witness") != 0)
            play_lines();
    }
    demos_free(&demos);
}

static void take_turn(struct session *session, const char *line)
{
    struct turn lent = session_begin_turn(session);
    practice_session_open(&turn, lent.trace, &feedback);
    assert_right(line);
    close_all(NULL);
    session_end_turn(session, lent);
}

TEST(the_stepper_goes_on_from_where_the_student_got_to)
{
    struct session session = {&feedback};
    session_open(&session, open_trace(NULL, "f(g(X), h(Y)) = f(g(a), h(b))"));
    session_go_to_step(&session, 3);
    session_go_to_step(&session, 1);
    take_turn(&session, "X = a, h(Y) = h(b)");
    assert_int_equal(session_cursor(&session)->number, 2);
    assert_int_equal(session_summary(&session).steps, 3);
    session_go_to_step(&session, 1);
    take_turn(&session, "g(X) = g(a), Y = b");
    assert_non_null(strstr(text_string(&session_scene(&session)->instance), "h(Y)"));
    session_go_to_step(&session, 3);
    assert_int_equal(session_summary(&session).answers, 1);
    session_free(&session);
}

static void act_at_random(struct random *random)
{
    static const char *const actions[] = {"hint", "why", "undo", "show-move", "show-move"};
    static const char *const lines[] = {"fail", "X = a", "{}", "X = (", "X = Y, Y = [a]"};
    struct diagnostic error;
    size_t choice = random_below(random, 16);
    if (choice < COUNT_OF(actions))
        act(actions[choice]);
    else if (choice == 5)
        practice_session_type(&turn, lines[random_below(random, COUNT_OF(lines))], &error);
    else if (choice < 9)
        practice_session_move_choice(&turn, choice == 6);
    else if (practice_session_confirm(&turn))
        practice_session_take(&turn, random_below(random, turn.practice.ways.count));
}

static char *last_state(struct trace *trace, const struct node *node)
{
    struct scene scene;
    struct text system = {0};
    trace_goto(trace, (struct node *)node);
    scene_build(&scene, trace, &(struct view_options){0});
    scene_system(&system, &scene, trace, &(struct view_options){0}, NULL);
    char *copy = strdup(text_string(&system));
    scene_free(&scene);
    text_free(&system);
    return copy;
}

static void take_random_turn(struct session *session, struct random *random)
{
    for (size_t i = random_below(random, 12); i > 0; i--)
        user_action_find(session_actions, i < 3 ? "back" : "next")->run(session);
    struct turn lent = session_begin_turn(session);
    practice_session_open(&turn, lent.trace, &feedback);
    turn.given = turn.practice.history.count;
    for (size_t i = 0; i < 20; i++)
        act_at_random(random);
    close_all(NULL);
    size_t steps = trace_step_count(lent.trace);
    char *reached = steps == lent.given ? last_state(session->trace, session_cursor(session))
                                        : last_state(lent.trace, trace_step(lent.trace, steps));
    session_end_turn(session, lent);
    tree_list_update(&session->tree);
    char *shown = last_state(session->trace, session_cursor(session));
    assert_string_equal(shown, reached);
    free(shown);
    free(reached);
}

TEST(after_any_turn_the_stepper_shows_the_last_state_reached)
{
    demo_vector demos = {0};
    struct random random = {16};
    demos_list(&demos);
    for (size_t i = 0; i < test_rounds(10); i++) {
        struct session session = {&feedback};
        session_open(&session, open_trace(NULL, demos.at[random_below(&random, demos.count)].text));
        take_random_turn(&session, &random);
        take_random_turn(&session, &random);
        session_free(&session);
    }
    demos_free(&demos);
}

#define TURN_TEST(name) cmocka_unit_test_teardown(name, close_all)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TURN_TEST(a_binding_left_unapplied_is_named_and_practised_next),
        TURN_TEST(a_typo_is_no_slip_and_a_wrong_line_does_not_get_the_right_one),
        TURN_TEST(the_menu_goes_by_the_signs_of_the_problem_and_not_by_its_answer),
        TURN_TEST(prolog_asks_for_each_clause_in_order_and_for_its_unifier),
        TURN_TEST(a_unifier_may_have_operators_and_leave_out_a_blank),
        TURN_TEST(backtracking_passes_by_a_call_that_is_cut),
        TURN_TEST(the_demos_can_be_played_by_typing),
        TURN_TEST(the_stepper_goes_on_from_where_the_student_got_to),
        TURN_TEST(after_any_turn_the_stepper_shows_the_last_state_reached),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
