/* The bitset search and its parts: matrices, orbits, covers and probes. */
#ifndef BITSET_H
#define BITSET_H

#include "exact.h"

/* Each pair is an edge with the given chance. */
static Graph *random_dense_graph(Trial *trial, Vertex size, uint32_t percent) {
    const Sketch sketch = sketch_new(trial, size);
    for (Vertex v = 0; v < size; v++)
        for (Vertex u = 0; u < v; u++)
            if (roll(trial, 0, 99) < percent)
                sketch_join(sketch, u, v);
    Graph *graph = sketch_finish(trial, sketch);
    weigh_randomly(trial, graph);
    return graph;
}

/* Rings of one or two coordinates, with edges that any turn of the rings preserves. Sometimes a
 * stray edge or weight spoils that. */
static void random_symmetric_graph(Trial *trial, Vertex rings, Vertex length, uint32_t percent) {
    const Vertex size = rings * length, *name = shuffled(trial, size);
    const Vertex side = length % 4 == 0 && one_in(trial, 2) ? 4 : length;
    const Sketch sketch = sketch_new(trial, size);
    for (Vertex ring = 0; ring < rings; ring++)
        for (Vertex to = ring * length; to < size; to++) {
            const bool joined = roll(trial, 0, 99) < (to / length == ring ? percent / 2 : percent);
            for (Vertex turn = 0; joined && turn < length; turn++) {
                const Vertex turned =
                    (to / side + turn / side) * side % length + (to + turn) % side;
                sketch_join(sketch, name[ring * length + turn], name[to - to % length + turned]);
            }
        }
    sketch_scatter(trial, sketch, size, one_in(trial, 6));
    const Graph *graph = sketch_finish(trial, sketch);
    const uint32_t heaviest = one_in(trial, 2) ? 1 : 5;
    for (Vertex v = 0; v < size; v++)
        graph->weight[name[v]] = v % length ? graph->weight[name[v - 1]] : roll(trial, 1, heaviest);
    graph->weight[0] += one_in(trial, 6);
}

static Matrix matrix_of(Trial *trial) {
    Matrix matrix = {0};
    matrix_load(&matrix, trial->arena, &trial->run, &trial->graph);
    return matrix;
}

static void test_matrix(Trial *trial) {
    const Graph *graph = random_dense_graph(trial, roll(trial, 1, 330), roll(trial, 0, 100));
    const Matrix matrix = matrix_of(trial);
    const Vertex size = roll(trial, 1, graph->size);
    Vertex *order = shuffled(trial, graph->size);
    Mask open[MOST_WORDS] = {0};
    for (Vertex v = 0; v < size; v++)
        row_flip(open, order[v]);
    matrix_order(&matrix, &trial->run, open, order);
    Matrix copy = {0};
    matrix_resize(&copy, trial->arena, size);
    matrix_pick(&copy, &trial->run, &matrix, order);
    for (Vertex v = 0; v < size; v++) {
        CHECK(trial, row_bit(open, order[v]));
        row_flip(open, order[v]);
        CHECK(trial, copy.origin[v] == order[v] && copy.weight[v] == graph->weight[order[v]]);
        for (Vertex u = 0; u < copy.words * MASK_BITS; u++)
            CHECK(trial, row_bit(matrix_row(&copy, v), u) ==
                             (u < size && row_bit(matrix_row(&matrix, order[v]), order[u])));
    }
}

/* Whether two payees that can be in no set together have drawn on one clique. */
static bool colouring_shared_a_price(const Colouring *colouring, const Matrix *matrix) {
    const Charge *charge = colouring->charges.item;
    for (size_t i = 0; i < colouring->charges.count; i++)
        for (size_t earlier = 0; earlier < i; earlier++)
            if (charge[i].cliques & charge[earlier].cliques &&
                row_bit(matrix_row(matrix, charge[i].payee), charge[earlier].payee))
                return true;
    return false;
}

/* What a budget pays for has no heavier set. Padding spreads the vertices over rows of any width.
 */
static void test_colouring(Trial *trial) {
    const Graph *graph = random_dense_graph(trial, roll(trial, 4, 26), roll(trial, 15, 70));
    const bool even = one_in(trial, 2);
    if (even)
        weigh_between(trial, &trial->graph, 3, 3);
    const Matrix whole = matrix_of(trial);
    const Vertex size = roll(trial, graph->size, 6 * MASK_BITS), *place = shuffled(trial, size);
    Vertex *order = ALLOCATE(trial->arena, Vertex, size);
    Mask open[MOST_WORDS] = {0};
    for (Vertex v = 0; v < graph->size; v++) {
        order[place[v]] = v;
        row_flip(open, place[v]);
    }
    Matrix matrix = {0};
    matrix_resize(&matrix, trial->arena, size);
    matrix_pick(&matrix, &trial->run, &whole, order);
    Colouring colouring;
    colouring_init(&colouring, trial->arena, &trial->run, size);
    const Weight budget = optimum_of(trial, graph) - 1;
    (void)colouring_spend(&colouring, &matrix, open, budget, even ? 3 : 0);
    for (Vertex v = 0; v < graph->size; v++)
        graph->weight[v] *= !row_bit(open, place[v]);
    CHECK(trial, optimum_of(trial, graph) <= budget);
    expect_sometimes(even ? "equal weights" : "any weights", "shared a price",
                     colouring_shared_a_price(&colouring, &matrix));
    expect_fired(trial, "conflicts");
}

/* Pauses often, probes, and may take up the orbits at any pause. */
static void check_bitset(Trial *trial, Weight optimum) {
    sometimes_disable(trial, "conflicts", 4);
    Record record = record_with_floor(trial, optimum);
    const Weight floor = record.floor;
    const Work stint = (Work)1 << roll(trial, 0, 16);
    Bitset *bitset = bitset_new(trial->arena, &trial->run, &trial->graph);
    const Vertex *orbit = graph_find_orbits(trial->arena, &trial->run, &trial->graph,
                                            symmetry_delay(trial->graph.size), NULL);
    while (!record_settled(&record)) {
        bitset_run(bitset, &record, trial->run.work + stint + trial->run.work / 4);
        check_record(trial, &record, optimum);
        if (!record_settled(&record) && one_in(trial, 3))
            CHECK(trial, bitset_probe(bitset, record.floor) >= 0);
        if (!orbit || bitset->symmetric || bitset->depth == 0 || one_in(trial, 2))
            continue;
        bitset->symmetric = true;
        bitset_adopt_orbits(bitset, orbit, record.floor);
    }
    check_settled(trial, &record, floor, optimum);
}

static void test_bitset(Trial *trial) {
    if (one_in(trial, 2))
        sometimes_zero_weights(trial, random_graph(trial, 1, 34, 2, 14));
    else
        random_symmetric_graph(trial, roll(trial, 1, 4), roll(trial, 3, 8), roll(trial, 20, 60));
    check_bitset(trial, optimum_of(trial, &trial->graph));
    expect_fired(trial, "conflicts");
    expect_fired(trial, "symmetry");
}

/* Beyond the oracle, the search for small components is the judge. */
static Weight optimum_by_wlmc(Trial *trial) {
    Run run = run_new(trial->arena, 0);
    Record record = blank_record(trial);
    wlmc_run(wlmc_new(trial->arena, &run, &trial->graph), &record, UNLIMITED_WORK);
    return record.weight;
}

/* Forks that renumber, covers of more cliques than are kept, and orbits below the root. */
static void test_wide_bitset(Trial *trial) {
    if (trial->seed % 3 == 0)
        (void)random_dense_graph(trial, roll(trial, 65, 330), roll(trial, 55, 80));
    else if (trial->seed % 3 == 1)
        (void)random_graph(trial, 70, 110, 2, 3);
    else
        random_symmetric_graph(trial, 1, 4 * roll(trial, 40, 55), roll(trial, 80, 99));
    check_bitset(trial, optimum_by_wlmc(trial));
    expect_sometimes("symmetry", "below the root", trial->run.statistics.fired[SYMMETRY] > 1);
}

#endif
