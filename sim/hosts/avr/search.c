#include "hosts/avr/search.h"

#include "hosts/avr/orders.h"

#include <stdlib.h>

enum { ENOUGH_CHARACTERS = 4, FEWEST_READS = 3, LONGEST_USUAL_PULSE_NS = 200000 };

static pin_lines renumbered(pin_lines pins, const int *numbers) {
    for (unsigned pin = 0; pin < DISPLAY_PINS; pin++)
        if (pins.line[pin] != NO_LINE)
            pins.line[pin] = numbers[pins.line[pin]];
    return pins;
}

bool is_convincing(const scouting *s) {
    return s->verdict >= PINS_LIKELY && s->reading.characters >= ENOUGH_CHARACTERS;
}

/* Most inits open with three function sets: instructions whose high half is 3, or at last 2. */
static bool opens_like_an_init(const line_record *record, const pin_lines *pins) {
    const record_line *e = &record->lines[pins->line[PIN_E]];
    for (size_t pulse = 1; pulse <= 3; pulse++) {
        unsigned levels = 0;
        for (unsigned pin = PIN_D4; pin <= PIN_RS && 2 * pulse < e->count; pin++) {
            int line = pins->line[pin];
            if (line == NO_LINE ||
                line_level_before(&(line_cursor){&record->lines[line], 0}, e->time_ns[2 * pulse]))
                levels |= 1U << pin;
        }
        if (levels != 0x30 && (pulse < 3 || levels != 0x20))
            return false;
    }
    return true;
}

/* Under one of millions of wirings, even a row of blinking lamps reads as something. */
static bool may_be_a_display(const avr_board *b, const scouting *s) {
    if (!wiring_is_known(&s->best))
        return false;
    const reading *r = &s->reading;
    bool orderly = r->init_steps >= 4 && r->odd_instructions + r->odd_characters + r->strays == 0;
    bool reads_clearly = s->verdict == PINS_FOUND || (s->verdict != PINS_NOT_FOUND && orderly);
    if ((reads_clearly && r->characters > 0) || b->bus_reads >= FEWEST_READS)
        return true;
    const int64_t *edge_ns = b->record.lines[s->best.pins.line[PIN_E]].time_ns;
    return opens_like_an_init(&b->record, &s->best.pins) &&
           (s->verdict == PINS_FOUND || edge_ns[2] - edge_ns[1] <= LONGEST_USUAL_PULSE_NS);
}

static scouting scouting_of(const pin_search *search, avr_wiring link) {
    link.backlight = NO_LINE;
    scouting s = {.verdict = search->verdict,
                  .best = link,
                  .rival = link,
                  .reading = search->best.reading,
                  .merit = search->best.merit};
    s.best.pins = search->best.pins;
    s.rival.pins = search->rival.pins;
    return s;
}

static unsigned moving_pins(const line_record *record, const pin_lines *pins) {
    unsigned moving = 0;
    for (unsigned pin = 0; pin < DISPLAY_PINS; pin++)
        if (pins->line[pin] != NO_LINE && line_moves(&record->lines[pins->line[pin]]) > 0)
            moving |= 1U << pin;
    return moving;
}

static bool drive_alike(const line_record *record, const pin_lines *one, const pin_lines *other) {
    unsigned moving = moving_pins(record, one) | moving_pins(record, other);
    for (unsigned pin = 0; pin < DISPLAY_PINS; pin++)
        if (moving >> pin & 1 && one->line[pin] != other->line[pin])
            return false;
    return true;
}

/* The pins that the program has touched, which alone can be the display's. */
typedef struct {
    record_line lines[MCU_PINS];
    int pins[MCU_PINS];
    line_record record;
} touched_pins;

static void gather_touched(const avr_board *b, touched_pins *touched) {
    size_t count = 0;
    for (int pin = 0; pin < MCU_PINS; pin++) {
        /* Such as a backlight. As RS it would make every byte a character. */
        bool lit_all_along = b->bus_reads >= FEWEST_READS &&
                             b->high_in_reads[pin] == b->bus_reads &&
                             line_moves(&b->record.lines[pin]) <= 2;
        if ((pin_is_in(b->been_output, pin) || pin_is_in(b->been_set, pin)) && !lit_all_along) {
            touched->pins[count] = pin;
            touched->lines[count++] = b->record.lines[pin];
        }
    }
    touched->record = (line_record){touched->lines, count};
}

/* Of the lines that were high for the program's reads, the one that moves most, or NO_LINE. */
static int busiest_in_reads(const avr_board *b, const touched_pins *touched, int apart_from) {
    int busiest = NO_LINE;
    for (int line = 0; line < (int)touched->record.count; line++)
        if (line != apart_from && b->high_in_reads[touched->pins[line]] > b->bus_reads / 2 &&
            (busiest == NO_LINE || touched->lines[line].count > touched->lines[busiest].count))
            busiest = line;
    return busiest;
}

/* Unlike in a capture, directions and reads are known here. The pins that are turned round for
 * reads are the data lines, and E and R/W are high for those reads. */
static pin_request request_from_reads(const avr_board *b, touched_pins *touched) {
    pin_request request = {.given = pins_none(), .fixed = b->reads_in_pulses ? 0 : RW_BIT};
    int e = busiest_in_reads(b, touched, NO_LINE), rw = busiest_in_reads(b, touched, e);
    if (b->bus_reads < FEWEST_READS || rw == NO_LINE || touched->lines[rw].count < FEWEST_READS)
        return request;
    request.fixed = E_BIT | RW_BIT;
    request.given.line[PIN_E] = e;
    request.given.line[PIN_RW] = rw;
    for (size_t line = 0; line < touched->record.count; line++) {
        bool is_data = b->released_in_reads[touched->pins[line]] > b->bus_reads / 2;
        touched->lines[line].claims = is_data ? DATA_PINS : RS_BIT;
    }
    return request;
}

static bool keeps_claims(const line_record *record, const pin_lines *pins) {
    for (unsigned pin = 0; pin <= PIN_RS; pin++) {
        unsigned claims = pins->line[pin] == NO_LINE ? 0 : record->lines[pins->line[pin]].claims;
        if (claims && !(claims >> pin & 1))
            return false;
    }
    return true;
}

static pin_search find_among(const avr_board *b, touched_pins *touched, bool two_chips) {
    const line_record *record = &touched->record;
    pin_request request = request_from_reads(b, touched);
    pin_lines *likely = likely_wirings(record, touched->pins, b->setup.image->kind, &request,
                                       &request.proposal_count);
    request.proposals = likely;
    request.two_chips = two_chips;
    pin_search search = find_pins(record, &request);
    free(likely);
    if (search.verdict != PINS_NOT_FOUND && !keeps_claims(record, &search.rival.pins) &&
        keeps_claims(record, &search.best.pins))
        search.verdict = PINS_FOUND;
    return search;
}

static scouting search_pins(const avr_board *b, bool two_chips) {
    touched_pins touched;
    gather_touched(b, &touched);
    const int *numbers = touched.pins;
    bool one_is_still = false, reads = b->bus_reads > 0;
    for (size_t i = 0; i < touched.record.count; i++)
        one_is_still |= !pin_is_in(b->meant, numbers[i]) && line_moves(&touched.lines[i]) <= 2;
    pin_search search = find_among(b, &touched, two_chips);
    reads |= search.best.reading.reads > 0;
    search.best.pins = renumbered(search.best.pins, numbers);
    search.rival.pins = renumbered(search.rival.pins, numbers);
    avr_wiring wiring = b->setup.wiring;
    wiring.parallel = true;
    scouting s = scouting_of(&search, wiring);
    s.reads = reads;
    if (!may_be_a_display(b, &s)) {
        s.verdict = PINS_NOT_FOUND;
        s.best.pins = s.rival.pins = pins_none();
    }
    /* An output that rests low may yet prove to be R/W or DB7. */
    s.settled = !one_is_still && (!two_chips || s.best.pins.line[PIN_E2] != NO_LINE);
    return s;
}

static scouting search_backpack(const avr_board *b, bool two_chips) {
    avr_wiring usual = b->setup.wiring;
    wiring_take_usual_backpack(&usual, two_chips);
    pin_request request = {.proposals = &usual.pins, .proposal_count = 1, .two_chips = two_chips};
    pin_search search = find_pins(&b->backpack.record, &request);
    scouting s = scouting_of(&search, usual);
    s.reads = search.best.reading.reads > 0;
    /* Nonsense is more likely a mistake on the usual backpack than a sign of a rare one. */
    bool is_usual = drive_alike(&b->backpack.record, &search.best.pins, &usual.pins);
    if (is_usual || search.verdict == PINS_NOT_FOUND)
        s.best = usual;
    if (is_usual && search.verdict != PINS_NOT_FOUND)
        s.verdict = PINS_FOUND;
    s.settled = is_usual;
    return s;
}

static scouting choose_link(const avr_board *b) {
    bool two_chips = bench_module(b->bench)->config.panel.chips == 2;
    scouting on_pins = search_pins(b, two_chips);
    if (b->backpack.first_written < 0)
        return on_pins;
    scouting on_backpack = search_backpack(b, two_chips);
    bool pins_win = on_pins.verdict != PINS_NOT_FOUND &&
                    (on_backpack.verdict == PINS_NOT_FOUND || on_pins.merit > on_backpack.merit);
    return pins_win ? on_pins : on_backpack;
}

scouting search_board(const avr_board *b) {
    scouting s = choose_link(b);
    const line_record *record = board_record(b, &s.best);
    s.moving = moving_pins(record, &s.best.pins);
    if (s.moving & E_BIT)
        s.first_pulse_ns = record->lines[s.best.pins.line[PIN_E]].time_ns[1];
    s.settled &= s.verdict == PINS_FOUND && is_convincing(&s);
    return s;
}
