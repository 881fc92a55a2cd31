/* Infers a term's sort from where it stands, or from the other side of its equation. The defaults
 * are list for a variable and number for a numeral. */
#ifndef THEORY_WORDS_SORTS_H
#define THEORY_WORDS_SORTS_H

#include "syntax/problem.h"
#include "term/map.h"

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

#endif
