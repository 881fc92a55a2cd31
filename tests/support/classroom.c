#include "support/support.h"

#include "support/classroom.h"

#include <string.h>

#include "base/embedded.h"
#include "support/grammar.h"
#include "teach/exercises/draft.h"
#include "term/walk.h"

void classroom_each_draft(const char *calculus, size_t rounds, problem_check *check)
{
    struct diagnostic error;
    struct task_options options = {.calculus = calculus, .has_max_steps = true, .max_steps = 5000};
    struct task *holder = task_without_problem(&builtin_library, &options, &error);
    struct drafting drafting = {holder->table, holder->terms, {strlen(calculus)}};
    for (size_t i = 0; i < rounds; i++) {
        drafting.varied = i % 2;
        drafting.fails = i % 5 == 0;
        draft_problem(&drafting, draft_usual_size(&drafting) - i % 3);
        struct task *task =
            task_from_string(&builtin_library, "draft", drafting.text.bytes, &options, &error);
        if (task)
            check(task, &drafting.random);
    }
    buffer_free(&drafting.text);
    task_free(holder);
}

void classroom_each_problem(size_t rounds, problem_check *check)
{
    for (const char *const *calculus = library_calculi(&builtin_library); *calculus; calculus++)
        classroom_each_draft(*calculus, test_rounds(rounds), check);
    struct task_options options = {.has_max_steps = true, .max_steps = 5000};
    for (const struct embedded_file *file = embedded_files; file->path; file++)
        if (strncmp(file->path, "demos/", strlen("demos/")) == 0 && !strstr(file->path, "/course/"))
            check(open_task_with(&options, file->text), &(struct random){file->length});
}

void classroom_disguise(struct buffer *out, struct task *task, term_vector *system,
                        struct random *random)
{
    term_vector variables = {0};
    struct term_map names = {0};
    term_variables(task->terms, system->at, system->count, &variables);
    for (size_t i = 0; i < variables.count; i++)
        if (term_number_of(variables.at[i]))
            term_map_put(&names, variables.at[i],
                         term_numbered(task->terms, 100 + variables.count - i));
    for (size_t i = 0; i < task->problem.variables.count; i++)
        term_map_put(&names, task->problem.variables.at[i], task->problem.variables.at[i]);
    buffer_add(out, system->count ? "" : "{}");
    for (size_t left = system->count; left > 0; left--) {
        size_t place = random_below(random, left);
        const struct term *constraint = system->at[place];
        system->at[place] = system->at[left - 1];
        system->at[left - 1] = constraint;
        print_term(out, term_substitute(task->terms, constraint, &names), NULL);
        buffer_add(out, left > 1 ? ", " : "");
    }
    vector_free(&variables);
    term_map_free(&names);
}

bool classroom_damage(struct terms *terms, term_vector *system)
{
    term_vector subterms = {0};
    const struct term *constant = NULL;
    term_subterms(terms, system->at, system->count, &subterms);
    for (size_t i = subterms.count; i-- > 0;)
        if (term_kind(subterms.at[i]) == SYMBOL_PLAIN && !term_arity(subterms.at[i]) &&
            strchr("abc", subterms.at[i]->symbol->name[0]))
            constant = subterms.at[i];
    if (constant)
        term_replace_all(terms, system->at, system->count, constant, term_constant(terms, "k"));
    vector_free(&subterms);
    return constant != NULL;
}

void classroom_mark(struct task *task, const char *answers, struct mark *mark)
{
    claim_vector claims = {0};
    for (const char *at = answers; at;) {
        const char *end = strstr(at, " ; ");
        struct source source;
        struct diagnostic error;
        struct claim claim;
        source_from_text(&source, "answer", at, end ? (size_t)(end - at) : strlen(at));
        if (!claim_read(&claim, task, &source, &error))
            fail_with("%s\nanswer %s: %s", task->source.text, source.text, error.message);
        vector_push(&claims, claim);
        source_free(&source);
        at = end ? end + strlen(" ; ") : NULL;
    }
    *mark = (struct mark){0};
    mark_answers(task, &claims, mark);
    claims_free(&claims);
}

static const struct term *canonical(void *terms, const struct term *term)
{
    enum symbol_kind kind = term_kind(term);
    if (kind == SYMBOL_PLUS && term->args[0]->id > term->args[1]->id)
        return term_pair(terms, kind, term->args[1], term->args[0]);
    if (!kind_is_aggregate(kind) || kind == SYMBOL_LIST)
        return term;
    term_vector elements = {0};
    const struct term *tail = term_tail(term, kind, &elements);
    size_t kept = 0;
    if (kind != SYMBOL_CLIST)
        term_sort(elements.at, elements.count);
    for (size_t i = 0; i < elements.count; i++)
        if (!kept || kind == SYMBOL_BAG || elements.at[i] != elements.at[kept - 1])
            elements.at[kept++] = elements.at[i];
    term = term_aggregate(terms, kind, kept, elements.at, tail);
    vector_free(&elements);
    return term;
}

bool ground_holds(struct terms *terms, const struct term *constraint)
{
    assert_false(constraint->variables);
    constraint = term_rebuild(terms, constraint, canonical, terms);
    enum symbol_kind kind = term_kind(constraint);
    const struct term *left = constraint->args[0], *right = constraint->args[1];
    if (kind == SYMBOL_EQUAL || kind == SYMBOL_UNEQUAL)
        return (left == right) == (kind == SYMBOL_EQUAL);
    while (term_kind(right) == SYMBOL_SET && right->args[0] != left)
        right = right->args[1];
    return (term_kind(right) == SYMBOL_SET) == (kind == SYMBOL_IN);
}
