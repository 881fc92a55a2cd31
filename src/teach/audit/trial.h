/* What the files of the audit share: one problem on trial, and who judges it. */
#ifndef TEACH_AUDIT_TRIAL_H
#define TEACH_AUDIT_TRIAL_H

#include "engine/trace.h"
#include "teach/audit/audit.h"
#include "teach/marking/form.h"

/* A run with more steps is undecided, and a longer branch is taken to have no end. */
enum { MOST_TRIAL_STEPS = 20000, LONGEST_BRANCH = 1000 };

struct model;

struct trial {
    struct audit *audit;
    struct task *own;
    struct task *reference; /* a built-in calculus with the same problem; or NULL */
    struct model *model;    /* otherwise the table's axioms */
    size_t work;            /* of all trials so far, in about the time of a step */

    /* The table's run. */
    struct trace *trace;
    node_vector leaves; /* its answers */
    bool has_looped;

    /* What the judge found. */
    bool is_undecided;
    size_t wrong_answer; /* among the leaves */
    struct form point;   /* among the judge's terms: the false or the lost solution; or zeroed */
};

/* by_calculus.c */

/* Both judge the answers of a run that has ended, and put the reason into the audit. */
enum audit_verdict judge_by_calculus(struct trial *trial);
/* Both tell whether the point solves the constraints, which are among the table's terms. */
enum status holds_by_calculus(struct trial *trial, const struct term *constraints);

/* by_axioms.c */

enum audit_verdict judge_by_axioms(struct trial *trial);
enum status holds_by_axioms(struct trial *trial, const struct term *constraints);

/* blame.c */

/* Appends the raw answer of a leaf, as a claim among other terms. */
void trial_claim(struct trial *trial, struct node *leaf, struct terms *terms, claim_vector *claims);
/* Each names a step in the audit. */
void blame_step(struct trial *trial, const struct node *node, const char *what);
void blame_wrong_answer(struct trial *trial);
void blame_lost_solution(struct trial *trial);
void blame_stuck(struct trial *trial, struct node *leaf);
void blame_endless(struct trial *trial, struct node *last);

#endif
