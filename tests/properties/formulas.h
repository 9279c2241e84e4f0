/* Clause learning, waivers and flips, on graphs whose relaxation is nearly tight. */
#ifndef FORMULAS_H
#define FORMULAS_H

#include "bounds.h"
#include "whole.h"

enum { FORMULA_VARIABLES = 12 };

typedef struct {
    Vertex clauses;
    unsigned *literal; /* three to a clause: twice the variable, plus one if negated */
} Cnf;

/* By trying all values. It is also the optimum of the formula's graph. */
static Vertex most_satisfied(Cnf formula) {
    Vertex most = 0;
    for (unsigned values = 0; values < 1U << FORMULA_VARIABLES; values++) {
        Vertex missed = 0;
        for (size_t at = 0; at < 3 * (size_t)formula.clauses && missed + most < formula.clauses;
             at += 3) {
            bool satisfied = false;
            for (size_t i = at; i < at + 3; i++)
                satisfied |= (values >> formula.literal[i] / 2 & 1) != formula.literal[i] % 2;
            missed += !satisfied;
        }
        most = MAX(most, formula.clauses - missed);
    }
    return most;
}

static bool satisfiable(Cnf formula) {
    return most_satisfied(formula) == formula.clauses;
}

/* Random 3-SAT. The trial's graph gets a triangle for each clause and an edge between opposite
 * literals, so a set has one vertex per clause only if there is a model. */
static Cnf formula_of_size(Trial *trial, uint32_t variables, Vertex clauses) {
    const Sketch sketch = sketch_new(trial, 3 * clauses);
    unsigned *literal = ALLOCATE(trial->arena, unsigned, sketch.size);
    for (Vertex v = 0; v < sketch.size; v++) {
        literal[v] = roll(trial, 0, 2 * variables - 1);
        for (Vertex u = 0; u < v; u++)
            if (u / 3 == v / 3 || literal[u] == (literal[v] ^ 1))
                sketch_join(sketch, u, v);
    }
    (void)sketch_finish(trial, sketch);
    return (Cnf){clauses, literal};
}

/* Near the threshold. */
static Cnf random_formula(Trial *trial) {
    return formula_of_size(trial, FORMULA_VARIABLES,
                           roll(trial, 4 * FORMULA_VARIABLES, 6 * FORMULA_VARIABLES));
}

/* Clause learning may refute `target` only if no set reaches it. */
static void check_learning(Trial *trial, Weight target, bool reachable) {
    Record record = blank_record(trial);
    const Relaxation *lp = relaxed(trial, &record, 10);
    CHECK(trial, !reachable || record.bound >= target);
    const Weight allowance = lp_allowance(lp, target);
    if (record.bound < target || !formula_applies(lp, allowance))
        return;
    Learner *learner =
        learner_new(trial->arena, formula_new(trial->arena, lp, allowance), NULL, record.set);
    Finding finding = FOUND_NOTHING_YET;
    while (finding == FOUND_NOTHING_YET) {
        finding = learner_run(learner, NULL, &record, trial->run.work + 2000);
        if (one_in(trial, 4))
            learner->next_cleaning = 0; /* these formulas are too small to call for it */
    }
    const bool refuted = finding == FOUND_REFUTATION;
    CHECK(trial, checked_weight(trial, &trial->graph, record.set) == record.weight);
    CHECK(trial, !(reachable && refuted));
    expect_sometimes("learning", "found a model", record.weight >= target);
    expect_sometimes("learning", "refuted", refuted);
    bool has_witness = false;
    for (Vertex v = 0; v < trial->graph.size; v++)
        has_witness |= learner->variable[v].witness;
    expect_sometimes("learning", "refuted without its witnesses", has_witness && refuted);
    expect_sometimes("learning", "put its witnesses back", has_witness && record.weight >= target);
}

static void test_learning(Trial *trial) {
    if (one_in(trial, 2)) {
        const Cnf formula = random_formula(trial);
        check_learning(trial, formula.clauses, satisfiable(formula));
    } else {
        const Weight optimum = optimum_of(trial, random_graph(trial, 6, 26, 2, 6));
        const Weight target = optimum + roll(trial, 0, 1);
        check_learning(trial, target, target == optimum);
    }
    expect_fired(trial, "learning");
}

/* Makes the trial's graph of linked triangles, and gives each a whole price. */
static Relaxation *priced_triangles(Trial *trial) {
    enum { SIZE = 3 };
    const Vertex cliques = roll(trial, 3, 7);
    const Sketch sketch = sketch_new(trial, SIZE * cliques);
    for (Vertex v = 0; v < sketch.size; v++)
        sketch_join(sketch, v, v - v % SIZE + (v + 1) % SIZE);
    sketch_scatter(trial, sketch, sketch.size, roll(trial, 2, 4) * sketch.size);
    const Graph *graph = sketch_finish(trial, sketch);
    Relaxation *lp = lp_new(trial->arena, &trial->run, graph);
    lp->dual.scale = 1;
    lp->unit = 1;
    for (Vertex first = 0; first < graph->size; first += SIZE) {
        const Weight price = one_in(trial, 4) ? 2 : 100;
        lp->found.count = 0;
        for (Vertex v = first; v < first + SIZE; v++) {
            graph->weight[v] = price - roll(trial, 0, 1);
            PUSH(lp->arena, lp->found, v);
        }
        lp_add_row(lp, 1, (double)price);
    }
    lp_certify(lp);
    return lp;
}

/* With whole prices, an optimum often spends its allowance to the last unit, on one vertex's
 * surplus or on one clique that it misses. Neither may be ruled out. */
static void test_learning_ties(Trial *trial) {
    const Relaxation *lp = priced_triangles(trial);
    const Weight optimum = optimum_of(trial, &trial->graph);
    Record record = blank_record(trial);
    Learner *learner = learner_new(
        trial->arena, formula_new(trial->arena, lp, lp_allowance(lp, optimum)), NULL, record.set);
    CHECK(trial, learner_run(learner, NULL, &record, UNLIMITED_WORK) == FOUND_MODEL);
    check_record(trial, &record, optimum);
    expect_sometimes("learning", "could afford one surplus", lp_allowance(lp, optimum) == 1);
    expect_sometimes("learning", "could afford one clique", lp_allowance(lp, optimum) == 2);
}

/* A part with the methods for a formula, whose relaxation is `lp`. */
static Part formula_part(Trial *trial, Relaxation *lp, Weight bound) {
    Part part = {.record = blank_record(trial),
                 .run = &trial->run,
                 .roster = {FORMULA_METHODS, LENGTH(FORMULA_METHODS), MODE_AUTO, 0}};
    part.record.bound = bound;
    part_open(&part, trial->arena);
    part.tasks[LENGTH(FORMULA_METHODS) - 1].state = lp;
    lp_publish(part.structure, lp);
    return part;
}

/* A model that falls short of the bound must not be the last word on it. */
static void test_learning_again(Trial *trial) {
    Relaxation *lp = priced_triangles(trial);
    const Weight optimum = optimum_of(trial, &trial->graph);
    Part part = formula_part(trial, lp, optimum);
    if (!part_is_formula(&part, 1))
        return;
    const Task *task = &part.tasks[0];
    (void)serve(&part, LEARNING, 1000000);
    const Weight first = part.record.weight;
    if (first == optimum)
        return;
    part.structure->gap = 1; /* under fine weights, a smaller one is left to the zones */
    CHECK(trial, linear_search_outlook(&part, task).fit == UNFIT);
    part.spent = 2 * (Work)LINEAR_SEARCH_THRIFT * task->spent;
    CHECK(trial, linear_search_outlook(&part, task).fit != UNFIT);
    (void)serve(&part, LEARNING, 1000000);
    check_record(trial, &part.record, optimum);
    expect_sometimes("learning", "found a better model when asked again",
                     part.record.weight > first);
}

/* A question that asks for more than a set needs may be refuted, and the bound must stand. */
static void test_narrowed_learning(Trial *trial) {
    Relaxation *lp = priced_triangles(trial);
    const Weight optimum = optimum_of(trial, &trial->graph);
    Part part = formula_part(trial, lp, optimum);
    const LinearSearch *search = serve(&part, LEARNING, 1000000);
    check_record(trial, &part.record, optimum);
    expect_sometimes("learning", "was narrowed, and found no optimum",
                     search->narrowed && part.record.weight < optimum);
}

/* The bound may fall only if no set reaches it, whichever clique or surplus a set pays for. */
static void test_waivers(Trial *trial) {
    Relaxation *lp = priced_triangles(trial);
    const Weight optimum = optimum_of(trial, &trial->graph), target = optimum + one_in(trial, 2);
    Part part = formula_part(trial, lp, target);
    const Waivers *waivers = NULL;
    while (!waivers || !(waivers->over || record_settled(&part.record))) {
        waivers = serve(&part, WAIVERS, roll(trial, 1, 3000));
        check_record(trial, &part.record, optimum);
    }
    const bool several = waivers->dear.count > 2;
    expect_sometimes("waivers", "refuted several groups", several && part.record.bound < target);
    expect_sometimes("waivers", "refuted some groups, and then met a model",
                     waivers->first > 0 && target == optimum);
    expect_fired(trial, "waivers");
}

static void test_flips(Trial *trial) {
    const Cnf formula = random_formula(trial);
    Record record = blank_record(trial);
    Relaxation *lp = relaxed(trial, &record, 10);
    if (!formula_applies(lp, lp_allowance(lp, record.bound)))
        return;
    Part part = formula_part(trial, lp, record.bound);
    for (int turn = 0; turn < 4; turn++)
        (void)serve(&part, FLIPS, roll(trial, 1, 100000));
    CHECK(trial, checked_weight(trial, &trial->graph, part.record.set) == part.record.weight);
    CHECK(trial, part.record.bound == record.bound);
    const bool has_model = satisfiable(formula);
    expect_sometimes("flips", "found a model", has_model && part.record.weight == formula.clauses);
    expect_sometimes("flips", "missed by one",
                     !has_model && part.record.weight + 1 == formula.clauses);
    expect_fired(trial, "flips");
}

/* With the other exact methods off, the whole graph's methods take turns with the kernel's. */
static void test_formula_solver(Trial *trial) {
    const Cnf formula = random_formula(trial);
    const Weight optimum = most_satisfied(formula);
    Mask disabled = mask_below(TECHNIQUE_COUNT) & ~techniques_named("lp");
    for (size_t row = 0; row < LENGTH(FORMULA_METHODS); row++)
        disabled &= ~mask_of(FORMULA_METHODS[row].technique);
    const Outcome outcome = solve(trial, MODE_AUTO, disabled, 5000000);
    CHECK(trial, outcome.weight <= optimum && optimum <= outcome.bound);
    expect_sometimes("a formula", "was proved to miss two clauses",
                     outcome.bound + 2 == formula.clauses);
    expect_fired(trial, "waivers");
}

#endif
