#!/usr/bin/env bash
# usage: tests/stored/record-ties.sh SOLVER >tests/stored/VERSION/ties.tsv
# Prints what a release's build makes of small generated graphs whose weights tie. tests/README.md
# describes the columns.
set -euo pipefail

solver=${1:?usage: tests/stored/record-ties.sh SOLVER}
generate=${GENERATE:-$(dirname "$0")/../../.build/generate}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The small exact solve of the reducer settles these, or gives up on them near its limit of work.
cores=('regular 40 --degree 6' 'regular 56 --degree 5' 'regular 60 --degree 12'
    'regular 72 --degree 6' 'regular 80 --degree 6' 'random 70 --degree 9' 'sat 90')
# The rules do most of the work on these.
sparse=('road 300' 'mesh 200' 'grid 150' 'power-law 200' 'random 170 --degree 5'
    'regular 140 --degree 3' 'hubs 100' 'routes 120 --degree 12')

# comment NAME: the last word of that comment of the kernel, or "-".
comment() {
    awk -v name="$1" '$1 == "c" && $2 == name { word = $NF } END { print word == "" ? "-" : word }' \
        "$scratch/kernel"
}

# row GRAPH [OPTIONS...]
row() {
    local graph=$1 options=${*:2} words bits set
    read -ra words <<<"$graph"
    "$generate" "${words[@]}" >"$scratch/graph"
    "$solver" "${@:2}" --mode reduce "$scratch/graph" >"$scratch/kernel"
    "$solver" --work-limit 0 --print bits "$scratch/kernel" >"$scratch/solution"
    bits=$(tr -d '\n' <"$scratch/solution")
    set=$("$solver" "${@:2}" --lift "$scratch/solution" --print list "$scratch/graph" | cksum)
    printf '%s\t%s\t%s\t%s\t%s\t%s\n' "$graph" "${options:--}" "$(comment cut-short)" \
        "$(comment fingerprint)" "${set% *}" "${bits:--}"
}

printf 'graph\toptions\twork-limit\tfingerprint\tset\tsolution\n'
for kind in "${cores[@]}" "${sparse[@]}"; do
    seed=0
    for weights in 20..23 1..1 2..3 1..4; do
        for _ in 1 2 3; do
            row "$kind --weights $weights --seed $((++seed))"
        done
    done
    row "$kind --weights 1..1 --seed $((++seed))" --paper
    row "$kind --weights 2..3 --seed $((++seed))" --paper
    row "$kind --weights 2..3 --seed $((++seed))" --disable struction,blow-up
    row "$kind --weights 1..1 --seed $((++seed))" --disable conflicts,unconfined
    row "$kind --weights 1..4 --seed $((++seed))" --work-limit 8000
    row "$kind --weights 2..3 --seed $((++seed))" --work-limit 100000
done
