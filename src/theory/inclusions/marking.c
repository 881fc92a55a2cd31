/* Marking the one answer, which is a tree prefix for each variable. Prefixes are regular trees with
 * holes, so they can be compared and put into the problem directly. */
#include <string.h>

#include "teach/marking/marking.h"
#include "teach/marking/written.h"
#include "term/walk.h"
#include "theory/inclusions/inclusions.h"

/* The student's variables keep their names, and the solver's are renamed. A variable that has no
 * value is a hole. */
struct comparison {
    struct task *task;
    struct terms *terms;
    struct mark *mark;
    struct term_map values, renamed;
    binding_vector solution;
};

static const struct term *empty_set(struct terms *terms)
{
    return term_meta(terms, "empty");
}

/* Checks that all entries are bindings, and tells the empty set from a constant of that name. */
static bool prepare_claim(struct written *written, struct task *task, struct diagnostic *error)
{
    const struct term *named = term_constant(task->terms, "empty"), *nil = term_nil(task->terms);
    if (named->symbol->index < written->found.first_use.count)
        written->found.first_use.at[named->symbol->index] = 0;
    for (size_t i = 0; i < written->entries.count; i++) {
        struct entry *entry = &written->entries.at[i];
        if (term_kind(entry->term) != SYMBOL_EQUAL) {
            diagnose(error, written->source, entry->offset, "an answer of `%s` has only bindings",
                     task->table->name);
            return diagnose_hint(error, "give each variable its greatest set, as in X = f(a, _)");
        }
        const char *text = written->source->text + entry->offset, *word = strstr(text, "empty");
        bool quoted = word > text && word[-1] == '\'';
        bool is_side = entry->term->args[0] == named || entry->term->args[1] == named;
        if (!quoted && (is_side || !problem_uses(&task->problem, named->symbol, NULL)))
            entry->term = term_replace(task->terms, entry->term, named, empty_set(task->terms));
        if (!problem_uses(&task->problem, nil->symbol, NULL) && entry->term->args[1] == nil &&
            !strchr(text, '['))
            entry->term = term_replace(task->terms, entry->term, nil, empty_set(task->terms));
    }
    return true;
}

static const struct term *top_of(const struct comparison *comparison, const struct term *term)
{
    for (const struct term *value; (value = term_map_get(&comparison->values, term)) != NULL;)
        term = value;
    return term;
}

static bool is_hole(const struct term *top)
{
    return term_is_variable(top) || (term_kind(top) == SYMBOL_META && top->symbol->name[0] == '_');
}

static bool is_empty(const struct comparison *comparison, const struct term *term)
{
    const struct term *empty = empty_set(comparison->terms);
    term_vector waiting = {0};
    struct term_map seen = {0};
    vector_push(&waiting, term);
    while (waiting.count && term != empty) {
        term = top_of(comparison, vector_pop(&waiting));
        term = is_empty_set(term) ? empty : term;
        for (size_t i = term_map_add(&seen, term) ? term_arity(term) : 0; i-- > 0;)
            vector_push(&waiting, term->args[i]);
    }
    vector_free(&waiting);
    term_map_free(&seen);
    return term == empty;
}

/* Is the first set a subset of the second; or with `meets`, do they share a tree? */
static bool relates(const struct comparison *comparison, const struct term *left,
                    const struct term *right, bool meets)
{
    if (is_empty(comparison, left))
        return !meets;
    bool holds = !is_empty(comparison, right);
    term_vector waiting = {0};
    struct term_map seen = {0};
    vector_push(&waiting, left);
    vector_push(&waiting, right);
    while (holds && waiting.count) {
        right = top_of(comparison, vector_pop(&waiting));
        left = top_of(comparison, vector_pop(&waiting));
        if (is_hole(right) || (meets && is_hole(left)) ||
            !term_map_add(&seen, term_pair(comparison->terms, SYMBOL_MEETS, left, right)))
            continue;
        holds = left->symbol == right->symbol;
        for (size_t i = 0; holds && i < term_arity(left); i++) {
            vector_push(&waiting, left->args[i]);
            vector_push(&waiting, right->args[i]);
        }
    }
    vector_free(&waiting);
    term_map_free(&seen);
    return holds;
}

static bool satisfies(const struct comparison *comparison, const struct term *constraint)
{
    const struct term *const *sides = constraint->args;
    if (term_arity(constraint) == 1)
        return !is_empty(comparison, sides[0]);
    return relates(comparison, sides[0], sides[1], term_kind(constraint) == SYMBOL_MEETS) &&
           (term_kind(constraint) != SYMBOL_EQUAL ||
            relates(comparison, sides[1], sides[0], false));
}

static bool keep_solution(void *context, const struct answer *answer)
{
    struct comparison *comparison = context;
    for (size_t i = 0; i < answer->bindings.count; i++) {
        vector_push(&comparison->solution, answer->bindings.at[i]);
        term_map_put(&comparison->renamed, answer->bindings.at[i].variable,
                     form_stand_in(comparison->terms, i));
    }
    for (size_t i = 0; i < answer->bindings.count; i++)
        term_map_put(
            &comparison->values,
            term_map_get(&comparison->renamed, answer->bindings.at[i].variable),
            term_substitute(comparison->terms, answer->bindings.at[i].value, &comparison->renamed));
    return true;
}

static void say_solution(struct comparison *comparison)
{
    struct mark *mark = comparison->mark;
    mark->has_example = true;
    bindings_to_equations(comparison->terms, &comparison->solution, &mark->example);
    text_say_solution(&mark->reason, &mark->example);
    text_words(&mark->reason, ".");
}

/* Are the student's sets all within the solver's; or with `wider`, the other way round? */
static bool is_within(const struct comparison *comparison, bool wider)
{
    const term_vector *variables = &comparison->task->problem.variables;
    for (size_t i = 0; i < variables->count; i++) {
        const struct term *sets[] = {variables->at[i],
                                     term_map_get(&comparison->renamed, variables->at[i])};
        if (sets[1] && !relates(comparison, sets[wider], sets[!wider], false))
            return false;
    }
    return true;
}

/* The claim says nothing of a `_` in the problem, so a constraint with one refutes nothing. */
static const struct term *first_broken(const struct comparison *comparison, bool *undecided)
{
    const struct problem *problem = &comparison->task->problem;
    const struct term *named = claim_variables(comparison->task);
    for (size_t i = 0; i < problem->constraints.count; i++) {
        if (satisfies(comparison, problem->constraints.at[i]))
            continue;
        term_vector variables = {0};
        bool anonymous = false;
        term_variables(comparison->terms, &problem->constraints.at[i], 1, &variables);
        for (size_t k = 0; k < variables.count; k++)
            anonymous |= !term_contains(comparison->terms, named, variables.at[k]);
        vector_free(&variables);
        if (!anonymous)
            return problem->constraints.at[i];
        *undecided = true;
    }
    return NULL;
}

static enum verdict reject_bindings(struct comparison *comparison, const struct claim *claim)
{
    const struct table *table = comparison->task->table;
    struct text *reason = &comparison->mark->reason;
    if (claim->constraints.count) {
        text_say(reason, "{1} relates two variables that both have a set. Give each one set only.",
                 claim->constraints.at[0]);
        return VERDICT_UNKNOWN;
    }
    if (claim->is_cyclic && trees_are_finite(table)) {
        text_words(reason, "The bindings have a cycle, so some set has no finite tree.%s",
                   sets_may_be_empty(table) ? " If the empty set is meant, write `empty`." : "");
        return sets_may_be_empty(table) ? VERDICT_UNKNOWN : VERDICT_NOT_A_SOLUTION;
    }
    for (size_t i = 0; !sets_may_be_empty(table) && i < claim->bindings.count; i++)
        if (is_empty(comparison, claim->bindings.at[i].variable)) {
            text_say(reason, "{1} is empty, and in this calculus no set is.",
                     claim->bindings.at[i].variable);
            return VERDICT_NOT_A_SOLUTION;
        }
    return VERDICT_CORRECT;
}

static enum verdict compare(struct comparison *comparison, const struct claim *claim,
                            const struct solving *solving)
{
    struct text *reason = &comparison->mark->reason;
    bool may_be_empty = sets_may_be_empty(comparison->task->table), undecided = false;
    bindings_to_map(&claim->bindings, &comparison->values);
    enum verdict verdict = reject_bindings(comparison, claim);
    if (verdict != VERDICT_CORRECT)
        return verdict;
    const struct term *broken = first_broken(comparison, &undecided);
    if (broken || solving->status == STATUS_UNSAT) {
        text_say(reason, broken ? "With these sets, {1} is false." : "There is no solution.",
                 broken);
        return VERDICT_NOT_A_SOLUTION;
    }
    if (!solving->complete) {
        text_words(reason, "The solution could not be worked out within the limits.");
        return VERDICT_UNKNOWN;
    }
    bool within = is_within(comparison, false);
    if (within && is_within(comparison, true)) {
        text_words(reason, may_be_empty ? "The answer is the greatest of the solutions with the "
                                          "most empty variables."
                                        : "The answer is the greatest solution.");
        return VERDICT_CORRECT;
    }
    text_words(reason, within          ? "The answer is too small. A greater solution is "
                       : !may_be_empty ? "The answer has trees beyond the greatest solution, "
                       : undecided     ? "It could not be decided whether the answer is a "
                                         "solution. The solver's is "
                                       : "The answer is a solution, but where sets may be empty "
                                         "there need be no greatest one to compare it with. That "
                                         "with the most empty variables is ");
    say_solution(comparison);
    return within         ? VERDICT_NOT_MOST_GENERAL
           : may_be_empty ? VERDICT_UNKNOWN
                          : VERDICT_NOT_A_SOLUTION;
}

static enum verdict compare_unsolvable(struct comparison *comparison, const struct solving *solving)
{
    struct text *reason = &comparison->mark->reason;
    if (solving->status != STATUS_SAT) {
        text_words(reason, solving->complete ? "The problem has no solution."
                                             : "The closure did not come to its end.");
        return solving->complete ? VERDICT_CORRECT : VERDICT_UNKNOWN;
    }
    text_words(reason, solving->complete ? "The problem has the solution "
                                         : "The problem has a solution, too large to show.");
    if (solving->complete)
        say_solution(comparison);
    return VERDICT_SOLVABLE;
}

static void mark_claim(struct task *task, const struct claim *claim, struct mark *mark)
{
    struct comparison comparison = {.task = task, .terms = task->terms, .mark = mark};
    struct solving solving = {.task = task,
                              .raw = true,
                              .keep_terms = true,
                              .take_answer = keep_solution,
                              .context = &comparison};
    solve(&solving);
    mark->verdict = claim->unsolvable ? compare_unsolvable(&comparison, &solving)
                                      : compare(&comparison, claim, &solving);
    mark->answer = mark->verdict == VERDICT_NOT_A_SOLUTION;
    term_map_free(&comparison.values);
    term_map_free(&comparison.renamed);
    vector_free(&comparison.solution);
}

const struct marking_hooks inclusions_marking = {.prepare = prepare_claim, .mark_one = mark_claim};
