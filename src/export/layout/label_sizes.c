#include "export/layout/label_sizes.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "export/layout/graphviz.h"

void label_batch_add(struct label_batch *batch, const struct buffer *html, struct area *area)
{
    if (html->length)
        vector_push(&batch->requests, (struct label_request){copy_string(html->bytes), area});
}

static int by_label(const void *left, const void *right)
{
    const struct label_request *a = left, *b = right;
    return strcmp(a->html, b->html);
}

bool label_batch_measure(struct label_batch *batch, struct diagnostic *error)
{
    vector_reserve(&batch->requests, 1);
    struct label_request *requests = batch->requests.at;
    size_t count = batch->requests.count;
    qsort(requests, count, sizeof *requests, by_label);
    Agraph_t *graph = graphviz_open();
    Agnode_t **nodes = allocate(count + 1, sizeof *nodes);
    for (size_t i = 0; i < count; i++) {
        bool repeated = i && by_label(&requests[i - 1], &requests[i]) == 0;
        nodes[i] = repeated ? nodes[i - 1] : graphviz_node(graph, "n%zu", i);
        graphviz_set_all(nodes[i], "shape=none pos=0,0");
        graphviz_set_html(nodes[i], "label", requests[i].html);
    }
    bool good = graphviz_lay_out(graph, "nop2", error);
    for (size_t i = 0; i < count; i++) {
        struct area *area = requests[i].area;
        if (good) {
            area->width = fmax(area->width, ND_label(nodes[i])->dimen.x);
            area->height = fmax(area->height, ND_label(nodes[i])->dimen.y);
        }
        free(requests[i].html);
    }
    graphviz_close(graph);
    free((void *)nodes);
    vector_free(&batch->requests);
    return good;
}
