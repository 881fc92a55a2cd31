/* One solution of a solved form of records. In a witness, a record has just the features that are
 * written. Each variable that is not determined gets a constant that no other tree has, which
 * makes every suspended disequation true. */
#include "theory/features/features.h"

#include "base/memory.h"
#include "engine/shared/shared.h"
#include "term/walk.h"

struct record {
    const struct term *sort, *arity;
    term_vector parts; /* room for the sort, and then labels and values in turn */
    bool is_value;
};

struct closer {
    struct task *task;
    struct term_map taken;
    size_t constants;
    const struct term *spare_feature; /* NULL unless some records must differ */
};

static const struct term *new_constant(struct closer *closer)
{
    return task_new_constant(closer->task, "c", &closer->taken, &closer->constants);
}

static void add_feature(struct record *record, const struct term *label, const struct term *value)
{
    vector_push(&record->parts, label);
    vector_push(&record->parts, value);
}

static const struct term *close_record(struct closer *closer, struct record *record)
{
    struct term_map valued = {0};
    record->parts.at[0] = record->sort ? record->sort : new_constant(closer);
    for (size_t i = 1; i < record->parts.count; i += 2)
        term_map_add(&valued, record->parts.at[i]);
    for (size_t i = 0; record->arity && i < term_arity(record->arity); i++)
        if (term_map_add(&valued, record->arity->args[i]))
            add_feature(record, record->arity->args[i], new_constant(closer));
    if (record->sort && !record->arity && closer->spare_feature)
        add_feature(record, closer->spare_feature, new_constant(closer));
    term_map_free(&valued);
    return record->parts.count == 1 ? record->parts.at[0]
                                    : term_builtin(closer->task->terms, SYMBOL_RECORD,
                                                   record->parts.count, record->parts.at);
}

static void describe(struct record *records, const struct term_map *places,
                     const struct term *constraint)
{
    const struct term *const *args = constraint->args;
    enum symbol_kind kind = term_kind(constraint);
    if (!(RECORD_KINDS & KIND_BIT(kind)) || !term_is_variable(args[0]))
        return;
    struct record *record = &records[term_map_number(places, args[0]) - 1];
    if (kind == SYMBOL_SORT)
        record->sort = args[1];
    else if (kind == SYMBOL_ARITY)
        record->arity = args[1];
    else
        add_feature(record, args[1], args[2]);
    if (kind == SYMBOL_FEATURE && term_is_variable(args[2]))
        records[term_map_number(places, args[2]) - 1].is_value = true;
}

static void list_variables(struct closer *closer, const struct answer *answer,
                           struct term_map *places, term_vector *variables)
{
    term_vector roots = {0}, subterms = {0};
    bool has_disequation = false;
    vector_append(&roots, &answer->variables);
    bindings_to_equations(closer->task->terms, &answer->bindings, &roots);
    vector_append(&roots, &answer->constraints);
    term_subterms(closer->task->terms, roots.at, roots.count, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        has_disequation |= term_kind(subterms.at[i]) == SYMBOL_UNEQUAL;
        if (term_is_variable(subterms.at[i]))
            term_map_index(places, variables, subterms.at[i]);
        else
            term_map_add(&closer->taken, subterms.at[i]);
    }
    if (has_disequation)
        closer->spare_feature = task_new_constant(closer->task, "f", &closer->taken, &(size_t){0});
    vector_free(&roots);
    vector_free(&subterms);
}

void witness_of_records(struct task *task, struct answer *answer)
{
    struct closer closer = {task};
    struct term_map places = {0}, bound = {0};
    term_vector variables = {0};
    list_variables(&closer, answer, &places, &variables);
    struct record *records = allocate(variables.count, sizeof *records);
    for (size_t i = 0; i < variables.count; i++)
        vector_push(&records[i].parts, NULL);
    for (size_t i = 0; i < answer->constraints.count; i++)
        describe(records, &places, answer->constraints.at[i]);
    struct answer closed = {0};
    vector_append(&closed.variables, &answer->variables);
    vector_append(&closed.bindings, &answer->bindings);
    bindings_to_map(&answer->bindings, &bound);
    for (size_t i = 0; i < variables.count; i++) {
        if (!term_map_find(&bound, variables.at[i]))
            vector_push(&closed.bindings,
                        (struct binding){variables.at[i], close_record(&closer, &records[i])});
        /* Structures that the problem does not name. */
        if (!answer->variables.count && !records[i].is_value)
            vector_push(&closed.variables, variables.at[i]);
        vector_free(&records[i].parts);
    }
    witness_of_trees(task, false, &closed);
    vector_append(&answer->witness, &closed.witness);
    answer->has_witness = true;
    answer_free(&closed);
    free(records);
    vector_free(&variables);
    term_map_free(&places);
    term_map_free(&bound);
    term_map_free(&closer.taken);
}

void find_record_witness(struct engine *engine, struct answer *answer)
{
    witness_of_records(engine->task, answer);
}
