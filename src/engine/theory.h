/* What C adds to a rule table: named primitives, and how problems and answers are read.
 * Keep a primitive small enough to explain in a line: the algorithm belongs in the table.
 * A user's table can hand it any term, so it checks the shape of its arguments. */
#ifndef ENGINE_THEORY_H
#define ENGINE_THEORY_H

#include "base/diagnostic.h"
#include "syntax/print.h"

struct answer;
struct classes;
struct drawing;
struct engine;
struct draft_grammar;
struct marking_hooks;
struct problem;
struct solving;
struct task;
struct written_measure;

enum { MAX_PRIMITIVE_ARGUMENTS = 6, MAX_PRIMITIVE_LISTS = 4, CHAPTERS = 100 };

typedef VECTOR(double) number_vector;

/* Lines for a fixed-width font, which a step shows beside its sentence. */
struct figure {
    enum notation notation;
    bool flipped; /* the row matched the sides of its premise in the other order */
    struct buffer text;
    extent_vector marks; /* what to highlight, in order */
};

/* Exactly one of is, test, compute, effect, measure, written, count and draw is set. */
struct primitive {
    const char *name;
    size_t arity;
    bool (*is)(const struct term *term); /* a test that needs only its one argument */
    bool (*test)(struct engine *engine, const struct term *const *args);
    /* NULL where it has no value; the condition then fails. A sequence serves `X in f(...)`. */
    const struct term *(*compute)(struct engine *engine, const struct term *const *args);
    void (*effect)(struct engine *engine, const struct term *const *args);
    /* One component of a termination measure: a number, or a descending list if `is_list`. */
    void (*measure)(struct engine *engine, number_vector *out);
    const struct written_measure *written; /* one that a table defines */
    /* For a stage's `fewest` line: a number for the constraint, or SIZE_MAX if it has none. It may
     * stop counting at `enough`. */
    size_t (*count)(const struct term *constraint, size_t enough);
    /* What lets the engine decide a test without calling it. Both may be left out. */
    uint64_t kinds;    /* it holds just when its one argument has one of these, as KIND_BITs */
    bool needs_repeat; /* it holds only if its first argument occurs in another or elsewhere */
    bool is_list; /* of a value: it is a sequence, so a row that takes it for a term is refused */
    bool in_hindsight; /* the measure reads engine->hindsight */
    /* It can let a rule fire on a constraint that has not changed since the rule last failed on
     * it, other than through a new constraint with the same first argument. */
    bool reads_state;
    bool needs_index; /* it uses EACH_ITEM_WITH */
    bool is_sort;     /* the test says only what the values show, so a step does not repeat it */
    /* A book would leave it out, so only the full detail has it. A value is never spelled out,
     * unless the rule uses it and gives it no `letter`. */
    bool is_machinery;
    /* For a `show` line: appends whole lines, each with its line end. */
    void (*draw)(struct engine *engine, const struct term *const *args, struct figure *figure);
    /* In words, with {1}, {2}, ... for the arguments. `denial` is for a test that is false. */
    const char *phrase, *denial;
    const char *needs_part; /* it looks for the part of this name */
};

/* Every hook may be NULL. */
struct theory {
    const char *name;
    /* One list for each of its files that has primitives, closed by one without a name. */
    const struct primitive *primitives[MAX_PRIMITIVE_LISTS];
    const char *base; /* the theory whose primitives it has too, beside the core's */
    const struct syntax_extension *notation; /* every problem is read with it */
    bool has_signatures;                     /* a problem may list all the symbols that exist */
    const char *allows;                      /* the hint for a problem that no calculus has */
    bool is_local; /* its conditions look only at their arguments, unless `reads_state` is set */
    bool is_sequential; /* a step may cut off later branches, so a trace takes them in order */
    /* The word of a `terms` line that brings function symbols which `normal_form` evaluates. */
    const char *defined_symbols;

    /* For the layers above, which define these. A table of another theory may use them too. */
    const struct drawing *drawings;       /* view/picture.h; closed by one without a name */
    const struct marking_hooks *marking;  /* teach/marking/marking.h */
    const struct draft_grammar *grammars; /* teach/exercises/draft.h; closed by a zeroed one */

    /* Reads a whole language of its own, in place of problem_read and of the checks of the table's
     * `accepts` and `terms` lines. Any problem but the task's is a text to add to that. */
    bool (*read)(struct task *task, const struct source *source, struct problem *problem,
                 struct diagnostic *error);
    /* Checks what the table's `accepts` and `terms` lines cannot say, and may rewrite the
     * constraints. It also sees each constraint added later, as a problem other than the task's. */
    bool (*prepare)(struct task *task, struct problem *problem, struct diagnostic *error);
    void (*free_task_data)(void *data);
    /* Keeps engine->data in step with the state, on undoing too. */
    void (*observe)(struct engine *engine, const struct term *term, bool added);
    void (*free_engine_data)(void *data);
    /* Brings the user's constraints into the theory's form, in place, as they enter the state.
     * They are the last of its `givens` already. */
    void (*translate)(struct engine *engine, term_vector *constraints);
    /* Brings each constraint that a rule adds or rewrites into the theory's form. */
    const struct term *(*tidy)(struct engine *engine, const struct term *constraint);
    /* Runs after each step that leaves its branch open, before the next move is sought. */
    void (*settle)(struct engine *engine);
    /* Of a theory that `is_sequential`, in a fair search: does the state hold a cut? */
    bool (*may_cut)(struct engine *engine);
    /* What `collect` keeps of an answer; NULL makes the search stuck. Without it: a ground value.
     */
    const struct term *(*collected_value)(struct engine *engine, const struct term *term);
    /* One spelling for terms that are equal in the theory. */
    const struct term *(*normal_form)(struct terms *terms, const struct term *term);

    /* If the state holds the links of a union-find: its classes. */
    struct classes *(*classes)(struct engine *engine);
    /* The variable that must get a value before the goal can run, or NULL. */
    const struct term *(*waits_for)(const struct term *goal);

    /* For display: a constraint or term in the user's own notation, where the rules use another. */
    const struct term *(*as_written)(struct engine *engine, const struct term *term);

    /* For display: what a constraint of an answer means, on one line. False if it is plain. */
    bool (*gloss)(struct terms *terms, const struct term *constraint, enum notation notation,
                  struct buffer *out);

    /* Can an answer be read off this constraint? If not, even a settled part does not solve it. */
    bool (*can_settle)(const struct term *constraint);
    /* Without it: each X = t is a binding, and all else stays as a constraint. */
    void (*read_answer)(struct engine *engine, struct answer *answer);
    /* Fills answer->witness, or adds a note that says why not. */
    void (*find_witness)(struct engine *engine, struct answer *answer);
    /* Puts an answer into the notation of its problem, for those who read it. */
    void (*present)(struct task *task, struct answer *answer);
    /* Writes the program with negation in place of its intensional sets, and counts those. */
    size_t (*write_without_sets)(struct task *task, enum notation notation, struct buffer *out);
    /* Adds notes to a small problem whose verdict may surprise. */
    void (*advise)(struct task *task);
    /* A faster way to the result of an untraced run of a built-in table. False: not this time. */
    bool (*shortcut)(struct solving *solving);
};

/* When no calculus is named, the first of these by rank that has the problem's symbols is taken. */
struct candidate {
    const char *calculus;
    /* If set, the calculus is passed over unless the problem has something that asks for it. */
    bool (*is_asked_for)(struct terms *terms, const struct problem *problem);
    int rank;     /* lowest first, across all families */
    bool insists; /* once asked for, its errors are reported and no later one is tried */
};

/* A calculus whose theory reads its own language. */
struct language {
    const char *calculus;
    /* Is the text in it? `read` is the problem as the common notation has it, or NULL if that has
     * an error, `fault`. */
    bool (*claims)(const struct source *source, const struct problem *read,
                   const struct diagnostic *fault);
};

/* All that a folder of src/theory exports. Each array is closed by NULL. */
struct family {
    int chapter; /* below CHAPTERS: where its calculi stand in a list of them all */
    const struct theory *const *theories;
    const char *const *calculi; /* each has a table rules/NAME.rules */
    const struct candidate *candidates;
    struct language language; /* may be left out */
    /* Adds notes to a small problem of any calculus that may have meant this family; or NULL. */
    void (*advise)(struct task *task);
    /* The calculus in which substitutions are compared, or NULL. The last family's counts. */
    const char *for_substitutions;
};

struct library {
    const struct family *const *families; /* closed by NULL */
};

/* What its families have together, closed by NULL. These last as long as the program, which has
 * one library. */
const struct theory *const *library_theories(const struct library *library);
const char *const *library_calculi(const struct library *library);
const struct candidate *const *library_candidates(const struct library *library);
const struct syntax *library_syntax(const struct library *library);

/* The primitives that every table has. */
extern const struct theory core_theory;

/* Its named base, or else the core theory, which has none. */
const struct theory *theory_base(const struct library *library, const struct theory *theory);
/* Its own or a base's; NULL if there is none. */
const struct primitive *theory_primitive(const struct library *library, const struct theory *theory,
                                         const char *name);

/* Its own, without those of its base. */
#define EACH_PRIMITIVE(each, theory)                                                              \
    for (size_t list = 0; list < MAX_PRIMITIVE_LISTS; list++)                                     \
        for (const struct primitive *(each) = (theory)->primitives[list]; (each) && (each)->name; \
             (each)++)

/* For a measure that is a list: puts the numbers from `start` on in descending order. */
void measure_sort(number_vector *numbers, size_t start);

#endif
