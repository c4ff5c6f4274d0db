#!/usr/bin/env bats
# --png, --gif and --live. test_pictures.c reads the pixels.

load views

setup() {
    enter_empty_folder
    BLINK=$BATS_TEST_TMPDIR/blink.lcd
    printf 'init\ncmd 0x0d\nwait 1s\n' >"$BLINK"
}

# The frames' delays, in hundredths of a second, from their graphic control blocks.
gif_delays() {
    od -An -v -tu1 -w1 "$1" | xargs | grep -oE '\b33 249 4 5 [0-9]+ [0-9]+ 0 0 44\b' |
        awk '{ print $5 + 256 * $6 }' | xargs
}

@test "the PNG from the RTL's pins is the one from the model" {
    "$LCDSIM" run "$ROOT/docs/images/panel.lcd" --png rtl.png
    "$LCDSIM" run "$ROOT/docs/images/panel.lcd" --png model.png --engine model
    "$LCDSIM" run "$ROOT/docs/images/panel.lcd" --png blue.png --colour blue
    [ "$(head -c4 rtl.png | tail -c3)" = PNG ]
    cmp rtl.png model.png
    run -1 cmp -s rtl.png blue.png
}

@test "a GIF shows the blink at its true rate" {
    "$LCDSIM" run "$BLINK" --gif blink.gif --engine model
    delays=$(gif_delays blink.gif)
    [[ $delays == "6 32 38 13"[0-9] ]]
    "$LCDSIM" run "$BLINK" --gif blink.gif # the scan may show a change one picture later
    delays=$(gif_delays blink.gif)
    [[ $delays =~ ^6\ (32|34)\ (36|38|40)\ 1[23][0-9]$ ]]
}

@test "--live takes the display's own time, and draws each change" {
    start=${EPOCHREALTIME/[.,]/}
    run -0 "$LCDSIM" run "$BLINK" --live --engine model
    ((${EPOCHREALTIME/[.,]/} - start > 1000000))
    [ "$(grep '^at ' <<<"$output" | xargs)" = "at 0 ns at 380 ms at 760 ms" ]
    [[ $output == *"│ ⣿⣿⡇ "* && $output != *$'\e'* ]]
}

@test "on a terminal --live draws in place, and gives the cursor back after each picture" {
    run -0 on_terminal 80 run "$BLINK" --live --engine model
    [ "$(grep -oF $'\e[7A' <<<"$output" | wc -l)" = 3 ]
    [ "$(grep -oE $'\e\\[\\?25[lh]' <<<"$output" | tr -dc lh)" = lhlhlhlh ]
}

@test "--live shows the blocks and the contrast in colour, in half blocks and in braille" {
    echo 'wait 20ms' >power.lcd
    run -0 on_terminal 120 run power.lcd --live --engine model
    [ "$(grep -cF ';48;5;235m' <<<"$output")" = 4 ] # the lines of the first row
    run -0 on_terminal 80 run power.lcd --live --engine model
    [ "$(grep -c ⣿⣿⡇ <<<"$output")" = 2 ]
    run -0 on_terminal 80 run "$HI" --live --engine model --contrast 0
    run -1 env LC_ALL=C grep -q $'\xe2[\xa0-\xa3]' <<<"$output" # no braille
    NO_COLOR=1 run -0 on_terminal 80 run power.lcd --live --engine model
    [[ $output != *⣿* ]]
}

@test "--contrast changes the pictures and nothing else" {
    for contrast in 0 50% 100; do
        "$LCDSIM" run "$HI" --engine model --contrast $contrast --png $contrast.png --gif $contrast.gif --json |
            jq -ce '[.screen, .dots, .verdict]' >$contrast.json
    done
    "$LCDSIM" run "$HI" --engine model --png default.png --gif default.gif
    for kind in png gif; do
        cmp default.$kind 50%.$kind
        run -1 cmp -s default.$kind 0.$kind
        run -1 cmp -s default.$kind 100.$kind
    done
    cmp 0.json 50%.json
    cmp 100.json 50%.json
}

@test "a contrast that is not on the knob is refused" {
    for value in 101 -1 0.5 1V '' 18446744073709551666; do
        run -2 "$LCDSIM" run "$HI" --contrast "$value"
        [[ $output == *"--contrast: '$value' is no whole number from 0 (blank) to 100 (solid)"* ]]
    done
}

@test "a scenario that is too long for a GIF is refused, and --until films its start" {
    printf 'init\nwait 601s\n' >long.lcd
    run -2 "$LCDSIM" run long.lcd --engine model --gif a.gif
    [[ $output == *"past the 10 minutes"* && ! -e a.gif ]]
    "$LCDSIM" run long.lcd --engine model --gif a.gif --until 1s
    [ -s a.gif ]
}
