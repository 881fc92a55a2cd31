/* The phrases of rules/marking.words, and the names of a table's rules. */
#ifndef TEACH_MARKING_PHRASES_H
#define TEACH_MARKING_PHRASES_H

#include "teach/marking/marking.h"

enum piece_kind {
    /* The file describes these. */
    PIECE_PLAIN,
    PIECE_NO,
    PIECE_BARE_NO,
    PIECE_NOT,
    PIECE_CAUSE,
    PIECE_PASSES,
    PIECE_YES,
    PIECE_EMPTY,
    PIECE_DOUBT,
    PIECE_SELF,
    PIECE_TITLE,
    PIECE_NAME,
    PIECE_AFTER,
    PIECE_BEFORE,
    PIECE_LABEL,
    PIECE_CASE,
    PIECE_OR,
    PIECE_AND,
    PIECE_SO,
    PIECE_BECAUSE,
    PIECE_ARROW,
    PIECE_IS,
    PIECE_FREE,
    PIECE_SOLVABLE,
    PIECE_WORD, /* any other */
    /* Punctuation. */
    PIECE_COMMA,
    PIECE_STOP,
    PIECE_NEW_LINE,
    PIECE_COLON,
    PIECE_ASIDE, /* a dash, or a bracket around words */
    /* Formulas. */
    PIECE_TERM,
    PIECE_RELATION, /* X = a, X/a */
    PIECE_GROUP,    /* relations in brackets */
};

struct phrase {
    size_t length; /* 0 if there is none */
    enum piece_kind kind;
    const struct rule *rule; /* that it names, or NULL */
    bool is_proviso;
};

/* The longest that the text starts with. */
struct phrase phrase_at(const struct table *table, const char *text);
/* What it is to pass over a rule that fails. */
enum mistake mistake_of_missing(const struct rule *rule);

#endif
