/* Jobs: the cliques of sparse graphs, and proofs for weights that were rounded. */
#ifndef JOBS_H
#define JOBS_H

#include "whole.h"

static void test_sparse_cliques(Trial *trial) {
    const bool wide = one_in(trial, 25); /* neighbourhoods of more than one word */
    const Sketch sketch = sketch_new(trial, wide ? roll(trial, 100, 120) : roll(trial, 1, 40));
    sketch_scatter(trial, sketch, sketch.size,
                   sketch.size * sketch.size / (wide ? 24 : roll(trial, 1, 8)));
    if (wide)
        sketch_cliques(trial, sketch, sketch.size, 70, 1);
    Graph *graph = sketch_finish(trial, sketch);
    weigh_randomly(trial, graph);
    sometimes_zero_weights(trial, graph);
    sometimes_disable(trial, "small-components", 3);
    const Graph complement = graph_complement(trial->arena, graph);
    const Weight optimum = optimum_of(trial, &complement);
    trial->run.work_limit = one_in(trial, 4) ? roll(trial, 0, 20000) : AMPLE_WORK;
    Solver whole;
    clique_init(&whole, trial->arena, &trial->run, graph,
                one_in(trial, 3) ? random_set(trial, &complement) : NULL);
    clique_solve(&whole, MODE_AUTO, NULL);
    CHECK(trial, checked_weight(trial, &complement, whole.record.set) == whole.record.weight);
    CHECK(trial, whole.record.bound >= optimum &&
                     (trial->run.stopped || whole.record.bound == whole.record.weight));
    expect_fired(trial, "sparse-cliques");
    expect_sometimes("sparse-cliques", "settled by quick bounds",
                     graph->size > 20 && !trial->run.stopped &&
                         !trial->run.statistics.fired[NEIGHBOURHOOD_CLIQUES]);
    expect_sometimes("sparse-cliques", "cut short", whole.record.bound > whole.record.weight);
}

/* The true optimum of at most 20 vertices, in exact decimals. */
static Exact exact_optimum(const Graph *graph, const Weights *weights, Mask open) {
    if (!open)
        return (Exact){{0}};
    const Vertex v = mask_first(open);
    open &= open - 1;
    const Exact without = exact_optimum(graph, weights, open);
    FOR_EACH (u, graph_neighbours(graph, v))
        open &= ~mask_of(u);
    Exact with = exact_optimum(graph, weights, open);
    exact_add_decimal(&with, weights_decimal(weights, weights->given[v]));
    return exact_compare(&with, &without) > 0 ? with : without;
}

/* Weights of 19 digits, of which rounding keeps 16 or 17. */
static Decimal awkward_weight(Trial *trial, uint64_t kind) {
    const uint64_t top = 1000000000000000000U;
    const uint64_t digits[] = {
        top + random_bits(&trial->dice) % (8 * top),                 /* all different */
        top + scramble(trial->seed + roll(trial, 0, 2)) % (8 * top), /* a few, repeated */
        roll(trial, 3, 9) * (top / 3) + roll(trial, 0, 2),           /* nearly thirds */
        top + scramble(trial->seed + roll(trial, 0, 1)) % top +
            40 * (uint64_t)roll(trial, 0, 9) * roll(trial, 0, 999)};
    Decimal weight = decimal_of(digits[kind]);
    weight.exponent -= 18;
    return weight;
}

static void test_exact_weights(Trial *trial) {
    static const char *const kinds[] = {"distinct weights", "repeated weights", "multiples",
                                        "near ties"};
    const uint64_t kind = trial->seed % LENGTH(kinds);
    Graph *graph = random_graph(trial, 6, 16, 2, 5);
    Weights weights = {trial->arena, graph->size,
                       .given = ALLOCATE(trial->arena, Weight, graph->size)};
    for (Vertex v = 0; v < graph->size; v++) {
        PUSH(trial->arena, weights.decimals, awkward_weight(trial, kind));
        weights.given[v] = -1 - (Weight)v;
    }
    graph->weight = weights_scale(&weights, &(VertexList){0});
    if (!weights.rounded)
        return;
    Settings settings;
    Job job;
    CHECK(trial, settings_init(&settings, &(Complaint){{0}}));
    job_init(&job, trial->arena, &settings);
    job_start(&job, graph, &weights, NULL);
    job_solve(&job);
    const Answer answer = job_answer(&job, NULL);
    const Exact optimum = exact_optimum(graph, &weights, mask_below(graph->size));
    (void)checked_weight(trial, graph, answer.set);
    CHECK(trial, exact_compare(&answer.bound, &optimum) >= 0);
    CHECK(trial, answer.optimal || kind == 3);
    expect_sometimes(kinds[kind], "proved", job.exact);
    expect_sometimes("stand-ins", "found a heavier set",
                     graph_weigh(graph, answer.set) < job.solver.record.weight);
}

#endif
