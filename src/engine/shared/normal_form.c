#include "engine/shared/shared.h"

#include <ctype.h>
#include <string.h>

#include "base/limits.h"
#include "term/walk.h"

static bool continues(const struct term *term, size_t argument)
{
    return argument == 1 && !kind_is_free(term_kind(term)) &&
           term_kind(term->args[1]) == term_kind(term);
}

typedef void sorter(const struct term **items, size_t count);

/* `parts` holds the elements, in normal form already. */
static const struct term *arrange(struct terms *terms, enum symbol_kind kind, term_vector *parts,
                                  const struct term *tail, sorter *sort)
{
    if (kind_permutes(kind))
        sort(parts->at, parts->count);
    size_t kept = 0;
    for (size_t i = 0; i < parts->count; i++)
        if (!kept || !kind_absorbs(kind) || parts->at[kept - 1] != parts->at[i])
            parts->at[kept++] = parts->at[i];
    return term_aggregate(terms, kind, kept, parts->at, tail);
}

static const struct term *normalise(struct terms *terms, const struct term *term,
                                    const struct term_map *forms, term_vector *parts, sorter *sort)
{
    enum symbol_kind kind = term_kind(term);
    parts->count = 0;
    const struct term *tail = kind_is_free(kind) ? NULL : term_tail(term, kind, parts);
    for (size_t i = 0; !tail && i < term_arity(term); i++)
        vector_push(parts, term->args[i]);
    for (size_t i = 0; i < parts->count; i++)
        parts->at[i] = term_map_get(forms, parts->at[i]);
    return tail ? arrange(terms, kind, parts, term_map_get(forms, tail), sort)
                : term_make(terms, term->symbol, parts->at);
}

/* A subterm that only continues a longer aggregate is skipped, or each suffix would be sorted. */
static const struct term *form_by(struct terms *terms, const struct term *term, sorter *sort)
{
    if (!term_arity(term))
        return term;
    term_vector subterms = {0}, parts = {0};
    struct term_map forms = {0};
    term_subterms(terms, &term, 1, &subterms);
    term_map_add(&forms, term);
    for (size_t i = 0; i < subterms.count; i++)
        for (size_t k = 0; k < term_arity(subterms.at[i]); k++)
            if (!continues(subterms.at[i], k))
                term_map_add(&forms, subterms.at[i]->args[k]);
    for (size_t i = 0; i < subterms.count; i++) {
        struct term_entry *entry = term_map_find(&forms, subterms.at[i]);
        if (entry)
            entry->term = normalise(terms, subterms.at[i], &forms, &parts, sort);
    }
    term = term_map_get(&forms, term);
    vector_free(&subterms);
    vector_free(&parts);
    term_map_free(&forms);
    return term;
}

const struct term *aggregates_normal_form(struct terms *terms, const struct term *term)
{
    return form_by(terms, term, term_sort);
}

/* Saved traces hold values in the order of term_compare, so readers get an order of their own. */
int canonical_compare(const struct term *a, const struct term *b)
{
    term_first_difference(&a, &b);
    const char *one = a->symbol->name, *other = b->symbol->name;
    size_t stem = strcspn(one, "0123456789");
    if (term_kind(a) == term_kind(b) && one[stem] && strncmp(one, other, stem) == 0 &&
        isdigit((unsigned char)other[stem])) {
        size_t digits = strspn(one + stem, "0123456789"),
               others = strspn(other + stem, "0123456789");
        if (digits != others)
            return digits < others ? -1 : 1;
    }
    return term_compare(a, b);
}

static int compare_entries(const void *a, const void *b)
{
    return canonical_compare(*(const struct term *const *)a, *(const struct term *const *)b);
}

static void sort_canonically(const struct term **items, size_t count)
{
    qsort((void *)items, count, sizeof *items, compare_entries);
}

/* A quick look, which spares most small answers the walk. `looks` bounds its recursion. */
static bool is_plainly_canonical(const struct term *term, int *looks)
{
    if (!term_arity(term))
        return true;
    if (--*looks < 0)
        return false;
    if (term_arity(term) == 2 && continues(term, 1)) {
        int order = canonical_compare(term->args[0], term->args[1]->args[0]);
        if (order ? order > 0 && kind_permutes(term_kind(term)) : kind_absorbs(term_kind(term)))
            return false;
    }
    for (size_t i = 0; i < term_arity(term); i++)
        if (!is_plainly_canonical(term->args[i], looks))
            return false;
    return true;
}

const struct term *canonical_form(struct terms *terms, const struct term *term)
{
    return is_plainly_canonical(term, &(int){64}) ? term : form_by(terms, term, sort_canonically);
}

/* Sorting takes apart the tails that values share, which a large answer may need to stay small. */
static bool is_too_shared(struct terms *terms, const binding_vector *bindings,
                          const term_vector *constraints)
{
    double size = 0;
    for (size_t i = 0; i < bindings->count; i++)
        size += bindings->at[i].value->size;
    for (size_t i = 0; i < constraints->count; i++)
        size += constraints->at[i]->size;
    if (size <= LIMIT_PLAIN_ANSWER_SYMBOLS)
        return false;
    term_vector roots = {0}, subterms = {0};
    vector_append(&roots, constraints);
    for (size_t i = 0; i < bindings->count; i++)
        vector_push(&roots, bindings->at[i].value);
    term_subterms(terms, roots.at, roots.count, &subterms);
    bool is_shared = size > 8 * (double)(subterms.count + roots.count);
    vector_free(&roots);
    vector_free(&subterms);
    return is_shared;
}

static void present_part(struct terms *terms, binding_vector *bindings, term_vector *constraints)
{
    if (is_too_shared(terms, bindings, constraints))
        return;
    for (size_t i = 0; i < bindings->count; i++)
        bindings->at[i].value = canonical_form(terms, bindings->at[i].value);
    struct term_map seen = {0};
    size_t kept = 0;
    for (size_t i = 0; i < constraints->count; i++) {
        constraints->at[i] = canonical_form(terms, constraints->at[i]);
        if (term_map_add(&seen, constraints->at[i]))
            constraints->at[kept++] = constraints->at[i];
    }
    constraints->count = kept;
    term_map_free(&seen);
}

void aggregates_present(struct task *task, struct answer *answer)
{
    if (!task->table->has_axioms)
        return;
    present_part(task->terms, &answer->bindings, &answer->constraints);
    present_part(task->terms, &answer->witness, &(term_vector){0});
}
