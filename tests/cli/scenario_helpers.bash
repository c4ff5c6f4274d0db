# shellcheck shell=bash
# For tests that write a scenario and look at what lcdsim says of it.
load strict
file=$BATS_TEST_TMPDIR/test.lcd

# Each argument is a line.
scenario() {
    printf '%s\n' "$@" >"$file"
}

# json [-STATUS] FILTER ARGUMENT...: one value from a run, which must exit with that status, or 0.
json() {
    local expected=0
    if [[ $1 == -[0-9] ]]; then
        expected=${1#-}
        shift
    fi
    exits "$expected" "$LCDSIM" "${@:2}" --json | jq -ce "$1"
}
