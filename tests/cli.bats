#!/usr/bin/env bats
# Options, printed forms, exit codes, signals and failures of the environment.
# shellcheck disable=SC2154 # `run --separate-stderr` sets $stderr

load common

HOUSE=$ROOT/tests/inputs/house.gr

setup_file() {
    export HARD=$BATS_FILE_TMPDIR/hard.gr
    hard_graph >"$HARD"
}

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

weight_of() {
    sed -n 's/^c weight //p' "$1"
}

bound_of() {
    sed -n 's/^c bound //p' "$1"
}

@test "the default output is status, weight, bound, kernel and the set" {
    run -0 --separate-stderr "$MWIS" <<<$'p mwis 3 2\nn 1 10\nn 2 20\nn 3 5\n1 3\n2 3'
    [[ $output == $'c status optimal\nc weight 30\nc bound 30\nc kernel 0 0\ns is 3 2\n1\n2' ]]
    [[ -z $stderr ]]
}

@test "--print has four forms, and --initial and the checker read each" {
    run -0 "$MWIS" --print vc "$HOUSE"
    [[ ${lines[*]:4} == 'c cover-weight 12 s vc 6 3 1 3 5' ]]
    run -0 "$MWIS" --print list "$HOUSE"
    [[ ${lines[*]} == '2 4 6' ]]
    run -0 "$MWIS" --print bits "$HOUSE"
    [[ ${lines[*]} == '0 1 0 1 0 1' ]]
    solve --work-limit 2000000 "$HARD" >best
    local form
    for form in is vc list bits; do
        solve --work-limit 2000000 --print $form "$HARD" >start
        [[ $("$CHECK" "$HARD" start) == "valid weight $(weight_of best) "* ]]
        "$MWIS" --work-limit 0 --initial start "$HARD" >answer
        "$CHECK" "$HARD" answer
        (($(weight_of answer) >= $(weight_of best)))
    done
}

@test "--initial refuses what is no independent set of the graph" {
    local text message
    while IFS='|' read -r text message; do
        printf '%b' "$text" >start
        run -1 --separate-stderr "$MWIS" --initial start "$HOUSE"
        [[ -z $output && $stderr == 'mwis: start'*"$message"* ]]
    done <<'END'
1\n2\n|1 and 2 are in the set, but adjacent
7\n|vertex 7 is not in the graph
3\n3\n|vertex 3 is listed twice
s is 5 1\n1\n|is for 5 vertices, but the graph has 6
s is 6 2\n1\n|promises 2 vertices but 1 follow
1 3\n|the line has several values
END
    run -1 "$MWIS" --initial - "$ROOT/tests/inputs/loop-heavy.gr" <<<1
    [[ $output == *'vertex 1 is in the set, but is barred by a loop or a bound' ]]
}

@test "--initial drops vertices that are not positive" {
    run -0 "$MWIS" --print list --initial - "$ROOT/tests/inputs/signs.gr" <<<$'1\n5'
    [[ $output == 5 ]]
}

@test "an option's value may follow it or be attached" {
    local words arguments
    for words in '--print list -t 9.5 -m exact' '--print=list --time-limit=none -mexact -s7 --'; do
        read -ra arguments <<<"$words"
        run -0 "$MWIS" "${arguments[@]}" - <"$HOUSE"
        [[ ${lines[*]} == '2 4 6' ]]
    done
}

@test "bad usage exits 2 and prints only a message" {
    local words arguments
    for words in --bogus -x --mode '--mode fast' '--print IS' '--format gml' '-t -1' '-t 1,5' \
        '-t nan' '--seed -1' '--seed 18446744073709551616' '--work-limit 1e6' --paper=1 \
        '--disable nothing' --disable= 'one two' '--kernel file' '--weights -' \
        '--mode reduce --initial file' '--memory-limit 512' '--memory-limit G' \
        '--memory-limit -1G' '--memory-limit 1GB' '--memory-limit 1.2.3M' --memory-limit= \
        '--gap 2' '--gap -1%' '--gap %' '--target much' '--print metis' -o; do
        read -ra arguments <<<"$words"
        run -2 --separate-stderr "$MWIS" "${arguments[@]}" <"$HOUSE"
        [[ -z $output && $stderr == 'mwis: '*'see mwis --help' ]]
    done
}

@test "--help lists the techniques, and --disable takes each" {
    run -0 "$MWIS" --version
    [[ $output =~ ^mwis\ [0-9]+\.[0-9]+\.[0-9]+$ ]]
    run -0 --separate-stderr "$MWIS" -h
    [[ ${lines[0]} == 'usage: mwis [options] [GRAPH]' && -z $stderr ]]
    local names
    names=$(awk '/^techniques/ { on = 1 } !NF { on = 0 } on && /^  / { print $1 }' <<<"$output" |
        paste -sd,)
    [[ -n $names ]]
    "$MWIS" --paper --disable "$names" --work-limit 1000000 "$HOUSE" | "$CHECK" "$HOUSE" -
    for name in region elimination lp-fixing probing theta; do
        run -2 "$MWIS" --disable $name "$HOUSE"
        [[ $output == *"knows no technique '$name'"* ]]
    done
}

@test "a file that cannot be read exits 1" {
    run -1 "$MWIS" absent
    [[ $output == 'mwis: absent: cannot open: '* ]]
    run -1 "$MWIS" .
    [[ $output == 'mwis: .: cannot read: '* ]]
}

@test "--require-optimal prints a proved set, and otherwise exits 3" {
    run -0 "$MWIS" --require-optimal "$HOUSE"
    [[ ${lines[0]} == 'c status optimal' ]]
    run -3 --separate-stderr "$MWIS" --require-optimal --work-limit 1000 "$HARD"
    [[ -z $output && $stderr == *'no proof'* ]]
}

@test "--work-limit gives the same bytes again, with or without -v" {
    solve --work-limit 3000000 --seed 5 "$HARD" >first
    solve --work-limit 3000000 --seed 5 -v "$HARD" >second 2>progress
    cmp first second
    grep -q 'read 3000 vertices' progress
    run -1 grep -v '^c ' progress
}

@test "the time limit ends a run with a valid set, even at zero" {
    local limit
    for limit in 0 0.3; do
        capped 20 "$MWIS" -t $limit "$HARD" >answer
        grep -qx 'c status feasible' answer
        "$CHECK" "$HARD" answer
    done
}

@test "SIGTERM and SIGINT end a run with a valid set, even when repeated" {
    local signal
    for signal in TERM INT; do
        interrupt $signal "$MWIS" -t none "$HARD"
        grep -qx 'c status feasible' answer
        "$CHECK" "$HARD" answer
    done
}

@test "a full disk exits 1" {
    [[ -w /dev/full ]] || skip "there is no /dev/full"
    local option
    for option in --mode=auto --mode=reduce --help; do
        # shellcheck disable=SC2016 # the inner shell expands these
        run -1 bash -c '"$@" >/dev/full' - "$MWIS" $option "$HOUSE"
        [[ $output == 'mwis: cannot write the output: '* ]]
    done
}

@test "a closed pipe exits 1" {
    # shellcheck disable=SC2016 # the inner shell expands these
    run -1 bash -o pipefail -c '"$@" | true' - "$MWIS" --work-limit 0 <<<'p td 300000 0'
    [[ $output == 'mwis: cannot write the output: '* ]]
}

@test "with too little memory there is an error, or a warning and a valid set" {
    [[ -z $SANITIZED ]] || skip "the sanitizers need more address space"
    "$GENERATE" road 300000 >graph
    local cap errors=0 warnings=0
    for ((cap = 6000; cap < 100000 && !warnings; cap += cap / 8)); do
        if (ulimit -v $cap && "$MWIS" -t none --work-limit 10000000 graph >answer 2>messages); then
            "$CHECK" graph answer
            warnings=$(grep -c 'warning: out of memory' messages || true)
        else
            [[ $? == 1 && ! -s answer && $(<messages) == 'mwis: out of memory' ]]
            errors=$((errors + 1))
        fi
    done
    ((errors > 0 && warnings > 0))
}

@test "--memory-limit passes over what does not fit, and says what a graph needs" {
    "$GENERATE" regular 30000 --degree 10 >graph
    "$MWIS" --work-limit 0 graph >greedy
    # The address space is a stricter measure than the resident size, and a refusal would warn.
    (
        [[ -n $SANITIZED ]] || ulimit -v $((14 * 1024))
        "$MWIS" -t none --memory-limit 14M --work-limit 100000000 graph >answer 2>messages
    )
    "$CHECK" graph answer
    [[ ! -s messages ]]
    (($(weight_of answer) > $(weight_of greedy) * 105 / 100))
    run -1 --separate-stderr "$MWIS" --memory-limit 5m graph
    [[ -z $output && $stderr =~ needs\ a\ --memory-limit\ of\ about\ [0-9]+M ]]
}

@test "--target stops at a set that heavy, or at a bound below it" {
    # Neither target is met at the start, and both are easy: a short run gets 1990 and 3570.
    "$MWIS" --work-limit 0 "$HARD" >start
    (($(weight_of start) < 1900 && $(bound_of start) > 3800))
    solve --target 1900.5 "$HARD" >answer
    "$CHECK" "$HARD" answer
    (($(weight_of answer) > 1900))
    solve --target 3800 "$HARD" >answer
    (($(bound_of answer) < 3800))
    solve --target -3 "$HARD" | grep -x 'c status feasible'
}

@test "--gap stops once the bound is that close, and claims no optimum for it" {
    solve --gap 0.48 "$HARD" >answer
    solve --gap 48% "$HARD" | cmp - answer
    grep -qx 'c status feasible' answer
    (($(weight_of answer) * 100 >= $(bound_of answer) * 52))
    "$MWIS" --gap 0 "$HOUSE" | grep -x 'c status optimal'
}

@test "--output replaces its file whole, or leaves it as it was" {
    mkdir out
    run -0 "$MWIS" -o out/set "$HOUSE"
    [[ -z $output ]]
    "$MWIS" -o - "$HOUSE" | cmp - out/set
    cp out/set before
    run -1 "$MWIS" --output out/set <<<'p td 2 5'
    run -3 "$MWIS" --output out/set --require-optimal --work-limit 10 "$HARD"
    # shellcheck disable=SC2016 # the inner shell expands these
    run -1 bash -c 'ulimit -f 1 && "$@"' - "$MWIS" -o out/set --work-limit 0 "$HARD"
    [[ $output == *'cannot write'* && $(ls out) == set ]]
    cmp before out/set
    run -1 capped 20 "$MWIS" -t none -o absent/set "$HARD"
    [[ $output == 'mwis: cannot write absent/set: '* ]]
}

@test "--output writes into a pipe, and does not replace it" {
    mkfifo pipe
    exec 8<>pipe
    "$MWIS" -o pipe "$HOUSE"
    [[ -p pipe && $(head -n 1 <&8) == 'c status optimal' ]]
    exec 8<&-
}

@test "the weight of a cover counts a barred vertex" {
    run -0 --separate-stderr "$MWIS" --print vc <<<$'p mwis 4 2\nn 1 2.5\nn 2 7\nn 4 -3\n1 1\n2 3'
    [[ ${lines[1]} == 'c weight 7' && ${lines[4]} == 'c cover-weight 3.5' ]]
}

@test "at a terminal it says what it waits for, and at a pipe it does not" {
    command -v script && [[ -r /proc/self/fdinfo/0 ]] || skip "needs script and Linux"
    run -0 script -qec "'$MWIS'" /dev/null <<<'p td 1 0'
    [[ $output == *'waiting for a graph on standard input'* ]]
    run -0 script -qec "echo p td 1 0 | '$MWIS'" /dev/null </dev/null
    [[ $output == 'c status optimal'* ]]
}

@test "-v shows the last gain, however soon it follows another" {
    solve --work-limit 10000000 -v "$HARD" 2>progress >answer
    [[ $(awk '$4 == "weight" { last = $5 } END { print last }' progress) == "$(weight_of answer)" ]]
}

@test "the rows of -v add up to the run" {
    solve --work-limit 30000000 -v "$HARD" 2>progress >/dev/null
    awk '$2 == "total" { exit !(work == $4 && (seconds - $5) ^ 2 < 0.0004) }
        table { work += $4; seconds += $5 } $2 == "technique" { table = 1 }' progress
    grep -q '^c total ' progress
}

@test "the table of -v comes once, and after the work of a list" {
    local petersen=$ROOT/instances/petersen.gr
    solve -v "$petersen" 2>one >/dev/null
    solve -v --top 15 "$petersen" 2>several >/dev/null
    [[ $(grep -c '^c total ' several) == 1 ]]
    (($(awk '$2 == "total" { print $4 }' several) > $(awk '$2 == "total" { print $4 }' one)))
}

@test "defaults can be built in, and options still override them" {
    [[ -z $SANITIZED ]] || skip "it makes its own build"
    compile judged "$ROOT/mwis.c" -O0 -DMWIS_DEFAULT_MODE='"exact"' -DMWIS_DEFAULT_PRINT='"list"' \
        -DMWIS_DEFAULT_TIME_LIMIT='"0.1"' -DMWIS_DEFAULT_REQUIRE_OPTIMAL=1
    run -3 capped 20 ./judged "$HARD"
    run -0 ./judged -t none "$HOUSE"
    [[ ${lines[*]} == '2 4 6' ]]
    run -0 ./judged --help
    [[ $output == *'default exact'* ]]
}
