/* Chooses how a text is read: by the options, its directives, or else a guess. What a text is
 * written in shows only at its end, so it may be read several times. */
#ifndef SYNTAX_READING_H
#define SYNTAX_READING_H

#include "syntax/parser.h"

/* A zeroed one leaves everything to the text. */
struct reading {
    const struct source *style;
    bool style_is_default; /* a directive wins over it */
    const char *vars;      /* further variables; or "prolog", "textbook" or "guess" */
    const char *only_vars; /* all of them */
    bool apart;            /* an equation's sides are to share no variable */
    bool is_version_1;     /* as the first release read it, for that one's traces */
    bool allows_term;      /* the text may be one term */
};

/* What one pass over the text has found. */
struct pass {
    struct findings found;
    bool is_program, has_query;
    struct buffer style, vars, only_vars; /* from directives */
    size_t style_offset;
};

/* Reads the text once more, in place of what it read before. */
typedef bool text_reader(void *context, struct naming naming, struct pass *pass,
                         struct diagnostic *error);

struct reading_request {
    struct terms *terms;
    const struct syntax *base;
    const struct source *source;
    struct reading reading;
    text_reader *read;
    void *context;
};

/* Gives the syntax of the last pass, which is also the store's from now on, and that pass's
 * findings with notes on any guess. The caller frees both. NULL on bad input. */
struct syntax *reading_choose(const struct reading_request *request, struct findings *found,
                              struct diagnostic *error);

/* The built-in styles, by place. False after the last. The source is not to be freed. */
bool style_builtin_at(size_t place, struct source *source);
/* If there is none of that name, the error has no place. */
bool style_builtin(const char *name, struct source *source, struct diagnostic *error);

#endif
