/* The blocks that documents are made of, and the dialects that write them. */
#ifndef EXPORT_PAGE_PAGE_H
#define EXPORT_PAGE_PAGE_H

#include "export/data/recording.h"
#include "export/document.h"
#include "view/scene.h"

struct page {
    struct buffer *out;
    const struct dialect *dialect;
    const struct document_request *request;
    struct view_options display; /* the request's, with the dialect's defaults */
    struct text title;           /* of the document or its current exercise; it may be empty */
    struct text line;            /* the block that is being put together */
    size_t overlays;             /* beamer: in the open frame */
};

enum page_block {
    BLOCK_TITLE,   /* with all that begins a document */
    BLOCK_SECTION, /* the heading of an exercise */
    BLOCK_HEADING, /* of a step */
    BLOCK_PROBLEM, /* what an exercise asks */
    BLOCK_PARAGRAPH,
    BLOCK_FIGURE,
    BLOCK_END, /* it has no text */
};

/* What lines of a label and a body are. Slides treat each kind in its own way. */
enum page_lines {
    LINES_CHAIN, /* they appear one by one */
    LINES_RULES, /* they run over slides */
    LINES_NOTES, /* they belong to a step */
};

struct dialect {
    void (*write)(struct page *page, enum page_block block, const struct text *text);
    void (*rows)(struct page *page, const row_vector *rows);
    void (*lines)(struct page *page, enum page_lines kind, const chain_vector *lines);
    /* What suits it, unless the request says otherwise. */
    size_t max_steps, max_rows, term_bytes;
    enum detail detail;
    bool unicode; /* it is always in Unicode notation */
};

extern const struct dialect text_dialect, markdown_dialect, latex_dialect, beamer_dialect,
    html_dialect;

/* Set the title next, and write it. The task, which may be NULL, has a say in the detail. */
struct page page_open(struct buffer *out, const struct document_request *request,
                      const struct task *task);
void page_close(struct page *page);
/* Writes the text unless it is empty, and frees it. */
void page_write(struct page *page, enum page_block block, struct text *text);
/* The same for `line`, as a paragraph. */
void page_end_line(struct page *page);
/* How the names were read. A slide does not name the style, which is no part of the lesson. */
void page_add_reading(struct text *out, const struct page *page, const struct task *task);
/* Writes the lines unless there are none, and frees them. */
void page_write_lines(struct page *page, enum page_lines kind, chain_vector *lines);
/* Adds a rule's side conditions, if it has any: beside the rule where both are short, else below.
 */
void page_add_conditions(struct text *rule, const struct text *conditions);

/* steps.c: which steps a derivation has, and what is said of each. */

/* The nodes that a document shows, depth first from the root. It moves the cursor. */
void steps_choose(node_vector *nodes, const struct page *page, struct trace *trace);
/* The scene at the cursor, under a heading. */
void steps_write_step(struct page *page, struct trace *trace);
/* The clauses as they were typed, and cut where they are many. Nothing if there are none. */
void steps_write_program(struct page *page, const struct task *task);
void steps_write_notes(struct page *page, const struct trace *trace);
/* The whole derivation, in the page's detail. A `brief` chain sums up a long search. */
void steps_write(struct page *page, struct trace *trace, bool brief);

/* excerpt.c: the steps of the HTML player. It may explore further, and moves the cursor. */
void excerpt_choose(struct excerpt *excerpt, const struct page *page, struct trace *trace);
void excerpt_free(struct excerpt *excerpt);

/* player.c: the body of the HTML player. It moves the cursor. */
bool player_write(struct page *page, struct trace *trace, struct diagnostic *error);

#endif
