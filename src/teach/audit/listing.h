/* Small problems in a table's language, listed by size.
 * The size of a problem is its number of variables, constants, function symbols and aggregates. */
#ifndef TEACH_AUDIT_LISTING_H
#define TEACH_AUDIT_LISTING_H

#include "engine/table.h"

enum { LARGEST_LISTED = 16 };

#define TOO_MANY UINT64_MAX

/* The problems of one grammar. A grammar with few symbols reaches larger sizes. */
struct listing;

typedef VECTOR(struct listing *) listing_vector;

/* Appends the listings that suit the table. */
void listings_make(const struct table *table, struct terms *terms, listing_vector *out);
void listings_free(listing_vector *listings);

/* What its problems are made of, in a few words. */
const char *listing_title(const struct listing *listing);
/* Its share of the search, beside that of the others. */
size_t listing_weight(const struct listing *listing);
/* How many it has of that size, or TOO_MANY to number. */
uint64_t listing_count(struct listing *listing, size_t size);
/* Replaces the text by one of them. Its variables and constants are named in order of appearance,
 * so several ranks give one text. */
void listing_write(struct listing *listing, size_t size, uint64_t rank, struct buffer *text);

#endif
