/* Input text. Whatever encoding and line ends a file came with, a source is UTF-8 with \n. */
#ifndef BASE_SOURCE_H
#define BASE_SOURCE_H

#include <stdbool.h>
#include <stddef.h>

#include "base/diagnostic.h"

struct source {
    char *name;
    char *text; /* closed by a NUL */
    size_t length;
    size_t lines_before; /* for a source that is one line of a larger file */
};

/* Copies and decodes the bytes. */
void source_from_text(struct source *source, const char *name, const char *bytes, size_t length);
void source_from_string(struct source *source, const char *name, const char *text);
/* Decodes without a copy: it takes over `bytes`, which must end in a NUL. */
void source_adopt(struct source *source, const char *name, char *bytes, size_t length);
void source_free(struct source *source);

#endif
