#include "capture/wiring/claims.h"

#include "hd44780/findings.h"
#include <stdio.h>
#include <string.h>

#define DATA_PINS 0xffU

void claims_offer(claims *list, capture_tap tap, int rank) {
    if (list->count > 0 && rank < list->rank)
        return;
    if (rank > list->rank)
        list->count = 0;
    list->rank = rank;
    for (size_t i = 0; i < list->count; i++)
        if (list->tap[i].signal->net == tap.signal->net && list->tap[i].bit == tap.bit)
            return;
    if (list->count < MAX_EQUAL_CLAIMS)
        list->tap[list->count++] = tap;
}

bool claims_settle(const claims *list, wiring *w, const capture *c, unsigned pin) {
    if (list->count == 0)
        return true;
    if (list->count == MAX_EQUAL_CLAIMS || w->tap_count + list->count - 1 > CAPTURE_MAX_TAPS)
        return wiring_fail_two(c, pin, list->tap[0], list->tap[1], "and there are more");
    w->taps.tap[pin] = list->tap[0];
    for (size_t i = 1; i < list->count; i++) {
        w->twin_of[w->tap_count] = (uint8_t)pin;
        w->taps.tap[w->tap_count++] = list->tap[i];
    }
    return true;
}

int scope_depth(const capture_signal *signal) {
    int depth = *signal->scope != '\0';
    for (const char *dot = signal->scope; (dot = strchr(dot, '.')) != NULL; dot++)
        depth++;
    return depth;
}

int32_t tap_index(capture_tap tap) {
    const capture_signal *signal = tap.signal;
    return signal->right + (signal->left >= signal->right ? (int32_t)tap.bit : -(int32_t)tap.bit);
}

bool wiring_uses(const wiring *w, capture_tap tap) {
    for (unsigned i = 0; i < w->tap_count; i++)
        if (wiring_has(w, i) && w->taps.tap[i].signal->net == tap.signal->net &&
            w->taps.tap[i].bit == tap.bit)
            return true;
    return false;
}

static unsigned pins_found(const wiring *w) {
    unsigned pins = 0;
    for (unsigned pin = 0; pin < PIN_COUNT; pin++)
        pins |= (unsigned)wiring_has(w, pin) << pin;
    return pins;
}

/* Four data lines are DB7..4, however they are numbered. */
static void raise_four_lines(wiring *w) {
    if (pins_found(w) % 256 != 0x0f)
        return;
    for (unsigned pin = PIN_D0; pin < PIN_D4; pin++) {
        w->taps.tap[pin + PIN_D4] = w->taps.tap[pin];
        w->taps.tap[pin].signal = NULL;
    }
    for (unsigned tap = PIN_COUNT; tap < w->tap_count; tap++)
        if (w->twin_of[tap] < PIN_D4)
            w->twin_of[tap] += PIN_D4;
}

static bool check_parallel(const wiring *w, const capture *c, unsigned chips) {
    if (!wiring_has(w, PIN_E))
        return wiring_fail_missing(w, c, "E, nor like SCL and SDA");
    if (!wiring_has(w, PIN_RS))
        return wiring_fail_missing(w, c, "RS");
    if (!(pins_found(w) & DATA_PINS))
        return wiring_fail_missing(w, c, "the data lines (D4 to D7, or a vector of 4 or 8 bits)");
    char open[32] = "";
    for (unsigned pin = PIN_D4; pin < PIN_RS; pin++)
        if (!wiring_has(w, pin))
            snprintf(open + strlen(open), sizeof open - strlen(open), "%s%s", *open ? ", " : "",
                     pin_label(pin));
    if (*open)
        journal_note(c->journal,
                     "no signal was found for %s: an open line reads 1; --map can name it", open);
    if (chips == 2 && !wiring_has(w, PIN_E2))
        journal_note(c->journal, "a 40x4 has two E lines and only one was found, so rows 2 and 3 "
                                 "stay blank; --map e2=NAME names the other");
    return true;
}

bool wiring_find(wiring *w, const capture *c, const char *map, unsigned chips) {
    *w = (wiring){.tap_count = PIN_COUNT, .i2c_address = ANY_ADDRESS};
    if ((map && !wiring_from_map(w, c, map)) || !wiring_from_names(w, c, chips))
        return false;
    raise_four_lines(w);
    for (unsigned tap = 0; tap < w->tap_count; tap++) {
        unsigned pin = tap < PIN_COUNT ? tap : w->twin_of[tap];
        if (wiring_has(w, tap) && pin != PIN_E && pin != PIN_E2)
            w->taps.unknown |= 1ULL << tap;
    }
    if (!w->i2c)
        return check_parallel(w, c, chips);
    if (!wiring_has(w, PIN_SCL) || !wiring_has(w, PIN_SDA))
        return wiring_fail_missing(w, c, wiring_has(w, PIN_SCL) ? "SDA" : "SCL");
    return true;
}

bool wiring_twins_agree(const wiring *w, const capture *c, int64_t time_ns, uint64_t levels,
                        uint64_t levels_before) {
    bool in_pulse = (levels | levels_before) & (1U << PIN_E | 1U << PIN_E2);
    for (unsigned tap = PIN_COUNT; tap < w->tap_count; tap++) {
        unsigned pin = w->twin_of[tap];
        if (((levels >> tap ^ levels >> pin) & 1) && (in_pulse || pin >= PIN_E)) {
            char time[32], why[64];
            snprintf(why, sizeof why, "and they differ at %s",
                     hd44780_format_time(time, sizeof time, time_ns));
            return wiring_fail_two(c, pin, w->taps.tap[pin], w->taps.tap[tap], why);
        }
    }
    return true;
}
