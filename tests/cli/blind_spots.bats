#!/usr/bin/env bats
# That `make sim` notices each fault of tests/faulty/hd44780_core.v.
load strict

# regress STATUS BUILD FAULT TEST: one test of the regression, around that fault.
regress() {
    FAULT=$3 run "-$1" tests/regression/run "$BUILD/$2/lcdsim" "$BATS_TEST_TMPDIR" "$4"
}

@test "with no fault chosen, the wrapped core passes" {
    regress 0 one_clock 0 random_restarts
}

@test "SEG and M are compared while the scan waits for its first row after a reset" {
    regress 3 one_clock 1 init_8bit
    [[ $output =~ SEG\ +rtl\ 0xffffffffff ]]
    regress 3 one_clock 2 init_8bit
    [[ $output =~ M\ +rtl\ 0x00 ]]
}

@test "SEG and M are compared while the scan waits for its first row after a change of duty" {
    regress 3 one_clock 3 random_restarts
    [[ $output =~ SEG\ +rtl\ 0xffffffffff ]]
    regress 3 one_clock 4 random_restarts
    [[ $output =~ M\ +rtl\ 0x00 ]]
}

@test "a reset in mid-run that the core misses is noticed" {
    regress 0 one_clock 5 init_8bit
    regress 3 one_clock 5 random_restarts
}

@test "a gate on the clock is noticed by the plain part of the regression, or by all with PLAIN_EVAL" {
    regress 3 one_clock 6 random_plain_eval
    PLAIN_EVAL=1 regress 3 one_clock 6 random_1
}

@test "a core with a second clock builds, and runs through the scheduler" {
    regress 0 two_clocks 0 init_4bit
    regress 3 two_clocks 6 random_1
}
