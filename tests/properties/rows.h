/* Graphs that are kept as rows: prices, cores, branch and cut, and the solver as a whole. */
#ifndef ROWS_H
#define ROWS_H

#include "rosters.h"
#include "whole.h"

/* ---- Models ---- */

/* Ends a row, and sometimes adds all or some of it again. */
static void packing_add_row(Trial *trial, Rows *rows, Sketch sketch, const VertexList *row) {
    FOR_EACH (v, span_of(row))
        FOR_EACH (u, span_of(row))
            sketch_join(sketch, u, v);
    const uint32_t copies = one_in(trial, 6) ? 2 : 1;
    for (uint32_t copy = 0; copy < copies; copy++) {
        const bool nested = copy > 0 && one_in(trial, 2);
        FOR_EACH (v, span_of(row))
            if (!nested || one_in(trial, 2))
                PUSH(trial->arena, rows->cliques.members, v);
        rows_end_row(trial->arena, rows);
    }
}

/* Bids for about `wanted` of the items each, and some pairs that exclude one another. The trial
 * gets the same graph as edges, for the oracle. */
static Graph random_packing(Trial *trial, Vertex size, uint32_t items, uint32_t wanted,
                            uint32_t pairs) {
    const Sketch sketch = sketch_new(trial, size);
    uint32_t *held = ALLOCATE(trial->arena, uint32_t, size);
    Rows rows = {0};
    for (uint32_t item = 0; item < items + pairs; item++) {
        const Vertex *order = shuffled(trial, size);
        const Vertex count = item < items ? size * wanted / items + roll(trial, 0, 2) : 2;
        VertexList row = {0};
        for (Vertex i = 0; i < MIN(count, size); i++) {
            PUSH(trial->arena, row, order[i]);
            held[order[i]] += item < items;
        }
        packing_add_row(trial, &rows, sketch, &row);
    }
    Graph *edges = sketch_finish(trial, sketch);
    /* A bid that is worth about what its items are leaves the relaxation fractional. */
    const uint32_t unit = one_in(trial, 2) ? 1 : 50;
    for (Vertex v = 0; v < size; v++)
        edges->weight[v] = unit * held[v] + roll(trial, 1, unit + 1);
    if (one_in(trial, 4))
        weigh_with_ties(trial, edges);
    if (one_in(trial, 4))
        inflate_weights(trial, edges);
    sometimes_zero_weights(trial, edges);
    Graph graph = graph_of_rows(trial->arena, rows, size);
    graph.weight = edges->weight;
    return graph;
}

/* Few long rows, of which a core holds only some members, or many short ones. */
static Graph any_packing(Trial *trial) {
    const bool wide = one_in(trial, 2);
    const Vertex size = wide ? roll(trial, 40, 70) : roll(trial, 3, 36);
    const uint32_t items = wide ? roll(trial, 6, 12) : roll(trial, 4, 30);
    const uint32_t wanted = roll(trial, 2 + wide, 4);
    return random_packing(trial, size, items, wanted, !wide && one_in(trial, 3) ? size : 0);
}

/* A part with a poor set and no bound. Its floor is often where an error of one would show. */
static Part packing_part(Trial *trial, Graph graph, Weight optimum) {
    Record record = blank_record(trial);
    record.graph = graph;
    record_offer(&record, random_set(trial, &trial->graph));
    const Weight floor = one_in(trial, 3) ? optimum - roll(trial, 0, 1) : 0;
    record.floor = MAX(record.floor, floor);
    return opened_part(trial, record);
}

static void check_packing(const Trial *trial, const Record *record, Weight optimum) {
    check_record(trial, record, optimum);
    CHECK(trial, checked_weight(trial, &trial->graph, record->set) == record->weight);
}

/* ---- Methods ---- */

/* Serves the prices until they are published. False if they settle the part first. */
static bool serve_prices(Trial *trial, Part *part, Weight optimum) {
    while (!part_is_done(part) && !part->structure->dual) {
        (void)serve(part, PRICES, roll(trial, 1, 100000));
        check_packing(trial, &part->record, optimum);
    }
    return !part_is_done(part);
}

static Weight optimum_with(const Trial *trial, Vertex v) {
    bool *allowed = ALLOCATE(trial->arena, bool, trial->graph.size);
    memset(allowed, true, trial->graph.size * sizeof(bool));
    allowed[v] = false;
    FOR_EACH (u, graph_neighbours(&trial->graph, v))
        allowed[u] = false;
    return trial->graph.weight[v] + optimum_within(trial, &trial->graph, allowed);
}

/* No vertex is ruled out by a floor that its best set beats. */
static void test_prices(Trial *trial) {
    const Graph graph = any_packing(trial);
    const Weight optimum = optimum_of(trial, &trial->graph);
    Part part = packing_part(trial, one_in(trial, 4) ? trial->graph : graph, optimum);
    const bool open = serve_prices(trial, &part, optimum);
    expect_fired(trial, "prices");
    expect_sometimes("prices", "proved an optimum", !open && part.record.weight == optimum);
    for (Vertex v = 0; open && v < graph.size; v++) {
        const Dual *dual = part.structure->dual;
        const Weight best = optimum_with(trial, v);
        CHECK(trial, !dual_rules_out(dual, v, best - 1));
        expect_sometimes("prices", "ruled out a vertex", dual_rules_out(dual, v, optimum - 1));
        expect_sometimes("prices", "were exact for a vertex", dual_rules_out(dual, v, best));
    }
}

/* Up to `turns` turns of random length for one method, each of which must leave the record true.
 * Returns whether that settles it. */
static bool serve_checked(Trial *trial, Part *part, Switch technique, uint32_t turns,
                          Weight optimum) {
    const char *name = SWITCHES[technique].name;
    const Record *record = &part->record;
    const uint32_t longest = one_in(trial, 2) ? 3000 : 100000;
    for (; turns > 0 && !part_is_done(part); turns--) {
        const Record before = *record;
        (void)serve(part, technique, roll(trial, 1, longest));
        check_packing(trial, record, optimum);
        expect_sometimes(name, "raised the weight", record->weight > before.weight);
        if (technique == NEIGHBOURHOOD_SEARCH)
            CHECK(trial, record->bound == before.bound);
        else
            expect_sometimes(name, "lowered the bound, and left a gap",
                             record->bound < before.bound && !record_settled(record));
    }
    return record_settled(record);
}

/* Without the rules, a core takes several turns. */
static void test_cores(Trial *trial) {
    static const Switch methods[] = {EXPANSION, NEIGHBOURHOOD_SEARCH};
    const Switch technique = methods[trial->seed % LENGTH(methods)];
    const Graph graph = any_packing(trial);
    const Weight optimum = optimum_of(trial, &trial->graph);
    trial->run.disabled = one_in(trial, 2) ? techniques_that_reduce() : 0;
    Part part = packing_part(trial, graph, optimum);
    if (!serve_prices(trial, &part, optimum))
        return;
    const bool searches = technique == NEIGHBOURHOOD_SEARCH;
    const bool settled = serve_checked(trial, &part, technique, searches ? 3 : UINT32_MAX, optimum);
    CHECK(trial, settled || searches);
}

/* A shelf with room for few cases sends the tree depth first. */
static void cramp_tree(Trial *trial, Part *part) {
    (void)serve(part, BRANCH_AND_CUT, 0);
    Tree *tree = part->tasks[row_named(trial, part->roster, "simplex")].state;
    tree->capacity = roll(trial, 1, 3);
}

/* With over a thousand rows, the simplex takes in only those that it needs. */
static void test_branch_and_cut(Trial *trial) {
    const Graph graph =
        one_in(trial, 40) ? random_packing(trial, 60, 8, 2, MOST_LINES / 2) : any_packing(trial);
    const Weight optimum = optimum_of(trial, &trial->graph);
    Part part = packing_part(trial, one_in(trial, 4) ? trial->graph : graph, optimum);
    if (part_is_done(&part) || (one_in(trial, 4) && !serve_prices(trial, &part, optimum)))
        return;
    if (one_in(trial, 3))
        cramp_tree(trial, &part);
    CHECK(trial, serve_checked(trial, &part, BRANCH_AND_CUT, UINT32_MAX, optimum));
    const uint64_t splits = trial->run.statistics.fired[BRANCH_AND_CUT];
    expect_sometimes("simplex", "proved an optimum at the root", splits == 0);
    expect_sometimes("simplex", "split ten cases", splits >= 10);
    expect_sometimes("simplex", "split with weights beyond a double",
                     splits > 0 && optimum > (Weight)1 << 53);
}

/* ---- The solver ---- */

static Outcome solve_rows(Trial *trial, Graph graph, Mode mode, Mask disabled, Work work_limit) {
    const Graph edges = trial->graph;
    trial->graph = graph;
    const Outcome outcome = solve(trial, mode, disabled, work_limit);
    trial->graph = edges;
    return outcome;
}

/* Each of the two methods that can finish a proof does so without the other. */
static void test_rows_solver(Trial *trial) {
    static const Switch optional[] = {PRICES, EXPANSION, BRANCH_AND_CUT, CUBES};
    const Graph graph = any_packing(trial);
    const Weight optimum = optimum_of(trial, &trial->graph);
    const Mask disabled = mask_of(optional[trial->seed % LENGTH(optional)]);
    const Mode mode = one_in(trial, 2) ? MODE_AUTO : MODE_EXACT;
    Outcome outcome = solve_rows(trial, graph, mode, disabled, AMPLE_WORK);
    CHECK(trial, outcome.weight == optimum && outcome.bound == optimum);
    expect_fired(trial, "prices");
    expect_fired(trial, "expand");
    expect_fired(trial, "simplex");
    outcome = solve_rows(trial, graph, mode, disabled, roll(trial, 0, narrow(trial->run.work)));
    CHECK(trial, outcome.bound >= optimum);
    expect_sometimes("rows", "left a gap when cut short", outcome.weight < outcome.bound);
    outcome = solve_rows(trial, graph, trial->seed % 2 ? MODE_SEARCH : mode,
                         random_techniques(trial), 300000);
    CHECK(trial, outcome.bound >= optimum);
    Graph expanded = graph;
    CHECK(trial,
          graph_expand(trial->arena, NULL, &expanded, MAX_EDGES) == graph_edges(&trial->graph));
    CHECK(trial, graph_hash(0, &expanded) == graph_hash(0, &trial->graph));
    outcome = solve_rows(trial, expanded, mode, 0, AMPLE_WORK);
    CHECK(trial, outcome.weight == optimum && outcome.bound == optimum);
}

/* A method that loses its state in the middle of a turn leaves the record true, and comes back. */
static void test_rows_without_memory(Trial *trial) {
    const Graph graph = any_packing(trial);
    const Weight optimum = optimum_of(trial, &trial->graph);
    sometimes_disable(trial, "prices", 3);
    sometimes_disable(trial, "expand", 2);
    Part part = packing_part(trial, graph, optimum);
    bool starved = false;
    for (unsigned turn = 0; turn < 30 && !part_is_done(&part); turn++) {
        allocations_until_failure = one_in(trial, 3) ? roll(trial, 1, 100) : 0;
        (void)part_turn(&part);
        allocations_until_failure = 0;
        starved |= part_is_starved(&part);
        check_packing(trial, &part.record, optimum);
    }
    expect_sometimes("rows", "were solved after a method had starved",
                     starved && part_is_done(&part));
}

/* Messages need a graph that is too large for the oracle, so a plain solve is the judge. */
static void test_deferred_reduction(Trial *trial) {
    sparse_graph(trial, roll(trial, 500, 700), 3, trial->seed % 2 ? 200 : 20);
    if (one_in(trial, 4))
        inflate_weights(trial, &trial->graph);
    const Record best = optimal_record(trial);
    CHECK(trial, best.weight == best.bound);
    Work limit = AMPLE_WORK;
    for (int attempt = 0; attempt < 3; attempt++) {
        trial->run = run_new(trial->arena, trial->seed);
        trial->run.work_limit = limit;
        Solver *solver = fresh_solver(trial);
        const Record first = solver->record;
        solver->deferred = AMPLE_WORK;
        whole_solve(solver, MODE_AUTO, NULL);
        const Outcome outcome = checked_outcome(trial, solver);
        CHECK(trial, outcome.weight <= best.weight && best.weight <= outcome.bound);
        CHECK(trial, attempt > 0 || outcome.weight == outcome.bound);
        expect_sometimes("deferred reduction", "came after messages",
                         solver->is_split && trial->run.statistics.fired[BELIEF] > 0);
        expect_sometimes("deferred reduction", "was not needed for a set and a bound",
                         !solver->is_split && outcome.weight > first.weight &&
                             outcome.bound < first.bound);
        limit = roll(trial, 0, narrow(trial->run.work));
    }
}

#endif
