/* The heuristics give independent sets and never lose ground. */
#ifndef HEURISTICS_H
#define HEURISTICS_H

#include "graphs.h"
#include "oracle.h"
#include "whole.h"

static void test_combine(Trial *trial) {
    const Graph *graph = random_graph(trial, 1, 40, 1, 5);
    Record record = blank_record(trial);
    record_offer(&record, random_set(trial, graph));
    const bool *candidate = random_set(trial, graph);
    bool *either = ALLOCATE(trial->arena, bool, graph->size);
    for (Vertex v = 0; v < graph->size; v++)
        either[v] = record.set[v] || candidate[v];
    Live view = live_view(trial->arena, &trial->run, graph);
    combine_into(&record, candidate, &view);
    CHECK(trial, checked_weight(trial, graph, record.set) == record.weight);
    CHECK(trial, record.weight == optimum_within(trial, graph, either));
    expect_fired(trial, "combine");
}

/* Turns come in random order, so that each heuristic meets the state that the others leave. */
static void test_heuristics(Trial *trial) {
    const Graph *graph =
        one_in(trial, 20) ? random_hub_graph(trial) : random_graph(trial, 2, 120, 2, 8);
    sometimes_disable(trial, "combine", 3);
    sometimes_disable(trial, "inferred-confine", 4);
    trial->run.disabled |= one_in(trial, 2) ? techniques_that_reduce() : 0;
    trial->run.work_limit = roll(trial, 1, 1000000);
    Record record = blank_record(trial);
    record_offer(&record, random_set(trial, graph));
    const Weight bound = record.bound;
    static const Switch searches[] = {ITERATE, BELIEF, ANNEAL, CORE, CAUSAL_SEARCH};
    Part part = opened_part(trial, record);
    Walk walk = walk_new(trial->arena, &trial->run, graph);
    for (int candidate = 0; candidate < 3; candidate++) {
        walk_load(&walk, random_set(trial, graph));
        search_submit(&part, &(Task){.arena = trial->arena}, &walk);
    }
    for (int turn = 0; turn < 8; turn++) {
        const Switch technique = searches[roll(trial, 0, LENGTH(searches) - 1)];
        const Weight before = part.record.weight;
        (void)serve(&part, technique, roll(trial, 1, 50000));
        CHECK(trial, checked_weight(trial, graph, part.record.set) == part.record.weight);
        CHECK(trial, part.record.weight >= before && part.record.bound == bound);
        if (technique != BELIEF) /* these graphs have no large cliques */
            expect_sometimes(technique_at(technique)->name, "gained", part.record.weight > before);
    }
    expect_fired(trial, "inferred-confine");
}

static void test_causal_return(Trial *trial) {
    const Graph *graph = random_graph(trial, 2, 120, 2, 8);
    CausalSearch *search = causal_new(trial->arena, &trial->run, graph, random_set(trial, graph));
    for (int round = 0; round < 4; round++) {
        for (int step = 0; step < 30; step++)
            causal_step(search);
        const Weight best = search->best_weight;
        expect_sometimes("causal-search", "had drifted", search->weight < best);
        causal_return(search);
        CHECK(trial, search->weight == best && checked_weight(trial, graph, search->best) == best);
        for (Vertex v = 0; v < graph->size; v++)
            CHECK(trial, search->member[v].covering != search->best[v]);
    }
}

#endif
