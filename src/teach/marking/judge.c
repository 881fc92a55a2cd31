#include "teach/marking/judge.h"

#include "teach/marking/marking.h"
#include "term/walk.h"

enum {
    /* All runs of one marking together get this many times the steps of one. */
    RUNS_WORTH_OF_STEPS = 10,
    MOST_MATCHERS = 24,
    MOST_CASES = 2000,
    DEEPEST_CASE = 24,
};

/* A part of the solved form that is still to be covered. */
struct open_case {
    struct form form;
    size_t depth;
};

/* One way in which another form holds at a case's generic point. */
struct fit {
    const struct term *link;   /* constraints that give the other form's variables their values */
    const struct term *doubts; /* its constraints that may fail away from that point */
};

struct covering {
    struct judge *judge;
    const form_vector *others;
    VECTOR(struct open_case) cases;
    bool undecided;
};

void judge_open(struct judge *judge, struct task *task)
{
    size_t steps = task->max_steps;
    *judge = (struct judge){.task = task,
                            .terms = task->terms,
                            .marking = marking_of(task->table),
                            .work_left = task_work_for(task, steps),
                            .steps_left = steps > SIZE_MAX / RUNS_WORTH_OF_STEPS
                                              ? SIZE_MAX
                                              : steps * RUNS_WORTH_OF_STEPS};
}

void judge_close(struct judge *judge)
{
    vector_free(&judge->constants);
}

bool judge_solve(struct judge *judge, struct form form, size_t most, form_vector *solved)
{
    if (!term_arity(form.constraints)) {
        vector_push(solved, form);
        return true;
    }
    size_t steps = judge->task->max_steps;
    struct solving solving = {.task = judge->task,
                              .max_steps = steps < judge->steps_left ? steps : judge->steps_left,
                              .max_work = judge->work_left,
                              .reason = OUTCOME_LIMIT};
    uint64_t before = judge->terms->work;
    if (judge->steps_left && judge->work_left)
        form_solve(&solving, form, most, solved);
    uint64_t work = judge->terms->work - before;
    judge->work_left -= work < judge->work_left ? work : judge->work_left;
    judge->steps_left -= solving.steps < judge->steps_left ? solving.steps : judge->steps_left;
    if (!judge->work_left && solving.reason == OUTCOME_LIMIT)
        notes_add(&judge->task->problem.notes,
                  "A run stopped at the limit of work; with --max-steps N, only steps count.");
    judge->at_limit |= solving.reason == OUTCOME_LIMIT;
    return solving.complete;
}

enum status judge_status(struct judge *judge, struct form form)
{
    form_vector solved = {0};
    form.values = term_sequence(judge->terms, 0, NULL);
    bool complete = judge_solve(judge, form, 1, &solved);
    enum status status = solved.count ? STATUS_SAT : complete ? STATUS_UNSAT : STATUS_UNKNOWN;
    vector_free(&solved);
    return status;
}

enum status judge_holds(struct judge *judge, struct form form, struct form point)
{
    point = form_set_apart(judge->terms, point);
    return judge_status(
        judge,
        form_join(judge->terms, point, form_applied(judge->terms, form, point.values).constraints));
}

const struct term *judge_new_constant(struct judge *judge, struct term_map *thaw,
                                      const struct term *variable)
{
    for (size_t number = judge->constants.count + 1; judge->constants.count <= thaw->count;
         number++) {
        char name[24];
        snprintf(name, sizeof name, "c%zu", number);
        size_t known = judge->terms->by_id.count;
        const struct term *constant = task_constant(judge->task, name);
        if (constant->id >= known)
            vector_push(&judge->constants, constant);
    }
    const struct term *constant = judge->constants.at[thaw->count];
    term_map_put(thaw, constant, variable);
    return constant;
}

struct form judge_freeze(struct judge *judge, struct form form, struct term_map *thaw)
{
    term_vector variables = {0};
    struct term_map frozen = {0};
    form.constraints = constraints_of_kinds(judge->terms, form.constraints, KIND_BIT(SYMBOL_EQUAL));
    form_variables(judge->terms, form, true, &variables);
    for (size_t i = 0; i < variables.count; i++)
        term_map_put(&frozen, variables.at[i], judge_new_constant(judge, thaw, variables.at[i]));
    form = form_substitute(judge->terms, form, &frozen);
    vector_free(&variables);
    term_map_free(&frozen);
    return form;
}

static bool has_generic_point(struct judge *judge, struct form solved)
{
    const struct marking_hooks *marking = judge->marking;
    return (!marking->has_generic_point || marking->has_generic_point(judge, solved)) &&
           !judge->task->problem.has_signature;
}

static struct form generic_point(struct judge *judge, struct form solved, struct term_map *thaw)
{
    const struct marking_hooks *marking = judge->marking;
    return (marking->generic_point ? marking->generic_point : judge_freeze)(judge, solved, thaw);
}

void judge_sample(struct judge *judge, struct form solved, form_vector *points)
{
    struct term_map thaw = {0};
    if (has_generic_point(judge, solved))
        vector_push(points, generic_point(judge, solved, &thaw));
    if (judge->marking->sample)
        judge->marking->sample(judge, solved, points);
    term_map_free(&thaw);
}

static const struct term *normal(const struct judge *judge, const struct term *term)
{
    return table_normal_form(judge->task->table, judge->terms, term);
}

static const struct term *not_stated(const struct judge *judge, const struct term *constraints,
                                     struct form form)
{
    struct term_map stated = {0};
    term_vector rest = {0};
    for (size_t i = 0; i < term_arity(form.constraints); i++)
        term_map_add(&stated, normal(judge, form.constraints->args[i]));
    for (size_t i = 0; i < term_arity(constraints); i++)
        if (term_map_add(&stated, normal(judge, constraints->args[i])))
            vector_push(&rest, constraints->args[i]);
    term_map_free(&stated);
    return term_sequence_take(judge->terms, &rest);
}

/* `solved` holds the other form's negative constraints as its values. A variable that the match
 * leaves open gets a constant of its own, which satisfies whatever remains. */
static struct fit fit_of(struct judge *judge, struct form form, struct form solved,
                         const struct term_map *thaw)
{
    struct term_map taken = {0};
    for (size_t i = 0; i < thaw->count; i++)
        term_map_add(&taken, judge->constants.at[i]);
    solved = form_substitute(judge->terms, generic_point(judge, solved, &taken), thaw);
    term_map_free(&taken);
    return (struct fit){solved.constraints, not_stated(judge, solved.values, form)};
}

/* Keeps the fit with the fewest doubts. False if the search for one was cut off without any. */
static bool try_fits(struct judge *judge, struct form form, struct form other, struct fit *best)
{
    struct terms *terms = judge->terms;
    struct term_map thaw = {0};
    form_vector solved = {0};
    struct form point = generic_point(judge, form, &thaw);
    const struct term *wanted = form_applied(terms, other, point.values).constraints;
    uint64_t positive = KIND_BIT(SYMBOL_EQUAL) | KIND_BIT(SYMBOL_IN) | judge->marking->positive;
    point.values = constraints_of_kinds(terms, wanted, ~positive);
    bool complete = judge_solve(judge, form_join(terms, point, wanted),
                                term_arity(point.values) ? MOST_MATCHERS : 1, &solved);
    for (size_t i = 0; i < solved.count; i++) {
        struct fit fit = judge->marking->generic_point
                             ? (struct fit){constraints_of_kinds(terms, wanted, positive),
                                            not_stated(judge, point.values, form)}
                             : fit_of(judge, form, solved.at[i], &thaw);
        if (!best->doubts || term_arity(fit.doubts) < term_arity(best->doubts))
            *best = fit;
    }
    bool settled = complete || solved.count;
    term_map_free(&thaw);
    vector_free(&solved);
    return settled;
}

/* Solves the form together with each other one, and looks for the form itself among the results. */
static bool is_absorbed(struct judge *judge, struct form form, const form_vector *others)
{
    form_vector solved = {0};
    bool absorbed = false;
    for (size_t i = 0; !absorbed && i < others->count; i++) {
        struct form applied = form_applied(judge->terms, others->at[i], form.values);
        solved.count = 0;
        judge_solve(judge, form_join(judge->terms, form, applied.constraints), MOST_CASES, &solved);
        for (size_t k = 0; !absorbed && k < solved.count; k++)
            absorbed = form_subsumes(judge->terms, solved.at[k], form);
    }
    vector_free(&solved);
    return absorbed;
}

/* Where a doubt comes true, the case needs another cover. False if some doubt cannot be stated. */
static bool split(struct covering *covering, struct open_case open, struct fit fit)
{
    struct judge *judge = covering->judge;
    struct form linked = form_join(judge->terms, open.form, fit.link);
    form_vector parts = {0};
    bool whole = true;
    for (size_t i = 0; i < term_arity(fit.doubts); i++) {
        const struct term *opposite =
            table_negation(judge->task->table, judge->terms, fit.doubts->args[i]);
        whole &= opposite && judge_solve(judge,
                                         form_join(judge->terms, linked,
                                                   term_sequence(judge->terms, 1, &opposite)),
                                         MOST_CASES, &parts);
    }
    for (size_t i = 0; i < parts.count; i++)
        vector_push(&covering->cases, (struct open_case){parts.at[i], open.depth + 1});
    vector_free(&parts);
    return whole;
}

/* Without a generic point: another form whose values match symbol by symbol, and whose constraints
 * then hold somewhere in this one. Those are its doubts. */
static bool fit_plainly(struct judge *judge, struct form form, struct form other, struct fit *fit)
{
    struct matching matching = {0};
    term_vector variables = {0};
    bool fits = matching_extend(&matching, other.values, form.values);
    term_variables(judge->terms, &other.constraints, 1, &variables);
    for (size_t i = 0; fits && i < variables.count; i++)
        fits = term_map_get(&matching.values, variables.at[i]) != NULL;
    if (fits) {
        const struct term *wanted =
            term_substitute(judge->terms, other.constraints, &matching.values);
        *fit = (struct fit){term_sequence(judge->terms, 0, NULL), not_stated(judge, wanted, form)};
        fits = judge_status(judge, form_join(judge->terms, form, fit->doubts)) == STATUS_SAT;
    }
    vector_free(&variables);
    matching_free(&matching);
    return fits;
}

static bool splits_plainly(struct covering *covering, struct open_case open)
{
    struct fit fit;
    for (size_t i = 0; open.depth < DEEPEST_CASE && i < covering->others->count; i++)
        if (fit_plainly(covering->judge, open.form, covering->others->at[i], &fit))
            return split(covering, open, fit);
    return false;
}

static bool find_stray_point(struct covering *covering, struct form form, struct form *point)
{
    form_vector points = {0};
    bool found = false;
    judge_sample(covering->judge, form, &points);
    for (size_t i = 0; !found && i < points.count; i++) {
        found = true;
        for (size_t k = 0; found && k < covering->others->count; k++)
            found =
                judge_holds(covering->judge, covering->others->at[k], points.at[i]) == STATUS_UNSAT;
        *point = points.at[i];
    }
    vector_free(&points);
    return found;
}

/* True if it finds a point that is not covered. */
static bool cover_case(struct covering *covering, struct open_case open, struct form *point)
{
    struct judge *judge = covering->judge;
    const form_vector *others = covering->others;
    if (form_is_subsumed(judge->terms, open.form, others))
        return false;
    open.form = form_set_apart(judge->terms, open.form);
    if (has_generic_point(judge, open.form)) {
        struct fit best = {0};
        bool settled = true;
        for (size_t i = 0; i < others->count && !(best.doubts && !term_arity(best.doubts)); i++)
            settled &= try_fits(judge, open.form, others->at[i], &best);
        if (!best.doubts && settled) {
            struct term_map thaw = {0};
            *point = generic_point(judge, open.form, &thaw);
            term_map_free(&thaw);
            return true;
        }
        if (best.doubts && open.depth < DEEPEST_CASE && split(covering, open, best))
            return false;
    }
    if (is_absorbed(judge, open.form, others))
        return false;
    if (!has_generic_point(judge, open.form) && splits_plainly(covering, open))
        return false;
    covering->undecided = true;
    return find_stray_point(covering, open.form, point);
}

enum coverage judge_cover(struct judge *judge, struct form solved, const form_vector *others,
                          struct form *point)
{
    struct covering covering = {.judge = judge, .others = others};
    vector_push(&covering.cases, (struct open_case){solved, 0});
    bool refuted = false;
    size_t done = 0;
    while (!refuted && done < covering.cases.count && done < MOST_CASES)
        refuted = cover_case(&covering, covering.cases.at[done++], point);
    bool undecided = covering.undecided || done < covering.cases.count;
    vector_free(&covering.cases);
    return refuted ? NOT_COVERED : undecided ? UNDECIDED : COVERED;
}
