/* One rule for every guess: a note where another reasonable reading has another verdict, or where a
 * name that looks like a constant is bound. */
#include "base/memory.h"
#include "teach/advice.h"

/* What a problem may show. Bits, which add up. */
enum trait {
    PROGRAM = 1,
    TYPES = 2,
    LIKE_TYPES = 4,
    WORD = 8,
    APPLIED_CAPITAL = 16,
    LETTER_AS_SIDE = 32, /* as the p of p = f(x) */
    LISTED = 64,         /* --vars has named some, and these stay */
};

/* The other readings, the likeliest first. */
static const struct {
    const char *variables; /* kinds of name */
    bool keeps_own;
    unsigned needs, unless; /* one of these traits, and none of those */
} readings[] = {
    {"u-z", true, 0, TYPES},
    {"l-z", true, LETTER_AS_SIDE, TYPES | PROGRAM},
    {"u-z", false, WORD | APPLIED_CAPITAL, TYPES},
    {"capitalised", false, 0, APPLIED_CAPITAL},
    {"capitalised", true, 0, APPLIED_CAPITAL},
    {"α-ω numbered", true, 0, PROGRAM},
    {"short-capitals", false, 0, PROGRAM},
    {"a-z α-ω", false, WORD | APPLIED_CAPITAL | LIKE_TYPES, PROGRAM},
    {"a-z α-ω", true, LIKE_TYPES, PROGRAM},
    {"lower-case", true, LIKE_TYPES, PROGRAM},
};

struct doubter {
    struct task *task;
    const struct syntax *syntax;
    term_vector names; /* the variables, then the constants */
    size_t variables;
    unsigned traits;
    const struct term *bound; /* a name that looks like a constant, or NULL */
};

static bool is_among(const struct doubter *doubter, enum name_list list, const char *name)
{
    return (list == NAMES_TYPES ? names_include_any_case
                                : names_include)(doubter->syntax->names[list], name, strlen(name));
}

static bool is_word(const struct doubter *doubter, const char *name)
{
    size_t stem = strcspn(name, "0123456789_'");
    return name_is_capitalised_word(name, strlen(name)) &&
           !names_include(doubter->syntax->names[NAMES_VARIABLES], name, stem);
}

static bool looks_like_constant(const struct doubter *doubter, const struct term *variable)
{
    const char *name = variable->symbol->name;
    const struct variable_rule *rule = &doubter->syntax->variables;
    if (doubter->traits & PROGRAM || names_include(rule->listed, name, strlen(name)))
        return false;
    return rule->is_guessed ? is_word(doubter, name)
                            : rule->lower_case && is_among(doubter, NAMES_TYPES, name);
}

/* t1 and xs are variables in type inference and functional programs, though a1 is not. */
static bool is_variable_there(const struct doubter *doubter, size_t reading,
                              const struct variable_rule *rule, size_t index)
{
    const struct symbol *symbol = doubter->names.at[index]->symbol;
    const char *name = symbol->name;
    bool is_own = index < doubter->variables;
    if (is_own && (readings[reading].keeps_own || name[0] == '\'' ||
                   (rule->short_capitals && !is_word(doubter, name))))
        return true;
    if (symbol->quoted || (!is_own && is_among(doubter, NAMES_TYPES, name)))
        return false;
    if (rule->numbered && !name_is_greek(name, strlen(name)))
        return name[0] == 't' ? variable_rule_has(rule, name, strlen(name))
                              : name[0] >= 'u' && name[0] <= 'z' && strcmp(name + 1, "s") == 0;
    return variable_rule_has(rule, name, strlen(name));
}

static bool has_only_facts(const struct problem *problem)
{
    for (size_t i = 0; i < problem->clauses.count; i++)
        if (problem->clauses.at[i].body)
            return false;
    return problem->is_program;
}

/* False if they are the problem's own; or none, unless it only asks about facts. */
static bool list_variables(const struct doubter *doubter, size_t reading, struct buffer *list)
{
    struct variable_rule rule = {0};
    bool differs = false;
    variable_rule_add(&rule, readings[reading].variables);
    buffer_truncate(list, 0);
    buffer_add(list, "");
    for (size_t i = 0; i < doubter->names.count; i++) {
        const char *name = doubter->names.at[i]->symbol->name;
        bool is_variable = is_variable_there(doubter, reading, &rule, i);
        if (name[0] == '_' || name[0] == '?')
            continue;
        differs |= is_variable != (i < doubter->variables);
        if (is_variable)
            buffer_format(list, "%s%s", list->length ? "," : "", name);
    }
    return differs && (list->length || has_only_facts(&doubter->task->problem));
}

static const char *shell_quote(const char *list)
{
    return !list[0] || strchr(list, '\'') ? "\"" : "";
}

static bool is_worth_a_run(const struct doubter *doubter, size_t reading)
{
    return (!readings[reading].needs || readings[reading].needs & doubter->traits) &&
           !(readings[reading].unless & doubter->traits) &&
           (readings[reading].keeps_own || !(doubter->traits & LISTED));
}

static void doubt_variables(const struct doubter *doubter)
{
    struct task *task = doubter->task;
    struct task_options options = task->options;
    struct buffer list = {0};
    enum status own = STATUS_UNKNOWN;
    for (size_t i = 0; i < COUNT_OF(readings); i++) {
        if (!is_worth_a_run(doubter, i) || !list_variables(doubter, i, &list))
            continue;
        own = own == STATUS_UNKNOWN ? advice_status_with(task, task->options) : own;
        options.only_vars = list.bytes;
        enum status other = own == STATUS_UNKNOWN ? own : advice_status_with(task, options);
        bool differs = other != own && other != STATUS_UNKNOWN;
        if (differs)
            notes_add(&task->problem.notes,
                      "The verdict depends on which names are variables. It is the opposite with "
                      "--only-vars %s%s%s%s.",
                      shell_quote(list.bytes), list.bytes, shell_quote(list.bytes),
                      task->options.vars ? " in place of --vars" : "");
        if (differs || own == STATUS_UNKNOWN)
            break;
    }
    buffer_free(&list);
}

static bool find_bound_constant(void *context, const struct answer *answer)
{
    struct doubter *doubter = context;
    for (size_t i = 0; i < answer->bindings.count; i++)
        for (size_t k = 0; !doubter->bound && k < doubter->variables; k++)
            if (answer->bindings.at[i].variable == doubter->names.at[k] &&
                looks_like_constant(doubter, doubter->names.at[k]))
                doubter->bound = doubter->names.at[k];
    return false;
}

static void doubt_constants(struct doubter *doubter)
{
    struct task *task = doubter->task;
    struct buffer others = {0};
    bool has_any = false;
    for (size_t i = 0; i < doubter->variables; i++) {
        if (looks_like_constant(doubter, doubter->names.at[i]))
            has_any = true;
        else
            buffer_format(&others, "%s%s", others.length ? "," : "",
                          doubter->names.at[i]->symbol->name);
    }
    for (size_t i = doubter->variables, had = others.length; !had && i < doubter->names.count;
         i++) {
        const char *name = doubter->names.at[i]->symbol->name;
        if (name_letter(name, strlen(name)))
            buffer_format(&others, "%s%s", others.length ? "," : "", name);
    }
    if (has_any)
        solve(&(struct solving){.task = task,
                                .constraints = &task->problem.constraints,
                                .max_steps = MOST_ADVICE_STEPS,
                                .raw = true,
                                .take_answer = find_bound_constant,
                                .context = doubter});
    const char *list = buffer_string(&others);
    if (doubter->bound)
        notes_add(
            &task->problem.notes,
            "%s looks like a constant, but it is read as a variable and gets a value. To keep "
            "it as it is, use --only-vars %s%s%s.",
            doubter->bound->symbol->name, shell_quote(list), list, shell_quote(list));
    buffer_free(&others);
}

/* Prolog nests its tuples, and Haskell's Maybe (a, b) has one argument. */
static void doubt_arities(const struct doubter *doubter, const struct symbol *symbol)
{
    struct task *task = doubter->task;
    bool is_tuple = strcmp(symbol->name, "()") == 0;
    bool may_differ = is_tuple
                          ? doubter->syntax->variables.capitalised && symbol->arity > 2
                          : doubter->syntax->application == APPLICATION_PREFIX && symbol->arity > 1;
    for (size_t arity = 1 + is_tuple; may_differ && arity < symbol->arity; arity++) {
        const struct symbol *other =
            symbol_find(task->terms, SYMBOL_PLAIN, symbol->name, strlen(symbol->name), arity);
        if (!other || !problem_uses(&task->problem, other, NULL))
            continue;
        if (is_tuple)
            notes_add(&task->problem.notes, "Tuples of different lengths never unify. For Prolog's "
                                            "reading, write (a, b, c) as (a, (b, c)).");
        else
            notes_add(&task->problem.notes,
                      "%s has %zu argument%s in one place and %u in another. To apply it to a "
                      "tuple, put a space before the bracket.",
                      symbol->name, arity, plural(arity), symbol->arity);
    }
}

/* "John" and "hello world" were hardly meant as words. */
static void doubt_strings(struct task *task)
{
    struct lexer lexer =
        lexer_open(task->problem.naming.syntax, &task->source, 0, task->source.length, NULL);
    struct token token;
    for (lexer_next(&lexer, &token); token.kind > TOKEN_ERROR; lexer_next(&lexer, &token)) {
        size_t unusual = 0;
        for (size_t i = 0;
             token.kind == TOKEN_STRING && i < token.length && !strchr("[(", token.text[i]); i++)
            unusual += token.text[i] > 'e' && token.text[i] < 'u';
        if (unusual > 1)
            notes_add(
                &task->problem.notes,
                "Double quotes hold a word: each letter is an element, spaces do not count, and "
                "capitals and u to z are variables. For one name, use single quotes.");
    }
    lexer_close(&lexer);
}

static unsigned traits_of(const struct doubter *doubter, const struct symbol *symbol)
{
    const char *name = symbol->name;
    if (symbol->kind == SYMBOL_ARROW || strcmp(name, "()") == 0 ||
        is_among(doubter, NAMES_TYPES, name))
        return LIKE_TYPES;
    if (symbol->kind > SYMBOL_VARIABLE || !name[0])
        return 0;
    return symbol->arity && name_is_capitalised(name, strlen(name)) ? APPLIED_CAPITAL
           : is_word(doubter, name)                                 ? WORD
                                                                    : 0;
}

static bool has_letter_as_side(const struct problem *problem)
{
    bool found = false;
    for (size_t i = 0; i < problem->constraints.count; i++) {
        const struct term *constraint = problem->constraints.at[i];
        for (size_t side = 0; term_arity(constraint) == 2 && side < 2; side++) {
            const struct symbol *symbol = constraint->args[side]->symbol;
            int letter = symbol->kind == SYMBOL_PLAIN && !symbol->arity && !symbol->quoted
                             ? name_letter(symbol->name, strlen(symbol->name))
                             : 0;
            found |= letter >= 'l' && letter <= 't' && term_arity(constraint->args[!side]);
        }
    }
    return found;
}

void advise_on_reading(struct task *task)
{
    if (task->source.length > LARGEST_ADVISED_BYTES || task->table->theory->read)
        return;
    const struct problem *problem = &task->problem;
    struct doubter doubter = {task, problem->naming.syntax};
    term_vector constants = {0};
    problem_names(problem, task->terms, &doubter.names, &constants);
    doubter.variables = doubter.names.count;
    vector_append(&doubter.names, &constants);
    const struct variable_rule *rule = &doubter.syntax->variables;
    doubter.traits = (problem->is_program || problem->has_query ? PROGRAM : 0) |
                     (rule->excepted ? TYPES : 0) |
                     (has_letter_as_side(problem) ? LETTER_AS_SIDE : 0) |
                     (rule->listed && rule->capitalised && !doubter.syntax->style ? LISTED : 0);
    for (size_t i = 0; i < problem->first_use.count; i++) {
        const struct symbol *symbol = problem->first_use.at[i] ? task->terms->symbols.at[i] : NULL;
        if (symbol && symbol->kind == SYMBOL_PLAIN)
            doubt_arities(&doubter, symbol);
        doubter.traits |= symbol && !problem->subject ? traits_of(&doubter, symbol) : 0;
    }
    doubt_strings(task);
    /* A style that leaves a problem without variables was hardly meant for it. */
    bool has_plain_variable =
        doubter.variables && !strchr("?_", *doubter.names.at[0]->symbol->name);
    if ((!problem->subject || has_plain_variable) &&
        (rule->is_guessed || doubter.traits & LISTED ||
         (doubter.syntax->style && !doubter.variables)))
        doubt_variables(&doubter);
    doubt_constants(&doubter);
    if (task->table->theory->advise)
        task->table->theory->advise(task);
    for (const struct family *const *family = task->library->families; *family; family++)
        if ((*family)->advise)
            (*family)->advise(task);
    vector_free(&doubter.names);
    vector_free(&constants);
}
