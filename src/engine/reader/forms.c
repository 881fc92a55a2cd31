/* The declarations that hold patterns: what a table accepts, calls solved, and takes for true. */
#include "engine/reader/reader.h"

#include "term/walk.h"

/* accepts = "accepts" patterns ["into" part] */
bool read_accepts(struct table_reader *reader)
{
    static const char *const into[] = {"into", NULL};
    struct table *table = reader->table;
    struct written written[MAX_ACTIONS];
    size_t count;
    if (!read_written(reader, written, MAX_ACTIONS, &count))
        return false;
    int part = 0;
    if (!line_is_over(&reader->line) &&
        (reader_choice(reader, reader_word(reader), "`into`", into) < 0 ||
         (part = reader_part(reader)) < 0))
        return false;
    for (size_t i = 0; i < count; i++) {
        struct slots slots = {0};
        struct pattern_compiler compiler = {.memory = &table->memory, .slots = &slots};
        const struct pattern *pattern = compile_written(reader, &compiler, written[i], true);
        if (!pattern)
            return false;
        vector_push(&table->accepted, (struct accepted){pattern, part});
    }
    return true;
}

/* solved = "solved" pattern ["when" conditions] */
bool read_solved(struct table_reader *reader)
{
    static const char *const when[] = {"when", NULL};
    struct pattern_compiler compiler;
    const struct rule *form = read_form(reader, &compiler);
    if (form)
        vector_push(&reader->table->solved, form);
    return form && (line_is_over(&reader->line) ||
                    reader_choice(reader, reader_word(reader), "`when`", when) == 0);
}

static bool is_plain_equation(struct terms *terms, const struct term *term)
{
    term_vector subterms = {0};
    bool plain = term_kind(term) == SYMBOL_EQUAL;
    term_subterms(terms, term->args, term_arity(term), &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        plain &=
            term_kind(subterms.at[i]) < SYMBOL_SEQUENCE && subterms.at[i] != term_meta(terms, "_");
    vector_free(&subterms);
    return plain;
}

/* axiom = "axiom" equation {"," equation} */
bool read_axiom(struct table_reader *reader)
{
    struct written written[MAX_ACTIONS];
    size_t count;
    if (!read_written(reader, written, MAX_ACTIONS, &count))
        return false;
    for (size_t i = 0; i < count; i++) {
        struct rule rule = {0};
        struct pattern_compiler compiler = {.memory = &reader->table->memory, .slots = &rule.slots};
        if (!is_plain_equation(reader->terms, written[i].term))
            return reader_fail(reader, written[i].offset,
                               "an axiom is an equation between terms, such as X + Y = Y + X");
        if (!compile_written(reader, &compiler, written[i], true) ||
            !check_letters(reader, &rule, written[i], true))
            return false;
        vector_push(&reader->table->axioms, written[i].term);
    }
    return true;
}
