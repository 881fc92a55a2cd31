/* A student's text without its comments, Markdown and LaTeX. No byte moves by more than one. */
#include <ctype.h>
#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "teach/marking/prose.h"
#include "teach/marking/written.h"

enum { MOST_ARGUMENTS_TRIED = 6, LONGEST_WRAPPED = 2000, LONGEST_RECASED = 32, SHORTEST_WORD = 3 };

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

static const struct symbol *own_symbol(const struct task *task, const char *name, size_t length)
{
    for (size_t arity = 0; arity <= MOST_ARGUMENTS_TRIED; arity++) {
        const struct symbol *symbol = symbol_find(task->terms, SYMBOL_PLAIN, name, length, arity);
        if (symbol && problem_uses(&task->problem, symbol, NULL))
            return symbol;
    }
    return NULL;
}

const struct symbol *own_constant(const struct task *task, const char *name, size_t length)
{
    const struct symbol *symbol = own_symbol(task, name, length);
    return symbol && !symbol->arity ? symbol : NULL;
}

bool is_own_name(const struct task *task, const char *name, size_t length)
{
    return own_symbol(task, name, length) || own_variable(task, name, length);
}

bool reads_pairs(const struct task *task)
{
    return !task->problem.is_program && !own_symbol(task, "()", strlen("()"));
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

/* Does an item start with a variable that ends here? */
static bool follows_variable(const struct task *task, const char *text, size_t at)
{
    size_t end = at, start;
    while (end && text[end - 1] == ' ')
        end--;
    for (start = end; start && (is_ascii_name(text[start - 1]) || text[start - 1] == '\'');)
        start--;
    size_t before = start;
    while (before && text[before - 1] == ' ')
        before--;
    return start < end && (!before || strchr("{[,;\n", text[before - 1])) &&
           own_variable(task, text + start, end - start);
}

/* X\a, where \a is no command. */
static bool is_backward_slash(const struct task *task, const char *text, size_t at)
{
    if (at && starts_with(text + at - 1, " \\ "))
        return task->problem.naming.syntax->application == APPLICATION_CALL &&
               follows_variable(task, text, at) && is_ascii_name(text[at + 2]);
    return text[at] == '\\' && at && (is_ascii_name(text[at - 1]) || text[at - 1] == ')') &&
           is_own_name(task, text + at + 1, name_length(text + at + 1)) &&
           !syntax_spelling(task->problem.naming.syntax, text + at);
}

/* <X/a, Y/b> becomes (X/a, Y/b). */
static void replace_angle_brackets(char *text, size_t at)
{
    if (text[at] != '<' || !name_length(text + at + 1) || (at && !strchr(" \n", text[at - 1])))
        return;
    size_t end = at + strcspn(text + at + 1, "<\n");
    while (strchr(" .", text[end]))
        end--;
    if (text[end] == '>' && !strchr("-=~", text[end - 1])) {
        text[at] = '(';
        text[end] = ')';
    }
}

/* Signs that a problem may not have become ones of the same length that the parser reads. In
 * {X => a} the arrow binds, and leads to no next step. */
static void replace_sign(const struct task *task, char *text, size_t at)
{
    static const struct {
        const char *written, *read;
        bool only_binds;
    } signs[] = {
        {"=>", "->", true}, {"⇒", "→", true},        {"-->", " ->", true},   {"::", ":=", true},
        {"==", "= ", true}, {" == ", " =  "},        {"≡", " = "},           {"⟨", "  ("},
        {"⟩", ")  "},       {"\\langle", "      ("}, {"\\rangle", ")      "}};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        size_t length = text[at] == signs[i].written[0] ? strlen(signs[i].written) : 0;
        if (length && starts_with(text + at, signs[i].written) &&
            (!signs[i].only_binds ||
             (!strchr("=>", text[at + length]) && follows_variable(task, text, at))))
            memcpy(text + at, signs[i].read, length);
    }
    if (is_backward_slash(task, text, at))
        text[at] = '/';
}

/* A copy from Prolog's top level has the prompt, and may have `?` before the closing `yes`. */
static size_t prompt_length(const struct task *task, const char *text, size_t at)
{
    if (text[at] != '?')
        return 0;
    if (text[at + 1] == '-' && at == strspn(text, " \n") && !task->problem.is_program)
        return strlen("?-");
    return at && text[at - 1] == ' ' &&
           starts_with(text + at + 1 + strspn(text + at + 1, " \n"), "yes") &&
           memchr(text + at, '\n', 1 + strspn(text + at + 1, " \n"));
}

/* `Int` for `int`. But where capitals make variables, to write one is the mistake. */
static void respell_word(struct prose *prose, char *name, size_t length)
{
    const struct task *task = prose->task;
    char other[LONGEST_RECASED];
    if (length < SHORTEST_WORD || length > sizeof other || !isalpha((unsigned char)name[0]))
        return;
    memcpy(other, name, length);
    other[0] ^= 'a' ^ 'A';
    const struct symbol *symbol = own_symbol(task, other, length);
    if (!symbol || is_own_name(task, name, length) || phrase_at(task->table, name).length ||
        (isupper((unsigned char)name[0]) &&
         variable_rule_has(&task->problem.naming.syntax->variables, name, length)))
        return;
    name[0] = other[0];
    prose->respelled = symbol;
}

/* α for 'a, and the reverse, in a text that has none of the problem's variables. */
static void respell_type_variables(struct prose *prose)
{
    static const char *const names[][2] = {{"'a", "α"}, {"'b", "β"}, {"'c", "γ"}, {"'d", "δ"}};
    const term_vector *variables = &prose->task->problem.variables;
    char *text = prose->plain.text;
    if (!syntax_has_type_variables(prose->task->problem.naming.syntax) ||
        variables->count > COUNT_OF(names))
        return;
    for (size_t i = 0; i < variables->count; i++)
        if (strstr(text, variables->at[i]->symbol->name))
            return;
    for (size_t i = 0; i < 2 * COUNT_OF(names); i++) {
        const char *own = names[i / 2][i % 2], *written = names[i / 2][!(i % 2)];
        const struct term *variable = own_variable(prose->task, own, 2);
        for (char *at = text; variable && (at = strstr(at, written)) != NULL; at += 2)
            if (!is_ascii_name(at[2]) && !(at > text && is_ascii_name(at[-1]))) {
                memcpy(at, own, 2);
                prose->respelled = variable->symbol;
            }
    }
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

/* Prolog's `; false.` after the last answer says only that there are no more. Outside a program
 * the layout must show that it is Prolog's, for `X = f(X); false` is a reason and a failure. */
static bool drop_end_of_answers(const struct task *task, char *text, size_t at, size_t length)
{
    static const char *const endings[] = {"false", "no", NULL};
    const struct source rest = {.text = text, .length = length};
    if (text[at] != ';' ||
        !(task->problem.is_program || (at && starts_with(text + at - 1, " ;\n"))) ||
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
        replace_angle_brackets(text, at);
        replace_sign(prose->task, text, at);
        if (!at || !(is_ascii_name(text[at - 1]) || strchr("\\'?", text[at - 1])))
            respell_word(prose, text + at, is_ascii_name(text[at]) ? name_length(text + at) : 0);
        if (!at || strchr(" \n,;{([=$", text[at - 1]))
            prose->is_reworded |= drop_applied_name(prose->task, text + at);
        prose->is_reworded |= drop_end_of_answers(prose->task, text, at, source->length);
        size_t blank = comment_length(prose, at);
        if (blank == SIZE_MAX)
            return;
        blank = blank ? blank : prompt_length(prose->task, text, at);
        blank = blank ? blank : markup_length(text + at, is_latex, has_strings);
        size_t quoted = blank ? 0 : quoted_length(text + at, at && is_ascii_name(text[at - 1]));
        for (size_t i = 0; i < blank; i++)
            text[at + i] = text[at + i] == '\n' ? '\n' : ' ';
        at += blank ? blank : quoted ? quoted : 1;
    }
    respell_type_variables(prose);
    prose->is_reworded |= prose->respelled != NULL;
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
