#!/usr/bin/env bats
# The backlight in pictures follows each kind of host. Every host here shows "Hi".
source tests/cli/avr_helpers.bash
on=$BATS_FILE_TMPDIR/on.png
off=$BATS_FILE_TMPDIR/off.png
hi='lcd_display lcd; board_lcd_init(&lcd); lcd_print(&lcd, "Hi");'

setup_file() {
    local file=$BATS_FILE_TMPDIR/on.lcd source=$BATS_FILE_TMPDIR/off.c elf=$BATS_FILE_TMPDIR/off.elf
    scenario init 'data "Hi"'
    "$BUILD/lcdsim" run "$file" --png "$on"
    program "$hi lcd_set_backlight(&lcd, false);"
    "$BUILD/lcdsim" firmware "$elf" --png "$off"
}

# looks PICTURE ARGUMENT...
looks() {
    "$BUILD/lcdsim" "${@:2}" --engine model --png "$BATS_TEST_TMPDIR/got.png"
    cmp "$1" "$BATS_TEST_TMPDIR/got.png"
}

@test "the soft CPU's bit switches it, but a program that never sets the bit is lit" {
    run -1 cmp -s "$on" "$off"
    program "$hi lcd_set_backlight(&lcd, false); lcd_set_backlight(&lcd, true);"
    looks "$on" firmware "$elf"
    sed 's/BACKLIGHT = 0x1000/BACKLIGHT = 0/; s/My own driver/Hi/' firmware/examples/own_driver.c >"$source"
    grep -q 'BACKLIGHT = 0 ' "$source"
    compile
    looks "$on" firmware "$elf"
}

@test "a backpack switches it, on the soft CPU and in a capture" {
    program "$hi board_sleep_us(30000); lcd_set_backlight(&lcd, false); board_sleep_us(1000);"
    compile -DBOARD_WIRING=board_i2c
    looks "$off" firmware "$elf" --vcd "$BATS_TEST_TMPDIR/a.vcd"
    looks "$off" replay "$BATS_TEST_TMPDIR/a.vcd" --link pcf8574
    looks "$on" replay "$BATS_TEST_TMPDIR/a.vcd" --link pcf8574 --until 90ms
}

@test "a backpack whose backlight pin reads high when probed may be lit by a 0" {
    source tests/cli/captures.bash
    cd "$BATS_TEST_TMPDIR"
    steps wait=1000 init4 text=Hi | as_transfers 0x27 | awk '{ $3 -= 8; print }' >bit_low
    for case in "247 $off" "255 $on"; do
        { printf '0 78 255\n0 79 %s\n' "${case%% *}"; cat bit_low; } | as_i2c >a.vcd
        looks "${case#* }" replay a.vcd --lenient
    done
}

@test "an AVR's pin puts it out only while it is driven low" {
    # PD6 is also timer 0's output A.
    for case in "$on" "$off DDRD = 0x40;" "$on DDRD = PORTD = 0x40;" \
        "$on DDRD = 0x40; TCCR0A = 0x83; TCCR0B = 3; OCR0A = 77;"; do
        read -r picture code <<<"$case"
        avr_program "start_display(); show(\"Hi\"); $code _delay_ms(5);"
        looks "$picture" firmware "$elf" --pins "$port_b,bl=PD6"
    done
}

@test "a backpack on an AVR switches it" {
    sed 's/lcd_print(.*/lcd_print(\&lcd, "Hi"); lcd_set_backlight(\&lcd, false);/' \
        firmware/examples/avr/backpack.c >"$source"
    avr-gcc -Os -mmcu=atmega328p -DF_CPU=16000000 -Ifirmware/driver "$source" firmware/driver/*.c -o "$elf"
    looks "$off" firmware "$elf" --until 200ms
}
