/* The families that are built in. */
#ifndef THEORY_LIBRARY_H
#define THEORY_LIBRARY_H

#include "engine/theory.h"

extern const struct library builtin_library;

#endif
