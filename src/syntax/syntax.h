/* A syntax is all that the reader and the printer know: the signs, which names are variables, and
 * how a course writes equations and substitutions. It is declared in rules/core.signs, in rule
 * tables and in styles; doc/notation.md describes the declarations. */
#ifndef SYNTAX_SYNTAX_H
#define SYNTAX_SYNTAX_H

#include "base/source.h"
#include "syntax/notes.h"
#include "syntax/spelling.h"
#include "syntax/variables.h"
#include "term/term.h"

/* Also the index of a text that has both spellings. */
enum notation { NOTATION_ASCII, NOTATION_UNICODE };

/* As in Prolog, a lower priority binds more tightly. */
enum {
    PRIORITY_APPLICATION = 100,
    PRIORITY_RELATION = 700,
    PRIORITY_IS = 800,
    PRIORITY_NOT = 900,
    PRIORITY_AND = 950,
    PRIORITY_OR = 970,
    PRIORITY_ARGUMENT = 999, /* where a comma is an operator */
    PRIORITY_ANY = 1200
};

enum sign_role {
    SIGN_INFIX,
    SIGN_PREFIX,
    SIGN_BRACKETS,
    /* A name with its arity. */
    SIGN_FUNCTION,
    SIGN_CONSTRAINT,
    SIGN_PREDICATE, /* a call to it makes a text a query */
    /* What other languages have. */
    SIGN_REFUSED,
    SIGN_FOREIGN, /* the start of a line, looked for only in a text that cannot be read */
};

/* What a + b + c means: an error, (a + b) + c, a + (b + c), one sum of three, or two relations. */
enum grouping { GROUPS_NEVER, GROUPS_LEFT, GROUPS_RIGHT, GROUPS_FLAT, GROUPS_CHAIN };

typedef VECTOR(const char *) name_vector;

struct sign {
    enum sign_role role;
    const char *text[2];          /* by notation; of brackets, the opening one */
    const char *closer, *empty;   /* of brackets: the closing one, and the two together */
    const char *const *spellings; /* all that read as it, closed by NULL; brackets come in pairs */
    const char *tails;            /* the characters that may start the rest of an aggregate */

    /* The symbol that it builds. */
    const char *name;
    size_t arity;
    enum symbol_kind kind;
    bool is_alias;     /* that symbol is printed in another way */
    bool reversed;     /* its sides change places */
    bool before_empty; /* only the empty set may follow, and the left side is the one argument */

    unsigned priority;
    enum grouping grouping;
    const char *noun;  /* what a calculus without it lacks; of a refused sign, what it is */
    const char *needs; /* the word that a table's `terms` line must have, or NULL */
    const char *only;  /* it does not exist unless that line has this word; or NULL */
    const char *note;  /* for whoever types it, or NULL */
};

/* An opening bracket as the lexer sees it: `bag{` is a word and TOKEN_OPEN_SET. */
struct opener {
    const struct sign *sign;
    const char *word; /* may be "" */
    struct spelling open, close;
};

struct bracket;
struct operand;
struct parser;
struct print_options;
struct token;

/* A family's notation that no declaration can describe. Every hook may be NULL. Those that read
 * return false to leave the text alone; otherwise they set `term`, to NULL on bad input. */
struct syntax_extension {
    uint64_t kinds;           /* the KIND_BITs of the symbols that it prints */
    const char *needs, *noun; /* as for a sign, of those of its symbols that are no constraints */
    const char *variables;    /* further kinds of variable, where a table has `needs` */

    /* At a string or an opening square bracket. */
    bool (*read_operand)(struct parser *parser, const struct term **term);
    /* At a square or curly bracket after a name. */
    bool (*read_after_name)(struct parser *parser, const struct token *name,
                            const struct term **term);
    /* At the end of a call or of brackets that hold a constraint or a `:`. */
    bool (*build)(struct parser *parser, const struct bracket *bracket,
                  const struct operand *contents, size_t count, const struct term **term);
    /* At any name, but only in a text of which `claims_names` is true. `is_own` says that the
     * table has `needs`. Where it is false only by a guess, it may add a note. */
    bool (*read_name)(struct parser *parser, const struct term **term);
    bool (*claims_names)(const struct syntax *syntax, const struct source *source, bool is_own,
                         note_vector *doubts);
    /* Prints what stands before the argument, and returns it; after the last, NULL. */
    const struct term *(*print)(struct buffer *out, const struct term *term, size_t argument,
                                enum notation notation);
};

/* A language with a reader of its own. It prints the plain symbols, in place of the signs. */
struct term_dialect {
    /* The options may be NULL. */
    void (*print_name)(struct buffer *out, const struct symbol *symbol,
                       const struct print_options *options);
    unsigned (*priority)(const struct symbol *symbol);
    /* Prints what stands before the argument, or after the last, and returns the highest priority
     * that the argument may have. */
    unsigned (*punctuate)(struct buffer *out, const struct term *term, size_t argument,
                          const struct print_options *options);
};

/* f(a, b); f a b; (a, b) f. The first is read in every syntax. */
enum application { APPLICATION_CALL, APPLICATION_PREFIX, APPLICATION_POSTFIX };

struct substitution_form {
    const char *open, *sign, *close;
    bool term_first;
};

/* How the empty aggregate is written as an argument of the parent, or as the value of a variable.
 */
struct empty_place {
    const struct symbol *parent;
    size_t index;
    const char *text[2];
};

struct rule_name {
    const char *id, *name;
};

enum name_list {
    NAMES_TYPES,     /* constants, in either case, of a problem about types */
    NAMES_VARIABLES, /* capitalised words that surprise nobody as variables */
    NAMES_EXERCISE_VARIABLES,
    NAMES_EXERCISE_CONSTANTS,
    NAMES_EXERCISE_FUNCTIONS,
    NAME_LISTS
};

struct syntax {
    struct arena memory;
    VECTOR(const struct sign *) signs; /* of two that conflict, the later counts */
    VECTOR(const struct syntax_extension *) extensions;
    const char *kinds; /* the table's `terms` line */

    /* What a style sets. Where a text is NULL, each view has its own default. */
    const char *style, *title;
    struct variable_rule variables;
    enum application application;
    const char *equation[2];
    struct substitution_form substitution[2];
    VECTOR(struct rule_name) rule_names;
    const char *names[NAME_LISTS]; /* separated by spaces */

    /* What a problem's text decides. */
    const char *empty[2];
    VECTOR(struct empty_place) empty_places; /* where the text has other brackets than those */
    const struct syntax_extension *name_reader;
    const struct term_dialect *dialect; /* or NULL */
    bool is_version_1;                  /* it is read as the traces of the first release need */

    /* For new_names.c. */
    const char *new_stem; /* or NULL */
    VECTOR(bool) typed;   /* by symbol index: the user wrote it */

    /* Made from the signs that exist. */
    VECTOR(struct spelling) spellings;
    VECTOR(struct opener) openers;
    VECTOR(const struct sign *) named; /* those of plain symbols, and names that are aliases */
    bool named_initials[256];
    const struct sign *sign_of_kind[SYMBOL_KINDS];
    const struct syntax_extension *extension_of_kind[SYMBOL_KINDS];
    const struct spelling *equal;
};

/* That of rules/core.signs. It lasts as long as the program. */
const struct syntax *syntax_core(void);
/* A copy to declare more in. The base must outlive it. */
struct syntax *syntax_copy(const struct syntax *base);
void syntax_free(struct syntax *syntax);

/* In declarations.c. */

bool syntax_is_declaration(const char *keyword);
/* Reads the declarations of signs from `start` to `end`, and passes over all other blocks. */
bool syntax_declare(struct syntax *syntax, const struct source *source, size_t start, size_t end,
                    struct diagnostic *error);
bool syntax_declare_style(struct syntax *syntax, const struct source *source,
                          struct diagnostic *error);

/* Each of these three brings what is made from the signs up to date. */

void syntax_index(struct syntax *syntax);
void syntax_set_kinds(struct syntax *syntax, const char *kinds);
/* Makes a constraint of a plain symbol, however it is written. */
void syntax_add_constraint(struct syntax *syntax, const struct symbol *symbol);

bool syntax_has_kind(const struct syntax *syntax, const char *kind);
/* Does a word of its `terms` line change how a text is read? */
bool syntax_depends_on_kinds(const struct syntax *syntax);
/* Is 'a a name? */
bool syntax_has_type_variables(const struct syntax *syntax);
/* The sign of that role for a plain name, or NULL. */
const struct sign *syntax_named(const struct syntax *syntax, enum sign_role role, const char *name,
                                size_t length, size_t arity);
bool syntax_gives_role(const struct syntax *syntax, const struct symbol *symbol,
                       enum sign_role role);
/* The operator, brackets or constant that the symbol is printed with, or NULL. */
const struct sign *syntax_sign_of(const struct syntax *syntax, const struct symbol *symbol);
/* The longest sign or punctuation that the text starts with, or NULL. It is closed by a NUL. */
const struct spelling *syntax_spelling(const struct syntax *syntax, const char *text);
/* The operator that is spelled as this name, or NULL. */
const struct spelling *syntax_word(const struct syntax *syntax, const char *name, size_t length);
/* The style's name for the rule, or else its id. */
const char *syntax_rule_name(const struct syntax *syntax, const char *id);

/* The syntax in which the symbol's store is written. */
static inline const struct syntax *syntax_of(const struct symbol *symbol)
{
    const struct terms *store = (symbol->kind == SYMBOL_FUNCTOR ? symbol->named : symbol)->store;
    return store->syntax ? store->syntax : syntax_core();
}

#endif
