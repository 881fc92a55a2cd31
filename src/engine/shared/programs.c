#include "engine/shared/programs.h"

#include "term/walk.h"

enum { LONGEST_SUGGESTION = 100 };

const struct term *renamed_variable(struct terms *terms, const char *written, size_t number)
{
    struct buffer *name = &terms->name;
    buffer_truncate(name, 0);
    buffer_add(name, written);
    buffer_add_char(name, '_');
    buffer_add_number(name, number);
    return term_make(terms, symbol_intern(terms, SYMBOL_VARIABLE, name->bytes, name->length, 0),
                     NULL);
}

static void want_all(struct terms *terms, const struct term *const *holders, size_t count,
                     struct term_map *wanted)
{
    term_vector variables = {0};
    term_variables(terms, holders, count, &variables);
    for (size_t i = 0; i < variables.count; i++)
        term_map_add(wanted, variables.at[i]);
    vector_free(&variables);
}

void want_answer_variables(const struct engine *engine, struct term_map *wanted)
{
    const term_vector *givens = &engine->state.givens;
    for (size_t i = 0; i < engine->variables->count; i++)
        term_map_add(wanted, engine->variables->at[i]);
    if (givens->count > engine->first_givens)
        want_all(engine->terms, vector_from(givens, engine->first_givens),
                 givens->count - engine->first_givens, wanted);
}

void want_collected_variables(const struct engine *engine, struct term_map *wanted)
{
    const struct state *state = &engine->state;
    if (state->searches.count && vector_last(&state->searches).collected)
        want_all(engine->terms, &vector_last(&state->searches).collected, 1, wanted);
}

void print_indicator(struct buffer *out, const struct symbol *symbol)
{
    print_symbol(out, symbol, NOTATION_ASCII);
    buffer_format(out, "/%u", symbol->arity);
}

void note_undefined_predicate(note_vector *notes, const struct symbol *symbol,
                              const symbol_vector *alike)
{
    struct buffer name = {0}, offer = {0};
    print_indicator(&name, symbol);
    for (size_t i = 0; i < alike->count && offer.length < LONGEST_SUGGESTION; i++) {
        buffer_add(&offer, i ? " or " : " Did you mean ");
        print_indicator(&offer, alike->at[i]);
    }
    notes_add(notes, "No clause defines %s, so a call to it fails.%s%s", name.bytes,
              buffer_string(&offer), offer.length ? "?" : "");
    buffer_free(&name);
    buffer_free(&offer);
}
