/* Set constraints and logic programs over sets, after Dovier, "A Language with Finite Sets Embedded
 * in the CLP-scheme". */
#ifndef THEORY_CLPSET_CLPSET_H
#define THEORY_CLPSET_CLPSET_H

#include "view/picture.h"

extern const struct drawing clpset_drawings[];
extern const struct marking_hooks clpset_marking;

/* goal.c: the shapes of terms and goals.
 * A variable that is local to a forall, a not or an intensional set is a SYMBOL_META until its
 * scope is entered. So it prints as it was written, no binding reaches it, and a goal that has no
 * variables but its own is a ground term. */

static inline bool term_is_kernel(const struct term *term)
{
    return term_kind(term) == SYMBOL_PLAIN && term_arity(term) == 1 &&
           symbol_is(term->symbol, "ker", 1);
}

/* It has no members, whatever its variables stand for. */
static inline bool term_is_nucleus(const struct term *term)
{
    return !term_is_variable(term) && term_kind(term) != SYMBOL_SET && !term_is_kernel(term);
}

/* t = {X : goal} */
static inline bool goal_is_group(const struct term *goal)
{
    return term_kind(goal) == SYMBOL_EQUAL && term_kind(goal->args[1]) == SYMBOL_COLLECT;
}

static inline bool goal_is_constraint(const struct term *goal)
{
    return term_kind(goal) >= SYMBOL_EQUAL && term_kind(goal) <= SYMBOL_NIN && !goal_is_group(goal);
}

/* One goal stands for itself. */
const struct term *goal_conjunction(struct terms *terms, const term_vector *goals);
/* Appends the variables and locals whose scope is this conjunction: those that no one body in it
 * has to itself. */
void goal_own_names(struct terms *terms, const term_vector *conjunction, term_vector *out);

const struct term *goal_waits_for(const struct term *goal);

/* check.c: what a table's `accepts` and `terms` lines cannot say about a problem. */

/* Of or, forall, not and intensional sets inside one another. */
enum { DEEPEST_GOAL = 100 };

/* What a problem mentions, each once and in order of appearance. */
struct mentions {
    term_vector predicates; /* a SYMBOL_FUNCTOR for each that is called */
    term_vector symbols;    /* a SYMBOL_FUNCTOR for each that builds a nucleus */
};

/* Appends to the mentions, whatever the result. */
bool check_problem(struct terms *terms, const struct problem *problem, struct mentions *mentions,
                   struct diagnostic *error);

/* setlog.c: what users of {log} type. */

enum { LARGEST_INTERVAL = 10000 };
#define EXISTS_NEEDS_VARIABLE "exists needs a variable, or a list of variables, before its goal"
#define EXISTS_EXAMPLE "as in exists(Y, p(X, Y)) or exists(Y in S, p(Y))"

/* The goal with new variables for those of `bound`, which is X, [X, Y] or X in S; else NULL. */
const struct term *setlog_exists(struct terms *terms, size_t *numbered, const struct term *bound,
                                 const struct term *goal);
/* Rewrites the problem, which must be checked afterwards. */
bool setlog_translate(struct task *task, struct problem *problem, struct diagnostic *error);
/* In a text about sets, refuses a call to a constraint of {log} that nothing defines. */
bool setlog_check_calls(struct task *task, const struct problem *problem, const term_vector *called,
                        struct diagnostic *error);

/* scope.c: from goals as they are written to goals that can run: each intensional set gets a goal
 * of its own, and each local variable is told apart from the clause's. */

/* The goals must have passed check_problem, which bounds the recursion here. */
struct scoping {
    struct terms *terms;
    size_t *numbered; /* the last new variable */
    /* Names that a local must not have, so that a goal never shows one name with two meanings. */
    struct term_map taken;
};

/* Rewrites the query, and leaves the problem only the variables that an answer binds. Their names
 * are taken from then on. */
void scope_query(struct scoping *scoping, struct problem *problem);
/* Appends the head and then the goals of the body. */
void scope_clause(struct scoping *scoping, const struct clause *clause, term_vector *out);

/* program.c: what a task has beside its constraints: the clauses, the library and the signature. */

struct program_clause {
    const struct term *typed; /* its text, as a name */
    const struct term *written_head;
    const struct term *written_body; /* a sequence, or NULL for a fact */
    const struct term *goals;     /* a sequence: the head, then the body, as scope.h gives them */
    const struct term *variables; /* a sequence of those in `goals` */
};

struct predicate {
    const struct symbol *symbol;
    bool in_library, is_private;
    VECTOR(struct program_clause) clauses;
    const struct term *numbers; /* the sequence 1, 2, ... of its clauses */
};

struct predicates {
    VECTOR(struct predicate) all;
    struct term_map places; /* by SYMBOL_FUNCTOR: 1 + a place in `all` */
};

struct signature {
    bool closed;
    term_vector constants;         /* of a closed one: {} first */
    const struct symbol *function; /* of a closed one: some symbol with arguments, or NULL */
    struct term_map symbols;       /* of a closed one: each as a SYMBOL_FUNCTOR */
};

struct program {
    struct predicates own, library;
    struct signature signature;
    bool negates_at_once; /* as Prolog does, for a run that is only compared with */
};

/* The hooks of the theory. */
bool program_prepare(struct task *task, struct problem *problem, struct diagnostic *error);
void program_free(void *data);

/* NULL if it is not defined. The library's own calls see only the library. */
const struct predicate *program_predicate(const struct task *task, const struct symbol *symbol,
                                          bool from_library);

static inline const struct signature *task_signature(const struct task *task)
{
    return &((const struct program *)task->data)->signature;
}

static inline bool signature_has_endless_kernels(const struct signature *signature)
{
    return !signature->closed || signature->function;
}

/* resolution.c: the primitives that run a program. */

extern const struct primitive resolution_primitives[];

/* Adds a note where a negation that waits gives another result than Prolog's. */
void resolution_advise(struct task *task);

/* kernels.c: choosing kernels is graph colouring. The variables inside `ker` are the nodes, ker(X)
 * != ker(Y) makes two of them neighbours, and ker(X) != n bans a colour. */

/* Of neighbours and colours looked at in one colouring. */
enum { LIMIT_COLOURING_WORK = 100000000 };

struct kernel_edge {
    size_t from, to; /* places in `variables` */
    const struct term *constraint;
};

struct kernel_ban {
    size_t node;
    const struct term *constraint; /* its right side is the kernel */
};

struct kernel_graph {
    term_vector variables;
    struct term_map places; /* of each variable, from 1 */
    VECTOR(struct kernel_edge) edges;
    VECTOR(struct kernel_ban) bans;
};

enum colouring { COLOURED, UNCOLOURABLE, COLOURING_TOO_HARD };

/* The theory's `observe`. */
void kernel_observe(struct engine *engine, const struct term *constraint, bool added);
/* Appends the state's disequations that make an edge or a ban. */
void kernel_items(struct engine *engine, item_vector *out);

/* Other constraints, and repeats, are passed over. */
void kernel_graph_build(struct kernel_graph *graph, const struct term *const *constraints,
                        size_t count);
void kernel_graph_free(struct kernel_graph *graph);

/* In colouring.c. If there is a colouring, it appends the colour of each variable. */
enum colouring kernel_graph_colour(const struct kernel_graph *graph, const term_vector *palette,
                                   term_vector *out);

/* solution.c: reading a solved form: its answer, and one ground solution of it. */

enum { DEEPEST_WITNESS = 1000000 };

void solution_read(struct engine *engine, struct answer *answer);
void solution_witness(struct engine *engine, struct answer *answer);
/* Appends the value of each of the answer's variables. */
void solution_values(const struct answer *answer, term_vector *out);
/* Gives each of `unbound` a constant that is neither the problem's nor among the subterms. */
void solution_constants(struct task *task, const term_vector *subterms, const term_vector *unbound,
                        struct term_map *values);
/* f(t, ..., t) */
const struct term *solution_applied(struct terms *terms, const struct symbol *function,
                                    const struct term *argument);

/* witness.c: the same in steps, for the table clpset-witness. */

extern const struct primitive witness_primitives[];

/* Maps each variable to what has been chosen for it: its "ker" or its "rank". */
void witness_choices(struct engine *engine, const char *what, struct term_map *out);

/* grouping.c: the theory's `write_without_sets`. */

size_t grouping_translate(struct task *task, enum notation notation, struct buffer *out);

/* members.c: the same constraints on lists, multisets or compact lists. */

extern const struct theory members_theory;

/* The one kind of aggregate that has members in the table. */
enum symbol_kind members_kind(const struct table *table);

/* members_graph.c: the graph with an edge from X to each variable of t, for each t in X. */

extern const struct drawing members_drawings[];

/* Appends the constraints on one cycle of the state's graph, if there is any. */
void members_cycle(struct engine *engine, item_vector *cycle);

/* members_points.c: ground solutions of a solved form. */

extern const struct marking_hooks members_marking;

void members_witness(struct engine *engine, struct answer *answer);

/* members_choice.c: which problems ask for these calculi. */

bool bags_are_asked_for(struct terms *terms, const struct problem *problem);
bool clists_are_asked_for(struct terms *terms, const struct problem *problem);
/* Only if it asks about the members of a list. A list that is just an element leaves it to sets. */
bool lists_are_asked_for(struct terms *terms, const struct problem *problem);
/* Adds a note if it asks that of a table in which a list has no members. */
void advise_on_lists(struct task *task);

/* notation.c: the goals that bind a variable: forall(X in S, goal), and {X : goal}. */

extern const struct syntax_extension binder_notation;

#endif
