#include "teach/class/form.h"

#include <ctype.h>
#include <strings.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "syntax/variables.h"

enum { LONGEST_NUMBER = 3, OWNER_WITHIN_BYTES = 2000, SHEET_LINES = 12 };

static const char owner_label[] = "% id: ";
static const char heading_words[] = "exercise ex question q problem task answer solution";

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

const char *form_problem(const char *problem)
{
    for (;;) {
        problem += strspn(problem, " \n");
        const char *end = strstr(problem, ").");
        if (!end || (strncmp(problem, ":- calculus(", strlen(":- calculus(")) != 0 &&
                     strncmp(problem, ":- style(", strlen(":- style(")) != 0))
            return problem;
        problem = end + 2;
    }
}

void form_write(struct buffer *out, const struct student *student)
{
    buffer_format(out, "%% Answers of %s\n%s%s\n%%\n", student->label, owner_label, student->id);
    buffer_add(
        out, "% Below each problem write its answer, or \"no solution\", or your working with one\n"
             "% step on a line. Lines that start with % are not marked. Hand this file in as\n"
             "% plain text, and keep its name.\n");
    for (size_t i = 0; i < student->problems.count; i++) {
        buffer_format(out, "\nExercise %zu\n", i + 1);
        for (const char *line = form_problem(student->problems.at[i]); *line;
             line = next_line(line))
            buffer_format(out, "%% %.*s\n", (int)strcspn(line, "\n"), line);
        buffer_add(out, "\n\n");
    }
}

const struct student *form_owner(const roster *students, const char *text)
{
    const char *label = strstr(text, owner_label);
    if (!label || label - text > OWNER_WITHIN_BYTES)
        return NULL;
    label += strlen(owner_label);
    char *id = copy_text(label, strcspn(label, "\n"));
    const struct student *owner = roster_find(students, id);
    free(id);
    return owner;
}

/* A line that starts with a number, as a heading does. */
struct numbered {
    size_t number;
    const char *line, *rest;
    bool is_worded; /* Exercise 1 */
    size_t indent;
    char mark; /* what follows the number */
    bool is_step;
};

typedef VECTOR(struct numbered) numbered_vector;

static const char *after_spaces(const char *text)
{
    while (*text == ' ' || *text == '\t' || strncmp(text, "\u00A0", 2) == 0)
        text += *text == ' ' || *text == '\t' ? 1 : 2;
    return text;
}

/* What closes a heading, as in "1.", "1:" and "1 - ". NULL if nothing does. */
static const char *after_mark(const char *at)
{
    if (*at && strchr(".):]", *at))
        return isdigit((unsigned char)at[1]) && *at == '.' ? NULL
                                                           : at + 1 + (*at == '.' && at[1] == ')');
    const char *next = after_spaces(at + strspn(at, "*"));
    if (next > at &&
        (strncmp(next, "- ", 2) == 0 || strncmp(next, "–", 3) == 0 || strncmp(next, "—", 3) == 0))
        return next + (*next == '-' ? 1 : 3);
    return !*next || *next == '\n' ? next : NULL;
}

/* As in "Exercise 1 (2 points):". */
static const char *after_points(const char *rest)
{
    const char *open = after_spaces(rest);
    if (!*open || !strchr("([", *open) || !isdigit((unsigned char)open[1]))
        return rest;
    const char *word = after_spaces(open + 1 + strspn(open + 1, "0123456789."));
    size_t length = strcspn(word, ")]\n");
    bool is_points =
        word[length] && names_include_any_case("point points pt pts mark marks", word, length);
    return is_points ? word + length + 1 + strspn(word + length + 1, "*:") : rest;
}

static bool read_numbered(const char *line, struct numbered *numbered)
{
    const char *first = after_spaces(line), *at = after_spaces(first + strspn(first, "#*"));
    size_t letters = 0;
    while (isalpha((unsigned char)at[letters]))
        letters++;
    if (letters && !names_include_any_case(heading_words, at, letters))
        return false;
    if (letters)
        at = after_spaces(at + letters + (at[letters] == '.' || at[letters] == '_'));
    at += *at && strchr("([#", *at) && (!letters || *at == '#');
    size_t length = strspn(at, "0123456789");
    if (!length || length > LONGEST_NUMBER)
        return false;
    const char *rest = after_mark(at + length);
    /* Q1 = a binds a variable. */
    if (!rest && (letters || (at > first && at[-1] == '#')) && at[length] == ' ' &&
        (letters > 1 || isalnum((unsigned char)at[length + 1]) || at[length + 1] == '{'))
        rest = at + length + (strncmp(at + length, " :", 2) == 0 ? 2 : 0);
    if (!rest || (letters == 1 && strncmp(at + length, ":=", 2) == 0))
        return false;
    rest = after_points(rest + strspn(rest, "*:"));
    *numbered = (struct numbered){strtoul(at, NULL, 10),  line,      rest, letters > 0,
                                  (size_t)(first - line), at[length]};
    /* "Answer 2:" and "Solution 2:" count the unifiers of one exercise too. */
    numbered->mark = (char)(letters && strchr("aAsS", *after_spaces(first + strspn(first, "#*")))
                                ? 'a'
                                : numbered->mark);
    numbered->is_worded &= numbered->mark != 'a';
    return true;
}

static bool look_alike(const struct numbered *one, const struct numbered *other)
{
    return one->is_worded == other->is_worded && one->mark == other->mark &&
           one->indent == other->indent;
}

/* How many lines from the first on count the steps of a working, below that heading. */
static size_t count_steps(const struct numbered *first, const struct numbered *end,
                          const struct numbered *heading, bool has_first_exercise)
{
    size_t run = 1;
    if (first->is_worded || first->number > 1)
        return 0;
    while (first + run < end && look_alike(first, first + run) &&
           first[run].number == first->number + run)
        run++;
    if (!look_alike(first, heading))
        return run > 1 || has_first_exercise ? run : 0;
    /* The run may go on into the next heading, unless that comes after it. */
    size_t next = heading->number + 1;
    if (run + first->number > next && (first + run == end || first[run].number != next))
        run = next - first->number;
    return run > 1 && has_first_exercise ? run : 0;
}

static void find_steps(numbered_vector *all, size_t count)
{
    enum { NUMBERS = 1000 };
    bool is_worded[NUMBERS] = {0}, has_first_exercise = false;
    for (size_t i = 0; i < all->count; i++)
        is_worded[all->at[i].number] |= all->at[i].is_worded;
    const struct numbered *heading = NULL;
    for (size_t i = 0, steps = 0; i<all->count; i++, steps -= steps> 0) {
        struct numbered *line = &all->at[i];
        if (!steps && heading)
            steps = count_steps(line, all->at + all->count, heading, has_first_exercise);
        bool goes_on = heading && look_alike(line, heading) && line->number;
        line->is_step = steps || (!line->is_worded && (is_worded[line->number] || !line->number ||
                                                       (line->number > count && !goes_on)));
        heading = line->is_step ? heading : line;
        has_first_exercise |= !line->is_step && line->number == 1;
    }
}

void form_split(section_vector *sections, const char *text, size_t count)
{
    numbered_vector all = {0};
    struct numbered numbered;
    for (const char *line = text; *line; line = next_line(line))
        if (read_numbered(line, &numbered))
            vector_push(&all, numbered);
    find_steps(&all, count);
    const char *end = text + strlen(text);
    bool is_worded = false;
    for (size_t i = 0; i < all.count; i++) {
        if (all.at[i].is_step)
            continue;
        if (sections->count)
            vector_last(sections).length -= (size_t)(end - all.at[i].line);
        vector_push(sections, (struct section){all.at[i].number, all.at[i].rest,
                                               (size_t)(end - all.at[i].rest)});
        is_worded |= all.at[i].is_worded;
    }
    /* With one exercise, 1. and 2. can only be steps. */
    if (count == 1 && all.count && sections->count > 1 && !is_worded) {
        sections->count = 1;
        sections->at[0] = (struct section){1, all.at[0].line, (size_t)(end - all.at[0].line)};
    }
    vector_free(&all);
}

size_t form_title_number(const char *title)
{
    struct numbered numbered;
    return read_numbered(title, &numbered) ? numbered.number : 0;
}

static bool is_letter_or_digit(const char *text, size_t length, size_t *used)
{
    int c;
    *used = unicode_next(text, length, &c);
    return c < 0x80 ? isalnum(c) : c >= 0xC0 && c < 0x2000 && c != U'×';
}

/* With the signs that make a substitution of an equation. */
static char *letters_of(const char *text)
{
    struct buffer letters = {0};
    for (size_t left = strlen(text), used; left; text += used, left -= used)
        if (is_letter_or_digit(text, left, &used) || strchr("([{/:", *text))
            buffer_add_text(&letters, text, used);
        else if (*text == '>' || strncmp(text, "→", 3) == 0 || strncmp(text, "↦", 3) == 0)
            buffer_add_char(&letters, '>');
    return buffer_take(&letters);
}

bool form_only_repeats(const char *answer, const char *problem)
{
    char *written = letters_of(answer), *printed = letters_of(form_problem(problem));
    bool same = strcmp(written, printed) == 0;
    free(written);
    free(printed);
    return same;
}

/* "variables X, Y · constant a", which a sheet has below each problem. */
static bool is_reading(const char *line)
{
    return strncmp(line, "variable", strlen("variable")) == 0 ||
           strncmp(line, "no variables", strlen("no variables")) == 0;
}

char *form_answer(const char *text, size_t length, const char *problem)
{
    char *section = copy_text(text, length);
    struct buffer answer = {0};
    size_t lines = 0;
    bool is_sheet = strncmp(section, "\n==========", strlen("\n==========")) == 0;
    for (const char *line = section; *line; line = next_line(line)) {
        const char *first = after_spaces(line);
        size_t width = strcspn(first, "\n"), rule = strspn(first, "=-_*`");
        bool is_rule = rule > 2 && (rule == width ||
                                    (*first == '`' && !memchr(first + rule, '`', width - rule)));
        if (is_reading(first) && lines++ < SHEET_LINES &&
            (is_sheet || form_only_repeats(buffer_string(&answer), problem))) {
            buffer_truncate(&answer, 0);
            lines = SHEET_LINES;
        } else if (width && *first != '%' && !is_rule) {
            buffer_format(&answer, "%s%.*s", answer.length ? "\n" : "", (int)width, first);
        }
    }
    free(section);
    while (answer.length && strchr(" \t", answer.bytes[answer.length - 1]))
        buffer_truncate(&answer, answer.length - 1);
    return buffer_take(&answer);
}

/* Returns how much of the text it took. */
static size_t add_entity(struct buffer *out, const char *text)
{
    static const char *const named[][2] = {{"&lt;", "<"},    {"&gt;", ">"},   {"&amp;", "&"},
                                           {"&quot;", "\""}, {"&apos;", "'"}, {"&nbsp;", " "},
                                           {"&rarr;", "→"}};
    for (size_t i = 0; i < COUNT_OF(named); i++) {
        if (strncmp(text, named[i][0], strlen(named[i][0])) == 0) {
            buffer_add(out, named[i][1]);
            return strlen(named[i][0]);
        }
    }
    char *end = NULL;
    bool is_hex = text[1] == '#' && (text[2] == 'x' || text[2] == 'X');
    unsigned long code = text[1] == '#' ? strtoul(text + 2 + is_hex, &end, is_hex ? 16 : 10) : 0;
    bool good = code >= ' ' && code < 0xD800 && *end == ';';
    buffer_add_codepoint(out, good ? (int)code : '&');
    return good ? (size_t)(end + 1 - text) : 1;
}

char *form_from_html(const char *html)
{
    struct buffer text = {0};
    size_t item = 0; /* the next of a numbered list */
    while (*html) {
        if (*html == '&') {
            html += add_entity(&text, html);
        } else if (*html == '<' &&
                   (isalpha((unsigned char)html[1]) || html[1] == '/' || html[1] == '!')) {
            const char *tag = html + 1 + (html[1] == '/');
            size_t length = strcspn(tag, " \n/>");
            if (names_include_any_case("br p div li tr pre h1 h2 h3 h4 h5", tag, length))
                buffer_add(&text, "\n");
            if (names_include_any_case("ol", tag, length))
                item = html[1] != '/';
            if (item && html[1] != '/' && names_include_any_case("li", tag, length))
                buffer_format(&text, "%zu. ", item++);
            html += strcspn(html, ">");
            html += *html == '>';
        } else {
            buffer_add_char(&text, *html++);
        }
    }
    return buffer_take(&text);
}
