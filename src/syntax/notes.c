#include "syntax/notes.h"

#include <stdbool.h>

void notes_add(note_vector *notes, const char *format, ...)
{
    struct buffer note = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&note, format, arguments);
    va_end(arguments);
    bool known = false;
    for (size_t i = 0; i < notes->count; i++)
        known |= strcmp(notes->at[i], buffer_string(&note)) == 0;
    if (!known)
        vector_push(notes, buffer_take(&note));
    buffer_free(&note);
}

void notes_add_all(note_vector *notes, const note_vector *more)
{
    for (size_t i = 0; i < more->count; i++)
        notes_add(notes, "%s", more->at[i]);
}

void notes_free(note_vector *notes)
{
    for (size_t i = 0; i < notes->count; i++)
        free(notes->at[i]);
    vector_free(notes);
}
