#!/usr/bin/env bats
# --threads on the command line. What a team does with cubes is in properties/threads.h.

load common

setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    "$GENERATE" random 260 --degree 90 >dense
    "$GENERATE" regular 230 --degree 7 >sparse
    "$GENERATE" regular 70 --degree 12 |
        awk '$1 == "p" { print "p mwis", 12 * $3, 12 * $4 }
            $1 == "n" { for (i = 0; i < 12; i++) print "n", $2 + 70 * i, $3 + i }
            $1 + 0 > 0 { for (i = 0; i < 12; i++) print $1 + 70 * i, $2 + 70 * i }' >pieces
    # Bids for five of 40 items, each worth about as much.
    awk 'function draw(limit) { state = state * 16807 % 2147483647; return state % limit }
        BEGIN { state = 1; print "Maximize"
            for (bid = 1; bid <= 1500; bid++) {
                print "+", 500 + draw(100), "x" bid
                for (k = 0; k < 5; k++) { item = 8 * k + draw(8); row[item] = row[item] " + x" bid }
            }
            print "Subject To"
            for (item = 0; item < 40; item++) print "r" item ":", row[item], "<= 1"
            print "Binary"
            for (bid = 1; bid <= 1500; bid++) print "x" bid
            print "End" }' >model
    hard_graph >hard
}

setup() {
    cd "$BATS_TEST_TMPDIR" && cp "$BATS_FILE_TMPDIR"/* .
}

needs_threads() {
    [[ $("$MWIS" -j 2 "$ROOT/instances/petersen.gr" 2>&1) != *'this build'* ]] ||
        skip 'this build has no threads'
}

@test "any number of threads proves the optimum of one" {
    needs_threads
    for graph in dense sparse pieces model; do
        solve --disable small-components $graph | head -n 3 >wanted
        grep -qx 'c status optimal' wanted
        for threads in 2 7; do
            solve -v -j $threads --disable small-components $graph >answer 2>progress
            head -n 3 answer | cmp - wanted
            "$CHECK" $graph answer
            grep -q "^c $threads threads did " progress
        done
    done
}

@test "one thread is the default" {
    cmp <(solve --work-limit 30000000 hard) <(solve --threads 1 --work-limit 30000000 hard)
}

@test "a signal, a limit or a target ends all threads with a valid answer" {
    interrupt TERM "$MWIS" -t none -j 4 hard
    "$CHECK" hard answer
    for end in '-t 0.3' '--work-limit 20000000' '-t none --target 1950'; do
        # shellcheck disable=SC2086
        capped 60 "$MWIS" -j 4 $end hard >answer
        "$CHECK" hard answer
    done
}

@test "the memory limit holds for all threads together, and fewer start if they must" {
    needs_threads
    run -0 --separate-stderr solve -j 64 --memory-limit 24M --work-limit 20000000 hard
    # shellcheck disable=SC2154
    [[ $stderr =~ warning:\ only\ [2-9]\ of\ 64\ threads ]]
    "$CHECK" hard - <<<"$output"
}

@test "shards may use threads" {
    for graph in dense model; do
        for shard in 1 2 3; do
            solve -j $shard --shard $shard/3 $graph
        done | solve --merge - $graph | head -n 3 | cmp - <(solve $graph | head -n 3)
    done
}

@test "an option that cannot use threads warns once" {
    needs_threads
    for option in '--proof proof' '--mode reduce'; do
        # shellcheck disable=SC2086
        run -0 --separate-stderr solve -j 2 $option "$ROOT/instances/petersen.gr"
        [[ $stderr == "mwis: warning: ${option% proof} uses one thread" ]]
    done
    for count in 0 1025 -1 many; do
        run -2 "$MWIS" -j $count dense
        [[ $output == *'--threads takes a number from 1 to 1024'* ]]
    done
}

@test "a build without threads warns, and gives the bytes of one" {
    [[ -z $SANITIZED ]] || skip 'it compiles its own program'
    compile single "$ROOT/mwis.c" -O0 -DMWIS_THREADS=0
    run -0 --separate-stderr ./single -j 3 -t none --work-limit 5000000 hard
    [[ $stderr == 'mwis: warning: this build uses one thread' ]]
    [[ $output == "$(solve --work-limit 5000000 hard)" ]]
}

@test "ThreadSanitizer finds no race" {
    [[ -z $SANITIZED ]] || skip 'ThreadSanitizer goes with no other'
    needs_threads
    compile watched "$ROOT/mwis.c" -include "$ROOT/tests/pthreads.h" -pthread -fsanitize=thread
    # It cannot start where addresses are randomised too widely.
    local fixed=(setarch "$(uname -m)" -R)
    "${fixed[@]}" true || fixed=()
    "$GENERATE" random 30000 --degree 10 >treelike
    for arguments in dense sparse pieces model hard treelike '--shard 1/2 dense'; do
        # shellcheck disable=SC2086
        run -0 --separate-stderr "${fixed[@]}" ./watched -j 3 -t none --work-limit 25000000 \
            --disable small-components --checkpoint "saved${arguments##* }" $arguments
        [[ -z $stderr ]]
    done
}
