#include "theory/inclusions/inclusions.h"

#include <string.h>

#include "base/memory.h"

/* The first word at or after `from` whose place is not lower. A dense row needs no search. */
static uint32_t seek(const struct bit_row *row, uint32_t from, uint32_t place)
{
    if (from == row->count || row->words[from].place >= place)
        return from;
    uint32_t end = row->count, dense = from + (place - row->words[from].place);
    if (dense < end && row->words[dense].place == place)
        return dense;
    if (row->words[end - 1].place <= place)
        return end - (row->words[end - 1].place == place);
    while (from < end) {
        uint32_t middle = from + (end - from) / 2;
        if (row->words[middle].place < place)
            from = middle + 1;
        else
            end = middle;
    }
    return from;
}

static bool is_at(const struct bit_row *row, uint32_t at, uint32_t place)
{
    return at < row->count && row->words[at].place == place;
}

static void insert(struct bit_row *row, uint32_t at, struct bit_word word)
{
    if (row->count == row->capacity) {
        row->capacity += row->capacity / 2 + 1;
        row->words = reallocate(row->words, row->capacity, sizeof *row->words);
    }
    if (at < row->count)
        memmove(row->words + at + 1, row->words + at, (row->count - at) * sizeof *row->words);
    row->words[at] = word;
    row->count++;
}

bool bit_row_has(const struct bit_row *row, uint32_t member)
{
    uint32_t at = seek(row, 0, member / 64);
    return is_at(row, at, member / 64) && row->words[at].bits >> member % 64 & 1;
}

void bit_row_add(struct bit_row *row, uint32_t member)
{
    struct bit_word word = {(uint64_t)1 << member % 64, member / 64};
    bit_row_unite(row, &(struct bit_row){&word, 1, 1}, NULL);
}

void bit_row_unite(struct bit_row *row, const struct bit_row *other, struct bit_row *gained)
{
    if (gained)
        gained->count = 0;
    for (uint32_t i = 0, at = 0; i < other->count; i++, at++) {
        struct bit_word word = other->words[i];
        at = seek(row, at, word.place);
        if (is_at(row, at, word.place)) {
            word.bits &= ~row->words[at].bits;
            row->words[at].bits |= word.bits;
        } else {
            insert(row, at, word);
        }
        if (gained && word.bits)
            insert(gained, gained->count, word);
    }
}

void bit_row_subtract(const struct bit_row *row, const struct bit_row *other, struct bit_row *out)
{
    out->count = 0;
    for (uint32_t i = 0, at = 0; i < row->count; i++) {
        struct bit_word word = row->words[i];
        at = seek(other, at, word.place);
        if (is_at(other, at, word.place))
            word.bits &= ~other->words[at++].bits;
        if (word.bits)
            insert(out, out->count, word);
    }
}

void bit_row_members(const struct bit_row *row, const uint64_t *mask, index_vector *out)
{
    out->count = 0;
    for (uint32_t i = 0; i < row->count; i++) {
        struct bit_word word = row->words[i];
        for (uint64_t bits = mask ? word.bits & mask[word.place] : word.bits; bits;
             bits &= bits - 1)
            vector_push(out, 64 * word.place + (uint32_t)__builtin_ctzll(bits));
    }
}

void bit_row_free(struct bit_row *row)
{
    free(row->words);
    *row = (struct bit_row){0};
}

void bit_rows_free(struct bit_row *rows, size_t count)
{
    for (size_t i = 0; rows && i < count; i++)
        free(rows[i].words);
    free(rows);
}

uint64_t *mask_new(size_t members)
{
    return allocate(members / 64 + 1, sizeof(uint64_t));
}
