/* Random problems of `words`, over the lists X, Y and Z, the elements x and y and the number N. */
#ifndef SUPPORT_WORD_PROBLEMS_H
#define SUPPORT_WORD_PROBLEMS_H

#include <stddef.h>

/* One constraint a line. `length_base` is added to each known length. The caller frees it. */
char *random_word_problem(size_t seed, size_t length_base);

#endif
