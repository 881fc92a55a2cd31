#include "support/grammar.h"

#include <string.h>

enum { DEPTH = 2 };

static void add_one_of(const struct grammar *grammar, const char *forms, size_t depth,
                       struct random *random, struct buffer *text)
{
    size_t count = 1;
    for (const char *c = forms; *c; c++)
        count += *c == ';';
    for (size_t skipped = random_below(random, count); skipped > 0; skipped--)
        forms += strcspn(forms, ";") + 1;
    for (; *forms && *forms != ';'; forms++) {
        if (*forms == '$' && depth > 0 && random_below(random, 2))
            add_one_of(grammar, grammar->terms, depth - 1, random, text);
        else if (*forms == '$' || *forms == '@')
            add_one_of(grammar, grammar->leaves, 0, random, text);
        else
            buffer_add_char(text, *forms);
    }
}

void grammar_generate(const struct grammar *grammar, struct random *random, struct buffer *text)
{
    for (size_t left = 1 + random_below(random, grammar->most_constraints); left > 0; left--) {
        add_one_of(grammar, grammar->constraints, DEPTH, random, text);
        buffer_add_char(text, '\n');
    }
}
