#include "support/support.h"

#include <string.h>

#include "support/readers.h"

static bool accepts(const char *reader, const char *text)
{
    return read_input(reader, text, strlen(text));
}

/* What the fuzzer finds belongs here too: read_input aborts, or a sanitizer does, on a fault. */
TEST(the_fuzzer_reaches_each_reader)
{
    static const char *const inputs[][3] = {
        {"problem", "X = a", "X = "},
        {"prolog", "p --> [0'a], {!}.", "p :- 'a"},
        {"table", "include finite\n---\nX = a", "include finit\n---\nX = a"},
        {"style", "variables p-t\n---\np = a", "variables p-\n---\np = a"},
        {"trace",
         "{\"format\": \"unistep-trace\", \"version\": 1, \"calculus\": \"finite\", \"problem\": "
         "\"X = a\"}",
         "{}"},
        {"answer", "{X/a}\n---\nX = a", "{X/\n---\nX = a"},
        {"working", "X = a\n---\nf(X) = f(a)", "X = (\n---\nf(X) = f(a)"},
        {"roster", "id\n../s1", "id\ns1\ns1"},
        {"assignment",
         "{\"format\": \"unistep-assignment\", \"version\": 1, \"students\": [{\"id\": \"s1\", "
         "\"problems\": [\"X = a\"]}]}",
         "{\"format\": \"unistep-assignment\", \"version\": 2}"},
        {"responses", "id,1\n7,\x1B[2J", "id,name\n7,"},
        {"submission", "s1.html\n<p>1. X = a&#", "s2.txt\n1. X = a"},
    };
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        assert_true(accepts(inputs[i][0], inputs[i][1]));
        assert_false(accepts(inputs[i][0], inputs[i][2]));
    }
}

TEST(an_answer_may_end_in_what_looks_like_a_label)
{
    assert_false(accepts("answer", "Y, Z\nc"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_fuzzer_reaches_each_reader),
        cmocka_unit_test(an_answer_may_end_in_what_looks_like_a_label),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
