/* Zones: their bound, and the solvers that a part starts on them. */
#ifndef ZONES_H
#define ZONES_H

#include "bounds.h"
#include "whole.h"

static void test_zone_bound(Trial *trial) {
    const Graph *graph = random_graph(trial, 2, 26, 2, 6);
    const Weight optimum = optimum_of(trial, graph);
    Record record = blank_record(trial);
    const Relaxation *lp = relaxed(trial, &record, roll(trial, 1, 12));
    bool *inside = ALLOCATE(trial->arena, bool, graph->size);
    const uint32_t odds = roll(trial, 1, 12);
    Vertex count = 0;
    for (Vertex v = 0; v < graph->size; v++) {
        inside[v] = !one_in(trial, odds);
        count += inside[v];
    }
    const Zone zone = zone_new(trial->arena, lp, inside, 0);
    const Weight zone_optimum = optimum_of(trial, &zone.left.graph);
    const Weight bound = zone_bound(&zone, zone_optimum), lp_bound = dual_bound(&lp->dual);
    CHECK(trial, optimum <= bound && bound <= lp_bound);
    CHECK(trial, (zone_leeway(&zone, optimum, zone_optimum) >= 0) == (bound == optimum));
    expect_sometimes("zone", "beat the relaxation", count < graph->size && bound < lp_bound);

    bool *set = random_set(trial, graph);
    const bool *chosen = random_set(trial, &zone.left.graph);
    zone_impose(&zone, graph, chosen, set);
    (void)checked_weight(trial, graph, set);
    for (Vertex i = 0; i < zone.left.graph.size; i++)
        CHECK(trial, set[zone.left.members.item[i]] || !chosen[i]);
}

/* Knots on which the relaxation is loose, among single edges on which it is exact. */
static Graph *random_knotted_graph(Trial *trial) {
    const Vertex knots = roll(trial, 1, 3), knot_size = roll(trial, 10, 18);
    const Sketch sketch = sketch_new(trial, 2 * knots * knot_size + 8);
    for (Vertex v = knots * knot_size + 1; v < sketch.size; v += 2) {
        sketch_join(sketch, v - 1, v);
        if (one_in(trial, 2))
            sketch_join(sketch, v, roll(trial, 0, knots * knot_size - 1));
    }
    for (Vertex knot = 0; knot < knots; knot++) {
        const Sketch own = sketch_new(trial, knot_size);
        const Vertex first = knot * knot_size;
        sketch_random(trial, own, knot_size, roll(trial, 5, 8));
        for (Vertex v = 0; v < knot_size; v++)
            for (Vertex u = 0; u < v; u++)
                if (sketch_has(own, v, u))
                    sketch_join(sketch, first + v, first + u);
    }
    Graph *graph = sketch_finish(trial, sketch);
    weigh_between(trial, graph, 20, one_in(trial, 2) ? 26 : 100);
    if (one_in(trial, 6))
        inflate_weights(trial, graph);
    return graph;
}

/* No task but relaxing and zones runs on the part itself. */
static void test_zone_solver(Trial *trial) {
    Run *run = &trial->run;
    const Graph *graph = random_knotted_graph(trial);
    const Weight optimum = optimum_of(trial, graph);
    Part part = opened_part(trial, record_new(trial->arena, run, *graph));
    run->disabled = one_in(trial, 3) ? 0 : techniques_that_reduce();
    run->disabled |= one_in(trial, 2) ? random_techniques(trial) : 0;
    run->disabled |= techniques_named("learning");
    run->work_limit = one_in(trial, 4) ? roll(trial, 0, 300000) : 3000000;
    for (int turn = 0; turn < 12 && !record_settled(&part.record) && !run_stopped(run); turn++) {
        (void)serve(&part, LP_BOUND, 20000);
        const Weight weight = part.record.weight;
        if (record_settled(&part.record))
            break;
        const Zoning *zoning = serve(&part, ZONES, roll(trial, 0, 20000));
        check_record(trial, &part.record, optimum);
        expect_sometimes("zones", "gave a heavier set", part.record.weight > weight);
        expect_sometimes("zones", "settled a part", record_settled(&part.record));
        expect_sometimes("zones", "paused", zoning->zone.left.solver != NULL);
    }
}

static void test_tolerance(Trial *trial) {
    Run *run = &trial->run;
    Graph *graph = random_graph(trial, 16, 36, 3, 8);
    weigh_between(trial, graph, 20, 60);
    const Weight optimum = optimum_of(trial, graph);
    run->disabled = techniques_that_reduce() | random_techniques(trial);
    run->disabled &= ~techniques_named("branch");
    run->work_limit = AMPLE_WORK;
    Solver solver;
    solver_init(&solver, trial->arena, run, graph);
    solver_reduce(&solver, UNLIMITED_WORK);
    solver.tolerance = roll(trial, 1, 60);
    solve_kernel(&solver, MODE_EXACT);
    const Outcome outcome = checked_outcome(trial, &solver);
    CHECK(trial, outcome.bound >= optimum);
    CHECK(trial, outcome.bound - outcome.weight <= solver.tolerance * (Weight)solver.part_count);
    expect_sometimes("tolerance", "left the optimum unfound", outcome.weight < optimum);
}

/* Weights in two tiers, far apart, on a graph of a few cliques. */
static const Graph *random_tiered_graph(Trial *trial) {
    const Sketch sketch = sketch_new(trial, roll(trial, 12, 30));
    sketch_cliques(trial, sketch, sketch.size, roll(trial, 3, 6), roll(trial, 2, 3));
    Graph *graph = sketch_finish(trial, sketch);
    const Weight tier = (Weight)1 << roll(trial, 8, 36);
    for (Vertex v = 0; v < graph->size; v++)
        graph->weight[v] = tier * roll(trial, 1, 2) + roll(trial, 0, 2);
    return graph;
}

/* A part of that graph, with some search and some relaxing done. */
static Part tiered_part(Trial *trial) {
    trial->run.disabled = techniques_that_reduce();
    Part part = opened_part(trial, record_new(trial->arena, &trial->run, trial->graph));
    (void)serve(&part, ITERATE, roll(trial, 0, 20000));
    (void)serve(&part, LP_BOUND, roll(trial, 0, 200000));
    part.structure->relaxation->graph = &trial->graph; /* the part is about to move */
    return part;
}

/* The zone must bound the graph. If some set beats the floor, the two have the same optimum. */
static void test_weight_zones(Trial *trial) {
    const Weight optimum = optimum_of(trial, random_tiered_graph(trial));
    const Part part = tiered_part(trial);
    const Weight floor = optimum - roll(trial, 0, 3);
    const Zone zone = zone_new(trial->arena, part.structure->relaxation, NULL, floor);
    const Weight bound = zone_bound(&zone, optimum_of(trial, &zone.left.graph));
    CHECK(trial, bound == optimum);
    expect_sometimes("a zone cut by weight", "had few vertices",
                     2 * zone.left.graph.size < trial->graph.size);
    expect_sometimes("a zone cut by weight", "had only the last digits",
                     zone.left.graph.size > 3 &&
                         graph_total_weight(&zone.left.graph) < optimum / 1000);
}

#endif
