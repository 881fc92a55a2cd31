/* export/layout/graphviz.h for Graphviz's browser build, which takes a graph only as DOT. */
#include "export/layout/graphviz.h"

#include "base/memory.h"
#include "web/host/host.h"

enum kind { GRAPH, NODE, EDGE };

struct attribute {
    char *name, *value; /* the value is quoted */
};

typedef VECTOR(struct graphviz *) object_vector;

struct graphviz {
    enum kind kind;
    int id;
    char *name; /* NULL for an edge, and for a subgraph without a box */
    struct graphviz *root, *from, *to;
    VECTOR(struct attribute) attributes;
    object_vector subgraphs, members;
    /* Of the root. */
    object_vector objects;
    const char *engine;
};

static struct graphviz *make(struct graphviz *parent, enum kind kind, const char *name)
{
    struct graphviz *object = allocate(1, sizeof *object);
    object->kind = kind;
    object->name = name ? copy_string(name) : NULL;
    object->root = parent ? parent->root : object;
    object->id = (int)object->root->objects.count;
    vector_push(&object->root->objects, object);
    if (parent && kind != EDGE)
        vector_push(kind == GRAPH ? &parent->subgraphs : &parent->members, object);
    return object;
}

struct graphviz *graphviz_open(void)
{
    return make(NULL, GRAPH, "unistep");
}

void graphviz_close(struct graphviz *graph)
{
    object_vector objects = graph->objects;
    for (size_t i = 0; i < objects.count; i++) {
        struct graphviz *object = objects.at[i];
        for (size_t k = 0; k < object->attributes.count; k++) {
            free(object->attributes.at[k].name);
            free(object->attributes.at[k].value);
        }
        vector_free(&object->attributes);
        vector_free(&object->subgraphs);
        vector_free(&object->members);
        free(object->name);
        free(object);
    }
    vector_free(&objects);
}

/* A picture has a few hundred objects at most. */
static struct graphviz *find_or_make(struct graphviz *parent, enum kind kind, const char *name)
{
    const object_vector *objects = &parent->root->objects;
    for (size_t i = 0; i < objects->count; i++)
        if (objects->at[i]->name && strcmp(objects->at[i]->name, name) == 0)
            return objects->at[i];
    return make(parent, kind, name);
}

struct graphviz *graphviz_cluster(struct graphviz *parent, size_t number)
{
    char name[32];
    snprintf(name, sizeof name, "cluster%zu", number);
    return find_or_make(parent, GRAPH, name);
}

struct graphviz *graphviz_named_node(struct graphviz *graph, const char *name)
{
    return find_or_make(graph, NODE, name);
}

struct graphviz *graphviz_edge(struct graphviz *graph, struct graphviz *from, struct graphviz *to)
{
    struct graphviz *edge = make(graph, EDGE, NULL);
    edge->from = from;
    edge->to = to;
    return edge;
}

struct graphviz *graphviz_subgraph(struct graphviz *parent)
{
    return make(parent, GRAPH, NULL);
}

void graphviz_join(struct graphviz *subgraph, struct graphviz *node)
{
    vector_push(&subgraph->members, node);
}

/* In DOT, the later of two settings wins. */
static void set(struct graphviz *object, const char *name, const char *format, const char *value)
{
    struct buffer quoted = {0};
    buffer_format(&quoted, "%c%s%c", format[0], value, format[1]);
    vector_push(&object->attributes, (struct attribute){copy_string(name), quoted.bytes});
}

/* A user's words are only ever set as HTML, so this text holds no quotation mark. */
void graphviz_set_text(void *object, const char *name, const char *text)
{
    set(object, name, "\"\"", text);
}

void graphviz_set_html(void *object, const char *name, const char *html)
{
    set(object, name, *html ? "<>" : "\"\"", html);
}

static void add_attributes(struct buffer *out, const struct graphviz *object)
{
    buffer_format(out, " [id=o%d", object->id);
    for (size_t i = 0; i < object->attributes.count; i++)
        buffer_format(out, " %s=%s", object->attributes.at[i].name, object->attributes.at[i].value);
    buffer_add(out, "]\n");
}

/* Its attributes come last, so that its subgraphs do not inherit them. */
static void add_body(struct buffer *out, const struct graphviz *graph)
{
    for (size_t i = 0; i < graph->subgraphs.count; i++) {
        const struct graphviz *inner = graph->subgraphs.at[i];
        buffer_format(out, "subgraph %s {\n", inner->name ? inner->name : "");
        for (size_t k = 0; k < inner->members.count; k++)
            buffer_format(out, "%s\n", inner->members.at[k]->name);
        add_body(out, inner);
    }
    buffer_add(out, "graph");
    add_attributes(out, graph);
    buffer_add(out, "}\n");
}

static void add_source(struct buffer *out, const struct graphviz *graph)
{
    buffer_format(out, "digraph %s {\n", graph->name);
    for (size_t i = 0; i < graph->objects.count; i++) {
        const struct graphviz *object = graph->objects.at[i];
        if (object->kind == NODE)
            buffer_add(out, object->name);
        else if (object->kind == EDGE)
            buffer_format(out, "%s -> %s", object->from->name, object->to->name);
        if (object->kind != GRAPH)
            add_attributes(out, object);
    }
    add_body(out, graph);
}

static bool run(struct buffer *out, const struct graphviz *graph, const char *format,
                struct diagnostic *error)
{
    struct buffer dot = {0};
    add_source(&dot, graph);
    char *result = host_graphviz(dot.bytes, graph->engine, format);
    buffer_free(&dot);
    if (!result)
        return diagnose(error, NULL, 0, "Graphviz cannot draw this picture");
    if (out)
        buffer_add(out, result);
    free(result);
    return true;
}

bool graphviz_lay_out(struct graphviz *graph, const char *engine, struct diagnostic *error)
{
    graph->engine = engine;
    return run(NULL, graph, "places", error);
}

bool graphviz_write(struct buffer *out, struct graphviz *graph, const char *format,
                    struct diagnostic *error)
{
    if (!format)
        add_source(out, graph);
    return !format || run(out, graph, format, error);
}

/* "1.5,2,3": false unless it has so many. */
static bool read_numbers(const struct graphviz *object, const char *attribute, double *numbers,
                         size_t count)
{
    char *text = host_place(object->id, attribute), *at = text;
    size_t read = 0;
    for (; read < count && *at; at += *at == ',')
        numbers[read++] = strtod(at, &at);
    free(text);
    return read == count;
}

bool graphviz_box(struct graphviz *graph, struct area *box)
{
    double sides[4];
    if (!read_numbers(graph, "bb", sides, 4))
        return false;
    *box = (struct area){(sides[0] + sides[2]) / 2, (sides[1] + sides[3]) / 2, sides[2] - sides[0],
                         sides[3] - sides[1]};
    return true;
}

struct position graphviz_centre(struct graphviz *node)
{
    double at[2] = {0};
    read_numbers(node, "pos", at, 2);
    return (struct position){at[0], at[1]};
}

struct area graphviz_label_size(struct graphviz *node)
{
    double width = 0, height = 0;
    read_numbers(node, "width", &width, 1);
    read_numbers(node, "height", &height, 1);
    return (struct area){0, 0, width * GRAPHVIZ_INCH, height * GRAPHVIZ_INCH};
}

void graphviz_find_label(struct graphviz *object, struct area *label)
{
    double at[2];
    if (!read_numbers(object, "lp", at, 2))
        return;
    label->x = at[0];
    label->y = at[1];
}

/* "e,27,36 27,71 27,64 ...": the tip, if there is an arrow, and then the route. */
void graphviz_find_route(struct graphviz *edge, struct layout_edge *placed)
{
    char *text = host_place(edge->id, "pos"), *at = text;
    bool has_tip = *at == 'e';
    placed->route.count = 0;
    for (at += has_tip ? 2 : 0; *at && *at != ';';) {
        struct position point = {strtod(at, &at)};
        if (*at != ',')
            break;
        point.y = strtod(at + 1, &at);
        bool is_tip = has_tip && at == strchr(text, ' ');
        if (is_tip || !has_tip)
            placed->tip = point;
        if (!is_tip)
            vector_push(&placed->route, point);
    }
    free(text);
}
