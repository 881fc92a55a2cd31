#include "base/vector.h"

#include <string.h>

#include "base/memory.h"

void *vector_enlarge(void *items, size_t *capacity, size_t needed, size_t size)
{
    size_t larger = *capacity + *capacity / 2 + 8;
    *capacity = larger > needed ? larger : needed;
    return reallocate(items, *capacity, size);
}

void *vector_extend(void *items, size_t *count, size_t *capacity, size_t needed, size_t size)
{
    if (needed > *capacity || !items)
        items = vector_enlarge(items, capacity, needed, size);
    memset((char *)items + *count * size, 0, (needed - *count) * size);
    *count = needed;
    return items;
}
