#ifndef THEORY_INCLUSIONS_SHORTCUT_H
#define THEORY_INCLUSIONS_SHORTCUT_H

#include "engine/solve.h"

bool inclusions_shortcut(struct solving *solving);

#endif
