#!/usr/bin/env bats
# lcdsim serve, driven from the shell and by LCDproc's LCDd.

load views

setup() {
    enter_empty_folder
}

start_server() {
    "$LCDSIM" serve --link lcd.tty --json --strict "$@" >result.json 2>panel.log &
    server=$!
    started+=("$server")
    eventually grep -q '^/dev/' panel.log
}

# stop_server SIGNAL JQ-TEST
stop_server() {
    kill "-$1" "$server"
    wait "$server"
    cat result.json
    jq -e ".ok and $2" result.json
    [ ! -L lcd.tty ]
}

@test "it prints its terminal, shows each change, and reports on SIGINT" {
    start_server
    terminal=$(readlink lcd.tty)
    prints "$terminal" head -1 panel.log
    printf 'first' >lcd.tty
    eventually grep -q '│first  ' panel.log
    printf '\xfe\x01Hello\xfe\xc0again' >lcd.tty
    stop_server INT '.screen == ["Hello           ", "again           "] and .findings == [] and .comparisons > 0'
}

@test "bytes pass as they are, and an instruction may span two openings" {
    start_server
    printf '\n\r\x03\x11\xff\xfe' >lcd.tty
    printf '\xc0!' >lcd.tty
    stop_server TERM '.codes[0][0:6] == [10, 13, 3, 17, 255, 32] and .codes[1][0] == 33'
}

@test "a function set for four lines does not put it out of step" {
    start_server
    printf '\xfe\x33\xfe\x32\xfe\x28\xfe\x0c\xfe\x01four' >lcd.tty
    stop_server TERM '.screen[0] == "four            " and .state.bus == 8 and .findings == []'
}

@test "a flood loses no byte and breaks no limit of the slowest part" {
    start_server --chip ks0066u --vcc 3.3 --osc 190kHz --panel 40x2
    head -c 8000 /dev/zero | tr '\0' x >lcd.tty
    printf 'end' >lcd.tty
    stop_server TERM '.transfers == 8011 and (.screen[0] | startswith("endxx")) and .findings == []'
}

@test "--until ends it with the usual report, in real time" {
    start=${EPOCHREALTIME/[.,]/}
    run -0 "$LCDSIM" serve --until 500ms --engine model
    ((${EPOCHREALTIME/[.,]/} - start > 450000))
    [[ ${lines[0]} == /dev/* && $output == *"PASS serve  8 transfers, 0 comparisons, 500 ms"* ]]
}

@test "two signals at once, as timeout(1) sends, still give the report" {
    start_server
    kill -STOP "$server"
    kill -INT "$server"
    kill -TERM "$server"
    stop_server CONT '.transfers == 8'
}

@test "--link replaces a dead link and nothing else" {
    echo precious >file
    ln -s file link
    for path in file link; do
        run -2 "$LCDSIM" serve --until 100ms --link "$path"
        [ "$output" = "lcdsim: $path: cannot make the link: File exists" ]
        [ "$(cat "$path")" = precious ]
    done
    ln -s gone dead
    "$LCDSIM" serve --until 100ms --link dead
    [ ! -L dead ]
}

@test "a 40x4 is refused" {
    run -2 "$LCDSIM" serve --panel 40x4 --until 100ms
    [[ $output == *"one E line"* ]]
}

unused_port() {
    local port
    while port=$((20000 + RANDOM % 10000)) && grep -q ":$(printf %04X "$port") " /proc/net/tcp; do :; done
    echo "$port"
}

@test "the real LCDd puts a client's text and bar on the glass" {
    start_server --panel 20x4
    port=$(unused_port)
    cat >LCDd.conf <<END
[server]
DriverPath=$(dirname /usr/lib/*/lcdproc/hd44780.so)/
Driver=hd44780
Bind=127.0.0.1
Port=$port
User=$(id -un)
ServerScreen=no
Heartbeat=off
[hd44780]
ConnectionType=lcdserializer
Device=$PWD/lcd.tty
Size=20x4
END
    PATH=$PATH:/usr/sbin LCDd -f -s 0 -r 3 -c LCDd.conf 2>LCDd.log 3>&- &
    lcdd=$!
    started+=("$lcdd")
    eventually grep -q "Listening for queries on 127.0.0.1:$port" LCDd.log
    exec {client}<>"/dev/tcp/127.0.0.1/$port"
    printf '%s\n' hello 'screen_add s' 'widget_add s bar hbar' 'widget_set s bar 1 3 3' \
        'widget_add s a string' 'widget_set s a 1 1 {From LCDproc}' >&"$client"
    eventually grep -q '│From LCDproc' panel.log
    # This goes in a later frame, so once it shows, the bar's glyph has been sent too.
    printf '%s\n' 'widget_add s b string' 'widget_set s b 12 4 {last cell}' >&"$client"
    eventually grep -q 'last cell│' panel.log
    stop_server INT '.screen[0] == "From LCDproc        " and .screen[3] == "           last cell"
        and .dots[2][0][3] == 28 and all(.findings[]; .severity == "hint")'
}
