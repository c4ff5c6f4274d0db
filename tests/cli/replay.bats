#!/usr/bin/env bats
# What replay makes of a capture: its start, its sample period, its reads and its length.
# shellcheck disable=SC2016 # the keywords of VCD start with $

setup() {
    # shellcheck source=tests/cli/replay_helpers.bash
    source tests/cli/replay_helpers.bash
}

@test "the chip has long been powered, unless --power-on says when" {
    hello | plain_vcd >a.vcd
    is_hello a.vcd --power-on -50ms --engine lockstep
    replay 0 a.vcd --power-on -12ms
    finds power-on-wait
    steps n=8 n=8 wait=60000 init4 text=Hi | plain_vcd >a.vcd
    replay 0 a.vcd --power-on 1ms
    is '[.transfers, .findings]' '[8,[]]'
    refused 'a.vcd --power-on 1s' 'no pin moves after --power-on'
}

@test "an E that starts high is no transfer" {
    { echo '-5000 1 0 1 255'; hello; } | plain_vcd >a.vcd
    is_hello a.vcd --engine lockstep
}

@test "--until stops the replay" {
    hello | plain_vcd >a.vcd
    replay 0 a.vcd --until 5.6ms
    shows H
    refused 'a.vcd --until 1us' 'no transfer to a display from 0 ns to 1.00 us'
}

# E is high for 200 ns, where 230 are due.
short_pulses() { hello | awk 'NR % 3 == 2 { $1 += 800 } { print }'; }

@test "a limit is broken only if it still is with one more sample period" {
    short_pulses | plain_vcd >a.vcd
    replay 1 a.vcd
    finds enable-width
    replay 1 a.vcd --sample-period 29ns
    replay 0 a.vcd --sample-period 30ns
    not_noted 'too coarse'
    replay 0 a.vcd --sample-period 1us
    noted 'one sample is 1.00 us, too coarse to judge these limits: E high (PWEH)'
}

@test "the period is the one stated, else for CSV the divisor of all its times" {
    { echo '$comment Acquisition with 7/8 channels at 1 MHz $end'; short_pulses | plain_vcd; } >a.vcd
    replay 0 a.vcd
    noted 'one sample is 1.00 us'
    replay 1 a.vcd --sample-period 0
    short_pulses | as_csv 'Time [ns],RS,RW,E,D4,D5,D6,D7' %d 1 >a.csv
    replay 0 a.csv
    finds
    echo 6000001,0,0,0,0,0,0,0 >>a.csv
    replay 1 a.csv
    noted 'give --sample-period'
}

@test "a recorded BF=0 ends the instruction, on either bus" {
    for init in init4 init8; do
        steps $init pause=0 c=0x01 status=0x80 status=0x00 text=A status=0x01 text=B | as_vcd "$(vars r=RS w=RW e=E B=DB)" >a.vcd
        replay 0 a.vcd --engine lockstep
        shows AB
        finds
    done
}

@test "the low nibble of a status read is not BF, and nor is a data read" {
    for read in status=0x80 read=0x20; do
        steps init4 pause=0 c=0x01 $read text=A | plain_vcd >a.vcd
        replay 1 a.vcd
        shows ''
    done
}

@test "a capture in mid-stream is replayed with the --start that mends it" {
    steps text=Hello c=0xc0 text=world >4bit
    sed 1,3d 4bit >nibble=4
    steps width=8 text=Hello c=0xc0 text=world >8bit
    for start in 4bit nibble=4 8bit; do
        as_vcd "$(vars r=RS e=E B=DB)" <$start >a.vcd
        replay 0 a.vcd
        is '[.screen[][:5], .verdict]' '["Hello","world","unsure"]'
        blames mid-stream "--start $start"
        replay 0 a.vcd --start $start
        is '[.screen[][:5], .findings, .notes]' '["Hello","world",[],[]]'
    done
}

@test "a host that sets the display up without INIT-1 is not in mid-stream" {
    for script in 'n=2 c=0x28' 'c=0x02 c=0x28' 'width=8 c=0x38' 'width=8 c=0x01 c=0x38'; do
        # shellcheck disable=SC2086 # the script is a list of words
        steps pause=3000 $script c=0x0c text=Hi | as_vcd "$(vars r=RS e=E B=DB)" >a.vcd
        replay 0 a.vcd --engine lockstep
        is '.transfers > 3' true
        is 'any(.findings[]; .rule == "mid-stream")' false
    done
}

@test "a capture with no transfer says what it does hold" {
    steps n=3 n=3 | as_vcd "$(vars r=RS w=E e=clock N=DB)" >a.vcd
    refused a.vcd 'no transfer to a display from 0 ns to 65.0 us' 'RS 0, E 0,' 'RS, E, clock, DB[3:0]'
    : | plain_vcd >a.vcd
    refused a.vcd 'no transfer'
}

@test "years of time are refused in lockstep, and pass on the model" {
    { hello | plain_vcd; echo '#1000000000000000000'; } >a.vcd
    refused a.vcd "a.vcd:$(wc -l <a.vcd): " '--engine model'
    replay 0 a.vcd
    shows Hi
    replay 0 a.vcd --engine lockstep --until 10ms
}

@test "a dump that writes at once gets a note on the wait after power-on" {
    hello | plain_vcd >a.vcd
    replay 0 a.vcd
    noted '--power-on 0ns'
    { echo '0 0 0 0 0'; steps wait=20000 init4 text=Hi; } | plain_vcd >a.vcd
    replay 0 a.vcd
    is .notes '[]'
}

@test "a fast clock gets a --time-scale that mends it, and one forgotten wait does not" {
    hello | plain_vcd | sed 's/1ns/10ps/' >a.vcd
    replay 1 a.vcd
    blames time-scale '--time-scale 100,'
    means Hi
    is_hello a.vcd --time-scale 100
    steps init4 c=0x01 text=Hi | plain_vcd >a.vcd
    replay 1 a.vcd
    blames busy-write
}

@test "spikes on E get a --deglitch that drops them" {
    steps init4 text=Hello | awk '{ print } NR == 30 { print $1 + 9000, $2, $3, 1, $5; print $1 + 9040, $2, $3, 0, $5 }' | plain_vcd >a.vcd
    replay 1 a.vcd
    blames enable-glitch
    means Hello
    noted '--deglitch 100ns'
    replay 0 a.vcd --deglitch 100ns --engine lockstep
    shows Hello
    replay 1 a.vcd --deglitch 40ns
    refused 'a.vcd --deglitch 2ms' 'is over 1ms'
}

@test "a host that polls with no chip to answer is not blamed" {
    steps init8 pause=0 c=0x01 status=0x01 text=H status=0x48 text=i | as_vcd "$(vars r=RS w=RW e=E B=DB)" >a.vcd
    replay 1 a.vcd
    blames no-chip "the host's own last byte"
    means Hi
}

@test "a blank screen with no finding says whether text never came or was erased" {
    steps init4 text=Hi c=0x01 wait=3000 c=0x80 | as_csv 'Time [s],RS,RW,E,D4,D5,D6,D7' >erased.csv
    replay 0 erased.csv
    noted 'its text had been erased'
    replay 0 erased.csv --until 5650us
    not_noted blank
    steps init4 c=0x06 c=0x01 wait=3000 c=0x80 | as_csv 'Time [s],RS,RW,E,D4,D5,D6,D7' >silent.csv
    replay 0 silent.csv
    noted 'no text had been sent by'
}
