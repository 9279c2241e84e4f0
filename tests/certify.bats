#!/usr/bin/env bats
# The solver's provers and the checker's core, through the seeded programs in proof/.
# PROPERTY_TIMES=N runs N times as many seeded trials, and PROPERTY_SEED=S starts at another seed.

load common

setup_file() {
    compile "$BATS_FILE_TMPDIR/certify" "$ROOT/tests/proof/certify.c" "$ROOT/tests/proof/judge.c"
}

certifies() {
    "$BATS_FILE_TMPDIR/certify" "$1" "${PROPERTY_TIMES:-1}" "${PROPERTY_SEED:-0}"
}

@test "no made-up step that the core accepts breaks its invariant" {
    cd "$BATS_TEST_TMPDIR"
    compile forge "$ROOT/tests/proof/forge.c"
    ./forge $((4000 * ${PROPERTY_TIMES:-1})) "${PROPERTY_SEED:-0}"
}

@test "no forged sweep shows less than the optimum" {
    certifies forged-sweep
}

@test "no mutated certificate or made-up header shows less than the optimum" {
    certifies mutated
    certifies units
}

@test "every rule is certified, on small graphs full of ties and on larger ones" {
    certifies each-rule
    certifies larger
}

@test "a part whose bound is slow to derive does not hold up the others" {
    certifies slow-derivation
}

@test "a run that a limit or a want of memory cuts short certifies its bound" {
    certifies cut-short
}

@test "each prover's steps are accepted, and show what exhaustive search finds" {
    for name in cover partition prices bitsets sweep branching formulas learning each-way \
        deepening weight-zones dolls whole; do
        certifies "$name"
    done
}
