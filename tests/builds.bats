#!/usr/bin/env bats
# Under a work limit, builds by another compiler and for another word size do just the same.

load common

setup() {
    [[ -z $SANITIZED ]] || skip 'these tests make their own builds'
    cd "$BATS_TEST_TMPDIR" || return
}

# record SOLVER OPTIONS...: the answer, and each technique's count and work.
record() {
    capped 600 "$1" -v -t none --seed 7 "${@:2}" graph.gr 2>progress
    awk '$2 == "technique" { on = 1 } on { print $2, $3, $4 }' progress
}

# same_run OTHER_SOLVER OPTIONS...
same_run() {
    record "$MWIS" "${@:2}" >expected
    record "$@" >found
    diff expected found
    cat found >>all
}

# same_runs OTHER_SOLVER
same_runs() {
    local kind flags technique
    for kind in 'regular 150 --degree 8' 'random 800 --degree 9 --weights 2..3' 'sat 900'; do
        # shellcheck disable=SC2086 # the kind is several words
        "$GENERATE" $kind >graph.gr
        for flags in --mode=auto --mode=search --paper; do
            same_run "$1" $flags --work-limit 12000000
        done
    done
    "$GENERATE" mesh 900 --weights 20..23 >graph.gr
    same_run "$1" --work-limit 40000000
    same_run "$1" --work-limit 20000000 --disable lp,blow-up
    "$GENERATE" regular 200 --degree 30 >graph.gr
    same_run "$1" --work-limit 40000000 --disable bitset,lp
    for technique in sweep lp bitset branch iterate tabu; do
        grep "^$technique [1-9]" all
    done
}

@test "builds by gcc and clang print the same bytes under a work limit" {
    command -v gcc && command -v clang || skip "needs gcc and clang"
    local other=clang
    if "${CC:-cc}" --version | grep -q clang; then
        other=gcc
    fi
    QUICK_CC=$other compile other "$ROOT/mwis.c" -O0
    same_runs ./other
}

@test "a 32-bit build with SSE prints the same bytes under a work limit" {
    if [[ -z ${NEEDS_32_BITS:-} ]]; then
        { gcc -m32 -x c - <<<$'#include <errno.h>\nint main(void) { return 0; }' && ./a.out; } ||
            skip 'there is no 32-bit library'
    fi
    gcc -m32 -std=c11 -fsyntax-only "$ROOT/mwis.c"
    gcc -m32 -msse2 -mfpmath=sse -std=c11 -o narrow "$ROOT/mwis.c"
    same_runs ./narrow
}
