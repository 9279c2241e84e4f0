#!/usr/bin/env bats
# checker/grade against stand-in solvers, each a line of shell.
# shellcheck disable=SC2016 # The stand-ins expand their own variables.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    mkdir graphs
    # Vertex 2 alone is the optimum of both; vertex 1 weighs half as much.
    printf 'p mwis 2 1\nn 1 2\nn 2 4\n1 2\n' >graphs/a.gr
    printf '2 1 10\n5 2\n10 1\n' >'graphs/b c.graph'
    printf 'graph\toptimum\na.gr\t4\nb c\t10\n' >best.tsv
}

# grade SOLVER [OPTIONS...]
grade() {
    "$ROOT/checker/grade" --best best.tsv --jobs 2 "${@:2}" graphs -- bash -c "$1"
}

# grade_by_events SOLVER [OPTIONS...]: no time passes for the grader until the stand-in says so, by
# `pass limit` or `pass grace`. Its `hang` never ends.
grade_by_events() {
    mkdir -p clock
    [[ -p never ]] || mkfifo never clock/60 clock/5
    printf '#!/bin/sh\nread -r _ <"clock/$1"\n' >clock/sleep
    chmod +x clock/sleep
    local events='limit=60 grace=5; pass() { echo >"clock/${!1}"; }; hang() { cat never; }'
    PATH=$PWD/clock:$PATH grade "$events; $1" --jobs 1 "${@:2}"
}

# certifying STEPS: the part of a stand-in that writes a certificate for a.gr to the file it is given.
certifying() {
    echo "echo 'mwis-proof 1 text  1 1 0 0 1  2 2 4  $1 end' >\"\$1\""
}

# rows_match PATTERN: what follows the name in both rows.
rows_match() {
    [[ ${#lines[@]} == 4 && ${lines[1]} =~ ^a\.gr\ +$1 && ${lines[2]} =~ ^b\ c\.graph\ +$1 ]]
}

@test "grade scores good answers against the best known weights" {
    run -0 grade 'printf "c status optimal\ns is 2 1\n2\n"'
    rows_match 'optimal +(4 +4|10 +10) +1.000000'
    [ "${lines[3]}" = 'score 2.000000 of 2: 2 valid (2 claimed optimal), 0 unanswered, 0 faults' ]
    run -0 grade 'echo 1' --jobs=1
    rows_match 'valid +(2 +4|5 +10) +0.500000'
    [[ ${lines[3]} == 'score 1.000000 of 2: 2 valid (0 claimed optimal)'* ]]
}

@test "grade gives the graph on standard input, and counts valid answers without --best" {
    run -0 "$ROOT/checker/grade" graphs -- bash -c 'cat >>seen; echo 1'
    rows_match 'valid +(2|5) +- +1.000000'
    cat graphs/a.gr 'graphs/b c.graph' | cmp - seen
}

@test "grade gives nothing for lies" {
    run -1 grade 'printf "1\n2\n"'
    rows_match 'invalid .* 0.000000 .*edge 1 2 lies inside'
    [ "${lines[3]}" = 'score 0.000000 of 2: 0 valid (0 claimed optimal), 0 unanswered, 2 faults' ]
    run -1 grade 'printf "c weight 99\n2\n"'
    rows_match 'invalid .*weight is false'
    run -1 grade 'printf "c status optimal\n1\n"'
    rows_match 'invalid .*called optimal'
}

@test "grade gives nothing for a crash, even after a good answer" {
    run -1 grade 'ulimit -c 0; echo 2; kill -SEGV $$'
    rows_match 'crashed .* 0.000000 .*exit code 139'
    run -1 grade 'exit 1'
    rows_match 'crashed .*exit code 1'
}

@test "grade takes the answer that SIGTERM brings" {
    run -0 grade_by_events 'trap "echo 2; exit" TERM; hang & pass limit; wait'
    rows_match 'valid .* 1.000000'
}

@test "grade kills a solver that ignores SIGTERM, and its children" {
    # The child holds descriptor 4, so `run` returns only once it has been killed.
    ignoring() {
        grade_by_events 'trap "" TERM; echo 2; hang & pass limit; pass grace; wait' 4>&1
    }
    run -1 ignoring
    rows_match 'killed .* 0.000000'
}

@test "grade counts silence as no answer, not as a fault" {
    run -0 grade 'echo "c no proof"; exit 3'
    rows_match 'no-answer .* 0.000000'
    mkfifo never
    run -0 grade 'exec cat never' --time-limit 0.2 --grace 600
    [ "${lines[3]}" = 'score 0.000000 of 2: 0 valid (0 claimed optimal), 2 unanswered, 0 faults' ]
}

@test "grade runs jobs side by side" {
    # Each stand-in answers only after the other has started.
    run -0 grade 'touch up.$$; until set -- up.*; (($# == 2)); do sleep 0.05; done; echo 2'
    rows_match 'valid'
}

@test "grade takes for a claim only what the checker does" {
    run -0 grade 'printf "c status optimal (unproved)\n1\n"'
    rows_match 'valid .* 0.500000'
    run -0 grade 'printf "C  Status OPTIMAL\r\n2\r\n"'
    rows_match 'optimal .* 1.000000'
}

@test "grade --proof takes only the checker's word for a proof" {
    rm graphs/b*
    local claim
    run -0 grade "$(certifying 'clique 4 2 0 1'); echo 2" --proof
    [[ ${lines[2]} == 'score 1.000000 of 1: 1 valid (1 proved optimal)'* ]]
    for claim in 'c status optimal (unproved)' 'c status optimality' 'c proved optimal'; do
        run -0 grade "$(certifying ''); echo 1; echo '$claim'; echo proved optimal >&2" --proof
        [[ ${lines[2]} == 'score 0.000000 of 1: 1 valid (0 proved optimal)'* ]]
    done
    run -0 grade "$(certifying ''); echo 2" --proof --exact
    [[ ${lines[2]} == 'score 0.000000 of 1: 1 valid (0 proved optimal)'* ]]
    run -1 grade "$(certifying ''); printf 'c status optimal\n2\n'" --proof
    [[ ${lines[1]} == *' invalid '*'  answer:1: this claims more than the certificate shows'* ]]
}

@test "grade --proof needs a certificate in a file" {
    local leaving
    for leaving in : 'mkfifo "$1"' 'mkdir "$1"'; do
        run -1 grade "$leaving; echo 2" --proof
        rows_match 'invalid .*  proof: header: this is not a certificate'
    done
}

@test "grade counts one row for each graph, whatever the solver leaves behind" {
    rm graphs/b*
    run -0 grade "$(certifying '')"'; echo 1; printf "a\toptimal\t4\t4\t1\n" >"$1.row"' --proof
    [[ ${lines[2]} == 'score 0.000000 of 1: '* ]]
    run -1 grade 'kill $PPID'
    [[ ${lines[1]} == *' crashed '* && ${lines[2]} == 'score 0.000000 of 1: '* ]]
    mv graphs/a.gr graphs/$'a\toptimal\t4\t4\t9\t.gr'
    run -0 grade 'echo 1'
    [[ ${lines[2]} == 'score 1.000000 of 1: 1 valid (0 claimed optimal)'* ]]
}

@test "grade finds a best weight by the whole name first, and never as a number" {
    rm graphs/b*
    mv graphs/a.gr graphs/1.10.gr
    printf '1.1 16\n1.10 8\n' >best.tsv
    run -0 grade 'echo 2'
    [[ ${lines[1]} =~ valid\ +4\ +8\ +0.500000 ]]
    echo '1.10.gr 5' >>best.tsv
    run -0 grade 'echo 2'
    [[ ${lines[1]} =~ valid\ +4\ +5\ +0.800000 ]]
}

@test "grade scores weights of any size, and a best weight of zero" {
    printf 'p mwis 2 1\nn 1 2e-390\nn 2 4e-390\n1 2\n' >graphs/a.gr
    printf 'a\t4e-390\nb c\t0\n' >best.tsv
    run -0 grade 'echo 1'
    [[ ${lines[1]} == *' 0.500000 '* && ${lines[2]} == *' 1.000000 '* ]]
}

@test "grade --objective cover scores the best cover over the answer's" {
    printf 'a\t2\nb c\t5\n' >best.tsv
    run -0 grade 'printf "s vc 2 1\n1\n"' --objective cover
    rows_match 'valid +(2 +2|5 +5) +1.000000'
    run -0 grade 'printf "s vc 2 2\n1\n2\n"' --objective=cover
    rows_match 'valid +(6 +2|15 +5) +0.333333'
    run -1 grade 'printf "c status optimal\ns vc 2 1\n2\n"' --objective cover
    rows_match 'invalid .*called optimal'
    run -1 grade 'echo s vc 2 0' --objective cover
    rows_match 'invalid .*edge 1 2'
}

@test "grade --objective cover scores an empty cover" {
    rm graphs/b*
    echo 'p td 2 0' >graphs/a.gr
    echo 'a 0' >best.tsv
    run -0 grade 'echo s vc 2 0' --objective cover
    [[ ${lines[1]} =~ valid\ +0\ +0\ +1.000000 ]]
    run -0 grade 'printf "s vc 2 1\n1\n"' --objective cover
    [[ ${lines[1]} =~ valid\ +1\ +0\ +0.000000 ]]
}

@test "grade --exact scores an optimum, and takes a worse answer for a fault" {
    run -0 grade 'echo 2' --exact
    rows_match 'valid .* 1.000000'
    run -1 grade 'echo 1' --exact
    rows_match 'invalid .* 0.000000 .*worse than the best known'
    run -0 grade 'exit 3' --exact
    rows_match 'no-answer .* 0.000000'
    printf 'a\t4.00000000000000000000001\nb c\t9\n' >best.tsv
    run -1 grade 'echo 2' --exact
    [[ ${lines[1]} == *' invalid '* && ${lines[2]} == *' valid '*' 1.000000 '* ]]
    printf 'a\t2\nb c\t5\n' >best.tsv
    run -0 grade 'printf "s vc 2 1\n1\n"' --exact --objective cover
    rows_match 'valid .* 1.000000'
    run -1 grade 'printf "s vc 2 1\n2\n"' --exact --objective cover
    rows_match 'invalid .* 0.000000'
}

@test "grade --exact gives nothing for an optimum after the limit" {
    run -0 grade_by_events 'trap "echo 2; exit" TERM; hang & pass limit; wait' --exact
    rows_match 'valid .* 0.000000 .*after the time limit'
}

@test "grade --exact needs a claim where no best weight is known" {
    : >best.tsv
    run -0 grade 'echo 2' --exact
    rows_match 'valid .* 0.000000 .*no best weight is known'
    run -0 grade 'printf "c status optimal\n2\n"' --exact
    rows_match 'optimal .* 1.000000'
}

# checker_after COMMANDS: from now on the checker runs these first.
checker_after() {
    printf '#!/usr/bin/env bash\n%s\nexec "%s" "$@"\n' "$1" "$CHECK" >wrapped
    chmod +x wrapped
    CHECK=$PWD/wrapped
}

@test "grade puts the checker under its limits" {
    checker_after 'echo "$(ulimit -S -t) $(ulimit -S -v)" >limits; ulimit -S -v hard'
    rm graphs/b*
    run -0 grade 'echo 2' --memory-limit 1G --time-limit 100.5 --grace 20
    [[ $(<limits) == '121 1048576' ]]
    run -0 grade 'echo 2' --memory-limit 2G --check-limit 77
    [[ $(<limits) == '77 2097152' ]]
    run -2 grade true --check-limit soon
}

@test "grade gives nothing for an answer on which the checker runs out of time" {
    rm graphs/b*
    checker_after 'while :; do :; done'
    run -1 grade 'echo 2' --check-limit 0.1
    [[ ${#lines[@]} == 3 && ${lines[1]} == *' unchecked '*' 0.000000 '*'the checker needs over 1 s' ]]
    [[ ${lines[2]} == *' 1 faults' ]]
}

@test "grade gives nothing for an answer on which the checker runs out of memory" {
    [[ -z $SANITIZED ]] || skip 'a sanitizer cannot run under a memory cap'
    rm graphs/*
    echo 'p mwis 20000 0' >graphs/c.gr
    {
        echo 'mwis-proof 1 text  1 1 0 0 1  20000'
        yes 1 | head -20000
        yes try | head -5000
    } >nested
    run -1 grade 'cp nested "$1"; echo 2' --proof --memory-limit 64M
    [[ ${lines[1]} == *' unchecked '*'the checker ran out of memory' ]]
}

@test "grade gives the solver and the checker a compressed graph as plain text" {
    local pair
    mv graphs/a.gr plain
    for pair in gzip:gz xz:xz bzip2:BZ2; do
        command -v "${pair%:*}" || skip "needs ${pair%:*}"
        rm -f graphs/*
        "${pair%:*}" <plain >"graphs/a.gr.${pair#*:}"
        run -0 grade 'cmp - plain && echo 1'
        [[ ${lines[1]} =~ ^a.gr.${pair#*:}\ +valid\ +2\ +4\  ]]
        printf 'a 8\n' >by-stem
        run -0 grade 'echo 1' --best by-stem
        [[ ${lines[1]} =~ valid\ +2\ +8\  ]]
        "${pair%:*}" <plain | head -c 30 >"graphs/a.gr.${pair#*:}"
        run -1 grade 'touch started'
        [[ ${lines[1]} == *' unreadable '*"${pair%:*}"* && ! -e started ]]
    done
}

@test "grade picks up models, and passes their formats on" {
    local format
    checker_after 'echo "$*" >arguments; exit 2'
    for format in lp mps; do
        rm graphs/*
        : >graphs/model.$format
        run -1 grade 'echo x' --format $format
        [[ $(<arguments) == *" --format $format graphs/model.$format "* ]]
    done
}

@test "grade --memory-limit caps each run" {
    [[ -z $SANITIZED ]] || checker_after 'ulimit -S -v hard'
    run -1 grade 'printf -v text %100000000s; echo 2' --memory-limit 32M
    rows_match 'crashed .* 0.000000'
    run -0 grade '(($(ulimit -H -v) == 1572864)) && echo 2' --memory-limit 1.5g
    rows_match 'valid'
    run -0 grade "[[ \$(ulimit -v) == $(ulimit -v) ]] && echo 2" --memory-limit none
    rows_match 'valid'
}

@test "grade --keep keeps the output and standard error of each run, good or bad" {
    run -1 grade 'read -r word _; echo 2; echo "$word" >&2; [[ $word == p ]]' --keep runs/first
    [[ ${#lines[@]} == 4 && ${lines[1]} == *' valid '* && ${lines[2]} == *' crashed '* ]]
    [[ $(cat runs/first/a.gr.{out,err}) == $'2\np' ]]
    [[ $(cat runs/first/'b c'.graph.{out,err}) == $'2\n2' ]]
    mkdir -p blocked/a.gr.out
    run -2 grade 'echo 2' --keep blocked
    [[ $output == *'score 2.000000'*'not every run could be kept'* ]]
}

@test "grade gives processor time beside time by the clock" {
    rm graphs/b*
    local seconds cpu busy='until times >used; read -r user _ <used; [[ $user != 0m0?0* ]]; do :; done'
    # The stand-in works until it has used a tenth of a second, and then idles.
    run -0 grade "$busy; sleep 0.5; echo 2"
    [[ ${lines[0]} =~ score\ +seconds\ +cpu$ ]]
    read -r _ _ _ _ _ seconds cpu <<<"${lines[1]}"
    ((10#${cpu/./} >= 10 && 10#${cpu/./} < 10#${seconds/./}))
}

@test "grade does not blame the solver for a damaged graph" {
    printf 'p td 2 2\n1 2\n' >graphs/a.gr
    run -1 grade 'echo 2'
    [[ ${lines[1]} == *unreadable*'promises 2 edges'* && ${lines[2]} == *' valid '* ]]
}

@test "grade takes each usual extension, and names the files that it skips" {
    local name
    for name in c.hgr d.wclq e.mwvc f.CLQ README.md; do
        cp graphs/a.gr graphs/$name
    done
    run -0 --separate-stderr grade 'echo 2'
    [[ ${lines[-1]} == 'score 6.000000 of 6'* ]]
    # shellcheck disable=SC2154 # `run --separate-stderr` sets $stderr
    [[ $stderr == 'grade: skipping README.md, which is not named like a graph' ]]
}

@test "grade passes the reading options to the checker" {
    run -0 grade 'printf "1\n2\n"' --complement
    rows_match 'valid +(6|15) '
    rm graphs/*
    printf '1 2 3\n3 3\n' >graphs/a.txt
    printf '1\n2\n7\n' >graphs/weights.txt
    run -0 grade 'echo 3' --format=cliques --weights graphs/weights.txt
    [[ ${#lines[@]} == 3 && ${lines[1]} =~ ^a.txt\ +valid\ +7\  ]]
    run -1 grade 'echo 3' -f edges
    [[ ${lines[1]} == *barred* ]]
    rm graphs/weights.txt
    run -0 grade 'echo 3' -f edges --ignore-loops
    [[ ${lines[1]} =~ ^a.txt\ +valid\ +1\  ]]
    rm graphs/a.txt
    printf 'a pp b\na pp d\n' >graphs/a.sif
    run -1 grade 'echo b; echo d'
    [[ ${lines[1]} == *unreadable*--columns* ]]
    run -0 grade 'echo b; echo d' --columns 1,3
    [[ ${lines[1]} =~ ^a.sif\ +valid\ +2\  ]]
}

@test "grade, installed as mwis-grade, finds mwis-check" {
    mkdir bin
    cp "$ROOT/checker/grade" bin/mwis-grade
    cp "$CHECK" bin/mwis-check
    run -0 env -u CHECK PATH="$PWD/bin:$PATH" mwis-grade graphs -- echo 2
    rows_match 'valid +(4|10) '
}

@test "grade exits 2 on bad usage" {
    mkdir empty
    run -2 grade true --jobs 0
    run -2 grade true --time-limit soon
    run -2 grade true --best absent
    run -2 grade true --objective clique
    run -2 grade true --memory-limit 512
    run -2 grade true --memory-limit 0M
    run -2 grade true --memory-limit 99999999999999T
    run -2 grade true --keep ''
    run -2 grade true --keep best.tsv
    run -2 grade true --fast
    run -2 "$ROOT/checker/grade" graphs
    run -2 "$ROOT/checker/grade" graphs true
    run -2 "$ROOT/checker/grade" graphs -- ./absent
    run -2 "$ROOT/checker/grade" empty -- true
    [[ $output == *'no graphs in empty'* ]]
}

@test "grade takes one solution, with or without a count of optima" {
    run -1 grade 'printf "s is 2 1\n2\ns is 2 1\n1\n"'
    rows_match 'invalid .* 0.000000 .*several solutions'
    run -1 grade 'printf "2\n\n1\n"'
    rows_match 'invalid .* 0.000000 .*several solutions'
    run -0 grade 'printf "s is 2 1\n2\nc optima 1\n"'
    rows_match 'optimal .* 1.000000'
    run -1 grade 'printf "s is 2 1\n1\nc optima 1\n"'
    rows_match 'invalid .*called optimal'
}
