/* Reads declarations of signs, and styles. A block starts in column 1 and has indented lines. A
 * line is words; one in double quotes may hold spaces, and a backslash is itself. */
#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "syntax/syntax.h"

enum { MOST_SIGNS = 1000, MOST_SPELLINGS = 32, LONGEST_WORD = 300 };

struct reader {
    struct syntax *syntax;
    const struct source *source;
    struct diagnostic *error;
    size_t at, end;
    size_t word_start; /* of the word that was read last */
    bool was_quoted;
};

/* By enum sign_role. */
static const char *const roles[] = {"infix",     "prefix", "brackets", "function", "constraint",
                                    "predicate", "refuse", "foreign",  NULL};

static int choice_of(const char *word, const char *const *choices)
{
    for (int i = 0; choices[i]; i++)
        if (strcmp(choices[i], word) == 0)
            return i;
    return -1;
}

bool syntax_is_declaration(const char *keyword)
{
    return choice_of(keyword, roles) >= 0;
}

static bool fail(struct reader *reader, const char *message, const char *hint)
{
    diagnose(reader->error, reader->source, reader->word_start, "%s", message);
    return hint && diagnose_hint(reader->error, "%s", hint);
}

static size_t space_length(const char *text)
{
    return strncmp(text, "\u00A0", 2) == 0 ? 2 : *text == ' ' || *text == '\t';
}

static bool line_is_over(struct reader *reader)
{
    const char *text = reader->source->text;
    while (space_length(text + reader->at))
        reader->at += space_length(text + reader->at);
    return reader->at >= reader->end || strchr("\n#%", text[reader->at]);
}

static size_t quote_length(const char *text)
{
    return strncmp(text, "“", 3) == 0 || strncmp(text, "”", 3) == 0 ? 3 : *text == '"';
}

/* "" at the end of the line. It lasts as long as the syntax. */
static const char *next_word(struct reader *reader)
{
    bool is_over = line_is_over(reader);
    const char *text = reader->source->text + reader->at;
    size_t quote = is_over ? 0 : quote_length(text), length = 0;
    reader->word_start = reader->at;
    reader->was_quoted = quote;
    text += quote;
    while (!is_over && text[length] && text[length] != '\n' &&
           !(quote ? quote_length : space_length)(text + length))
        length++;
    reader->at += quote + length + (quote ? quote_length(text + length) : 0);
    struct buffer word = {0};
    unicode_add_harmless(&word, text, unicode_prefix(text, length, LONGEST_WORD));
    const char *kept = arena_string(&reader->syntax->memory, buffer_string(&word));
    buffer_free(&word);
    return kept;
}

/* The rest of the line, with one space between its words. */
static const char *rest_of_line(struct reader *reader, const char *before)
{
    struct buffer words = {0};
    size_t start = reader->at + !line_is_over(reader);
    buffer_add(&words, before ? before : "");
    while (!line_is_over(reader))
        buffer_format(&words, "%s%s", words.length ? " " : "", next_word(reader));
    reader->word_start = start;
    const char *kept = arena_string(&reader->syntax->memory, buffer_string(&words));
    buffer_free(&words);
    return kept;
}

static int read_choice(struct reader *reader, const char *what, const char *const *choices)
{
    const char *word = next_word(reader);
    int choice = choice_of(word, choices);
    if (choice >= 0)
        return choice;
    struct buffer all = {0};
    for (size_t i = 0; choices[i]; i++)
        buffer_format(&all, "%s%s", i ? ", " : "", choices[i]);
    diagnose(reader->error, reader->source, reader->word_start, "expected %s", what);
    diagnose_hint(reader->error, "the choices are: %s", all.bytes);
    buffer_free(&all);
    return -1;
}

static bool end_line(struct reader *reader)
{
    return !next_word(reader)[0] || fail(reader, "the line should end before this", NULL);
}

static void skip_line(struct reader *reader)
{
    reader->at += strcspn(reader->source->text + reader->at, "\n");
    reader->at += reader->at < reader->source->length;
}

/* Goes to the next line with words, and tells whether that is indented. */
static bool next_line(struct reader *reader)
{
    size_t start;
    do {
        skip_line(reader);
        start = reader->at;
    } while (start < reader->end && line_is_over(reader));
    bool is_indented = reader->at > start;
    return is_indented && start < reader->end;
}

static bool read_number(const char *word, size_t most, size_t *number)
{
    size_t digits = strspn(word, "0123456789");
    *number = digits && digits < 6 && !word[digits] ? strtoul(word, NULL, 10) : SIZE_MAX;
    return *number <= most;
}

/* name "/" arity */
static bool split_arity(struct reader *reader, const char *word, const char **name, size_t *arity)
{
    const char *slash = strrchr(word, '/');
    if (!slash || slash == word || !read_number(slash + 1, 1000, arity))
        return false;
    *name = arena_text(&reader->syntax->memory, word, (size_t)(slash - word));
    return true;
}

/* A sign is one name, or starts with no character that could start a name or separate two. */
static bool check_spelling(struct reader *reader, const struct sign *sign, const char *text)
{
    size_t word = 0;
    while (is_ascii_name(text[word]))
        word++;
    bool is_name = word && !text[word] && text[0] >= 'a';
    if (sign->role == SIGN_BRACKETS && word && text[word])
        text += word;
    bool is_bracket = sign->role == SIGN_BRACKETS && text[0] && strchr("()", text[0]) && !text[1];
    bool is_sign = text[0] && !is_ascii_name(text[0]) && !strchr("(),'\"%# ", text[0]);
    return sign->role > SIGN_BRACKETS || (is_name && sign->role != SIGN_BRACKETS) || is_bracket ||
           is_sign ||
           fail(reader, text[0] ? "this cannot be a sign" : "expected a sign",
                "a sign is made of symbols, as <> is; an operator may also be a lower-case name");
}

static bool read_operator(struct reader *reader, struct sign *sign)
{
    static const char *const groupings[] = {"none", "left", "right", "flat", "chain", NULL};
    size_t priority;
    if (!read_number(next_word(reader), PRIORITY_IS - 1, &priority) ||
        priority <= PRIORITY_APPLICATION)
        return fail(reader, "expected a priority from 101 to 799",
                    "a lower one binds more tightly: * has 400, + 500, -> 600, and = 700");
    sign->priority = (unsigned)priority;
    sign->arity = sign->role == SIGN_INFIX ? 2 : 1;
    if (sign->role == SIGN_PREFIX || line_is_over(reader) ||
        quote_length(reader->source->text + reader->at))
        return true;
    int grouping = read_choice(reader, "how the sign groups", groupings);
    sign->grouping = grouping < 0 ? GROUPS_NEVER : (enum grouping)grouping;
    return grouping >= 0;
}

/* head = ("infix" | "prefix") sign priority [grouping] | "brackets" sign sign
 *      | ("function" | "constraint" | "predicate") name "/" arity | ("refuse" | "foreign") sign */
static bool read_head(struct reader *reader, struct sign *sign, name_vector *spellings)
{
    const char *text = next_word(reader);
    bool is_name = sign->role >= SIGN_FUNCTION && sign->role <= SIGN_PREDICATE;
    if (is_name && !split_arity(reader, text, &text, &sign->arity))
        return fail(reader, "expected a name with its arity, as in f/2", NULL);
    if (!text[0] || !check_spelling(reader, sign, text))
        return text[0] ? false : fail(reader, "expected a sign", NULL);
    sign->name = sign->text[NOTATION_ASCII] = sign->text[NOTATION_UNICODE] = text;
    vector_push(spellings, text);
    if (sign->role == SIGN_BRACKETS) {
        sign->closer = next_word(reader);
        vector_push(spellings, sign->closer);
        return check_spelling(reader, sign, sign->closer);
    }
    return sign->role > SIGN_PREFIX || read_operator(reader, sign);
}

static bool read_spellings(struct reader *reader, const struct sign *sign, name_vector *spellings)
{
    do {
        const char *text = next_word(reader);
        if (!text[0] || !check_spelling(reader, sign, text))
            return text[0] ? false : fail(reader, "expected a sign", NULL);
        if (spellings->count == MOST_SPELLINGS)
            return fail(reader, "a sign has more spellings than the limit of 32", NULL);
        vector_push(spellings, text);
    } while (!line_is_over(reader));
    return sign->role != SIGN_BRACKETS || spellings->count % 2 == 0 ||
           fail(reader, "an opening bracket needs its closing one", NULL);
}

/* means = name ["/" arity] ["reversed"]. With an arity of 1, an infix sign stands before ∅. */
static bool read_meaning(struct reader *reader, struct sign *sign)
{
    size_t arity = sign->arity;
    sign->name = next_word(reader);
    sign->is_alias = true;
    split_arity(reader, sign->name, &sign->name, &arity);
    sign->before_empty = sign->role == SIGN_INFIX && arity == 1;
    if (!sign->name[0] || sign->role == SIGN_BRACKETS ||
        (arity != sign->arity && !sign->before_empty))
        return fail(reader, "expected a sign or a name with as many arguments as this one", NULL);
    sign->reversed = !line_is_over(reader);
    return !sign->reversed ||
           read_choice(reader, "the end of the line", (const char *const[]){"reversed", NULL}) == 0;
}

static bool read_sign_line(struct reader *reader, struct sign *sign, name_vector *spellings)
{
    static const char *const lines[] = {"reads", "shows", "means", "tail",
                                        "needs", "only",  "note",  NULL};
    int line = read_choice(reader, "a line of a sign", lines);
    size_t known = spellings->count;
    if (line == 0 || line == 1) {
        bool good = read_spellings(reader, sign, spellings);
        if (good && line == 1 && sign->role != SIGN_BRACKETS)
            sign->text[NOTATION_UNICODE] = spellings->at[known];
        return good;
    }
    if (line == 2)
        return read_meaning(reader, sign);
    const char **const texts[] = {&sign->tails, &sign->needs, &sign->only, &sign->note};
    if (line > 2)
        *texts[line - 3] = rest_of_line(reader, *texts[line - 3]);
    return line > 2;
}

/* A name that the program knows, such as `=` or `[|]`, is that symbol; any other is a plain one. */
static bool find_symbol(struct reader *reader, struct sign *sign)
{
    if (sign->role == SIGN_BRACKETS) {
        struct buffer name = {0};
        buffer_format(&name, "%s%s", sign->text[0], sign->closer);
        sign->empty = arena_string(&reader->syntax->memory, name.bytes);
        buffer_truncate(&name, strlen(sign->text[0]));
        buffer_format(&name, "%s%s", sign->tails ? "|" : "", sign->closer);
        sign->name = arena_string(&reader->syntax->memory, name.bytes);
        buffer_free(&name);
    }
    bool may_be_known = sign->role <= SIGN_INFIX || sign->is_alias || sign->tails;
    sign->kind =
        may_be_known ? symbol_kind_named(sign->name, sign->tails ? 2 : sign->arity) : SYMBOL_PLAIN;
    if (sign->grouping == GROUPS_FLAT && kind_is_goal(sign->kind))
        return fail(reader, "a constraint has two sides, so it cannot be `flat`", NULL);
    return !sign->tails || (sign->role == SIGN_BRACKETS && kind_is_aggregate(sign->kind)) ||
           fail(reader, "only the built-in brackets can have a tail", NULL);
}

static bool read_sign(struct reader *reader, enum sign_role role)
{
    struct syntax *syntax = reader->syntax;
    struct sign sign = {.role = role};
    name_vector spellings = {0};
    size_t start = reader->word_start;
    bool good = read_head(reader, &sign, &spellings);
    if (good && !line_is_over(reader)) {
        sign.noun = next_word(reader);
        good = reader->was_quoted || fail(reader, "expected text in double quotes", NULL);
    }
    while ((good = good && end_line(reader)) && next_line(reader))
        good = read_sign_line(reader, &sign, &spellings);
    vector_push(&spellings, NULL);
    sign.spellings =
        arena_copy(&syntax->memory, (void *)spellings.at, spellings.count, sizeof *spellings.at);
    vector_free(&spellings);
    reader->word_start = start;
    good = good && find_symbol(reader, &sign) &&
           (syntax->signs.count < MOST_SIGNS ||
            fail(reader, "there are more signs than the limit of 1,000", NULL));
    if (good)
        vector_push(&syntax->signs, arena_copy(&syntax->memory, &sign, 1, sizeof sign));
    return good;
}

bool syntax_declare(struct syntax *syntax, const struct source *source, size_t start, size_t end,
                    struct diagnostic *error)
{
    struct reader reader = {syntax, source, error, start, end};
    bool good = true;
    while (good && reader.at < end) {
        const char *text = source->text + reader.at;
        size_t length = strspn(text, "abcdefghijklmnopqrstuvwxyz"), role = 0;
        while (roles[role] && !(length && names_include(roles[role], text, length)))
            role++;
        if (roles[role] && next_word(&reader))
            good = read_sign(&reader, (enum sign_role)role);
        else
            skip_line(&reader);
    }
    return good;
}

static bool read_title(struct reader *reader)
{
    reader->syntax->style = next_word(reader);
    reader->syntax->title = next_word(reader);
    return reader->syntax->style[0] || fail(reader, "expected the name of the style", NULL);
}

static bool read_variables(struct reader *reader)
{
    struct variable_rule *rule = &reader->syntax->variables;
    *rule = (struct variable_rule){0};
    do {
        if (variable_rule_add(rule, next_word(reader)) || reader->at == reader->word_start)
            return fail(reader, "expected a kind of name, or letters",
                        "the kinds are capitalised, short-capitals, lower-case, quoted and "
                        "numbered; letters are written p or u-z");
    } while (!line_is_over(reader));
    return true;
}

static bool read_application(struct reader *reader)
{
    static const char *const kinds[] = {"call", "prefix", "postfix", NULL};
    int kind = read_choice(reader, "how a symbol is applied", kinds);
    reader->syntax->application = kind < 0 ? APPLICATION_CALL : (enum application)kind;
    return kind >= 0;
}

static bool is_ascii(const char *text)
{
    while (*text && !(*text & 0x80))
        text++;
    return !*text;
}

/* A line has the form for the screen, and then, if that is not ASCII, may have one that is. */
static bool read_equation(struct reader *reader)
{
    const char **sign = reader->syntax->equation;
    sign[NOTATION_UNICODE] = next_word(reader);
    if (!check_spelling(reader, &(struct sign){0}, sign[NOTATION_UNICODE]))
        return false;
    sign[NOTATION_ASCII] = !line_is_over(reader)              ? next_word(reader)
                           : is_ascii(sign[NOTATION_UNICODE]) ? sign[NOTATION_UNICODE]
                                                              : "=";
    return check_spelling(reader, &(struct sign){0}, sign[NOTATION_ASCII]);
}

static bool read_form(struct reader *reader, struct substitution_form *form)
{
    const char *text = next_word(reader);
    size_t length = strlen(text), open = text[0] == '{' || text[0] == '[';
    const char *close = !open ? "" : text[0] == '{' ? "}" : "]";
    bool good = length > 2 + 2 * open && strcmp(text + length - open, close) == 0;
    const char *first = text + open, *last = text + length - 1 - open;
    good = good && ((*first == 'x' && *last == 't') || (*first == 't' && *last == 'x'));
    const char *sign =
        good ? arena_text(&reader->syntax->memory, first + 1, (size_t)(last - first - 1)) : "";
    *form = (struct substitution_form){arena_text(&reader->syntax->memory, text, open), sign, close,
                                       *first == 't'};
    sign += strspn(sign, " ");
    good = good && sign[0] && !is_ascii_name(sign[0]) && !strpbrk(sign, "(),[]{}'\"%#;.") &&
           !sign[strcspn(sign, " ") + strspn(sign + strcspn(sign, " "), " ")] &&
           (!form->term_first || sign[0] == '/');
    return good || fail(reader, "expected a substitution that binds x to t, in double quotes",
                        "such as \"{x ↦ t}\", \"[x := t]\", \"{t/x}\" or \"x = t\"");
}

static bool read_substitution(struct reader *reader)
{
    struct substitution_form *form = reader->syntax->substitution;
    if (!read_form(reader, &form[NOTATION_UNICODE]))
        return false;
    form[NOTATION_ASCII] = form[NOTATION_UNICODE];
    if (!is_ascii(form[NOTATION_ASCII].sign))
        form[NOTATION_ASCII].sign = " -> ";
    return line_is_over(reader) || read_form(reader, &form[NOTATION_ASCII]);
}

static bool read_rule_name(struct reader *reader)
{
    struct rule_name rule = {.id = next_word(reader)};
    rule.name = rest_of_line(reader, NULL);
    vector_push(&reader->syntax->rule_names, rule);
    return rule.name[0] || fail(reader, "expected a rule's id, and then its name", NULL);
}

static bool read_names(struct reader *reader)
{
    static const char *const lists[] = {"types",
                                        "usual-variables",
                                        "exercise-variables",
                                        "exercise-constants",
                                        "exercise-functions",
                                        NULL};
    int list = read_choice(reader, "a list of names", lists);
    if (list >= 0)
        reader->syntax->names[list] = rest_of_line(reader, reader->syntax->names[list]);
    return list >= 0;
}

static bool read_style_block(struct reader *reader)
{
    static const char *const keywords[] = {"style",        "variables", "application", "equation",
                                           "substitution", "rule",      "names",       "infix",
                                           "prefix",       "brackets",  "function",    "constraint",
                                           "predicate",    "refuse",    "foreign",     NULL};
    static bool (*const readers[])(struct reader *) = {
        read_title,        read_variables, read_application, read_equation,
        read_substitution, read_rule_name, read_names};
    int keyword = read_choice(reader, "a line of a style", keywords);
    if (keyword >= (int)COUNT_OF(readers))
        return read_sign(reader, (enum sign_role)(keyword - (int)COUNT_OF(readers)));
    bool good = keyword >= 0 && readers[keyword](reader) && end_line(reader);
    if (good)
        next_line(reader);
    return good;
}

bool syntax_declare_style(struct syntax *syntax, const struct source *source,
                          struct diagnostic *error)
{
    struct reader reader = {syntax, source, error, 0, source->length};
    bool good = true;
    syntax->style = "custom";
    if (line_is_over(&reader))
        next_line(&reader);
    while (good && reader.at < reader.end)
        good = read_style_block(&reader);
    if (good)
        syntax_index(syntax);
    return good;
}
