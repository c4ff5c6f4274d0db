# usage: awk -v root=FOLDER/ -v info=FILE -f merge.awk COUNTS... LCOV-TRACEFILE
# Merges the counts of Verilator, crosses.c and lcov, and prints each coverage point as
#   KIND <tab> PLACE <tab> NAME <tab> HITS
# The RTL's points also go to `info`, as an lcov tracefile whose branches are the toggles.
BEGIN { FS = OFS = "\t" }

function add(point, count) {
    if (!(point in hits)) order[++points] = point
    hits[point] += count
}

function source_line(file, number,    text, n) {
    if (!((file, 1) in source)) {
        while ((getline text < file) > 0) {
            gsub(/^ +|\t/, "", text)
            source[file, ++n] = text
        }
        close(file)
    }
    return source[file, number]
}

# Verilator: C '\001KEY\002VALUE...' COUNT. The instances of a module share its points.
function name_point(key,    field, pairs, pair, i, name) {
    for (i = split(key, pairs, "\001"); i > 1; i--) {
        split(pairs[i], pair, "\002")
        field[pair[1]] = pair[2]
    }
    name = field["f"] ":" field["l"] OFS
    if (field["page"] ~ /^v_toggle/) return "toggle" OFS name field["o"]
    return "line" OFS name source_line(field["f"], field["l"]) " [" field["o"] " at " field["n"] "]"
}

/^C '/ {
    match($0, /' [0-9]+$/)
    key = substr($0, 4, RSTART - 4)
    count = substr($0, RSTART + 2) + 0
    if (!(key in named)) named[key] = name_point(key)
    # Verilator counts changes either way. One alone may be no more than the start-up.
    add(named[key], named[key] ~ /^toggle/ ? int(count / 2) : count)
}

$1 == "cross" || $1 == "wrap" { add($1 OFS $2 OFS $3, $4) }

/^SF:/ { c_file = substr($0, 4 + length(root)) }
/^DA:/ {
    split(substr($0, 4), da, ",")
    add((c_file ~ /^c_model\// ? "model" : "driver") OFS c_file ":" da[1] OFS source_line(c_file, da[1]), da[2])
}

END {
    for (i = 1; i <= points; i++) {
        count = hits[order[i]]
        printf "%s\t%.0f\n", order[i], count
        split(order[i], part)
        split(part[2], place, ":")
        if (part[1] == "toggle")
            record[place[1]] = record[place[1]] sprintf("BRDA:%d,0,%d,%.0f\n", place[2], toggles[part[2]]++, count)
        else if (part[1] != "line")
            continue
        if (!(part[2] in least) || count < least[part[2]]) least[part[2]] = count
    }
    for (line in least) {
        split(line, place, ":")
        record[place[1]] = record[place[1]] sprintf("DA:%d,%.0f\n", place[2], least[line])
    }
    for (file in record) print "SF:" root file "\n" record[file] "end_of_record" > info
}
