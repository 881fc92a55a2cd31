/* Preloaded over glibc, it makes allocation number $FAIL_AT fail. Without that variable it prints
 * how many allocations there were. */
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *real_realloc(void *block, size_t size) __asm__("__libc_realloc");

static long allocations, failing;

__attribute__((constructor)) static void start(void)
{
    const char *number = getenv("FAIL_AT");
    failing = number ? strtol(number, NULL, 10) : 0;
    allocations = 0;
}

__attribute__((destructor)) static void report(void)
{
    if (!failing)
        fprintf(stderr, "allocations %ld\n", allocations);
}

static bool fails(void)
{
    if (++allocations != failing)
        return false;
    errno = ENOMEM;
    return true;
}

void *malloc(size_t size)
{
    return fails() ? NULL : real_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
    return fails() ? NULL : real_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size)
{
    return fails() ? NULL : real_realloc(ptr, size);
}
