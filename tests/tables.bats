#!/usr/bin/env bats
# Graphs as tables: which layout is recognised, which columns count, and text for names.

load common
load reading

# Most cases are the path 1-2-3 or a-b-d, whose ends are the only best set.

@test "counted: the first row is no edge, and vertices in no edge exist" {
    picks '1|3|4|5' '5 2\n1 2\n2 3\n'
    warned '--format edges'
    picks '0|2|3' '4 2\n0 1\n1 2\n' --format counted
    picks '1|3|4' 'n,m\n4,2\n1,2,0.5\n2,3,7\n'
    picks '1|2|3' '4 3\n1 4 1\n2 4 1\n3 4 1\n'
    picks '1|3' '3 3 3\n1 1 5\n2 1 5\n3 2 5\n'
    picks '1|3|4' '4 2\n1 2\n2 1\n2 3\n3 2\n' --format counted
    reads 2 '5 2\n1 2\n2 3\n4 5\n3 5\n1 4\n'
    reads 3 '5 2\n1 2\n2 3\n' --format edges
    reads 1 '4 6\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n'
    warned
}

@test "counted: counts that do not hold are never silently an edge" {
    refuses 'promises 9 edges but the file has 2' '8 9\n1 2\n2 3\n'
    refuses 'promises 9 edges but the file has 2' '8 9\n1 2 1\n2 3 1\n'
    refuses 'graph:3: vertex 3 is beyond' '3 2\n0 1\n1 3\n' --format counted
    reads 3 '5 2\n1 2\n2 3\n3 4\n'
    warned '--format counted'
    reads 3 '5 2\n1 2\n2 9\n'
    warned '--format counted'
}

@test "the extension settles a tie, and only a tie" {
    printf '4 4\n2 4\n1 3\n2 4\n1 3\n' | tee tie.txt >tie.graph
    refuses_file '--format metis or --format edges or --format counted' tie.txt
    solves 2 tie.graph
    printf '1 2 3\n2 3 4\n3 4 1\n4 1 2\n' | tee tie.txt tie.adjlist >tie.edges
    refuses_file '--format edges or --format adjacency' tie.txt
    solves 1 tie.adjlist
    solves 2 tie.edges
    cp "$INPUTS/counted.txt" counted.edges
    solves 5 counted.edges
    reads 2 '4 4\n1 2\n2 3\n3 4\n1 4\n'
}

@test "adjacency lists keep every neighbour and every lone vertex" {
    local text
    for text in '2: 1 3\n4:\n' '1:2\n2:1,3\n4:\n' 'Lists\n1: [2]\n2: [1, 3]\n4: []\n' \
        '2 1 3\n1\n3\n4\n' '1,2,\n2,1,3\n3,2,\n4,,\n' 'node\tneighbours\n1\t2\n2\t3\n3\n4\n'; do
        picks '1|3|4' "$text"
        warned
    done
    picks 'New York|Rome' 'New York: Oslo\nOslo: New York, Rome\nRome: Oslo\n'
    picks 'New York|Cape Town' 'New York: San Jose\nCape Town: San Jose\nSan Jose:\n'
    reads 1 '1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n'
    refuses 'graph:2: the rows differ in length' '1 2 3 4\n2 5\n'
    unclean 2 'the rows differ in length' '1 2 3 4\n2 1 NA\n3 1 4\n4 1 3\n'
    picks '3|4|5' '1 2 3 4\n2 5\n5 1\n2 3\n2 4\n' --format adjacency
}

@test "an edge list with values is not taken for adjacency lists or a matrix" {
    reads 2 '1 2 1\n2 3 1\n3 4 1\n4 1 1\n'
    picks '1|3' '1 2\n2 3 0.5\n'
    picks '1|3' '1 2 1\n2 3 1 1700000000\n' --format edges
    picks '1|3' '1 2 7 9\n2 3 7 9\n2 1 7 9\n3 2 7 9\n'
    reads 1 '0 1 1\n1 0 1\n'
}

@test "matrices are read with any labels and any values" {
    local text
    for text in '0 1 0\n1 0 1\n0 1 0\n' '0.0,2.5,0.0\n2.5,0.0,-1\n0.0,-1,0.0\n' \
        ',1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n' '3,2,1\n0,1,0\n1,0,1\n0,1,0\n' \
        '3\n0 1 0\n1 0 1\n0 1 0\n' '"1" "2" "3"\n"1" 0 1 0\n"2" 1 0 1\n"3" 0 1 0\n'; do
        picks '1|3' "$text"
        warned
    done
    for text in 'a,b,d\n0,1,0\n1,0,1\n0,1,0\n' 'a 0 1 0\nb 1 0 1\nd 0 1 0\n' \
        'Title;;;\n;a;b;d\na;;1;\nb;1;;1\nd;;1;\n' \
        'id,a,b,d\na,FALSE,TRUE,FALSE\nb,TRUE,FALSE,TRUE\nd,FALSE,TRUE,FALSE\n'; do
        picks 'a|d' "$text"
    done
}

@test "a flawed matrix is never an edge list" {
    refuses 'not symmetric' '0 1 0\n0 0 1\n0 0 0\n'
    picks '1|3' '0 1 0\n0 0 1\n0 0 0\n' --format matrix
    warned 'not symmetric'
    refuses 'not symmetric' '3\n0 1 0\n0 0 1\n0 0 0\n'
    refuses 'diagonal' '1 1 0\n1 1 1\n0 1 1\n'
    picks '1|3' '1 1 0\n1 1 1\n0 1 1\n' --ignore-loops
    unclean 2 'the second column holds counts or bits' 'd,b,,a\n0,1,a,0\n1,0,b,1\n0,1,d,0\n'
    unclean 1 'the second column holds counts or bits' '0 1 0 0 1\n1 0 1 0 0\n0 1 0 1 0\n'
    both_refuse 'not a square of numbers' ',a,b,d\na,0,1,0\nb,1,0,x\nd,0,1,0\n'
}

@test "cliques give the same graph as their edges" {
    awk 'BEGIN { for (i = 1; i <= 300; i++) { for (j = 0; j <= i % 19; j++)
        printf "%d ", (i * 7 + j * j * 13) % 911; print (i * 7) % 911 + 1 } }' >cliques
    awk '{ for (i = 1; i < NF; i++) for (j = i + 1; j <= NF; j++) if ($i != $j) print $i, $j }' \
        cliques | as_read --format edges >wanted
    as_read --format cliques cliques | cmp - wanted
    picks 'a|d|e' 'a,b\nb,d,d\ne\n' --format cliques
    seq -s ' ' 70000 >graph
    run -1 "$MWIS" --format cliques --count graph
    [[ $output == *'limit of 2000000000'* ]]
}

@test "the ends of an edge go by their headings" {
    local text
    for text in 'id,TO,note,From\n7,1,x,2\n8,3,"y, z",2\n' 'w\tFromNodeId\tToNodeId\n\t1\t2\n5\t2\t3\n' \
        ',0,1\n0,1,2\n1,2,3\n' '"","V1","V2"\n"1",1,2\n"2",2,3\n' '"V1" "V2"\n"9" 1 2\n"4" 2 3\n' \
        '\tsource\ttarget\n0\t1\t2\n1\t2\t3\n' 'edge|node_a|node_b\n5|1|2\n6|2|3\n' \
        'Exported,2024\nBy me\n\nvon,nach,km\n1,2,9\n2,3,9\n' 'Edges from A to B\n1 2\n2 3\n' \
        'u,v,start,end\n1,2,8,9\n2,3,9,10\n' 'source,target\n1,2\nsource,target\n2,3\n' \
        'row,col,value\n1,2,7\n2,3,7\n' '#,from,to\n5,1,2\n6,2,3\n' \
        'from to\n1 2 5\n2 3 7\n' '1 -> 2\n2 -> 3\n' '1,2,"two\n4,5 lines"\n2,3,x\n'; do
        picks '1|3' "$text"
        warned
    done
    picks '1|3' 'from to\n1 1 2\n2 2 3\n'
    warned 'one cell short'
}

@test "row numbers without a heading are never silently an end" {
    unclean 1 'the first column counts the rows' '0,1,2\n1,1,3\n2,2,3\n'
    unclean 1 'this does not look like a graph' '1,a,b\n2,b,d\n3,d,e\n'
    unclean 1 'the first column counts the rows' '101,1,2\n102,1,3\n103,2,3\n'
    unclean 1 'other columns could be the ends' '1,a,b\n5,a,d\n9,d,e\n'
    picks '2|4|5' '2 1 5\n3 1 7\n4 3 1\n5 3 2\n'
    warned
    reads 2 '1 2 5\n2 3 7\n3 4 1\n'
    warned
}

@test "text names: headings are told from edges" {
    local text
    for text in 'a b\nb d\n' 'gene1,gene2\na,b\nb,d\n' 'Title\nfrom;to\na;b\nb;d\n' \
        'who,whom,times\na,b,1\nb,d,2\n' 'a\tb\t0.5\nb\td\t1\n' 'a -- b\nb -- d\n'; do
        picks 'a|d' "$text"
        warned
    done
    picks 'v1|v3' 'v1 v2\nv2 v3\n'
    picks 'p|r' 'p q 1\nq r 2\n'
    picks 'start|x' 'start end\nend x\n'
    picks '007|7' 'source,target\n007,x\nx,7\n'
    reads 3 'person,friend\na,b\nb,d\nd,a\na,e\n'
    warned 'if it is a heading'
    reads 2 'Oslo,Lima\nLima,oslo.\n'
    warned "'Oslo' and 'oslo.' look alike"
    picks '1|x' '1 2\n2 x\n' --format edges
    warned 'taken for text'
}

@test "text names come back byte for byte, whatever they look like" {
    printf 'source,target\n' >graph
    printf '%b,hub\n' BZh c Cork s '"s is 1 1"' '"c weight 0"' '"two\nlines"' '"""q"" \\n"' '#tag' \
        '" padded "' '"a,b;c"' 'São Paulo' '\xe9' 'back\\slash' 0 1 >>graph
    printf '%b\n' '"BZh"' c Cork s '"s is 1 1"' '"c weight 0"' '"two\\nlines"' \
        '"\\"q\\" \\\\n"' '#tag' '" padded "' 'a,b;c' 'São Paulo' '\xe9' 'back\\slash' 0 1 >wanted
    "$MWIS" --print list graph | cmp - wanted
    local form
    for form in is vc list bits; do
        "$MWIS" --print $form graph >answer
        [[ $("$CHECK" graph answer) == 'valid weight 16 size 16' ]]
        "$MWIS" --print list --initial answer graph | cmp - wanted
    done
    run -1 "$MWIS" --initial - graph <<<$'c\nhub'
    [[ $output == *'hub and c are in the set'* ]]
}

@test "text names survive UTF-16, also across chunks" {
    { echo source,target && seq -f 'é表😀%.0f,hub' 9000; } >graph
    sed '1d; s/,hub//' graph >wanted
    iconv -f UTF-8 -t UTF-16 graph >wide
    "$MWIS" --print list wide | cmp - wanted
    "$CHECK" wide wanted
}

@test "prose, pages and pointers do not pass for graphs" {
    local text
    for text in 'Not Found\n' '404: Not Found' 'Access denied, sorry\nTry again later, please\n' \
        'This folder holds the graphs.\nThey are described in the paper, in part 3.\n' \
        'name: demo\nversion: one\n' \
        '../.git/annex/objects/x\n'; do
        refuses 'does not look like a graph' "$text"
    done
    unclean 1 'one end is the same word in every row' 'c a file cut off\nc before its own header\n'
    unclean 1 'one end is the same word in every row' 'a knows b\nb knows d\n'
    unclean 1 'a vertex is missing in column 2' 'Oslo\nLima\n'
    both_refuse 'this is HTML' '<!DOCTYPE html>\n<html lang="en">\n'
    both_refuse 'this is a Git LFS pointer' 'version https://git-lfs.github.com/spec/v1\noid sha256:4d\nsize 12\n'
    refuses 'control character' 'a b\nb \x01\n'
}

@test "a format that is not read is named only by its signature" {
    both_refuse 'this is GML, which is not read' 'Creator "x"\ngraph\n[\n node [ id 1 ]\n]\n'
    both_refuse 'this is DOT, which is not read' '// made by hand\nstrict digraph {\n1 -> 2\n}\n'
    both_refuse 'this is Pajek' '*Vertices 2\n1 "a"\n2 "b"\n*Edges\n1 2\n'
    both_refuse 'this is GraphML' '<graphml>\n'
    both_refuse 'this is JSON' '[\n  {"source": 1, "target": 2}\n]\n'
    both_refuse 'this is sparse6' '>>sparse6<<:Fa@x^\n'
    unclean 1 'this does not look like a graph' '[(0, 1), (1, 2)]\n'
    both_refuse 'to say what the file is' '[\n  [1, 2],\n  [2, 3]\n]\n'
    picks 'graphs|types' 'graphs logic {}\nlogic types {}\n'
    refuses 'xlsx workbook, which is not read; save' 'PK\x03\x04\x14\0\0\0xl/workbook.xml'
    picks '1|3' '[from] [to]\n1 2\n2 3\n'
}

@test "counts in a comment are compared with the rows" {
    reads 2 '% sym unweighted\n% 7 3 3\n1 2\n2 3\n'
    warned 'states 3 vertices and 7 edges'
    reads 2 '# Nodes: 3 Edges: 2\n1 2\n2 1\n2 3\n'
    warned
}

@test "--columns: by heading or number, in any order, under any kind of heading" {
    local text
    for text in 'k,Left Side,n,right\nx,a,y,b\nx,b,z,d\n' '# k left_side n right\nx a y b\nx b z d\n' \
        'Title\n\nk;LEFTSIDE;n;Right\n1;a;2;b\n3;b;4;d\n' '"Left Side" "n" "right"\n"1" a y b\n"2" b z d\n'; do
        picks 'a|d' "$text" --columns 'right, Left Side'
        warned
        picks 'a|d' "$text" --columns 2,right --format csv
    done
    picks '1|3' '9 1 2\n8 2 3\n7 2 1\n' --columns 3,2
    picks '1|3' 'x,X,y\n7,1,2\n7,2,3\n' --columns X,y
    picks '2|3' 'source,target,other\n1,9,2\n1,9,3\n' --columns 1,3
    reads 3 '5 2\n1 2\n2 3\n' --columns 1,2
    warned
}

@test "--columns: what it cannot mean is refused" {
    refuses "no column is headed 'x'" 'u,v\n1,2\n' --columns x,v
    refuses 'names column 1 twice' 'u,v\n1,2\n' --columns u,1
    refuses 'graph:1: a vertex is missing in column 7' '1,2\n' --columns 1,7
    refuses 'this is PACE' 'p td 3 1\n1 2\n' --columns 1,2
    local value
    printf '1 2\n' >graph
    for value in '' 1 '1,' 0,1 1,1 1,2,3; do
        run -2 "$MWIS" --columns "$value" graph
        [[ $output == *'--columns takes'* ]]
        run -2 "$CHECK" --columns "$value" graph /dev/null
        [[ $output == *'--columns takes'* ]]
    done
    run -2 "$MWIS" --columns 1,2 --format metis graph
    run -2 "$CHECK" --columns 1,2 --format metis graph /dev/null
}

@test "the tables of PLINK and KING are read by their headings" {
    local text
    for text in 'FID1 IID1 FID2 IID2 PI_HAT\n7 1 7 2 0.5\n7 2 8 3 0.5\n' \
        '#IID1\tIID2\tNSNP\tKINSHIP\n1\t2\t90\t0.2\n2\t3\t90\t0.2\n' \
        'FID\tID1\tID2\tKinship\nF\t1\t2\t0.2\nF\t2\t3\t0.2\n' \
        '#CHROM_A\tPOS_A\tID_A\tCHROM_B\tPOS_B\tID_B\nX\t50\t1\tX\t60\t2\nX\t60\t2\tX\t70\t3\n' \
        '# columns: from to\n1 2 5\n2 3 7\n'; do
        picks '1|3' "$text"
        warned
    done
    refuses 'graph:3: this row is a total' '#FID1\tIID1\tIID2\tN\nF\ta\tb\t9\nTotal\t\t9\n'
}

@test "a person is an FID and an IID together" {
    picks 'F 1|F 2|G 1|G 2' 'FID1 IID1 FID2 IID2\nF 3 F 1\nF 3 F 2\nG 3 G 1\nG 3 G 2\n'
    picks 'F a|G a' 'FID\tID1\tID2\nF\ta\tb\nG\ta\tb\nF\tb\tb\nG\tb\tb\n' --columns ID1,ID2
    { echo FID1 IID1 FID2 IID2 && seq -f 'F hub F %.0f' 300 && echo G 1 F hub; } >graph
    solves 301 graph
}

@test "a clean table has no tag, counts, bits or lists for an end" {
    unclean 1 'one end is the same word in every row' 'h 1 2 0\nh 2 3 0\n'
    unclean 1 'one end is the same word in every row' 'v 1\nv 2\nv 3\n'
    picks 'a|b|d' 'hub a\nhub b\nhub d\n'
    unclean 1 'the second column holds counts or bits' 'ann 3\nbob 5\ndi 3\n'
    unclean 1 'the second column holds counts or bits' '11 1\n12 0\n13 0\n14 1\n15 0\n16 1\n'
    unclean 1 'the second column holds counts or bits' '0\n1 1\n2 1 0\n3 0 1 1\n'
    reads 7 "$(seq -f '%.0f 1' 12 18)"
    unclean 2 'a name is a list, or part of one' 'source,target\na,"[b, d]"\nb,[]\n'
    unclean 1 'a name is a list, or part of one' 'edge(1, 2).\nedge(1, 3).\n'
    picks '[Na+]|[K+]' 'source,target\n[Na+],[Cl-]\n[K+],[Cl-]\n'
    reads 2 'ann 3\nbob 5\n' --format edges
}

@test "a table of values that lists every pair is refused" {
    local pairs
    pairs=$(awk 'BEGIN { for (u = 11; u < 16; u++) for (v = u + 1; v < 16; v++) print u, v, u / v }')
    both_refuse 'every pair is listed' "from to value\n$pairs"
    reads 1 "$pairs" --format edges
    reads 2 "$(tail -n +2 <<<"$pairs")"
    reads 1 "$(cut -d ' ' -f 1,2 <<<"$pairs")"
}

@test "a title or an unparted row is no clique" {
    both_refuse 'graph:1: the row is one name with a blank' 'My plots\na,b\nb,d\n' --format cliques
    both_refuse 'graph:2: the row is one name with a blank' 'a b\nb\xc2\xa0d\n' --format cliques
    picks 'New York|a|d' '"New York"\na,b\nb,d\n' --format cliques
    picks 'New York|a|d' 'New York\na,San Jose\nSan Jose,d\n' --format cliques
}

@test "further columns that could be the ends draw a warning, or a refusal if the ends are apart" {
    picks 'a|d' 'a,b,red\nb,d,blue\n'
    warned '--columns 1,3'
    local text
    for text in 'ann,math,Oslo\nann,art,Lima\nbob,math,Pune\nbob,art,Graz\n' '1 pp 2\n1 pd 3\n' \
        '1 50 rs1 rs2\n1 60 rs2 rs3\n' '10 20 30 40 50\n20 30 40 50 60\n'; do
        unclean 1 'other columns could be the ends' "$text"
    done
    picks '11|12' '11 30 5\n12 30 4\n'
    reads 2 'a knows b\nb knows d\n' --format edges
    warned '--columns 1,3'
    picks 'a|d' 'a b 2024-01-01 3/4\nb d 2024-01-02 1/4\n'
    warned
}

@test "a separator or a list inside a name is not passed over" {
    unclean 1 'a name is a list, or part of one' 'a,b,room;Monday\nb,d,hall;Friday\n'
    picks 'a|d' 'a|b|row 1, left\nb|d|row 2, left\n'
    picks 'Doe, J|Roe, R' 'Doe, J;Poe, E\nPoe, E;Roe, R\n'
    warned
    unclean 1 'a name is a list, or part of one' 'a,"b,d"\nb,a\nd,a\n'
    unclean 2 'a name is a list, or part of one' 'node\tneighbours\na\tx y\nb\ta\nd\ta\n'
}

@test "weights, counts and totals among the rows are not silently edges" {
    unclean 1 'this row is neither a title nor a heading of edges' \
        'name,weight\na,3\nb,4\n\nsource,target\na,b\n'
    unclean 4 'a second section starts here' '1 5\n2 6\n3 7\n% Edges\n1 2\n'
    picks '1|3' '# edges\n1 2\n# edges\n2 3\n'
    reads 4 '1 41\n2 27\n3 64\n4 35\n1 2\n2 3\n4 4\n' --ignore-loops
    warned 'with their weights'
    picks '41|64' '41 27 64\n0 1 0\n1 0 1\n0 1 0\n'
    warned 'if it holds weights'
    picks '1|3|4' '4 2 # vertices, edges\n1 2\n2 3\n'
    picks '1|3' '3 2 10 % weighted\n2 2\n1 1 3\n2 2\n'
    picks '1|3' '1 2 # first\n2 3 # second\n'
    warned
    reads 3 '5 2 # first\n1 2 # second\n2 3 # third\n'
    picks '2|3|4' '1 2 3 4 # the hub\n2\n3\n4\n'
    reads 2 '3\n0 1\n1 2\n2 0\n'
    warned 'could be a count'
    reads 3 'from,to\na,b\nb,d\nTotal,2\n'
    warned 'if it is a total'
    unclean 1 'this row is neither a title nor a heading of edges' 'h -1 -2 0\n5 1 0\n3 2 0\n'
    refuses 'graph:1: expected the end of the line' 'p wcnf 2 1 9\n9 -1 -2 0\n'
}

@test "a name may start with #, and a row that is skipped as a comment is named" {
    picks '#a|x|#d' '#a #b\n# a remark\nx #b\n#b #d\n'
    warned
    printf '#a 5\n#b 1\nx 3\n' >weights
    picks '#a|#b' 'x #a\nx #b\n' --weights weights
    warned
    picks 'a|d' 'a b\n#x b\nb d\n'
    warned 'line 2 is skipped as a comment'
    picks 'a|d' '#x,b\na,b\nb,d\n'
    warned 'line 1 is skipped as a comment'
    picks 'a|d' '#gene1 gene2\na b\nb d\n'
    warned
}

@test "a value of zero leaves an edge, with a warning" {
    local text
    for text in '1 2 0\n2 3 5\n' '1,2,0.5\n2,3,0.000e+00\n' 'u,v,kind,weight\n1,2,7,1\n2,3,7,-0\n' \
        'w,u,v\n0,1,2\n1,2,3\n' 'u,v,related\n1,2,TRUE\n2,3,FALSE\n' '3 2\n1 2 0\n2 3 1\n'; do
        picks '1|3' "$text"
        warned 'zero, as for 1 here'
    done
    for text in '1 2 0.05\n2 3 5\n' 'u,v,id\n1,2,0\n2,3,1\n' 'u;v;w\n1;2;0,5\n2;3;1\n'; do
        picks '1|3' "$text"
        warned
    done
}

@test "names that differ only in their Unicode form stay apart, with a warning" {
    local pair
    for pair in 'Z\xc3\xbcrich,Zu\xcc\x88rich' 'Vi\xe1\xbb\x87t,Vie\xcc\xa3\xcc\x82t' \
        '\xd0\xb9,\xd0\xb8\xcc\x86' '\xed\x95\x9c,\xe1\x84\x92\xe1\x85\xa1\xe1\x86\xab' \
        'Oslo,\xef\xbc\xafslo' 'Oslo,Os\xe2\x80\x8blo'; do
        reads 1 "from,to\n$pair\n"
        warned 'look alike'
    done
    reads 2 'from,to\nd\xc3\xa9s,d\xc3\xa8s\ndes,d\xc3\xa8s\n'
    warned
}

@test "a plain edge list that starts with its highest vertex is not silently counts" {
    seq 30 -1 1 | awk '{ print $1, $1 - 1 }' >graph
    solves 15 graph
    warned '--format edges'
    reads 2 '5 4\n4 3\n3 5\n1 2\n'
    warned '--format'
    reads 2 '4 5\n1 2\n3 4\n1 3\n2 4\n2 3\n'
    warned '--format edges'
}

@test "the columns of a matrix go by their labels" {
    picks 'a|d' 'd,b,a,\n0,1,0,a\n1,0,1,b\n0,1,0,d\n'
    picks 'a|d' ',b,a,d,note\na,1,0,0,seen\nb,0,1,1,\nd,1,0,0,new\n'
    warned
    both_refuse 'not a square of numbers' ',a,b,d\na,0,NA,0\nb,1,0,1\nd,0,1,0\n'
    both_refuse 'not a square of numbers' ',a,b,d,h\na,0,1,0,1\nb,1,0,x,0\nd,0,1,0,1\nh,1,0,1,0\n'
    both_refuse 'not a square of numbers' ',a,b,d\na,0,1,0\nb,1,0,1\nd,0,1,0\nTotal,1,2,1\n'
}

@test "-v says which layout it took, and why" {
    run -0 "$MWIS" -v "$INPUTS/plink.genome"
    [[ ${lines[0]} == 'c layout: an edge list (--format edges), as its heading names '* ]]
    [[ ${lines[1]} == *'line 2; names are text; the ends are columns 2 and 4, as the heading'* ]]
    run -0 "$MWIS" -v "$INPUTS/house.graph"
    [[ ${lines[0]} == 'c layout: METIS (--format metis), as the lists fit the header' ]]
}
