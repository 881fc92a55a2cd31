/* Which names Prolog itself gives a meaning. */
#include <string.h>

#include "base/embedded.h"
#include "base/memory.h"
#include "theory/prolog/program.h"

enum fame name_fame(const struct symbol *symbol)
{
    if (symbol->kind != SYMBOL_PLAIN || strpbrk(symbol->name, " \n"))
        return symbol->kind == SYMBOL_PLAIN ? NAME_UNKNOWN : NAME_RESERVED;
    struct buffer entry = {0};
    buffer_format(&entry, " %s/%u", symbol->name, symbol->arity);
    const char *names = embedded_find("rules/prolog.names")->text;
    const char *found = strstr(names, buffer_string(&entry));
    while (found && !strchr(" \n", found[entry.length]))
        found = strstr(found + 1, buffer_string(&entry));
    buffer_free(&entry);
    return !found                                ? NAME_UNKNOWN
           : found < strstr(names, "\n# Others") ? NAME_RESERVED
                                                 : NAME_WELL_KNOWN;
}

bool name_is_control(const struct symbol *symbol)
{
    static const struct {
        const char *name;
        size_t arity;
    } rows[] = {{",", 2}, {";", 2}, {"->", 2},  {"\\+", 1},    {"not", 1},
                {"!", 0}, {"=", 2}, {"dif", 2}, {"findall", 3}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (symbol_is(symbol, rows[i].name, rows[i].arity))
            return true;
    return symbol->kind == SYMBOL_CUT ||
           (symbol->arity && symbol_is(symbol, "call", symbol->arity));
}
