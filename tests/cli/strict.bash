# shellcheck shell=bash
# Every bats file loads this, itself or through its helpers, so that no exit status is lost in a pipe
# or inside $(...). `make lint` refuses the forms that would still lose one: see .make/check-statuses.
bats_require_minimum_version 1.5.0
set -o pipefail
shopt -s inherit_errexit

# prints EXPECTED COMMAND...: the command succeeds, and that is all of its standard output.
prints() {
    local printed status
    # With `|| return` here, a function would run on past a command that failed.
    printed=$("${@:2}")
    status=$?
    [ "$status" = 0 ] || return "$status"
    [ "$printed" = "$1" ] && return
    printf 'expected: %s\nprinted:  %s\n' "$1" "$printed" >&2
    return 1
}

# exits STATUS COMMAND...: like `run -STATUS`, but the output passes through, for a pipe or a file.
exits() {
    local status=0
    "${@:2}" || status=$?
    [ "$status" = "$1" ] && return
    echo "exit status $status, expected $1: ${*:2}" >&2
    return 1
}

# said TEXT...: the output of the last `run` holds each.
said() {
    local text
    for text; do
        # shellcheck disable=SC2154 # bats sets it
        [[ $output == *"$text"* ]] || { echo "missing: $text" >&2 && return 1; }
    done
}

# Before 1.7, `jq -e` passes when it gets no input at all.
jq() {
    if [[ $1 =~ ^-[a-z]*e ]]; then command jq "$@" | grep ''; else command jq "$@"; fi
}
