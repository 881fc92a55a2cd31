/* What every cmocka test uses. Include it first: cmocka.h does not compile alone. */
#ifndef SUPPORT_SUPPORT_H
#define SUPPORT_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "engine/log.h"
#include "theory/library.h"

/* A test whose name states its claim: TEST(occurs_check_sees_through_bindings) { ... } */
#define TEST(name) static void name(void **cmocka_state __attribute__((unused)))

/* Fails the test, and unlike cmocka's fail_msg is known not to return. */
_Noreturn void fail_with(const char *format, ...) PRINTF_LIKE(1);

/* How many random problems to try: `usual`, times the environment's ROUNDS if that is set. */
size_t test_rounds(size_t usual);

/* A NULL calculus is chosen from the problem. Bad input fails the test. */
struct task *open_task(const char *calculus, const char *problem);
struct task *open_task_with(const struct task_options *options, const char *problem);
struct task *open_task_by_table(const char *table, const char *problem);
struct trace *open_trace(const char *calculus, const char *problem);
/* Goes down the first branches from the cursor to a leaf or a limit. */
void trace_follow_first(struct trace *trace);
/* Adds constraints at the cursor, and goes down the first branch. False on bad input. */
bool assume_and_follow(struct trace *trace, const char *text, struct diagnostic *error);

typedef VECTOR(struct answer) answer_vector;

/* For take_answer. The first appends a copy to an answer_vector. */
bool answers_keep(void *answers, const struct answer *answer);
bool answers_ignore(void *context, const struct answer *answer);
void answers_free(answer_vector *answers);

/* As "X = a, Y != b ; X = b", with "{}" for the empty answer. The caller frees it. */
char *answers_text(struct task *task);
/* The constraints of the state, with " | " between parts. The caller frees it. */
char *state_text(const struct engine *engine);

void assert_status(const char *calculus, const char *problem, enum status status);
void assert_answers(const char *calculus, const char *problem, const char *answers);
/* The rules of the whole search, depth first, as "decompose s9:ii clash". */
void assert_steps(const char *calculus, const char *problem, const char *steps);
/* `place` is "LINE:COLUMN", and `message` a part of the message. */
void assert_bad_input(const char *calculus, const char *problem, const char *place,
                      const char *message);

/* The log of what is explored reads back whole. */
void assert_log_verifies(struct trace *trace);
/* Over the first `max_steps` steps: the log verifies, stepping back restores each state, and a
 * whole trace has the verdict, steps and answers of the untraced table. */
void assert_trace_holds(const char *calculus, const char *problem, size_t max_steps);

#endif
