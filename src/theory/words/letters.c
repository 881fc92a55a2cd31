/* Primitives that look at words, cut them, and bind their variables. */
#include "theory/words/words.h"

/* Pruning goes letter by letter up to here. */
enum { LONGEST_SHORT_STRETCH = 20 };

bool words_arguments(struct engine *engine, const struct term *const *args, size_t count,
                     const struct term **words)
{
    for (size_t i = 0; i < count; i++)
        if (!(words[i] = words_flatten(engine->terms, args[i])))
            return false;
    return true;
}

static bool is_plain(const struct term *term)
{
    return term_kind(term) == SYMBOL_WORD && term_arity(term) == 1 &&
           term_is_variable(term->args[0]);
}

static bool has_letter(const struct term *term)
{
    return words_is_word(term) && words_letter_count(term) > 0;
}

static bool both_have_letters(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return has_letter(args[0]) && has_letter(args[1]);
}

/* Of a word or an item. */
static const struct term *variable_in(const struct term *term)
{
    if (term_kind(term) == SYMBOL_WORD)
        return words_variable(term);
    return term_is_variable(term) ? term : words_is_list_variable(term) ? term->args[0] : NULL;
}

static bool have_same_variable(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return variable_in(args[0]) && variable_in(args[0]) == variable_in(args[1]);
}

static bool have_different_variables(struct engine *engine, const struct term *const *args)
{
    return variable_in(args[0]) && variable_in(args[1]) && !have_same_variable(engine, args);
}

static bool are_reverses(struct engine *engine, const struct term *const *args)
{
    return args[0] != args[1] && have_same_variable(engine, args);
}

static bool has_reversed(const struct term *word, const struct term *variable)
{
    return words_is_word(word) && words_variable(word) == variable &&
           word->args[words_variable_place(word)] != variable;
}

static bool is_reversed_in(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return has_reversed(args[1], args[0]) || has_reversed(args[2], args[0]);
}

static const struct term *forward(struct engine *engine, const struct term *const *args)
{
    const struct term *word = args[0];
    if (!has_reversed(word, args[1]))
        return word;
    term_vector items = {0};
    term_arguments(word, &items);
    vector_reserve(&items, 1);
    items.at[words_variable_place(word)] = args[1];
    word = term_make(engine->terms, word->symbol, items.at);
    vector_free(&items);
    return word;
}

static size_t common_letters(const struct term *a, const struct term *b, bool at_end)
{
    if (term_kind(a) != SYMBOL_WORD || term_kind(b) != SYMBOL_WORD)
        return 0;
    size_t count = 0;
    for (; count < term_arity(a) && count < term_arity(b); count++) {
        const struct term *letter = a->args[at_end ? term_arity(a) - 1 - count : count];
        if (letter != b->args[at_end ? term_arity(b) - 1 - count : count] ||
            !words_is_letter(letter))
            break;
    }
    return count;
}

static bool is_proper_prefix(struct engine *engine, const struct term *const *args)
{
    (void)engine;
    return words_is_word(args[0]) && words_is_word(args[1]) &&
           term_arity(args[0]) < term_arity(args[1]) &&
           common_letters(args[0], args[1], false) == term_arity(args[0]);
}

static bool read_alike(struct engine *engine, const struct term *const *args)
{
    const struct term *words[2];
    return words_arguments(engine, args, 2, words) && words[0] == words[1];
}

static const struct term *long_start(struct engine *engine, const struct term *const *args)
{
    size_t count = common_letters(args[0], args[1], false);
    return count > LONGEST_SHORT_STRETCH ? words_slice(engine->terms, args[0], 0, count) : NULL;
}

static const struct term *long_end(struct engine *engine, const struct term *const *args)
{
    size_t count = common_letters(args[0], args[1], true);
    return count > LONGEST_SHORT_STRETCH
               ? words_slice(engine->terms, args[0], term_arity(args[0]) - count, count)
               : NULL;
}

static const struct term *cut_off(struct engine *engine, const struct term *const *args,
                                  bool at_end)
{
    size_t count = term_arity(args[1]);
    if (!words_is_word(args[0]) || common_letters(args[0], args[1], at_end) != count)
        return NULL;
    return words_slice(engine->terms, args[0], at_end ? 0 : count, term_arity(args[0]) - count);
}

static const struct term *after(struct engine *engine, const struct term *const *args)
{
    return cut_off(engine, args, false);
}

static const struct term *before(struct engine *engine, const struct term *const *args)
{
    return cut_off(engine, args, true);
}

/* A word that is not empty, and a count that it is safe to build. */
static bool read_period(const struct term *const *args, size_t *count)
{
    long long number;
    if (!words_is_word(args[0]) || !term_arity(args[0]) || !term_as_integer(args[1], &number))
        return false;
    *count = (size_t)number;
    return number >= 0 && (*count <= WORDS_LONGEST_PERIOD || *count <= term_arity(args[0]));
}

static const struct term *prefix(struct engine *engine, const struct term *const *args)
{
    size_t count;
    return read_period(args, &count) ? words_cycle(engine->terms, args[0], 0, count) : NULL;
}

static const struct term *rotation(struct engine *engine, const struct term *const *args)
{
    size_t count;
    return read_period(args, &count)
               ? words_cycle(engine->terms, args[0], count, term_arity(args[0]))
               : NULL;
}

static const struct term *root(struct engine *engine, const struct term *const *args)
{
    size_t exponent;
    return read_period(args, &exponent) && exponent
               ? words_slice(engine->terms, args[0], 0, term_arity(args[0]) / exponent)
               : NULL;
}

static const struct term *bare(struct engine *engine, const struct term *const *args)
{
    if (!words_is_word(args[0]))
        return NULL;
    const struct term *variable = words_variable(args[0]);
    return term_builtin(engine->terms, SYMBOL_WORD, variable != NULL, &variable);
}

static bool are_bare(struct engine *engine, const struct term *const *args)
{
    return bare(engine, args) == args[0] && bare(engine, args + 1) == args[1];
}

/* U^R := w means U := w^R. */
static void bind_word(struct engine *engine, const struct term *const *args)
{
    struct terms *terms = engine->terms;
    const struct term *words[2];
    if (!words_arguments(engine, args, 2, words)) {
        words_give_up(engine, "a list", WORDS_LARGEST_TERM, "symbols");
        return;
    }
    const struct term *bound = term_arity(words[0]) == 1 ? words[0]->args[0] : words[0];
    const struct term *value = words[1];
    if (term_kind(bound) == SYMBOL_REVERSED) {
        bound = bound->args[0];
        value =
            term_builtin(terms, SYMBOL_WORD, 1,
                         (const struct term *[]){term_builtin(terms, SYMBOL_REVERSED, 1, &value)});
    }
    bool is_element = words_is_element_variable(bound);
    if (is_element ? term_arity(value) != 1 || !words_is_letter(value->args[0])
                   : !term_is_variable(bound)) {
        state_end(&engine->state, OUTCOME_STUCK);
        return;
    }
    engine_replace(engine, bound, is_element ? value->args[0] : value, true);
    engine_add(engine, table_part(engine->table, "bindings"),
               term_pair(terms, SYMBOL_EQUAL, bound, value));
}

static void spell(struct engine *engine, const struct term *const *args)
{
    long long count;
    if (!term_as_integer(args[1], &count) || count < 0 || count > WORDS_LONGEST_PERIOD) {
        words_give_up(engine, "a list of new variables", WORDS_LONGEST_PERIOD, "letters");
        return;
    }
    term_vector letters = {0};
    for (long long i = 0; i < count; i++) {
        const struct term *variable = engine_new_variable(engine);
        vector_push(&letters, term_builtin(engine->terms, SYMBOL_LETTER, 1, &variable));
    }
    const struct term *word = term_builtin(engine->terms, SYMBOL_WORD, letters.count, letters.at);
    vector_free(&letters);
    bind_word(engine, (const struct term *[]){args[0], word});
}

const struct primitive words_letters[] = {
    {"word", 1, .is = words_is_word, .is_sort = true, .phrase = "{1} is a word",
     .denial = "{1} is not yet a word"},
    {"letter", 1, .is = words_is_letter, .is_sort = true, .phrase = "{1} is a letter",
     .denial = "{1} is not a letter"},
    {"constant", 1, .is = words_is_constant, .phrase = "{1} is a constant",
     .denial = "{1} is not a constant"},
    {"element_variable", 1, .is = words_is_element_variable, .phrase = "{1} is an unknown letter",
     .denial = "{1} is not an unknown letter"},
    {"list_variable", 1, .is = words_is_list_variable, .is_sort = true,
     .phrase = "{1} is a list variable", .denial = "{1} is not a list variable"},
    {"plain", 1, .is = is_plain, .is_sort = true, .phrase = "{1} is a list variable without ᴿ",
     .denial = "{1} is not a list variable without ᴿ"},
    {"has_letter", 1, .is = has_letter, .phrase = "{1} has a letter",
     .denial = "{1} has no letter"},
    {"both_have_letters", 2, .test = both_have_letters, .phrase = "{1} and {2} have letters",
     .denial = "{1} or {2} has no letter"},
    {"different_variables", 2, .test = have_different_variables,
     .phrase = "{1} and {2} are different list variables",
     .denial = "{1} and {2} are not two different list variables"},
    {"same_variable", 2, .test = have_same_variable,
     .phrase = "{1} and {2} have the same list variable",
     .denial = "{1} and {2} share no list variable"},
    {"reverses", 2, .test = are_reverses, .phrase = "{2} is the reverse of {1}",
     .denial = "{2} is not the reverse of {1}"},
    {"reversed_in", 3, .test = is_reversed_in, .phrase = "{1} is reversed in {2} or {3}",
     .denial = "{1} is reversed in neither {2} nor {3}"},
    {"proper_prefix", 2, .test = is_proper_prefix, .is_sort = true,
     .phrase = "{1} is a proper prefix of {2}", .denial = "{1} is not a proper prefix of {2}"},
    {"alike", 2, .test = read_alike, .phrase = "{1} and {2} are written alike",
     .denial = "{1} and {2} differ as written"},
    {"both_bare", 2, .test = are_bare, .phrase = "{1} and {2} have no letter and no ᴿ",
     .denial = "{1} or {2} has a letter or ᴿ"},
    {"forward", 2, .compute = forward, .phrase = "{1} with {2} unreversed"},
    {"long_start", 2, .compute = long_start,
     .phrase = "the common start of {1} and {2}, of over 20 letters"},
    {"long_end", 2, .compute = long_end,
     .phrase = "the common end of {1} and {2}, of over 20 letters"},
    {"after", 2, .compute = after, .phrase = "{1} after {2}"},
    {"before", 2, .compute = before, .phrase = "{1} before {2}"},
    {"prefix", 2, .compute = prefix, .phrase = "the prefix of length {2} of {1}{1}…"},
    {"rotation", 2, .compute = rotation, .phrase = "{1} rotated by {2}"},
    {"root", 2, .compute = root, .phrase = "the word that, {2} times over, is {1}"},
    {"bare", 1, .compute = bare, .phrase = "{1} without letters and ᴿ"},
    {"bind", 2, .effect = bind_word, .needs_part = "bindings", .phrase = "{1} ↦ {2}"},
    {"spell", 2, .effect = spell, .needs_part = "bindings",
     .phrase = "{1} ↦ a word of {2} unknown letters"},
    {0},
};
