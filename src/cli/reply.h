/* The pieces that the replies of the commands share. Terms are in the ASCII syntax. */
#ifndef CLI_REPLY_H
#define CLI_REPLY_H

#include "engine/answer.h"

json_t *reply_term(const struct term *term);
json_t *reply_terms(const term_vector *terms);
json_t *reply_strings(const note_vector *strings);
/* Adds "notes" to the object, prints it on one line, and releases it. */
void reply_json(json_t *object, const note_vector *notes);
void reply_notes(const note_vector *notes);

#endif
