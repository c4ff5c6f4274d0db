/* What the user is told about signals and pins. */
#include "capture/wiring/claims.h"
#include "util/memory.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_LISTED = 40, MAX_NAME = 200 };

const char *pin_label(unsigned pin) {
    static const char *const labels[PIN_COUNT] = {"DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6",
                                                  "DB7", "RS",  "R/W", "E",   "E2",  "SCL", "SDA"};
    return labels[pin];
}

const char *pin_key(unsigned pin) {
    static const char *const keys[PIN_COUNT] = {"d0", "d1", "d2", "d3", "d4", "d5",  "d6",
                                                "d7", "rs", "rw", "e",  "e2", "scl", "sda"};
    return keys[pin];
}

/* Frees `list` and `item`. */
static char *join(char *list, const char *separator, char *item) {
    char *joined = must_format("%s%s%s", list ? list : "", list ? separator : "", item);
    free(list);
    free(item);
    return joined;
}

static char *path_of(const capture_signal *signal) {
    return must_format("%.*s%s%.*s", MAX_NAME, signal->scope, *signal->scope ? "." : "", MAX_NAME,
                       signal->name);
}

char *wiring_tap_name(capture_tap tap) {
    char *path = path_of(tap.signal);
    bool indexed = tap.signal->ranged || tap.signal->width > 1;
    return indexed ? join(path, "", must_format("[%d]", tap_index(tap))) : path;
}

static char *signal_name(const capture_signal *signal) {
    if (signal->width == 1 || signal->analog)
        return signal->analog ? path_of(signal) : wiring_tap_name((capture_tap){signal, 0});
    return join(path_of(signal), "", must_format("[%d:%d]", signal->left, signal->right));
}

/* The outermost first, since that is where a display's pins are. */
static size_t pick_signals(const capture *c, const capture_signal *picked[MAX_LISTED]) {
    int depths[MAX_LISTED];
    size_t count = 0;
    for (size_t i = 0; i < c->signal_count; i++) {
        int depth = scope_depth(&c->signals[i]);
        if (count == MAX_LISTED && depth >= depths[count - 1])
            continue;
        size_t at = count < MAX_LISTED ? count++ : count - 1;
        for (; at > 0 && depths[at - 1] > depth; at--) {
            depths[at] = depths[at - 1];
            picked[at] = picked[at - 1];
        }
        depths[at] = depth;
        picked[at] = &c->signals[i];
    }
    return count;
}

char *wiring_list_signals(const capture *c) {
    const capture_signal *picked[MAX_LISTED];
    size_t count = pick_signals(c, picked);
    char *list = NULL;
    for (size_t i = 0; i < count; i++)
        list = join(list, ", ", signal_name(picked[i]));
    if (count < c->signal_count)
        list = join(list, " and ", must_format("%zu more", c->signal_count - count));
    return list ? list : must_format("no signals");
}

/* Frees `items`. */
static char *map_option(char *items) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.,=/-";
    if (!items[strspn(items, plain)])
        return join(must_format("--map"), " ", items);
    char *quoted = must_allocate(4 * strlen(items) + 1), *to = quoted;
    for (const char *from = items; *from; from++) {
        size_t length = *from == '\'' ? 4 : 1;
        memcpy(to, *from == '\'' ? "'\\''" : from, length);
        to += length;
    }
    char *option = must_format("--map '%s'", quoted);
    free(quoted);
    free(items);
    return option;
}

static char *map_item(unsigned pin, capture_tap tap) {
    char *name = wiring_tap_name(tap);
    for (char *comma = name; (comma = strchr(comma, ',')) != NULL;)
        *comma = ' '; /* which matches it, and does not end the item */
    return join(must_format("%s", pin_key(pin)), "=", name);
}

char *wiring_as_map(const wiring *w) {
    char *items = NULL;
    for (unsigned i = 0; i < PIN_COUNT; i++) {
        unsigned pin = (i + PIN_RS) % PIN_COUNT;
        if (wiring_has(w, pin))
            items = join(items, ",", map_item(pin, w->taps.tap[pin]));
    }
    return map_option(items ? items : must_format("e=NAME"));
}

bool wiring_fail_two(const capture *c, unsigned pin, capture_tap one, capture_tap other,
                     const char *why) {
    char *first = wiring_tap_name(one), *second = wiring_tap_name(other);
    char *option = map_option(map_item(pin, one));
    capture_fail(c, "%s could be %s or %s, %s; choose with, for example, %s", pin_label(pin), first,
                 second, why, option);
    free(first);
    free(second);
    free(option);
    return false;
}

/* Deals the unused bits out to the pins that lack one, in the order of the module's header. Returns
 * whether there were enough. */
static bool fill_gaps(wiring *w, const capture *c) {
    static const unsigned parallel[] = {PIN_RS, PIN_E, PIN_D4, PIN_D4 + 1, PIN_D4 + 2, PIN_D4 + 3};
    static const unsigned serial[] = {PIN_SCL, PIN_SDA};
    const unsigned *pin = w->i2c ? serial : parallel;
    const unsigned *end = pin + (w->i2c ? COUNT_OF(serial) : COUNT_OF(parallel));
    const capture_signal *picked[MAX_LISTED];
    size_t count = pick_signals(c, picked), i = 0;
    for (uint32_t bit = 0; pin < end; pin++) {
        while (!wiring_has(w, *pin) && i < count) {
            capture_tap tap = {picked[i], bit++};
            if (tap.bit >= tap.signal->width || tap.signal->analog) {
                i++;
                bit = 0;
            } else if (!wiring_uses(w, tap)) {
                w->taps.tap[*pin] = tap;
            }
        }
        if (!wiring_has(w, *pin))
            return false;
    }
    return true;
}

bool wiring_fail_missing(const wiring *w, const capture *c, const char *what) {
    wiring guess = *w;
    if (!fill_gaps(&guess, c)) {
        /* Channels called D0 to D7 are an analyser's own names, and no data lines. */
        guess = (wiring){.tap_count = PIN_COUNT,
                         .i2c = w->i2c || (c->signal_count < 6 && !wiring_has(w, PIN_RS) &&
                                           !wiring_has(w, PIN_E))};
        for (unsigned pin = PIN_RS; pin < PIN_COUNT; pin++)
            guess.taps.tap[pin] = w->taps.tap[pin];
        if (!fill_gaps(&guess, c)) {
            guess = *w;
            fill_gaps(&guess, c);
        }
    }
    char *list = wiring_list_signals(c), *option = wiring_as_map(&guess);
    capture_fail(c, "no signal is named like %s", what);
    journal_fail(c->journal, RUN_BAD_INPUT, "The file has: %s", list);
    journal_fail(c->journal, RUN_BAD_INPUT, "Say which signal is on which pin, starting from: %s%s",
                 option, wiring_has(&guess, PIN_E) || guess.i2c ? "" : ",e=NAME");
    free(list);
    free(option);
    return false;
}
