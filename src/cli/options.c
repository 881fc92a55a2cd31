#include "cli/command.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"

enum option_kind { OPTION_FLAG, OPTION_TEXT, OPTION_NUMBER, OPTION_LIST, OPTION_DETAIL };

struct option {
    const char *name;
    char letter;
    enum option_kind kind;
    size_t field;
    const char *argument, *help;
};

/* clang-format off */
#define AT(kind, field) OPTION_##kind, offsetof(struct options, field)

static const struct option table[] = {
    {"expression",  'e', AT(TEXT, expression),    "TEXT",  "the problem itself; after a file, a ?- query for it"},
    {"demo",        0,   AT(TEXT, demo),          "NAME",  "a built-in problem; `unistep demos` lists them"},
    {"calculus",    'c', AT(LIST, calculi),       "NAME",  "the calculus; `unistep rules` lists them"},
    {"rules",       0,   AT(LIST, tables),        "FILE",  "run your own rule table"},
    {"against",     0,   AT(TEXT, against),       "NAME",  "the built-in calculus to judge it by"},
    {"style",       0,   AT(TEXT, style),         "NAME",  "a course's notation (`unistep styles`), or a file"},
    {"only-vars",   0,   AT(TEXT, only_vars),     "NAMES", "these are the variables (x,y), and no other name is"},
    {"vars",        0,   AT(TEXT, vars),          "NAMES", "further variables (x,y), or prolog, or textbook"},
    {"max-steps",   0,   AT(NUMBER, max_steps),   "N",     "stop after N steps (default a million; 0: never)"},
    {"strategy",    0,   AT(TEXT, strategy),      "NAME",  "the next constraint: first, last or eager-fail"},
    {"search",      0,   AT(TEXT, search),        "ORDER", "the next branch: depth (first), or fair"},
    {"apart",       0,   AT(FLAG, apart),         NULL,    "rename the two sides of each equation apart"},
    {"occurs-check", 0,  AT(TEXT, occurs_check),  "on|off", "in `prolog`; off gives rational trees"},
    {"ascii",       0,   AT(FLAG, ascii),         NULL,    "use no signs beyond ASCII"},
    {"json",        0,   AT(FLAG, json),          NULL,    "print the result as JSON"},
    {"quiet",       'q', AT(FLAG, quiet),         NULL,    "print nothing; the exit status is the verdict"},
    {"max-answers", 0,   AT(NUMBER, max_answers), "N",     "stop after N answers (0: all)"},
    {"minimal",     0,   AT(FLAG, minimal),       NULL,    "drop answers that are instances; shrink cyclic trees"},
    {"witness",     0,   AT(FLAG, witness),       NULL,    "give a ground solution for each answer"},
    {"each",        0,   AT(FLAG, each),          NULL,    "take every line as a problem of its own"},
    {"step",        0,   AT(NUMBER, step),        "N",     "the state after step N"},
    {"detail",      0,   AT(DETAIL, detail),      "LEVEL", "how much a step says: chain, steps or full"},
    {"present",     0,   AT(FLAG, present),       NULL,    "start in presentation mode"},
    {"output",      'o', AT(TEXT, output),        "FILE",  "write to FILE, not to standard output"},
    {"view",        0,   AT(TEXT, view),          "VIEW",  "dag, deps, tree, proof, derivation or sld"},
    {"format",      0,   AT(TEXT, format),        "NAME",  "dot, svg, png, pdf, txt, md, tex, beamer or html"},
    {"frames",      0,   AT(FLAG, frames),        NULL,    "one numbered file for each step"},
    {"fragment",    0,   AT(FLAG, fragment),      NULL,    "LaTeX for \\input, not a whole document"},
    {"bare",        0,   AT(FLAG, bare),          NULL,    "a picture with no title and no legend"},
    {"root",        0,   AT(NUMBER, root),        "N",     "draw the tree below step N"},
    {"depth",       0,   AT(NUMBER, depth),       "N",     "draw the tree N levels deep"},
    {"hide-failed", 0,   AT(FLAG, hide_failed),   NULL,    "leave out subtrees that have only failures"},
    {"max-nodes",   0,   AT(NUMBER, max_nodes),   "N",     "draw at most N nodes"},
    {"fold",        0,   AT(FLAG, fold),          NULL,    "fold calls, phases or a proof's bookkeeping"},
    {"all-edges",   0,   AT(FLAG, all_edges),     NULL,    "in `deps`, also draw edges that follow from others"},
    {"list",        0,   AT(FLAG, list),          NULL,    "print the lessons, and which are done"},
    {"source",      0,   AT(FLAG, source),        NULL,    "print its file, ready to edit"},
    {"primitives",  0,   AT(FLAG, primitives),    NULL,    "list what its rows may call"},
    {"answer",      0,   AT(LIST, answers),       "TEXT",  "a claimed unifier (repeat it), or unsolvable"},
    {"working",     0,   AT(TEXT, working),       "FILE",  "a derivation by hand, one system a line"},
    {"strict",      0,   AT(FLAG, strict),        NULL,    "a triangular unifier is unfinished"},
    {"lenient",     0,   AT(FLAG, lenient),       NULL,    "a line of working may take several steps"},
    {"seed",        0,   AT(NUMBER, seed),        "N",     "the same seed gives the same exercises"},
    {"count",       0,   AT(NUMBER, count),       "N",     "how many exercises"},
    {"size",        0,   AT(NUMBER, size),        "N",     "how many symbols a problem has: about, or at most"},
    {"outcome",     0,   AT(TEXT, outcome),       "WHICH", "only solvable, or only unsolvable ones"},
    {"uses",        0,   AT(TEXT, uses),          "RULE",  "only exercises in which this rule fires"},
    {"sheet",       0,   AT(TEXT, sheet),         "FILE",  "write a worksheet"},
    {"key",         0,   AT(TEXT, key),           "FILE",  "write the worked solutions"},
    {"roster",      0,   AT(TEXT, roster),        "FILE",  "a variant for each student of a CSV, into -o DIR"},
    {"problems",    0,   AT(TEXT, problems),      "FILE",  "with --roster: your own problems, one a line"},
    {"feedback",    0,   AT(TEXT, feedback),      "DIR",   "write a file of feedback for each student"},
    {"help",        'h', AT(FLAG, help),          NULL,    "print this help"},
};
/* clang-format on */

static bool is_allowed(const struct option *option, const char *allowed)
{
    size_t length = strlen(option->name);
    for (const char *at = allowed; *at; at += strspn(at, " ")) {
        size_t span = strcspn(at, " ");
        if (span == length && memcmp(at, option->name, length) == 0)
            return true;
        at += span;
    }
    return option->letter == 'h';
}

/* `word` is --name, --name=value or -l. */
static const struct option *find_option(const char *word)
{
    size_t length = strcspn(word + 2, "=");
    for (const struct option *option = table; option < table + COUNT_OF(table); option++) {
        bool named = strlen(option->name) == length && memcmp(option->name, word + 2, length) == 0;
        if (word[1] == '-' ? named : word[1] == option->letter && !word[2])
            return option;
    }
    return NULL;
}

static bool reject_option(const char *word, const char *command, const char *allowed,
                          struct diagnostic *error)
{
    diagnose(error, NULL, 0, "`%s` has no option %.*s", command, (int)strcspn(word, "="), word);
    diagnose_hint(error, "`unistep %s --help` lists its options", command);
    for (const struct option *option = table; option < table + COUNT_OF(table); option++)
        if (is_allowed(option, allowed) && spelled_alike(word + strspn(word, "-"), option->name))
            diagnose_hint(error, "did you mean --%s?", option->name);
    return false;
}

static bool read_number(const struct option *option, const char *text, struct number_option *number,
                        struct diagnostic *error)
{
    char *end;
    errno = 0;
    unsigned long long value = strtoull(text, &end, 10);
    if (text[0] < '0' || text[0] > '9' || *end || errno || value > SIZE_MAX / 2)
        return diagnose(error, NULL, 0, "--%s takes a whole number, not `%.40s`", option->name,
                        text);
    *number = (struct number_option){true, (size_t)value};
    return true;
}

static bool read_detail(const char *text, enum detail *detail, struct diagnostic *error)
{
    for (*detail = DETAIL_CHAIN; detail_names[*detail]; ++*detail)
        if (strcmp(text, detail_names[*detail]) == 0)
            return true;
    return diagnose(error, NULL, 0, "--detail takes chain, steps or full, not `%.40s`", text);
}

static bool store(struct options *options, const struct option *option, const char *value,
                  struct diagnostic *error)
{
    void *field = (char *)options + option->field;
    if ((option->kind == OPTION_FLAG) != !value)
        return diagnose(error, NULL, 0, "--%s %s %s", option->name,
                        value ? "takes no" : "needs its", value ? "value" : option->argument);
    if (option->kind == OPTION_NUMBER)
        return read_number(option, value, field, error);
    if (option->kind == OPTION_DETAIL)
        return read_detail(value, field, error);
    if (option->kind == OPTION_TEXT && *(const char **)field)
        return diagnose(error, NULL, 0, "--%s is given twice", option->name);
    if (option->kind == OPTION_FLAG)
        *(bool *)field = true;
    else if (option->kind == OPTION_TEXT)
        *(const char **)field = value;
    else
        vector_push((string_vector *)field, value);
    return true;
}

bool options_parse(struct options *options, const char *command, const char *allowed, int argc,
                   char **argv, struct diagnostic *error)
{
    *options = (struct options){0};
    bool only_operands = false;
    for (int i = 0; i < argc; i++) {
        const char *word = argv[i];
        if (only_operands || word[0] != '-' || !word[1]) {
            vector_push(&options->operands, word);
            continue;
        }
        only_operands = strcmp(word, "--") == 0;
        if (only_operands)
            continue;
        const struct option *option = find_option(word);
        if (!option || !is_allowed(option, allowed))
            return reject_option(word, command, allowed, error);
        const char *value = strchr(word, '=');
        if (value)
            value++;
        else if (option->kind != OPTION_FLAG && i + 1 < argc)
            value = argv[++i];
        if (!store(options, option, value, error))
            return false;
    }
    options->rules = options->tables.count ? options->tables.at[0] : NULL;
    return options->tables.count < 2 || strcmp(command, "compare") == 0 ||
           diagnose(error, NULL, 0, "--rules is given twice");
}

int options_first_operand(int argc, char **argv)
{
    int at = 0;
    for (const struct option *option; at < argc && argv[at][0] == '-' && argv[at][1]; at++) {
        if (!(option = find_option(argv[at])))
            return argc;
        at += option->kind != OPTION_FLAG && !strchr(argv[at], '=');
    }
    return at < argc ? at : argc;
}

void options_free(struct options *options)
{
    vector_free(&options->operands);
    vector_free(&options->calculi);
    vector_free(&options->tables);
    vector_free(&options->answers);
}

void options_describe(FILE *stream, const char *allowed)
{
    for (const struct option *option = table; option < table + COUNT_OF(table); option++) {
        if (!is_allowed(option, allowed))
            continue;
        char letter[] = {'-', option->letter, ',', '\0'};
        int width = fprintf(stream, "  %3s --%s %s", option->letter ? letter : "", option->name,
                            option->argument ? option->argument : "");
        fprintf(stream, "%*s%s\n", 26 - width, "", option->help);
    }
}

enum exit_status bad_usage(struct diagnostic *error, const char *message, const char *hint)
{
    diagnose(error, NULL, 0, "%s", message);
    diagnose_hint(error, "%s", hint);
    return EXIT_BAD_INPUT;
}
