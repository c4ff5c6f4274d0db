#!/usr/bin/env bats
# What the bitstreams and the video accept. `make board-test` checks what they show.
load strict

parameters_are() {
    prints "$4" rtl/boards/parameters "$1" "$2" "$3"
}

refused() {
    run -2 rtl/boards/parameters "$2" "$3" "$4"
    [[ $output = "$1"* ]]
}

video_stops_at() {
    run ! "${VERILATOR:-verilator}" --lint-only --top-module hd44780_video rtl/video/*.v "${@:2}"
    [[ $output = *"$1"* ]]
}

@test "lcdsim's words become parameters, in any letter case" {
    parameters_are 20X4 A02 Blue 'COLUMNS=20 ROWS=4 SPLIT=0 DOT_ROWS=8 BLUE=1 ROM="A02"'
    parameters_are 16x1-Split a00 green 'COLUMNS=16 ROWS=1 SPLIT=1 DOT_ROWS=8 BLUE=0 ROM="A00"'
    parameters_are 80x1-5x10 a00 green 'COLUMNS=80 ROWS=1 SPLIT=0 DOT_ROWS=11 BLUE=0 ROM="A00"'
}

@test "a wrong word is refused by its variable's name" {
    for panel in 40x4 81x1 0x2 16x3 20x1-split 16x2-5x10 16; do
        refused "PANEL=$panel" "$panel" a00 green
    done
    refused ROM=a01 16x2 a01 green
    refused COLOUR=red 16x2 a00 red
}

@test "the video refuses a panel that one chip cannot drive" {
    video_stops_at cannot_drive_this_panel -GCOLUMNS=40 -GROWS=4
    video_stops_at cannot_drive_this_panel -GROWS=3
    video_stops_at cannot_drive_this_panel -GROWS=2 -GSPLIT=1
    video_stops_at cannot_drive_this_panel -GROWS=2 -GDOT_ROWS=11
}

@test "the video refuses a scale one past the largest" {
    video_stops_at does_not_fit -GCOLUMNS=16 -GROWS=2 -GSCALE=8
    video_stops_at does_not_fit -GCOLUMNS=2 -GROWS=4 -GSCALE=14
}
