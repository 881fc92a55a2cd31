#include "teach/marking/phrases.h"

#include <ctype.h>
#include <string.h>

#include "base/embedded.h"
#include "base/memory.h"

struct entry {
    const char *text;
    size_t length;
    enum piece_kind kind;
    size_t rule; /* from 1, and shared by the names of one rule; else 0 */
    enum mistake mistake;
    bool is_proviso; /* it leaves the kind to another line */
};

typedef VECTOR(struct entry) entry_vector;

/* By their first byte. They last as long as the program. */
static entry_vector entries[UINT8_MAX + 1];

static entry_vector *entries_for(const char *text)
{
    unsigned char first = (unsigned char)text[0];
    return &entries[first < 0x80 ? tolower(first) : first];
}

static bool is_word(const char *word, const char *text, size_t length)
{
    return word && strlen(word) == length && strncmp(word, text, length) == 0;
}

static struct entry heading(const char *text, size_t length, size_t *rules)
{
    static const char *const kinds[PIECE_WORD] = {
        "plain", "no",   "bare-no", "not",     "cause", "passes", "yes",   "empty",
        "doubt", "self", "title",   "name",    "after", "before", "label", "case",
        "or",    "and",  "so",      "because", "arrow", "is",     "free",  "solvable"};
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++)
        if (is_word(kinds[kind], text, length))
            return (struct entry){.kind = (enum piece_kind)kind};
    if (is_word("proviso", text, length))
        return (struct entry){.is_proviso = true};
    struct entry entry = {.rule = ++*rules};
    for (enum mistake mistake = MISTAKE_NONE; mistake < MISTAKES; mistake++)
        entry.mistake = is_word(mistake_id(mistake), text, length) ? mistake : entry.mistake;
    return entry;
}

static void load(void)
{
    static size_t rules;
    struct entry entry = {0};
    for (const char *at = rules ? "" : embedded_find("rules/marking.words")->text; *at; at++) {
        size_t length = strcspn(at, *at == '#' ? "\n" : " \n");
        if (length && *at != '#')
            entry = heading(at, length, &rules);
        for (at += length; *at != '\n'; at += entry.length) {
            entry.text = at += strspn(at, ", ");
            entry.length = strcspn(at, ",\n");
            vector_push(entries_for(at), entry);
        }
    }
}

/* How much of the text spells the phrase, or 0. A number may follow a name or a label. */
static size_t spelled(const char *phrase, size_t length, const char *text, bool takes_number)
{
    size_t at = 0;
    for (size_t i = 0; i < length; i++) {
        char c = phrase[i];
        if (c == '\'') {
            at += text[at] == c ? 1 : strncmp(text + at, "’", 3) == 0 ? 3 : 0;
            continue;
        }
        size_t used = c == ' ' || (c == '-' && isalpha((unsigned char)phrase[0]))
                          ? strspn(text + at, " -_")
                          : c == text[at] || (!(c & 0x80) && !(text[at] & 0x80) &&
                                              phrase[0] != '\\' && tolower(c) == tolower(text[at]));
        if (!used)
            return 0;
        at += used;
    }
    bool goes_on = takes_number ? isalpha((unsigned char)text[at]) : is_ascii_name(text[at]);
    return at && is_ascii_name(text[at - 1]) && goes_on ? 0 : at;
}

static size_t spells_rule(const struct rule *rule, const char *text)
{
    const char *const names[] = {rule->id, rule->title, rule->also, rule->name, rule->called};
    size_t longest = 0;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        bool may = names[i] && (names[i][0] | ' ') == (text[0] | ' ');
        size_t length = may ? spelled(names[i], strlen(names[i]), text, false) : 0;
        longest = length > longest ? length : longest;
    }
    return longest;
}

/* The entry that one of the row's own names has among those of rules, or NULL. */
static const struct entry *entry_of_rule(const struct rule *rule)
{
    const char *const names[] = {rule->title, rule->id, rule->also, rule->called};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const entry_vector *some = names[i] ? entries_for(names[i]) : NULL;
        for (size_t k = 0; some && k < some->count; k++)
            if (some->at[k].rule &&
                spelled(some->at[k].text, some->at[k].length, names[i], false) == strlen(names[i]))
                return &some->at[k];
    }
    return NULL;
}

static const struct rule *rule_of_entry(const struct table *table, const struct entry *wanted)
{
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct entry *entry = entry_of_rule(table->rules.at[i]);
        if (entry && entry->rule == wanted->rule)
            return table->rules.at[i];
    }
    return NULL;
}

enum mistake mistake_of_missing(const struct rule *rule)
{
    load();
    const struct entry *entry = entry_of_rule(rule);
    return entry ? entry->mistake : MISTAKE_NONE;
}

struct phrase phrase_at(const struct table *table, const char *text)
{
    load();
    struct phrase best = {0};
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct rule *rule = table->rules.at[i];
        size_t length = spells_rule(rule, text);
        if (length > best.length || (length && is_word(rule->id, text, best.length) &&
                                     strcmp(best.rule->id, rule->id) != 0))
            best = (struct phrase){length, PIECE_PLAIN, rule};
    }
    const entry_vector *some = entries_for(text);
    for (size_t i = 0; i < some->count; i++) {
        const struct entry *entry = &some->at[i];
        size_t length = spelled(entry->text, entry->length, text,
                                entry->kind == PIECE_NAME || entry->kind == PIECE_LABEL);
        if (!length || length < best.length)
            continue;
        if (length > best.length)
            best = (struct phrase){length};
        if (entry->is_proviso)
            best.is_proviso = true;
        else if (!entry->rule)
            best.kind = entry->kind;
        else if (!best.rule)
            best.rule = rule_of_entry(table, entry);
    }
    /* A rule may be called `none` or `tau`, but `not` is also a goal, and `substitution` a title.
     */
    bool keeps_kind = !best.rule || best.rule->only_fails || best.kind == PIECE_NOT ||
                      best.kind == PIECE_TITLE || best.kind == PIECE_SOLVABLE;
    best.kind = keeps_kind ? best.kind : PIECE_PLAIN;
    return best;
}
