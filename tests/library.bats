#!/usr/bin/env bats
# The library: its calls, through library.c. recipes.bats has an installed copy.

load common

setup_file() {
    compile "$BATS_FILE_TMPDIR/library" "$ROOT/tests/library.c" -O0 -pthread
}

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

# Nothing but the test's own complaints may be printed. Under the sanitizers a leak fails too.
passes() {
    run -0 capped 600 "$BATS_FILE_TMPDIR/library" "$1"
    [[ -z $output ]]
}

@test "solves agree with exhaustive search while weights, edges and options change" {
    passes solving
}

@test "fixed vertices, targets, reported sets and lists agree with exhaustive search" {
    passes fixing
}

@test "calls for many edges, weights or members take all or nothing" {
    passes bulk-calls
}

@test "column generation with fixing bounds the colours of a graph" {
    compile colouring "$ROOT/instances/colouring.c" -O0
    run -0 capped 600 ./colouring 30 50 1
    [[ ${lines[0]} =~ ^'30 vertices: between '([0-9]+)' and '([0-9]+)' colours' ]]
    ((BASH_REMATCH[1] >= 5 && BASH_REMATCH[1] <= BASH_REMATCH[2] && BASH_REMATCH[2] <= 9))
    run -0 capped 600 ./colouring 7 100 1
    [[ ${lines[0]} == '7 vertices: between 7 and 7 colours'* ]]
}

@test "misuse returns an error and leaves the solver usable" {
    passes misuse
}

@test "so does a failed allocation, wherever it comes" {
    passes no-memory
}

@test "the callback hears of progress and can stop; the next solve starts from that set" {
    passes callback
}

@test "a solver that its callback frees is freed when the solve returns" {
    passes freed-in-callback
}

@test "a large clique stays a row until a solve needs its edges, and that calls back meanwhile" {
    passes large-clique
}

@test "two solvers run in two threads without a race" {
    # ThreadSanitizer goes with no other.
    SANITIZED='' compile threads "$ROOT/tests/library.c" -O0 -pthread -fsanitize=thread
    # It cannot start where addresses are randomised too widely.
    local fixed=(setarch "$(uname -m)" -R)
    "${fixed[@]}" true || fixed=()
    run -0 "${fixed[@]}" ./threads threads
    [[ -z $output ]]
}

@test "with the option threads the optimum is the same, and the callback stays on the caller's" {
    passes option-threads
}
