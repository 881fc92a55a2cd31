/* Memory that is released all at once, or back to a mark. A zeroed arena is empty. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stddef.h>

struct arena {
    struct arena_chunk *chunk, *spare;
    char *next;
    size_t left;
    size_t size; /* bytes in all chunks in use */
};

struct arena_mark {
    struct arena_chunk *chunk;
    char *next;
    size_t left;
};

void arena_add_chunk(struct arena *arena, size_t bytes);

/* Not zeroed; aligned for pointers and doubles. */
static inline void *arena_take(struct arena *arena, size_t bytes)
{
    bytes = (bytes + 7) & ~(size_t)7;
    if (bytes > arena->left || !arena->next)
        arena_add_chunk(arena, bytes);
    void *block = arena->next;
    arena->next += bytes;
    arena->left -= bytes;
    return block;
}

void *arena_zeroed(struct arena *arena, size_t count, size_t size);
void *arena_copy(struct arena *arena, const void *items, size_t count, size_t size);
char *arena_text(struct arena *arena, const char *text, size_t length);
char *arena_string(struct arena *arena, const char *text);

struct arena_mark arena_mark(const struct arena *arena);
void arena_release(struct arena *arena, struct arena_mark mark);
void arena_free(struct arena *arena);

#endif
