/* JSON for the page, written straight into a buffer. It has no <, so it can stand in a <script>.
 * Each function adds one member, or with a NULL key one element, and the comma that it needs. */
#ifndef EXPORT_DATA_DATA_H
#define EXPORT_DATA_DATA_H

#include "text/text.h"

/* The bracket is { or [, and then } or ]. */
void data_open(struct buffer *out, const char *key, char bracket);
void data_close(struct buffer *out, char bracket);

/* To one decimal place. */
void data_number(struct buffer *out, const char *key, double number);
/* These three leave out a member that is false, NULL or empty. */
void data_flag(struct buffer *out, const char *key, bool flag);
void data_string(struct buffer *out, const char *key, const char *string);
/* As [[face, "words"], ...]. */
void data_text(struct buffer *out, const char *key, const struct text *text);
/* The same, and frees the text, which can then be used again. */
void data_take_text(struct buffer *out, const char *key, struct text *text);

/* pack.c: appends a far shorter text for finished JSON. It has no < either. */
void data_pack(struct buffer *out, const struct buffer *text);

#endif
