/* A table's declarations: its name, theory, language, parts and stages. They are read kind by
 * kind, so their order in the text does not matter. */
#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "engine/match.h"
#include "engine/reader/reader.h"

static bool read_optional_text(struct table_reader *reader, const char **text)
{
    return line_is_over(&reader->line) || (*text = reader_text(reader)) != NULL;
}

static const char *read_name(struct table_reader *reader, const char *what)
{
    struct word word = reader_word(reader);
    struct buffer harmless = {0};
    unicode_add_harmless(&harmless, word.text, strlen(word.text));
    bool good =
        word.text[0] && word.text[0] != '"' && strcmp(buffer_string(&harmless), word.text) == 0;
    buffer_free(&harmless);
    if (!good)
        reader_fail(reader, word.offset, "expected the name of %s", what);
    return good ? word.text : NULL;
}

static bool read_calculus(struct table_reader *reader)
{
    static const char *const lines[] = {"about", "source", NULL};
    struct table *table = reader->table;
    table->name = read_name(reader, "the calculus");
    bool good = table->name && read_optional_text(reader, &table->title);
    while (good && block_next_line(reader->block, &reader->line)) {
        int line = reader_choice(reader, reader_word(reader), "a line of `calculus`", lines);
        if (line == 1)
            table->source = reader_rest(reader);
        good = line == 1 || (line == 0 && read_optional_text(reader, &table->about));
    }
    return good;
}

static bool read_theory(struct table_reader *reader)
{
    const char *names[32] = {0};
    for (size_t i = 0; library_theories(reader->table->library)[i] && i + 1 < COUNT_OF(names); i++)
        names[i] = library_theories(reader->table->library)[i]->name;
    int chosen = reader_choice(reader, reader_word(reader), "a theory", names);
    if (chosen >= 0)
        reader->table->theory = library_theories(reader->table->library)[chosen];
    return chosen >= 0;
}

static void add_kind(name_vector *kinds, const char *kind)
{
    for (size_t i = 0; kind && i < kinds->count; i++)
        kind = strcmp(kinds->at[i], kind) == 0 ? NULL : kind;
    if (kind)
        vector_push(kinds, kind);
}

static bool read_terms(struct table_reader *reader)
{
    struct syntax *syntax = reader->table->syntax;
    name_vector known = {0};
    struct buffer kinds = {0};
    add_kind(&known, "free");
    add_kind(&known, "program");
    for (size_t i = 0; i < syntax->signs.count; i++) {
        add_kind(&known, syntax->signs.at[i]->needs);
        add_kind(&known, syntax->signs.at[i]->only);
    }
    for (size_t i = 0; i < syntax->extensions.count; i++)
        add_kind(&known, syntax->extensions.at[i]->needs);
    vector_push(&known, NULL);
    int kind = 0;
    while (!line_is_over(&reader->line) &&
           (kind = reader_choice(reader, reader_word(reader), "a kind of term", known.at)) >= 0)
        buffer_format(&kinds, "%s ", known.at[kind]);
    syntax_set_kinds(syntax, buffer_string(&kinds));
    vector_free(&known);
    buffer_free(&kinds);
    return kind >= 0;
}

/* What follows from the `terms` line: the variables of rows, and the brackets of the empty
 * aggregate, which are those of its first kind other than the list. */
static void apply_kinds(struct table *table)
{
    struct syntax *syntax = table->syntax;
    for (const struct theory *const *theory = library_theories(table->library); *theory; theory++)
        if ((*theory)->defined_symbols && table_has(table, (*theory)->defined_symbols))
            table->has_defined_symbols = true;
    for (size_t i = 0; i < syntax->extensions.count; i++)
        if (syntax->extensions.at[i]->variables &&
            table_has(table, syntax->extensions.at[i]->needs))
            variable_rule_add(&syntax->variables, syntax->extensions.at[i]->variables);
    for (int kind = SYMBOL_KINDS; kind-- > SYMBOL_LIST + 1;) {
        if (!table_has_aggregate(table, (enum symbol_kind)kind))
            continue;
        syntax->empty[NOTATION_ASCII] = syntax->empty[NOTATION_UNICODE] =
            syntax->sign_of_kind[kind]->empty;
        table->has_axioms = true;
    }
}

static bool add_part(struct table_reader *reader, const char *name)
{
    struct table *table = reader->table;
    if (table->part_count == MAX_PARTS)
        return reader_fail(reader, reader->block->start, "a table has at most %d parts", MAX_PARTS);
    table->parts[table->part_count++] =
        (struct part){.name = name, .title = name, .drains_into = NO_PART, .wakes_into = NO_PART};
    return true;
}

static bool declare_part(struct table_reader *reader)
{
    const char *name = read_name(reader, "the part");
    bool good =
        name && add_part(reader, name) &&
        read_optional_text(reader, &reader->table->parts[reader->table->part_count - 1].title);
    reader->line.at = reader->line.end = reader->block->end;
    return good;
}

static bool read_other_part(struct table_reader *reader, const struct part *part, int *target)
{
    size_t offset = reader->line.start;
    *target = reader_part(reader);
    return *target >= 0 &&
           (&reader->table->parts[*target] > part || target == &part->wakes_into ||
            reader_fail(reader, offset, "a part drains into one declared after it")) &&
           (&reader->table->parts[*target] != part ||
            reader_fail(reader, offset, "this is the part itself"));
}

static bool read_part_line(struct table_reader *reader, struct part *part)
{
    static const char *const lines[] = {"place",   "verb",         "drains", "wakes",
                                        "settled", "unique",       "hidden", "goals",
                                        "folded",  "substitution", NULL};
    static const char *const placements[] = {"in-place", "front", "top", "back", NULL};
    int line = reader_choice(reader, reader_word(reader), "a line of `part`", lines), placement;
    switch (line) {
    case 0:
        placement = reader_choice(reader, reader_word(reader), "a placement", placements);
        part->placement = placement < 0 ? PLACE_BACK : (enum placement)placement;
        return placement >= 0;
    case 1:
        return (part->verb = read_name(reader, "the verb")) != NULL;
    case 2:
        return read_other_part(reader, part, &part->drains_into);
    case 3:
        return read_other_part(reader, part, &part->wakes_into);
    default:
        part->settled |= line == 4 || line == 9;
        part->unique |= line == 5;
        part->hidden |= line == 6;
        part->goals |= line == 7;
        part->folded |= line == 8;
        part->is_substitution |= line == 9;
        return line >= 0;
    }
}

static bool read_part(struct table_reader *reader)
{
    struct part *part = &reader->table->parts[table_part(reader->table, reader_word(reader).text)];
    reader->line.at = reader->line.end;
    while (block_next_line(reader->block, &reader->line))
        if (!read_part_line(reader, part) || !reader_end_of_line(reader))
            return false;
    return true;
}

/* from = part ["top" | "next"] {"," part ["top" | "next"]} */
static bool read_sources(struct table_reader *reader, struct stage *stage)
{
    do {
        if (stage->source_count == MAX_SOURCES)
            return reader_fail(reader, reader->line.at, "a stage has at most %d parts",
                               MAX_SOURCES);
        struct stage_source *source = &stage->sources[stage->source_count++];
        source->part = reader_part(reader);
        if (source->part < 0)
            return false;
        struct line before = reader->line;
        const char *pick = reader_word(reader).text;
        source->pick = strcmp(pick, "top") == 0    ? PICK_TOP
                       : strcmp(pick, "next") == 0 ? PICK_NEXT
                                                   : PICK_ANY;
        reader->table->parts[source->part].is_stack |= source->pick == PICK_TOP;
        if (source->pick == PICK_ANY)
            reader->line = before;
    } while (!line_is_over(&reader->line));
    return true;
}

static bool read_fewest(struct table_reader *reader, struct stage *stage)
{
    struct word name = reader_word(reader);
    stage->fewest = reader_primitive(reader, name.text, name.offset);
    return stage->fewest && (stage->fewest->count ||
                             reader_fail(reader, name.offset, "`%s` is not a count", name.text));
}

static bool read_stage(struct table_reader *reader)
{
    static const char *const lines[] = {"from",     "into",      "fewest",  "free",
                                        "ordered",  "closure",   "outside", "concludes",
                                        "landmark", "outermost", NULL};
    struct stage *stage = arena_zeroed(&reader->table->memory, 1, sizeof *stage);
    vector_push(&reader->table->stages, stage);
    stage->results_into = NO_PART;
    stage->name = read_name(reader, "the stage");
    bool *const flags[] = {&stage->free,      &stage->ordered,  &stage->closure,  &stage->outside,
                           &stage->concludes, &stage->landmark, &stage->outermost};
    bool good = stage->name && reader_end_of_line(reader);
    while (good && block_next_line(reader->block, &reader->line)) {
        int line = reader_choice(reader, reader_word(reader), "a line of `stage`", lines);
        if (line >= 3)
            *flags[line - 3] = true;
        else if (line == 2)
            good = read_fewest(reader, stage);
        else if (line == 1)
            good = (stage->results_into = reader_part(reader)) >= 0;
        else
            good = line == 0 && read_sources(reader, stage);
        good = good && reader_end_of_line(reader);
    }
    return good;
}

static bool read_setting(struct table_reader *reader)
{
    struct setting setting = {.key = read_name(reader, "the setting")};
    if (setting.key && (setting.value = read_name(reader, "its value")) != NULL)
        vector_push(&reader->table->settings, setting);
    return setting.value != NULL;
}

static bool read_loops(struct table_reader *reader)
{
    struct table *table = reader->table;
    if (!add_part(reader, "history"))
        return false;
    table->history = (int)table->part_count - 1;
    table->parts[table->history].hidden = true;
    return true;
}

static const struct {
    const char *keyword;
    bool (*read)(struct table_reader *reader);
    const char *lacking; /* the error for a table without one, or NULL */
} declarations[] = {
    {"calculus", read_calculus, NULL},
    {"theory", read_theory, NULL},
    {"terms", read_terms, NULL},
    {"part", declare_part, "the table declares no `part` to hold constraints"},
    {"part", read_part, NULL},
    {"loops", read_loops, NULL},
    {"stage", read_stage, "the table declares no `stage` to run its rules"},
    {"accepts", read_accepts, "the table `accepts` no kind of constraint"},
    {"solved", read_solved, NULL},
    {"axiom", read_axiom, NULL},
    {"measure", read_measure, NULL},
    {"setting", read_setting, NULL},
    {"rule", read_rule, NULL},
};

static bool read_block(struct table_reader *reader, const struct block *block,
                       bool (*read)(struct table_reader *reader))
{
    reader->block = block;
    reader->line = (struct line){0};
    block_next_line(block, &reader->line);
    reader_word(reader);
    if (!read(reader) || !reader_end_of_line(reader))
        return false;
    return !block_next_line(block, &reader->line) ||
           reader_fail(reader, reader->line.start, "`%s` takes no further lines",
                       block->keyword.text);
}

static bool read_declarations(struct table_reader *reader, const struct outline *outline,
                              const struct source *source)
{
    static const char *const keywords[] = {
        "calculus", "include",    "use",       "theory",  "terms",   "part",  "stage",  "accepts",
        "solved",   "measure",    "loops",     "setting", "rule",    "infix", "prefix", "brackets",
        "function", "constraint", "predicate", "refuse",  "foreign", "axiom", NULL};
    struct syntax *syntax = reader->table->syntax;
    for (size_t i = 0; i < outline->blocks.count; i++) {
        reader->block = &outline->blocks.at[i];
        if (reader_choice(reader, reader->block->keyword, "the start of a block", keywords) < 0)
            return false;
        if (syntax_is_declaration(reader->block->keyword.text) &&
            !syntax_declare(syntax, reader->block->source, reader->block->start, reader->block->end,
                            reader->error))
            return false;
    }
    syntax_set_kinds(syntax, "free list");
    for (size_t kind = 0; kind < COUNT_OF(declarations); kind++) {
        bool found = false;
        for (size_t i = 0; i < outline->blocks.count; i++) {
            const struct block *block = &outline->blocks.at[i];
            if (strcmp(block->keyword.text, declarations[kind].keyword) != 0)
                continue;
            found = true;
            if (!read_block(reader, block, declarations[kind].read))
                return false;
        }
        if (declarations[kind].read == read_terms)
            apply_kinds(reader->table);
        if (!found && declarations[kind].lacking) {
            diagnose(reader->error, source, 0, "%s", declarations[kind].lacking);
            return diagnose_hint(reader->error, "start with `include finite`, or from the text "
                                                "that `unistep rules finite --source` prints");
        }
    }
    return check_doubts(reader, source);
}

static int first_argument_slot(const struct premise *premise)
{
    const struct pattern *pattern = premise->pattern;
    bool plain = pattern->kind == PATTERN_SYMBOL && pattern->count > 0 && !premise->either_way &&
                 pattern->args[0]->kind == PATTERN_SLOT;
    return plain ? pattern->args[0]->slot : -1;
}

/* Does a constraint that the rule fails on stay so until the state wakes it? */
static bool failure_lasts(const struct rule *rule)
{
    for (size_t i = 1; i < rule->premise_count; i++)
        if (first_argument_slot(&rule->premises[i]) < 0 ||
            first_argument_slot(&rule->premises[i]) != first_argument_slot(&rule->premises[0]))
            return false;
    return !rule_reads_state(rule, rule->may_lack_branches, false);
}

/* A part's irreducible prefix belongs to the first stage that can use them. */
static void allow_irreducible_prefix(struct table *table)
{
    bool claimed[MAX_PARTS] = {0};
    for (size_t i = 0; i < table->stages.count; i++) {
        struct stage *stage = table->stages.at[i];
        bool lasts = !stage->closure;
        for (size_t k = 0; k < stage->rules.count; k++)
            lasts &= failure_lasts(stage->rules.at[k]);
        for (size_t k = 0; lasts && k < stage->source_count; k++) {
            struct stage_source *source = &stage->sources[k];
            source->skips_irreducible = source->pick == PICK_ANY && !claimed[source->part];
            claimed[source->part] |= source->skips_irreducible;
        }
    }
}

static void build_filters(struct table *table)
{
    filter_build(&table->solved_filter, table->solved.at, table->solved.count);
    for (size_t i = 0; i < table->stages.count; i++) {
        struct stage *stage = table->stages.at[i];
        filter_build(&stage->filter, stage->rules.at, stage->rules.count);
        stage->settles_lone = !stage->looks_inside && stage->rules.count <= FILTERED_RULES &&
                              filter_settles_lone(&stage->filter, &table->solved_filter);
    }
}

static void describe_assumption(struct table *table, struct terms *terms)
{
    static const struct alternative only = {0};
    static const struct stage none = {.name = "assume", .results_into = NO_PART};
    table->assumption =
        (struct rule){.id = "assume",
                      .name = "assume",
                      .title = "Add a constraint",
                      .say = "{C} joins the problem, and the run goes on from here.",
                      .stage = &none,
                      .slots = {1, {term_meta(terms, "C")}, {0}},
                      .alternative_count = 1,
                      .alternatives = &only};
}

struct table *table_read(struct terms *terms, const struct library *library,
                         const struct source *source, bool is_lenient, struct diagnostic *error)
{
    struct table *table = allocate(1, sizeof *table);
    table->name = "custom";
    table->library = library;
    table->theory = &core_theory;
    table->syntax = syntax_copy(library_syntax(library));
    table->history = NO_PART;
    struct outline outline = {.memory = &table->memory, .error = error};
    struct table_reader reader = {
        .table = table, .terms = terms, .error = error, .is_lenient = is_lenient};
    bool good = outline_read(&outline, source) && read_declarations(&reader, &outline, source);
    table->text = good ? outline_text(&outline) : NULL;
    table->included = outline.first_included;
    outline_free(&outline);
    vector_free(&reader.doubts);
    term_map_free(&reader.matched);
    if (!good) {
        table_free(table);
        return NULL;
    }
    allow_irreducible_prefix(table);
    idle_prepare(table);
    for (size_t i = 0; i < table->accepted.count; i++)
        if (table->accepted.at[i].pattern->symbol)
            syntax_add_constraint(table->syntax, table->accepted.at[i].pattern->symbol);
    build_filters(table);
    table_name_rules(table, table->syntax);
    describe_assumption(table, terms);
    return table;
}

struct table *table_builtin(struct terms *terms, const struct library *library, const char *name,
                            struct diagnostic *error)
{
    struct source source;
    const char *alike = NULL;
    for (const char *const *known = library_calculi(library); *known; known++) {
        if (strcmp(name, *known) == 0 && table_builtin_source(name, &source))
            return table_read(terms, library, &source, false, error);
        alike = spelled_alike(name, *known) ? *known : alike;
    }
    diagnose(error, NULL, 0, "there is no calculus `%.60s`", name);
    if (alike)
        diagnose_hint(error, "did you mean `%s`?", alike);
    else
        diagnose_hint(error, "`unistep rules` lists them");
    return NULL;
}
