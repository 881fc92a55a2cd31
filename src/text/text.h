/* Highlighted text, free of any device. Each device decides what a face looks like. */
#ifndef TEXT_TEXT_H
#define TEXT_TEXT_H

#include "syntax/print.h"

/* Bits, which add up. */
enum face {
    FACE_PLAIN = 0,
    FACE_FORMULA = 1 << 0, /* a term or a sign, as opposed to prose */
    FACE_MARK = 1 << 1,    /* what the step matched or changed */
    FACE_DIM = 1 << 2,
    FACE_STRONG = 1 << 3,
    FACE_RULE = 1 << 4, /* a rule's id */
    FACE_GOOD = 1 << 5, /* an answer, or what a step added */
    FACE_BAD = 1 << 6,  /* a failure, or what a step removed */
};

/* It starts where the one before it ends. */
struct span {
    size_t end;
    unsigned face;
};

/* UTF-8 with no control character but \n. A zeroed one is empty and in ASCII notation. */
struct text {
    enum notation notation;
    bool in_full; /* its sentences cut no term */
    struct buffer bytes;
    VECTOR(struct span) spans;
};

typedef VECTOR(struct text) text_vector;

typedef bool letter_test(int codepoint);

/* From now on, a character that fails the test is spelled out, as <alpha> or \u00e9, so that no
 * two names look alike. NULL lets all pass. Returns the test that held before. */
letter_test *text_keep_to(letter_test *test);

/* Write signs in Unicode: in ASCII notation, ⟹ becomes ==> and so on. Letters stay as they are.
 * NULL adds nothing. */
void text_add(struct text *text, unsigned face, const char *words);
void text_format(struct text *text, unsigned face, const char *format, ...) PRINTF_LIKE(3);
/* The user's own bytes: no sign is replaced. */
void text_add_verbatim(struct text *text, unsigned face, const char *bytes, size_t length);
void text_add_string(struct text *text, unsigned face, const char *string);
/* Adds spaces until the one-line text is this wide. */
void text_pad(struct text *text, size_t width);
/* Starts a new line, unless the text is empty, and returns the text. */
struct text *text_new_line(struct text *text);
/* "1 step", "12,345 steps" */
void text_add_count(struct text *text, unsigned face, double count, const char *noun);
/* Adds FACE_FORMULA, and FACE_MARK where `options` mark. Their notation and extents are not
 * used, and they may be NULL. */
void text_add_term(struct text *text, unsigned face, const struct term *term,
                   const struct print_options *options);
/* The bytes from `start` to `end` of another text, with `face` added to their own. */
void text_add_part(struct text *text, unsigned face, const struct text *other, size_t start,
                   size_t end);
void text_append(struct text *text, unsigned face, const struct text *other);
/* The caller frees the copy, which has `face` added. */
struct text text_copy(const struct text *text, unsigned face);

/* For a format's %s: count_words(12345, "step").words is "12,345 steps". The noun may be NULL. */
struct count_words {
    char words[80];
};

struct count_words count_words(size_t count, const char *noun);

const char *text_string(const struct text *text);
/* Of its widest line, in terminal columns. */
size_t text_width(const struct text *text);
size_t texts_width(const text_vector *texts);
/* Of the user's bytes, once they are in a text. */
size_t text_verbatim_width(const char *bytes, size_t length);
/* Appends lines of at most `width` columns, broken at \n and where possible at spaces. A line that
 * goes on from the one before starts with `hang` spaces. An empty text gives no line. */
void text_wrap(const struct text *text, size_t width, size_t hang, text_vector *lines);
/* Cuts it to its first line and at most `width` columns, with … where something is left out. */
void text_shorten(struct text *text, size_t width);

/* Both keep the notation. */
void text_clear(struct text *text);
void text_free(struct text *text);
void texts_free(text_vector *texts);

#endif
