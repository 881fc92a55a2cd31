/* measure   = "measure" {name} {name | component}
 * component = ("count" | ("size" | "sizes" | "variables") term "of") ["unsolved"] pattern
 *             ["when" conditions] [text]
 */
#include <string.h>

#include "engine/reader/reader.h"

static bool read_named(struct table_reader *reader)
{
    while (!line_is_over(&reader->line)) {
        struct word name = reader_word(reader);
        const struct primitive *component = reader_primitive(reader, name.text, name.offset);
        if (!component || (!component->measure &&
                           !reader_fail(reader, name.offset, "`%s` is not a measure", name.text)))
            return reader->error->hint[0]
                       ? false
                       : diagnose_hint(reader->error, "a measure of your own has an indented line "
                                                      "for each part, such as `size S of S = T`");
        vector_push(&reader->table->measure, component);
    }
    return true;
}

static bool read_component(struct table_reader *reader, enum measure_kind kind)
{
    static const char *const of[] = {"of", NULL};
    struct arena *memory = &reader->table->memory;
    struct written subject = {0};
    size_t count;
    if (kind != MEASURE_COUNT && (!read_written(reader, &subject, 1, &count) ||
                                  reader_choice(reader, reader_word(reader), "`of`", of) < 0))
        return false;
    struct pattern_compiler compiler;
    struct written_measure *written = arena_zeroed(memory, 1, sizeof *written);
    written->kind = kind;
    struct line before = reader->line;
    written->skips_solved = strcmp(reader_word(reader).text, "unsolved") == 0;
    reader->line = written->skips_solved ? reader->line : before;
    written->constraints = read_form(reader, &compiler);
    if (!written->constraints ||
        (subject.term && !(written->subject = compile_written(reader, &compiler, subject, false))))
        return false;
    struct primitive *component = arena_zeroed(memory, 1, sizeof *component);
    *component = (struct primitive){.written = written, .is_list = kind == MEASURE_SIZES};
    vector_push(&reader->table->measure, component);
    bool is_named = !line_is_over(&reader->line);
    reader->line.at = is_named ? reader->line.at : reader->line.start;
    component->name = is_named ? reader_text(reader) : reader_rest(reader);
    return component->name != NULL;
}

bool read_measure(struct table_reader *reader)
{
    static const char *const kinds[] = {"count", "size", "sizes", "variables", NULL};
    bool good = read_named(reader);
    while (good && block_next_line(reader->block, &reader->line)) {
        struct line before = reader->line;
        const char *word = reader_word(reader).text;
        size_t kind = 0;
        while (kinds[kind] && strcmp(kinds[kind], word) != 0)
            kind++;
        reader->line = kinds[kind] ? reader->line : before;
        good = kinds[kind] ? read_component(reader, (enum measure_kind)kind) : read_named(reader);
    }
    return good;
}
