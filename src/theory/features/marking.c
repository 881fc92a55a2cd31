/* For marking: the generic point of a solved form of records. */
#include "teach/marking/marking.h"
#include "term/walk.h"
#include "theory/features/features.h"

/* A record that lacks a sort gets a new one; one that is open gets a new feature, and is closed. */
static struct form close_records(struct judge *judge, struct form form, struct term_map *thaw)
{
    struct terms *terms = judge->terms;
    term_vector records = {0}, all = {0}, labels = {0};
    struct term_map sorted = {0}, closed = {0}, features = {0};
    for (size_t i = 0; i < term_arity(form.constraints); i++) {
        const struct term *constraint = form.constraints->args[i], *record = constraint->args[0];
        const struct term *earlier = term_map_get(&features, record);
        if (term_kind(constraint) == SYMBOL_FEATURE)
            term_map_put(&features, record,
                         term_pair(terms, SYMBOL_LIST, constraint->args[1],
                                   earlier ? earlier : term_nil(terms)));
        if (term_kind(constraint) == SYMBOL_SORT || term_kind(constraint) == SYMBOL_ARITY)
            term_map_add(term_kind(constraint) == SYMBOL_SORT ? &sorted : &closed, record);
        if (term_kind(constraint) != SYMBOL_UNEQUAL)
            vector_push(&all, constraint);
    }
    for (size_t i = 0, stated = all.count; i < stated; i++) {
        const struct term *arity = all.at[i];
        for (size_t k = 0; term_kind(arity) == SYMBOL_ARITY && k < term_arity(arity->args[1]);
             k++) {
            const struct term *label = arity->args[1]->args[k];
            const struct term *known = term_map_get(&features, arity->args[0]);
            if (known && term_contains(terms, known, label))
                continue;
            char name[48];
            snprintf(name, sizeof name, "$%zu.%zu", i, k);
            const struct term *args[] = {arity->args[0], label, term_variable(terms, name)};
            vector_push(&all, term_builtin(terms, SYMBOL_FEATURE, 3, args));
        }
    }
    form.constraints = term_sequence(terms, all.count, all.at);
    form_variables(terms, form, true, &records);
    for (size_t i = 0; i < records.count; i++) {
        const struct term *record = records.at[i];
        if (!term_map_find(&sorted, record))
            vector_push(&all, term_pair(terms, SYMBOL_SORT, record,
                                        judge_new_constant(judge, thaw, record)));
        if (term_map_find(&closed, record))
            continue;
        const struct term *args[] = {record, judge_new_constant(judge, thaw, record), record};
        vector_push(&all, term_builtin(terms, SYMBOL_FEATURE, 3, args));
        labels.count = 0;
        vector_push(&labels, args[1]);
        if (term_map_get(&features, record))
            term_tail(term_map_get(&features, record), SYMBOL_LIST, &labels);
        term_sort(labels.at, labels.count);
        vector_push(&all, term_pair(terms, SYMBOL_ARITY, record,
                                    term_sequence(terms, labels.count, labels.at)));
    }
    form.constraints = term_sequence_take(terms, &all);
    vector_free(&records);
    vector_free(&labels);
    term_map_free(&sorted);
    term_map_free(&closed);
    term_map_free(&features);
    return form;
}

static bool has_records(const struct table *table)
{
    return table_accepts(table, SYMBOL_SORT);
}

const struct marking_hooks features_marking = {
    .fits = has_records,
    .positive = RECORD_KINDS,
    .generic_point = close_records,
};
