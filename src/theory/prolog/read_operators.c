#include "theory/prolog/read_operators.h"

#include "base/memory.h"
#include "theory/prolog/read.h"

enum { BUCKETS = 512 };

struct row {
    unsigned priority;
    const char *type, *names;
};

static const struct row standard[] = {
    {1200, "xfx", ":- --> =>"},
    {1200, "fx", ":- ?-"},
    {1150, "fx",
     "dynamic discontiguous initialization meta_predicate module_transparent multifile public "
     "table thread_initialization thread_local volatile"},
    {1105, "xfy", "|"},
    {1100, "xfy", ";"},
    {1050, "xfy", "-> *->"},
    {1000, "xfy", ","},
    {900, "fy", "\\+"},
    {800, "xfx", ":="},
    {700, "xfx", "= \\= == \\== =@= \\=@= @< @=< @> @>= =.. is =:= =\\= < =< > >= as >:< :<"},
    {600, "xfy", ":"},
    {500, "yfx", "+ - /\\ \\/"},
    {400, "yfx", "* / // mod rem div rdiv xor << >>"},
    {200, "xfx", "**"},
    {200, "xfy", "^"},
    {200, "fy", "- + \\"},
    {1, "fx", "$"},
};

static const struct row clpfd[] = {
    {760, "yfx", "#<==>"}, {750, "xfy", "#==>"}, {750, "yfx", "#<=="},
    {740, "yfx", "#\\/"},  {730, "yfx", "#\\"},  {720, "yfx", "#/\\"},
    {710, "fy", "#\\"},    {450, "xfx", ".."},   {700, "xfx", "#> #< #>= #=< #= #\\= in ins"},
};

struct entry {
    struct entry *next;
    const char *name;
    struct prolog_operator as[FIXITIES];
};

/* It lives in the memory of its syntax. */
struct operator_table {
    struct term_dialect dialect;
    struct entry *buckets[BUCKETS];
};

static struct entry **bucket_of(const struct syntax *syntax, const char *name)
{
    size_t hash = 0;
    for (; *name; name++)
        hash = 31 * hash + (unsigned char)*name;
    return &((struct operator_table *)syntax->dialect)->buckets[hash % BUCKETS];
}

static struct entry *find(const struct syntax *syntax, const char *name)
{
    struct entry *entry = *bucket_of(syntax, name);
    while (entry && strcmp(entry->name, name) != 0)
        entry = entry->next;
    return entry;
}

static void declare(struct syntax *syntax, unsigned priority, const char *type, const char *name)
{
    struct entry *entry = find(syntax, name), **bucket = bucket_of(syntax, name);
    if (!entry) {
        entry = arena_zeroed(&syntax->memory, 1, sizeof *entry);
        entry->name = arena_string(&syntax->memory, name);
        entry->next = *bucket;
        *bucket = entry;
    }
    char first = type[0], last = type[strlen(type) - 1];
    entry->as[first == 'f'  ? FIXITY_PREFIX
              : last == 'f' ? FIXITY_POSTFIX
                            : FIXITY_INFIX] =
        (struct prolog_operator){priority, priority - (first != 'y'), priority - (last != 'y')};
}

static void declare_rows(struct syntax *syntax, const struct row *rows, size_t count)
{
    for (const struct row *row = rows; row < rows + count; row++)
        for (const char *name = row->names; *name; name += *name == ' ') {
            size_t length = strcspn(name, " ");
            declare(syntax, row->priority, row->type, arena_text(&syntax->memory, name, length));
            name += length;
        }
}

void operators_start(struct syntax *syntax, const struct term_dialect *hooks)
{
    struct operator_table *table = arena_zeroed(&syntax->memory, 1, sizeof *table);
    table->dialect = *hooks;
    syntax->dialect = &table->dialect;
    declare_rows(syntax, standard, COUNT_OF(standard));
}

void operators_declare_clpfd(struct syntax *syntax)
{
    declare_rows(syntax, clpfd, COUNT_OF(clpfd));
}

struct prolog_operator operator_find(const struct syntax *syntax, const char *name,
                                     enum fixity fixity)
{
    const struct entry *entry = find(syntax, name);
    return entry ? entry->as[fixity] : (struct prolog_operator){0};
}

bool operator_exists(const struct syntax *syntax, const char *name)
{
    const struct entry *entry = find(syntax, name);
    return entry && (entry->as[FIXITY_PREFIX].priority || entry->as[FIXITY_INFIX].priority ||
                     entry->as[FIXITY_POSTFIX].priority);
}

const char *operators_declare(struct syntax *syntax, const struct term *op)
{
    int64_t priority;
    const char *type = op->args[1]->symbol->name;
    if (!prolog_as_integer(op->args[0], &priority) || priority < 0 || priority > PRIORITY_ANY)
        return "the priority of an operator is a number from 0 to 1200";
    if (prolog_type_of(op->args[1]) != PROLOG_ATOM || !*type ||
        !names_include("xfx xfy yfx fy fx xf yf", type, strlen(type)))
        return "the type of an operator is one of xfx, xfy, yfx, fy, fx, xf and yf";
    for (const struct term *rest = op->args[2]; rest && term_kind(rest) != SYMBOL_NIL;) {
        bool is_list = term_kind(rest) == SYMBOL_LIST;
        const struct term *name = is_list ? rest->args[0] : rest;
        rest = is_list ? rest->args[1] : NULL;
        if (symbol_is(name->symbol, ":", 2))
            name = name->args[1];
        if (prolog_type_of(name) != PROLOG_ATOM)
            return "the name of an operator is an atom, or a list of atoms";
        if (symbol_is(name->symbol, ",", 0) || symbol_is(name->symbol, "{}", 0) ||
            (symbol_is(name->symbol, "|", 0) && (priority <= 1000 || strlen(type) != 3)))
            return "the meaning of punctuation cannot be changed";
        declare(syntax, (unsigned)priority, type, prolog_name(name->symbol));
    }
    return NULL;
}
