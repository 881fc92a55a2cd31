/* A name belongs to a formula if it stands by a sign or a bracket, or is the problem's own. */
#include "teach/marking/prose.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"

enum { LONGEST_ASIDE = 400, LONGEST_SET_OF_GROUPS = 4000, MOST_NAMES_RECALLED = 200 };

struct scanner {
    struct prose *prose;
    const struct task *task;
    const struct syntax *syntax;
    const char *text;
    size_t at;
    bool after_sign; /* the formula needs an operand */

    bool juxtaposes; /* Maybe a, int list */
    bool has_sorts;  /* X : s and [f=X] are no labels and no substitutions */
    bool has_pairs;  /* {(X, a)} is a substitution */
    size_t unclosed; /* brackets around words */
};

static bool is_opener(char c)
{
    return c == '(' || c == '[' || c == '{';
}

static bool is_closer(char c)
{
    return c == ')' || c == ']' || c == '}';
}

static const char *after_spaces(const char *text)
{
    return text + strspn(text, " ");
}

static enum piece_kind last_kind(const struct scanner *scanner)
{
    return prose_kind(scanner->prose, scanner->prose->pieces.count - 1);
}

static bool in_formula(const struct scanner *scanner)
{
    return last_kind(scanner) == PIECE_TERM || last_kind(scanner) == PIECE_RELATION;
}

static struct piece *add(struct scanner *scanner, enum piece_kind kind, size_t length)
{
    vector_push(&scanner->prose->pieces, (struct piece){kind, scanner->at, scanner->at + length});
    scanner->at += length;
    scanner->after_sign = false;

    return &vector_last(&scanner->prose->pieces);
}

static void extend_formula(struct scanner *scanner, size_t length, bool is_sign, bool relates)
{
    if (!in_formula(scanner))
        add(scanner, PIECE_TERM, 0);
    struct piece *formula = &vector_last(&scanner->prose->pieces);
    formula->end = scanner->at += length;
    formula->kind = relates ? PIECE_RELATION : formula->kind;
    scanner->after_sign = is_sign;
}

static bool is_type_arrow(const struct spelling *sign)
{
    return sign && sign->kind == TOKEN_SIGN && sign->sign && sign->sign->kind == SYMBOL_ARROW;
}

/* The sign of a constraint or of a binding, but no colon. */
static const struct spelling *relation_at(const struct scanner *scanner, const char *text)
{
    const struct spelling *sign =
        text[0] && !is_ascii_name(text[0]) ? syntax_spelling(scanner->syntax, text) : NULL;
    if (!sign || strcmp(sign->text, ":") == 0)
        return NULL;
    bool relates = sign->kind == TOKEN_MAPS_TO || sign->kind == TOKEN_IF ||
                   sign->kind == TOKEN_SLASH || is_type_arrow(sign) ||
                   (sign->kind == TOKEN_SIGN && sign->sign && sign->sign->role == SIGN_INFIX &&
                    sign->sign->priority == PRIORITY_RELATION);
    return relates ? sign : NULL;
}

/* The length of a plain = or :=, or 0. */
static size_t definition_sign(const char *text)
{
    size_t length = text[0] == '=' ? 1 : strncmp(text, ":=", 2) == 0 ? 2 : 0;
    return length && text[length] != '>' && text[length] != '=' ? length : 0;
}

struct brackets {
    size_t length;
    bool relates, has_colon, has_comma, is_empty;
};

static struct brackets survey(const struct scanner *scanner, const char *text)
{
    struct brackets found = {.is_empty = text[0] != '(' && is_closer(*after_spaces(text + 1))};
    bool starts_with_round = *after_spaces(text + 1) == '(';
    for (size_t at = 0, depth = 0;; at++) {
        if (text[at] == '"')
            at += 1 + strcspn(text + at + 1, "\"\n");
        depth += (size_t)is_opener(text[at]) - is_closer(text[at]);
        if (!depth || !text[at]) {
            found.length = at + !depth;
            return found;
        }
        bool may_relate = depth == 1 && !found.relates && text[at] != ' ' && text[at] != ',';
        const struct spelling *sign = may_relate ? relation_at(scanner, text + at) : NULL;
        found.relates |= sign && !(is_type_arrow(sign) && scanner->juxtaposes && text[0] == '(');
        found.has_colon |= depth == 1 && text[at] == ':';
        found.has_comma |= depth == 1 && text[at] == ',';
        found.relates |= scanner->has_pairs && depth == 2 && text[at] == ',' && text[0] != '(' &&
                         starts_with_round;
    }
}

/* (by Eliminate), [occurs check], {\Rightarrow} */
static bool holds_words(const struct scanner *scanner, const char *text, size_t length)
{
    for (size_t at = 1; at < length && length < LONGEST_ASIDE;) {
        const char *word = text + at;
        size_t name = name_length(word);
        struct phrase phrase =
            *word == ' ' ? (struct phrase){0} : phrase_at(scanner->task->table, word);
        bool is_word = phrase.length && phrase.kind != PIECE_AND && phrase.kind != PIECE_NAME &&
                       phrase.kind != PIECE_EMPTY &&
                       (phrase.rule || !syntax_word(scanner->syntax, word, name)) &&
                       !(name && is_own_name(scanner->task, word, name));
        const char *next = after_spaces(word + phrase.length);
        if (is_word && word[phrase.length] != '(' && !relation_at(scanner, next) &&
            phrase.length > 1)
            return true;
        if ((*word != ' ' && text[0] != '(') || relation_at(scanner, word))
            return false;
        at += name ? name : 1;
    }
    return false;
}

static void scan_brackets(struct scanner *scanner)
{
    const char *text = scanner->text + scanner->at, *first = after_spaces(text + 1);
    struct brackets found = survey(scanner, text);
    bool is_operand = scanner->after_sign || (in_formula(scanner) && text[-1] != ' ');
    const char *next = after_spaces(text + found.length);
    const struct spelling *word =
        found.relates ? NULL : syntax_word(scanner->syntax, next, name_length(next));
    bool before_sign =
        relation_at(scanner, next) || (word && word->kind == TOKEN_SIGN && text[0] != '(');
    bool is_feature = scanner->has_sorts && is_operand && text[0] != '(';
    bool is_argument = in_formula(scanner) && scanner->juxtaposes && text[0] != '{';
    first += strspn(first, " \n");
    bool holds_groups = text[0] != '(' && (*first == '{' || *first == '[') && !found.relates &&
                        !scanner->has_sorts && !scanner->juxtaposes && !before_sign &&
                        found.length < LONGEST_SET_OF_GROUPS && survey(scanner, first).relates;
    bool is_group = text[0] == '{' && found.relates && !found.has_colon
                        ? true
                        : !before_sign && (found.relates || found.is_empty ||
                                           (found.has_colon && text[0] == '{'));
    if (!is_operand && (holds_groups || ((!before_sign || last_kind(scanner) == PIECE_ASIDE) &&
                                         holds_words(scanner, text, found.length))))
        add(scanner, PIECE_ASIDE, 1);
    else if (!is_operand && !is_argument && is_group)
        add(scanner, PIECE_GROUP, found.length);
    else
        extend_formula(scanner, found.length, false, is_feature);
}

/* 1.  2)  (3)  (a)  ii)  -  • */
static size_t label_length(const struct scanner *scanner)
{
    static const char *const bullets[] = {"- ", "* ", "+ ", "> ", "•", "◦ ", "– ", "— ", "· "};
    const char *text = scanner->text + scanner->at;
    bool starts_line = last_kind(scanner) == PIECE_NEW_LINE ||
                       (last_kind(scanner) == PIECE_COMMA && scanner->at &&
                        memchr(scanner->text + vector_last(&scanner->prose->pieces).end, '\n',
                               scanner->at - vector_last(&scanner->prose->pieces).end));
    for (size_t i = 0; starts_line && i < COUNT_OF(bullets); i++)
        if (strncmp(text, bullets[i], strlen(bullets[i])) == 0)
            return strlen(bullets[i]);
    size_t open = text[0] == '(', digits = strspn(text + open, "0123456789");
    size_t end = open + (digits ? digits : starts_line ? strspn(text + open, "abcdeiv") : 0);
    if (end == open || end > open + 4 || scanner->after_sign ||
        (!starts_line && in_formula(scanner) && (text[-1] != ' ' || scanner->juxtaposes)))
        return 0;
    const char *next = after_spaces(text + end + (text[end] != '\0'));
    if (text[end] == ')')
        return !digits && definition_sign(next) ? 0 : end + 1;
    if (!starts_line || !digits || open)
        return 0;
    if (text[end] == ':' || (text[end] == '.' && !isdigit((unsigned char)text[end + 1])))
        return end + 1;
    return text[end] == ' ' && (is_opener(*next) || isupper((unsigned char)*next)) ? end : 0;
}

/* The 1 of σ1, σ_{1}, σ₁ or Step 1, and primes. */
static size_t index_length(const char *text, bool may_stand_apart)
{
    size_t at = may_stand_apart ? strspn(text, " #") : 0, start = at;
    if (strncmp(text + at, "_{", 2) == 0 && text[at + 2 + name_length(text + at + 2)] == '}')
        return at + 3 + name_length(text + at + 2);
    for (;;) {
        size_t length = strncmp(text + at, "₀", 2) == 0 ? 3 : strspn(text + at, "0123456789_'");
        if (!length || !text[at + length - 1])
            return at > start ? at : 0;
        at += length;
    }
}

/* A title takes its number, its arguments and its sign with it: mgu(s, t) = */
static void add_title(struct scanner *scanner, enum piece_kind kind, size_t length)
{
    const char *text = scanner->text + scanner->at;
    size_t index = index_length(text + length, kind == PIECE_TITLE);
    bool is_numbered =
        index && (kind != PIECE_TITLE || strchr(":=.)", *after_spaces(text + length + index)));
    length += is_numbered ? index : 0;
    if (kind == PIECE_TITLE && text[length] == '(')
        length += survey(scanner, text + length).length;
    const char *next = after_spaces(text + length);
    bool defines = definition_sign(next) || (kind == PIECE_NAME && *next == ':');
    add(scanner, is_numbered && kind == PIECE_TITLE ? PIECE_CASE : kind, length)->defines = defines;
    if (definition_sign(next))
        scanner->at = (size_t)(next - scanner->text) + definition_sign(next);
}

static void add_phrase(struct scanner *scanner, struct phrase phrase)
{
    const char *next = scanner->text + scanner->at + phrase.length;
    if (phrase.kind == PIECE_TITLE || phrase.kind == PIECE_NAME) {
        add_title(scanner, phrase.kind, phrase.length);
        vector_last(&scanner->prose->pieces).rule = phrase.rule;
        return;
    }
    if (phrase.kind == PIECE_LABEL || phrase.kind == PIECE_CASE) {
        size_t index = index_length(next, true);
        phrase.length += index + (index && next[index] && strchr(".:)", next[index]));
        phrase.kind = index ? phrase.kind : PIECE_PLAIN;
    }
    struct piece *piece = add(scanner, phrase.kind, phrase.length);
    piece->rule = phrase.rule;
    piece->is_proviso = phrase.is_proviso;
    scanner->at += phrase.kind == PIECE_ARROW && (*next == '_' || *next == '^');
}

/* S1 = {X ↦ a}, and S1 from then on. */
static bool names_substitution(const struct scanner *scanner, const char *name, size_t length)
{
    const char *next = after_spaces(name + length);
    const char *value =
        after_spaces(next + (*next == ':' && next[1] != '=' ? 1 : definition_sign(next)));
    if (value > next && (*value == '{' || (*value == '[' && !scanner->has_sorts &&
                                           (scanner->syntax->application != APPLICATION_PREFIX ||
                                            survey(scanner, value).has_comma))))
        return (survey(scanner, value).relates ||
                (survey(scanner, value).has_colon && !scanner->task->problem.is_program)) &&
               (*next != ':' || length < 4);
    const struct prose *prose = scanner->prose;
    for (size_t i = 0; i < prose->pieces.count && i < MOST_NAMES_RECALLED; i++) {
        const struct piece *piece = &prose->pieces.at[i];
        if (piece->kind == PIECE_NAME && piece->end - piece->start == length &&
            memcmp(scanner->text + piece->start, name, length) == 0)
            return true;
    }
    return false;
}

static bool is_spelled_like_word(const char *name, size_t length)
{
    size_t letters = 0;
    for (size_t i = 0; i < length; i++) {
        if (isdigit((unsigned char)name[i]) || name[i] == '_')
            return false;
        letters += isalpha((unsigned char)name[i]) != 0;
    }
    return letters > 1;
}

/* The `in` of `a in S`; and in a program, the words that join goals. */
static bool is_operator(const struct scanner *scanner, const char *name, size_t length)
{
    const struct spelling *word = syntax_word(scanner->syntax, name, length);
    const char *next = after_spaces(name + length);
    return word && word->kind == TOKEN_SIGN && in_formula(scanner) && word->sign &&
           (word->sign->priority == PRIORITY_RELATION || scanner->task->table->has_axioms) &&
           (is_own_name(scanner->task, next, name_length(next)) ||
            phrase_at(scanner->task->table, next).length < 2 ||
            phrase_at(scanner->task->table, next).kind == PIECE_EMPTY);
}

static bool names_constraint(const struct scanner *scanner, const char *name, size_t length)
{
    for (size_t arity = 1; arity <= MAX_PRIMITIVE_ARGUMENTS; arity++)
        if (syntax_named(scanner->syntax, SIGN_CONSTRAINT, name, length, arity))
            return true;
    return false;
}

static void scan_name(struct scanner *scanner, size_t length)
{
    const char *name = scanner->text + scanner->at, *next = after_spaces(name + length);
    if (scanner->after_sign || is_operator(scanner, name, length)) {
        bool is_sign = !scanner->after_sign;
        extend_formula(scanner, length, is_sign, is_sign);
        return;
    }
    struct phrase phrase = phrase_at(scanner->task->table, name);
    const struct spelling *sign = relation_at(scanner, next);
    bool is_own = is_own_name(scanner->task, name, length), is_call = is_opener(name[length]);
    bool is_left = sign && !phrase_at(scanner->task->table, next).length && next[1] != '=';
    bool is_title = phrase.kind == PIECE_TITLE || phrase.kind == PIECE_NAME;
    bool is_term =
        is_own ? is_left || is_call || scanner->juxtaposes || !phrase.length ||
                     (phrase.kind != PIECE_NO && phrase.kind != PIECE_BARE_NO &&
                      phrase.kind != PIECE_YES && !(phrase.rule && *next == ':'))
        : is_title ? sign && !definition_sign(next) && !is_type_arrow(sign)
                   : (is_left && !is_type_arrow(sign) && (phrase.rule || length == 1)) ||
                         (name[length] == '(' && scanner->task->problem.is_program) ||
                         (phrase.kind == PIECE_LABEL &&
                          length == 1 + index_length(name + 1, false) && (is_left || length == 1));
    bool follows_substitution =
        last_kind(scanner) == PIECE_GROUP || last_kind(scanner) == PIECE_NAME;
    bool is_constraint = is_call && names_constraint(scanner, name, length);
    if (is_own && sign && last_kind(scanner) == PIECE_RELATION && name[-1] == ' ' &&
        !scanner->juxtaposes && !scanner->task->table->has_defined_symbols)
        add(scanner, PIECE_COMMA, 0); /* the one that `X = a Y = b` lacks */
    if (phrase.length > length || (phrase.length && !is_term && !is_constraint))
        add_phrase(scanner, phrase);
    else if (length == 1 && name[0] == 'o' && follows_substitution)
        add(scanner, PIECE_AFTER, 1);
    else if (!is_own && !in_formula(scanner) && names_substitution(scanner, name, length))
        add_title(scanner, PIECE_NAME, length);
    else if (is_own || is_left || is_call || !is_spelled_like_word(name, length) ||
             (scanner->juxtaposes && in_formula(scanner)))
        extend_formula(scanner, length, false, is_constraint);
    else
        add(scanner, PIECE_WORD, length);
}

/* X: a is a binding, but not after `Eliminate`. */
static bool is_colon_sign(const struct scanner *scanner)
{
    if (last_kind(scanner) != PIECE_TERM)
        return false;
    const struct piece *term = &vector_last(&scanner->prose->pieces);
    size_t last = scanner->prose->pieces.count - 1; /* or after `substitute a for` */
    size_t verb = prose_kind(scanner->prose, last - 1) == PIECE_IS ? 3 : 1;
    if (last >= verb && (term - verb)->rule && term->end == scanner->at)
        return false;
    return scanner->has_sorts ||
           own_variable(scanner->task, scanner->text + term->start, term->end - term->start);
}

/* Does a word follow, as in `a = b -> clash`? */
static bool precedes_word(const struct scanner *scanner, const char *text)
{
    text = after_spaces(text);
    size_t length = name_length(text);
    struct phrase phrase = phrase_at(scanner->task->table, text);
    return phrase.length > 1 && phrase.kind != PIECE_EMPTY && phrase.kind != PIECE_NAME &&
           text[length] != '(' && !(length && is_own_name(scanner->task, text, length));
}

static bool scan_punctuation(struct scanner *scanner)
{
    const char *text = scanner->text + scanner->at;
    size_t dashes = strspn(text, text[0] == '=' ? "=" : "-");
    if (text[0] == ',')
        add(scanner, PIECE_COMMA, 1);
    else if (text[0] == ';' || (text[0] == '.' && text[1] != '.') ||
             (text[0] == '!' && text[1] != '='))
        add(scanner, PIECE_STOP, 1);
    else if (text[0] == '?' && !name_length(text + 1) && text[1] != '=' && text[1] != '-')
        add(scanner, PIECE_DOUBT, 1);
    else if (text[0] == ':' && !relation_at(scanner, text) && !is_colon_sign(scanner))
        add(scanner, PIECE_COLON, 1);
    else if (is_closer(text[0]) && (scanner->unclosed || !in_formula(scanner)))
        add(scanner, PIECE_ASIDE, 1);
    else if (dashes > 1 && text[dashes] == '>')
        add(scanner, PIECE_ARROW, dashes + 1);
    else if (dashes > 1 && (text[0] == '-' || precedes_word(scanner, text + dashes)))
        add(scanner, PIECE_ASIDE, dashes);
    else
        return false;
    return true;
}

static void scan_sign(struct scanner *scanner)
{
    const char *text = scanner->text + scanner->at;
    const struct spelling *sign = syntax_spelling(scanner->syntax, text);
    const struct spelling *relation = relation_at(scanner, text);
    int c;
    size_t length = sign ? spelling_length(sign, text)
                         : unicode_next(text, strnlen(text, 4), &c) +
                               (text[0] == '\\' ? name_length(text + 1) : 0);
    struct phrase phrase = phrase_at(scanner->task->table, text);
    bool is_operand = sign ? sign->kind == TOKEN_NAME || sign->kind == TOKEN_EMPTY : false;
    bool is_dash = sign && (strcmp(sign->text, "-") == 0 || sign->kind == TOKEN_BAR);
    bool is_arrow = is_type_arrow(sign) || strncmp(text, "~>", 2) == 0;
    bool is_own =
        is_operand &&
        ((sign->name && is_own_name(scanner->task, sign->name, strlen(sign->name))) ||
         (phrase.kind == PIECE_EMPTY && relation_at(scanner, after_spaces(text + length))));
    bool is_idle =
        !in_formula(scanner) || (!scanner->after_sign && precedes_word(scanner, text + length));
    bool points_back = (strncmp(text, "<-", 2) == 0 || strncmp(text, "←", 3) == 0) &&
                       last_kind(scanner) >= PIECE_RELATION && text[-1] == ' ' && text[-2] == ' ' &&
                       !scanner->task->problem.is_program;
    if (phrase.length >= length && !scanner->after_sign && !is_own)
        add_phrase(scanner, phrase);
    else if (is_idle && is_arrow)
        add(scanner, PIECE_ARROW, length);
    else if (points_back || (is_idle && is_dash && !isdigit((unsigned char)text[length])))
        add(scanner, PIECE_ASIDE, length);
    else if (!in_formula(scanner) && definition_sign(text))
        add(scanner, last_kind(scanner) == PIECE_GROUP ? PIECE_SO : PIECE_COLON, length);
    else
        extend_formula(scanner, length, !is_operand && !is_closer(text[0]),
                       relation || text[0] == ':');
}

/* Where a space applies a type, only a variable before = or ↦ can start the next binding. */
static void supply_comma(struct scanner *scanner)
{
    char *text = scanner->prose->plain.text + scanner->at;
    if (!scanner->juxtaposes || scanner->after_sign || last_kind(scanner) != PIECE_RELATION ||
        text[-1] != ' ')
        return;
    size_t quote = text[0] == '\'', length = quote + name_length(text + quote);
    const struct spelling *sign = relation_at(scanner, after_spaces(text + length));
    size_t end = vector_last(&scanner->prose->pieces).end, start = end;
    while (start && is_ascii_name(scanner->text[start - 1]))
        start--;
    bool is_argument = scanner->syntax->application == APPLICATION_PREFIX &&
                       !own_constant(scanner->task, scanner->text + start, end - start);
    if (sign && !is_type_arrow(sign) && sign->kind != TOKEN_SLASH && !is_argument &&
        own_variable(scanner->task, text, length)) {
        text[-1] = ',';
        add(scanner, PIECE_COMMA, 0);
    }
}

static void scan_next(struct scanner *scanner)
{
    supply_comma(scanner);
    const char *text = scanner->text + scanner->at;
    size_t label = label_length(scanner), name = name_length(text);
    size_t quoted =
        text[0] == '"' || (text[0] == '\'' && !syntax_has_type_variables(scanner->syntax))
            ? 1 + strcspn(text + 1, text[0] == '"' ? "\"\n" : "'\n")
            : 0;
    if (name && isdigit((unsigned char)text[0]) && text[name] == '.' &&
        isdigit((unsigned char)text[name + 1]))
        name += 1 + name_length(text + name + 1);
    if (label) {
        add(scanner, PIECE_LABEL, label);
    } else if (quoted) {
        extend_formula(scanner, quoted + (text[quoted] == text[0]), false, false);
    } else if (name) {
        scan_name(scanner, name);
    } else if (is_opener(text[0])) {
        scan_brackets(scanner);
        scanner->unclosed += last_kind(scanner) == PIECE_ASIDE;
    } else if (!scan_punctuation(scanner)) {
        scan_sign(scanner);
    } else if (is_closer(text[0]) && scanner->unclosed) {
        scanner->unclosed--;
    }
}

void prose_open(struct prose *prose, struct task *task, const struct source *source)
{
    *prose = (struct prose){task, source};
    prose_strip_markup(prose);
    const struct syntax *syntax = task->problem.naming.syntax;
    struct scanner scanner = {prose,
                              task,
                              syntax,
                              prose->plain.text,
                              .juxtaposes = syntax->application != APPLICATION_CALL,
                              .has_pairs = reads_pairs(task),
                              .has_sorts = table_accepts(task->table, symbol_kind_named(":", 2))};
    while (scanner.at < source->length) {
        char c = scanner.text[scanner.at];
        bool goes_on = scanner.after_sign || last_kind(&scanner) == PIECE_COMMA ||
                       last_kind(&scanner) == PIECE_AND || last_kind(&scanner) == PIECE_NEW_LINE;
        if (c == ' ' || (c == '\n' && goes_on))
            scanner.at++;
        else if (c == '\n')
            add(&scanner, PIECE_NEW_LINE, 1);
        else if (!c)
            extend_formula(&scanner, 1, false, false);
        else
            scan_next(&scanner);
    }
}

void prose_close(struct prose *prose)
{
    free(prose->plain.text);
    vector_free(&prose->pieces);
}
