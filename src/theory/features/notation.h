/* How feature trees are written: X[f]Y, X{f, g}, and structures such as [agr=[num=sg], case=?c]. */
#ifndef THEORY_FEATURES_NOTATION_H
#define THEORY_FEATURES_NOTATION_H

#include "syntax/syntax.h"

extern const struct syntax_extension feature_notation;

#endif
