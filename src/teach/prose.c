#include "teach/prose.h"

#include <string.h>

#include "base/unicode.h"

enum { LONGEST_TERM = 400, MOST_ITEMS = 40 };

static void add_term(struct prose *prose, const struct term *term)
{
    print_term(&prose->text, term,
               &(struct print_options){.notation = prose->notation,
                                       .budget = prose->in_full ? 0 : LONGEST_TERM});
}

static void mark_formula(struct prose *prose, size_t start)
{
    vector_push(&prose->formulas, (struct extent){start, prose->text.length});
}

void prose_term(struct prose *prose, const struct term *term)
{
    size_t start = prose->text.length;
    add_term(prose, term);
    if (prose->text.length == start)
        buffer_add(&prose->text, "()");
    mark_formula(prose, start);
}

void prose_fill(struct prose *prose, const char *words, const struct term *const *terms,
                size_t count)
{
    for (const char *at = words; *at; at++) {
        if (at[0] == '{' && at[1] > '0' && (size_t)(at[1] - '0') <= count && at[2] == '}') {
            prose_term(prose, terms[at[1] - '1']);
            at += 2;
        } else {
            buffer_add_char(&prose->text, *at);
        }
    }
}

void prose_format(struct prose *prose, const char *format, ...)
{
    struct buffer words = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&words, format, arguments);
    va_end(arguments);
    unicode_add_harmless(&prose->text, buffer_string(&words), words.length);
    buffer_free(&words);
}

/* False where the rest of a long list is counted in place of its next item. */
static bool begin_item(struct prose *prose, size_t index, size_t count)
{
    buffer_add(&prose->text, index ? ", " : "");
    if (index < MOST_ITEMS || prose->in_full)
        return true;
    buffer_format(&prose->text, "and %zu more", count - index);
    return false;
}

void prose_system(struct prose *prose, const struct term *const *constraints, size_t count)
{
    size_t start = prose->text.length;
    for (size_t i = 0; i < count && begin_item(prose, i, count); i++)
        add_term(prose, constraints[i]);
    buffer_add(&prose->text, count ? "" : "{}");
    mark_formula(prose, start);
}

static void add_answer(struct prose *prose, const binding_vector *bindings,
                       const term_vector *constraints, struct substitution_form form)
{
    size_t start = prose->text.length;
    print_answer(&prose->text, bindings, constraints,
                 &(struct answer_layout){form, .most = prose->in_full ? 0 : MOST_ITEMS},
                 &(struct print_options){.notation = prose->notation,
                                         .budget = prose->in_full ? 0 : LONGEST_TERM});
    mark_formula(prose, start);
}

void prose_solution(struct prose *prose, const term_vector *system)
{
    binding_vector bindings = {0};
    while (bindings.count < system->count && term_is_binding(system->at[bindings.count])) {
        const struct term *const *sides = system->at[bindings.count]->args;
        vector_push(&bindings, (struct binding){sides[0], sides[1]});
    }
    term_vector rest = {system->at ? system->at + bindings.count : NULL,
                        system->count - bindings.count};
    add_answer(
        prose, &bindings, &rest,
        (struct substitution_form){"", prose->notation == NOTATION_UNICODE ? " ≐ " : " = ", ""});
    vector_free(&bindings);
}

void prose_substitution(struct prose *prose, const binding_vector *bindings)
{
    add_answer(
        prose, bindings, NULL,
        (struct substitution_form){"{", prose->notation == NOTATION_UNICODE ? " ↦ " : " -> ", "}"});
}

const char *prose_string(const struct prose *prose)
{
    return buffer_string(&prose->text);
}

void prose_clear(struct prose *prose)
{
    buffer_truncate(&prose->text, 0);
    prose->formulas.count = 0;
}

void prose_free(struct prose *prose)
{
    buffer_free(&prose->text);
    vector_free(&prose->formulas);
}
