/* Small labels, such as the numbers of arguments, sit on their edges and need no room of their own.
 * Each takes the place near the start of its edge where it covers least. */
#include <math.h>

#include "export/layout/layout.h"

typedef VECTOR(struct position) position_vector;

enum { SAMPLE_DISTANCE = 3, BEST_DISTANCE = 13 };

static double bezier_at(double a, double b, double c, double d, double t)
{
    double s = 1 - t;
    return s * s * s * a + 3 * s * s * t * b + 3 * s * t * t * c + t * t * t * d;
}

static double distance(struct position a, struct position b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static void sample_route(const struct layout_edge *edge, position_vector *samples)
{
    for (size_t i = 0; i + 3 < edge->route.count; i += 3) {
        const struct position *p = &edge->route.at[i];
        double length = distance(p[0], p[1]) + distance(p[1], p[2]) + distance(p[2], p[3]);
        size_t count = 1 + (size_t)fmin(length / SAMPLE_DISTANCE, 100);
        for (size_t k = 0; k < count; k++) {
            double t = (double)k / (double)count;
            vector_push(samples, (struct position){bezier_at(p[0].x, p[1].x, p[2].x, p[3].x, t),
                                                   bezier_at(p[0].y, p[1].y, p[2].y, p[3].y, t)});
        }
    }
}

static bool overlap(struct area a, struct area b)
{
    return fabs(a.x - b.x) * 2 < a.width + b.width && fabs(a.y - b.y) * 2 < a.height + b.height;
}

static bool covers_border(struct area label, struct area box)
{
    bool within = fabs(label.x - box.x) * 2 + label.width < box.width &&
                  fabs(label.y - box.y) * 2 + label.height < box.height;
    return overlap(label, box) && !within;
}

static double overlap_cost(const struct layout *layout, const position_vector *samples, size_t own,
                           struct area label)
{
    double cost = 0;
    for (size_t i = 0; i < layout->nodes.count; i++)
        cost += 60 * overlap(label, layout->nodes.at[i].area);
    for (size_t i = 0; i < layout->groups.count; i++)
        cost += 200 * overlap(label, layout->groups.at[i].label) +
                15 * covers_border(label, layout->groups.at[i].area);
    for (size_t i = 0; i < layout->edges.count; i++) {
        const struct layout_edge *other = &layout->edges.at[i];
        cost += 100 * overlap(label, (struct area){other->tip.x, other->tip.y, 10, 10});
        if (i == own)
            continue;
        if (other->label.width > 0 && (i < own || !other->label_floats))
            cost += 400 * overlap(label, other->label);
        for (size_t k = 0; k < samples[i].count; k++)
            cost += 25 * overlap(label, (struct area){samples[i].at[k].x, samples[i].at[k].y});
    }
    return cost;
}

static void place_label(struct layout *layout, const position_vector *samples, size_t own,
                        size_t tries)
{
    struct area *label = &layout->edges.at[own].label;
    const position_vector *positions = &samples[own];
    double least = INFINITY, along = 0;
    for (size_t i = 0; i < positions->count && i < tries; i++) {
        along += i ? distance(positions->at[i - 1], positions->at[i]) : 0;
        double cost = fabs(along - BEST_DISTANCE);
        if (cost >= least)
            continue;
        struct area here = {positions->at[i].x, positions->at[i].y, label->width, label->height};
        cost += overlap_cost(layout, samples, own, here);
        if (cost < least) {
            least = cost;
            *label = here;
        }
    }
}

void layout_place_floating_labels(struct layout *layout)
{
    VECTOR(position_vector) samples = {0};
    vector_cover(&samples, layout->edges.count);
    for (size_t i = 0; i < samples.count; i++)
        sample_route(&layout->edges.at[i], &samples.at[i]);
    size_t tries = layout->edges.count > 300 ? 8 : 50;
    for (size_t i = 0; i < samples.count; i++)
        if (layout->edges.at[i].label_floats)
            place_label(layout, samples.at, i, tries);
    for (size_t i = 0; i < samples.count; i++)
        vector_free(&samples.at[i]);
    vector_free(&samples);
}
