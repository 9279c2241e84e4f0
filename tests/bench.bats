#!/usr/bin/env bats
# instances/bench on a folder: compressed graphs and seeds. package.bats has `make bench`.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    mkdir graphs
    BENCH=$ROOT/instances/bench
    TALKS=$ROOT/instances/talks.gr
}

@test "bench reads compressed graphs, and fails on one that is cut off" {
    local pair
    for pair in gzip:gz xz:xz bzip2:bz2; do
        command -v "${pair%:*}" || skip "needs ${pair%:*}"
        "${pair%:*}" <"$TALKS" >"graphs/talks.gr.${pair#*:}"
    done
    gzip <"$TALKS" >graphs/notes.md.gz
    run -0 "$BENCH" --time-limit none graphs
    [[ ${#lines[@]} == 4 ]]
    [[ $(grep -Ec '^talks.gr.[a-z2]+ +6 +7 +0 +10.75 +10.75 optimal' <<<"$output") == 3 ]]
    gzip <"$TALKS" | head -c 30 >graphs/talks.gr.gz
    run -1 "$BENCH" --time-limit none graphs
    [[ $output =~ talks.gr.gz(\ +-){5}\ FAILED ]]
}

@test "bench --seeds gives each seed a run and a row" {
    cp "$TALKS" graphs
    printf '#!/bin/sh\necho "$*" >>calls\nexec "%s" "$@"\n' "$MWIS" >noting
    chmod +x noting
    MWIS=./noting run -0 "$BENCH" --time-limit none --seeds 3 graphs
    [[ $(printf '%s\n' "${lines[@]}" | awk '{ print $9 }' | xargs) == 'seed 1 2 3' ]]
    diff calls <(seq -f '--time-limit none --seed %g graphs/talks.gr' 3)
    run -2 "$BENCH" --seeds 0 graphs
    run -2 "$BENCH" --seeds 2 graphs -- --seed 5
}
