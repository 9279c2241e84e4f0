#!/usr/bin/env bats
# A short seeded run of the fuzzer; `make fuzz` is the long one.

load common

@test "the solver and the checker accept the same mutated inputs" {
    [[ -z $SANITIZED ]] || skip "the fuzzer makes its own sanitizer build in the plain run"
    # The count of runs ends it, not the day that it is allowed.
    TMPDIR=$BATS_TEST_TMPDIR run -0 "$ROOT/tests/fuzz.sh" 86400 1 1000
    [[ $output =~ ([0-9]+)\ accepted,\ ([0-9]+)\ refused,\ ([0-9]+)\ out\ of\ memory ]]
    ((BASH_REMATCH[1] >= 100 && BASH_REMATCH[2] >= 100 && BASH_REMATCH[3] >= 1))
}
