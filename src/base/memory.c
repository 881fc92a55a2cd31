#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { PAGE_BYTES = 4096 };

static void (*before_exhaustion)(void);

/* Left alone, glibc raises its threshold at each free, and growing vectors then leave holes. */
void memory_tune(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 1 << 20);
    mallopt(M_TRIM_THRESHOLD, 4 << 20);
#endif
}

void memory_will_fill(char *block, size_t size)
{
    size_t skipped = -(uintptr_t)block % PAGE_BYTES;
    if (size <= skipped)
        return;
#ifdef MADV_POPULATE_WRITE
    madvise(block + skipped, size - skipped, MADV_POPULATE_WRITE);
#endif
}

void memory_before_exhaustion(void (*hook)(void))
{
    before_exhaustion = hook;
}

_Noreturn void memory_exhausted(void)
{
    if (before_exhaustion)
        before_exhaustion();
    fputs("unistep: no verdict: out of memory (the limit is what the system gives this process)\n",
          stderr);
    exit(3);
}

void *allocate(size_t count, size_t size)
{
    void *block = calloc(count ? count : 1, size ? size : 1);
    if (!block)
        memory_exhausted();
    return block;
}

void *reallocate(void *block, size_t count, size_t size)
{
    if (size && count > SIZE_MAX / size)
        memory_exhausted();
    size_t bytes = count * size;
    void *moved = realloc(block, bytes ? bytes : 1);
    if (!moved)
        memory_exhausted();
    return moved;
}

char *copy_text(const char *text, size_t length)
{
    char *copy = reallocate(NULL, length + 1, 1);
    if (length)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

char *copy_string(const char *text)
{
    return copy_text(text, strlen(text));
}
