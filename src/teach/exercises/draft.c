#include "teach/exercises/draft.h"

#include <string.h>

#include "syntax/lexer.h"

enum { DEEPEST_PRODUCTION = 12 };

/* Every grammar has these too. */
static const char *const common[PRODUCTION_NAMES] = {
    ['V'] = "X<#>;Y<#>;Z<#>",
    ['U'] = "X<#>;Y<#>",
    ['c'] = "a;b",
    ['l'] = "<V>;<V>;<c>",
    ['t'] = "<l>;<l>;g(<l>);f(<l>, <l>)",
    ['D'] = "<V> != <t>;f(<V>, <V>) != f(<l>, <l>);g(<V>) != <t>",
};

const char *draft_choices(const struct draft_grammar *grammar, int name)
{
    return grammar && grammar->productions[name] ? grammar->productions[name] : common[name];
}

static const char *choose(struct drafting *drafting, const struct draft_grammar *grammar, int name,
                          bool shortest)
{
    const char *choices = draft_choices(grammar, name);
    size_t count = 1;
    for (const char *at = choices; *at; at++)
        count += *at == ';';
    for (size_t skipped = shortest ? 0 : draft_below(drafting, count); skipped > 0; skipped--)
        choices += strcspn(choices, ";") + 1;
    return choices;
}

/* A large draft has several groups of variables, told apart by the digits for <#>. */
static void expand(struct drafting *drafting, const struct draft_grammar *grammar, int name,
                   size_t groups)
{
    const char *stack[DEEPEST_PRODUCTION + 8] = {choose(drafting, grammar, name, false)};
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
            stack[depth++] = choose(drafting, grammar, at[1], too_deep);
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

static void add_constraints(struct drafting *drafting, const struct draft_grammar *grammar,
                            int name, size_t size)
{
    do {
        buffer_add(&drafting->text, drafting->text.length ? ", " : "");
        expand(drafting, grammar, name, size < 20 ? 1 : size / 9);
    } while (draft_size(drafting) + 1 < size);
}

/* The first kind of constraint with two sides that the table accepts, or else the equation. */
static const struct symbol *main_sign(const struct drafting *drafting)
{
    const struct symbol *sign = drafting->table->accepted.at[0].pattern->symbol;
    return sign && sign->arity == 2 && !table_accepts(drafting->table, SYMBOL_EQUAL)
               ? sign
               : symbol_builtin(drafting->terms, SYMBOL_EQUAL, 2);
}

const struct draft_grammar *draft_grammar_of(const struct table *table, bool of_queries)
{
    const struct draft_grammar *best = NULL;
    for (const struct theory *const *theory = library_theories(table->library); *theory; theory++)
        for (const struct draft_grammar *each = (*theory)->grammars; each && each->productions;
             each++)
            if (each->of_queries == of_queries && (!best || each->rank < best->rank) &&
                (each->kind ? table_has(table, each->kind)
                            : each->constraint || *theory == table->theory) &&
                (!each->constraint || table_accepts(table, each->constraint)))
                best = each;
    return best;
}

size_t draft_usual_size(struct drafting *drafting)
{
    const struct table *table = drafting->table;
    const struct draft_grammar *grammar = draft_grammar_of(table, false);
    size_t size = grammar                                ? grammar->size
                  : table->has_axioms                    ? 7
                  : table_accepts(table, SYMBOL_UNEQUAL) ? 15
                                                         : 11;
    return size - 2 + draft_below(drafting, 5);
}

void draft_problem(struct drafting *drafting, size_t size)
{
    const struct table *table = drafting->table;
    const struct draft_grammar *grammar = draft_grammar_of(table, false);
    const struct draft_grammar *queries = drafting->varied ? draft_grammar_of(table, true) : NULL;
    buffer_truncate(&drafting->text, 0);
    if (queries && draft_chance(drafting, 25)) {
        add_constraints(drafting, queries, queries->varied, size);
        char *goals = buffer_take(&drafting->text);
        buffer_format(&drafting->text, "?- %s.", goals);
        free(goals);
    } else if (grammar && !(drafting->varied && table_has_aggregate(table, SYMBOL_SET) &&
                            draft_chance(drafting, 25))) {
        add_constraints(drafting, grammar, drafting->varied ? grammar->varied : grammar->plain,
                        size);
    } else if (drafting->varied && table_accepts(table, SYMBOL_UNEQUAL) && !grammar &&
               draft_chance(drafting, 50)) {
        draft_equations(drafting, main_sign(drafting), size > 7 ? size - 4 : 3);
        add_constraints(drafting, NULL, 'D', size);
    } else {
        draft_equations(drafting, main_sign(drafting), size);
    }
}
