#include "term/map.h"

#include "base/memory.h"

static struct term_entry *slot_for(const struct term_map *map, const struct term *key)
{
    size_t mask = map->capacity - 1;
    size_t at = (size_t)((uintptr_t)key * 0x9E3779B97F4A7C15U >> 32) & mask;
    while (map->entries[at].key && map->entries[at].key != key)
        at = (at + 1) & mask;
    return &map->entries[at];
}

struct term_entry *term_map_find(const struct term_map *map, const struct term *key)
{
    struct term_entry *entry = map->count ? slot_for(map, key) : NULL;
    return entry && entry->key ? entry : NULL;
}

static void enlarge(struct term_map *map)
{
    struct term_map old = *map;
    map->capacity = old.capacity ? 2 * old.capacity : 16;
    map->entries = allocate(map->capacity, sizeof *map->entries);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key)
            *slot_for(map, old.entries[i].key) = old.entries[i];
    free(old.entries);
}

struct term_entry *term_map_entry(struct term_map *map, const struct term *key)
{
    if (3 * map->count >= 2 * map->capacity)
        enlarge(map);
    struct term_entry *entry = slot_for(map, key);
    map->count += !entry->key;
    entry->key = key;
    return entry;
}

bool term_map_add(struct term_map *map, const struct term *key)
{
    size_t before = map->count;
    term_map_entry(map, key);
    return map->count > before;
}

void term_map_put(struct term_map *map, const struct term *key, const struct term *value)
{
    term_map_entry(map, key)->term = value;
}

const struct term *term_map_get(const struct term_map *map, const struct term *key)
{
    const struct term_entry *entry = term_map_find(map, key);
    return entry ? entry->term : NULL;
}

size_t term_map_number(const struct term_map *map, const struct term *key)
{
    const struct term_entry *entry = term_map_find(map, key);
    return entry ? entry->number : 0;
}

void term_map_free(struct term_map *map)
{
    free(map->entries);
    *map = (struct term_map){0};
}

size_t term_map_index(struct term_map *map, term_vector *keys, const struct term *key)
{
    struct term_entry *entry = term_map_entry(map, key);
    if (!entry->number) {
        vector_push(keys, key);
        entry->number = keys->count;
    }
    return entry->number - 1;
}
