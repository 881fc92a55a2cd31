/* An open hash table of nonzero numbers. Its user knows what they stand for and compares the keys,
 * so the table keeps only their hashes, and grows without looking at a key. */
#ifndef BASE_SLOT_TABLE_H
#define BASE_SLOT_TABLE_H

#include <stddef.h>
#include <stdint.h>

/* A probe leaps over a run of a hundred neighbouring hashes, such as numbered names have. */
enum { SLOT_STRIDE = 101 };

struct slot {
    uint32_t hash, value; /* the value is 0 in a free slot */
};

struct slot_table {
    struct slot *slots;
    size_t mask, count;
};

void slot_table_open(struct slot_table *table);
void slot_table_close(struct slot_table *table);

/* A search goes from the first slot on until it meets a free one. */
static inline struct slot *slot_first(const struct slot_table *table, uint32_t hash)
{
    return &table->slots[hash & table->mask];
}

static inline struct slot *slot_next(const struct slot_table *table, const struct slot *slot)
{
    return &table->slots[((size_t)(slot - table->slots) + SLOT_STRIDE) & table->mask];
}

/* All slots may move. */
void slot_table_add(struct slot_table *table, struct slot entry);
/* The value must be there. */
void slot_table_remove(struct slot_table *table, uint32_t hash, uint32_t value);

#endif
