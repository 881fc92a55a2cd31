#include "base/slot_table.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { FIRST_SLOTS = 512 };

void slot_table_open(struct slot_table *table)
{
    *table = (struct slot_table){allocate(FIRST_SLOTS, sizeof(struct slot)), FIRST_SLOTS - 1, 0};
}

void slot_table_close(struct slot_table *table)
{
    free(table->slots);
    *table = (struct slot_table){0};
}

static void place(struct slot_table *table, struct slot entry)
{
    struct slot *slot = slot_first(table, entry.hash);
    while (slot->value)
        slot = slot_next(table, slot);
    *slot = entry;
}

void slot_table_add(struct slot_table *table, struct slot entry)
{
    place(table, entry);
    if (2 * ++table->count <= table->mask)
        return;
    struct slot_table old = *table;
    table->mask = 2 * old.mask + 1;
    /* Written at once: a fresh page that is read first would fault twice. */
    table->slots = reallocate(NULL, table->mask + 1, sizeof *table->slots);
    memset(table->slots, 0, (table->mask + 1) * sizeof *table->slots);
    for (size_t i = 0; i <= old.mask; i++)
        if (old.slots[i].value)
            place(table, old.slots[i]);
    free(old.slots);
}

/* Later entries of the probe sequence are reinserted, so that no lookup stops at the freed slot. */
void slot_table_remove(struct slot_table *table, uint32_t hash, uint32_t value)
{
    struct slot *slot = slot_first(table, hash);
    while (slot->value != value)
        slot = slot_next(table, slot);
    slot->value = 0;
    table->count--;
    for (slot = slot_next(table, slot); slot->value; slot = slot_next(table, slot)) {
        struct slot entry = *slot;
        slot->value = 0;
        place(table, entry);
    }
}
