#!/usr/bin/env bats
# --mode reduce and --lift: another solver finishes our kernel.
# shellcheck disable=SC2154 # `run --separate-stderr` sets $stderr

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    # A core that no rule touches, too large to be solved while reducing but dense enough to be
    # solved quickly, and a path beside it that reduces away.
    "$GENERATE" regular 140 --degree 60 --weights 20..23 |
        awk '$1 == "p" { $3 += 3; $4 += 2 } 1; END { print "141 142\n142 143" }' >graph
}

# comment NAME FILE
comment() {
    sed -n "s/^c $1 //p" "$2"
}

# Reduces `graph`, solves the kernel and lifts its solution, into `kernel`, `part` and `whole`.
round_trip() {
    "$MWIS" --mode reduce "$@" graph >kernel
    solve kernel >part
    "$MWIS" --lift part --kernel kernel graph >whole
    "$CHECK" graph whole
}

@test "the optimum is the offset plus the kernel's optimum, and lifting attains it" {
    round_trip
    solve graph >direct
    [[ $(comment status direct) == optimal && $(comment status part) == optimal ]]
    (($(comment offset kernel) > 0))
    grep -q '^p mwis 140 ' kernel
    (($(comment offset kernel) + $(comment weight part) == $(comment weight direct)))
    (($(comment weight whole) == $(comment weight direct)))
    [[ $(comment kernel whole) == "$(sed -n 's/^p mwis //p' kernel)" ]]
    [[ $(comment kernel-format kernel) == 2 && -z $(comment cut-short kernel) ]]
}

@test "--lift reads all four forms, with or without --kernel" {
    round_trip
    local form
    for form in is vc list bits; do
        solve --print $form kernel >part
        "$MWIS" --lift - graph <part 2>&1 | grep -v '^c bound' | cmp - <(grep -v '^c bound' whole)
    done
}

@test "a kernel is in the input's units" {
    round_trip
    mv kernel integers
    awk '$1 == "n" { $3 *= 0.25 } 1; END { for (v = 141; v <= 143; v++) print "n", v, 0.25 }' \
        graph >quarters
    mv quarters graph
    round_trip
    awk '$1 == "n" || $2 == "offset" { $3 *= 0.25 } $1 != "c" || $2 == "offset"' integers >wanted
    awk '$1 != "c" || $2 == "offset"' kernel | cmp - wanted
}

@test "a kernel of tiered or rounded weights says so, and lifts to the true weight" {
    local units file weight
    while read -r units file weight; do
        cp "$ROOT/tests/inputs/$file" graph
        round_trip --work-limit 0 2>messages
        [[ $(comment units kernel) == "$units" && $(comment weight whole) == "$weight" ]]
        grep -q "not in the input's units" messages
    done <<'END'
tiered tiers.gr 100000000000000000000.0000003
rounded rounded.gr 1000000000000000000000000000007
END
}

@test "an empty kernel lifts to a proved optimum" {
    "$GENERATE" path 50 >graph
    round_trip
    grep -qx 'p mwis 0 0' kernel
    [[ $(comment status whole) == optimal && $(comment weight whole) == "$(comment offset kernel)" ]]
}

@test "a reduction cut short anywhere is replayed, whatever the clock says" {
    "$GENERATE" mesh 20000 >graph
    local limit record cut=0
    for limit in --time-limit=0 --time-limit=0.03 --work-limit=300000 --work-limit=1000000; do
        solve --mode reduce $limit graph >kernel
        read -ra record < <(comment cut-short kernel && echo)
        cut=$((cut + (${#record[@]} > 0)))
        solve --mode reduce "${record[@]}" graph | cmp - kernel
        "$MWIS" --work-limit 0 kernel >part
        "$MWIS" -t 0 --lift part --kernel kernel graph >whole
        "$CHECK" graph whole
        (($(comment weight whole) >= $(comment offset kernel) + $(comment weight part)))
    done
    ((cut >= 2))
}

@test "without --kernel, --lift refuses when the clock cuts its reduction" {
    run -0 --separate-stderr "$MWIS" --mode reduce -t 0 graph
    [[ $stderr == *'warning: reduction was cut short'* ]]
    run -1 --separate-stderr "$MWIS" -t 0 --lift /dev/null graph
    [[ -z $output && $stderr == *--kernel* ]]
}

@test "without --kernel, a bare list that is not maximal draws a warning" {
    run -0 --separate-stderr "$MWIS" --lift /dev/null graph
    [[ $stderr == *'warning: the solution is not maximal'* ]]
    "$CHECK" graph - <<<"$output"
}

@test "a solution that does not fit the kernel is refused" {
    "$MWIS" --mode reduce graph >kernel
    tail -n 1 kernel | tr ' ' '\n' >part
    run -1 --separate-stderr "$MWIS" --lift part graph
    [[ -z $output && $stderr == *'adjacent in the kernel' ]]
    run -1 "$MWIS" --lift - graph <<<'s is 143 0'
    [[ $output == *'for 143 vertices, but the kernel has'* ]]
    run -1 "$MWIS" --lift - graph <<<144
    [[ $output == *'vertex 144 is not in the kernel' ]]
}

@test "--kernel refuses the kernel of another graph, option or version" {
    round_trip
    echo 'n 142 7' | cat graph - >other
    run -1 --separate-stderr "$MWIS" --lift part --kernel kernel other
    [[ -z $output && $stderr == *'does not match'* ]]
    run -1 "$MWIS" --lift part --kernel kernel --complement graph
    [[ $output == *'does not match'* ]]
    sed 's/kernel-format 2/kernel-format 3/' kernel >newer
    run -1 "$MWIS" --lift part --kernel newer graph
    [[ $output == *'kernel format 3'* ]]
    run -1 "$MWIS" --lift part --kernel graph graph
    [[ $output == *'not a kernel'* ]]
}

@test "--kernel lifts without reducing, whatever options made the kernel" {
    "$GENERATE" mesh 3000 >graph
    solve --mode reduce --paper --disable cover graph >kernel
    solve --work-limit 2000000 kernel >part
    "$MWIS" -v --lift part --kernel kernel graph >whole 2>progress
    "$CHECK" graph whole
    (($(comment weight whole) >= $(comment offset kernel) + $(comment weight part)))
    grep -Eq '^c total +- +0 ' progress
}

@test "a kernel with any line changed or missing is refused" {
    round_trip
    local edit
    # shellcheck disable=SC2016 # these are for sed
    for edit in '/^c take /d' '/^c unless /s/unless/if/' '/^c vertex 1 /s/$/1/' '$d' '/^p /,$d' \
        '/^c lifting /s/$/1/' '/^c lifting /d' '/^c lifting /s/ 140 / 999999999 /' \
        '/^c take /s/$/000/' '/^c vertex 9/,$d'; do
        sed "$edit" kernel >damaged
        run -1 cmp -s kernel damaged
        run -1 --separate-stderr "$MWIS" --lift part --kernel damaged graph
        [[ -z $output && $stderr == 'mwis: '* ]]
    done
}

@test "a METIS kernel is the same graph, in whole weights with sorted rows, and lifts" {
    awk '$1 == "n" { $3 *= 0.25 } 1' graph >quarters
    mv quarters graph
    round_trip
    "$MWIS" --mode reduce --print metis graph >kernel.graph
    grep -x '% units 0.25' kernel.graph || grep -x '% units 0.01' kernel.graph
    awk '/^%/ || !body++ { next } /\./ { exit 1 } { for (i = 3; i <= NF; i++) if ($i <= $(i - 1)) exit 1 }' kernel.graph
    grep -v "^c" part | "$CHECK" kernel.graph -
    "$MWIS" --lift part --kernel kernel.graph graph | cmp - whole
}
