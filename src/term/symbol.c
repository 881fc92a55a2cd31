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
};

/* The last character is only added, so that X120 to X129 get neighbouring slots. */
static uint32_t hash_name(enum symbol_kind kind, const char *name, size_t length, size_t arity)
{
    uint64_t hash = ((uint64_t)arity << 8 | kind) << 8;
    for (size_t i = 0; i + 1 < length; i++)
        hash = (hash ^ (unsigned char)name[i]) * 0x9E3779B97F4A7C15U + (hash >> 29);
    return (uint32_t)(hash * 0x9E3779B97F4A7C15U >> 32) +
           (length ? (unsigned char)name[length - 1] : 0);
}

static struct symbol *new_symbol(struct terms *terms, enum symbol_kind kind, const char *name,
                                 size_t length, size_t arity)
{
    size_t leaf_room = arity ? 0 : sizeof(struct term);
    char *room =
        arena_take(&terms->symbol_memory, leaf_room + offsetof(struct symbol, name) + length + 1);
    struct symbol *symbol = (struct symbol *)(room + leaf_room);
    symbol->named = NULL;
    symbol->arity = (uint32_t)arity;
    symbol->index = (uint32_t)terms->symbols.count;
    symbol->kind = (uint8_t)kind;
    symbol->quoted = false;
    memcpy(symbol->name, name, length);
    symbol->name[length] = '\0';
    vector_push(&terms->symbols, symbol);
    uint64_t bit = kind == SYMBOL_VARIABLE ? (uint64_t)1 << terms->variable_count++ % 64 : 0;
    if (!arity)
        *symbol_leaf(symbol) = (struct term){.symbol = symbol, .variables = bit, .size = 1};
    return symbol;
}

static bool has_name(const struct symbol *symbol, const char *name, size_t length)
{
    size_t same = 0;
    while (same < length && symbol->name[same] && symbol->name[same] == name[same])
        same++;
    return same == length && !symbol->name[same];
}

struct symbol *symbol_intern(struct terms *terms, enum symbol_kind kind, const char *name,
                             size_t length, size_t arity)
{
    uint32_t hash = hash_name(kind, name, length, arity);
    struct slot *slot = slot_first(&terms->symbol_table, hash);
    for (; slot->value; slot = slot_next(&terms->symbol_table, slot)) {
        if (slot->hash != hash)
            continue;
        struct symbol *symbol = terms->symbols.at[slot->value - 1];
        if (symbol->kind == kind && symbol->arity == arity && has_name(symbol, name, length))
            return symbol;
    }
    struct symbol *symbol = new_symbol(terms, kind, name, length, arity);
    slot_table_fill(&terms->symbol_table, slot, hash, symbol->index + 1);
    return symbol;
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

void terms_spell_empty(struct terms *terms, enum symbol_kind kind)
{
    ((struct symbol *)symbol_builtin(terms, SYMBOL_NIL, 0))->named = symbol_builtin(terms, kind, 2);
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
