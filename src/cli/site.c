/* `site`: the page of `make web`, with a lecturer's problems, lessons, tables and style in it. */
#include <string.h>
#include <unistd.h>

#include "app/own_tables.h"
#include "base/limits.h"
#include "base/memory.h"
#include "cli/input.h"
#include "export/data/data.h"
#include "os/input.h"
#include "os/output.h"
#include "os/own_folder.h"
#include "teach/course/course.h"
#include "theory/library.h"
#include "view/demo.h"

enum { LIMIT_SITE_BYTES = 4000000 };

/* The site's data go between these two. */
static const char opening[] = "<script type=\"application/json\" id=\"site\">";
static const char closing[] = "</script>";

struct site {
    source_vector problems, tables;
    struct task_settings settings;
    struct buffer data;
};

/* Beside the program where it was built, or where `make install` puts it. */
static bool read_page(struct source *page, struct diagnostic *error)
{
    static const char *const places[] = {"web/index.html", "../share/unistep/index.html"};
    const char *named = getenv("UNISTEP_PAGE");
    char *folder = own_folder(), *path = named && *named ? copy_string(named) : NULL;
    for (size_t i = 0; folder && !path && i < COUNT_OF(places); i++) {
        path = path_join(folder, places[i]);
        if (access(path, F_OK) != 0) {
            free(path);
            path = NULL;
        }
    }
    bool good = path && input_file(page, path, LIMIT_SITE_BYTES, error);
    if (!path)
        diagnose(error, NULL, 0, "this unistep was built without its page");
    else if (good && !strstr(page->text, opening))
        good = diagnose(error, NULL, 0, "`%.200s` is not unistep's page", path);
    if (!good)
        diagnose_hint(error, "`make web` in its sources builds the page, and `make install` then "
                             "installs it; or set UNISTEP_PAGE to a copy of index.html");
    free(folder);
    free(path);
    return good;
}

static bool has_ending(const char *path, const char *ending)
{
    const char *dot = strrchr(path, '.');
    return dot && strcmp(dot, ending) == 0;
}

static bool read_folder(struct site *site, const char *folder, struct diagnostic *error)
{
    struct task_options *options = &site->settings.options;
    bool has_given_style = options->style && !options->style_is_default, has_own_style = false;
    path_vector paths = {0};
    bool good = paths_add(&paths, folder, ".uni .pl .pro .rules .style", error);
    for (size_t i = 0; good && i < paths.count; i++) {
        const char *path = paths.at[i];
        struct source source;
        bool is_style = has_ending(path, ".style");
        if (is_style && has_given_style)
            continue;
        if (is_style && has_own_style) {
            diagnose(error, NULL, 0, "`%.200s` has more than one style", folder);
            good = diagnose_hint(error, "choose one with --style FILE");
        } else if ((good = input_file(&source, path, LIMIT_TABLE_BYTES, error)) && is_style) {
            source_free(&site->settings.style);
            site->settings.style = source;
            options->style = &site->settings.style;
            has_own_style = true;
        } else if (good) {
            source_vector *kind = has_ending(path, ".rules") ? &site->tables : &site->problems;
            vector_push(kind, source);
        }
    }
    options->style_is_default = true;
    paths_free(&paths);
    return good;
}

/* Without its folder and its ending. The caller frees it. */
static char *short_name(const char *path)
{
    size_t end = strlen(path), start;
    while (end > 1 && path[end - 1] == '/')
        end--;
    for (start = end; start && path[start - 1] != '/';)
        start--;
    char *name = copy_text(path + start, end - start), *dot = strrchr(name, '.');
    if (dot && dot != name)
        *dot = '\0';
    return name;
}

static void add_entry(struct buffer *out, const char *name, const char *title,
                      const struct source *source)
{
    data_open(out, NULL, '{');
    data_string(out, "name", name);
    data_string(out, "title", title);
    const char *slash = strrchr(source->name, '/');
    data_string(out, "file", slash ? slash + 1 : source->name);
    data_string(out, "text", source->text);
    data_close(out, '}');
}

static bool add_tables(struct site *site, struct diagnostic *error)
{
    data_open(&site->data, "tables", '[');
    for (size_t i = 0; i < site->tables.count; i++) {
        struct task_options options = {.rules = &site->tables.at[i]};
        struct task *task = task_without_problem(&builtin_library, &options, error);
        if (!task)
            return false;
        add_entry(&site->data, task->table->name, task->table->title, &site->tables.at[i]);
        task_free(task);
    }
    data_close(&site->data, ']');
    return true;
}

static struct source copy_of(const struct source *source)
{
    struct source copy;
    source_from_text(&copy, source->name, source->text, source->length);
    return copy;
}

/* A file that asks or shows something beside its text. */
static bool is_lesson(const struct source *source)
{
    bool found = false;
    for (enum page_kind kind = PAGE_READ + 1; !found && kind < PAGE_KINDS; kind++) {
        char *value = demo_field(source->text, page_field(kind));
        found = value != NULL;
        free(value);
    }
    return found;
}

static bool can_be_opened(const struct site *site, const struct source *source,
                          struct diagnostic *error)
{
    struct source copy = copy_of(source);
    if (is_lesson(source)) {
        struct course course = {&builtin_library, site->settings.options};
        course_add_drills(&course);
        bool good = course_add(&course, &copy, error);
        course_free(&course);
        return good;
    }
    struct task *task =
        task_open_among(&builtin_library, &site->tables, &copy, &site->settings.options, error);
    task_free(task);
    return task != NULL;
}

/* Every file is tried, so that no mistake shows in front of a class. */
static bool add_files(struct site *site, bool lessons, struct diagnostic *error)
{
    bool good = true;
    data_open(&site->data, lessons ? "lessons" : "problems", '[');
    for (size_t i = 0; good && i < site->problems.count; i++) {
        const struct source *source = &site->problems.at[i];
        if (is_lesson(source) != lessons)
            continue;
        char *name = short_name(source->name), *title = demo_field(source->text, "title");
        good = can_be_opened(site, source, error);
        for (size_t k = 0; good && k < i; k++) {
            char *other = short_name(site->problems.at[k].name);
            if (strcmp(name, other) == 0)
                good = diagnose(error, NULL, 0, "two files would be called `%.200s`", name);
            free(other);
        }
        add_entry(&site->data, name, title, source);
        free(name);
        free(title);
    }
    data_close(&site->data, ']');
    return good;
}

static bool describe_site(struct site *site, const char *folder, struct diagnostic *error)
{
    const struct source *style = site->settings.options.style;
    struct syntax *syntax = syntax_copy(library_syntax(&builtin_library));
    char *whole = realpath(folder, NULL), *title = short_name(whole ? whole : folder);
    data_open(&site->data, NULL, '{');
    data_string(&site->data, "title", title);
    data_string(&site->data, "style", style ? style->text : NULL);
    bool good = (!style || syntax_declare_style(syntax, style, error)) && add_tables(site, error) &&
                add_files(site, false, error) && add_files(site, true, error);
    data_close(&site->data, '}');
    syntax_free(syntax);
    free(whole);
    free(title);
    return good;
}

static bool write_site(const struct site *site, const struct source *page, const char *path,
                       struct diagnostic *error)
{
    const char *start = strstr(page->text, opening) + strlen(opening),
               *end = strstr(start, closing);
    struct buffer out = {0};
    buffer_add_text(&out, page->text, (size_t)(start - page->text));
    buffer_add(&out, site->data.bytes);
    buffer_add(&out, end ? end : closing);
    bool good =
        out.length <= LIMIT_SITE_BYTES
            ? output_write_file(path, &out, error)
            : diagnose(error, NULL, 0, "with these files the page would have more than 4 MB");
    buffer_free(&out);
    return good;
}

enum exit_status command_site(const struct options *options, struct diagnostic *error)
{
    if (options->operands.count != 1 || !is_folder(options->operands.at[0]))
        return bad_usage(error, "name one folder of problems",
                         "as in `unistep site week-3 -o week-3.html`");
    if (is_standard_output(options->output) && isatty(STDOUT_FILENO))
        return bad_usage(error, "the page needs a name", "add -o FILE.html");
    const char *folder = options->operands.at[0];
    struct site site = {0};
    struct source page = {0};
    if (!input_settings(options, &site.settings, error))
        return EXIT_BAD_INPUT;
    bool good = read_page(&page, error) && read_folder(&site, folder, error) &&
                describe_site(&site, folder, error) &&
                write_site(&site, &page, options->output, error);
    source_free(&page);
    sources_free(&site.problems);
    sources_free(&site.tables);
    input_settings_free(&site.settings);
    buffer_free(&site.data);
    return good ? EXIT_YES : EXIT_BAD_INPUT;
}
