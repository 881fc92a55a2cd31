#include "support/word_model.h"

#include <string.h>

#include "support/support.h"

struct string {
    size_t length;
    char letters[MODEL_LETTERS];
};

void model_clear(struct model *model)
{
    model->count = model->used = 0;
}

void model_set(struct model *model, const struct term *variable, const char *letters, size_t length)
{
    if (model->count == MODEL_VARIABLES || model->used + length > sizeof model->letters)
        fail_with("the model is full");
    model->variables[model->count] = variable;
    model->starts[model->count] = model->used;
    model->lengths[model->count++] = length;
    memcpy(model->letters + model->used, letters, length);
    model->used += length;
}

static size_t find(const struct model *model, const struct term *variable)
{
    size_t at = 0;
    while (at < model->count && model->variables[at] != variable)
        at++;
    return at;
}

static bool is_call(const struct term *term, const char *name)
{
    return term_kind(term) == SYMBOL_PLAIN && term_arity(term) &&
           strcmp(term->symbol->name, name) == 0;
}

static void reverse(char *letters, size_t length)
{
    for (size_t i = 0; i < length / 2; i++) {
        char letter = letters[i];
        letters[i] = letters[length - 1 - i];
        letters[length - 1 - i] = letter;
    }
}

static void append(struct string *out, const char *letters, size_t length)
{
    if (out->length + length > MODEL_LETTERS)
        fail_with("a string is too long for the model");
    memcpy(out->letters + out->length, letters, length);
    out->length += length;
}

/* Every function of lists puts its arguments one after the other, and rev turns the result. */
static void spell(const struct model *model, const struct term *term, struct string *out)
{
    size_t start = out->length;
    if (term_is_variable(term)) {
        size_t at = find(model, term);
        if (at == model->count)
            fail_with("%s has no value", term->symbol->name);
        append(out, model->letters + model->starts[at], model->lengths[at]);
    } else if (term_kind(term) == SYMBOL_PLAIN && !term_arity(term)) {
        append(out, term->symbol->name, 1);
    }
    for (size_t i = 0; i < term_arity(term); i++)
        spell(model, term->args[i], out);
    if (is_call(term, "rev") || term_kind(term) == SYMBOL_REVERSED)
        reverse(out->letters + start, out->length - start);
}

static void evaluate(const struct model *model, const struct term *term, struct string *out)
{
    out->length = 0;
    spell(model, term, out);
}

static bool is_number(const struct term *term)
{
    return term_kind(term) == SYMBOL_PLUS || is_call(term, "length") || is_call(term, "s") ||
           (term_is_variable(term) && term->symbol->name[0] == 'N');
}

static long long number_of(const struct model *model, const struct term *term)
{
    long long number;
    if (term_as_integer(term, &number))
        return number;
    if (term_kind(term) == SYMBOL_PLUS)
        return number_of(model, term->args[0]) + number_of(model, term->args[1]);
    if (is_call(term, "s"))
        return number_of(model, term->args[0]) + 1;
    struct string list;
    evaluate(model, term, &list);
    return (long long)list.length;
}

static bool are_equal(const struct string *a, const struct string *b)
{
    return a->length == b->length && memcmp(a->letters, b->letters, a->length) == 0;
}

static bool is_periodic(const struct model *model, const struct term *family,
                        const struct string *list)
{
    struct string period, suffix;
    evaluate(model, family->args[1], &period);
    evaluate(model, family->args[2], &suffix);
    for (size_t at = 0; at + suffix.length <= list->length; at += period.length) {
        if (at + suffix.length == list->length)
            return memcmp(list->letters + at, suffix.letters, suffix.length) == 0;
        if (!period.length || at + period.length > list->length ||
            memcmp(list->letters + at, period.letters, period.length) != 0)
            return false;
    }
    return false;
}

bool word_model_satisfies(const struct model *model, const struct term *constraint)
{
    bool is_equation = term_kind(constraint) == SYMBOL_EQUAL;
    if (is_equation && (is_number(constraint->args[0]) || is_number(constraint->args[1])))
        return number_of(model, constraint->args[0]) == number_of(model, constraint->args[1]);
    struct string left, right;
    evaluate(model, constraint->args[0], &left);
    if (is_call(constraint, "periodic"))
        return is_periodic(model, constraint, &left);
    evaluate(model, constraint->args[is_equation], &right);
    if (!is_equation)
        reverse(right.letters, right.length);
    return are_equal(&left, &right);
}

/* A list term of an answer has one list variable at most, so it matches in one way at most. */
static bool match(struct model *model, const struct term *term, const char *letters, size_t length)
{
    if (term_kind(term) == SYMBOL_LIST)
        return length && match(model, term->args[0], letters, 1) &&
               match(model, term->args[1], letters + 1, length - 1);
    if (is_call(term, "rcons"))
        return length && match(model, term->args[1], letters + length - 1, 1) &&
               match(model, term->args[0], letters, length - 1);
    struct string wanted, found;
    wanted.length = 0;
    append(&wanted, letters, length);
    if (is_call(term, "rev")) {
        reverse(wanted.letters, length);
        return match(model, term->args[0], wanted.letters, length);
    }
    if (term_is_variable(term) && find(model, term) == model->count)
        model_set(model, term, letters, length);
    evaluate(model, term, &found);
    return are_equal(&wanted, &found);
}

/* In length(_1) + c, a list that nothing else has fixed matters only by its length. */
static bool match_number(struct model *model, const struct term *term, const char *letters,
                         size_t length)
{
    bool is_sum = term_kind(term) == SYMBOL_PLUS;
    const struct term *unknown = is_sum ? term->args[0] : term;
    size_t added = is_sum ? (size_t)number_of(model, term->args[1]) : 0;
    if (added > length)
        return false;
    if (is_call(unknown, "length") && find(model, unknown->args[0]) == model->count)
        model_set(model, unknown->args[0], letters, length - added);
    return number_of(model, term) == (long long)length;
}

bool model_is_covered(struct model *model, const struct answer *answer)
{
    size_t count = model->count, used = model->used;
    bool covered = true;
    for (int numbers = 0; numbers < 2; numbers++)
        for (size_t i = 0; covered && i < answer->bindings.count; i++) {
            struct binding binding = answer->bindings.at[i];
            size_t at = find(model, binding.variable);
            if (is_number(binding.variable) == numbers)
                covered = (numbers ? match_number : match)(
                    model, binding.value, model->letters + model->starts[at], model->lengths[at]);
        }
    for (size_t i = 0; covered && i < answer->constraints.count; i++)
        covered = word_model_satisfies(model, answer->constraints.at[i]);
    model->count = count;
    model->used = used;
    return covered;
}

void model_from_witness(struct model *model, const struct answer *answer)
{
    model_clear(model);
    for (size_t i = 0; i < answer->witness.count; i++) {
        struct binding binding = answer->witness.at[i];
        struct string value = {0};
        if (binding.value->variables)
            fail_with("the witness of %s is not ground", binding.variable->symbol->name);
        if (!is_number(binding.variable))
            evaluate(model, binding.value, &value);
        for (long long n = is_number(binding.variable) ? number_of(model, binding.value) : 0; n > 0;
             n--)
            append(&value, "a", 1);
        model_set(model, binding.variable, value.letters, value.length);
    }
}
