/* From the comment fields of a file to the pages of a lesson. */
#include "teach/course/course.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "view/demo.h"

enum { LONGEST_FIELD_NAME = 24, DISPLAY_INDENT = 5, MOST_CHOICES = 9 };

static const char *const page_fields[PAGE_KINDS] = {
    [PAGE_READ] = "read",           [PAGE_WATCH] = "watch",
    [PAGE_CHOICE] = "predict",      [PAGE_VERDICT] = "predict verdict",
    [PAGE_RULE] = "predict rule",   [PAGE_COUNT] = "predict count",
    [PAGE_UNIFIER] = "predict mgu", [PAGE_GENERAL] = "predict general",
    [PAGE_APPLY] = "do apply",      [PAGE_COMPOSE] = "do compose",
    [PAGE_SOLVE] = "do solve",      [PAGE_STEPS] = "do steps"};

/* The fields that belong to the page above them. */
static const struct {
    const char *name;
    size_t at;
} details[] = {{"with", offsetof(struct page, with)},
               {"say", offsetof(struct page, say)},
               {"why", offsetof(struct page, why)},
               {"answer", offsetof(struct page, answer)},
               {"mistake", offsetof(struct page, mistake)}};

const char *page_field(enum page_kind kind)
{
    return page_fields[kind];
}

static struct field *detail_of(struct page *page, size_t place)
{
    return (struct field *)((char *)page + details[place].at);
}

static const char *after_line(const char *line)
{
    line += strcspn(line, "\n");
    return *line ? line + 1 : line;
}

static bool is_bare_comment(const char *line)
{
    return *line == '%' && 1 + strspn(line + 1, " ") == strcspn(line, "\n");
}

/* A value goes on over indented comments. A bare % starts a paragraph. A line that is indented
 * further is a display: it keeps a line of its own, which starts with a space. */
static char *read_value(const char *start, const char **next)
{
    struct buffer value = {0};
    start += strspn(start, " ");
    unicode_add_harmless(&value, start, strcspn(start, "\n"));
    const char *joint = " ", *line = after_line(start);
    for (; is_bare_comment(line) || strncmp(line, "%  ", 3) == 0; line = after_line(line)) {
        size_t indent = strspn(line + 1, " ");
        if (is_bare_comment(line)) {
            joint = "\n\n";
            continue;
        }
        bool is_display = indent >= DISPLAY_INDENT;
        buffer_add(&value, !value.length ? "" : is_display && *joint == ' ' ? "\n" : joint);
        const char *piece = line + 1 + (is_display ? DISPLAY_INDENT - 2 : indent);
        unicode_add_harmless(&value, piece, strcspn(piece, "\n"));
        joint = is_display ? "\n" : " ";
    }
    *next = line;
    while (value.length && value.bytes[value.length - 1] == ' ')
        buffer_truncate(&value, value.length - 1);
    return buffer_take(&value);
}

/* Of a line such as "% do solve: ...". */
static bool read_name(const char *line, char name[LONGEST_FIELD_NAME + 1])
{
    if (strncmp(line, "% ", 2) != 0 || line[2] == ' ')
        return false;
    size_t length = strcspn(line + 2, ":\n");
    if (line[2 + length] != ':' || length > LONGEST_FIELD_NAME)
        return false;
    memcpy(name, line + 2, length);
    name[length] = '\0';
    return true;
}

static bool add_choice(struct lesson *lesson, bool is_right, struct field *field,
                       struct diagnostic *error)
{
    struct page *page = &vector_last(&lesson->pages);
    if (page->kind != PAGE_CHOICE)
        return diagnose(error, &lesson->source, field->offset,
                        "`right` and `wrong` go with a `predict` page of your own");
    if (is_right && page->right)
        return diagnose(error, &lesson->source, field->offset, "a question has one right choice");
    if (page->choices.count == MOST_CHOICES)
        return diagnose(error, &lesson->source, field->offset, "a question has at most %d choices",
                        MOST_CHOICES);
    vector_push(&page->choices, field->text);
    field->text = NULL;
    page->right = is_right ? page->choices.count : page->right;
    return true;
}

/* Any other comment is left alone, unless it seems meant as a page. */
static bool check_unknown(const struct lesson *lesson, const char *name, size_t offset,
                          struct diagnostic *error)
{
    const char *meant = NULL;
    for (size_t kind = 0; kind < PAGE_KINDS; kind++)
        if (strlen(name) > strlen("watch") - 1 && spelled_alike(name, page_fields[kind]) &&
            (lesson->pages.count || strchr(name, ' ')))
            meant = page_fields[kind];
    if (!meant && strncmp(name, "predict ", 8) != 0 &&
        (strncmp(name, "do ", 3) != 0 || strchr(name + 3, ' ')))
        return true;
    diagnose(error, &lesson->source, offset, "there is no page `%s`", name);
    if (meant)
        return diagnose_hint(error, "did you mean `%s`?", meant);
    struct buffer all = {0};
    for (size_t kind = 0; kind < PAGE_KINDS; kind++)
        buffer_format(&all, "%s%s", kind ? ", " : "the pages are ", page_fields[kind]);
    diagnose_hint(error, "%s", all.bytes);
    buffer_free(&all);
    return false;
}

/* Takes the field's text if it has a use for it. */
static bool add_field(struct lesson *lesson, const char *name, struct field *field,
                      struct diagnostic *error)
{
    for (size_t kind = 0; kind < PAGE_KINDS; kind++)
        if (strcmp(name, page_fields[kind]) == 0 ||
            (kind == PAGE_READ && strcmp(name, "lesson") == 0)) {
            vector_push(&lesson->pages, (struct page){(enum page_kind)kind, *field});
            field->text = NULL;
            return true;
        }
    struct page *page = lesson->pages.count ? &vector_last(&lesson->pages) : NULL;
    if (page && page->kind != PAGE_READ) {
        for (size_t i = 0; i < COUNT_OF(details); i++) {
            if (strcmp(name, details[i].name) != 0)
                continue;
            if (detail_of(page, i)->text)
                return diagnose(error, &lesson->source, field->offset,
                                "this page has a `%s` already", name);
            *detail_of(page, i) = *field;
            field->text = NULL;
            return true;
        }
        if (strcmp(name, "right") == 0 || strcmp(name, "wrong") == 0)
            return add_choice(lesson, *name == 'r', field, error);
    }
    return check_unknown(lesson, name, field->offset, error);
}

/* 02-clash.uni is `clash`, and 2.uni is `2`. */
static char *name_of_file(const char *path)
{
    const char *slash = strrchr(path, '/'), *start = slash ? slash + 1 : path;
    const char *dot = strrchr(start, '.'), *end = dot ? dot : start + strlen(start);
    const char *word = start + strspn(start, "0123456789");
    start = word > start && word + 1 < end && strchr("-_ ", *word) ? word + 1 : start;
    struct buffer name = {0};
    unicode_add_harmless(&name, start, (size_t)(end - start));
    return buffer_take(&name);
}

bool lesson_read(struct lesson *lesson, struct source *source, struct diagnostic *error)
{
    *lesson = (struct lesson){name_of_file(source->name), demo_field(source->text, "title"),
                              demo_field(source->text, "chapter"), *source};
    lesson->title = lesson->title ? lesson->title : copy_string(lesson->name);
    bool good = true;
    for (const char *line = source->text; good && *line;) {
        char name[LONGEST_FIELD_NAME + 1];
        if (!read_name(line, name)) {
            line = after_line(line);
            continue;
        }
        struct field field = {.offset = (size_t)(line + 2 - source->text)};
        field.text = read_value(line + 3 + strlen(name), &line);
        good = add_field(lesson, name, &field, error);
        free(field.text);
    }
    return good;
}

void lesson_free(struct lesson *lesson)
{
    for (size_t i = 0; i < lesson->pages.count; i++) {
        struct page *page = &lesson->pages.at[i];
        free(page->subject.text);
        for (size_t k = 0; k < COUNT_OF(details); k++)
            free(detail_of(page, k)->text);
        while (page->choices.count)
            free(vector_pop(&page->choices));
        vector_free(&page->choices);
    }
    vector_free(&lesson->pages);
    source_free(&lesson->source);
    free(lesson->name);
    free(lesson->title);
    free(lesson->chapter);
}
