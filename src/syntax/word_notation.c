/* Word notation: "abX^R". A capital with its digits and primes is a list variable, u to z are
 * element variables, and every other letter or digit is a constant. In a rule, a Greek letter
 * stands for any number of letters. */
#include <string.h>
#include <utf8proc.h>

#include "base/unicode.h"
#include "syntax/build.h"

static size_t reversal_length(const char *text)
{
    const char *const spellings[] = {"^R", "^{R}", "ᴿ"};
    for (size_t i = 0; i < 3; i++)
        if (strncmp(text, spellings[i], strlen(spellings[i])) == 0)
            return strlen(spellings[i]);
    return 0;
}

/* Reads one letter or variable and moves `at` past it. */
static const struct term *build_letter(struct parser *parser, const struct token *word, size_t *at)
{
    const char *text = word->text + *at;
    size_t offset = word->start + 1 + *at;
    int c;
    size_t length = unicode_next(text, word->length - *at, &c);
    bool capital = name_is_capitalised(text, length);
    if (capital || c == '_')
        length += strspn(text + length, "0123456789'");
    *at += length;
    if (parser->naming.pattern && c >= 0x3B1 && c <= 0x3C9) {
        const struct term *letters = build_variable(parser, text, length, offset);
        return build_builtin(parser, SYMBOL_SPREAD, 1, &letters, offset);
    }
    if (capital || c == '_' || (c >= 'u' && c <= 'z'))
        return build_variable(parser, text, length, offset);
    if (name_is_one_token(text, length))
        return build_constant(parser,
                              &(struct token){.start = offset, .text = text, .length = length});
    parser_fail(parser, offset, "`%.*s` is no letter of a word", (int)length, text);
    return NULL;
}

const struct term *build_word(struct parser *parser, const struct token *token)
{
    term_vector *letters = &parser->arguments;
    letters->count = 0;
    for (size_t at = strspn(token->text, " "); at < token->length;) {
        const struct term *letter = build_letter(parser, token, &at);
        if (!letter)
            return NULL;
        size_t reversal = reversal_length(token->text + at);
        if (reversal)
            letter = build_builtin(parser, SYMBOL_REVERSED, 1, &letter, token->start + 1 + at);
        vector_push(letters, letter);
        at += reversal + strspn(token->text + at + reversal, " ");
    }
    return build_builtin(parser, SYMBOL_WORD, letters->count, letters->at, token->start);
}
