#include "engine/theory.h"

#include <string.h>

#include "engine/table.h"

static const struct primitive *find_among(const struct theory *theory, const char *name)
{
    for (; theory; theory = theory->base)
        for (const struct primitive *known = theory->primitives; known && known->name; known++)
            if (strcmp(known->name, name) == 0)
                return known;
    return NULL;
}

const struct primitive *theory_primitive(const struct theory *theory, const char *name)
{
    const struct primitive *own = find_among(theory, name);
    return own ? own : find_among(&core_theory, name);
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

const struct syntax *library_syntax(const struct library *library)
{
    static struct syntax *syntax;
    if (syntax)
        return syntax;
    syntax = syntax_copy(syntax_core());
    for (const struct theory *const *theory = library->theories; *theory; theory++)
        if ((*theory)->notation)
            vector_push(&syntax->extensions, (*theory)->notation);
    for (const char *const *name = library->calculi; *name; name++) {
        struct source table;
        struct diagnostic error; /* it comes again when the table is read */
        if (table_builtin_source(*name, &table))
            syntax_declare(syntax, &table, 0, table.length, &error);
    }
    syntax_index(syntax);
    return syntax;
}
