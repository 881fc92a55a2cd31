/* Notes: sentences that go with a result, each said once. */
#ifndef SYNTAX_NOTES_H
#define SYNTAX_NOTES_H

#include "base/buffer.h"
#include "base/vector.h"

typedef VECTOR(char *) note_vector;

/* A note that the vector already has is not added again. */
void notes_add(note_vector *notes, const char *format, ...) PRINTF_LIKE(2);
void notes_add_all(note_vector *notes, const note_vector *more);
void notes_free(note_vector *notes);

#endif
