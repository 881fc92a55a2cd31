#include "teach/marking/form.h"

#include <string.h>

#include "engine/solve.h"
#include "teach/marking/prose.h"
#include "teach/marking/written.h"
#include "term/walk.h"

struct binder {
    struct claim *claim;
    struct terms *terms;
    struct term_map values;
    bool goes_round; /* some variables are bound to each other in a ring */
};

void claims_free(claim_vector *claims)
{
    for (size_t i = 0; i < claims->count; i++) {
        vector_free(&claims->at[i].bindings);
        vector_free(&claims->at[i].constraints);
    }
    vector_free(claims);
}

const struct term *claim_variables(struct task *task)
{
    return term_sequence(task->terms, task->problem.variables.count, task->problem.variables.at);
}

static void bind(struct binder *binder, const struct term *variable, const struct term *value)
{
    term_map_put(&binder->values, variable, value);
    vector_push(&binder->claim->bindings, (struct binding){variable, value});
}

static const struct term *last_alias(const struct binder *binder, const struct term *variable)
{
    for (const struct term *value;
         (value = term_map_get(&binder->values, variable)) && term_is_variable(value);)
        variable = value;
    return variable;
}

/* X = Y binds whichever of the two is still free. */
static void bind_variables(struct binder *binder, const struct term *equation)
{
    const struct term *left = last_alias(binder, equation->args[0]);
    const struct term *right = last_alias(binder, equation->args[1]);
    if (left == right)
        binder->goes_round |= equation->args[0] != equation->args[1];
    else if (!term_map_get(&binder->values, left))
        bind(binder, left, right);
    else if (!term_map_get(&binder->values, right))
        bind(binder, right, left);
    else
        vector_push(&binder->claim->constraints, equation);
}

static bool is_goal(const struct term *term)
{
    return term_kind(term) >= SYMBOL_AND ||
           (term_arity(term) == 2 && term_kind(term->args[1]) == SYMBOL_COLLECT);
}

/* In `X = h(Y) = h(a), Y = a` the last term only applies the other bindings, so it is X's value. */
static void shorten_chains(struct written *written)
{
    struct term_map values = {0};
    struct entry *entries = written->entries.at;
    for (size_t i = 0; i < written->entries.count; i++)
        if (term_is_binding(entries[i].term))
            term_map_put(&values, entries[i].term->args[0], entries[i].term->args[1]);
    size_t kept = 0;
    for (size_t i = 0; i < written->entries.count; i++) {
        const struct term *link = entries[i].term, *last = kept ? entries[kept - 1].term : NULL;
        bool goes_on = last && entries[kept - 1].offset == entries[i].offset &&
                       term_is_binding(last) && term_kind(link) == SYMBOL_EQUAL &&
                       link->args[0] == last->args[1] && !term_is_variable(link->args[0]);
        if (goes_on && term_substitute(written->terms, link->args[0], &values) == link->args[1])
            entries[kept - 1].term =
                term_pair(written->terms, SYMBOL_EQUAL, last->args[0], link->args[1]);
        else
            entries[kept++] = entries[i];
    }
    written->entries.count = kept;
    term_map_free(&values);
}

/* An answer is solved already: else the problem itself would pass for its own answer. */
static bool check_solved(struct written *written, struct task *task, struct diagnostic *error)
{
    bool (*is_solved)(const struct term *) = marking_of(task->table)->is_solved_side;
    struct term_map values = {0};
    bool good = true;
    for (size_t i = 0; good && i < written->entries.count; i++) {
        const struct entry *entry = &written->entries.at[i];
        const struct term *const *sides = form_spelled(task, entry->term)->args;
        if (is_goal(entry->term))
            good = diagnose(error, written->source, entry->offset,
                            "an answer has bindings and constraints, but no goals");
        if (!good || term_kind(entry->term) != SYMBOL_EQUAL ||
            (term_is_variable(sides[0]) && term_is_variable(sides[1])) ||
            (is_solved && (is_solved(sides[0]) || is_solved(sides[1]))))
            continue;
        bool flipped = !term_is_variable(sides[0]);
        const struct term *known = term_map_get(&values, sides[flipped]);
        if (!term_is_variable(sides[flipped]))
            good = written_needs_variable(
                written, entry, "an equation in an answer needs a variable as one side", error);
        else if (known && known != sides[!flipped])
            good = written_binds_twice(written, entry, sides[flipped], error);
        term_map_put(&values, sides[flipped], sides[!flipped]);
    }
    term_map_free(&values);
    return good;
}

static void sort_out(struct binder *binder, const term_vector *system)
{
    term_vector aliases = {0};
    for (size_t i = 0; i < system->count; i++) {
        const struct term *constraint = system->at[i], *const *sides = constraint->args;
        bool is_equation = term_kind(constraint) == SYMBOL_EQUAL;
        bool flipped = is_equation && !term_is_variable(sides[0]);
        bool binds = is_equation && term_is_variable(sides[flipped]);
        const struct term *known = binds ? term_map_get(&binder->values, sides[flipped]) : NULL;
        if (binds && term_is_variable(sides[!flipped]))
            vector_push(&aliases, constraint);
        else if (binds && !known)
            bind(binder, sides[flipped], sides[!flipped]);
        else if (!binds || known != sides[!flipped])
            vector_push(&binder->claim->constraints, constraint);
    }
    for (size_t i = 0; i < aliases.count; i++)
        bind_variables(binder, aliases.at[i]);
    vector_free(&aliases);
}

static bool is_substitution(const struct written *written, const term_vector *system)
{
    bool all = written->entries.count == system->count;
    for (size_t i = 0; all && i < system->count; i++)
        all = written->entries.at[i].kind == ENTRY_MAPPING && term_is_binding(system->at[i]);
    return all;
}

static void find_forms(struct claim *claim, struct task *task, const struct written *written,
                       const term_vector *system)
{
    struct binder binder = {.claim = claim, .terms = task->terms};
    sort_out(&binder, system);
    claim->is_cyclic = !form_from_bindings(task->terms, claim_variables(task), &claim->bindings,
                                           &claim->constraints, &claim->form);
    claim->at_once = claim->form = form_normal(task, claim->form);
    term_map_free(&binder.values);
    if (!is_substitution(written, system))
        return;
    struct term_map substitution = {0};
    for (size_t i = 0; i < system->count; i++)
        term_map_put(&substitution, system->at[i]->args[0], system->at[i]->args[1]);
    claim->at_once =
        (struct form){term_substitute(task->terms, claim_variables(task), &substitution),
                      term_sequence(task->terms, 0, NULL)};
    claim->at_once = form_normal(task, claim->at_once);
    if (binder.goes_round) {
        claim->form = claim->at_once;
        claim->is_cyclic = false;
    }
    term_map_free(&substitution);
}

/* A name that looks like a variable, but is none in this problem, is a likely slip. */
static void note_constants(struct task *task, const struct written *written)
{
    for (size_t i = 0; i < written->found.first_use.count; i++) {
        if (!written->found.first_use.at[i])
            continue;
        const struct symbol *symbol = task->terms->symbols.at[i];
        size_t length = strlen(symbol->name);
        if (symbol->kind == SYMBOL_PLAIN && !symbol->arity &&
            !problem_uses(&task->problem, symbol, NULL) && !task->problem.subject &&
            (name_is_capitalised(symbol->name, length) ||
             name_is_textbook_variable(symbol->name, length)))
            notes_add(&task->problem.notes,
                      "%.60s is read as a constant here; a name that starts with _ is always a "
                      "variable.",
                      symbol->name);
    }
}

/* Where a problem names nothing, the N₄ of a lone N₄ ↦ [num=sg] can only be its subject. */
static void find_subject(struct task *task, struct written *written)
{
    if (!written->subject || task->problem.variables.count || written->entries.count != 1)
        return;
    struct entry *entry = written->entries.at;
    if (!term_is_binding(entry->term) || !term_arity(entry->term->args[1]))
        return;
    entry->term = term_replace(task->terms, entry->term, entry->term->args[0], written->subject);
    written->gave_subject = true;
}

/* Notes what keeps it from being an idempotent substitution for the problem's variables. */
static void find_blemishes(struct claim *claim, struct task *task, const struct written *written,
                           const term_vector *system)
{
    bool is_mapping = is_substitution(written, system);
    struct term_map bound = {0};
    term_vector values = {0}, variables = {0};
    for (size_t i = 0; i < (is_mapping ? system->count : claim->bindings.count); i++) {
        struct binding binding =
            is_mapping ? (struct binding){system->at[i]->args[0], system->at[i]->args[1]}
                       : claim->bindings.at[i];
        if (binding.variable == binding.value)
            continue;
        term_map_add(&bound, binding.variable);
        vector_push(&values, binding.value);
        if (!problem_uses(&task->problem, binding.variable->symbol, NULL) &&
            (is_mapping || !term_is_variable(binding.value)))
            claim->foreign = binding.variable;
    }
    term_variables(task->terms, values.at, values.count, &variables);
    for (size_t i = variables.count; i-- > 0;)
        claim->unapplied =
            term_map_find(&bound, variables.at[i]) ? variables.at[i] : claim->unapplied;
    /* An infinite tree or a record cannot be written in another way. */
    if (claim->is_cyclic || task->problem.subject ||
        table_accepts(task->table, symbol_kind_named(":", 2)))
        claim->unapplied = claim->foreign = NULL;
    term_map_free(&bound);
    vector_free(&values);
    vector_free(&variables);
}

/* The entries so far, and then the written ones. */
static bool compose(struct written *so_far, struct written *written, struct diagnostic *error)
{
    struct term_map later = {0}, earlier = {0};
    bool good = true;
    for (size_t i = 0; good && i < written->entries.count; i++) {
        struct entry *entry = &written->entries.at[i];
        good = term_is_binding(entry->term) || diagnose(error, written->source, entry->offset,
                                                        "only substitutions can be composed");
        if (good && term_map_find(&later, entry->term->args[0]))
            good = written_binds_twice(written, entry, entry->term->args[0], error);
        if (good)
            term_map_put(&later, entry->term->args[0], entry->term->args[1]);
        entry->kind = ENTRY_MAPPING;
    }
    for (size_t i = 0; good && i < so_far->entries.count; i++) {
        const struct term **pair = &so_far->entries.at[i].term;
        term_map_add(&earlier, (*pair)->args[0]);
        *pair = term_pair(written->terms, SYMBOL_EQUAL, (*pair)->args[0],
                          term_substitute(written->terms, (*pair)->args[1], &later));
    }
    for (size_t i = 0; good && i < written->entries.count; i++)
        if (!term_map_find(&earlier, written->entries.at[i].term->args[0]))
            vector_push(&so_far->entries, written->entries.at[i]);
    term_map_free(&later);
    term_map_free(&earlier);
    return good;
}

static bool read_parts(struct written *written, const span_vector *parts, bool composes,
                       note_vector *notes, struct diagnostic *error)
{
    struct written all = {0};
    bool good = true;
    for (size_t i = 0; good && composes && i < parts->count; i++) {
        good = written_read(written, parts->at[i].start, parts->at[i].end, error);
        written->term_first |= written_puts_term_first(written);
    }
    for (size_t i = 0; good && i < parts->count; i++) {
        good = written_read(written, parts->at[i].start, parts->at[i].end, error);
        if (composes)
            good = good && written_orient(written, notes, error) && compose(&all, written, error);
        else
            vector_append(&all.entries, &written->entries);
    }
    written->entries.count = 0;
    vector_append(&written->entries, &all.entries);
    written_free(&all);
    return good && written_orient(written, notes, error);
}

/* An equation between two compound terms is no binding at all: it is yet to be solved. */
static const struct term *binding_of_constant(struct task *task, const struct term *pair)
{
    for (size_t side = 0; pair && side < 2; side++) {
        const struct term *term = pair->args[side];
        bool is_meant = !side || term_arity(pair->args[0]);
        if (is_meant && term_kind(term) == SYMBOL_PLAIN && !term_arity(term) &&
            pair->args[0] != pair->args[1] && problem_uses(&task->problem, term->symbol, NULL))
            return term_pair(task->terms, SYMBOL_EQUAL, term, pair->args[!side]);
    }
    return NULL;
}

static bool has_no_solution(struct task *task)
{
    struct solving solving = {.task = task, .constraints = &task->problem.constraints};
    solve(&solving);
    return solving.status == STATUS_UNSAT;
}

bool claim_read_parts(struct claim *claim, struct task *task, const struct source *source,
                      const span_vector *parts, bool composes, struct diagnostic *error)
{
    *claim = (struct claim){0};
    struct written written = {task->terms,           source,
                              task->problem.naming,  task->table,
                              task->problem.subject, .has_pairs = reads_pairs(task)};
    const struct marking_hooks *marking = marking_of(task->table);
    term_vector system = {0};
    composes &= parts->count > 1;
    bool good = read_parts(&written, parts, composes, &task->problem.notes, error);
    if (good) {
        shorten_chains(&written);
        find_subject(task, &written);
    }
    good = good && check_solved(&written, task, error) &&
           (!marking->prepare || marking->prepare(&written, task, error)) &&
           written_prepare(&written, task, &system, error);
    for (size_t i = 0; i < system.count; i++)
        system.at[i] = form_spelled(task, system.at[i]);
    if (good && written.gave_subject) {
        task->problem.variables.count = 0;
        vector_push(&task->problem.variables, written.subject);
    }
    if (good) {
        find_forms(claim, task, &written, &system);
        find_blemishes(claim, task, &written, &system);
        note_constants(task, &written);
        claim->composed = composes ? term_sequence(task->terms, system.count, system.at) : NULL;
    }
    claim->misbound = binding_of_constant(task, written.misbound);
    /* A variable with two values may be a slip of the pen, unless no unifier could be meant. */
    if (written.rebound && parts->count == 1 && has_no_solution(task))
        claim->misbound = written.rebound;
    vector_free(&system);
    written_free(&written);
    return good || claim->misbound;
}

bool claim_read(struct claim *claim, struct task *task, const struct source *source,
                struct diagnostic *error)
{
    static const char *const no_solution[] = {"unsolvable",    "unsat", "fail",        "failure",
                                              "false",         "none",  "no solution", "no unifier",
                                              "not unifiable", "⊥",     "\\bot",       NULL};
    *claim =
        (struct claim){.unsolvable = written_is_one_of(source, 0, source->length, no_solution)};
    span_vector whole = {&(struct text_span){0, source->length}, 1, 1};
    return claim->unsolvable ||
           (claim_read_parts(claim, task, source, &whole, false, error) && !claim->misbound);
}
