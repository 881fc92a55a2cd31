/* A student's text without its comments, Markdown and LaTeX. No byte moves by more than one. */
#include <ctype.h>
#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "teach/marking/prose.h"
#include "teach/marking/written.h"

enum { MOST_ARGUMENTS_TRIED = 6, LONGEST_WRAPPED = 2000, LONGEST_RECASED = 32 };

size_t name_length(const char *text)
{
    size_t at = 0;
    for (;;) {
        int c;
        size_t length = text[at] & 0x80 ? unicode_next(text + at, strnlen(text + at, 4), &c) : 1;
        char pair[8] = "x";
        memcpy(pair + 1, text + at, length);
        bool goes_on = length == 1 ? is_ascii_name(text[at]) || (at && text[at] == '\'')
                                   : name_is_one_token(pair + !at, length + !!at) ||
                                         (at && (c == 0x2019 || c == 0x2032));
        if (!goes_on)
            return at;
        at += length;
    }
}

const struct term *own_variable(const struct task *task, const char *name, size_t length)
{
    const struct symbol *symbol = symbol_find(task->terms, SYMBOL_VARIABLE, name, length, 0);
    return symbol && problem_uses(&task->problem, symbol, NULL)
               ? term_make(task->terms, symbol, NULL)
               : NULL;
}

bool is_own_name(const struct task *task, const char *name, size_t length)
{
    for (size_t arity = 0; arity <= MOST_ARGUMENTS_TRIED; arity++) {
        const struct symbol *symbol = symbol_find(task->terms, SYMBOL_PLAIN, name, length, arity);
        if (symbol && problem_uses(&task->problem, symbol, NULL))
            return true;
    }
    return own_variable(task, name, length) != NULL;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* \text{f}(x) becomes f(x). Returns how many bytes are to be blank. */
static size_t unwrap(char *text)
{
    static const char *const commands[] = {"\\boxed{", "\\textbf{", "\\emph{",     "\\textsc{",
                                           "\\fbox{",  "\\tag{",    "\\underline{"};
    size_t start = spelling_font_command(text);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        start = starts_with(text, commands[i]) ? strlen(commands[i]) : start;
    for (size_t at = start, depth = 1; start && text[at] && at < LONGEST_WRAPPED; at++) {
        depth += (size_t)(text[at] == '{') - (text[at] == '}');
        if (!depth) {
            memmove(text + start + 1, text + start, at - start);
            return start + 1;
        }
    }
    return 0;
}

static size_t latex_markup(char *text)
{
    if (text[1] == '{' || text[1] == '}')
        return 1;
    if (text[1] == '\\' && text[2] != '=') {
        text[1] = '\n';
        return 1;
    }
    size_t environment = strcspn(text, "} \n");
    if ((starts_with(text, "\\begin{") || starts_with(text, "\\end{")) && text[environment] == '}')
        return environment + 1;
    const struct spelling *sign = spelling_of_punctuation(text);
    return sign && sign->kind == TOKEN_BLANK ? strlen(sign->text) : unwrap(text);
}

/* The lexer knows what is a comment, and which characters are spaces. */
static size_t comment_length(const struct prose *prose, size_t at)
{
    const char *text = prose->source->text + at;
    const char *close = starts_with(text, "/*") ? strstr(text + 2, "*/") : NULL;
    if (text[0] == '%' || (text[0] == '#' && !(at && is_ascii_name(text[-1]))))
        return strcspn(text, "\n");
    return close ? (size_t)(close + 2 - text) : starts_with(text, "/*") ? SIZE_MAX : 0;
}

static size_t markup_length(char *text, bool is_latex, bool has_strings)
{
    static const char *const marks[] = {"$",      "`",      "**",     "\t",
                                        "\u00A0", "\u2009", "\u200B", "\u202F"};
    static const char *const quotes[] = {"\"", "“", "”"};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (text[0] == marks[i][0] && starts_with(text, marks[i]))
            return strlen(marks[i]);
    for (size_t i = 0; !has_strings && i < COUNT_OF(quotes); i++)
        if (text[0] == quotes[i][0] && starts_with(text, quotes[i]))
            return strlen(quotes[i]);
    if (text[0] == '\\')
        return latex_markup(text);
    return is_latex && (text[0] == '&' || (text[0] == '~' && text[1] != '>'));
}

static size_t quoted_length(const char *text, bool after_name)
{
    if ((text[0] != '"' && text[0] != '\'') || after_name)
        return 0;
    size_t inside = strcspn(text + 1, text[0] == '"' ? "\"\n" : "'\n");
    return text[1 + inside] == text[0] && !is_ascii_name(text[2 + inside]) ? inside + 2 : 0;
}

/* In {X => a} the arrow binds, and leads to no next step. */
static void thin_arrow(const struct task *task, char *text, size_t at)
{
    if (!starts_with(text + at, "=>") && !starts_with(text + at, "⇒"))
        return;
    size_t end = at, start;
    while (end && text[end - 1] == ' ')
        end--;
    for (start = end; start && (is_ascii_name(text[start - 1]) || text[start - 1] == '\'');)
        start--;
    size_t before = start;
    while (before && text[before - 1] == ' ')
        before--;
    if (start < end && (!before || strchr("{[,\n", text[before - 1])) &&
        own_variable(task, text + start, end - start))
        memcpy(text + at, text[at] == '=' ? "->" : "→", text[at] == '=' ? 2 : 3);
}

/* The length of the σ or \sigma at the start of the text, or 0. */
static size_t greek_length(const struct task *task, const char *text)
{
    struct phrase phrase =
        text[0] & 0x80 || text[0] == '\\' ? phrase_at(task->table, text) : (struct phrase){0};
    return phrase.kind == PIECE_NAME && !is_own_name(task, text, phrase.length) ? phrase.length : 0;
}

/* In Xσ = a and σX = a, the value of X is meant. */
static bool drop_applied_name(const struct task *task, char *text)
{
    size_t length = name_length(text), stem = 0, before = text[0] & 0x80 ? strlen("σ") : 0;
    char letter[sizeof "σ"] = {0};
    if (before && before < length && greek_length(task, memcpy(letter, text, before)) &&
        own_variable(task, text + before, length - before) && !is_own_name(task, text, length)) {
        memset(text, ' ', before);
        return true;
    }
    while (is_ascii_name(text[stem]))
        stem++;
    size_t after = stem ? greek_length(task, text + stem) : 0;
    if (!after || !own_variable(task, text, stem) ||
        (length > stem && is_own_name(task, text, length)))
        return false;
    memset(text + stem, ' ', after);
    return true;
}

/* Prolog's `; false.` after the last answer says only that there are no more. */
static bool drop_end_of_answers(const struct task *task, char *text, size_t at, size_t length)
{
    static const char *const endings[] = {"false", "no", NULL};
    const struct source rest = {.text = text, .length = length};
    if (text[at] != ';' || !task->problem.is_program ||
        !written_is_one_of(&rest, at + 1, length, endings) || !memchr(text, '=', at))
        return false;
    memset(text + at, ' ', length - at);
    return true;
}

void prose_strip_markup(struct prose *prose)
{
    const struct source *source = prose->source;
    prose->plain = *source;
    char *text = prose->plain.text = copy_text(source->text, source->length);
    bool is_latex = strchr(text, '\\') || strchr(text, '$');
    bool has_strings =
        prose->task->table->has_defined_symbols || strchr(prose->task->source.text, '"');
    for (size_t at = 0; at < source->length;) {
        thin_arrow(prose->task, text, at);
        if (!at || strchr(" \n,;{([=$", text[at - 1]))
            prose->is_reworded |= drop_applied_name(prose->task, text + at);
        prose->is_reworded |= drop_end_of_answers(prose->task, text, at, source->length);
        size_t blank = comment_length(prose, at);
        if (blank == SIZE_MAX)
            return;
        blank = blank ? blank : markup_length(text + at, is_latex, has_strings);
        size_t quoted = blank ? 0 : quoted_length(text + at, at && is_ascii_name(text[at - 1]));
        for (size_t i = 0; i < blank; i++)
            text[at + i] = text[at + i] == '\n' ? '\n' : ' ';
        at += blank ? blank : quoted ? quoted : 1;
    }
}

static const struct term *variable_in_other_case(const struct task *task, const char *name,
                                                 size_t length)
{
    char other[LONGEST_RECASED];
    if (length > sizeof other || name[length] == '(' || !isalpha((unsigned char)name[0]) ||
        is_own_name(task, name, length))
        return NULL;
    memcpy(other, name, length);
    other[0] ^= 'a' ^ 'A';
    return own_variable(task, other, length);
}

/* A text that has both x and X may mean two things by them. */
bool prose_recase(struct prose *prose)
{
    struct term_map written = {0};
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < prose->pieces.count; i++) {
            const struct piece *piece = &prose->pieces.at[i];
            for (size_t at = piece->start; piece->kind >= PIECE_TERM && at < piece->end;) {
                char *name = prose->plain.text + at;
                size_t length = name_length(name);
                bool is_bare = length && !(at && (name[-1] == '\\' || name[-1] == '\''));
                const struct term *variable =
                    is_bare
                        ? (pass ? variable_in_other_case : own_variable)(prose->task, name, length)
                        : NULL;
                if (variable && !pass)
                    term_map_add(&written, variable);
                if (variable && pass && !term_map_find(&written, variable)) {
                    name[0] = variable->symbol->name[0];
                    prose->recased = prose->recased ? prose->recased : variable;
                }
                at += length ? length : 1;
            }
        }
    term_map_free(&written);
    return prose->recased != NULL;
}

bool prose_blame(const struct prose *prose, struct diagnostic *error)
{
    struct diagnostic was = *error;
    if (!was.file[0])
        return false;
    diagnose(error, prose->source, was.offset, "%s", was.message);
    return was.hint[0] && diagnose_hint(error, "%s", was.hint);
}
