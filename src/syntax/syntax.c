#include "syntax/syntax.h"

#include <assert.h>
#include <string.h>

#include "base/embedded.h"
#include "base/memory.h"

const struct syntax *syntax_core(void)
{
    static struct syntax *core;
    if (core)
        return core;
    const struct embedded_file *file = embedded_find("rules/core.signs");
    struct source source = {(char *)file->path, (char *)file->text, file->length};
    struct diagnostic error;
    core = syntax_copy(&(struct syntax){.kinds = "", .empty = {"[]", "[]"}});
    bool good = syntax_declare_style(core, &source, &error);
    core->style = NULL;
    assert(good);
    (void)good;
    return core;
}

struct syntax *syntax_copy(const struct syntax *base)
{
    struct syntax *copy = allocate(1, sizeof *copy);
    *copy = (struct syntax){.kinds = base->kinds,
                            .style = base->style,
                            .title = base->title,
                            .variables = base->variables,
                            .application = base->application,
                            .name_reader = base->name_reader,
                            .dialect = base->dialect,
                            .is_version_1 = base->is_version_1};
    memcpy(copy->equation, base->equation, sizeof base->equation);
    memcpy(copy->substitution, base->substitution, sizeof base->substitution);
    memcpy(copy->names, base->names, sizeof base->names);
    memcpy(copy->empty, base->empty, sizeof base->empty);
    vector_append(&copy->signs, &base->signs);
    vector_append(&copy->extensions, &base->extensions);
    vector_append(&copy->rule_names, &base->rule_names);
    vector_append(&copy->spellings, &base->spellings);
    vector_append(&copy->openers, &base->openers);
    vector_append(&copy->named, &base->named);
    memcpy(copy->named_initials, base->named_initials, sizeof base->named_initials);
    memcpy((void *)copy->sign_of_kind, (const void *)base->sign_of_kind, sizeof base->sign_of_kind);
    memcpy((void *)copy->extension_of_kind, (const void *)base->extension_of_kind,
           sizeof base->extension_of_kind);
    copy->equal = syntax_spelling(copy, "=");
    return copy;
}

void syntax_free(struct syntax *syntax)
{
    if (!syntax)
        return;
    vector_free(&syntax->signs);
    vector_free(&syntax->extensions);
    vector_free(&syntax->rule_names);
    vector_free(&syntax->spellings);
    vector_free(&syntax->openers);
    vector_free(&syntax->named);
    vector_free(&syntax->empty_places);
    vector_free(&syntax->typed);
    arena_free(&syntax->memory);
    free(syntax);
}

bool syntax_has_kind(const struct syntax *syntax, const char *kind)
{
    return names_include(syntax->kinds, kind, strlen(kind));
}

bool syntax_depends_on_kinds(const struct syntax *syntax)
{
    bool depends = false;
    for (size_t i = 0; i < syntax->signs.count; i++)
        depends |= syntax->signs.at[i]->only && syntax_has_kind(syntax, syntax->signs.at[i]->only);
    for (size_t i = 0; i < syntax->extensions.count; i++)
        depends |= syntax->extensions.at[i]->variables &&
                   syntax_has_kind(syntax, syntax->extensions.at[i]->needs);
    return depends;
}

bool syntax_has_type_variables(const struct syntax *syntax)
{
    const char *listed = syntax->variables.listed;
    return syntax->variables.quoted || syntax->application == APPLICATION_POSTFIX ||
           (listed && (listed[0] == '\'' || strstr(listed, ",'")));
}

/* One text may be both an infix and a prefix sign; anything else replaces what it was. */
static void add_spelling(struct syntax *syntax, const char *text, enum token_kind kind,
                         const struct sign *sign)
{
    struct spelling *spelling = NULL;
    for (size_t i = 0; i < syntax->spellings.count; i++)
        if (syntax->spellings.at[i].text[0] == text[0] &&
            strcmp(syntax->spellings.at[i].text, text) == 0)
            spelling = &syntax->spellings.at[i];
    if (!spelling) {
        vector_push(&syntax->spellings, (struct spelling){text});
        spelling = &vector_last(&syntax->spellings);
    }
    if (spelling->kind != kind)
        *spelling = (struct spelling){text, kind};
    *(sign && sign->role == SIGN_PREFIX ? &spelling->prefix : &spelling->sign) = sign;
}

/* The round, square and curly brackets are punctuation, and any other is the sign's own. */
static struct spelling add_bracket(struct syntax *syntax, const char *text, enum token_kind other)
{
    const struct spelling *known = spelling_of_punctuation(text);
    if (known && spelling_length(known, text) == strlen(text) && token_is_bracket(known->kind))
        return *known;
    add_spelling(syntax, text, other, NULL);
    return (struct spelling){text, other};
}

static void add_brackets(struct syntax *syntax, const struct sign *sign)
{
    for (const char *const *pair = sign->spellings; *pair; pair += 2) {
        size_t word = 0;
        while (is_ascii_name(pair[0][word]))
            word++;
        struct opener opener = {sign, word ? arena_text(&syntax->memory, pair[0], word) : "",
                                add_bracket(syntax, pair[0] + word, TOKEN_OPEN_OTHER),
                                add_bracket(syntax, pair[1], TOKEN_CLOSE_OTHER)};
        vector_push(&syntax->openers, opener);
    }
}

static void index_sign(struct syntax *syntax, const struct sign *sign)
{
    bool is_operator = sign->role == SIGN_INFIX || sign->role == SIGN_PREFIX;
    bool is_name = sign->role >= SIGN_FUNCTION && sign->role <= SIGN_PREDICATE;
    for (const char *const *text = sign->spellings;
         *text && (is_operator || sign->role == SIGN_REFUSED); text++)
        add_spelling(syntax, *text, is_operator ? TOKEN_SIGN : TOKEN_REFUSED, sign);
    if (sign->role == SIGN_BRACKETS)
        add_brackets(syntax, sign);
    if (sign->role >= SIGN_REFUSED || (sign->is_alias && !is_name))
        return;
    if (sign->kind != SYMBOL_PLAIN && !is_name) {
        syntax->sign_of_kind[sign->kind] = sign;
        return;
    }
    vector_push(&syntax->named, sign);
    syntax->named_initials[(unsigned char)(is_name ? sign->text[0] : sign->name)[0]] = true;
}

/* What a style prints must read back. */
static void add_style_spellings(struct syntax *syntax)
{
    for (size_t i = 0; i < 2; i++) {
        const char *arrow = syntax->substitution[i].sign;
        arrow = arrow ? arrow + strspn(arrow, " ") : NULL;
        arrow = arrow ? arena_text(&syntax->memory, arrow, strcspn(arrow, " ")) : NULL;
        const struct spelling *known = arrow ? syntax_spelling(syntax, arrow) : NULL;
        if (arrow && (!known || known->kind == TOKEN_REFUSED || strcmp(known->text, arrow) != 0))
            add_spelling(syntax, arrow, TOKEN_MAPS_TO, NULL);
        if (syntax->equation[i])
            add_spelling(syntax, syntax->equation[i], TOKEN_SIGN,
                         syntax->sign_of_kind[SYMBOL_EQUAL]);
    }
}

void syntax_index(struct syntax *syntax)
{
    syntax->spellings.count = syntax->openers.count = syntax->named.count = 0;
    for (size_t i = 0; i < syntax->signs.count; i++)
        if (!syntax->signs.at[i]->only || syntax_has_kind(syntax, syntax->signs.at[i]->only))
            index_sign(syntax, syntax->signs.at[i]);
    for (size_t i = 0; i < syntax->extensions.count; i++)
        for (size_t kind = 0; kind < SYMBOL_KINDS; kind++)
            if (syntax->extensions.at[i]->kinds & KIND_BIT(kind))
                syntax->extension_of_kind[kind] = syntax->extensions.at[i];
    add_style_spellings(syntax);
    syntax->equal = syntax_spelling(syntax, "=");
}

void syntax_set_kinds(struct syntax *syntax, const char *kinds)
{
    syntax->kinds = arena_string(&syntax->memory, kinds);
    syntax_index(syntax);
}

void syntax_add_constraint(struct syntax *syntax, const struct symbol *symbol)
{
    static const char *const no_spellings[] = {NULL};
    if (symbol->kind != SYMBOL_PLAIN || syntax_gives_role(syntax, symbol, SIGN_CONSTRAINT))
        return;
    const char *name = arena_string(&syntax->memory, symbol->name);
    struct sign sign = {SIGN_CONSTRAINT,
                        {name, name},
                        .spellings = no_spellings,
                        .name = name,
                        .arity = symbol->arity};
    vector_push(&syntax->signs, arena_copy(&syntax->memory, &sign, 1, sizeof sign));
    syntax_index(syntax);
}

const struct sign *syntax_named(const struct syntax *syntax, enum sign_role role, const char *name,
                                size_t length, size_t arity)
{
    for (size_t i = syntax->named_initials[(unsigned char)name[0]] ? syntax->named.count : 0;
         i-- > 0;) {
        const struct sign *sign = syntax->named.at[i];
        if (sign->role == role && sign->arity == arity &&
            strncmp(sign->text[0], name, length) == 0 && !sign->text[0][length])
            return sign;
    }
    return NULL;
}

bool syntax_gives_role(const struct syntax *syntax, const struct symbol *symbol,
                       enum sign_role role)
{
    return symbol->kind == SYMBOL_PLAIN &&
           syntax_named(syntax, role, symbol->name, strlen(symbol->name), symbol->arity);
}

static bool suits_arity(const struct sign *sign, size_t arity)
{
    if (sign->role == SIGN_BRACKETS)
        return arity != 1 || sign->text[0][0] != '(';
    return arity == sign->arity || (sign->grouping == GROUPS_FLAT && arity > 2);
}

const struct sign *syntax_sign_of(const struct syntax *syntax, const struct symbol *symbol)
{
    if (symbol->kind != SYMBOL_PLAIN)
        return syntax->sign_of_kind[symbol->kind];
    bool may_have = syntax->named_initials[(unsigned char)symbol->name[0]] && !symbol->quoted;
    for (size_t i = may_have ? syntax->named.count : 0; i-- > 0;) {
        const struct sign *sign = syntax->named.at[i];
        bool prints = sign->role <= SIGN_BRACKETS || (sign->role == SIGN_FUNCTION && !sign->arity);
        if (prints && !sign->is_alias && suits_arity(sign, symbol->arity) &&
            strcmp(sign->name, symbol->name) == 0)
            return sign;
    }
    return NULL;
}

const struct spelling *syntax_spelling(const struct syntax *syntax, const char *text)
{
    const struct spelling *own =
        spelling_longest(syntax->spellings.at, syntax->spellings.count, text);
    const struct spelling *common = spelling_of_punctuation(text);
    return own && (!common || spelling_length(own, text) >= spelling_length(common, text)) ? own
                                                                                           : common;
}

const struct spelling *syntax_word(const struct syntax *syntax, const char *name, size_t length)
{
    for (size_t i = 0; i < syntax->spellings.count; i++) {
        const char *text = syntax->spellings.at[i].text;
        if (text[0] == name[0] && strncmp(text, name, length) == 0 && !text[length])
            return &syntax->spellings.at[i];
    }
    return NULL;
}

const char *syntax_rule_name(const struct syntax *syntax, const char *id)
{
    for (size_t i = syntax->rule_names.count; i-- > 0;)
        if (strcmp(syntax->rule_names.at[i].id, id) == 0)
            return syntax->rule_names.at[i].name;
    return id;
}
