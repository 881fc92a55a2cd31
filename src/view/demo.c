#include "view/demo.h"

#include <string.h>

#include "base/embedded.h"
#include "base/memory.h"
#include "base/unicode.h"

/* Fields stand at the top of a file, so a huge problem is not searched to its end. */
enum { LONGEST_HEADER = 1 << 16 };

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return *line ? line + 1 : line;
}

char *demo_field(const char *text, const char *field)
{
    size_t length = strlen(field);
    for (const char *line = text; *line == '%' || *line == '\n'; line = next_line(line)) {
        if (line - text > LONGEST_HEADER)
            break;
        if (strncmp(line, "% ", 2) != 0 || strncmp(line + 2, field, length) != 0 ||
            line[2 + length] != ':')
            continue;
        struct buffer value = {0};
        for (const char *piece = line + 3 + length; piece;
             piece = strncmp(line, "%  ", 3) == 0 ? line + 1 : NULL) {
            piece += strspn(piece, " ");
            buffer_add(&value, value.length ? " " : "");
            unicode_add_harmless(&value, piece, strcspn(piece, "\n"));
            line = next_line(line);
        }
        return buffer_take(&value);
    }
    return NULL;
}

char *demo_remark(const char *text, size_t step, const char *rule)
{
    struct buffer field = {0};
    buffer_format(&field, "remark %zu %s", step, rule);
    char *remark = demo_field(text, field.bytes);
    buffer_free(&field);
    return remark;
}

char *demo_problem(const char *text)
{
    struct buffer problem = {0};
    for (const char *line = text; *line; line = next_line(line))
        if (*line != '%' && (*line != '\n' || problem.length))
            buffer_add_text(&problem, line, (size_t)(next_line(line) - line));
    while (problem.length && problem.bytes[problem.length - 1] == '\n')
        buffer_truncate(&problem, problem.length - 1);
    return buffer_take(&problem);
}

/* The part of a path that starts here, without its number and its ending. */
static char *name_in_path(const char *part)
{
    part += strspn(part, "0123456789");
    part += *part == '-';
    return copy_text(part, strcspn(part, "/."));
}

static char *field_or_empty(const char *text, const char *field)
{
    char *value = demo_field(text, field);
    return value ? value : copy_string("");
}

void demos_list(demo_vector *demos)
{
    static const char folder[] = "demos/", course[] = "demos/course/";
    for (const struct embedded_file *file = embedded_files; file->path; file++) {
        if (strncmp(file->path, folder, strlen(folder)) != 0 ||
            strncmp(file->path, course, strlen(course)) == 0)
            continue;
        struct demo demo = {.name = name_in_path(strrchr(file->path, '/') + 1),
                            .chapter = name_in_path(file->path + strlen(folder)),
                            .title = field_or_empty(file->text, "title"),
                            .lesson = field_or_empty(file->text, "lesson"),
                            .source = field_or_empty(file->text, "source"),
                            .expect = field_or_empty(file->text, "expect"),
                            .problem = demo_problem(file->text),
                            .text = file->text};
        vector_push(demos, demo);
    }
}

void demos_free(demo_vector *demos)
{
    for (size_t i = 0; i < demos->count; i++) {
        struct demo *demo = &demos->at[i];
        char *owned[] = {demo->name,   demo->chapter, demo->title,  demo->lesson,
                         demo->source, demo->expect,  demo->problem};
        for (size_t k = 0; k < COUNT_OF(owned); k++)
            free(owned[k]);
    }
    vector_free(demos);
}

bool demo_source(const char *name, struct source *source, struct diagnostic *error)
{
    demo_vector demos = {0};
    demos_list(&demos);
    diagnose(error, NULL, 0, "there is no demo `%.60s`", name);
    diagnose_hint(error, "`unistep demos` lists them");
    bool found = false;
    for (size_t i = 0; !found && i < demos.count; i++) {
        found = strcmp(demos.at[i].name, name) == 0;
        if (found)
            source_from_string(source, name, demos.at[i].text);
        else if (spelled_alike(name, demos.at[i].name))
            diagnose_hint(error, "did you mean `%s`?", demos.at[i].name);
    }
    demos_free(&demos);
    if (found)
        *error = (struct diagnostic){0};
    return found;
}
