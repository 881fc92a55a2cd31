/* Primitives that count letters and compute with lengths. */
#include "theory/words/words.h"

static const struct term *number(struct engine *engine, size_t value)
{
    return term_integer(engine->terms, (long long)value);
}

static bool are_words(const struct term *const *args, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!words_is_word(args[i]))
            return false;
    return true;
}

static bool is_period(const struct term *term)
{
    return words_is_word(term) && term_arity(term) > 0;
}

static bool is_negative(const struct term *term)
{
    long long value;
    return term_as_integer(term, &value) && value < 0;
}

static bool is_short(const struct term *term)
{
    long long value;
    return term_as_integer(term, &value) && value <= WORDS_LONGEST_SPELLED;
}

static bool is_too_long(const struct term *term)
{
    long long value;
    return !term_as_integer(term, &value) || value > WORDS_LONGEST_PERIOD;
}

static bool have_equal_counts(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return are_words(args, 2) && words_letter_count(args[0]) == words_letter_count(args[1]);
}

static bool is_below_bound(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    long long length;
    size_t p = term_arity(args[1]), q = term_arity(args[2]);
    return term_as_integer(args[0], &length) && length < (long long)(p + q - words_gcd(p, q));
}

static const struct term *negated(struct engine *engine, const struct term *const *args)
{
    long long value;
    return term_as_integer(args[0], &value) ? term_integer(engine->terms, -value) : NULL;
}

static const struct term *balance(struct engine *engine, const struct term *const *args)
{
    long long offset;
    if (!are_words(args, 2) || !term_as_integer(args[2], &offset))
        return NULL;
    return term_integer(engine->terms, offset + (long long)words_letter_count(args[1]) -
                                           (long long)words_letter_count(args[0]));
}

static const struct term *range(struct engine *engine, size_t from, size_t to)
{
    term_vector numbers = {0};
    for (size_t k = from; k < to; k++)
        vector_push(&numbers, number(engine, k));
    return term_sequence_take(engine->terms, &numbers);
}

static const struct term *places(struct engine *engine, const struct term *const *args)
{
    return range(engine, 0, term_arity(args[0]));
}

static const struct term *overlaps(struct engine *engine, const struct term *const *args)
{
    size_t first = term_arity(args[0]), second = term_arity(args[1]);
    return range(engine, first > second ? first - second : 0, first);
}

static bool has_period(const struct term *word, size_t period)
{
    for (size_t i = period; i < term_arity(word); i++)
        if (word->args[i] != word->args[i - period])
            return false;
    return true;
}

/* The greatest j such that the word is a j-th power. */
static size_t exponent_of(const struct term *word)
{
    size_t length = term_arity(word), period = 1;
    while (length % period || !has_period(word, period))
        period++;
    return length / period;
}

static const struct term *common_exponent(struct engine *engine, const struct term *const *args)
{
    return is_period(args[0]) && is_period(args[1])
               ? number(engine, words_gcd(exponent_of(args[0]), exponent_of(args[1])))
               : NULL;
}

static const struct term *gcd_of(struct engine *engine, const struct term *const *args)
{
    return is_period(args[0]) && is_period(args[1])
               ? number(engine, words_gcd(term_arity(args[0]), term_arity(args[1])))
               : NULL;
}

static const struct term *lcm_of(struct engine *engine, const struct term *const *args)
{
    size_t p = term_arity(args[0]), q = term_arity(args[1]);
    return p && q ? number(engine, p / words_gcd(p, q) * q) : NULL;
}

static const struct term *last_place(struct engine *engine, const struct term *const *args)
{
    return is_period(args[0]) ? number(engine, words_residue((long long)term_arity(args[1]) - 1,
                                                             term_arity(args[0])))
                              : NULL;
}

static const struct term *residue(struct engine *engine, const struct term *const *args)
{
    long long offset, modulus;
    if (!term_as_integer(args[1], &offset) || !term_as_integer(args[2], &modulus) || modulus < 1)
        return NULL;
    return number(engine, words_residue((long long)term_arity(args[0]) - offset, (size_t)modulus));
}

static const struct term *remainder_of(struct engine *engine, const struct term *const *args)
{
    return residue(engine, (const struct term *[]){args[0], number(engine, 0), args[1]});
}

static const struct term *length_of(struct engine *engine, const struct term *const *args)
{
    return words_is_word(args[0]) ? number(engine, words_letter_count(args[0])) : NULL;
}

static const struct term *meeting(struct engine *engine, const struct term *const *args)
{
    size_t p = term_arity(args[0]), q = term_arity(args[2]);
    for (size_t k = 0; p && k < q; k++) {
        size_t length = term_arity(args[1]) % p + k * p;
        if (length % q == term_arity(args[3]) % q)
            return number(engine, length);
    }
    return NULL;
}

/* words_tidy collects the numbers of the sums that this leaves. */
static void replace(struct engine *engine, const struct term *const *args)
{
    engine_replace(engine, args[0], args[1], false);
}

static void give_up(struct engine *engine, const struct term *const *args)
{
    (void)args;
    words_give_up(engine, "a period", WORDS_LONGEST_PERIOD, "letters");
}

const struct primitive words_numbers[] = {
    {"negative", 1, .is = is_negative, .phrase = "{1} < 0", .denial = "{1} ≥ 0"},
    {"short", 1, .is = is_short, .is_machinery = true, .phrase = "{1} is short enough to spell out",
     .denial = "{1} is above 256, and stays a number"},
    {"too_long", 1, .is = is_too_long, .is_machinery = true, .phrase = "{1} is above 100,000",
     .denial = "{1} is at most 100,000"},
    {"equal_counts", 2, .test = have_equal_counts,
     .phrase = "{1} and {2} have equally many letters",
     .denial = "{1} and {2} differ in their numbers of letters"},
    {"below_bound", 3, .test = is_below_bound,
     .phrase = "{1} < length({2}) + length({3}) − their gcd",
     .denial = "{1} ≥ length({2}) + length({3}) − their gcd"},
    {"letters", 1, .compute = length_of, .phrase = "the number of letters in {1}"},
    {"negated", 1, .compute = negated, .phrase = "minus {1}"},
    {"balance", 3, .compute = balance, .phrase = "{3} + the letters of {2} − those of {1}"},
    {"places", 1, .compute = places, .phrase = "the lengths below that of {1}"},
    {"overlaps", 2, .compute = overlaps, .phrase = "the lengths at which {1} and {2} overlap"},
    {"common_exponent", 2, .compute = common_exponent,
     .phrase = "the greatest common exponent of {1} and {2}"},
    {"gcd", 2, .compute = gcd_of, .phrase = "gcd(length({1}), length({2}))"},
    {"lcm", 2, .compute = lcm_of, .phrase = "lcm(length({1}), length({2}))"},
    {"last_place", 2, .compute = last_place, .phrase = "(length({2}) − 1) mod length({1})"},
    {"remainder", 2, .compute = remainder_of, .phrase = "length({1}) mod {2}"},
    {"residue", 3, .compute = residue, .phrase = "(length({1}) − {2}) mod {3}"},
    {"meeting", 4, .compute = meeting,
     .phrase =
         "the least number that is length({2}) mod length({1}) and length({4}) mod length({3})"},
    {"replace", 2, .effect = replace, .phrase = "put {2} for {1} elsewhere"},
    {"give_up", 0, .effect = give_up, .phrase = "stop at the limit"},
    {0},
};
