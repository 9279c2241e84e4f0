/* --count, --all and --top, against a list of every maximal set. */
#ifndef ENUMERATION_H
#define ENUMERATION_H

#include "bitset.h"
#include "jobs.h"

typedef struct {
    Mask set;
    Exact weight;
} Weighed;

typedef struct {
    Trial *trial;
    const Graph *graph; /* whose independent sets are meant */
    const Weights *weights;
    LIST(Mask) maximal, given;
    size_t enough; /* the listener stops at so many */
} Catalogue;

static Mask neighbours_of(const Graph *graph, Vertex v) {
    Mask around = 0;
    FOR_EACH (u, graph_neighbours(graph, v))
        around |= mask_of(u);
    return around;
}

/* `free` are the vertices that could join `set`; only those from v on still may. */
static void catalogue_extend(Catalogue *catalogue, Vertex v, Mask set, Mask free) {
    if (!free)
        PUSH(catalogue->trial->arena, catalogue->maximal, set);
    FOR_BITS (u, free & ~mask_below(v))
        catalogue_extend(catalogue, u + 1, set | mask_of(u),
                         free & ~mask_of(u) & ~neighbours_of(catalogue->graph, u));
}

static int weighed_compare(const void *one, const void *other) {
    return exact_compare(&((const Weighed *)other)->weight, &((const Weighed *)one)->weight);
}

static Weighed weighed(const Catalogue *catalogue, Mask mask) {
    bool set[MASK_BITS] = {0};
    FOR_BITS (v, mask)
        set[v] = true;
    return (Weighed){mask, weights_of_set(catalogue->weights, catalogue->graph, set)};
}

/* Every maximal set, the heaviest first. */
static const Weighed *catalogue_rank(Catalogue *catalogue) {
    Mask positive = 0;
    for (Vertex v = 0; v < catalogue->graph->size; v++)
        positive |= catalogue->graph->weight[v] > 0 ? mask_of(v) : 0;
    catalogue_extend(catalogue, 0, 0, positive);
    Weighed *all = ALLOCATE(catalogue->trial->arena, Weighed, catalogue->maximal.count);
    for (size_t i = 0; i < catalogue->maximal.count; i++)
        all[i] = weighed(catalogue, catalogue->maximal.item[i]);
    qsort(all, catalogue->maximal.count, sizeof *all, weighed_compare);
    return all;
}

/* The list has its room beforehand, so that a want of memory cannot strike here. */
static bool catalogue_receive(void *listener, const bool *set) {
    Catalogue *catalogue = listener;
    Mask mask = 0;
    size_t matches = 0;
    for (Vertex v = 0; v < catalogue->graph->size; v++)
        mask |= (Mask)set[v] << v;
    for (size_t i = 0; i < catalogue->maximal.count; i++)
        matches += catalogue->maximal.item[i] == mask;
    CHECK(catalogue->trial, matches == 1 || catalogue->given.count == 0);
    for (size_t i = 0; i < catalogue->given.count; i++)
        CHECK(catalogue->trial, catalogue->given.item[i] != mask);
    catalogue->given.item[catalogue->given.count++] = mask;
    return catalogue->given.count == catalogue->enough;
}

/* Small integers, with zeroes and negative ones; decimals in tiers; or floats that need rounding.
 */
static void weigh_for_enumeration(Trial *trial, Weights *weights) {
    const uint32_t kind = roll(trial, 0, 11), most = roll(trial, 1, 3);
    for (Vertex v = 0; v < weights->size; v++) {
        Decimal weight = kind < 4 ? awkward_weight(trial, kind)
                                  : decimal_of(roll(trial, 1, kind == 4 ? 200 : most));
        weight.exponent -= kind == 5 ? 1 + 20 * (int)roll(trial, 0, 1) : 0;
        weight.negative = one_in(trial, 20);
        PUSH(trial->arena, weights->decimals, one_in(trial, 20) ? (Decimal){0} : weight);
        weights->given[v] = -1 - (Weight)v;
    }
    trial->graph.weight = weights_scale(weights, &(VertexList){0});
}

static void check_enumeration(const Catalogue *catalogue, const Weighed *all,
                              const Enumeration *enumeration) {
    const Trial *trial = catalogue->trial;
    const size_t count = enumeration->count.item[0], total = catalogue->maximal.count;
    const bool proved = job_answer(enumeration->job, NULL).optimal;
    size_t optima = 1;
    while (optima < total && weighed_compare(&all[optima], all) == 0)
        optima++;
    const size_t right = enumeration->top ? MIN((size_t)enumeration->top, total) : optima;
    CHECK(trial, enumeration->count.count == 1 &&
                     (enumeration->complete ? count == right : count <= right));
    CHECK(trial, !enumeration->emit || catalogue->given.count == count);
    CHECK(trial, enumeration->top || proved || (!enumeration->complete && count == 1));
    Weighed before = all[0];
    for (size_t i = 0; i < catalogue->given.count; i++) {
        const Weighed given = weighed(catalogue, catalogue->given.item[i]);
        CHECK(trial, weighed_compare(&before, &given) <= 0);
        if (enumeration->top ? enumeration->complete : proved)
            CHECK(trial, weighed_compare(&all[i], &given) == 0);
        before = given;
    }
    expect_sometimes("enumeration", "was cut short after some sets",
                     !enumeration->complete && count > 1);
    expect_sometimes("rounded weights", "had several optima",
                     catalogue->weights->rounded && enumeration->complete && !enumeration->top &&
                         count > 1);
}

/* The ranking of a large sparse graph, which keeps to what varies, on a small one. */
static void check_narrowing(Trial *trial) {
    /* The further vertices weigh nothing, and keep those that vary below half. */
    const Vertex size = roll(trial, 8, 22);
    const Sketch sketch = sketch_new(trial, 2 * size);
    sketch_scatter(trial, sketch, size + 1, size * roll(trial, 3, 7) / 3);
    Graph *graph = sketch_finish(trial, sketch);
    weigh_between(trial, graph, 0, 1U << roll(trial, 1, 12));
    memset(graph->weight + size, 0, size * sizeof(Weight));
    Weights weights = {trial->arena, graph->size, .given = graph->weight};
    (void)weights_fit_integers(&weights);
    Catalogue catalogue = {trial, graph, .weights = &weights};
    const Weighed *all = catalogue_rank(&catalogue);
    RESERVE(trial->arena, catalogue.given, catalogue.maximal.count + 1);
    Record record = blank_record(trial);
    FOR_BITS (v, all[0].set)
        record.set[v] = true;
    record.weight = record.bound = graph_weigh(graph, record.set);
    BestSets best = {{trial->arena, &trial->run, .record = &record}, .length = roll(trial, 2, 12)};
    if (!best_sets_narrow(&best, 0))
        return;
    CHECK(trial, best.complete && best.ranking.count == best.length);
    bool set[MASK_BITS];
    for (size_t i = 0; i < best.length; i++) {
        best_sets_copy(&best, i, set);
        (void)catalogue_receive(&catalogue, set);
        const Weighed given = weighed(&catalogue, catalogue.given.item[i]);
        CHECK(trial, weighed_compare(&all[i], &given) == 0);
    }
    expect_sometimes("narrowing", "left vertices out",
                     best.margin > 0 && best.pieces.pieces.order.count < size / 2);
    expect_sometimes("narrowing", "ranked within a margin", best.margin > 0 && best.length > 3);
    expect_sometimes("narrowing", "ranked ties", best.margin == 0);
}

/* Each technique is off in turn. One run in four has too little work, memory or patience. */
static void test_enumeration(Trial *trial) {
    const Sketch sketch = sketch_new(trial, roll(trial, 1, 18));
    sketch_scatter(trial, sketch, sketch.size, sketch.size * roll(trial, 1, 10) / 3);
    const Graph *graph = sketch_finish(trial, sketch);
    Weights weights = {trial->arena, graph->size,
                       .given = ALLOCATE(trial->arena, Weight, graph->size)};
    weigh_for_enumeration(trial, &weights);
    const Graph complement = graph_complement(trial->arena, graph);
    const bool cliques = one_in(trial, 5);
    const uint32_t hindrance = roll(trial, 0, 11), question = roll(trial, 0, 3);
    Catalogue catalogue = {trial, cliques ? &complement : graph, &weights,
                           .enough = hindrance == 0 ? 2 : 0};
    const Weighed *all = catalogue_rank(&catalogue);
    RESERVE(trial->arena, catalogue.given, catalogue.maximal.count + 1);
    Settings settings;
    Job job;
    CHECK(trial, settings_init(&settings, &(Complaint){{0}}));
    settings.time_limit = -1;
    settings.disabled = mask_of(trial->seed % TECHNIQUE_COUNT) |
                        (one_in(trial, 2) ? mask_of(BITSET) : 0) |
                        (one_in(trial, 2) ? mask_of(SWEEP) : 0);
    job_init(&job, trial->arena, &settings);
    job.clique = cliques;
    job.run.work_limit = hindrance == 3 ? roll(trial, 0, 2000) : AMPLE_WORK;
    job_start(&job, graph, &weights, NULL);
    job_solve(&job);
    if (hindrance == 1)
        job.run.next_poll = job.run.work_limit = job.run.work + ((Work)1 << roll(trial, 0, 14));
    allocations_until_failure = hindrance == 2 ? roll(trial, 1, 150) : 0;
    Enumeration enumeration = {&job, question < 2 ? 0 : roll(trial, 1, 60),
                               question ? catalogue_receive : NULL, .listener = &catalogue};
    job_enumerate(&enumeration);
    allocations_until_failure = 0;
    check_enumeration(&catalogue, all, &enumeration);
    CHECK(trial, enumeration.complete || hindrance <= 3);
}

/* Each lister alone, pausing often, on graphs that are too large for the catalogue. They must
 * agree.
 */
static void test_listers(Trial *trial) {
    Graph *graph = one_in(trial, 2)
                       ? random_band_graph(trial)
                       : random_dense_graph(trial, roll(trial, 40, 90), roll(trial, 40, 80));
    weigh_between(trial, graph, 5, roll(trial, 5, 9));
    const Graph complement = graph_complement(trial->arena, graph);
    const Weight optimum = optimum_by_wlmc(trial);
    const bool optima = one_in(trial, 2);
    uint64_t agreed = 0;
    for (size_t row = 0; row < LISTER_COUNT; row++) {
        const bool cliques = LISTERS[row].technique == NEIGHBOURHOOD_CLIQUES;
        const Wanted wanted = {cliques ? &complement : graph,
                               blank_record(trial).set,
                               optimum - (optima ? 1 : 3),
                               optimum,
                               .optima = optima,
                               .cliques = cliques};
        Lister lister = {arena_new(trial->arena), &trial->run, .wanted = &wanted};
        uint64_t digest = 0, count = 0;
        Listed listed = lister_fit(&trial->run, &wanted, LISTERS[row].technique) ? LISTING_PAUSED
                                                                                 : LISTING_FAILED;
        while (listed == LISTED_ONE || listed == LISTING_PAUSED) {
            listed = LISTERS[row].next(&lister, trial->run.work + roll(trial, 1, 20000));
            uint64_t members = 0;
            FOR_EACH (v, span_of(&lister.set))
                members += scramble(v + 1);
            digest += listed == LISTED_ONE ? scramble(members) : 0;
            count += listed == LISTED_ONE;
        }
        agreed = row == 0 ? digest : agreed;
        CHECK(trial, listed == LISTED_ALL ? digest == agreed : LISTERS[row].technique == SWEEP);
        CHECK(trial, lister.total.count == 0 || lister.total.item[0] == count);
        expect_sometimes(SWITCHES[LISTERS[row].technique].name, "listed several sets", count > 3);
    }
}

static void test_varying_vertices(Trial *trial) {
    Graph *graph = random_graph(trial, 8, 22, 2, 4);
    weigh_between(trial, graph, 1, roll(trial, 2, 12));
    const Optima optima = all_optima(trial);
    Record record = blank_record(trial);
    Mask varying = 0;
    bitset_run(bitset_new(trial->arena, &trial->run, graph), &record, UNLIMITED_WORK);
    for (size_t i = 0; i < optima.sets.count; i++)
        varying |= optima.sets.item[i] ^ optima.sets.item[0];
    const bool *varies = record_find_varying(trial->arena, &trial->run, &record, 0);
    CHECK(trial, (varies == NULL) == (mask_count(varying) > graph->size / 2));
    for (Vertex v = 0; varies && v < graph->size; v++)
        CHECK(trial, varies[v] == (varying >> v & 1));
    expect_sometimes("nudges", "found vertices that vary among three optima",
                     varies && optima.sets.count > 2);
    for (int i = 0; i < 4; i++)
        check_narrowing(trial);
}

#endif
