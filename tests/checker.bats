#!/usr/bin/env bats
# The checker alone: each form of solution, each kind of fault, each format of graph.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    # A five-cycle with the chord 2-5, and the isolated vertex 6. The optimum is {2, 4, 6}: 15.
    graph 'p mwis 6 6\nn 1 4\nn 2 7\nn 3 3\nn 4 6\nn 5 5\nn 6 2\n1 2\n2 3\n3 4\n4 5\n5 1\n2 5\n'
}

graph() { printf '%b' "$1" >graph; }
weights() { printf '%b' "$1" >weights; }

# expect EXIT_CODE PATTERN SOLUTION [OPTIONS...]
expect() {
    printf '%b' "$3" >solution
    local report code=0
    report=$("$CHECK" "${@:4}" graph solution 2>&1) || code=$?
    echo "exit $code: $report"
    # shellcheck disable=SC2053 # The right side is a pattern.
    [[ $code == "$1" && $report == $2 ]]
}

valid() { expect 0 "valid weight $1" "${@:2}"; }
invalid() { expect 1 "check: solution*$1*" "${@:2}"; }

# refused CAUSE GRAPH [OPTIONS...]
refused() {
    graph "$2"
    expect 2 "check: *$1*" '' "${@:3}"
}

@test "checker reads all four forms of solution" {
    valid '15 size 3' 'c status optimal\nc weight 15\nc bound 15\ns is 6 3\n2\n4\n6\n'
    valid '15 size 3' 'c weight 15\ns vc 6 3\n1\n3\n5\n'
    valid '15 size 3' '6\n2\n4'
    valid '15 size 3' '0\r\n1\r\n0\r\n1\r\n0\r\n1\r\n'
    valid '0 size 0' ''
}

@test "checker takes a solution from standard input" {
    run -0 "$CHECK" graph - <<<2
    [ "$output" = 'valid weight 7 size 1' ]
}

@test "checker finds an edge inside the set, in every form" {
    invalid 'edge 2 5 lies inside' 's is 6 2\n2\n5\n'
    invalid 'edge 2 5 lies inside' 's vc 6 4\n1\n3\n4\n6\n'
    invalid 'edge 2 5 lies inside' '5\n2\n'
    invalid 'edge 2 5 lies inside' '0\n1\n0\n0\n1\n0\n'
}

@test "checker finds repeated and unknown vertices" {
    invalid ':3: vertex 2 is repeated' 's is 6 2\n2\n2\n'
    invalid 'vertex 1 is repeated' 's vc 6 4\n1\n1\n3\n5\n'
    invalid 'vertex 7 is outside 1..6' '7\n'
    invalid 'vertex 0 is outside 1..6' '0\n1\n0\n'
    invalid 'vertex 4294967298 is outside' '4294967298\n'
    invalid 'expected a vertex' '18446744073709551618\n'
}

@test "checker finds wrong counts and malformed lines" {
    invalid 'promises 3 vertices, but 2' 's is 6 3\n2\n4\n'
    invalid 'promises 1 vertices, but 2' 's is 6 1\n2\n4\n'
    invalid 'has 6 vertices, not 5' 's is 5 1\n2\n'
    invalid 'expected "s is' 's td 6 1\n2\n'
    invalid 'several values, but a solution has one on each line' '2 4\n'
    invalid 'expected a vertex' '2\ns is 6 1\n'
    invalid 'expected a vertex' '-2\n'
}

@test "checker finds false claims" {
    invalid 'weight is false: the set weighs 7' 'c weight 8\n2\n'
    invalid 'weight is false' 'c weight 7.00000000000000000000000000000000000000000000001\n2\n'
    invalid 'weight is false' 'c weight -7\n2\n'
    invalid 'expected a number' 'c weight seven\n2\n'
    invalid "bound is below the set's weight" 'c bound 6.999\n2\n'
    invalid 'bound is below the best known' 'c bound 14\n2\n' --best 15
    invalid 'called optimal' 'c status optimal\n2\n' --best=15
    valid '7 size 1' 'c weight 07.0\nc bound 100\nc weight is what counts\n2\n'
}

@test "checker prints the ratio to the best known weight" {
    valid '6 size 1 ratio 0.400000000' 'c bound 15\n4\n' --best 15
    valid '0 size 0 ratio 1.000000000' '' --best 0
}

@test "checker holds claims to the best known cover" {
    valid '7 size 1 ratio 0.600000000' 'c bound 15\n2\n' --objective cover --best 12
    valid '15 size 3 ratio 1.000000000' 'c status optimal\n2\n4\n6\n' --objective=cover --best 12
    invalid 'bound is below the best known' 'c bound 14.9\n2\n' --objective cover --best 12
    invalid 'called optimal' 'c status optimal\n2\n4\n6\n' --objective cover --best 11.9
}

@test "checker gives details, which compare exactly" {
    valid $'7 size 1\ncover-weight 20\nclaimed feasible' 'c status optimal?\n2\n' --details
    valid $'*\nclaimed optimal\nagainst-best equal' 'C Status OPTIMAL\r2\r' --details --best 7.0
    valid '*against-best worse' '2\n' --details --best 7.000000000000000000000000000001
    valid '*against-best better' '2\n' --details --best 6
    valid '*against-best worse' '2\n' --details --objective cover --best 19
    valid '*against-best better' '2\n' --details --objective cover --best 21
}

@test "checker adds exactly" {
    graph 'p mwis 6 0\nn 1 1e+20\nn 2 .0000003\nn 3 0.1\nn 4 2E-1\nn 5 -2.5\nn 6 999.9\n'
    valid '100000000000000000000.0000003 size 2' '1\n2\n'
    valid '0.3 size 2' 'c weight 0.3\n3\n4\n'
    valid '1000 size 2' '3\n6\n'
    valid '-2.4 size 2' '3\n5\n'
    valid '99999999999999999997.5 size 2' '1\n5\n'
    invalid 'weight is false' 'c weight 100000000000000000000\n1\n2\n'
}

@test "checker adds weights at both ends of their range" {
    graph "p mwis 3 0\nn 1 9e399\nn 2 9e399\nn 3 1.$(printf '%037d' 1)e-400\n"
    valid "18$(printf '%0399d.%0400d%037d' 0 1 1) size 3" '1\n2\n3\n'
    refused 'must lie between' 'p mwis 1 0\nn 1 1e400\n'
    refused 'must lie between' 'p mwis 1 0\nn 1 0.9e-400\n'
    refused 'must lie between' 'p mwis 1 0\nn 1 1e99999999999999999999999\n'
    refused 'at most 38 digits' "p mwis 1 0\nn 1 1$(printf '%038d' 1)\n"
}

@test "checker bars a vertex with a loop unless told otherwise" {
    graph 'p td 2 2\n1 1\n1 2\n'
    invalid 'vertex 1 is barred' '1\n'
    invalid 'vertex 1 is barred' '1\n2\n' --complement
    valid '1 size 1' '1\n' --ignore-loops
    valid '2 size 2' '1\n2\n' --ignore-loops --complement
}

@test "checker wants a clique under --complement" {
    valid '16 size 3' '1\n2\n5\n' --complement
    invalid 'edge 3 5 of the complement' '2\n3\n5\n' --complement
    graph 'p td 3 3\n1 2\n2 1\n2 3\n'
    invalid 'edge 1 3 of the complement' '1\n2\n3\n' --complement
}

@test "checker reads one graph alike in every format and encoding" {
    local text
    for text in \
        'p td 3 2\n1 2\n2 3' \
        '\xef\xbb\xbfC \xff\r\nP EDGE 3 2\r\n\r\nE\t1 2 \r\nE 2 3\r\n' \
        'p col 3 4\re 1 2\re 2 1\re 2 3\re 3 2\r' \
        'p col 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n' \
        '% path\n3 2\n2\n3 1\n2\n' \
        '3 2 111 2\n9 1 8 2 7\n\n9 1 8 1 7 3 7\n9 1 8 2 7\n' \
        '%%MatrixMarket matrix coordinate real general\n3 3 3\n1 1 5\n2 1 -1\n3 2 1e3\n' \
        '# SNAP\n1\t2\n3\t2\n' \
        'sep=;\r\n"from";"to";"label"\r\n"1";"2";a b\r\n;;\r\n2;3;\r\n' \
        '1.000000000000000000e+00 2.000000000000000000e+00\n2.0 3.0\n' \
        '1 2 {}\n2 3 {"weight": 4}\n' \
        '\xff\xfe1\x00,\x002\x00\n\x002\x00,\x003\x00' \
        '\x001\x00,\x002\x00\n\x002\x00,\x003'; do
        graph "$text"
        valid '2 size 2' 's is 3 2\n1\n3\n'
        invalid 'edge 1 2' '1\n2\n'
        invalid 'edge 2 3' '2\n3\n'
    done
}

@test "checker reads METIS weights and isolated vertices" {
    graph '3 2 110\n9 1 2\n9 2.5 1 3\n9 1 2\n'
    valid '2.5 size 1' '2\n'
    graph '5 2\n3\n\n1 4\n3\n'
    valid '4 size 4' '1\n2\n4\n5\n'
    invalid 'edge 3 4' '3\n4\n'
}

@test "checker keeps an edge list's own names" {
    graph '0 10\n10 18446744073709551615\n'
    valid '2 size 2' '18446744073709551615\n0\n'
    valid '2 size 2' '1\n0\n1\n'
    invalid 'edge 10 18446744073709551615' 's vc 3 1\n0\n'
    invalid 'vertex 5 is not in the graph' '5\n'
}

@test "checker refuses a file with two readings until --format chooses" {
    refused '--format' '3 3\n2 3\n1 3\n1 2\n'
    valid '1 size 1' '3\n' --format metis
    invalid 'barred' '3\n' --format=edges
}

@test "checker refuses damaged PACE files" {
    refused 'promises 2 edges, but 1' 'p td 3 2\n1 2\n'
    refused 'promises 1 edges, but 2' 'p td 3 1\n1 2\n2 3\n'
    refused 'graph:3: expected a vertex' 'p td 3 2\n1 2\n2'
    refused 'vertex 0 is outside 1..3' 'p td 3 1\n0 1\n'
    refused 'too many fields' 'p td 3 1\n1 2 3\n'
    refused 'expected an edge or a weight' 'p td 3 0\np td 3 0\n'
    refused 'two different weights' 'p td 1 0\nn 1 3\nv 1 3.0\nn 1 4\n'
    refused 'expected a weight' 'p td 1 0\nn 1 1,5\n'
    refused 'expected a weight' 'p td 1 0\nn 1 nan\n'
    refused 'the limits are' 'p td 1000000001 0\n'
}

@test "checker refuses damaged files in the other formats" {
    refused 'promises 5 vertices and 4 edges, but 3 lines' '5 4 10\n3 2\n4 1 3\n5 2 4\n' --format metis
    refused 'graph:4: there are more lines than' '2 1\n2\n1\n1\n' --format metis
    refused 'only one of vertices 1 and 2' '3 1\n2\n\n1\n' --format metis
    refused 'and 2 edges, but 2 lines list 2 ends' '2 2\n2\n1\n' --format metis
    refused 'weight that the header announces is missing' '2 1 1\n2 5\n1\n' --format metis
    refused 'impossible fmt' '2 1 2\n2\n1\n' --format metis
    refused 'coordinate' '%%MatrixMarket matrix dense real general\n1 1\n5\n'
    refused 'not square' '%MatrixMarket matrix coordinate\n2 3 0\n'
    refused 'promises 2 entries' '%MatrixMarket matrix coordinate\n2 2 2\n1 2\n'
    refused 'not rounded' '1.23457E+11,2\n'
    refused 'whole number' '1.5,2\n'
    refused 'whole number' '1,000;2\n'
    refused 'closing quote' '1,2\n"1"2,3\n'
    refused 'counts the rows' '0,1,2\n1,1,3\n2,2,3\n'
    refused 'bipartite' '% bip unweighted\n1 2\n'
    refused 'no graph' ''
    refused 'zcat' '\x1f\x8b\x08'
    refused 'UTF-16' '\xff\xfe1'
}

@test "checker takes weights from a second file" {
    graph '10,20\n20,30\n'
    weights '1.5\n2\n4\n'
    valid '5.5 size 2' '10\n30\n' --weights weights
    weights 'vertex,weight\n30,4\n20,2\n10,1.5\n'
    valid '5.5 size 2' '10\n30\n' --weights weights
    weights '30 4\n'
    expect 0 '*warning*valid weight 5 size 2' '10\n30\n' --weights weights
}

@test "checker refuses weights that do not fit" {
    weights '1\n2\n'
    refused 'weights of its own' 'p td 2 0\nn 1 1\n' --weights weights
    refused '2 weights for 3 vertices' 'p td 3 0\n' --weights weights
    refused '2 weights for 1 vertices' 'p td 1 0\n' --weights weights
    weights '1,5\n'
    refused 'commas decimal' 'p td 2 0\n' --weights weights
    weights '1 5\n2\n'
    refused 'mixes single weights' 'p td 2 0\n' --weights weights
    weights '1 5 6\n'
    refused 'at most two cells' 'p td 2 0\n' --weights weights
}

@test "checker verifies the weight of the cover" {
    graph 'p mwis 4 2\nn 1 2.5\nn 2 -3\nn 3 4\nn 4 7\n3 3\n1 4\n'
    valid '7 size 1' 'c cover-weight 6.5\ns vc 4 3\n1\n2\n3\n'
    invalid 'cover weight is false: the cover weighs 6.5' 'c cover-weight 3.5\n4\n'
}

@test "checker takes a clique solver's solution" {
    valid '16 size 3' 'c by size\ns cqu 3\nv 1\nv 2\nv 5\n' --complement
    valid '16 size 3' 's cqu 16\nb 20\nv 5 2 1\n' --complement
    invalid "neither the set's size, 2, nor its weight, 11" 's cqu 3\nv 1\nv 2\n' --complement
    invalid 'edge 1 3 of the complement' 's cqu 2\nv 1\nv 3\n' --complement
    invalid 'for a clique pass --complement' 's cqu 2\nv 1\nv 2\n'
}

@test "checker expands neither cliques nor a complement" {
    [[ -n $SANITIZED ]] || ulimit -v 262144
    { seq -s ' ' 60000 && echo 60000 60001 60001; } >graph
    valid '2 size 2' '1\n60001\n' --format cliques
    invalid 'edge 7 59999 lies inside' '7\n59999\n' --format cliques
    valid '3 size 3' '1\n7\n60000\n' --format cliques --complement
    invalid 'edge 7 60001 of the complement' '7\n60000\n60001\n' --format cliques --complement
    graph 'p td 2000000 3\n1 2000000\n1 5\n5 2000000\n'
    valid '3 size 3' '1\n5\n2000000\n' --complement
}

@test "checker reads text names, bare or in quotes" {
    graph 'source,target\nc,Cork\n"s is 1 1","a\nb"\n#1,s\n'
    valid '3 size 3' 'c a comment\nc\n"a\\nb"\n#1\n'
    valid '2 size 2' 's\n"s is 1 1"\n'
    valid '3 size 3' '1\n0\n1\n0\n0\n1\n'
    invalid 'edge c Cork lies inside' 's is 6 2\n"c"\nCork\n'
    invalid 'vertex Oslo is not in the graph' 'Oslo\n'
    invalid 'must end with its line' '"c" x\n'
}

@test "checker goes by the name it is called, and has a version" {
    cp "$CHECK" mwis-check
    run -2 ./mwis-check graph
    [[ ${lines[0]} == 'mwis-check: expected'* && ${lines[1]} == 'usage: mwis-check '* ]]
    run -0 "$CHECK" --version
    [[ $output == "mwis-check $("$MWIS" --version | cut -d ' ' -f 2)" ]]
}

@test "checker exits 2 on bad arguments" {
    expect 2 '*unexpected argument --fast*' '' --fast
    expect 2 '*--best takes a number' '' --best much
    expect 2 '*--objective takes set or cover' '' --objective clique
    expect 2 '*no cover can weigh -1' '' --objective cover --best -1
    expect 2 '*no cover can weigh 1e999' '' --objective cover --best 1e999
    expect 2 '*no cover can weigh 1e-999' '' --objective cover --best 1e-999
    expect 2 '*--format takes*' '' --format xml
    expect 2 '*cannot open absent*' '' --weights absent
    run -2 "$CHECK" graph
    run -2 "$CHECK" graph absent
    run -2 "$CHECK" - - <graph
    run -2 "$CHECK" graph solution --best
}

# sets SET...: a solution in the `is` form for each, such as '2 4 6', of a graph of six vertices.
sets() {
    local set members
    for set; do
        read -ra members <<<"$set"
        printf 'c status feasible\ns is 6 %d\n' ${#members[@]}
        printf '%s\n' "${members[@]}"
    done
}

@test "checker checks each of several solutions, with its own comments" {
    local first='c weight 15\nc bound 15\ns is 6 3\n2\n4\n6\n'
    valid $'15 size 3\nvalid weight 7 size 1' "${first}c weight 7\ns vc 6 5\n1\n3\n4\n5\n6\n"
    valid $'0 size 0\nvalid weight 0 size 0' 's is 6 0\n\nc weight 0\ns is 6 0\n'
    expect 1 '*solution, solution 2:7: the claimed weight is false*' "${first}c weight 15\ns is 6 0\n"
    expect 1 '*solution 2: edge 2 5 lies inside*' "$(sets 1 '2 5' 3)"
    expect 1 '*solution 1: the s line promises 2*' 's is 6 2\n1\ns is 6 1\n3\n'
    valid $'16 size 3\nvalid weight 9 size 2' "$(sets '1 2 5' '3 4')" --complement
    expect 1 '*solution 2: edge 1 3 of the complement*' "$(sets '1 2 5' '1 3')" --complement
}

@test "checker holds optima to their number and to one weight" {
    local claim
    for claim in optima optima-at-least; do
        valid '*' "$(sets 2 '1 3' '5 6')\nc $claim 3\n"
        valid '7 size 1' "$(sets 2)\nc $claim 1$(printf '%0999d' 0)\n"
        invalid 'claims 0 sets, but the file has 1' "$(sets 2)\nc $claim 0\n"
        expect 1 '*claims 3 sets, but the file has 2' "$(sets 2 '1 3')\nc $claim 3\n"
        expect 1 '*but the file has 2' "$(sets 2 '1 3')\nc $claim 18446744073709551618\n"
        expect 1 '*solution 3: *the set repeats solution 1' "$(sets '1 3' 2 '3 1')\nc $claim 3\n"
        expect 1 '*optima weigh the same' "$(sets 2 1)\nc $claim 2\n"
    done
    valid '*' "$(sets 2 2 1)\nc top marks\n"
}

@test "checker takes a count of optima, and a proved top, to call the first set optimal" {
    local claim
    echo 'mwis-proof 1 text  1 1 0 0 1  6 4 7 3 6 5 2  small 15 end' >proof
    for claim in optima optima-at-least top; do
        invalid 'called optimal, but is below the best known' "$(sets '1 4 6')\nc $claim 1\n" --best 15
        invalid 'called optimal' "1\n4\n6\nc $claim 1\n" --best 12 --objective cover
        invalid 'more than the certificate shows' "$(sets '1 4 6')\nc $claim 1\n" --proof proof
        valid '*claimed optimal*' "$(sets '2 4 6')\nc $claim 1\n" --best 15 --proof proof --details
    done
    valid '*' "$(sets '2 4 6' '1 4 6')\nc top 2\n" --best 15 --proof proof
    valid '*claimed feasible*' "$(sets '1 4 6')\nc top-unproved 1\n" --best 15 --proof proof --details
    invalid 'a second claim' "$(sets '1 4 6')\nc optima 1\nc top-unproved 1\n" --best 15
}

@test "checker holds each solution's bound against the other sets of the file" {
    local claim heavy light
    heavy=$(sets '2 4 6') light=$(sets '1 4 6')
    for claim in 'c bound 14.9' 'c status optimal' 'c bound 99\nc bound 12'; do
        expect 1 "*solution 3:*below an earlier solution's weight, 15" "$heavy\n$light\n$claim\n$light"
        expect 1 '*solution 3: the set weighs 15, more than an earlier*' "$claim\n$light\n$(sets 1)\n$heavy"
    done
    valid '*' "c bound 15\n$light\nc status optimal\n$heavy\nc bound 15\n$light\n$heavy"
}

@test "checker tells sets apart only by their vertices of positive weight" {
    local claim
    graph 'p mwis 6 1\nn 3 0\nn 4 -1\n1 2\n'
    for claim in optima top top-unproved; do
        expect 1 '*repeats solution 1' "$(sets '1 5 6' '1 3 5 6')\nc $claim 2\n"
        valid '*' "$(sets '1 5 6' '2 3 5 6')\nc $claim 2\n"
    done
    expect 1 '*repeats solution 1' "$(sets '1 5 6' '1 4 5 6')\nc top 2\n"
}

@test "checker wants the top sets maximal and heaviest first" {
    local claim
    for claim in top top-unproved; do
        valid '*' "$(sets '2 4 6' '1 4 6' '3 5 6')\nc $claim 3\n"
        invalid 'claims 2 sets, but the file has 1' "$(sets '2 4 6')\nc $claim 2\n"
        expect 1 '*heaviest must come first' "$(sets '1 4 6' '2 4 6')\nc $claim 2\n"
        invalid 'not maximal: vertex 6 could join' "$(sets '2 4')\nc $claim 1\n"
    done
    valid '*' "$(sets '1 2 5' '4 5' 6)\nc top 3\n" --complement
    invalid 'vertex 1 could join' "$(sets '2 5')\nc top 1\n" --complement
    graph 'p mwis 6 5\nn 2 0\nn 3 -1\n4 4\n1 5\n5 1\n1 4\n1 2\n'
    valid '2 size 2' "$(sets '1 6')\nc top 1\n"
    invalid 'vertex 4 could join' "$(sets '5 6')\nc top 1\n" --ignore-loops
    graph '1 2 3\n1 2 4\n1 5\n1 5\n6\n'
    valid '*' "$(sets '1 2 3' '1 5')\nc top 2\n" --format cliques --complement
    invalid 'vertex 5 could join' "$(sets '2 6')\nc top 1\n" --format cliques
}

@test "checker parts lists and bits at blank lines, unless they could be one solution" {
    valid $'15 size 3\nvalid weight 12 size 3' '2\n4\n6\n\n1\n4\n6\n'
    valid $'7 size 1\nvalid weight 4 size 1' '0\n1\n0\n0\n0\n0\n\n\n1\n0\n0\n0\n0\n0\n\n'
    valid $'16 size 3\nvalid weight 2 size 1' '1\n2\n5\n\n6\n' --complement
    valid '15 size 3' '\n2\n\n4\n6\n\n'
    valid '15 size 3' '0\n1\n0\n\n1\n0\n1\n'
    valid '15 size 3' 's is 6 3\n2\n4\n\n6\n'
    invalid 'edge 1 2 lies inside' '2\n\n1\n'
    graph 'p mwis 2 0\nn 2 0\n'
    valid '1 size 2' '1\n\n2\n'
}

@test "checker applies a certificate to each solution" {
    graph 'p mwis 2 1\nn 1 2\nn 2 4\n1 2\n'
    echo 'mwis-proof 1 text  1 1 0 0 1  2 2 4  clique 4 2 0 1 end' >proof
    valid $'4 size 1\nproved optimal\nvalid weight 2 size 1\nproved bound 4' '2\n\n1\n' --proof proof
    expect 1 '*solution 2*claims more than the certificate*' \
        's is 2 1\n2\nc status optimal\ns is 2 1\n1\n' --proof proof
}

@test "checker needs no memory for each solution beyond its text" {
    [[ -z $SANITIZED ]] || skip 'a memory cap cannot work under the sanitizers'
    ulimit -v 32768
    seq -f '"a name of some length that takes up room, %.0f",b' 500 >graph
    awk 'BEGIN { for (i = 0; i < 100000; i++) print "s is 501 1\n\"b\"" }' >solution
    [[ $("$CHECK" --complement graph solution | grep -c '^valid weight 1') == 100000 ]]
}
