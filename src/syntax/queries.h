/* The queries in the text of a program, in Prolog or in the common notation. To ask one of them, or
 * another, is to read a text that has only that query, so a trace's problem tells what it ran. */
#ifndef SYNTAX_QUERIES_H
#define SYNTAX_QUERIES_H

#include "base/source.h"

size_t queries_count(const struct source *source);
/* A copy with blanks in place of all queries but that one, which counts from 0. */
void queries_keep(struct source *copy, const struct source *source, size_t kept);
/* A copy with blanks in place of all queries, and then this one on a line of its own. */
void queries_replace(struct source *copy, const struct source *source, const char *query);
/* Appends a stretch of the text on one line and without comments, whatever its operators are. */
void sentence_quote(const struct source *source, size_t start, size_t end, struct buffer *out);

/* The closing mark of the block comment that starts here, or NULL. Comments nest, as in SWI-Prolog;
 * but where their marks do not pair off, the first one closes it, as in the standard. */
const char *comment_end(const char *text);
/* Is the sentence that starts here marked as a query? Older Prolog files write their directives
 * with ?- too, and those are none; nor is ?- assert(...) with more text after it. */
bool starts_query(const char *text);

#endif
