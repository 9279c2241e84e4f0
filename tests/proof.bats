#!/usr/bin/env bats
# Certificates: each step of the checker, and the solver's writer.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    : >nothing
    # The checker counts these from 0. The ring is 0 1 2 3 4, and 5 is a leaf at 0.
    printf '%s\n' 'p mwis 6 6' '1 2' '2 3' '3 4' '4 5' '5 1' '1 6' >ring.gr
}

check_steps() {
    echo "mwis-proof ${FORMAT:-1} text ${HEADER:-1 1 0 0 1 6 1 1 1 1 1 1} $1" >steps
    "$CHECK" --proof steps ring.gr nothing
}

# shows BOUND STEPS
shows() {
    run -0 check_steps "$2 end"
    [[ ${lines[1]} == "proved bound $1" ]]
}

# rejects REASON STEPS
rejects() {
    run -1 check_steps "$2 end"
    [[ $output == *"$1"* ]]
}

# agree GRAPH [OPTIONS...]: the checker proves the very bound that the solver printed in `answer`.
agree() {
    local claim=optimal
    grep -qx 'c status optimal' answer || claim="bound $(sed -n 's/^c bound //p' answer)"
    run -0 "$CHECK" --proof proof "$@" answer
    [[ ${lines[1]} == "proved $claim" ]]
}

@test "the example of the specification is proved" {
    sed -n '/^    p mwis 6 6/,/^$/p' "$ROOT/checker/certificates.md" >graph
    sed -n '/^    mwis-proof 1 text/,/^$/p' "$ROOT/checker/certificates.md" >steps
    run -0 "$CHECK" --proof steps graph - <<<$'2\n4\n6'
    [[ $output == $'valid weight 5 size 3\nproved optimal' ]]
}

@test "rows are accepted, and wrong ones rejected by the name of their step" {
    shows 6 ''
    shows 3 'clique 1 2 0 5  clique 1 2 1 2  clique 1 3 3 4 0'
    rejects 'step 2 (clique): the vertices are not a clique' 'clique 1 2 0 5  clique 1 2 1 3'
    rejects 'not a clique' 'clique 1 2 0 0'
    rejects 'no such vertex' 'clique 1 1 6'
    shows 3 'cycle 1 5 0 1 2 3 4'
    rejects '(cycle): the vertices are not a cycle' 'cycle 1 3 0 1 2'
    rejects 'not a cycle' 'cycle 1 1 0'
    shows 3 'share 1 5 0 1 1 1 2 1 3 1 4 1  scale 2  clique 1 2 0 1  clique 1 2 1 2
        clique 1 2 2 3  clique 1 2 3 4  clique 1 2 4 0  end'
    rejects '(share): a vertex is repeated' 'share 1 2 0 1 0 1 end'
    rejects '(part): a vertex is repeated' 'part 2 0 0 end'
}

@test "a clique in a graph too sparse for a matrix needs every edge" {
    local weights
    printf '%s\n' 'p mwis 99 6' '1 2' '1 3' '1 4' '2 3' '2 4' '1 5' >ring.gr
    weights=$(printf '1 %.0s' {1..99})
    HEADER="1 1 0 0 1 99 $weights" rejects 'not a clique' 'clique 1 4 0 1 2 3'
    HEADER="1 1 0 0 1 99 $weights" rejects 'dead or repeated' 'clique 1 4 0 1 2 2'
    HEADER="1 1 0 0 1 99 $weights" rejects 'more than 64 vertices' 'small 99'
}

@test "a conflict needs lemmas that follow" {
    local cliques='3  1 0  2 1 2  2 3 4'
    shows 3 "conflict 1 0 $cliques  0 3 0 1 2"
    shows 3 "conflict 1 0 $cliques  1 1 2 1 2  0 2 0 3"
    shows 6 'conflict 1 1 0  1 1 0  0 1 0'
    rejects '(conflict): a lemma does not follow' "conflict 1 0 $cliques  0 2 0 1"
    rejects 'two literals that are not false' "conflict 1 0 $cliques  0 3 1 0 2"
    rejects 'no such clause' "conflict 1 0 $cliques  0 1 3"
    rejects 'not a clique' 'conflict 1 0 2 1 0 2 1 4  0 2 0 1'
    rejects 'no clique' 'conflict 1 0 0 0 0'
}

@test "the checker's own searches give no less than the optimum" {
    shows 3 'small 3'
    rejects '(small): a set is heavier' 'small 2'
    shows 3 'eliminate 6 5 0 1 2 3 4'
    rejects '(eliminate): a living vertex is not listed' 'eliminate 5 0 1 2 3 4'
    rejects 'dead or repeated' 'eliminate 7 5 0 1 2 3 4 4'
}

@test "a chain needs swaps that lose nothing, of vertices that are out" {
    shows 5 'fix 10 1 1 5 10'
    rejects '(fix): the swap of a link may lose weight' 'fix 0 1 1 0 0'
    rejects 'not known to be out' 'fix 0 1 1 5 0'
    rejects 'a link has no vertex' 'fix 0 1 0 0'
    rejects 'dead or repeated' 'fix 2 1 2 1 1 2'
    rejects 'dead or repeated' 'clique 1 2 0 5  fix 4 1 1 5 4'
    rejects 'of a link are adjacent' 'imply 1 3 0 1 2 2 3 6'
    rejects 'no contradiction' 'fix 0 0'
    shows 3 'imply 1 3 0 1 1 2 6  imply 3 1 1 1 1 2 2  small 3'
    rejects '(imply): the swap' 'imply 1 4 0 1 1 0 8'
    rejects 'equal, dead or adjacent' 'imply 0 5 0 1 1 5 10'
    rejects 'less weight' 'imply 1 3 2 1 1 2 6'
}

@test "a replacement must match every set of its members" {
    shows 3 'replace 3 1 3 2  0 1  1 3 1  small 2'
    rejects '(replace): a set of the members has no match' 'replace 3 1 3 2  0 1  0'
    rejects 'no match' 'replace 2 1 2  0 0  1 3 1'
    rejects 'kept members are adjacent' 'replace 2 0 5  2 0  0'
    rejects 'more are kept' 'replace 1 0  2 0  0'
}

@test "a frame shows only what its cases and tries do" {
    shows 3 'case 0 0 small 1 end small 3'
    shows 5 'case 0 0 small 1 end'
    shows 3 'try small 3 end try end'
    shows 3 'scale 2 small 7'
    rejects '(case): the vertex is dead' 'clique 1 1 0 case 0 0 end'
    rejects 'calls for fix' 'case 11 1 1 5 10 end'
    rejects '(expect): the frame shows only a larger' 'expect 5'
    rejects '(scale): the factor is 0' 'scale 0'
    rejects 'exceeds 2^62' 'scale 4611686018427387904'
    rejects 'exceeds 2^62' 'clique 4611686018427387904 0 clique 4611686018427387904 0'
}

@test "the header cannot make a weight lighter than it is" {
    HEADER='1 1 0 0 1 6 0 0 0 0 0 0' shows 6 ''
    HEADER='1 5 0 1 1 6 1 1 1 1 1 1' shows 4.5 'small 3'
    HEADER='2 1 0 0 2 1 0 0 1 6 2 1 1 1 1 1' rejects 'does not outweigh' 'small 4'
    HEADER='1 1 0 0 2 6 1 1 1 1 1 1' rejects 'header: a weight fits no tier' ''
    HEADER='1 1 0 0 0 6 1 1 1 1 1 1' rejects 'out of range' ''
    HEADER='1 1 430 0 1 6 1 1 1 1 1 1' rejects 'too large' ''
    HEADER='1 1 0 0 1 5 1 1 1 1 1' rejects 'another number of vertices' ''
}

@test "a certificate must be whole, and back the solution's claims" {
    rejects 'cut off' 'try'
    rejects 'more follows' 'end'
    rejects 'no such step' 'trust'
    run -1 "$CHECK" --proof ring.gr ring.gr nothing
    [[ $output == *'not a certificate'* ]]
    run -1 "$CHECK" --proof - ring.gr nothing <<<'mwis-proof 4 text'
    [[ $output == *'only formats 1 to 3'* ]]
    FORMAT=0 rejects 'only formats 1 to 3' ''
    run -2 "$CHECK" --proof missing ring.gr nothing
    shows 4 'small 4'
    run -0 "$CHECK" --proof steps ring.gr - <<<$'c bound 4\n2\n4\n6'
    for claim in 'c bound 3.5' 'c status optimal'; do
        run -1 "$CHECK" --proof steps ring.gr - <<<"$claim"$'\n2\n4\n6'
        [[ $output == *'claims more than the certificate shows'* ]]
    done
}

@test "sweep finds the optimum of what it passes, from format 2 on, and refuses forgeries" {
    local whole='sweep 1 2  3 5 0 1  2 2 4  3 2 3 4  0'
    rejects 'no such step' "$whole"
    FORMAT=2
    shows 3 "$whole"
    shows 3 'fix 10 1 1 5 10  sweep 1 1  4 1 2 3 4  0'
    shows 6 'sweep 1 0'
    rejects 'a living neighbour is not passed' 'sweep 1 1  5 0 1 2 3 4  0'
    rejects 'passed twice' 'sweep 1 1  7 0 1 2 3 4 5 5  0'
    rejects 'not in the front' 'sweep 1 2  1 5  1 3  5 0 1 2 3 4  0'
    rejects 'from 1 to 64 words' 'sweep 0 0'
    rejects 'from 1 to 64 words' 'sweep 65 0'
    { echo 'p mwis 66 65' && seq 2 66 | sed 's/^/1 /'; } >ring.gr
    HEADER="1 1 0 0 1 66 $(yes 1 | head -66 | xargs)"
    rejects 'outgrows its words' "sweep 1 1  66 $(seq -s ' ' 0 65)  0"
}

@test "dolls is a step from format 3 on, in text and in binary" {
    local format
    for format in 1 2; do
        FORMAT=$format rejects 'no such step' 'dolls 0 1 0'
    done
    FORMAT=3 shows 3 'dolls 0 1 0'
    FORMAT=3 shows 3 'sweep 1 1  6 0 1 2 3 4 5  0'
    local header='\01\01\00\00\01\06\01\01\01\01\01\01'
    printf 'mwis-proof 3 binary\n%b' "$header"'\x10\00\01\00\00' >steps
    run -0 "$CHECK" --proof steps ring.gr nothing
    [[ ${lines[1]} == 'proved bound 3' ]]
    for format in '1 \x10' '2 \x10' '3 \x11'; do
        printf 'mwis-proof %s binary\n%b' "${format% *}" "$header${format#* }" >steps
        run -1 "$CHECK" --proof steps ring.gr nothing
        [[ $output == *'no such step'* ]]
    done
}

@test "dolls finds the optimum with any hubs that leave small groups, and refuses forgeries" {
    local absent hubs huge=$((1 << 61))
    for absent in 0 1; do
        for hubs in 0 '1 0' '2 0 2' '3 3 1 0' '6 5 4 3 2 1 0'; do
            FORMAT=3 shows 3 "dolls $absent $hubs  expect 3"
        done
        FORMAT=3 shows 3 "fix 10 1 1 5 10  dolls $absent 1 2"
        FORMAT=3 shows 3 "try  case 0 0  dolls $absent 1 2  end  dolls $absent 1 4  end"
        FORMAT=3 rejects 'step 2 (expect)' "dolls $absent 2 0 2  expect 2"
        FORMAT=3 rejects '(dolls): a vertex is dead or repeated' "dolls $absent 2 0 0"
        FORMAT=3 rejects 'dead or repeated' "clique 1 2 0 5  dolls $absent 1 0"
        FORMAT=3 rejects 'no such vertex' "dolls $absent 1 6"
        FORMAT=3 HEADER="1 1 0 0 1 6 $huge $huge 0 0 0 0" \
            rejects 'add up to 2^62 or more' "dolls $absent 2 0 1"
    done
    FORMAT=3 rejects '(dolls): the flag is neither 0 nor 1' 'dolls 2 1 0'
    { echo 'p mwis 70 69' && paste <(seq 69) <(seq 2 70); } >ring.gr
    local FORMAT=3 HEADER
    HEADER="1 1 0 0 1 70 $(yes 1 | head -70 | xargs)"
    shows 35 "dolls 0 7 $(seq -s ' ' 8 9 62)"
    rejects 'a group has more than 8 vertices' "dolls 0 7 $(seq -s ' ' 9 9 63)"
    rejects 'more than 63 hubs' "dolls 0 64 $(seq -s ' ' 0 63)"
}

@test "the bundled graphs and inputs are certified, as the checker reads them" {
    local graph
    for graph in "$ROOT"/instances/*.gr "$ROOT"/tests/inputs/{tiers,rounded,signs,loop-heavy}.gr \
        "$ROOT"/tests/inputs/{no-vertices.gr,past-32-bits.gr,snap.txt,weighted-cycle.graph}; do
        solve --work-limit 20000000 --proof proof "$graph" >answer
        agree "$graph"
    done
    for graph in "$ROOT"/tests/inputs/{tiers,loop-heavy,house}.gr; do
        for option in --complement --ignore-loops; do
            "$MWIS" "$option" --require-optimal --proof proof "$graph" >answer
            agree "$graph" "$option"
        done
    done
}

@test "a certificate of one graph is not one of its complement" {
    printf '%s\n' 'p mwis 3 3' '1 2' '2 3' '1 3' >triangle.gr
    "$MWIS" --proof proof triangle.gr >answer
    run -1 "$CHECK" --complement --proof proof triangle.gr answer
}

@test "the dolls are certified, in format 3, where nothing else may prove" {
    local caps=$ROOT/tests/stored/proof-3/caps.gr
    solve --disable branch,bitset,lp,deep-reduce --work-limit 50000000 --proof proof "$caps" >answer
    [[ $(head -c 12 proof) == 'mwis-proof 3' ]]
    run -0 "$CHECK" --proof proof "$caps" answer
    [[ ${lines[0]} == 'valid weight 126 size 126' && ${lines[1]} == 'proved optimal' ]]
    solve --disable dolls --work-limit 100000 --proof proof "$caps" >answer
    [[ $(head -c 12 proof) == 'mwis-proof 2' ]]
}

@test "the two programs can share a pipe, or two" {
    "$GENERATE" path 100000 >path.gr
    mkfifo pipe
    solve --proof pipe path.gr >answer 3>&- &
    run -0 "$CHECK" --proof pipe path.gr answer
    [[ ${lines[1]} == 'proved optimal' ]]
    wait $!
    # A deadlock uses no processor time, so only the clock can end it.
    solve --proof pipe path.gr | timeout 600 "$CHECK" --proof pipe path.gr - >verdict
    grep -qx 'proved optimal' verdict
}

@test "the time limit and SIGTERM end with a whole certificate" {
    hard_graph >hard.gr
    capped 20 "$MWIS" --time-limit 0.3 --proof proof hard.gr >answer
    grep -qx 'c status feasible' answer
    agree hard.gr
    rm proof
    interrupt TERM "$MWIS" -t none --proof proof hard.gr
    grep -qx 'c status feasible' answer
    agree hard.gr
}

@test "a full disk, a size limit or a closed pipe leaves no claim" {
    "$GENERATE" path 100000 >path.gr
    local graph
    for graph in ring.gr path.gr; do
        [[ -w /dev/full ]] || continue
        run -1 --separate-stderr "$MWIS" --proof /dev/full "$graph"
        [[ -z $output ]]
    done
    run -1 bash -c 'ulimit -f 8 && exec "$@"' - "$MWIS" -t none --proof proof path.gr
    [[ $output == 'mwis: cannot write proof: '* && ${#lines[@]} == 1 ]]
    run -1 "$CHECK" --proof proof path.gr nothing
    [[ $output == *'cut off'* ]]
    mkfifo pipe
    head -c 10 pipe >/dev/null 3>&- &
    run -1 solve --proof pipe path.gr
    [[ $output == 'mwis: cannot write pipe: '* && ${#lines[@]} == 1 ]]
    run -1 "$MWIS" --proof missing/proof ring.gr
}

@test "--proof is refused where there is nothing to certify" {
    run -2 "$MWIS" --proof proof --mode reduce ring.gr
    run -2 "$MWIS" --proof proof --lift nothing ring.gr
    run -2 "$MWIS" --proof - ring.gr
}

@test "grade --proof counts only checked optima" {
    mkdir graphs
    cp ring.gr graphs
    run -0 "$ROOT/checker/grade" --proof graphs -- "$MWIS"
    [[ ${lines[2]} == 'score 1.000000 of 1: 1 valid (1 proved optimal)'* ]]
    mkdir hard
    hard_graph >hard/regular.gr
    run -0 "$ROOT/checker/grade" --proof hard -- "$MWIS" --work-limit 0
    [[ ${lines[2]} == 'score 0.000000 of 1: 1 valid (0 proved optimal)'* ]]
    run -1 "$ROOT/checker/grade" --proof graphs -- sh -c 'printf "c status optimal\n2\n4\n6\n"'
    [[ ${lines[1]} == *' invalid '* ]]
}
