/* Time and memory: no technique overruns either, and the answer is true when one is cut off. */
#ifndef OVERRUNS_H
#define OVERRUNS_H

#include "zones.h"

static void solve_whole(void *solver) {
    solver_reduce(solver, UNLIMITED_WORK);
    solve_kernel(solver, MODE_AUTO);
}

static bool starved(const Trial *trial) {
    return arena_guard(trial->arena)->starved;
}

static void test_out_of_memory(Trial *trial) {
    Graph *graph = random_graph(trial, 16, 34, 4, 8);
    sometimes_zero_weights(trial, graph);
    trial->run.disabled = random_techniques(trial);
    trial->run.disabled |= one_in(trial, 2) ? techniques_that_reduce() : 0;
    trial->run.work_limit = 500000;
    Guard *guard = arena_guard(trial->arena);
    Solver solver;
    solver_init(&solver, trial->arena, &trial->run, graph);
    if (one_in(trial, 2))
        allocations_until_failure = roll(trial, 1, 1U << roll(trial, 5, 10));
    else
        guard->limit = guard->held + roll(trial, 0, 1U << roll(trial, 10, 17));
    const bool finished = guard_attempt(guard, solve_whole, &solver) == ESCAPE_NONE;
    CHECK(trial, guard->held <= guard->limit);
    allocations_until_failure = 0;
    guard->limit = SIZE_MAX;
    const Outcome outcome = checked_outcome(trial, &solver);
    CHECK(trial, outcome.bound >= optimum_of(trial, graph));
    const bool proved = outcome.weight == outcome.bound;
    expect_sometimes("memory", "ran out in a stage, and the methods proved",
                     solver.reduction.cramped && proved);
    expect_sometimes("memory", "ran out between the techniques", !finished);
}

/* One allocation fails within a turn. The method must give back all that it held, and the part
 * must still be settled. */
static void test_method_without_memory(Trial *trial) {
    const Weight optimum = optimum_of(trial, random_graph(trial, 20, 34, 4, 8));
    trial->run.disabled = techniques_that_reduce();
    sometimes_disable(trial, "bitset", 2);
    trial->run.work_limit = AMPLE_WORK;
    Part part = opened_part(trial, blank_record(trial));
    allocations_until_failure = roll(trial, 1, 1U << roll(trial, 3, 8));
    while (!record_settled(&part.record)) {
        CHECK(trial, part_turn(&part) && !trial->run.stopped);
        check_record(trial, &part.record, optimum);
        for (const Task *task = part.tasks; task < part.tasks + part.roster.count; task++)
            CHECK(trial, part.spent >= task->retry_at || (!task->arena && !task->state));
    }
    allocations_until_failure = 0;
    CHECK(trial, part.record.weight == optimum);
    expect_sometimes("memory", "ran out in a part", starved(trial));
}

static void test_zone_without_memory(Trial *trial) {
    const Weight optimum = optimum_of(trial, random_knotted_graph(trial));
    trial->run.disabled = techniques_that_reduce() | techniques_named("learning");
    Part part = opened_part(trial, record_new(trial->arena, &trial->run, trial->graph));
    (void)serve(&part, LP_BOUND, 60000);
    const long allocations = roll(trial, 1, 1U << roll(trial, 4, 8));
    for (int turn = 0; turn < 3 && !record_settled(&part.record); turn++) {
        allocations_until_failure = turn == 0 ? allocations : 0;
        const Zoning *zoning = serve(&part, ZONES, 50000);
        allocations_until_failure = 0;
        check_record(trial, &part.record, optimum);
        expect_sometimes("memory", "ran out in making a zone", !zoning);
        expect_sometimes("memory", "ran out within a zone", turn == 0 && zoning && starved(trial));
    }
}

/* Triangles that are joined only through a few heavy hubs. */
static const Graph *hubs_and_triangles(Trial *trial, Vertex hubs, Vertex triangles, uint32_t odds) {
    const Sketch sketch = sketch_new(trial, hubs + 3 * triangles);
    for (Vertex v = 0; v < 3 * triangles; v++) {
        sketch_join(sketch, hubs + v, hubs + v - v % 3 + (v + 1) % 3);
        for (Vertex hub = 0; hub < hubs; hub++)
            if (one_in(trial, odds))
                sketch_join(sketch, hub, hubs + v);
    }
    Graph *graph = sketch_finish(trial, sketch);
    weigh_between(trial, graph, 50, 100);
    for (Vertex hub = 0; hub < hubs; hub++)
        graph->weight[hub] = graph->weight[hub] * triangles / odds / 2;
    return graph;
}

/* A path of falling weights from a wide vertex: each weight shift would copy its edges. */
static const Graph *falling_chain(Trial *trial, Vertex length, Vertex fan) {
    const Sketch sketch = sketch_new(trial, fan + length);
    sketch_cliques(trial, sketch, fan, 2, 10);
    for (Vertex v = 0; v + 1 < sketch.size; v++)
        sketch_join(sketch, v, MAX(v + 1, fan));
    for (Vertex v = 0; v < 3; v++)
        sketch_join(sketch, v, sketch.size - 1);
    Graph *graph = sketch_finish(trial, sketch);
    weigh_between(trial, graph, 4 * length, 5 * length);
    for (Vertex v = fan; v < graph->size; v++)
        graph->weight[v] = 2 * length + fan - v;
    return graph;
}

static const Graph *awkward_graph(Trial *trial) {
    if (trial->seed % 4 == 0)
        return hubs_and_triangles(trial, 22, 400, 8);
    if (trial->seed % 4 == 1)
        return falling_chain(trial, 1000, 400);
    if (trial->seed % 4 == 2)
        return random_graph(trial, 1000, 1200, 5, 7);
    const Sketch sketch = sketch_new(trial, 700);
    sketch_cliques(trial, sketch, sketch.size, 100, 3);
    weigh_between(trial, sketch_finish(trial, sketch), 50, 100);
    return &trial->graph;
}

enum { LONGEST = 4000000, TURN = 1500000 }; /* work between polls, and in a turn */

/* Gives three turns to each method that applies. */
static Part part_after_turns(Trial *trial, Roster roster) {
    Run *run = &trial->run;
    Part part = {
        .record = record_new(trial->arena, run, trial->graph), .run = run, .roster = roster};
    part_open(&part, trial->arena);
    part.structure->kernel = &trial->graph;
    for (size_t turn = 0; turn < 3 * roster.count && !record_settled(&part.record); turn++) {
        const size_t row = turn % roster.count;
        run->stopped = false;
        run->next_poll = 0;
        run->work_limit = run->work + 2 * (Work)LONGEST;
        (void)part_share_out(&part);
        if (part.schedule.claim[row].share > 0)
            (void)part_serve(&part, row, TURN);
        CHECK(trial, run->work <= run->work_limit + LONGEST);
    }
    return part;
}

/* No rule and no method may work for long without asking whether to stop. */
static void test_stretches(Trial *trial) {
    Run *run = &trial->run;
    Reduction reduction = reduction_of(awkward_graph(trial));
    run->work_limit = 10 * (Work)TURN;
    reduction_reduce(&reduction, trial->arena, run, UNLIMITED_WORK);
    const Part part = part_after_turns(trial, roster_for(MODE_AUTO));
    for (size_t i = 0; i < WHOLE_COUNT; i++)
        (void)part_after_turns(
            trial, (Roster){WHOLE_ROSTERS[i].methods, WHOLE_ROSTERS[i].count, MODE_AUTO, 0});
    for (size_t i = 0; i < TECHNIQUE_COUNT; i++) {
        if (run->statistics.longest_stretch[i] > LONGEST)
            (void)printf("c %s went on for %" PRIu64 "\n", technique_at(i)->name,
                         run->statistics.longest_stretch[i]);
        CHECK(trial, run->statistics.longest_stretch[i] <= LONGEST);
    }
    expect_sometimes("a method", "paused in a long search", !record_settled(&part.record));
}

static Outlook always_fit(const Part *part, const Task *task) {
    (void)part;
    (void)task;
    return patient(FIT_GOOD);
}

static void never_ask(Part *part, Task *task, Work deadline) {
    (void)task;
    (void)deadline;
    interrupted = 1;
    for (;;)
        run_spend(part->run, 100);
}

/* A method that counts its work but never asks whether to stop is cut off all the same. */
static void test_overdue(Trial *trial) {
    static const Method endless = {BITSET, FINDS_PROOFS, always_fit, .step = never_ask};
    const Graph *graph = random_graph(trial, 30, 30, 6, 6);
    Solver solver;
    solver_init(&solver, trial->arena, &trial->run, graph);
    solver_split(&solver, (Roster){&endless, 1, MODE_AUTO, 0});
    solver_go_on(&solver, UNLIMITED_WORK);
    CHECK(trial, interrupted && trial->run.stopped);
    interrupted = 0;
    CHECK(trial, checked_outcome(trial, &solver).bound >= optimum_of(trial, graph));
}

static void test_edge_growth(Trial *trial) {
    const Graph *graph = falling_chain(trial, 1000, 200);
    trial->run.edition = trial->seed % 2 ? EDITION_LATEST : EDITION_1_0;
    Reduction reduction = reduction_of(graph);
    CHECK(trial, reduction_add_stage(&reduction, trial->arena, &trial->run, STAGE_CHEAP,
                                     UNLIMITED_WORK) == VERDICT_KEPT);
    const bool multiplied = graph_edges(&reduction.kernel) > 2 * graph_edges(graph);
    CHECK(trial, multiplied == (trial->run.edition == EDITION_1_0));
}

#endif
