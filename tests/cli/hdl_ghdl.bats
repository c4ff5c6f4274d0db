#!/usr/bin/env bats
# shellcheck disable=SC2154 # hdl_helpers sets hdl_flags, benches and examples
# hd44780_lcd in GHDL.
load hdl_helpers

setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    use_flags ghdl
    ghdl -a --std=93 "${hdl_flags[@]}" "$benches/probe.vhd" "$examples/greeter_tb.vhd"
    ghdl -a --std=08 "${hdl_flags[@]}" "$benches/players.vhd" "$examples/greeter_tb.vhd"
}

setup() {
    cd "$BATS_FILE_TMPDIR" || return
}

simulate() {
    ghdl -r --std=93 "$@"
}

@test "the example passes in VHDL-93 and -08, and fails when it does not let go of DB" {
    for standard in 93 08; do
        run -0 ghdl -r --std=$standard greeter_tb
        said 'the text is right' 'PASS greeter_tb.lcd' '│Hello           │'
    done
    run -1 simulate greeter_tb -gMISTAKE=true
    [[ ${lines[0]} == 'greeter_tb.lcd at 21404100 ns:  error     bus-fight: '* ]]
}

@test "random pins give lcdsim's transfers, findings and screen" {
    same_as_lcdsim ghdl -r --std=08 players
}

@test "a read is X until tDDR, and resistors on DB are no fight" {
    for pull in Z H L; do
        run -0 simulate probe "-gPULL='$pull'"
        said "early XXXXXXXX, due 01000101, held 01000101, then $pull$pull$pull$pull" \
            'row 0 is Hi, 0 errors' '  clean '
    done
}

@test "a U on a data line fails the simulation" {
    run -1 simulate probe -gMISTAKE=unknown
    said undefined-level DB0 'FAIL probe.lcd'
}

@test "times are right at another resolution" {
    run -0 ghdl -r --std=93 --time-resolution=ps probe -gMISTAKE=impatient
    said 'probe.lcd at 11001600 ns:  warning   power-on-wait' 'early XXXXXXXX, due 01000101'
}

@test "the report and the picture come after a failed assertion and after --stop-time" {
    run -1 simulate probe -gMISTAKE=fatal '-gPNG=a screen.png'
    said 'as asked' 'PASS probe.lcd'
    prints PNG dd if='a screen.png' bs=1 skip=1 count=3 status=none
    run -0 simulate probe --stop-time=22ms
    said cut-short 'the controller has stalled'
}

@test "a wrong generic stops the simulation at once" {
    run -2 simulate probe -gPANEL=16by2 -gDATA_LINES=5
    said 'ERROR probe.lcd: PANEL cannot be "16by2"' 40x4 'DATA_LINES cannot be 5; give 4 or 8'
    [ "${#lines[@]}" = 2 ]
}

@test "the backpack acknowledges, and answers reads" {
    run -0 simulate i2c_probe
    said 'row 0 is Hi' '  clean '
}
