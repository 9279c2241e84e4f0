/* The searches for small parts, and the partition into cliques. */
#ifndef SMALL_H
#define SMALL_H

#include "whole.h"

/* Cliques of unequal sizes under random numbers, and random edges between them. If `planted`, none
 * joins the first members of two cliques. */
static Graph *assignment_graph(Trial *trial, Vertex cliques, Vertex least, Vertex most,
                               bool planted) {
    Vertex *first = ALLOCATE(trial->arena, Vertex, (size_t)cliques * most), size = 0;
    for (Vertex clique = 0; clique < cliques; clique++)
        for (Vertex start = size, end = size + roll(trial, least, most); size < end; size++)
            first[size] = start;
    const Sketch sketch = sketch_new(trial, size);
    const Vertex *number = shuffled(trial, size);
    const uint32_t odds = planted ? roll(trial, 8, 12) : roll(trial, 2, 5);
    for (Vertex v = 0; v < size; v++)
        for (Vertex u = 0; u < v; u++)
            if (first[u] == first[v] ||
                (one_in(trial, odds) && !(planted && first[u] == u && first[v] == v)))
                sketch_join(sketch, number[u], number[v]);
    return sketch_finish(trial, sketch);
}

static void check_partition(const Trial *trial, const Partition *partition, const Graph *graph) {
    for (Vertex v = 0; v < graph->size; v++) {
        Vertex mates = 0, adjacent = 0;
        for (Vertex u = 0; u < graph->size; u++)
            mates += partition->home[u] == partition->home[v];
        FOR_EACH (u, graph_neighbours(graph, v))
            adjacent += partition->home[u] == partition->home[v];
        CHECK(trial, mates == adjacent + 1 && mates == partition->size[partition->home[v]]);
    }
}

static const Partition *final_partition(Trial *trial, Part *part) {
    const Partition *partition = NULL;
    while (!partition || !partition->final) {
        partition = serve(part, PARTITION, roll(trial, 1, 20000));
        CHECK(trial, partition != NULL);
    }
    check_partition(trial, partition, &part->record.graph);
    return partition;
}

/* From single vertices, dissolving alone must come to a partition into few cliques. */
static void test_dissolving(Trial *trial) {
    const Vertex cliques = roll(trial, 1, 7);
    Graph *graph = assignment_graph(trial, cliques, 1, 6, false);
    weigh_randomly(trial, graph);
    Part part = opened_part(trial, blank_record(trial));
    Partition *partition = partition_start(&part, trial->arena);
    while (partition_dissolve(partition, &part, trial->arena))
        check_partition(trial, partition, graph);
    check_partition(trial, partition, graph);
    partition_tighten(partition, &part);
    check_record(trial, &part.record, optimum_of(trial, graph));
    expect_sometimes("dissolving", "found the cliques",
                     cliques > 4 && partition->cliques <= cliques);
}

static void test_forward_checking(Trial *trial) {
    Graph *graph = one_in(trial, 2) ? assignment_graph(trial, roll(trial, 1, 12), 1, 6, false)
                                    : random_graph(trial, 2, 44, 1, 14);
    weigh_randomly(trial, graph);
    const Weight optimum = optimum_of(trial, graph);
    Part part = opened_part(trial, blank_record(trial));
    const Weight bound = final_partition(trial, &part)->bound;
    const Weight floor = part.record.floor = one_in(trial, 2) ? 0 : optimum - roll(trial, 0, 1);
    const Forward *search = NULL;
    while (!record_settled(&part.record)) {
        search = serve(&part, FORWARD_CHECKING, roll(trial, 1, 30000));
        check_record(trial, &part.record, optimum);
    }
    CHECK(trial,
          part.record.bound == optimum && (part.record.weight == optimum || floor == optimum));
    expect_fired(trial, "forward-checking");
    expect_sometimes("forward-checking", "refuted a loose bound", bound > optimum);
    expect_sometimes("forward-checking", "started over",
                     search && search->next_restart > 3 * FORWARD_STRETCH / 2);
}

/* Each search gives independent sets however its turns are cut, and the partition a true bound. */
static void test_small_searches(Trial *trial) {
    static const Switch searches[] = {PLATEAU, PENALTIES, TABU, REPAIR};
    Graph *graph = one_in(trial, 2) ? assignment_graph(trial, roll(trial, 1, 8), 1, 7, false)
                                    : random_graph(trial, 2, 36, 1, 14);
    weigh_randomly(trial, graph);
    const Weight optimum = optimum_of(trial, graph);
    const Switch search = searches[trial->seed % LENGTH(searches)];
    Part part = opened_part(trial, blank_record(trial));
    if (search == REPAIR) {
        const Weight bound = final_partition(trial, &part)->bound;
        expect_sometimes("partition", "was tight", bound == optimum);
        expect_sometimes("partition", "was loose", bound > optimum);
    }
    for (int turn = 0; turn < 6; turn++) {
        (void)serve(&part, search, roll(trial, 1, 150000));
        check_record(trial, &part.record, optimum);
    }
    expect_sometimes(SWITCHES[search].name, "found the optimum", part.record.weight == optimum);
    expect_sometimes(SWITCHES[search].name, "fired", trial->run.statistics.fired[search] > 0);
}

/* Hubs beside a large set make the counts and keys wrap around. */
static void test_wrapping_counts(Trial *trial) {
    static const Switch searches[] = {PLATEAU, PENALTIES, TABU, REPAIR};
    const Sketch sketch = sketch_new(trial, roll(trial, 130, 300));
    sketch_cliques(trial, sketch, sketch.size, 2, 1);
    for (Vertex hub = roll(trial, 1, 70); hub-- > 0;)
        for (Vertex u = roll(trial, 0, sketch.size / 2); u < sketch.size; u++)
            sketch_join(sketch, hub, u);
    weigh_randomly(trial, sketch_finish(trial, sketch));
    Part part = opened_part(trial, blank_record(trial));
    (void)final_partition(trial, &part);
    (void)serve(&part, searches[trial->seed % LENGTH(searches)], 4000000);
    check_record(trial, &part.record, part.record.weight);
    CHECK(trial, part.record.weight > 0);
}

/* The partition is found whatever the numbering, and repair then proves the planted set optimal. */
static void test_planted_assignment(Trial *trial) {
    const Vertex cliques = roll(trial, 15, 24);
    assignment_graph(trial, cliques, 9, one_in(trial, 4) ? MASK_BITS : 16, true);
    Part part = opened_part(trial, blank_record(trial));
    CHECK(trial, final_partition(trial, &part)->cliques == cliques);
    (void)serve(&part, REPAIR, 100000000);
    check_record(trial, &part.record, cliques);
    CHECK(trial, part.record.weight == cliques && record_settled(&part.record));
}

#endif
