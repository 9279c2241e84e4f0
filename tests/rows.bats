#!/usr/bin/env bats
# Models whose rows are too long to be turned into edges, on the command line. solver.bats holds the
# methods to exhaustive search.
# shellcheck disable=SC2154 # `run --separate-stderr` sets $stderr

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

# auction BIDS ITEMS [PRICE]: writes `model.lp`, and the same as a list of `edges` with `weights`.
# One bid in eight is negative. PRICE is a format for a bid's worth and three random digits.
auction() {
    awk -v bids="$1" -v items="$2" -v price="${3:-%d%03d}" '
        function roll(n) { return (seed = seed * 16807 % 2147483647) % n }
        BEGIN {
            seed = 12345
            print "Maximize"
            for (bid = 1; bid <= bids; bid++) {
                worth = roll(10)
                for (item = 1; item <= items; item++) {
                    if (roll(5) && item != bid % items + 1) continue
                    for (i = 0; i < size[item]; i++) print "x" member[item, i], "x" bid >"edges"
                    member[item, size[item]++] = bid
                    row[item] = row[item] " + x" bid
                    worth += 10
                }
                weight = (roll(8) ? "+" : "-") sprintf(price, worth, roll(1000))
                print " " weight " x" bid
                print "x" bid, weight >"weights"
            }
            print "Subject To"
            for (item = 1; item <= items; item++) print " item" item ":" row[item] " <= 1"
            print "Binary"
            for (bid = 1; bid <= bids; bid++) print " x" bid
            print "End"
        }' >model.lp
}

field() {
    awk -v name="$1" '$1 == "c" && $2 == name { print $3 }' "$2"
}

# proves FILE ARGUMENTS: solves the model as rows, to the weight of the solution in FILE.
proves() {
    solve -v "${@:2}" model.lp >answer 2>progress
    grep 'read [0-9]* vertices and [0-9]* rows' progress
    grep -x 'c status optimal' answer
    [[ $(field weight answer) == "$(field weight "$1")" ]]
    [[ $("$CHECK" model.lp answer) == "valid weight $(field weight "$1") size "* ]]
}

solve_as_edges() {
    solve --require-optimal --format edges --weights weights "$@" edges
}

@test "rows have the optimum of their edges, with negative, decimal, huge and rounded weights" {
    local price
    for price in %d%03d %d.%03d %d000000000%03d %d.%03d1234567890123 %d%03d12345678901234; do
        auction 400 16 $price
        solve_as_edges >expected
        proves expected
        proves expected --disable simplex
        proves expected --disable expand,prices
    done
}

@test "--initial starts from a set of a model, and refuses two variables of one row" {
    auction 400 16
    solve model.lp >best
    solve --work-limit 0 model.lp >greedy
    (($(field weight greedy) < $(field weight best)))
    solve --work-limit 0 --initial best model.lp >answer
    cmp <(grep '^x' best) <(grep '^x' answer)
    proves best --initial greedy
    head -1 edges | tr ' ' '\n' >rivals
    run -1 solve --initial rivals model.lp
    [[ $output == *'are in the set, but adjacent'* ]]
}

@test "--target on rows stops at a set that meets it, or at a bound below it" {
    auction 400 16
    solve_as_edges >expected
    local optimum
    optimum=$(field weight expected)
    solve --target "$optimum" model.lp >answer
    [[ $(field weight answer) == "$optimum" ]]
    solve --target $((optimum + 1)) model.lp >answer
    [[ $(field bound answer) == "$optimum" ]]
}

@test "shards of rows merge to the optimum, and no fewer give a false bound" {
    auction 600 50
    solve --require-optimal model.lp >expected
    local i
    for i in 1 2; do
        solve --shard $i/2 model.lp >shard$i
        solve --merge shard$i model.lp >alone
        (($(field bound alone) >= $(field weight expected)))
    done
    cat shard1 shard2 >shards
    proves expected --merge shards
    sed '/^ item1:/d' model.lp >other.lp
    run -1 solve --merge shards other.lp
    [[ $output == *'this shard is of another graph'* ]]
}

@test "--count and --top see the edges that rows stand for" {
    auction 400 16 %d
    solve_as_edges --count >expected
    solve --count model.lp >answer
    (($(field optima expected) > 1))
    [[ $(field optima answer) == "$(field optima expected)" ]]
    auction 400 16
    solve --format edges --weights weights --top 4 edges >expected
    solve --top 4 model.lp >answer
    cmp <(field weight expected) <(field weight answer)
    [[ $("$CHECK" model.lp answer | grep -c '^valid') == 4 ]]
}

@test "so do --proof, --paper and a kernel" {
    auction 400 16
    solve model.lp >expected
    solve --proof proof model.lp >answer
    run -0 "$CHECK" --proof proof model.lp answer
    [[ ${lines[0]} == "valid weight $(field weight expected) "* && ${lines[1]} == 'proved optimal' ]]
    solve -v --paper --work-limit 20000000 model.lp >answer 2>progress
    grep 'read 400 vertices and [0-9]* edges' progress
    "$CHECK" model.lp answer
    (($(field bound answer) >= $(field weight expected)))
    solve --mode reduce model.lp >kernel
    solve kernel >kernel-solution
    solve --lift kernel-solution --kernel kernel model.lp >answer
    [[ $("$CHECK" model.lp answer) == "valid weight $(field weight expected) "* ]]
}

@test "rows that stand for hundreds of millions of edges are solved in little memory" {
    # The cells of a square, at most one in each row and column: 700 * 700 * 699 edges.
    # The diagonal is heaviest in every row, so it is the optimum.
    awk -v side=700 'BEGIN {
        for (i = 0; i < side; i++) {
            for (j = 0; j < side; j++) printf "%d ", i * side + j + 1
            print ""
            for (j = 0; j < side; j++) printf "%d ", j * side + i + 1
            print ""
            for (j = 0; j < side; j++) print (i == j ? 100 : 1 + (i * 31 + j * j * 17) % 90) >"weights"
        } }' >square
    run -0 --separate-stderr solve --format cliques --weights weights --memory-limit 128M \
        --work-limit 4000000000 -o answer square
    [[ -z $stderr && $(field status answer) == optimal && $(field weight answer) == 70000 ]]
    [[ $("$CHECK" --format cliques --weights weights square answer) == 'valid weight 70000 size 700' ]]
}
