#!/usr/bin/env bats
# The solver's core, through the seeded properties in properties/.
# PROPERTY_TIMES=N runs N times as many trials, and PROPERTY_SEED=S starts them at another seed.

load common

setup_file() {
    compile "$BATS_FILE_TMPDIR/properties" "$ROOT/tests/properties/main.c"
}

holds() {
    local property
    for property in "$@"; do
        "$BATS_FILE_TMPDIR/properties" "$property" "${PROPERTY_TIMES:-1}" "${PROPERTY_SEED:-0}"
    done
}

@test "masks, the sort and the heap meet their definitions" {
    holds masks sort heap
}

@test "the portable fallbacks do too, and carry the bitset search" {
    SANITIZED='' compile "$BATS_TEST_TMPDIR/portable" "$ROOT/tests/properties/main.c" -O0 -DMWIS_PORTABLE
    "$BATS_TEST_TMPDIR/portable" masks
    "$BATS_TEST_TMPDIR/portable" wlmc
    "$BATS_TEST_TMPDIR/portable" matrix
    "$BATS_TEST_TMPDIR/portable" bitset
}

@test "each rule alone keeps the optimum, lifts every set and can be undone" {
    holds each-rule single-edge covering-pair
}

@test "each rule is sound beside hubs" {
    holds hubs
}

@test "random subsets of the rules are sound together" {
    holds rule-subsets
}

@test "blow-up keeps the optimum and lifts every set" {
    holds blow-up
}

@test "a kernel is sound wherever reduction stops" {
    holds kernel
}

@test "small components are solved while reducing" {
    holds small-components
}

@test "a bipartite graph goes straight to the minimum cut" {
    holds bipartite
}

@test "a solver passes its floor on to its parts, and true sets and bounds back" {
    holds solver-floor
}

@test "a part that is reduced again passes floors in, and true sets and bounds out" {
    holds deep-reduce
}

@test "the confining, covering and inferred sets agree with the list of all optima" {
    holds inference
}

@test "the minimum cut solves bipartite graphs and finds critical sets" {
    holds cut critical-set
}

@test "the greedy set and the clique cover enclose the optimum" {
    holds quick-bounds
}

@test "the relaxation's rows, bound and reduced costs are true" {
    holds lp
}

@test "blocks and Gomory cuts hold for every set, and close gaps that cliques leave" {
    holds blocks cuts
}

@test "a model of hubs has the graph's optimum, and diffusion and Russian dolls keep to it" {
    holds model diffusion dolls model-solver
}

@test "any zone gives a true bound, and solving zones settles parts" {
    holds zone-bound zone-solver
}

@test "a solver that may stop short of the optimum still gives a true bound" {
    holds tolerance
}

@test "the bitset search finds the optimum, with pauses, floors and renumbering" {
    holds wlmc wide-wlmc wlmc-views
}

@test "the dense search finds the optimum, with shared prices, orbits, probes and pauses" {
    holds matrix colouring bitset wide-bitset
}

@test "clause learning finds models and refutes only what is out of reach" {
    holds learning learning-ties learning-again learning-narrowed
}

@test "waivers lower only a bound that no set reaches, and flips give independent sets" {
    holds waivers flips formula-solver
}

@test "packing constraints keep the optimum along a true path, whatever the rules fold" {
    holds packing promised
}

@test "Causal B&R finds the optimum in each variant, through each branch and packing case" {
    holds branch looking-ahead
}

@test "Causal B&R keeps the optimum when it branches by orbits, also of the unreduced graph" {
    holds orbital-branching branching-restarts unreduced
}

@test "combining two sets gives the optimum of their union" {
    holds combine
}

@test "each heuristic gives independent sets and never lowers the record" {
    holds heuristics
}

@test "belief propagation finds the cliques and a planted packing, and declines other graphs at once" {
    holds belief survey-declines
}

@test "diving gives independent sets, and models or near misses of formulas" {
    holds diving
}

@test "the searches for small parts give independent sets, even when their counts wrap around" {
    holds small-searches wrapping-counts
}

@test "a partition into cliques is found under any numbering, and proves a planted set" {
    holds planted
}

@test "Causal Search finds its way back to its best set" {
    holds causal-return
}

@test "the solver is right in each mode with each technique off, and as in the paper" {
    holds solver
}

@test "the heaviest clique is found without the complement" {
    holds sparse-cliques
}

@test "rounded weights are proved exactly, and never falsely" {
    holds exact-weights
}

@test "the answer and its bound are true wherever memory runs out" {
    holds no-memory part-memory zone-memory
}

@test "no technique works long without asking whether to stop, and one that did would be cut off" {
    holds stretches overdue
    # Work is counted in one place, which also watches the clock.
    [[ $(grep -Ec '(run->|run\.)work *(\+\+|[-+]?= )|\+\+ *[a-z>.-]*run->work' "$ROOT/mwis.c") == 1 ]]
}

@test "weight shifts do not multiply the edges" {
    holds edge-growth
}

@test "the exact methods agree on larger graphs, also when cut short" {
    holds cross-check
}

@test "the scheduler keeps to its shares, its least share, its back-off and its finish rule" {
    holds shares share-rules
}

@test "every row of every roster gets a turn from its scheduler, and gains by it" {
    holds rosters
}

@test "the sweep keeps the optimum under any order and window, and a valid set when thinned" {
    holds sweep
}

@test "dissolving keeps a partition into cliques, and forward checking on one is exact" {
    holds dissolving forward-checking
}

@test "shards together cover every case, and no fewer yield a false bound" {
    holds shards wide-cubes clique-shards
}

@test "the prices of rows give a true bound, and rule out no vertex of a heavier set" {
    holds prices
}

@test "cores prove the optimum of rows, and neighbourhoods give valid sets" {
    holds cores
}

@test "branch and cut keeps a true bound in every turn, and ends at the optimum" {
    holds branch-and-cut
}

@test "rows have the optimum of their edges, and a true bound when work or memory runs out" {
    holds rows-solver rows-memory
}

@test "a reduction that waits for messages keeps the optimum and the bound" {
    holds deferred
}

@test "a beam of any width gives a valid set and a true bound" {
    holds beam
}

@test "a zone that is cut by weight keeps the optimum" {
    holds weight-zones
}

@test "--count, --all and --top agree with a list of every maximal set, also when cut short" {
    holds enumeration symmetric-top wide-symmetric-top
}

@test "the listers agree with one another, and nudges find just the vertices that vary" {
    holds listers varying
}

@test "no cube is lost, whoever gives, takes or drops it, and a team of threads finds the optimum" {
    holds cubes team
}
