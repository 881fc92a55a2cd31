#include "engine/shared/shared.h"
#include "term/walk.h"

static bool continues(const struct term *term, size_t argument)
{
    return argument == 1 && !kind_is_free(term_kind(term)) &&
           term_kind(term->args[1]) == term_kind(term);
}

/* `parts` holds the elements, in normal form already. */
static const struct term *arrange(struct terms *terms, enum symbol_kind kind, term_vector *parts,
                                  const struct term *tail)
{
    if (kind_permutes(kind))
        term_sort(parts->at, parts->count);
    size_t kept = 0;
    for (size_t i = 0; i < parts->count; i++)
        if (!kept || !kind_absorbs(kind) || parts->at[kept - 1] != parts->at[i])
            parts->at[kept++] = parts->at[i];
    return term_aggregate(terms, kind, kept, parts->at, tail);
}

static const struct term *normalise(struct terms *terms, const struct term *term,
                                    const struct term_map *forms, term_vector *parts)
{
    enum symbol_kind kind = term_kind(term);
    parts->count = 0;
    const struct term *tail = kind_is_free(kind) ? NULL : term_tail(term, kind, parts);
    for (size_t i = 0; !tail && i < term_arity(term); i++)
        vector_push(parts, term->args[i]);
    for (size_t i = 0; i < parts->count; i++)
        parts->at[i] = term_map_get(forms, parts->at[i]);
    return tail ? arrange(terms, kind, parts, term_map_get(forms, tail))
                : term_make(terms, term->symbol, parts->at);
}

/* A subterm that only continues a longer aggregate is skipped, or each suffix would be sorted. */
const struct term *aggregates_normal_form(struct terms *terms, const struct term *term)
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
            entry->term = normalise(terms, subterms.at[i], &forms, &parts);
    }
    term = term_map_get(&forms, term);
    vector_free(&subterms);
    vector_free(&parts);
    term_map_free(&forms);
    return term;
}
