/* A built-in calculus as the judge: it marks the table's answers as it would a student's. */
#include <string.h>

#include "teach/audit/trial.h"
#include "teach/marking/marking.h"
#include "term/walk.h"

enum { WORK_OF_MARKING = 100, MOST_MARKED_ANSWERS = 200 };

/* Its lines, as constants of the store. */
static void add_lines(struct terms *store, const char *text, struct term_map *seen,
                      term_vector *lines)
{
    for (size_t length; *(text += strspn(text, " \t\n")); text += length) {
        length = strcspn(text, "\n");
        const struct symbol *line = symbol_intern(store, SYMBOL_PLAIN, text, length, 0);
        term_map_index(seen, lines, term_make(store, line, NULL));
    }
}

/* The share of their lines that both have. */
static double likeness(const struct table *table, const char *calculus)
{
    struct diagnostic ignored;
    struct terms *store = terms_new();
    struct table *other = table_builtin(store, table->library, calculus, &ignored);
    struct term_map own = {0}, others = {0};
    term_vector lines = {0};
    add_lines(store, table->text, &own, &lines);
    add_lines(store, other->text, &others, &lines);
    size_t shared = 0;
    for (size_t i = 0; i < own.count; i++)
        shared += term_map_find(&others, lines.at[i]) != NULL;
    double share = (double)shared / (double)(lines.count - shared);
    vector_free(&lines);
    term_map_free(&own);
    term_map_free(&others);
    table_free(other);
    terms_free(store);
    return share;
}

/* By its name; else by what it includes; else the one with which it shares most lines. */
const char *calculus_edited(const struct table *table)
{
    const char *const *calculi = library_calculi(table->library), *included = NULL, *likest = NULL;
    for (size_t i = 0; calculi[i]; i++) {
        if (strcmp(calculi[i], table->name) == 0)
            return calculi[i];
        if (table->included && strcmp(calculi[i], table->included) == 0)
            included = calculi[i];
    }
    double best = 0.5;
    for (size_t i = 0; !included && calculi[i]; i++) {
        double share = likeness(table, calculi[i]);
        likest = share > best ? calculi[i] : likest;
        best = share > best ? share : best;
    }
    return included ? included : likest;
}

struct comparing {
    const claim_vector *claims;
    size_t met;
    bool same;
};

static bool compare_answer(void *context, const struct answer *answer)
{
    struct comparing *comparing = context;
    const struct claim *claim =
        comparing->met < comparing->claims->count ? &comparing->claims->at[comparing->met++] : NULL;
    bool same = claim && claim->bindings.count == answer->bindings.count &&
                claim->constraints.count == answer->constraints.count;
    for (size_t i = 0; same && i < answer->bindings.count; i++)
        same = claim->bindings.at[i].variable == answer->bindings.at[i].variable &&
               claim->bindings.at[i].value == answer->bindings.at[i].value;
    for (size_t i = 0; same && i < answer->constraints.count; i++)
        same = claim->constraints.at[i] == answer->constraints.at[i];
    return comparing->same = same;
}

/* Most problems never meet an edit, and need no marking. */
static bool has_same_answers(struct trial *trial, const claim_vector *claims)
{
    struct comparing comparing = {claims, 0, true};
    struct solving solving = {.task = trial->reference,
                              .raw = true,
                              .table_only = true,
                              .take_answer = compare_answer,
                              .context = &comparing};
    solve(&solving);
    trial->work += solving.steps;
    bool ended = solving.complete || (trial->has_looped && solving.reason == OUTCOME_LOOP);
    return ended && comparing.same && comparing.met == claims->count;
}

static enum audit_verdict mark_claims(struct trial *trial, claim_vector *claims)
{
    struct task *task = trial->reference;
    struct audit *audit = trial->audit;
    size_t answers = claims->count;
    if (!answers)
        vector_push(claims, (struct claim){.unsolvable = true});
    struct mark mark = {.reason.notation = audit->reason.notation};
    mark_answers(task, claims, &mark);
    trial->work += WORK_OF_MARKING * (1 + answers + answers * answers / 4);
    trial->is_undecided = mark.verdict == VERDICT_UNKNOWN;
    enum audit_verdict verdict = mark.verdict == VERDICT_CORRECT || trial->is_undecided
                                     ? AUDIT_AGREES
                                 : mark.verdict == VERDICT_NOT_A_SOLUTION ? AUDIT_UNSOUND
                                                                          : AUDIT_INCOMPLETE;
    if (verdict) {
        text_words(&audit->reason, answers ? "" : "The table finds no solution. ");
        text_append(&audit->reason, FACE_PLAIN, &mark.reason);
    }
    trial->wrong_answer = mark.answer ? mark.answer - 1 : 0;
    if (mark.has_example)
        trial->point = (struct form){
            claim_variables(task), term_sequence(task->terms, mark.example.count, mark.example.at)};
    mark_free(&mark);
    return verdict;
}

enum audit_verdict judge_by_calculus(struct trial *trial)
{
    claim_vector claims = {0};
    for (size_t i = 0; i < trial->leaves.count; i++)
        trial_claim(trial, trial->leaves.at[i], trial->reference->terms, &claims);
    enum audit_verdict verdict = AUDIT_AGREES;
    if (!has_same_answers(trial, &claims)) {
        size_t most = marking_of(trial->reference->table)->mark_one ? 1 : MOST_MARKED_ANSWERS;
        for (size_t i = 0; i < claims.count; i++)
            claims.at[i].form = claims.at[i].at_once =
                form_normal(trial->reference, claims.at[i].form);
        trial->is_undecided = claims.count > most;
        verdict = trial->is_undecided ? AUDIT_AGREES : mark_claims(trial, &claims);
    }
    claims_free(&claims);
    return verdict;
}

enum status holds_by_calculus(struct trial *trial, const struct term *constraints)
{
    struct task *task = trial->reference;
    struct form state = {trial->point.values,
                         term_copy(task->terms, trial->own->terms, constraints)};
    for (size_t i = 0; i < term_arity(constraints); i++)
        if (table_route(task->table, state.constraints->args[i]) == NO_PART)
            return STATUS_UNKNOWN;
    struct judge judge;
    judge_open(&judge, task);
    enum status status = judge_holds(&judge, state, trial->point);
    judge_close(&judge);
    return status;
}
