/* The untraced way through a large problem: union-find on the variables, where each root has one
 * record. As for trees, all equations are imposed before the first trial. */
#include "theory/features/features.h"

#include "base/memory.h"
#include "engine/shared/shared.h"

/* A feature of a record; or, with no value, of an arity. */
struct field {
    const struct term *label, *value;
    uint32_t owner, next;
    uint32_t since; /* the earliest field that has been merged into it */
};

struct record {
    const struct term *sort, *arity;
    uint32_t owner; /* what its fields are filed under: the id of one of its variables */
    uint32_t first, count;
};

struct past_record {
    uint32_t root;
    struct record was;
};

struct bulk {
    struct solving *solving;
    struct classes classes;
    struct record *records;      /* by the id of a root */
    VECTOR(struct field) fields; /* from 1 */
    struct slot_table places;    /* of the fields, by owner and label */
    binding_vector equations;    /* still to be imposed */
    bool in_trial;
    bool restricted; /* the trial has equated a variable that was not determined */
    VECTOR(struct past_record) overwritten; /* by the trial */
};

static uint32_t hash_field(uint32_t owner, const struct term *label)
{
    return (uint32_t)(label->id * 0x9E3779B97F4A7C15U >> 32) + owner;
}

static struct field *find_field(const struct bulk *bulk, uint32_t owner, const struct term *label)
{
    uint32_t hash = hash_field(owner, label);
    for (const struct slot *slot = slot_first(&bulk->places, hash); slot->value;
         slot = slot_next(&bulk->places, slot)) {
        struct field *field = &bulk->fields.at[slot->value];
        if (slot->hash == hash && field->owner == owner && field->label == label)
            return field;
    }
    return NULL;
}

static uint32_t file_field(struct bulk *bulk, struct field field)
{
    uint32_t place = (uint32_t)bulk->fields.count;
    vector_push(&bulk->fields, field);
    slot_table_add(&bulk->places, (struct slot){hash_field(field.owner, field.label), place});
    return place;
}

/* The next three are false on a clash. */

static bool give_sort(struct record *record, const struct term *sort)
{
    record->sort = record->sort ? record->sort : sort;
    return record->sort == sort;
}

static bool give_arity(struct bulk *bulk, struct record *record, const struct term *arity)
{
    if (record->arity)
        return record->arity == arity;
    record->arity = arity;
    for (size_t i = 0; i < term_arity(arity) && !find_field(bulk, arity->id, arity->args[i]); i++)
        file_field(bulk, (struct field){arity->args[i], .owner = arity->id});
    for (uint32_t at = record->first; at; at = bulk->fields.at[at].next)
        if (!find_field(bulk, arity->id, bulk->fields.at[at].label))
            return false;
    return true;
}

/* Of two values, the one that was given first is bound, as `merge` has it. */
static bool give_feature(struct bulk *bulk, struct record *record, struct field given)
{
    struct field *known = find_field(bulk, record->owner, given.label);
    if (known && known->since < given.since) {
        vector_push(&bulk->equations, (struct binding){known->value, given.value});
    } else if (known) {
        vector_push(&bulk->equations, (struct binding){given.value, known->value});
        known->since = given.since;
    } else {
        given.owner = record->owner;
        given.next = record->first;
        record->first = file_field(bulk, given);
        record->count++;
    }
    return known || !record->arity || find_field(bulk, record->arity->id, given.label);
}

static struct record *record_of(struct bulk *bulk, const struct term *root)
{
    struct record *record = &bulk->records[root->id];
    record->owner = record->owner ? record->owner : root->id;
    return record;
}

static bool is_determined(const struct record *record)
{
    return record->sort && record->arity && record->count == term_arity(record->arity);
}

static const struct term *find(struct bulk *bulk, const struct term *variable)
{
    return bulk->in_trial ? classes_root(&bulk->classes, variable)
                          : classes_compress(&bulk->classes, variable);
}

/* The left root is bound, as `eliminate` does it; but the fewer fields are the ones that move. */
static bool unite(struct bulk *bulk, const struct term *left, const struct term *right)
{
    struct record one = *record_of(bulk, left), other = *record_of(bulk, right);
    struct record small = one.count < other.count ? one : other;
    struct record large = one.count < other.count ? other : one;
    bulk->restricted |= !is_determined(&one) || !is_determined(&other);
    if ((small.sort && !give_sort(&large, small.sort)) ||
        (small.arity && !give_arity(bulk, &large, small.arity)))
        return false;
    for (uint32_t at = small.first; at; at = bulk->fields.at[at].next)
        if (!give_feature(bulk, &large, bulk->fields.at[at]))
            return false;
    (bulk->in_trial ? classes_join : classes_link)(&bulk->classes, left, right);
    uint32_t root = find(bulk, right)->id;
    if (bulk->in_trial)
        vector_push(&bulk->overwritten, (struct past_record){root, bulk->records[root]});
    bulk->records[root] = large;
    return true;
}

static bool begin_imposing(struct bulk *bulk, const struct term *constraint)
{
    const struct term *const *args = constraint->args;
    struct record *record = record_of(bulk, find(bulk, args[0]));
    bulk->equations.count = 0;
    switch (term_kind(constraint)) {
    case SYMBOL_SORT:
        return give_sort(record, args[1]);
    case SYMBOL_ARITY:
        return give_arity(bulk, record, args[1]);
    case SYMBOL_FEATURE:
        return give_feature(
            bulk, record, (struct field){args[1], args[2], .since = (uint32_t)bulk->fields.count});
    default:
        vector_push(&bulk->equations, (struct binding){args[0], args[1]});
        return true;
    }
}

/* For a bare verdict a trial ends once it is restricted: however it goes on, it is not entailed. */
static enum outcome impose(struct bulk *bulk, const struct term *constraint)
{
    bool may_stop = bulk->in_trial && !bulk->solving->take_answer;
    if (!solving_step(bulk->solving))
        return OUTCOME_LIMIT;
    bool holds = begin_imposing(bulk, constraint);
    while (holds && bulk->equations.count && !(may_stop && bulk->restricted)) {
        if (!solving_step(bulk->solving))
            return OUTCOME_LIMIT;
        struct binding equation = vector_pop(&bulk->equations);
        const struct term *left = find(bulk, equation.variable),
                          *right = find(bulk, equation.value);
        holds = left == right || unite(bulk, left, right);
    }
    return holds ? OUTCOME_ANSWER : OUTCOME_FAILURE;
}

static enum outcome try_disequation(struct bulk *bulk, const struct term *disequation,
                                    term_vector *suspended)
{
    size_t fields = bulk->fields.count;
    bulk->restricted = false;
    enum outcome trial = impose(bulk, disequation);
    classes_undo(&bulk->classes, 0);
    while (bulk->overwritten.count) {
        struct past_record past = vector_pop(&bulk->overwritten);
        bulk->records[past.root] = past.was;
    }
    while (bulk->fields.count > fields) {
        struct field field = vector_pop(&bulk->fields);
        slot_table_remove(&bulk->places, hash_field(field.owner, field.label),
                          (uint32_t)bulk->fields.count);
    }
    if (trial != OUTCOME_ANSWER)
        return trial == OUTCOME_LIMIT ? OUTCOME_LIMIT : OUTCOME_ANSWER;
    vector_push(suspended, disequation);
    return bulk->restricted ? OUTCOME_ANSWER : OUTCOME_FAILURE;
}

/* `left` gets the constraints of the solved form, in the variables that they were written with. */
static enum outcome run(struct bulk *bulk, term_vector *left)
{
    const term_vector *constraints = bulk->solving->constraints;
    enum outcome outcome = OUTCOME_ANSWER;
    bulk->classes.permanent = true;
    for (size_t i = 0; outcome == OUTCOME_ANSWER && i < constraints->count; i++) {
        enum symbol_kind kind = term_kind(constraints->at[i]);
        if (kind != SYMBOL_UNEQUAL)
            outcome = impose(bulk, constraints->at[i]);
        if (RECORD_KINDS & KIND_BIT(kind))
            vector_push(left, constraints->at[i]);
    }
    classes_flatten(&bulk->classes);
    bulk->classes.permanent = false;
    bulk->in_trial = true;
    for (size_t i = 0; outcome == OUTCOME_ANSWER && i < constraints->count; i++)
        if (term_kind(constraints->at[i]) == SYMBOL_UNEQUAL)
            outcome = try_disequation(bulk, constraints->at[i], left);
    return outcome;
}

static void read_answer(const struct bulk *bulk, const term_vector *left, struct answer *answer)
{
    const struct solving *solving = bulk->solving;
    struct term_map seen = {0};
    vector_append(&answer->variables, solving->variables);
    for (size_t i = 0; i < answer->variables.count; i++) {
        const struct term *root = classes_root(&bulk->classes, answer->variables.at[i]);
        if (root != answer->variables.at[i])
            vector_push(&answer->bindings, (struct binding){answer->variables.at[i], root});
    }
    for (size_t i = 0; i < left->count; i++) {
        const struct term *args[3];
        for (size_t k = 0; k < term_arity(left->at[i]); k++)
            args[k] = classes_root(&bulk->classes, left->at[i]->args[k]);
        term_map_index(&seen, &answer->constraints,
                       term_make(solving->task->terms, left->at[i]->symbol, args));
    }
    term_map_free(&seen);
    if (solving->raw)
        return;
    if (solving->witness)
        witness_of_records(solving->task, answer);
    answer_finish(solving->task, answer);
}

static void solve_in_bulk(struct solving *solving)
{
    struct terms *terms = solving->task->terms;
    struct bulk bulk = {solving, .classes.terms = terms,
                        .records = allocate(terms->by_id.count, sizeof *bulk.records)};
    term_vector left = {0};
    struct answer answer = {0};
    slot_table_open(&bulk.places);
    vector_push(&bulk.fields, (struct field){0});
    if (run(&bulk, &left) == OUTCOME_ANSWER) {
        if (solving->take_answer)
            read_answer(&bulk, &left, &answer);
        solving_take(solving, &answer);
    }
    solving->complete = true;
    solving_finish(solving);
    answer_free(&answer);
    vector_free(&left);
    classes_free(&bulk.classes);
    free(bulk.records);
    vector_free(&bulk.fields);
    slot_table_close(&bulk.places);
    vector_free(&bulk.equations);
    vector_free(&bulk.overwritten);
}

/* A student's answer, which is solved too, may have a term where a problem has a variable. */
static bool is_flat(const struct term *constraint)
{
    enum symbol_kind kind = term_kind(constraint);
    if (kind == SYMBOL_SORT || kind == SYMBOL_ARITY)
        return term_is_variable(constraint->args[0]);
    return (kind == SYMBOL_FEATURE || kind == SYMBOL_EQUAL || kind == SYMBOL_UNEQUAL) &&
           term_is_variable(constraint->args[0]) &&
           term_is_variable(constraint->args[term_arity(constraint) - 1]);
}

bool records_solve_large(struct solving *solving)
{
    if (!bulk_is_large(solving))
        return false;
    for (size_t i = 0; i < solving->constraints->count; i++)
        if (!is_flat(solving->constraints->at[i]))
            return false;
    solve_in_bulk(solving);
    bulk_note_steps(solving);
    return true;
}
