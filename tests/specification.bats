#!/usr/bin/env bats
# The pages in checker/ against the checker: their examples, limits and account of the code.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    PAGE=$ROOT/checker/certificates.md
    OVERVIEW=$ROOT/checker/README.md
    MAX=$((1 << 62))
    printf 'p mwis 2 1\n1 2\n' >edge.gr
    : >nothing
}

# Writes the page's certificates as N.proof, each with the graph above it as N.gr.
extract_examples() {
    awk '
        /^##/ { in_examples = $0 == "## Examples" }
        !in_examples || /^(```)?$/ { kind = ""; next }
        $1 == "p" { kind = "graph"; graph = "" }
        $1 == "mwis-proof" { kind = "proof"; printf "%s", graph >(++count ".gr") }
        kind == "graph" { graph = graph $0 "\n" }
        kind == "proof" { print >(count ".proof") }
    ' "$PAGE"
}

# example_proves NUMBER SET WEIGHT
example_proves() {
    grep -qiF "the set {$2} weighs $3" "$PAGE"
    run -0 "$CHECK" --proof "$1.proof" "$1.gr" - <<<"${2//, /$'\n'}"
    [[ $output == "valid weight $3 size "*$'\nproved optimal' ]]
}

# check_edge HEADER STEPS
check_edge() {
    echo "mwis-proof ${FORMAT:-1} text $1 $2 end" >proof
    "$CHECK" --proof proof edge.gr nothing
}

# shows BOUND HEADER STEPS
shows() {
    run -0 check_edge "${@:2}"
    [[ ${lines[1]} == "proved bound $1" ]]
}

# rejects REASON HEADER STEPS
rejects() {
    run -1 check_edge "${@:2}"
    [[ $output == *"$1"* ]]
}

# star LEAVES: makes the graph a star around vertex 0, and sets STAR to its header.
star() {
    { echo "p mwis $(($1 + 1)) $1" && seq -f '1 %g' 2 $(($1 + 1)); } >edge.gr
    STAR="1 1 0 0 1  $(($1 + 1)) $(yes 1 | head -$(($1 + 1)) | xargs)"
}

# files_of PART: those that the overview of the code lists for it.
files_of() {
    grep "^| $1 |" "$OVERVIEW" | cut -d '|' -f 3 | grep -o '[a-z]*\.[ch]'
}

@test "each example of a certificate proves its set optimal" {
    local step number=1
    extract_examples
    for step in case conflict share imply replace sweep dolls; do
        grep -q "^ *$step " $number.proof
        example_proves $((number++)) '2, 4, 6' 5
    done
    example_proves 8 '1, 4' 300000000000000000000.5
    [ ! -e 9.proof ]
}

@test "a header may have from no tiers to 64" {
    shows 2 '0  2 0 0' ''
    rejects 'a weight fits no tier' '0  2 0 1' ''
    shows 1 "64 $(printf '1 0 0 1 %.0s' {1..64}) 2 1 1" 'small 1'
    rejects 'more than 64 tiers' "65 $(printf '1 0 0 1 %.0s' {1..65}) 2 1 1" 'small 1'
    echo 'p mwis 0 0' >edge.gr
    run -0 check_edge '0 0' ''
    [[ ${lines[1]} == 'proved optimal' ]]
}

@test "a tier has the stated limits" {
    shows 1 '1  1 438 438 1  2 1 1' 'small 1'
    rejects 'out of range' '1  1 439 438 1  2 1 1' ''
    rejects 'out of range' '1  1 438 439 1  2 1 1' ''
    shows 2 "1  18446744073709551615 0 0 $MAX  2 0 0" ''
    rejects 'expected a number' '1  18446744073709551616 0 0 1  2 0 0' ''
    rejects 'exceeds 2^62' "1  1 0 0 $((MAX + 1))  2 0 0" ''
    shows 2 '1  1 400 0 1  2 9 0' ''
    rejects 'too large' '1  1 400 0 1  2 10 0' ''
    shows 2 '2  1 409 0 2  1 0 0 1  2 0 0' ''
    rejects 'too large' '2  1 410 0 2  1 0 0 1  2 0 0' ''
    shows 2 '1  1 400 0 1  2 1 1' 'small 9999999999'
    rejects 'too large' '1  1 400 0 1  2 1 1' 'small 10000000000'
}

@test "a frame's total has the stated limit" {
    shows 2 "1 1 0 0 1  2 $((MAX - 1)) 1" ''
    rejects 'header: a sum exceeds 2^62' "1 1 0 0 1  2 $MAX 1" ''
    local header="1 1 0 0 1  2 $((MAX - 1)) 1"
    rejects '(scale): a product exceeds' "$header" 'scale 2'
    rejects '(conflict): a sum exceeds' "$header" 'conflict 1  1 0  1 1 0  0 1 0'
    rejects '(share): a sum exceeds' "$header" "share 0 2 0 $MAX 1 1 end"
    shows 2 "$header" 'clique 1 0  clique 1 2 0 1'
    rejects '(end): a sum exceeds' "$header" 'clique 1 0'
}

@test "dolls has the stated limits on hubs, groups and monomials" {
    local FORMAT=3
    star 7
    shows 7 "$STAR" 'dolls 0 0'
    star 8
    rejects 'more than 8 vertices' "$STAR" 'dolls 0 0'
    star 63
    shows 63 "$STAR" "dolls 0 63 0 $(seq -s ' ' 62)"
    shows 63 "$STAR" "dolls 1 63 $(seq -s ' ' 63)"
    rejects 'more than 63 hubs' "$STAR" "dolls 1 64 0 $(seq -s ' ' 63)"
    rejects 'more than 2^23 monomials' "$STAR" "dolls 0 63 $(seq -s ' ' 63)"
    star 12
    shows 12 "$STAR" "dolls 0 12 $(seq -s ' ' 12)"
    star 24
    rejects 'more than 2^23 monomials' "$STAR" "dolls 0 24 $(seq -s ' ' 24)"
}

@test "dolls has the stated limit on its coefficients, and none on its constant" {
    local FORMAT=3 absent half=$((MAX / 2)) unit='1 1 0 0 1  2'
    for absent in 0 1; do
        shows 2 "$unit $((half - 1)) $half" "dolls $absent 1 0  expect $half"
        rejects '(expect)' "$unit $((half - 1)) $half" "dolls $absent 1 0  expect $((half - 1))"
        rejects 'add up to 2^62 or more' "$unit $half $half" "dolls $absent 1 0"
        rejects 'add up to 2^62 or more' "$unit $MAX 0" "dolls $absent 1 0"
        shows 2 "$unit $MAX 0" "dolls $absent 0  expect $MAX"
        rejects '(expect)' "$unit $MAX 0" "dolls $absent 0  expect $((MAX - 1))"
    done
}

# repeated COUNT WORDS
repeated() {
    yes "$2" | head -"$1" | tr '\n' ' '
}

# unit_graph SIZE: makes the graph one of the edges on standard input, and sets UNITS to its header.
unit_graph() {
    cat >edges
    { echo "p mwis $1 $(wc -l <edges)" && cat edges; } >edge.gr
    UNITS="1 1 0 0 1  $1 $(repeated "$1" 1)"
}

# matching PAIRS: vertex v is joined to v + PAIRS, so passing the first half doubles the states.
matching() {
    unit_graph $((2 * $1)) < <(paste <(seq "$1") <(seq $(($1 + 1)) $((2 * $1))))
}

# counted FIRST LAST
counted() {
    echo "$(($2 - $1 + 1)) $(seq -s ' ' "$1" "$2")"
}

@test "frames have the stated limit on their number" {
    shows 2 '1 1 0 0 1  2 1 1' "$(repeated 65535 try) $(repeated 65535 end)"
    rejects 'step 65536 (try): more than 2^16 frames' '1 1 0 0 1  2 1 1' "$(repeated 65536 try)"
}

@test "replace has the stated limits on sets, substitutes and neighbours" {
    unit_graph 40 </dev/null
    shows 40 "$UNITS" "replace $(counted 0 11) 0 12 0"
    rejects 'more than 2^12 independent sets' "$UNITS" "replace $(counted 0 12) 0 13 0"
    rejects 'more than 2^12 independent sets' "$UNITS" "replace $(counted 0 39) 0 40 0"
    star 12
    rejects 'more than 2^12 independent sets' "$STAR" "replace $(counted 0 12) 0 12 0"
    star 1024
    shows 1025 "$STAR" "replace 1 0 0 1  256 $(repeated 256 '1 0')"
    rejects 'more than 256 substitutes' "$STAR" "replace 1 0 0 1  257 $(repeated 257 '1 0')"
    star 1025
    shows 1026 "$STAR" 'replace 1 0 0 1  1 1 0'
    rejects 'more than 1024 neighbours' "$STAR" 'replace 1 0 0 1  2 1 0 1 0'
}

@test "eliminate has the stated limit on the sets of a bag" {
    local leaves
    star 16
    shows 16 "$STAR" "eliminate $(counted 0 16)"
    for leaves in 25 39 63; do
        star $leaves
        rejects 'more than 2^25 independent sets' "$STAR" "eliminate $(counted 0 $leaves)"
    done
}

@test "a stage of a sweep has the stated limit on its growth" {
    local FORMAT=2
    unit_graph 17 </dev/null
    rejects 'more than a clique could' "$UNITS" "sweep 1 1  $(counted 0 16) 0"
    unit_graph 16 </dev/null
    shows 16 "$UNITS" "sweep 1 1  $(counted 0 15) 0"
    unit_graph 40 </dev/null
    rejects 'more than a clique could' "$UNITS" "sweep 1 1  $(counted 0 39) 0"
}

@test "a sweep stays exact where a stage runs out of comparisons" {
    local FORMAT=2 v stages=''
    # Each vertex of the first half blocks more than it weighs, so no state dominates another.
    matching 12
    seq -f 'n %g 2' 13 24 >>edge.gr
    for v in {0..22}; do
        stages+="1 $v $( ((v < 12)) && counted 12 $((12 + v)) || echo 0) "
    done
    shows 24 "1 1 0 0 1  24 $(repeated 12 1) $(repeated 12 2)" "sweep 1 24 $stages 1 23 0"
}

@test "the limits that take gigabytes to reach hold in a checker that has them lowered" {
    local FORMAT=2 CHECK=./lowered v stages=''
    cp "$ROOT"/checker/*.[ch] .
    sed -E 's/(MOST_(FRAME_WORDS|WAITING_SETS|STATES) = 1 << )[0-9]+/\18/' \
        "$ROOT/checker/capacity.h" >capacity.h
    compile lowered check.c -O0
    # The first frame takes 100 × 7 words, which leaves 256 + 16 × 700 for the others.
    unit_graph 100 </dev/null
    shows 100 "$UNITS" "$(repeated 114 try) $(repeated 114 end) $(repeated 114 try) $(repeated 114 end)"
    rejects 'step 115 (try): the open frames are too large' "$UNITS" "$(repeated 115 try)"
    rejects 'step 17 (part): the open frames' "$UNITS" "$(repeated 17 "part $(counted 0 99)")"
    rejects 'step 34 (replace): the open frames' "$UNITS" "$(repeated 17 'try replace 0 0 0 0')"
    star 8
    shows 8 "$STAR" "eliminate $(counted 0 8)"
    star 9
    rejects 'the waiting tables have more than' "$STAR" "eliminate $(counted 0 9)"
    matching 9
    for v in {0..17}; do
        stages+="1 $v 0 "
    done
    rejects 'a stage leaves more than' "$UNITS" "sweep 1 18 $stages"
    matching 8
    shows 8 "$UNITS" "sweep 1 16 ${stages%1 16 0*}"
}

@test "a literal that a hinted clause repeats counts twice" {
    local header='1 1 0 0 1  2 1 1' cliques='conflict 1 0  2 1 0 1 1'
    shows 1 "$header" "$cliques  1 1 1 1  0 2 2 0"
    rejects 'two literals that are not false' "$header" "$cliques  2 1 1 1 1  0 2 2 0"
    shows 1 "$header" "$cliques  2 1 1 1 1  0 2 0 2"
}

@test "steps are counted through frames, with each end and without lemmas" {
    rejects 'step 4 (expect)' '1 1 0 0 1  2 1 1' \
        'try  conflict 1 0 2 1 0 1 1  1 1 1 1  0 2 2 0  end  expect 0'
}

@test "what is skipped must still name what exists" {
    local header='1 1 0 0 1  2 1 1'
    shows 1 "$header" 'conflict 1 0  2 1 0 1 1  0 3 0 1 1'
    rejects 'no such clause' "$header" 'conflict 1 0  2 1 0 1 1  0 3 0 1 2'
    shows 1 "$header" 'fix 0  2  1 0 0  0 3'
    rejects 'no such vertex' "$header" 'fix 0  2  1 0 0  0 4'
}

@test "the overview lists every file of the checker, and their size to within a tenth" {
    local part stated counted
    diff <(files_of '[a-z]*' | sort) <(cd "$ROOT/checker" && printf '%s\n' *.[ch] | sort)
    for part in verdict readers; do
        stated=$(grep -o "[0-9,]* lines for the $part" "$OVERVIEW" | tr -dc 0-9)
        counted=$(files_of $part | (cd "$ROOT/checker" && xargs cat) | wc -l)
        echo "$part: $stated stated, $counted counted"
        ((10 * stated >= 9 * counted && 10 * stated <= 11 * counted))
    done
}

@test "the stream of a certificate compiles without the core that calls it" {
    cp "$ROOT"/checker/{base,number,steps,stream}.h .
    "${CC:-cc}" -std=c11 -pedantic-errors -fsyntax-only -x c stream.h
}

@test "the core compiles with nothing but its own files and the codes of the steps" {
    cp "$ROOT"/checker/{amounts,capacity,certificate,dolls,steps}.h .
    "${CC:-cc}" -std=c11 -pedantic-errors -fsyntax-only -w -x c certificate.h
}
