# shellcheck shell=bash
# For tests that compile a program for the soft CPU.
load scenario_helpers
source=$BATS_TEST_TMPDIR/main.c
elf=$BATS_TEST_TMPDIR/main.elf

# shellcheck disable=SC2120 # the tests pass options
compile() {
    LCDSIM_FIRMWARE_LIBRARY=$BUILD/firmware/libfirmware.a firmware/lcdsim-cc -w "$@" "$source" -o "$elf"
}

# Without our start-up code and linker script.
bare() {
    "${RISCV_CC:-riscv64-unknown-elf-gcc}" -nostdlib -march=rv32i -mabi=ilp32 "$@" "$source" -o "$elf"
}

# The arguments are the body of main().
program() {
    printf '#include <%s.h>\n' assert board soc_registers stdio stdlib >"$source"
    printf '%s\n' 'int main(void) {' "$@" '}' >>"$source"
    compile
}

# fails_with BODY TEXT...
fails_with() {
    program "$1"
    run -1 "$LCDSIM" firmware "$elf"
    said "${@:2}"
}

# refuses FILE TEXT...
refuses() {
    run -2 "$LCDSIM" firmware "$1"
    said "$1: " "${@:2}"
}

# Runs a command on a terminal, and types Ctrl-C once it shows progress. Sets `output`.
interrupt_after_progress() {
    local screen=$BATS_TEST_TMPDIR/screen deadline=$((SECONDS + 60))
    : >"$screen"
    # shellcheck disable=SC2094 # the typist reads what the terminal shows
    {
        until grep -q 'Ctrl-C gives' "$screen" || ((SECONDS > deadline)); do sleep 0.1; done
        printf '\3'
    } | TERM=xterm NO_COLOR=1 SHELL=/bin/bash exits 130 script -qec "exec ${*@Q}" "$BATS_TEST_TMPDIR/typescript" >"$screen"
    # shellcheck disable=SC2034 # said() reads it
    output=$(<"$screen")
}

# From any folder. The build of `make test` is ready, and this must not start it again.
make_run() {
    local root=$BATS_TEST_DIRNAME/../..
    make -s -C "$root" run BUILD="$(realpath --relative-base="$root" "$BUILD")" "$@"
}
