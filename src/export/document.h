/* Derivations, worksheets and rule sheets as documents. */
#ifndef EXPORT_DOCUMENT_H
#define EXPORT_DOCUMENT_H

#include "view/options.h"

enum document_format { DOCUMENT_TXT, DOCUMENT_MD, DOCUMENT_TEX, DOCUMENT_BEAMER, DOCUMENT_HTML };

/* The format of a rule sheet by its name, which is txt, md, tex or beamer. False for any other. */
bool document_rules_format(const char *name, enum document_format *format);

struct document_request {
    enum document_format format;
    struct view_options display;
    bool fragment;
    bool fold;           /* only the landmarks of the search */
    bool explores;       /* it may explore further; if not, it shows only what is explored */
    size_t max_steps;    /* 0: the format's default. What is left out is counted. */
    struct node *end;    /* only the steps that lead to this node; NULL for the whole search */
    const char *student; /* whose worksheet it is, or NULL */
    note_vector *notes;  /* if set, the HTML player adds what it leaves out */
};

/* Each appends to `out`, and leaves each cursor where it was. */
bool document_derivation(struct buffer *out, struct trace *trace,
                         const struct document_request *request, struct diagnostic *error);
/* Numbered exercises, each with its derivation if `worked`. */
void document_exercises(struct buffer *out, struct trace *const *traces, size_t count, bool worked,
                        const struct document_request *request);
/* In any format but HTML. */
void document_rules(struct buffer *out, const struct table *table,
                    const struct document_request *request);

#endif
