/* Cubes, shards, and what merging makes of their reports. */
#ifndef SHARDS_H
#define SHARDS_H

#include "whole.h"

/* A ring with chords of a few lengths, so that each rotation is a symmetry. */
static Graph *circulant_graph(Trial *trial) {
    const Sketch sketch = sketch_new(trial, roll(trial, 9, 32));
    for (unsigned chords = roll(trial, 2, 4); chords > 0; chords--) {
        const Vertex length = chords == 1 ? 1 : roll(trial, 2, sketch.size / 2);
        for (Vertex v = 0; v < sketch.size; v++)
            sketch_join(sketch, v, (v + length) % sketch.size);
    }
    Graph *graph = sketch_finish(trial, sketch);
    weigh_between(trial, graph, 1, 1);
    return graph;
}

static Graph *graph_in_pieces(Trial *trial) {
    const Vertex each = roll(trial, 5, 14);
    const Sketch sketch = sketch_new(trial, each * roll(trial, 2, 5));
    for (Vertex v = 0; v < sketch.size; v++)
        for (Vertex u = v - v % each; u < v; u++)
            if (one_in(trial, 3))
                sketch_join(sketch, u, v);
    Graph *graph = sketch_finish(trial, sketch);
    weigh_randomly(trial, graph);
    return graph;
}

/* A shard with no opening. Unless `freely`, only a method that keeps to its cubes gets turns, so
 * that no other can make up for a lost one. */
static ShardReport shard_report(Trial *trial, Shard *shard, Work effort, bool freely) {
    const Mask disabled = trial->run.disabled;
    Run *run = &trial->run;
    Solver *solver = ALLOCATE(trial->arena, Solver, 1);
    *run = run_new(trial->arena, trial->seed);
    run->disabled = disabled;
    solver_init(solver, trial->arena, run, &trial->graph);
    solver_reduce(solver, UNLIMITED_WORK);
    solver_split(solver, roster_for(MODE_AUTO));
    shard_deal(shard, solver);
    Wholes wholes = {solver, .shard = shard};
    wholes_recruit(&wholes);
    run->work_limit = run->work + effort;
    run->next_poll = 0;
    for (size_t i = 0; i < solver->part_count && !freely; i++) {
        Part *part = &solver->parts[i];
        const Record before = part->record;
        part_open(part, trial->arena);
        for (part_trade(part); !part_is_done(part) && !run_stopped(run);)
            (void)serve(part, enabled(run, BITSET) ? BITSET : CAUSAL_BRANCH, roll(trial, 1, 30000));
        solver_book(solver, part, before);
        CHECK(trial, part->record.bound == before.bound);
    }
    solver_go_on(solver, UNLIMITED_WORK);
    wholes_disband(&wholes);
    CHECK(trial, checked_outcome(trial, solver).bound >= optimum_of(trial, &trial->graph));
    ShardReport report = {shard->index + 1, shard->count, .graph = 0};
    report_draft(&report, shard, solver);
    CHECK(trial, report.finished || run->stopped);
    expect_fired(trial, "cubes");
    expect_fired(trial, "symmetry");
    expect_sometimes("shard", "had several parts", shard->portion_count > 1);
    return report;
}

/* Whatever is missing, cut short or repeated, the bound is true; with all there, it is reached. */
static void test_shards(Trial *trial) {
    if (trial->seed % 3 == 2)
        weigh_with_ties(trial, random_graph(trial, 8, 36, 3, 9));
    else
        (void)(trial->seed % 3 ? circulant_graph(trial) : graph_in_pieces(trial));
    trial->run.disabled = one_in(trial, 4) ? 0 : techniques_that_reduce();
    sometimes_disable(trial, "bitset", 4);
    const Weight optimum = optimum_of(trial, &trial->graph);
    const uint32_t count = roll(trial, 1, 6);
    const bool reliable = one_in(trial, 2), freely = one_in(trial, 4);
    Text text = {.arena = trial->arena, .path = "shards"};
    Merger *merger = ALLOCATE(trial->arena, Merger, 1);
    const Instance instance = {.graph = trial->graph};
    merger->next.solution = (Solution){.text = &text, .instance = &instance};
    for (uint32_t done = 0; done < count + 1; done++) {
        Shard shard = {reliable && done < count ? done : roll(trial, 0, count - 1), count, NULL,
                       .split = 0};
        const bool whole = reliable ? done < count : one_in(trial, 2);
        ShardReport report =
            shard_report(trial, &shard, whole ? AMPLE_WORK : roll(trial, 0, 20000), freely);
        Weight own = 0;
        for (size_t i = 0; i < report.results.count; i++)
            own += report.results.item[i].own;
        expect_sometimes("shard", "lacked the optimum", own < optimum);
        merger_add_report(merger, &report);
        CHECK(trial, merger_total(merger).bound >= optimum);
    }
    const PartResult total = merger_total(merger);
    CHECK(trial, total.weight <= optimum && (!reliable || total.bound == optimum));
    expect_sometimes("merge", "left a gap", total.bound > optimum);
}

/* A graph beyond the core, whose optimum is known: an odd ring. */
static void test_wide_cubes(Trial *trial) {
    const Vertex size = 2 * roll(trial, CUBE_CORE / 2 + 1, CUBE_CORE) + 1;
    const Sketch sketch = sketch_new(trial, size);
    for (Vertex v = 0; v < size; v++)
        sketch_join(sketch, v, (v + 1) % size);
    weigh_between(trial, sketch_finish(trial, sketch), 1, 1);
    Weight best = 0;
    for (uint32_t index = 0; index < 2; index++) {
        Shard shard = {index, 2, NULL, .split = 0};
        Part part = opened_part(trial, blank_record(trial));
        shard_make_room(&shard, trial->arena, 1);
        (void)shard_deal_part(&shard, trial->arena, &part, 12, 0);
        CHECK(trial, shard.portions->core == CUBE_CORE && family_count(&shard.portions->open) == 6);
        Team team;
        team_open(&team, &trial->run, &part, 1, shard.portions, 1);
        (void)serve(&part, CAUSAL_BRANCH, AMPLE_WORK);
        team_close(&team);
        CHECK(trial, part.excused && shard.portions->bound <= part.record.weight);
        best = MAX(best, checked_weight(trial, &trial->graph, part.record.set));
    }
    CHECK(trial, best == size / 2);
}

static void test_clique_shards(Trial *trial) {
    const Sketch sketch = sketch_new(trial, roll(trial, 10, 40));
    sketch_scatter(trial, sketch, sketch.size, sketch.size * sketch.size / roll(trial, 1, 4));
    Graph *graph = sketch_finish(trial, sketch);
    weigh_randomly(trial, graph);
    const Graph complement = graph_complement(trial->arena, graph);
    const Weight optimum = optimum_of(trial, &complement);
    const uint32_t count = roll(trial, 1, 5);
    Weight best = 0;
    for (uint32_t index = 0; index < count; index++) {
        Shard shard = {index, count, NULL, .split = 0};
        Solver whole;
        clique_init(&whole, trial->arena, &trial->run, graph, NULL);
        clique_solve(&whole, MODE_AUTO, &shard);
        CHECK(trial, shard_is_finished(&shard) && whole.record.bound >= optimum);
        CHECK(trial, checked_weight(trial, &complement, whole.record.set) == whole.record.weight);
        expect_sometimes("shard", "lacked the heaviest clique", whole.record.weight < optimum);
        best = MAX(best, whole.record.weight);
    }
    CHECK(trial, best == optimum);
}

#endif
