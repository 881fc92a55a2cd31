/* rule        = "rule" id [title] {"also" text | "stage" name | "source" text | "proof" role}
 *               case {"case" case}
 * case        = {premises} {"when" conditions} [words] {alternative | loop} {special | letters}
 * words       = ["label" text] ["say" text]
 * special     = "instead" ("empty" name | "same" name name | "match" pattern) text
 * letters     = "letter" name text
 * premises    = ("match" | "keep" | "inside") ["either"] patterns
 * alternative = ["if" conditions] ("then" | "alt" id) results {"then" results} [words]
 *               {"show" figures}
 * loop        = "for" conditions {alternative} ["done"]
 */
#include <string.h>

#include "base/unicode.h"
#include "engine/reader/reader.h"
#include "syntax/lexer.h"
#include "text/sentence.h"

/* The case that is being read. */
struct draft {
    struct table_reader *reader;
    struct rule *rule;
    struct pattern_compiler compiler;
    VECTOR(struct alternative) alternatives;
    struct actions loop, conditions;
    uint32_t bound_by_rule, bound_by_loop;
    bool past_conditions; /* a line of an alternative has been read */
    bool extends;         /* a `then` adds to the last alternative */
    size_t offset;
    size_t idle_loop; /* where a `for` stands that has no alternative yet; or 0 */
};

static void begin_case(struct draft *draft, const struct rule *header)
{
    struct arena *memory = &draft->reader->table->memory;
    struct rule *rule = arena_zeroed(memory, 1, sizeof *rule);
    *rule = (struct rule){.id = header->id,
                          .title = header->title,
                          .source = header->source,
                          .stage = header->stage,
                          .role = header->role,
                          .table = draft->reader->table};
    draft->reader->rule = rule;
    vector_free(&draft->alternatives);
    *draft = (struct draft){.reader = draft->reader,
                            .rule = rule,
                            .compiler = {.memory = memory, .slots = &rule->slots},
                            .offset = draft->reader->line.start};
}

static bool check_premises(struct draft *draft)
{
    const struct rule *rule = draft->rule;
    const struct stage *stage = rule->stage;
    const char *mistake = NULL;
    if (stage->concludes && (rule->premise_count != 1 || rule->premises[0].inside))
        mistake = "a rule that concludes an inner search matches the one constraint that began it";
    else if (stage->source_count && !rule->premise_count)
        mistake = "this rule has no `match` line";
    else if (!stage->source_count && !stage->concludes && rule->premise_count)
        mistake = "this rule matches a constraint, but its stage has no `from` line";
    else if (rule->premises[0].inside && stage->closure)
        mistake = "a closure rule cannot look `inside`";
    return !mistake || reader_fail(draft->reader, draft->offset, "%s", mistake);
}

static bool check_loop(struct draft *draft)
{
    return !draft->idle_loop || draft->reader->is_lenient ||
           reader_fail(draft->reader, draft->idle_loop,
                       "`for` comes before the alternatives that it repeats, and this has none");
}

static bool end_case(struct draft *draft)
{
    struct table *table = draft->reader->table;
    struct rule *rule = draft->rule;
    if (!check_premises(draft) || !check_loop(draft))
        return false;
    if (!draft->alternatives.count || draft->conditions.count) {
        reader_fail(draft->reader, draft->offset, "this rule has no `then` or `alt` line");
        return diagnose_hint(draft->reader->error, "to drop a constraint, write `then nothing`");
    }
    rule->alternative_count = draft->alternatives.count;
    rule->alternatives = arena_copy(&table->memory, draft->alternatives.at, rule->alternative_count,
                                    sizeof *rule->alternatives);
    if (!check_case(draft->reader, rule, draft->offset))
        return false;
    rule->may_lack_branches = true;
    for (size_t i = 0; i < rule->alternative_count; i++)
        if (!rule->alternatives[i].loop.count && !rule->alternatives[i].conditions.count)
            rule->may_lack_branches = false;
        else
            rule->guards_branches = true;
    rule->only_fails =
        rule->alternative_count == 1 && alternative_only_does(rule->alternatives, "fail");
    struct stage *stage = (struct stage *)rule->stage;
    stage->looks_inside |= rule->premises[0].inside;
    table->indexed |= rule->premise_count > 1;
    vector_push(&stage->rules, rule);
    vector_push(&table->rules, rule);
    return true;
}

static bool read_premises(struct draft *draft, bool kept, bool inside)
{
    struct table_reader *reader = draft->reader;
    struct rule *rule = draft->rule;
    if (draft->past_conditions || rule->conditions.count) {
        reader_fail(reader, reader->line.start, "premises come before conditions and results");
        return diagnose_hint(reader->error, "start another case of the rule with a line `case`");
    }
    struct line before = reader->line;
    bool either_way = strcmp(reader_word(reader).text, "either") == 0;
    if (!either_way)
        reader->line = before;
    struct written written[MAX_PREMISES];
    size_t count;
    if (!read_written(reader, written, MAX_PREMISES - rule->premise_count, &count))
        return false;
    for (size_t i = 0; i < count; i++) {
        if (rule->premise_count && (inside || either_way))
            return reader_fail(reader, written[i].offset,
                               "only the first premise can be matched so");
        uint32_t bound = draft->compiler.bound;
        const struct pattern *pattern = compile_written(reader, &draft->compiler, written[i], true);
        if (!pattern)
            return false;
        if (either_way && (pattern->kind != PATTERN_SYMBOL || pattern->count != 2))
            return reader_fail(reader, written[i].offset,
                               "`either` needs a constraint with two sides");
        rule->premises[rule->premise_count++] =
            (struct premise){pattern, written[i].term, kept || inside, either_way, inside};
        if (!check_premise(reader, rule, written[i], draft->compiler.bound & ~bound))
            return false;
    }
    return true;
}

/* What one alternative binds, the next one does not see. */
static void leave_alternative(struct draft *draft)
{
    if (!draft->past_conditions)
        draft->bound_by_rule = draft->bound_by_loop = draft->compiler.bound;
    if (!draft->conditions.count)
        draft->compiler.bound = draft->bound_by_loop;
    draft->past_conditions = true;
    draft->extends = false;
}

static bool read_loop(struct draft *draft, bool begins)
{
    if (!check_loop(draft))
        return false;
    draft->idle_loop = begins ? draft->reader->line.start : 0;
    leave_alternative(draft);
    if (draft->conditions.count)
        return reader_fail(draft->reader, draft->reader->line.start, "an `alt` must follow `if`");
    draft->compiler.bound = draft->bound_by_rule;
    draft->loop = (struct actions){0};
    bool good =
        !begins || read_actions(draft->reader, &draft->compiler, ROLE_CONDITION, &draft->loop);
    draft->bound_by_loop = draft->compiler.bound;
    return good;
}

static bool read_alternative(struct draft *draft, bool named)
{
    struct table_reader *reader = draft->reader;
    if (named || !draft->extends) {
        struct word id = named ? reader_word(reader) : (struct word){0};
        if (named && !name_is_one_token(id.text, strlen(id.text)))
            return reader_fail(reader, id.offset, "expected the alternative's id, such as ii");
        if (draft->alternatives.count && (!named || !vector_last(&draft->alternatives).id))
            return reader_fail(reader, reader->line.start,
                               "each of several alternatives needs `alt` and an id");
        leave_alternative(draft);
        vector_push(&draft->alternatives, (struct alternative){.id = id.text,
                                                               .loop = draft->loop,
                                                               .conditions = draft->conditions});
        draft->conditions = (struct actions){0};
        draft->extends = true;
        draft->idle_loop = 0;
    }
    return read_actions(reader, &draft->compiler, ROLE_RESULT,
                        &vector_last(&draft->alternatives).results);
}

struct sentence_check {
    const struct draft *draft;
    size_t offset;
    bool good;
};

static bool check_mention(void *context, struct text *out, const char *name, size_t length)
{
    struct sentence_check *check = context;
    struct table_reader *reader = check->draft->reader;
    int slot = slots_find(&check->draft->rule->slots, name, length);
    (void)out;
    if (!check->good || !name_is_capitalised(name, length) ||
        (slot >= 0 && check->draft->compiler.bound >> slot & 1))
        return true;
    while (check->offset + 1 < reader->line.end &&
           strncmp(reader->line.source->text + check->offset, name - 1, length + 2) != 0)
        check->offset++;
    check->good = reader_fail(reader, check->offset, "%.*s has no value here", (int)length, name);
    return true;
}

static const char *read_sentence(struct draft *draft)
{
    struct sentence_check check = {draft, draft->reader->line.at, true};
    struct text ignored = {0};
    const char *say = reader_text(draft->reader);
    text_fill(&ignored, say, check_mention, &check);
    text_free(&ignored);
    return check.good ? say : NULL;
}

static bool read_words(struct draft *draft, bool is_label)
{
    const char *words = read_sentence(draft);
    struct alternative *last =
        draft->alternatives.count ? &vector_last(&draft->alternatives) : NULL;
    if (last && last->id)
        *(is_label ? &last->label : &last->say) = words;
    else
        *(is_label ? &draft->rule->label : &draft->rule->say) = words;
    return words != NULL;
}

static bool read_metavariable(struct draft *draft, int *slot)
{
    struct word name = reader_word(draft->reader);
    *slot = slots_find(&draft->rule->slots, name.text, strlen(name.text));
    return (*slot >= 0 && draft->compiler.bound >> *slot & 1) ||
           reader_fail(draft->reader, name.offset, "expected a metavariable that has a value here");
}

static bool read_shape(struct draft *draft, struct special_case *special_case)
{
    struct table_reader *reader = draft->reader;
    struct pattern_compiler compiler = draft->compiler;
    struct written shape;
    size_t count;
    if (!read_written(reader, &shape, 1, &count))
        return false;
    if (draft->rule->premise_count)
        special_case->premise =
            pattern_compile_template(&compiler, draft->rule->premises[0].written);
    if (!special_case->premise)
        return reader_fail(reader, shape.offset, "`instead match` needs a first premise without _");
    special_case->shape = compile_written(reader, &compiler, shape, true);
    return special_case->shape != NULL;
}

static bool read_special_case(struct draft *draft)
{
    enum { EMPTY, SAME, SHAPE };
    static const char *const kinds[] = {"empty", "same", "match", NULL};
    struct special_case *special_case =
        arena_zeroed(&draft->reader->table->memory, 1, sizeof *special_case);
    int kind = reader_choice(draft->reader, reader_word(draft->reader), "a special case", kinds);
    special_case->other = -1;
    if (kind < 0 ||
        !(kind == SHAPE ? read_shape(draft, special_case)
                        : read_metavariable(draft, &special_case->one)) ||
        (kind == SAME && !read_metavariable(draft, &special_case->other)))
        return false;
    const struct special_case **end = &draft->rule->special_cases;
    while (*end)
        end = (const struct special_case **)&(*end)->next;
    *end = special_case;
    special_case->say = read_sentence(draft);
    return special_case->say != NULL;
}

static bool read_letter(struct draft *draft)
{
    struct word name = reader_word(draft->reader);
    int slot = slots_find(&draft->rule->slots, name.text, strlen(name.text));
    if (slot < 0)
        return reader_fail(draft->reader, name.offset, "expected a metavariable of a line above");
    draft->rule->letters[slot] = reader_text(draft->reader);
    return draft->rule->letters[slot] != NULL;
}

static bool read_show(struct draft *draft)
{
    if (!draft->extends)
        return reader_fail(draft->reader, draft->reader->line.start,
                           "`show` follows the `then` or `alt` line that it illustrates");
    return read_actions(draft->reader, &draft->compiler, ROLE_FIGURE,
                        &vector_last(&draft->alternatives).figures);
}

static bool read_rule_stage(struct draft *draft)
{
    const struct table *table = draft->reader->table;
    VECTOR(const char *) names = {0};
    for (size_t i = 0; i < table->stages.count; i++)
        vector_push(&names, table->stages.at[i]->name);
    vector_push(&names, NULL);
    int stage =
        reader_choice(draft->reader, reader_word(draft->reader), "a stage of this table", names.at);
    vector_free(&names);
    if (stage >= 0)
        draft->rule->stage = table->stages.at[stage];
    return stage >= 0;
}

static bool read_role(struct draft *draft)
{
    static const char *const roles[] = {"inference", "bookkeeping", "evident", "notation", NULL};
    int role = reader_choice(draft->reader, reader_word(draft->reader), "a role in proofs", roles);
    if (role >= 0)
        draft->rule->role = (enum proof_role)role;
    return role >= 0;
}

enum rule_line {
    MATCH,
    KEEP,
    INSIDE,
    WHEN,
    THEN,
    ALT,
    IF,
    FOR,
    DONE,
    SAY,
    SOURCE,
    STAGE,
    PROOF,
    CASE,
    FOLDED,
    SHOW,
    INSTEAD,
    LABEL,
    LETTER,
    ALSO,
    CALLED,
};

static bool read_line(struct draft *draft)
{
    static const char *const lines[] = {"match",  "keep", "inside", "when", "then",    "alt",
                                        "if",     "for",  "done",   "say",  "source",  "stage",
                                        "proof",  "case", "folded", "show", "instead", "label",
                                        "letter", "also", "called", NULL};
    struct table_reader *reader = draft->reader;
    int line = reader_choice(reader, reader_word(reader), "a line of a rule", lines);
    switch (line) {
    case MATCH:
    case KEEP:
    case INSIDE:
        return read_premises(draft, line == KEEP, line == INSIDE);
    case WHEN:
        if (draft->past_conditions)
            return reader_fail(reader, reader->line.start,
                               "`when` comes before the results; `if` guards one alternative");
        return read_actions(reader, &draft->compiler, ROLE_CONDITION, &draft->rule->conditions);
    case THEN:
    case ALT:
        return read_alternative(draft, line == ALT);
    case IF:
        leave_alternative(draft);
        return read_actions(reader, &draft->compiler, ROLE_CONDITION, &draft->conditions);
    case FOR:
    case DONE:
        return read_loop(draft, line == FOR);
    case SAY:
    case LABEL:
        return read_words(draft, line == LABEL);
    case ALSO:
        draft->rule->also = reader_text(reader);
        return draft->rule->also != NULL;
    case CALLED:
        draft->rule->called = reader_text(reader);
        return draft->rule->called != NULL;
    case LETTER:
        return read_letter(draft);
    case INSTEAD:
        return read_special_case(draft);
    case SHOW:
        return read_show(draft);
    case SOURCE:
        draft->rule->source = reader_rest(reader);
        return true;
    case STAGE:
        return read_rule_stage(draft);
    case PROOF:
        return read_role(draft);
    case FOLDED:
        draft->rule->folded = true;
        return true;
    case CASE:
        if (!end_case(draft))
            return false;
        begin_case(draft, draft->rule);
        return true;
    default:
        return false;
    }
}

static bool is_usable_id(const char *id)
{
    for (size_t at = 0, length = strlen(id); at < length;) {
        int c;
        at += unicode_next(id + at, length - at, &c);
        if (unicode_is_control(c) || c == '"' || c == ':')
            return false;
    }
    return id[0] && strcmp(id, "assume") != 0;
}

bool read_rule(struct table_reader *reader)
{
    struct table *table = reader->table;
    struct word id = reader_word(reader);
    struct rule header = {.id = reader->block->renamed ? reader->block->renamed : id.text,
                          .stage = table->stages.at[0]};
    if (!is_usable_id(header.id))
        return reader_fail(reader, id.offset, "expected the rule's id, which may not be `assume`");
    if (!line_is_over(&reader->line) && !(header.title = reader_text(reader)))
        return false;
    size_t first_case = table->rules.count;
    struct draft draft = {.reader = reader};
    begin_case(&draft, &header);
    bool good = true;
    while (good && block_next_line(reader->block, &reader->line))
        good = read_line(&draft) && reader_end_of_line(reader);
    good = good && end_case(&draft);
    vector_free(&draft.alternatives);
    /* A source at the row's end is that of every case without one of its own. */
    for (size_t i = first_case; good && i < table->rules.count; i++)
        if (!table->rules.at[i]->source)
            ((struct rule *)table->rules.at[i])->source = draft.rule->source;
    return good;
}

const struct rule *read_form(struct table_reader *reader, struct pattern_compiler *compiler)
{
    struct draft draft = {.reader = reader};
    size_t doubts = reader->doubts.count;
    begin_case(&draft, &reader->table->assumption);
    bool good = read_premises(&draft, true, false) &&
                (draft.rule->premise_count == 1 ||
                 reader_fail(reader, reader->line.start, "`%s` takes one pattern",
                             reader->block->keyword.text));
    struct line before = reader->line;
    if (good && strcmp(reader_word(reader).text, "when") == 0)
        good = read_actions(reader, &draft.compiler, ROLE_CONDITION, &draft.rule->conditions);
    else
        reader->line = before;
    reader->doubts.count = doubts;
    reader->inner_test = reader->inner_search = 0;
    *compiler = draft.compiler;
    return good ? draft.rule : NULL;
}
