#!/usr/bin/env bats
# Graph formats, weights and the messages for bad input. Files are given as printf formats.
# shellcheck disable=SC2154 # `run --separate-stderr` sets $stderr

load common
load reading

@test "every sample in expected.tsv is solved to its optimum or refused" {
    cd "$INPUTS"
    local file words optimum message flags rows=0
    while IFS=$'\t' read -r file words optimum message _; do
        read -ra flags <<<"$words"
        [[ $words != - ]] || flags=()
        [[ $message != - ]] || message=''
        if [[ $optimum == error ]]; then
            refuses_file "$message" "$file" "${flags[@]}"
        elif [[ $optimum == *'|error' ]]; then
            solves_or_refuses "${optimum%|*}" "$message" "$file" "${flags[@]}"
        else
            solves "$optimum" "$file" "${flags[@]}"
            [[ $file == rounded.gr ]] || warned ${message:+"$message"}
        fi
        rows=$((rows + 1))
    done < <(tail -n +2 expected.tsv)
    ((rows >= 148))
}

@test "weights as Python prints them are proved, also with ties or as multiples of a third" {
    solve --require-optimal "$INPUTS/floats.gr" | "$CHECK" "$INPUTS/floats.gr" -
    local formula
    "$GENERATE" road 5000 >whole
    # shellcheck disable=SC2016 # these are for awk
    for formula in 'sin($2) + 1' 'sin($3 % 7) + 1' '$3 / 3'; do
        awk '$1 == "n" { $3 = sprintf("%.17g", '"$formula"') } 1' whole >graph
        run -0 --separate-stderr solve --require-optimal graph
        [[ -z $stderr ]]
        "$CHECK" graph - <<<"$output"
        run -3 solve --require-optimal --disable exact-weights graph
    done
}

@test "the cliques of a large sparse graph are found without its complement" {
    "$GENERATE" power-law 40000 --weights 1..1 |
        awk '$1 == "p" { $4 += 36 } 1
            END { for (u = 39001; u <= 39009; u++) for (v = u + 1; v <= 39009; v++) print u, v }' >graph
    solve --complement graph >answer
    "$CHECK" --complement --best 9 graph answer
    grep -qx 'c weight 9' answer
    grep -qx 'c status optimal' answer
    "$MWIS" --complement --work-limit 0 --initial answer graph | grep -x 'c weight 9'
    run -1 "$MWIS" --complement --initial - graph <<<$'39001\n39002\n39999'
    [[ $output == *'vertex 39001 is in the set, but not adjacent to all of it' ]]
    run -1 "$MWIS" --complement --mode reduce graph
    [[ $output == *'complement of 40000 vertices has more than the limit'* ]]
}

@test "every spelling of one graph reads the same, from a file or a pipe" {
    as_read "$INPUTS/house.gr" >wanted
    grep -q '^c fingerprint' wanted
    local file
    for file in house-windows.gr house-utf16.gr house-both-ways.col house.graph \
        house-edge-weights.graph; do
        as_read "$INPUTS/$file" | cmp - wanted
        # shellcheck disable=SC2002 # a pipe cannot seek
        cat "$INPUTS/$file" | as_read | cmp - wanted
    done
    as_read --weights "$INPUTS/house.weights" "$INPUTS/house.mtx" | cmp - wanted
    tr '\n' '\r' <"$INPUTS/house.graph" | as_read | cmp - wanted
    tr '[:lower:] ' '[:upper:]\t' <"$INPUTS/house-both-ways.col" | as_read | cmp - wanted
    iconv -t UTF-16BE "$INPUTS/house.gr" | as_read | cmp - wanted
}

@test "files of many chunks read the same in every format, order and encoding" {
    "$GENERATE" hubs 30000 | grep -v '^c' >graph.gr
    as_read graph.gr >wanted
    awk '$1 == "n" { print $3 }' graph.gr >weights
    grep '^[0-9]' graph.gr | sort -r >edges
    awk '$1 == "p" { print $3, $4, 10; n = $3 } $1 == "n" { w[$2] = $3 }
        /^[0-9]/ { for (i = 1; i <= 2; i++) list[$i, ++degree[$i]] = $(3 - i) }
        END { for (v = 1; v <= n; v++) {
            printf "%s", w[v]
            for (i = degree[v]; i > 0; i--) printf " %s", list[v, i]
            print "" } }' graph.gr >graph.metis
    sed 's/$/\r/' graph.metis | as_read | cmp - wanted
    sed 's/$/\r/' graph.gr | iconv -t UTF-16 | as_read | cmp - wanted
    awk '{ print $2 "," $1; print $1 "," $2 }' edges | as_read --weights weights | cmp - wanted
    { awk '$1 == "p" { print $3, $4 }' graph.gr && sed 's/$/ 1/' edges; } |
        as_read --weights weights | cmp - wanted
    awk 'NR > 1 { $1 = NR - 1; print }' graph.metis | as_read --weights weights | cmp - wanted
    awk '{ print $1 "00000", $2 "00000" }' edges | as_read --weights weights | cmp - wanted
}

@test "vertices of an edge list keep their names" {
    printf '18446744073709551615 5\n5 0\n5 268435456\n007 5\n' >graph
    run -0 "$MWIS" --print list graph
    [[ ${lines[*]} == '0 007 268435456 18446744073709551615' ]]
    refuses 'below 2^64' '1 18446744073709551616\n'
}

@test "leading zeros are printed, and may be left out of solutions and weights" {
    picks '007|0040' 'source,target\n0040,12\n12,007\n'
    "$CHECK" graph - <<<$'7\n40'
    "$CHECK" graph - <<<$'1\n0\n1'
    [[ $("$MWIS" --print list --initial - graph <<<7) == $'007\n0040' ]]
    run -1 "$CHECK" graph - <<<$'7\n12'
    [[ $output == *'edge 007 12 lies inside'* ]]
    printf '7 1\n12 5\n040 1\n0099 1\n' >weights
    picks '12|0099' 'source,target\n0040,12\n12,007\n' --weights weights
    picks '001|3|04|1000' 'source,target\n001,002\n002,3\n002,04\n002,1000\n'
    picks '01|03' ',01,02,03\n01,0,1,0\n02,1,0,1\n03,0,1,0\n'
    both_refuse 'differ only in the leading zeros of 7' '007 1\n1 2\n2 7\n'
    both_refuse 'differ only in the leading zeros of 7' '007 1 2\n2 07\n' --format cliques
}

@test "a solution may spell its numbers as floats, but has one on each line" {
    printf 'p td 3 2\n1 2\n2 3\n' >numbers
    printf 'a b\nb d\n' >names
    local text graph
    for text in '1.0\n-0.0\n1.000e+00\n' '1.0\n3.0\n'; do
        printf '%b' "$text" >initial
        [[ $("$CHECK" numbers initial) == 'valid weight 2 size 2' ]]
        "$MWIS" --work-limit 0 --initial initial numbers | grep -x 'c weight 2'
    done
    while read -r graph text; do
        run -1 "$CHECK" "$graph" - <<<"$text"
        [[ $output == *':1: the line has several values'* ]]
        run -1 "$MWIS" --initial - "$graph" <<<"$text"
        [[ $output == *':1: the line has several values'* ]]
    done <<'END'
numbers 1 3
numbers 1,0,1
numbers [1, 3]
names a d
names 1 0 1
names ['a', 'd']
END
}

@test "PACE: the header counts edge lines or distinct edges" {
    reads 2 'p td 3 2\n1 2\n2 1\n2 3\n3 2\n'
    reads 2 'p td 3 4\n1 2\n2 1\n2 3\n3 2\n'
    refuses 'promises 4 edges but the file has 2' 'p td 3 4\n1 2\n2 3\n'
    refuses 'promises 1 edges but the file has 2' 'p td 3 1\n1 2\n2 3\n'
}

@test "PACE: a fault is reported with its file, line and cause" {
    run -1 "$MWIS" <<<$'c x\np td 10 1\n\n1 12'
    [[ $output == 'mwis: <stdin>:4: vertex 12 is outside 1..10' ]]
    refuses 'graph:2: vertex 0 is outside 1..3; in this format vertices start at 1' 'p td 3 1\n0 1'
    refuses "graph:2: expected the end of the line, found '7'" 'p td 3 1\n1 2 7\n'
    refuses "graph:2: expected an edge 'u v' or a weight 'n v w', found 'p'" 'p td 3 0\np td 3 0\n'
    refuses 'graph:2: expected a weight, but the line ends' 'p td 3 0\nn 1\n'
}

@test "DIMACS: values, coordinates and a doubled count change no edge" {
    picks '1|3' 'p edge 3 2\nd 2 L2\nv 1 0.5\nv 2 70 1\nx 9\nf 1 2 3\ne 1 2 0.5\ne 2 3 7\n'
    picks '1|3' 'p band 3 5\ne 1 1 10\ne 1 2 4\ne 2 2 10\ne 2 3 1\ne 3 3 10\n'
    refuses 'promises 4 edges but the file has 1' 'p edge 3 4\ne 1 2\ne 2 1\n'
    refuses "found 'x'" 'p edge 3 1\ne 1 2 x\n'
    refuses 'expected the header' 'e 1 2\ne 2 3\n'
    refuses 'expected the header' 'n 1 5\n1 2\n'
    refuses 'expected M' 'p td 3\nn 1 5\n1 2\n'
    refuses 'graph:1: expected the header' 'my graph\np td 3 1\n1 2\n'
}

@test "binary DIMACS: bytes that look like line ends are edges" {
    local rows='\0\0\0\0\0\0\x04\x0a\x0d\0'
    printf 'p edge 9 6\n6 7\n5 8\n7 8\n5 9\n6 9\n8 9\n' | as_read >wanted
    printf '%b' "11\np edge 9 6\n$rows" | as_read | cmp - wanted
    reads 6 "11\np edge 9 6\n$rows" --format dimacs
    refuses 'cut off at vertex 9' "11\np edge 9 6\n${rows%??}"
    refuses 'goes on after' "11\np edge 9 6\n$rows\n"
}

@test "graph6: one whole graph, numbered from 0" {
    picks '0|2' '>>graph6<<Bg\r\n'
    picks '1|2|3' 'Cs\n'
    reads 62 "~??~_$(printf '?%.0s' {1..325})"
    refuses 'several graphs' 'Bg\nBw\n'
    printf 'G|MG?' >cut.g6
    refuses_file 'cut off' cut.g6
}

@test "PACE and METIS are recognised among any number of comments" {
    seq -f 'c step %.0f "' 100000 >comments
    local file
    for file in house.gr house.graph; do
        cat comments "$INPUTS/$file" comments >graph
        solves 15 graph
        tr c % <comments | cat - "$INPUTS/$file" >graph
        solves 15 graph
    done
}

@test "METIS: blank lines, loops and missing last lines" {
    reads 3 '4 1\n2\n1\n'
    reads 2 '3 2\r\n2\r\n%\r\n1 2\r\n\r\n\r\n\r\n'
    reads 5 '2 1 10\n\n5 2\n\n4 1\n'
}

@test "METIS: damage is never read as an edge list" {
    local text message
    while IFS='|' read -r text message; do
        refuses "$message" "$text" --format metis
        both_refuse '--format' "$text"
    done <<'END'
3 2\n2 3\n1\n2\n|vertex 1 lists 3, which does not list it back
2 1\n2\n1\n1 2\n|more lines than
4 5\n2 4\n1 3 9\n2 4\n1 2 3\n|vertex 9 is outside 1..4
4 5 12\n2 4\n1 3 4\n2 4\n1 2 3\n|METIS header
3 3\n2 9\n1 3\n1 2\n|vertex 9 is outside 1..3
3 2\n1\n0 2\n1\n|vertices start at 1
END
    unclean 1 'the first row could be counts, which the rest does not fit' '5 5\n2 5\n1 3\n'
    unclean 3 'the rows differ in length' '4 5\n9 4\n2 4 1\n'
    refuses '--format' '3 0\n'
    refuses '--format' '3 3\n2 3\n1 3\nsep= 2\n'
}

@test "an edge list that only starts like METIS is read" {
    reads 1 '2 1\n3 1\n3 2\n'
    reads 2 '500 7\n7 900\n'
    reads 2 '3 2 1\n2 1 1\n4 1 1\n'
    reads 2 '3 2\n2 1 7\n' --format edges
}

@test "Matrix Market: only whole square matrices" {
    reads 2 '%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n3 2\n'
    reads 2 '% copied\n%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 1\n'
    refuses 'third field' '%%MatrixMarket\xa0matrix coordinate real general\n2 2 1\n1 1 1\n'
    refuses 'not square' '%%MatrixMarket matrix coordinate real general\n2 3 1\n1 2 1\n'
    refuses "found 'dense'" '%%MatrixMarket matrix dense real general\n1 1\n5\n'
    refuses 'cut off' '%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n'
}

@test "Matrix Market: arrays are read by columns, in each symmetry" {
    local banner='%%MatrixMarket matrix array'
    picks '1|3' "$banner real general\n3 3\n9\n1\n0\n0\n9\n0\n0\n0.5\n9\n"
    picks '1|2' "$banner integer skew-symmetric\n3 3\n0\n4\n-4\n"
    picks '2|3' "$banner complex hermitian\n3 3\n1 0\n0 2\n3 0\n1 0\n0 0\n1 0\n"
    warned
    refuses 'promises 3 entries but the file has 2' "$banner real symmetric\n2 2\n0\n1\n"
    refuses 'promises 1 entries but the file has 2' "$banner real general\n1 1\n0\n1\n"
    refuses 'graph:3: expected one entry' "$banner real general\n1 1\nx\n"
}

@test "binary DIMACS: a long preamble must be as long as it says" {
    { echo 90000 && seq -f 'c step %.0f' 7000; } >graph
    refuses_file 'preamble' graph
}

@test "only a file that ends inside a line is asked whether it is cut off" {
    refuses 'but the line ends; is the file cut off?' 'p td 3 2\n1 2\n2'
    refuses 'missing in column 2; is the file cut off?' 'from,to\n1,2\n2,'
    local text
    for text in 'p td 3 2\n1 2\n2\n' 'p td 3 2\n1\n2 3' 'from,to\n1,2\n2,\n' '1,2\n2,3,"note\n' \
        '0 1 0 0 1\n1 0 1 0 0\n0 1 0 1 0\n'; do
        refuses '' "$text"
        [[ $stderr != *'cut off'* ]]
    done
}

@test "--weights: without names they may fill the gaps among numbered vertices" {
    printf '%s\n' 1 5 1 7 >weights
    picks '1|2|3' '0 1\n0 3\n' --weights weights
    warned
    picks '2|3|4' '1 2\n1 4\n' --weights weights
    warned
    picks '1|3' '0 1\n1 2\n' --weights weights
    warned '1 of the 4 vertices are only in the weights'
    refuses 'more weights' '1 2\n2 3\n' --weights weights
}

@test "edge lists: what a spreadsheet can garble is refused" {
    reads 2 'sep=;\nvon;nach\n1 ; 2\n2;3.0\n'
    refuses 'may have been rounded' '1,1.23457E+11\n'
    refuses "found '1,000'" '1,000;2\n'
    refuses "found '1,000'" '"1,000","2"\n'
    refuses 'a vertex is missing' '1,,2\n'
    refuses "found 'NA'" '1,2\n2,NA\n'
    refuses "found 'Total'" 'source,target\n1,2\n2,3\nTotal,2\n'
    refuses 'graph:2: a quote opens here' '1,2\n2,3,"note\n3,4\n'
    refuses 'error value' '1,2\n#REF!,3\n'
    refuses 'graph:3: this row is a total' 'id,u,v\n1,2,3\nTotal,2,3\n'
    refuses 'bipartite' '% bip\n1 2\n'
}

@test "weights: every printed double is read exactly" {
    reads 1.3 'p td 4 0\nn 1 1.000000000000000000e+00\nv 2 .1\nn 3 +2.E-1\nn 4 -7\nn 1 1\n'
    reads "1$(printf '%0300d' 0).$(printf '%0300d' 1)" 'p td 2 0\nn 1 1e+300\nn 2 1e-300\n'
    grep -qx 'c status optimal' answer
    reads 18446744073709551614 'p td 2 0\nn 1 9223372036854775807\nn 2 9223372036854775807\n'
}

@test "weights: the lightest tier decides a tie, without rounding" {
    reads 9223372036854775808.000002 \
        'p td 4 3\nn 1 9223372036854775808\nn 2 9223372036854775808\nn 3 2e-6\nn 4 1e-6
         1 2\n1 3\n2 4\n'
    grep -qx 'c status optimal' answer
    run -0 --separate-stderr "$MWIS" graph
    [[ -z $stderr ]]
}

@test "weights: rounding warns once, keeps tiny weights and claims no false optimum" {
    printf 'p td 3 1\nn 1 1.%030d\nn 2 1.%030d\nn 3 1e-200\n1 2\n' 2 1 >graph
    run -0 --separate-stderr "$MWIS" graph
    [[ ${lines[0]} == 'c status feasible' && ${lines[-1]} == 3 ]]
    [[ ${#stderr_lines[@]} == 1 && $stderr == *warning*rounded* ]]
    "$CHECK" --best "1.$(printf '%030d' 2)" graph - <<<"$output"
    local best
    for best in 1 2; do
        printf 'p td 2 1\nn %d 1.%030d\nn %d 1.%030d\n1 2\n' $best 2 $((3 - best)) 1 >graph
        [[ $("$MWIS" --print list --initial - graph <<<$best) == "$best" ]]
    done
}

@test "weights: what is not a number within the limits is refused" {
    local weight
    for weight in nan inf 0x10 1e . 1.2.3 --1; do
        refuses "weight '$weight' is not a number" "p td 1 0\nn 1 $weight\n"
    done
    refuses 'decimal point' 'p td 1 0\nn 1 1,5\n'
    refuses 'limits of 1e-400 and 1e+400' 'p td 1 0\nn 1 1e400\n'
    refuses 'limits of 1e-400 and 1e+400' 'p td 1 0\nn 1 1e-99999999999999999999\n'
    refuses 'limit of 38' "p td 1 0\nn 1 1$(printf '%038d' 1)\n"
}

@test "--weights: in vertex order or by name" {
    printf 'weight\r\n1\r\n"2.5"\r\n1\r\n' >weights
    reads 2.5 '10 20\n20 30\n' --weights weights
    printf 'vertex,weight\n30,4\n10,3\n20,5\n' >weights
    reads 7 '10 20\n20 30\n' --weights weights
    printf '20 5\n' >weights
    reads 5 '10 20\n20 30\n' --weights weights
    run -0 --separate-stderr "$MWIS" --weights weights graph
    [[ $stderr == *'warning: 2 of the 3 vertices'* ]]
}

@test "--weights: a file that does not fit the graph is refused" {
    local text message
    while IFS='|' read -r text message; do
        printf '%b' "$text" >weights
        refuses "$message" 'p td 3 0\n' --weights weights
    done <<'END'
1\n2\n|1 of the 3 vertices have no weight
1\n2\n3\n4\n|weights:4: there are more weights
1,5\n2,5\n|is the comma meant as a decimal point
1\n2,5\n3\n|weights:2: every row must hold one weight
4 1\n|vertex 4 is not in the graph
1 2\n1 3\n|different weight
vertex\n1\n2\n3\n|which column has the weights
id,height,age\n1,2,3\n|which column has the weights
1;1,000\n|no thousands separator
1;35\n2;1.200\n3;7\n|weights:2: the point could part thousands
1;1,5\n2;1.000\n|both points and commas
id,weight\n1,2,5\n|weights:2: every row
id weight\n1 2 5\n|weights:2: every row
weight,id\nkg,-\n3,1\n|weights:2: expected a vertex
END
    refuses 'weights of its own' 'p td 1 0\nn 1 2\n' --weights weights
}

@test "--weights: columns go by their headings" {
    local text
    for text in 'Cost;Node\n3;10\n5;20\n4;30\n' 'Stock,,\n,,\nnote,WEIGHT,id\n"a, b",3,10\n,4,30\n,5,20\n' \
        'Id\tLabel\tWeight\n10\tx y\t3\n20\t\t5\n30\tz\t4\n' '"x"\n"10" 3\n"20" 5\n"30" 4\n' \
        ',0\n10,3\n20,5\n30,4\n' 'id,vertex,weight\n1,30,4\n2,20,5\n3,10,3\n' \
        '10;3\n20;5.125\n30;4.0\n' '10;2,5\n20;5\n30;4,50\n' \
        '10: 3\n20: 5\n30: 4\n' 'Weights file\n10 3\n20 5\n30 4\n' \
        'the vertex weights\n3\n5\n4\n'; do
        printf '%b' "$text" >weights
        reads 7 '10 20\n20 30\n' --weights weights
        warned
    done
    printf 'id,label,weight\n1,a,3\n2,b,9\n3,c,4\n' >weights
    picks b 'a b\nb c\n' --weights weights
}

@test "--weights: a vertex that only they name is isolated" {
    printf '5 2\n10 1\n20 9\n25 3\n30 1\n40 1\n5000000000 1\n' >weights
    picks '5|20|25|5000000000' '10 20\n20 30\n40 40\n' --weights weights
    picks '5|20|25|40|5000000000' '10 20 30\n' --weights weights --format cliques
    warned '4 of the 7 vertices are only in the weights'
    printf 'name,weight\nb,5\nz,2\na,1\nc,1\n' >weights
    picks 'b|z' 'a b\nb c\n' --weights weights
    refuses 'none of these vertices' 'p q\nq r\n' --weights weights
    printf '1\n2\n3\n' >weights
    refuses 'put each name beside its weight' 'a b\nb c\n' --weights weights
}

@test "loops give one warning, and none with --ignore-loops" {
    printf 'p td 3 3\n1 1\n2 2\n1 1\n' >graph
    run -0 --separate-stderr "$MWIS" --print list graph
    [[ $output == 3 && ${#stderr_lines[@]} == 1 && $stderr == *'2 barred'*--ignore-loops* ]]
    run -0 "$MWIS" --print list --ignore-loops graph
    [[ ${lines[*]} == '1 2 3' ]]
}

@test "compressed input names the command that unpacks it" {
    refuses 'through zcat' '\x1f\x8b\x08'
    refuses 'through bzcat' 'BZh91AY'
    refuses 'through xzcat' '\xfd7zXZ\x00'
    refuses 'through zstdcat' '\x28\xb5\x2f\xfd'
    refuses 'through unzip -p' 'PK\x03\x04'
}

@test "quoted input is shortened and stripped of control characters" {
    printf 'p td 2 1\n1 \033[2J%0500d\n' 0 >graph
    run -1 "$MWIS" graph
    [[ $output == "mwis: graph:2: expected a vertex, found '?[2J$(printf '%028d' 0)...'" ]]
}

@test "input past the limits is refused before any large allocation" {
    [[ -n $SANITIZED ]] || ulimit -v 262144
    refuses 'limit of 1000000000' 'p td 1000000001 0\n'
    refuses 'limit of 2000000000' 'p td 1000000000 2000000001\n'
    refuses 'limit of 1000000000' '99999999999 1\n2\n1\n' --format metis
    refuses 'limit of 1000000000' '%%MatrixMarket m coordinate\n4294967297 4294967297 0\n'
}
