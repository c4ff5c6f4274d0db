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
    noted 'one sample is 30 ns, too coarse to judge these limits: RS, R/W hold (tAH); data hold (tH)'
}

@test "the period is the one stated, else for CSV the divisor of all its times" {
    { echo '$comment Acquisition with 7/8 channels at 25 MHz $end'; short_pulses | plain_vcd; } >a.vcd
    replay 0 a.vcd
    noted 'one sample is 40 ns'
    replay 1 a.vcd --sample-period 0
    short_pulses | as_csv 'Time [ns],RS,RW,E,D4,D5,D6,D7' %d 1 >a.csv
    replay 0 a.csv
    noted 'one sample is 200 ns'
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

@test "a capture in mid-stream names a --start that mends it" {
    steps text=Hello c=0xc0 text=world >4bit
    sed 1,3d 4bit >nibble=4
    steps width=8 text=Hello c=0xc0 text=world >8bit
    for start in 4bit nibble=4 8bit; do
        as_vcd "$(vars r=RS e=E B=DB)" <$start >a.vcd
        run --separate-stderr "$LCDSIM" replay a.vcd --json # what it makes of the bytes may be an error
        ((status <= 1))
        noted "mid-stream, after the display was set up: try --start $start"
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
        not_noted mid-stream
    done
}

@test "a capture with no transfer says what it does hold" {
    hello | as_vcd "$(vars r=RS w=E e=clock N=DB)" >a.vcd
    refused a.vcd 'no transfer to a display from 0 ns to 5.66 ms' 'RS 1, E 0,' 'RS, E, clock, DB[3:0]'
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
