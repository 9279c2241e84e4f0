#!/usr/bin/env bats
# `make bench` and instances/bench: its table, folders, compressed graphs, seeds and wrong answers.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    mkdir graphs
    BENCH=$ROOT/instances/bench
    TALKS=$ROOT/instances/talks.gr
}

# make_bench VARIABLES...: with the programs under test, and without the options of an outer make.
make_bench() {
    env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL make -s -C "$ROOT" -o all bench TIME_LIMIT=none "$@"
}

@test "make bench prints a checked row for each kind of generated graph" {
    [[ -z $SANITIZED ]] || skip 'too slow under the sanitizers'
    run -0 make_bench FLAGS='--work-limit 100000'
    [ "$(xargs <<<"${lines[0]}")" = 'graph vertices edges kernel weight bound status seconds to-best' ]
    [ "$(grep -Ec '\.gr( +[0-9]+){5} +(optimal|feasible)( +[0-9.,]+){2}$' <<<"$output")" = 12 ]
}

@test "make bench takes a folder, and hands its flags to solver and checker" {
    mkdir 'my graphs'
    cp "$TALKS" 'my graphs'
    run -0 make_bench "GRAPHS=$PWD/my graphs" FLAGS=--complement
    [[ ${#lines[@]} == 2 && ${lines[1]} =~ ^talks\.gr\ +6\ +7\ +[0-9]+\ +11\.6\ +11\.6\ +optimal ]]
}

@test "bench fails on a wrong answer and on none" {
    cp "$TALKS" graphs
    printf '#!/bin/sh\necho 1; echo 2\n' >liar
    chmod +x liar
    MWIS=./liar run -1 "$BENCH" graphs
    [[ $output == *INVALID*' -' ]]
    MWIS=false run -1 "$BENCH" graphs
    [[ $output == *FAILED*' -' ]]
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

@test "make bench SEEDS=N gives each seed a run and a row" {
    cp "$TALKS" graphs
    printf '#!/bin/sh\necho "$*" >>"%s/calls"\nexec "%s" "$@"\n' "$PWD" "$MWIS" >noting
    chmod +x noting
    MWIS=$PWD/noting run -0 make_bench SEEDS=3 "GRAPHS=$PWD/graphs"
    [[ $(printf '%s\n' "${lines[@]}" | awk '{ print $NF }' | xargs) == 'seed 1 2 3' ]]
    diff <(grep -o -e '--seed [0-9]*' calls) <(seq -f '--seed %g' 3)
    run -2 "$BENCH" --seeds 0 graphs
    run -2 "$BENCH" --seeds 2 graphs -- --seed 5
}

@test "the time to the best set is that of the trace's last gain" {
    cp "$TALKS" graphs
    # shellcheck disable=SC2016 # the stand-in's own argument
    printf '#!/bin/sh\ncp rows "$2"\necho 2\n' >traced
    chmod +x traced
    # finds SECONDS WEIGHT...: the weights are those after 1, 2, ... seconds.
    finds() {
        printf '%s\n' "${@:2}" |
            awk -v OFS='\t' 'NR == 1 { print "seconds" } { print NR, 0, $1, 100 - NR }' >rows
        MWIS=./traced run -0 "$BENCH" graphs
        [ "${lines[1]##* }" = "$1" ]
    }
    finds 1.00 0
    finds 2.00 9 10 10 10
    finds 3.00 9 9 10
    finds 2.00 1000000000000000001 1000000000000000002 1000000000000000002
    finds 2.00 0.1 0.34 0.34 0.333
}
