#!/usr/bin/env bats
# The commands and programs in the docs, taken from there and run against an installed copy.

load common

# block PAGE HEADING LANGUAGE [N]: the N-th block of code in that language under the heading.
block() {
    awk -v heading="$2" -v fence="\`\`\`$3" -v wanted="${4:-1}" '
        /^```/ { fenced = !fenced; on = here && $0 == fence && ++count == wanted; next }
        !fenced && /^#+ / { sub(/^#+ /, ""); here = $0 == heading }
        on { print; found = 1 }
        END { exit !found }' "$ROOT/$1"
}

recipe() {
    block instances/recipes.md "$@"
}

# The recipe for a private prefix makes the copy that the other tests use.
setup_file() {
    [[ -z $SANITIZED ]] || return 0
    command -v pkg-config || return 0
    unset MAKEFLAGS MFLAGS MAKELEVEL LD_LIBRARY_PATH
    cd "$BATS_FILE_TMPDIR" || return
    mkdir source
    cp -R "$ROOT/Makefile" "$ROOT/mwis.c" "$ROOT/checker" source
    block checker/manual.md Library c >source/example.c
    recipe 'Building against a private prefix' sh >commands
    HOME=$PWD CFLAGS=-O0 bash -ec 'cd source; . ../commands' >printed
    mv source/example* .
    rm -r source
}

setup() {
    [[ -z $SANITIZED ]] || skip 'these tests make their own build'
    command -v pkg-config || skip 'needs pkg-config'
    cd "$BATS_TEST_TMPDIR" || return
    PREFIX=$BATS_FILE_TMPDIR/.local
    PATH=$PREFIX/bin:$PATH
}

# Runs standard input as Python, after the recipe's function.
with_recipe() {
    { recipe 'From Python' python && cat; } >program.py
    capped 120 python3 program.py >printed
    [ "$(cat printed)" = "$(sed -n 's/^print.*# //p' program.py)" ]
}

@test "the README's first commands, graph and model give what it says" {
    block README.md mwis sh | grep -v '^make' >commands
    mkdir checker
    ln -s "$ROOT/instances" .
    ln -s "$MWIS" mwis
    ln -s "$CHECK" checker/check
    [ "$(bash -e commands)" = "$(sed -n 's/^checker.*# //p' commands)" ]
    # column N: the code in that column of the table of input and output.
    column() {
        sed -n '/^## A graph in/,/^## A set/p' "$ROOT/README.md" | grep '^| `' | cut -d '|' -f "$1" |
            sed 's/<br>/\n/g' | tr -d '`' | sed 's/^ //; s/ $//'
    }
    diff <(column 2 | mwis) <(column 4)
    diff <(block README.md 'A set packing model' text) <(grep -v '^[\]' instances/bids.lp)
    mwis instances/bids.lp >sol
    grep -x 'c status optimal' sol
    [ "$(grep -v '^[cs] ' sol | xargs)" = 'bob dan fay' ]
    grep -F "proves the weight $(sed -n 's/^c weight //p' sol)," "$ROOT/README.md"
}

@test "the recipe for all cores gives a checked answer" {
    cp "$ROOT/instances/regular.gr" graph.gr
    # The time limit is lifted, so that a slow machine proves it too.
    recipe 'The best answer in a minute on all cores' sh | sed 's/limit 60/limit none/' >commands
    run -0 capped 120 bash -e commands
    [[ $output == 'valid weight 62 size '* ]]
    grep -x 'c status optimal' sol
}

@test "the recipe for PLINK removes the fewest samples, each with its family" {
    mkdir bin
    printf '#!/bin/sh\n' >bin/plink2
    chmod +x bin/plink2
    recipe 'Keeping unrelated samples with PLINK' sh >commands
    grep -e '^plink2 .* --remove remove.txt' commands
    removed() {
        cat >pairs.kin0
        PATH=$PWD/bin:$PATH bash -eo pipefail commands && paste -sd , remove.txt
    }
    [ "$(removed <"$ROOT/tests/inputs/families.kin0")" = 'F1 3,F2 3,F3 3' ]
    [ "$(sed 's/F\([0-9]\)/c\1/g' "$ROOT/tests/inputs/families.kin0" | removed)" = 'c1 3,c2 3,c3 3' ]
    [ "$(printf '%s\t%s\t%s\t%s\t%s\n' '#FID1' IID1 FID2 IID2 KINSHIP F1 kid F1 mum 0.25 \
        F1 dad F1 kid 0.25 F2 ann F3 bob 0.1 F4 cy F3 bob 0.1 | removed)" = 'F1 kid,F3 bob' ]
}

@test "the recipe for Slurm runs each shard once, over two arrays" {
    mkdir bin
    cat >bin/sbatch <<'END'
#!/bin/sh
for task in $(seq "${1#--array=1-}"); do SLURM_ARRAY_TASK_ID=$task sh "$2" "$3" "$4" || exit; done
END
    chmod +x bin/sbatch
    cp "$ROOT/instances/regular.gr" graph.gr
    recipe 'A proof on a Slurm cluster' sh 1 >job.sh
    recipe 'A proof on a Slurm cluster' sh 2 | sed 's/1000/2/g; s/2000/4/g' >commands
    PATH=$PWD/bin:$PATH bash -e commands 2>warnings
    [ "$(awk '$2 == "shard" { print $3 }' shard.* | xargs)" = '1/4 2/4 3/4 4/4' ]
    grep -x 'c status optimal' sol
    [ ! -s warnings ]
}

@test "the manual's program runs from a private prefix, and links statically from C++" {
    local expected='weight 5, vertex 1 chosen: 1' source=$BATS_FILE_TMPDIR/example.c
    [ "$(tail -1 "$BATS_FILE_TMPDIR/printed")" = "$expected" ]
    [ "$(env -i "$BATS_FILE_TMPDIR/example")" = "$expected" ]
    cc -std=c11 -Wall -Werror -fsyntax-only -I"$PREFIX/include" "$source"
    command -v c++ || skip 'needs a C++ compiler'
    c++ -Wall -Werror -o static -x c++ "$source" -x none -I"$PREFIX/include" "$PREFIX/lib/libmwis.a"
    [ "$(./static)" = "$expected" ]
}

@test "the installed library exports what its header declares, and nothing else" {
    diff <(nm -g --defined-only "$PREFIX/lib/libmwis.a" | awk 'NF == 3 { print $3 }' | sort) \
        <(grep -Eo 'mwis_[a-z_]+\(' "$PREFIX/include/mwis.h" | tr -d '(' | sort)
}

@test "the Python function takes floats of any size and wide integers, and refuses bad input" {
    command -v python3 || skip 'needs python3'
    with_recipe <<'END'
for unit in 1e-300, 0.1, 1e300:
    assert heaviest_set([(0, 1), (1, 2)], [unit, 2.000001 * unit, unit], None) == ([1], True)
assert heaviest_set([], [-1, 0, 5], None) == ([2], True)
assert heaviest_set([], [], None) == ([], True)
wide = memoryview(array("q", [0, 1, 1, 2]))
assert heaviest_set([wide[:2], wide[2:]], array("f", [1, 3, 1]), None) == ([1], True)
for edges, weights in [([(0, 2)], [1, 1]), ([(0, -1)], [1, 1]), ([(0, 2**32 + 1)], [1, 1]),
                       ([(0, 0.5)], [1, 1]), ([(0, 1, 1)], [1, 1]), ([], [math.nan]), ([], [math.inf])]:
    try:
        heaviest_set(edges, weights)
    except (ValueError, OverflowError, TypeError):
        continue
    raise AssertionError((edges, weights))
END
}

@test "the Python function takes NumPy's default arrays" {
    python3 -c 'import numpy' || skip 'needs NumPy'
    with_recipe <<'END'
import numpy
edges = numpy.array([[0, 1, 2], [1, 2, 3]]).T
assert heaviest_set(edges, numpy.array([0.1, 0.7, 0.2, 0.3]), None) == ([1, 3], True)
assert heaviest_set(edges, numpy.array([5, 1, 1, 5]), None) == ([0, 3], True)
END
}

@test "the Python function stops at Ctrl-C" {
    command -v python3 || skip 'needs python3'
    hard_graph | awk '/^[0-9]/ { print $1 - 1, $2 - 1 }' >edges
    with_recipe <<'END'
import os, sys, threading, time
usual = signal.getsignal(signal.SIGINT)

def interrupt_the_solve():
    while signal.getsignal(signal.SIGINT) == usual:
        time.sleep(0.01)
    os.kill(os.getpid(), signal.SIGINT)

threading.Thread(target=interrupt_the_solve, daemon=True).start()
try:
    heaviest_set([map(int, line.split()) for line in open("edges")], [1.5] * 3000, None)
    sys.exit("it returned")
except KeyboardInterrupt:
    assert signal.getsignal(signal.SIGINT) == usual
END
}
