#include "theory/prolog/read.h"

#include "base/memory.h"
#include "syntax/queries.h"
#include "term/map.h"
#include "theory/prolog/grammar.h"
#include "theory/prolog/read_operators.h"
#include "theory/prolog/read_term.h"
#include "theory/prolog/write.h"

struct syntax *prolog_syntax(const struct syntax *base)
{
    struct syntax *syntax = syntax_copy(base);
    operators_start(syntax, &prolog_dialect);
    return syntax;
}

/* As in `goal?`, where ? could only be a mistake in standard Prolog. */
static bool ends_question(const struct sentence_tokens *tokens, const struct lexeme *mark)
{
    if (!tokens->lexemes.count || !(lexeme_is_name(mark, "?") || lexeme_is_name(mark, "?.")) ||
        operator_exists(tokens->syntax, "?"))
        return false;
    const struct lexeme *before = &vector_last(&tokens->lexemes);
    char c = lexeme_punctuation(tokens, before);
    return c ? strchr(")]}", c) != NULL
             : before->kind != LEXEME_NAME ||
                   !operator_exists(tokens->syntax, before->term->symbol->name);
}

/* Up to the end of the next sentence. */
static bool scan_sentence(struct sentence_tokens *tokens, bool *is_question)
{
    struct lexeme lexeme;
    tokens->lexemes.count = 0;
    int depth = 0;
    do {
        if (!scanner_next(&tokens->scanner, &lexeme)) {
            blame_open_quote(tokens, tokens->lexemes.count);
            return false;
        }
        char c = lexeme_punctuation(tokens, &lexeme);
        depth += !c ? 0 : strchr("([{", c) ? 1 : strchr(")]}", c) ? -1 : 0;
        if ((*is_question = !depth && ends_question(tokens, &lexeme)))
            lexeme.kind = LEXEME_DOT;
        vector_push(&tokens->lexemes, lexeme);
    } while (lexeme.kind < LEXEME_DOT);
    return true;
}

/* Lists the named variables, and makes a new one of each `_`. */
static void name_variables(struct sentence_tokens *tokens, term_vector *variables)
{
    struct term_map seen = {0};
    size_t *numbered = &tokens->text->numbered;
    const struct term *blank = term_variable(tokens->scanner.terms, "_");
    for (size_t i = 0; i < tokens->lexemes.count; i++) {
        const struct term *term = tokens->lexemes.at[i].term;
        if (tokens->lexemes.at[i].kind != LEXEME_VARIABLE || term == blank)
            continue;
        term_map_index(&seen, variables, term);
        if (term_number_of(term) > *numbered)
            *numbered = term_number_of(term);
    }
    for (size_t i = 0; i < tokens->lexemes.count; i++)
        if (tokens->lexemes.at[i].term == blank)
            tokens->lexemes.at[i].term = term_numbered(tokens->scanner.terms, ++*numbered);
    term_map_free(&seen);
}

static bool refuse_part(const struct sentence_tokens *tokens, const struct term *part,
                        const char *why)
{
    char *text = term_to_string(part);
    diagnose(tokens->scanner.error, tokens->scanner.source, tokens->lexemes.at[0].start, "`%s` %s",
             text, why);
    free(text);
    return term_is_variable(part) &&
           diagnose_hint(tokens->scanner.error, "a name with a capital letter is a variable; the "
                                                "name of a predicate starts with a small letter");
}

static bool complete_clause(const struct sentence_tokens *tokens, struct prolog_sentence *clause)
{
    const struct term *term = clause->term, *culprit;
    if (symbol_is(term->symbol, "-->", 2)) {
        clause->grammar_rule = term;
        clause->term = grammar_clause(tokens->scanner.terms, term, &clause->variables, &culprit);
        return clause->term || refuse_part(tokens, culprit, "cannot stand there in a grammar rule");
    }
    if (symbol_is(term->symbol, "=>", 2) &&
        operator_find(tokens->syntax, "=>", FIXITY_INFIX).priority == PRIORITY_ANY) {
        diagnose(tokens->scanner.error, tokens->scanner.source, clause->offset,
                 "rules with => are not part of standard Prolog");
        return diagnose_hint(tokens->scanner.error,
                             "a rule is written Head :- Body, and \"at least\" is >=");
    }
    const struct term *head = symbol_is(term->symbol, ":-", 2) ? term->args[0] : term;
    return prolog_type_of(head) >= PROLOG_ATOM ||
           refuse_part(tokens, head, "cannot be the head of a clause");
}

static bool set_double_quotes(struct prolog_text *text, const struct term *value)
{
    static const char *const forms[] = {"string", "codes", "chars", "atom"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (symbol_is(value->symbol, forms[i], 0)) {
            text->double_quotes = (enum prolog_double_quotes)i;
            return true;
        }
    return false;
}

/* Does what the goal says about reading, and tells whether that is all that it says. */
static bool obey_goal(struct prolog_text *text, struct syntax *syntax, const struct term *goal)
{
    if (symbol_is(goal->symbol, "op", 3)) {
        const char *problem = operators_declare(syntax, goal);
        char *shown = term_to_string(goal);
        if (problem)
            notes_add(&text->notes, "%s is passed over: %s.", shown, problem);
        free(shown);
        return true;
    }
    if (symbol_is(goal->symbol, "module", 2))
        for (const struct term *rest = goal->args[1]; term_kind(rest) == SYMBOL_LIST;
             rest = rest->args[1])
            if (symbol_is(rest->args[0]->symbol, "op", 3))
                operators_declare(syntax, rest->args[0]);
    if (symbol_is(goal->symbol, "use_module", 1) &&
        symbol_is(goal->args[0]->symbol, "library", 1) &&
        symbol_is(goal->args[0]->args[0]->symbol, "clpfd", 0))
        operators_declare_clpfd(syntax);
    return symbol_is(goal->symbol, "set_prolog_flag", 2) &&
           symbol_is(goal->args[0]->symbol, "double_quotes", 0) &&
           set_double_quotes(text, goal->args[1]);
}

static void obey(struct prolog_text *text, struct syntax *syntax, struct prolog_sentence *sentence)
{
    const struct term *rest = sentence->term;
    bool is_done = true;
    for (; symbol_is(rest->symbol, ",", 2); rest = rest->args[1])
        is_done &= obey_goal(text, syntax, rest->args[0]);
    sentence->is_done = obey_goal(text, syntax, rest) && is_done;
}

/* The tokens are those of one sentence, which is not empty. */
static bool read_sentence(struct sentence_tokens *tokens, bool is_query)
{
    const struct lexeme *first = tokens->lexemes.at, *last = &vector_last(&tokens->lexemes);
    bool has_mark = lexeme_is_name(first, "?") && !operator_exists(tokens->syntax, "?");
    struct prolog_sentence sentence = {is_query || has_mark ? PROLOG_QUERY : PROLOG_CLAUSE,
                                       .offset = first->start,
                                       .end = first == last ? first->start : last[-1].end};
    name_variables(tokens, &sentence.variables);
    const struct term *term = sentence.term = read_term(tokens, has_mark);
    if (term && (symbol_is(term->symbol, "?-", 1) || symbol_is(term->symbol, ":-", 1))) {
        bool asks = is_query || starts_query(tokens->scanner.source->text + first->start);
        sentence.role = asks ? PROLOG_QUERY : PROLOG_DIRECTIVE;
        sentence.term = term->args[0];
    }
    if (!term || (sentence.role == PROLOG_CLAUSE && !complete_clause(tokens, &sentence))) {
        vector_free(&sentence.variables);
        return false;
    }
    vector_push(&tokens->text->sentences, sentence);
    return true;
}

static bool is_at_end(const struct sentence_tokens *tokens)
{
    const struct lexeme *first = tokens->lexemes.at;
    return first->kind == LEXEME_END ||
           (lexeme_is_name(first, "end_of_file") && tokens->lexemes.count == 2);
}

bool prolog_read(struct prolog_text *text, struct terms *terms, struct syntax *syntax,
                 const struct source *source, struct diagnostic *error)
{
    struct sentence_tokens tokens = {{terms, source, 0, error}, syntax, text};
    bool good, is_question;
    while ((good = scan_sentence(&tokens, &is_question)) && !is_at_end(&tokens) &&
           (good = read_sentence(&tokens, is_question)))
        if (vector_last(&text->sentences).role == PROLOG_DIRECTIVE)
            obey(text, syntax, &vector_last(&text->sentences));
    vector_free(&tokens.lexemes);
    return good;
}

bool prolog_read_query(struct prolog_text *text, struct terms *terms, const struct syntax *syntax,
                       const struct source *source, struct diagnostic *error)
{
    struct sentence_tokens tokens = {{terms, source, 0, error}, syntax, text};
    struct lexeme after;
    bool is_question;
    bool good = scan_sentence(&tokens, &is_question) && read_sentence(&tokens, true) &&
                scanner_next(&tokens.scanner, &after);
    vector_free(&tokens.lexemes);
    if (!good || after.kind == LEXEME_END)
        return good;
    diagnose(error, source, after.start, "the query has ended at the dot before this");
    return diagnose_hint(error, "the goals of one query are parted by commas");
}

void prolog_text_free(struct prolog_text *text)
{
    for (size_t i = 0; i < text->sentences.count; i++)
        vector_free(&text->sentences.at[i].variables);
    vector_free(&text->sentences);
    notes_free(&text->notes);
}
