#!/usr/bin/env bats
# --shard and --merge on the command line. solver.bats holds the split to exhaustive search.
# shellcheck disable=SC2154 # `run --separate-stderr` sets $stderr

load common

setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    "$GENERATE" regular 150 --degree 16 --weights 20..23 >graph.gr
    solve graph.gr | tee plain | grep '^c weight' >optimum
    for i in 1 2 3; do
        solve --shard $i/3 graph.gr >shard$i
    done
    # The opening must leave work to share.
    grep -q ' finished .* split [1-9]' shard1
    grep -qx 'c status feasible' shard1
}

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cp "$BATS_FILE_TMPDIR"/{graph.gr,optimum,shard?} .
}

# merges STATUS [OPTIONS]: merges standard input, and holds the result to the checker.
merges() {
    solve --merge - "${@:2}" graph.gr >merged 2>warnings
    grep -x "c status $1" merged
    "$CHECK" --best "$(cut -d' ' -f3 optimum)" "${@:2}" graph.gr merged
}

@test "the manual's commands prove the optimum" {
    local command
    command=$(grep -m1 '^parallel .*mwis' "$ROOT/checker/manual.md" | sed 's/64/4/g')
    if ! parallel --version 2>/dev/null | grep -q GNU; then
        command='seq 4 | xargs -P2 -I{} mwis -t none --shard {}/4 -o shard.{} graph.gr'
    fi
    mkdir bin
    ln -s "$MWIS" bin/mwis
    HOME=$PWD PATH=$PWD/bin:$PATH bash -ec "$command; $(grep -m1 '^cat shard.*mwis --merge' "$ROOT/checker/manual.md")"
    grep -x 'c status optimal' sol
    grep -xf optimum sol
    [ "$("$CHECK" --best "$(cut -d' ' -f3 optimum)" graph.gr <(cat shard.*) | grep -c '^valid')" = 4 ]
}

@test "Ctrl-C in the manual's command leaves each running shard's answer" {
    parallel --version 2>/dev/null | grep -q GNU || skip 'GNU parallel is not installed'
    hard_graph >graph.gr
    mkdir bin
    printf '#!/bin/sh\nulimit -t 60\nexec "%s" -v "$@" 2>progress.$$\n' "$MWIS" >bin/mwis
    chmod +x bin/mwis
    # Job control keeps the shell from making a background job ignore SIGINT.
    set -m
    HOME=$PWD PATH=$PWD/bin:$PATH PARALLEL=-j2 bash -c \
        "exec $(grep -m1 '^parallel .*mwis' "$ROOT/checker/manual.md" | sed 's/64/2/g')" 3>&- &
    set +m
    until [[ $(grep -ls ' read ' progress.* | wc -l) == 2 ]]; do
        kill -0 $!
        sleep 0.02
    done
    kill -s INT $!
    wait $! || true
    run -0 --separate-stderr solve --merge <(cat shard.*) graph.gr
    [[ $stderr == *'unfinished: 1, 2;'* ]]
}

@test "order, repeats, forms and time limits do not matter" {
    "$MWIS" -t 100000 --print vc --require-optimal --initial shard1 --shard 2/3 graph.gr >cover
    cat shard3 cover shard3 shard1 | merges optimal
    [ ! -s warnings ]
}

@test "shards of the native and the portable build merge, on one component or several" {
    [[ -z $SANITIZED ]] || skip "one build of the fallbacks is enough"
    compile portable "$ROOT/mwis.c" -DMWIS_PORTABLE -DNDEBUG
    local seed
    for seed in 1 2 3; do
        "$GENERATE" regular 150 --degree 16 --weights 1..1 --seed $seed |
            awk -v first=$((150 * seed - 150)) '/^[0-9]/ { print $1 + first, $2 + first }' >edges$seed
    done
    cat edges? >pieces.txt
    "$GENERATE" regular 240 --degree 7 --seed 2 >sparse.gr
    for graph in graph.gr pieces.txt sparse.gr; do
        { solve --shard 1/3 $graph && MWIS=./portable solve --shard 2/3 $graph &&
            solve --shard 3/3 $graph; } >shards
        grep -q ' split [1-9]' shards
        diff <(solve --merge shards $graph | head -3) <(solve $graph | head -3)
    done
}

@test "missing and unfinished shards are named, and can be run again alone" {
    cat shard1 shard3 | merges feasible
    grep -F 'missing: 2;' warnings
    solve --shard 2/3 --work-limit 1000 graph.gr >unopened
    solve --shard 2/3 --mode search --work-limit 1000 graph.gr | grep ' unfinished .* split 0 '
    cat shard1 unopened | merges feasible
    grep -F 'missing: 3;' warnings
    grep -F 'unfinished: 2;' warnings
    cat unopened shard1 shard2 shard3 unopened | merges optimal
    run -3 solve --require-optimal --merge shard1 graph.gr
    solve --shard 4/9 --work-limit 1000 graph.gr | merges feasible
    grep -F 'missing: 1-3, 5-9;' warnings
}

@test "the time limit of a merge does not count the wait for its shards" {
    { cat shard1 && sleep 0.3 && cat shard2 shard3; } | "$MWIS" -t 0.1 --merge - graph.gr >merged 2>warnings
    grep -x 'c status optimal' merged
}

@test "a shard with no memory for the split goes on as a plain run" {
    [[ -z $SANITIZED ]] || skip "the plain build is enough"
    solve --memory-limit 8M --shard 1/1000000 graph.gr >plain 2>warnings
    grep ' split 0 ' plain
    merges optimal <plain
}

@test "a shard that a signal ends is unfinished, with a true bound" {
    hard_graph >hard.gr
    interrupt TERM "$MWIS" -t none --shard 1/1 hard.gr
    grep '^c shard 1/1 unfinished' answer
    run -0 --separate-stderr solve --merge answer hard.gr
    [[ ${lines[0]} == 'c status feasible' && $stderr == *'unfinished: 1;'* ]]
}

@test "a shard that is cut off anywhere counts for nothing" {
    local length last
    last=$(($(wc -c <shard2) - $(tail -1 shard2 | wc -c)))
    for length in 3 20 26 $(seq 38 17 $last) $last; do
        head -c "$length" shard2 >stump
        cat shard1 stump shard3 | merges feasible
        grep -F 'missing: 2;' warnings
        cat shard1 shard3 stump | merges feasible
        cat stump shard1 shard2 shard3 | merges optimal
    done
    grep -F ':1: this solution is cut off' warnings
}

@test "a foreign or damaged shard is exit 1" {
    refuses() {
        run -1 --separate-stderr solve --merge - "${@:2}" graph.gr
        [[ -z $output && $stderr == *"$1"* ]]
    }
    solve --shard 2/4 --work-limit 1000 graph.gr | cat shard1 - | refuses 'another split'
    sed 's/^n 1 .*/n 1 24/' graph.gr | solve --shard 2/3 --work-limit 1000 | refuses 'another graph'
    sed 's/^c shard 2/c shard 3/' shard2 | refuses 'damaged'
    sed 's/ format 1 / format 2 /' shard2 | refuses 'format 2 is unknown'
    sed 's/^c bound .*/c bound 7/' shard2 | refuses 'a bound lies below'
    sed 's/^c weight .*/c weight 99999/' shard2 | refuses 'claims the weight 99999'
    grep -m1 '^[0-9]' graph.gr | tr ' ' '\n' | sed '1i s is 150 2' | refuses adjacent
    : | refuses 'no whole solution'
    awk '/^n / { $3 *= 2 } 1' graph.gr | solve --shard 2/3 --work-limit 1000 >doubled
    refuses 'another graph' <doubled
    grep -v '^c shard' doubled | refuses 'claims the weight'
    awk '/^n / { $3 /= 2 } 1' graph.gr | solve --work-limit 1000 | refuses 'claims the weight'
    # Without the rules, a leaf stays in the kernel.
    { hard_graph | grep '^[0-9]' && echo 1 3001; } >graph.gr
    local options=(--mode search --work-limit 80000000 graph.gr)
    local rules=light-heavy,degree-two,neighbourhood,unconfined,cover,critical-set,heavy-pair
    { solve --paper --shard 1/2 "${options[@]}" &&
        solve --paper --disable $rules --shard 2/2 "${options[@]}"; } | refuses 'another split'
}

@test "a solution of another graph lends no bound" {
    local old=$BATS_FILE_TMPDIR/plain spare
    # Without its edges, a vertex outside the old optimum adds its 20 or more to that.
    spare=$(seq 150 | grep -vxFf "$old" | tail -1)
    awk -v v="$spare" '/^[0-9]/ && ($1 == v || $2 == v) { next } 1' graph.gr >lines
    sed "s/^p .*/p mwis 150 $(grep -c '^[0-9]' lines)/" lines >looser.gr
    solve --merge "$old" looser.gr >merged
    grep -x 'c status feasible' merged
    "$CHECK" --best $(($(cut -d' ' -f3 optimum) + 20)) looser.gr merged
    solve --shard 1/1 graph.gr >whole
    run -1 solve --merge whole looser.gr
    merges optimal <whole
}

@test "plain runs merge to a set that is as heavy as each, and only shards give a bound" {
    printf 'p mwis 6 4\nn 2 2.5\nn 5 1.5\n1 2\n2 3\n4 5\n5 6\n' >graph.gr
    echo 'c weight 4.5' >optimum
    printf 'c bound 9\ns is 6 2\n2\n5\nc bound 4.5\ns vc 6 2\n2\n5\n' | merges feasible
    grep -xf optimum merged
    printf '2\n5\n\n1\n3\n4\n6\n' | merges feasible
    grep -xf optimum merged
    printf '%s\n' 0 1 0 0 1 0 1 0 1 1 0 1 | merges feasible
    grep -xf optimum merged
    solve --shard 1/1 graph.gr | sed "s/^c bound .*/&$(printf '%060d' 0)1/" | merges feasible
    grep -x "c bound 4.5$(printf '%060d' 0)1" merged
}

@test "cliques of a sparse graph are shared out too" {
    "$GENERATE" random 400 --degree 60 >graph.gr
    solve --complement graph.gr | grep '^c weight' >optimum
    for i in 1 2 3; do
        solve --complement --shard $i/3 graph.gr >shard$i
    done
    cat shard? | merges optimal --complement
    cat shard1 shard2 | merges feasible --complement
}

@test "bad usage" {
    local options
    for options in '--shard '{0/3,4/3,3,1/,/3,1/2/3,-1/3,1/1000001} '--shard 1/2 --merge shard1' \
        '--'{'shard 1/2','merge shard1'}' --'{'proof p',count,all,'top 2','mode reduce'} \
        '--shard 1/2 --print list' '--merge shard1 -o shard1'; do
        # shellcheck disable=SC2086 # The options are words.
        run -2 "$MWIS" $options graph.gr
    done
    cmp shard1 "$BATS_FILE_TMPDIR/shard1"
}
