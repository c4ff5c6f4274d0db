/* The tally of one run's comparisons, and the first that failed. */
#ifndef SIM_BENCH_DIFFERENCE_H
#define SIM_BENCH_DIFFERENCE_H

#include "bench/result.h"

typedef struct {
    uint64_t comparisons;
    run_mismatch mismatch; /* `found`, `field`, `rtl` and `model`; the bench adds the rest */
} tally;

/* Records both values in hex, unless a difference is there already. Returns false. */
bool differ(tally *t, uint64_t rtl, uint64_t model, const char *field_format, ...)
    __attribute__((format(printf, 4, 5), cold));

static inline bool agree(tally *t, uint64_t rtl, uint64_t model, const char *field) {
    t->comparisons++;
    return rtl == model || differ(t, rtl, model, "%s", field);
}

/* The state of ST-1, apart from BF. DDRAM is left out while a clear sweeps it. */
bool states_agree(tally *t, const hd44780_model *rtl, const hd44780_model *model, bool clearing);

#endif
