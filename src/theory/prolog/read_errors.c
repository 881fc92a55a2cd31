/* What a tutor would say about a sentence that cannot be read. */
#include "base/memory.h"
#include "base/unicode.h"
#include "theory/prolog/read_operators.h"
#include "theory/prolog/read_term.h"

enum { SHOWN_BYTES = 40 };

static const struct {
    const char *names, *hint;
} mistaken_signs[] = {
    {"<= ≤", "Prolog writes \"at most\" as =<"},
    {"=> ≥", "Prolog writes \"at least\" as >="},
    {"<> /= =/= ≠ !", "Prolog writes \\= for \"does not unify\", and =\\= for unequal numbers"},
    {"& && and ∧", "Prolog writes \"and\" as a comma"},
    {"or ∨", "Prolog writes \"or\" as ;"},
    {"<- <-- ← if -:", "Prolog writes \"if\" as :-"},
    {"// #", "a comment starts with %"},
};

struct shown {
    char text[SHOWN_BYTES + 8];
};

static const char *text_of(const struct sentence_tokens *tokens, const struct lexeme *lexeme)
{
    return tokens->scanner.source->text + lexeme->start;
}

static struct shown show(const struct sentence_tokens *tokens, const struct lexeme *lexeme)
{
    struct shown shown = {"the end of the text"};
    const char *text = text_of(tokens, lexeme);
    size_t whole = lexeme->end - lexeme->start, line = strcspn(text, "\n");
    size_t length = unicode_prefix(text, whole < line ? whole : line, SHOWN_BYTES);
    if (whole)
        snprintf(shown.text, sizeof shown.text, "`%.*s%s`", (int)length, text,
                 length < whole ? "..." : "");
    return shown;
}

static bool has_line_end(const struct sentence_tokens *tokens, size_t start, size_t end)
{
    return memchr(tokens->scanner.source->text + start, '\n', end - start) != NULL;
}

static bool hint(const struct sentence_tokens *tokens, const char *text)
{
    return text && diagnose_hint(tokens->scanner.error, "%s", text);
}

static const char *hint_for_sign(const struct lexeme *lexeme)
{
    const char *name = lexeme->kind == LEXEME_NAME ? lexeme->term->symbol->name : NULL;
    if (lexeme_is_name(lexeme, "!") && !lexeme_is_name(lexeme + 1, "="))
        return "a cut is a goal, so a comma stands before it";
    for (size_t i = 0; name && i < COUNT_OF(mistaken_signs); i++)
        if (names_include(mistaken_signs[i].names, name, strlen(name)))
            return mistaken_signs[i].hint;
    return NULL;
}

/* A quote that was left open takes in the next lines, and the trouble shows only after them. */
bool blame_open_quote(const struct sentence_tokens *tokens, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const struct lexeme *lexeme = &tokens->lexemes.at[i];
        if (lexeme->kind != LEXEME_NUMBER && has_line_end(tokens, lexeme->start, lexeme->end)) {
            diagnose(tokens->scanner.error, tokens->scanner.source, lexeme->start,
                     "this quote is not closed on its line");
            return true;
        }
    }
    return false;
}

static bool blames_quote(const struct sentence_tokens *tokens, const struct lexeme *found)
{
    return blame_open_quote(tokens, (size_t)(found - tokens->lexemes.at));
}

/* Of a run of signs such as =-, the length of an operator at its start that leaves another. */
static size_t glued_operator(const struct sentence_tokens *tokens, const struct lexeme *lexeme)
{
    char first[SHOWN_BYTES];
    const char *name = lexeme->kind == LEXEME_NAME ? lexeme->term->symbol->name : "";
    for (size_t length = strlen(name); length-- > 1 && length < sizeof first;) {
        snprintf(first, sizeof first, "%.*s", (int)length, name);
        if (character_class(name[0]) == CHARACTER_SIGN && operator_exists(tokens->syntax, first) &&
            operator_find(tokens->syntax, name + length, FIXITY_PREFIX).priority)
            return length;
    }
    return 0;
}

static bool hint_at_glue(const struct sentence_tokens *tokens, const struct lexeme *lexeme)
{
    const char *name = lexeme->term->symbol->name;
    size_t length = glued_operator(tokens, lexeme);
    return diagnose_hint(tokens->scanner.error,
                         "signs that touch are read as one; put a space between %.*s and %s",
                         (int)length, name, name + length);
}

static const char *hint_for_operator(const struct sentence_tokens *tokens,
                                     const struct lexeme *found)
{
    const struct lexeme *before = found - 1;
    bool touches = before->end == found->start, is_call = lexeme_punctuation(tokens, found) == '(';
    bool is_sign = character_class(*text_of(tokens, found)) == CHARACTER_SIGN;
    if (is_call && before->kind == LEXEME_VARIABLE)
        return "a name with a capital letter is a variable; the name of a predicate starts with a "
               "small letter";
    if (lexeme_is_name(before, "not"))
        return "write \\+ Goal, or not(Goal) with no space before the bracket";
    if (is_call && (before->kind == LEXEME_NAME || before->kind == LEXEME_QUOTED))
        return "leave out the space before the bracket";
    if (lexeme_is_name(found, "."))
        return "a space or a new line must follow the dot that ends a clause";
    if (hint_for_sign(found))
        return hint_for_sign(found);
    if (before == tokens->lexemes.at && !lexeme_is_name(before, "!") && hint_for_sign(before))
        return hint_for_sign(before);
    if (touches && before->kind == LEXEME_QUOTED)
        return "an apostrophe inside quotes is doubled: 'don''t'";
    if (touches && before->kind == LEXEME_NUMBER && !is_sign)
        return "a product needs a *, and a name that starts with a digit needs quotes";
    return is_sign ? "it is no operator, unless a directive :- op(Priority, Type, Name) says so"
                   : "a comma may be missing; a name of several words needs quotes";
}

bool refuse_for_operator(const struct sentence_tokens *tokens, const struct lexeme *found,
                         const struct lexeme *open)
{
    const struct scanner *scanner = &tokens->scanner;
    const struct lexeme *before = found - 1;
    if (blames_quote(tokens, found))
        return false;
    if (has_line_end(tokens, before->end, found->start) && !hint_for_sign(found)) {
        diagnose(scanner->error, scanner->source, before->end,
                 "expected %s at the end of this line",
                 open ? "a comma or a closing bracket" : "a dot or a comma");
        return hint(tokens, open ? NULL : "a dot ends a clause, and a comma parts its goals");
    }
    bool is_capitalised = before->kind == LEXEME_VARIABLE && *text_of(tokens, found) == '(';
    if (is_capitalised)
        diagnose(scanner->error, scanner->source, before->start,
                 "%s is a variable, so it cannot have arguments", show(tokens, before).text);
    else
        diagnose(scanner->error, scanner->source, found->start,
                 "expected an operator, a comma or %s, but found %s",
                 open ? "a closing bracket" : "a dot", show(tokens, found).text);
    if (!hint_for_sign(found) && glued_operator(tokens, found))
        return hint_at_glue(tokens, found);
    if (glued_operator(tokens, before))
        return hint_at_glue(tokens, before);
    return hint(tokens, hint_for_operator(tokens, found));
}

bool refuse_for_operand(const struct sentence_tokens *tokens, const struct lexeme *found)
{
    if (blames_quote(tokens, found))
        return false;
    bool is_first = found == tokens->lexemes.at;
    bool is_at_end = found->kind == LEXEME_END && !is_first;
    diagnose(tokens->scanner.error, tokens->scanner.source,
             is_at_end ? found[-1].end : found->start, "expected a term, but found %s",
             show(tokens, found).text);
    char before = (char)(is_first ? 0 : lexeme_punctuation(tokens, found - 1));
    return hint(tokens, before == ',' ? "there may be a comma too many"
                        : before == '|' && *text_of(tokens, found) == '|'
                            ? "Prolog writes \"or\" as ;"
                            : NULL);
}

bool refuse_closer(const struct sentence_tokens *tokens, const struct lexeme *found,
                   const struct lexeme *open)
{
    const struct scanner *scanner = &tokens->scanner;
    char c = lexeme_punctuation(tokens, found);
    if (blames_quote(tokens, found))
        return false;
    if (!open)
        return diagnose(scanner->error, scanner->source, found->start, "this %s closes no bracket",
                        show(tokens, found).text);
    if (!c)
        return diagnose(scanner->error, scanner->source, open->start,
                        "this %s is not closed before the end of the clause",
                        show(tokens, open).text);
    char opener = *text_of(tokens, open);
    diagnose(scanner->error, scanner->source, found->start, "expected `%c`, but found %s",
             opener == '(' ? ')' : opener + ']' - '[', show(tokens, found).text);
    return hint(tokens, c == ',' || c == '|'
                            ? "one term follows the |, for the rest of the list: [A, B | Rest]"
                            : NULL);
}

bool refuse_clash(const struct sentence_tokens *tokens, const struct lexeme *outer,
                  const struct lexeme *inner)
{
    const struct lexeme *earlier = outer < inner ? outer : inner;
    const struct lexeme *later = outer < inner ? inner : outer;
    diagnose(tokens->scanner.error, tokens->scanner.source, later->start,
             "%s cannot follow %s without brackets", show(tokens, later).text,
             show(tokens, earlier).text);
    if (lexeme_is_name(later, "=>"))
        return hint(tokens, hint_for_sign(later));
    if (lexeme_is_name(later, ":-") || lexeme_is_name(later, "-->"))
        return hint(tokens, "the clause before this one may lack its dot");
    return hint(tokens, lexeme_is_name(later, "\\+") || later[-1].kind == LEXEME_NAME
                            ? NULL
                            : "two comparisons are two goals: A < B, B < C");
}
