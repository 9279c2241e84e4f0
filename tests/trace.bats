#!/usr/bin/env bats
# --trace. Which rows it has depends on the clock, so only their order and the ends are tested.
# shellcheck disable=SC2154 # `run --separate-stderr` sets $stderr

load common

setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    hard_graph >hard
    "$GENERATE" road 2000 >easy
    "$GENERATE" random 40000 --degree 10 >large
    "$GENERATE" routes 5000 --degree 300 --print cliques >rows
}

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cp "$BATS_FILE_TMPDIR"/{hard,easy,large,rows} .
}

# The last row of `trace` has the figures of `answer`.
ends_at_answer() {
    [[ $(tail -1 trace | cut -f3,4) == "$(sed -n 's/^c weight //p' answer)"$'\t'"$(sed -n 's/^c bound //p' answer)" ]]
}

# Seconds are left out, as the system's clock may be set back.
is_whole_and_monotone() {
    [[ $(head -1 trace) == $'seconds\twork\tweight\tbound' ]]
    awk -F'\t' '
        NR > 1 && (NF != 4 || $1 !~ /^-?[0-9]+\.[0-9]+$/ || $2 !~ /^[0-9]+$/ || $3 > $4) { bad = 1 }
        NR > 2 && ($2 < work || $3 < weight || $4 > bound) { bad = 1 }
        { work = $2; weight = $3; bound = $4 }
        END { exit bad || NR < 3 }' trace
    ends_at_answer
}

@test "a trace rises in work and weight, falls in bound, ends at the answer and does not change it" {
    local input
    for input in easy hard large '--format cliques rows' '--complement hard'; do
        # shellcheck disable=SC2086 # the input may be several words
        solve --work-limit 30000000 --trace trace $input >answer
        is_whole_and_monotone
        # shellcheck disable=SC2086
        solve --work-limit 30000000 $input | cmp - answer
    done
}

@test "its first row is the first set, and its last has all the work" {
    solve -v --work-limit 10000000 --trace trace hard >answer 2>progress
    (($(sed -n 2p trace | cut -f3) > 0))
    (($(sed -n 2p trace | cut -f3) < $(tail -1 trace | cut -f3)))
    [[ $(tail -1 trace | cut -f2) == "$(awk '$2 == "total" { print $4 }' progress)" ]]
    grep ' weight .* work [0-9]*$' progress
}

@test "it is in the input's units, and ends at the exact figures of rounded weights" {
    printf '%s\n' 'p mwis 3 2' 'n 1 0.25' 'n 2 0.5' 'n 3 0.5' '1 2' '2 3' >graph
    solve --trace trace graph >answer
    is_whole_and_monotone
    [[ $(tail -1 trace) == *$'\t0.75\t0.75' ]]
    sed 's/0.25/0.2512345678901234567891/' graph >fine
    solve --trace trace fine >answer
    grep -x 'c weight 0.7512345678901234567891' answer
    ends_at_answer
}

@test "rows are written while the run goes on, and a signal leaves the trace whole" {
    : >trace
    (ulimit -t 60 && exec "$MWIS" -t none --trace trace hard) >answer 3>&- &
    until (($(wc -l <trace) > 2)); do
        kill -0 $!
        sleep 0.02
    done
    kill -s TERM $!
    wait $!
    is_whole_and_monotone
}

@test "a trace never overwrites an input or another output" {
    solve easy >start
    cp start kept
    ln -s easy link
    run -2 solve --trace easy easy
    [[ $output == *'the --trace would overwrite easy, which is an input'* ]]
    run -2 solve --trace link easy
    run -2 solve --trace link <easy
    run -2 solve --trace start --initial start easy
    cmp easy "$BATS_FILE_TMPDIR/easy"
    cmp start kept
    run -2 solve --trace same -o same easy
    [[ $output == *'which is another output'* ]]
}

@test "it needs a file that can be written, and a run that solves" {
    run -1 --separate-stderr solve --trace missing/trace easy
    [[ -z $output && $stderr == *missing/trace* ]]
    run -2 solve --trace - easy
    [[ $output == *'--trace needs a file'* ]]
    run -2 solve --trace trace --mode reduce easy
    [[ $output == *'--trace does not go with'* && ! -e trace ]]
}
