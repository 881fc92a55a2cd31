/* One pass down the recorded steps gives every step and constraint a line. A pass back from the
 * failure then keeps those that it rests on. */
#include "engine/proof.h"

#include "base/memory.h"

/* Line 0 is unused, so that 0 can mean none. */
typedef uint32_t line_id;

struct log_entry {
    item_id item;
    line_id line;
};

/* What is known of the node at one depth of the branch that is being read. */
struct level {
    const struct node *on_path; /* the failure's ancestor there, if it is not deeper */
    line_id step;
    line_id before; /* the step before, with a finished inner search left out */
    size_t mark;    /* the length of the log after it */
    size_t opened;  /* the length of the log where it opened an inner search */
};

struct reader {
    struct proof *proof;
    const struct table *table;
    VECTOR(line_id) current;      /* by item: its present form */
    VECTOR(struct log_entry) log; /* of changes to `current` */
    VECTOR(struct level) levels;
    VECTOR(line_id) leaves; /* of the inner searches that are under way */
    VECTOR(line_id)
    before; /* by the line of a step: as in its level, until a conclusion takes it */
};

static line_id add_line(struct reader *reader, const struct node *node, const struct term *term)
{
    struct proof *proof = reader->proof;
    vector_push(&proof->lines, (struct proof_line){node, term, (uint32_t)proof->grounds.count});
    return (line_id)proof->lines.count - 1;
}

/* Makes the last line depend on another. */
static void add_ground(struct reader *reader, line_id ground)
{
    if (!ground)
        return;
    vector_push(&reader->proof->grounds, ground);
    vector_last(&reader->proof->lines).ground_count++;
}

static line_id current_form(const struct reader *reader, item_id item)
{
    return item < reader->current.count ? reader->current.at[item] : 0;
}

static void undo_log(struct reader *reader, size_t mark)
{
    while (reader->log.count > mark) {
        struct log_entry log_entry = vector_pop(&reader->log);
        reader->current.at[log_entry.item] = log_entry.line;
    }
}

/* Makes a conclusion depend on its inner search: on the last step of each failed branch, and on
 * every step of the others. If one answer decided the search, only that branch counts. */
static void depend_on_search(struct reader *reader, const struct node *last_leaf, line_id opener)
{
    const struct node *first = last_leaf->inner->opener;
    bool needs_all = last_leaf->outcome != OUTCOME_ANSWER;
    for (size_t i = 0; i < first->edit_count; i++)
        needs_all |= first->edits[i].kind == EDIT_OPEN && first->edits[i].old_term;
    add_ground(reader, opener);
    while (reader->leaves.count && vector_last(&reader->leaves) >= opener) {
        line_id step = vector_pop(&reader->leaves);
        const struct node *leaf = reader->proof->lines.at[step].node;
        if (!needs_all && leaf != last_leaf)
            continue;
        while (step > opener && reader->before.at[step]) {
            line_id before = reader->before.at[step];
            add_ground(reader, step);
            reader->before.at[step] = 0;
            step = leaf->outcome == OUTCOME_FAILURE ? 0 : before;
        }
    }
}

static void read_step(struct reader *reader, const struct node *node)
{
    struct level *level = &reader->levels.at[node->depth], *parent = level - 1;
    line_id sibling = node->index ? level->step : 0;
    level->step = add_line(reader, node, NULL);
    level->before = parent->step;
    if (node->rule->stage->concludes) {
        const struct level *opener = &reader->levels.at[node->parent->inner->opener->depth];
        depend_on_search(reader, node->parent, opener->step);
        /* The first alternative of the conclusion has taken the search's steps. */
        add_ground(reader, sibling);
        undo_log(reader, opener->opened);
        parent->mark = opener->opened;
        level->before = opener->before;
    }
    for (size_t i = 0; node->rule->role < PROOF_EVIDENT && i < node->rule->premise_count; i++)
        add_ground(reader, current_form(reader, node->premises[i]));
    for (size_t i = 0; i < node->support_count; i++)
        add_ground(reader, current_form(reader, node->support[i]));
    vector_cover(&reader->before, (size_t)level->step + 1);
    reader->before.at[level->step] = level->before;
    if (node->inner && node->outcome != OUTCOME_OPEN)
        vector_push(&reader->leaves, level->step);
}

/* `step` is 0 where the constraints are the user's. */
static void read_form(struct reader *reader, const struct node *node, line_id step,
                      const struct edit *edit)
{
    line_id earlier = edit->kind == EDIT_REWRITE ? current_form(reader, edit->item) : 0;
    if (earlier && reader->proof->lines.at[earlier].node == node) {
        reader->proof->lines.at[earlier].term = edit->term;
        return;
    }
    vector_cover(&reader->current, (size_t)edit->item + 1);
    vector_push(&reader->log, (struct log_entry){edit->item, reader->current.at[edit->item]});
    reader->current.at[edit->item] = add_line(reader, node, edit->term);
    vector_last(&reader->proof->lines).hidden = reader->table->parts[edit->part].hidden;
    add_ground(reader, step);
    add_ground(reader, earlier);
}

static void read_node(struct reader *reader, const struct node *node)
{
    vector_cover(&reader->levels, (size_t)node->depth + 1);
    struct level *level = &reader->levels.at[node->depth];
    bool restoring = false, is_users = !node->parent || node->rule == &reader->table->assumption;
    if (node->parent) {
        undo_log(reader, level[-1].mark);
        read_step(reader, node);
        restoring = node->rule->stage->concludes;
    } else {
        level->step = add_line(reader, node, NULL);
    }
    for (const struct edit *edit = node->edits; edit < node->edits + node->edit_count; edit++) {
        if (restoring)
            restoring = edit->kind != EDIT_CLOSE;
        else if (edit->kind == EDIT_OPEN)
            level->opened = reader->log.count;
        else if (edit->kind == EDIT_ADD || edit->kind == EDIT_REWRITE)
            read_form(reader, node, is_users ? 0 : level->step, edit);
    }
    level->mark = reader->log.count;
}

/* Straight down to the failure, but through all earlier branches of an inner search. */
static const struct node *next_to_read(const struct reader *reader, const struct node *node)
{
    if (!node->inner && reader->levels.at[node->depth].on_path == node)
        return reader->levels.at[node->depth + 1].on_path;
    do
        node = node_next(node);
    while (!node->explored);
    return node;
}

static void keep_grounds_of(struct proof *proof, line_id last)
{
    line_id *place = allocate((size_t)last + 1, sizeof *place);
    place[last] = 1;
    for (line_id id = last; id > 0; id--)
        for (size_t i = 0; place[id] && i < proof->lines.at[id].ground_count; i++)
            place[proof_ground(proof, &proof->lines.at[id], i)] = 1;
    proof->lines.count = proof->grounds.count = 0;
    for (line_id id = 1; id <= last; id++) {
        if (!place[id])
            continue;
        struct proof_line line = proof->lines.at[id];
        uint32_t first_ground = (uint32_t)proof->grounds.count;
        for (size_t i = 0; i < line.ground_count; i++)
            proof->grounds.at[proof->grounds.count++] = place[proof_ground(proof, &line, i)];
        line.first_ground = first_ground;
        place[id] = (line_id)proof->lines.count;
        proof->lines.at[proof->lines.count++] = line;
    }
    free(place);
}

void proof_build(struct proof *proof, const struct trace *trace, const struct node *failure)
{
    *proof = (struct proof){0};
    struct reader reader = {.proof = proof, .table = trace_table(trace)};
    add_line(&reader, NULL, NULL);
    vector_cover(&reader.levels, (size_t)failure->depth + 1);
    for (const struct node *node = failure; node; node = node->parent)
        reader.levels.at[node->depth].on_path = node;
    for (const struct node *node = trace_root(trace); node != failure;
         node = next_to_read(&reader, node))
        read_node(&reader, node);
    read_node(&reader, failure);
    keep_grounds_of(proof, reader.levels.at[failure->depth].step);
    vector_free(&reader.current);
    vector_free(&reader.log);
    vector_free(&reader.levels);
    vector_free(&reader.leaves);
    vector_free(&reader.before);
}

void proof_free(struct proof *proof)
{
    vector_free(&proof->lines);
    vector_free(&proof->grounds);
}
