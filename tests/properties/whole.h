/* The whole solver, driven as the command line drives it. */
#ifndef WHOLE_H
#define WHOLE_H

#include "graphs.h"
#include "oracle.h"

/* Far more than any graph that the oracle can handle needs; it only keeps a failure finite. */
static const Work AMPLE_WORK = 2000000000;

typedef struct {
    Weight weight, bound;
} Outcome;

static Outcome checked_outcome(const Trial *trial, Solver *solver) {
    solver_finish(solver);
    CHECK(trial, checked_weight(trial, &trial->graph, solver->chosen) == solver->weight);
    CHECK(trial, solver->weight <= solver->bound);
    return (Outcome){solver->weight, solver->bound};
}

static Outcome solve(Trial *trial, Mode mode, Mask disabled, Work work_limit) {
    Arena *arena = arena_new(trial->arena);
    Solver solver;
    trial->run = run_new(trial->seed);
    trial->run.disabled = disabled;
    trial->run.work_limit = work_limit;
    solver_init(&solver, arena, &trial->run, &trial->graph);
    if (one_in(trial, 4))
        solver_offer(&solver, random_set(trial, &trial->graph));
    solver_reduce(&solver, solver_reduction_deadline(&trial->run));
    solver_solve(&solver, mode);
    const Outcome outcome = checked_outcome(trial, &solver);
    release(arena);
    return outcome;
}

/* The seeds go round the techniques, and then the default and the paper's solver. */
static void test_solver(Trial *trial) {
    const size_t variant = trial->seed % (TECHNIQUE_COUNT + 2);
    Graph *graph = one_in(trial, 30) ? random_hub_graph(trial) : random_graph(trial, 8, 36, 3, 9);
    sometimes_zero_weights(trial, graph);
    Mask disabled = variant < TECHNIQUE_COUNT ? mask_of(variant) : 0;
    disabled |= variant == TECHNIQUE_COUNT ? techniques_beyond_paper() : 0;
    disabled |= one_in(trial, 2) ? techniques_that_reduce() : 0; /* or little would be left */
    const Weight optimum = optimum_of(trial, graph);
    Outcome outcome = solve(trial, MODE_AUTO, disabled, AMPLE_WORK);
    CHECK(trial, outcome.weight == optimum && outcome.bound == optimum);
    outcome = solve(trial, MODE_EXACT, disabled, AMPLE_WORK);
    CHECK(trial, outcome.weight == optimum && outcome.bound == optimum);
    outcome = solve(trial, MODE_SEARCH, disabled, 200000);
    CHECK(trial, outcome.bound >= optimum);
    expect_sometimes("search", "left a gap", outcome.weight < outcome.bound);
    outcome = solve(trial, MODE_AUTO, random_techniques(trial), 200000);
    CHECK(trial, outcome.bound >= optimum);
}

/* False if an allocation failed. The solver is the caller's, so that it survives the jump. */
static bool solve_until_failure(Solver *solver, jmp_buf *escape) {
    if (setjmp(*escape))
        return false;
    solver_reduce(solver, UNLIMITED_WORK);
    solver_solve(solver, MODE_AUTO);
    return true;
}

static void test_out_of_memory(Trial *trial) {
    const Graph *graph = random_graph(trial, 16, 34, 4, 8);
    trial->run.disabled = random_techniques(trial);
    trial->run.disabled |= one_in(trial, 2) ? techniques_that_reduce() : 0;
    trial->run.work_limit = 500000;
    jmp_buf escape;
    Arena *arena = arena_new(trial->arena);
    Solver solver;
    solver_init(&solver, arena, &trial->run, graph);
    arena->on_exhaustion = &escape;
    allocations_until_failure = roll(trial, 1, 1U << roll(trial, 5, 10));
    const bool finished = solve_until_failure(&solver, &escape);
    allocations_until_failure = 0;
    CHECK(trial, checked_outcome(trial, &solver).bound >= optimum_of(trial, graph));
    expect_sometimes("memory", "ran out in reduction", !finished && !solver.kernel_set);
    expect_sometimes("memory", "ran out in a method", !finished && solver.part_count > 0);
}

typedef struct {
    const char *name;
    const char *methods[6]; /* ends at the first NULL */
} Contender;

static const Contender CONTENDERS[] = {
    {"bitset alone", {"bitset", "conflicts"}},
    {"elimination alone", {"elimination"}},
    {"branching alone", {"branch", "confine", "inferred-cover", "packing"}},
    {"branching with the relaxation", {"branch", "packing", "lp", "odd-cycles", "lp-fixing"}},
    {"zones with elimination", {"zones", "lp", "odd-cycles", "elimination", "iterate"}},
    {"learning alone", {"learning", "lp"}},
};

/* Runs one variant twice, once cut short, and narrows the range that all runs must share. */
static void compete(Trial *trial, const char *name, Mask disabled, Work work, Outcome *common) {
    for (int cut_short = 0; cut_short <= 1; cut_short++) {
        const Work limit = cut_short ? roll(trial, 0, narrow(trial->run.work)) : work;
        const Mode mode = one_in(trial, 2) ? MODE_AUTO : MODE_EXACT;
        const Outcome outcome = solve(trial, mode, disabled, limit);
        common->weight = MAX(common->weight, outcome.weight);
        common->bound = MIN(common->bound, outcome.bound);
        CHECK(trial, common->weight <= common->bound);
        expect_sometimes(name, cut_short ? "left a gap when cut short" : "proved",
                         (outcome.weight < outcome.bound) == cut_short);
    }
}

/* Graphs too large for the oracle, on which the methods check one another. */
static void test_cross_check(Trial *trial) {
    const Work rival_work = 10000000;
    weigh_with_ties(trial, random_graph(trial, 30, 120, 3, 6));
    Outcome common = {0, MAX_TOTAL_WEIGHT};
    compete(trial, "default", 0, AMPLE_WORK, &common);
    CHECK(trial, common.weight == common.bound);
    compete(trial, "no small components", techniques_named("small-components"), rival_work,
            &common);
    compete(trial, "paper", techniques_beyond_paper(), rival_work, &common);
    for (size_t i = 0; i < LENGTH(CONTENDERS); i++) {
        Mask disabled = mask_below(METHOD_COUNT);
        for (const char *const *method = CONTENDERS[i].methods; *method; method++)
            disabled &= ~techniques_named(*method);
        /* Rules beyond the paper's would leave the method nothing to do. */
        disabled |=
            techniques_that_reduce() & (one_in(trial, 2) ? techniques_beyond_paper() : ~(Mask)0);
        compete(trial, CONTENDERS[i].name, disabled, rival_work, &common);
    }
}

#endif
