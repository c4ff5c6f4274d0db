# usage: awk -v report=FILE -f judge.awk FAULTS VERDICTS
# Writes a line for each mutant to the report, and prints the figures and the survivors. Fails on a
# broken mutant, and if under 99% of those that are not proved equivalent are caught.
function complain(text) {
    print text
    failed = 1
}

FNR == NR {
    if ($1 != "#") next
    faults++
    place[$2] = $3
    fault[$2] = $4 " " $5
    next
}

$1 != 0 {
    verdict = $2
    total[verdict]++
    tried++
    $1 = sprintf("%4d  %-24s %-48s", $1, place[$1], fault[$1])
    print > report
    if (verdict == "survived") print
    if (verdict == "broken") complain($0)
}

END {
    if (tried != faults) complain("Only " tried " of " faults " mutants were tried")
    unproved = tried - total["proved"]
    printf "%d mutants: %d caught, %d proved equivalent, %d survived, %d broken\n",
           tried, total["caught"], total["proved"], total["survived"], total["broken"]
    # Rounded down, so that a miss never reads as a pass.
    if (unproved)
        printf "Caught %.1f%% of the %d that are not proved equivalent\n",
               int(1000 * total["caught"] / unproved) / 10, unproved
    if (100 * total["caught"] < 99 * unproved) complain("That is under 99%")
    print "Each mutant's verdict: " report
    exit failed
}
