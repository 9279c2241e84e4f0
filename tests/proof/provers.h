/* Each prover by itself: the checker must accept its steps, and find the bound that it returns. */
#ifndef PROVERS_H
#define PROVERS_H

#include "../properties/exact.h"
#include "../properties/formulas.h"
#include "../properties/models.h"
#include "../properties/small.h"
#include "../properties/stages.h"
#include "../properties/zones.h"

/* A proof whose top frame is the trial's graph. */
static Proof *begin_proof(Trial *trial) {
    return &certified_new(trial)->certifier.proof;
}

/* Even a prover that gave up must have written true steps. */
static void end_proof(Trial *trial, Proof *proof, Weight shown, Weight optimum) {
    CHECK(trial, proof->holds == 0);
    proof_close(proof, 0);
    proof_flush(proof);
    const size_t length = (size_t)ftell(proof->file);
    CHECK(trial, fclose(proof->file) == 0 && !proof->error);
    const Judgement verdict = judge_trial(trial, certificate, length, optimum);
    if (verdict == REJECTED)
        (void)printf("c %s\n", judge_complaint());
    CHECK(trial, verdict == SHOWS_EXACTLY || (verdict == SHOWS_MORE && shown > optimum));
    CHECK(trial, shown >= optimum);
    if (shown != NOT_SHOWN && shown != optimum)
        CHECK(trial, judge_trial(trial, certificate, length, shown) != SHOWS_MORE);
}

static Work sometimes_hurried(Trial *trial) {
    return one_in(trial, 8) ? trial->run.work + roll(trial, 0, 1U << roll(trial, 8, 18))
                            : UNLIMITED_WORK;
}

static void test_cover_prover(Trial *trial) {
    const Graph *graph = random_graph(trial, 1, 24, 1, 12);
    Proof *proof = begin_proof(trial);
    const Weight shown = prove_clique_cover(proof, trial->arena, &trial->run, graph);
    CHECK(trial, shown == clique_cover_bound(trial->arena, &trial->run, graph));
    end_proof(trial, proof, shown, optimum_of(trial, graph));
}

static void test_partition_prover(Trial *trial) {
    Graph *graph = assignment_graph(trial, roll(trial, 3, 8), 2, 6, false);
    weigh_with_ties(trial, graph);
    Part part = opened_part(trial, blank_record(trial));
    const Weight bound = final_partition(trial, &part)->bound;
    Proof *proof = begin_proof(trial);
    const Weight shown = prove_at_once(proof, trial->arena, &part);
    CHECK(trial, shown == bound);
    end_proof(trial, proof, shown, optimum_of(trial, graph));
    expect_sometimes("a partition", "showed more than the greedy cover",
                     shown < clique_cover_bound(trial->arena, &trial->run, graph));
}

/* Makes the trial's graph lose some vertices, so that the cycles of `old` break into paths. */
static Relaxation *inherited_by_some(Trial *trial, const Relaxation *old) {
    Vertex *renamed = ALLOCATE(trial->arena, Vertex, old->graph->size);
    VertexList kept = {0};
    for (Vertex v = 0; v < old->graph->size; v++)
        renamed[v] = v > 0 && one_in(trial, 10) ? NO_VERTEX : narrow(PUSH(trial->arena, kept, v));
    Live view = live_view(trial->arena, &trial->run, old->graph);
    Graph *rest = ALLOCATE(trial->arena, Graph, 1);
    *rest = live_extract(&view, trial->arena, span_of(&kept));
    Relaxation *lp = lp_new(trial->arena, &trial->run, rest);
    lp_inherit(lp, old, renamed);
    trial->graph = *rest;
    return lp;
}

/* Adds a priced row of some vertices, with their exact limit. */
static void add_any_row(Trial *trial, Relaxation *lp) {
    Graph counted = trial->graph;
    counted.weight = ALLOCATE(trial->arena, Weight, counted.size);
    bool *in_row = ALLOCATE(trial->arena, bool, counted.size);
    lp->found.count = 0;
    for (Vertex v = 0; v < counted.size; v++) {
        counted.weight[v] = 1;
        in_row[v] = v == 0 || one_in(trial, 2);
        if (in_row[v])
            PUSH(lp->arena, lp->found, v);
    }
    lp_add_row(lp, narrow((size_t)optimum_within(trial, &counted, in_row)), 0.1);
}

static void test_price_prover(Trial *trial) {
    (void)random_graph(trial, 2, 30, 2, 6);
    Record record = blank_record(trial);
    Relaxation *lp = relaxed(trial, &record, roll(trial, 0, 10));
    if (one_in(trial, 2))
        lp = inherited_by_some(trial, lp);
    if (one_in(trial, 4))
        add_any_row(trial, lp);
    lp_certify(lp);
    for (const Row *row = lp->rows.item; row != lp->rows.item + lp->rows.count; row++) {
        const bool priced = row->exact_price > 0 && row->limit > 1;
        expect_sometimes("prices", "on a cycle", priced && row->size == 2 * row->limit + 1);
        expect_sometimes("prices", "on paths", priced && row->size <= 2 * row->limit);
        expect_sometimes("prices", "on another row", priced && row->size > 2 * row->limit + 1);
    }
    Proof *proof = begin_proof(trial);
    end_proof(trial, proof, prove_prices(proof, lp), optimum_of(trial, &trial->graph));
}

/* Rows of one to four words, on graphs dense enough for the oracle. */
static void test_bitset_prover(Trial *trial) {
    const Vertex size = one_in(trial, 10) ? roll(trial, 190, 210) : roll(trial, 50, 135);
    const Sketch sketch = sketch_new(trial, size);
    sketch_scatter(trial, sketch, size, size * size / (size > 140 ? 1 : size > 80 ? 2 : 5));
    weigh_randomly(trial, sketch_finish(trial, sketch));
    sometimes_disable(trial, "conflicts", 5);
    const Weight optimum = optimum_of(trial, &trial->graph), bound = optimum + one_in(trial, 4);
    const Work deadline = sometimes_hurried(trial);
    Proof *proof = begin_proof(trial);
    const Weight shown =
        prove_by_bitsets(proof, trial->arena, &trial->run, &trial->graph, bound, deadline);
    CHECK(trial, shown == bound || (shown == NOT_SHOWN && deadline != UNLIMITED_WORK));
    end_proof(trial, proof, shown, optimum);
    expect_sometimes("bitsets", "gave up", shown == NOT_SHOWN);
    expect_fired(trial, "conflicts");
}

static void test_sweep_prover(Trial *trial) {
    const Graph *graph = random_band_graph(trial);
    const Weight optimum = optimum_of(trial, graph);
    const Ordering *ordering = some_course(trial);
    const Work deadline = sometimes_hurried(trial);
    Proof *proof = begin_proof(trial);
    const Weight shown =
        prove_by_sweep(proof, trial->arena, &trial->run, graph, ordering, deadline);
    CHECK(trial, shown == optimum || (shown == NOT_SHOWN && deadline != UNLIMITED_WORK));
    end_proof(trial, proof, shown, optimum);
    expect_sometimes("sweep", "gave up", shown == NOT_SHOWN);
}

/* Whatever a sweep is told, it shows no less than the optimum or is rejected. */
static void test_forged_sweep(Trial *trial) {
    const Graph *graph = random_graph(trial, 2, 14, 2, 6);
    const Weight optimum = optimum_of(trial, graph);
    Proof *proof = begin_proof(trial);
    const Vertex stages = graph->size - one_in(trial, 4),
                 stride = one_in(trial, 4) ? roll(trial, 1, 5) : 1;
    proof_step(proof, PROOF_SWEEP);
    proof_number(proof, 1);
    proof_number(proof, stages);
    for (Vertex stage = 0; stage < stages; stage++) {
        const Vertex v = stage * stride % graph->size;
        VertexList window = {0};
        FOR_EACH (u, graph_neighbours(graph, v))
            if (one_in(trial, u > v ? 2 : 100))
                PUSH(trial->arena, window, u);
        proof_list(proof, (Span){&v, &v + 1});
        proof_list(proof, span_of(&window));
    }
    proof_close(proof, 0);
    proof_flush(proof);
    const size_t length = (size_t)ftell(proof->file);
    CHECK(trial, fclose(proof->file) == 0);
    const Judgement verdict = judge_trial(trial, certificate, length, optimum);
    CHECK(trial, verdict != SHOWS_LESS);
    expect_sometimes("a made-up sweep", "was rejected", verdict == REJECTED);
    expect_sometimes("a made-up sweep", "showed the optimum", verdict == SHOWS_EXACTLY);
}

static void test_weight_zone_prover(Trial *trial) {
    const Weight optimum = optimum_of(trial, random_tiered_graph(trial));
    Part part = tiered_part(trial);
    Zoning zoning = {.doubted = ALLOCATE(trial->arena, bool, trial->graph.size)};
    bitset_run(bitset_new(trial->arena, &trial->run, &trial->graph), &part.record, UNLIMITED_WORK);
    Prover prover = {begin_proof(trial), trial->arena,   part, part.structure->relaxation,
                     UNLIMITED_WORK,     UNLIMITED_WORK, true};
    CHECK(trial, prover_try_zone(&prover, &zoning, NULL));
    end_proof(trial, prover.proof, optimum, optimum);
    expect_sometimes("a zone cut by weight", "had vertices to derive",
                     zoning.zone.left.solver->part_count > 0);
}

static void test_branching_prover(Trial *trial) {
    const Graph *graph =
        one_in(trial, 100) ? random_hub_graph(trial) : random_graph(trial, 6, 34, 3, 7);
    choose_branching_variant(trial);
    const Weight optimum = optimum_of(trial, graph), floor = one_in(trial, 2) ? optimum : 0;
    Record record = blank_record(trial);
    const Relaxation *lp = one_in(trial, 4) ? relaxed(trial, &record, roll(trial, 1, 6)) : NULL;
    const Work deadline = sometimes_hurried(trial);
    Proof *proof = begin_proof(trial);
    const Weight shown =
        prove_by_branching(proof, trial->arena, &trial->run, graph, lp, floor, deadline);
    CHECK(trial, shown == optimum || (shown == NOT_SHOWN && deadline != UNLIMITED_WORK));
    end_proof(trial, proof, shown, optimum);
    expect_sometimes("branching", "gave up", shown == NOT_SHOWN);
    expect_fired(trial, "branch");
}

/* These formulas are too small to call for cleaning, so the test does. */
static Weight refute_with_cleaning(Trial *trial, Proof *proof, const Relaxation *lp,
                                   const Record *record) {
    Refutation refutation = refutation_new(trial->arena, lp, record);
    Record copy = record_copy(trial->arena, record);
    while (learner_run(refutation.learner, &refutation, &copy, trial->run.work + 2000) !=
           FOUND_REFUTATION)
        refutation.learner->next_cleaning = 0;
    refutation_write(&refutation, proof, lp);
    expect_sometimes("learning", "cleaned", refutation.learner->cleanings > 2);
    return record->bound;
}

/* A formula is refuted only if it has no model. */
static void test_formula_prover(Trial *trial) {
    const Cnf formula = random_formula(trial);
    const bool has_model = satisfiable(formula);
    Record record = blank_record(trial);
    const Relaxation *lp = relaxed(trial, &record, 10);
    record.bound = formula.clauses - 1;
    if (bound_of_prices(lp) <= record.bound)
        return;
    Proof *proof = begin_proof(trial);
    const Weight shown = prove_by_learning(proof, trial->arena, lp, &record, UNLIMITED_WORK);
    CHECK(trial, shown == NOT_SHOWN || !has_model);
    end_proof(trial, proof, shown, shown == NOT_SHOWN ? formula.clauses : record.bound);
    expect_sometimes("learning", "met a model", has_model);
    if (shown == NOT_SHOWN)
        return;
    bool has_witness = false;
    const Learner *learner =
        learner_new(trial->arena, formula_new(trial->arena, lp, lp_allowance(lp, formula.clauses)),
                    NULL, record.set);
    for (Vertex v = 0; v < trial->graph.size; v++)
        has_witness |= learner->variable[v].witness;
    expect_sometimes("learning", "refuted without its witnesses", has_witness);
    proof = begin_proof(trial);
    end_proof(trial, proof, refute_with_cleaning(trial, proof, lp, &record), record.bound);
}

/* Triangles at whole prices, so that a surplus or a price often meets the allowance exactly. */
static void test_learning_prover(Trial *trial) {
    const Relaxation *lp = priced_triangles(trial);
    const Weight optimum = optimum_of(trial, &trial->graph);
    Record record = blank_record(trial);
    record.bound = optimum - one_in(trial, 4);
    if (bound_of_prices(lp) <= record.bound)
        return;
    Proof *proof = begin_proof(trial);
    const Weight shown = prove_by_learning(proof, trial->arena, lp, &record, UNLIMITED_WORK);
    end_proof(trial, proof, shown, optimum);
    bool any_barred = false;
    for (Vertex v = 0; v < trial->graph.size; v++)
        any_barred |= -lp->dual.unpaid[v] > lp_allowance(lp, optimum + 1);
    expect_sometimes("learning", "refuted with barred vertices", shown == optimum && any_barred);
}

/* Gives one method some turns and then the optimum, and has its way tried alone or among all. */
static void test_each_way(Trial *trial) {
    const size_t way = trial->seed % LENGTH(PROVERS);
    const Switch technique = PROVERS[way].technique;
    const Graph *graph =
        technique == ZONES ? random_knotted_graph(trial) : random_graph(trial, 8, 32, 2, 7);
    const Weight optimum = optimum_of(trial, graph);
    Part part = opened_part(trial, record_new(trial->arena, &trial->run, *graph));
    trial->run.disabled = one_in(trial, 2) ? techniques_that_reduce() : 0;
    (void)serve(&part, ITERATE, 10000);
    (void)serve(&part, LP_BOUND, technique == LEARNING ? 0 : roll(trial, 0, 100000));
    if (technique != LEARNING && !record_settled(&part.record))
        (void)serve(&part, technique, 1000);
    part.record.bound = part.record.floor = optimum;
    part.last_to_tighten = &(Method){.technique = technique};
    const bool alone = one_in(trial, 2);
    trial->run.disabled |= alone ? 0 : random_techniques(trial);
    Proof *proof = begin_proof(trial);
    const Weight shown = alone ? prove_in_way(proof, trial->arena, &part, way,
                                              (Work)30000 * PROVER_FAVOUR, UNLIMITED_WORK)
                               : prove_bound(proof, trial->arena, &part, UNLIMITED_WORK);
    CHECK(trial, shown == optimum || (alone && shown == NOT_SHOWN));
    end_proof(trial, proof, shown, optimum);
    expect_sometimes(SWITCHES[technique].name, "gave a proof", alone && shown == optimum);
}

/* Deep reduction takes the fringe off, and what it leaves is derived in frames of its own. */
static void test_deepening_prover(Trial *trial) {
    const size_t way = LENGTH(PROVERS) - 1;
    const Weight optimum = optimum_of(trial, random_fringed_graph(trial));
    Part part = opened_part(trial, record_new(trial->arena, &trial->run, trial->graph));
    trial->run.disabled = techniques_that_reduce() & ~techniques_named("light-heavy");
    part.record.bound = part.record.floor = optimum;
    part.last_to_tighten = &(Method){.technique = DEEP_REDUCE};
    Proof *proof = begin_proof(trial);
    CHECK(trial, PROVERS[way].prove == prover_deepen);
    const Weight shown = prove_in_way(proof, trial->arena, &part, way, AMPLE_WORK, UNLIMITED_WORK);
    end_proof(trial, proof, shown, optimum);
    const uint64_t *fired = trial->run.statistics.fired;
    expect_sometimes("deepening", "reduced, and then derived the rest",
                     shown == optimum && fired[mask_first(techniques_named("light-heavy"))] > 0 &&
                         fired[BITSET] > 0);
}

/* The smaller of two parts is settled from the start, at a bound that no prover can derive
 * in the time. The larger part must get its turns all the same. */
static void test_slow_derivation(Trial *trial) {
    enum { HARD = 400, RING = 601 };
    const Sketch sketch = sketch_new(trial, HARD + RING);
    sketch_random(trial, sketch, HARD, 40);
    for (Vertex v = 0; v < RING; v++)
        for (Vertex step = 1; step <= 2; step++)
            sketch_join(sketch, HARD + v, HARD + (v + step) % RING);
    weigh_between(trial, sketch_finish(trial, sketch), 50, 100);
    trial->run.disabled = techniques_that_reduce();
    trial->run.work_limit = 300000000;
    Certified *certified = certified_new(trial);
    Solver *solver = &certified->solver;
    solver_split(solver, roster_for(MODE_AUTO));
    Part *hard = &solver->parts[0], *ring = &solver->parts[1];
    CHECK(trial, solver->part_count == 2 && hard->record.graph.size == HARD);
    hard->record.floor = hard->record.bound = hard->record.bound / 2;
    solver->schedule.claim[0].credit = (double)solver->schedule.claim[0].turn; /* it goes first */
    while (!ring->certified && solver_turn(solver, UNLIMITED_WORK)) {
    }
    CHECK(trial, ring->certified && ring->record.weight == ring->record.bound);
    expect_sometimes("a slow derivation", "was put off", !hard->certified && hard->spent > 0);
    const Weight bound = certifier_finish(&certified->certifier);
    end_proof(trial, &certified->certifier.proof, bound, bound);
}

/* Of the methods for the whole graph only the dolls write a step, and format 1 lacks even that. */
static void test_whole_methods(Trial *trial) {
    sometimes_zero_weights(trial, random_model_graph(trial, 9, 4));
    trial->run.disabled = one_in(trial, 4) ? random_techniques(trial) : ~(Mask)0;
    trial->run.disabled &= techniques_that_reduce();
    sometimes_disable(trial, "sweep", 4);
    sometimes_disable(trial, "diffusion", 2);
    const Certified *certified = expect_proof(trial, true);
    CHECK(trial, enabled(&trial->run, SWEEP) || certificate[sizeof "mwis-proof"] == '1');
    expect_sometimes("dolls", "were certified", certified->solver.certified);
    expect_sometimes("dolls", "left the proof to the kernel",
                     trial->run.statistics.fired[DOLLS] > 0 && !certified->solver.certified);
}

/* The checker must take every model that the dolls take, in both forms. */
static void test_dolls_prover(Trial *trial) {
    Graph *graph = random_model_graph(trial, 9, 4);
    sometimes_zero_weights(trial, graph);
    Part part;
    open_model(trial, &part);
    if (!state_of(&part, HUBS))
        return;
    const Dolls *dolls = serve(&part, DOLLS, AMPLE_WORK);
    Proof *proof = begin_proof(trial);
    if (proof->format == PROOF_FORMAT_DOLLS)
        prove_by_dolls(proof, dolls);
    end_proof(trial, proof, proof->format == PROOF_FORMAT_DOLLS ? part.record.bound : NOT_SHOWN,
              optimum_of(trial, graph));
    expect_sometimes("dolls", dolls->one_is_absent ? "counted absent hubs" : "multiplied out",
                     proof->format == PROOF_FORMAT_DOLLS && dolls->size > 5);
}

#endif
