/* What `check` finds. */
#ifndef TEACH_MARKING_MARKING_H
#define TEACH_MARKING_MARKING_H

#include "teach/marking/judge.h"
#include "text/sentence.h"

enum verdict {
    VERDICT_CORRECT,
    VERDICT_NOT_A_SOLUTION,
    VERDICT_NOT_MOST_GENERAL,
    VERDICT_INCOMPLETE,
    VERDICT_SOLVABLE,
    VERDICT_UNFINISHED,
    VERDICT_WRONG_STEP,
    VERDICT_UNKNOWN,
};

/* "correct", "not-a-solution", ... */
const char *verdict_name(enum verdict verdict);

enum mistake {
    MISTAKE_NONE, /* or none that has a name */
    MISTAKE_MISSED_OCCURS_CHECK,
    MISTAKE_MISSED_CLASH,
    MISTAKE_CONSTANT_BOUND,
    MISTAKE_NOT_APPLIED,
    MISTAKE_TOO_SPECIAL,
    MISTAKE_MISSED_CASE,
    MISTAKE_GAVE_UP,
    MISTAKES
};

/* "missed-occurs-check", and "a missed occurs check". Both are NULL for MISTAKE_NONE. */
const char *mistake_id(enum mistake mistake);
const char *mistake_phrase(enum mistake mistake);

/* A line of a working, marked against the one before it. */
struct line_mark {
    size_t number; /* in the text, from 1 */
    enum verdict verdict;
    enum mistake mistake;
    struct text reason; /* may be empty for a right line */
};

/* Zero it, and set the reason's notation and `is_brief`. */
struct mark {
    bool is_brief; /* the reason has a counterexample only where nothing plainer shows the fault */
    enum verdict verdict;
    struct text reason;
    double score;         /* 0 to 1; 1 just when it is correct. It means nothing for `unknown` */
    enum mistake mistake; /* of a working, the first */
    text_vector remarks;  /* what a tutor would add, whatever the verdict */
    VECTOR(struct line_mark) lines; /* empty for an answer */
    /* The counterexample or missed solution, as constraints that can be typed back in. */
    bool has_example;
    term_vector example;
    size_t answer; /* from 1: the claim that is no solution; else 0 */
    size_t line;   /* of a working's wrong step; else 0 */
};

void mark_free(struct mark *mark);

struct written;

/* What marking must know of a domain other than free terms. All of it may be left out. */
struct marking_hooks {
    /* Is it for this table, whatever its theory? Without this it is for its own theory's tables. */
    bool (*fits)(const struct table *table);

    /* Constraints beside = and `in` that hold everywhere if they hold at a generic point. */
    uint64_t positive; /* KIND_BITs */
    bool (*has_generic_point)(struct judge *judge, struct form solved);
    /* In place of judge_freeze, where a point keeps its variables and pins them by constraints. */
    struct form (*generic_point)(struct judge *judge, struct form solved, struct term_map *thaw);
    /* Appends points other than the generic one, the simplest first. */
    void (*sample)(struct judge *judge, struct form solved, form_vector *points);

    /* May an equation with this side stand in an answer, though it binds no variable? */
    bool (*is_solved_side)(const struct term *side);
    /* Checks a claim as it was read, and may rewrite it. */
    bool (*prepare)(struct written *written, struct task *task, struct diagnostic *error);
    /* Where a problem has just one answer: marks the claim, in place of the judge. */
    void (*mark_one)(struct task *task, const struct claim *claim, struct mark *mark);
};

/* Never NULL. */
const struct marking_hooks *marking_of(const struct table *table);

/* Do the claims together describe exactly the solutions of the task's problem? */
void mark_answers(struct task *task, const claim_vector *claims, struct mark *mark);

/* verdicts.c */

struct marking_options {
    bool strict;  /* a unifier must be idempotent, and bind only the problem's variables */
    bool lenient; /* a line of a working may take several steps */
};

/* The same, with a score, the name of the mistake, and remarks. */
void mark_claims_fully(struct task *task, const claim_vector *claims,
                       struct marking_options options, struct mark *mark);
/* A new remark, to be filled. */
struct text *mark_remark(struct mark *mark);
/* For one who may try again: what to say in place of a reason that holds a solution; or NULL. */
const char *mark_discreet_reason(const struct mark *mark);

#endif
