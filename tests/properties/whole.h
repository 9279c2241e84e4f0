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
    CHECK(trial, checked_weight(trial, &trial->graph, solver->record.set) == solver->record.weight);
    CHECK(trial, solver->record.weight <= solver->record.bound);
    return (Outcome){solver->record.weight, solver->record.bound};
}

static void solve_kernel(Solver *solver, Mode mode) {
    solver_split(solver, roster_for(mode));
    whole_solve(solver, mode, NULL);
}

/* A part by itself, with a record of the test's choosing. */
static Part opened_part(Trial *trial, Record record) {
    Part part = {.record = record,
                 .run = &trial->run,
                 .roster = roster_for(one_in(trial, 2) ? MODE_AUTO : MODE_EXACT)};
    part_open(&part, trial->arena);
    return part;
}

static const void *state_of(const Part *part, Switch technique) {
    for (size_t row = 0; row < part->roster.count; row++)
        if (part->roster.methods[row].technique == technique)
            return part->tasks[row].state;
    return NULL;
}

/* A turn for one method, whatever its outlook. Returns its state. */
static const void *serve(Part *part, Switch technique, Work length) {
    structure_survey(part->structure, &part->record);
    for (size_t row = 0; row < part->roster.count; row++)
        if (part->roster.methods[row].technique == technique)
            (void)part_serve(part, row, length);
    return state_of(part, technique);
}

static Outcome solve(Trial *trial, Mode mode, Mask disabled, Work work_limit) {
    Arena *arena = arena_new(trial->arena);
    Solver solver;
    trial->run = run_new(trial->arena, trial->seed);
    trial->run.disabled = disabled;
    trial->run.work_limit = work_limit;
    solver_init(&solver, arena, &trial->run, &trial->graph);
    if (one_in(trial, 4))
        solver_offer(&solver, random_set(trial, &trial->graph));
    solver_reduce(&solver, job_reduction_deadline(&trial->run));
    solve_kernel(&solver, mode);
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

typedef struct {
    const char *name;
    const char *methods[8]; /* ends at the first NULL */
} Contender;

static const Contender CONTENDERS[] = {
    {"bitset alone", {"bitset", "conflicts"}},
    {"sweep alone", {"sweep"}},
    {"branching alone", {"branch", "confine", "inferred-cover", "packing"}},
    {"branching with the relaxation", {"branch", "packing", "lp", "odd-cycles"}},
    {"zones with the sweep", {"zones", "lp", "odd-cycles", "sweep", "search", "iterate"}},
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
        Mask disabled = mask_below(SWITCH_COUNT);
        for (const char *const *method = CONTENDERS[i].methods; *method; method++)
            disabled &= ~techniques_named(*method);
        /* Rules beyond the paper's would leave the method nothing to do. */
        disabled |=
            techniques_that_reduce() & (one_in(trial, 2) ? techniques_beyond_paper() : ~(Mask)0);
        compete(trial, CONTENDERS[i].name, disabled, rival_work, &common);
    }
}

#endif
