#!/usr/bin/env bats
# The examples, `make run`, and the driver in a user's own unit test.
source tests/cli/firmware_helpers.bash

# The examples run for seconds, so they use the build without sanitizers.
example_screen() {
    LCDSIM=$BUILD/lcdsim json 'select(.ok and .findings == []) | .screen' \
        firmware "$BUILD/firmware/examples/$1.elf" --strict "${@:2}"
}

@test "each example ends by itself on the right screen" {
    prints '["Hello, world!   ","21ﾟC 47μF → 5Ω  "]' example_screen hello
    prints '["Hello, world!   ","21°C 47µF → 5Ω  "]' example_screen hello --rom a02
    prints '["Level  72%      ","▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒"]' example_screen bar_graph
    prints '["Clock           ","13:00:01.0      "]' example_screen clock
    LCDSIM=$BUILD/lcdsim prints '"crolls by itself"' json '.screen[0]' firmware \
        "$BUILD/firmware/examples/scroll.elf" --strict
}

@test "the bar has 72% of the dots" {
    LCDSIM=$BUILD/lcdsim prints '[31,31,31,31,31,31,31,31,31,31,31,24,0,0,0,0]' \
        json '[.dots[1][][0]]' firmware "$BUILD/firmware/examples/bar_graph.elf"
}

@test "printf on a failed display sets the stream's error" {
    printf '%s\n' '#include <board.h>' '#include <lcd_stream.h>' 'int main(void) {' \
        'lcd_display lcd; lcd_stream s; lcd_config c = board_i2c(); c.i2c_address = 1;' \
        'FILE *f = lcd_stream_open(&s, &lcd); lcd_init(&lcd, &c);' \
        'return !(fprintf(f, "%d", 1) < 0 && ferror(f)); }' >"$source"
    compile
    prints true json .ok firmware "$elf"
}

@test "make run takes a file from anywhere, and passes options on" {
    app="$BATS_TEST_TMPDIR/it's a; folder/my app.c"
    mkdir "${app%/*}"
    cp firmware/examples/hello.c "$app"
    run -0 make -s run BUILD="${BUILD#"$PWD"/}" APP="$app" PANEL=20x4 ROM=a02 WIRING=i2c ARGS=--json
    jq -e '.console == "display ready\n" and .screen[1] == "21°C 47µF → 5Ω      "
        and (.screen | length) == 4 and .time_ns > 80e6' <<<"${lines[-1]}"
}

@test "make run says what is wrong with its arguments" {
    run -2 make -s run BUILD="${BUILD#"$PWD"/}"
    said "APP=path/to/main.c"
    run -2 make -s run BUILD="${BUILD#"$PWD"/}" APP=firmware/examples/hello.c WIRING=spi
    said "gpio4-timed"
    run -2 make -s run BUILD="${BUILD#"$PWD"/}" APP=nowhere.c
    said "nowhere.c: No such file"
}

@test "lcdsim-cc works from a copy, through a link" {
    cp -r firmware "$BATS_TEST_TMPDIR/a copy"
    cd "$BATS_TEST_TMPDIR"
    ln -s "a copy/lcdsim-cc" cc
    ./cc "a copy/examples/hello.c" -o hello.elf
    prints '"Hello, world!   "' json '.screen[0]' firmware hello.elf
}

@test "the manual's unit test compiles and passes" {
    sed -n '/^\/\* test_display\.c/,/^```/p' docs/driver.md | sed '$d' >"$source"
    cc -Wall -Werror -Ifirmware/driver -Ifirmware/host -Ic_model/include "$source" \
        "$BUILD/liblcd.a" "$BUILD/libhd44780.a" -o "$BATS_TEST_TMPDIR/test_display"
    "$BATS_TEST_TMPDIR/test_display"
}
