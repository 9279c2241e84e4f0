#!/usr/bin/env bats
# Graphs that are made of large cliques, from the generator to the answer.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

field() {
    awk -v name="$1" '$1 == "c" && $2 == name { print $3 }'
}

@test "generator prints the same routes as edges and as cliques with weights" {
    "$GENERATE" routes 500 --degree 30 >graph
    "$GENERATE" routes 500 --degree 30 --print cliques |
        awk '{ for (i = 1; i < NF; i++) for (j = i + 1; j <= NF; j++) if ($i != $j) print $i, $j }' |
        sort -u >edges
    grep '^[0-9]' graph | sort | cmp - edges
    "$GENERATE" routes 500 --degree 30 --print weights | sed 's/^/n /' | cmp - <(grep '^n' graph)
    "$GENERATE" routes 500 --degree 30 --print cliques >routes.cliques
    "$GENERATE" routes 500 --degree 30 --print weights >routes.weights
    solve --work-limit 5000000 --format cliques --weights routes.weights routes.cliques >solution
    "$CHECK" graph solution
    run -2 "$GENERATE" routes 10 --print nothing
    run -2 "$GENERATE" road 10 --print cliques
}

@test "belief propagation beats the other searches on routes" {
    "$GENERATE" routes 6000 --degree 70 --weights 100..5000 >graph
    solve --mode search --work-limit 200000000 graph >with
    solve --mode search --work-limit 200000000 --disable belief graph >without
    "$CHECK" graph with
    (($(field weight <with) > $(field weight <without)))
}

@test "a thick graph gets one stage of reduction, and its kernel still lifts" {
    "$GENERATE" routes 10000 --degree 260 >graph
    solve --mode reduce graph >kernel
    solve --work-limit 60000000 kernel >kernel-solution
    solve --lift kernel-solution --kernel kernel graph >solution
    "$CHECK" graph solution
    (($(field weight <solution) >= $(field weight <kernel-solution) + $(field offset <kernel)))
}

@test "a vast thick graph is not copied for reduction" {
    [[ -z $SANITIZED ]] || skip 'too slow under the sanitizers'
    "$GENERATE" routes 60000 --degree 800 --print cliques >routes.cliques
    # Only counting makes edges of these rows.
    run -0 solve --verbose --count --work-limit 100000000 --format cliques routes.cliques
    [[ $output == *'read 60000 vertices and '[0-9]*' edges'* ]]
    [[ $output == *'c kernel 60000 '* ]]
    [[ $output != *'c light-heavy '* ]]
}
