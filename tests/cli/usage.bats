#!/usr/bin/env bats
# The command line itself.

setup() {
    # shellcheck source=tests/cli/scenario_helpers.bash
    source tests/cli/scenario_helpers.bash
    scenario init
}

refused() {
    run -2 "$LCDSIM" "${@:2}"
    said "$1"
}

@test "--help has an example for each command, and a command's help only its own options" {
    run -0 "$LCDSIM" --help
    for command in run firmware replay random serve; do
        said "$ lcdsim $command "
    done
    run -0 "$LCDSIM" replay --help
    said --map --panel
    [[ $output != *--seed* ]]
    run -0 "$LCDSIM" --version
    [[ $output =~ ^lcdsim\ [0-9]+\.[0-9]+\.[0-9]+$ ]]
}

@test "a mistyped command, option or name gets a suggestion" {
    refused "did you mean 'replay'?" repaly x
    refused "did you mean '--panel'?" run "$file" --pannel 20x4
    refused "did you mean '--every-clock'?" run "$file" --every
    refused "did you mean 'hd44780u'?" run "$file" --chip hd44780
    refused "did you mean 'lockstep'?" run "$file" --engine=lockstop
    refused "did you mean '4bit'?" run "$file" --start 4-bit
}

@test "bad usage exits 2 and says why" {
    refused 'name a command'
    refused 'needs a file' run
    refused 'takes no file' random "$file"
    refused 'needs a value' run "$file" --vcd --json
    refused 'takes no value' run "$file" --json=yes
    refused "'run' has no option --seed" run "$file" --seed 1
    refused 'no whole number' random --seed -1
    refused 'is no time' run "$file" --until 10
    refused 'negative' run "$file" --until -1ms
    refused '0 to 15' run "$file" --start nibble=16
    refused 'must end after it starts' run "$file" --vcd "$BATS_TEST_TMPDIR/out" --trace-window 2ms:1ms
    refused 'need --vcd' run "$file" --trace-all
    refused 'cannot go with --power-on' replay x --start 4bit --power-on 0ms
    refused 'at most 1000000' random --save "$BATS_TEST_TMPDIR/out" --transfers 1000001
}

@test "no output overwrites an input or another output" {
    ln -s "$file" "$BATS_TEST_TMPDIR/link"
    refused 'would be overwritten' run "$file" --vcd "$BATS_TEST_TMPDIR/link"
    [ "$(cat "$file")" = init ]
    refused 'two outputs' run "$file" --png "$BATS_TEST_TMPDIR/out" --gif "$BATS_TEST_TMPDIR/out"
    refused 'can hold one run' run "$file" "$file" --png "$BATS_TEST_TMPDIR/out"
}

@test "control characters in an argument do not reach the terminal" {
    refused '\x1b[2J' run "$file" --rom $'\e[2J'
}
