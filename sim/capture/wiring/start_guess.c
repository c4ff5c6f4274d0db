#include "capture/wiring/start_guess.h"

#include "hd44780/oscillator.h"
#include "util/memory.h"

enum { FASTEST_HZ = 350000 /* CLK-1: what this refuses, every chip does */, NO_NIBBLE = -1 };

typedef struct {
    const char *name;
    uint8_t function_set; /* 0: the reset state */
    int held_nibble;
} start;

typedef struct {
    unsigned oddities;
    bool set_up; /* a function set came before any data */
} trial;

void start_guess_add(start_guess *guess, int64_t time_ns, hd44780_bus bus) {
    if (guess->count == START_GUESS_PULSES)
        return;
    guess->lines |= bus.driven;
    guess->pulse[guess->count].time_ns = time_ns;
    guess->pulse[guess->count++].pins =
        (hd44780_pins){true, bus.rs, bus.rw, (uint8_t)(bus.db | ~bus.driven)};
}

static hd44780_event pulse(hd44780_model *m, hd44780_pins pins) {
    hd44780_model_apply(m, pins);
    pins.e = false;
    return hd44780_model_apply(m, pins);
}

static void begin(hd44780_model *m, start from) {
    hd44780_model_power_on(m, HD44780_ROM_A00);
    hd44780_model_ticks(m, UINT16_MAX);
    if (from.function_set)
        pulse(m, (hd44780_pins){.e = true, .db = from.function_set});
    hd44780_model_ticks(m, UINT16_MAX);
    if (from.held_nibble != NO_NIBBLE)
        pulse(m, (hd44780_pins){.e = true, .db = (uint8_t)(from.held_nibble << 4)});
}

static int64_t gap_before(const start_guess *guess, size_t i) {
    return guess->pulse[i].time_ns - guess->pulse[i - 1].time_ns;
}

/* Counts what a working host would not do, were this its start. */
static trial try_start(const start_guess *guess, start from) {
    hd44780_model m;
    begin(&m, from);
    hd44780_oscillator oscillator = hd44780_oscillator_start(FASTEST_HZ);
    trial t = {0};
    bool data_seen = false;
    for (size_t i = 0; i < guess->count; i++) {
        hd44780_pins pins = guess->pulse[i].pins;
        if (i > 0)
            hd44780_model_ticks(
                &m, hd44780_oscillator_advance(&oscillator, (uint64_t)gap_before(guess, i)));
        if (i > 0 && m.second_nibble) {
            hd44780_pins first = guess->pulse[i - 1].pins;
            t.oddities += first.rs != pins.rs || first.rw != pins.rw ? 4 : 0;
            t.oddities += i > 1 && gap_before(guess, i) / 2 > gap_before(guess, i - 1);
        }
        hd44780_event event = pulse(&m, pins);
        t.oddities += event.outcome == HD44780_REFUSED ? 2 : 0;
        t.oddities += event.outcome == HD44780_IGNORED_NIBBLE;
        if (event.outcome != HD44780_ACCEPTED)
            continue;
        if (event.operation == HD44780_WRITE_DATA) {
            data_seen = true;
            t.oddities += !m.cgram_selected && (event.byte < ' ' || event.byte > '~');
        }
        t.set_up = t.set_up || (!data_seen && event.operation == HD44780_WRITE_INSTRUCTION &&
                                event.byte >> 5 == 1);
    }
    return t;
}

/* INIT-1's three pulses put the chip right from any state, wherever they come. */
static bool holds_init(const start_guess *guess) {
    unsigned threes = 0;
    for (size_t i = 0; i < guess->count && threes < 3; i++) {
        hd44780_pins pins = guess->pulse[i].pins;
        threes = !pins.rs && !pins.rw && pins.db >> 4 == 3 ? threes + 1 : 0;
    }
    return threes == 3;
}

/* Even if it goes on to make mistakes, such a host begins at the beginning. */
static bool opens_with_function_set(const start_guess *guess) {
    size_t i = 0;
    while (i < guess->count && guess->pulse[i].pins.rw)
        i++;
    return i < guess->count && !guess->pulse[i].pins.rs && guess->pulse[i].pins.db >> 5 == 1;
}

const char *start_guess_best(const start_guess *guess) {
    if (guess->count == 0 || holds_init(guess) || opens_with_function_set(guess))
        return NULL;
    /* The lost nibble cannot be known: these make a letter, or an address. */
    start half_way =
        guess->pulse[0].pins.rs ? (start){"nibble=4", 0x28, 4} : (start){"nibble=8", 0x28, 8};
    const start starts[] = {{"8bit", 0x38, NO_NIBBLE}, {"4bit", 0x28, NO_NIBBLE}, half_way};
    const char *best = NULL;
    unsigned fewest = 0;
    for (size_t i = (guess->lines & 0x0f) == 0x0f ? 0 : 1; i < COUNT_OF(starts); i++) {
        unsigned oddities = try_start(guess, starts[i]).oddities;
        if (!best || oddities < fewest) {
            best = starts[i].name;
            fewest = oddities;
        }
    }
    trial from_reset = try_start(guess, (start){NULL, 0, NO_NIBBLE});
    return from_reset.set_up && from_reset.oddities <= fewest ? NULL : best;
}
