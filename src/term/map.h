/* A hash map from terms to terms or numbers. A zeroed map is empty.
 * It offers no iteration, so that no output can depend on its order. */
#ifndef TERM_MAP_H
#define TERM_MAP_H

#include "term/term.h"

struct term_entry {
    const struct term *key;
    union {
        const struct term *term;
        size_t number;
    };
};

struct term_map {
    struct term_entry *entries;
    size_t count, capacity;
};

/* NULL if absent. An entry moves when the map grows. */
struct term_entry *term_map_find(const struct term_map *map, const struct term *key);
/* Adds a zeroed entry if absent. */
struct term_entry *term_map_entry(struct term_map *map, const struct term *key);
/* True if the key is new. */
bool term_map_add(struct term_map *map, const struct term *key);
void term_map_put(struct term_map *map, const struct term *key, const struct term *value);
/* NULL or 0 if absent. */
const struct term *term_map_get(const struct term_map *map, const struct term *key);
size_t term_map_number(const struct term_map *map, const struct term *key);
/* The key's place in `keys`, which gets it if it is new. The map holds 1 + that place. */
size_t term_map_index(struct term_map *map, term_vector *keys, const struct term *key);
void term_map_free(struct term_map *map);

#endif
