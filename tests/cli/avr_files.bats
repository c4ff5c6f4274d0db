#!/usr/bin/env bats
# `lcdsim firmware` for an AVR: the files and the options that it takes, and those that it refuses.
source tests/cli/avr_helpers.bash
hello='start_display(); show("Hello, AVR");'
screen='"Hello, AVR      "'

shows_hello() {
    prints "$screen" json '.screen[0]' firmware "$@" --strict --until 100ms --engine model
}

@test "lcdsim has no simavr in it, and hands over to lcdsim-avr" {
    libraries=$(ldd "$BUILD/lcdsim")
    [[ $libraries != *simavr* ]]
    run -1 grep -c avr_make_mcu_by_name "$BUILD/lcdsim"
    avr_program "$hello"
    run -0 "$LCDSIM" firmware "$BUILD/firmware/examples/hello.elf" "$hex" --until 100ms
    said "Hello, world!" "Hello, AVR"
    cp "$BUILD/lcdsim" "$BATS_TEST_TMPDIR"
    run -2 "$BATS_TEST_TMPDIR/lcdsim" firmware "$hex"
    said "needs $BATS_TEST_TMPDIR/lcdsim-avr"
}

@test "a HEX file reads the same however it was saved, and from a pipe" {
    avr_program "$hello"
    cd "$BATS_TEST_TMPDIR"
    tr -d '\r' <"$hex" | tr A-F a-f >lower
    tr -d '\n' <"$hex" >mac.HEX
    { printf '\xef\xbb\xbf\n'; sed 's/\r/  /' "$hex"; printf '\x1a'; } >marked.ihex
    iconv -t UTF-16 "$hex" >wide.txt
    for file in "$hex" lower mac.HEX marked.ihex wide.txt; do
        shows_hello "$file"
    done
    tee <"$hex" | shows_hello /dev/stdin --mcu uno
    tee <"$hex" | shows_hello /dev/stdin --power-on -100ms
}

@test "a bootloader in the file is left out, even one that overruns the flash" {
    avr_program "$hello"
    cat "$hex" /usr/share/arduino/hardware/arduino/avr/bootloaders/optiboot/optiboot_atmega328.hex >"$hex.both"
    shows_hello "$hex.both"
    run -0 "$LCDSIM" firmware "$hex.both" --until 1ms
    said "bootloader at 0x7e00"
    refuses /usr/share/arduino/hardware/arduino/avr/bootloaders/optiboot/optiboot_atmega328.hex "only a bootloader"
}

# bad_hex SED-SCRIPT TEXT...
bad_hex() {
    sed "$1" "$hex" >"$hex.bad.hex"
    run -2 "$LCDSIM" firmware "$hex.bad.hex"
    said "${@:2}"
}

@test "a damaged HEX file is refused with the line and the cause" {
    avr_program "$hello"
    bad_hex '3s/0C94/0C95/' "bad.hex:3: wrong checksum"
    bad_hex '4s/0C94/0G94/' "bad.hex:4: character 11 "
    bad_hex '5s/0C94//' "bad.hex:5: the record is cut short"
    bad_hex '2s/^://' "bad.hex:2: " colon
    # shellcheck disable=SC2016 # the $ is sed's
    bad_hex '$d' "lacks the end record"
    bad_hex '1i:00000006FA' "bad.hex:1: " "type 06"
    bad_hex '1i:020000040800F2' "bad.hex:2: address 0x8000000" "another kind of processor"
    bad_hex d "empty"
}

@test "a damaged ELF file is refused" {
    avr_program "$hello"
    for size in 20 60 300; do
        head -c $size "$elf" >"$elf.cut"
        refuses "$elf.cut" "cut short"
    done
    avr-gcc -c -mmcu=atmega328p -x c - -o "$elf" <<<'int a;'
    refuses "$elf" "not a linked program"
}

@test "each chip runs a program that is built for it" {
    run -2 "$LCDSIM" firmware /dev/stdin --mcu z80 <<<:
    said "--mcu: unknown MCU 'z80'"
    chips=$(grep -oE '\bat(mega|tiny)[0-9a-z]+' <<<"$output")
    [ "$(wc -l <<<"$chips")" -gt 20 ]
    for chip in $chips; do
        port=B
        [[ $chip != attiny?4 ]] || port=A
        avr_program "-mmcu=$chip" -DLCD_PORT=PORT$port -DLCD_DDR=DDR$port "$hello"
        LCDSIM=$BUILD/lcdsim shows_hello "$hex" --mcu "${chip^^}" --pins "${port_b//PB/P$port}"
    done
}

@test "a program for another chip is not run on the default one" {
    avr_program -mmcu=atmega2560 "$hello"
    prints '"rs=10,e=11,d4=53,d5=52,d6=51,d7=50"' avr_json .wiring.pins
    refuses "$hex" "RAM ends at 0x21ff" "--mcu atmega2560"
    run -2 "$LCDSIM" firmware "$elf" --mcu uno
    said "built for the atmega2560"
    avr_program -mmcu=atmega32 "$hello"
    refuses "$hex" "--mcu atmega32"
    avr_program -mmcu=at90can128 "$hello"
    refuses "$elf" "at90can128, which cannot be simulated"
}

@test "--clock sets the speed" {
    avr_program -DF_CPU=1000000 "$hello"
    shows_hello "$hex" --clock 1MHz
    prints '"busy-write"' avr_json -1 .cause --pins "$port_b"
    run -2 "$LCDSIM" firmware "$hex" --clock 16
    said "--clock: '16' is no frequency"
}

@test "--pins takes Arduino numbers and port names" {
    avr_program "$hello"
    shows_hello "$hex" --pins 'RS=12, en=D13, rw=gnd, DB4=8, d5=pb1, d6=10, d7=PB3'
    avr_program -DLCD_PORT=PORTC -DLCD_DDR=DDRC "$hello"
    shows_hello "$hex" --pins rs=A4,e=a5,d4=A0,d5=15,d6=PC2,d7=A3
}

bad_pins() {
    run -2 "$LCDSIM" firmware "$hex" --pins "$1"
    said "--pins: " "${@:2}"
}

@test "a wrong --pins is refused with the cause" {
    avr_program "$hello"
    bad_pins "${port_b/PB4/20}" "rs=20: the atmega328p has no such pin" "0 to 19, A0 to A5"
    bad_pins "${port_b/PB4/PA0}" "no such pin"
    bad_pins "${port_b/PB4/13}" "pin PB5 is named twice, for rs and for e"
    bad_pins "$port_b,rs=2" "rs is named twice"
    bad_pins "${port_b%,*}" "d7 is missing"
    bad_pins "$port_b,d0=2" "d1 is missing"
    bad_pins rs=1,e=2,d0=3,d1=4,d2=5,d3=6 "d4 to d7"
    bad_pins "$port_b,e2=2" "--panel 40x4"
    bad_pins "$port_b,xyzzy=2" "unknown line 'xyzzy'"
    bad_pins 12,11,5,4,3,2 "is not LINE=PIN"
    bad_pins "${port_b/PB4/P0}" "one or the other"
    bad_pins scl=2 "sda is missing"
    run -2 "$LCDSIM" firmware "$hex" --address 0x4e
    said "0x20 to 0x27"
}
