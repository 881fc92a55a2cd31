#include "teach/audit/audit.h"

#include <string.h>

#include "teach/audit/listing.h"
#include "teach/audit/model.h"
#include "teach/audit/trial.h"
#include "text/sentence.h"
#include "view/describe.h"

/* Work is counted in about the time of a step. */
enum {
    ALL_WORK = 12000000,
    WORK_OF_LISTING = 3,
    WORK_OF_READING = 55,
    STORE_WORK_TO_ONE = 20, /* of the work that a term store counts */
    WORK_OF_REFUSING = 100,
    WORK_OF_TRACED_STEP = 5,
    LISTED_IN_ORDER = 30000,
    /* A table may take this many times the steps of its reference before it counts as endless. */
    SLOWER_BY = 5,
};

struct search {
    struct trial trial;
    listing_vector listings;
    VECTOR(size_t) work_left;
    struct terms *seen;                       /* the texts so far, as the names of symbols */
    VECTOR(const struct alternative *) fired; /* without repeats */
    struct buffer text;
};

/* The first node of each kind in a run. */
struct events {
    struct node *stuck, *endless, *rise;
    bool is_cut_off;
};

const char *audit_verdict_name(enum audit_verdict verdict)
{
    static const char *const names[] = {"agrees", "unsound", "incomplete",
                                        "stuck",  "endless", "measure-rises"};
    return names[verdict];
}

static bool has_fired(const struct search *search, const struct alternative *alternative)
{
    for (size_t i = 0; i < search->fired.count; i++)
        if (search->fired.at[i] == alternative)
            return true;
    return false;
}

static void visit(struct search *search, struct node *node, struct events *found)
{
    struct trial *trial = &search->trial;
    trial->work += WORK_OF_TRACED_STEP;
    if (node->parent && !has_fired(search, node->alternative))
        vector_push(&search->fired, node->alternative);
    bool is_stuck = node->inner ? node->inner->abandoned : node->outcome == OUTCOME_STUCK;
    if (is_stuck && !found->stuck)
        found->stuck = node;
    bool loops = !node->inner && node->outcome == OUTCOME_LOOP;
    trial->has_looped |= loops;
    if (node->depth >= LONGEST_BRANCH || (loops && !table_loops_are_harmless(trial->own->table)))
        found->endless = node;
    if (!node->inner && node->outcome == OUTCOME_ANSWER)
        vector_push(&trial->leaves, node);
    if (!node->child_count && !found->rise && trial->own->table->measure.count) {
        trial->work += (size_t)WORK_OF_TRACED_STEP * node->depth;
        found->rise = measure_find_rise(NULL, trial->trace) ? node : NULL;
    }
}

static struct events run_table(struct search *search)
{
    struct trial *trial = &search->trial;
    struct events found = {0};
    trial->leaves.count = 0;
    trial->has_looped = false;
    trial->trace =
        trace_for_solving(&(struct solving){.task = trial->own,
                                            .constraints = &trial->own->problem.constraints,
                                            .variables = &trial->own->problem.variables,
                                            .strategy = trial->own->options.strategy});
    size_t steps = 0;
    for (struct node *node = trace_root(trial->trace); node && !found.endless;
         node = node_next(node)) {
        found.is_cut_off = steps++ > MOST_TRIAL_STEPS || !trace_goto(trial->trace, node);
        if (found.is_cut_off)
            break;
        visit(search, node, &found);
    }
    return found;
}

static bool goes_on(void *context, const struct answer *answer)
{
    (void)context;
    (void)answer;
    return true;
}

/* A table is not to blame where its reference does no better. */
static bool reference_ends(struct trial *trial, size_t steps)
{
    struct solving solving = {.task = trial->reference,
                              .max_steps = steps,
                              .raw = true,
                              .table_only = true,
                              .take_answer = goes_on};
    if (trial->reference)
        solve(&solving);
    trial->work += solving.steps;
    return !trial->reference || solving.complete;
}

static enum audit_verdict judge(struct trial *trial, struct events found)
{
    trial->point = (struct form){0};
    trial->is_undecided = found.is_cut_off;
    if (found.endless || found.stuck) {
        trial->is_undecided =
            !reference_ends(trial, found.endless && found.endless->outcome != OUTCOME_LOOP
                                       ? LONGEST_BRANCH / SLOWER_BY
                                       : MOST_TRIAL_STEPS);
        if (!trial->is_undecided && found.endless)
            blame_endless(trial, found.endless);
        else if (!trial->is_undecided)
            blame_stuck(trial, found.stuck);
        return trial->is_undecided ? AUDIT_AGREES : found.endless ? AUDIT_ENDLESS : AUDIT_STUCK;
    }
    enum audit_verdict verdict = trial->is_undecided ? AUDIT_AGREES
                                 : trial->reference  ? judge_by_calculus(trial)
                                                     : judge_by_axioms(trial);
    /* After a loop, a run claims its verdict but not that its answers are all. */
    if (verdict == AUDIT_INCOMPLETE && trial->has_looped && trial->leaves.count) {
        text_clear(&trial->audit->reason);
        verdict = AUDIT_AGREES;
    }
    if (verdict)
        (verdict == AUDIT_UNSOUND ? blame_wrong_answer : blame_lost_solution)(trial);
    if (verdict || !found.rise)
        return verdict;
    trace_goto(trial->trace, found.rise);
    text_words(&trial->audit->reason, "The measure goes ");
    blame_step(trial, measure_find_rise(&trial->audit->reason, trial->trace), "lets it rise");
    text_words(&trial->audit->reason, ".");
    return AUDIT_MEASURE_RISES;
}

/* A theory may read a whole library with each problem, so the store is asked what it cost. */
static bool pose(struct trial *trial, struct task *task, const char *text)
{
    struct source source;
    struct diagnostic ignored;
    source_from_string(&source, "<text>", text);
    uint64_t before = task->terms->work;
    bool good = task_replace_problem(task, &source, &ignored);
    trial->work += (size_t)((task->terms->work - before) / STORE_WORK_TO_ONE);
    return good;
}

/* A text that either table refuses is no problem of theirs. */
static void try_problem(struct search *search, const char *text)
{
    struct trial *trial = &search->trial;
    struct audit *audit = trial->audit;
    struct task *other = trial->reference ? trial->reference : trial->own;
    struct terms_mark own_mark = terms_mark(trial->own->terms),
                      other_mark = terms_mark(other->terms);
    trial->work += WORK_OF_READING;
    if (pose(trial, trial->own, text) && (other == trial->own || pose(trial, other, text))) {
        audit->verdict = judge(trial, run_table(search));
        ++*(trial->is_undecided && !audit->verdict ? &audit->undecided : &audit->tried);
        audit->problem = audit->verdict ? arena_string(&audit->memory, text) : NULL;
        trace_free_keeping_task(trial->trace);
    } else {
        trial->work += WORK_OF_REFUSING;
    }
    terms_release(trial->own->terms, own_mark);
    if (other != trial->own)
        terms_release(other->terms, other_mark);
}

static uint64_t common_divisor(uint64_t a, uint64_t b)
{
    while (b) {
        uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* Striding so through the ranks meets each once, and any first few are spread over them all. */
static uint64_t stride_for(uint64_t count)
{
    uint64_t stride = count <= LISTED_IN_ORDER ? 1 : count / 1597 * 987;
    while (common_divisor(count, stride) != 1)
        stride++;
    return stride;
}

/* A size may take most of the work that its listing has left, and leaves a part for larger ones. */
static void try_size(struct search *search, size_t which, size_t size)
{
    struct trial *trial = &search->trial;
    struct audit *audit = trial->audit;
    struct listing *listing = search->listings.at[which];
    struct audit_reach *reach = &audit->reach.at[which];
    size_t *left = &search->work_left.at[which], start = trial->work, tried = audit->tried;
    size_t most = audit->size ? SIZE_MAX : reach->all_up_to + 1 == size ? *left / 4 * 3 : *left / 3;
    uint64_t count = listing_count(listing, size);
    if (count == TOO_MANY)
        return;
    uint64_t stride = stride_for(count), done = 0;
    for (uint64_t rank = 0; done < count && !audit->verdict && trial->work - start < most;
         done++, rank = (rank + stride) % count) {
        listing_write(listing, size, rank, &search->text);
        trial->work += WORK_OF_LISTING;
        size_t known = search->seen->symbols.count;
        symbol_intern(search->seen, SYMBOL_PLAIN, search->text.bytes, search->text.length, 0);
        if (search->seen->symbols.count > known)
            try_problem(search, search->text.bytes);
    }
    *left -= trial->work - start < *left ? trial->work - start : *left;
    if (done == count && !audit->verdict && reach->all_up_to + 1 == size)
        reach->all_up_to = size;
    if (audit->tried > tried || (count && reach->all_up_to == size))
        reach->some_up_to = size;
}

static void list_unfired(struct search *search)
{
    struct audit *audit = search->trial.audit;
    const struct table *table = search->trial.own->table;
    for (size_t first = 0, end = 0; first < table->rules.count; first = end) {
        const char *id = table->rules.at[first]->id;
        size_t before = audit->unfired.count;
        bool fired = false;
        for (; end < table->rules.count && strcmp(table->rules.at[end]->id, id) == 0; end++) {
            const struct rule *rule = table->rules.at[end];
            for (size_t i = 0; i < rule->alternative_count; i++) {
                const struct alternative *alternative = &rule->alternatives[i];
                fired |= has_fired(search, alternative);
                buffer_truncate(&search->text, 0);
                if (alternative->id)
                    buffer_format(&search->text, "%s (%s)", id, alternative->id);
                else
                    buffer_format(&search->text, "%s (case %zu)", id, end - first + 1);
                if (!has_fired(search, alternative))
                    vector_push(&audit->unfired, arena_string(&audit->memory, search->text.bytes));
            }
        }
        if (!fired) {
            audit->unfired.count = before;
            vector_push(&audit->unfired, arena_string(&audit->memory, id));
        }
    }
}

static void try_all(struct search *search)
{
    struct audit *audit = search->trial.audit;
    listings_make(search->trial.own->table, search->trial.own->terms, &search->listings);
    size_t weights = 0;
    for (size_t i = 0; i < search->listings.count; i++)
        weights += listing_weight(search->listings.at[i]);
    for (size_t i = 0; i < search->listings.count; i++) {
        const char *title = arena_string(&audit->memory, listing_title(search->listings.at[i]));
        vector_push(&audit->reach, (struct audit_reach){title});
        vector_push(&search->work_left,
                    ALL_WORK / weights * listing_weight(search->listings.at[i]));
    }
    size_t largest = audit->size ? audit->size : LARGEST_LISTED;
    for (size_t size = 1; size <= largest && !audit->verdict; size++) {
        audit->is_smallest = true;
        for (size_t i = 0; i < search->listings.count; i++)
            audit->is_smallest &= audit->reach.at[i].all_up_to + 1 == size;
        for (size_t i = 0; i < search->listings.count && !audit->verdict; i++)
            try_size(search, i, size);
    }
    list_unfired(search);
}

static bool open_judge(const struct library *library, struct trial *trial, struct diagnostic *error)
{
    struct audit *audit = trial->audit;
    const struct table *table = trial->own->table;
    audit->name = arena_string(&audit->memory, table->name);
    if (table->theory->read) {
        diagnose(error, NULL, 0, "`audit` cannot list problems for `%s`, which runs programs",
                 table->name);
        return diagnose_hint(error, "`unistep compare` runs one program under two tables");
    }
    if (table->axioms.count && !audit->against) {
        trial->model = model_new(table, trial->own->terms, &trial->work);
        return true;
    }
    audit->reference = audit->against ? audit->against : calculus_edited(table);
    if (!audit->reference) {
        diagnose(error, NULL, 0, "there is nothing to judge `%s` by", table->name);
        return diagnose_hint(error, "name a built-in calculus with --against, or state its theory "
                                    "in lines such as `axiom X + Y = Y + X`");
    }
    struct task_options options = {.calculus = audit->reference,
                                   .strategy = audit->options.strategy,
                                   .skips_suggestions = true,
                                   .has_max_steps = true,
                                   .max_steps = MOST_TRIAL_STEPS};
    trial->reference = task_without_problem(library, &options, error);
    return trial->reference != NULL;
}

bool audit_run(const struct library *library, struct audit *audit, struct diagnostic *error)
{
    if (audit->size > LARGEST_LISTED)
        return diagnose(error, NULL, 0, "problems are listed up to the limit of size %d",
                        LARGEST_LISTED);
    audit->options.skips_suggestions = true;
    struct search search = {
        .trial = {.audit = audit, .own = task_without_problem(library, &audit->options, error)},
        .seen = terms_new()};
    bool good = search.trial.own && open_judge(library, &search.trial, error);
    if (good)
        try_all(&search);
    if (good && !audit->tried) {
        diagnose(error, NULL, 0, "no problem of `%s` could be judged by %s", audit->name,
                 audit->reference ? audit->reference : "its axioms");
        good = diagnose_hint(error, audit->size ? "try a larger --size, or --against NAME"
                                                : "both must accept some kind of constraint");
    }
    model_free(search.trial.model);
    task_free(search.trial.own);
    task_free(search.trial.reference);
    vector_free(&search.trial.leaves);
    listings_free(&search.listings);
    vector_free(&search.work_left);
    terms_free(search.seen);
    vector_free(&search.fired);
    buffer_free(&search.text);
    return good;
}

void audit_free(struct audit *audit)
{
    vector_free(&audit->reach);
    vector_free(&audit->unfired);
    text_free(&audit->reason);
    text_free(&audit->blame);
    arena_free(&audit->memory);
}
