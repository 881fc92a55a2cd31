#include "syntax/empty.h"

#include "term/walk.h"

static const struct empty_place *find_place(const struct syntax *syntax,
                                            const struct symbol *parent, size_t index)
{
    for (size_t i = 0; i < syntax->empty_places.count; i++)
        if (syntax->empty_places.at[i].parent == parent &&
            syntax->empty_places.at[i].index == index)
            return &syntax->empty_places.at[i];
    return NULL;
}

const char *empty_text(const struct symbol *parent, size_t index, enum notation notation)
{
    const struct empty_place *place = find_place(syntax_of(parent), parent, index);
    return (place ? place->text : syntax_of(parent)->empty)[notation];
}

/* The empty aggregate in the brackets that the text has there. It has no text if there are none. */
static struct empty_place spelling_at(const struct syntax *syntax, const struct source *source,
                                      struct aggregate_use use)
{
    struct empty_place place = {use.parent, use.index};
    struct lexer lexer = lexer_open(syntax, source, use.offset, source->length, NULL);
    struct token first, second;
    lexer_next(&lexer, &first);
    lexer_next(&lexer, &second);
    const struct sign *name = first.kind == TOKEN_NAME
                                  ? syntax_named(syntax, SIGN_FUNCTION, first.text, first.length, 0)
                                  : NULL;
    place.text[NOTATION_ASCII] = name ? name->text[0] : first.kind == TOKEN_EMPTY ? "{}" : NULL;
    for (size_t i = 0; i < syntax->openers.count; i++) {
        const struct opener *opener = &syntax->openers.at[i];
        const struct token *bracket = opener->word[0] ? &second : &first;
        if (opener->sign->tails && token_is_spelling(bracket, &opener->open) &&
            (!opener->word[0] || token_is_word(&first, opener->word)))
            place.text[NOTATION_ASCII] = opener->sign->empty;
    }
    place.text[NOTATION_UNICODE] = first.kind == TOKEN_EMPTY ? "∅" : place.text[NOTATION_ASCII];
    lexer_close(&lexer);
    return place;
}

static const char *only_brackets(const struct syntax *syntax, struct terms *terms,
                                 const use_vector *uses)
{
    const char *brackets = NULL;
    size_t kinds = 0;
    for (int kind = 0; kind < SYMBOL_KINDS; kind++) {
        const struct sign *sign = syntax->sign_of_kind[kind];
        size_t index = sign && sign->tails ? symbol_builtin(terms, sign->kind, 2)->index : SIZE_MAX;
        if (index < uses->count && uses->at[index] && ++kinds)
            brackets = sign->empty;
    }
    return kinds == 1 ? brackets : NULL;
}

bool empty_spell_as(struct syntax *syntax, struct terms *terms, const struct source *source,
                    const struct findings *found)
{
    const char *only = only_brackets(syntax, terms, &found->first_use);
    struct empty_place usual = {.text = {only, only}};
    bool is_written = false, differs = false;
    for (size_t i = 0; i < found->aggregates.count; i++) {
        struct aggregate_use use = found->aggregates.at[i];
        struct empty_place place =
            use.offset < source->length ? spelling_at(syntax, source, use) : usual;
        if (!place.text[0])
            continue;
        if (use.is_empty && !is_written)
            usual = place;
        differs |= use.is_empty && strcmp(place.text[0], usual.text[0]) != 0;
        is_written |= use.is_empty;
        if (use.parent && !find_place(syntax, use.parent, use.index))
            vector_push(&syntax->empty_places, place);
    }
    if (only && !differs)
        syntax->empty_places.count = 0;
    if (usual.text[0])
        memcpy(syntax->empty, usual.text, sizeof usual.text);
    return usual.text[0] != NULL;
}

void empty_spell_variables(struct syntax *syntax, struct terms *terms, const term_vector *roots)
{
    term_vector subterms = {0};
    size_t most = 2 * syntax->empty_places.count;
    if (most)
        term_subterms(terms, roots->at, roots->count, &subterms);
    for (size_t i = 0; i < subterms.count && syntax->empty_places.count < most + 100; i++) {
        const struct term *term = subterms.at[i];
        for (size_t k = 0; k < term_arity(term); k++) {
            const struct symbol *variable =
                term_is_variable(term->args[k]) ? term->args[k]->symbol : NULL;
            if (!variable || find_place(syntax, variable, 0))
                continue;
            const struct empty_place *known = find_place(syntax, term->symbol, k);
            const struct sign *sign = k ? syntax->sign_of_kind[term_kind(term)] : NULL;
            struct empty_place place = {variable};
            for (size_t n = 0; n < 2; n++)
                place.text[n] = known ? known->text[n] : sign && sign->tails ? sign->empty : NULL;
            if (place.text[0])
                vector_push(&syntax->empty_places, place);
        }
    }
    vector_free(&subterms);
}
