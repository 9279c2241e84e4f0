#!/usr/bin/env bats
# Random graphs in every layout; layouts.c has the property.

load common

@test "a graph in any layout is read as it was written, or with a warning, or refused" {
    cd "$BATS_TEST_TMPDIR"
    compile layouts "$ROOT/tests/layouts.c"
    local trials=360
    [[ -z $SANITIZED ]] || trials=72
    ./layouts "$MWIS" "$CHECK" "${PROPERTY_SEED:-1}" $((trials * ${PROPERTY_TIMES:-1}))
}
