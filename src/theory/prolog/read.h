/* Standard Prolog text, read as SWI-Prolog reads it. The parser of src/syntax cannot do this: in
 * Prolog any run of signs is an atom, an operator may be an operand, the comma builds a term, and a
 * file changes the operators as it goes.
 *
 * Atoms, numbers, strings and compounds are SYMBOL_PLAIN, and lists are SYMBOL_LIST cells that end
 * in SYMBOL_NIL. A symbol's name is the atom's text, unless that starts as a number or a string
 * does; so make and open text that is not your own with the functions below. */
#ifndef THEORY_PROLOG_READ_H
#define THEORY_PROLOG_READ_H

#include "syntax/syntax.h"

enum prolog_role { PROLOG_CLAUSE, PROLOG_DIRECTIVE, PROLOG_QUERY };

struct prolog_sentence {
    enum prolog_role role;
    /* A fact or Head :- Body, whose head is an atom or a compound; otherwise the goal alone. */
    const struct term *term;
    const struct term *grammar_rule; /* the Head --> Body that it translates, or NULL */
    size_t offset, end;              /* of its text, without the final dot */
    term_vector variables;           /* the named ones, in order of appearance */
    bool is_done;                    /* a directive that only says how to read on */
};

/* What "text" is read as. A file chooses with set_prolog_flag(double_quotes, ...). */
enum prolog_double_quotes { QUOTES_STRING, QUOTES_CODES, QUOTES_CHARS, QUOTES_ATOM };

/* A zeroed one is empty. */
struct prolog_text {
    VECTOR(struct prolog_sentence) sentences;
    size_t numbered; /* each `_` is the next variable after _numbered */
    enum prolog_double_quotes double_quotes;
    note_vector notes;
};

/* A copy of the base with the standard operators. A store that has it prints as Prolog does. */
struct syntax *prolog_syntax(const struct syntax *base);

/* Appends the sentences of the source, and applies its op/3 directives to the syntax, which is from
 * prolog_syntax. `?- G.`, `?G.` and `G?` are queries. The last dot may be missing. The text must be
 * freed after a failure too, and then has the sentences before the error. */
bool prolog_read(struct prolog_text *text, struct terms *terms, struct syntax *syntax,
                 const struct source *source, struct diagnostic *error);
/* The same for a source that is one query, with or without its `?-` and its dot. */
bool prolog_read_query(struct prolog_text *text, struct terms *terms, const struct syntax *syntax,
                       const struct source *source, struct diagnostic *error);
void prolog_text_free(struct prolog_text *text);

/* In read_constants.c. */

enum prolog_type {
    PROLOG_VARIABLE,
    PROLOG_FLOAT,
    PROLOG_INTEGER,
    PROLOG_STRING,
    PROLOG_NIL, /* [], which is atomic but no atom */
    PROLOG_ATOM,
    PROLOG_COMPOUND, /* a list cell too */
};

enum prolog_type prolog_type_of(const struct term *term);

const struct term *prolog_integer(struct terms *terms, int64_t value);
/* The value must be finite. */
const struct term *prolog_float(struct terms *terms, double value);
const struct term *prolog_string(struct terms *terms, const char *text, size_t length);
const struct term *prolog_atom(struct terms *terms, const char *text, size_t length);
/* The list of the text's codes, or of its characters as atoms, before the tail. */
const struct term *prolog_characters(struct terms *terms, const char *text, bool as_codes,
                                     const struct term *tail);
/* '[|]' with two arguments gives the symbol of a list cell. */
const struct symbol *prolog_functor(struct terms *terms, const char *text, size_t length,
                                    size_t arity);
/* The number that the whole text spells, as for atom_number/2, or NULL. */
const struct term *prolog_number(struct terms *terms, const char *text, size_t length);

/* False for any other type, and for an integer of more than 64 bits, which can be read. */
bool prolog_as_integer(const struct term *term, int64_t *value);
bool prolog_as_float(const struct term *term, double *value);
/* The characters of an atom, a string, a number or a functor's name. */
const char *prolog_name(const struct symbol *symbol);

#endif
