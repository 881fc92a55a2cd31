/* The shapes of names, and which of them a course takes for variables. */
#ifndef SYNTAX_VARIABLES_H
#define SYNTAX_VARIABLES_H

#include <stdbool.h>

#include "base/buffer.h"

enum { MOST_LETTER_RANGES = 16 };

/* `_`, `_Name` and `?name` are variables under every rule. A zeroed one has no others. */
struct variable_rule {
    bool capitalised;    /* X, John */
    bool short_capitals; /* X, Xs, T1 */
    bool lower_case;     /* x, john */
    bool quoted;         /* 'a */
    bool numbered;       /* t1 */
    size_t range_count;  /* of letters, each with any digits, primes and subscripts */
    struct {
        int first, last;
    } ranges[MOST_LETTER_RANGES];
    const char *listed;   /* further names, or NULL */
    const char *excepted; /* names that are none, in either case, unless listed; or NULL */
    bool is_guessed;
};

/* Adds kinds of name, as in "capitalised u-z". Returns the first word that is none, or NULL. */
const char *variable_rule_add(struct variable_rule *rule, const char *kinds);
bool variable_rule_has(const struct variable_rule *rule, const char *name, size_t length);
/* In words: "u to z, and names that start with _". */
void variable_rule_describe(const struct variable_rule *rule, struct buffer *out);
/* Is every name from u to z one? */
bool variable_rule_has_late_letters(const struct variable_rule *rule);

/* A list of names has commas or spaces between them, and may be NULL. */
bool names_include(const char *list, const char *name, size_t length);
bool names_include_any_case(const char *list, const char *name, size_t length);
/* Moves to the next name, and gives its length; 0 at the end. Start with a length of 0. */
size_t names_next(const char **list, size_t length);

extern const bool ascii_name_characters[256];

/* A digit, a letter or _. */
static inline bool is_ascii_name(char c)
{
    return ascii_name_characters[(unsigned char)c];
}

/* In any script. */
bool name_is_capitalised(const char *name, size_t length);
/* John and Int, as opposed to X, Xs and T1. */
bool name_is_capitalised_word(const char *name, size_t length);
/* The letter of a name like x, x1, x' or x_i; else 0. */
int name_letter(const char *name, size_t length);
/* u to z, with any digits, primes and subscripts. */
bool name_is_textbook_variable(const char *name, size_t length);
bool name_is_greek(const char *name, size_t length);
bool name_is_numeral(const char *name, size_t length);

#endif
