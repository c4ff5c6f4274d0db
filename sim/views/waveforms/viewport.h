/* Which part of a waveform its view opens on, and where the markers stand. */
#ifndef SIM_VIEWS_WAVEFORMS_VIEWPORT_H
#define SIM_VIEWS_WAVEFORMS_VIEWPORT_H

#include "views/waveforms/trace.h"

enum { NAMED_MARKERS = 26 };

typedef struct {
    const char *name;
    int64_t time_ns;
} marker;

typedef struct {
    int64_t start_ns, span_ns, cursor_ns;
    marker markers[NAMED_MARKERS]; /* the findings in time order, and then a mismatch */
    size_t marker_count;
} viewport;

viewport viewport_choose(const trace *t, const run_result *result);

#endif
