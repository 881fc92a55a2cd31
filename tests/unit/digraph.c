/* Cycles and paths in random graphs, against all distances by Floyd and Warshall. */
#include "support/support.h"

#include "base/digraph.h"
#include "base/random.h"

enum { NODES = 7, FAR = 1000 };

/* The fewest edges from one node to another: of any path, and of one with a strict edge. */
struct distances {
    size_t any[NODES][NODES], strict[NODES][NODES];
};

static void lower(size_t *distance, size_t other)
{
    *distance = other < *distance ? other : *distance;
}

static struct distances distances_of(const struct digraph *graph)
{
    struct distances d;
    for (size_t from = 0; from < NODES; from++)
        for (size_t to = 0; to < NODES; to++) {
            d.any[from][to] = from == to ? 0 : FAR;
            d.strict[from][to] = FAR;
        }
    for (size_t i = 0; i < graph->edges.count; i++)
        lower(&d.any[graph->edges.at[i].from][graph->edges.at[i].to], 1);
    for (size_t via = 0; via < NODES; via++)
        for (size_t from = 0; from < NODES; from++)
            for (size_t to = 0; to < NODES; to++)
                lower(&d.any[from][to], d.any[from][via] + d.any[via][to]);
    for (size_t i = 0; i < graph->edges.count; i++) {
        struct digraph_edge edge = graph->edges.at[i];
        for (size_t from = 0; edge.is_strict && from < NODES; from++)
            for (size_t to = 0; to < NODES; to++)
                lower(&d.strict[from][to], d.any[from][edge.from] + 1 + d.any[edge.to][to]);
    }
    return d;
}

static void assert_path(const struct digraph *graph, uint32_t from, uint32_t to, size_t length)
{
    digraph_edge_vector path = {0};
    digraph_path(graph, from, to, &path);
    assert_int_equal(path.count, length == FAR ? 0 : length);
    bool is_strict = false;
    for (size_t i = 0; i < path.count; i++) {
        assert_int_equal(path.at[i].from, from);
        from = path.at[i].to;
        is_strict |= path.at[i].is_strict;
    }
    assert_true(!path.count || (is_strict && from == to));
    vector_free(&path);
}

static void assert_cycles_and_paths(const struct digraph *graph)
{
    struct distances d = distances_of(graph);
    uint32_t *cycles = digraph_cycles(graph);
    for (uint32_t from = 0; from < NODES; from++)
        for (uint32_t to = 0; to < NODES; to++) {
            assert_int_equal(cycles[from] && cycles[from] == cycles[to],
                             d.strict[from][to] < FAR && d.any[to][from] < FAR);
            assert_path(graph, from, to, d.strict[from][to]);
        }
    free(cycles);
}

TEST(cycles_and_paths_are_those_that_the_distances_give)
{
    struct digraph graph = {0};
    for (size_t seed = 0; seed < test_rounds(2000); seed++) {
        struct random random = {seed};
        digraph_reset(&graph, NODES);
        for (size_t edges = random_below(&random, 14); edges > 0; edges--) {
            uint32_t from = (uint32_t)random_below(&random, NODES);
            uint32_t to = (uint32_t)random_below(&random, NODES);
            digraph_add(&graph, (struct digraph_edge){from, to, !random_below(&random, 3)});
        }
        assert_cycles_and_paths(&graph);
    }
    digraph_free(&graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cycles_and_paths_are_those_that_the_distances_give),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
