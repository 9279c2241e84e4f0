# shellcheck shell=bash
# For the tests of input. Each holds the solver and the checker to the same result.
# shellcheck disable=SC2154,SC2034 # `run` sets $output and $stderr, and the tests use $INPUTS

INPUTS=$ROOT/tests/inputs

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

# solves WEIGHT GRAPH [FLAGS...]: the solver finds that weight, and the checker confirms it.
solves() {
    local weight=$1 graph=$2
    shift 2
    echo "solving $graph $*"
    solve "$@" "$graph" >"$BATS_TEST_TMPDIR/answer" 2>"$BATS_TEST_TMPDIR/warnings"
    grep -qxF "c weight $weight" "$BATS_TEST_TMPDIR/answer"
    "$CHECK" --best "$weight" "$@" "$graph" "$BATS_TEST_TMPDIR/answer"
}

# reads WEIGHT TEXT [FLAGS...]
reads() {
    printf '%b' "$2" >graph
    solves "$1" graph "${@:3}"
}

# refuses_file MESSAGE GRAPH [FLAGS...]: both programs refuse, the solver with that message.
refuses_file() {
    local message=$1 graph=$2
    shift 2
    run -1 --separate-stderr "$MWIS" "$@" "$graph"
    echo "$stderr"
    [[ -z $output && $stderr == "mwis: "*"$message"* ]]
    run -2 "$CHECK" "$@" "$graph" /dev/null
}

# refuses MESSAGE TEXT [FLAGS...]
refuses() {
    printf '%b' "$2" >graph
    refuses_file "$1" graph "${@:3}"
}

# both_refuse MESSAGE TEXT [FLAGS...]: the checker has the solver's words too.
both_refuse() {
    refuses "$@"
    echo "$output"
    [[ $output == *"$1"* ]]
}

# unclean LINE CAUSE TEXT: both programs quote that line, give the cause and list the formats.
unclean() {
    printf '%b' "$3" >graph
    both_refuse "graph:$1: $2: '$(sed -n "$1{y/\t/ /;p;}" graph)'; to say what the file is" "$3"
}

# solves_or_refuses WEIGHT MESSAGE GRAPH [FLAGS...]: for a layout that need not be read.
solves_or_refuses() {
    if solve "${@:4}" "$3" >/dev/null 2>&1; then
        solves "$1" "${@:3}"
    else
        refuses_file "${@:2}"
        # The word must be in the cause, and not only in the name of the file.
        [[ ${stderr#"mwis: $3"} == *"$2"* && $stderr != *'cut off'* ]]
    fi
}

# The kernel before any reduction is the graph as it was read.
as_read() {
    "$MWIS" --mode reduce --work-limit 0 "$@" | grep -v '^c cut-short'
}

# warned [TEXT]: the last run of `solves` gave one warning with that text, or else none.
warned() {
    local warnings
    mapfile -t warnings <"$BATS_TEST_TMPDIR/warnings"
    echo "${warnings[*]}"
    [[ ${#warnings[@]} == "$#" && ${warnings[*]} == *"${1-}"* ]]
}

# picks NAMES TEXT [FLAGS...]: the best set is exactly these, and the checker agrees.
picks() {
    printf '%b' "$2" >graph
    "$MWIS" "${@:3}" graph >answer 2>warnings
    "$CHECK" "${@:3}" graph answer
    cat answer
    [[ $(sed '1,/^s is/d' answer | paste -sd '|') == "$1" ]]
}
