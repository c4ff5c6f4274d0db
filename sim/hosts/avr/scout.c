/* A program that reads the display does not get far without one. So the first trial has none, and
 * each later one has the display where the last suggested, until the answer stays the same. */
#include "hosts/avr/scout.h"

#include <string.h>

enum { FIRST_LOOK_NS = 128000000, MOST_TRIALS = 4, ENOUGH_CHARACTERS = 4, FEWEST_TURNS = 3 };

/* A run stopped early must not change which pins are found. */
#define SHORTEST_TRIAL_NS INT64_C(5000000000)

typedef struct {
    scouting found;
    int merit;
    bool read_pull_up;
    bool reads;   /* the program turns pins round, or reads the backpack */
    bool settled; /* more of the run could not change the answer */
} trial;

static bench_options quiet(const bench_options *options) {
    return (bench_options){.module = options->module,
                           .start = options->start,
                           .start_nibble = options->start_nibble,
                           .until_ns = TIME_NEVER};
}

static pin_lines renumbered(pin_lines pins, const int *numbers) {
    for (unsigned pin = 0; pin < DISPLAY_PINS; pin++)
        if (pins.line[pin] != NO_LINE)
            pins.line[pin] = numbers[pins.line[pin]];
    return pins;
}

static bool is_convincing(const trial *t) {
    return t->found.verdict >= PINS_LIKELY && t->found.reading.characters >= ENOUGH_CHARACTERS;
}

/* Any square wave reads as something. */
static bool is_worth_a_guess(const reading *r, bool turns_pins_round) {
    return r->init_steps >= (turns_pins_round ? 1 : 2) && r->instructions >= 3;
}

static trial trial_of(const pin_search *search, avr_wiring link) {
    link.backlight = NO_LINE;
    trial t = {.found = {search->verdict, link, link, search->best.reading},
               .merit = search->best.merit};
    t.found.best.pins = search->best.pins;
    t.found.rival.pins = search->rival.pins;
    return t;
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

/* Unlike in a capture, directions are known here. If four pins or more are turned round time and
 * again, they are the data lines and the others are not. */
static bool claim_by_direction(line_record *record, const avr_board *b, const int *numbers) {
    size_t turned = 0;
    for (size_t i = 0; i < record->count; i++)
        turned += b->turns[numbers[i]] >= FEWEST_TURNS;
    for (size_t i = 0; i < record->count && turned >= 4; i++)
        record->lines[i].claims =
            b->turns[numbers[i]] >= FEWEST_TURNS ? DATA_PINS : RS_BIT | RW_BIT | E_BIT;
    return turned >= 4;
}

static bool claims(const line_record *record, int line, unsigned pin) {
    return line != NO_LINE && record->lines[line].claims >> pin & 1;
}

static bool keeps_claims(const line_record *record, const pin_fit *fit) {
    const int *line = fit->pins.line;
    return claims(record, line[PIN_D7], PIN_D7) && claims(record, line[PIN_RS], PIN_RS) &&
           claims(record, line[PIN_E], PIN_E);
}

/* What a program writes after it has read no display may be nonsense, which misleads the finder. */
static void enforce_claims(const line_record *record, bool two_chips, pin_search *search) {
    pin_request request = {.fixed = RS_BIT | E_BIT, .given = pins_none(), .two_chips = two_chips};
    for (int e = 0; e < (int)record->count; e++) {
        for (int rs = 0; rs < (int)record->count; rs++) {
            if (rs == e || !claims(record, e, PIN_E) || !claims(record, rs, PIN_RS) ||
                line_moves(&record->lines[e]) <= line_moves(&record->lines[rs]))
                continue;
            request.given.line[PIN_E] = e;
            request.given.line[PIN_RS] = rs;
            pin_search other = find_pins(record, &request);
            bool is_better = other.verdict != search->verdict
                                 ? other.verdict > search->verdict
                                 : other.best.merit > search->best.merit;
            if (keeps_claims(record, &other.best) &&
                (is_better || !keeps_claims(record, &search->best)))
                *search = other;
        }
    }
}

/* Only the pins that the program has touched can be the display's. */
static trial search_pins(const avr_board *b, bool two_chips) {
    record_line lines[MCU_PINS];
    int numbers[MCU_PINS];
    line_record touched = {lines, 0};
    bool one_is_still = false, reads = false;
    for (int pin = 0; pin < MCU_PINS; pin++) {
        if (!pin_is_in(b->been_output, pin) && !pin_is_in(b->been_set, pin))
            continue;
        one_is_still |= !pin_is_in(b->been_set, pin);
        reads |= b->turns[pin] > 0;
        numbers[touched.count] = pin;
        lines[touched.count++] = b->record.lines[pin];
    }
    bool has_claims = claim_by_direction(&touched, b, numbers);
    pin_search search = find_pins(&touched, &(pin_request){.two_chips = two_chips});
    if (has_claims && search.verdict != PINS_FOUND && !keeps_claims(&touched, &search.best))
        enforce_claims(&touched, two_chips, &search);
    if (has_claims && search.verdict != PINS_NOT_FOUND && !keeps_claims(&touched, &search.rival))
        search.verdict = PINS_FOUND;
    search.best.pins = renumbered(search.best.pins, numbers);
    search.rival.pins = renumbered(search.rival.pins, numbers);
    avr_wiring wiring = b->setup.wiring;
    wiring.parallel = true;
    trial t = trial_of(&search, wiring);
    t.reads = reads;
    if (search.verdict == PINS_NOT_FOUND && !is_worth_a_guess(&search.best.reading, reads))
        t.found.best.pins = pins_none();
    /* An output that is still low may yet prove to be R/W or DB7. */
    t.settled = is_convincing(&t) && !one_is_still;
    return t;
}

static trial search_backpack(const avr_board *b, bool two_chips) {
    avr_wiring usual = b->setup.wiring;
    wiring_take_usual_backpack(&usual, two_chips);
    pin_request request = {.proposals = &usual.pins, .proposal_count = 1, .two_chips = two_chips};
    pin_search search = find_pins(&b->backpack.record, &request);
    trial t = trial_of(&search, usual);
    t.reads = search.best.reading.reads > 0;
    /* Nonsense is more likely a mistake on the usual backpack than a sign of a rare one. */
    bool is_usual = drive_alike(&b->backpack.record, &search.best.pins, &usual.pins);
    if (is_usual || search.verdict == PINS_NOT_FOUND)
        t.found.best = usual;
    if (is_usual && search.verdict != PINS_NOT_FOUND)
        t.found.verdict = PINS_FOUND;
    t.settled = is_convincing(&t) && is_usual;
    return t;
}

static trial search(const avr_board *b) {
    bool two_chips = bench_module(b->bench)->config.panel.chips == 2;
    trial on_pins = search_pins(b, two_chips);
    if (b->backpack.first_written < 0)
        return on_pins;
    trial on_backpack = search_backpack(b, two_chips);
    bool pins_win =
        on_pins.found.verdict != PINS_NOT_FOUND &&
        (on_backpack.found.verdict == PINS_NOT_FOUND || on_pins.merit > on_backpack.merit);
    return pins_win ? on_pins : on_backpack;
}

static bool record_is_full(const line_record *record, const pin_lines *pins) {
    int e = pins->line[PIN_E];
    return e != NO_LINE && record->lines[e].until_ns != INT64_MAX;
}

static trial run_trial(const board_setup *setup, const bench_options *options, firmware_end *end) {
    run_result unseen;
    result_init(&unseen, "");
    avr_board *b = board_open(setup, options, &unseen);
    trial t;
    for (int64_t look_ns = FIRST_LOOK_NS;; look_ns *= 2) {
        bool going = true;
        while (going && b->chip->time_ns < look_ns)
            going = board_run_slice(b) &&
                    firmware_end_allows(end, "finding the pins", b->chip->time_ns);
        t = search(b);
        const avr_wiring *best = &t.found.best;
        bool seen_enough =
            look_ns > SHORTEST_TRIAL_NS || record_is_full(board_record(b, best), &best->pins);
        if (!going || t.settled || (is_convincing(&t) && seen_enough))
            break;
    }
    const line_record *record = board_record(b, &t.found.best);
    t.found.moving = moving_pins(record, &t.found.best.pins);
    if (t.found.moving & E_BIT)
        t.found.first_pulse_ns = record->lines[t.found.best.pins.line[PIN_E]].time_ns[1];
    t.read_pull_up = b->read_pull_up;
    board_close(b);
    result_free(&unseen);
    return t;
}

/* Merits of different runs do not compare. */
static bool is_better(const trial *t, const trial *than) {
    if (t->found.verdict != than->found.verdict)
        return t->found.verdict > than->found.verdict;
    if (wiring_is_known(&t->found.best) != wiring_is_known(&than->found.best))
        return wiring_is_known(&t->found.best);
    return is_convincing(t) && !is_convincing(than);
}

/* Follows one guess for as long as it leads to new ones. */
static trial follow(board_setup setup, const bench_options *options, firmware_end *end) {
    trial best = run_trial(&setup, options, end), last = best;
    setup.inputs = INPUTS_AS_WIRED;
    for (int count = 1; count < MOST_TRIALS && last.reads && wiring_is_known(&last.found.best) &&
                        !wiring_equals(&last.found.best, &setup.wiring);
         count++) {
        setup.wiring = last.found.best;
        last = run_trial(&setup, options, end);
        if (!is_better(&best, &last))
            best = last;
    }
    return best;
}

scouting scout(const board_setup *given, const bench_options *options, firmware_end *end) {
    bench_options unseen = quiet(options);
    board_setup setup = *given;
    if (setup.end_ns < SHORTEST_TRIAL_NS)
        setup.end_ns = SHORTEST_TRIAL_NS;
    wiring_take_usual_backpack(&setup.wiring, options->module.panel.chips == 2);
    setup.inputs = FORMER_OUTPUTS_LOW;
    setup.never_busy = true;
    trial best = follow(setup, &unseen, end);

    if (!is_convincing(&best) && best.reads && wiring_is_known(&best.found.rival)) {
        board_setup second = setup;
        second.wiring = best.found.rival;
        second.inputs = INPUTS_AS_WIRED;
        trial t = follow(second, &unseen, end);
        best = is_better(&t, &best) ? t : best;
    }
    if (best.found.verdict == PINS_NOT_FOUND && best.read_pull_up) {
        setup.inputs = ALL_INPUTS_LOW;
        trial t = follow(setup, &unseen, end);
        best = is_better(&t, &best) ? t : best;
    }
    return best.found;
}

void scout_codes(const board_setup *setup, const bench_options *options, firmware_end *end,
                 uint8_t codes[HD44780_MAX_CELLS]) {
    bench_options unseen_options = quiet(options);
    run_result unseen;
    result_init(&unseen, "");
    avr_board *b = board_open(setup, &unseen_options, &unseen);
    while (board_run_slice(b) && firmware_end_allows(end, "trying other pins", b->chip->time_ns))
        continue;
    board_close(b);
    memcpy(codes, unseen.picture.codes, sizeof unseen.picture.codes);
    result_free(&unseen);
}
