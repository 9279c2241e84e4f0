/* Every row of every roster is given a turn by its scheduler, and gains by it. The rosters drive
 * the test, so a new row fails until it has a line in SHOWCASES. */
#ifndef ROSTERS_H
#define ROSTERS_H

#include "bitset.h"
#include "cliques.h"
#include "formulas.h"
#include "overruns.h"
#include "small.h"

/* A showcase ends at its first gain, so these are only reached by one that fails. */
enum { SHOWCASE_SEEDS = 24, SHOWCASE_WORK = 100000000 };

/* ---- Graphs ---- */

static void sparse_graph(Trial *trial, Vertex size, unsigned degree, uint32_t heaviest) {
    const Sketch sketch = sketch_new(trial, size);
    sketch_cliques(trial, sketch, size, 2, degree);
    weigh_between(trial, sketch_finish(trial, sketch), 1, heaviest);
}

static void small_sparse(Trial *trial) {
    sparse_graph(trial, 50, 5, 3);
}

static void large_sparse(Trial *trial) {
    sparse_graph(trial, 1500, 10, 200);
}

static void small_dense(Trial *trial) {
    weigh_between(trial, random_dense_graph(trial, 50, 30), 2, 3);
}

static void uniform_dense(Trial *trial) {
    weigh_between(trial, random_dense_graph(trial, 160, 20), 1, 1);
}

static void weighted_dense(Trial *trial) {
    weigh_between(trial, random_dense_graph(trial, 160, 20), 1, 200);
}

static Sketch sketch_grid(Trial *trial, Vertex width, Vertex height) {
    const Sketch sketch = sketch_new(trial, width * height);
    for (Vertex v = 0; v < sketch.size; v++) {
        sketch_join(sketch, v, v % width ? v - 1 : v);
        sketch_join(sketch, v, v >= width ? v - width : v);
    }
    return sketch;
}

/* Bipartite, so the relaxation is exact once it has converged. */
static void grid(Trial *trial) {
    weigh_between(trial, sketch_finish(trial, sketch_grid(trial, 12, 40)), 1, 200);
}

/* A grid with a diagonal in each cell. */
static void mesh(Trial *trial, Vertex side) {
    const Sketch sketch = sketch_grid(trial, side, side);
    for (Vertex v = side; v < sketch.size; v++) {
        const Vertex falling = one_in(trial, 2);
        if (v % side > 0)
            sketch_join(sketch, v - 1 + falling, v - side - falling);
    }
    weigh_between(trial, sketch_finish(trial, sketch), 20, 100);
}

static void small_mesh(Trial *trial) {
    mesh(trial, 20);
}

static void large_mesh(Trial *trial) {
    mesh(trial, 30);
}

static void few_cliques(Trial *trial) {
    const Sketch sketch = sketch_new(trial, 120);
    sketch_cliques(trial, sketch, sketch.size, 15, 4);
    weigh_between(trial, sketch_finish(trial, sketch), 150, 200);
}

static void large_cliques(Trial *trial) {
    enum { PLANTED = 60 };
    Graph *graph = planted_packing(trial, PLANTED, 20, 3);
    for (Vertex v = 0; v < graph->size; v++)
        graph->weight[v] = v < PLANTED ? 100 : roll(trial, 90, 99);
}

/* Bids for a few items each, kept as rows. */
static void auction(Trial *trial) {
    enum { ITEMS = 30, BIDS = 400, ODDS = 8 };
    Rows rows = {0};
    Weight *weight = ALLOCATE(trial->arena, Weight, BIDS);
    for (unsigned item = 0; item < ITEMS; item++) {
        for (Vertex bid = 0; bid < BIDS; bid++)
            if (bid % ITEMS == item || one_in(trial, ODDS)) {
                PUSH(trial->arena, rows.cliques.members, bid);
                weight[bid] += roll(trial, 50, 100);
            }
        rows_end_row(trial->arena, &rows);
    }
    trial->graph = graph_of_rows(trial->arena, rows, BIDS);
    trial->graph.weight = weight;
}

static void planted_assignment(Trial *trial) {
    (void)assignment_graph(trial, 25, 10, 12, true);
}

static void few_hubs(Trial *trial) {
    (void)hubs_and_triangles(trial, 12, 100, 8);
}

static void loose_formula(Trial *trial) {
    (void)formula_of_size(trial, 150, 500);
}

static void tight_formula(Trial *trial) {
    (void)formula_of_size(trial, 200, 840);
}

static void barely_false_formula(Trial *trial) {
    (void)formula_of_size(trial, 100, 480);
}

static void false_formula(Trial *trial) {
    (void)formula_of_size(trial, 30, 180);
}

static void small_formula(Trial *trial) {
    (void)formula_of_size(trial, 20, 105);
}

/* A ring with chords, and a leaf at each of its vertices. Every rotation is a symmetry. */
static void symmetric(Trial *trial) {
    enum { RING = 71, CHORDS = 4 };
    const Sketch sketch = sketch_new(trial, 2 * RING);
    for (unsigned chord = 0; chord < CHORDS; chord++) {
        const Vertex length = roll(trial, 1, RING / 2);
        for (Vertex v = 0; v < RING; v++)
            sketch_join(sketch, v, (v + length) % RING);
    }
    for (Vertex v = 0; v < RING; v++)
        sketch_join(sketch, v, RING + v);
    Graph *graph = sketch_finish(trial, sketch);
    for (Vertex v = 0; v < RING; v++)
        graph->weight[v] = 3;
}

/* ---- Posts ---- */

typedef struct Showcase Showcase;

/* A place in one of the rosters. */
typedef struct {
    const char *gain;
    bool (*gains)(Trial *trial, const Showcase *showcase);
    const void *roster; /* NULL for one of a single row, which a function keeps to itself */
} Post;

struct Showcase {
    const Post *post;
    const char *technique;
    void (*make_graph)(Trial *trial);
    const char *allies[5]; /* all other techniques are off */
    const char *through;   /* if it only prepares: the row that cannot gain without it */
};

/* ---- Methods ---- */

/* The row in hand: its own step, and whether a turn of it has improved a set or a bound. */
static struct {
    void (*step)(Part *part, Task *task, Work deadline);
    bool gained;
} watched;

static void watched_step(Part *part, Task *task, Work deadline) {
    const Record before = part->record;
    watched.step(part, task, deadline);
    if (part->record.weight > before.weight || part->record.bound < before.bound) {
        watched.gained = true;
        run_halt(part->run);
    }
}

static size_t row_named(const Trial *trial, Roster roster, const char *name) {
    size_t row = 0;
    while (row < roster.count && mask_of(roster.methods[row].technique) != techniques_named(name))
        row++;
    CHECK(trial, row < roster.count);
    return row;
}

/* A copy of a roster, in which the showcase's turns are watched. */
static Roster roster_watching(Trial *trial, Roster roster, const Showcase *showcase) {
    const size_t row =
        row_named(trial, roster, showcase->through ? showcase->through : showcase->technique);
    Method *methods = ALLOCATE(trial->arena, Method, roster.count);
    memcpy(methods, roster.methods, roster.count * sizeof(Method));
    watched.step = methods[row].step;
    watched.gained = false;
    methods[row].step = watched_step;
    return (Roster){methods, roster.count, roster.mode, roster.barred};
}

static Solver *fresh_solver(Trial *trial) {
    Solver *solver = ALLOCATE(trial->arena, Solver, 1);
    solver_init(solver, trial->arena, &trial->run, &trial->graph);
    return solver;
}

static bool gains_on_kernel(Trial *trial, const Showcase *showcase) {
    Solver *solver = fresh_solver(trial);
    solver_split(solver, roster_watching(trial, roster_for(MODE_AUTO), showcase));
    solver_go_on(solver, UNLIMITED_WORK);
    (void)checked_outcome(trial, solver);
    return watched.gained;
}

static bool gains_outright(Trial *trial, const Showcase *showcase) {
    (void)showcase;
    return solver_try_outright(fresh_solver(trial), MODE_AUTO);
}

static bool gains_on_core(Trial *trial, const Showcase *showcase) {
    return gains_on_kernel(trial, showcase) && trial->run.statistics.work[LOCAL_SEARCH] > 0;
}

/* Folds the last vertex if it is a leaf, as a reduction that breaks symmetry would. */
static void reduce_one_leaf(Trial *trial, Solver *solver) {
    Editor editor = edit_new(trial->arena, &trial->run, &trial->graph);
    const Vertex last = trial->graph.size - 1;
    if (live_degree(&editor.live, last) == 1)
        transfer_weight(&editor, last);
    reduction_absorb(&solver->reduction, trial->arena, &editor);
}

static Roster whole_roster(size_t at) {
    return (Roster){WHOLE_ROSTERS[at].methods, WHOLE_ROSTERS[at].count, MODE_AUTO, 0};
}

static bool gains_among_wholes(Trial *trial, const Showcase *showcase, Solver *solver) {
    Claim claims[WHOLE_COUNT + 1] = {{0}};
    Wholes wholes = {solver, .schedule = {claims, LENGTH(claims), 0}};
    for (size_t i = 0; i < WHOLE_COUNT; i++) {
        const bool is_watched = WHOLE_ROSTERS[i].methods == showcase->post->roster;
        wholes.parts[i] =
            (Part){.record = solver->record,
                   .run = &trial->run,
                   .roster = is_watched ? roster_watching(trial, whole_roster(i), showcase)
                                        : whole_roster(i)};
    }
    while (wholes_turn(&wholes)) {
    }
    (void)checked_outcome(trial, solver);
    return watched.gained;
}

static bool gains_on_whole(Trial *trial, const Showcase *showcase) {
    Solver *solver = fresh_solver(trial);
    reduce_one_leaf(trial, solver);
    solver_split(solver, roster_for(MODE_AUTO));
    return gains_among_wholes(trial, showcase, solver);
}

static bool gains_before_reduction(Trial *trial, const Showcase *showcase) {
    Solver *solver = fresh_solver(trial);
    solver->deferred = SHOWCASE_WORK;
    return gains_among_wholes(trial, showcase, solver) && !solver->is_split;
}

/* ---- Provers and listers ---- */

/* Leaves the trial's run alone. */
static Record optimal_record(Trial *trial) {
    Run *run = ALLOCATE(trial->arena, Run, 1);
    *run = run_new(trial->arena, 0);
    const Subproblem problem = {roster_for(MODE_AUTO), .reducing = REDUCE_AS_USUAL};
    Solver *solver = subproblem_open(trial->arena, run, &trial->graph, problem, NULL);
    return *subproblem_run(solver, UNLIMITED_WORK);
}

static bool discard_bytes(FILE *file, const void *bytes, size_t count) {
    (void)file;
    (void)bytes;
    (void)count;
    return true;
}

/* The part counts as settled by the prover's method once that has had a turn. The steps themselves
 * are put to the checker in ../proof. */
static bool gains_as_prover(Trial *trial, const Showcase *showcase) {
    Run *run = &trial->run;
    Part part = {.record = record_new(trial->arena, run, trial->graph),
                 .run = run,
                 .roster = roster_for(MODE_AUTO)};
    const size_t row = row_named(trial, part.roster, showcase->technique);
    const Switch technique = METHODS[row].technique;
    part_open(&part, trial->arena);
    while (part.tasks[row].spent == 0 && !part_is_done(&part) && !run_stopped(run) &&
           part_turn(&part)) {
    }
    part.record = optimal_record(trial);
    part.last_to_tighten = &METHODS[row];
    Proof proof = {trial->arena, run, .depth = 1, .format = PROOF_FORMAT_SWEEP,
                   .write = discard_bytes};
    const Work before = run->statistics.work[technique];
    if (prove_bound(&proof, trial->arena, &part, run->work_limit) == NOT_SHOWN ||
        run->statistics.work[technique] == before)
        return false;
    size_t way = 0;
    while (PROVERS[way].technique != technique)
        way++;
    return prove_in_way(&proof, trial->arena, &part, way, SHOWCASE_WORK, run->work_limit) ==
           part.record.weight;
}

static bool count_listed(void *taker, const Lister *lister, size_t row) {
    (void)lister;
    ((size_t *)taker)[row]++;
    return false;
}

static bool gains_as_lister(Trial *trial, const Showcase *showcase) {
    const Record best = optimal_record(trial);
    const Graph complement = graph_complement(trial->arena, &trial->graph);
    const bool cliques = enabled(&trial->run, NEIGHBOURHOOD_CLIQUES);
    const Wanted wanted = {.graph = cliques ? &complement : &trial->graph,
                           .known = best.set,
                           .floor = best.weight - 1,
                           .ceiling = best.weight,
                           .optima = true,
                           .cliques = cliques};
    size_t listed[LISTER_COUNT] = {0};
    Race race = {.take = count_listed, .taker = listed};
    return race_run(&race, trial->arena, &trial->run, &wanted) == LISTED_ALL &&
           mask_of(LISTERS[race.row].technique) == techniques_named(showcase->technique) &&
           listed[race.row] > 0;
}

/* ---- Showcases ---- */

static const Post ON_KERNEL = {"gained on the kernel", gains_on_kernel, METHODS};
static const Post OUTRIGHT = {"settled a small graph at once", gains_outright, NULL};
static const Post ON_CORE = {"polished a core", gains_on_core, NULL};
static const Post ON_MODEL = {"gained on a model", gains_on_whole, MODEL_METHODS};
static const Post ON_FORMULA = {"gained on a formula", gains_on_whole, FORMULA_METHODS};
static const Post ON_SYMMETRY = {"gained on the unreduced graph", gains_on_whole, SYMMETRY_METHODS};
static const Post ON_TREELIKE = {"gained before reduction", gains_before_reduction,
                                 TREELIKE_METHODS};
static const Post AS_PROVER = {"derived a part's bound", gains_as_prover, PROVERS};
static const Post AS_LISTER = {"listed all the optima", gains_as_lister, LISTERS};

static const Showcase SHOWCASES[] = {
    {&ON_KERNEL, "iterate", large_sparse, .allies = {"search"}},
    {&ON_KERNEL, "causal-search", large_sparse, .allies = {"search"}},
    {&ON_KERNEL, "anneal", large_sparse, .allies = {"search"}},
    {&ON_KERNEL, "belief", large_cliques, .allies = {"search", "iterate"}},
    {&ON_KERNEL, "core", large_sparse, .allies = {"search", "iterate"}},
    {&ON_KERNEL, "plateau", uniform_dense, .allies = {"search"}},
    {&ON_KERNEL, "penalties", uniform_dense, .allies = {"search"}},
    {&ON_KERNEL, "tabu", weighted_dense, .allies = {"search"}},
    {&ON_KERNEL, "partition", planted_assignment, .allies = {NULL}},
    {&ON_KERNEL, "repair", planted_assignment, .allies = {"search", "partition"}},
    {&ON_KERNEL, "learning", false_formula, .allies = {"lp"}},
    {&ON_KERNEL, "diving", loose_formula, .allies = {"search", "lp"}},
    {&ON_KERNEL, "lp", large_sparse, .allies = {NULL}},
    {&ON_KERNEL, "prices", auction, .allies = {NULL}},
    {&ON_KERNEL, "expand", auction, .allies = {"prices", "bitset"}},
    {&ON_KERNEL, "lns", auction, .allies = {"prices", "simplex"}},
    {&ON_KERNEL, "simplex", auction, .allies = {NULL}},
    {&ON_KERNEL, "cuts", few_cliques, .allies = {"lp", "search", "iterate"}},
    {&ON_KERNEL, "bitset", small_dense, .allies = {NULL}},
    {&ON_KERNEL, "forward-checking", planted_assignment, .allies = {"partition"}},
    {&ON_KERNEL, "sweep", grid, .allies = {NULL}},
    {&ON_KERNEL, "beam", large_mesh, .allies = {"sweep", "lp", "search", "iterate"}},
    {&ON_KERNEL, "branch", small_sparse, .allies = {NULL}},
    {&ON_KERNEL, "deep-reduce", grid, .allies = {"blow-up", "struction", "light-heavy"}},
    {&ON_KERNEL, "zones", large_mesh, .allies = {"lp", "bitset"}},

    {&OUTRIGHT, "bitset", small_dense, .allies = {"small-components"}},
    {&ON_CORE, "search", large_sparse, .allies = {"core", "iterate"}, .through = "core"},

    {&ON_MODEL, "hubs", few_hubs, .allies = {"dolls"}, .through = "dolls"},
    {&ON_MODEL, "diffusion", few_hubs, .allies = {"hubs"}},
    {&ON_MODEL, "dolls", few_hubs, .allies = {"hubs"}},
    {&ON_FORMULA, "learning", barely_false_formula, .allies = {"lp", "search", "iterate"}},
    {&ON_FORMULA, "waivers", false_formula, .allies = {"lp", "learning"}},
    {&ON_FORMULA, "flips", tight_formula, .allies = {"lp", "learning"}},
    {&ON_FORMULA, "lp", barely_false_formula, .allies = {"learning", "search", "iterate"},
     .through = "learning"},
    {&ON_SYMMETRY, "symmetry", symmetric, .allies = {"lp", "search", "iterate"}},
    {&ON_TREELIKE, "belief", large_sparse, .allies = {"search"}},
    {&ON_TREELIKE, "prices", large_sparse, .allies = {"search", "belief"}},

    {&AS_PROVER, "sweep", small_sparse, .allies = {NULL}},
    {&AS_PROVER, "learning", small_formula, .allies = {"lp", "search", "iterate"}},
    {&AS_PROVER, "lp", grid, .allies = {NULL}},
    {&AS_PROVER, "bitset", small_dense, .allies = {NULL}},
    {&AS_PROVER, "branch", small_sparse, .allies = {NULL}},
    {&AS_PROVER, "zones", small_mesh, .allies = {"lp", "bitset"}},
    {&AS_PROVER, "deep-reduce", grid,
     .allies = {"blow-up", "struction", "light-heavy", "degree-two", "bitset"}},

    {&AS_LISTER, "bitset", small_dense, .allies = {NULL}},
    {&AS_LISTER, "sweep", small_sparse, .allies = {NULL}},
    {&AS_LISTER, "branch", small_sparse, .allies = {NULL}},
    {&AS_LISTER, "sparse-cliques", small_dense, .allies = {NULL}},
};

static bool showcase_gains(const Trial *outer, const Showcase *showcase, uint64_t seed) {
    Arena *arena = arena_new(outer->arena);
    Trial trial = {seed, arena, run_new(arena, seed), .dice = run_new(arena, scramble(seed))};
    trial.run.work_limit = SHOWCASE_WORK;
    trial.run.disabled = mask_below(TECHNIQUE_COUNT) & ~techniques_named(showcase->technique);
    for (size_t i = 0; i < LENGTH(showcase->allies) && showcase->allies[i]; i++)
        trial.run.disabled &= ~techniques_named(showcase->allies[i]);
    showcase->make_graph(&trial);
    const bool gained = showcase->post->gains(&trial, showcase);
    release(arena);
    return gained;
}

static void expect_showcase(const void *roster, Switch technique) {
    bool found = false;
    for (size_t i = 0; i < LENGTH(SHOWCASES); i++)
        found |= SHOWCASES[i].post->roster == roster &&
                 techniques_named(SHOWCASES[i].technique) == mask_of(technique);
    if (!found)
        expect_sometimes(SWITCHES[technique].name, "has a showcase for each of its rows", false);
}

static void expect_showcases(Roster roster) {
    for (size_t row = 0; row < roster.count; row++)
        expect_showcase(roster.methods, roster.methods[row].technique);
}

static void test_rosters(Trial *trial) {
    expect_showcases(roster_for(MODE_AUTO));
    for (size_t i = 0; i < WHOLE_COUNT; i++)
        expect_showcases(whole_roster(i));
    for (size_t way = 0; way < LENGTH(PROVERS); way++)
        expect_showcase(PROVERS, PROVERS[way].technique);
    for (size_t row = 0; row < LISTER_COUNT; row++)
        expect_showcase(LISTERS, LISTERS[row].technique);
    for (const Showcase *showcase = SHOWCASES; showcase != SHOWCASES + LENGTH(SHOWCASES);
         showcase++) {
        bool gained = false;
        for (uint64_t attempt = 0; attempt < SHOWCASE_SEEDS && !gained; attempt++)
            gained = showcase_gains(trial, showcase, trial->seed * SHOWCASE_SEEDS + attempt);
        expect_sometimes(showcase->technique, showcase->post->gain, gained);
    }
}

#endif
