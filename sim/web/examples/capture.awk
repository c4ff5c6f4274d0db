# usage: awk -v example=NAME -f capture.awk
# Prints a made-up capture, as VCD, of a host that sets up a 16x2 on four lines and writes to it.
#   working         nothing is wrong, and the channels have an analyser's names
#   blank           the host never switches the display on
#   lost-letters    it does not wait after Clear
#   reversed-wires  D4 to D7 are wired in reverse
#   backpack        it talks to a PCF8574, and leaves the backlight off

function declare(names,    count, name, i) {
    print "$timescale 1 us $end\n$scope module capture $end"
    count = split(names, name, ",")
    for (i = 1; i <= count; i++)
        printf "$var wire 1 %c %s $end\n", 64 + i, name[i]
    print "$upscope $end\n$enddefinitions $end\n#0"
    for (i = 1; i <= count; i++)
        set(i, example == "backpack")
}

function set(channel, high) {
    if (!(channel in level) || level[channel] != high)
        printf "%d%c\n", level[channel] = high, 64 + channel
}

function wait(us) { printf "#%d\n", now += us }

function bit(value, number) { return int(value / 2 ^ number) % 2 }

function i2c_bit(high) {
    set(SDA, high); wait(3)
    set(SCL, 1); wait(5)
    set(SCL, 0); wait(3)
}

function i2c_byte(value,    i) {
    for (i = 7; i >= 0; i--)
        i2c_bit(bit(value, i))
    i2c_bit(0) # the backpack acknowledges
}

function pulse_by_backpack(rs, value,    port) {
    port = value * 16 + rs
    set(SDA, 0); wait(5)
    set(SCL, 0); wait(3)
    i2c_byte(39 * 2) # address 0x27
    i2c_byte(port); i2c_byte(port + 4); i2c_byte(port)
    set(SCL, 1); wait(5)
    set(SDA, 1); wait(10)
}

function pulse(rs, value,    i) {
    if (example == "backpack")
        return pulse_by_backpack(rs, value)
    set(REGISTER_SELECT, rs)
    for (i = 0; i < 4; i++)
        set(D4 + (example == "reversed-wires" ? 3 - i : i), bit(value, i))
    wait(4); set(ENABLE, 1)
    wait(2); set(ENABLE, 0)
    wait(4)
}

function send(rs, value, pause_us) {
    pulse(rs, int(value / 16))
    pulse(rs, value % 16)
    wait(pause_us)
}

function write(text, pause_us,    i) {
    for (i = 1; i <= length(text); i++)
        send(1, code[substr(text, i, 1)], pause_us)
}

BEGIN {
    REGISTER_SELECT = SCL = 1; ENABLE = SDA = 2; D4 = 3
    FOUR_LINES_TWO_ROWS = 40; DISPLAY_OFF = 8; CLEAR = 1; MOVE_RIGHT = 6; DISPLAY_ON = 12; ROW_2 = 192
    for (i = 32; i < 127; i++)
        code[sprintf("%c", i)] = i
    if (example == "backpack")
        declare("SCL,SDA")
    else
        declare(example == "working" ? "CH0,CH1,CH2,CH3,CH4,CH5" : "RS,E,D4,D5,D6,D7")

    wait(50000)
    pulse(0, 3); wait(5000)
    pulse(0, 3); wait(200)
    pulse(0, 3); wait(200)
    pulse(0, 2); wait(200)
    send(0, FOUR_LINES_TWO_ROWS, 100)
    send(0, DISPLAY_OFF, 100)
    send(0, MOVE_RIGHT, 100)
    if (example != "blank")
        send(0, DISPLAY_ON, 100)
    send(0, CLEAR, example == "lost-letters" ? 100 : 3000)
    write("Hello, world!", example == "lost-letters" ? 500 : 2000)
    send(0, ROW_2, 100)
    write("It is 21.5 C", 2000)
    wait(5000)
}
