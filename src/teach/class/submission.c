#include "teach/class/submission.h"

#include <stdint.h>
#include <strings.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "teach/class/csv.h"
#include "teach/class/form.h"

enum { MOST_NOTES = 20, LONGEST_QUOTED = 80, LONGEST_NAMING = 200 };

void submissions_open(struct submissions *all, const struct assignment *assignment)
{
    *all = (struct submissions){assignment, allocate(assignment->students.count, sizeof *all->at)};
    for (size_t i = 0; i < assignment->students.count; i++)
        all->at[i].responses = allocate(assignment_size(assignment), sizeof(struct response));
}

void submissions_free(struct submissions *all)
{
    for (size_t i = 0; i < all->assignment->students.count; i++) {
        for (size_t k = 0; k < assignment_size(all->assignment); k++)
            free(all->at[i].responses[k].text);
        free(all->at[i].responses);
        notes_free(&all->at[i].origins);
        notes_free(&all->at[i].review);
    }
    free(all->at);
    notes_free(&all->strays);
}

static void add_response(struct submissions *all, size_t student, struct section section)
{
    struct submission *submission = &all->at[student];
    const note_vector *problems = &all->assignment->students.at[student].problems;
    submission->is_read = true;
    if (!section.exercise || section.exercise > problems->count) {
        if (submission->review.count < MOST_NOTES)
            notes_add(&submission->review, "there is no exercise %zu", section.exercise);
        return;
    }
    struct response *response = &submission->responses[section.exercise - 1];
    char *text = form_answer(section.text, section.length, problems->at[section.exercise - 1]);
    if (*text && !response->text) {
        response->text = text;
        return;
    }
    response->is_doubled |= *text && strcmp(text, response->text) != 0;
    free(text);
}

/* What a file is that no student typed as text, or NULL. */
static const char *foreign_kind(const char *text)
{
    size_t odd = 0, length = strlen(text);
    for (const char *at = text; *at; at++)
        odd +=
            ((unsigned char)*at < ' ' && !strchr("\n\t\f", *at)) || strncmp(at, "\uFFFD", 3) == 0;
    return strncmp(text, "%PDF", 4) == 0     ? "a PDF"
           : strncmp(text, "{\\rtf", 5) == 0 ? "rich text"
           : strncmp(text, "PK\3\4", 4) == 0 ? "a document or an archive"
           : odd > 2 && odd * 16 > length    ? "binary"
                                             : NULL;
}

/* Blackboard adds one to each attempt. It holds the answers only if they were typed in the browser.
 */
static bool is_receipt(const char *text)
{
    return strncmp(text, "Name: ", strlen("Name: ")) == 0 && strstr(text, "\nDate Submitted:");
}

static char *typed_text(const char *path, const char *text)
{
    const char *ending = strrchr(path, '.');
    if (ending && names_include_any_case("html htm", ending + 1, strlen(ending + 1)))
        return form_from_html(text);
    if (!is_receipt(text))
        return copy_string(text);
    const char *field = strstr(text, "\nSubmission Field:\n");
    const char *end = field ? strstr(field + 1, "\nComments:") : NULL;
    if (!end || strstr(field, "There is no student submission text"))
        return NULL;
    field += strlen("\nSubmission Field:");
    char *html = copy_text(field, (size_t)(end - field)), *typed = form_from_html(html);
    free(html);
    return typed;
}

static void add_text(struct submissions *all, size_t student, const char *path, const char *text)
{
    size_t count = assignment_size(all->assignment);
    section_vector sections = {0};
    form_split(&sections, text, count);
    if (!sections.count && (count == 1 || !text[strspn(text, " \t\n")]))
        vector_push(&sections, (struct section){1, text, strlen(text)});
    if (!sections.count)
        notes_add(&all->at[student].review,
                  "%s has no line that starts an exercise, such as `Exercise 1`", path);
    for (size_t i = 0; i < sections.count; i++)
        add_response(all, student, sections.at[i]);
    vector_free(&sections);
}

static void add_owned_file(struct submissions *all, size_t student, const char *path,
                           const char *text, const char *fault)
{
    struct submission *submission = &all->at[student];
    const char *kind = text ? foreign_kind(text) : NULL;
    char *typed = text && !kind ? typed_text(path, text) : NULL;
    if (typed)
        add_text(all, student, path, typed);
    else if (kind)
        notes_add(&submission->review, "%s is %s, not plain text", path, kind);
    else if (!text)
        notes_add(&submission->review, "%s %s", path, fault);
    if (typed || kind || !text)
        vector_push(&submission->origins, copy_string(path));
    free(typed);
}

/* `Name: Ada Byron`, as the first line. */
static void find_signer(const roster *students, const char *text, place_vector *found)
{
    text += strspn(text, " \n%#*");
    if (strncasecmp(text, "name", strlen("name")) != 0)
        return;
    char *line = copy_text(text, unicode_prefix(text, strcspn(text, "\n"), LONGEST_NAMING));
    roster_find_names(students, line, found);
    free(line);
}

void submissions_add_file(struct submissions *all, const char *path, const char *text,
                          const char *fault)
{
    const roster *students = &all->assignment->students;
    place_vector owners = {0};
    roster_find_in_path(students, path, text ? form_owner(students, text) : NULL, &owners);
    if (!owners.count && text)
        find_signer(students, text, &owners);
    if (owners.count == 1)
        add_owned_file(all, owners.at[0], path, text, fault);
    else if (!owners.count)
        notes_add(&all->strays, "unknown id: %s has no id or name of the roster in its name", path);
    for (size_t i = 0; owners.count > 1 && i < owners.count; i++)
        notes_add(&all->at[owners.at[i]].review, "%s was not marked, as it also names %s", path,
                  students->at[owners.at[!i]].id);
    vector_free(&owners);
}

/* A form may number its responses in a column ID, beside the one that asks for the student's. */
static size_t choose_id_column(const roster *students, const struct csv *csv)
{
    size_t best = csv_column(csv, csv_name_titles), most = 0;
    for (size_t column = 0; column < csv->header.count; column++) {
        size_t found = csv_has_title(csv->header.cells[column], csv_id_titles) > 0;
        for (size_t i = 0; found && i < csv->rows.count; i++)
            found += roster_find_in_cell(students, csv_cell(&csv->rows.at[i], column)) != NULL;
        bool is_vaguer = found == most && csv_has_title(csv->header.cells[column], "id");
        if (found && found >= most && !is_vaguer)
            best = column, most = found;
    }
    return best;
}

/* The name counts where there is no id, and only if one student has it. */
static const struct student *find_by_name(const roster *students, const char *cell)
{
    place_vector found = {0};
    if (strlen(cell) <= LONGEST_NAMING)
        roster_find_names(students, cell, &found);
    const struct student *student = found.count == 1 ? &students->at[found.at[0]] : NULL;
    vector_free(&found);
    return student;
}

static void add_row(struct submissions *all, const struct csv *csv, const struct csv_row *row,
                    size_t id_column)
{
    const roster *students = &all->assignment->students;
    const char *id = csv_cell(row, id_column);
    const struct student *student = roster_find_in_cell(students, id);
    id = *id ? id : csv_cell(row, csv_column(csv, csv_name_titles));
    student = student ? student : find_by_name(students, id);
    struct buffer note = {0};
    if (!student) {
        buffer_format(&note,
                      *id ? "unknown id: line %zu has `%.*s`" : "unknown id: line %zu has none%.*s",
                      row->line, (int)unicode_prefix(id, strlen(id), LONGEST_QUOTED), id);
        vector_push(&all->strays, buffer_take(&note));
        return;
    }
    size_t place = (size_t)(student - students->at);
    buffer_format(&note, "line %zu", row->line);
    vector_push(&all->at[place].origins, buffer_take(&note));
    if (row->count > csv->header.width || row->has_open_quote) {
        notes_add(&all->at[place].review, "line %zu has %s", row->line,
                  row->has_open_quote ? "a quote that is not closed"
                                      : "more cells than the header");
        return;
    }
    all->at[place].is_read = true;
    for (size_t column = 0; column < row->count; column++) {
        size_t exercise = form_title_number(csv_cell(&csv->header, column));
        if (exercise && exercise <= student->problems.count)
            add_response(
                all, place,
                (struct section){exercise, row->cells[column], strlen(row->cells[column])});
    }
}

static bool check_columns(struct submissions *all, const struct csv *csv,
                          const struct source *source, struct diagnostic *error)
{
    bool has_column[MOST_ASSIGNED + 1] = {0}, has_any = false;
    size_t count = assignment_size(all->assignment);
    for (size_t column = 0; column < csv->header.count; column++) {
        size_t exercise = form_title_number(csv->header.cells[column]);
        if (exercise > count)
            notes_add(&all->strays, "there is a column for exercise %zu, but no such exercise",
                      exercise);
        else if (exercise)
            has_any = has_column[exercise] = true;
    }
    for (size_t exercise = 1; exercise <= count; exercise++)
        if (!has_column[exercise])
            notes_add(&all->strays, "there is no column for exercise %zu", exercise);
    if (has_any)
        return true;
    diagnose(error, source, csv->header.offset, "no column is an exercise's");
    return diagnose_hint(error, "call the columns id, 1, 2 and so on");
}

bool submissions_add_table(struct submissions *all, const struct source *source,
                           struct diagnostic *error)
{
    struct csv csv;
    bool good = csv_read(&csv, source, csv_id_titles, error);
    if (!good) {
        csv_free(&csv);
        good = csv_read(&csv, source, csv_name_titles, error);
    }
    good = good && check_columns(all, &csv, source, error);
    size_t id_column = good ? choose_id_column(&all->assignment->students, &csv) : 0;
    for (size_t i = 0; good && i < csv.rows.count; i++)
        add_row(all, &csv, &csv.rows.at[i], id_column);
    csv_free(&csv);
    return good;
}
