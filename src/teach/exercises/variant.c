#include "teach/exercises/variant.h"

#include <ctype.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "engine/trace.h"
#include "syntax/lexer.h"
#include "term/walk.h"

enum { STEPS_COMPARED = 300, FREE_DRAWS = 24, MOST_DRAWS = 32, LONGEST_STEM = 40 };

enum pool {
    CAPITAL_VARIABLES,
    LATE_VARIABLES,
    EARLY_VARIABLES,
    GREEK_VARIABLES,
    CONSTANTS,
    FUNCTIONS,
    TYPES,
    PEOPLE,
    KEPT /* a numeral, a built-in symbol, or a word that means something, such as `parent` */
};

/* Left out: N, which starts new names; Q, as Q1 starts an exercise; R, as in X^R; σ and θ; and i, l
 * and o, which look like digits. */
static const char *const usual_stems[KEPT] = {
    [CAPITAL_VARIABLES] = "x y z u v w p s t k l m",
    [LATE_VARIABLES] = "x y z u v w",
    [EARLY_VARIABLES] = "a b c d e m p r s t u v w",
    [GREEK_VARIABLES] = "α β γ δ ζ η τ ρ",
    [CONSTANTS] = "a b c d e j k m n",
    [FUNCTIONS] = "f g h p q r s",
    [TYPES] = "int bool string char unit float",
    [PEOPLE] = "alice ann bill bob carol dave eve jane jim john liz mary pat richard sue tom",
};

/* What is replaced in a name: the X of X1 and Xs, the a of 'a, or a whole word. */
struct stem {
    char old[LONGEST_STEM], new[LONGEST_STEM];
    enum pool pool;
    bool is_capitalised;
    const struct symbol *symbol; /* the first that has it */
};

struct name {
    const struct symbol *symbol;
    size_t stem, start, end;
};

struct variants {
    struct task *task;
    struct task *bare; /* the table alone, whose store has the symbols that its rules name */
    uint64_t print;
    VECTOR(struct stem) stems;
    VECTOR(struct name) names;
};

static void list_subterms(struct task *task, term_vector *subterms)
{
    const struct problem *problem = &task->problem;
    term_vector roots = {0};
    vector_append(&roots, &problem->typed);
    vector_append(&roots, &problem->constraints);
    for (size_t i = 0; i < problem->clauses.count; i++) {
        vector_push(&roots, problem->clauses.at[i].head);
        if (problem->clauses.at[i].body)
            vector_push(&roots, problem->clauses.at[i].body);
    }
    term_subterms(task->terms, roots.at, roots.count, subterms);
    vector_free(&roots);
}

/* Of the calculus, the problem's shape and its first steps; of no name. */
static uint64_t fingerprint(struct task *task)
{
    struct random print = {0};
    term_vector subterms = {0}, symbols = {0};
    struct term_map places = {0}, symbol_places = {0};
    random_stir_text(&print, task->table->name);
    list_subterms(task, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        const struct term *term = subterms.at[i];
        term_map_entry(&places, term)->number = i;
        random_stir(&print, term_kind(term));
        random_stir(&print, term_map_index(&symbol_places, &symbols,
                                           term_functor(task->terms, term->symbol)));
        for (size_t k = 0; k < term_arity(term); k++)
            random_stir(&print, term_map_number(&places, term->args[k]));
    }
    struct trace *trace = trace_new(task);
    while (trace_step_count(trace) < STEPS_COMPARED && trace_forward(trace)) {
        random_stir_text(&print, trace_cursor(trace)->rule->id);
        random_stir(&print, trace_cursor(trace)->outcome);
    }
    trace_free_keeping_task(trace);
    vector_free(&subterms);
    vector_free(&symbols);
    term_map_free(&places);
    term_map_free(&symbol_places);
    return print.state;
}

static bool is_built_in(const struct variants *variants, const char *name, size_t arity)
{
    const struct symbol *own =
        symbol_find(variants->bare->terms, SYMBOL_PLAIN, name, strlen(name), arity);
    const struct symbol *used =
        symbol_find(variants->task->terms, SYMBOL_PLAIN, name, strlen(name), arity);
    return own || (used && syntax_sign_of(variants->task->problem.naming.syntax, used));
}

static bool is_label(const struct problem *problem, const struct symbol *symbol)
{
    for (size_t i = 0; i < problem->labels.count; i++)
        if (problem->labels.at[i]->symbol == symbol)
            return true;
    return false;
}

/* Sets where the name's stem is. */
static enum pool choose_pool(const struct variants *variants, struct name *name)
{
    const struct symbol *symbol = name->symbol;
    name->start = strspn(symbol->name, "'_?");
    const char *text = symbol->name + name->start;
    int first;
    size_t length = strlen(text), letter = length ? unicode_next(text, length, &first) : 0;
    bool is_variable = symbol->kind == SYMBOL_VARIABLE;
    bool is_short =
        length && (name_letter(text, length) || (is_variable && strcmp(text + letter, "s") == 0));
    name->end = name->start + (is_short ? letter : length);
    if (!length || isdigit((unsigned char)*text) || symbol->quoted ||
        (!is_variable && is_built_in(variants, symbol->name, symbol->arity)))
        return KEPT;
    if (is_variable)
        return name_is_capitalised(text, length) ? CAPITAL_VARIABLES
               : name_is_greek(text, length)     ? GREEK_VARIABLES
               : *text >= 'u' && *text <= 'z'    ? LATE_VARIABLES
                                                 : EARLY_VARIABLES;
    if (is_short && letter == 1)
        return symbol->arity || is_label(&variants->task->problem, symbol) ? FUNCTIONS : CONSTANTS;
    for (enum pool pool = TYPES; !symbol->arity && pool <= PEOPLE; pool++)
        if (names_include_any_case(usual_stems[pool], text, length))
            return pool;
    return KEPT;
}

static const struct name *find_name(const struct variants *variants, const char *text,
                                    size_t length)
{
    for (size_t i = 0; i < variants->names.count; i++) {
        const char *own = variants->names.at[i].symbol->name;
        if (strncmp(own, text, length) == 0 && !own[length])
            return &variants->names.at[i];
    }
    return NULL;
}

static void add_name(struct variants *variants, const struct symbol *symbol)
{
    if (symbol->kind > SYMBOL_VARIABLE || find_name(variants, symbol->name, strlen(symbol->name)))
        return;
    struct name name = {symbol};
    struct stem stem = {.pool = choose_pool(variants, &name), .symbol = symbol};
    if (name.end - name.start >= LONGEST_STEM)
        return;
    memcpy(stem.old, symbol->name + name.start, name.end - name.start);
    stem.is_capitalised = stem.old[0] && name_is_capitalised(stem.old, strlen(stem.old));
    while (name.stem < variants->stems.count &&
           (variants->stems.at[name.stem].pool != stem.pool ||
            strcmp(variants->stems.at[name.stem].old, stem.old) != 0))
        name.stem++;
    if (name.stem == variants->stems.count)
        vector_push(&variants->stems, stem);
    vector_push(&variants->names, name);
}

struct variants *variants_new(struct task *task)
{
    struct variants *variants = allocate(1, sizeof *variants);
    struct diagnostic ignored;
    struct task_options options = {.calculus = task->table->name, .rules = task->options.rules};
    variants->task = task;
    variants->bare = task_without_problem(task->library, &options, &ignored);
    variants->print = fingerprint(task);
    term_vector subterms = {0};
    list_subterms(task, &subterms);
    for (size_t i = 0; variants->bare && i < subterms.count; i++)
        add_name(variants, subterms.at[i]->symbol);
    vector_free(&subterms);
    return variants;
}

void variants_free(struct variants *variants)
{
    task_free(variants->bare);
    vector_free(&variants->stems);
    vector_free(&variants->names);
    free(variants);
}

static bool are_exchangeable(const struct stem *one, const struct stem *other)
{
    return one->pool == other->pool && one->is_capitalised == other->is_capitalised;
}

/* Is the stem's `new` one that the problem does not have yet? X beside x would only confuse. */
static bool is_usable(const struct variants *variants, const struct stem *stem)
{
    for (size_t i = 0; i < variants->stems.count; i++) {
        const struct stem *other = &variants->stems.at[i];
        if (names_include_any_case(other->old, stem->new, strlen(stem->new)) ||
            (other < stem && names_include_any_case(other->new, stem->new, strlen(stem->new))))
            return false;
    }
    return !is_built_in(variants, stem->new, stem->symbol->arity);
}

/* A letter outside a style's range of variables would be read as a constant, and the reverse. */
static bool reads_alike(const struct variants *variants, const struct stem *stem)
{
    const struct variable_rule *rule = &variants->task->problem.naming.syntax->variables;
    size_t length = strlen(stem->old);
    return rule->is_guessed || names_include(rule->listed, stem->old, length) ||
           variable_rule_has(rule, stem->old, length) ==
               variable_rule_has(rule, stem->new, strlen(stem->new));
}

/* One of the problem's own stems of its sort is always left, so there is a choice. */
static void draw_stem(const struct variants *variants, struct stem *stem, bool only_own,
                      struct random *random)
{
    struct stem chosen = *stem;
    size_t choices = 0;
    for (size_t i = 0; i < variants->stems.count; i++) {
        const struct stem *own = &variants->stems.at[i];
        bool is_free = stem->pool == KEPT ? own == stem : are_exchangeable(own, stem);
        for (const struct stem *before = variants->stems.at; is_free && before < stem; before++)
            is_free = !are_exchangeable(before, stem) || strcmp(before->new, own->old) != 0;
        if (is_free && random_below(random, ++choices) == 0)
            memcpy(chosen.new, own->old, sizeof chosen.new);
    }
    const char *usual = stem->pool == KEPT || only_own ? NULL : usual_stems[stem->pool];
    for (size_t length = 0; (length = names_next(&usual, length)) != 0;) {
        snprintf(stem->new, sizeof stem->new, "%.*s", (int)length, usual);
        if (stem->is_capitalised && islower((unsigned char)*usual))
            stem->new[0] = (char)toupper(*usual);
        if (is_usable(variants, stem) && reads_alike(variants, stem) &&
            random_below(random, ++choices) == 0)
            chosen = *stem;
    }
    *stem = chosen;
}

static bool add_renamed(struct buffer *out, const struct variants *variants, const char *text,
                        size_t length)
{
    const struct name *name = find_name(variants, text, length);
    if (!name || variants->stems.at[name->stem].pool == KEPT)
        return false;
    buffer_format(out, "%.*s%s%s", (int)name->start, name->symbol->name,
                  variants->stems.at[name->stem].new, name->symbol->name + name->end);
    return true;
}

/* A word such as "abX1", whose names stand with nothing between them. */
static void add_word(struct buffer *out, const struct variants *variants, const char *text,
                     size_t length)
{
    for (size_t at = 0, used; at < length; at += used) {
        int letter;
        used = unicode_next(text + at, length - at, &letter);
        if ((at && text[at - 1] == '^') || !add_renamed(out, variants, text + at, used)) {
            size_t longer = length - at < LONGEST_STEM ? length - at : LONGEST_STEM;
            while (longer > used && !add_renamed(out, variants, text + at, longer))
                longer--;
            if (longer == used)
                buffer_add_text(out, text + at, used);
            used = longer;
        }
    }
}

static bool is_symbol(const struct task *task, const struct token *token, const struct token *next)
{
    return token_opens(next->kind) ||
           syntax_word(task->problem.naming.syntax, token->text, token->length);
}

static char *rename_text(const struct variants *variants)
{
    const struct task *task = variants->task;
    const struct syntax *syntax = task->problem.naming.syntax;
    const char *text = task->source.text;
    struct lexer lexer = lexer_open(syntax, &task->source, 0, task->source.length, NULL);
    struct buffer out = {0};
    struct token token;
    size_t copied = 0;
    bool in_directive = false;
    for (lexer_next(&lexer, &token); token.kind > TOKEN_ERROR; lexer_next(&lexer, &token)) {
        /* In case=?c the lexer gives the mark to the sign. */
        if (token.kind == TOKEN_NAME && token.start > copied && text[token.start - 1] == '?' &&
            find_name(variants, text + token.start - 1, token.length + 1))
            token.text = text + --token.start, token.length++;
        buffer_add_text(&out, text + copied, token.start - copied);
        copied = token.start;
        in_directive = token.kind == TOKEN_IF || (in_directive && token.kind != TOKEN_DOT);
        if (token.kind == TOKEN_NAME && add_renamed(&out, variants, token.text, token.length)) {
            copied = token.end;
            continue;
        }
        struct token next = lexer_peek(&lexer);
        if (token.kind == TOKEN_STRING || (token.kind == TOKEN_NAME && syntax->name_reader &&
                                           !in_directive && !is_symbol(task, &token, &next))) {
            add_word(&out, variants, text + token.start, token.end - token.start);
            copied = token.end;
        }
    }
    lexer_close(&lexer);
    buffer_add(&out, text + copied);
    return buffer_take(&out);
}

/* A name can decide how a text is read, and the order of some steps, so each draw is checked. */
char *variants_draw(struct variants *variants, struct random *random)
{
    const struct task *task = variants->task;
    struct task_options options = task->options;
    options.skips_by_cases = true;
    for (size_t draw = 0; draw < MOST_DRAWS; draw++) {
        for (size_t i = 0; i < variants->stems.count; i++)
            draw_stem(variants, &variants->stems.at[i], draw >= FREE_DRAWS, random);
        char *text = rename_text(variants);
        struct diagnostic ignored;
        struct task *variant = task_from_string(task->library, "", text, &options, &ignored);
        bool is_alike = variant && fingerprint(variant) == variants->print;
        task_free(variant);
        if (is_alike)
            return text;
        free(text);
    }
    return copy_string(task->source.text);
}
