#include "app/own_tables.h"

static struct task *open_copy(const struct library *library, const struct source *source,
                              const struct task_options *options, struct diagnostic *error)
{
    struct source copy;
    source_from_text(&copy, source->name, source->text, source->length);
    return task_open(library, &copy, options, error);
}

struct task *task_open_among(const struct library *library, const source_vector *tables,
                             struct source *source, const struct task_options *options,
                             struct diagnostic *error)
{
    if (!tables->count || options->rules)
        return task_open(library, source, options, error);
    struct task *usual = open_copy(library, source, options, error), *own = NULL;
    for (size_t i = 0; !own && i < tables->count; i++) {
        struct task_options with_table = *options;
        struct diagnostic why;
        with_table.rules = &tables->at[i];
        own = open_copy(library, source, &with_table, &why);
        /* The table that reads furthest knows best what is wrong. */
        if (!own && !usual && why.offset > error->offset && strcmp(why.file, source->name) == 0)
            *error = why;
        const char *wanted = usual               ? usual->table->name
                             : options->calculus ? options->calculus
                             : own               ? own->problem.calculus
                                                 : NULL;
        if (own && wanted && strcmp(wanted, own->table->name) != 0) {
            task_free(own);
            own = NULL;
        }
    }
    source_free(source);
    if (own)
        task_free(usual);
    return own ? own : usual;
}

void sources_free(source_vector *sources)
{
    for (size_t i = 0; i < sources->count; i++)
        source_free(&sources->at[i]);
    vector_free(sources);
}
