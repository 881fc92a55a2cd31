#include "theory/words/words.h"

#include <string.h>

#include "base/memory.h"
#include "teach/exercises/draft.h"
#include "theory/words/notation.h"

static bool asks_for_words(const struct symbol *symbol)
{
    return symbol->kind == SYMBOL_WORD || symbol_is(symbol, "rcons", 2) ||
           symbol_is(symbol, "rev", 1) || symbol_is(symbol, "length", 1) ||
           symbol_is(symbol, "palindrome", 1) || symbol_is(symbol, "periodic", 3);
}

/* Does the problem use word notation, a list function or a family? */
static bool words_are_asked_for(struct terms *terms, const struct problem *problem)
{
    for (size_t i = 0; !problem->is_program && i < problem->first_use.count; i++)
        if (problem->first_use.at[i] && asks_for_words(terms->symbols.at[i]))
            return true;
    return !problem->is_program && problem->source &&
           problem_uses(problem, symbol_plain(terms, "s", 1), NULL) &&
           bare_words_have_numbers(problem->naming.syntax, problem->source);
}

/* With --vars prolog a bare x is a constant, and an answer could not tell it from the x of "xY". */
static bool check_names(struct terms *terms, const struct problem *problem,
                        struct diagnostic *error)
{
    for (size_t i = 0; !sorts_has_element_names(problem) && i < problem->variables.count; i++) {
        const char *name = problem->variables.at[i]->symbol->name;
        const struct symbol *constant =
            name_is_textbook_variable(name, strlen(name)) ? symbol_plain(terms, name, 0) : NULL;
        size_t offset;
        if (!constant || constant->quoted || !problem_uses(problem, constant, &offset))
            continue;
        diagnose(error, problem->source, offset,
                 "`%.60s` is a constant here, but an element variable in word notation", name);
        return diagnose_hint(error, "write the constant in a word as [%.60s]", name);
    }
    return true;
}

static void free_sorts(void *sorts)
{
    sorts_free(sorts);
    free(sorts);
}

/* The task keeps the sorts of its own problem, and later additions must agree with them. */
static bool check_sorts(struct task *task, struct problem *problem, struct diagnostic *error)
{
    if (!check_names(task->terms, problem, error))
        return false;
    if (problem_uses(problem, symbol_plain(task->terms, "ε", 0), NULL))
        notes_add(
            &task->problem.notes,
            "An epsilon is read as a letter like any other. Write the empty word as \"\" or [].");
    struct sorts *sorts = allocate(1, sizeof *sorts);
    *sorts = (struct sorts){task->data, sorts_has_element_names(problem)};
    struct sort_fault fault;
    bool good = sorts_infer(sorts, problem->constraints.at, problem->constraints.count, &fault) ||
                sorts_complain(task->terms, problem, fault, error);
    if (task->data)
        free_sorts(sorts);
    else
        task->data = sorts;
    return good;
}

/* clang-format off */
static const char *const productions[PRODUCTION_NAMES] = {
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

static const struct draft_grammar grammars[] = {
    {productions, .kind = "word", .rank = 10, .plain = 'W', .varied = 'o', .size = 9},
    {0},
};

/* Books on word equations write xy = yx, where the paper has XY = YX. */
static void advise_on_letters(struct task *task)
{
    const struct problem *problem = &task->problem;
    bool only_letters = problem_uses(problem, symbol_builtin(task->terms, SYMBOL_LETTER, 1), NULL);
    for (size_t i = 0; only_letters && i < problem->variables.count; i++) {
        const char *name = problem->variables.at[i]->symbol->name;
        only_letters = name_is_textbook_variable(name, strlen(name));
    }
    if (only_letters)
        notes_add(&task->problem.notes, "A variable from u to z stands for exactly one letter. For "
                                        "a word of any length, write a capital such as X.");
}

static const struct theory theory = {
    .name = "words",
    .drawings = words_drawings,
    .marking = &words_marking,
    .grammars = grammars,
    .primitives = {words_letters, words_numbers, words_cycles, words_figures},
    .defined_symbols = "word",
    .notation = &word_notation,
    .allows = "`words` has equations of lists, elements and lengths, palindrome(X) and "
              "periodic(X, P, S)",
    .is_local = true,
    .prepare = check_sorts,
    .free_task_data = free_sorts,
    .observe = words_observe,
    .free_engine_data = words_free_memo,
    .translate = words_translate,
    .tidy = words_tidy,
    .normal_form = words_normal_form,
    .as_written = words_as_written,
    .gloss = words_gloss,
    .read_answer = words_read_answer,
    .find_witness = words_find_witness,
};

const struct family words_family = {
    .chapter = 50,
    .advise = advise_on_letters,
    .theories = (const struct theory *const[]){&theory, &nielsen_theory, NULL},
    .calculi = (const char *const[]){"words", "nielsen", NULL},
    .candidates = (const struct candidate[]){{"nielsen", nielsen_is_asked_for, 9, true},
                                             {"words", words_are_asked_for, 10, true},
                                             {0}},
};
