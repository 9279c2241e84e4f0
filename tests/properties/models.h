/* Blocks, cutting planes, and the methods for a model of hubs. */
#ifndef MODELS_H
#define MODELS_H

#include "bounds.h"
#include "whole.h"

/* Dense blocks with a few edges between them. */
static void test_blocks(Trial *trial) {
    const Vertex size = roll(trial, 8, 16), count = roll(trial, 1, 3);
    const Sketch sketch = sketch_new(trial, size * count);
    for (Vertex v = 0; v < sketch.size; v++)
        for (Vertex u = v - v % size; u < v; u++)
            if (one_in(trial, 2))
                sketch_join(sketch, u, v);
    sketch_scatter(trial, sketch, sketch.size, roll(trial, 0, sketch.size));
    Graph *graph = sketch_finish(trial, sketch);
    if (one_in(trial, 3))
        weigh_randomly(trial, graph);
    sometimes_disable(trial, "blocks", 8);
    Record record = blank_record(trial);
    Relaxation *lp = relaxed(trial, &record, LP_OPENING_ROUNDS);
    lp_seek_blocks(lp);
    check_rows(trial, lp);
    lp_round(lp, &record);
    check_record(trial, &record, optimum_of(trial, graph));
    expect_fired(trial, "blocks");
}

/* Each vertex asks for a few of some items, and is adjacent to those that want one of them too. */
static Graph *random_packing_graph(Trial *trial) {
    const Sketch sketch = sketch_new(trial, roll(trial, 5, 36));
    const uint32_t items = roll(trial, 7, 20), wishes = roll(trial, 2, 4);
    Mask *wanted = ALLOCATE(trial->arena, Mask, sketch.size);
    for (Vertex v = 0; v < sketch.size; v++) {
        while (mask_count(wanted[v]) < wishes)
            wanted[v] |= mask_of(roll(trial, 1, items));
        for (Vertex u = 0; u < v; u++)
            if (wanted[u] & wanted[v])
                sketch_join(sketch, u, v);
    }
    Graph *graph = sketch_finish(trial, sketch);
    weigh_between(trial, graph, 10, 14);
    if (one_in(trial, 4))
        weigh_randomly(trial, graph);
    return graph;
}

/* No independent set of the trial's graph exceeds a line. */
static void check_lines(const Trial *trial, const Polytope *polytope) {
    const Simplex *simplex = polytope->simplex;
    const uint16_t *times = simplex->times.item;
    for (size_t line = 0; line < family_count(&simplex->members); line++) {
        Graph counted = trial->graph;
        counted.weight = ALLOCATE(trial->arena, Weight, counted.size);
        bool *counts = ALLOCATE(trial->arena, bool, counted.size);
        FOR_EACH (v, family_set(&simplex->members, line)) {
            CHECK(trial, *times <= simplex->limit[line]); /* or a Dual could overflow */
            counted.weight[polytope->members.item[v]] += *times++;
            counts[polytope->members.item[v]] = true;
        }
        CHECK(trial, optimum_within(trial, &counted, counts) <= simplex->limit[line]);
        release(counts);
        release(counted.weight);
    }
}

/* One attempt of the cutter on a part, whose edges are those of the trial's graph. */
static void check_cutter(Trial *trial, Part *part, Weight optimum) {
    Cutter *cutter = cutter_start(part, trial->arena);
    Polytope *polytope = cutter->polytope = polytope_new(trial->arena, part);
    Weight without_cuts = 0;
    for (bool open = true; open;) {
        const bool uncut = trial->run.statistics.fired[CUTS] == 0;
        open = cutter_round(cutter, &part->record) && !record_settled(&part->record);
        without_cuts = uncut ? part->record.bound : without_cuts;
        check_record(trial, &part->record, optimum);
        CHECK(trial, checked_weight(trial, &trial->graph, part->record.set) <= optimum);
        check_lines(trial, polytope);
    }
    expect_sometimes("cuts", "closed a gap",
                     without_cuts > optimum && part->record.bound == optimum);
    expect_fired(trial, "cuts");
}

static void test_cuts(Trial *trial) {
    const Weight optimum = optimum_of(trial, random_packing_graph(trial));
    Part part = opened_part(trial, blank_record(trial));
    check_cutter(trial, &part, optimum);
}

/* A few hubs, now and then adjacent, and small groups that touch up to `most_links` of them. */
static Graph *random_model_graph(Trial *trial, uint32_t most_hubs, uint32_t most_links) {
    const Vertex hubs = roll(trial, 1, most_hubs), largest = roll(trial, 1, 4);
    const uint32_t links = roll(trial, 1, most_links);
    const Sketch sketch = sketch_new(trial, hubs * roll(trial, 6, 12));
    if (hubs > 1 && one_in(trial, 2))
        sketch_scatter(trial, sketch, hubs, roll(trial, 0, hubs));
    for (Vertex v = hubs, first = v, end = v; v < sketch.size; v++) {
        if (v == end) {
            first = v;
            end = v + roll(trial, 1, largest);
        }
        for (Vertex u = first; u < v; u++)
            if (!one_in(trial, 4))
                sketch_join(sketch, u, v);
        for (uint32_t left = roll(trial, 1, links); left > 0; left--)
            sketch_join(sketch, v, roll(trial, 0, hubs - 1));
    }
    Graph *graph = sketch_finish(trial, sketch);
    weigh_between(trial, graph, 1, roll(trial, 1, 30));
    for (Vertex hub = 0; hub < hubs; hub++)
        graph->weight[hub] *= roll(trial, 1, 6);
    if (one_in(trial, 4))
        inflate_weights(trial, graph);
    sometimes_zero_weights(trial, graph);
    return graph;
}

static bool *choice_of(const Trial *trial, const Model *model, Mask absent) {
    bool *choice = ALLOCATE(trial->arena, bool, model->hubs.count);
    FOR_BITS (hub, absent)
        choice[hub] = true;
    return choice;
}

static Weight model_worth(const Model *model, Mask absent) {
    Weight worth = model->constant;
    for (Vertex t = 0; t < family_count(&model->terms); t++) {
        bool counts = true;
        FOR_EACH (hub, family_set(&model->terms, t))
            counts &= (absent >> hub) & 1;
        worth += counts ? model->gains.item[t] : 0;
    }
    return worth;
}

/* Any graph has a model, if it may have many hubs. */
static void test_model(Trial *trial) {
    const Graph *graph =
        one_in(trial, 2) ? random_model_graph(trial, 6, 3) : random_graph(trial, 9, 20, 2, 5);
    const Model *model = model_new(trial->arena, &trial->run, graph, 8);
    if (!model)
        return;
    Weight best = 0;
    for (Mask absent = 0; absent < mask_of(model->hubs.count); absent++) {
        Record record = blank_record(trial);
        model_offer(model, choice_of(trial, model, absent), &record);
        CHECK(trial, checked_weight(trial, graph, record.set) >= model_worth(model, absent));
        best = MAX(best, model_worth(model, absent));
    }
    CHECK(trial, best == optimum_of(trial, graph));
    expect_sometimes("model", "had several hubs", model->hubs.count > 4);
}

/* No entry is positive, and a choice of hubs is worth what the model says, or a little more. */
static void check_tables(const Trial *trial, const Diffusion *diffusion, Mask absent) {
    Weight worth = diffusion->constant;
    for (Vertex factor = 0; factor < family_count(&diffusion->scopes); factor++) {
        const Span scope = family_set(&diffusion->scopes, factor);
        Mask index = 0;
        for (unsigned i = 0; i < span_length(scope); i++)
            index |= ((absent >> scope.first[i]) & 1) << i;
        CHECK(trial, diffusion->tables.item[factor][index] <= 0);
        worth += diffusion->tables.item[factor][index];
    }
    const Weight expected = diffusion_scaled(diffusion, model_worth(diffusion->model, absent));
    CHECK(trial, diffusion->unit == 1 ? worth == expected : worth >= expected);
}

static void open_model(Trial *trial, Part *part) {
    *part = (Part){.record = blank_record(trial),
                   .run = &trial->run,
                   .roster = {MODEL_METHODS, LENGTH(MODEL_METHODS), MODE_AUTO, 0}};
    part_open(part, trial->arena);
    (void)serve(part, HUBS, 0);
}

static void test_diffusion(Trial *trial) {
    const Weight optimum = optimum_of(trial, random_model_graph(trial, 8, 2));
    sometimes_disable(trial, "breakout", 8);
    Part part;
    open_model(trial, &part);
    const Model *model = state_of(&part, HUBS);
    for (int turn = 0; model && turn < 20; turn++) {
        const Cooling *cooling = serve(&part, DIFFUSION, roll(trial, 1, 40000));
        check_record(trial, &part.record, optimum);
        if (!cooling)
            return;
        check_tables(trial, cooling->diffusion, random_bits(&trial->dice));
        expect_sometimes("diffusion", "rounded its gains", cooling->diffusion->unit > 1);
        expect_sometimes("diffusion", "levelled more than single hubs",
                         cooling->diffusion->overlaps.count > model->hubs.count);
    }
    expect_sometimes("diffusion", "proved", record_settled(&part.record));
    expect_fired(trial, "breakout");
}

static void test_dolls(Trial *trial) {
    const Weight optimum = optimum_of(trial, random_model_graph(trial, 9, 4));
    Part part;
    open_model(trial, &part);
    while (state_of(&part, HUBS) && !record_settled(&part.record)) {
        const Dolls *dolls = serve(&part, DOLLS, roll(trial, 1, 3000));
        check_record(trial, &part.record, optimum);
        expect_sometimes("dolls", dolls->one_is_absent ? "counted absent hubs" : "multiplied out",
                         dolls->size > 5);
    }
}

static void solve_with_models(void *solver) {
    whole_solve(solver, MODE_AUTO, NULL);
}

/* Beside the kernel's methods or alone, with a stop or a failed allocation anywhere. */
static void test_model_solver(Trial *trial) {
    const Weight optimum = optimum_of(trial, random_model_graph(trial, 9, 3));
    const bool whole = one_in(trial, 2);
    Solver solver;
    trial->run.disabled = one_in(trial, 2) ? techniques_that_reduce() : 0;
    for (size_t i = 0; !whole && i < LENGTH(METHODS); i++)
        trial->run.disabled |= mask_of(METHODS[i].technique) | techniques_that_reduce();
    trial->run.work_limit = whole ? AMPLE_WORK : roll(trial, 0, 400000);
    solver_init(&solver, trial->arena, &trial->run, &trial->graph);
    solver_reduce(&solver, UNLIMITED_WORK);
    solver_split(&solver, roster_for(MODE_AUTO));
    allocations_until_failure = !whole && one_in(trial, 2) ? roll(trial, 12, 300) : 0;
    (void)guard_attempt(arena_guard(trial->arena), solve_with_models, &solver);
    allocations_until_failure = 0;
    const Outcome outcome = checked_outcome(trial, &solver);
    CHECK(trial, outcome.weight <= optimum && optimum <= outcome.bound);
    CHECK(trial, !whole || outcome.weight == outcome.bound);
    expect_sometimes("model", "settled a solver",
                     solver.open_count == 0 && trial->run.statistics.fired[DOLLS] > 0 &&
                         outcome.weight == outcome.bound);
}

#endif
