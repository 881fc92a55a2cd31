#include "theory/words/words.h"

#include "term/walk.h"

static bool is_rcons(const struct term *term)
{
    return symbol_is(term->symbol, "rcons", 2);
}

static bool is_reversal(const struct term *term)
{
    return term_kind(term) == SYMBOL_REVERSED || symbol_is(term->symbol, "rev", 1);
}

bool words_is_word(const struct term *term)
{
    if (term_kind(term) != SYMBOL_WORD)
        return false;
    for (size_t i = 0; i < term_arity(term); i++)
        if (!words_is_letter(term->args[i]) && !words_is_list_variable(term->args[i]))
            return false;
    return true;
}

bool words_is_normal(const struct term *term)
{
    if (term_kind(term) == SYMBOL_WORD || words_is_letter(term))
        return true;
    term = term_tail(term, SYMBOL_LIST, NULL);
    if (term_kind(term) == SYMBOL_NIL)
        return true;
    while (is_rcons(term))
        term = term->args[0];
    return term_is_variable(is_reversal(term) ? term->args[0] : term);
}

/* A part of a term that is still to be written out. */
struct piece {
    const struct term *term;
    bool reversed, is_element;
};

typedef VECTOR(struct piece) piece_vector;

/* The pieces come off the stack from left to right, or from right to left under a reversal. */
static void push_arguments(piece_vector *pieces, struct piece whole)
{
    const struct term *term = whole.term;
    size_t arity = term_arity(term);
    size_t element = term_kind(term) == SYMBOL_LIST ? 0 : is_rcons(term) ? 1 : SIZE_MAX;
    for (size_t i = 0; i < arity; i++) {
        size_t at = whole.reversed ? i : arity - 1 - i;
        vector_push(pieces, (struct piece){term->args[at], whole.reversed, at == element});
    }
}

static const struct term *as_letter(struct terms *terms, const struct term *element)
{
    while (term_kind(element) == SYMBOL_LETTER)
        element = element->args[0];
    return term_is_variable(element) ? term_builtin(terms, SYMBOL_LETTER, 1, &element) : element;
}

static bool is_concatenation(const struct term *term)
{
    enum symbol_kind kind = term_kind(term);
    return kind == SYMBOL_WORD || kind == SYMBOL_LIST || kind == SYMBOL_NIL || is_rcons(term);
}

const struct term *words_flatten(struct terms *terms, const struct term *term)
{
    if (words_is_word(term))
        return term;
    if (term->size > WORDS_LARGEST_TERM)
        return NULL;
    piece_vector pieces = {0};
    term_vector items = {0};
    vector_push(&pieces, (struct piece){term});
    while (pieces.count) {
        struct piece piece = vector_pop(&pieces);
        const struct term *part = piece.term;
        if (!piece.is_element && is_concatenation(part))
            push_arguments(&pieces, piece);
        else if (!piece.is_element && is_reversal(part))
            vector_push(&pieces, (struct piece){part->args[0], !piece.reversed});
        else if (piece.is_element || !term_is_variable(part))
            vector_push(&items, words_is_letter(part) ? part : as_letter(terms, part));
        else
            vector_push(&items,
                        piece.reversed ? term_builtin(terms, SYMBOL_REVERSED, 1, &part) : part);
    }
    const struct term *word = term_builtin(terms, SYMBOL_WORD, items.count, items.at);
    vector_free(&pieces);
    vector_free(&items);
    return word;
}

static const struct term *item_to_list(struct terms *terms, const struct term *item)
{
    return term_kind(item) == SYMBOL_REVERSED
               ? term_make(terms, symbol_plain(terms, "rev", 1), item->args)
               : item;
}

const struct term *words_to_list(struct terms *terms, const struct term *word)
{
    size_t place = words_variable_place(word), arity = term_arity(word);
    const struct symbol *rcons = symbol_plain(terms, "rcons", 2);
    const struct term *list =
        place < arity ? item_to_list(terms, word->args[place]) : term_nil(terms);
    for (size_t i = place + 1; i < arity; i++)
        list = term_make(terms, rcons, (const struct term *[]){list, word->args[i]});
    return term_aggregate(terms, SYMBOL_LIST, place, word->args, list);
}

static const struct term *expand_word(void *terms, const struct term *term)
{
    const struct term *word = term_kind(term) == SYMBOL_WORD ? words_flatten(terms, term) : NULL;
    return word ? words_to_list(terms, word) : term;
}

const struct term *words_expand(struct terms *terms, const struct term *term)
{
    return term_rebuild(terms, term, expand_word, terms);
}

static const struct term *unwrap(void *terms, const struct term *term)
{
    return term_kind(term) == SYMBOL_LETTER ? term->args[0] : item_to_list(terms, term);
}

const struct term *words_as_terms(struct terms *terms, const struct term *term)
{
    return term_rebuild(terms, words_expand(terms, term), unwrap, terms);
}

size_t words_variable_place(const struct term *word)
{
    size_t place = 0;
    while (place < term_arity(word) && !words_is_list_variable(word->args[place]))
        place++;
    return place;
}

const struct term *words_variable(const struct term *word)
{
    size_t place = words_variable_place(word);
    if (place == term_arity(word))
        return NULL;
    const struct term *item = word->args[place];
    return term_is_variable(item) ? item : item->args[0];
}

size_t words_letter_count(const struct term *word)
{
    size_t count = 0;
    for (size_t i = 0; i < term_arity(word); i++)
        count += !words_is_list_variable(word->args[i]);
    return count;
}

const struct term *words_slice(struct terms *terms, const struct term *word, size_t from,
                               size_t count)
{
    return term_builtin(terms, SYMBOL_WORD, count, word->args + from);
}

const struct term *words_cycle(struct terms *terms, const struct term *period, size_t from,
                               size_t count)
{
    term_vector letters = {0};
    for (size_t i = 0; i < count; i++)
        vector_push(&letters, period->args[(from + i) % term_arity(period)]);
    const struct term *word = term_builtin(terms, SYMBOL_WORD, count, letters.at);
    vector_free(&letters);
    return word;
}

size_t words_gcd(size_t a, size_t b)
{
    while (b) {
        size_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

size_t words_residue(long long number, size_t modulus)
{
    long long rest = number % (long long)modulus;
    return (size_t)(rest < 0 ? rest + (long long)modulus : rest);
}
