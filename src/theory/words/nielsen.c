/* Word equations with any number of list variables: their problems, answers and primitives. */
#include <string.h>

#include "teach/exercises/draft.h"
#include "term/walk.h"
#include "theory/words/notation.h"
#include "theory/words/words.h"

/* doc/words.md states these: how long the equations may grow. */
enum { GROWTH_FACTOR = 2, GROWTH_SLACK = 12 };

static bool is_word_equation(const struct term *term)
{
    return term_kind(term) == SYMBOL_EQUAL && words_is_word(term->args[0]) &&
           words_is_word(term->args[1]);
}

static size_t list_variables_in(const struct term *word)
{
    return term_arity(word) - words_letter_count(word);
}

bool nielsen_is_asked_for(struct terms *terms, const struct problem *problem)
{
    (void)terms;
    for (size_t i = 0; !problem->is_program && i < problem->constraints.count; i++) {
        const struct term *constraint = problem->constraints.at[i];
        for (size_t side = 0; term_kind(constraint) == SYMBOL_EQUAL && side < 2; side++)
            if (words_is_word(constraint->args[side]) &&
                list_variables_in(constraint->args[side]) > 1)
                return true;
    }
    return false;
}

static bool is_plain_word(const struct term *word)
{
    for (size_t i = 0; word && i < term_arity(word); i++)
        if (term_kind(word->args[i]) == SYMBOL_REVERSED)
            return false;
    return word && words_is_word(word);
}

static bool check_sides(struct task *task, struct problem *problem, struct diagnostic *error)
{
    for (size_t i = 0; i < problem->constraints.count; i++) {
        const struct term *constraint = problem->constraints.at[i];
        for (size_t side = 0; term_kind(constraint) == SYMBOL_EQUAL && side < 2; side++) {
            if (is_plain_word(words_flatten(task->terms, constraint->args[side])))
                continue;
            diagnose(
                error, problem->source, problem->offsets.at[i],
                "`nielsen` takes equations of letters and variables, with no reverse or length");
            return diagnose_hint(error,
                                 "`words` has those, where a word has one list variable at most");
        }
    }
    return true;
}

static const struct term *flatten_sides(struct engine *engine, const struct term *constraint)
{
    const struct term *words[3];
    if (term_arity(constraint) > 3)
        return constraint;
    if (words_arguments(engine, constraint->args, term_arity(constraint), words))
        return term_make(engine->terms, constraint->symbol, words);
    words_give_up(engine, "a word", WORDS_LARGEST_TERM, "symbols");
    return constraint;
}

/* A word with words in it, or an equation between such, as one word a side. */
static const struct term *join_words(struct terms *terms, const struct term *term)
{
    if (term_kind(term) == SYMBOL_EQUAL)
        return term_pair(terms, SYMBOL_EQUAL, join_words(terms, term->args[0]),
                         join_words(terms, term->args[1]));
    const struct term *word = term_kind(term) == SYMBOL_WORD ? words_flatten(terms, term) : NULL;
    return word ? word : term;
}

/* A variable is a letter everywhere if it is one anywhere, or is named u to z. */
static bool mark_letters(struct terms *terms, term_vector *constraints)
{
    term_vector parts = {0};
    struct term_map letters = {0};
    term_subterms(terms, constraints->at, constraints->count, &parts);
    for (size_t i = 0; i < parts.count; i++) {
        const struct term *part = parts.at[i];
        const struct term *variable = words_is_element_variable(part) ? part->args[0] : part;
        const char *name = variable->symbol->name;
        if (variable == part &&
            !(term_is_variable(part) && name_is_textbook_variable(name, strlen(name))))
            continue;
        const struct term *letter = term_builtin(terms, SYMBOL_LETTER, 1, &variable);
        term_map_put(&letters, variable, letter);
        term_map_put(&letters, letter, letter);
    }
    bool any = letters.count > 0;
    term_substitute_all(terms, constraints->at, constraints->count, &letters);
    term_map_free(&letters);
    vector_free(&parts);
    return any;
}

/* To compare answers, a list variable is frozen to a new constant. That stands for a word of any
 * length, which an element variable must not be taken to cover. */
static bool has_frozen_variable(struct engine *engine, const term_vector *constraints)
{
    term_vector parts = {0};
    bool found = false;
    if (engine->variables && engine->variables != &engine->task->problem.variables)
        term_subterms(engine->terms, constraints->at, constraints->count, &parts);
    for (size_t i = 0; i < parts.count; i++)
        found |= words_is_constant(parts.at[i]) &&
                 !problem_uses(&engine->task->problem, parts.at[i]->symbol, NULL);
    vector_free(&parts);
    return found;
}

static void translate(struct engine *engine, term_vector *constraints)
{
    for (size_t i = 0; i < constraints->count; i++)
        constraints->at[i] = flatten_sides(engine, constraints->at[i]);
    bool has_letters = mark_letters(engine->terms, constraints);
    for (size_t i = 0; i < constraints->count; i++)
        constraints->at[i] = flatten_sides(engine, constraints->at[i]);
    if (has_letters && has_frozen_variable(engine, constraints))
        state_end(&engine->state, OUTCOME_STUCK);
}

static void read_answer(struct engine *engine, struct answer *answer)
{
    EACH_CONSTRAINT (id, engine) {
        const struct term *constraint = state_term(&engine->state, id);
        const struct term *variable = words_bound_variable(engine, id);
        if (variable)
            vector_push(&answer->bindings, (struct binding){variable, constraint->args[1]});
        else
            vector_push(&answer->constraints, constraint);
    }
    answer_order_bindings(engine->terms, answer);
}

static size_t occurrences(const struct term *word, const struct term *item)
{
    size_t count = 0;
    for (size_t i = 0; i < term_arity(word); i++)
        count += word->args[i] == item;
    return count;
}

/* Does the first word have each variable of that sort at least as often as the second? */
static bool has_each_as_often(struct engine *engine, const struct term *const *args,
                              bool (*is_variable)(const struct term *item))
{
    struct term_map counts = {0};
    bool enough = words_is_word(args[0]) && words_is_word(args[1]);
    for (size_t i = 0; enough && i < term_arity(args[0]); i++)
        if (is_variable(args[0]->args[i]))
            term_map_entry(&counts, args[0]->args[i])->number++;
    for (size_t i = 0; enough && i < term_arity(args[1]); i++)
        enough = !is_variable(args[1]->args[i]) ||
                 term_map_entry(&counts, args[1]->args[i])->number-- > 0;
    engine->terms->work += term_arity(args[0]) + term_arity(args[1]);
    term_map_free(&counts);
    return enough;
}

static bool is_longer(struct engine *engine, const struct term *const *args)
{
    return has_each_as_often(engine, args, words_is_list_variable) &&
           words_letter_count(args[0]) > words_letter_count(args[1]);
}

static const struct term *surplus(struct engine *engine, const struct term *const *args)
{
    struct term_map counted = {0};
    const struct term *found = NULL;
    bool covers = has_each_as_often(engine, args, words_is_list_variable) &&
                  has_each_as_often(engine, args, words_is_element_variable);
    for (size_t i = 0; covers && !found && i < term_arity(args[0]); i++) {
        const struct term *item = args[0]->args[i];
        if (words_is_constant(item) && term_map_add(&counted, item) &&
            occurrences(args[0], item) > occurrences(args[1], item))
            found = item;
    }
    term_map_free(&counted);
    return found;
}

/* The first word has all that makes up the length of the second, and this variable besides. */
static const struct term *spare(struct engine *engine, const struct term *const *args)
{
    struct term_map counted = {0};
    const struct term *found = NULL;
    bool covers = has_each_as_often(engine, args, words_is_list_variable) &&
                  words_letter_count(args[0]) == words_letter_count(args[1]);
    for (size_t i = 0; covers && !found && i < term_arity(args[0]); i++) {
        const struct term *item = args[0]->args[i];
        if (words_is_list_variable(item) && term_map_add(&counted, item) &&
            occurrences(args[0], item) > occurrences(args[1], item))
            found = item;
    }
    term_map_free(&counted);
    return found;
}

/* Of the equations that are left. */
struct census {
    size_t letters, variables;
    const struct term *variable; /* one of them */
    bool has_several, has_known_side;
};

static struct census take_census(struct engine *engine)
{
    struct census census = {0};
    EACH_CONSTRAINT (id, engine) {
        const struct term *equation = state_term(&engine->state, id);
        if (engine_is_solved(engine, id) || !is_word_equation(equation))
            continue;
        for (size_t side = 0; side < 2; side++) {
            const struct term *word = equation->args[side];
            census.letters += words_letter_count(word);
            census.variables += list_variables_in(word);
            census.has_known_side |= !list_variables_in(word);
            for (size_t i = 0; i < term_arity(word); i++) {
                if (!words_is_list_variable(word->args[i]))
                    continue;
                census.has_several |= census.variable && census.variable != word->args[i];
                census.variable = word->args[i];
            }
        }
    }
    return census;
}

static bool is_alone(struct engine *engine, const struct term *const *args)
{
    struct census census = take_census(engine);
    return census.variable == args[0] && !census.has_several;
}

static bool is_quadratic(struct engine *engine, const struct term *const *args)
{
    (void)args;
    struct term_map counts = {0};
    bool at_most_twice = true;
    for (size_t i = 0; i < engine->state.givens.count; i++) {
        const struct term *given = flatten_sides(engine, engine->state.givens.at[i]);
        for (size_t side = 0; is_word_equation(given) && side < 2; side++) {
            const struct term *word = given->args[side];
            for (size_t k = 0; k < term_arity(word); k++)
                at_most_twice &= !words_is_list_variable(word->args[k]) ||
                                 ++term_map_entry(&counts, word->args[k])->number <= 2;
        }
    }
    term_map_free(&counts);
    return at_most_twice;
}

static const struct term *lead(struct engine *engine, const struct term *const *args)
{
    size_t place = words_is_word(args[0]) ? words_variable_place(args[0]) : 0;
    return place && place < term_arity(args[0]) ? words_slice(engine->terms, args[0], 0, place)
                                                : NULL;
}

static const struct term *numbers(struct engine *engine, size_t from, size_t count)
{
    term_vector items = {0};
    for (size_t i = 0; i < count; i++)
        vector_push(&items, term_integer(engine->terms, (long long)from + (long long)i));
    return term_sequence_take(engine->terms, &items);
}

static const struct term *short_lengths(struct engine *engine, const struct term *const *args)
{
    return numbers(engine, 0, take_census(engine).letters + term_arity(args[0]));
}

static const struct term *long_lengths(struct engine *engine, const struct term *const *args)
{
    return numbers(engine, take_census(engine).letters + term_arity(args[0]), term_arity(args[0]));
}

static void suppose(struct engine *engine, const struct term *const *args)
{
    struct term_map value = {0};
    term_map_put(&value, args[0], args[1]);
    EACH_CONSTRAINT (id, engine) {
        const struct term *old = state_term(&engine->state, id);
        if (!engine_is_solved(engine, id))
            state_rewrite(&engine->state, id,
                          flatten_sides(engine, term_substitute(engine->terms, old, &value)));
    }
    term_map_free(&value);
}

static size_t longest_state(struct engine *engine)
{
    size_t length = 0;
    for (size_t i = 0; i < engine->state.givens.count; i++) {
        const struct term *given = flatten_sides(engine, engine->state.givens.at[i]);
        length +=
            is_word_equation(given) ? term_arity(given->args[0]) + term_arity(given->args[1]) : 0;
    }
    return GROWTH_FACTOR * length + GROWTH_SLACK;
}

/* A side without variables shrinks at each split, so that search ends by itself. */
static bool is_overgrown(struct engine *engine, const struct term *const *args)
{
    (void)args;
    struct census census = take_census(engine);
    return !census.has_known_side && census.letters + census.variables > longest_state(engine);
}

static void stop_growing(struct engine *engine, const struct term *const *args)
{
    (void)args;
    words_give_up(engine, "the length of its equations", longest_state(engine), "symbols");
}

static size_t open_sides(const struct term *constraint, size_t enough)
{
    (void)enough;
    if (!is_word_equation(constraint))
        return SIZE_MAX;
    return (size_t)(list_variables_in(constraint->args[0]) > 0) +
           (list_variables_in(constraint->args[1]) > 0);
}

static const struct primitive primitives[] = {
    {"longer", 2, .test = is_longer, .phrase = "{1} is always longer than {2}",
     .denial = "{1} need not be longer than {2}"},
    {"surplus", 2, .compute = surplus,
     .phrase = "a letter that {1} always has more often than {2}"},
    {"spare", 2, .compute = spare, .phrase = "a variable by which {1} is longer than {2}"},
    {"alone", 1, .test = is_alone, .reads_state = true, .phrase = "{1} is the only variable",
     .denial = "{1} is not the only variable"},
    {"quadratic", 0, .test = is_quadratic, .reads_state = true,
     .phrase = "no variable of the problem occurs three times",
     .denial = "a variable of the problem occurs three times or more"},
    {"lead", 1, .compute = lead, .phrase = "the letters before the first variable of {1}"},
    {"short_lengths", 1, .compute = short_lengths, .reads_state = true,
     .phrase = "the lengths below length({1}) + the number of letters"},
    {"long_lengths", 1, .compute = long_lengths, .reads_state = true,
     .phrase = "one further length for each letter of {1}"},
    {"suppose", 2, .effect = suppose, .phrase = "{2} for {1} in the equations"},
    {"overgrown", 0, .test = is_overgrown, .reads_state = true, .is_machinery = true,
     .phrase = "the equations are too long", .denial = "the equations are not too long"},
    {"stop_growing", 0, .effect = stop_growing, .phrase = "stop at the limit"},
    {"open_sides", 0, .count = open_sides, .phrase = "sides with a variable"},
    {0},
};

/* clang-format off */
static const char *const productions[PRODUCTION_NAMES] = {
    ['w'] = "<c>;<c>;ab;ba",
    ['W'] = ("\"X<#>Y<#>\" = \"<w><w>\";\"X<#><c>Y<#>\" = \"<w><w><c>\";"
             "\"X<#><w>Y<#>\" = \"<w><w><w>\";\"X<#>X<#>\" = \"<w><w>\";\"X<#><w>\" = \"Y<#><w>\""),
    ['o'] = "<W>;\"<s>\" = \"<s>\"",
    ['s'] = "<i>;<i><i>;<i><i><i>",
    ['i'] = "<U>;<U>;<c>",
};
/* clang-format on */

static const struct draft_grammar grammars[] = {
    {productions, .rank = 9, .plain = 'W', .varied = 'o', .size = 7},
    {0},
};

const struct theory nielsen_theory = {
    .name = "nielsen",
    .base = "words",
    .primitives = {primitives},
    .drawings = nielsen_drawings,
    .grammars = grammars,
    .defined_symbols = "word",
    .notation = &word_notation,
    .allows = "`nielsen` has equations between words, such as \"XaY\" = \"YaX\"",
    .prepare = check_sides,
    .translate = translate,
    .tidy = flatten_sides,
    .normal_form = join_words,
    .gloss = words_gloss,
    .read_answer = read_answer,
};
