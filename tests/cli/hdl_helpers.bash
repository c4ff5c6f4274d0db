# shellcheck shell=bash
# For the tests of the display in other people's simulators. Each works in a folder of its own.
load strict

checkout=${BATS_TEST_DIRNAME%/tests/cli}
# shellcheck disable=SC2034 # the bats files use these
benches=$checkout/tests/hdl examples=$checkout/sim/hdl/examples

# use_flags SIMULATOR [LCDSIM]: sets the array `hdl_flags`, undoing the escapes as a makefile's shell does.
use_flags() {
    local printed
    printed=$("${2:-$LCDSIM}" hdl-flags "$1")
    eval "hdl_flags=($printed)"
}

lacks() {
    # shellcheck disable=SC2154 # bats sets it
    [[ $output != *"$1"* ]] || { echo "unwanted: $1" >&2 && return 1; }
}

# same_as_lcdsim COMMAND...: three seeds give each display each rate of mistakes. HDL_SEEDS runs more.
same_as_lcdsim() {
    run -0 python3 "$benches/same_as_lcdsim.py" "$BUILD/lcdsim" "${HDL_SEEDS:-3}" "$@"
    said bus-fight busy-write data-setup enable-width nibble-mismatch power-on-wait
}

# install_into PREFIX
install_into() {
    (cd "$checkout" && .make/install-files '' "$1" hdl >"$BATS_FILE_TMPDIR/installed")
    install -D "$BUILD/lcdsim" "$1/bin/lcdsim"
}
