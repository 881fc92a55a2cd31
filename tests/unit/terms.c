#include "support/support.h"

#include "base/random.h"

static const struct term *random_pair(struct terms *terms, struct random *random)
{
    size_t count = terms->by_id.count - 1;
    const struct term *args[] = {terms->by_id.at[1 + random_below(random, count)],
                                 terms->by_id.at[1 + random_below(random, count)]};
    const struct symbol *symbol = symbol_plain(terms, random_below(random, 2) ? "f" : "g", 2);
    const struct term *term = term_make(terms, symbol, args);
    assert_true(term->id <= count + 1);
    assert_ptr_equal(term_make(terms, symbol, args), term);
    assert_true(term->symbol == symbol && term->args[0] == args[0] && term->args[1] == args[1]);
    return term;
}

static void assert_each_term_is_found(struct terms *terms)
{
    for (size_t id = 1; id < terms->by_id.count; id++) {
        const struct term *term = terms->by_id.at[id];
        assert_int_equal(term->id, id);
        assert_ptr_equal(term_make(terms, term->symbol, term->args), term);
    }
}

TEST(equal_terms_are_one_pointer_however_the_store_grows_and_shrinks)
{
    struct terms *terms = terms_new();
    struct random random = {1};
    term_variable(terms, "X");
    for (size_t round = 0; round < 60; round++) {
        for (size_t i = 0; i < 50; i++)
            random_pair(terms, &random);
        struct terms_mark mark = terms_mark(terms);
        const struct symbol *passing = term_numbered(terms, round + 1)->symbol;
        for (size_t i = 0; i < 100 * round; i++)
            random_pair(terms, &random);
        assert_each_term_is_found(terms);
        terms_release(terms, mark);
        assert_int_equal(symbol_leaf(passing)->id, 0);
        assert_each_term_is_found(terms);
    }
    terms_free(terms);
}

TEST(a_symbol_is_its_kind_name_and_arity)
{
    struct terms *terms = terms_new();
    for (size_t pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < 20000; i++) {
            char name[24];
            int length = snprintf(name, sizeof name, "x%zu", i / 4);
            enum symbol_kind kind = i & 1 ? SYMBOL_PLAIN : SYMBOL_META;
            assert_int_equal(symbol_intern(terms, kind, name, (size_t)length, i & 2)->index, i);
        }
    terms_free(terms);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_terms_are_one_pointer_however_the_store_grows_and_shrinks),
        cmocka_unit_test(a_symbol_is_its_kind_name_and_arity),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
