#include "theory/trees/skim.h"

#include <string.h>

#include "base/slot_table.h"
#include "theory/trees/cells.h"
#include "theory/trees/dag.h"
#include "theory/trees/trees.h"

/* The node of a variable or a symbol goes on with its name: where it is, and its first bytes. */
enum { CELL_OFFSET = CELL_ARITY + 1, CELL_PREFIX, NAME_CELLS = CELL_PREFIX + 2 };

struct name {
    uint64_t prefix;
    uint32_t offset, length;
};

struct open_term {
    struct name name;
    size_t first_argument; /* among the operands */
};

struct skim {
    const char *text, *at;
    struct cells cells;
    struct slot_table names;
    int32_t by_letter[128]; /* the last node of each one-letter name */
    cell_vector symbols, operands, disequations;
    VECTOR(struct open_term) open;
    bool clashed;
};

static bool is_name(const struct skim *skim, int32_t node, struct name name, int32_t arity)
{
    const int32_t *cell = skim->cells.all.at + node;
    if (cell[CELL_ARITY] != arity ||
        memcmp(cell + CELL_PREFIX, &name.prefix, sizeof name.prefix) != 0)
        return false;
    const char *known = skim->text + cell[CELL_OFFSET];
    return name.length < sizeof name.prefix ||
           (strncmp(known, skim->text + name.offset, name.length) == 0 &&
            !is_ascii_name(known[name.length]));
}

/* The last character is only added, so that X10 to X19 get neighbouring slots. */
static uint32_t hash_name(const struct skim *skim, struct name name)
{
    const char *text = skim->text + name.offset;
    uint64_t hash = name.length > sizeof name.prefix ? name.prefix : name.prefix >> 8;
    for (size_t i = sizeof name.prefix; i + 1 < name.length; i++)
        hash = (hash ^ hash >> 32) * 0x9E3779B97F4A7C15U + (unsigned char)text[i];
    return (uint32_t)((hash ^ hash >> 32) * 0x9E3779B97F4A7C15U >> 32) +
           (unsigned char)text[name.length - 1];
}

static int32_t look_up(struct skim *skim, struct name name, int32_t arity)
{
    uint32_t hash = hash_name(skim, name);
    for (const struct slot *slot = slot_first(&skim->names, hash); slot->value;
         slot = slot_next(&skim->names, slot))
        if (slot->hash == hash && is_name(skim, (int32_t)slot->value, name, arity))
            return (int32_t)slot->value;
    int32_t node = cells_add(&skim->cells, NAME_CELLS), *cell = skim->cells.all.at + node;
    bool is_variable = !arity && name_is_capitalised(skim->text + name.offset, name.length);
    cell[CELL_SYMBOL] = is_variable ? 0 : node;
    cell[CELL_ARITY] = arity;
    cell[CELL_OFFSET] = (int32_t)name.offset;
    memcpy(cell + CELL_PREFIX, &name.prefix, sizeof name.prefix);
    slot_table_add(&skim->names, (struct slot){hash, (uint32_t)node});
    if (!is_variable)
        vector_push(&skim->symbols, node);
    return node;
}

static int32_t node_of_name(struct skim *skim, struct name name, int32_t arity)
{
    if (name.length > 1)
        return look_up(skim, name, arity);
    int32_t *last = &skim->by_letter[name.prefix];
    if (!*last || skim->cells.all.at[*last + CELL_ARITY] != arity)
        *last = look_up(skim, name, arity);
    return *last;
}

static void skip_spaces(struct skim *skim, bool and_lines)
{
    while (*skim->at == ' ' || (and_lines && *skim->at == '\n'))
        skim->at++;
}

static struct name read_name(struct skim *skim)
{
    struct name name = {.offset = (uint32_t)(skim->at - skim->text)};
    for (const char *at = skim->at; is_ascii_name(at[name.length]); name.length++)
        if (name.length < sizeof name.prefix)
            name.prefix = name.prefix << 8 | (unsigned char)at[name.length];
    skim->at += name.length;
    return name;
}

static int32_t close_term(struct skim *skim)
{
    struct open_term term = vector_pop(&skim->open);
    size_t arity = skim->operands.count - term.first_argument;
    int32_t symbol = node_of_name(skim, term.name, (int32_t)arity);
    int32_t node = cells_add(&skim->cells, CELL_ARGUMENTS + arity),
            *cell = skim->cells.all.at + node;
    cell[CELL_SYMBOL] = symbol;
    for (size_t i = 0; i < arity; i++)
        cell[CELL_ARGUMENTS + i] = skim->operands.at[term.first_argument + i];
    skim->operands.count = term.first_argument;
    return node;
}

/* term = name ["(" term {"," term} ")"]. 0 to decline. */
static int32_t read_term(struct skim *skim)
{
    for (;;) {
        skip_spaces(skim, true);
        if (*skim->at == '_' || !is_ascii_name(*skim->at))
            return 0;
        struct name name = read_name(skim);
        if (*skim->at == '(') {
            vector_push(&skim->open, (struct open_term){name, skim->operands.count});
            skim->at++;
            continue;
        }
        for (int32_t node = node_of_name(skim, name, 0);; node = close_term(skim)) {
            if (!skim->open.count)
                return node;
            vector_push(&skim->operands, node);
            if (*skim->at != ')')
                break;
            skim->at++;
        }
        if (*skim->at++ != ',')
            return 0;
    }
}

/* constraint = term ("=" | "!=") term, then a comma or a line end. After a clash it only reads. */
static bool read_constraint(struct skim *skim)
{
    int32_t left = read_term(skim);
    if (!left)
        return false;
    skip_spaces(skim, false);
    bool differs = *skim->at == '!';
    if (skim->at[differs] != '=')
        return false;
    skim->at += 1 + differs;
    int32_t right = read_term(skim);
    if (!right)
        return false;
    skip_spaces(skim, false);
    if (*skim->at && *skim->at != '\n' && *skim->at != ',')
        return false;
    skim->at += *skim->at != '\0';
    skip_spaces(skim, true);
    if (differs) {
        vector_push(&skim->disequations, left);
        vector_push(&skim->disequations, right);
    } else if (!skim->clashed) {
        skim->clashed = !cells_unify(&skim->cells, left, right);
    }
    return true;
}

static void add_sample(struct buffer *samples, const struct skim *skim, int32_t symbol)
{
    const int32_t *cell = skim->cells.all.at + symbol;
    for (const char *name = skim->text + cell[CELL_OFFSET]; is_ascii_name(*name); name++)
        buffer_add_char(samples, *name);
    for (int32_t i = 0; i < cell[CELL_ARITY]; i++)
        buffer_add(samples, i ? ", X" : "(X");
    buffer_add(samples, cell[CELL_ARITY] ? ")" : "");
}

/* Each symbol stands once after a line end and once after a comma, where `in` or `and` would be
 * read as a sign. Any note, such as that on the names u to z, means that the reader had a choice.
 */
static struct task *open_samples(const struct skim *skim, size_t head,
                                 const struct library *library, const struct task_options *options)
{
    struct buffer samples = {0};
    buffer_add_text(&samples, skim->text, head);
    buffer_add(&samples, skim->disequations.count ? "X != X" : "X = X");
    for (size_t i = 0; i < 2 * skim->symbols.count; i++) {
        buffer_add(&samples, i % 2 ? ", " : "\n");
        add_sample(&samples, skim, skim->symbols.at[i / 2]);
        buffer_add(&samples, " = X");
    }
    struct diagnostic ignored;
    struct task *task = task_from_string(library, "samples", samples.bytes, options, &ignored);
    buffer_free(&samples);
    const struct problem *problem = task ? &task->problem : NULL;
    bool plain = problem && !problem->notes.count && problem->variables.count == 1 &&
                 problem->constraints.count == 1 + 2 * skim->symbols.count &&
                 problem->constraints.at[0]->args[0] == problem->variables.at[0];
    for (size_t i = 1; plain && i < problem->constraints.count; i++)
        plain = term_kind(problem->constraints.at[i]->args[0]) == SYMBOL_PLAIN;
    if (plain)
        return task;
    task_free(task);
    return NULL;
}

static enum status decide(struct skim *skim, const struct table *table)
{
    const char *domain = table_setting(table, "trees");
    if (!domain || (table->theory != &trees_theory && table->theory != &dag_theory))
        return STATUS_UNKNOWN;
    bool fails = skim->clashed;
    for (size_t i = 0; !fails && i < skim->disequations.count; i += 2)
        fails = cells_entail(&skim->cells, skim->disequations.at[i], skim->disequations.at[i + 1]);
    return fails || (strcmp(domain, "finite") == 0 && cells_have_cycle(&skim->cells)) ? STATUS_UNSAT
                                                                                      : STATUS_SAT;
}

enum status skim_verdict(const struct library *library, const struct source *source,
                         const struct task_options *options)
{
    if (options->rules || options->style || options->only_vars || options->apart ||
        options->max_steps)
        return STATUS_UNKNOWN;
    struct skim skim = {.text = source->text, .at = source->text};
    while (*skim.at && strchr("%#:\n", *skim.at) && strchr(skim.at, '\n'))
        skim.at = strchr(skim.at, '\n') + 1;
    size_t head = (size_t)(skim.at - skim.text);
    slot_table_open(&skim.names);
    bool plain = read_constraint(&skim);
    while (plain && *skim.at)
        plain = read_constraint(&skim);
    slot_table_close(&skim.names);
    struct task *samples = plain ? open_samples(&skim, head, library, options) : NULL;
    enum status status = samples ? decide(&skim, samples->table) : STATUS_UNKNOWN;
    task_free(samples);
    cells_free(&skim.cells);
    vector_free(&skim.symbols);
    vector_free(&skim.operands);
    vector_free(&skim.disequations);
    vector_free(&skim.open);
    return status;
}
