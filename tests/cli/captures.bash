# shellcheck shell=bash
# Makes small captures. `steps` writes lines of "time_ns rs rw e db", and the as_* filters turn them
# into files.

pulse() { # RS RW DB [DB while E is high]
    echo "$now $1 $2 0 $3"
    echo "$((now + 1000)) $1 $2 $enable ${4:-$3}"
    echo "$((now + 2000)) $1 $2 0 $3"
    now=$((now + 3000))
}

transfer() { # RS RW BYTE
    local high=$(($3)) low=$((($3 << 4) & 255))
    ((width == 8)) || high=$((high & 240))
    pulse "$1" "$2" $(($2 ? 255 : high)) $high
    ((width == 8)) || pulse "$1" "$2" $(($2 ? 255 : low)) $low
    now=$((now + pause))
}

step() {
    local value=${1#*=} i
    case $1 in
    init8) for i in width=8 n=3 wait=5000 n=3 wait=200 n=3 c=0x38 c=0x0c; do step $i; done ;;
    init4) for i in n=3 wait=5000 n=3 wait=200 n=3 n=2 width=4 c=0x28 c=0x0c; do step $i; done ;;
    n=*) pulse 0 0 $((value << 4)) && now=$((now + pause)) ;;
    c=*) transfer 0 0 "$value" ;;
    status=*) transfer 0 1 "$value" ;;
    read=*) transfer 1 1 "$value" ;;
    text=*) for ((i = 0; i < ${#value}; i++)); do transfer 1 0 "$(printf %d "'${value:i:1}")"; done ;;
    wait=*) now=$((now + value * 1000)) ;;
    pause=*) pause=$((value * 1000)) ;;
    width=*) width=$value ;;
    enable=*) enable=$value ;;
    *) return 1 ;;
    esac
}

# steps init4 text=Hi c=0x01 wait=2000 status=0x00 ...; waits are in us.
steps() (
    trap - DEBUG # bats's tracing would take most of the tests' time
    now=0 width=4 enable=1 pause=60000
    for word; do step "$word"; done
)

hello() { steps init4 text=Hi; }

# as_csv HEADINGS [FORMAT OF A TIME] [NS IN ITS UNIT]: time, RS, R/W, E, then DB4 to DB7.
as_csv() {
    awk -v headings="$1" -v format="${2:-%.9f}" -v unit="${3:-1e9}" '
        BEGIN { print headings }
        { printf format ",%d,%d,%d", $1 / unit, $2, $3, $4
          for (bit = 16; bit < 256; bit *= 2) printf ",%d", int($5 / bit) % 2
          print "" }'
}

# One row for each microsecond, with the columns of as_csv but no time.
as_samples() {
    as_csv '' %d 1000 | awk -F, 'NR > 1 { while (n++ < $1) print row; n--; row = $0; sub(/[^,]*,/, "", row) }
                                 END { print row }'
}

# as_vcd DECLARATIONS, with these codes: r RS, w R/W, e E, f a second E, 0 to 7 the data lines,
# B all eight, N the upper four, A all eight with DB0 first. Only declared codes are dumped.
as_vcd() {
    DECLARATIONS=$1 awk '
        function put(value, code) { if (code in declared && last[code] != value "") print (last[code] = value "") code }
        BEGIN { print "$timescale 1ns $end\n" ENVIRON["DECLARATIONS"] "\n$enddefinitions $end"
                n = split(ENVIRON["DECLARATIONS"], word, /[ \n]+/)
                for (i = 1; i <= n; i++) if (word[i] == "$var") declared[word[i + 3]] }
        { printf "#%.0f\n", $1
          put($2, "r"); put($3, "w"); put($4 % 2, "e"); put(int($4 / 2), "f")
          down = up = ""
          for (i = 0; i < 8; i++) { bit = int($5 / 2 ^ i) % 2; put(bit, i); down = bit down; up = up bit }
          put("b" up " ", "A"); put("b" substr(down, 1, 4) " ", "N")
          sub(/^0+/, "", down); put("b" (down == "" ? 0 : down) " ", "B") }'
}

# vars CODE=NAME...; `{NAME` opens a scope and `}` closes it.
vars() {
    local item bits
    for item; do
        case $item in
        [AB]=*) bits=8 ;;
        N=*) bits=4 ;;
        *) bits=1 ;;
        esac
        case $item in
        '{'*) echo "\$scope module ${item:1} \$end" ;;
        '}') echo "\$upscope \$end" ;;
        *) echo "\$var wire $bits ${item%%=*} ${item#*=} \$end" ;;
        esac
    done
}

plain_vcd() { as_vcd "$(vars r=RS w=RW e=E 4=D4 5=D5 6=D6 7=D7)"; }

# as_transfers ADDRESS: the I2C transfers to a backpack, as lines of "time_ns address_byte bytes...".
# The host reads the port during each read pulse.
as_transfers() {
    awk -v address=$(($1 * 2)) '{ pins = 8 + $2 + 2 * $3 + 4 * $4; data = $5 - $5 % 16
        print $1, address, pins + ($3 ? 240 : data)
        if ($3 && $4) print $1, address + 1, pins + data }'
}

# A VCD of such transfers at 100 kHz. One with no bytes is not acknowledged.
as_i2c() {
    awk -v half=5000 '
        function put(change) { printf "#%.0f\n%s\n", now += half / 2, change }
        function bit(level) { put(level "d"); put("1c"); now += half / 2; put("0c") }
        BEGIN { print "$timescale 1ns $end $var wire 1 c SCL $end $var wire 1 d SDA $end"
                print "$enddefinitions $end #0 1c 1d" }
        { if ($1 > before) now += $1 - before
          before = $1; put("0d"); put("0c")
          for (i = 2; i <= NF; i++) {
              for (weight = 128; weight >= 1; weight /= 2) bit(int($i / weight) % 2)
              bit(NF == 2 || (i > 2 && i == NF && $2 % 2) ? 1 : 0)
          }
          put("0d"); put("1c"); put("1d") }'
}

# sigrok_metadata RATE UNITSIZE, for the columns of as_samples.
sigrok_metadata() {
    printf '%s\n' '[global]' 'sigrok version=0.5.2' '' '[device 1]' capturefile=logic-1 \
        "samplerate=$1" probe1=RS probe2=RW probe3=E probe5=D4 probe6=D5 probe7=D6 probe8=D7 "unitsize=$2"
}

# The rows of as_samples as bytes, with the fourth probe high.
as_bytes() {
    LC_ALL=C awk -F, '{ printf "%c", $1 + 2 * $2 + 4 * $3 + 8 + 16 * $4 + 32 * $5 + 64 * $6 + 128 * $7 }'
}

# The settings of a DSView file for the samples of hello().
dsview_header() {
    printf '%s\n' '[version]' 'version = 3' '[header]' 'capturefile = data' 'total samples = 5656' \
        'samplerate = 1 MHz' 'probe0 = RS' 'probe1 = RW' 'probe2 = E' 'probe3 = D4' 'probe4 = D5' \
        'probe5 = D6' 'probe6 = D7'
}

# as_dsview_parts BYTES: writes the rows of as_samples into files L-CHANNEL/BLOCK of that size.
as_dsview_parts() {
    mkdir -p L-{0..6}
    LC_ALL=C awk -F, -v size="$1" '
        { for (i = 1; i <= NF; i++) byte[i] += $i * 2 ^ ((NR - 1) % 8) }
        NR % 8 == 0 { for (i = 1; i <= NF; i++) {
                          printf "%c", byte[i] >("L-" (i - 1) "/" int((NR / 8 - 1) / size))
                          byte[i] = 0 } }'
}
