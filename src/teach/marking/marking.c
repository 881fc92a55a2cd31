/* Marking answers: each claim must lie within the problem's solutions, and each of the solver's
 * answers within the claims. */
#include "teach/marking/marking.h"

#include "term/walk.h"

enum {
    MOST_ANSWERS = 100000,
    /* A program may have ever larger answers without end. It gets these beyond those claimed. */
    MOST_PROGRAM_ANSWERS = 40,
    MOST_PARTS_SAID = 12,
    LONGEST_PART_SAID = 200,
};

struct marker {
    struct judge judge;
    struct task *task;
    struct mark *mark;
    struct form problem;
    form_vector answers, claims;
    bool complete; /* `answers` are all */
};

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[] = {"correct",    "not-a-solution", "not-most-general",
                                        "incomplete", "solvable",       "unfinished",
                                        "wrong-step", "unknown"};
    return names[verdict];
}

static const struct {
    const char *id, *phrase;
} mistakes[MISTAKES] = {
    [MISTAKE_MISSED_OCCURS_CHECK] = {"missed-occurs-check", "a missed occurs check"},
    [MISTAKE_MISSED_CLASH] = {"missed-clash", "a missed clash"},
    [MISTAKE_CONSTANT_BOUND] = {"constant-bound", "a constant bound like a variable"},
    [MISTAKE_NOT_APPLIED] = {"not-applied", "a binding not applied everywhere"},
    [MISTAKE_TOO_SPECIAL] = {"too-special", "a unifier that is too special"},
    [MISTAKE_MISSED_CASE] = {"missed-case", "a missed case"},
    [MISTAKE_GAVE_UP] = {"gave-up", "giving up on a solvable problem"},
};

const char *mistake_id(enum mistake mistake)
{
    return mistakes[mistake].id;
}

const char *mistake_phrase(enum mistake mistake)
{
    return mistakes[mistake].phrase;
}

const struct marking_hooks *marking_of(const struct table *table)
{
    static const struct marking_hooks plain = {0};
    const struct marking_hooks *own = table->theory->marking;
    if (own && !own->fits)
        return own;
    for (const struct theory *const *theory = library_theories(table->library); *theory; theory++)
        if ((*theory)->marking && (*theory)->marking->fits && (*theory)->marking->fits(table))
            return (*theory)->marking;
    return &plain;
}

void mark_free(struct mark *mark)
{
    text_free(&mark->reason);
    vector_free(&mark->example);
    texts_free(&mark->remarks);
    for (size_t i = 0; i < mark->lines.count; i++)
        text_free(&mark->lines.at[i].reason);
    vector_free(&mark->lines);
}

static struct text *conclude(struct marker *marker, enum verdict verdict)
{
    struct mark *mark = marker->mark;
    mark->verdict = verdict;
    mark->has_example = false;
    mark->example.count = mark->answer = 0;
    text_clear(&mark->reason);
    return &mark->reason;
}

static bool say_solved(void *reason, const struct answer *answer)
{
    text_add_answer(reason, FACE_PLAIN, AS_EQUATIONS, &answer->bindings, &answer->constraints,
                    MOST_PARTS_SAID, LONGEST_PART_SAID);
    return true;
}

/* Records are kept as flat constraints, and the solver's answer nests them again. */
static bool say_nested(struct marker *marker, const term_vector *system)
{
    struct solving solving = {.task = marker->task,
                              .constraints = system,
                              .variables = &marker->task->problem.variables,
                              .max_answers = 1,
                              .keep_terms = true,
                              .take_answer = say_solved,
                              .context = &marker->mark->reason};
    if (marker->judge.marking->generic_point && system->count && solving.variables->count)
        solve(&solving);
    return solving.answers > 0;
}

static void say_form(struct marker *marker, struct form form, term_vector *system)
{
    form_to_system(marker->task->terms, form, &marker->task->problem.variables, system);
    if (!say_nested(marker, system))
        text_say_solution(&marker->mark->reason, system);
}

static void say_answer(struct marker *marker, struct form form)
{
    term_vector system = {0};
    say_form(marker, form, &system);
    vector_free(&system);
}

static void say_example(struct marker *marker, struct form point)
{
    marker->mark->has_example = true;
    say_form(marker, point, &marker->mark->example);
}

static void say_claim(struct marker *marker, size_t claim)
{
    if (marker->claims.count == 1)
        text_words(&marker->mark->reason, "the answer");
    else
        text_words(&marker->mark->reason, "answer %zu", claim + 1);
}

static struct form alone(struct marker *marker, const struct term *constraint)
{
    return (struct form){marker->problem.values,
                         term_sequence(marker->task->terms, 1, &constraint)};
}

/* The first constraint that fails at the point on its own, or NULL. */
static const struct term *first_broken(struct marker *marker, struct form point)
{
    for (size_t i = 0; i < term_arity(marker->problem.constraints); i++) {
        const struct term *constraint = marker->problem.constraints->args[i];
        if (judge_holds(&marker->judge, alone(marker, constraint), point) == STATUS_UNSAT)
            return constraint;
    }
    return NULL;
}

static const struct term *applied(struct marker *marker, const struct term *constraint,
                                  struct form form)
{
    form = form_applied(marker->task->terms, alone(marker, constraint), form.values);
    return form_spelled(marker->task, form.constraints->args[0]);
}

static void say_broken(struct marker *marker, const struct term *broken, struct form point)
{
    struct text *reason = &marker->mark->reason;
    const struct term *instance = broken ? applied(marker, broken, point) : NULL;
    if (!broken)
        text_words(reason, ", which does not solve the problem.");
    else if (point.values->variables || instance == broken ||
             term_kind(instance) != term_kind(broken))
        text_say(reason, ", and there {1} is false.", broken);
    else
        text_say(reason, ", which turns {1} into {2}, and that is false.", broken, instance);
}

static bool is_substitution(const struct marker *marker, struct form form)
{
    return !term_arity(form.constraints) && !marker->judge.marking->generic_point;
}

/* The test that a student can make: apply the substitution, and compare the sides. */
static bool say_unequal(struct marker *marker, size_t claim, const struct term *broken)
{
    struct text *reason = &marker->mark->reason;
    if (!broken || term_kind(broken) != SYMBOL_EQUAL ||
        !is_substitution(marker, marker->claims.at[claim]))
        return false;
    const struct term *result = applied(marker, broken, marker->claims.at[claim]);
    if (term_kind(result) != SYMBOL_EQUAL)
        return false;
    text_words(reason, "With ");
    say_claim(marker, claim);
    text_say(reason, " applied, the sides are {1} and {2}. They are not equal.", result->args[0],
             result->args[1]);
    return true;
}

static void reject_claim(struct marker *marker, size_t claim, struct form point)
{
    struct text *reason = conclude(marker, VERDICT_NOT_A_SOLUTION);
    const struct term *broken = first_broken(marker, point);
    marker->mark->answer = claim + 1;
    if (!say_unequal(marker, claim, broken)) {
        text_words(reason, "An instance of ");
        say_claim(marker, claim);
        text_words(reason, " is ");
        say_example(marker, point);
        say_broken(marker, broken, point);
    } else if (point.values == marker->claims.at[claim].values) {
        marker->mark->has_example = true;
        form_to_system(marker->task->terms, point, &marker->task->problem.variables,
                       &marker->mark->example);
    } else if (!marker->mark->is_brief) {
        text_words(reason, " A counterexample is ");
        say_example(marker, point);
        text_words(reason, ".");
    }
}

static void reject_empty_claim(struct marker *marker, size_t claim, const struct claim *written)
{
    text_words(conclude(marker, VERDICT_NOT_A_SOLUTION), "No values satisfy ");
    marker->mark->answer = claim + 1;
    say_claim(marker, claim);
    text_words(&marker->mark->reason,
               written->is_cyclic && !written->constraints.count
                   ? " itself: its bindings have a cycle, which fails the occurs check of `%s`."
                   : " itself: in `%s` it is contradictory.",
               marker->task->table->name);
}

static void say_limit(struct marker *marker)
{
    struct text *reason = &marker->mark->reason;
    if (marker->judge.at_limit)
        text_words(reason, " A run stopped at its limit; --max-steps changes it.");
    else
        text_words(reason, " No counterexample was found, but `%s` has no exact test for this.",
                   marker->task->table->name);
}

/* The problem is the shorter description of its solutions, but its answers are the plainer one.
 * A program can only be run on a point. */
static enum coverage solves_problem(struct marker *marker, struct form solved, struct form *point)
{
    if (form_is_subsumed(marker->task->terms, solved, &marker->answers))
        return COVERED;
    const form_vector problem = {&marker->problem, 1, 1};
    bool is_program = marker->task->problem.is_program;
    enum coverage coverage = is_program || (marker->complete && !marker->answers.count)
                                 ? UNDECIDED
                                 : judge_cover(&marker->judge, solved, &problem, point);
    if (coverage != UNDECIDED)
        return coverage;
    coverage = judge_cover(&marker->judge, solved, &marker->answers, point);
    if (coverage != NOT_COVERED || marker->complete)
        return coverage;
    enum status status = judge_holds(&marker->judge, marker->problem, *point);
    return status == STATUS_UNSAT                              ? NOT_COVERED
           : status == STATUS_SAT && !solved.values->variables ? COVERED
                                                               : UNDECIDED;
}

static enum coverage check_claim(struct marker *marker, size_t claim, const struct claim *written)
{
    form_vector solved = {0};
    struct form form = marker->claims.at[claim], point;
    bool known = form_is_subsumed(marker->task->terms, form, &marker->answers);
    bool complete = judge_solve(&marker->judge, form, known ? 1 : MOST_ANSWERS, &solved);
    enum coverage coverage = complete || (known && solved.count) ? COVERED : UNDECIDED;
    if (complete && !solved.count) {
        coverage = NOT_COVERED;
        reject_empty_claim(marker, claim, written);
    }
    for (size_t i = 0; !known && coverage != NOT_COVERED && i < solved.count; i++) {
        enum coverage part = solves_problem(marker, solved.at[i], &point);
        coverage = part == COVERED ? coverage : part;
        if (part == NOT_COVERED)
            reject_claim(marker, claim, point);
    }
    vector_free(&solved);
    return coverage;
}

/* The solver's answer of which the one claim is a proper instance, or NULL. */
static const struct form *more_general_answer(struct marker *marker, struct form *point)
{
    form_vector solved = {0};
    const struct form *general = NULL;
    if (marker->claims.count == 1)
        judge_solve(&marker->judge, marker->claims.at[0], MOST_ANSWERS, &solved);
    for (size_t i = 0; solved.count && !general && i < marker->answers.count; i++) {
        const form_vector one = {&marker->answers.at[i], 1, 1};
        struct form outside;
        bool within = true;
        for (size_t k = 0; within && marker->answers.count > 1 && k < solved.count; k++)
            within = judge_cover(&marker->judge, solved.at[k], &one, &outside) == COVERED;
        if (within &&
            judge_cover(&marker->judge, *one.at, &marker->claims, &outside) == NOT_COVERED) {
            general = one.at;
            *point = outside;
        }
    }
    vector_free(&solved);
    return general;
}

static void report_missed(struct marker *marker, struct form answer, struct form point, bool sound)
{
    const struct form *general = sound ? more_general_answer(marker, &point) : NULL;
    struct text *reason = conclude(marker, general ? VERDICT_NOT_MOST_GENERAL : VERDICT_INCOMPLETE);
    text_words(reason, general ? "The answer solves the problem, but it is too special: it misses "
                                 "the solution "
                       : marker->claims.count == 1 ? "The answer misses the solution "
                                                   : "No answer covers the solution ");
    say_example(marker, point);
    answer = general ? *general : answer;
    if (answer.values != point.values || answer.constraints != point.constraints) {
        text_words(reason, general ? ". More general is " : ". It is an instance of ");
        say_answer(marker, answer);
    }
    text_words(reason, ".");
}

static void report_correct(struct marker *marker)
{
    bool is_unifier = !marker->task->problem.is_program;
    for (size_t i = 0; i < marker->claims.count; i++)
        is_unifier &= !term_arity(marker->claims.at[i].constraints);
    text_words(conclude(marker, VERDICT_CORRECT),
               marker->claims.count == 1 ? is_unifier
                                               ? "The answer is a most general unifier."
                                               : "The answer describes exactly the solutions."
               : is_unifier              ? "The answers are a complete set of unifiers."
                                         : "The answers together describe exactly the solutions.");
}

static void report_undecided(struct marker *marker, size_t doubted_claim,
                             const struct form *doubted)
{
    struct text *reason = conclude(marker, VERDICT_UNKNOWN);
    if (doubted_claim < marker->claims.count) {
        text_words(reason, "It could not be decided whether every instance of ");
        say_claim(marker, doubted_claim);
        text_words(reason, " solves the problem.");
        say_limit(marker);
    } else if (doubted) {
        text_words(reason, "All that is claimed solves the problem. It could not be decided "
                           "whether it covers all of ");
        say_answer(marker, *doubted);
        text_words(reason, ".");
        say_limit(marker);
    } else {
        text_words(reason, "All that is claimed solves the problem. The search for solutions did "
                           "not come to its end, so there may be others.");
    }
}

static void mark_forms(struct marker *marker, const claim_vector *claims)
{
    size_t doubted_claim = SIZE_MAX;
    const struct form *doubted_answer = NULL;
    for (size_t i = 0; i < claims->count; i++) {
        enum coverage coverage = check_claim(marker, i, &claims->at[i]);
        if (coverage == NOT_COVERED)
            return;
        doubted_claim = coverage == UNDECIDED && i < doubted_claim ? i : doubted_claim;
    }
    for (size_t i = 0; i < marker->answers.count; i++) {
        struct form point, *answer = &marker->answers.at[i];
        enum coverage coverage = judge_cover(&marker->judge, *answer, &marker->claims, &point);
        if (coverage == NOT_COVERED) {
            report_missed(marker, *answer, point, doubted_claim == SIZE_MAX);
            return;
        }
        doubted_answer = coverage == UNDECIDED && !doubted_answer ? answer : doubted_answer;
    }
    if (doubted_claim == SIZE_MAX && !doubted_answer && marker->complete)
        report_correct(marker);
    else
        report_undecided(marker, doubted_claim, doubted_answer);
}

static void mark_reading(struct marker *marker, const claim_vector *claims, bool at_once)
{
    marker->claims.count = 0;
    for (size_t i = 0; i < claims->count; i++)
        vector_push(&marker->claims, at_once ? claims->at[i].at_once : claims->at[i].form);
    mark_forms(marker, claims);
}

/* Of two readings the one that is right counts; if neither is, the triangular one. */
static void mark_claims(struct marker *marker, const claim_vector *claims)
{
    bool two_readings = false;
    for (size_t i = 0; i < claims->count; i++)
        two_readings |= claims->at[i].form.values != claims->at[i].at_once.values;
    if (two_readings)
        mark_reading(marker, claims, true);
    if (two_readings && marker->mark->verdict == VERDICT_CORRECT)
        return;
    mark_reading(marker, claims, false);
    if (two_readings && marker->mark->verdict != VERDICT_CORRECT)
        notes_add(&marker->task->problem.notes,
                  "A bound variable occurs in a term of the substitution, so it is read as a "
                  "system of equations (triangular form).");
}

static void mark_unsolvable(struct marker *marker)
{
    if (!marker->answers.count) {
        text_words(conclude(marker, marker->complete ? VERDICT_CORRECT : VERDICT_UNKNOWN),
                   marker->complete
                       ? "The problem has no solution."
                       : "The search found no solution, but it did not come to its end.");
        return;
    }
    form_vector points = {0};
    struct form first = marker->answers.at[0];
    bool is_plain = marker->mark->is_brief && is_substitution(marker, first) &&
                    first.values != marker->problem.values;
    if (!marker->judge.marking->generic_point && !is_plain)
        judge_sample(&marker->judge, marker->answers.at[0], &points);
    text_words(conclude(marker, VERDICT_SOLVABLE), "The problem has the solution ");
    say_example(marker, points.count ? points.at[0] : first);
    text_words(&marker->mark->reason, ".");
    vector_free(&points);
}

static void explain_constants(struct marker *marker)
{
    struct terms *terms = marker->task->terms;
    struct mark *mark = marker->mark;
    const struct term *example = term_sequence(terms, mark->example.count, mark->example.at);
    const term_vector *constants = &marker->judge.constants;
    if (!constants->count || !term_contains(terms, example, constants->at[0]))
        return;
    bool several = constants->count > 1 && term_contains(terms, example, constants->at[1]);
    text_say(
        &mark->reason,
        several
            ? " ({1}, {2}, ... are new constants: they stand for any terms that the problem does "
              "not mention.)"
            : " ({1} is a new constant: it stands for any term that the problem does not mention.)",
        constants->at[0], constants->at[several]);
}

void mark_answers(struct task *task, const claim_vector *claims, struct mark *mark)
{
    const struct marking_hooks *marking = marking_of(task->table);
    if (marking->mark_one) {
        marking->mark_one(task, claims->at, mark);
        return;
    }
    if (task->problem.subject && !task->problem.variables.count && claims->at[0].unsolvable)
        vector_push(&task->problem.variables, task->problem.subject);
    const term_vector *constraints = &task->problem.constraints;
    struct marker marker = {
        .task = task,
        .mark = mark,
        .problem = {claim_variables(task),
                    term_sequence(task->terms, constraints->count, constraints->at)}};
    judge_open(&marker.judge, task);
    size_t most = claims->at[0].unsolvable   ? 1
                  : task->problem.is_program ? MOST_PROGRAM_ANSWERS + 4 * claims->count
                                             : MOST_ANSWERS;
    marker.complete = judge_solve(&marker.judge, marker.problem, most, &marker.answers);
    if (claims->at[0].unsolvable)
        mark_unsolvable(&marker);
    else
        mark_claims(&marker, claims);
    explain_constants(&marker);
    judge_close(&marker.judge);
    vector_free(&marker.answers);
    vector_free(&marker.claims);
}
