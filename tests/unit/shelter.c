#include "support/support.h"

#include <unistd.h>

#include "export/layout/shelter.h"

/* The context is a second tape, which counts the starts: the copy shares nothing else. */
static bool stall_at_first(void *context, struct tape *tape)
{
    struct tape *starts = context;
    if (++starts->numbers[0] == 1)
        for (;;)
            pause();
    tape_pass(tape, &starts->numbers[0]);
    return true;
}

static bool crash(void *context, struct tape *tape)
{
    (void)tape;
    ((struct tape *)context)->numbers[0]++;
    abort();
}

TEST(a_copy_that_waits_for_ever_is_started_again)
{
    struct tape *starts = tape_new(1), *tape = tape_new(1);
    double passed = 0;
    assert_true(shelter_run(stall_at_first, starts, tape, 60));
    tape_pass(tape, &passed);
    assert_true(passed >= 2);
    tape_free(starts);
    tape_free(tape);
}

TEST(a_copy_that_crashes_is_a_failure_and_no_more)
{
    struct tape *starts = tape_new(1), *tape = tape_new(1);
    assert_false(shelter_run(crash, starts, tape, 60));
    assert_int_equal((int)starts->numbers[0], 1);
    tape_free(starts);
    tape_free(tape);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_copy_that_waits_for_ever_is_started_again),
        cmocka_unit_test(a_copy_that_crashes_is_a_failure_and_no_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
