/* The minimum cut, the clique cover and the linear relaxation. */
#ifndef BOUNDS_H
#define BOUNDS_H

#include "graphs.h"
#include "oracle.h"

static void test_cut(Trial *trial) {
    const Graph graph = *random_graph(trial, 1, 12, 1, 5);
    const Vertex size = graph.size;
    const Sketch sketch = sketch_new(trial, 2 * size);
    for (Vertex v = 0; v < size; v++)
        FOR_EACH (u, graph_neighbours(&graph, v))
            sketch_join(sketch, v, size + u);
    Graph *cover = sketch_finish(trial, sketch);
    weigh_randomly(trial, cover);
    sometimes_zero_weights(trial, cover);
    bool *chosen = ALLOCATE(trial->arena, bool, cover->size);
    bool *side = ALLOCATE(trial->arena, bool, cover->size);
    for (Vertex v = size; v < cover->size; v++)
        side[v] = true;
    CHECK(trial, cut_bipartite(trial->arena, &trial->run, cover, side, chosen));
    for (Vertex v = 0; v < cover->size; v++)
        FOR_EACH (u, graph_neighbours(cover, v))
            CHECK(trial, !chosen[v] || !chosen[u]);
    CHECK(trial, graph_weigh(cover, chosen) == optimum_of(trial, cover));
}

static void test_critical_set(Trial *trial) {
    const Graph *graph = random_graph(trial, 1, 20, 1, 4);
    bool *chosen = ALLOCATE(trial->arena, bool, graph->size);
    bool *rest = ALLOCATE(trial->arena, bool, graph->size);
    CHECK(trial, cut_critical_set(trial->arena, &trial->run, graph, chosen, UNLIMITED_WORK));
    for (Vertex v = 0; v < graph->size; v++) {
        rest[v] = !chosen[v];
        FOR_EACH (u, graph_neighbours(graph, v))
            rest[v] &= !chosen[u];
    }
    const Weight taken = checked_weight(trial, graph, chosen);
    const Weight left = optimum_within(trial, graph, rest);
    CHECK(trial, taken + left == optimum_of(trial, graph));
    expect_sometimes("critical set", "took a part", taken > 0 && left > 0);
}

static void test_quick_bounds(Trial *trial) {
    Graph *graph = random_graph(trial, 1, 20, 1, 12);
    sometimes_zero_weights(trial, graph);
    const Weight optimum = optimum_of(trial, graph);
    const Record record = record_new(trial->arena, &trial->run, *graph);
    check_record(trial, &record, optimum);
    CHECK(trial, clique_cover_bound(trial->arena, &trial->run, graph) >= optimum);
    expect_sometimes("clique cover", "tight", graph->size > 10 && record.bound == optimum);
}

static Relaxation *relaxed(Trial *trial, Record *record, unsigned rounds) {
    Relaxation *lp = lp_new(trial->arena, &trial->run, &trial->graph);
    for (unsigned round = 0; round < rounds; round++)
        lp_round(lp, record);
    return lp;
}

/* No row may hold more of an independent set than its limit, priced or not. */
static void check_rows(const Trial *trial, const Relaxation *lp) {
    Graph counted = trial->graph;
    counted.weight = ALLOCATE(trial->arena, Weight, counted.size);
    for (Vertex v = 0; v < counted.size; v++)
        counted.weight[v] = 1;
    for (size_t i = 0; i < lp->rows.count; i++) {
        bool *in_row = ALLOCATE(trial->arena, bool, counted.size);
        FOR_EACH (v, lp_members(lp, &lp->rows.item[i]))
            in_row[v] = true;
        CHECK(trial, optimum_within(trial, &counted, in_row) <= lp->rows.item[i].limit);
    }
}

/* Clause learning drops a vertex whose surplus exceeds the allowance, so none of a set may. */
static void check_fixing(const Trial *trial, const Relaxation *lp, Weight optimum) {
    const Graph *graph = &trial->graph;
    bool *allowed = ALLOCATE(trial->arena, bool, graph->size);
    for (Vertex v = 0; v < graph->size; v++) {
        for (Vertex u = 0; u < graph->size; u++)
            allowed[u] = u != v;
        FOR_EACH (u, graph_neighbours(graph, v))
            allowed[u] = false;
        const Weight best_with_v = graph->weight[v] + optimum_within(trial, graph, allowed);
        CHECK(trial, -lp->dual.unpaid[v] <= lp_allowance(lp, best_with_v));
        expect_sometimes("lp", "fixes a vertex", -lp->dual.unpaid[v] > lp_allowance(lp, optimum));
    }
}

static void test_relaxation(Trial *trial) {
    const Graph *graph = random_graph(trial, 2, 22, 2, 8);
    sometimes_disable(trial, "odd-cycles", 4);
    const Weight optimum = optimum_of(trial, graph);
    Record record = blank_record(trial);
    const Relaxation *lp = relaxed(trial, &record, roll(trial, 1, 12));
    check_record(trial, &record, optimum);
    check_rows(trial, lp);
    check_fixing(trial, lp, optimum);
    expect_sometimes("lp", "tight where the clique cover is not",
                     record.bound == optimum &&
                         clique_cover_bound(trial->arena, &trial->run, graph) > optimum);
    expect_fired(trial, "odd-cycles");
}

#endif
