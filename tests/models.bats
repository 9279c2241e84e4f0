#!/usr/bin/env bats
# Linear models in LP and MPS, and rows that are too long to expand.
# shellcheck disable=SC2154 # `run --separate-stderr` sets $stderr

load common
load reading

# lp ROWS [SECTIONS]: a model of x, y and z, which weigh 4, 2 and 1. Its rows start on line 4.
lp() {
    printf 'Maximize\n obj: 4 x + 2 y + z\nSubject To\n%b\n%b\nEnd\n' "$1" "${2-Binary\n x y z}"
}

# mps ROWS SECTIONS: the same, with each variable once in the row r, which is declared on line 5.
mps() {
    printf 'NAME\nOBJSENSE MAX\nROWS\n N obj\n%b\nCOLUMNS\n' "$1"
    printf " M 'MARKER' 'INTORG'\n x obj 4 r 1\n y obj 2 r 1\n z obj 1 r 1\n M 'MARKER' 'INTEND'\n"
    printf '%b\nENDATA\n' "$2"
}

@test "a model is recognised on standard input, and named by --format" {
    local file
    for file in bids-{pulp,highs,scip}.{lp,mps} bids-glpk.lp; do
        solve <"$INPUTS/$file" >answer
        [[ $("$CHECK" - answer <"$INPUTS/$file") == 'valid weight 31.75 size 4' ]]
        solves 31.75 "$INPUTS/$file" --format "${file#*.}"
    done
    picks 'max|min' 'max ann\nann min\n'
    picks 'name|rows' 'name x\nx rows\n'
}

@test "a model is no table" {
    both_refuse 'this is LP' "$(lp 'x + y <= 1')" --format cliques
    both_refuse 'this is LP' "$(lp 'x + y <= 1')" --columns 1,2
    both_refuse 'this is MPS' "$(mps ' L r' '')" --format cliques
    echo 'x 1' >weights
    both_refuse 'weights of its own' "$(lp 'x + y <= 1')" --weights weights
}

@test "a row is a clique, bars variables, or says nothing" {
    local row weight
    while read -r weight row; do
        reads "$weight" "$(lp "$row")"
    done <<'END'
4 x + y + z <= 1
4 -x - y - z >= -1
4 r: 2x+3y+2z =< 3
4 r : 0.6 x + 6e-1 y\n + .6 z < 1.1999
4 0 <= x + y + z <= 1
4 -inf <= x + y + z <= +1.0
5 x + y + 0 z <= 1
2 2 x + y + z <= 1
1 x + y = 0
7 x + y + z <= 3
7 0.1 x + 0.2 y <= 0.3
7 x - y <= 1
7 x + y >= 0
7 x + y <= 1e30
7 r: <= 1
4 x + y <= 1\n - x - z >= -1
4 end: x + y <= 1\nLazy Constraints\nst: x + z <= 1
END
}

@test "any other row is refused by its name, line and cause" {
    local row message
    while IFS='|' read -r row message; do
        both_refuse "graph:4: $message" "$(lp "$row")"
    done <<'END'
r: x + y + z <= 2|row r does not say "at most one": it lets two variables be 1
r: 2 x + y + z <= 2|row r does not say "at most one": it lets two
r: x + y = 1|row r does not say "at most one": it demands that some variable be 1
x + y >= 1|row without a name does not say
r: x - y <= 0|row r does not say "at most one": its coefficients have both signs
r: x + y + x <= 1|row r has variable x twice
r: x + [ y * z ] <= 1|r has a product
r: x * y <= 1|r has a product
r: x y <= 1|expected a sign or a relation in r
r: x <= y|expected a number in r
r: x + y <= 1 - z|expected the end of the line in r
r: 1e9 x + y <= 1|r has 1e9, which is no number of at most 9 digits
END
}

@test "LP: variables are binary by their section or their bounds" {
    local row='x + y + z <= 1'
    picks x "$(lp "$row" 'Bounds\n x <= 1\n 0 <= y <= 1\n 1 >= z\nGenerals\n x y\n z\nsemi')"
    picks x "$(lp "$row" 'Bounds\n x free\nBIN x y z')"
    picks y "$(lp "$row" 'Bounds\n x = 0\nBinary\n y z')"
    picks y "$(lp "$row" 'Bounds\n x <= 0\nBinary\n x y z')" --ignore-loops
    run -1 "$CHECK" --ignore-loops graph - <<<x
    [[ $output == *'vertex x is barred'* ]]
    picks y "$(lp 'y + z - 5 x <= 1' 'Bounds\n x = 0\nBinary\n y z')"
    both_refuse 'graph:2: variable z is not binary: it is continuous' "$(lp "$row" 'Binary\n x y')"
    both_refuse 'variable z is not binary: its bounds' "$(lp "$row" 'Binary\n x y\nGeneral\n z')"
    both_refuse 'graph:6: variable x is not binary' "$(lp "$row" 'Bounds\n x = 1\nBinary\n x y z')"
    both_refuse 'semi-continuous' "$(lp "$row" 'Binary\n x y z\nSemi-Continuous\n z')"
}

@test "LP: the objective gives the weights" {
    local rest='st\n a + b[1,2] + e <= 1\nbin\n a b[1,2] e\nend'
    picks 'b[1,2]' "\\\\ a remark\nMAX obj: 7 + 2a + 2.5e+0b[1,2] - 3 \\\\ another\n$rest"
    grep -qx 'c weight 2.5' answer
    picks e "minimize\n - a + 9 b[1,2] - 2e\n$rest"
    reads 0 "maximize\n obj:\n$rest"
    reads 1.000000000000000000001 "max\n 1.000000000000000000001 a + e\n$rest"
    both_refuse 'may have lost its sense' "minimize\n a + e\n$rest"
    both_refuse 'graph:2: the objective has variable a twice' "maximize\n a + e + a\n$rest"
    both_refuse 'graph:2: the objective has a product' "maximize\n a + [ a ^ 2 ] / 2\n$rest"
    both_refuse 'expected Maximize or Minimize' "$rest" --format lp
}

@test "a model that is cut off anywhere, or goes on after its end, is refused" {
    local file count
    for file in bids-glpk.lp bids-highs.mps; do
        for ((count = $(wc -l <"$INPUTS/$file") - 1; count > 0; count -= 3)); do
            head -n $count "$INPUTS/$file" >graph
            refuses_file '' graph --format "${file#*.}"
        done
        both_refuse 'ends early' "$(sed '$d; /^\\/d' "$INPUTS/$file")"
        both_refuse "'x' is" "$(sed '/^\\/d' "$INPUTS/$file")\nx\n"
    done
}

@test "MPS: sides, ranges and bounds" {
    local weight rows sections
    while IFS='|' read -r weight rows sections; do
        reads "$weight" "$(mps " $rows" "$sections")"
    done <<'END'
4|L r|RHS\n rhs r 1 obj -9
4|L r\n N other|RHS\n r 1
0|L r|
7|G r|
7|N r|
4|G r|RANGES\n rng r -1
4|E r|RHS\n rhs r 1\nRANGES\n rng r -1
2|L r|RHS\n rhs r 1\nBOUNDS\n FX b x 0\n UP b y 1\n BV b z
2|L r|RHS\n rhs r 1\nBOUNDS\n UP x 0\n BV y
END
    local side='RHS\n rhs r 1'
    both_refuse 'graph:5: row r does not say' "$(mps ' E r' "$side")"
    both_refuse 'graph:5: row r does not say' "$(mps ' L r' "$side\nRANGES\n rng r 0.5")"
    both_refuse 'graph:15: variable y is not binary' "$(mps ' L r' "$side\nBOUNDS\n LO b y 0")"
    both_refuse 'variable y is not binary' "$(mps ' L r' "$side\nBOUNDS\n SC b y 1")"
    both_refuse 'variable x is not binary' "$(mps ' L r' "$side" | grep -v MARKER)"
    both_refuse "graph:14: 'QUADOBJ' is no section" "$(mps ' L r' "$side\nQUADOBJ\n x y 1")"
    both_refuse "graph:13: 'rhs q 1' is no section" "$(mps ' L r' 'RHS\n rhs q 1')"
    both_refuse "a second set, 'other'" "$(mps ' L r' "$side\n other r 2")"
    both_refuse 'row r is declared twice' "$(mps ' L r\n G r' "$side")"
}

@test "MPS: in the fixed form names may hold spaces" {
    cat >fixed <<'END'
NAME          two bids
ROWS
 N  cost
 L  lot 1
COLUMNS
    bid 1     cost                -2   lot 1                1
    bid 2     cost                -3
    bid 2     lot 1                1
RHS
              lot 1                1
BOUNDS
 BV bnd       bid 1
 UI bnd       bid 2                1
ENDATA
END
    picks 'bid 2' "$(<fixed)"
}

@test "a model has the certificate and the cliques of its graph" {
    solve --proof proof "$INPUTS/bids-barred.lp" >answer
    "$CHECK" --proof proof "$INPUTS/bids-barred.lp" answer | grep -x 'proved optimal'
    solves 33 "$INPUTS/bids-pulp.lp" --complement
}

@test "the checker does not expand a row of five billion edges" {
    [[ -n $SANITIZED ]] || ulimit -v 262144
    seq -s ' ' 100000 >cliques
    seq -f 'x%.0f' 100000 >names
    { echo maximize && sed 's/^/+/' names && echo st && sed 's/^/+/' names &&
        printf '<= 1\nbinary\n' && cat names && echo end; } >model
    printf 's is 100000 1\n7\ns is 100000 1\n8\nc top-unproved 2\n' >answer
    capped 60 "$CHECK" --format cliques cliques answer
    { echo s vc 100000 99999 && tail -n +2 names && echo c top-unproved 1; } >cover
    [[ $(capped 60 "$CHECK" model cover) == 'valid weight 1 size 1' ]]
    run -1 capped 60 "$CHECK" model - <<<$'x1\nx100000'
    [[ $output == *'edge x1 x100000 lies inside the set' ]]
    { echo mwis-proof 3 text 1 1 0 0 1 100000 && sed 's/.*/1/' names; } >proof
    run -2 capped 60 "$CHECK" --proof proof model cover
    [[ $output == *'exceed the limit of 2000000000 edges' ]]
}
