#!/usr/bin/env bats
# shellcheck disable=SC2154 # $file comes from the helpers
# Scenario files as people type them.
load scenario_helpers

# codes EXPECTED LINE: the line, after an init, puts these codes at the start of the top row.
codes() {
    scenario init "$2"
    prints "$1" json '.codes[0] | map(select(. != 32))' run "$file" --engine model
}

refused() {
    scenario "$2"
    run -2 "$LCDSIM" run "$file"
    said "test.lcd:1: " "$1"
}

@test "eight digits that are all 0 or 1 are binary, in a byte and nowhere else" {
    codes '[65,110,110,12]' 'data 01000001 110 0000110 00000012'
    scenario init 'cmd 00000100' 'repeat 00000010 data "a"' 'pins db=11111111'
    prints '[false,19]' json '[.state.increment, .transfers]' run "$file"
}

@test "other digits that look binary stay decimal, with a note" {
    scenario init 'data 0110 101'
    run -0 "$LCDSIM" run "$file"
    said '0110 was read as decimal 110' '│ne '
    [[ $output != *'101 was'* ]]
    refused 'for binary, write 0b1100' 'nibble 1100'
}

# shellcheck disable=SC2016 # the dollars are the scenario's
@test "hexadecimal as assemblers write it, and characters in single quotes" {
    codes '[197,197,177,65]' 'data 0C5h $c5 0b1H 41h'
    codes '[72,35,44,59,39,34,1,72]' "data 'H', '#', ',', ';', '\\'', '\"', '\\x01', "$'\xe2\x80\x98H\xe2\x80\x99'
    scenario init 'cmd C5H'
    prints 69 json .state.ac run "$file"
}

@test "// comments and a closing semicolon" {
    codes '[97,47,47,59,98]' 'data "a//;", 98; // "c"'
    codes '[65]' 'data 65// 66'
    scenario '// first' 'panel 20x4;' 'init;' ';' 'pins rs=1; # last' 'wait 1ms;'
    prints 4 json '.codes | length' run "$file"
    refused "'; cmd 2' is left over; there is one statement a line" 'cmd 1; cmd 2'
}

@test "times in sec, and a file saved as Windows-1252" {
    scenario 'wait 2sec' 'wait 3 msec' $'wait 4\xb5s' 'wait 5 µs'
    prints 2003009000 json .time_ns run "$file" --engine model
    codes '[50,49,223,67]' $'data \x9321\xb0C\x94 # caf\xe9'
    codes '[223]' $'data "°" # caf\xe9'
}

@test "text with no quotes, and a repeat with no statement, show the right form" {
    refused 'text needs quotes, as in "Hello"' 'data Hello'
    refused 'text needs quotes' 'data Ah'
    refused 'as in: repeat 3 data "A"' 'repeat 3'
}
