/* Seeded property tests of the solver's core. The headers hold the properties, by job; they form
 * one program so that mwis.c is compiled once.
 *
 * usage: properties NAME [TIMES [FIRST_SEED]]
 *
 * Runs TIMES the usual number of trials. A failure prints its seed and its graph. */

#include "subject.h"

#include "basics.h"
#include "bitset.h"
#include "bounds.h"
#include "cliques.h"
#include "enumeration.h"
#include "exact.h"
#include "formulas.h"
#include "heuristics.h"
#include "inference.h"
#include "jobs.h"
#include "models.h"
#include "overruns.h"
#include "packing.h"
#include "reduction.h"
#include "rosters.h"
#include "rows.h"
#include "scheduler.h"
#include "shards.h"
#include "small.h"
#include "stages.h"
#include "symmetry.h"
#include "threads.h"
#include "whole.h"
#include "zones.h"

typedef struct {
    const char *name;
    void (*test)(Trial *trial);
    uint64_t trials;
} Property;

static const Property PROPERTIES[] = {
    {"masks", test_masks, 2000},
    {"sort", test_sort, 500},
    {"heap", test_heap, 200},
    {"each-rule", test_each_rule, 12000},
    {"hubs", test_rules_beside_hubs, 240},
    {"rule-subsets", test_rule_subsets, 3000},
    {"blow-up", test_blow_up, 150},
    {"kernel", test_kernel, 1500},
    {"covering-pair", test_covering_pair, 30000},
    {"single-edge", test_single_edge, 3000},
    {"small-components", test_small_components, 1500},
    {"bipartite", test_bipartite_shortcut, 600},
    {"solver-floor", test_solver_floor, 600},
    {"deep-reduce", test_deep_reduce, 600},
    {"inference", test_inference, 4000},
    {"cut", test_cut, 2000},
    {"critical-set", test_critical_set, 1000},
    {"quick-bounds", test_quick_bounds, 2000},
    {"lp", test_relaxation, 600},
    {"blocks", test_blocks, 300},
    {"cuts", test_cuts, 300},
    {"model", test_model, 500},
    {"diffusion", test_diffusion, 300},
    {"dolls", test_dolls, 1000},
    {"model-solver", test_model_solver, 300},
    {"zone-bound", test_zone_bound, 1500},
    {"weight-zones", test_weight_zones, 600},
    {"zone-solver", test_zone_solver, 400},
    {"tolerance", test_tolerance, 100},
    {"wlmc", test_wlmc, 1000},
    {"wide-wlmc", test_wide_wlmc, 30},
    {"wlmc-views", test_wlmc_views, 500},
    {"matrix", test_matrix, 100},
    {"colouring", test_colouring, 10000},
    {"bitset", test_bitset, 6000},
    {"wide-bitset", test_wide_bitset, 150},
    {"sweep", test_sweep, 1500},
    {"beam", test_beam, 200},
    {"learning", test_learning, 300},
    {"learning-ties", test_learning_ties, 3000},
    {"learning-again", test_learning_again, 3000},
    {"learning-narrowed", test_narrowed_learning, 3000},
    {"waivers", test_waivers, 3000},
    {"flips", test_flips, 60},
    {"formula-solver", test_formula_solver, 60},
    {"packing", test_packing, 6000},
    {"promised", test_promised_terms, 1},
    {"branch", test_branching, 6000},
    {"looking-ahead", test_looking_ahead, 60},
    {"orbital-branching", test_orbital_branching, 3000},
    {"branching-restarts", test_branching_restarts, 60},
    {"unreduced", test_unreduced, 50},
    {"belief", test_belief, 30},
    {"survey-declines", test_survey_declines, 10},
    {"prices", test_prices, 600},
    {"cores", test_cores, 1500},
    {"branch-and-cut", test_branch_and_cut, 1500},
    {"rows-solver", test_rows_solver, 600},
    {"rows-memory", test_rows_without_memory, 600},
    {"deferred", test_deferred_reduction, 12},
    {"diving", test_diving, 60},
    {"combine", test_combine, 1500},
    {"heuristics", test_heuristics, 200},
    {"small-searches", test_small_searches, 400},
    {"wrapping-counts", test_wrapping_counts, 40},
    {"planted", test_planted_assignment, 20},
    {"forward-checking", test_forward_checking, 1000},
    {"dissolving", test_dissolving, 300},
    {"shards", test_shards, 600},
    {"wide-cubes", test_wide_cubes, 2},
    {"clique-shards", test_clique_shards, 300},
    {"cubes", test_cubes, 300},
    {"team", test_team, 240},
    {"causal-return", test_causal_return, 200},
    {"shares", test_shares, 300},
    {"share-rules", test_share_rules, 20},
    {"rosters", test_rosters, 1},
    {"solver", test_solver, 600},
    {"sparse-cliques", test_sparse_cliques, 500},
    {"exact-weights", test_exact_weights, 1200},
    {"enumeration", test_enumeration, 6000},
    {"listers", test_listers, 60},
    {"symmetric-top", test_symmetric_best_sets, 200},
    {"wide-symmetric-top", test_wide_symmetric_best_sets, 4},
    {"varying", test_varying_vertices, 500},
    {"no-memory", test_out_of_memory, 600},
    {"part-memory", test_method_without_memory, 300},
    {"zone-memory", test_zone_without_memory, 300},
    {"stretches", test_stretches, 4},
    {"overdue", test_overdue, 1},
    {"edge-growth", test_edge_growth, 4},
    {"cross-check", test_cross_check, 24},
};

typedef struct {
    const Property *property;
    Trial trial;
} Attempt;

static void attempt_trial(void *context) {
    Attempt *attempt = context;
    attempt->property->test(&attempt->trial);
}

static void run_trial(const Property *property, uint64_t seed) {
    Guard guard = guard_new();
    Arena arena;
    arena_init(&arena, &guard);
    Attempt attempt = {property,
                       {.seed = seed,
                        .arena = &arena,
                        .run = run_new(&arena, seed),
                        .dice = run_new(&arena, scramble(seed))}};
    const Escape escape = guard_attempt(&guard, attempt_trial, &attempt);
    CHECK(&attempt.trial, escape == ESCAPE_NONE);
    arena_clear(&arena);
    CHECK(&attempt.trial, guard.held == 0);
}

int main(int argc, char **argv) {
    const uint64_t times = argc > 2 ? strtoull(argv[2], NULL, 10) : 1;
    const uint64_t first = argc > 3 ? strtoull(argv[3], NULL, 10) : 0;
    for (size_t i = 0; argc > 1 && times > 0 && i < LENGTH(PROPERTIES); i++) {
        if (strcmp(argv[1], PROPERTIES[i].name) != 0)
            continue;
        for (uint64_t done = 0; done < times * PROPERTIES[i].trials; done++)
            run_trial(&PROPERTIES[i], first + done);
        return report_events() ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    (void)fprintf(stderr, "usage: properties NAME [TIMES [FIRST_SEED]]\n");
    return 2;
}
