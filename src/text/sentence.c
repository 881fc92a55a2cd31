#include "text/sentence.h"

#include "syntax/lexer.h"

enum { LONGEST_TERM = 400, MOST_PARTS_SAID = 40, IN_SENTENCE = FACE_STRONG | FACE_FORMULA };

/* By enum answer_form, then by notation. */
static const struct substitution_form forms[][2] = {{{"", " = ", ""}, {"", " ≐ ", ""}},
                                                    {{"", " = ", ""}, {"", " ↦ ", ""}},
                                                    {{"{", " -> ", "}"}, {"{", " ↦ ", "}"}}};

void text_fill(struct text *out, const char *template, template_filler *fill, void *context)
{
    while (template && *template) {
        size_t length = template[0] == '{' ? strcspn(template + 1, "{}") : 0;
        bool is_name =
            length && template[1 + length] == '}' && name_is_one_token(template + 1, length);
        if (is_name && fill(context, out, template + 1, length)) {
            template += length + 2;
            continue;
        }
        length = 1 + strcspn(template + 1, "{");
        text_words(out, "%.*s", (int)length, template);
        template += length;
    }
}

static bool fill_numbered(void *context, struct text *out, const char *name, size_t length)
{
    const term_vector *terms = context;
    size_t index = (size_t)(name[0] - '1'), start = out->bytes.length;
    if (length > 1 || index >= terms->count)
        return false;
    text_add_term(out, IN_SENTENCE, terms->at[index],
                  &(struct print_options){.budget = out->in_full ? 0 : LONGEST_TERM});
    text_add(out, IN_SENTENCE, out->bytes.length == start ? "()" : "");
    return true;
}

void text_fill_terms(struct text *out, const char *template, const struct term *const *terms,
                     size_t count)
{
    text_fill(out, template, fill_numbered, &(term_vector){(const struct term **)terms, count});
}

void text_add_answer(struct text *out, unsigned face, enum answer_form form,
                     const binding_vector *bindings, const term_vector *constraints, size_t most,
                     size_t budget)
{
    struct buffer printed = {0};
    print_answer(&printed, bindings, constraints,
                 &(struct answer_layout){forms[form][out->notation], .most = most},
                 &(struct print_options){out->notation, .budget = budget});
    text_add_verbatim(out, face | FACE_FORMULA, printed.bytes, printed.length);
    buffer_free(&printed);
}

void text_add_binding(struct text *out, unsigned face, const struct term *equation,
                      const struct print_options *options)
{
    const struct substitution_form *form =
        &syntax_of(equation->symbol)->substitution[out->notation];
    form = form->sign ? form : &forms[AS_SUBSTITUTION][out->notation];
    struct print_options own = options ? *options : (struct print_options){0};
    const struct term *other = own.other && term_is_binding(own.other) ? own.other : NULL;
    for (size_t i = 0; i < 2; i++) {
        size_t side = i != form->term_first;
        own.other = other ? other->args[side] : NULL;
        text_add_verbatim(out, face | FACE_FORMULA, form->sign, i ? strlen(form->sign) : 0);
        text_add_term(out, face, equation->args[side], &own);
    }
}

static void say_answer(struct text *out, enum answer_form form, const binding_vector *bindings,
                       const struct term *const *constraints, size_t count)
{
    text_add_answer(out, IN_SENTENCE, form, bindings,
                    &(term_vector){(const struct term **)constraints, count},
                    out->in_full ? 0 : MOST_PARTS_SAID, out->in_full ? 0 : LONGEST_TERM);
}

void text_say_system(struct text *out, const struct term *const *constraints, size_t count)
{
    say_answer(out, AS_EQUATIONS, NULL, constraints, count);
}

void text_say_solution(struct text *out, const term_vector *system)
{
    binding_vector bindings = {0};
    while (bindings.count < system->count && term_is_binding(system->at[bindings.count])) {
        const struct term *const *sides = system->at[bindings.count]->args;
        vector_push(&bindings, (struct binding){sides[0], sides[1]});
    }
    say_answer(out, AS_EQUATIONS, &bindings, system->count ? system->at + bindings.count : NULL,
               system->count - bindings.count);
    vector_free(&bindings);
}

void text_say_substitution(struct text *out, const binding_vector *bindings)
{
    say_answer(out, AS_SUBSTITUTION, bindings, NULL, 0);
}
