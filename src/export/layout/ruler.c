#include "export/layout/ruler.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "export/layout/graphviz.h"

void ruler_order(struct ruler *ruler, const struct buffer *html, struct area *area)
{
    if (html->length)
        vector_push(&ruler->orders, (struct ruler_order){copy_string(html->bytes), area});
}

static int by_label(const void *left, const void *right)
{
    const struct ruler_order *a = left, *b = right;
    return strcmp(a->html, b->html);
}

bool ruler_measure(struct ruler *ruler, struct diagnostic *error)
{
    vector_reserve(&ruler->orders, 1);
    struct ruler_order *orders = ruler->orders.at;
    size_t count = ruler->orders.count;
    qsort(orders, count, sizeof *orders, by_label);
    Agraph_t *graph = graphviz_open();
    Agnode_t **nodes = allocate(count + 1, sizeof *nodes);
    for (size_t i = 0; i < count; i++) {
        bool repeated = i && by_label(&orders[i - 1], &orders[i]) == 0;
        nodes[i] = repeated ? nodes[i - 1] : graphviz_node(graph, "n%zu", i);
        graphviz_set_all(nodes[i], "shape=none pos=0,0");
        graphviz_set_html(nodes[i], "label", orders[i].html);
    }
    bool good = graphviz_lay_out(graph, "nop2", error);
    for (size_t i = 0; i < count; i++) {
        struct area *area = orders[i].area;
        if (good) {
            area->width = fmax(area->width, ND_label(nodes[i])->dimen.x);
            area->height = fmax(area->height, ND_label(nodes[i])->dimen.y);
        }
        free(orders[i].html);
    }
    graphviz_close(graph);
    free((void *)nodes);
    vector_free(&ruler->orders);
    return good;
}
