/* The built-ins that turn atoms, strings, numbers and lists of characters into each other. */
#include "base/unicode.h"
#include "theory/prolog/builtins.h"

enum {
    LAST_CODE = 0x10FFFF,
    FIRST_SURROGATE = 0xD800,
    LAST_SURROGATE = 0xDFFF,
    LONGEST_TEXT = 1 << 20
};

enum text_form { AS_ATOM, AS_STRING, AS_NUMBER, AS_CHARACTERS, AS_CODES, TEXT_FORMS };

/* The variant of a conversion: the forms of its two arguments. */
#define FORMS(first, second) (AS_##first * TEXT_FORMS + AS_##second)

static bool is_character(const struct term *term, int *code)
{
    const char *name = prolog_name(term->symbol);
    return prolog_type_of(term) == PROLOG_ATOM && name[0] &&
           !name[unicode_next(name, strlen(name), code)];
}

int call_code(struct call *call, const struct term *term)
{
    int64_t value = 0;
    if (prolog_as_integer(term, &value) && value > 0 && value <= LAST_CODE &&
        (value < FIRST_SURROGATE || value > LAST_SURROGATE))
        return (int)value;
    call_needs(call, "a character code", term);
    return ' ';
}

static void add_character(struct call *call, const struct term *term, bool is_code,
                          struct buffer *out)
{
    int code = is_code ? call_code(call, term) : 0;
    if (is_code || is_character(term, &code))
        buffer_add_codepoint(out, code);
    else
        call_needs(call, "a character", term);
}

static bool add_atomic(struct call *call, const struct term *term, struct buffer *out)
{
    if (term_is_variable(term) || term_arity(term) || term_kind(term) == SYMBOL_NIL)
        return call_needs(call, "an atom, a string or a number", term);
    buffer_add(out, prolog_name(term->symbol));
    return out->length <= LONGEST_TEXT || call_error(call, "the text is longer than 1 MiB", term);
}

bool call_text(struct call *call, const struct term *term, struct buffer *out)
{
    if (term_kind(term) != SYMBOL_LIST && term_kind(term) != SYMBOL_NIL)
        return add_atomic(call, term, out);
    term_vector items = {0};
    call_list(call, term, &items);
    for (size_t i = 0; i < items.count && !call->error; i++)
        add_character(call, items.at[i], prolog_type_of(items.at[0]) == PROLOG_INTEGER, out);
    vector_free(&items);
    return !call->error;
}

/* Frees the text. NULL if a number is wanted and the text is none. */
static const struct term *text_term(struct terms *terms, struct buffer *text, enum text_form form)
{
    const char *bytes = buffer_string(text);
    term_vector items = {0};
    for (size_t at = 0, length; form >= AS_CHARACTERS && at < text->length; at += length) {
        int code;
        length = unicode_next(bytes + at, text->length - at, &code);
        vector_push(&items, form == AS_CODES ? prolog_integer(terms, code)
                                             : prolog_atom(terms, bytes + at, length));
    }
    const struct term *term = form == AS_ATOM     ? prolog_atom(terms, bytes, text->length)
                              : form == AS_STRING ? prolog_string(terms, bytes, text->length)
                              : form == AS_NUMBER ? prolog_number(terms, bytes, text->length)
                                                  : list_of(terms, &items);
    buffer_free(text);
    return term;
}

/* SWI-Prolog accepts any term with the same text where a value is given already. */
static bool give_text(struct call *call, const struct term *given, struct buffer *text,
                      enum text_form form)
{
    const struct term *value = text_term(call->terms, text, form);
    if (!value)
        return call_error(call, "the text is no number (a syntax error)", given);
    bool is_alike =
        form >= AS_CHARACTERS
            ? term_kind(given) == SYMBOL_NIL ||
                  (term_kind(given) == SYMBOL_LIST &&
                   (term_is_variable(given->args[0]) ||
                    (prolog_type_of(given->args[0]) == PROLOG_INTEGER) == (form == AS_CODES)))
            : prolog_type_of(given) == prolog_type_of(value);
    return term_is_variable(given) || is_alike
               ? call_unify(call, given, value)
               : call_error(call, "{1} is not of the type that it gives", given);
}

static bool convert(struct call *call)
{
    enum text_form first = (enum text_form)(call->variant / TEXT_FORMS);
    enum text_form second = (enum text_form)(call->variant % TEXT_FORMS);
    bool is_backward =
        term_is_variable(call->args[0]) || (first == AS_NUMBER && !call->args[1]->variables);
    struct buffer text = {0};
    if (!is_backward && first == AS_NUMBER && prolog_type_of(call->args[0]) > PROLOG_INTEGER)
        call_needs(call, "a number", call->args[0]);
    (is_backward && second >= AS_CHARACTERS ? call_text : add_atomic)(call, call->args[is_backward],
                                                                      &text);
    return give_text(call, call->args[!is_backward], &text, is_backward ? first : second);
}

static bool atom_number(struct call *call)
{
    const struct term *atom = call->args[0];
    enum prolog_type type = prolog_type_of(term_is_variable(atom) ? call->args[1] : atom);
    if (term_is_variable(atom))
        return type == PROLOG_INTEGER || type == PROLOG_FLOAT
                   ? convert(call)
                   : call_needs(call, "a number", call->args[1]);
    if (type != PROLOG_ATOM && type != PROLOG_STRING)
        return call_needs(call, "an atom", atom);
    const char *name = prolog_name(atom->symbol);
    const struct term *number = prolog_number(call->terms, name, strlen(name));
    if (!number && name[0] && strchr("+-0123456789", name[0]) && strpbrk(name, "rIN_ '"))
        return call_error(call, "unistep cannot tell whether {1} is a number", atom);
    return number && call_unify(call, call->args[1], number);
}

static bool character_code(struct call *call)
{
    int code;
    struct buffer text = {0};
    if (!term_is_variable(call->args[0]))
        return is_character(call->args[0], &code)
                   ? call_unify(call, call->args[1], prolog_integer(call->terms, code))
                   : call_needs(call, "a character", call->args[0]);
    add_character(call, call->args[1], true, &text);
    return give_text(call, call->args[0], &text, AS_ATOM);
}

static bool text_length(struct call *call)
{
    struct buffer text = {0};
    int64_t count = 0;
    add_atomic(call, call->args[0], &text);
    for (size_t at = 0; at < text.length; at++)
        count += (text.bytes[at] & 0xC0) != 0x80;
    buffer_free(&text);
    return call_unify(call, call->args[1], prolog_integer(call->terms, count));
}

/* The variant is 1 for upper case. */
static bool change_case(struct call *call)
{
    struct buffer text = {0};
    add_atomic(call, call->args[0], &text);
    for (char *at = text.bytes; at && *at; at++)
        if (*at & 0x80)
            call_error(call, "unistep changes only the case of ASCII letters", call->goal);
        else if (*at >= (call->variant ? 'a' : 'A') && *at <= (call->variant ? 'z' : 'Z'))
            *at ^= 'a' ^ 'A';
    return give_text(call, call->args[1], &text, AS_ATOM);
}

static bool split(struct call *call, const char *separator)
{
    struct buffer text = {0};
    term_vector parts = {0};
    add_atomic(call, call->args[2], &text);
    for (const char *at = buffer_string(&text), *end; at;
         at = end ? end + strlen(separator) : NULL) {
        end = strstr(at, separator);
        vector_push(&parts, prolog_atom(call->terms, at, end ? (size_t)(end - at) : strlen(at)));
    }
    buffer_free(&text);
    for (const struct term *list = call->args[0]; term_kind(list) == SYMBOL_LIST;
         list = list->args[1])
        if (!term_is_variable(list->args[0]) && prolog_type_of(list->args[0]) != PROLOG_ATOM)
            call_needs(call, "an atom", list->args[0]);
    return call_unify(call, call->args[0], list_of(call->terms, &parts));
}

/* atomic_list_concat/2,3, and with a variant the same for another form. */
static bool join(struct call *call)
{
    size_t last = term_arity(call->goal) - 1;
    struct buffer separator = {0}, text = {0};
    term_vector items = {0};
    if (last == 2)
        add_atomic(call, call->args[1], &separator);
    if (separator.length && call->args[0]->variables) {
        split(call, separator.bytes);
    } else {
        call_list(call, call->args[0], &items);
        for (size_t i = 0; i < items.count && !call->error; i++) {
            buffer_add(&text, i ? buffer_string(&separator) : "");
            add_atomic(call, items.at[i], &text);
        }
        give_text(call, call->args[last], &text, (enum text_form)call->variant);
    }
    buffer_free(&separator);
    vector_free(&items);
    return true;
}

const struct builtin atom_builtins[] = {
    {"atom_chars", 2, convert, FORMS(ATOM, CHARACTERS)},
    {"atom_codes", 2, convert, FORMS(ATOM, CODES)},
    {"atom_string", 2, convert, FORMS(ATOM, STRING)},
    {"string_chars", 2, convert, FORMS(STRING, CHARACTERS)},
    {"string_codes", 2, convert, FORMS(STRING, CODES)},
    {"string_to_atom", 2, convert, FORMS(STRING, ATOM)},
    {"number_chars", 2, convert, FORMS(NUMBER, CHARACTERS)},
    {"number_codes", 2, convert, FORMS(NUMBER, CODES)},
    {"atom_number", 2, atom_number, FORMS(ATOM, NUMBER)},
    {"char_code", 2, character_code},
    {"atom_length", 2, text_length},
    {"string_length", 2, text_length},
    {"upcase_atom", 2, change_case, 1},
    {"downcase_atom", 2, change_case},
    {"atomic_list_concat", 2, join, AS_ATOM},
    {"atomic_list_concat", 3, join, AS_ATOM},
    {"$strings_joined", 2, join, AS_STRING},
    {0},
};
