/* Growing arrays of any type. A zeroed vector is empty. */
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

#include <stddef.h>
#include <stdlib.h>

/* For the few functions that every step runs several times. */
#define ALWAYS_INLINE inline __attribute__((always_inline))

#define VECTOR(type)            \
    struct {                    \
        type *at;               \
        size_t count, capacity; \
    }

void *vector_enlarge(void *items, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

#define vector_reserve(vector, needed)                                                  \
    ((void)(((needed) > (vector)->capacity || !(vector)->at) &&                         \
            ((vector)->at = vector_enlarge((vector)->at, &(vector)->capacity, (needed), \
                                           sizeof *(vector)->at))))

/* A vector with room has memory, but the static analyser cannot know that. */
#ifdef __clang_analyzer__
#define vector_is_full(vector) ((vector)->count >= (vector)->capacity || !(vector)->at)
#else
#define vector_is_full(vector) __builtin_expect((vector)->count >= (vector)->capacity, 0)
#endif

/* The value must not itself change this vector. */
#define vector_push(vector, ...)                                                                \
    ((void)((void)(vector_is_full(vector) &&                                                    \
                   ((vector)->at = vector_enlarge((vector)->at, &(vector)->capacity,            \
                                                  (vector)->count + 1, sizeof *(vector)->at))), \
            (vector)->at[(vector)->count] = (__VA_ARGS__), (vector)->count++))

/* The other must be another vector. */
#define vector_append(vector, other)                                     \
    do {                                                                 \
        for (size_t appended = 0; appended < (other)->count; appended++) \
            vector_push(vector, (other)->at[appended]);                  \
    } while (0)

#define vector_pop(vector) ((vector)->at[--(vector)->count])
#define vector_last(vector) ((vector)->at[(vector)->count - 1])
/* The items from that place on. An empty vector may have no array, and C allows no NULL + 0. */
#define vector_from(vector, place) ((vector)->at ? (vector)->at + (place) : NULL)
#define vector_free(vector)                                  \
    ((void)(free((void *)(vector)->at), (vector)->at = NULL, \
            (vector)->count = (vector)->capacity = 0))

/* Lengthens the vector to at least `needed` with zeroed elements: for tables indexed by an id. */
#define vector_cover(vector, needed)                                                           \
    ((void)((needed) > (vector)->count &&                                                      \
            ((vector)->at = vector_extend((vector)->at, &(vector)->count, &(vector)->capacity, \
                                          (needed), sizeof *(vector)->at))))

void *vector_extend(void *items, size_t *count, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

#endif
