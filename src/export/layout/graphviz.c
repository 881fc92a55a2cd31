#include "export/layout/graphviz.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* Graphviz keeps its state in globals, so one context serves the whole run. */
static GVC_t *context;
static char error_text[200];

static int collect_error(char *piece)
{
    size_t length = strlen(error_text);
    snprintf(error_text + length, sizeof error_text - length, "%s", piece);
    return 0;
}

static void clear_errors(void)
{
    agreseterrors();
    error_text[0] = '\0';
}

static bool succeeded(int status, struct diagnostic *error)
{
    if (status == 0 && agreseterrors() < AGERR)
        return true;
    diagnose(error, NULL, 0, "Graphviz cannot draw this picture: %.*s",
             (int)strcspn(error_text, "\n"), error_text);
    return strstr(error_text, "not recognized") &&
           diagnose_hint(error, "install the `graphviz` package, which has its plugins");
}

/* Graphviz 2.42 takes the address of a cluster's name for its id, and goes through clusters in the
 * order of their ids, so a layout would differ from run to run. These ids follow the numbers. */
#define CLUSTER "cluster"
static const IDTYPE first_cluster_id = (IDTYPE)1 << 62;

static long map_id(void *state, int kind, char *name, IDTYPE *id, int create)
{
    if (kind != AGRAPH || !name || strncmp(name, CLUSTER, strlen(CLUSTER)) != 0)
        return AgIdDisc.map(state, kind, name, id, create);
    *id = first_cluster_id + strtoul(name + strlen(CLUSTER), NULL, 10);
    return 1;
}

static char *print_id(void *state, int kind, IDTYPE id)
{
    static char name[32];
    if (id < first_cluster_id)
        return AgIdDisc.print(state, kind, id);
    snprintf(name, sizeof name, CLUSTER "%zu", (size_t)(id - first_cluster_id));
    return name;
}

static void free_id(void *state, int kind, IDTYPE id)
{
    if (id < first_cluster_id)
        AgIdDisc.free(state, kind, id);
}

Agraph_t *graphviz_open(void)
{
    static Agiddisc_t ids;
    static Agdisc_t discipline;
    if (!context) {
        ids = AgIdDisc;
        ids.map = map_id;
        ids.print = print_id;
        ids.free = free_id;
        discipline = AgDefaultDisc;
        discipline.id = &ids;
        agseterrf(collect_error);
        context = gvContext();
    }
    return agopen("unistep", Agdirected, &discipline);
}

Agraph_t *graphviz_cluster(Agraph_t *parent, size_t number)
{
    char name[32];
    snprintf(name, sizeof name, CLUSTER "%zu", number);
    return agsubg(parent, name, 1);
}

Agnode_t *graphviz_node(Agraph_t *graph, const char *format, ...)
{
    char name[32];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    return agnode(graph, name, 1);
}

void graphviz_set(void *object, const char *name, const char *format, ...)
{
    struct buffer value = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&value, format, arguments);
    va_end(arguments);
    agsafeset(object, (char *)name, (char *)buffer_string(&value), "");
    buffer_free(&value);
}

/* The graph frees the string when it is closed. */
void graphviz_set_html(void *object, const char *name, const char *html)
{
    agsafeset(object, (char *)name, *html ? agstrdup_html(agroot(object), (char *)html) : "", "");
}

void graphviz_set_all(void *object, const char *settings)
{
    char *copy = copy_string(settings), *rest = NULL;
    for (char *name = strtok_r(copy, "=", &rest); name; name = strtok_r(NULL, "=", &rest))
        graphviz_set(object, name, "%s", strtok_r(NULL, " ", &rest));
    free(copy);
}

bool graphviz_lay_out(Agraph_t *graph, const char *engine, struct diagnostic *error)
{
    clear_errors();
    return succeeded(gvLayout(context, graph, engine), error);
}

void graphviz_close(Agraph_t *graph)
{
    gvFreeLayout(context, graph);
    agclose(graph);
}

bool graphviz_write(struct buffer *out, Agraph_t *graph, const char *format,
                    struct diagnostic *error)
{
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    if (!stream)
        memory_exhausted();
    clear_errors();
    int status = format ? gvRender(context, graph, format, stream) : agwrite(graph, stream);
    if (fclose(stream) != 0)
        memory_exhausted();
    bool good = succeeded(status, error);
    if (good)
        buffer_add_text(out, bytes, length);
    free(bytes);
    return good;
}
