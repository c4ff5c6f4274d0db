#!/usr/bin/env bats
# Every rule of docs/chip-rules.md is named by a test.
load strict

RULE='[A-Z]{2,4}-[0-9]+[a-z]?'

# The rules that cannot show at logic-level pins, each with its reason.
exempt() {
    cut -d' ' -f1 <<'LIST' | sort
RST-3    how fast the supply must rise: there is no supply pin
SCAN-11  the voltages V1 to V5: COM and SEG are logic levels, with M for the polarity
LIST
}

rules() {
    sed -nE "s/^- \*\*($RULE)\*\*.*/\1/p" docs/chip-rules.md | sort
}

# Words in the tests that start as a rule's name does, and so not UTF-8.
named() {
    local prefixes
    prefixes=$(rules | cut -d- -f1 | uniq | paste -sd'|')
    grep -rhowIE --exclude=rules.bats "$RULE" tests/scenarios tests/unit tests/cli |
        grep -E "^($prefixes)-" | sort -u
}

setup() {
    rules=$BATS_TEST_TMPDIR/rules accounted=$BATS_TEST_TMPDIR/accounted
    rules >"$rules"
    { named; exempt; } | sort -u >"$accounted"
}

@test "each entry of the rules has a name of its own" {
    entries=$(grep -c '^- ' docs/chip-rules.md)
    uniq "$rules" | prints "$entries" wc -l
}

@test "each rule is named by a test, or cannot show at the pins" {
    prints '' comm -23 "$rules" "$accounted"
}

@test "the tests and the exemptions name only rules that exist" {
    prints '' comm -13 "$rules" "$accounted"
}
