# shellcheck shell=bash
# Loaded by every test file: where the programs under test are, and how to build a test program.

bats_require_minimum_version 1.5.0

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
SANITIZED=${SANITIZED:-}

if [[ -n $SANITIZED ]]; then
    MWIS=${MWIS:-$ROOT/.build/sanitized/mwis}
    CHECK=${CHECK:-$ROOT/.build/sanitized/check}
    GENERATE=${GENERATE:-$ROOT/.build/sanitized/generate}
    # A sanitizer's own exit code is 1, which a test of bad input would take for success.
    export ASAN_OPTIONS=${ASAN_OPTIONS:-exitcode=99:allocator_may_return_null=1}
    export UBSAN_OPTIONS=${UBSAN_OPTIONS:-exitcode=99:print_stacktrace=1}
else
    MWIS=${MWIS:-$ROOT/mwis}
    CHECK=${CHECK:-$ROOT/checker/check}
    GENERATE=${GENERATE:-$ROOT/.build/generate}
fi
# The compiler for builds that are not optimised. There clang takes a third of gcc's time.
QUICK_CC=${QUICK_CC:-${CC:-cc}}
export ROOT SANITIZED MWIS CHECK GENERATE QUICK_CC

# compile OUT SRC [FLAGS...]: builds a C test program with assertions on. It may include "mwis.c".
compile() {
    local out=$1 source=$2 compiler=${CC:-cc}
    shift 2
    [[ " $* " != *' -O0 '* ]] || compiler=$QUICK_CC
    # Optimising further would take longer than it saves.
    local flags=(-std=c11 -ffp-contract=off -Og -I "$ROOT")
    if [[ -n $SANITIZED ]]; then
        flags+=(-g1 -fno-omit-frame-pointer "-fsanitize=address,undefined" -fno-sanitize-recover=all)
    fi
    "$compiler" "${flags[@]}" -o "$out" "$source" "$@"
}

# capped SECONDS COMMAND...: kills COMMAND once it has used that much processor time. Unlike the
# clock, that does not run out sooner on a busy machine.
capped() (
    ulimit -t "$1" && exec "${@:2}"
)

# solve ARGUMENTS...: the solver with no time limit. The cap only ends a run that would never stop.
solve() {
    capped 600 "$MWIS" -t none "$@"
}

# Prints a graph on which only a limit or a signal ends a run: it is too wide for the sweep, no
# rule shrinks it, and its relaxation is far from its optimum.
hard_graph() {
    "$GENERATE" regular 3000 --degree 12 --weights 2..3
}

# interrupt SIGNAL SOLVER ARGUMENTS...: signals the solver three times once it has reported a set,
# and returns its exit code. Leaves the files `answer` and `progress`.
interrupt() {
    : >progress
    (ulimit -t 60 && exec "$2" -v "${@:3}") >answer 2>progress 3>&- &
    local solver=$!
    until grep -q ' weight ' progress; do
        kill -0 $solver || return
        sleep 0.02
    done
    # It may be gone before the last of them.
    kill -s "$1" $solver $solver $solver 2>/dev/null || true
    wait $solver
}
