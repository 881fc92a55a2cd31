#include "term/walk.h"

#include "base/memory.h"

enum { MOST_RETREATS = 100000 };

void matching_free(struct matching *matching)
{
    term_map_free(&matching->values);
    term_map_free(&matching->taken);
    vector_free(&matching->trail);
    vector_free(&matching->pairs);
}

/* Goes back to when the trail had this length. */
static void matching_undo(struct matching *matching, size_t length)
{
    while (matching->trail.count > length) {
        struct term_entry *entry = term_map_find(&matching->values, vector_pop(&matching->trail));
        if (matching->renames && term_is_variable(entry->key))
            term_map_put(&matching->taken, entry->term, NULL);
        entry->term = NULL;
    }
}

static bool match_pair(struct matching *matching, const struct term *general,
                       const struct term *special)
{
    const struct term *known =
        general->variables ? term_map_get(&matching->values, general) : general;
    if (known)
        return known == special;
    if (!term_is_variable(general)) {
        if (general->symbol != special->symbol)
            return false;
    } else if (matching->renames) {
        if (!term_is_variable(special) || term_map_get(&matching->taken, special))
            return false;
        term_map_put(&matching->taken, special, general);
    }
    term_map_put(&matching->values, general, special);
    vector_push(&matching->trail, general);
    for (size_t i = term_arity(general); i-- > 0;) {
        vector_push(&matching->pairs, general->args[i]);
        vector_push(&matching->pairs, special->args[i]);
    }
    return true;
}

bool matching_extend(struct matching *matching, const struct term *general,
                     const struct term *special)
{
    size_t length = matching->trail.count;
    matching->pairs.count = 0;
    bool matches = match_pair(matching, general, special);
    while (matches && matching->pairs.count) {
        special = vector_pop(&matching->pairs);
        matches = match_pair(matching, vector_pop(&matching->pairs), special);
    }
    if (!matches)
        matching_undo(matching, length);
    return matches;
}

struct attempt {
    size_t tried, trail_length;
};

/* The search for constraint i starts at special constraint i, for most systems come in order. */
bool matching_embed(struct matching *matching, const term_vector *general,
                    const term_vector *special)
{
    if (!special->count)
        return !general->count;
    struct attempt *attempts = allocate(general->count + 1, sizeof *attempts);
    bool *used = allocate(special->count, sizeof *used);
    size_t at = 0, start = matching->trail.count;
    for (size_t retreats = 0; at < general->count && retreats < MOST_RETREATS;) {
        struct attempt *attempt = &attempts[at];
        if (attempt->tried < special->count) {
            size_t other = (at + attempt->tried++) % special->count;
            attempt->trail_length = matching->trail.count;
            if (used[other] || !matching_extend(matching, general->at[at], special->at[other]))
                continue;
            used[other] = matching->renames;
            attempts[++at].tried = 0;
        } else if (at == 0) {
            break;
        } else {
            attempt = &attempts[--at];
            used[(at + attempt->tried - 1) % special->count] = false;
            matching_undo(matching, attempt->trail_length);
            retreats++;
        }
    }
    free(attempts);
    free(used);
    if (at < general->count)
        matching_undo(matching, start);
    return at == general->count;
}
