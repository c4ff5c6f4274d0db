#include "capture/wiring/activity/strobe.h"

#include "util/memory.h"

#include <math.h>
#include <stdlib.h>

enum { WRITES_WORTH_READING = 768, ABSENT_LINE_COST = 3 * BIT };

strobe *strobe_open(const line_record *record, int line, bool pulses_low) {
    strobe *s = must_allocate(sizeof *s);
    s->record = record;
    s->line = line;
    s->train = pulses_of(&record->lines[line], pulses_low);
    s->window = s->train.count;
    s->columns = must_allocate(record->count * sizeof *s->columns);
    habits_fill(&s->habits[false], false);
    habits_fill(&s->habits[true], true);
    return s;
}

void strobe_close(strobe *s) {
    if (!s)
        return;
    for (size_t i = 0; i < s->record->count; i++)
        free(s->columns[i]);
    for (unsigned known = 0; known <= TRANSFER_BITS; known++) {
        free(s->costs[false][known]);
        free(s->costs[true][known]);
    }
    free(s->columns);
    pulses_free(&s->train);
    free(s);
}

strobe *strobe_for_pins(const line_record *record, const pin_lines *pins) {
    int e = pins->line[PIN_E], e2 = pins->line[PIN_E2];
    if (e2 != NO_LINE && record->lines[e2].count > record->lines[e].count)
        e = e2;
    strobe *s = strobe_open(record, e, false);
    for (unsigned pin = 0; pin < PIN_E; pin++) {
        int64_t until_ns =
            pins->line[pin] == NO_LINE ? INT64_MAX : record->lines[pins->line[pin]].until_ns;
        while (s->train.count > 0 && s->train.at[s->train.count - 1].end_ns > until_ns)
            s->train.count--;
    }
    strobe_narrow(s, pins->line[PIN_RW]);
    return s;
}

void strobe_narrow(strobe *s, int rw) {
    const uint8_t *reads = rw == NO_LINE ? NULL : strobe_column(s, rw);
    size_t writes = 0;
    for (s->window = 0; s->window < s->train.count && writes < WRITES_WORTH_READING; s->window++)
        writes += !reads || !reads[s->window];
}

void strobe_sample(const strobe *s, int line, uint8_t *column, size_t count) {
    line_cursor cursor = {&s->record->lines[line], 0};
    for (size_t i = 0; i < count; i++)
        column[i] = line_level_before(&cursor, s->train.at[i].end_ns);
}

const uint8_t *strobe_column(strobe *s, int line) {
    if (!s->columns[line]) {
        s->columns[line] = must_allocate(s->train.count);
        strobe_sample(s, line, s->columns[line], s->train.count);
    }
    return s->columns[line];
}

uint16_t *strobe_levels(strobe *s, const pin_lines *pins) {
    uint16_t *levels = must_allocate(s->window * sizeof *levels);
    for (unsigned pin = 0; pin < PIN_E; pin++) {
        if (pins->line[pin] == NO_LINE)
            continue;
        const uint8_t *column = strobe_column(s, pins->line[pin]);
        for (size_t i = 0; i < s->window; i++)
            levels[i] |= (uint16_t)(column[i] << pin);
    }
    return levels;
}

const framing_costs *strobe_costs(strobe *s, bool eight_lines, unsigned known) {
    framing_costs **costs = &s->costs[eight_lines][known & TRANSFER_BITS];
    if (!*costs) {
        *costs = must_allocate(sizeof **costs);
        framing_costs_fill(*costs, &s->habits[eight_lines], eight_lines, known);
    }
    return *costs;
}

/* Their entropy, and half of log2 of their number for learning the odds. */
static double bits_for(double zeros, double ones) {
    double all = zeros + ones, bits = log2(all + 1) / 2;
    return zeros == 0 || ones == 0 ? bits : bits + zeros * log2(all / zeros) + ones * log2(all / ones);
}

int cost_by_chance(traffic t, unsigned pin) {
    unsigned after[2][2] = {{0}}, before = 0;
    for (size_t i = 0; i < t.count; i++) {
        if (t.levels[i] & RW_BIT)
            continue;
        unsigned level = t.levels[i] >> pin & 1;
        after[before][level]++;
        before = level;
    }
    double singly = bits_for(after[0][0] + after[1][0], after[0][1] + after[1][1]);
    double in_runs = bits_for(after[0][0], after[0][1]) + bits_for(after[1][0], after[1][1]);
    return (int)(fmin(singly, in_runs) * BIT + 0.5);
}

static unsigned pins_in_use(bool eight_lines) {
    return eight_lines ? TRANSFER_BITS : RS_BIT | HIGH_DATA_PINS;
}

reading strobe_read(strobe *s, const pin_lines *pins, bool eight_lines, doubt doubted) {
    unsigned in_use = pins_in_use(eight_lines), absent = in_use & ~pins_present(pins);
    if (absent)
        doubted = (doubt){.pins = doubted.pins | absent};
    doubted.pins &= in_use;
    uint16_t *levels = strobe_levels(s, pins);
    uint8_t *waits = must_allocate(s->window);
    for (size_t i = 0; i < s->window; i++)
        waits[i] = s->train.at[i].wait;
    traffic t = {levels, waits, s->window};

    const framing_costs *costs = strobe_costs(s, eight_lines, in_use & ~doubted.pins);
    reading r = reading_of(t, &s->habits[eight_lines], costs, doubted, &s->chip);
    r.cost += __builtin_popcount(absent) * ABSENT_LINE_COST;
    for (unsigned pin = 0; pin <= PIN_RS; pin++)
        r.chance += (in_use & ~absent) >> pin & 1 ? cost_by_chance(t, pin) : 0;
    free(levels);
    free(waits);
    return r;
}

reading strobe_read_either(strobe *s, const pin_lines *pins, doubt doubted) {
    reading four = strobe_read(s, pins, false, doubted);
    reading eight = strobe_read(s, pins, true, doubted);
    return eight.chance - eight.cost > four.chance - four.cost ? eight : four;
}
