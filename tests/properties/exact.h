/* Each exact method by itself, from a record that knows nothing. */
#ifndef EXACT_H
#define EXACT_H

#include "bounds.h"

/* Half the time, asks only for sets above a floor that lies near the optimum. */
static Record record_with_floor(Trial *trial, Weight optimum) {
    Record record = blank_record(trial);
    const Weight floor = optimum + 1 - roll(trial, 0, 3);
    record.floor = one_in(trial, 2) ? MAX(floor, 0) : 0;
    return record;
}

static void check_settled(const Trial *trial, const Record *record, Weight floor, Weight optimum) {
    check_record(trial, record, optimum);
    CHECK(trial, record_settled(record));
    CHECK(trial, optimum <= floor || record->weight == optimum);
}

static void check_wlmc(Trial *trial) {
    const Weight optimum = optimum_of(trial, &trial->graph);
    sometimes_disable(trial, "conflicts", 3);
    Record record = record_with_floor(trial, optimum);
    const Weight floor = record.floor;
    const Work stint = (Work)1 << roll(trial, 10, 24);
    Wlmc *search = wlmc_new(trial->arena, &trial->run, &trial->graph);
    unsigned stints = 0;
    for (; !record_settled(&record); stints++) {
        wlmc_run(search, &record, trial->run.work + stint);
        check_record(trial, &record, optimum);
    }
    check_settled(trial, &record, floor, optimum);
    expect_sometimes("bitset", "resumed", stints > 1);
    expect_fired(trial, "conflicts");
}

static void test_wlmc(Trial *trial) {
    (void)random_graph(trial, 1, 34, 2, 14);
    check_wlmc(trial);
}

/* Rows of more than one word, on graphs dense enough for the oracle. */
static void test_wide_wlmc(Trial *trial) {
    const Sketch sketch = sketch_new(trial, roll(trial, 63, 135));
    sketch_cliques(trial, sketch, sketch.size, sketch.size / 4, 5);
    weigh_randomly(trial, sketch_finish(trial, sketch));
    check_wlmc(trial);
}

static unsigned count_views(const Wlmc *search) {
    unsigned views = 0;
    for (Vertex depth = 0; depth < search->depth; depth++)
        views += search->level[depth].owns_view;
    return views;
}

/* Goes a node at a time, to see the views. The search makes them only on graphs near the oracle's
 * limit, so on small ones the test renumbers the deepest level at random. */
static void test_wlmc_views(Trial *trial) {
    const bool forced = trial->seed % 50 != 0;
    const Sketch sketch = sketch_new(trial, forced ? roll(trial, 12, 36) : roll(trial, 90, 110));
    sketch_scatter(trial, sketch, sketch.size, sketch.size * sketch.size / (forced ? 8 : 3));
    weigh_randomly(trial, sketch_finish(trial, sketch));
    sometimes_disable(trial, "conflicts", 3);
    const Weight optimum = optimum_of(trial, &trial->graph);
    Record record = record_with_floor(trial, optimum);
    const Weight floor = record.floor;
    Wlmc *search = wlmc_new(trial->arena, &trial->run, &trial->graph);
    unsigned most_views = 0;
    while (!record_settled(&record)) {
        wlmc_run(search, &record, trial->run.work + 1);
        check_record(trial, &record, optimum);
        most_views = MAX(most_views, count_views(search));
        Level *level = &search->level[MAX(search->depth, 1) - 1];
        if (forced && search->depth > 0 && one_in(trial, 2) &&
            row_count(level->open, level->open, level->view.words) > 0) {
            wlmc_renumber(search, level);
            (void)wlmc_cover(search, level, record.floor);
            wlmc_run(search, &record, trial->run.work + 1);
        }
    }
    check_settled(trial, &record, floor, optimum);
    expect_sometimes("bitset", "renumbered by itself", !forced && most_views > 1);
    expect_sometimes("bitset", "nested views", most_views > 2);
}

/* Vertices are joined only to those nearby, so that fronts take from one word to three. */
static Graph *random_band_graph(Trial *trial) {
    const bool wide = one_in(trial, 30);
    const Sketch sketch = sketch_new(trial, wide ? roll(trial, 150, 200) : roll(trial, 1, 36));
    const Vertex reach = wide ? roll(trial, 60, 140) : roll(trial, 1, 12),
                 odds = roll(trial, 2, 12);
    for (Vertex v = 0; v < sketch.size; v++)
        for (Vertex u = v - MIN(v, reach); u < v; u++)
            if (wide ? !one_in(trial, 4) : roll(trial, 0, odds) < 3)
                sketch_join(sketch, u, v);
    Graph *graph = sketch_finish(trial, sketch);
    if (one_in(trial, 2))
        weigh_with_ties(trial, graph);
    else
        weigh_randomly(trial, graph);
    return graph;
}

/* The solver's own order or, as any is safe, the vertices by number. */
static const Ordering *some_course(Trial *trial) {
    const Graph *graph = &trial->graph;
    const Ordering *ordering =
        one_in(trial, 2) ? ordering_new(trial->arena, &trial->run, graph) : NULL;
    Keyed *order = ALLOCATE(trial->arena, Keyed, graph->size);
    for (Vertex v = 0; v < graph->size; v++)
        order[v].value = v;
    return ordering ? ordering
                    : ordering_cut(trial->arena, trial->arena, &trial->run, graph, order);
}

static void test_sweep(Trial *trial) {
    Graph *graph = random_band_graph(trial);
    sometimes_zero_weights(trial, graph);
    const Weight optimum = optimum_of(trial, graph);
    Record record = blank_record(trial);
    Sweep *sweep = sweep_new(trial->arena, &trial->run, graph, some_course(trial));
    const bool cramped = one_in(trial, 5), windowed = one_in(trial, 2);
    while (!sweep_is_over(sweep)) {
        if (windowed)
            sweep->window_size = roll(trial, 0, 8);
        sweep_advance(sweep);
        const size_t last_brood = sweep->brood.count / (STATE_ROW + sweep->words);
        expect_sometimes("sweep", "dropped a state with a row of its own",
                         last_brood > sweep->count);
        if (cramped && sweep->count > 3)
            sweep_thin(sweep);
    }
    sweep_run(sweep, &record, UNLIMITED_WORK);
    if (sweep->thinned)
        check_record(trial, &record, optimum);
    else
        check_settled(trial, &record, 0, optimum);
    expect_sometimes("sweep", "lost the optimum for want of memory", record.weight < optimum);
    expect_sometimes("sweep", "had rows of two words", sweep->words == 2);
    expect_sometimes("sweep", "had wider rows", sweep->words > 2);
    expect_sometimes("sweep", "collected its traces", sweep->live_traces > 0);
}

/* Any prices will do, also those of a relaxation that has hardly begun. */
static void test_beam(Trial *trial) {
    const Graph *graph = random_band_graph(trial);
    const Weight optimum = optimum_of(trial, graph);
    Record record = record_with_floor(trial, optimum), priced = blank_record(trial);
    const Weight floor = record.floor;
    Relaxation *lp = lp_new(trial->arena, &trial->run, graph);
    for (uint32_t rounds = roll(trial, 1, 12); rounds > 0; rounds--)
        lp_round(lp, &priced);
    const Ordering *ordering = some_course(trial);
    for (size_t width = 1; !record_settled(&record); width *= 2) {
        Beam *beam = beam_new(trial->arena, lp, ordering, width, one_in(trial, 3));
        while (!beam_run(beam, &record, trial->run.work + roll(trial, 1, 5000))) {
        }
        check_record(trial, &record, optimum);
        CHECK(trial, !sweep_is_over(beam->sweep) || beam->rest == 0);
        expect_sometimes("beam", "lost the optimum, and kept a true bound",
                         sweep_is_over(beam->sweep) && record.weight < optimum && floor < optimum);
        expect_sometimes("beam", "proved more than its prices, though it dropped states",
                         record_settled(&record) && beam->dropped > 0 &&
                             record.bound < priced.bound);
    }
    check_settled(trial, &record, floor, optimum);
    expect_fired(trial, "beam");
}

static Vertex first_of_highest_degree(const Graph *graph) {
    Vertex best = 0;
    for (Vertex v = 1; v < graph->size; v++)
        best = graph_degree(graph, v) > graph_degree(graph, best) ? v : best;
    return best;
}

/* The paper's variants and ours. The rules are often off, or there would be little branching. */
static void choose_branching_variant(Trial *trial) {
    const uint32_t rules = roll(trial, 0, 3);
    if (rules > 0)
        trial->run.disabled =
            techniques_that_reduce() & (rules == 1 ? random_techniques(trial) : ~(Mask)0);
    trial->run.disabled |= one_in(trial, 8) ? 0 : techniques_named("bitset");
    trial->run.disabled |= one_in(trial, 4) ? techniques_beyond_paper() : 0;
    sometimes_disable(trial, "confine", 4);
    sometimes_disable(trial, "inferred-cover", 4);
    sometimes_disable(trial, "packing", 8);
}

static void expect_branching_cases(const Trial *trial, const Packing *packing) {
    expect_sometimes("packing", "(a) pruned", packing->pruned > 0);
    expect_sometimes("packing", "(b) took", packing->taken > 0);
    expect_sometimes("packing", "(c) removed", packing->removed > 0);
    expect_fired(trial, "inferred-cover");
    expect_fired(trial, "packing");
}

static void test_branching(Trial *trial) {
    const Graph *graph = random_graph(trial, 6, 28, 3, 7);
    choose_branching_variant(trial);
    const Weight optimum = optimum_of(trial, graph);
    Record record = record_with_floor(trial, optimum);
    Weight floor = record.floor;
    Relaxation *lp = one_in(trial, 4) ? relaxed(trial, &record, roll(trial, 1, 6)) : NULL;
    const bool hurried = one_in(trial, 8);
    const Work deadline = hurried ? trial->run.work + roll(trial, 0, 20000) : UNLIMITED_WORK;
    Brancher *brancher = brancher_new(trial->arena, &trial->run, &record, lp);
    const Work turn = one_in(trial, 2) ? roll(trial, 1, 3000) : UINT32_MAX;
    while (!brancher_run(brancher, &record, MIN(deadline, trial->run.work + turn)) &&
           trial->run.work < deadline) {
        check_record(trial, &record, optimum);
        const bool raised = record.floor < optimum && one_in(trial, 4); /* as by another method */
        if (raised)
            floor = record.floor += (optimum - record.floor + one_in(trial, 2)) / 2;
        expect_sometimes("branch", "resumed deep down with a higher floor",
                         raised && brancher->splits.count > 1);
    }
    if (hurried)
        check_record(trial, &record, optimum);
    else
        check_settled(trial, &record, floor, optimum);
    /* Without a relaxation, the first branching vertex is known, and shows which branch won. */
    const bool found = !lp && record.weight == optimum;
    const bool took = record.set[first_of_highest_degree(graph)];
    expect_sometimes("branch", "won by taking", found && took);
    expect_sometimes("branch", "won by avoiding", found && !took);
    expect_sometimes("branch", "gave up", !record_settled(&record));
    expect_branching_cases(trial, &brancher->packing);
}

#endif
