/* The term store: hash-consing, with release in the order of a backtracking search. */
#include "term/term.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"

enum { NEIGHBOURS = 32 };

struct terms *terms_new(void)
{
    struct terms *terms = allocate(1, sizeof *terms);
    slot_table_open(&terms->symbol_table);
    slot_table_open(&terms->term_table);
    vector_push(&terms->by_id, NULL);
    return terms;
}

void terms_free(struct terms *terms)
{
    if (!terms)
        return;
    arena_free(&terms->symbol_memory);
    arena_free(&terms->term_memory);
    vector_free(&terms->symbols);
    vector_free(&terms->numbered);
    vector_free(&terms->by_id);
    vector_free(&terms->memo);
    buffer_free(&terms->name);
    slot_table_close(&terms->symbol_table);
    slot_table_close(&terms->term_table);
    free(terms);
}

/* Most terms are built on an argument that was made just before and has no parent yet. That
 * argument remembers them, which spares the hash table and its cache misses. */
static struct term *newest_argument(size_t arity, const struct term *const *args)
{
    const struct term *newest = args[0];
    for (size_t i = 1; i < arity; i++)
        newest = args[i]->id > newest->id ? args[i] : newest;
    return (struct term *)newest;
}

/* g(X1, X1), g(X2, X2) and so on get neighbouring slots. */
static uint32_t hash_term(const struct symbol *symbol, size_t arity, const struct term *const *args)
{
    uint32_t first = args[0]->id;
    uint64_t hash = (uint64_t)symbol->index << 32 | first / NEIGHBOURS;
    for (size_t i = 1; i < arity; i++)
        hash = (hash ^ hash >> 29) * 0x9E3779B97F4A7C15U + (args[i]->id - first);
    return (uint32_t)((hash ^ hash >> 29) * 0x9E3779B97F4A7C15U >> 32) + first % NEIGHBOURS;
}

static bool is_built_of(const struct term *term, const struct symbol *symbol, size_t arity,
                        const struct term *const *args)
{
    if (term->symbol != symbol)
        return false;
    for (size_t i = 0; i < arity; i++)
        if (term->args[i] != args[i])
            return false;
    return true;
}

static bool is_in_slot(const struct terms *terms, const struct slot *slot, uint32_t hash,
                       const struct symbol *symbol, size_t arity, const struct term *const *args)
{
    return slot->hash == hash && slot->value &&
           is_built_of(terms->by_id.at[slot->value], symbol, arity, args);
}

static uint16_t filter_bit(uint32_t hash)
{
    return (uint16_t)(1U << (hash >> 28));
}

static ALWAYS_INLINE const struct term *find_compound(const struct terms *terms,
                                                      const struct symbol *symbol, size_t arity,
                                                      const struct term *const *args, uint32_t hash)
{
    const struct term *newest = newest_argument(arity, args);
    if (newest->first_parent && newest->first_parent_hash == (uint8_t)hash) {
        const struct term *first = terms->by_id.at[newest->id + newest->first_parent];
        if (is_built_of(first, symbol, arity, args))
            return first;
    }
    if (!(newest->other_parents & filter_bit(hash)))
        return NULL;
    const struct slot_table *table = &terms->term_table;
    if (is_in_slot(terms, &terms->unplaced, hash, symbol, arity, args))
        return terms->by_id.at[terms->unplaced.value];
    const struct slot *slot = slot_first(table, hash);
    while (slot->value && !is_in_slot(terms, slot, hash, symbol, arity, args))
        slot = slot_next(table, slot);
    return terms->by_id.at[slot->value];
}

static inline void give_id(struct terms *terms, struct term *term)
{
    if (terms->by_id.count == INT32_MAX)
        memory_exhausted();
    term->id = (uint32_t)terms->by_id.count;
    vector_push(&terms->by_id, term);
}

static ALWAYS_INLINE struct term *new_compound(struct terms *terms, const struct symbol *symbol,
                                               size_t arity, const struct term *const *args)
{
    struct term *term = arena_take(&terms->term_memory, sizeof *term + arity * sizeof *args);
    uint64_t variables = 0;
    double size = 1;
    for (size_t i = 0; i < arity; i++) {
        term->args[i] = args[i];
        variables |= args[i]->variables;
        size += args[i]->size;
    }
    term->symbol = symbol;
    term->variables = variables;
    term->size = size;
    term->first_parent = term->first_parent_hash = 0;
    term->other_parents = 0;
    terms->work += WORK_TO_STORE + arity;
    give_id(terms, term);
    return term;
}

static inline void remember(struct terms *terms, const struct term *term, struct term *newest,
                            uint32_t hash)
{
    if (!newest->first_parent && term->id - newest->id <= UINT8_MAX) {
        newest->first_parent = (uint8_t)(term->id - newest->id);
        newest->first_parent_hash = (uint8_t)hash;
        return;
    }
    newest->other_parents |= filter_bit(hash);
    if (terms->unplaced.value)
        slot_table_add(&terms->term_table, terms->unplaced);
    terms->unplaced = (struct slot){hash, term->id};
    __builtin_prefetch(slot_first(&terms->term_table, hash));
}

static ALWAYS_INLINE const struct term *make_compound(struct terms *terms,
                                                      const struct symbol *symbol, size_t arity,
                                                      const struct term *const *args)
{
    uint32_t hash = hash_term(symbol, arity, args);
    struct term *newest = newest_argument(arity, args);
    terms->work += newest->other_parents ? 3 * WORK_TO_VISIT : WORK_TO_VISIT;
    const struct term *term = find_compound(terms, symbol, arity, args, hash);
    if (!term) {
        term = new_compound(terms, symbol, arity, args);
        remember(terms, term, newest, hash);
    }
    return term;
}

/* Most terms have two arguments, and a copy of the code for them has no loops. */
const struct term *term_make(struct terms *terms, const struct symbol *symbol,
                             const struct term *const *args)
{
    if (!args || !symbol->arity) {
        if (!symbol_leaf(symbol)->id)
            give_id(terms, symbol_leaf(symbol));
        return symbol_leaf(symbol);
    }
    return symbol->arity == 2 ? make_compound(terms, symbol, 2, args)
                              : make_compound(terms, symbol, symbol->arity, args);
}

struct terms_mark terms_mark(const struct terms *terms)
{
    return (struct terms_mark){arena_mark(&terms->term_memory), terms->by_id.count};
}

static void forget(struct terms *terms, const struct term *term)
{
    if (!term_arity(term)) {
        symbol_leaf(term->symbol)->id = 0;
        return;
    }
    struct term *newest = term_arity(term) == 2 ? newest_argument(2, term->args)
                                                : newest_argument(term_arity(term), term->args);
    if (newest->id + newest->first_parent == term->id)
        newest->first_parent = 0;
    else if (terms->unplaced.value == term->id)
        terms->unplaced.value = 0;
    else
        slot_table_remove(&terms->term_table, hash_term(term->symbol, term_arity(term), term->args),
                          term->id);
}

void terms_release(struct terms *terms, struct terms_mark mark)
{
    while (terms->by_id.count > mark.count)
        forget(terms, vector_pop(&terms->by_id));
    arena_release(&terms->term_memory, mark.memory);
}

const struct term *term_builtin(struct terms *terms, enum symbol_kind kind, size_t arity,
                                const struct term *const *args)
{
    return term_make(terms, symbol_builtin(terms, kind, arity), args);
}

const struct term *term_pair(struct terms *terms, enum symbol_kind kind, const struct term *left,
                             const struct term *right)
{
    return make_compound(terms, symbol_builtin(terms, kind, 2), 2,
                         (const struct term *[]){left, right});
}

const struct term *term_sequence(struct terms *terms, size_t count, const struct term *const *items)
{
    return term_builtin(terms, SYMBOL_SEQUENCE, count, items);
}

const struct term *term_sequence_take(struct terms *terms, term_vector *items)
{
    const struct term *sequence = term_sequence(terms, items->count, items->at);
    vector_free(items);
    return sequence;
}

void term_arguments(const struct term *term, term_vector *out)
{
    for (size_t i = 0; i < term_arity(term); i++)
        vector_push(out, term->args[i]);
}

const struct term *term_nil(struct terms *terms)
{
    return term_builtin(terms, SYMBOL_NIL, 0, NULL);
}

const struct term *term_constant(struct terms *terms, const char *name)
{
    return term_make(terms, symbol_plain(terms, name, 0), NULL);
}

const struct term *term_variable(struct terms *terms, const char *name)
{
    return term_make(terms, symbol_intern(terms, SYMBOL_VARIABLE, name, strlen(name), 0), NULL);
}

const struct term *term_meta(struct terms *terms, const char *name)
{
    return term_make(terms, symbol_intern(terms, SYMBOL_META, name, strlen(name), 0), NULL);
}

const struct term *term_numbered(struct terms *terms, size_t number)
{
    if (number < terms->numbered.count && terms->numbered.at[number])
        return term_make(terms, terms->numbered.at[number], NULL);
    char name[24];
    snprintf(name, sizeof name, "_%zu", number);
    const struct term *variable = term_variable(terms, name);
    if (number <= 2 * terms->symbols.count) {
        vector_cover(&terms->numbered, number + 1);
        terms->numbered.at[number] = variable->symbol;
    }
    return variable;
}

const struct term *term_integer(struct terms *terms, long long value)
{
    char name[24];
    snprintf(name, sizeof name, "%lld", value);
    return term_constant(terms, name);
}

static bool read_digits(const char *digits, long long *value)
{
    size_t count = 0;
    for (*value = 0; digits[count] >= '0' && digits[count] <= '9' && count < 18; count++)
        *value = *value * 10 + (digits[count] - '0');
    return count > 0 && !digits[count];
}

bool term_as_integer(const struct term *term, long long *value)
{
    const char *name = term->symbol->name;
    bool negative = name[0] == '-';
    if (term_kind(term) != SYMBOL_PLAIN || term_arity(term) || !read_digits(name + negative, value))
        return false;
    *value = negative ? -*value : *value;
    return true;
}

size_t term_number_of(const struct term *variable)
{
    const char *name = variable->symbol->name;
    long long number;
    bool numbered = term_is_variable(variable) && name[0] == '_' && name[1] != '0' &&
                    read_digits(name + 1, &number);
    return numbered ? (size_t)number : 0;
}

const struct term *term_aggregate(struct terms *terms, enum symbol_kind kind, size_t count,
                                  const struct term *const *elements, const struct term *tail)
{
    while (count > 0)
        tail = term_pair(terms, kind, elements[--count], tail);
    return tail;
}

const struct term *term_tail(const struct term *term, enum symbol_kind kind, term_vector *elements)
{
    for (; term_kind(term) == kind; term = term->args[1])
        if (elements)
            vector_push(elements, term->args[0]);
    return term;
}
