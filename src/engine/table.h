/* A rule table, compiled from its text. doc/rule-tables.md describes the format. */
#ifndef ENGINE_TABLE_H
#define ENGINE_TABLE_H

#include "base/source.h"
#include "engine/filter.h"
#include "engine/pattern.h"
#include "engine/theory.h"

enum { MAX_PREMISES = 4, MAX_SOURCES = 4, MAX_ACTIONS = 32, NO_PART = -1 };

enum action_kind {
    /* conditions */
    ACTION_TEST,    /* [not] primitive(...) */
    ACTION_COMPARE, /* A = B, A != B: identical or not */
    ACTION_COMPUTE, /* Pattern is primitive(...); among results too */
    ACTION_CHOOSE,  /* Pattern in primitive(...), or in a sequence: each in turn */
    /* results */
    ACTION_NEW,    /* new(N); or new(Ns, Ss), which has Ss as args[0] */
    ACTION_EFFECT, /* primitive(...) */
    ACTION_ADD,    /* a constraint, or verb(constraint) */
    /* figures */
    ACTION_DRAW, /* primitive(...) */
};

struct action {
    enum action_kind kind;
    bool negated;
    bool spreads;    /* ACTION_ADD: it may stand for several constraints */
    uint32_t mapped; /* each(...): the slots for whose items args[0] is filled in */
    int part;        /* ACTION_ADD with a verb; else NO_PART */
    const struct primitive *primitive; /* NULL: args[0] is itself the value */
    const struct pattern *args[MAX_PRIMITIVE_ARGUMENTS];
    const struct pattern *result;
    const struct term *written; /* as it stands in the table */
};

struct actions {
    size_t count;
    const struct action *at;
};

struct premise {
    const struct pattern *pattern;
    const struct term *written;
    bool kept;
    bool either_way; /* its two sides match in either order */
    bool inside;     /* it matches a subterm of a constraint */
};

struct alternative {
    const char *id; /* NULL where the rule does not branch */
    /* Neighbours with one `loop.at` are offered together, once for each of its solutions. */
    struct actions loop;
    struct actions conditions;
    struct actions results;
    struct actions figures;
    const char *say, *label; /* with {X} for values; or NULL */
};

/* What a row's steps are to a proof. Each role is all that the one before it is, and more. */
enum proof_role {
    PROOF_INFERENCE,
    PROOF_BOOKKEEPING, /* a folded proof hides it */
    PROOF_EVIDENT,     /* what it adds is true whatever its premises say, so it rests on none */
    PROOF_NOTATION,    /* it only changes how something is written, so no proof shows it */
};

/* The sentence for a case in which the usual one would read wrongly. */
struct special_case {
    const char *say;
    int one, other; /* metavariables with one value; `other` is -1 where `one` is to be empty */
    const struct pattern *premise, *shape; /* or, if set, the first premise is to have this shape */
    const struct special_case *next;
};

/* A row with several cases is several of these, neighbours with one id. */
struct rule {
    const char *id, *title, *source, *say, *label; /* all but the id may be NULL */
    const char *name;   /* to show: the style's name for it, or else the id */
    const char *also;   /* another name that a working may give it, or NULL */
    const char *called; /* its name in its source, or NULL */
    const struct special_case *special_cases;
    const char *letters[MAX_SLOTS]; /* how its paper writes a metavariable, where the row says */
    const struct table *table;
    const struct stage *stage;
    enum proof_role role;
    struct slots slots;
    size_t premise_count;
    struct premise premises[MAX_PREMISES];
    struct actions conditions;
    size_t alternative_count;
    const struct alternative *alternatives;
    bool folded; /* its steps are no landmarks, though those of its stage are */
    uint32_t
        decided[SIDES_CASES]; /* a bit for each condition that holds once the filter is passed */
    bool only_fails;
    bool reads_other_constraints; /* other constraints have a say in whether it applies */
    bool guards_branches;         /* some alternative has an `if` or a `for` */
    bool may_lack_branches;
};

/* Where a part's new constraints go. */
enum placement {
    PLACE_IN_PLACE, /* of the one that they replace; else at the back */
    PLACE_FRONT,    /* at the front, in the order written */
    PLACE_TOP,      /* at the front one by one, so that the last written is first */
    PLACE_BACK,
};

struct part {
    const char *name, *title, *verb;
    enum placement placement;
    int drains_into;      /* where its first constraint goes when no rule applies to it */
    int wakes_into;       /* where its constraints go when the user adds one */
    bool settled;         /* whatever it holds may stay in an answer */
    bool unique;          /* a constraint that the state has already is not added */
    bool hidden;          /* bookkeeping: never shown, logged or substituted in */
    bool goals;           /* it holds goals of a program, and none of them counts as solved */
    bool folded;          /* steps on what it holds are no landmarks */
    bool is_substitution; /* it is settled, and each X = t in it is written as a binding */
    bool is_stack;        /* some stage takes only its top */
};

enum pick {
    PICK_ANY,  /* the leftmost that a rule applies to, unless the strategy says otherwise */
    PICK_TOP,  /* only the first, and while there is one nothing after it is looked at */
    PICK_NEXT, /* as PICK_TOP, but the strategy or a student may take another */
};

struct stage_source {
    int part;
    enum pick pick;
    bool skips_irreducible;
};

/* The control takes the first stage that has a move. */
struct stage {
    const char *name;
    size_t source_count;
    struct stage_source sources[MAX_SOURCES];
    int results_into;
    const struct primitive *fewest; /* the control takes the constraint with its lowest count */
    bool free;                      /* a student may use it while an earlier stage has a move */
    bool ordered;                   /* only the leftmost constraint with a move may be taken */
    bool closure;   /* the constraint is tried as each premise, and must lead to something new */
    bool outside;   /* not during an inner search */
    bool concludes; /* its rules run when an inner search has ended, and restore the state */
    bool landmark;  /* a folded search shows its steps, and folds those of other stages */
    bool outermost; /* `inside` takes a term before its arguments */
    bool looks_inside;
    bool settles_lone; /* X = t is solved, and has no move here, if X occurs nowhere else */
    uint16_t idle_bit; /* see idle.h; 0 if it has none */
    VECTOR(const struct rule *) rules;
    struct filter filter;
};

/* A kind of constraint that a problem may have, and the part that holds it. */
struct accepted {
    const struct pattern *pattern;
    int part;
};

/* `setting KEY VALUE`: a word for a theory or a view, such as which picture `deps` is. */
struct setting {
    const char *key, *value;
};

enum measure_kind { MEASURE_COUNT, MEASURE_SIZE, MEASURE_SIZES, MEASURE_VARIABLES };

/* Of the constraints of some form: their number, or something about a part of each. */
struct written_measure {
    enum measure_kind kind;
    bool skips_solved;
    const struct rule *constraints; /* one premise and its conditions */
    const struct pattern *subject;  /* NULL for a count */
};

struct table {
    struct arena memory;
    const char *name, *title, *about, *source;
    const char *included; /* the first table that it includes, or NULL */
    char *text;           /* the whole table, with its inclusions written out */
    const struct library *library;
    const struct theory *theory;
    bool has_axioms;          /* some aggregate of its `terms` line permutes or absorbs */
    bool has_defined_symbols; /* that line has some theory's `defined_symbols` */
    struct syntax *syntax;    /* the library's signs and its own */
    size_t part_count;
    struct part parts[MAX_PARTS];
    int history; /* with `loops`: the hidden part that remembers the branch's states */
    VECTOR(struct stage *) stages;
    VECTOR(struct accepted) accepted;
    VECTOR(const struct rule *) solved; /* one premise and its conditions each */
    struct filter solved_filter;
    VECTOR(const struct primitive *) measure;
    term_vector axioms; /* equations with metavariables, which only `audit` reads */
    VECTOR(struct setting) settings;
    VECTOR(const struct rule *) rules;
    struct rule assumption; /* the step by which a user adds a constraint */
    bool indexed;
};

/* The table's patterns live in `terms`. NULL on a mistake in it. A row that cannot mean what it
 * says is one, unless the reading `is_lenient`, as that of a trace's table is. */
struct table *table_read(struct terms *terms, const struct library *library,
                         const struct source *source, bool is_lenient, struct diagnostic *error);
/* NULL, with an error that has no place, if there is no such calculus. */
struct table *table_builtin(struct terms *terms, const struct library *library, const char *name,
                            struct diagnostic *error);
/* The text of a built-in table, which is not to be freed. */
bool table_builtin_source(const char *name, struct source *source);
void table_free(struct table *table);

/* The first case of the row, or NULL. */
const struct rule *table_rule(const struct table *table, const char *id);
/* The same, or else by the name that it has in its source, in either case. */
const struct rule *table_rule_called(const struct table *table, const char *name);
/* From now on, its rules have the names that the style gives them. */
void table_name_rules(struct table *table, const struct syntax *style);
int table_part(const struct table *table, const char *name);
bool stage_takes_from(const struct stage *stage, size_t part);
/* Is its only result this effect of the core, such as "fail"? */
bool alternative_only_does(const struct alternative *alternative, const char *effect);
/* The part in which a program's query starts, or NO_PART. */
int table_query_part(const struct table *table);
/* Is the word on its `terms` line? */
bool table_has(const struct table *table, const char *kind);
/* Has that line the word that the brackets of this kind need? */
bool table_has_aggregate(const struct table *table, enum symbol_kind kind);
/* NULL if it is not set. */
/* Does the way to a shortest solution meet no state twice? Then a search that finds only failures
 * and loops has shown that there is no solution. */
bool table_loops_are_harmless(const struct table *table);
const char *table_setting(const struct table *table, const char *key);
bool table_is_set_to(const struct table *table, const char *key, const char *value);
/* The part that holds such a constraint, or NO_PART. */
int table_route(const struct table *table, const struct term *constraint);
/* The same for a kind of constraint with two sides. */
int table_route_kind(const struct table *table, enum symbol_kind kind);
bool table_accepts(const struct table *table, enum symbol_kind kind);
/* s = t for s != t, and s in t for s nin t. NULL for all else, or if the table cannot state it. */
const struct term *table_negation(const struct table *table, struct terms *terms,
                                  const struct term *constraint);
/* The theory's one spelling of the term, if it has one; else the term. */
const struct term *table_normal_form(const struct table *table, struct terms *terms,
                                     const struct term *term);

#endif
