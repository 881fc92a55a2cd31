/* Sentences with terms in them. A template has names in braces: "{X} occurs in {T}". */
#ifndef TEXT_SENTENCE_H
#define TEXT_SENTENCE_H

#include "text/text.h"

/* Adds what the name stands for. False leaves it as it is, braces and all. */
typedef bool template_filler(void *context, struct text *out, const char *name, size_t length);

/* The template may be NULL. */
void text_fill(struct text *out, const char *template, template_filler *fill, void *context);
/* With the terms for {1}, {2}, ... A long one is cut, unless the text is `in_full`. */
void text_fill_terms(struct text *out, const char *template, const struct term *const *terms,
                     size_t count);
#define text_say(out, template, ...)                                          \
    text_fill_terms(out, template, (const struct term *const[]){__VA_ARGS__}, \
                    sizeof((const struct term *const[]){__VA_ARGS__}) / sizeof(struct term *))
/* For words that hold the user's text, where {1} means nothing. */
#define text_words(out, ...) text_format(out, FACE_PLAIN, __VA_ARGS__)

/* How an answer is written where no style says otherwise. */
enum answer_form {
    AS_EQUATIONS,    /* X ≐ a, Y ≠ b */
    AS_BINDINGS,     /* X ↦ a, Y ≠ b */
    AS_SUBSTITUTION, /* {X ↦ a} */
};

/* Of at most `most` parts, each of about `budget` bytes; 0 sets no limit. Either vector may be
 * NULL. */
void text_add_answer(struct text *out, unsigned face, enum answer_form form,
                     const binding_vector *bindings, const term_vector *constraints, size_t most,
                     size_t budget);
/* X = t as one pair of a substitution, without the brackets. `options` are as for text_add_term. */
void text_add_binding(struct text *out, unsigned face, const struct term *equation,
                      const struct print_options *options);
/* For sentences: a system of constraints; a solution, which starts with its bindings; and a
 * substitution. */
void text_say_system(struct text *out, const struct term *const *constraints, size_t count);
void text_say_solution(struct text *out, const term_vector *system);
void text_say_substitution(struct text *out, const binding_vector *bindings);

#endif
