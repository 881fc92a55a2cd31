#include "base/arena.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { SMALLEST_CHUNK = 1 << 13, LARGEST_CHUNK = 1 << 18 };

struct arena_chunk {
    struct arena_chunk *older;
    size_t size;
    char bytes[];
};

void arena_add_chunk(struct arena *arena, size_t bytes)
{
    struct arena_chunk *chunk = arena->spare;
    if (chunk && chunk->size >= bytes) {
        arena->spare = NULL;
    } else {
        size_t size = arena->size < SMALLEST_CHUNK ? SMALLEST_CHUNK : arena->size;
        size = size > LARGEST_CHUNK ? LARGEST_CHUNK : size;
        size = size < bytes ? bytes : size;
        chunk = reallocate(NULL, 1, sizeof *chunk + size);
        chunk->size = size;
        if (size == LARGEST_CHUNK)
            memory_will_fill(chunk->bytes, size);
    }
    chunk->older = arena->chunk;
    arena->chunk = chunk;
    arena->next = chunk->bytes;
    arena->left = chunk->size;
    arena->size += chunk->size;
}

void *arena_zeroed(struct arena *arena, size_t count, size_t size)
{
    return memset(arena_take(arena, count * size), 0, count * size);
}

void *arena_copy(struct arena *arena, const void *items, size_t count, size_t size)
{
    void *copy = arena_take(arena, count * size);
    return count ? memcpy(copy, items, count * size) : copy;
}

char *arena_text(struct arena *arena, const char *text, size_t length)
{
    char *copy = arena_take(arena, length + 1);
    if (length)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

char *arena_string(struct arena *arena, const char *text)
{
    return arena_text(arena, text, strlen(text));
}

struct arena_mark arena_mark(const struct arena *arena)
{
    return (struct arena_mark){arena->chunk, arena->next, arena->left};
}

/* One chunk is kept, so that a search that goes to and fro over a boundary does not thrash. */
void arena_release(struct arena *arena, struct arena_mark mark)
{
    while (arena->chunk != mark.chunk) {
        free(arena->spare);
        arena->spare = arena->chunk;
        arena->size -= arena->chunk->size;
        arena->chunk = arena->chunk->older;
    }
    arena->next = mark.next;
    arena->left = mark.left;
}

void arena_free(struct arena *arena)
{
    arena_release(arena, (struct arena_mark){0});
    free(arena->spare);
    arena->spare = NULL;
}
