/* A student's text, cut into formulas and the words between them. The parser reads the formulas. */
#ifndef TEACH_MARKING_PROSE_H
#define TEACH_MARKING_PROSE_H

#include "teach/marking/phrases.h"

struct piece {
    enum piece_kind kind;
    size_t start, end;
    const struct rule *rule; /* that it names, or NULL */
    bool defines;            /* a title or a name with = after it */
    bool is_proviso;
};

struct prose {
    struct task *task;
    const struct source *source;
    struct source plain; /* the same text at the same offsets, with spaces for markup */
    VECTOR(struct piece) pieces;
    const struct term *recased; /* a variable that `plain` has in another case than the source */
    const struct symbol *respelled; /* the same for a word, or for α and 'a */
    bool is_reworded;               /* `plain` lacks a part of what would pass for a formula */
};

void prose_open(struct prose *prose, struct task *task, const struct source *source);
void prose_close(struct prose *prose);

/* PIECE_NEW_LINE beyond either end. */
static inline enum piece_kind prose_kind(const struct prose *prose, size_t piece)
{
    return piece < prose->pieces.count ? prose->pieces.at[piece].kind : PIECE_NEW_LINE;
}

/* prose_plain.c: fills `plain`. */
void prose_strip_markup(struct prose *prose);
/* Writes the problem's variables in its own case, where nothing else can be meant. */
bool prose_recase(struct prose *prose);
/* Moves an error in `plain`, or in a copy of it, to the source. Returns false. */
bool prose_blame(const struct prose *prose, struct diagnostic *error);
/* The length of the name at the start of the text, or 0. */
size_t name_length(const char *text);
/* The problem's own variable of that name, or NULL. */
const struct term *own_variable(const struct task *task, const char *name, size_t length);
const struct symbol *own_constant(const struct task *task, const char *name, size_t length);
/* Has the problem a symbol of that name? */
bool is_own_name(const struct task *task, const char *name, size_t length);
/* Can (s, t) only be a binding or an equation, as the problem has no such terms? */
bool reads_pairs(const struct task *task);

/* prose_stance.c: what the words of some pieces say. Each is 1 + the first piece that does, or 0.
 */
struct stance {
    size_t no;     /* there is no solution */
    size_t cause;  /* there is a clash or a cycle */
    size_t yes;    /* there is a solution */
    size_t doubt;  /* a hedge */
    size_t denial; /* a negation of something else */
};

struct stance prose_stance(const struct prose *prose, size_t from, size_t to);
/* Reports a hedge, if there is one. */
bool prose_is_sure(const struct prose *prose, struct stance stance, struct diagnostic *error);

/* prose_answer.c: appends what the pieces from `from` on claim. */
bool prose_claims(claim_vector *claims, const struct prose *prose, size_t from,
                  struct diagnostic *error);
/* Has every problem of the table at most one answer? */
bool table_is_unitary(const struct table *table);

#endif
