#!/usr/bin/env bats
# The generator, and the bundled graphs with their known optima.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    kinds=(road mesh power-law random regular sat path star hubs grid clique bipartite routes)
}

# Prints the least and the greatest degree, and the number of edges, of a generated graph.
shape() {
    "$GENERATE" "$@" | awk '
        $1 == "p" { n = $3; m = $4 }
        /^[0-9]/ { degree[$1]++; degree[$2]++ }
        END {
            least = n
            for (v = 1; v <= n; v++) {
                if (degree[v] + 0 < least) least = degree[v] + 0
                if (degree[v] > most) most = degree[v]
            }
            print least, most + 0, m
        }'
}

weights() {
    "$GENERATE" "$@" | awk '$1 == "n" { print $3 }'
}

@test "generator prints a simple graph of the asked size for every kind" {
    local kind size
    for kind in "${kinds[@]}"; do
        for size in 0 1 2 13 200; do
            [[ $kind != sat || $size -ge 12 ]] || continue
            echo "$kind $size"
            "$GENERATE" "$kind" "$size" >graph
            "$CHECK" graph - <<<"s is $size 0"
            awk '/^[0-9]/ && ($1 >= $2 || seen[$0]++) { exit 1 }' graph
        done
    done
}

@test "generator gives the same bytes on every machine" {
    local kind
    for kind in "${kinds[@]}"; do
        "$GENERATE" "$kind" 300 --seed 7
    done >all
    [ "$(cksum <all)" = '1931086720 669236' ]
}

@test "generator's edges follow the seed and not the weights" {
    local kind
    for kind in road mesh power-law random regular sat hubs; do
        "$GENERATE" "$kind" 100 --seed 1 | grep '^[0-9]' >first
        "$GENERATE" "$kind" 100 --seed 2 | grep '^[0-9]' >second
        "$GENERATE" "$kind" 100 --seed 1 --weights 5..9 | grep '^[0-9]' | cmp - first
        run -1 cmp first second
    done
}

@test "generator builds the fixed shapes" {
    [ "$(shape path 100)" = '1 2 99' ]
    [ "$(shape star 100)" = '1 99 99' ]
    [ "$(shape grid 100)" = '2 4 180' ]
    [ "$(shape clique 100)" = '99 99 4950' ]
    [ "$(shape bipartite 101)" = '50 51 2550' ]
}

@test "generator's random kinds have the degrees that they promise" {
    local least most edges
    read -r least most edges < <(shape regular 1000 --degree 5)
    ((least >= 3 && most == 5 && edges > 2480))
    read -r least most edges < <(shape random 1000 --degree 10)
    ((edges > 4900 && edges <= 5000 && most < 30))
    read -r least most edges < <(shape power-law 5000)
    ((least == 1 && most > 100 && edges > 18000 && edges < 22000))
    read -r least most edges < <(shape road 10000)
    ((edges > 12000 && edges < 15000))
    read -r least most edges < <(shape mesh 100)
    ((most <= 8 && edges == 180 + 81))
    read -r least most edges < <(shape hubs 1010 --degree 1)
    ((least == 1 && most > 100 && edges == 1000))
}

@test "generator keeps weights in the asked range" {
    [ "$(weights road 200 --weights 2..4 | sort -u | xargs)" = '2 3 4' ]
    [ "$(weights path 5 | xargs)" = '1 2 3 4 5' ]
    [ "$(weights path 3 --weights 0..1000000000000000000 | xargs)" = \
        '0 500000000000000000 1000000000000000000' ]
}

@test "generator refuses what it cannot build" {
    run -2 "$GENERATE" road
    run -2 "$GENERATE" maze 10
    run -2 "$GENERATE" road -1
    run -2 "$GENERATE" road 99999999999999999999
    run -2 "$GENERATE" road 10 --degree 3
    run -2 "$GENERATE" road 10 --seed
    run -2 "$GENERATE" road 10 --weights 5
    run -2 "$GENERATE" road 10 --weights 5..4
    run -2 "$GENERATE" sat 11
    run -2 "$GENERATE" clique 1000000
    [[ $output == *'500 million edges'* ]]
}

@test "bundled graphs are what the command on their first line prints" {
    local file arguments count=0
    for file in "$ROOT"/instances/*.gr; do
        read -r -a arguments <"$file"
        [[ ${arguments[1]} == generate ]] || continue
        "$GENERATE" "${arguments[@]:2}" | cmp - <(tail -n +2 "$file")
        count=$((count + 1))
    done
    ((count > 0))
}

@test "solver proves the optimum of each bundled graph" {
    local file optimum
    for file in "$ROOT"/instances/*.gr; do
        optimum=$(awk -v name="${file##*/}" '$1 == name { print $2 }' "$ROOT/instances/optima.tsv")
        solve --require-optimal "$file" >solution
        run -0 "$CHECK" --best "$optimum" "$file" solution
        [[ $output == "valid weight $optimum size "* ]]
    done
}

@test "solver proves the optimum that the generator plants in a formula" {
    local seed
    for seed in 1 2 3; do
        "$GENERATE" sat $((100 + seed)) --seed "$seed" >graph
        solve --require-optimal graph >solution
        run -0 "$CHECK" graph solution
        [[ $output == "valid weight $(awk '$2 == "optimum" { print $3 }' graph) size "* ]]
    done
}
