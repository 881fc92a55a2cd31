#include "cli/class.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/limits.h"
#include "base/memory.h"
#include "os/input.h"
#include "os/output.h"
#include "syntax/problem_lines.h"
#include "teach/class/form.h"
#include "theory/library.h"

enum { LARGEST_ROSTER = 16 << 20, LARGEST_PROBLEM_FILE = 1 << 20 };

char *class_path(const char *folder, const struct student *student, const char *ending)
{
    struct buffer name = {0};
    buffer_format(&name, "%s_%s", student->stem, ending);
    char *path = path_join(folder, name.bytes);
    buffer_free(&name);
    return path;
}

bool class_make_folder(const char *path, struct diagnostic *error)
{
    char *part = copy_string(path);
    for (char *slash = part; *slash && (slash = strchr(slash + 1, '/')) != NULL; *slash = '/') {
        *slash = '\0';
        mkdir(part, 0777);
    }
    free(part);
    int cause = mkdir(path, 0777) == 0 ? 0 : errno;
    return !cause || is_folder(path) ||
           diagnose(error, NULL, 0, "cannot make the folder %s: %s", path, strerror(cause));
}

bool class_read_assignment(struct assignment *assignment, const char *path,
                           struct diagnostic *error)
{
    struct source source;
    if (!source_from_file(&source, path, LIMIT_INPUT_BYTES, error))
        return false;
    output_protect(path);
    bool good = assignment_read(assignment, &source, error);
    source_free(&source);
    return good;
}

/* Takes over the source. */
static bool add_problem(struct assignment *assignment, struct source *source,
                        struct diagnostic *error)
{
    struct task *task = task_open(&builtin_library, source, &assignment->options, error);
    bool good = task && assignment_add_exercise(assignment, task, error);
    task_free(task);
    return good;
}

bool class_read_problems(struct assignment *assignment, const char *path, struct diagnostic *error)
{
    path_vector paths = {0};
    bool good = paths_add(&paths, path, ".uni", error), by_lines = !is_folder(path);
    for (size_t i = 0; good && i < paths.count; i++) {
        struct source file = {0}, line;
        struct problem_lines lines = {&file};
        good = source_from_file(&file, paths.at[i], LARGEST_PROBLEM_FILE, error) &&
               (by_lines || add_problem(assignment, &file, error));
        while (good && by_lines && problem_lines_next(&lines, &line))
            good = add_problem(assignment, &line, error);
        source_free(&file);
    }
    paths_free(&paths);
    return good &&
           (assignment->exercises.count || diagnose(error, NULL, 0, "%s holds no problem", path));
}

static bool read_roster(roster *students, const char *path, struct diagnostic *error)
{
    struct source source;
    if (!source_from_file(&source, path, LARGEST_ROSTER, error))
        return false;
    bool good = roster_read(students, &source, error);
    source_free(&source);
    return good;
}

/* Sheets may be in the students' hands, so an assignment can only grow. */
static bool take_over(struct assignment *assignment, const char *path, struct diagnostic *error)
{
    struct assignment old = {0};
    bool good = class_read_assignment(&old, path, error) &&
                (assignments_agree(&old, assignment) ||
                 diagnose(error, NULL, 0,
                          "%s is another assignment, with other exercises or options", path));
    output_unprotect(path);
    for (size_t i = 0; good && i < old.students.count; i++) {
        struct student *student = roster_find(&assignment->students, old.students.at[i].id);
        if (student && old.students.at[i].problems.count == assignment->exercises.count) {
            student->problems = old.students.at[i].problems;
            old.students.at[i].problems = (note_vector){0};
        } else {
            good = diagnose(error, NULL, 0,
                            "%s has a sheet for `%s` that would be lost: this roster lacks that id",
                            path, old.students.at[i].id);
        }
    }
    assignment_free(&old);
    return good || diagnose_hint(error, "choose another folder, or delete this one first");
}

struct file {
    char *path;
    struct buffer bytes;
};

struct folder {
    char *handouts, *keys;
    VECTOR(struct file) files;
};

static bool make_files(struct folder *folder, const struct assignment *assignment,
                       const struct student *student, const struct export_request *request,
                       struct diagnostic *error)
{
    const char *format = export_format(request);
    struct export_request requests[2] = {*request, *request};
    struct buffer sheets[2] = {0};
    char *paths[2];
    for (size_t k = 0; k < 2; k++) {
        char ending[32];
        snprintf(ending, sizeof ending, "%s.%s", k ? "key" : "sheet",
                 strcmp(format, "beamer") == 0 ? "tex" : format);
        requests[k].path = paths[k] =
            class_path(k ? folder->keys : folder->handouts, student, ending);
        requests[k].format = format;
        requests[k].student = student->label;
    }
    bool good = generate_sheets(sheets, requests, &student->problems, &assignment->options, error);
    for (size_t k = 0; k < 2; k++)
        vector_push(&folder->files, (struct file){paths[k], sheets[k]});
    /* A form that is there may have been filled in. */
    struct file form = {class_path(folder->handouts, student, "answers.txt")};
    if (access(form.path, F_OK) == 0) {
        free(form.path);
    } else {
        form_write(&form.bytes, student);
        vector_push(&folder->files, form);
    }
    return good;
}

static void report(const struct assignment *assignment, const struct folder *folder, size_t repeats)
{
    printf("%s for each of %s.\n", count_words(assignment_size(assignment), "exercise").words,
           count_words(assignment->students.count, "student").words);
    printf("Hand out the sheets and answer forms in %s.\nKeep the rest: the keys are in %s.\n",
           folder->handouts, folder->keys);
    if (repeats)
        fprintf(
            stderr,
            "note: %s the same sheet as another, as the problems have too few names to change.\n",
            repeats == 1 ? "one student has" : "some students have");
}

/* Everything is made before anything is written, and no sheet is written without its assignment. */
bool class_assign(struct assignment *assignment, const char *roster_path, const char *folder_path,
                  const struct export_request *request, struct diagnostic *error)
{
    struct folder folder = {path_join(folder_path, "handouts"), path_join(folder_path, "keys")};
    char *path = path_join(folder_path, "assignment.json");
    size_t repeats = 0;
    vector_push(&folder.files, (struct file){path});
    bool good = read_roster(&assignment->students, roster_path, error) &&
                (access(path, F_OK) != 0 || take_over(assignment, path, error)) &&
                assignment_deal(assignment, &builtin_library, &repeats, error);
    for (size_t i = 0; good && i < assignment->students.count; i++)
        good = make_files(&folder, assignment, &assignment->students.at[i], request, error);
    if (good)
        assignment_write(&folder.files.at[0].bytes, assignment);
    good = good && class_make_folder(folder_path, error) &&
           class_make_folder(folder.handouts, error) && class_make_folder(folder.keys, error);
    for (size_t i = 0; i < folder.files.count; i++) {
        good = good && output_write_file(folder.files.at[i].path, &folder.files.at[i].bytes, error);
        free(folder.files.at[i].path);
        buffer_free(&folder.files.at[i].bytes);
    }
    if (good)
        report(assignment, &folder, repeats);
    vector_free(&folder.files);
    free(folder.handouts);
    free(folder.keys);
    return good;
}
