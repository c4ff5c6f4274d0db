#!/usr/bin/env bats
# Waveforms, as GTKWave and lcdsim itself read them.

load views

setup() {
    enter_empty_folder
}

# Loads a view from another folder, and checks that GTKWave found every signal that it names.
load_in_gtkwave() {
    local view
    view=$(realpath "$1")
    (cd / && HOME=$BATS_TEST_TMPDIR NO_AT_BRIDGE=1 timeout 60 xvfb-run -a -s '-screen 0 1600x900x24' \
        gtkwave --script "$ROOT/tests/cli/gtkwave_report.tcl" "$view") >loaded
    prints "$(grep -c '^[a-z+#-]' "$view")" grep -c '^trace' loaded
}

window_holds() {
    local window first last
    window=$(grep ^window loaded)
    read -r _ first last <<<"$window"
    ((first < $1 && $1 < last && last - first < 3000000))
}

screen_of() {
    "$LCDSIM" "$@" --json | jq -ce '[.screen, .transfers]'
}

@test "GTKWave shows the first finding, in words, at the marker" {
    time_ns=$("$LCDSIM" run "$ROOT/docs/images/lost.lcd" --vcd lost.vcd --json | jq '.findings[0].time_ns')
    load_in_gtkwave lost.gtkw
    grep -x "marker $time_ns $time_ns" loaded
    grep "^trace transfer.* LOST data 'V'$" loaded
    grep -x 'trace lost 1' loaded
    grep -x 'trace finding *busy-write' loaded
    grep '^trace db.7:0. 56$' loaded
    window_holds "$time_ns"
}

@test "with no finding, GTKWave opens on the first transfers, and shows four lines as DB7..4" {
    printf 'bus 4\ninit\nrepeat 500 data "x"\n' >four.lcd
    "$LCDSIM" run four.lcd --vcd four.vcd
    load_in_gtkwave four.gtkw
    window_holds 55001800
    grep '^trace transfer *Function set' loaded
    grep '^trace db.7:4. 3$' loaded
}

@test "the rows of the screen can be read at any moment, and polling does not hide the transfer" {
    printf '%s\n' 'panel 20x4' init 'data "Hi\x00\xdf"' 'cmd 0xd4' 'data "last"' 'read status' \
        'wait 1ms' 'cmd 0x01' >rows.lcd
    "$LCDSIM" run rows.lcd --vcd rows.vcd --trace-window 60ms:60.2ms
    load_in_gtkwave rows.gtkw
    grep -xF 'trace row0 |Hi#?                |' loaded
    grep -xF 'trace row3 |last                |' loaded
    grep -x "trace transfer *data 't'" loaded
    grep -x 'trace status *ready' loaded
}

@test "GTKWave opens on a mismatch, with both values at the marker" {
    printf 'panel 16x1\ninit\ncmd 0x80 0x10\n' >wrap.lcd
    run -3 "$BUILD/faulty/lcdsim" run wrap.lcd --vcd wrap.vcd --json
    load_in_gtkwave wrap.gtkw
    window_holds "$(jq .mismatch.time_ns <<<"$output")"
    grep '^trace rtl_ac.* 4E$' loaded
    grep '^trace model_ac.* 4F$' loaded
}

@test "GTKWave opens on a finding at the very end of the waveform" {
    "$LCDSIM" run "$ROOT/docs/images/lost.lcd" --vcd lost.vcd --trace-window 0:59.9ms
    load_in_gtkwave lost.gtkw
    window_holds 59811400
}

@test "GTKWave finds every signal of a firmware run's FST, after the pair has moved" {
    mkdir 'a "b'
    "$LCDSIM" firmware "$BUILD/firmware/examples/clock.elf" --until 80ms --fst "a \"b/it's \$HOME.fst"
    mv 'a "b' moved
    load_in_gtkwave moved/*.gtkw
    [ "$(sed -n 's/^-//p' moved/*.gtkw | uniq | paste -sd,)" = "Transfer,Screen,Host bus,BF and AC,Scan,CPU" ]
    prints '' ls -A "$TMPDIR"
}

@test "lcdsim replays its own waveforms with no --map" {
    expected=$(screen_of run "$HI" --vcd hi.vcd --fst hi.fst)
    prints "$expected" screen_of replay hi.vcd
    prints "$expected" screen_of replay hi.fst
    "$LCDSIM" run "$HI" --vcd all.vcd --trace-all
    prints "$expected" screen_of replay all.vcd
}

@test "a capture that starts before time 0 keeps its times in GTKWave" {
    printf '%s\n' 'Time [s],E,RS,D4,D5,D6,D7' -0.002,0,0,1,1,0,0 -0.001,1,0,1,1,0,0 \
        -0.000999,0,0,1,1,0,0 -0.000998,1,0,1,1,0,0 -0.000997,0,0,1,1,0,0 >early.csv
    run -1 "$LCDSIM" replay early.csv --vcd early.vcd
    [[ $output == *"busy-write: at -997 us"* ]]
    load_in_gtkwave early.gtkw
    grep -x "marker 1003000 1003000" loaded
    grep -x 'zero -2000000' loaded
}

@test "a window holds its time and no other" {
    "$LCDSIM" run "$HI" --vcd hi.vcd --trace-window 50ms:51ms
    [ "$(grep '^#' hi.vcd | sed -n '1p;$p' | xargs)" = "#50000000 #51000000" ]
}

@test "a long firmware run stays under 20 MB, and says what it left out" {
    run -0 "$LCDSIM" firmware "$BUILD/firmware/examples/clock.elf" --vcd clock.vcd --json
    size=$(stat -c%s clock.vcd)
    ((size < 20000000))
    jq -e '.time_ns > 2e9 and any(.notes[]; test("Scan.*--trace-window.*--trace-all"))' <<<"$output"
}

@test "without vcd2fst, --fst says what to install" {
    run -2 env PATH=/nowhere "$LCDSIM" run "$HI" --fst hi.fst
    [[ $output == "lcdsim: hi.fst: cannot run vcd2fst: "*"Install gtkwave"* ]]
    no_file_is_left
}
