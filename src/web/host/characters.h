/* Runs of characters that utf8proc treats alike. tools/characters.c prints the table. */
#ifndef WEB_HOST_CHARACTERS_H
#define WEB_HOST_CHARACTERS_H

#include <stddef.h>

struct character_range {
    int first;
    unsigned char category, width;
};

/* In order, from 0. */
extern const struct character_range character_ranges[];
extern const size_t character_range_count;

#endif
