/* A task: a problem, read and checked, with the table and the options that it runs under. */
#ifndef ENGINE_TASK_H
#define ENGINE_TASK_H

#include "engine/table.h"
#include "syntax/problem.h"

enum strategy { STRATEGY_FIRST, STRATEGY_LAST, STRATEGY_EAGER_FAIL };

/* By enum strategy, and closed by NULL. */
extern const char *const strategy_names[];

/* A zeroed one gives the defaults. */
struct task_options {
    const char *calculus;       /* NULL: the directive's, or the simplest that fits */
    const struct source *rules; /* a user's table, which wins over any name */
    const struct source *style;
    bool style_is_default; /* a directive wins over it */
    const char *vars, *only_vars;
    bool apart;
    bool allows_term;        /* the problem may be one term, to be drawn */
    bool skips_occurs_check; /* for a table with `setting occurs-check optional` */
    bool is_version_1;       /* the problem is read as the first release read it */
    bool is_replayed;        /* the table has run as it stands, so no row of it is refused */
    bool skips_by_cases;     /* no bare verdict will be asked for, so that table need not be read */
    bool skips_suggestions;  /* an error need not name a calculus that has what the table lacks */
    enum strategy strategy;
    bool is_fair; /* the order of the search; otherwise depth first */
    bool has_max_steps;
    size_t max_steps; /* 0: no limit */
};

struct task {
    const struct library *library;
    struct terms *terms;
    struct source source;
    struct problem problem; /* its notes gather those of every run */
    struct table *table;
    struct table *by_cases;      /* the one that `setting by-cases` names; see task_by_cases */
    struct task_options options; /* owned copies, fit to open another task with */
    size_t max_steps;            /* SIZE_MAX for no limit */
    uint64_t max_work;           /* of one run; UINT64_MAX for no limit */
    void *data;                  /* the theory's */
};

/* Gives the task the limits that its problem and options call for. */
void task_set_limits(struct task *task);
/* A run that is kept to far fewer steps than the default gets less work too. */
uint64_t task_work_for(const struct task *task, size_t steps);

/* Takes over the source, also when it fails and returns NULL. */
struct task *task_open(const struct library *library, struct source *source,
                       const struct task_options *options, struct diagnostic *error);
struct task *task_from_string(const struct library *library, const char *name, const char *text,
                              const struct task_options *options, struct diagnostic *error);
/* The same problem under other options, which may be changed copies of the task's own. */
struct task *task_reopen(const struct task *task, const struct task_options *options,
                         struct diagnostic *error);
struct reading task_reading(const struct task_options *options);
void task_free(struct task *task);
/* The built-in table that finds the same solutions by cases, in far fewer steps. NULL if the
 * task's table names none or is a user's, and for a program. */
const struct table *task_by_cases(const struct task *task);

/* For many problems under one table, which the options must name. After a failure to replace the
 * problem, the task is fit only for another try. It takes over the source either way. */
struct task *task_without_problem(const struct library *library, const struct task_options *options,
                                  struct diagnostic *error);
bool task_replace_problem(struct task *task, struct source *source, struct diagnostic *error);

/* Reads and checks further constraints with the task's names. Each `_` gets a number above
 * `numbered`. The caller frees `more`, and the source must outlive it. */
bool task_read_more(struct task *task, const struct source *source, size_t numbered,
                    struct problem *more, struct diagnostic *error);
/* The same, but N₁ is the _1 that a screen calls so. */
bool task_read_shown(struct task *task, const struct source *source, size_t numbered,
                     struct problem *more, struct diagnostic *error);
/* The checking alone, for constraints that another reader has read. It may rewrite them. */
bool task_check(struct task *task, struct problem *problem, struct diagnostic *error);

/* A constant of that name; with a capital, where the name would be a variable. */
const struct term *task_constant(struct task *task, const char *name);
/* For witnesses: the next of PREFIX1, PREFIX2, ... after `number` that neither the problem nor
 * `taken` has. `number` becomes its own. */
const struct term *task_new_constant(struct task *task, const char *prefix,
                                     const struct term_map *taken, size_t *number);

/* language.c: does a calculus have all that a problem uses? */

/* The first thing in a problem's text that a table lacks. */
struct lack {
    size_t offset;
    const char *what;
};

bool language_lacks(struct terms *terms, const struct table *table, const struct problem *problem,
                    struct lack *lack);
/* Reports the lack, and names a calculus that has it. Returns false. */
bool language_complain(struct terms *terms, const struct library *library,
                       const struct table *table, const struct problem *problem, struct lack lack,
                       struct diagnostic *error);
/* The first of the library's candidates that fits; otherwise the one that gets furthest. */
struct table *language_choose(struct terms *terms, const struct library *library,
                              const struct problem *problem, struct diagnostic *error);

#endif
