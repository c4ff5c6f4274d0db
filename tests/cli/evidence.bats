#!/usr/bin/env bats
# The judges of `make formal`, `make coverage` and `make mutate` fail when they should.
load strict

setup() {
    work=$BATS_TEST_TMPDIR
}

# usage: coverage EXCLUSIONS [POINT]; one point of each kind is hit.
coverage() {
    printf '# exclusions\n%b' "$1" >"$work/exclusions"
    printf '%s\ta.v:1\tx\t3\n' line toggle model driver cross wrap >"$work/points"
    printf '%b' "${2:-}" >>"$work/points"
    awk -v html="$work/index.html" -f tests/coverage/judge.awk -f tests/coverage/html.awk \
        "$work/exclusions" "$work/points"
}

# usage: mutation VERDICT...; the other mutants of 100 are caught.
mutation() {
    seq 100 | sed 's/.*/# & a.v:1 cell& inv/' >"$work/faults"
    { printf '%s\n' "$@"; seq $(($# + 1)) 100 | sed 's/$/ caught test DB/'; } >"$work/verdicts"
    awk -v report="$work/report" -f tests/mutation/judge.awk "$work/faults" "$work/verdicts"
}

# usage: verdict COMMAND; what becomes of a mutant whose lcdsim does that.
verdict() {
    printf '#!/bin/sh\n%s\n' "$1" >"$work/lcdsim"
    chmod +x "$work/lcdsim"
    echo 'test random' | tee "$work/first-tests" >"$work/other-tests"
    ABC=true tests/mutation/try "$work" 7
}

# usage: faulty_core MODULE SED-COMMAND
faulty_core() {
    cp rtl/core/*.v "$work"
    sed -i "$2" "$work/hd44780_$1.v"
}

@test "a gated clock, a falling edge and an asynchronous reset each fail the proofs" {
    faulty_core segments 's/always @(posedge clk_i)/wire gated = clk_i \&\& rst_ni; always @(posedge gated)/'
    sed -i 's/posedge clk_i/negedge clk_i/' "$work/hd44780_filter.v"
    sed -i 's/posedge clk_i/& or negedge rst_ni/' "$work/hd44780_oscillator.v"
    run -1 tests/formal/one-clock "$work" "$work"/*.v
    [[ $output == *"in core.segments has a clock other than clk_i"* ]]
    [[ $output == *"in filter is on the falling edge"* ]]
    [[ $output == *"in oscillator is a latch, or has an asynchronous input"* ]]
}

@test "a failed proof names the assertion and leaves a waveform that breaks it" {
    faulty_core bus 's/= db_hi_oe_o && eight_bit_i/= db_hi_oe_o/'
    tests/formal/prepare "$work" "$work"/*.v
    run -1 tests/formal/prove "$work" bus_drive
    place=$(grep -n 'assert (db_lo_oe' tests/formal/proofs/bus_drive.sv)
    [[ $output == *"bus_drive.sv:${place%%:*}; see $work/bus_drive.vcd" ]]
    grep -F ' dut.execute.eight_bit_q ' "$work/bus_drive.vcd"
}

@test "one missed point fails coverage, unless it is excluded with a reason" {
    local miss='toggle\trtl/a.v:2\ta<b\t0\n'
    run -1 coverage '' "$miss"
    grep -F 'Not covered: toggle rtl/a.v:2 a&lt;b' "$work/index.html"
    run -1 coverage 'toggle a.v a<b\n' "$miss"
    coverage 'toggle a.v a<b\n  why\n' "$miss"
}

@test "an exclusion that excuses nothing fails coverage" {
    run -1 coverage 'toggle a.v x\n  why\n'
}

@test "every survivor counts against 99% of the mutants that have no proof" {
    run -0 mutation '1 survived'
    [[ $output == *"cell1 inv"*survived*"Caught 99.0% of the 100 "* ]]
    run -1 mutation '1 survived' '2 survived'
    run -1 mutation '1 survived' '2 proved'
    mutation '1 proved' '2 proved'
}

@test "only a mismatch or a failed expectation is a catch" {
    prints '7 caught test DB' verdict "echo '{\"mismatch\": {\"field\": \"DB\"}}'; exit 3"
    prints '7 caught test expectation' verdict "echo '{\"failures\": [\"a.lcd:3: row 0\"]}'; exit 1"
    prints '7 broken test 3' verdict "echo '{\"failures\": [\"compared nothing\"]}'; exit 3"
    prints '7 broken test 139' verdict 'exit 139'
    prints '7 survived' verdict 'exit 0'
    run -1 mutation '1 broken test 139'
}
