#!/usr/bin/env bats
# What `make sim` and `make waves` run.
load strict

setup() {
    folder=$BATS_TEST_TMPDIR
}

@test "one test runs by name, shows its screen and is counted" {
    run -0 tests/regression/run "$LCDSIM" "$folder" example_hi_ok
    said '│HI ' "$folder/waves/example_hi_ok.vcd"
    [ "${lines[-1]}" = '1 passed, 0 failed' ]
    [[ ${lines[-2]} =~ ^[1-9][0-9]*\ comparisons ]]
    grep -q '<testcase .*name="example_hi_ok"' "$folder/junit.xml"
}

@test "a mistyped name gets suggestions" {
    run -2 tests/regression/run "$LCDSIM" "$folder" busy_time
    said 'Did you mean busy_times,'
}

@test "with a faulty core the regression fails, and each failing test leaves its waveform" {
    run -3 tests/regression/run "$BUILD/faulty/lcdsim" "$folder"
    said 'FAIL  address_wraps_one_line' 'make sim TEST=address_wraps_one_line' 'PASS  init_8bit'
    [[ ${lines[-1]} =~ ^[0-9]+\ passed,\ ([1-9][0-9]*)\ failed$ ]]
    prints "${BASH_REMATCH[1]}" grep -c '<failure' "$folder/junit.xml"
    grep '^FAIL  ' <<<"$output" | while read -r _ name _; do
        [ -s "$folder/waves/$name.vcd" ]
        [ -s "$folder/waves/$name.gtkw" ]
    done
}

@test "with no display, waves prints the command" {
    run -0 env -u DISPLAY -u WAYLAND_DISPLAY BUILD="$folder" tests/regression/waves "$LCDSIM" init_4bit
    said '1 passed, 0 failed' "gtkwave $folder/waves/init_4bit.gtkw"
    [ -s "$folder/waves/init_4bit.gtkw" ]
}
