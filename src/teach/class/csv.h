/* Tables as spreadsheets and web forms save them, with a header that has a column of ids. */
#ifndef TEACH_CLASS_CSV_H
#define TEACH_CLASS_CSV_H

#include "base/arena.h"
#include "base/source.h"
#include "base/vector.h"

struct csv_row {
    const char **cells; /* without spaces around them */
    size_t count;       /* up to the last that is not empty */
    size_t width;       /* with the empty ones */
    size_t offset, line;
    bool has_open_quote;
};

struct csv {
    struct arena memory;
    struct csv_row header;
    VECTOR(struct csv_row) rows; /* those after the header, without the blank ones */
};

/* The titles that a column of ids or of names may have, as for csv_has_title. */
extern const char csv_id_titles[];
extern const char csv_name_titles[];

/* It finds the separator, and passes over rows above the header, which has one of the titles. Free
 * it also after a failure. */
bool csv_read(struct csv *csv, const struct source *source, const char *titles,
              struct diagnostic *error);
void csv_free(struct csv *csv);

/* "" beyond the row's end. */
const char *csv_cell(const struct csv_row *row, size_t column);
/* The cell's place in the titles, from 1; else 0. The titles are in lower case, with spaces between
 * them; a cell's case, spaces and punctuation do not count. */
size_t csv_has_title(const char *cell, const char *titles);
/* The column with the earliest of the titles, or SIZE_MAX. */
size_t csv_column(const struct csv *csv, const char *titles);

/* Appends text as a cell of one line, which no spreadsheet takes for a formula. */
void csv_add_text(struct buffer *out, const char *text);

#endif
