/* Belief propagation and diving give independent sets, and good ones where they are meant to. */
#ifndef CLIQUES_H
#define CLIQUES_H

#include "formulas.h"

/* Each vertex is in one clique of each layer, so no set has more vertices than a layer has cliques.
 * The first `planted` vertices share no clique, and so reach that. */
static Graph *planted_packing(Trial *trial, Vertex planted, Vertex clique_size, unsigned layers) {
    const Sketch sketch = sketch_new(trial, planted * clique_size);
    for (unsigned layer = 0; layer < layers; layer++) {
        const Vertex *order = shuffled(trial, sketch.size - planted);
        for (Vertex i = 0; i < sketch.size - planted; i++) {
            sketch_join(sketch, planted + order[i], i % planted);
            for (Vertex earlier = i % planted; earlier < i; earlier += planted)
                sketch_join(sketch, planted + order[i], planted + order[earlier]);
        }
    }
    return sketch_finish(trial, sketch);
}

/* The rows must hold exactly the edges of the trial's graph. */
static void check_cover(Trial *trial, const Rows *rows) {
    const Graph *graph = &trial->graph;
    const Sketch held = sketch_new(trial, graph->size);
    size_t arcs = 0;
    for (size_t row = 0; row < rows_count(rows); row++)
        FOR_EACH (v, rows_at(rows, row))
            FOR_EACH (u, rows_at(rows, row))
                if (u != v && !sketch_has(held, u, v)) {
                    sketch_join(held, u, v);
                    arcs += 2;
                }
    CHECK(trial, arcs == graph->start[graph->size]);
    for (Vertex v = 0; v < graph->size; v++)
        FOR_EACH (u, graph_neighbours(graph, v))
            CHECK(trial, sketch_has(held, u, v));
}

/* The trial's graph as the cliques that a survey finds in it. */
static Graph surveyed_graph(Trial *trial) {
    Rows rows = {0};
    CHECK(trial, survey_graph(trial->arena, &trial->run, &trial->graph, &rows));
    Graph graph = graph_of_rows(trial->arena, rows, trial->graph.size);
    graph.weight = trial->graph.weight;
    return graph;
}

static void test_belief(Trial *trial) {
    const Vertex planted = roll(trial, 25, 40);
    Graph *graph = planted_packing(trial, planted, roll(trial, 10, 16), roll(trial, 2, 4));
    const bool wild = one_in(trial, 3);
    if (wild) {
        weigh_randomly(trial, graph);
        sometimes_zero_weights(trial, graph);
    } else {
        for (Vertex v = 0; v < graph->size; v++)
            graph->weight[v] = v < planted ? 100 : roll(trial, 20, 99);
    }
    const Graph of_rows = surveyed_graph(trial);
    check_cover(trial, of_rows.rows);
    Belief belief =
        belief_new(trial->arena, &trial->run, one_in(trial, 2) ? graph : &of_rows, of_rows.rows);
    for (int round = 0; round < 2; round++) {
        bool *set = ALLOCATE(trial->arena, bool, graph->size);
        belief_decide(&belief, set, BELIEF_HEAT, 100 * belief_sweep_work(&belief));
        const Weight weight = checked_weight(trial, graph, set);
        CHECK(trial, wild || weight == 100 * (Weight)planted);
    }
    expect_fired(trial, "belief");
}

/* Turning down a graph without large cliques costs less than one pass over it. */
static void test_survey_declines(Trial *trial) {
    const Sketch sketch = sketch_new(trial, 1000);
    sketch_scatter(trial, sketch, sketch.size, roll(trial, 15, 40) * sketch.size);
    const Graph *graph = sketch_finish(trial, sketch);
    Rows rows = {0};
    CHECK(trial, !graph_is_clustered(graph));
    CHECK(trial, !survey_graph(trial->arena, &trial->run, graph, &rows) && rows_count(&rows) == 0);
    CHECK(trial, trial->run.work < graph_volume(graph));
}

static void test_diving(Trial *trial) {
    const Cnf formula = random_formula(trial);
    Part part = opened_part(trial, blank_record(trial));
    const Relaxation *lp = serve(&part, LP_BOUND, 300000);
    const Weight bound = part.record.bound;
    if (!formula_applies(lp, lp_allowance(lp, bound)))
        return;
    part.record = blank_record(trial);
    part.record.bound = bound;
    (void)serve(&part, DIVING, 200000);
    CHECK(trial, checked_weight(trial, &trial->graph, part.record.set) == part.record.weight);
    CHECK(trial, part.record.bound == bound);
    const bool has_model = satisfiable(formula);
    expect_sometimes("diving", "found a model", has_model && part.record.weight == formula.clauses);
    expect_sometimes("diving", "missed by one",
                     !has_model && part.record.weight + 1 == formula.clauses);
    expect_fired(trial, "diving");
}

#endif
