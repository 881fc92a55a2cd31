/* Bad input as a value: what is wrong, where, and how to mend it. It owns no memory. */
#ifndef BASE_DIAGNOSTIC_H
#define BASE_DIAGNOSTIC_H

#include <stdbool.h>
#include <stdio.h>

#include "base/buffer.h"

struct source;

struct diagnostic {
    char message[512];
    char hint[384];
    char file[512];      /* empty for an error with no place */
    size_t line, column; /* from 1; the column counts characters */
    size_t offset;       /* in the source's text */
    char excerpt[512];   /* the line, or the part of it around the error */
    size_t caret;        /* display columns of the excerpt before the error */
};

/* All three return false, so that a reader can write `return diagnose(...)`.
 * `source` is NULL for an error with no place. */
bool diagnose(struct diagnostic *error, const struct source *source, size_t offset,
              const char *format, ...) PRINTF_LIKE(4);
bool diagnose_list(struct diagnostic *error, const struct source *source, size_t offset,
                   const char *format, va_list arguments) __attribute__((format(printf, 4, 0)));
bool diagnose_hint(struct diagnostic *error, const char *format, ...) PRINTF_LIKE(2);

void diagnostic_print(FILE *stream, const struct diagnostic *error);

#endif
