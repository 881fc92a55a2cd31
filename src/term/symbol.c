/* The symbol table. A symbol is a kind, a name and an arity. */
#include <string.h>

#include "base/memory.h"
#include "term/term.h"

/* What a message or a picture calls the symbols that have no name of their own. */
static const char *const builtin_names[SYMBOL_KINDS] = {
    [SYMBOL_NIL] = "[]",      [SYMBOL_LIST] = "[|]",       [SYMBOL_SET] = "{|}",
    [SYMBOL_BAG] = "bag{|}",  [SYMBOL_CLIST] = "clist[|]", [SYMBOL_ARROW] = "->",
    [SYMBOL_PLUS] = "+",      [SYMBOL_MINUS] = "-",        [SYMBOL_TIMES] = "*",
    [SYMBOL_WORD] = "word",   [SYMBOL_REVERSED] = "^R",    [SYMBOL_COLLECT] = "{:}",
    [SYMBOL_SEQUENCE] = "()", [SYMBOL_APPLY] = "apply",    [SYMBOL_SPREAD] = "...",
    [SYMBOL_EQUAL] = "=",     [SYMBOL_UNEQUAL] = "!=",     [SYMBOL_IN] = "in",
    [SYMBOL_NIN] = "nin",     [SYMBOL_INCLUDED] = "<=",    [SYMBOL_MEETS] = "meets",
    [SYMBOL_SORT] = ":",      [SYMBOL_FEATURE] = "[f]",    [SYMBOL_ARITY] = "{f}",
    [SYMBOL_LINK] = "~>",     [SYMBOL_IS] = "is",          [SYMBOL_AND] = ",",
    [SYMBOL_NOT] = "not",     [SYMBOL_FORALL] = "forall",  [SYMBOL_LETTER] = "letter",
    [SYMBOL_RECORD] = "[=]",  [SYMBOL_OR] = "or",          [SYMBOL_CUT] = "!",
};

static uint64_t mix(uint64_t hash, uint64_t more)
{
    hash = (hash ^ more) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

static uint32_t four_bytes(const char *text)
{
    uint32_t bytes;
    memcpy(&bytes, text, sizeof bytes);
    return bytes;
}

/* The last two characters are only added, so that X100 to X199 get neighbouring slots. */
static inline uint32_t hash_name(enum symbol_kind kind, const char *name, size_t length,
                                 size_t arity)
{
    size_t stem = length > 2 ? length - 2 : 0;
    uint64_t hash = mix((uint64_t)arity << 32 | stem << 8, kind), last = 0;
    for (size_t at = 0; at + 4 < stem; at += 4)
        hash = mix(hash, four_bytes(name + at));
    if (stem >= 4)
        last = four_bytes(name + stem - 4);
    for (size_t at = 0; stem < 4 && at < stem; at++)
        last = last << 8 | (unsigned char)name[at];
    uint32_t ending = 0;
    for (size_t at = stem; at < length; at++)
        ending = 10 * ending + (unsigned char)name[at];
    return (uint32_t)mix(hash, last) + ending;
}

static struct symbol *new_symbol(struct terms *terms, enum symbol_kind kind, const char *name,
                                 size_t length, size_t arity)
{
    size_t leaf_room = arity ? 0 : sizeof(struct term);
    char *room =
        arena_take(&terms->symbol_memory, leaf_room + offsetof(struct symbol, name) + length + 1);
    struct symbol *symbol = (struct symbol *)(room + leaf_room);
    symbol->store = terms;
    symbol->arity = (uint32_t)arity;
    symbol->index = (uint32_t)terms->symbols.count;
    symbol->kind = kind & 0x7F;
    symbol->quoted = false;
    memcpy(symbol->name, name, length);
    symbol->name[length] = '\0';
    vector_push(&terms->symbols, symbol);
    uint64_t bit = kind == SYMBOL_VARIABLE ? (uint64_t)1 << terms->variable_count++ % 64 : 0;
    if (!arity)
        *symbol_leaf(symbol) = (struct term){.symbol = symbol, .variables = bit, .size = 1};
    return symbol;
}

static inline struct symbol *find(const struct terms *terms, uint32_t hash, enum symbol_kind kind,
                                  const char *name, size_t length, size_t arity)
{
    struct slot *slot = slot_first(&terms->symbol_table, hash);
    for (; slot->value; slot = slot_next(&terms->symbol_table, slot)) {
        if (slot->hash != hash)
            continue;
        struct symbol *symbol = terms->symbols.at[slot->value - 1];
        if (symbol->kind == kind && symbol->arity == arity &&
            strncmp(symbol->name, name, length) == 0 && !symbol->name[length])
            return symbol;
    }
    return NULL;
}

const struct symbol *symbol_find(const struct terms *terms, enum symbol_kind kind, const char *name,
                                 size_t length, size_t arity)
{
    return find(terms, hash_name(kind, name, length, arity), kind, name, length, arity);
}

static struct symbol *look_up(struct terms *terms, enum symbol_kind kind, const char *name,
                              size_t length, size_t arity)
{
    uint32_t hash = hash_name(kind, name, length, arity);
    struct symbol *symbol = find(terms, hash, kind, name, length, arity);
    if (symbol)
        return symbol;
    symbol = new_symbol(terms, kind, name, length, arity);
    slot_table_add(&terms->symbol_table, (struct slot){hash, symbol->index + 1});
    return symbol;
}

/* Most function symbols and constants are one letter, and come again and again. */
struct symbol *symbol_intern(struct terms *terms, enum symbol_kind kind, const char *name,
                             size_t length, size_t arity)
{
    terms->work += WORK_TO_LOOK * length;
    if (length != 1)
        return look_up(terms, kind, name, length, arity);
    struct symbol **last = &terms->by_letter[(unsigned char)name[0]];
    if (!*last || (*last)->kind != kind || (*last)->arity != arity)
        *last = look_up(terms, kind, name, length, arity);
    return *last;
}

/* Each pass waits for what the one before has asked for, but for all names at once. */
size_t symbols_prefetch(const struct terms *terms, const struct variable_name *variables,
                        size_t count, uint32_t *found)
{
    uint32_t hashes[PREFETCHED_NAMES];
    size_t known = 0;
    for (size_t i = 0; i < count; i++) {
        hashes[i] = hash_name(SYMBOL_VARIABLE, variables[i].text, variables[i].length, 0);
        __builtin_prefetch(slot_first(&terms->symbol_table, hashes[i]));
    }
    for (size_t i = 0; i < count; i++) {
        const struct slot *slot = slot_first(&terms->symbol_table, hashes[i]);
        while (slot->value && slot->hash != hashes[i])
            slot = slot_next(&terms->symbol_table, slot);
        if (!slot->value)
            continue;
        found[known] = slot->value - 1;
        __builtin_prefetch(&terms->symbols.at[found[known++]]);
    }
    for (size_t i = 0; i < known; i++) {
        __builtin_prefetch(symbol_leaf(terms->symbols.at[found[i]]));
        __builtin_prefetch(terms->symbols.at[found[i]]->name + 7);
    }
    return known;
}

const struct symbol *symbol_plain(struct terms *terms, const char *name, size_t arity)
{
    return symbol_intern(terms, SYMBOL_PLAIN, name, strlen(name), arity);
}

const struct symbol *symbol_builtin(struct terms *terms, enum symbol_kind kind, size_t arity)
{
    bool cached = arity < COUNT_OF(terms->builtin[kind]);
    if (cached && terms->builtin[kind][arity])
        return terms->builtin[kind][arity];
    const char *name = builtin_names[kind];
    const struct symbol *symbol = symbol_intern(terms, kind, name, strlen(name), arity);
    if (cached)
        terms->builtin[kind][arity] = symbol;
    return symbol;
}

enum symbol_kind symbol_kind_named(const char *name, size_t arity)
{
    for (int kind = SYMBOL_NIL; kind <= SYMBOL_SORT; kind++) {
        bool has_sign = kind <= SYMBOL_TIMES || kind >= SYMBOL_EQUAL;
        if (has_sign && arity == (kind == SYMBOL_NIL ? 0 : 2) &&
            strcmp(builtin_names[kind], name) == 0)
            return (enum symbol_kind)kind;
    }
    return SYMBOL_PLAIN;
}

bool symbol_is(const struct symbol *symbol, const char *name, size_t arity)
{
    return symbol->kind == SYMBOL_PLAIN && symbol->arity == arity &&
           strcmp(symbol->name, name) == 0;
}

/* Interned under the bytes of the symbol's index, seven bits to a byte so that none is NUL. */
const struct term *term_functor(struct terms *terms, const struct symbol *symbol)
{
    char key[5];
    for (size_t i = 0; i < sizeof key; i++)
        key[i] = (char)(0x80 | (symbol->index >> 7 * i & 0x7F));
    struct symbol *functor = symbol_intern(terms, SYMBOL_FUNCTOR, key, sizeof key, 0);
    functor->named = symbol;
    return term_make(terms, functor, NULL);
}
