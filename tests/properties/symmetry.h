/* What Causal B&R, the solver and --top make of symmetry. The bitset search's orbits are in
 * dense.h. */
#ifndef SYMMETRY_H
#define SYMMETRY_H

#include "bitset.h"
#include "enumeration.h"
#include "models.h"

static void check_symmetries(const Trial *trial, const Family *symmetries, const Vertex *orbit) {
    const Graph *graph = &trial->graph;
    for (Vertex i = 0; i < family_count(symmetries); i++) {
        const Vertex *image = family_set(symmetries, i).first;
        Mask reached = 0;
        for (Vertex v = 0; image && v < graph->size; v++) {
            Mask around = 0;
            FOR_EACH (u, graph_neighbours(graph, v))
                around |= mask_of(image[u]);
            CHECK(trial, around == neighbours_of(graph, image[v]));
            CHECK(trial, graph->weight[v] == graph->weight[image[v]]);
            CHECK(trial, orbit && orbit[v] == orbit[image[v]]);
            reached |= mask_of(image[v]);
        }
        CHECK(trial, reached == mask_below(graph->size));
    }
}

/* A side that keeps the symmetry must have lost whole orbits, and nothing else. */
static void check_symmetry_kept(const Trial *trial, const Split *split) {
    const Live *live = &split->editor->live;
    CHECK(trial, live->size == trial->graph.size && split->editor->offset == 0);
    CHECK(trial, split->editor->agenda.queue[0].waiting.count == 0);
    FOR_EACH (v, split->members) {
        CHECK(trial, live_weight(live, v) == trial->graph.weight[v]);
        CHECK(trial, live->node[v].alive == (split->orbit[v] != split->orbit[split->first / 2]));
    }
}

static void test_orbital_branching(Trial *trial) {
    random_symmetric_graph(trial, roll(trial, 2, 8), roll(trial, 2, 5), roll(trial, 10, 45));
    const Weight optimum = optimum_of(trial, &trial->graph);
    Family symmetries = {0};
    const Vertex *orbit =
        graph_find_orbits(trial->arena, &trial->run, &trial->graph, AMPLE_WORK, &symmetries);
    check_symmetries(trial, &symmetries, orbit);
    choose_branching_variant(trial);
    Record record = record_with_floor(trial, optimum);
    const Weight floor = record.floor;
    const Relaxation *lp = one_in(trial, 3) ? relaxed(trial, &record, roll(trial, 1, 6)) : NULL;
    Brancher *brancher = brancher_new(trial->arena, &trial->run, &record, lp);
    brancher->orbit = orbit;
    while (!brancher_run(brancher, &record, trial->run.work + 1)) {
        const Split *split = &brancher->splits.item[brancher->splits.count - 1];
        const bool without_orbit = split->side && split_keeps_symmetry(split);
        if (without_orbit)
            check_symmetry_kept(trial, split);
        expect_sometimes("branch", "dropped a third orbit",
                         without_orbit && brancher->splits.count > 2);
        expect_sometimes("branch", "kept its orbits in several components",
                         without_orbit && split->end - split->pieces > 1);
        check_record(trial, &record, optimum);
    }
    check_settled(trial, &record, floor, optimum);
}

/* The method finds the orbits by itself, once its tree has cost enough. */
static void test_branching_restarts(Trial *trial) {
    random_symmetric_graph(trial, roll(trial, 6, 9), roll(trial, 4, 5), roll(trial, 15, 30));
    const Weight optimum = optimum_of(trial, &trial->graph);
    trial->run.disabled = techniques_that_reduce() | techniques_named("bitset");
    sometimes_disable(trial, "symmetry", 8);
    Part part = opened_part(trial, blank_record(trial));
    while (!record_settled(&part.record))
        (void)serve(&part, CAUSAL_BRANCH, 10000);
    check_settled(trial, &part.record, 0, optimum);
    expect_fired(trial, "symmetry");
}

/* Looking ahead must leave the prices alone, and its estimate must fall with the optimum. */
static void test_looking_ahead(Trial *trial) {
    const Sketch sketch = sketch_new(trial, 120);
    sketch_cliques(trial, sketch, sketch.size, 12, 3);
    Graph *graph = sketch_finish(trial, sketch);
    weigh_between(trial, graph, 10, 14);
    Record record = blank_record(trial);
    Relaxation *lp = relaxed(trial, &record, 30);
    const Weight bound = lp->dual.bound;
    const double estimate = lp_estimate(lp);
    const Vertex *all = shuffled(trial, graph->size);
    const double ahead = lp_look_ahead(lp, (Span){all, all + graph->size - 1});
    lp_certify(lp);
    CHECK(trial, lp->dual.bound == bound && lp_estimate(lp) == estimate);
    CHECK(trial, ahead < estimate);
    Piece piece = {.record = record, .lp = lp};
    const Split split = {&piece, .arena = trial->arena};
    const Vertex picked = split_select(&split);
    bool passed_over = false;
    for (Vertex v = 0; v < graph->size; v++)
        passed_over |= branch_promise(&piece, v) > branch_promise(&piece, picked);
    expect_sometimes("looking ahead", "passed over the most promising vertex", passed_over);
}

/* Two leaves, which a symmetry exchanges, make a reduction that is slight. Cut short between them,
 * it has lost the symmetry. The kernel gets no method, so only a solver of the whole can prove. */
static void test_unreduced(Trial *trial) {
    const Vertex half = roll(trial, 22, 30);
    const Sketch sketch = sketch_new(trial, 2 * half);
    for (Vertex edge = 0; edge < 4 * half; edge++) {
        const Vertex u = edge ? roll(trial, 1, half - 1) : 0, v = roll(trial, 1, half - 1);
        const Vertex across = one_in(trial, 2) ? half : 0;
        sketch_join(sketch, u, v + across);
        sketch_join(sketch, u + half, v + half - across);
    }
    sketch_scatter(trial, sketch, sketch.size, one_in(trial, 4));
    const Graph *graph = sketch_finish(trial, sketch);
    sometimes_disable(trial, "symmetry", 8);
    Solver solver;
    solver_init(&solver, trial->arena, &trial->run, graph);
    Editor editor = edit_new(trial->arena, &trial->run, graph);
    const bool both = one_in(trial, 4);
    for (Vertex leaf = 0; leaf <= (both ? half : 0); leaf += half)
        if (editor.live.node[leaf].alive && live_degree(&editor.live, leaf) == 1)
            transfer_weight(&editor, leaf);
    reduction_absorb(&solver.reduction, trial->arena, &editor);
    solver_split(&solver, (Roster){METHODS, 0, MODE_AUTO, 0});
    trial->run.work += SYMMETRY_PATIENCE * symmetry_delay(graph->size);
    trial->run.disabled |= techniques_named("hubs");
    allocations_until_failure = one_in(trial, 3) ? roll(trial, 8, 30) : 0;
    (void)guard_attempt(arena_guard(trial->arena), solve_with_models, &solver);
    allocations_until_failure = 0;
    const Outcome outcome = checked_outcome(trial, &solver);
    const Weight optimum = optimum_of(trial, graph);
    const bool starved = arena_guard(trial->arena)->starved;
    const bool fired = trial->run.statistics.fired[SYMMETRY] > 0;
    CHECK(trial, outcome.weight <= optimum && optimum <= outcome.bound);
    CHECK(trial, !fired || starved || outcome.weight == outcome.bound);
    expect_sometimes("the look for symmetry", "ran out of memory", starved && !fired);
    CHECK(trial, !both || !fired || starved);
    expect_sometimes("the look for symmetry", "found none",
                     !both && !starved && !fired && enabled(&trial->run, SYMMETRY));
    expect_fired(trial, "symmetry");
}

/* The lister gives one set of each kind, and the shortlist must find its images. */
static void test_symmetric_best_sets(Trial *trial) {
    const Vertex length = roll(trial, 3, 12);
    random_symmetric_graph(trial, 33 / length + 1, length, roll(trial, 35, 70));
    const Graph *graph = &trial->graph;
    Weights weights = {trial->arena, graph->size, .given = graph->weight};
    trial->graph.weight = weights_scale(&weights, &(VertexList){0});
    Catalogue catalogue = {trial, graph, .weights = &weights};
    const Weighed *all = catalogue_rank(&catalogue);
    RESERVE(trial->arena, catalogue.given, catalogue.maximal.count + 1);
    Record record = blank_record(trial);
    bitset_run(bitset_new(trial->arena, &trial->run, graph), &record, UNLIMITED_WORK);
    const bool hurried = one_in(trial, 4);
    Run run = run_new(trial->arena, trial->seed);
    run.work_limit = hurried ? roll(trial, 0, 400000) : UNLIMITED_WORK;
    BestSets best = {{trial->arena, &run, .record = &record}, .length = roll(trial, 1, 300)};
    best_sets_find(&best);
    CHECK(trial, best.complete || hurried);
    CHECK(trial, !best.complete || best.ranking.count == MIN(best.length, catalogue.maximal.count));
    bool *set = ALLOCATE(trial->arena, bool, graph->size);
    for (size_t i = 0; i < best.ranking.count; i++) {
        best_sets_copy(&best, i, set);
        (void)catalogue_receive(&catalogue, set);
        const Weighed given = weighed(&catalogue, catalogue.given.item[i]);
        CHECK(trial, !best.complete || weighed_compare(&all[i], &given) == 0);
    }
    expect_sometimes("--top", "listed by orbits", run.statistics.fired[SYMMETRY] > 0);
    expect_sometimes("--top", "was cut short", !best.complete);
}

/* Beyond the catalogue, the lister without symmetry is the judge. Forks here have symmetries of
 * their own, which the shortlist does not know. */
static void test_wide_symmetric_best_sets(Trial *trial) {
    random_symmetric_graph(trial, 1, 4 * roll(trial, 40, 55), roll(trial, 80, 99));
    Record record = blank_record(trial);
    bitset_run(bitset_new(trial->arena, &trial->run, &trial->graph), &record, UNLIMITED_WORK);
    Run runs[2] = {run_new(trial->arena, 1), run_new(trial->arena, 1)};
    BestSets best[2];
    const size_t length = roll(trial, 500, 3000);
    runs[0].work = LATE_SWAPS; /* which the search for symmetry then gets too */
    runs[1].disabled = mask_of(SYMMETRY);
    for (size_t i = 0; i < 2; i++) {
        best[i] = (BestSets){{trial->arena, &runs[i], .record = &record}, .length = length};
        best_sets_find(&best[i]);
        CHECK(trial, best[i].complete && best[i].ranking.count == best[0].ranking.count);
    }
    for (size_t i = 0; i < best[0].ranking.count; i++)
        CHECK(trial, best[0].ranking.item[i].key == best[1].ranking.item[i].key);
    CHECK(trial, runs[0].statistics.fired[SYMMETRY] <= 1);
    expect_sometimes("--top", "listed a wide graph by orbits", runs[0].statistics.fired[SYMMETRY]);
}

#endif
