/* Allocation that never returns NULL: lack of memory goes to the device. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed. Release with free. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *reallocate(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
char *copy_text(const char *text, size_t length) __attribute__((returns_nonnull));
char *copy_string(const char *text) __attribute__((returns_nonnull));

/* The device defines these two; os/process.c does for a POSIX system. */

/* Called when an allocation fails. */
_Noreturn void memory_exhausted(void);
/* A hint that all of the block is about to be written, so that its pages can be mapped at once. */
void memory_will_fill(char *block, size_t size);

#endif
