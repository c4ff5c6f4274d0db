# Reads Yosys's logs, named core_FAMILY.log, which end in three counts of cells, and prints a table.
# Fails unless each of the core's memories went to RAM blocks, rather than to LUTs or flip-flops.
BEGIN { split("ram_q body", memories) }

$1 == "mapping" && $2 == "memory" && $4 == "via" && $5 !~ /LUTRAM|DPR16X4/ {
    sub(/.*\./, "", $3)
    in_blocks[FILENAME, $3] = 1
}

/^[0-9]+ objects\.$/ { counts[FILENAME] = counts[FILENAME] sprintf(" %11d", $1) }

END {
    printf "%-8s %11s %11s %11s\n", "family", "LUTs", "flip-flops", "RAM blocks"
    for (i = 1; i < ARGC; i++) {
        family = ARGV[i]
        gsub(/.*core_|\.log$/, "", family)
        printf "%-8s%s\n", family, counts[ARGV[i]]
        for (m in memories)
            if (!((ARGV[i], memories[m]) in in_blocks)) {
                print family ": " memories[m] " is not in a RAM block; see " ARGV[i] > "/dev/stderr"
                failed = 1
            }
    }
    exit failed
}
