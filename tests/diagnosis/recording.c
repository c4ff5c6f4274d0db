#include "recording.h"

#include <stdlib.h>

void recording_free(recording *r) {
    free(r->moments);
    *r = (recording){0};
}

static void keep_now(recording *r) {
    if (r->count > 0 && r->moments[r->count - 1].time_ns == r->now.time_ns)
        r->count--;
    const moment *last = r->count ? &r->moments[r->count - 1] : NULL;
    if (last && last->high == r->now.high && last->x == r->now.x && last->z == r->now.z)
        return;
    r->moments = must_grow(r->moments, &r->capacity, r->count, sizeof *r->moments);
    r->moments[r->count++] = r->now;
}

static void change(recording *r, uint32_t lines, moment to) {
    r->probed |= lines;
    r->now.high = (r->now.high & ~lines) | (to.high & lines);
    r->now.x = (r->now.x & ~lines) | (to.x & lines);
    r->now.z = (r->now.z & ~lines) | (to.z & lines);
    keep_now(r);
}

void drive(recording *r, uint32_t lines, uint32_t high) {
    change(r, lines, (moment){.high = high});
}

void leave_open(recording *r, uint32_t lines) {
    change(r, lines, (moment){.high = lines, .z = lines});
}

void leave_unknown(recording *r, uint32_t lines) {
    change(r, lines, (moment){.x = lines});
}

void must_resolve(recording *r, int64_t level_ns) {
    if (r->finest_ns == 0 || level_ns < r->finest_ns)
        r->finest_ns = level_ns;
}

void recording_merge(recording *r, recording *other) {
    recording both = {
        .finest_ns = r->finest_ns, .gap_from_ns = r->gap_from_ns, .gap_to_ns = r->gap_to_ns};
    for (size_t mine = 0, theirs = 0; mine < r->count || theirs < other->count;) {
        bool take_mine =
            theirs == other->count ||
            (mine < r->count && r->moments[mine].time_ns <= other->moments[theirs].time_ns);
        moment next = take_mine ? r->moments[mine++] : other->moments[theirs++];
        if (next.time_ns > r->now.time_ns)
            break;
        both.now.time_ns = next.time_ns;
        change(&both, take_mine ? r->probed : other->probed, next);
    }
    both.now.time_ns = r->now.time_ns;
    recording_free(r);
    recording_free(other);
    *r = both;
}

void recording_cut(recording *r, int64_t from_ns, int64_t to_ns) {
    size_t kept = 0;
    for (size_t i = 0; i < r->count && r->moments[i].time_ns <= to_ns; i++) {
        moment m = r->moments[i];
        m.time_ns = m.time_ns > from_ns ? m.time_ns - from_ns : 0;
        kept = m.time_ns == 0 ? 0 : kept;
        r->moments[kept++] = r->now = m;
    }
    r->count = kept;
    r->now.time_ns = to_ns - from_ns;
}
