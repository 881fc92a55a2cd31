/* Each reader of outside input, and what a user would go on to do with what it read.
 * The fuzzer calls these, and a test calls them again on everything that it has found. */
#ifndef SUPPORT_READERS_H
#define SUPPORT_READERS_H

#include <stdbool.h>
#include <stddef.h>

/* `reader` is "problem", "table", "style", "trace", "answer" or "working". All but a problem and a
 * trace are followed by a line --- and a problem. Returns whether the input is accepted, and aborts
 * if it is refused without a message or if a run's own log does not verify.
 * A class has "roster", "assignment", "responses" (a form's CSV) and "submission" (a file's name,
 * then its text), which take no problem. */
bool read_input(const char *reader, const char *bytes, size_t length);

#endif
