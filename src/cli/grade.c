/* `grade` marks what a class handed in for an assignment. */
#include <sys/stat.h>

#include "base/limits.h"
#include "base/memory.h"
#include "cli/class.h"
#include "cli/command.h"
#include "os/input.h"
#include "os/output.h"
#include "os/subprocess.h"
#include "teach/class/grades.h"
#include "theory/library.h"

/* Of CPU time, for one answer. doc/grading.md states it. */
enum { MOST_SECONDS = 3 };

static bool are_one_file(const char *one, const char *other)
{
    struct stat first, second;
    return one && stat(one, &first) == 0 && stat(other, &second) == 0 &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/* Its name has the folder's cut off. */
static void read_file(struct submissions *all, const char *path, const char *name)
{
    struct source source = {0};
    struct diagnostic ignored;
    struct stat status;
    const char *fault = is_folder(path)        ? "is a folder that cannot be read"
                        : !is_plain_file(path) ? "is a link, a pipe or a device, and was not read"
                        : stat(path, &status) == 0 && status.st_size > LARGEST_SUBMISSION
                            ? "is larger than the limit of 1 MiB"
                        : !source_from_file(&source, path, LARGEST_SUBMISSION, &ignored)
                            ? "cannot be read"
                            : NULL;
    /* An earlier run may have written feedback into the folder. */
    if (fault || strncmp(source.text, feedback_opening, strlen(feedback_opening)) != 0) {
        submissions_add_file(all, name, source.text, fault);
        if (!fault && !strstr(source.text, ",total,review\n"))
            output_protect(path);
    }
    source_free(&source);
}

static bool read_submissions(struct submissions *all, const char *path, const char *output,
                             struct diagnostic *error)
{
    if (!is_folder(path)) {
        struct source source = {0};
        bool good = source_from_file(&source, path, LIMIT_INPUT_BYTES, error) &&
                    submissions_add_table(all, &source, error);
        output_protect(path);
        source_free(&source);
        return good;
    }
    path_vector paths = {0};
    bool good = paths_add_below(&paths, path, error);
    for (size_t i = 0; i < paths.count; i++) {
        const char *name = paths.at[i] + strlen(path);
        name += *name == '/';
        bool is_backup = name[strlen(name) - 1] == '~';
        if (!is_backup && !are_one_file(output, paths.at[i]))
            read_file(all, paths.at[i], name);
    }
    paths_free(&paths);
    return good;
}

struct job {
    const struct submissions *all;
    size_t student, first, end;
    struct grade *grades;
    struct task *tables[MOST_ASSIGNED]; /* each child gets them unused */
};

static void transfer_grades(const struct job *job, struct channel *channel)
{
    channel_transfer(channel, job->grades + job->first,
                     (job->end - job->first) * sizeof *job->grades);
}

static void grade_exercises(const struct job *job)
{
    const struct assignment *assignment = job->all->assignment;
    for (size_t i = job->first; i < job->end; i++) {
        const char *problem = assignment->students.at[job->student].problems.at[i];
        const struct response *response = &job->all->at[job->student].responses[i];
        struct diagnostic ignored;
        bool is_posed = response->text && assignment_pose(job->tables[i], problem);
        struct task *own = response->text && !is_posed
                               ? assignment_open(assignment, &builtin_library, problem, &ignored)
                               : NULL;
        grade_response(&job->grades[i], is_posed ? job->tables[i] : own, response);
        task_free(own);
    }
}

static bool grade_in_child(void *context, struct channel *channel)
{
    grade_exercises(context);
    transfer_grades(context, channel);
    return true;
}

static bool run_job(struct job job, struct channel *channel)
{
    bool good = subprocess_run(grade_in_child, &job, channel, MOST_SECONDS);
    if (good)
        transfer_grades(&job, channel);
    return good;
}

/* In a process of its own, so that no answer can take the run's time or memory. Should that happen,
 * each exercise gets one, to find the one at fault. */
static void grade_student(struct job job, struct channel *channel)
{
    if (!job.all->at[job.student].is_read) {
        grade_exercises(&job);
        return;
    }
    size_t count = job.end;
    if (run_job(job, channel))
        return;
    for (job.first = 0; job.first < count; job.first++) {
        job.end = job.first + 1;
        if (count == 1 || !run_job(job, channel))
            grade_doubt(&job.grades[job.first],
                        "undecided: marking it took too much time or memory",
                        "This took too long to mark, so your lecturer will look at it.");
    }
}

static bool write_feedback(const char *folder, const struct job *job, struct diagnostic *error)
{
    struct buffer text = {0};
    char *path =
        class_path(folder, &job->all->assignment->students.at[job->student], "feedback.txt");
    feedback_write(&text, job->all, job->student, job->grades);
    bool good = output_write_file(path, &text, error);
    buffer_free(&text);
    free(path);
    return good;
}

/* The gradebook is written even if some feedback cannot be. */
static bool grade_class(const struct submissions *all, const struct options *options,
                        struct diagnostic *error)
{
    size_t count = assignment_size(all->assignment);
    struct gradebook book = {all};
    struct channel *channel = channel_new(count * sizeof(struct grade));
    struct job job = {all, .end = count, .grades = allocate(count, sizeof *job.grades)};
    for (size_t i = 0; i < count; i++)
        job.tables[i] = assignment_table(all->assignment, &builtin_library, i);
    bool good = true;
    for (; job.student < all->assignment->students.count; job.student++) {
        grade_student(job, channel);
        gradebook_add(&book, job.student, job.grades);
        good &= !options->feedback || write_feedback(options->feedback, &job, error);
    }
    if (output_write_file(options->output, &book.csv, error)) {
        struct buffer summary = {0};
        gradebook_summary(&summary, &book);
        fputs(summary.bytes, is_standard_output(options->output) ? stderr : stdout);
        buffer_free(&summary);
    } else {
        good = false;
    }
    for (size_t i = 0; i < count; i++)
        task_free(job.tables[i]);
    gradebook_free(&book);
    channel_free(channel);
    free(job.grades);
    return good;
}

/* A table or a style that cannot be read would leave every cell empty. */
static bool open_assignment(struct assignment *assignment, const char *folder,
                            struct diagnostic *error)
{
    char *path = is_plain_file(folder) ? copy_string(folder) : path_join(folder, "assignment.json");
    bool good =
        class_read_assignment(assignment, path, error) ||
        diagnose_hint(
            error, "give the folder that `unistep generate --roster` wrote, then the submissions");
    struct task *task = good ? assignment_open(assignment, &builtin_library,
                                               assignment->students.at[0].problems.at[0], error)
                             : NULL;
    good = task != NULL;
    task_free(task);
    free(path);
    return good;
}

enum exit_status command_grade(const struct options *options, struct diagnostic *error)
{
    if (options->operands.count != 2)
        return bad_usage(error, "`grade` needs an assignment's folder and the submissions",
                         "try: unistep grade hw1 handed-in -o grades.csv");
    struct assignment assignment = {0};
    bool good = open_assignment(&assignment, options->operands.at[0], error);
    if (good) {
        struct submissions all;
        submissions_open(&all, &assignment);
        good = read_submissions(&all, options->operands.at[1], options->output, error) &&
               (!options->feedback || class_make_folder(options->feedback, error)) &&
               grade_class(&all, options, error);
        submissions_free(&all);
    }
    assignment_free(&assignment);
    return good ? EXIT_YES : EXIT_BAD_INPUT;
}
