/* line = [number "."] [arrow] [id [alternative] ":"] [arrow] ("fail" | system)
 * A line goes on after a sign or a comma, and inside brackets. */
#include <string.h>
#include <strings.h>

#include "base/unicode.h"
#include "teach/marking/working.h"
#include "teach/marking/written.h"

struct reader {
    struct task *task;
    const struct source *source;
    struct diagnostic *error;
    struct lexer lexer; /* for looking ahead */
    size_t at;
    size_t counted, line; /* the offset `counted` is in this line */
};

static size_t line_of(struct reader *reader, size_t offset)
{
    for (; reader->counted < offset; reader->counted++)
        reader->line += reader->source->text[reader->counted] == '\n';
    return reader->line;
}

/* The lexer knows what is blank and what is a comment. False at the end. */
static bool skip_to_text(struct reader *reader)
{
    struct token token;
    reader->lexer.at = reader->at;
    lexer_next(&reader->lexer, &token);
    reader->at = token.start;
    return token.kind != TOKEN_END;
}

static void skip_spaces(struct reader *reader)
{
    for (;;) {
        const char *text = reader->source->text + reader->at;
        size_t length = strncmp(text, "\u00A0", 2) == 0 ? 2 : strspn(text, " \t");
        if (!length)
            return;
        reader->at += length;
    }
}

static void skip_arrow(struct reader *reader)
{
    static const char *const arrows[] = {"==>", "=>", "-->",          "->",        "~>", "⟹", "⇒",
                                         "→",   "⟶",  "\\Rightarrow", "\\implies", "↝",  NULL};
    skip_spaces(reader);
    for (const char *const *arrow = arrows; *arrow; arrow++)
        if (strncmp(reader->source->text + reader->at, *arrow, strlen(*arrow)) == 0) {
            reader->at += strlen(*arrow);
            break;
        }
    skip_spaces(reader);
}

static void skip_number(struct reader *reader)
{
    const char *text = reader->source->text + reader->at;
    size_t open = text[0] == '(', digits = strspn(text + open, "0123456789");
    char mark = text[open + digits];
    if (digits && (mark == ')' || (mark == '.' && !open)))
        reader->at += open + digits + 1;
}

static bool is_spelled(const char *name, const char *text, size_t length, bool exactly)
{
    return name && strlen(name) == length &&
           (exactly ? strncmp : strncasecmp)(name, text, length) == 0;
}

static const struct rule *find_rule(const struct table *table, const char *text, size_t length)
{
    for (int exactly = 1; exactly >= 0; exactly--)
        for (size_t i = 0; i < table->rules.count; i++)
            if (is_spelled(table->rules.at[i]->id, text, length, exactly) ||
                is_spelled(table->rules.at[i]->also, text, length, exactly) ||
                is_spelled(table->rules.at[i]->title, text, length, exactly) ||
                is_spelled(table->rules.at[i]->name, text, length, exactly))
                return table->rules.at[i];
    return NULL;
}

static bool reject_rule(struct reader *reader, size_t length)
{
    const struct table *table = reader->task->table;
    char word[64];
    snprintf(word, sizeof word, "%.*s",
             (int)unicode_prefix(reader->source->text + reader->at, length, sizeof word - 1),
             reader->source->text + reader->at);
    diagnose(reader->error, reader->source, reader->at, "`%s` has no rule `%s`", table->name, word);
    diagnose_hint(reader->error, "`unistep rules %s` lists its rules", table->name);
    for (size_t i = table->rules.count; i-- > 0;)
        if (spelled_alike(word, table->rules.at[i]->id))
            diagnose_hint(reader->error, "did you mean `%s`?", table->rules.at[i]->id);
    return false;
}

/* What follows the alternative's id, such as the J = 1 of `s10 ii, J = 1`, shows in the system. */
static bool read_alternative(struct reader *reader, struct working_line *line)
{
    skip_spaces(reader);
    const char *text = reader->source->text + reader->at;
    size_t open = text[0] == '(', length = strcspn(text + open, " ,):");
    const struct table *table = reader->task->table;
    for (size_t i = 0; length && i < table->rules.count; i++) {
        const struct rule *rule = table->rules.at[i];
        for (size_t k = 0; strcmp(rule->id, line->rule) == 0 && k < rule->alternative_count; k++)
            if (is_spelled(rule->alternatives[k].id, text + open, length, false))
                line->alternative = rule->alternatives[k].id;
    }
    if (length && !line->alternative)
        return diagnose(reader->error, reader->source, reader->at, "`%s` has no such alternative",
                        line->rule);
    return true;
}

/* Where a table accepts `X : a` as a constraint, that names no rule. */
static bool is_colon_constraint(const struct reader *reader, size_t colon)
{
    struct diagnostic ignored;
    struct parser parser;
    struct terms *terms = reader->task->terms;
    parser_open(&parser, terms, reader->source, reader->at, colon, reader->task->problem.naming,
                &ignored);
    const struct term *record = parse_expression(&parser);
    parser_close(&parser);
    return record && term_is_variable(record) &&
           table_accepts(reader->task->table, symbol_kind_named(":", 2));
}

static bool read_label(struct reader *reader, struct working_line *line)
{
    const char *text = reader->source->text + reader->at;
    size_t colon = strcspn(text, ":\n{[\"'%#"), length = colon;
    if (text[colon] != ':' || text[colon + 1] == '=' ||
        is_colon_constraint(reader, reader->at + colon))
        return true;
    while (length && text[length - 1] == ' ')
        length--;
    const struct rule *rule = find_rule(reader->task->table, text, length);
    if (!rule) {
        length = strcspn(text, " (:");
        rule = find_rule(reader->task->table, text, length);
    }
    if (!rule)
        return strcspn(text, "=(,") < colon || reject_rule(reader, length);
    size_t end = reader->at + colon + 1;
    line->rule = rule->id;
    reader->at += length;
    /* A rule's label goes on with terms, as in "Eliminate X". */
    bool good = (rule->label && !rule->alternatives->id) || read_alternative(reader, line);
    reader->at = end;
    return good;
}

static bool ends_operand(const struct syntax *syntax, const struct token *token)
{
    if (token->kind == TOKEN_NAME)
        return !token_is_word(token, "and") && !syntax_word(syntax, token->text, token->length);
    return token->kind == TOKEN_DOT || token->kind == TOKEN_SEMICOLON || token->kind <= TOKEN_EMPTY;
}

/* Text that is no token ends nothing by itself: the parser will say what is wrong with it. */
static size_t end_of_system(struct reader *reader)
{
    const char *text = reader->source->text;
    reader->lexer.at = reader->at;
    struct token token;
    size_t end = reader->at;
    bool whole = false;
    for (ptrdiff_t depth = 0;; end = token.end) {
        lexer_next(&reader->lexer, &token);
        size_t start = token.start;
        if (token.kind == TOKEN_END || (whole && memchr(text + end, '\n', start - end)))
            break;
        if (token.kind == TOKEN_ERROR) {
            end = start + strcspn(text + start, "\n");
            break;
        }
        if (token_is_bracket(token.kind))
            depth += token_opens(token.kind) ? 1 : -1;
        whole = depth <= 0 && ends_operand(reader->lexer.syntax, &token);
    }
    return end;
}

/* Where `σ = {…}` follows the system, returns its start and moves the end to before it. Else 0. */
static size_t split_off_substitution(struct reader *reader, size_t *end)
{
    struct token token, before = {.start = reader->at, .end = reader->at};
    reader->lexer.at = reader->at;
    for (lexer_next(&reader->lexer, &token); token.kind > TOKEN_ERROR && token.start < *end;
         before = token, lexer_next(&reader->lexer, &token)) {
        if (token.kind != TOKEN_NAME ||
            !names_include("σ θ sigma theta", token.text, token.length) ||
            symbol_find(reader->task->terms, SYMBOL_VARIABLE, token.text, token.length, 0))
            continue;
        struct token sign = lexer_peek(&reader->lexer);
        if (token_is_sign(&sign, SYMBOL_EQUAL) && token.start > reader->at) {
            *end = before.kind == TOKEN_COMMA || before.kind == TOKEN_SEMICOLON ? before.start
                                                                                : before.end;
            return sign.end;
        }
    }
    return 0;
}

static bool keeps_substitution(const struct table *table)
{
    for (size_t part = 0; part < table->part_count; part++)
        if (table->parts[part].is_substitution)
            return true;
    return false;
}

/* The bindings join the entries, as the equations that the state has for them. */
static bool read_with_substitution(struct reader *reader, size_t end, struct written *written)
{
    size_t system_end = end, start = split_off_substitution(reader, &system_end);
    struct written system = {0};
    note_vector notes = {0};
    bool good = written_read(written, reader->at, system_end, reader->error);
    if (good && start) {
        vector_append(&system.entries, &written->entries);
        good = written_read(written, start, end, reader->error);
    }
    good = good && written_orient(written, &notes, reader->error);
    vector_append(&written->entries, &system.entries);
    notes_free(&notes);
    written_free(&system);
    return good;
}

/* Goals and words are in the form that the rules gave them, which a problem need not allow. */
static bool read_system(struct reader *reader, size_t end, struct working_line *line)
{
    struct task *task = reader->task;
    struct written written = {task->terms, reader->source, task->problem.naming, task->table,
                              .has_goals = task->problem.is_program};
    bool as_it_is = written.has_goals || task->table->has_defined_symbols;
    term_vector system = {0};
    bool good = keeps_substitution(task->table)
                    ? read_with_substitution(reader, end, &written)
                    : written_read(&written, reader->at, end, reader->error);
    for (size_t i = 0; good && i < written.entries.count; i++) {
        const struct entry *entry = &written.entries.at[i];
        if (entry->kind == ENTRY_SLASH)
            good = diagnose(reader->error, reader->source, entry->offset,
                            "a line of a working holds constraints, such as X = a");
        else if (as_it_is)
            vector_push(&system, entry->term);
    }
    good = good && (as_it_is || written_prepare(&written, task, &system, reader->error));
    line->system = term_sequence_take(task->terms, &system);
    written_free(&written);
    return good;
}

static bool read_line(struct reader *reader, struct working_line *line)
{
    static const char *const failure[] = {"fail", "failure", "false", "⊥", "\\bot", NULL};
    skip_number(reader);
    skip_arrow(reader);
    if (!read_label(reader, line))
        return false;
    skip_arrow(reader);
    size_t end = reader->at + strcspn(reader->source->text + reader->at, "\n");
    bool fails = written_is_one_of(reader->source, reader->at, end, failure);
    end = fails ? end : end_of_system(reader);
    bool good = fails || read_system(reader, end, line);
    reader->at = end;
    return good;
}

bool working_read(working *lines, struct task *task, const struct source *source,
                  struct diagnostic *error)
{
    struct reader reader = {
        task, source, error,
        lexer_open(task->problem.naming.syntax, source, 0, source->length, NULL), .line = 1};
    bool good = true;
    while (good && skip_to_text(&reader)) {
        vector_push(lines, (struct working_line){line_of(&reader, reader.at)});
        good = read_line(&reader, &vector_last(lines));
    }
    lexer_close(&reader.lexer);
    if (lines->count)
        return good;
    diagnose(error, source, 0, "the working has no line");
    return diagnose_hint(error, "write the system after each step on a line of its own");
}
