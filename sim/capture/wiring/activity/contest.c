#include "capture/wiring/activity/contest.h"

#include "capture/wiring/activity/beam.h"

enum {
    NAME_MERIT = 3 * BIT,
    VECTOR_MERIT = 3 * BIT, /* for each two data lines that are neighbours in a vector */
    PROPOSAL_MERIT = 16 * BIT,
    STILL_LINE_COST = 4 * BIT,
    READ_LINE_COST = 8 * BIT,
    FINALISTS = 12, /* from each beam */
    MOST_ROUNDS = 6
};

typedef struct {
    strobe *strobe;
    const pin_request *request;
    shortlist lines;
    standings table;
} contest;

standings standings_start(void) {
    pin_fit none = {.pins = pins_none(), .merit = NO_MERIT};
    return (standings){none, none};
}

void standings_enter(standings *table, const pin_fit *fit) {
    bool differs = fit->reading.digest != table->best.reading.digest;
    if (fit->merit > table->best.merit) {
        table->rival = differs ? table->best : table->rival;
        table->best = *fit;
    } else if (differs && fit->merit > table->rival.merit) {
        table->rival = *fit;
    }
}

bool is_proposed(const pin_request *request, const pin_lines *pins) {
    for (size_t i = 0; i < request->proposal_count; i++) {
        unsigned pin = 0;
        while (pin <= PIN_E && request->proposals[i].line[pin] == pins->line[pin])
            pin++;
        if (pin > PIN_E)
            return true;
    }
    return false;
}

static int merit_of_line(const line_record *record, const pin_lines *pins, unsigned pin) {
    const record_line *line = &record->lines[pins->line[pin]];
    int merit = (line->claims >> pin & 1 ? NAME_MERIT : 0) - line->depth;
    if (pin == PIN_RW)
        return line->claims & RW_BIT ? merit : merit - READ_LINE_COST;
    if (pin < PIN_D7 && pins->line[pin + 1] != NO_LINE) {
        const record_line *next = &record->lines[pins->line[pin + 1]];
        if (line->vector && line->vector == next->vector && line->bit + 1 == next->bit)
            merit += VECTOR_MERIT;
    }
    return line->count > 1 ? merit : merit - STILL_LINE_COST;
}

pin_fit fit_of(const line_record *record, const pin_request *request, const pin_lines *pins,
               reading r) {
    pin_fit fit = {*pins, r, r.chance - r.cost + (is_proposed(request, pins) ? PROPOSAL_MERIT : 0)};
    for (unsigned pin = r.eight_lines ? PIN_D0 : PIN_D4; pin <= PIN_E; pin++)
        if (pins->line[pin] != NO_LINE)
            fit.merit += merit_of_line(record, pins, pin);
    return fit;
}

static void enter(contest *c, const pin_lines *pins, bool eight_lines) {
    reading r = strobe_read(c->strobe, pins, eight_lines, (doubt){0});
    pin_fit fit = fit_of(c->strobe->record, c->request, pins, r);
    standings_enter(&c->table, &fit);
}

static bool is_open(const contest *c, unsigned pin) {
    return !(c->request->fixed >> pin & 1);
}

static bool width_is_allowed(const contest *c, bool eight_lines) {
    const pin_request *request = c->request;
    unsigned lacking = request->fixed & ~pins_present(&request->given) & LOW_DATA_PINS;
    return !eight_lines || lacking != LOW_DATA_PINS;
}

static pin_lines fixed_pins(const contest *c) {
    pin_lines pins = pins_none();
    for (unsigned pin = 0; pin < DISPLAY_PINS; pin++)
        pins.line[pin] = is_open(c, pin) ? NO_LINE : c->request->given.line[pin];
    pins.line[PIN_E] = c->strobe->line;
    return pins;
}

static void enter_proposals(contest *c) {
    for (size_t i = 0; i < c->request->proposal_count; i++) {
        const pin_lines *pins = &c->request->proposals[i];
        bool agrees = pins->line[PIN_E] == c->strobe->line;
        for (unsigned pin = 0; pin < PIN_E; pin++)
            agrees = agrees && (is_open(c, pin) || pins->line[pin] == c->request->given.line[pin]);
        if (agrees)
            enter(c, pins, pins->line[PIN_D0] != NO_LINE);
    }
}

static void enter_finalists(contest *c, int rw, bool may_lack_lines) {
    beam_task task = {fixed_pins(c), c->request->fixed, false, may_lack_lines};
    task.start.line[PIN_RW] = rw;
    for (int eight_lines = may_lack_lines; eight_lines <= 1; eight_lines++) {
        if (!width_is_allowed(c, eight_lines))
            continue;
        beam found;
        task.eight_lines = eight_lines;
        beam_search(c->strobe, &c->lines, &task, &found);
        for (size_t i = 0; i < found.count && i < FINALISTS; i++)
            enter(c, &found.entry[i].pins, eight_lines);
    }
}

/* Puts each other line on the pin. One that is in use changes places with the pin's own. */
static void vary_pin(contest *c, const pin_fit *from, unsigned pin) {
    bool eight_lines = from->reading.eight_lines;
    for (size_t i = 0; i < c->lines.count; i++) {
        pin_lines pins = from->pins;
        unsigned other = pins_place_of(&pins, c->lines.line[i]);
        if (other < DISPLAY_PINS && (other <= pin || (pins.line[pin] == NO_LINE)))
            continue;
        if (other < DISPLAY_PINS)
            pins.line[other] = pins.line[pin];
        pins.line[pin] = c->lines.line[i];
        enter(c, &pins, eight_lines);
    }
}

/* Puts on the data pins the whole vector that one of them is from. */
static void follow_vector(contest *c, const pin_fit *from, unsigned anchor) {
    const line_record *record = c->strobe->record;
    const record_line *taken = &record->lines[from->pins.line[anchor]];
    unsigned first = from->reading.eight_lines ? PIN_D0 : PIN_D4;
    pin_lines pins = from->pins;
    for (unsigned pin = first; pin <= PIN_D7; pin++)
        pins.line[pin] = NO_LINE;
    for (size_t i = 0; i < record->count; i++) {
        int64_t pin = (int64_t)anchor + record->lines[i].bit - taken->bit;
        if (record->lines[i].vector == taken->vector && pin >= first && pin <= PIN_D7 &&
            is_open(c, (unsigned)pin) && pins_place_of(&pins, (int)i) == DISPLAY_PINS)
            pins.line[pin] = (int)i;
    }
    if (((pins_present(&pins) & DATA_PINS) >> first) == (unsigned)DATA_PINS >> first)
        enter(c, &pins, from->reading.eight_lines);
}

/* Also finds the closest rival, which is nearly always one change away. */
static void improve(contest *c) {
    for (int round = 0, merit = NO_MERIT; round < MOST_ROUNDS && c->table.best.merit > merit;
         round++) {
        pin_fit from = c->table.best;
        merit = from.merit;
        for (unsigned pin = from.reading.eight_lines ? PIN_D0 : PIN_D4; pin <= PIN_RW; pin++) {
            if (!is_open(c, pin))
                continue;
            vary_pin(c, &from, pin);
            int line = from.pins.line[pin];
            if (pin <= PIN_D7 && line != NO_LINE && c->strobe->record->lines[line].vector)
                follow_vector(c, &from, pin);
        }
        from.pins.line[PIN_RW] = NO_LINE;
        if (is_open(c, PIN_RW))
            enter(c, &from.pins, from.reading.eight_lines);
    }
}

/* A host may first read long after its init. */
static void look_for_late_reads(contest *c) {
    pin_fit *best = &c->table.best;
    if (!is_open(c, PIN_RW) || best->pins.line[PIN_RW] != NO_LINE ||
        c->strobe->window == c->strobe->train.count)
        return;
    contest whole = {c->strobe, c->request, c->lines, standings_start()};
    c->strobe->window = c->strobe->train.count;
    enter(&whole, &best->pins, best->reading.eight_lines);
    vary_pin(&whole, best, PIN_RW);
    best->pins = whole.table.best.pins;
}

standings contest_under(strobe *s, const pin_request *request, bool may_lack_lines) {
    contest c = {.strobe = s, .request = request, .table = standings_start()};
    pin_lines fixed = fixed_pins(&c);
    c.lines = shortlist_lines(s, &fixed);
    int rw[1 + MAX_POLLING_LINES] = {fixed.line[PIN_RW]};
    size_t rw_count = 1 + (is_open(&c, PIN_RW) ? shortlist_polling(s, &c.lines, rw + 1) : 0);

    /* Every wiring must be judged on the same pulses. */
    size_t window = 0;
    for (size_t i = 0; i < rw_count; i++) {
        strobe_narrow(s, rw[i]);
        window = s->window > window ? s->window : window;
    }
    s->window = window;

    enter_proposals(&c);
    for (size_t i = 0; i < rw_count; i++)
        enter_finalists(&c, rw[i], may_lack_lines);
    const reading *first = &c.table.best.reading;
    if (c.table.best.merit != NO_MERIT &&
        (first->init_steps >= 3 || first->odd_instructions <= first->instructions / 4))
        improve(&c);
    if (reading_convinces(&c.table.best.reading))
        look_for_late_reads(&c);
    return c.table;
}
