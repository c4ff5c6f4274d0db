/* What a replay has to say about the capture itself. */
#ifndef SIM_CAPTURE_WIRING_REMARKS_H
#define SIM_CAPTURE_WIRING_REMARKS_H

#include "capture/wiring/wiring.h"
#include "hd44780/module.h"

/* Which limits the sample period leaves unjudged, and whether that period is a guess. */
void remark_on_sampling(const capture *c, const hd44780_module *module);

/* Records as bad input that there is no transfer from `first_ns` to `last_ns`, and what there is.
 * `changes` counts the moves of each pin; `i2c_traffic` is a sentence, or NULL. */
void remark_no_transfer(capture *c, const wiring *w, int64_t first_ns, int64_t last_ns,
                        const uint64_t changes[PIN_COUNT], const char *i2c_traffic);

#endif
