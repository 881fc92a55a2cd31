#include "teach/class/roster.h"

#include <ctype.h>
#include <stdint.h>
#include <strings.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "teach/class/csv.h"

enum { MOST_WORDS_OF_NAME = 8 };

static const char digits[] = "0123456789";

static char *one_line(const char *text)
{
    struct buffer line = {0};
    while (*text) {
        size_t length = strcspn(text, "\n\t");
        buffer_add(&line, line.length ? " " : "");
        unicode_add_harmless(&line, text, length);
        text += length + strspn(text + length, "\n\t ");
    }
    return buffer_take(&line);
}

static char *stem_of(const char *id)
{
    struct buffer stem = {0};
    for (const unsigned char *at = (const unsigned char *)id; *at; at++)
        if (*at >= 0x80 || isalnum(*at) ||
            (stem.length && strchr("._-@+", *at) && (*at != '.' || at[-1] != '.')))
            buffer_add_char(&stem, (char)*at);
        else
            buffer_format(&stem, "%%%02X", *at);
    return buffer_take(&stem);
}

typedef VECTOR(size_t) offset_vector;

/* Lower-case letters without accents. `starts` gets the offset of each word, and then the end. */
static char *letters_of(const char *text, offset_vector *starts)
{
    /* From U+00C0. */
    static const char latin[] = "aaaaaaaceeeeiiiidnooooo.ouuuuytsaaaaaaaceeeeiiiidnooooo.ouuuuyty"
                                "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkk.lllllll"
                                "lllnnnnnn...oooooooorrrrrrsssssssstttt..uuuuuuuuuuuuwwyyyzzzzzzs";
    struct buffer letters = {0};
    bool is_in_word = false;
    for (size_t left = strlen(text), used; left; text += used, left -= used) {
        int c;
        used = unicode_next(text, left, &c);
        if ((c >= 0x300 && c < 0x370) || c == '\'' || c == 0x2019)
            continue;
        bool is_letter = c < 0x80 ? isalpha(c) : c >= 0xC0;
        if (is_letter && !is_in_word)
            vector_push(starts, letters.length);
        is_in_word = is_letter;
        if (is_letter && c < 0x180 && (c < 0x80 || latin[c - 0xC0] != '.'))
            buffer_add_char(&letters, (char)(c < 0x80 ? tolower(c) : latin[c - 0xC0]));
        else if (is_letter)
            buffer_add_text(&letters, text, used);
    }
    vector_push(starts, letters.length);
    return buffer_take(&letters);
}

/* A name of one Latin word would be met by chance. */
static void spell_name(struct student *student)
{
    offset_vector starts = {0};
    char *letters = letters_of(student->name, &starts);
    bool is_full = starts.count > 2 || (unsigned char)letters[0] >= 0x80;
    for (size_t i = 0; is_full && i + 1 < starts.count && i < MOST_WORDS_OF_NAME; i++) {
        struct buffer spelling = {0};
        buffer_format(&spelling, "%s%.*s", letters + starts.at[i], (int)starts.at[i], letters);
        vector_push(&student->spellings, buffer_take(&spelling));
    }
    vector_free(&starts);
    free(letters);
}

bool roster_add(roster *students, const char *id, const char *name, const struct source *source,
                size_t offset, struct diagnostic *error)
{
    if (students->count == MOST_STUDENTS)
        return diagnose(error, source, offset, "there are more students than the limit of %d",
                        MOST_STUDENTS);
    struct student student = {one_line(id), one_line(name)};
    const struct student *same = roster_find(students, student.id);
    struct buffer label = {0};
    buffer_format(&label, *student.name ? "%s (%s)" : "%s%s", student.name, student.id);
    student.label = buffer_take(&label);
    student.stem = stem_of(student.id);
    spell_name(&student);
    vector_push(students, student);
    if (!*student.id)
        return diagnose(error, source, offset, "a student has no id");
    if (strlen(student.id) > LONGEST_ID)
        return diagnose(error, source, offset, "an id is longer than the limit of %d bytes",
                        LONGEST_ID);
    return !same ||
           diagnose(error, source, offset, "duplicate id: `%s` is there twice", student.id);
}

static bool read_student(roster *students, const struct csv *csv, const struct csv_row *row,
                         const struct source *source, struct diagnostic *error)
{
    if (row->has_open_quote)
        return diagnose(error, source, row->offset, "a quote in this row is not closed");
    if (row->count > csv->header.width) {
        diagnose(error, source, row->offset, "this row has more cells than the header");
        return diagnose_hint(error, "put a name with a comma in double quotes");
    }
    struct buffer name = {0};
    buffer_add(&name, csv_cell(row, csv_column(csv, csv_name_titles)));
    if (!name.length) {
        const char *last = csv_cell(row, csv_column(csv, "lastname surname familyname"));
        buffer_add(&name, csv_cell(row, csv_column(csv, "firstname givenname forename")));
        buffer_format(&name, "%s%s", name.length && *last ? " " : "", last);
    }
    const char *id = csv_cell(row, csv_column(csv, csv_id_titles));
    /* Canvas has this row below the header. */
    bool good = (!*id && strcmp(name.bytes, "Points Possible") == 0) ||
                roster_add(students, id, name.bytes, source, row->offset, error);
    buffer_free(&name);
    return good;
}

/* A program that takes the column for numbers writes 1001 as 1001.0. */
static void drop_points(struct csv *csv)
{
    size_t column = csv_column(csv, csv_id_titles);
    for (size_t i = 0; i < csv->rows.count; i++) {
        const char *id = csv_cell(&csv->rows.at[i], column);
        if (strcmp(id + strspn(id, digits), ".0") != 0)
            return;
    }
    for (size_t i = 0; i < csv->rows.count; i++) {
        const char **id = &csv->rows.at[i].cells[column];
        *id = arena_text(&csv->memory, *id, strspn(*id, digits));
    }
}

bool roster_read(roster *students, const struct source *source, struct diagnostic *error)
{
    struct csv csv;
    bool good = csv_read(&csv, source, csv_id_titles, error);
    drop_points(&csv);
    for (size_t i = 0; good && i < csv.rows.count; i++)
        good = read_student(students, &csv, &csv.rows.at[i], source, error);
    csv_free(&csv);
    return good && (students->count ||
                    diagnose(error, source, source->length, "the roster has no students"));
}

void roster_free(roster *students)
{
    for (size_t i = 0; i < students->count; i++) {
        struct student *student = &students->at[i];
        free(student->id);
        free(student->name);
        free(student->label);
        free(student->stem);
        notes_free(&student->spellings);
        notes_free(&student->problems);
    }
    vector_free(students);
}

struct student *roster_find(const roster *students, const char *id)
{
    for (size_t i = 0; i < students->count; i++)
        if (strcasecmp(students->at[i].id, id) == 0)
            return &students->at[i];
    return NULL;
}

/* The length of a whole number without its leading zeros, to which it moves; else 0. */
static size_t whole_number(const char **text)
{
    size_t length = strspn(*text, digits);
    const char *rest = *text + length;
    if (*rest && !(strchr(".,", *rest) && !rest[1 + strspn(rest + 1, "0")]))
        return 0;
    for (; length > 1 && **text == '0'; length--)
        ++*text;
    return length;
}

struct student *roster_find_in_cell(const roster *students, const char *cell)
{
    struct student *found = roster_find(students, cell);
    if (!found && *cell == '\'')
        found = roster_find(students, ++cell);
    size_t length = found ? 0 : whole_number(&cell);
    for (size_t i = 0; length && i < students->count; i++) {
        const char *id = students->at[i].id;
        if (whole_number(&id) != length || memcmp(id, cell, length) != 0)
            continue;
        if (found)
            return NULL;
        found = &students->at[i];
    }
    return found;
}

/* How surely a place in a path names a student. */
enum {
    RANK_GLUED = 1, /* student204.txt */
    RANK_LOOSE,     /* a number of one or two digits, as in "week 1" and "answers-1" */
    RANK_SITE,      /* a number that a course site has made */
    RANK_SMALL,     /* one or two digits that are set off well, as in 12_answers */
    RANK_WORD
};

struct sighting {
    size_t student, start, end;
    int rank;
};

static bool is_name_byte(char c)
{
    return isalnum((unsigned char)c) || (unsigned char)c >= 0x80;
}

/* Blackboard: ..._attempt_2030-01-31-12-00-00_... */
static bool is_in_date(const char *path, size_t start)
{
    const char *attempt = strstr(path, "_attempt_");
    const char *date = attempt ? attempt + strlen("_attempt_") : NULL;
    return date && path + start >= date && path + start < date + strspn(date, "0123456789-");
}

/* Moodle: Name_4711_assignsubmission_file_. Canvas: name_ID_4711_file. */
static bool is_sites_own(const char *path, size_t start, size_t end)
{
    size_t before = start ? start - 1 : 0;
    while (before && isdigit((unsigned char)path[before - 1]))
        before--;
    return strspn(path + start, digits) == end - start &&
           (strncmp(path + end, "_assignsubmission", strlen("_assignsubmission")) == 0 ||
            (end - start > 3 && before && before + 1 < start && path[before - 1] == '_' &&
             path[start - 1] == '_' && path[end] == '_'));
}

static int rank_at(const char *path, size_t start, size_t end)
{
    char before = (char)(start ? path[start - 1] : '/'), after = path[end];
    bool is_small = end - start < 3 && strspn(path + start, digits) >= end - start;
    bool glued_before = is_name_byte(before), glued_after = is_name_byte(after);
    if (is_in_date(path, start))
        return 0;
    if (glued_before || glued_after) {
        bool breaks = (!glued_before ||
                       (isalpha((unsigned char)before) && isdigit((unsigned char)path[start]))) &&
                      (!glued_after ||
                       (isalpha((unsigned char)after) && isdigit((unsigned char)path[end - 1])));
        bool is_only_number = strcspn(path, digits) >= start && !strpbrk(path + end, digits);
        return breaks && (end - start > 2 || (end - start == 2 && is_only_number)) ? RANK_GLUED : 0;
    }
    if (is_sites_own(path, start, end))
        return RANK_SITE;
    return !is_small                                      ? RANK_WORD
           : strchr("/_", before) && strchr("/_.", after) ? RANK_SMALL
                                                          : RANK_LOOSE;
}

typedef VECTOR(struct sighting) sighting_vector;

static void look_for(sighting_vector *sightings, const char *path, const char *id, size_t student)
{
    size_t length = strlen(id);
    const char initials[] = {(char)tolower((unsigned char)*id), (char)toupper((unsigned char)*id),
                             '\0'};
    for (const char *at = path; (at = strpbrk(at, initials)) != NULL; at++) {
        size_t start = (size_t)(at - path);
        int rank = strncasecmp(at, id, length) == 0 ? rank_at(path, start, start + length) : 0;
        if (rank)
            vector_push(sightings, (struct sighting){student, start, start + length, rank});
    }
}

/* As ann is in ann.lee. */
static bool is_part_of_another(const sighting_vector *sightings, struct sighting part)
{
    for (size_t i = 0; i < sightings->count; i++) {
        struct sighting whole = sightings->at[i];
        if (whole.start <= part.start && part.end <= whole.end &&
            whole.end - whole.start > part.end - part.start)
            return true;
    }
    return false;
}

static bool has_place(const size_t *places, size_t count, size_t place)
{
    for (size_t i = 0; i < count; i++)
        if (places[i] == place)
            return true;
    return false;
}

void roster_find_names(const roster *students, const char *text, place_vector *found)
{
    offset_vector starts = {0};
    sighting_vector sightings = {0};
    char *letters = letters_of(text, &starts);
    for (size_t i = 0; i < students->count; i++)
        for (size_t k = 0; k < students->at[i].spellings.count; k++) {
            const char *name = students->at[i].spellings.at[k];
            for (const char *at = letters; (at = strstr(at, name)) != NULL; at++) {
                size_t start = (size_t)(at - letters), end = start + strlen(name);
                if (has_place(starts.at, starts.count, start) &&
                    has_place(starts.at, starts.count, end))
                    vector_push(&sightings, (struct sighting){i, start, end});
            }
        }
    for (size_t i = 0; i < sightings.count; i++)
        if (!is_part_of_another(&sightings, sightings.at[i]) &&
            !has_place(found->at, found->count, sightings.at[i].student))
            vector_push(found, sightings.at[i].student);
    vector_free(&sightings);
    vector_free(&starts);
    free(letters);
}

/* An id tells namesakes apart. One that may be there by chance gives way to a name. */
static void weigh_names(const roster *students, const char *path, bool is_sure, place_vector *found)
{
    place_vector named = {0};
    roster_find_names(students, path, &named);
    bool agree = !named.count;
    for (size_t i = 0; i < found->count; i++)
        agree |= has_place(named.at, named.count, found->at[i]);
    if (!agree) {
        found->count = is_sure ? found->count : 0;
        vector_append(found, &named);
    }
    vector_free(&named);
}

void roster_find_in_path(const roster *students, const char *path, const struct student *claimed,
                         place_vector *found)
{
    sighting_vector sightings = {0};
    for (size_t i = 0; i < students->count; i++) {
        const struct student *student = &students->at[i];
        look_for(&sightings, path, student->id, i);
        if (strcmp(student->id, student->stem) != 0)
            look_for(&sightings, path, student->stem, i);
    }
    int best = 0;
    for (size_t i = 0; i < sightings.count; i++) {
        struct sighting sighting = sightings.at[i];
        int rank = &students->at[sighting.student] == claimed ? RANK_WORD + 1 : sighting.rank;
        if (rank < best || is_part_of_another(&sightings, sighting))
            continue;
        found->count = rank > best ? 0 : found->count;
        best = rank;
        if (!found->count || vector_last(found) != sighting.student)
            vector_push(found, sighting.student);
    }
    if (claimed && best < RANK_SMALL)
        found->count = 0;
    if (claimed && best <= RANK_WORD)
        vector_push(found, (size_t)(claimed - students->at));
    weigh_names(students, path, claimed || best >= RANK_SMALL, found);
    vector_free(&sightings);
}
