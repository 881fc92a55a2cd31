#include "engine/minimal.h"

#include "base/limits.h"

typedef VECTOR(size_t) place_vector;

struct sieve {
    struct solving *solving;
    struct task *task;
    struct minimal_set *set;
    struct term_map places;   /* by form: 1 + the place of the first answer that has it */
    place_vector rigid, wide; /* those that stay so far; only the wide ones can cover another */
    size_t allowance;
    bool past_limit, unproven, full;
};

static bool covers(struct sieve *sieve, size_t general, size_t special)
{
    struct found_answer *found = sieve->set->found.at;
    enum instance verdict = instance_test(sieve->task, found[special].form, found[general].form,
                                          &found[special].by, &sieve->allowance);
    sieve->past_limit |= verdict == INSTANCE_LIMIT;
    sieve->unproven |= verdict == INSTANCE_UNPROVEN;
    if (verdict == INSTANCE_YES)
        found[special].cover = general;
    return verdict == INSTANCE_YES;
}

static bool may_test(struct sieve *sieve)
{
    sieve->past_limit |= !sieve->allowance;
    return sieve->allowance > 0;
}

static void drop_instances(struct sieve *sieve, size_t general, place_vector *staying)
{
    if (!staying->count || !may_test(sieve))
        return;
    size_t kept = 0;
    for (size_t i = 0; i < staying->count; i++)
        if (!may_test(sieve) || !covers(sieve, general, staying->at[i]))
            staying->at[kept++] = staying->at[i];
    staying->count = kept;
}

static void sift(struct sieve *sieve, size_t place)
{
    struct found_answer *found = &sieve->set->found.at[place];
    struct term_entry *first = term_map_entry(&sieve->places, found->form);
    first->number = first->number ? first->number : place + 1;
    found->cover = first->number - 1;
    if (found->cover != place)
        return;
    for (size_t i = 0; i < sieve->wide.count && may_test(sieve); i++)
        if (covers(sieve, sieve->wide.at[i], place))
            return;
    bool rigid = instance_is_rigid(sieve->task, found->form);
    if (!rigid) {
        drop_instances(sieve, place, &sieve->rigid);
        drop_instances(sieve, place, &sieve->wide);
    }
    vector_push(rigid ? &sieve->rigid : &sieve->wide, place);
}

static bool take(void *context, const struct answer *answer)
{
    struct sieve *sieve = context;
    struct found_answer found = {.form = instance_form(sieve->task, answer)};
    answer_copy(&found.answer, answer);
    vector_push(&sieve->set->found, found);
    sift(sieve, sieve->set->found.count - 1);
    solving_keep_terms(sieve->solving);
    sieve->full = sieve->set->found.count == LIMIT_MINIMAL_ANSWERS;
    return !sieve->full;
}

/* An answer's cover may have been dropped later on. Each answer on the way is settled once. */
static void follow_covers(struct task *task, struct minimal_set *set)
{
    struct found_answer *found = set->found.at;
    place_vector way = {0};
    for (size_t i = 0; i < set->found.count; i++) {
        for (size_t at = i; !found[found[at].cover].number; at = found[at].cover)
            vector_push(&way, at);
        while (way.count) {
            struct found_answer *special = &found[vector_pop(&way)];
            const struct found_answer *between = &found[special->cover];
            instance_compose(task, found[between->cover].form, &between->by, &special->by);
            special->cover = between->cover;
        }
    }
    vector_free(&way);
}

/* A user's table may loop in an instance test too, so there the step limit holds for all of them.
 */
static size_t allowance_for(const struct task *task)
{
    return task->options.rules && task->max_steps < LIMIT_MINIMAL_STEPS ? task->max_steps
                                                                        : LIMIT_MINIMAL_STEPS;
}

static void add_notes(const struct sieve *sieve, bool complete)
{
    note_vector *notes = &sieve->task->problem.notes;
    if (sieve->past_limit)
        notes_add(notes,
                  "--minimal passed its limit (%d steps for one instance test, %zu for all), so "
                  "some answers that stay may be instances of others.",
                  LIMIT_INSTANCE_STEPS, allowance_for(sieve->task));
    if (sieve->unproven)
        notes_add(notes, "--minimal drops only what it can prove covered, so some answers that "
                         "stay may overlap.");
    if (sieve->full && !complete)
        notes_add(notes, "The search stopped at the limit of %d answers for --minimal.",
                  LIMIT_MINIMAL_ANSWERS);
    if (!complete && sieve->set->staying)
        notes_add(notes, "The search is not complete, so an answer that it did not reach may be "
                         "more general than these.");
}

void solve_minimal(struct solving *solving, struct minimal_set *set)
{
    struct solving wanted = *solving;
    struct sieve sieve = {.solving = solving,
                          .task = solving->task,
                          .set = set,
                          .allowance = allowance_for(solving->task)};
    solving->take_answer = take;
    solving->context = &sieve;
    solving->max_answers = 0;
    solving->interrupted = NULL;
    solve(solving);
    solving->take_answer = wanted.take_answer;
    solving->context = wanted.context;
    solving->max_answers = wanted.max_answers;
    solving->interrupted = wanted.interrupted;
    for (size_t i = 0; i < set->found.count; i++)
        set->found.at[i].number = set->found.at[i].cover == i ? ++set->staying : 0;
    follow_covers(solving->task, set);
    add_notes(&sieve, solving->complete);
    solving->answers = 0;
    for (size_t i = 0; i < set->found.count; i++)
        if (set->found.at[i].number && !solving_take(solving, &set->found.at[i].answer))
            break;
    solving->complete &= solving->answers == set->staying;
    term_map_free(&sieve.places);
    vector_free(&sieve.rigid);
    vector_free(&sieve.wide);
}

void minimal_free(struct minimal_set *set)
{
    for (size_t i = 0; i < set->found.count; i++) {
        answer_free(&set->found.at[i].answer);
        vector_free(&set->found.at[i].by);
    }
    vector_free(&set->found);
    set->staying = 0;
}
