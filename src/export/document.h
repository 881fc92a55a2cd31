/* Derivations, worksheets and rule sheets as documents. */
#ifndef EXPORT_DOCUMENT_H
#define EXPORT_DOCUMENT_H

#include "view/options.h"

enum document_format { DOCUMENT_TXT, DOCUMENT_MD, DOCUMENT_TEX, DOCUMENT_BEAMER, DOCUMENT_HTML };

/* By enum document_format, and closed by NULL. */
extern const char *const document_format_names[];

struct document_request {
    enum document_format format;
    struct view_options display;
    bool fragment;
    bool explores;    /* it may explore further; if not, it shows only what is explored */
    size_t max_steps; /* 0: the format's default. What is left out is counted. */
    struct node *end; /* only the steps that lead to this node; NULL for the whole search */
};

/* Each appends to `out`, and leaves each cursor where it was. */
bool document_derivation(struct buffer *out, struct trace *trace,
                         const struct document_request *request, struct diagnostic *error);
/* Numbered exercises, each with its derivation if `worked`. */
bool document_exercises(struct buffer *out, struct trace *const *traces, size_t count, bool worked,
                        const struct document_request *request, struct diagnostic *error);
/* As txt, md or tex. */
void document_rules(struct buffer *out, const struct table *table,
                    const struct document_request *request);

#endif
