/* From the options to what a command works on: a source, a task or a trace. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "cli/command.h"
#include "engine/trace.h"

/* The options that a task is opened with, and the table and the style that they point to. */
struct task_settings {
    struct task_options options;
    struct source rules, style;
};

/* The struct must not move. On failure there is nothing to free. */
bool input_settings(const struct options *options, struct task_settings *settings,
                    struct diagnostic *error);
void input_settings_free(struct task_settings *settings);

/* A built-in style, or else a file. The caller frees the source. */
bool input_style(const char *name, struct source *source, struct diagnostic *error);

bool input_has_problem(const struct options *options);
/* The text of the one PROBLEM. */
bool input_source(const struct options *options, struct source *source, struct diagnostic *error);
/* A saved trace stands for its problem. NULL on bad input. */
struct task *input_task(const struct options *options, struct diagnostic *error);
/* The same, but not in a calculus where the order of the goals is part of their meaning. */
struct task *input_constraints(const struct options *options, struct diagnostic *error);
/* The others take the first query of a program that has several. This one leaves that open. */
struct task *input_all_queries(const struct options *options, struct diagnostic *error);
size_t input_query_count(const struct task *task);
/* The task with only that query, in the same calculus. */
struct task *input_query(const struct task *task, size_t index, struct diagnostic *error);
/* A new trace, or a saved one as far as it holds, with a note if that is not all of it. */
struct trace *input_trace(const struct options *options, struct diagnostic *error);

/* Unicode signs, unless --ascii is given or the locale is not UTF-8. */
enum notation input_notation(const struct options *options);
enum exit_status exit_status_of(enum status status);
/* Bad input outweighs no verdict, which outweighs unsolvable. */
enum exit_status exit_status_worse(enum exit_status a, enum exit_status b);

/* Reads a file that the user gave, which no output may then replace. */
bool input_file(struct source *source, const char *path, size_t limit, struct diagnostic *error);
/* Is it an ordinary file that starts as a saved trace does? */
bool input_is_trace(const char *path);

#endif
