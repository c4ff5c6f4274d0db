#!/usr/bin/env bats
# shellcheck disable=SC2154 # hdl_helpers sets hdl_flags, benches and examples
# hd44780_lcd in Verilator. A build takes seconds, so there are only two, and they share a runtime.
load hdl_helpers

build() {
    "$VERILATOR" --binary -Wall --Mdir "$BATS_FILE_TMPDIR/objects" "${hdl_flags[@]}" "$@" \
        -MAKEFLAGS "OPT_FAST=-O0 OPT_GLOBAL=-O0 $KEEP_RUNTIME" >"$BATS_FILE_TMPDIR/log" 2>&1 ||
        { cat "$BATS_FILE_TMPDIR/log" && return 1; }
}

setup_file() {
    use_flags verilator
    KEEP_RUNTIME='' build --timescale 1ns/1ps -y "$benches" "$benches/verilator_top.v"
    install_into "$BATS_FILE_TMPDIR/prefix"
    use_flags verilator "$BATS_FILE_TMPDIR/prefix/bin/lcdsim"
    KEEP_RUNTIME=$(printf -- '-o verilated%s.o ' '' _dpi _timing _threads) \
        build "$BATS_FILE_TMPDIR"/prefix/share/hd44780/hdl/examples/greeter{_tb,}.v
}

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    top=$BATS_FILE_TMPDIR/objects/Vverilator_top
}

@test "the installed example passes, and fails when it samples BF early" {
    run -0 "$BATS_FILE_TMPDIR/objects/Vgreeter_tb"
    said 'the text is right' 'PASS greeter_tb.lcd' '│Hello           │'
    run -1 "$BATS_FILE_TMPDIR/objects/Vgreeter_tb" +mistake
    [[ ${lines[0]} == 'greeter_tb.lcd at 20426650 ns:  error     busy-write: '* ]]
}

@test "random pins give lcdsim's transfers, findings and screen" {
    same_as_lcdsim "$top"
}

@test "a read is wrong until tDDR, on eight lines and on four" {
    run -0 "$top"
    said 'eight.read_pulse: early 3a, due 45, last 45, held 45, then ff' \
        'four.read_pulse: early 20, due 50' 'joined.read_pulse: early 20, due 50'
    for wiring in eight four joined; do
        said "$wiring: row 0 is Hi, 0 errors" "PASS verilator_top.$wiring.g.lcd"
    done
}

@test "the backpack acknowledges, and answers reads of BF" {
    run -0 "$top"
    said 'i2c: row 0 is Hi, 0 errors, 0 refusals, once busy'
}

@test "a fight is found with two states too, and every display still reports" {
    for mistake in fight barge; do
        run -1 "$top" +$mistake
        said 'eight: row 0 is Hi, 1 errors' 'four: row 0 is Hi, ' 'FAIL verilator_top.joined.g.lcd' \
            'bus-fight' 'PASS verilator_top.i2c.lcd'
    done
}

@test "the report comes once, however the simulation ends" {
    ulimit -c 0
    run -0 "$top" +finish
    prints 1 grep -c '^PASS verilator_top.eight' <<<"$output"
    run ! "$top" +fatal
    prints 1 grep -c '^PASS verilator_top.eight' <<<"$output"
}

@test "a wrong parameter stops the simulation at once" {
    echo precious >unused.png
    run -2 "$top"
    [[ $output == 'ERROR verilator_top.unused: PNG cannot be "unused.png": '* ]]
    [ "${#lines[@]}" = 1 ]
}
