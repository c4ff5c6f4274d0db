# Reads a flattened design as RTLIL, and names each instance with state that clk_i does not clock.
$1 == "cell" {
    has_state = $2 ~ /ff|latch|^\$sr$|^\$memwr/
    type = $2
    unit = $3
    sub(/^\$flatten/, "", unit)
    gsub(/\\|\.?\$.*/, "", unit)
    clock = rising = ""
}

$1 == "parameter" && $2 == "\\CLK_POLARITY" { rising = $3 ~ /1$/ }
$1 == "connect" && $2 == "\\CLK" { clock = $3 }

$1 == "end" && has_state {
    has_state = 0
    if (type != "$dff" && type !~ /^\$memwr/) complain("is a latch, or has an asynchronous input")
    else if (clock != "\\clk_i") complain("has a clock other than clk_i")
    else if (!rising) complain("is on the falling edge")
    registers++
}

function complain(fault) {
    if (!said[unit, fault]++) print "FAIL one_clock: a register in " (unit ? unit : "the top") " " fault > "/dev/stderr"
    failed = 1
}

END {
    if (!registers) print "FAIL one_clock: no register was found" > "/dev/stderr"
    if (failed || !registers) exit 1
    print "PASS one_clock: every flip-flop and memory write is on the rising edge of clk_i"
}
