# shellcheck shell=bash
# shellcheck disable=SC2154 # bats sets $output
# For the tests of `lcdsim replay`. Each runs in a folder of its own.
load strict
# shellcheck source=tests/cli/captures.bash
source tests/cli/captures.bash
cd "$BATS_TEST_TMPDIR" || exit

# replay STATUS FILE OPTION...: on the model, unless an option says otherwise.
replay() { run "-$1" --separate-stderr "$LCDSIM" replay --engine model --json "${@:2}"; }

# is FILTER JSON, of the last replay.
is() { prints "$2" jq -c "$1" <<<"$output"; }
shows() { is '.screen[0] | sub(" +$"; "")' "\"$1\""; }
finds() { is '[.findings[].rule] | join(" ")' "\"$*\""; }
means() { is '.meant[0] | implode | sub(" +$"; "")' "\"$1\""; }

# blames RULE [PART OF ITS MESSAGE]
blames() {
    is .cause "\"$1\""
    # shellcheck disable=SC2016 # the variables are jq's
    prints true jq --arg rule "$1" --arg text "${2-}" \
        'any(.findings[]; .rule == $rule and (.message | contains($text)))' <<<"$output"
}

any_note_has() { jq --arg text "$1" 'any(.notes[]; contains($text))' <<<"$output"; }
noted() { prints true any_note_has "$1"; }
not_noted() { prints false any_note_has "$1"; }

# The file is hello(), to the nanosecond.
is_hello() {
    replay 0 "$@"
    is '[.screen[0], .transfers, .time_ns, .findings]' '["Hi              ",8,5655000,[]]'
}

# refused "FILE OPTION..." PART...: each part is in the message.
refused() {
    local words
    read -ra words <<<"$1"
    run -2 "$LCDSIM" replay "${words[@]}"
    said "${@:2}"
}
