#!/usr/bin/env bats
# What the example programs for the soft CPU show.
load scenario_helpers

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

@test "the example with a driver of its own shows its text" {
    prints '["My own driver   ","                "]' example_screen own_driver
}
