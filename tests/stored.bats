#!/usr/bin/env bats
# Files that releases wrote, which every later release must still lift and read.
# A failure here breaks users' files: mend the solver, and leave stored/ as it is.
# shellcheck disable=SC2154 # `run --separate-stderr` sets $stderr

load common

setup() {
    cd "$ROOT/tests/stored/1.0.0" || return
}

# The vertices of a solution with an `s` line.
members() {
    grep '^[0-9]' "$@"
}

# repeats RELEASE CHECK: on each row of that release's ties.tsv, CHECK must pass and a bare --lift
# must give the set. CHECK finds the files `graph` and `solution`, and the row in $flags, $limit,
# $fingerprint and $set. The sanitizers get every seventh row: each kind of graph and each option.
repeats() {
    local kind options limit fingerprint set bits flags rows=0 failures=0
    cd "$BATS_TEST_TMPDIR" || return
    while IFS=$'\t' read -r kind options limit fingerprint set bits; do
        rows=$((rows + 1))
        [[ -z $SANITIZED ]] || ((rows % 7 == 0)) || continue
        read -ra flags <<<"${options%-}"
        # shellcheck disable=SC2086 # the kind is several words
        "$GENERATE" $kind >graph
        bits=${bits%-} bits=${bits//0/0$'\n'}
        printf %s "${bits//1/1$'\n'}" >solution
        "$2" || echo "$((++failures)). another kernel: generate $kind | mwis ${flags[*]}"
        lifts_to_the_set || echo "$((++failures)). another set: generate $kind | mwis ${flags[*]}"
    done < <(tail -n +2 "$ROOT/tests/stored/$1/ties.tsv")
    ((rows == 270 && failures == 0))
}

lifts_to_the_set() {
    "$MWIS" "${flags[@]}" --lift solution --print list "$@" graph >answer || return
    cksum answer >sum
    [[ $(<sum) == "$set "* ]]
}

# No option prints a kernel of 1.0.0, but --kernel refuses any other than the fingerprint's.
same_kernel_of_format_1() {
    printf 'c kernel-format 1\nc fingerprint %s\n' "$fingerprint" >kernel
    [[ $limit == - ]] || echo "c cut-short --work-limit $limit" >>kernel
    lifts_to_the_set --kernel kernel
}

# This fingerprint covers the steps of lifting too.
same_kernel_of_format_2() {
    "$MWIS" "${flags[@]}" --mode reduce graph >kernel &&
        grep -qx "c fingerprint $fingerprint" kernel
}

@test "a stored kernel's solution lifts to the stored set, with or without --kernel" {
    grep -q '^p mwis [1-9]' kernel.gr
    run -0 --separate-stderr "$MWIS" --lift kernel-solution.is --kernel kernel.gr graph.gr
    [[ -z $stderr && $(members <<<"$output") == "$(members solution.is)" ]]
    grep -Fx "$(grep '^c weight ' solution.is)" <<<"$output"
    run -0 --separate-stderr "$MWIS" --lift kernel-solution.is graph.gr
    [[ -z $stderr && $(members <<<"$output") == "$(members solution.is)" ]]
}

@test "a stored kernel is still a graph that its solution fits" {
    local weight
    weight=$(sed -n 's/^c weight //p' kernel-solution.is)
    run -0 "$CHECK" kernel.gr kernel-solution.is
    [[ $output == "valid weight $weight size "* ]]
    run -0 "$MWIS" --work-limit 0 --initial kernel-solution.is kernel.gr
    grep -x "c weight $weight" <<<"$output"
}

@test "the solver and the checker read a stored solution in each form" {
    local form weight
    weight=$(sed -n 's/^c weight //p' solution.is)
    # Without --initial the solver falls short, so the set below can only come from the file.
    run -0 "$MWIS" --work-limit 0 graph.gr
    (($(sed -n 's/^c weight //p' <<<"$output") < weight))
    for form in is vc list bits; do
        run -0 "$CHECK" graph.gr solution.$form
        [[ $output == "valid weight $weight size "* ]]
        run -0 --separate-stderr "$MWIS" --work-limit 0 --initial solution.$form graph.gr
        [[ -z $stderr && $(members <<<"$output") == "$(members solution.is)" ]]
    done
}

@test "kernels of 1.0.0 lift to the same weight, for each kind of graph, option and cut" {
    local kind options limit fingerprint weight made='' rows=0 flags
    cd "$BATS_TEST_TMPDIR"
    while IFS=$'\t' read -r kind options limit fingerprint weight; do
        echo "$kind, $options"
        # shellcheck disable=SC2086 # the kind is several words
        [[ $made == "$kind" ]] || "$GENERATE" $kind >graph
        made=$kind rows=$((rows + 1))
        options=${options/,lp-fixing/} # as the manual's notes on upgrading say
        read -ra flags <<<"${options%-}"
        printf 'c kernel-format 1\nc fingerprint %s\n' "$fingerprint" >kernel
        [[ $limit == - ]] || echo "c cut-short --work-limit $limit" >>kernel
        "$MWIS" "${flags[@]}" --lift /dev/null --kernel kernel graph | grep -x "c weight $weight"
    done < <(tail -n +2 "$ROOT/tests/stored/1.0.0/kernels.tsv")
    ((rows > 100))
}

@test "a stored kernel of format 2 lifts without reducing, from PACE and from METIS" {
    local kernel
    for kernel in ../1.1.0/kernel.gr ../1.1.0/kernel.graph; do
        "$CHECK" $kernel ../1.1.0/kernel-solution.is
        run -0 --separate-stderr "$MWIS" --work-limit 0 --lift ../1.1.0/kernel-solution.is \
            --kernel $kernel graph.gr
        [[ -z $stderr && $(members <<<"$output") == "$(members ../1.1.0/solution.is)" ]]
    done
}

@test "solutions of the kernels of 1.1.0 lift without --kernel, for each kind of graph" {
    local kind options size weight rows=0 flags
    cd "$BATS_TEST_TMPDIR"
    while IFS=$'\t' read -r kind options size weight; do
        echo "$kind, $options"
        # shellcheck disable=SC2086 # the kind is several words
        "$GENERATE" $kind >graph
        read -ra flags <<<"${options%-}"
        echo "s is $size 0" >empty
        "$MWIS" "${flags[@]}" --lift empty graph >answer
        # Another release's kernel of the same size may lift to a heavier set.
        (($(sed -n 's/^c weight //p' answer) >= weight))
        rows=$((rows + 1))
    done < <(tail -n +2 "$ROOT/tests/stored/1.1.0/kernels.tsv")
    ((rows >= 40))
}

@test "where weights tie, the kernels of 1.0.0 are repeated and a bare --lift gives its sets" {
    repeats 1.0.0 same_kernel_of_format_1
}

@test "where weights tie, the kernels of 1.1.0 are repeated and a bare --lift gives its sets" {
    repeats 1.1.0 same_kernel_of_format_2
}

@test "stored certificates of format 1 still prove their solutions optimal" {
    local name
    cd ../1.1.0
    for name in mesh sat ring; do
        run -0 "$CHECK" --proof $name.proof $name.gr $name.is
        [[ ${lines[1]} == 'proved optimal' ]]
    done
}

@test "a stored certificate of format 2 still proves its solution optimal, by a sweep" {
    cd ../proof-2
    run -0 "$CHECK" --proof disks.proof disks.gr disks.is
    [[ ${lines[1]} == 'proved optimal' ]]
    { printf 'mwis-proof 1' && tail -c +13 disks.proof; } >"$BATS_TEST_TMPDIR/older"
    run -1 "$CHECK" --proof "$BATS_TEST_TMPDIR/older" disks.gr disks.is
    [[ $output == *'no such step'* ]]
}

@test "a stored certificate of format 3 still proves its solution optimal, by the dolls" {
    cd ../proof-3
    run -0 "$CHECK" --proof caps.proof caps.gr caps.is
    [[ ${lines[0]} == 'valid weight 126 size 126' && ${lines[1]} == 'proved optimal' ]]
    { printf 'mwis-proof 2' && tail -c +13 caps.proof; } >"$BATS_TEST_TMPDIR/older"
    run -1 "$CHECK" --proof "$BATS_TEST_TMPDIR/older" caps.gr caps.is
    [[ $output == *'no such step'* ]]
}

@test "shards and lists of release 1.2.0 merge and check" {
    local stored=$ROOT/tests/stored/1.2.0
    run -0 solve --merge "$stored/shards" "$stored/graph.gr"
    [[ ${lines[0]} == 'c status optimal' && ${lines[1]} == 'c weight 711' ]]
    run -1 grep -x 'c status optimal' "$stored/shards"
    [ "$("$CHECK" "$ROOT/instances/petersen.gr" "$stored/all" | grep -c '^valid')" = 5 ]
    [ "$("$CHECK" "$ROOT/instances/petersen.gr" "$stored/top" | grep -c '^valid')" = 3 ]
}

# merges_rows ARGUMENTS: `shards`, none of which is a proof alone, must prove 762 of unexpanded rows.
merges_rows() {
    run -1 grep -x 'c status optimal' shards
    local answer=$BATS_TEST_TMPDIR/answer progress=$BATS_TEST_TMPDIR/progress
    solve -v --merge shards "$@" >"$answer" 2>"$progress"
    grep 'read 540 vertices and 803 rows' "$progress"
    grep -x 'c status optimal' "$answer"
    [[ $("$CHECK" "$@" "$answer") == 'valid weight 762 size '* ]]
}

@test "shards of release 1.3.0, which made edges of all rows, merge without those edges" {
    cd ../1.3.0
    merges_rows --format cliques --weights weights rows
    run -1 solve --merge shards --format cliques --weights weights <(sed 1d rows)
    [[ $output == *'this shard is of another graph'* ]]
}

@test "shards of a model that release 1.4.0 kept as rows merge" {
    cd ../1.4.0
    merges_rows model.lp
}
