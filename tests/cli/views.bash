# shellcheck shell=bash
# Shared by the tests of the report, the pictures, the waveforms, output files and serve.
load strict

# Each test works in an empty folder, with hi.lcd beside it.
enter_empty_folder() {
    ROOT=$PWD
    LCDSIM=$(realpath "$LCDSIM")
    BUILD=$(realpath "$BUILD")
    HI=$BATS_TEST_TMPDIR/hi.lcd
    printf 'init\ndata "Hi"\n' >"$HI"
    export ROOT HI TMPDIR=$BATS_TEST_TMPDIR/tmp
    mkdir "$BATS_TEST_TMPDIR/work" "$TMPDIR"
    cd "$BATS_TEST_TMPDIR/work" || return
}

# Ends what the test left running, by the ids that it added to `started`.
started=()
teardown() {
    [ "${#started[@]}" = 0 ] || kill -KILL "${started[@]}" 2>/dev/null || true # they may have ended
}

eventually() {
    local try
    for ((try = 0; try < 600; try++)); do
        "$@" 2>/dev/null && return
        sleep 0.05
    done
    echo "still false after 30 s: $*" >&2
    return 1
}

# on_terminal COLUMNS ARGUMENTS... runs lcdsim on a pseudo-terminal of that width.
on_terminal() {
    local columns=$1
    shift
    TERM=xterm SHELL=$BASH script -qec "stty cols $columns rows 40; ${LCDSIM@Q} ${*@Q}" \
        "$BATS_TEST_TMPDIR/typescript" </dev/null
}

no_file_is_left() {
    prints '' find . "$TMPDIR" -mindepth 1
}
