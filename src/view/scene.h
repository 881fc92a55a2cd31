/* What one step looks like: the state after it with its changes marked, the rule, and why.
 * The stepper, every document and the HTML player show scenes and nothing else. */
#ifndef VIEW_SCENE_H
#define VIEW_SCENE_H

#include "view/options.h"

enum row_kind {
    ROW_HEADING, /* of a part or an inner search; a state with one part in use has none */
    ROW_GAP,     /* counts the constraints that display.max_rows leaves out */
    ROW_KEPT,
    ROW_MATCHED, /* a premise that stays */
    ROW_REMOVED, /* no longer in the state; so is the old form of a rewritten constraint */
    ROW_ADDED,
};

struct row {
    enum row_kind kind;
    item_id item;  /* 0 for a heading or a gap */
    size_t indent; /* 1 inside an inner search */
    size_t part;   /* that it stands in, unless it is a heading */
    bool solved;
    struct text text;
    struct text tag; /* for the margin: "solved", "top", "woken"; often empty */
};

typedef VECTOR(struct row) row_vector;

/* How many constraints a part holds, for a table with a closure. */
struct tally {
    const char *title;
    size_t part, count;
    bool settled;
};

/* The row's mark for the left margin, one column wide: "−", "+", "•" or " ". */
const char *row_mark(enum row_kind kind, enum notation notation);
/* The face of that mark. */
unsigned row_face(enum row_kind kind);

/* Any text may be empty. */
struct scene {
    const struct node *node;
    row_vector rows;
    size_t first_change; /* the row to scroll to */
    /* Only for a table with a closure: its pool and store, and any other part that has rows. */
    VECTOR(struct tally) tallies;

    struct text title;      /* the rule's name, or at the root the calculus's */
    struct text id;         /* "s9 iii", where it says more than the title */
    struct text source;     /* in full detail: the rule's place in its paper */
    struct text schema;     /* the rule as its book prints it */
    struct text conditions; /* its side conditions, likewise */
    struct text instance;   /* the rule with the actual terms */
    struct text sentence;  /* why, with the actual terms; at the root, the lesson or the calculus */
    struct text figure;    /* lines for a fixed-width font, such as two aligned words */
    struct text backtrack; /* where the step is not the first of its move: what it goes back to */
    struct text measure;   /* in full detail: "⟨1, 3⟩ → ⟨1, 2⟩" with what fell marked */
    struct text remark;    /* the problem file's, on this step */
    struct text outcome;   /* at a leaf, in full: answer and witness, or failure and cause */
    text_vector choices;   /* if the next move branches: each label with its sentence */
};

/* The scene at the cursor. Free it before building another in it. */
void scene_build(struct scene *scene, struct trace *trace, const struct view_options *display);
/* Of the constraints that it shows. The cursor must be at its node. */
bool scene_has_only_equations(const struct scene *scene, const struct trace *trace);
/* Words the step as the whole call of the library that it belongs to, which starts with `first`. */
void scene_fold_call(struct scene *scene, struct trace *trace, const struct view_options *display,
                     const struct node *first);
void scene_free(struct scene *scene);

/* The state at the cursor as a line of a chain: "{x ≐ a, y ≐ x}", or ⊥. A closure, which drops
 * nothing, shows what the step added, and an inner search only its own constraints. The premises of
 * `next`, which may be NULL, are marked. */
void scene_system(struct text *out, const struct scene *scene, struct trace *trace,
                  const struct view_options *display, const struct node *next);

/* The problem as it was read, on one line. */
void scene_problem(struct text *out, struct trace *trace, const struct view_options *display);

#endif
