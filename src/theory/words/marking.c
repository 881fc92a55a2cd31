/* For marking: sample solutions, for a word of unknown length has no generic point. */
#include "teach/marking/marking.h"
#include "base/random.h"
#include "term/walk.h"
#include "theory/words/words.h"

enum { LONGEST_SAMPLE_WORD = 12 };

/* Appends, for each list variable and each number variable of a form, the term for its length. The
 * form is set apart, and its variables get their sorts from those of the problem. */
static void list_lengths(const struct judge *judge, struct form form, term_vector *lengths)
{
    struct terms *terms = judge->terms;
    const struct problem *problem = &judge->task->problem;
    term_vector system = {0}, variables = {0};
    vector_append(&system, &problem->constraints);
    for (size_t i = 0; i < problem->variables.count; i++)
        vector_push(&system,
                    term_pair(terms, SYMBOL_EQUAL, problem->variables.at[i], form.values->args[i]));
    term_arguments(form.constraints, &system);
    struct sorts sorts = {judge->task->data, sorts_has_element_names(problem)};
    struct sort_fault fault;
    bool sorted = sorts_infer(&sorts, system.at, system.count, &fault);
    form_variables(terms, form, false, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        enum sort sort = sorted ? sorts_of_variable(&sorts, variables.at[i]) : SORT_LIST;
        if (sort != SORT_ELEMENT)
            vector_push(lengths,
                        sort == SORT_NUMBER
                            ? variables.at[i]
                            : term_make(terms, symbol_plain(terms, "length", 1), &variables.at[i]));
    }
    sorts_free(&sorts);
    vector_free(&system);
    vector_free(&variables);
}

static bool has_fixed_lengths(struct judge *judge, struct form solved)
{
    term_vector lengths = {0};
    list_lengths(judge, form_set_apart(judge->terms, solved), &lengths);
    bool fixed = !lengths.count;
    vector_free(&lengths);
    return fixed;
}

/* Gives the lists their lengths one by one, so that each can suit those before it. */
static bool fix_lengths(struct judge *judge, struct form *form, size_t first, struct random *random)
{
    struct terms *terms = judge->terms;
    term_vector lengths = {0};
    form_vector solved = {0};
    bool possible = true;
    for (size_t round = 0; possible; round++) {
        *form = form_set_apart(terms, *form);
        lengths.count = solved.count = 0;
        list_lengths(judge, *form, &lengths);
        if (!lengths.count)
            break;
        const struct term *open = lengths.at[random_below(random, lengths.count)];
        size_t length = round ? random_below(random, first + 1) : first;
        for (size_t tries = 0; !solved.count && tries < LONGEST_SAMPLE_WORD; tries++) {
            const struct term *equation =
                term_pair(terms, SYMBOL_EQUAL, open,
                          term_integer(terms, (long long)length + (long long)tries));
            judge_solve(judge, form_join(terms, *form, term_sequence(terms, 1, &equation)),
                        JUDGE_SAMPLES, &solved);
        }
        possible = solved.count && round < JUDGE_SAMPLES;
        if (possible)
            *form = solved.at[random_below(random, solved.count)];
    }
    vector_free(&lengths);
    vector_free(&solved);
    return possible;
}

/* Once the lengths are known, the letters are left, and they have a generic point. */
static void sample_words(struct judge *judge, struct form form, form_vector *points)
{
    if (has_fixed_lengths(judge, form))
        return;
    struct random random = {1};
    struct term_map seen = {0};
    for (size_t round = 0; round < JUDGE_SAMPLES / 2; round++) {
        struct form point = form;
        struct term_map thaw = {0};
        if (!fix_lengths(judge, &point, round / 5, &random))
            continue;
        point = form_normal(judge->task, judge_freeze(judge, point, &thaw));
        if (term_map_add(&seen, point.values))
            vector_push(points, point);
        term_map_free(&thaw);
    }
    term_map_free(&seen);
}

static bool is_length(const struct term *term)
{
    while (term_kind(term) == SYMBOL_PLUS || symbol_is(term->symbol, "s", 1))
        term = term->args[term_arity(term) == 2 && !term->args[0]->variables];
    return symbol_is(term->symbol, "length", 1);
}

const struct marking_hooks words_marking = {.positive = UINT64_MAX,
                                            .has_generic_point = has_fixed_lengths,
                                            .sample = sample_words,
                                            .is_solved_side = is_length};
