/* What the parts of the table reader share: blocks.c finds the outline, declarations.c and rows.c
 * read the blocks, actions.c and patterns.c the terms in them, and sense.c and sorts.c check
 * their sense.
 * Every function here returns false or NULL on a mistake in the table. */
#ifndef ENGINE_READER_READER_H
#define ENGINE_READER_READER_H

#include "engine/reader/blocks.h"
#include "engine/table.h"
#include "term/walk.h"

/* A symbol that only the whole table can justify: that of a premise, which some constraint must
 * have, or a primitive's name within a term, which some pattern must match. */
struct doubt {
    const struct symbol *symbol;
    bool is_premise;
    const struct block *block;
    size_t offset;
};

enum sort { SORT_TERM, SORT_SYMBOL, SORT_SEQUENCE, SORT_ANY };

struct table_reader {
    struct table *table;
    struct terms *terms;
    struct diagnostic *error;
    const struct block *block;
    struct line line;
    const struct rule *rule;         /* the one being read */
    bool is_lenient;                 /* a row need not make sense */
    size_t inner_test, inner_search; /* where the rule has one, or 0 */
    enum sort sorts[MAX_SLOTS];      /* of the rule's metavariables that have a value */
    VECTOR(struct doubt) doubts;
    struct term_map matched; /* the symbols of all patterns so far, as functors */
};

struct word reader_word(struct table_reader *reader);
bool reader_fail(struct table_reader *reader, size_t offset, const char *format, ...)
    PRINTF_LIKE(3);
/* Which of the choices, a list closed by NULL, the word is; otherwise -1 and an error. */
int reader_choice(struct table_reader *reader, struct word word, const char *what,
                  const char *const *choices);
/* One or more quoted pieces, joined by spaces. */
const char *reader_text(struct table_reader *reader);
/* The rest of the line, as it stands. */
const char *reader_rest(struct table_reader *reader);
bool reader_end_of_line(struct table_reader *reader);
const struct primitive *reader_primitive(struct table_reader *reader, const char *name,
                                         size_t offset);
/* Where the name next stands in the line, or else `offset`. */
size_t reader_find_name(const struct table_reader *reader, size_t offset, const char *name);
int reader_part(struct table_reader *reader);

bool read_rule(struct table_reader *reader);
bool read_accepts(struct table_reader *reader);
bool read_solved(struct table_reader *reader);
bool read_axiom(struct table_reader *reader);
bool read_measure(struct table_reader *reader);
/* A pattern with its conditions, as a row with one premise. `compiler` then knows its names. */
const struct rule *read_form(struct table_reader *reader, struct pattern_compiler *compiler);

/* actions.c: the lines of a row that hold terms: premises, conditions, results and figures. */

struct written {
    const struct term *term;
    size_t offset;
};

/* Reads terms separated by commas, and stops at the line's end or at a word after them. */
bool read_written(struct table_reader *reader, struct written *out, size_t most, size_t *count);
const struct pattern *compile_written(struct table_reader *reader,
                                      struct pattern_compiler *compiler, struct written written,
                                      bool binds);

enum action_role { ROLE_CONDITION, ROLE_RESULT, ROLE_FIGURE };

bool accepts_symbol(const struct table *table, const struct symbol *symbol);
bool is_call(const struct action *action, const char *name);
/* Appends the rest of the line to the actions. */
bool read_actions(struct table_reader *reader, struct pattern_compiler *compiler,
                  enum action_role role, struct actions *actions);

/* sense.c */

bool check_letters(struct table_reader *reader, const struct rule *rule, struct written written,
                   bool is_premise);
/* These two check the last one that was read. `fresh` has the slots that it gave a value. */
bool check_premise(struct table_reader *reader, const struct rule *rule, struct written written,
                   uint32_t fresh);
bool check_action(struct table_reader *reader, enum action_role role, struct actions actions,
                  size_t offset, uint32_t fresh);
/* At the end of a case, and of the table. */
bool check_case(struct table_reader *reader, const struct rule *rule, size_t offset);
bool check_doubts(struct table_reader *reader, const struct source *source);

/* sorts.c */

/* SORT_ANY where the row does not show it. */
enum sort sort_of(const struct table_reader *reader, const struct term *written);
bool check_premise_sorts(struct table_reader *reader, struct written written, uint32_t fresh);
bool check_action_sorts(struct table_reader *reader, const struct action *action, size_t offset,
                        uint32_t fresh);

#endif
