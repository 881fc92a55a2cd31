/* Allocation that never returns NULL: lack of memory is handled here, once. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed. Release with free. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *reallocate(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
char *copy_text(const char *text, size_t length) __attribute__((returns_nonnull));
char *copy_string(const char *text) __attribute__((returns_nonnull));

/* For a program's start: large blocks then grow in place, and go back to the system when freed. */
void memory_tune(void);

/* Maps the block's pages in one go, which is cheaper than a fault for each. Only a hint. */
void memory_will_fill(char *block, size_t size);

/* Says so and exits with status 3. Handlers registered with atexit restore the terminal. */
_Noreturn void memory_exhausted(void);

/* Runs just before that message, so that a full-screen program can leave its screen first. */
void memory_before_exhaustion(void (*hook)(void));

#endif
