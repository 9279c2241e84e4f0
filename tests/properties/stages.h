/* The stages that make a kernel, their shortcuts, shared floors, and deep reduction. */
#ifndef STAGES_H
#define STAGES_H

#include "exact.h"
#include "reduction.h"
#include "whole.h"

static Reduction checked_kernel(Trial *trial, Work deadline) {
    const Graph *graph = &trial->graph;
    Reduction reduction = reduction_of(graph);
    reduction_reduce(&reduction, trial->arena, &trial->run, deadline);
    CHECK(trial,
          optimum_of(trial, graph) == reduction.offset + optimum_of(trial, &reduction.kernel));
    for (int i = 0; i < LIFTED_SETS; i++) {
        const bool *set = random_set(trial, &reduction.kernel);
        CHECK(trial, checked_weight(trial, graph, reduction_lift(&reduction, set)) >=
                         reduction.offset + graph_weigh(&reduction.kernel, set));
    }
    return reduction;
}

static void test_kernel(Trial *trial) {
    Graph *graph = one_in(trial, 25) ? random_hub_graph(trial) : random_graph(trial, 1, 30, 2, 9);
    sometimes_zero_weights(trial, graph);
    trial->run.disabled = one_in(trial, 2) ? random_techniques(trial) : 0;
    sometimes_disable(trial, "small-components", 2);
    trial->run.work_limit = (Work)1 << roll(trial, 6, 23);
    const Reduction reduction =
        checked_kernel(trial, one_in(trial, 3) ? roll(trial, 0, 20000) : UNLIMITED_WORK);
    expect_sometimes("kernel", "partly reduced", reduction.offset > 0 && reduction.kernel.size > 0);
    expect_sometimes("kernel", "cut short", trial->run.stopped);
    expect_sometimes("kernel", "holds created vertices",
                     reduction.kernel.size > 0 && reduction.numbers > graph->size);
}

/* Several components, with their vertices interleaved. */
static void test_small_components(Trial *trial) {
    const Vertex count = roll(trial, 1, 4), size = roll(trial, 6, 22);
    const Sketch sketch = sketch_new(trial, count * size);
    for (size_t component = 0; component < count; component++) {
        const Sketch piece = sketch_new(trial, size);
        sketch_random(trial, piece, size, roll(trial, 3, 8));
        for (size_t v = 0; v < size; v++)
            for (size_t u = 0; u < v; u++)
                if (sketch_has(piece, v, u))
                    sketch_join(sketch, v * count + component, u * count + component);
    }
    weigh_randomly(trial, sketch_finish(trial, sketch));
    sometimes_zero_weights(trial, &trial->graph);
    trial->run.disabled = one_in(trial, 2) ? techniques_that_reduce() : random_techniques(trial);
    trial->run.disabled &= ~(techniques_named("small-components") | techniques_named("bitset"));
    if (one_in(trial, 3))
        trial->run.work_limit = roll(trial, 0, 40000);
    const Reduction reduction = checked_kernel(trial, UNLIMITED_WORK);
    CHECK(trial, trial->run.stopped || reduction.kernel.size == 0);
    const uint64_t solved = trial->run.statistics.fired[SMALL_COMPONENTS];
    expect_sometimes("small-components", "solved several", solved > 1);
    expect_sometimes("small-components", "stopped midway", solved > 0 && reduction.kernel.size > 0);
}

/* The cut must empty a bipartite graph before any dearer rule sees it. One edge within a side must
 * not fool it. */
static void test_bipartite_shortcut(Trial *trial) {
    const Vertex half = roll(trial, 4, 15);
    const Sketch sketch = sketch_new(trial, 2 * half);
    const Vertex *name = shuffled(trial, sketch.size);
    for (uint32_t layers = roll(trial, 3, 7); layers > 0; layers--) {
        const Vertex *partner = shuffled(trial, half);
        for (Vertex v = 0; v < half; v++)
            sketch_join(sketch, name[v], name[half + partner[v]]);
    }
    const bool spoilt = one_in(trial, 4);
    if (spoilt)
        sketch_join(sketch, name[0], name[1]);
    weigh_randomly(trial, sketch_finish(trial, sketch));
    sometimes_zero_weights(trial, &trial->graph);
    trial->run.disabled = one_in(trial, 2) ? techniques_beyond_paper() : 0;
    /* Its folds and shifts are free to close an odd cycle. */
    trial->run.disabled |= techniques_named("degree-two") | techniques_named("small-components");
    if (one_in(trial, 4))
        trial->run.work_limit = roll(trial, 0, 5000);
    const Reduction reduction = checked_kernel(trial, UNLIMITED_WORK);
    const bool looked =
        trial->run.statistics.work[mask_first(techniques_named("neighbourhood"))] > 0;
    CHECK(trial, spoilt || trial->run.stopped || (reduction.kernel.size == 0 && !looked));
    expect_sometimes(
        "bipartite shortcut", "fired",
        !looked && trial->run.statistics.fired[mask_first(techniques_named("critical-set"))] > 0);
    expect_sometimes("bipartite shortcut", "declined", spoilt && looked);
}

/* Two components, so that what one must reach depends on the bound of the other. */
static const Graph *random_split_graph(Trial *trial) {
    const Vertex first = roll(trial, 10, 18), size = first + roll(trial, 10, 18);
    const Sketch sketch = sketch_new(trial, size);
    for (Vertex u = 0; u < size; u++)
        for (Vertex v = u < first ? 0 : first; v < u; v++)
            if (one_in(trial, 3))
                sketch_join(sketch, u, v);
    weigh_randomly(trial, sketch_finish(trial, sketch));
    return &trial->graph;
}

/* After each turn the solver's record must be true, whatever floor it was handed. */
static void test_solver_floor(Trial *trial) {
    Run *run = &trial->run;
    const Graph *graph = random_split_graph(trial);
    const Weight optimum = optimum_of(trial, graph),
                 floor = record_with_floor(trial, optimum).floor;
    run->disabled = techniques_that_reduce();
    sometimes_disable(trial, "search", 2);
    sometimes_disable(trial, "bitset", 2);
    sometimes_disable(trial, "sweep", 2);
    Solver solver;
    solver_init(&solver, trial->arena, run, graph);
    solver.record.floor = MAX(solver.record.floor, floor);
    solver_reduce(&solver, UNLIMITED_WORK);
    solver_split(&solver, roster_for(MODE_AUTO));
    do {
        solver_go_on(&solver, run->work + 5000);
        solver_finish(&solver);
        check_record(trial, &solver.record, optimum);
    } while (solver.open_count > 0);
    check_settled(trial, &solver.record, floor, optimum);
    expect_sometimes("solver floor", "had several parts", solver.part_count > 1);
    expect_sometimes("solver floor", "settled a part early",
                     solver.record.bound > solver.record.weight);
    expect_sometimes("solver floor", "was beaten", floor > 0 && solver.record.weight > floor);
}

/* A dense core in a fringe that reduces away, so that a deeper reduction is kept but not final. */
static const Graph *random_fringed_graph(Trial *trial) {
    const Vertex core = roll(trial, 14, 26);
    const Sketch sketch = sketch_new(trial, 2 * core);
    sketch_random(trial, sketch, core, roll(trial, 6, 10));
    for (Vertex v = core; v < sketch.size; v++)
        sketch_join(sketch, v, roll(trial, core - 2, v - 1));
    weigh_randomly(trial, sketch_finish(trial, sketch));
    return &trial->graph;
}

/* After each turn the part's record must be true, whatever floor the inner solver was handed. */
static void test_deep_reduce(Trial *trial) {
    Run *run = &trial->run;
    const Graph *graph =
        one_in(trial, 4) ? random_graph(trial, 16, 36, 3, 7) : random_fringed_graph(trial);
    const Weight optimum = optimum_of(trial, graph);
    Part part = opened_part(trial, record_with_floor(trial, optimum));
    const Weight floor = part.record.floor;
    run->disabled = techniques_that_reduce() & ~techniques_named("light-heavy");
    run->disabled &= one_in(trial, 3) ? random_techniques(trial) : ~(Mask)0;
    const Solver *inner =
        ((const Deepening *)serve(&part, DEEP_REDUCE, (Work)DEEP_WORK * graph->size))->solver;
    if (!inner)
        return;
    run->disabled = one_in(trial, 2) ? techniques_named("small-components") : run->disabled;
    sometimes_disable(trial, "bitset", 2);
    sometimes_disable(trial, "sweep", 2);
    const bool hurried = one_in(trial, 5);
    run->work_limit = run->work + (hurried ? roll(trial, 0, 20000) : 200000000);
    run->next_poll = 0;
    while (!record_settled(&part.record) && !run_stopped(run)) {
        (void)serve(&part, DEEP_REDUCE, 5000);
        check_record(trial, &part.record, optimum);
    }
    if (hurried && run->stopped)
        return;
    check_settled(trial, &part.record, floor, optimum);
    expect_fired(trial, "deep-reduce");
    expect_sometimes("deep-reduce", "left work to its parts",
                     inner->part_count > 0 && inner->parts->spent > 0);
    expect_sometimes("deep-reduce", "settled by a floor",
                     inner->record.bound > inner->record.weight);
    expect_sometimes("deep-reduce", "beat a floor", floor > 0 && part.record.weight > floor);
}

#endif
