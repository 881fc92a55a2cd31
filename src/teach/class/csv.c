#include "teach/class/csv.h"

#include <ctype.h>
#include <stdint.h>

#include "base/unicode.h"
#include "syntax/variables.h"

enum { ROWS_ABOVE_HEADER = 30, LONGEST_TITLE = 32 };

const char csv_id_titles[] =
    "id studentid yourid yourstudentid studentnumber idnumber userid username";
const char csv_name_titles[] = "name fullname studentname student yourname yourfullname";

struct reader {
    const struct source *source;
    struct arena *memory;
    const char *titles;
    char separator;
    size_t at, line;
    struct buffer cell;
    VECTOR(const char *) cells;
};

/* Of a space, a no-break space or a zero-width one. */
static size_t space_length(const char *text)
{
    return *text && strchr(" \t\n", *text)   ? 1
           : strncmp(text, "\u00A0", 2) == 0 ? 2
           : strncmp(text, "\u200B", 3) == 0 ? 3
                                             : 0;
}

static const char *trimmed(struct arena *memory, const char *text)
{
    while (space_length(text))
        text += space_length(text);
    size_t length = 0;
    for (size_t at = 0; text[at];)
        if (space_length(text + at))
            at += space_length(text + at);
        else
            length = ++at;
    return length ? arena_text(memory, text, length) : "";
}

/* False if the quotes do not hold the whole cell, as in "aX" = "Ya" from a program that quotes
 * nothing. */
static bool read_quoted(struct reader *reader, struct csv_row *row)
{
    const char *text = reader->source->text;
    size_t at = reader->at + strspn(text + reader->at, " "), lines = 0;
    if (text[at] != '"')
        return false;
    for (at++; text[at] && (text[at] != '"' || text[at + 1] == '"'); at++) {
        at += text[at] == '"';
        lines += text[at] == '\n';
        buffer_add_char(&reader->cell, text[at]);
    }
    size_t end = text[at] ? at + 1 + strspn(text + at + 1, " ") : at;
    if (!text[at] || (text[end] && text[end] != '\n' && text[end] != reader->separator)) {
        row->has_open_quote |= !text[at] || lines;
        buffer_truncate(&reader->cell, 0);
        return false;
    }
    reader->at = end;
    reader->line += lines;
    return true;
}

static struct csv_row read_row(struct reader *reader)
{
    const char *text = reader->source->text, ends[] = {reader->separator, '\n', '\0'};
    struct csv_row row = {.offset = reader->at, .line = ++reader->line};
    reader->cells.count = 0;
    do {
        buffer_truncate(&reader->cell, 0);
        if (!read_quoted(reader, &row)) {
            size_t length = strcspn(text + reader->at, ends);
            buffer_add_text(&reader->cell, text + reader->at, length);
            reader->at += length;
        }
        vector_push(&reader->cells, trimmed(reader->memory, buffer_string(&reader->cell)));
        row.count = *vector_last(&reader->cells) ? reader->cells.count : row.count;
    } while (text[reader->at++] == reader->separator);
    row.width = reader->cells.count;
    row.cells = (const char **)arena_copy(reader->memory, (const void *)reader->cells.at, row.count,
                                          sizeof *row.cells);
    return row;
}

static size_t find_column(const struct csv_row *header, const char *titles)
{
    size_t column = SIZE_MAX, best = SIZE_MAX;
    for (size_t i = 0; i < header->count; i++) {
        size_t place = csv_has_title(header->cells[i], titles);
        if (place && place < best)
            column = i, best = place;
    }
    return column;
}

/* Of no cells if there is none. */
static struct csv_row read_header(struct reader *reader, char separator)
{
    reader->separator = separator;
    reader->at = reader->line = 0;
    while (reader->at < reader->source->length && reader->line < ROWS_ABOVE_HEADER) {
        struct csv_row row = read_row(reader);
        if (find_column(&row, reader->titles) != SIZE_MAX)
            return row;
    }
    return (struct csv_row){0};
}

static bool repeats_header(const struct csv *csv, const struct csv_row *row)
{
    bool same = row->count == csv->header.count;
    for (size_t i = 0; same && i < row->count; i++)
        same = strcmp(row->cells[i], csv->header.cells[i]) == 0;
    return same;
}

bool csv_read(struct csv *csv, const struct source *source, const char *titles,
              struct diagnostic *error)
{
    *csv = (struct csv){0};
    struct reader reader = {source, &csv->memory, titles};
    char best = ',';
    for (const char *separator = ",;\t|"; *separator; separator++) {
        struct csv_row header = read_header(&reader, *separator);
        if (header.count > csv->header.count)
            csv->header = header, best = *separator;
    }
    read_header(&reader, best);
    while (csv->header.count && reader.at < source->length) {
        struct csv_row row = read_row(&reader);
        bool is_fence = row.count == 1 && strcmp(row.cells[0], "```") == 0;
        if (row.count && !is_fence && !repeats_header(csv, &row))
            vector_push(&csv->rows, row);
    }
    buffer_free(&reader.cell);
    vector_free(&reader.cells);
    if (csv->header.count)
        return true;
    if (strncmp(source->text, "PK\3\4", 4) == 0) {
        diagnose(error, NULL, 0, "%s is a workbook or an archive, not CSV", source->name);
        return diagnose_hint(error,
                             "save a workbook as CSV; unpack an archive, and give its folder");
    }
    diagnose(error, source, 0, "there is no column `id`");
    return diagnose_hint(error, "the first row names the columns, and one of them must be id");
}

void csv_free(struct csv *csv)
{
    arena_free(&csv->memory);
    vector_free(&csv->rows);
}

const char *csv_cell(const struct csv_row *row, size_t column)
{
    return column < row->count ? row->cells[column] : "";
}

size_t csv_has_title(const char *cell, const char *titles)
{
    char letters[LONGEST_TITLE];
    size_t count = 0, place = 1;
    for (; *cell && count < LONGEST_TITLE; cell++)
        if (strchr(",;\t|", *cell))
            return 0;
        else if (isalnum((unsigned char)*cell))
            letters[count++] = (char)tolower(*cell);
    for (size_t length = 0; (length = names_next(&titles, length)) != 0; place++)
        if (length == count && memcmp(titles, letters, count) == 0)
            return place;
    return 0;
}

size_t csv_column(const struct csv *csv, const char *titles)
{
    return find_column(&csv->header, titles);
}

void csv_add_text(struct buffer *out, const char *text)
{
    struct buffer clean = {0};
    unicode_add_harmless(&clean, text, strlen(text));
    const char *cell = buffer_string(&clean), *first = cell + strspn(cell, " ");
    const char *quote = strpbrk(cell, ",;\"") ? "\"" : "";
    buffer_format(out, "%s%s", quote, *first && strchr("=+-@", *first) ? "'" : "");
    for (; *cell; cell++)
        buffer_add_text(out, *cell == '"' ? "\"\"" : cell, *cell == '"' ? 2 : 1);
    buffer_add(out, quote);
    buffer_free(&clean);
}
