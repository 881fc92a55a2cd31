#include "engine/theory.h"

#include <string.h>

#include "engine/engine.h"

const struct theory *theory_base(const struct library *library, const struct theory *theory)
{
    for (const struct theory *const *base = library_theories(library); theory->base && *base;
         base++)
        if (strcmp((*base)->name, theory->base) == 0)
            return *base;
    return theory == &core_theory ? NULL : &core_theory;
}

const struct primitive *theory_primitive(const struct library *library, const struct theory *theory,
                                         const char *name)
{
    for (; theory; theory = theory_base(library, theory))
        EACH_PRIMITIVE (known, theory)
            if (strcmp(known->name, name) == 0)
                return known;
    return NULL;
}

void measure_sum(const struct engine *engine, uint64_t kinds, double (*weight)(const struct term *),
                 number_vector *out)
{
    vector_push(out, 0);
    EACH_STATE_ITEM (id, engine) {
        const struct term *term = state_term(&engine->state, id);
        if (kinds & KIND_BIT(term_kind(term)))
            vector_last(out) += weight ? weight(term) : 1;
    }
}

void measure_equations(struct engine *engine, number_vector *out)
{
    measure_sum(engine, KIND_BIT(SYMBOL_EQUAL), NULL, out);
}

static int compare_descending(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;
    return (first < second) - (first > second);
}

void measure_sort(number_vector *numbers, size_t start)
{
    if (numbers->count > start)
        qsort(numbers->at + start, numbers->count - start, sizeof *numbers->at, compare_descending);
}

const struct theory *const *library_theories(const struct library *library)
{
    static VECTOR(const struct theory *) all;
    if (all.count)
        return all.at;
    vector_push(&all, &core_theory);
    for (const struct family *const *family = library->families; *family; family++)
        for (const struct theory *const *theory = (*family)->theories; *theory; theory++)
            vector_push(&all, *theory);
    vector_push(&all, NULL);
    return all.at;
}

const char *const *library_calculi(const struct library *library)
{
    static name_vector all;
    if (all.count)
        return all.at;
    for (int chapter = 0; chapter < CHAPTERS; chapter++)
        for (const struct family *const *family = library->families; *family; family++)
            for (size_t i = 0; (*family)->chapter == chapter && (*family)->calculi[i]; i++)
                vector_push(&all, (*family)->calculi[i]);
    vector_push(&all, NULL);
    return all.at;
}

static int compare_ranks(const void *a, const void *b)
{
    return (*(const struct candidate *const *)a)->rank -
           (*(const struct candidate *const *)b)->rank;
}

const struct candidate *const *library_candidates(const struct library *library)
{
    static VECTOR(const struct candidate *) all;
    if (all.count)
        return all.at;
    for (const struct family *const *family = library->families; *family; family++)
        for (const struct candidate *each = (*family)->candidates; each->calculus; each++)
            vector_push(&all, each);
    vector_push(&all, NULL);
    qsort((void *)all.at, all.count - 1, sizeof *all.at, compare_ranks);
    return all.at;
}

const struct syntax *library_syntax(const struct library *library)
{
    static struct syntax *syntax;
    if (syntax)
        return syntax;
    syntax = syntax_copy(syntax_core());
    for (const struct theory *const *theory = library_theories(library); *theory; theory++)
        if ((*theory)->notation)
            vector_push(&syntax->extensions, (*theory)->notation);
    for (const char *const *name = library_calculi(library); *name; name++) {
        struct source table;
        struct diagnostic error; /* it comes again when the table is read */
        if (table_builtin_source(*name, &table))
            syntax_declare(syntax, &table, 0, table.length, &error);
    }
    syntax_index(syntax);
    return syntax;
}
