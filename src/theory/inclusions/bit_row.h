/* A row of a bit matrix. It holds only its words that are not zero, so a sparse relation over many
 * variables stays small, and a dense one is still joined 64 facts at a time. */
#ifndef THEORY_INCLUSIONS_BIT_ROW_H
#define THEORY_INCLUSIONS_BIT_ROW_H

#include <stdbool.h>
#include <stdint.h>

#include "base/vector.h"

typedef VECTOR(uint32_t) index_vector;

struct bit_word {
    uint64_t bits;
    uint32_t place;
};

/* A zeroed one is empty. */
struct bit_row {
    struct bit_word *words; /* in order of place */
    uint32_t count, capacity;
};

bool bit_row_has(const struct bit_row *row, uint32_t member);
void bit_row_add(struct bit_row *row, uint32_t member);
/* Adds another row's members. `gained`, unless NULL, becomes those that are new. */
void bit_row_unite(struct bit_row *row, const struct bit_row *other, struct bit_row *gained);
/* `out` becomes the members of `row` that `other` lacks. */
void bit_row_subtract(const struct bit_row *row, const struct bit_row *other, struct bit_row *out);
/* `out` becomes the members in rising order; with a mask, only those that it has too. */
void bit_row_members(const struct bit_row *row, const uint64_t *mask, index_vector *out);
void bit_row_free(struct bit_row *row);
/* Frees an array of rows, which may be NULL. */
void bit_rows_free(struct bit_row *rows, size_t count);

/* A mask is a plain array with a word for every place. Release it with free. */
uint64_t *mask_new(size_t members);

static inline bool mask_has(const uint64_t *mask, uint32_t member)
{
    return mask[member / 64] >> member % 64 & 1;
}

static inline void mask_flip(uint64_t *mask, uint32_t member)
{
    mask[member / 64] ^= (uint64_t)1 << member % 64;
}

#endif
