/* Lists with rcons, rev and length, as word equations with one list variable a side. */
#ifndef THEORY_WORDS_WORDS_H
#define THEORY_WORDS_WORDS_H

#include "base/digraph.h"
#include "view/picture.h"

extern const struct drawing words_drawings[];
extern const struct marking_hooks words_marking;

/* nielsen.c and state_graph.c: equations with several list variables a side. */
extern const struct theory nielsen_theory;
extern const struct drawing nielsen_drawings[];
bool nielsen_is_asked_for(struct terms *terms, const struct problem *problem);

/* word.c: a word is a SYMBOL_WORD of items. An item is a letter, which is a constant or an element
 * variable inside a SYMBOL_LETTER, or else a list variable, perhaps inside a SYMBOL_REVERSED.
 * So a state shows the sort of each variable, also of those that a rule has made. */

/* doc/words.md states these. */
enum {
    WORDS_LARGEST_REWRITTEN = 200, /* symbols; a larger term becomes a word at once */
    WORDS_LONGEST_SPELLED = 256,   /* a greater known length stays a number */
    WORDS_LONGEST_PERIOD = 100000, /* that a rule builds */
    WORDS_LONGEST_WITNESS = 1000000,
    WORDS_LARGEST_TERM = 1 << 24,
};

static inline bool words_is_list_variable(const struct term *item)
{
    return term_is_variable(term_kind(item) == SYMBOL_REVERSED ? item->args[0] : item);
}

static inline bool words_is_constant(const struct term *item)
{
    return term_kind(item) == SYMBOL_PLAIN && !term_arity(item);
}

static inline bool words_is_element_variable(const struct term *item)
{
    return term_kind(item) == SYMBOL_LETTER && term_is_variable(item->args[0]);
}

static inline bool words_is_letter(const struct term *item)
{
    return words_is_constant(item) || words_is_element_variable(item);
}

/* Is it a SYMBOL_WORD of items, as opposed to a term or a word with words in it? */
bool words_is_word(const struct term *term);
/* Is it a word, or a list term that the rules R1 to R6 leave alone? */
bool words_is_normal(const struct term *term);

/* The word that a list term, a letter or a word of words denotes. NULL past WORDS_LARGEST_TERM. */
const struct term *words_flatten(struct terms *terms, const struct term *term);
/* [a | rcons(rev(X), b)] for "aX^Rb". Element variables stay inside their SYMBOL_LETTER. */
const struct term *words_to_list(struct terms *terms, const struct term *word);
/* The term with a list term for each word in it. */
const struct term *words_expand(struct terms *terms, const struct term *term);
/* The same with bare element variables: the syntax of problems and answers. */
const struct term *words_as_terms(struct terms *terms, const struct term *term);

/* The rest take words. */

/* The place of its first list variable; its arity if it has none. */
size_t words_variable_place(const struct term *word);
/* That variable without its ^R, or NULL. */
const struct term *words_variable(const struct term *word);
size_t words_letter_count(const struct term *word);
const struct term *words_slice(struct terms *terms, const struct term *word, size_t from,
                               size_t count);
/* `count` letters of the period repeated for ever, from the place `from` on. It is not empty. */
const struct term *words_cycle(struct terms *terms, const struct term *period, size_t from,
                               size_t count);

size_t words_gcd(size_t a, size_t b);
/* From 0 to the modulus, also for a negative number. */
size_t words_residue(long long number, size_t modulus);

/* sorts.c: infers a term's sort from where it stands, or from the other side of its equation. The
 * defaults are list for a variable and number for a numeral. */

enum sort { SORT_UNKNOWN, SORT_ELEMENT, SORT_LIST, SORT_NUMBER };

struct sort_class {
    size_t parent;
    enum sort sort;
};

/* A zeroed one knows nothing. */
struct sorts {
    const struct sorts *earlier; /* whose sorts stand; may be NULL */
    bool textbook;               /* u to z are element variables */
    struct term_map places;      /* of a variable: 1 + its place in `classes` */
    VECTOR(struct sort_class) classes;
};

/* The first thing that the theory does not allow. */
struct sort_fault {
    enum {
        FAULT_SORT,      /* the culprit has the sort `found` where `wanted` is due */
        FAULT_SYMBOL,    /* it has no sort at all */
        FAULT_TWO_LISTS, /* it is a word with two list variables */
        FAULT_TWO_LENGTHS,
        FAULT_OPEN_PERIOD, /* it is a list variable in a period or a suffix */
        FAULT_HUGE_NUMBER,
    } kind;
    size_t constraint;
    const struct term *culprit;
    enum sort found, wanted;
};

/* Are u to z its element variables? */
static inline bool sorts_has_element_names(const struct problem *problem)
{
    return variable_rule_has_late_letters(&problem->naming.syntax->variables);
}

/* Gives a sort to every variable of the constraints, or says why not. */
bool sorts_infer(struct sorts *sorts, const struct term *const *constraints, size_t count,
                 struct sort_fault *fault);
/* SORT_UNKNOWN for a variable that it has not seen. */
enum sort sorts_of_variable(const struct sorts *sorts, const struct term *variable);
/* The sort of an equation's sides, after sorts_infer. */
enum sort sorts_of_equation(const struct sorts *sorts, const struct term *equation);
void sorts_free(struct sorts *sorts);

/* length(t), s(n) or a sum. */
bool sorts_is_arithmetic(const struct term *term);

/* In sort_errors.c. Returns false. */
bool sorts_complain(struct terms *terms, const struct problem *problem, struct sort_fault fault,
                    struct diagnostic *error);

/* forms.c: the forms of constraints in a state, and the way there from what the user wrote:
 *   s = t, palindrome(t) and periodic(t, P, S), where each argument is a word once it is normal;
 *   length(s) = length(t) + c, where a number variable stands for a list of that length. */

struct lengths {
    const struct term *left, *right;
    long long offset;
};

/* Is it length(left) = length(right) + offset? */
bool words_read_lengths(const struct term *constraint, struct lengths *lengths);
/* Ends the branch at a limit, with a note that says which. */
void words_give_up(struct engine *engine, const char *what, size_t limit, const char *unit);

/* Hooks of struct theory. */
void words_translate(struct engine *engine, term_vector *constraints);
const struct term *words_tidy(struct engine *engine, const struct term *constraint);
const struct term *words_as_written(struct engine *engine, const struct term *term);
const struct term *words_normal_form(struct terms *terms, const struct term *term);

/* answers.c: answers and witnesses, in the syntax of terms. Both are hooks of struct theory. */

void words_read_answer(struct engine *engine, struct answer *answer);
void words_find_witness(struct engine *engine, struct answer *answer);

/* Is the item "X" = w or "x" = "y", in a settled part? Then gives the bare variable. */
const struct term *words_bound_variable(const struct engine *engine, item_id item);

/* families.c: families and lengths of words as a reader writes them: (ab)^k a, and ‖X‖. */

/* A word without its quotes, shortened if it is long; ε if it is empty. */
void words_print_bare(struct buffer *out, const struct term *word, enum notation notation);
/* "(ab)^k a". The period and the suffix are words. */
void words_print_family(struct buffer *out, const struct term *period, const struct term *suffix,
                        enum notation notation);
void words_print_length(struct buffer *out, const struct term *word, enum notation notation);
/* "|X| = |Y| + 2" */
void words_print_lengths(struct buffer *out, const struct term *left, const struct term *right,
                         long long offset, enum notation notation);
/* For periodic(X, P, S): "X = (ab)^k a for k >= 0: a, aba, ababa, ...". A hook of struct theory. */
bool words_gloss(struct terms *terms, const struct term *constraint, enum notation notation,
                 struct buffer *out);

/* memo.c: the sorts and the dependencies of a state, cached so that rules can share them. */

/* An edge from U to V for each U = αVβ with a letter, labelled with that item. */
struct dependencies {
    term_vector variables;  /* by node */
    struct term_map places; /* of a variable: 1 + its node */
    struct digraph graph;
    uint32_t *cycles; /* as digraph_cycles gives them */
};

struct words_memo {
    struct sorts sorts;
    size_t sorted_givens;
    bool well_sorted;
    struct dependencies dependencies;
    bool knows_dependencies;
};

struct words_memo *words_memo(struct engine *engine);
/* The sorts of the variables of the state's givens; valid until the next call. */
const struct sorts *words_sorts(struct engine *engine);

/* Hooks of struct theory. */
void words_observe(struct engine *engine, const struct term *term, bool added);
void words_free_memo(void *data);

/* The primitives: in letters.c, numbers.c, memo.c and figures.c. */
extern const struct primitive words_letters[], words_numbers[], words_cycles[], words_figures[];

/* The first `count` arguments as words. False if one is too large. */
bool words_arguments(struct engine *engine, const struct term *const *args, size_t count,
                     const struct term **words);

#endif
