/* Words without quotes, as the paper prints them: abX ≈? Xba. Such a word looks like a name, so
 * one name that can hardly be anything else decides for the whole text. */
#include "base/unicode.h"
#include "syntax/build.h"
#include "theory/words/notation.h"

enum { LARGEST_DOUBTED_BYTES = 20000 };

/* What a name may be as a word. Bits, which add up over a text. */
enum evidence { NO_WORD = 0, LETTERS = 1, SEVERAL_VARIABLES = 2, LETTERS_AND_VARIABLE = 4 };

/* The functions whose argument is a word. */
static const char of_words[] = "rev length palindrome periodic";

static bool is_late_capital(char c)
{
    return c >= 'U' && c <= 'Z';
}

static size_t reversal_length(const char *text)
{
    return strncmp(text, "^R", 2) == 0 ? 2 : strncmp(text, "^{R}", 4) == 0 ? 4 : 0;
}

/* abX, Xba and ax are words; myList, Xs and Yes need not be. */
static unsigned evidence_of(const char *name, size_t length)
{
    size_t capitals = 0, elements = 0, letters = 0;
    bool starts_with_letters = name[0] >= 'a' && name[0] <= 'z';
    const char *reversal = length > 3 ? memchr(name, "ᴿ"[0], length) : NULL;
    if (reversal && strncmp(reversal, "ᴿ", 3) == 0)
        return LETTERS_AND_VARIABLE;
    size_t first_capital = 0;
    while (first_capital < length && (name[first_capital] < 'A' || name[first_capital] > 'Z'))
        first_capital++;
    for (size_t at = 0; at < length; at++) {
        char c = name[at];
        bool leads = at < first_capital && first_capital < length;
        if (is_late_capital(c) || (starts_with_letters && c >= 'A' && c <= 'Z'))
            capitals++;
        else if (c >= 'u' && c <= 'z')
            elements++;
        else if (c >= 'a' && c <= (leads ? 'z' : 'e'))
            letters++;
        else if (!strchr("0123456789'", c))
            return NO_WORD;
    }
    if (capitals)
        return letters || elements ? LETTERS_AND_VARIABLE
               : capitals > 1      ? SEVERAL_VARIABLES
                                   : NO_WORD;
    return letters + elements < 2 ? NO_WORD : elements ? LETTERS | SEVERAL_VARIABLES : LETTERS;
}

static const char *find_sign(const char *text)
{
    const char *sign = strstr(text, "≈");
    return sign ? sign : strstr(text, "\\approx");
}

/* Is the first brace that of a system, as in {abX ≈? Xba}? No set holds an equation. */
static bool has_braced_sign(const char *text)
{
    const char *sign = find_sign(text);
    size_t depth = 0;
    for (const char *at = text; sign && at < sign; at++)
        depth = *at == '{' ? depth + 1 : depth - (*at == '}' && depth > 0);
    return depth > 0;
}

static bool may_be_word(const struct token *token)
{
    return token->kind == TOKEN_NAME &&
           (token->length == 1 || evidence_of(token->text, token->length) != NO_WORD);
}

static unsigned all_evidence(const struct syntax *syntax, const struct source *source)
{
    struct lexer lexer = lexer_open(syntax, source, 0, source->length, NULL);
    struct token token, before = {0};
    unsigned all = NO_WORD;
    size_t depth = 0; /* of brackets that hold no words */
    bool is_braced = has_braced_sign(source->text);
    for (lexer_next(&lexer, &token); token.kind > TOKEN_ERROR && all < LETTERS_AND_VARIABLE;
         before = token, lexer_next(&lexer, &token)) {
        bool holds_word = token.kind == TOKEN_OPEN && !depth && before.kind == TOKEN_NAME &&
                          names_include(of_words, before.text, before.length);
        holds_word |= token.kind == TOKEN_OPEN_SET && is_braced;
        is_braced &= token.kind != TOKEN_OPEN_SET;
        if (token_is_bracket(token.kind) && !holds_word)
            depth = token_opens(token.kind) ? depth + 1 : depth - (depth > 0);
        if (token.kind != TOKEN_NAME || depth || source->text[token.end] == '(')
            continue;
        all |= reversal_length(source->text + token.end) ? LETTERS_AND_VARIABLE
                                                         : evidence_of(token.text, token.length);
        bool is_spaced = !token.starts_line && may_be_word(&before) && may_be_word(&token);
        all |= is_spaced ? LETTERS | SEVERAL_VARIABLES : NO_WORD;
    }
    lexer_close(&lexer);
    return all;
}

/* The paper's letters for numbers: i, j, k, m and n, perhaps with an index. */
static bool is_number_name(const struct token *token)
{
    return token->kind == TOKEN_NAME && strchr("ijkmn", token->text[0]) &&
           name_letter(token->text, token->length);
}

bool bare_words_have_numbers(const struct syntax *syntax, const struct source *source)
{
    bool has_sign = find_sign(source->text) != NULL;
    if (!has_sign || source->length > LARGEST_DOUBTED_BYTES)
        return false;
    struct lexer lexer = lexer_open(syntax, source, 0, source->length, NULL);
    struct token token;
    bool counts = false, has_name = false, is_foreign = false;
    for (lexer_next(&lexer, &token); token.kind > TOKEN_ERROR; lexer_next(&lexer, &token)) {
        bool is_call = token.kind == TOKEN_NAME && source->text[token.end] == '(';
        counts |= is_call ? names_include("s length", token.text, token.length)
                          : token.kind == TOKEN_NAME && name_is_numeral(token.text, token.length);
        is_foreign |=
            is_call && !names_include("s length rev rcons cons", token.text, token.length);
        has_name |= !is_call && is_number_name(&token);
    }
    lexer_close(&lexer);
    return counts && has_name && !is_foreign;
}

bool bare_words_are_meant(const struct syntax *syntax, const struct source *source, bool is_own,
                          note_vector *doubts)
{
    bool has_sign = find_sign(source->text) != NULL;
    if (!is_own && !has_sign && source->length > LARGEST_DOUBTED_BYTES)
        return false;
    unsigned evidence = all_evidence(syntax, source);
    if (!is_own && !has_sign && evidence & LETTERS_AND_VARIABLE && !strstr(source->text, "?-"))
        notes_add(doubts, "Each name is read as one variable or constant. If the sides are words, "
                          "with a letter for each element, use --calculus words or write ≈?.");
    return bare_words_have_numbers(syntax, source) ||
           (is_own && evidence & (LETTERS | LETTERS_AND_VARIABLE)) ||
           (has_sign && evidence & (SEVERAL_VARIABLES | LETTERS_AND_VARIABLE));
}

/* The letters and variables from here on, with single spaces between them. */
static size_t word_length(const char *text, size_t available)
{
    size_t length = 0;
    for (size_t at = 0; at < available;) {
        int c;
        size_t used = reversal_length(text + at);
        used = used ? used : unicode_next(text + at, available - at, &c);
        bool belongs = reversal_length(text + at) || is_ascii_name(text[at]) || text[at] == '\'' ||
                       name_is_one_token(text + at, used) || strncmp(text + at, "\xE2\x82", 2) == 0;
        if (!belongs && (text[at] != ' ' || strncmp(text + at, " and ", 5) == 0))
            break;
        at += used;
        length = belongs ? at : length;
    }
    return length;
}

/* Xs, Tail, X1, _1 and 12 are what they are in any problem. */
static bool stays_name(const struct token *name)
{
    const char *text = name->text;
    bool is_variable = name_is_capitalised(text, name->length) &&
                       (name_letter(text, name->length) ||
                        (is_late_capital(text[0]) ? text[1] == 's' : name->length > 3));
    return is_variable || text[0] == '_' || text[0] == '?' || token_is_word(name, "nil") ||
           name_is_numeral(text, name->length);
}

bool bare_word_read(struct parser *parser, const struct term **term)
{
    const struct bracket *around = parser->brackets.count ? &vector_last(&parser->brackets) : NULL;
    struct token word = parser->token;
    const char *text = parser->lexer.source->text + word.start;
    size_t length = word_length(text, parser->lexer.end - word.start);
    bool is_whole = length <= word.end - word.start;
    if (is_whole && is_number_name(&word) && text[length] != '(' &&
        (!around || names_include("s", around->name ? around->name : "",
                                  around->name ? around->name_length : 0)) &&
        bare_words_have_numbers(parser->syntax, parser->lexer.source)) {
        *term = build_variable(parser, word.text, word.length, word.start);
        vector_push(&parser->found.atoms, *term);
        parser_advance(parser);
        return true;
    }
    if (word.kind != TOKEN_NAME || !length || text[length] == '(' ||
        (is_whole && stays_name(&word)) ||
        (around && (around->kind != BRACKET_CALL ||
                    !names_include(of_words, around->name, around->name_length))))
        return false;
    word.text = text;
    word.length = is_whole && names_include("ε λ", text, length) ? 0 : length;
    notes_add(&parser->found.notes,
              "Names are read as words, with a letter for each element: abX is \"abX\".");
    *term = word_read(parser, &word, word.start);
    parser->token.end = parser->lexer.at = word.start + length;
    if (*term)
        parser_advance(parser);
    return true;
}
