/* A sigrok session: a zip file with "metadata" in INI form and the raw samples, `unitsize` bytes
 * each with probe 1 in the lowest bit, in "logic-1-1", "logic-1-2" and so on, or in "logic-1". */
#include "capture/formats/archive.h"
#include "capture/formats/reader.h"
#include "util/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_METADATA = 1 << 16, MAX_UNIT = 64, BLOCK = 1 << 16, MAX_NAME = 64 };

typedef struct {
    archive *zip;
    char stem[MAX_NAME]; /* of the members that hold samples */
    uint64_t hertz, member_count, total_bytes;
    size_t unit;
    time_scale scale;
    int64_t sample;                   /* the number of the next one */
    uint8_t buffer[MAX_UNIT + BLOCK]; /* the sample before, then those not yet looked at */
    uint8_t tapped[MAX_UNIT];
    size_t drops; /* that `tapped` allows for */
    size_t held;  /* bytes of the latter */
} session;

/* GLib's key files write a leading space as \s. */
static char *unescape(char *value) {
    char *to = value;
    for (const char *from = value; *from; from++) {
        bool escaped = *from == '\\' && from[1];
        from += escaped;
        *to++ = (char)(escaped && *from != '\\' ? ' ' : *from);
    }
    *to = '\0';
    return value;
}

static bool take_setting(capture *c, const char *key, char *value) {
    session *s = c->state;
    if (strcmp(key, "capturefile") == 0) {
        snprintf(s->stem, sizeof s->stem, "%s", value);
    } else if (strcmp(key, "samplerate") == 0) {
        s->hertz = rate_parse(value);
    } else if (strcmp(key, "unitsize") == 0) {
        s->unit = strtoul(value, NULL, 10);
    } else if (strncmp(key, "probe", 5) == 0 && key[5] >= '1' && key[5] <= '9') {
        capture_signal *signal = capture_add_signal(c, "", unescape(value), 1);
        if (!signal)
            return false;
        signal->net = strtoull(key + 5, NULL, 10) - 1;
    }
    return true;
}

static bool take_settings(capture *c, char *text) {
    const session *s = c->state;
    char *rest;
    for (char *line = strtok_r(text, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest)) {
        if (line[0] == '[' && s->stem[0])
            break; /* a second device */
        char *value = strchr(line, '=');
        if (!value)
            continue;
        *value++ = '\0';
        line[strcspn(line, " ")] = '\0';
        if (!take_setting(c, line, value + strspn(value, " ")))
            return false;
    }
    return true;
}

static bool has_member(archive *zip, const char *wanted) {
    uint64_t size;
    const char *name;
    for (size_t i = 0; (name = archive_list(zip, i, &size)) != NULL; i++)
        if (strcmp(name, wanted) == 0)
            return true;
    return false;
}

static bool read_metadata(capture *c) {
    session *s = c->state;
    if (has_member(s->zip, "meta.json"))
        return capture_fail(c, "this is a session of Saleae's Logic 2; open it there and choose "
                               "File, Export Raw Data, CSV");
    if (!has_member(s->zip, "metadata"))
        return capture_fail(c, "this zip file is no sigrok session; export the capture as CSV or "
                               "VCD from the program that saved it");
    char *text = must_allocate(MAX_METADATA + 1);
    ptrdiff_t size =
        archive_select(s->zip, "metadata") ? archive_read(s->zip, text, MAX_METADATA) : -1;
    bool good = size >= 0 && size < MAX_METADATA
                    ? take_settings(c, text)
                    : capture_fail(c, "its metadata is damaged, or over the limit of 64 kB");
    free(text);
    return good;
}

static void measure_members(session *s) {
    size_t length = strlen(s->stem);
    uint64_t size;
    const char *name;
    for (size_t i = 0; (name = archive_list(s->zip, i, &size)) != NULL; i++) {
        if (strncmp(name, s->stem, length) == 0 && strchr("-", name[length])) {
            s->member_count++;
            s->total_bytes += size;
        }
    }
}

static void mark_tapped(session *s, const capture_reading *r) {
    memset(s->tapped, 0, sizeof s->tapped);
    for (size_t i = 0; i < r->tap_count; i++) {
        const capture_signal *signal = r->taps[i].at.signal;
        if (r->taps[i].wanted)
            s->tapped[signal->net / 8] |= (uint8_t)(1U << signal->net % 8);
    }
    s->drops = r->drops;
}

static bool send_sample(capture *c, int64_t number, const uint8_t *sample) {
    session *s = c->state;
    capture_reading *r = c->reading;
    for (size_t i = 0; i < r->tap_count; i++) {
        const capture_signal *signal = r->taps[i].at.signal;
        if (r->taps[i].wanted)
            reading_set(r, i, sample[signal->net / 8] >> signal->net % 8 & 1);
    }
    if (s->drops != r->drops)
        mark_tapped(s, r);
    int64_t time_ns;
    if (!time_scale_apply(s->scale, number, &time_ns))
        return capture_fail(c, CAPTURE_TIME_TOO_LARGE);
    return reading_step(c, time_ns);
}

/* The first offset from `at` on where a tapped bit differs from the sample before, else `size`. */
static size_t next_change(const uint8_t *samples, size_t at, size_t size, size_t unit,
                          const uint8_t *tapped) {
    enum { STRIDE = 64 };
    const uint8_t *before = samples - unit;
    while (at < size) {
        if (at + STRIDE <= size && memcmp(samples + at, before + at, STRIDE) == 0) {
            at += STRIDE;
            continue;
        }
        size_t byte = at % unit;
        for (size_t end = at + STRIDE < size ? at + STRIDE : size; at < end; at++) {
            if ((samples[at] ^ before[at]) & tapped[byte])
                return at - byte;
            byte = byte + 1 == unit ? 0 : byte + 1;
        }
    }
    return size;
}

static bool scan_samples(capture *c) {
    session *s = c->state;
    uint8_t *samples = s->buffer + s->unit;
    size_t size = s->held - s->held % s->unit;
    size_t at = s->sample == 0 ? 0 : next_change(samples, 0, size, s->unit, s->tapped);
    for (; at < size; at = next_change(samples, at + s->unit, size, s->unit, s->tapped))
        if (!send_sample(c, s->sample + (int64_t)(at / s->unit), samples + at))
            return false;
    s->sample += (int64_t)(size / s->unit);
    s->held -= size;
    memmove(s->buffer, s->buffer + size, s->unit + s->held);
    return true;
}

static bool read_member(capture *c, const char *name) {
    session *s = c->state;
    if (!archive_select(s->zip, name))
        return capture_fail(c, "its part %s cannot be read: %s", name, archive_trouble(s->zip));
    for (;;) {
        ptrdiff_t size = archive_read(s->zip, s->buffer + s->unit + s->held, BLOCK - s->held);
        if (size < 0)
            return capture_fail(c, "its part %s is damaged: %s", name, archive_trouble(s->zip));
        if (size == 0)
            return true;
        s->held += (size_t)size;
        if (!reading_progress(c, c->bytes_read + (uint64_t)size, s->total_bytes) ||
            !scan_samples(c))
            return false;
    }
}

static bool read_samples(capture *c) {
    session *s = c->state;
    s->sample = 0;
    s->held = 0;
    mark_tapped(s, c->reading);
    bool in_one_part = s->member_count == 1 && has_member(s->zip, s->stem);
    for (uint64_t i = 1; i <= s->member_count; i++) {
        char name[2 * MAX_NAME];
        snprintf(name, sizeof name, "%s-%llu", s->stem, (unsigned long long)i);
        if (!read_member(c, in_one_part ? s->stem : name))
            return false;
    }
    return s->sample == 0 || send_sample(c, s->sample, s->buffer);
}

static void release(capture *c) {
    session *s = c->state;
    archive_close(s->zip);
    free(s);
}

/* sigrok 0.3 names all the channels of the device, even those past the bytes that it saved. */
static void drop_unsaved_channels(capture *c, size_t unit) {
    size_t kept = 0;
    for (size_t i = 0; i < c->signal_count; i++) {
        if (c->signals[i].net < unit * 8)
            c->signals[kept++] = c->signals[i];
        else
            free(c->signals[i].name);
    }
    c->signal_count = kept;
}

bool sigrok_open(capture *c) {
    session *s = c->state = must_allocate(sizeof *s);
    c->read = read_samples;
    c->release = release;
    s->zip = archive_open(c->source);
    if (!s->zip)
        return capture_fail(c, "this zip file is damaged or cut off, so it cannot be read");
    if (!read_metadata(c))
        return false;
    if (!s->stem[0] || c->signal_count == 0)
        return capture_fail(c, "this sigrok session has no logic channels; export its analogue "
                               "ones as CSV");
    if (s->unit == 0 || s->unit > MAX_UNIT)
        return capture_fail(c, "its metadata needs a unitsize from 1 to %d", MAX_UNIT);
    drop_unsaved_channels(c, s->unit);
    if (s->hertz == 0 && c->options.sample_period_ns <= 0)
        return capture_fail(c, "it states no sample rate; give --sample-period");
    s->scale = s->hertz ? capture_ticks(c, NS_PER_SECOND, s->hertz)
                        : capture_ticks(c, (uint64_t)c->options.sample_period_ns, 1);
    capture_state_period(c, s->scale);
    measure_members(s);
    return true;
}
