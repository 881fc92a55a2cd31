#include "support/support.h"

#include <unistd.h>

#include "os/subprocess.h"

/* The context is a second channel, which counts the starts: the child shares nothing else. */
static bool stall_at_first(void *context, struct channel *channel)
{
    struct channel *starts = context;
    if (++starts->bytes[0] == 1)
        for (;;)
            pause();
    channel_transfer(channel, starts->bytes, 1);
    return true;
}

static bool crash(void *context, struct channel *channel)
{
    (void)channel;
    ((struct channel *)context)->bytes[0]++;
    abort();
}

TEST(a_child_that_waits_for_ever_is_started_again)
{
    struct channel *starts = channel_new(1), *channel = channel_new(1);
    char passed = 0;
    assert_true(subprocess_run(stall_at_first, starts, channel, 60));
    channel_transfer(channel, &passed, 1);
    assert_true(passed >= 2);
    channel_free(starts);
    channel_free(channel);
}

TEST(a_child_that_crashes_is_a_failure_and_no_more)
{
    struct channel *starts = channel_new(1), *channel = channel_new(1);
    assert_false(subprocess_run(crash, starts, channel, 60));
    assert_int_equal(starts->bytes[0], 1);
    channel_free(starts);
    channel_free(channel);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_child_that_waits_for_ever_is_started_again),
        cmocka_unit_test(a_child_that_crashes_is_a_failure_and_no_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
