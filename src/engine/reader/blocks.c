#include "engine/reader/blocks.h"

#include <stdint.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "engine/table.h"

/* The length of the space that the text starts with; a word processor's no-break space is one. */
static size_t space_length(const char *text)
{
    size_t length = 0;
    for (;;) {
        const char *at = text + length;
        if (*at == ' ' || *at == '\t' || *at == '\f' || *at == '\v')
            length++;
        else if (*at == '\xC2' && at[1] == '\xA0')
            length += 2;
        else if (*at == '\xE2' && at[1] == '\x80' && (at[2] == '\xAF' || at[2] == '\x8B'))
            length += 3;
        else
            return length;
    }
}

static size_t line_end(const struct source *source, size_t at)
{
    return at + strcspn(source->text + at, "\n");
}

static bool is_empty_line(const char *text)
{
    char first = text[space_length(text)];
    return !first || first == '\n' || first == '#' || first == '%';
}

static bool is_quote(const char *text)
{
    return text[0] == '"' || strncmp(text, "“", strlen("“")) == 0;
}

/* A line goes on after a comma or a sign, and where the next one starts with a quote. */
static bool goes_on(const struct block *block, size_t start, size_t end)
{
    const char *text = block->source->text;
    if (end + 1 >= block->end)
        return false;
    if (is_quote(text + end + 1 + space_length(text + end + 1)))
        return true;
    while (end > start && (text[end - 1] == ' ' || text[end - 1] == '\t'))
        end--;
    bool has_comment =
        memchr(text + start, '#', end - start) || memchr(text + start, '%', end - start);
    return end > start && !has_comment && strchr(",=|(", text[end - 1]);
}

bool block_next_line(const struct block *block, struct line *line)
{
    const struct source *source = block->source;
    size_t at = line->source ? line->end + 1 : block->start;
    while (at < block->end && is_empty_line(source->text + at))
        at = line_end(source, at) + 1;
    if (at >= block->end)
        return false;
    at += space_length(source->text + at);
    *line = (struct line){source, at, at, line_end(source, at)};
    while (goes_on(block, at, line->end)) {
        at = line->end + 1;
        line->end = line_end(source, at);
    }
    return true;
}

bool line_is_over(struct line *line)
{
    const char *text = line->source->text;
    for (size_t before = SIZE_MAX; line->at < line->end && line->at != before;) {
        before = line->at;
        line->at += space_length(text + line->at);
        line->at += line->at < line->end && (text[line->at] == ',' || text[line->at] == '\n');
    }
    return line->at >= line->end || text[line->at] == '#' || text[line->at] == '%';
}

struct word line_word(struct arena *memory, struct line *line)
{
    if (line_is_over(line))
        return (struct word){"", line->at < line->end ? line->at : line->end};
    const char *text = line->source->text;
    size_t start = line->at;
    do
        line->at++;
    while (line->at < line->end && !space_length(text + line->at) &&
           !strchr(",\n", text[line->at]) && !is_quote(text + line->at));
    return (struct word){arena_text(memory, text + start, line->at - start), start};
}

static const char *name_of(const struct block *block)
{
    return block->renamed ? block->renamed : block->name.text;
}

static bool is_one_of(const char *keywords, const struct block *block)
{
    return names_include(keywords, block->keyword.text, strlen(block->keyword.text));
}

/* A table can redefine what it includes. NULL if the block is new. */
static struct block *replaced_block(struct outline *outline, const struct block *block)
{
    bool is_named = is_one_of("rule part stage setting", block);
    if (!is_named &&
        (is_one_of("accepts solved axiom", block) || syntax_is_declaration(block->keyword.text)))
        return NULL;
    const char *name = name_of(block);
    for (size_t i = 0; i < outline->blocks.count; i++) {
        struct block *earlier = &outline->blocks.at[i];
        if ((!is_named || strcmp(name_of(earlier), name) == 0) &&
            strcmp(earlier->keyword.text, block->keyword.text) == 0)
            return earlier;
    }
    return NULL;
}

static bool add_block(struct outline *outline, const struct block *block)
{
    struct block *earlier = replaced_block(outline, block);
    if (!earlier)
        vector_push(&outline->blocks, *block);
    else if (earlier->source != block->source)
        *earlier = *block;
    else
        return diagnose(outline->error, block->source, block->start,
                        "`%s %s` repeats an earlier `%s`", block->keyword.text, name_of(block),
                        block->keyword.text);
    return true;
}

static bool read_blocks(struct outline *outline, const struct source *source, size_t depth);

static bool read_included(struct outline *outline, const struct block *block, size_t depth,
                          struct outline *inner)
{
    struct source text;
    if (!table_builtin_source(block->name.text, &text) || depth > LIMIT_INCLUDE_DEPTH) {
        diagnose(outline->error, block->source, block->name.offset,
                 "there is no built-in table `%s`", block->name.text);
        return diagnose_hint(outline->error, "`unistep rules` lists them");
    }
    struct source *source = allocate(1, sizeof *source);
    *source = text;
    vector_push(&outline->included, source);
    bool good = read_blocks(inner, source, depth + 1);
    while (inner->included.count)
        vector_push(&outline->included, vector_pop(&inner->included));
    return good;
}

static struct block *find_rule(struct outline *inner, const struct block *user, struct word id)
{
    for (size_t i = 0; i < inner->blocks.count; i++) {
        struct block *block = &inner->blocks.at[i];
        if (strcmp(block->keyword.text, "rule") == 0 && strcmp(name_of(block), id.text) == 0)
            return block;
    }
    diagnose(inner->error, user->source, id.offset, "`%s` has no rule `%s`", user->name.text,
             id.text);
    return NULL;
}

/* use = "use" table id ["as" id] {"," id ["as" id]} */
static bool use_rules(struct outline *outline, const struct block *block, struct line *line,
                      struct outline *inner)
{
    for (struct word id = line_word(outline->memory, line); id.text[0];) {
        const struct block *found = find_rule(inner, block, id);
        if (!found)
            return false;
        struct block rule = *found;
        id = line_word(outline->memory, line);
        if (strcmp(id.text, "as") == 0) {
            struct word renamed = line_word(outline->memory, line);
            if (!renamed.text[0])
                return diagnose(outline->error, block->source, id.offset,
                                "a new id must follow `as`");
            rule.renamed = renamed.text;
            id = line_word(outline->memory, line);
        }
        if (!add_block(outline, &rule))
            return false;
    }
    return true;
}

/* include = "include" table ["without" id {"," id}] */
static bool include_all(struct outline *outline, const struct block *block, struct line *line,
                        struct outline *inner)
{
    struct word word = line_word(outline->memory, line);
    if (word.text[0] && strcmp(word.text, "without") != 0)
        return diagnose(outline->error, block->source, word.offset,
                        "expected `without` and rule ids");
    while ((word = line_word(outline->memory, line)).text[0]) {
        struct block *dropped = find_rule(inner, block, word);
        if (!dropped)
            return false;
        dropped->keyword.text = "";
    }
    for (size_t i = 0; i < inner->blocks.count; i++) {
        const char *keyword = inner->blocks.at[i].keyword.text;
        if (keyword[0] && strcmp(keyword, "calculus") != 0 &&
            !add_block(outline, &inner->blocks.at[i]))
            return false;
    }
    return true;
}

/* cite = "cite" id text. The rule's block becomes a copy in which that is the one `source` line. */
static bool cite_rule(struct outline *outline, const struct block *block, struct line *line)
{
    struct word id = line_word(outline->memory, line);
    struct block user = {.source = block->source, .name.text = "cite"};
    if (outline->blocks.count)
        user.name = outline->blocks.at->name;
    struct block *rule = find_rule(outline, &user, id);
    if (!rule)
        return false;
    const struct source *old = rule->source;
    struct buffer text = {0};
    for (size_t at = rule->comment_start; at < rule->end; at = line_end(old, at) + 1) {
        const char *start = old->text + at;
        if (strncmp(start + space_length(start), "source ", 7) != 0)
            buffer_add_text(&text, start, line_end(old, at) + 1 - at);
    }
    buffer_add(&text, "  source");
    buffer_add_text(&text, block->source->text + line->at, line->end - line->at);
    struct source *copy = allocate(1, sizeof *copy);
    *copy =
        (struct source){old->name, (char *)arena_string(outline->memory, text.bytes), text.length};
    vector_push(&outline->included, copy);
    buffer_free(&text);
    size_t shift = rule->comment_start;
    *rule = (struct block){copy,
                           0,
                           rule->start - shift,
                           copy->length,
                           {.text = rule->keyword.text, .offset = rule->keyword.offset - shift},
                           {.text = rule->name.text, .offset = rule->name.offset - shift},
                           rule->renamed};
    return true;
}

static bool take_block(struct outline *outline, struct block *block, size_t depth)
{
    struct line line = {0};
    if (!block_next_line(block, &line))
        return true;
    struct word keyword = line_word(outline->memory, &line);
    if (strcmp(keyword.text, "cite") == 0)
        return cite_rule(outline, block, &line);
    block->keyword = keyword;
    block->name = line_word(outline->memory, &line);
    bool uses = strcmp(keyword.text, "use") == 0;
    if (!uses && strcmp(keyword.text, "include") != 0)
        return add_block(outline, block);
    if (!uses && !outline->first_included)
        outline->first_included = block->name.text;
    struct outline inner = {.memory = outline->memory, .error = outline->error};
    line.end = block->end;
    bool good = read_included(outline, block, depth, &inner) &&
                (uses ? use_rules : include_all)(outline, block, &line, &inner);
    outline_free(&inner);
    return good;
}

static bool read_blocks(struct outline *outline, const struct source *source, size_t depth)
{
    struct block block = {0};
    size_t comment_start = 0;
    for (size_t at = 0; at < source->length; at = line_end(source, at) + 1) {
        const char *text = source->text + at;
        size_t end = line_end(source, at);
        if (is_empty_line(text)) {
            comment_start = text[0] == '#' || text[0] == '%' ? comment_start : end + 1;
            continue;
        }
        if (space_length(text) && !block.source)
            return diagnose(outline->error, source, at + space_length(text),
                            "an indented line must belong to a block that starts in column 1");
        if (!space_length(text)) {
            if (block.source && !take_block(outline, &block, depth))
                return false;
            block = (struct block){.source = source, .comment_start = comment_start, .start = at};
        }
        block.end = end;
        comment_start = end + 1;
    }
    return !block.source || take_block(outline, &block, depth);
}

bool outline_read(struct outline *outline, const struct source *source)
{
    return read_blocks(outline, source, 0);
}

char *outline_text(const struct outline *outline)
{
    struct buffer text = {0};
    bool was_short = false;
    for (size_t i = 0; i < outline->blocks.count; i++) {
        const struct block *block = &outline->blocks.at[i];
        const char *source = block->source->text;
        bool is_short =
            !memchr(source + block->comment_start, '\n', block->end - block->comment_start);
        buffer_add(&text, i == 0 || (was_short && is_short) ? "" : "\n");
        size_t name_end = block->name.offset + strlen(block->name.text);
        buffer_add_text(&text, source + block->comment_start,
                        block->name.offset - block->comment_start);
        buffer_add(&text, name_of(block));
        buffer_add_text(&text, source + name_end, block->end - name_end);
        buffer_add_char(&text, '\n');
        was_short = is_short;
    }
    return buffer_take(&text);
}

void outline_free(struct outline *outline)
{
    for (size_t i = 0; i < outline->included.count; i++)
        free(outline->included.at[i]);
    vector_free(&outline->included);
    vector_free(&outline->blocks);
}
