/* The lines of a row that hold terms: premises, conditions, results and figures. */
#ifndef ENGINE_READER_ACTIONS_H
#define ENGINE_READER_ACTIONS_H

#include "engine/reader/reader.h"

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

/* Appends the rest of the line to the actions. */
bool read_actions(struct table_reader *reader, struct pattern_compiler *compiler,
                  enum action_role role, struct actions *actions);

#endif
