#!/usr/bin/env bats
# What leaves the repository: submissions, the tarball, a clone, the lone source file.
# Builds are the cost here, so none is optimised.

load common

setup() {
    [[ -z $SANITIZED ]] || skip 'these tests make their own builds'
    # The options of an outer make must not reach the ones below.
    unset MAKEFLAGS MFLAGS MAKELEVEL
    cd "$BATS_TEST_TMPDIR" || return
    TALKS=$ROOT/instances/talks.gr
    QUICKLY=("CC=$QUICK_CC" CFLAGS=-O0)
}

# submit TRACK [VARIABLES...]: builds in a copy, and leaves ./mwis-TRACK and its source.
submit() {
    cp "$ROOT/Makefile" "$ROOT/mwis.c" .
    make submission "${QUICKLY[@]}" "TRACK=$1" "${@:2}" >make.log
    mv ".build/submission/mwis-$1"* .
    hard_graph >hard.gr
}

# solves_talks SOLVER CHECKER
solves_talks() {
    "$1" <"$TALKS" >solution
    [ "$("$2" "$TALKS" solution)" = 'valid weight 10.75 size 2' ]
}

# installs_and_solves FOLDER: the installed programs must outlive their source.
installs_and_solves() {
    local places=("DESTDIR=$PWD/staging area" PREFIX=/opt/mwis) bin='staging area/opt/mwis/bin'
    make -C "$1" install "${places[@]}" "${QUICKLY[@]}"
    make -C "$1" clean
    [[ ! -e $1/mwis && ! -e $1/checker/check ]]
    solves_talks "$bin/mwis" "$bin/mwis-check"
    [[ -x $bin/mwis-grade && -f $bin/../lib/libmwis.so && -f $bin/../include/mwis.h ]]
    grep -e '^Libs: .*-rpath' "$bin/../lib/pkgconfig/mwis.pc"
    make -C "$1" uninstall "${places[@]}"
    [ -z "$(find 'staging area' ! -type d)" ]
}

builds_alone() {
    command -v "$1" || skip "$1 is not installed"
    cp "$ROOT/mwis.c" .
    "$@" -std=c11 -pedantic-errors -Wall -Wextra -Werror mwis.c
    solves_talks ./a.out "$CHECK"
}

@test "exact submission is static and portable, and prints only what it has proved" {
    submit exact PRINT=vc "CC=${CC:-cc}"
    run -1 grep -e -march make.log
    grep -F "has $(wc -c <mwis-exact.c) bytes" make.log
    grep -F "has $(wc -c <mwis-exact-bare.c) bytes" make.log
    run -1 grep -e 'Safe:' -e '^ ' mwis-exact-bare.c
    cmp <("${CC:-cc}" -E -P mwis-exact.c | tr -d ' \n') <("${CC:-cc}" -E -P mwis-exact-bare.c | tr -d ' \n')
    "$QUICK_CC" -o bare mwis-exact-bare.c
    cmp <(./bare --help) <(./mwis-exact --help)
    run -1 grep -a 'ld-linux[-a-z0-9]*\.so' <(head -c 4096 mwis-exact)
    grep -x '#define MWIS_DEFAULT_TIME_LIMIT "none"' mwis-exact.c
    grep -x '#define MWIS_DEFAULT_MEMORY_LIMIT "none"' mwis-exact.c
    solves_talks ./mwis-exact "$CHECK"
    grep -x 's vc 6 4' solution
    run -3 --separate-stderr ./mwis-exact --work-limit 100000 hard.gr
    [ -z "$output" ]
}

@test "heuristic submission answers at SIGTERM" {
    submit heuristic
    grep -x '#define MWIS_DEFAULT_TIME_LIMIT "none"' mwis-heuristic.c
    interrupt TERM ./mwis-heuristic hard.gr
    grep -x 'c status feasible' answer
    "$CHECK" hard.gr answer
}

@test "heuristic submission's source file carries its limits of time and memory" {
    submit heuristic TIME_LIMIT=0.3 MEMORY_LIMIT=8M
    "$QUICK_CC" mwis-heuristic.c
    # Without the built-in limit, the solver's own 60 s would reach this cap.
    capped 20 ./a.out <hard.gr >solution
    grep -x 'c status feasible' solution
    "$CHECK" hard.gr solution
    echo 'p mwis 1000000 0' >large.gr
    run -1 ./a.out -t none -o solution large.gr
    [[ $output == *memory* ]]
    ./a.out -t none --memory-limit none -o solution large.gr
    grep -x 'c weight 1000000' solution
}

@test "make submission refuses unknown settings" {
    cp "$ROOT/Makefile" "$ROOT/mwis.c" .
    run -2 make submission
    [[ $output == *'TRACK must be'* ]]
    run -2 make submission TRACK=exact PRINT=xml
    [[ $output == *'PRINT must be'* ]]
    run -2 make submission TRACK=heuristic TIME_LIMIT=soon
    [[ $output == *'TIME_LIMIT must be'* ]]
    run -2 make submission TRACK=heuristic MEMORY_LIMIT=much
    [[ $output == *'MEMORY_LIMIT must be'* ]]
}

@test "tarball is named by the version, builds, installs elsewhere and solves a graph" {
    local version
    version=$("$MWIS" --version | grep -Eo '[0-9]+\.[0-9]+\.[0-9]+')
    make -C "$ROOT" dist
    tar -xzf "$ROOT/.build/mwis-$version.tar.gz"
    [[ -x mwis-$version/checker/grade && -f mwis-$version/tests/common.bash ]]
    [[ ! -e mwis-$version/mwis && ! -e mwis-$version/checker/check ]]
    installs_and_solves "mwis-$version"
}

@test "git clone builds without dirtying itself, installs elsewhere and solves a graph" {
    [[ -e $ROOT/.git ]] || skip 'not a git checkout'
    git clone --quiet "$ROOT" clone
    make -C clone "${QUICKLY[@]}"
    [ -z "$(git -C clone status --porcelain)" ]
    installs_and_solves clone
}

@test "a library for /usr, or without RPATH, asks for no run path" {
    local variable
    cp "$ROOT/Makefile" .
    for variable in PREFIX=/usr RPATH=; do
        make .build/mwis.pc $variable
        grep -x 'Libs: -L[^ ]* -lmwis' .build/mwis.pc
    done
}

@test "other flags make another build, and the same flags none" {
    cp "$ROOT/Makefile" .
    echo 'int main(void) { return 0; }' >mwis.c
    make mwis NATIVE=-DFIRST | grep -e '-DFIRST'
    [ -z "$(make mwis NATIVE=-DFIRST | grep -e '-o mwis' || true)" ]
    make mwis NATIVE= | grep -e '-o mwis'
}

@test "mwis.c builds alone with gcc" {
    builds_alone gcc
}

@test "mwis.c builds alone with clang" {
    builds_alone clang
}

@test "mwis.c builds alone for 32 bits, and its sweep ends" {
    { gcc -m32 -x c - <<<$'#include <errno.h>\nint main(void) { return 0; }' && ./a.out; } ||
        skip 'there is no 32-bit library'
    builds_alone gcc -m32
    awk 'BEGIN { for (v = 0; v < 900; v++) for (u = v - 13; u < v; u++)
        if (u >= 0 && (u * u + 7 * v) % 11 < 5) print u, v }' >band.txt
    capped 60 ./a.out -v -t none -f edges --disable bitset --count band.txt >answer 2>progress
    grep '^c sweep  *[1-9]' progress
    diff <(grep '^c [wo]' answer) <(solve -f edges --count band.txt | grep '^c [wo]')
}
