#include "engine/minimal.h"

#include "base/limits.h"
#include "engine/shared/minimal_graph.h"

typedef VECTOR(size_t) place_vector;

struct minimizer {
    struct solving *solving;
    struct task *task;
    struct minimal_set *set;
    struct term_map places; /* by form: 1 + the place of the first answer that has it */
    place_vector rigid,
        flexible; /* those that stay so far; only the flexible ones can cover another */
    size_t budget;
    bool past_limit, unproven, full;
};

static bool covers(struct minimizer *minimizer, size_t general, size_t special)
{
    struct found_answer *found = minimizer->set->found.at;
    enum instance verdict = instance_test(minimizer->task, found[special].form, found[general].form,
                                          &found[special].by, &minimizer->budget);
    minimizer->past_limit |= verdict == INSTANCE_LIMIT;
    minimizer->unproven |= verdict == INSTANCE_UNPROVEN;
    if (verdict == INSTANCE_YES)
        found[special].cover = general;
    return verdict == INSTANCE_YES;
}

static bool may_test(struct minimizer *minimizer)
{
    minimizer->past_limit |= !minimizer->budget;
    return minimizer->budget > 0;
}

static void drop_instances(struct minimizer *minimizer, size_t general, place_vector *staying)
{
    if (!staying->count || !may_test(minimizer))
        return;
    size_t kept = 0;
    for (size_t i = 0; i < staying->count; i++)
        if (!may_test(minimizer) || !covers(minimizer, general, staying->at[i]))
            staying->at[kept++] = staying->at[i];
    staying->count = kept;
}

static void add_answer(struct minimizer *minimizer, size_t place)
{
    struct found_answer *found = &minimizer->set->found.at[place];
    struct term_entry *first = term_map_entry(&minimizer->places, found->form);
    first->number = first->number ? first->number : place + 1;
    found->cover = first->number - 1;
    if (found->cover != place)
        return;
    for (size_t i = 0; i < minimizer->flexible.count && may_test(minimizer); i++)
        if (covers(minimizer, minimizer->flexible.at[i], place))
            return;
    bool rigid = instance_is_rigid(minimizer->task, found->form);
    if (!rigid) {
        drop_instances(minimizer, place, &minimizer->rigid);
        drop_instances(minimizer, place, &minimizer->flexible);
    }
    vector_push(rigid ? &minimizer->rigid : &minimizer->flexible, place);
}

static bool take(void *context, const struct answer *answer)
{
    struct minimizer *minimizer = context;
    struct found_answer found = {.form = instance_form(minimizer->task, answer)};
    answer_copy(&found.answer, answer);
    answer_minimise_trees(minimizer->task->terms, &found.answer);
    vector_push(&minimizer->set->found, found);
    add_answer(minimizer, minimizer->set->found.count - 1);
    solving_keep_terms(minimizer->solving);
    minimizer->full = minimizer->set->found.count == LIMIT_MINIMAL_ANSWERS;
    return !minimizer->full;
}

/* An answer's cover may itself have been dropped later. Points each at one that stays. */
static void follow_covers(struct task *task, struct minimal_set *set)
{
    struct found_answer *found = set->found.at;
    place_vector chain = {0};
    for (size_t i = 0; i < set->found.count; i++) {
        for (size_t at = i; !found[found[at].cover].number; at = found[at].cover)
            vector_push(&chain, at);
        while (chain.count) {
            struct found_answer *special = &found[vector_pop(&chain)];
            const struct found_answer *between = &found[special->cover];
            instance_compose(task, found[between->cover].form, &between->by, &special->by);
            special->cover = between->cover;
        }
    }
    vector_free(&chain);
}

/* A user's table may loop in an instance test too, so its step limit bounds them all together. */
static size_t step_budget(const struct task *task)
{
    return task->options.rules && task->max_steps < LIMIT_MINIMAL_STEPS ? task->max_steps
                                                                        : LIMIT_MINIMAL_STEPS;
}

static void add_notes(const struct minimizer *minimizer, bool complete)
{
    note_vector *notes = &minimizer->task->problem.notes;
    if (minimizer->past_limit)
        notes_add(notes,
                  "--minimal passed its limit (%d steps for one instance test, %zu for all), so "
                  "some answers that stay may be instances of others.",
                  LIMIT_INSTANCE_STEPS, step_budget(minimizer->task));
    if (minimizer->unproven)
        notes_add(notes, "--minimal drops only what it can prove covered, so some answers that "
                         "stay may overlap.");
    if (minimizer->full && !complete)
        notes_add(notes, "The search stopped at the limit of %d answers for --minimal.",
                  LIMIT_MINIMAL_ANSWERS);
    if (!complete && minimizer->set->staying)
        notes_add(notes, "The search is not complete, so an answer that it did not reach may be "
                         "more general than these.");
}

void solve_minimal(struct solving *solving, struct minimal_set *set)
{
    struct solving wanted = *solving;
    struct minimizer minimizer = {.solving = solving,
                                  .task = solving->task,
                                  .set = set,
                                  .budget = step_budget(solving->task)};
    solving->take_answer = take;
    solving->context = &minimizer;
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
    add_notes(&minimizer, solving->complete);
    solving->answers = 0;
    for (size_t i = 0; i < set->found.count; i++)
        if (set->found.at[i].number && !solving_take(solving, &set->found.at[i].answer))
            break;
    solving->complete &= solving->answers == set->staying;
    term_map_free(&minimizer.places);
    vector_free(&minimizer.rigid);
    vector_free(&minimizer.flexible);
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

enum { SAMPLED_ANSWERS = 40, SAMPLED_BINDINGS = 100, NAMED_ANSWERS = 4 };

void sample_add(struct answer_sample *sample, struct solving *solving, const struct answer *answer)
{
    if (solving->answers > SAMPLED_ANSWERS || answer->withheld ||
        sample->answers.count + 1 < solving->answers ||
        answer->bindings.count + answer->constraints.count > SAMPLED_BINDINGS)
        return;
    vector_push(&sample->answers, (struct answer){0});
    answer_copy(&vector_last(&sample->answers), answer);
    solving_keep_terms(solving);
}

/* The place of another answer that says all that this one does, or the count. Of two that say the
 * same, the later is the repeat. */
static size_t find_cover(struct task *task, const term_vector *forms, size_t place, size_t *budget,
                         bool *repeats)
{
    const struct term *own = forms->at[place];
    for (size_t i = 0; i < forms->count && *budget; i++) {
        const struct term *other = forms->at[i];
        *repeats = other == own;
        if (i == place ||
            (!*repeats && (instance_is_rigid(task, other) ||
                           instance_test(task, own, other, NULL, budget) != INSTANCE_YES)))
            continue;
        enum instance back =
            *repeats ? INSTANCE_YES : instance_test(task, other, own, NULL, budget);
        *repeats = back == INSTANCE_YES;
        if (i < place || back == INSTANCE_NO)
            return i;
    }
    return forms->count;
}

void sample_finish(struct answer_sample *sample, struct task *task)
{
    term_vector forms = {0};
    struct buffer said = {0};
    for (size_t i = 0; sample->answers.count > 1 && i < sample->answers.count; i++)
        vector_push(&forms, instance_form(task, &sample->answers.at[i]));
    size_t budget = LIMIT_COVER_STEPS, named = 0;
    for (size_t i = 0; i < forms.count && named <= NAMED_ANSWERS; i++) {
        bool repeats = false;
        size_t cover = find_cover(task, &forms, i, &budget, &repeats);
        if (cover < forms.count && named++ == NAMED_ANSWERS)
            buffer_add(&said, "; and there are more");
        else if (cover < forms.count)
            buffer_format(&said, "%snswer %zu %s answer %zu", named > 1 ? "; a" : "A", i + 1,
                          repeats ? "repeats" : "is an instance of", cover + 1);
    }
    if (named)
        notes_add(&task->problem.notes, "%s. --minimal leaves such answers out.", said.bytes);
    while (sample->answers.count)
        answer_free(&vector_pop(&sample->answers));
    vector_free(&sample->answers);
    vector_free(&forms);
    buffer_free(&said);
}
