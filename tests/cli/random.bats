#!/usr/bin/env bats
# What `lcdsim random` sends. lockstep.bats has what its streams find.
source tests/cli/scenario_helpers.bash

@test "the random stream has busy writes, broken pairs, mode changes, invalid addresses and clears" {
    log=$BATS_TEST_TMPDIR/log
    rules=$("$BUILD/lcdsim" random --transfers 40000 --log --json 2>"$log" | jq -r '.findings[].rule')
    for rule in busy-write nibble-mismatch invalid-address enable-width; do
        grep -qx "$rule" <<<"$rules"
    done
    for words in '4-bit' '8-bit' '1 line' '2 lines' '5x10'; do
        grep -q -e "$words" "$log"
    done
    slow=$(grep -cE 'Clear|Home' "$log")
    ((slow >= 40000 / 250 && slow <= 40000 / 130))
}

@test "a stream has exactly the transfers that were asked for" {
    for count in {0..3} {1000..1150}; do
        report=$("$BUILD/lcdsim" random --seed "$count" --transfers "$count" --engine model)
        [[ $report == *" $count transfer"* ]]
    done
}

@test "a saved stream replays the same" {
    same='[.transfers, .time_ns, .dots, .state, [.findings[] | .count]]'
    original=$(json "$same" random --seed 9 --transfers 3000 --panel 40x4 --save "$file")
    prints "$original" json "$same" run "$file"
}
