/* Up to 32 lines over time, as a probe would see them. */
#ifndef TESTS_DIAGNOSIS_RECORDING_H
#define TESTS_DIAGNOSIS_RECORDING_H

#include "dice.h"

enum {
    LINE_D0,
    LINE_D4 = 4,
    LINE_RS = 8,
    LINE_RW,
    LINE_E,
    LINE_E2,
    LINE_SCL,
    LINE_SDA,
    LINE_CLOCK,
    LINE_DATA,
    LINE_LATCH,
    LINE_OTHER, /* and all from here on: they are nothing to the display */
    LINE_COUNT = 32
};

#define LINE(number) (UINT32_C(1) << (number))
#define DATA_LINES 0xffU
#define US INT64_C(1000)
#define MS INT64_C(1000000)

typedef struct {
    int64_t time_ns;
    uint32_t high, x, z; /* an open line is also high */
} moment;

/* Starts as all zeros. */
typedef struct {
    moment *moments;
    size_t count, capacity;
    moment now;        /* its time is also the end of the recording */
    uint32_t probed;   /* the lines that go into the file */
    int64_t finest_ns; /* the shortest level that a sample must not miss; 0 if there is none */
    int64_t gap_from_ns, gap_to_ns; /* not recorded */
} recording;

void recording_free(recording *r);

static inline void pass(recording *r, int64_t ns) {
    r->now.time_ns += ns;
}

/* These change the lines in the mask, now. */
void drive(recording *r, uint32_t lines, uint32_t high);
void leave_open(recording *r, uint32_t lines);
void leave_unknown(recording *r, uint32_t lines);

static inline void set_line(recording *r, unsigned line, bool high) {
    drive(r, LINE(line), high ? LINE(line) : 0);
}

void must_resolve(recording *r, int64_t level_ns);

/* Adds the other's lines up to the end of `r`, and frees it. */
void recording_merge(recording *r, recording *other);

/* Keeps what lies between the two times. */
void recording_cut(recording *r, int64_t from_ns, int64_t to_ns);

#endif
