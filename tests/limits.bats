#!/usr/bin/env bats
# Small inputs that could cost unbounded time or memory.
# shellcheck disable=SC2154 # `run --separate-stderr` sets $stderr

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

# copies COUNT GRAPH: so many disjoint copies of a weighted graph.
copies() {
    awk -v count="$1" '
        $1 == "p" { size = $3; print "p mwis", count * $3, count * $4 }
        $1 == "n" { for (i = 0; i < count; i++) print "n", $2 + i * size, $3 }
        $1 ~ /^[0-9]/ { for (i = 0; i < count; i++) print $1 + i * size, $2 + i * size }' "$2"
}

@test "the complement of a graph of middling density is never built" {
    "$GENERATE" regular 2000 --degree 200 >graph
    solve --complement --memory-limit 16M graph >answer
    grep -qx 'c status optimal' answer
    "$CHECK" --complement graph answer
}

@test "nor is a large one with sparse-cliques off, and a certificate says what time it needs" {
    "$GENERATE" regular 20000 --degree 4 >graph
    run -0 solve --complement --disable sparse-cliques --memory-limit 32M graph
    [[ ${lines[0]} == 'c status optimal' ]]
    run -1 "$MWIS" --complement --proof proof -t 1 graph
    [[ $output == *'need a --time-limit of at least 8' ]]
}

@test "one large clique costs one pass" {
    { seq -s ' ' 1000 && seq 1000 20000 | awk '{ print $1, $1 + 1 }'; } >rows
    run -0 solve --complement -f cliques --work-limit 10000000 rows
    [[ ${lines[*]:0:2} == 'c status optimal c weight 1000' ]]
}

@test "cliques that overlap much are joined by words, and too many edges are refused at once" {
    awk 'BEGIN { for (i = 0; i < 300; i++) { for (j = 1; j <= 300; j++) printf "%d ", (i + j) * 7 % 601
                                             print "" } }' >rows
    solve -v -f cliques rows >answer 2>progress
    grep -q 'read 599 vertices and 134251 edges' progress
    "$CHECK" --format cliques rows answer
    seq -s ' ' 20000 >row
    run -1 "$MWIS" -f cliques --count -t 0.5 --memory-limit 32M row
    [[ $output == *'need edges, and the rows hold 199990000 edges, which need a --time-limit of at least 8' ]]
}

@test "parts that do not fit side by side wait for one another" {
    "$GENERATE" regular 80 --degree 10 --weights 50..100 >piece
    copies 150 piece >graph
    run -0 --separate-stderr solve --disable small-components --memory-limit 9M graph
    [[ ${lines[0]} == 'c status optimal' && -z $stderr ]]
}

@test "a target just above a rounded optimum is weighed once, not at every gain" {
    printf '%s\n' 'p mwis 5 5' 'n 1 0.12345678901234567' 'n 2 0.23456789012345678' \
        'n 3 0.34567890123456789' 'n 4 0.45678901234567891' 'n 5 0.56789012345678912' \
        '1 2' '2 3' '3 4' '4 5' '5 1' >piece
    copies 20000 piece >graph
    solve graph >best
    local rules=light-heavy,degree-two,neighbourhood,single-edge,struction,domination,twins
    rules+=,unconfined,cover,heavy-pair,critical-set,blow-up,small-components
    # Weighing the set after each of 20,000 parts would take minutes.
    capped 60 "$MWIS" -t none --disable $rules --initial best \
        --target "$(sed -n 's/^c weight //p' best)000001" graph >answer
    cmp <(head -2 best) <(head -2 answer)
}
