/* Set constraints and logic programs over sets, after Dovier, "A Language with Finite Sets Embedded
 * in the CLP-scheme". */
#ifndef THEORY_CLPSET_CLPSET_H
#define THEORY_CLPSET_CLPSET_H

#include "engine/theory.h"

extern const struct theory clpset_theory;

#endif
