#include "engine/reader/reader.h"

#include <string.h>

#include "base/limits.h"
#include "syntax/parser.h"
#include "term/walk.h"

bool read_written(struct table_reader *reader, struct written *out, size_t most, size_t *count)
{
    struct parser parser;
    struct line *line = &reader->line;
    parser_open(&parser, reader->terms, line->source, line->at, line->end,
                (struct naming){reader->table->syntax, .pattern = true}, reader->error);
    bool good = true;
    *count = 0;
    do {
        struct written written = {.offset = parser.token.start};
        if (*count == most)
            good = parser_fail(&parser, written.offset, "the limit here is %zu", most);
        else if ((good = (written.term = parse_expression(&parser)) != NULL))
            out[(*count)++] = written;
    } while (good && parser_accept(&parser, TOKEN_COMMA));
    line->at = parser.token.start;
    parser_close(&parser);
    return good;
}

size_t reader_find_name(const struct table_reader *reader, size_t offset, const char *name)
{
    const char *text = reader->line.source->text;
    size_t length = strlen(name);
    for (size_t at = offset; at + length <= reader->line.end; at++)
        if (memcmp(text + at, name, length) == 0 && !name_is_one_token(text + at, length + 1) &&
            !name_is_one_token(text + at - 1, 1))
            return at;
    return offset;
}

const struct pattern *compile_written(struct table_reader *reader,
                                      struct pattern_compiler *compiler, struct written written,
                                      bool binds)
{
    term_vector subterms = {0};
    if (binds)
        term_subterms(reader->terms, &written.term, 1, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        term_map_add(&reader->matched, term_functor(reader->terms, subterms.at[i]->symbol));
    vector_free(&subterms);
    const struct pattern *pattern = binds ? pattern_compile(compiler, written.term)
                                          : pattern_compile_template(compiler, written.term);
    if (!pattern) {
        const struct term *culprit = compiler->culprit;
        reader_fail(reader,
                    culprit ? reader_find_name(reader, written.offset, culprit->symbol->name)
                            : written.offset,
                    "%s", compiler->mistake);
    }
    return pattern;
}

struct action_reader {
    struct table_reader *reader;
    struct pattern_compiler *compiler;
    struct action *action;
    size_t offset;
};

static const struct pattern *compile_part(struct action_reader *in, const struct term *term,
                                          bool binds)
{
    return compile_written(in->reader, in->compiler, (struct written){term, in->offset}, binds);
}

static bool read_call(struct action_reader *in, const struct term *call)
{
    if (term_kind(call) != SYMBOL_PLAIN)
        return reader_fail(in->reader, in->offset, "expected a primitive, such as occurs(X, T)");
    const char *name = call->symbol->name;
    size_t offset = reader_find_name(in->reader, in->offset, name);
    const struct primitive *primitive = reader_primitive(in->reader, name, offset);
    if (!primitive)
        return false;
    enum action_kind kind = in->action->kind;
    bool is_test = primitive->is || primitive->test;
    if (kind == ACTION_TEST     ? !is_test
        : kind == ACTION_EFFECT ? !primitive->effect
        : kind == ACTION_DRAW   ? !primitive->draw
                                : !primitive->compute)
        return reader_fail(in->reader, offset, "`%s` %s", name,
                           is_test              ? "is a condition: it belongs after `when`"
                           : primitive->effect  ? "is an effect: it belongs after `then` or `alt`"
                           : primitive->compute ? "has a value: write `X is ...`"
                           : primitive->draw    ? "is a figure: it belongs after `show`"
                           : primitive->count   ? "is a count: it belongs after `fewest`"
                                                : "belongs after `measure`");
    if (primitive->arity != term_arity(call))
        return reader_fail(in->reader, offset, "`%s` takes %zu argument%s", name, primitive->arity,
                           plural(primitive->arity));
    in->action->primitive = primitive;
    for (size_t i = 0; i < primitive->arity; i++)
        if (!(in->action->args[i] = compile_part(in, call->args[i], false)))
            return false;
    return true;
}

/* NOLINTNEXTLINE(misc-no-recursion): the whole has compiled as a pattern, so it is small. */
static const struct term *without_dots(struct action_reader *in, const struct term *term)
{
    if (term_kind(term) == SYMBOL_SPREAD) {
        const char *name = term->args[0]->symbol->name;
        in->action->mapped |= 1U << slots_find(in->compiler->slots, name, strlen(name));
        return term->args[0];
    }
    term_vector args = {0};
    for (size_t i = 0; i < term_arity(term); i++) {
        const struct term *arg = without_dots(in, term->args[i]);
        vector_push(&args, arg);
    }
    term = term_make(in->reader->terms, term->symbol, args.at);
    vector_free(&args);
    return term;
}

/* each(f(Ss...)) is compiled as f(Ss), where Ss is one term: each item in turn. */
static bool read_mapping(struct action_reader *in, const struct term *call)
{
    if (call->size > LIMIT_PATTERN_SYMBOLS)
        return compile_part(in, call, false) != NULL;
    term_vector subterms = {0};
    term_subterms(in->reader->terms, &call, 1, &subterms);
    bool good = true;
    for (size_t i = 0; good && i < subterms.count; i++)
        if (term_kind(subterms.at[i]) == SYMBOL_SPREAD)
            good = compile_part(in, term_sequence(in->reader->terms, 1, &subterms.at[i]), false);
    vector_free(&subterms);
    const struct term *item = good ? without_dots(in, call->args[0]) : NULL;
    if (!item || !in->action->mapped)
        return item && reader_fail(in->reader, in->offset,
                                   "`each` needs a sequence to go through, as in each(f(Ss...))");
    struct slots slots = *in->compiler->slots;
    struct pattern_compiler compiler = *in->compiler;
    compiler.slots = &slots;
    for (size_t slot = 0; slot < slots.count; slot++)
        slots.kinds[slot] = in->action->mapped >> slot & 1 ? SLOT_TERM : slots.kinds[slot];
    in->action->args[0] =
        compile_written(in->reader, &compiler, (struct written){item, in->offset}, false);
    return in->action->args[0] != NULL;
}

/* Pattern is value, and Pattern in value. The value is a call, or else a term. */
static bool read_binding(struct action_reader *in, const struct term *term)
{
    const struct term *value = term->args[1];
    in->action->kind = term_kind(term) == SYMBOL_IS ? ACTION_COMPUTE : ACTION_CHOOSE;
    bool good = symbol_is(value->symbol, "each", 1) ? read_mapping(in, value)
                : term_kind(value) == SYMBOL_PLAIN
                    ? read_call(in, value)
                    : (in->action->args[0] = compile_part(in, value, false)) != NULL;
    return good && (in->action->result = compile_part(in, term->args[0], true)) != NULL;
}

static bool read_condition(struct action_reader *in, const struct term *term)
{
    struct action *action = in->action;
    if (term_kind(term) == SYMBOL_NOT || term_is_negation(term)) {
        action->negated = true;
        return read_call(in, term->args[0]);
    }
    if (term_kind(term) == SYMBOL_IS || term_kind(term) == SYMBOL_IN)
        return read_binding(in, term);
    if (term_kind(term) != SYMBOL_EQUAL && term_kind(term) != SYMBOL_UNEQUAL)
        return read_call(in, term);
    action->kind = ACTION_COMPARE;
    action->negated = term_kind(term) == SYMBOL_UNEQUAL;
    return (action->args[0] = compile_part(in, term->args[0], false)) &&
           (action->args[1] = compile_part(in, term->args[1], false));
}

static int part_of_verb(const struct table *table, const struct term *term)
{
    for (size_t i = 0;
         term_kind(term) == SYMBOL_PLAIN && term_arity(term) == 1 && i < table->part_count; i++) {
        const struct part *part = &table->parts[i];
        if (strcmp(term->symbol->name, part->verb ? part->verb : part->name) == 0)
            return (int)i;
    }
    return NO_PART;
}

bool accepts_symbol(const struct table *table, const struct symbol *symbol)
{
    for (size_t i = 0; i < table->accepted.count; i++)
        if (table->accepted.at[i].pattern->symbol == symbol)
            return true;
    return false;
}

bool is_call(const struct action *action, const char *name)
{
    return action->primitive && strcmp(action->primitive->name, name) == 0;
}

static bool read_result(struct action_reader *in, const struct term *term)
{
    struct action *action = in->action;
    const struct table *table = in->reader->table;
    if (term_kind(term) == SYMBOL_IS)
        return read_binding(in, term);
    bool is_several = symbol_is(term->symbol, "new", 2) && !accepts_symbol(table, term->symbol);
    if (is_several && !(action->args[0] = compile_part(in, term->args[1], false)))
        return false;
    if (is_several || symbol_is(term->symbol, "new", 1)) {
        uint32_t before = in->compiler->bound;
        action->kind = ACTION_NEW;
        action->result = compile_part(in, term->args[0], true);
        return action->result &&
               ((action->result->kind == PATTERN_SLOT && in->compiler->bound != before) ||
                reader_fail(in->reader, in->offset,
                            "`new` takes a metavariable that has no value yet"));
    }
    action->part = part_of_verb(table, term);
    if (action->part == NO_PART && term_kind(term) == SYMBOL_PLAIN &&
        !accepts_symbol(table, term->symbol)) {
        action->kind = ACTION_EFFECT;
        return read_call(in, term);
    }
    action->kind = ACTION_ADD;
    action->args[0] = compile_part(in, action->part == NO_PART ? term : term->args[0], false);
    action->spreads = action->args[0] && pattern_may_spread(action->args[0]);
    return action->args[0] != NULL;
}

static bool read_figure(struct action_reader *in, const struct term *term)
{
    in->action->kind = ACTION_DRAW;
    return read_call(in, term);
}

bool read_actions(struct table_reader *reader, struct pattern_compiler *compiler,
                  enum action_role role, struct actions *actions)
{
    struct written written[MAX_ACTIONS];
    size_t count;
    if (!read_written(reader, written, MAX_ACTIONS - actions->count, &count))
        return false;
    struct action *all = arena_zeroed(&reader->table->memory, actions->count + count, sizeof *all);
    if (actions->count)
        memcpy(all, actions->at, actions->count * sizeof *all);
    actions->at = all;
    for (size_t i = 0; i < count; i++) {
        if (role == ROLE_RESULT && symbol_is(written[i].term->symbol, "nothing", 0))
            continue;
        struct action *action = &all[actions->count++];
        *action = (struct action){.part = NO_PART, .written = written[i].term};
        struct action_reader in = {reader, compiler, action, written[i].offset};
        uint32_t before = compiler->bound;
        if (!(role == ROLE_RESULT   ? read_result
              : role == ROLE_FIGURE ? read_figure
                                    : read_condition)(&in, written[i].term) ||
            !check_action(reader, role, *actions, written[i].offset, compiler->bound & ~before))
            return false;
    }
    return true;
}
