#include "theory/words/words.h"

#include <string.h>

#include "base/memory.h"
#include "theory/words/answers.h"
#include "theory/words/families.h"
#include "theory/words/forms.h"
#include "theory/words/memo.h"
#include "theory/words/notation.h"
#include "theory/words/primitives.h"

static bool asks_for_words(const struct symbol *symbol)
{
    return symbol->kind == SYMBOL_WORD || symbol_is(symbol, "rcons", 2) ||
           symbol_is(symbol, "rev", 1) || symbol_is(symbol, "length", 1) ||
           symbol_is(symbol, "palindrome", 1) || symbol_is(symbol, "periodic", 3);
}

bool words_are_asked_for(struct terms *terms, const struct problem *problem)
{
    for (size_t i = 0; !problem->is_program && i < problem->first_use.count; i++)
        if (problem->first_use.at[i] && asks_for_words(terms->symbols.at[i]))
            return true;
    return false;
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

const struct theory words_theory = {
    .name = "words",
    .base = &words_letters,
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
