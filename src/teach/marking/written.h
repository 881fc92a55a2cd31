/* What a student writes down: a substitution, an answer, or a line of a derivation.
 *
 *   written = [name "="] ("{" [entries] "}" | "[" [entries] "]") | entries | "∅" | "true"
 *   entry   = constraint | term ("↦" | "->" | ":=" | "<-" | "/" | ":") term
 *           | "(" term "," term ")"
 */
#ifndef TEACH_MARKING_WRITTEN_H
#define TEACH_MARKING_WRITTEN_H

#include "engine/answer.h"

enum entry_kind { ENTRY_CONSTRAINT, ENTRY_MAPPING, ENTRY_SLASH };

struct entry {
    enum entry_kind kind;
    const struct term *term; /* the constraint; a pair is held as the equation of its two sides */
    size_t offset;
};

/* Zero it, and set the first three; for an answer, the table too. */
struct written {
    struct terms *terms;
    const struct source *source;
    struct naming naming;
    const struct table *table;
    const struct term *subject; /* what a text that is one term gives the value of; or NULL */
    bool has_goals;             /* a term with no sign is a call */
    bool has_pairs;             /* (s, t) is the equation s = t */
    bool term_first;            /* text that goes with it writes a/X */
    VECTOR(struct entry) entries;
    struct findings found; /* adds to what it holds */
    bool gave_subject;
    const struct term *misbound; /* after a failure: a pair that binds what is no variable */
    const struct term *rebound;  /* or one that gives a variable a second value */
};

/* Reads the source from `start` to `end`. Free it also after a failure. */
bool written_read(struct written *written, size_t start, size_t end, struct diagnostic *error);
void written_free(struct written *written);
/* Is the text from `start` to `end` one of the words, which are closed by NULL, in any case? */
bool written_is_one_of(const struct source *source, size_t start, size_t end,
                       const char *const *words);

/* Is a pair written as a/X? */
bool written_puts_term_first(const struct written *written);
/* Turns each pair with a slash into a mapping, in the order that all of them allow. Checks that
 * every mapping binds a variable, and none twice. */
bool written_orient(struct written *written, note_vector *notes, struct diagnostic *error);
/* Reports the message, with a hint at which names are variables. Returns false. */
bool written_needs_variable(struct written *written, const struct entry *entry, const char *message,
                            struct diagnostic *error);
/* Reports that the entry binds a variable that an earlier one binds. Returns false. */
bool written_binds_twice(const struct written *written, const struct entry *entry,
                         const struct term *variable, struct diagnostic *error);
/* Checks the entries against the task's calculus, and appends them as its rules would see them. */
bool written_prepare(const struct written *written, struct task *task, term_vector *constraints,
                     struct diagnostic *error);

#endif
