/* What the views of one command share, and what it takes to be a view that follows a run. */
#ifndef SIM_VIEWS_VIEW_H
#define SIM_VIEWS_VIEW_H

#include "bench/bench.h"
#include "hd44780/raster.h"
#include "util/output_kind.h"

#include <stdio.h>

typedef struct {
    hd44780_glass_colour colour;
    unsigned contrast;
    bool json; /* standard output is for the JSON alone */
    bool log;  /* lines keep coming, so nothing can be drawn in place */
} view_style;

/* Where a view prints for people. */
static inline FILE *view_stream(const view_style *style) {
    return style->json ? stderr : stdout;
}

/* The settings that a view's opener gets. */
typedef struct {
    const char *value; /* of its option; NULL for a flag */
    const view_style *style;
} view_request;

/* Each of these is named in one line of cli/views.def. */
typedef struct {
    observer_opener *open;
    const output_kind *writes; /* what the value of its option names, if that is a file to write */
} view;

#endif
