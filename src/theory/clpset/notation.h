/* The goals that bind a variable: forall(X in S, goal), and {X : goal}. */
#ifndef THEORY_CLPSET_NOTATION_H
#define THEORY_CLPSET_NOTATION_H

#include "syntax/syntax.h"

extern const struct syntax_extension binder_notation;

#endif
