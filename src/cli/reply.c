#include "cli/reply.h"

#include <string.h>

#include "base/unicode.h"

json_t *reply_term(const struct term *term)
{
    struct buffer text = {0};
    print_term(&text, term, NULL);
    json_t *string = json_string(buffer_string(&text));
    buffer_free(&text);
    return string;
}

json_t *reply_terms(const term_vector *terms)
{
    json_t *array = json_array();
    for (size_t i = 0; i < terms->count; i++)
        json_array_append_new(array, reply_term(terms->at[i]));
    return array;
}

json_t *reply_strings(const note_vector *strings)
{
    json_t *array = json_array();
    struct buffer valid = {0};
    for (size_t i = 0; i < strings->count; i++) {
        /* A note may quote a file's name, in any encoding. */
        json_t *string = json_string(strings->at[i]);
        buffer_truncate(&valid, 0);
        if (!string)
            unicode_add_harmless(&valid, strings->at[i], strlen(strings->at[i]));
        json_array_append_new(array, string ? string : json_string(valid.bytes));
    }
    buffer_free(&valid);
    return array;
}

void reply_json(json_t *object, const note_vector *notes)
{
    json_object_set_new(object, "notes", reply_strings(notes));
    json_dumpf(object, stdout, 0);
    putchar('\n');
    json_decref(object);
}

void reply_notes(const note_vector *notes)
{
    for (size_t i = 0; i < notes->count; i++)
        printf("note: %s\n", notes->at[i]);
}
