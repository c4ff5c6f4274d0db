#!/usr/bin/env bats
# Replay of VCD and FST files.
# shellcheck disable=SC2016 # the keywords of VCD start with $

setup() {
    # shellcheck source=tests/cli/replay_helpers.bash
    source tests/cli/replay_helpers.bash
}

@test "a VCD replays in lockstep, whatever it is called" {
    hello | plain_vcd >capture.csv
    is_hello capture.csv --engine lockstep
    is '.comparisons > 0' true
}

@test "any timescale gives the same times" {
    hello | plain_vcd >ns.vcd
    for case in '1 us:.001' '100ps:10' '1 fs:1000000' '250 NS:.004' '0.5 us:.002'; do
        awk -v scale="${case%:*}" -v factor="${case#*:}" '/^#/ { $0 = sprintf("#%.0f", substr($0, 2) * factor) }
            { sub(/1ns/, scale); print }' ns.vcd >a.vcd
        is_hello a.vcd
    done
    sed 1d ns.vcd >a.vcd
    is_hello a.vcd
    noted 'no $timescale'
}

@test "--time-scale multiplies the times before they are rounded" {
    hello | plain_vcd | sed 's/1ns/1ps/' >a.vcd
    is_hello a.vcd --time-scale 1000
    hello | as_csv 'Time [s],RS,RW,E,D4,D5,D6,D7' %d 1 >a.csv
    is_hello a.csv --time-scale 1e-9
    refused 'a.vcd --time-scale 0' 'is no factor'
    refused 'a.vcd --time-scale 1e15 --engine model' 'up to 100 years'
}

@test "a VCD may be saved and laid out in any way, or come through a pipe" {
    hello | as_vcd "$(vars r=RS e=E 'N=D [7:4]')" >a.vcd
    sed 's/$/\r/' a.vcd | iconv -t UTF-16 >b.vcd
    tr '\n' ' ' <a.vcd >c.vcd
    tr ' ' '\n' <a.vcd >d.vcd
    { echo 'META samplerate: 1000000'; sed 's/^\([01]\)\([re]\)/\1 \2/' a.vcd; } >e.vcd
    for file in b.vcd c.vcd d.vcd e.vcd <(cat a.vcd); do
        is_hello "$file"
        not_noted 'cut off'
    done
}

@test "vectors count by their indices, up or down, and short values grow to the left" {
    for bus in 'B=DB [7:0]' B=data 'A=db[0:7]' 'B=d [15:8]'; do
        steps init8 text=Hi c=0x01 wait=3000 text=Ok | as_vcd "$(vars r=RS e=E "$bus")" >a.vcd
        replay 0 a.vcd
        shows Ok
    done
    hello | as_vcd "$(vars r=RS e=E '4=db [4]' '5=db[5]' '6=db(6)' '7=\db[7]')" >a.vcd
    is_hello a.vcd
}

@test "VHDL's weak levels are levels, and an open line reads 1" {
    hello | plain_vcd | sed 's/^0\([ew]\)/L\1/; s/^1\([r4-7]\)/H\1/' >a.vcd
    is_hello a.vcd
    steps init8 text=Hi | as_vcd "$(vars r=RS e=E B=DB)" | sed 's/^b1101001 /bz001 /' >a.vcd
    replay 0 a.vcd
    is '.codes[0][1]' 249
}

@test "reals, strings, comments and other signals are passed over" {
    hello | as_vcd '$var real 64 % e $end $var string 0 & d $end $var parameter 8 P DATA $end
        $var wire 1 a_long_code clk $end $attrbegin misc 07 x 1 $end'" $(vars r=RS e=E N=DB)" |
        sed 's/^#.*/& r1.5e3 % sIDLE \& b101 P 1a_long_code $comment 1e #0 $end/' >a.vcd
    is_hello a.vcd
    refused 'a.vcd --map e=e' 'does not hold logic levels'
}

@test "times may have fractions, and the header may lack its end or have one too many" {
    hello | plain_vcd >a.vcd
    awk '/^#/ { $0 = sprintf("#%.2f", substr($0, 2) / 1e5) } { sub(/1ns/, "100us"); print }' a.vcd >b.vcd
    grep -v enddefinitions a.vcd >c.vcd
    sed '1a $scope module $end $end' a.vcd >d.vcd
    for file in b.vcd c.vcd d.vcd; do is_hello $file; done
}

@test "Saleae's bare VCD is an analyser's, so edges in one sample are not 0 ns apart" {
    hello | awk 'NR == 1 || NR % 3 != 1' >steps
    as_vcd "$(vars '{top' r=RS e=E 4=D4 5=D5 6=D6 7=D7 '}')" <steps >saleae.vcd
    sed s/top/tb/ saleae.vcd >simulated.vcd
    replay 0 saleae.vcd
    shows Hi
    noted 'one sample is 1.00 us'
    replay 1 simulated.vcd
    finds address-setup
}

@test "extended VCD gives the levels of inputs and outputs" {
    hello | as_vcd "$(vars r=RS e=E N=DB)" | sed -E '
        s/wire 1/port 1/; s/wire 4/port [7:4]/
        /^[01][re]$/ { s/^0/pD 6 0 /; s/^1/pU 0 6 / }
        /^b/ { y/b01/pLH/; s/ / 6666 6666 / }' >a.vcd
    grep -q '^pLLHH 6666' a.vcd
    is_hello a.vcd
}

@test "changes with one time stamp are one step" {
    hello | plain_vcd | sed 's/^#3000$/&\n1e\n#3000\n0e/; s/^#5063000$/& 1e 0e/' >a.vcd
    grep -q '1e 0e' a.vcd
    is_hello a.vcd
}

@test "negative times and \$timezero are the capture's own" {
    hello | awk '{ $1 -= 6000000; print }' | plain_vcd >a.vcd
    { echo '$timezero -6000000 $end'; hello | plain_vcd; } >b.vcd
    for file in a.vcd b.vcd; do
        replay 0 $file
        shows Hi
        is .time_ns -345000
    done
}

@test "a gap in the dump is a finding" {
    { hello | plain_vcd; echo '#6000000 $dumpoff xe xr $end #7000000 $dumpon 0e 0r $end'; } >a.vcd
    replay 0 a.vcd
    shows Hi
    finds gap
}

@test "a file cut off in its last line is replayed up to there" {
    hello | as_vcd "\$var wire 1 ex other \$end $(vars r=RS e=E N=DB)" >whole.vcd
    for rest in '#56' '#' 'b01' 'b0110 ' 1 '$dump' 1e; do
        { cat whole.vcd; printf %s "$rest"; } >a.vcd
        is_hello a.vcd
        noted "cut off in its last line ($(($(wc -l <whole.vcd) + 1)))"
    done
}

# broken SED-SCRIPT LINE CAUSE
broken() {
    sed "$1" good.vcd >a.vcd
    refused a.vcd "a.vcd:$2: " "$3"
}

@test "a broken header is refused with its line and the cause" {
    hello | plain_vcd >good.vcd
    broken '1s/1ns/1 parsec/' 1 'is no timescale'
    broken '1s/1ns/0ns/' 1 'is no timescale'
    broken '3s/ $end//' 3 'this $var has no $end'
    broken '3s/wire 1/wire one/' 3 'needs a type, a width'
    broken '3s/ RW//' 3 'needs a type, a width'
    broken '3s/.*/rubbish/' 3 '`rubbish` stands where'
    broken '3s/.*/$comment/; 4,$d' 3 'this $comment has no $end'
    broken '6,$d' 5 'ends in its header'
}

@test "a broken body is refused with its line and the cause" {
    hello | plain_vcd >good.vcd
    broken '30s/.*/#12/' 30 'is earlier than'
    broken '30s/.*/#12x/' 30 'is no time'
    broken '30s/.*/#99999999999999999999999/' 30 'too large'
    broken '30s/.*/#9000000000000000000/' 30 'too large'
    broken '30s/.*/1?/' 30 'no $var declares'
    broken '30s/.*/?e/' 30 'neither a time nor a value'
    broken '30s/.*/b2 e/' 30 'is no value'
    broken '30s/.*/r0.5 e/' 30 'not made of bits'
    broken '30s/.*/$var/' 30 'has no place'
    broken '30s/.*/\x00/' 30 'NUL byte'
}

@test "lines are counted through a dump of many blocks" {
    "$BUILD/bench/make_vcd" 1 >a.vcd
    replay 0 a.vcd
    shows 'A fast clock'
    echo '#5' >>a.vcd
    refused a.vcd "a.vcd:$(wc -l <a.vcd): "
}

@test "FST is read through fst2vcd, packed or not" {
    hello | plain_vcd >a.vcd
    vcd2fst a.vcd a.fst
    vcd2fst --compress a.vcd packed.fst
    mv a.fst ./'-$(odd) name'
    is_hello -- '-$(odd) name'
    is_hello packed.fst
    head -c 340 ./'-$(odd) name' >cut.fst
    refused cut.fst 'cut.fst: ' 'damaged'
    run -2 env PATH=/nowhere "$LCDSIM" replay packed.fst
    [[ $output == *'install the package gtkwave'* ]]
}

@test "lcdsim's own waveform replays to the same screen" {
    printf 'bus 4\ninit\ndata "Hi"\nexpect status 2\n' >a.lcd
    "$LCDSIM" run a.lcd --vcd a.vcd
    replay 0 a.vcd --power-on 0
    shows Hi
    is .findings '[]'
}
