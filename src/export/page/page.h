/* The blocks that documents are made of, and the dialects that write them. */
#ifndef EXPORT_PAGE_PAGE_H
#define EXPORT_PAGE_PAGE_H

#include "view/scene.h"

struct page {
    struct buffer *out;
    const struct dialect *dialect;
    bool fragment;
    struct text title; /* of the document or its current exercise */
    size_t overlays;   /* beamer: in the open frame */
};

struct dialect {
    void (*begin)(struct page *page);
    /* Level 1 is an exercise, and level 2 a step or a rule. */
    void (*heading)(struct page *page, int level, const struct text *text);
    void (*paragraph)(struct page *page, const struct text *text);
    void (*rows)(struct page *page, const row_vector *rows);
    void (*figure)(struct page *page, const struct text *text);
    void (*end)(struct page *page);
    /* What suits it, unless the request says otherwise. */
    size_t max_steps, max_rows, term_bytes;
    bool unicode; /* it is always in Unicode notation */
};

extern const struct dialect text_dialect, markdown_dialect, latex_dialect, beamer_dialect,
    html_dialect;

/* Text with <, > and & escaped, and its faces as classes of player.css. */
void html_add_text(struct buffer *out, const struct text *text);

struct document_request;

/* Set the title, then call the dialect's `begin`. `display` gets the request's, with the dialect's
 * defaults. */
void page_open(struct page *page, struct buffer *out, const struct document_request *request,
               struct view_options *display);
/* Each writes the text unless it is empty, and clears it. */
void page_heading(struct page *page, int level, struct text *text);
void page_paragraph(struct page *page, struct text *text);
void page_close(struct page *page);

#endif
