#include "syntax/guess.h"

#include "term/map.h"

static void survey_bare_name(struct survey *survey, const char *name, size_t length)
{
    int letter = name_letter(name, length);
    if (name_is_capitalised(name, length)) {
        *(name_is_capitalised_word(name, length) ? &survey->word : &survey->short_capital) = true;
        survey->late_capital |= letter >= 'U' && letter <= 'Z';
        return;
    }
    survey->late_letter |= letter >= 'u' && letter <= 'z';
    survey->letter |= letter != 0;
    survey->greek |= letter && name_is_greek(name, length);
    survey->quoted |= name[0] == '\'' && name[length - 1] != '\'';
    survey->underscored |= name[0] == '_';
}

static void survey_applied_name(struct survey *survey, const char *name, size_t length)
{
    bool is_command = strcmp(name, "Unify") == 0;
    survey->applied_capital |= name_is_capitalised(name, length) && !is_command;
    survey->applied_word |= name_is_capitalised_word(name, length) && !is_command;
    survey->applied_letter |= name_letter(name, length) != 0;
    survey->product |= strcmp(name, "()") == 0;
}

/* X2 says nothing that X1 has not said, and a large problem has little else. */
static bool repeats_numbered(const struct symbol *symbol, bool met[UINT8_MAX + 1])
{
    const char *end = symbol->name + 1;
    unsigned char initial = (unsigned char)symbol->name[0];
    if (symbol->arity || !initial)
        return false;
    while (*end >= '0' && *end <= '9')
        end++;
    if (*end)
        return false;
    bool repeats = met[initial];
    met[initial] = true;
    return repeats;
}

struct survey survey_of(const struct terms *terms, const struct syntax *syntax,
                        const struct findings *found)
{
    struct survey survey = {.underscored = found->anonymous,
                            .applies = found->applies,
                            .has_tight_call = found->has_tight_call};
    struct term_map labels = {0};
    bool met[UINT8_MAX + 1] = {0};
    for (size_t i = 0; i < found->labels.count; i++)
        term_map_add(&labels, found->labels.at[i]);
    for (size_t i = 0; i < found->atoms.count; i++)
        term_map_add(&labels, found->atoms.at[i]);
    for (size_t i = 0; i < found->first_use.count; i++) {
        const struct symbol *symbol = found->first_use.at[i] ? terms->symbols.at[i] : NULL;
        survey.arrow |= symbol && symbol->kind == SYMBOL_ARROW;
        survey.product |= symbol && symbol->kind == SYMBOL_TIMES;
        if (!symbol || symbol->kind > SYMBOL_VARIABLE || symbol->quoted ||
            (labels.count && !symbol->arity && term_map_find(&labels, symbol_leaf(symbol))) ||
            repeats_numbered(symbol, met))
            continue;
        const char *name = symbol->name;
        size_t length = strlen(name);
        (symbol->arity ? survey_applied_name : survey_bare_name)(&survey, name, length);
        survey.usual_variable |= !symbol->arity && name[0] <= 'Z' && length > 1 && name[1] >= 'a' &&
                                 names_include(syntax->names[NAMES_VARIABLES], name, length);
        if (length > 2 && name[1] > '9' && name[1] != '_' &&
            names_include_any_case(syntax->names[NAMES_TYPES], name, length)) {
            survey.type_name = true;
            survey.capitalised_type_name |= name_is_capitalised(name, length);
        }
    }
    term_map_free(&labels);
    return survey;
}

bool survey_is_about_types(const struct survey *survey)
{
    /* The first word of `Show f(x) = f(a)` or `Let X = a` is no type. */
    bool is_like_haskell =
        survey->applied_word && !survey->has_tight_call && !survey->short_capital;
    return survey->quoted || (survey->arrow && survey->greek) ||
           (survey->type_name &&
            (survey->arrow || survey->product || survey->greek || survey->applies)) ||
           (survey->applies && (survey->arrow || is_like_haskell));
}

const char *guess_variables(const struct survey *survey, bool is_program, bool is_version_1)
{
    bool words_are_variables = is_program || is_version_1 || survey->usual_variable;
    bool has_variables = survey->short_capital || (survey->word && words_are_variables);
    bool is_logic = survey->applied_capital && !survey->late_capital;
    bool is_prolog = is_program && survey->underscored && !is_version_1;
    return survey->late_letter && !is_prolog && (!has_variables || is_logic) ? "u-z"
                                                                             : "capitalised";
}

/* Where nothing else could be a variable, as in Arg -> Result = int -> bool, the words are. */
const char *guess_type_variables(const struct survey *survey)
{
    if (survey->short_capital)
        return survey->quoted ? "short-capitals quoted" : "short-capitals";
    return survey->quoted ? "a-z α-ω quoted" : survey->letter ? "a-z α-ω" : "capitalised";
}
