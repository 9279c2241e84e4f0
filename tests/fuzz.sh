#!/usr/bin/env bash
# usage: tests/fuzz.sh SECONDS [SEED [RUNS]]
# Fuzzes the readers under AddressSanitizer and UBSan until either limit is reached. After a
# failure, the files of the failing case are kept.
set -euo pipefail

seconds=${1:?usage: tests/fuzz.sh SECONDS [SEED [RUNS]]}
seed=${2:-$(date +%s)}
runs=${3:-1000000000000}
root=$(cd "$(dirname "$0")/.." && pwd)
folder=$(mktemp -d)
cd "$folder"

# Unoptimised, as the build would otherwise take longer than a short run.
compiler=${QUICK_CC:-${CC:-cc}}
"$compiler" -std=c11 -o check "$root/checker/check.c"
"$compiler" -std=c11 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -I "$root" \
    -o fuzz "$root/tests/fuzz.c"

echo "seed $seed"
export LC_ALL=C # the order of the samples is part of the seed
if ! ./fuzz ./check "$seconds" "$runs" "$seed" "$root"/tests/inputs/*; then
    echo "The failing case is in $folder:"
    for file in graph* weights initial messages verdict; do
        [[ ! -s $file ]] || { echo "-- $file" && head -n 20 "$file" | cat -vet; }
    done
    exit 1
fi
rm -rf "$folder"
