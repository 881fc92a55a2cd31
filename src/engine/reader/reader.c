#include "engine/reader/reader.h"

#include <string.h>

#include "base/unicode.h"
#include "syntax/lexer.h"

struct word reader_word(struct table_reader *reader)
{
    return line_word(&reader->table->memory, &reader->line);
}

bool reader_fail(struct table_reader *reader, size_t offset, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    diagnose_list(reader->error, reader->block->source, offset, format, arguments);
    va_end(arguments);
    return false;
}

int reader_choice(struct table_reader *reader, struct word word, const char *what,
                  const char *const *choices)
{
    for (int i = 0; choices[i]; i++)
        if (strcmp(choices[i], word.text) == 0)
            return i;
    struct buffer all = {0};
    const char *alike = NULL;
    for (size_t i = 0; choices[i]; i++) {
        buffer_format(&all, "%s%s", i ? ", " : "", choices[i]);
        alike = !alike && spelled_alike(word.text, choices[i]) ? choices[i] : alike;
    }
    if (word.text[0])
        reader_fail(reader, word.offset, "`%.60s` is not %s", word.text, what);
    else
        reader_fail(reader, word.offset, "expected %s", what);
    if (alike)
        diagnose_hint(reader->error, "did you mean `%s`?", alike);
    else if (all.length)
        diagnose_hint(reader->error, "the choices are: %s", all.bytes);
    buffer_free(&all);
    return -1;
}

const char *reader_text(struct table_reader *reader)
{
    struct line *line = &reader->line;
    struct lexer lexer =
        lexer_open(reader->table->syntax, line->source, line->at, line->end, reader->error);
    struct buffer text = {0};
    struct token token;
    size_t pieces = 0;
    for (lexer_next(&lexer, &token); token.kind == TOKEN_STRING; lexer_next(&lexer, &token)) {
        buffer_add(&text, pieces++ ? " " : "");
        unicode_add_harmless(&text, token.text, token.length);
    }
    bool good = token.kind == TOKEN_END && pieces;
    if (!good && token.kind != TOKEN_ERROR)
        reader_fail(reader, token.start, "expected text in double quotes");
    const char *kept = good ? arena_string(&reader->table->memory, buffer_string(&text)) : NULL;
    line->at = line->end;
    buffer_free(&text);
    lexer_close(&lexer);
    return kept;
}

const char *reader_rest(struct table_reader *reader)
{
    struct line *line = &reader->line;
    struct buffer text = {0};
    while (!line_is_over(line)) {
        const char *start = line->source->text + line->at;
        size_t length = strcspn(start, "\n");
        buffer_add(&text, text.length ? " " : "");
        unicode_add_harmless(&text, start, length);
        line->at += length;
        while (text.length && text.bytes[text.length - 1] == ' ')
            buffer_truncate(&text, text.length - 1);
    }
    const char *kept = arena_string(&reader->table->memory, buffer_string(&text));
    buffer_free(&text);
    return kept;
}

bool reader_end_of_line(struct table_reader *reader)
{
    struct word word = reader_word(reader);
    return !word.text[0] || reader_fail(reader, word.offset, "unexpected `%.60s`", word.text);
}

static void suggest_primitive(struct table_reader *reader, const char *name)
{
    for (const struct theory *const *theory = library_theories(reader->table->library); *theory;
         theory++)
        if (theory_primitive(reader->table->library, *theory, name)) {
            diagnose_hint(reader->error, "`theory %s` has it", (*theory)->name);
            return;
        }
    for (const struct theory *theory = reader->table->theory; theory;
         theory = theory_base(reader->table->library, theory))
        EACH_PRIMITIVE (known, theory)
            if (spelled_alike(name, known->name))
                diagnose_hint(reader->error, "did you mean `%s`?", known->name);
}

const struct primitive *reader_primitive(struct table_reader *reader, const char *name,
                                         size_t offset)
{
    const struct primitive *primitive =
        theory_primitive(reader->table->library, reader->table->theory, name);
    if (!primitive) {
        reader_fail(reader, offset, "there is no primitive `%.60s`", name);
        suggest_primitive(reader, name);
        return NULL;
    }
    if (primitive->needs_part && table_part(reader->table, primitive->needs_part) == NO_PART) {
        reader_fail(reader, offset, "`%s` needs a part named `%s`", name, primitive->needs_part);
        return NULL;
    }
    reader->table->indexed |= primitive->needs_index;
    return primitive;
}

int reader_part(struct table_reader *reader)
{
    const char *names[MAX_PARTS + 1] = {0};
    for (size_t i = 0; i < reader->table->part_count; i++)
        names[i] = reader->table->parts[i].name;
    return reader_choice(reader, reader_word(reader), "a part of the state", names);
}
