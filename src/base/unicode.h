/* UTF-8 text as a terminal shows it. */
#ifndef BASE_UNICODE_H
#define BASE_UNICODE_H

#include <stdbool.h>
#include <stddef.h>

#include "base/buffer.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* Decodes one character and returns its length, at least 1. A bad byte gives U+FFFD. */
size_t unicode_next(const char *text, size_t length, int *codepoint);
size_t unicode_width(const char *text, size_t length);
/* A device that places characters by its own widths gives them here, or NULL to take them back.
 * The function returns -1 for a character that it does not know. */
void unicode_measure_with(int (*columns)(int codepoint));
/* The longest prefix of at most `bytes` bytes that ends between characters. */
size_t unicode_prefix(const char *text, size_t length, size_t bytes);
/* Would it move the cursor, start an escape sequence or turn the text round? */
bool unicode_is_control(int codepoint);
/* Adds the text with every control character and bad byte replaced. */
void unicode_add_harmless(struct buffer *out, const char *text, size_t length);

/* Is `candidate` a likely intention of someone who typed `typed`? */
bool spelled_alike(const char *typed, const char *candidate);
/* Only the case of ASCII letters is ignored. */
bool contains_ignoring_case(const char *text, const char *sought);

#endif
