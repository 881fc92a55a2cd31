#include "export/layout/graphviz.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* Graphviz 14 has a macro of this name too. */
#undef PRINTF_LIKE
#include <gvc.h>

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

struct graphviz *graphviz_open(void)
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
    return (void *)agopen("unistep", Agdirected, &discipline);
}

struct graphviz *graphviz_cluster(struct graphviz *parent, size_t number)
{
    char name[32];
    snprintf(name, sizeof name, CLUSTER "%zu", number);
    return (void *)agsubg((void *)parent, name, 1);
}

struct graphviz *graphviz_named_node(struct graphviz *graph, const char *name)
{
    return (void *)agnode((void *)graph, (char *)name, 1);
}

struct graphviz *graphviz_edge(struct graphviz *graph, struct graphviz *from, struct graphviz *to)
{
    return (void *)agedge((void *)graph, (void *)from, (void *)to, NULL, 1);
}

struct graphviz *graphviz_subgraph(struct graphviz *parent)
{
    return (void *)agsubg((void *)parent, NULL, 1);
}

void graphviz_join(struct graphviz *subgraph, struct graphviz *node)
{
    agsubnode((void *)subgraph, (void *)node, 1);
}

void graphviz_set_text(void *object, const char *name, const char *text)
{
    agsafeset(object, (char *)name, (char *)text, "");
}

/* The graph frees the string when it is closed. */
void graphviz_set_html(void *object, const char *name, const char *html)
{
    agsafeset(object, (char *)name, *html ? agstrdup_html(agroot(object), (char *)html) : "", "");
}

bool graphviz_lay_out(struct graphviz *graph, const char *engine, struct diagnostic *error)
{
    clear_errors();
    return succeeded(gvLayout(context, (void *)graph, engine), error);
}

void graphviz_close(struct graphviz *graph)
{
    gvFreeLayout(context, (void *)graph);
    agclose((void *)graph);
}

bool graphviz_write(struct buffer *out, struct graphviz *graph, const char *format,
                    struct diagnostic *error)
{
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    if (!stream)
        memory_exhausted();
    clear_errors();
    int status =
        format ? gvRender(context, (void *)graph, format, stream) : agwrite((void *)graph, stream);
    if (fclose(stream) != 0)
        memory_exhausted();
    bool good = succeeded(status, error);
    if (good)
        buffer_add_text(out, bytes, length);
    free(bytes);
    return good;
}

bool graphviz_box(struct graphviz *graph, struct area *box)
{
    Agraph_t *object = (void *)graph;
    if (!agnnodes(object))
        return false;
    pointf low = GD_bb(object).LL, high = GD_bb(object).UR;
    *box =
        (struct area){(low.x + high.x) / 2, (low.y + high.y) / 2, high.x - low.x, high.y - low.y};
    return true;
}

struct position graphviz_centre(struct graphviz *node)
{
    Agnode_t *object = (void *)node;
    return (struct position){ND_coord(object).x, ND_coord(object).y};
}

struct area graphviz_label_size(struct graphviz *node)
{
    pointf size = ND_label((Agnode_t *)node)->dimen;
    return (struct area){0, 0, size.x, size.y};
}

void graphviz_find_label(struct graphviz *object, struct area *label)
{
    const textlabel_t *found =
        agobjkind(object) == AGRAPH ? GD_label((Agraph_t *)object) : ED_label((Agedge_t *)object);
    if (!found)
        return;
    label->x = found->pos.x;
    label->y = found->pos.y;
}

void graphviz_find_route(struct graphviz *edge, struct layout_edge *placed)
{
    const splines *curves = ED_spl((Agedge_t *)edge);
    if (!curves || curves->size < 1)
        return;
    const bezier *curve = &curves->list[0];
    for (size_t i = 0; i < (size_t)curve->size; i++)
        vector_push(&placed->route, (struct position){curve->list[i].x, curve->list[i].y});
    placed->tip =
        curve->eflag ? (struct position){curve->ep.x, curve->ep.y} : vector_last(&placed->route);
}
