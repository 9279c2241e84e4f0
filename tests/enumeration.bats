#!/usr/bin/env bats
# --count, --all and --top on the command line. solver.bats holds them to exhaustive search.
# shellcheck disable=SC2154 # `run --separate-stderr` sets $stderr

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    printf 'p mwis 4 3\nn 2 1.5\n1 2\n2 3\n3 4\n' >path.gr
    printf 'p mwis 4 4\n1 2\n2 3\n3 4\n4 1\n' >ring.gr
}

# cliques COUNT SIZE: disjoint ones, with SIZE^COUNT optima.
cliques() {
    awk -v count="$1" -v size="$2" 'BEGIN {
        print "p mwis", count * size, count * size * (size - 1) / 2
        for (v = 0; v < count * size; v++) for (u = v - v % size; u < v; u++) print u + 1, v + 1
    }'
}

# board WIDTH HEIGHT: the moves of a king.
board() {
    awk -v width="$1" -v height="$2" 'BEGIN {
        for (v = 0; v < width * height; v++) {
            if (v % width) print v - 1, v
            for (x = -1; x <= 1 && v >= width; x++)
                if (v % width + x >= 0 && v % width + x < width) print v - width + x, v
        }
    }'
}

@test "--count gives the usual solution and an exact number of any length" {
    run -0 solve --count ring.gr
    [[ ${output%$'\n'*} == "$(solve ring.gr)" && ${lines[-1]} == 'c optima 2' ]]
    [[ $(cliques 300 10 | solve --count | tail -n 1) == "c optima 1$(printf '0%.0s' {1..300})" ]]
    [[ $(cliques 41 3 | solve --count | tail -n 1) == 'c optima 36472996377170786403' ]]
    [[ $(board 12 12 | solve --count -f edges | tail -n 1) == 'c optima 5109144543' ]]
    [[ $(board 10000 1 | solve --count -f edges | tail -n 1) == 'c optima 5001' ]]
    [[ $(solve --count <<<'p mwis 0 0' | tail -n 1) == 'c optima 1' ]]
}

@test "on a large sparse graph, the count is the number of sets that --all prints" {
    "$GENERATE" road 3000 >road.gr
    solve --all road.gr >all
    [[ $(solve --count road.gr | tail -n 1) == "c optima $(grep -c '^s ' all)" ]]
    (($(grep -c '^s ' all) > 1))
    "$CHECK" road.gr all >/dev/null
}

@test "--all prints each optimum whole, in each form, and the checker accepts them" {
    local form
    for form in is vc list bits; do
        solve --all --print $form ring.gr >all 2>claim
        run -0 "$CHECK" ring.gr all
        [[ $output == $'valid weight 2 size 2\nvalid weight 2 size 2' ]]
        [[ $form == list || $form == bits ]] || tail -n 1 all >claim
        [[ $(<claim) == 'c optima 2' ]]
    done
    [[ $(solve --all --complement ring.gr | tail -n 1) == 'c optima 4' ]]
}

@test "--top prints maximal sets, heaviest first, each with the graph's bound" {
    run -0 solve --top 2 path.gr
    [[ $(grep '^c [swbt]' <<<"$output" | xargs) == 'c status optimal c weight 2.5 c bound 2.5 c status feasible c weight 2 c bound 2.5 c top 2' ]]
    [[ $(solve --top 18446744073709551615 path.gr | tail -n 1) == 'c top 3' ]]
    "$GENERATE" power-law 3000 >sparse.gr
    solve --top 30 --complement sparse.gr >top
    [[ $(tail -n 1 top) == 'c top 30' && $("$CHECK" --complement sparse.gr top | wc -l) == 30 ]]
}

@test "a piece with more optima than are stored is listed within a small memory" {
    board 8 8 >board.txt
    solve --all --print list --memory-limit 16M -f edges board.txt 2>claim | awk -v RS= '
        !seen[$0]++ { distinct++ } END { print "c optima", distinct }' >counted
    [[ $(<claim) == 'c optima 281571' && $(<counted) == "$(<claim)" ]]
}

@test "a limit leaves no claim of completeness" {
    cliques 40 3 >many.gr
    run -0 --separate-stderr solve --all --work-limit 300000 many.gr
    [[ ${lines[-1]} == "c optima-at-least $(grep -c '^s ' <<<"$output")" && $stderr == *'by the work limit'* ]]
    run -3 --separate-stderr solve --all --work-limit 300000 --require-optimal many.gr
    [[ ${lines[-1]} == 'c optima-at-least '* ]]
    hard_graph >hard.gr
    run -0 --separate-stderr solve --count --work-limit 3000000 hard.gr
    [[ $output == 'c status feasible'* && $output != *optima* && $stderr == *'no optimum is proved'* ]]
    run -3 --separate-stderr solve --top 3 --work-limit 3000000 --require-optimal hard.gr
    [[ -z $output ]]
    solve --top 3 --work-limit 3000000 hard.gr >top
    [[ $(tail -n 1 top) == 'c top-unproved 3' ]]
    "$CHECK" hard.gr top
}

@test "nor does a signal, the clock or a reader that leaves" {
    local signal
    cliques 40 3 >many.gr
    hard_graph >hard.gr
    for signal in TERM INT USR1; do
        interrupt $signal "$MWIS" -t none --top 2 hard.gr
        [[ $(tail -n 1 answer) == 'c top-unproved '* ]]
    done
    capped 60 "$MWIS" -t 0.2 --all many.gr | tail -n 1 >last
    [[ $(<last) != 'c optima '* ]]
    solve --all many.gr 2>complaint | head -n 1
    grep -q 'cannot write' complaint
}

@test "on a large sparse graph, --top and --count take the work of a few solves" {
    "$GENERATE" road 20000 --weights 1..1000000 >wide.gr
    "$GENERATE" road 20000 >tied.gr
    awk '/^n / { $3 = sprintf("%.17g", $3 / 999983) } 1' wide.gr >floats.gr
    awk '/^n / { $3 = sprintf("%.13f", $3 / 999983) } 1' wide.gr >decimals.gr
    local graph option
    for graph in wide.gr tied.gr floats.gr decimals.gr; do
        for option in --top=2 --top=20 --count; do
            solve --work-limit 100000000 --require-optimal $option $graph >sets
            "$CHECK" $graph sets >/dev/null
        done
    done
}

@test "a list that takes several rounds has each set once, in order" {
    # Pair i loses 2^i, so the sets lose 0, 1, 2 and so on.
    awk 'BEGIN { print "p mwis 34 17"
        for (i = 0; i < 17; i++) printf "n %d %d\n%d %d\n", 2 * i + 1, 2 ^ i + 1, 2 * i + 1, 2 * i + 2 }' >pairs.gr
    solve --top 70000 pairs.gr >top
    [[ $(tail -n 1 top) == 'c top 70000' ]]
    sed -n 's/^c weight //p' top | cmp - <(seq 131088 -1 61089)
    solve --top 20000 "$ROOT/instances/road.gr" >top
    [[ $(tail -n 1 top) == 'c top 20000' ]]
    [[ $("$CHECK" "$ROOT/instances/road.gr" top | grep -c '^valid') == 20000 ]]
}

@test "a list that outgrows the memory has the heaviest sets, and names that limit" {
    local limit count
    for limit in 5M 12M; do
        solve --top 10000000 --memory-limit $limit "$ROOT/instances/road.gr" >top 2>warnings
        grep 'cut short by the memory limit' warnings
        count=$(grep -c '^s ' top)
        [[ $(tail -n 1 top) == "c top-unproved $count" ]]
        ((count > 100))
    done
    diff <(grep '^c weight' top) <(solve --top "$count" "$ROOT/instances/road.gr" | grep '^c weight')
}

@test "a goal that is met by the proof leaves the count whole" {
    local goal
    for goal in --gap=0 --gap=1% --target=2; do
        [[ $(solve --count $goal ring.gr | tail -n 1) == 'c optima 2' ]]
        [[ $(solve --top 2 $goal ring.gr | tail -n 1) == 'c top 2' ]]
    done
    hard_graph >hard.gr
    run -0 --separate-stderr solve --count --target 10 hard.gr
    [[ $stderr == *'by --target or --gap'* ]]
}

@test "they are refused beside what they cannot go with" {
    local options
    for options in '--top 0' '--top x' '--top 2 --all' '--count --proof p' '--all --mode reduce' '--top 1 --lift s'; do
        # shellcheck disable=SC2086 # several words
        run -2 "$MWIS" $options ring.gr
    done
}

@test "a true optimum that the rounded weights rank low is never displaced" {
    # In each path the middle is truly heavier than both ends, and lighter once they are rounded up.
    awk 'BEGIN { print "p mwis 17 10\nn 16 3141.5926535897931\nn 17 2718.2818284590453"
        for (v = 1; v < 16; v += 3)
            printf "n %d 1.0000000000000011\nn %d 2.0000000000000049\nn %d 1.0000000000000011\n%d %d\n%d %d\n",
                v + 1, v, v + 2, v, v + 1, v, v + 2 }' >paths.gr
    local optimum limit option cut=0
    optimum=$(solve paths.gr | awk '$2 == "weight" { print $3 }')
    for limit in $(seq 6000 1500 24000); do
        for option in --count --all --top=2; do
            solve $option --work-limit "$limit" paths.gr >sets 2>warnings
            "$CHECK" --best "$optimum" paths.gr <(sed '/^c top/d' sets | awk '/^c status/ && n++ { exit } 1' | grep -v '^c optima')
            grep -q 'optima-at-least' sets && cut=1
        done
    done
    ((cut))
    solve paths.gr >best
    for limit in 0 $(seq 100 700 8000); do
        for option in --all --top=2; do
            solve $option --initial best --work-limit "$limit" paths.gr >sets 2>warnings
            [[ $(grep -m1 '^c weight' sets) == "c weight $optimum" ]]
        done
    done
}
