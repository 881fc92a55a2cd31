/* The term store: hash-consing, with release in the order of a backtracking search. */
#include "term/term.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"

struct terms *terms_new(void)
{
    struct terms *terms = allocate(1, sizeof *terms);
    terms->bucket_mask = 511;
    terms->buckets = allocate(terms->bucket_mask + 1, sizeof *terms->buckets);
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
    free(terms->symbol_slots);
    free(terms->buckets);
    free(terms);
}

/* Addresses may be hashed, for no output depends on the order of a bucket. */
static uint32_t *bucket_of(const struct terms *terms, const struct symbol *symbol,
                           const struct term *const *args)
{
    uint64_t hash = (uintptr_t)symbol;
    for (size_t i = 0; i < symbol->arity; i++)
        hash = (hash ^ hash >> 32) * 0x9E3779B97F4A7C15U + (uintptr_t)args[i];
    return &terms->buckets[(hash * 0x9E3779B97F4A7C15U >> 32) & terms->bucket_mask];
}

/* Each bucket lists its newest term first, which terms_release relies on. */
static void enlarge_buckets(struct terms *terms)
{
    free(terms->buckets);
    terms->bucket_mask = 4 * terms->bucket_mask + 3;
    terms->buckets = allocate(terms->bucket_mask + 1, sizeof *terms->buckets);
    for (size_t id = 1; id < terms->by_id.count; id++) {
        struct term *term = (struct term *)terms->by_id.at[id];
        if (!term_arity(term))
            continue;
        uint32_t *bucket = bucket_of(terms, term->symbol, term->args);
        term->older = *bucket;
        *bucket = term->id;
    }
}

static const struct term *search_bucket(const struct terms *terms, uint32_t id,
                                        const struct symbol *symbol, const struct term *const *args)
{
    while (id) {
        const struct term *term = terms->by_id.at[id];
        if (term->symbol == symbol) {
            size_t same = 0;
            while (same < symbol->arity && term->args[same] == args[same])
                same++;
            if (same == symbol->arity)
                return term;
        }
        id = term->older;
    }
    return NULL;
}

const struct term *term_find(const struct terms *terms, const struct symbol *symbol,
                             const struct term *const *args)
{
    if (!symbol->arity)
        return symbol->leaf;
    return search_bucket(terms, *bucket_of(terms, symbol, args), symbol, args);
}

static struct term *new_term(struct terms *terms, const struct symbol *symbol, size_t arity,
                             const struct term *const *args)
{
    if (terms->by_id.count == UINT32_MAX)
        memory_exhausted();
    struct term *term = arena_take(&terms->term_memory, sizeof *term + arity * sizeof *args);
    uint64_t variables = symbol->kind == SYMBOL_VARIABLE ? symbol->bit : 0;
    double size = 1;
    for (size_t i = 0; i < arity; i++) {
        term->args[i] = args[i];
        variables |= args[i]->variables;
        size += args[i]->size;
    }
    term->symbol = symbol;
    term->variables = variables;
    term->size = size;
    term->id = (uint32_t)terms->by_id.count;
    term->older = 0;
    vector_push(&terms->by_id, term);
    return term;
}

const struct term *term_make(struct terms *terms, const struct symbol *symbol,
                             const struct term *const *args)
{
    size_t arity = args ? symbol->arity : 0;
    if (!arity) {
        if (!symbol->leaf)
            ((struct symbol *)symbol)->leaf = new_term(terms, symbol, 0, NULL);
        return symbol->leaf;
    }
    if (terms->by_id.count > terms->bucket_mask)
        enlarge_buckets(terms);
    uint32_t *bucket = bucket_of(terms, symbol, args);
    const struct term *known = search_bucket(terms, *bucket, symbol, args);
    if (known)
        return known;
    struct term *term = new_term(terms, symbol, arity, args);
    term->older = *bucket;
    *bucket = term->id;
    return term;
}

struct terms_mark terms_mark(const struct terms *terms)
{
    return (struct terms_mark){arena_mark(&terms->term_memory), terms->by_id.count};
}

void terms_release(struct terms *terms, struct terms_mark mark)
{
    while (terms->by_id.count > mark.count) {
        const struct term *term = vector_pop(&terms->by_id);
        if (term_arity(term))
            *bucket_of(terms, term->symbol, term->args) = term->older;
        else
            ((struct symbol *)term->symbol)->leaf = NULL;
    }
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
    return term_builtin(terms, kind, 2, (const struct term *[]){left, right});
}

const struct term *term_sequence(struct terms *terms, size_t count, const struct term *const *items)
{
    return term_builtin(terms, SYMBOL_SEQUENCE, count, items);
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
