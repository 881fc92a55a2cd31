#include "theory/words/words.h"

enum { LONGEST_BARE_WORD = 60, MEMBERS_SHOWN = 3 };

void words_print_bare(struct buffer *out, const struct term *word, enum notation notation)
{
    if (!term_arity(word)) {
        buffer_add(out, notation == NOTATION_UNICODE ? "ε" : "[]");
        return;
    }
    struct buffer quoted = {0};
    print_term(&quoted, word,
               &(struct print_options){.notation = notation, .budget = LONGEST_BARE_WORD});
    bool is_whole = quoted.bytes[quoted.length - 1] == '"';
    buffer_add_text(out, quoted.bytes + 1, quoted.length - 1 - is_whole);
    buffer_free(&quoted);
}

void words_print_family(struct buffer *out, const struct term *period, const struct term *suffix,
                        enum notation notation)
{
    buffer_add(out, term_arity(period) == 1 ? "" : "(");
    words_print_bare(out, period, notation);
    buffer_add(out, term_arity(period) == 1 ? "" : ")");
    buffer_add(out, notation == NOTATION_UNICODE ? "ᵏ" : term_arity(suffix) ? "^k " : "^k");
    if (term_arity(suffix))
        words_print_bare(out, suffix, notation);
}

void words_print_length(struct buffer *out, const struct term *word, enum notation notation)
{
    const char *bar = notation == NOTATION_UNICODE ? "‖" : "|";
    buffer_add(out, bar);
    words_print_bare(out, word, notation);
    buffer_add(out, bar);
}

void words_print_lengths(struct buffer *out, const struct term *left, const struct term *right,
                         long long offset, enum notation notation)
{
    words_print_length(out, left, notation);
    buffer_add(out, " = ");
    words_print_length(out, right, notation);
    if (offset)
        buffer_format(out, " %c %lld", offset < 0 ? '-' : '+', llabs(offset));
}

bool words_gloss(struct terms *terms, const struct term *constraint, enum notation notation,
                 struct buffer *out)
{
    if (!symbol_is(constraint->symbol, "periodic", 3))
        return false;
    const struct term *words[3];
    for (size_t i = 0; i < 3; i++)
        if (!(words[i] = words_flatten(terms, constraint->args[i])))
            return false;
    const struct term *period = words[1], *member = words[2];
    /* In a large answer, shared parts of a period have been given names. */
    if (words_variable(period) || words_variable(member))
        return false;
    words_print_bare(out, words[0], notation);
    buffer_add(out, " = ");
    words_print_family(out, period, member, notation);
    buffer_add(out, notation == NOTATION_UNICODE ? " for k ≥ 0: " : " for k >= 0: ");
    for (size_t k = 0; member && k < MEMBERS_SHOWN; k++) {
        words_print_bare(out, member, notation);
        buffer_add(out, ", ");
        member = words_flatten(terms, term_pair(terms, SYMBOL_WORD, period, member));
    }
    buffer_add(out, notation == NOTATION_UNICODE ? "…" : "...");
    return true;
}
