#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "export/layout/graphviz.h"

struct graphviz *graphviz_node(struct graphviz *graph, const char *format, ...)
{
    char name[32];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    return graphviz_named_node(graph, name);
}

void graphviz_set(void *object, const char *name, const char *format, ...)
{
    struct buffer value = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&value, format, arguments);
    va_end(arguments);
    graphviz_set_text(object, name, buffer_string(&value));
    buffer_free(&value);
}

void graphviz_set_all(void *object, const char *settings)
{
    char *copy = copy_string(settings), *rest = NULL;
    for (char *name = strtok_r(copy, "=", &rest); name; name = strtok_r(NULL, "=", &rest))
        graphviz_set(object, name, "%s", strtok_r(NULL, " ", &rest));
    free(copy);
}
