/* The signals that could be one pin, and the steps of wiring_find(). */
#ifndef SIM_CAPTURE_WIRING_CLAIMS_H
#define SIM_CAPTURE_WIRING_CLAIMS_H

#include "capture/wiring/wiring.h"

enum { MAX_EQUAL_CLAIMS = 16 };

/* Those of the highest rank, each on a wire of its own. */
typedef struct {
    capture_tap tap[MAX_EQUAL_CLAIMS];
    size_t count;
    int rank;
} claims;

void claims_offer(claims *list, capture_tap tap, int rank);

/* Gives the pin to the first claim, if there is one, and makes twins of the others. */
bool claims_settle(const claims *list, wiring *w, const capture *c, unsigned pin);

/* Of names that are otherwise alike, the one in the outermost scope ranks highest. */
int scope_depth(const capture_signal *signal);

/* The index that the file gives to a bit. */
int32_t tap_index(capture_tap tap);

bool wiring_uses(const wiring *w, capture_tap tap);
bool wiring_from_map(wiring *w, const capture *c, const char *map);
bool wiring_from_names(wiring *w, const capture *c, unsigned chips);

/* Messages; those that return bool give false. */
const char *pin_label(unsigned pin); /* "R/W" */
const char *pin_key(unsigned pin);   /* "rw" */
bool wiring_fail_two(const capture *c, unsigned pin, capture_tap one, capture_tap other,
                     const char *why);
bool wiring_fail_missing(const wiring *w, const capture *c, const char *what);

#endif
