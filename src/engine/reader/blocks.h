/* The outline of a table's text: blocks that start in column 1, and their lines.
 * Inclusion works on blocks, so an included row is the same text as in its own table. */
#ifndef ENGINE_READER_BLOCKS_H
#define ENGINE_READER_BLOCKS_H

#include "base/arena.h"
#include "base/source.h"
#include "base/vector.h"

/* A line with its continuations. The `line_` functions take its words from the left. */
struct line {
    const struct source *source;
    size_t start, at, end;
};

struct word {
    const char *text; /* a string that lasts as long as the outline's arena; "" at the line's end */
    size_t offset;
};

struct block {
    const struct source *source;
    size_t comment_start, start, end;
    struct word keyword, name;
    const char *renamed; /* the name that an inclusion gave it, or NULL */
};

struct outline {
    struct arena *memory;
    struct diagnostic *error;
    VECTOR(struct block) blocks;
    VECTOR(struct source *) included;
    const char *first_included; /* the name after its first `include`, or NULL */
};

bool outline_read(struct outline *outline, const struct source *source);
/* The blocks as one text that needs no other. The caller frees it. */
char *outline_text(const struct outline *outline);
void outline_free(struct outline *outline);

/* Moves to the block's next line. Start with a zeroed line. */
bool block_next_line(const struct block *block, struct line *line);
/* The next run of characters up to a space, comma or quote. Commas are skipped. */
struct word line_word(struct arena *memory, struct line *line);
bool line_is_over(struct line *line);

#endif
