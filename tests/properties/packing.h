/* Weight packing constraints, along a path on which no optimum may break one. A whole search
 * seldom shows a wrong deduction, because another branch finds as good a set. */
#ifndef PACKING_H
#define PACKING_H

#include "reduction.h"

/* Decides a random vertex the way that keeps the optimum, and records the constraints. */
static void follow_true_branch(Trial *trial, Packing *packing, Weight optimum) {
    Live *live = packing->live;
    VertexList living = {0};
    Graph rest = checked_remainder(trial, live, &living);
    CHECK(trial, living.count > 0);
    const Vertex at = roll(trial, 0, rest.size - 1), v = living.item[at];
    rest.weight[at] = 0;
    if (live->offset + optimum_of(trial, &rest) == optimum) {
        packing_require(packing, v, SOME_OPTIMUM);
        live_remove(live, v);
    } else {
        packing_take(packing, v);
    }
}

/* Folds and merges change what the vertices in a constraint stand for. */
static void apply_some_rules(Trial *trial, Workshop *shop) {
    for (uint32_t tries = roll(trial, 0, 12); tries > 0; tries--) {
        const Vertex v = roll(trial, 0, shop->live.size - 1);
        for (size_t rule = 0; rule < RULE_COUNT; rule++)
            if (shop->live.node[v].alive && enabled(&trial->run, METHOD_COUNT + rule))
                (void)apply_rule(shop, rule, v);
    }
}

static void test_packing(Trial *trial) {
    const Weight optimum = optimum_of(trial, random_graph(trial, 8, 18, 2, 4));
    trial->run.disabled = random_techniques(trial) & techniques_that_reduce();
    /* Its weight shift leaves alive a vertex that lifting may choose, which is the subtle case. */
    if (one_in(trial, 2))
        trial->run.disabled = techniques_that_reduce() & ~techniques_named("degree-two");
    Workshop *shop = &patient_reducer(trial, true)->shop;
    Live *live = &shop->live;
    Packing packing = {.live = live};
    while (live->living > 0) {
        VertexList scope = {0}, left = {0};
        follow_true_branch(trial, &packing, optimum);
        apply_some_rules(trial, shop);
        (void)checked_remainder(trial, live, &scope);
        CHECK(trial, packing_propagate(&packing, span_of(&scope)) != PACKING_VIOLATED);
        const Graph rest = checked_remainder(trial, live, &left);
        CHECK(trial, live->offset + optimum_of(trial, &rest) == optimum);
    }
    expect_sometimes("packing", "(b) took", packing.taken > 0);
    expect_sometimes("packing", "(c) removed", packing.removed > 0);
}

#endif
