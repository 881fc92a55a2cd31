/* The built-in demos: demos/N-CHAPTER/NN-NAME.uni, in the order of a course.
 * A demo is a problem file whose comments have fields. A field goes on over indented comments:
 *
 *   % title: First steps
 *   % lesson: Two or three sentences,
 *   %   on as many lines as they need.
 *   % source: Dimitrova, Tree Constraints, section 1.3
 *   % expect: sat, 1 answer
 *   % remark 2 decompose: Shown at step 2, if its rule is decompose.
 *
 * Any problem file may have these fields. */
#ifndef VIEW_DEMO_H
#define VIEW_DEMO_H

#include "base/source.h"
#include "base/vector.h"

/* No string is NULL. */
struct demo {
    char *name, *chapter, *title, *lesson, *source, *expect;
    char *problem;    /* the text without its comment lines */
    const char *text; /* the whole file */
};

typedef VECTOR(struct demo) demo_vector;

void demos_list(demo_vector *demos);
void demos_free(demo_vector *demos);
/* On failure the error suggests a near spelling. */
bool demo_source(const char *name, struct source *source, struct diagnostic *error);

/* The value of a field in a problem's text, or NULL. The caller frees it. */
char *demo_field(const char *text, const char *field);
/* The same for the remark on a step. */
char *demo_remark(const char *text, size_t step, const char *rule);
/* The text without its comment lines. The caller frees it. */
char *demo_problem(const char *text);

#endif
