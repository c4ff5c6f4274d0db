#!/usr/bin/env bats
# The core as someone embeds it: its parameters, and the slowest clocks of docs/embedding.md.
load strict

bench() {
    iverilog -g2005 -s chip_bench "${@/#/-Pchip_bench.}" -o "$BATS_TEST_TMPDIR/bench" \
        tests/core/chip_bench.v rtl/core/*.v
    vvp -n "$BATS_TEST_TMPDIR/bench"
}

three_volts=(E_HIGH=450 DATA_SETUP=195 READ_DELAY=360)

@test "a user's own ROM reaches the pins, and no pin is ever unknown" {
    prints PASS bench
}

@test "the slowest clocks meet the 5 V limits" {
    prints PASS bench CLK_HZ=14000000 E_LOW=270
    prints PASS bench CLK_HZ=12500000 READS=0
}

@test "the slowest clocks meet the 3 V limits" {
    prints PASS bench CLK_HZ=13700000 "${three_volts[@]}"
    prints PASS bench CLK_HZ=6600000 E_LOW=550 "${three_volts[@]}"
    prints PASS bench CLK_HZ=5200000 E_LOW=550 READS=0 "${three_volts[@]}"
}

@test "slower clocks do not" {
    verdict=$(bench CLK_HZ=24000000)
    [[ $verdict == FAIL*"a read gives the wrong byte" ]]
    verdict=$(bench CLK_HZ=11000000 READS=0)
    [[ $verdict == FAIL*"a write is not taken" ]]
}

@test "a wrong parameter stops the build and is named" {
    run ! iverilog -s hd44780_chip -Phd44780_chip.ROM='"A01"' -t null rtl/core/*.v
    [[ "$output" == *ROM_must_be_A00_or_A02* ]]
    run ! iverilog -s hd44780_chip -Phd44780_chip.CLK_HZ=1000000 -t null rtl/core/*.v
    [[ "$output" == *OSC_HZ_must_be* ]]
}
