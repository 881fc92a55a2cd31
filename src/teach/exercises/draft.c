/* Drafts of all that is no unification problem come from small grammars. In a production, <n>
 * stands for one of the choices of n, which are separated by `;`. */
#include "teach/exercises/draft.h"

#include <string.h>

#include "syntax/lexer.h"

enum { DEEPEST_PRODUCTION = 12 };

/* clang-format off */
static const char *const productions[128] = {
    /* names */
    ['V'] = "X<#>;Y<#>;Z<#>",
    ['U'] = "X<#>;Y<#>",
    ['c'] = "a;b",
    /* trees */
    ['l'] = "<V>;<V>;<c>",
    ['t'] = "<l>;<l>;g(<l>);f(<l>, <l>)",
    ['D'] = "<V> != <t>;f(<V>, <V>) != f(<l>, <l>);g(<V>) != <t>",
    /* records */
    ['f'] = "f;f;g",
    ['R'] = ("<U>[<f>]<V>;<U>[<f>]<V>;<U>[f]W<#>;<V> : <c>;<V> : <c>;W<#> : <c>;<V>{<a>};"
            "X<#> = Y<#>;<U> = Z<#>;<U> != W<#>"),
    ['a'] = ";f;f;f, g",
    ['r'] = "<R>;<R>;<V> = <V>;<V> != <V>",
    /* inclusions */
    ['I'] = ("X<#> <= Y<#>;Z<#> <= <U>;<V> <= <u>;<V> <= <u>;<u> <= <V>;<u> <= <u>;<V> = <u>;"
            "<V> meets <u>"),
    ['u'] = "<c>;g(<l>);g(<V>);f(<l>, <l>)",
    ['i'] = "<I>;<I>;nonempty(<t>);<u> = <V>;<V> = <V>;<V> meets <V>",
    /* sets */
    ['e'] = "<U>;<U>;<c>;<c>;c",
    ['S'] = "S<#>;S<#>;T<#>",
    ['s'] = "<S>;{<e>};{<e>, <e>};{<e>, <e>};{<e> | <S>}",
    ['C'] = ("<e> in <s>;<U> in {a, b};<e> nin <s>;<e> nin <s>;<U> != <e>;{<e> | <S>} = <s>;"
            "<S> != <s>"),
    ['n'] = "<e>;<s>;<s>;{};f(<e>, <s>);g(<S>)",
    ['K'] = ("<C>;<n> != <n>;<n> = <n>;<n> in <n>;<n> nin <n>;ker(<n>) != <n>;<n> != ker(<n>);"
            "ker(<S>) != ker(<n>)"),
    /* queries */
    ['g'] = "{};{<c>};{a, b};{b, c}",
    ['Q'] = ("subset(<S>, <g>);subset({<e>, <e>}, <g>);union(<g>, <g>, <S>);inter(<g>, <g>, <S>);"
            "diff(<g>, <g>, <S>);forall(Z in <F>, Z in <g>);forall(Z in <g>, Z != <e>);"
            "<U> in {a, b}, not <U> in <g>;<S> = {Z : Z in <g>, Z != <c>};<C>"),
    ['F'] = "<g>;<S>;{<e> | c}",
    /* words */
    ['w'] = "<c>;<c>;ab;ba;ab;ba;aab;aba;x<c>;<c>y",
    ['L'] = "<U>;<U>;<U>;<U>^R",
    ['W'] = ("\"<w>X<#>\" = \"<L><w>\";\"<w><U>\" = \"<L><w>\";\"<w>X<#>\" = \"Y<#><w>\";"
            "<U> = \"<c><L><c>\";\"<w><U>\" = \"<w><w>\";length(<U>) = <N>"),
    ['N'] = "1;2;3;length(<U>);length(<U>) + 1",
    ['p'] = "[a];[a, b];[b, a];[a, b, a];[a, a]",
    ['q'] = "[];[];[a];[a, b];[b]",
    ['m'] = "<U>;<U>;[];<p>;[<c> | <m>];rcons(<m>, <c>);rev(<m>)",
    ['P'] = "periodic(<U>, [a, b], <q>);\"ab<U>\" = \"<U>ba\";\"abX<#>\" = \"X<#>ab\"",
    ['k'] = "; + 1; + 2",
    ['o'] = ("<W>;<W>;<m> = <m>;palindrome(<m>);periodic(<m>, <p>, <q>);periodic(<U>, <p>, <q>);"
            "length(<m>) = <N>;<N> = length(<m>);\"ababX<#>\" = \"X<#><w><w>\";"
            "<P>, <P>, length(X<#>) = length(Y<#>)<k>"),
};
/* clang-format on */

/* A kind of exercise: the productions of its constraints, plain and varied. */
struct family {
    int plain, varied;
    size_t size;
};

static const char *choose(struct drafting *drafting, const char *choices, bool shortest)
{
    size_t count = 1;
    for (const char *at = choices; *at; at++)
        count += *at == ';';
    for (size_t skipped = shortest ? 0 : draft_below(drafting, count); skipped > 0; skipped--)
        choices += strcspn(choices, ";") + 1;
    return choices;
}

/* A large draft has several groups of variables, told apart by the digits for <#>. */
static void expand(struct drafting *drafting, int name, size_t groups)
{
    const char *stack[DEEPEST_PRODUCTION + 8] = {choose(drafting, productions[name], false)};
    size_t group = draft_below(drafting, groups);
    for (size_t depth = 1; depth > 0;) {
        const char *at = stack[depth - 1];
        bool is_name = at[0] == '<' && at[1] != '=';
        stack[depth - 1] += is_name ? 3 : 1;
        bool too_deep = depth >= DEEPEST_PRODUCTION;
        if (!*at || *at == ';')
            depth--;
        else if (!is_name)
            buffer_add_char(&drafting->text, *at);
        else if (at[1] != '#')
            stack[depth++] = choose(drafting, productions[(int)at[1]], too_deep);
        else if (groups > 1)
            buffer_format(&drafting->text, "%zu", group + 1);
    }
}

size_t draft_size(const struct drafting *drafting)
{
    const struct syntax *syntax = drafting->table->syntax;
    struct source source = {
        .name = "", .text = drafting->text.bytes, .length = drafting->text.length};
    struct lexer lexer = lexer_open(syntax, &source, 0, source.length, NULL);
    struct token token;
    size_t names = 0;
    for (lexer_next(&lexer, &token); token.kind > TOKEN_ERROR; lexer_next(&lexer, &token)) {
        names += token.kind == TOKEN_NAME && !syntax_word(syntax, token.text, token.length);
        bool opens = false;
        for (size_t i = 0; i < syntax->openers.count; i++)
            opens |= token_is_word(&token, syntax->openers.at[i].word);
        names -= opens;
        for (size_t i = 0; token.kind == TOKEN_STRING && i < token.length; i++)
            names += !strchr("^R0123456789", token.text[i]);
    }
    lexer_close(&lexer);
    return names;
}

static void add_constraints(struct drafting *drafting, int name, size_t size)
{
    do {
        buffer_add(&drafting->text, drafting->text.length ? ", " : "");
        expand(drafting, name, size < 20 ? 1 : size / 9);
    } while (draft_size(drafting) + 1 < size);
}

static struct family family_of(const struct drafting *drafting)
{
    return drafting->table->features & FEATURE_WORD       ? (struct family){'W', 'o', 9}
           : table_accepts(drafting->table, SYMBOL_SORT)  ? (struct family){'R', 'r', 13}
           : table_accepts(drafting->table, SYMBOL_MEETS) ? (struct family){'I', 'i', 7}
           : table_accepts(drafting->table, SYMBOL_IN)    ? (struct family){'C', 'K', 8}
           : drafting->table->features & (FEATURE_SET | FEATURE_BAG | FEATURE_CLIST)
               ? (struct family){.size = 7}
           : table_accepts(drafting->table, SYMBOL_UNEQUAL) ? (struct family){.size = 15}
                                                            : (struct family){.size = 11};
}

/* The first kind of constraint with two sides that the table accepts, or else the equation. */
static const struct symbol *main_sign(const struct drafting *drafting)
{
    const struct symbol *sign = drafting->table->accepted.at[0].pattern->symbol;
    return sign && sign->arity == 2 && !table_accepts(drafting->table, SYMBOL_EQUAL)
               ? sign
               : symbol_builtin(drafting->terms, SYMBOL_EQUAL, 2);
}

size_t draft_usual_size(struct drafting *drafting)
{
    return family_of(drafting).size - 2 + draft_below(drafting, 5);
}

void draft_problem(struct drafting *drafting, size_t size)
{
    struct family family = family_of(drafting);
    unsigned features = drafting->table->features;
    buffer_truncate(&drafting->text, 0);
    if (drafting->varied && features & FEATURE_PROGRAM && draft_chance(drafting, 25)) {
        add_constraints(drafting, 'Q', size);
        char *goals = buffer_take(&drafting->text);
        buffer_format(&drafting->text, "?- %s.", goals);
        free(goals);
    } else if (family.plain &&
               !(drafting->varied && features & FEATURE_SET && draft_chance(drafting, 25))) {
        add_constraints(drafting, drafting->varied ? family.varied : family.plain, size);
    } else if (drafting->varied && table_accepts(drafting->table, SYMBOL_UNEQUAL) &&
               !family.plain && draft_chance(drafting, 50)) {
        draft_equations(drafting, main_sign(drafting), size > 7 ? size - 4 : 3);
        add_constraints(drafting, 'D', size);
    } else {
        draft_equations(drafting, main_sign(drafting), size);
    }
}
