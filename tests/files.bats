#!/usr/bin/env bats
# No file is lost: outputs that are inputs, links, pipes, warning signals and checkpoints.
# shellcheck disable=SC2154 # `run --separate-stderr` sets $stderr

load common

setup_file() {
    export HARD=$BATS_FILE_TMPDIR/hard.gr
    hard_graph >"$HARD"
}

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cp "$ROOT/tests/inputs/house.gr" graph
}

weight_of() {
    sed -n 's/^c weight //p' "$1"
}

# await PROCESS COMMAND...: repeats COMMAND until it succeeds. Fails if PROCESS ends first.
await() {
    until "${@:2}"; do
        kill -0 "$1" || return
        sleep 0.02
    done
}

# pester PROCESS: sends SIGTERM until it is gone, and returns its exit code.
pester() {
    local tries
    for ((tries = 0; tries < 3000; tries++)); do
        kill -s TERM "$1" 2>/dev/null || break
        sleep 0.1
    done
    ((tries < 3000)) || kill -s KILL "$1"
    wait "$1"
}

@test "an output that is an input or another output is refused, and nothing is written" {
    "$MWIS" graph >start
    "$MWIS" --mode reduce graph >kernel
    "$MWIS" kernel >lifted
    seq 3 >weights
    echo '1 2 3' >rows
    mkdir inputs
    cp graph start kernel lifted weights inputs
    local words arguments name
    for words in '--proof graph graph' '-o ./graph graph' '--checkpoint graph .//graph' \
        '--proof new -o new graph' '--checkpoint new -o ./new graph' \
        '--proof new --checkpoint new graph' '--initial start --proof start graph' \
        '-f cliques --weights weights -o weights rows' '--lift lifted -o lifted graph' \
        '--lift lifted --kernel kernel -o kernel graph'; do
        read -ra arguments <<<"$words"
        run -2 --separate-stderr "$MWIS" "${arguments[@]}"
        [[ -z $output && $stderr == *'would overwrite'* && ! -e new ]]
    done
    for name in inputs/*; do
        cmp "$name" "${name#*/}"
    done
}

@test "so is one behind a link, another path or a redirection" {
    grep -q '^ino:' /proc/self/fdinfo/0 || skip "the system does not tell files apart"
    ln graph hard
    ln -s graph soft
    mkdir folder
    local command
    for command in '--proof hard graph' '-o soft graph' '-o folder/../graph graph' \
        '--proof graph <graph' 'graph >>graph' '--proof new -o folder/../new graph' \
        '--proof answer graph >answer' '--proof /dev/stdout graph >answer'; do
        run -2 bash -c "\"\$0\" $command" "$MWIS"
        [[ $output == *'would overwrite'* && ! -e new && ! -s answer ]]
        cmp graph "$ROOT/tests/inputs/house.gr"
    done
    "$MWIS" --proof /dev/null -o /dev/null graph >/dev/null
    cp graph copy
    "$MWIS" -o copy graph
}

@test "a run resumes from the file that it writes" {
    "$MWIS" --work-limit 0 -o best "$HARD"
    local option weight limit=0
    for option in -o --checkpoint; do
        weight=$(weight_of best)
        solve --work-limit $((limit = 100 * limit + 1000000)) --initial best $option best "$HARD"
        "$CHECK" "$HARD" best
        (($(weight_of best) > weight))
    done
}

@test "--output writes through links and keeps the mode" {
    echo old >private
    chmod 600 private
    ln -s private soft
    ln private hard
    ln -s future dangling
    "$MWIS" -o soft graph
    "$MWIS" -o dangling graph
    [[ -L soft && -L dangling && $(stat -c %a private) == 600 ]]
    "$CHECK" graph hard
    "$CHECK" graph future
}

@test "a write that fails half way leaves the old file behind a link as it was" {
    echo old >target
    ln -s target link
    # shellcheck disable=SC2016 # the inner shell expands these
    run -1 bash -c 'ulimit -f 1 && exec "$@"' - "$MWIS" --work-limit 0 -o link "$HARD"
    [[ $output == *'cannot write'* && -L link && $(<target) == old ]]
}

@test "SIGKILL in the middle of a list leaves the old file" {
    awk 'BEGIN { print "p mwis 120 60"; for (v = 1; v < 120; v += 2) print v, v + 1 }' >pairs
    local option
    for option in --all --top=1000000000; do
        solve pairs | tee before >best
        (ulimit -t 60 && exec "$MWIS" -t none --initial best -o best $option pairs) 3>&- &
        await $! test -s best.0.tmp
        kill -s KILL $!
        wait $! || true
        cmp best before
        mv best.0.tmp stale
    done
    mv stale best.0.tmp
    solve -o best --count pairs
    [[ $(tail -n 1 best) == 'c optima 1152921504606846976' && $(echo best*) == 'best best.0.tmp' ]]
}

@test "--output needs no room for the old file, and no other folder" {
    seq 100000 >old
    ln old other
    # shellcheck disable=SC2016 # the inner shell expands these
    TMPDIR=absent bash -c 'ulimit -f 1 && exec "$@"' - "$MWIS" -o old graph
    "$CHECK" graph other
    [[ $(echo old*) == old ]]
}

@test "where no draft can be made, only an empty file is written" {
    local name
    name=$(printf 'n%.0s' {1..252})
    : >"$name"
    "$MWIS" -o "$name" graph
    "$CHECK" graph "$name"
    run -1 capped 20 "$MWIS" -t none -o "$name" "$HARD"
    [[ $output == *'cannot write'* ]]
    "$CHECK" graph "$name"
}

@test "a first signal, even a doubled one, leaves the answer to a reader that comes late" {
    "$GENERATE" road 100000 >large
    mkfifo unread unopened
    "$MWIS" -v -t none large >unread 2>progress 3>&- &
    local writing=$! waiting
    exec 7<unread
    "$MWIS" -v -t none -o unopened large 2>progress-too 3>&- 7<&- &
    waiting=$!
    await $writing grep -q '^c total' progress
    await $waiting grep -q '^c total' progress-too
    # Long enough for a stall. The answer must come whole however long this takes.
    sleep 4
    kill -s TERM $writing $waiting $writing $waiting
    "$CHECK" large <(cat <&7)
    wait $writing
    kill -0 $waiting
    "$CHECK" large unopened
    wait $waiting
}

@test "--output waits for a reader that comes late" {
    mkfifo pipe
    "$MWIS" -v -o pipe graph 2>progress 3>&- &
    await $! grep -q '^c total' progress
    "$CHECK" graph pipe
    wait $!
}

@test "further signals end a run whose pipe nobody opens, or nobody reads" {
    mkfifo pipe
    local option
    for option in --proof -o; do
        : >progress
        "$MWIS" -v $option pipe graph >answer 2>progress 3>&- &
        await $! grep -q ' read ' progress
        pester $! || [[ $? == 143 ]]
        [[ ! -s answer ]]
    done
    "$GENERATE" road 100000 >large
    exec 7<>pipe
    "$MWIS" --proof pipe large >answer 3>&- &
    head -c 1 <&7 >/dev/null
    pester $! || [[ $? == 143 ]]
    exec 7<&-
    [[ ! -s answer ]]
}

@test "the warnings of batch systems end a run with a valid set" {
    local signal
    for signal in HUP XCPU USR1 USR2; do
        [[ -z $(trap -p $signal) ]] || continue
        interrupt $signal "$MWIS" -t none "$HARD"
        "$CHECK" "$HARD" answer
    done
}

@test "a hangup that is ignored stays ignored" {
    solve --work-limit 200000000 "$HARD" >undisturbed
    trap '' HUP
    interrupt HUP "$MWIS" -t none --work-limit 200000000 "$HARD"
    trap - HUP
    cmp answer undisturbed
}

@test "a checkpoint outlives SIGKILL, in each form, and a run resumes from it" {
    local form
    for form in is vc list bits; do
        rm -f saved
        (ulimit -t 60 && exec "$MWIS" -t none --print $form --checkpoint saved "$HARD") 3>&- &
        await $! test -e saved
        cp saved first
        await $! bash -c '! cmp -s saved first'
        kill -s KILL $!
        wait $! || true
        "$CHECK" "$HARD" first
        "$MWIS" --work-limit 0 --initial saved "$HARD" >answer
        [[ $("$CHECK" "$HARD" saved) == "valid weight $(weight_of answer) "* ]]
    done
}

@test "a checkpoint does not change the answer, and ends as the answer" {
    "$GENERATE" regular 6000 --degree 4 >reducible
    solve --work-limit 200000000 reducible >plain
    solve --work-limit 200000000 --checkpoint saved reducible >answer
    cmp plain answer
    cmp answer saved
    run -3 solve --work-limit 1000 --require-optimal --checkpoint other "$HARD"
    "$CHECK" "$HARD" other
}

@test "the same command resumes from its checkpoint, in each form" {
    local form weight
    for form in is vc list bits; do
        solve --work-limit 30000000 --print $form --checkpoint $form "$HARD" >/dev/null
        weight=$("$CHECK" "$HARD" $form)
        solve --work-limit 0 "$HARD" >light
        [[ $("$CHECK" "$HARD" light) != "$weight" ]]
        solve --work-limit 0 --initial light --print $form --checkpoint $form "$HARD" >answer
        [[ $("$CHECK" "$HARD" $form) == "$weight" && $("$CHECK" "$HARD" answer) == "$weight" ]]
    done
    solve --work-limit 0 --initial is --checkpoint light "$HARD" >answer
    [[ $(weight_of light) == "$(weight_of is)" ]]
}

@test "a checkpoint of another graph is refused and kept, and an empty one is filled" {
    solve --work-limit 0 "$HARD" | tee saved >before
    run -1 "$MWIS" --checkpoint saved graph
    [[ $output == *'start afresh'* ]]
    cmp saved before
    : >saved
    "$MWIS" --checkpoint saved graph >answer
    "$CHECK" graph saved
}

@test "a heavier checkpoint that another run writes meanwhile is kept" {
    solve --work-limit 30000000 "$HARD" >heavy
    mkfifo slow
    solve --checkpoint saved --merge slow "$HARD" >answer 3>&- &
    { cp heavy saved && solve --work-limit 0 "$HARD"; } >slow
    wait $!
    (($(weight_of answer) < $(weight_of heavy)))
    cmp saved heavy
}

@test "a checkpoint has what --top gains" {
    "$GENERATE" regular 3000 --degree 12 >graph
    solve --work-limit 1000 graph >plain
    solve --work-limit 1000 --top 3 --checkpoint saved graph >top
    (($(weight_of saved) > $(weight_of plain)))
    [[ $(weight_of saved) == "$(weight_of top | head -n 1)" ]]
}

@test "a checkpoint needs a solve and a plain file" {
    mkfifo pipe
    run -2 "$MWIS" --checkpoint pipe graph
    run -2 "$MWIS" --checkpoint /dev/null graph
    run -2 "$MWIS" --checkpoint - graph
    run -2 "$MWIS" --checkpoint saved --mode reduce graph
    run -1 "$MWIS" --checkpoint absent/saved graph
}

@test "-v repeats where the run stands when nothing is gained" {
    (ulimit -t 600 && exec "$MWIS" -v -t none --mode exact --disable search,lp "$HARD") \
        >answer 2>progress 3>&- &
    # shellcheck disable=SC2016 # awk's own fields
    await $! awk '/ weight / && seen[$5, $7]++ { found = 1 } END { exit !found }' progress
    pester $!
}

@test "an output that is a link to the certificate still to be made is refused" {
    ln -s later link
    run -2 "$MWIS" -o link --proof later "$ROOT/instances/talks.gr"
    [[ $output == *'would overwrite'* ]]
}
