#include "theory/prolog/read_term.h"

#include "theory/prolog/read_operators.h"

struct value {
    const struct term *term;
    unsigned priority;
    const struct lexeme *made_by; /* its outermost operator, if it has a priority */
};

struct waiting {
    const struct lexeme *lexeme;
    enum fixity fixity;
    struct prolog_operator op;
};

struct nest {
    const struct lexeme *open; /* NULL for the sentence itself */
    const char *functor;       /* of a compound; or NULL */
    size_t values, operators;  /* the heights of the two stacks when it opened */
    char closer;
    bool has_tail;
};

struct reader {
    const struct sentence_tokens *tokens;
    struct terms *terms;
    const struct lexeme *next;
    bool has_operand; /* so an operator is due */
    VECTOR(struct value) values;
    VECTOR(struct waiting) operators;
    VECTOR(struct nest) nests;
    term_vector arguments;
};

static char punctuation(const struct reader *reader, const struct lexeme *lexeme)
{
    return lexeme_punctuation(reader->tokens, lexeme);
}

/* The name that it has as an operator, or NULL. */
static const char *name_of(const struct reader *reader, const struct lexeme *lexeme)
{
    char c = punctuation(reader, lexeme);
    if (lexeme->kind == LEXEME_NAME || lexeme->kind == LEXEME_QUOTED)
        return prolog_name(lexeme->term->symbol);
    return c == ',' ? "," : c == '|' ? "|" : NULL;
}

static struct prolog_operator operator_at(const struct reader *reader, const struct lexeme *lexeme,
                                          enum fixity fixity)
{
    const char *name = name_of(reader, lexeme);
    return name ? operator_find(reader->tokens->syntax, name, fixity) : (struct prolog_operator){0};
}

static bool opens_arguments(const struct reader *reader, const struct lexeme *before)
{
    return punctuation(reader, before + 1) == '(' && before[1].start == before->end;
}

static bool ends_operand(const struct reader *reader, const struct lexeme *lexeme)
{
    char c = punctuation(reader, lexeme);
    return lexeme->kind >= LEXEME_DOT || (c && strchr(")]},|", c));
}

static void push_operand(struct reader *reader, const struct term *term)
{
    vector_push(&reader->values, (struct value){term});
    reader->has_operand = true;
}

/* Moves the last values to `arguments`. */
static void take_values(struct reader *reader, size_t count)
{
    reader->values.count -= count;
    reader->arguments.count = 0;
    for (size_t i = 0; i < count; i++)
        vector_push(&reader->arguments, reader->values.at[reader->values.count + i].term);
}

static void build(struct reader *reader, const char *name, size_t arity)
{
    take_values(reader, arity);
    push_operand(reader,
                 term_make(reader->terms, prolog_functor(reader->terms, name, strlen(name), arity),
                           reader->arguments.at));
}

static struct waiting *last_operator(const struct reader *reader)
{
    return reader->operators.count > vector_last(&reader->nests).operators
               ? &vector_last(&reader->operators)
               : NULL;
}

/* Applies the waiting operators of at most that priority. */
static bool reduce(struct reader *reader, unsigned most)
{
    for (const struct waiting *last; (last = last_operator(reader)) && last->op.priority <= most;
         reader->operators.count--) {
        size_t arity = last->fixity == FIXITY_INFIX ? 2 : 1;
        const struct value *right = &vector_last(&reader->values), *left = right + 1 - arity;
        if (last->fixity != FIXITY_PREFIX && left->priority > last->op.left)
            return refuse_clash(reader->tokens, last->lexeme, left->made_by);
        if (last->fixity != FIXITY_POSTFIX && right->priority > last->op.right)
            return refuse_clash(reader->tokens, last->lexeme, right->made_by);
        build(reader, name_of(reader, last->lexeme), arity);
        vector_last(&reader->values).priority = last->op.priority;
        vector_last(&reader->values).made_by = last->lexeme;
    }
    return true;
}

/* No operand comes. So a prefix operator was only an atom, and an infix one may be postfix. */
static bool do_without_operand(struct reader *reader)
{
    struct waiting *last = last_operator(reader);
    if (last && last->fixity == FIXITY_PREFIX) {
        push_operand(reader, vector_pop(&reader->operators).lexeme->term);
    } else if (last && operator_at(reader, last->lexeme, FIXITY_POSTFIX).priority) {
        *last = (struct waiting){last->lexeme, FIXITY_POSTFIX,
                                 operator_at(reader, last->lexeme, FIXITY_POSTFIX)};
        reader->has_operand = true;
    }
    return reader->has_operand;
}

static void open_nest(struct reader *reader, const char *functor)
{
    char c = punctuation(reader, reader->next);
    vector_push(&reader->nests,
                (struct nest){reader->next++, functor, reader->values.count,
                              reader->operators.count, (char)(c == '(' ? ')' : c + ']' - '[')});
    reader->has_operand = false;
}

static bool close_nest(struct reader *reader)
{
    struct nest nest = vector_pop(&reader->nests);
    size_t count = reader->values.count - nest.values;
    if (punctuation(reader, reader->next) != nest.closer)
        return refuse_closer(reader->tokens, reader->next, nest.open);
    reader->next++;
    if (nest.closer == ']') {
        const struct term *tail =
            nest.has_tail ? vector_pop(&reader->values).term : term_nil(reader->terms);
        take_values(reader, count - nest.has_tail);
        push_operand(reader, term_aggregate(reader->terms, SYMBOL_LIST, reader->arguments.count,
                                            reader->arguments.at, tail));
    } else if (nest.functor || nest.closer == '}') {
        build(reader, nest.functor ? nest.functor : "{}", count);
    }
    if (reader->nests.count)
        vector_last(&reader->values).priority = 0;
    return true;
}

static const struct term *text_term(struct reader *reader, const struct lexeme *lexeme)
{
    enum prolog_double_quotes form =
        lexeme->kind == LEXEME_CODES ? QUOTES_CODES : reader->tokens->text->double_quotes;
    const char *text = prolog_name(lexeme->term->symbol);
    return form == QUOTES_STRING ? lexeme->term
           : form == QUOTES_ATOM ? prolog_atom(reader->terms, text, strlen(text))
                                 : prolog_characters(reader->terms, text, form == QUOTES_CODES,
                                                     term_nil(reader->terms));
}

/* In `- = X` and `table = X`, the first is an atom although it is a prefix operator. */
static bool continues_atom(const struct reader *reader, const struct lexeme *lexeme)
{
    const struct waiting *last = last_operator(reader);
    struct prolog_operator infix = operator_at(reader, lexeme, FIXITY_INFIX);
    struct prolog_operator op =
        infix.priority ? infix : operator_at(reader, lexeme, FIXITY_POSTFIX);
    if (!last || !op.priority)
        return false;
    return op.left > last->op.priority ||
           (infix.priority && !ends_operand(reader, lexeme + 1) &&
            !operator_at(reader, lexeme + 1, FIXITY_INFIX).priority &&
            !operator_at(reader, lexeme + 1, FIXITY_POSTFIX).priority);
}

static void read_name(struct reader *reader)
{
    const struct lexeme *lexeme = reader->next;
    struct prolog_operator prefix = operator_at(reader, lexeme, FIXITY_PREFIX);
    if (lexeme_is_name(lexeme, "-") && lexeme[1].kind == LEXEME_NUMBER &&
        lexeme[1].start == lexeme->end) {
        push_operand(reader, number_negated(reader->terms, lexeme[1].term));
        reader->next += 2;
    } else if (opens_arguments(reader, lexeme)) {
        reader->next++;
        open_nest(reader, name_of(reader, lexeme));
    } else if (lexeme->kind == LEXEME_NAME && prefix.priority) {
        vector_push(&reader->operators, (struct waiting){reader->next++, FIXITY_PREFIX, prefix});
    } else if (!continues_atom(reader, lexeme) || !do_without_operand(reader)) {
        push_operand(reader, reader->next++->term);
    }
}

static bool read_operand(struct reader *reader)
{
    const struct lexeme *lexeme = reader->next;
    const struct nest *nest = &vector_last(&reader->nests);
    if (ends_operand(reader, lexeme)) {
        bool is_empty = nest->open && nest->open + 1 == lexeme &&
                        punctuation(reader, lexeme) == nest->closer &&
                        (nest->functor || nest->closer != ')');
        if (is_empty && nest->closer != ')' && opens_arguments(reader, lexeme)) {
            reader->next++;
            open_nest(reader, vector_pop(&reader->nests).closer == ']' ? "[]" : "{}");
            return true;
        }
        return is_empty ? close_nest(reader)
                        : do_without_operand(reader) || refuse_for_operand(reader->tokens, lexeme);
    }
    if (lexeme->kind == LEXEME_PUNCTUATION)
        open_nest(reader, NULL);
    else if (lexeme->kind == LEXEME_NAME || lexeme->kind == LEXEME_QUOTED)
        read_name(reader);
    else if (lexeme->kind == LEXEME_STRING || lexeme->kind == LEXEME_CODES)
        push_operand(reader, text_term(reader, reader->next++));
    else
        push_operand(reader, reader->next++->term);
    return true;
}

static bool read_operator(struct reader *reader)
{
    const struct lexeme *lexeme = reader->next;
    struct nest *nest = &vector_last(&reader->nests);
    char c = punctuation(reader, lexeme);
    bool is_list = nest->closer == ']';
    if ((c == ',' && (is_list || nest->functor)) || (c == '|' && is_list)) {
        if (nest->has_tail)
            return refuse_closer(reader->tokens, lexeme, nest->open);
        nest->has_tail = c == '|';
        reader->next++;
        bool good = reduce(reader, PRIORITY_ANY);
        reader->has_operand = false;
        return good;
    }
    if (!name_of(reader, lexeme) && ends_operand(reader, lexeme))
        return reduce(reader, PRIORITY_ANY) && close_nest(reader);
    enum fixity fixity =
        operator_at(reader, lexeme, FIXITY_INFIX).priority ? FIXITY_INFIX : FIXITY_POSTFIX;
    struct prolog_operator op = operator_at(reader, lexeme, fixity);
    if (!op.priority)
        return refuse_for_operator(reader->tokens, lexeme, nest->open);
    if (!reduce(reader, op.left))
        return false;
    vector_push(&reader->operators, (struct waiting){reader->next++, fixity, op});
    reader->has_operand = fixity == FIXITY_POSTFIX;
    return true;
}

static bool read_all(struct reader *reader)
{
    vector_push(&reader->nests, (struct nest){0});
    while (reader->nests.count)
        if (!(reader->has_operand ? read_operator(reader) : read_operand(reader)))
            return false;
    return true;
}

const struct term *read_term(const struct sentence_tokens *tokens, size_t first)
{
    struct reader reader = {tokens, tokens->scanner.terms, tokens->lexemes.at + first};
    const struct term *term = read_all(&reader) ? reader.values.at[0].term : NULL;
    vector_free(&reader.values);
    vector_free(&reader.operators);
    vector_free(&reader.nests);
    vector_free(&reader.arguments);
    return term;
}
