/* A sigrok session: a zip file with "metadata" in INI form and the raw samples, `unitsize` bytes
 * each with probe 1 in the lowest bit, in "logic-1-1", "logic-1-2" and so on, or in "logic-1". */
#include "capture/formats/numbers.h"
#include "capture/formats/reader.h"
#include "util/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

enum { MAX_METADATA = 1 << 16, MAX_UNIT = 64, BLOCK = 1 << 16, MAX_NAME = 64 };

typedef struct {
    zip_t *zip;
    char stem[MAX_NAME]; /* of the members that hold samples */
    uint64_t hertz, member_count, total_bytes, done_bytes;
    size_t unit;
    time_scale scale;
    int64_t sample;                   /* the number of the next one */
    uint8_t buffer[MAX_UNIT + BLOCK]; /* the sample before, then those not yet looked at */
    size_t held;                      /* bytes of the latter */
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

static bool read_metadata(capture *c) {
    session *s = c->state;
    if (zip_name_locate(s->zip, "metadata", 0) < 0)
        return capture_fail(c, "this zip file is no sigrok session; export the capture as CSV or "
                               "VCD from the program that saved it");
    zip_file_t *member = zip_fopen(s->zip, "metadata", 0);
    char *text = must_allocate(MAX_METADATA + 1);
    zip_int64_t size = member ? zip_fread(member, text, MAX_METADATA) : -1;
    bool good = size >= 0 && size < MAX_METADATA
                    ? take_settings(c, text)
                    : capture_fail(c, "its metadata is damaged, or over the limit of 64 kB");
    if (member)
        zip_fclose(member);
    free(text);
    return good;
}

static void measure_members(session *s) {
    size_t length = strlen(s->stem);
    zip_int64_t count = zip_get_num_entries(s->zip, 0);
    for (zip_int64_t i = 0; i < count; i++) {
        zip_stat_t member;
        if (zip_stat_index(s->zip, (zip_uint64_t)i, 0, &member) == 0 &&
            strncmp(member.name, s->stem, length) == 0 && strchr("-", member.name[length])) {
            s->member_count++;
            s->total_bytes += member.size;
        }
    }
}

static bool send_sample(capture *c, int64_t number, const uint8_t *sample) {
    const session *s = c->state;
    uint64_t levels = 0;
    for (unsigned i = 0; i < CAPTURE_MAX_TAPS; i++) {
        const capture_signal *signal = c->taps->tap[i].signal;
        if (signal)
            levels |= (uint64_t)(sample[signal->net / 8] >> signal->net % 8 & 1) << i;
    }
    int64_t time_ns;
    if (!time_scale_apply(s->scale, number, &time_ns))
        return capture_fail(c, CAPTURE_TIME_TOO_LARGE);
    return capture_levels(c, time_ns, levels);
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

static bool scan_samples(capture *c, const uint8_t *tapped) {
    session *s = c->state;
    uint8_t *samples = s->buffer + s->unit;
    size_t size = s->held - s->held % s->unit;
    size_t at = s->sample == 0 ? 0 : next_change(samples, 0, size, s->unit, tapped);
    for (; at < size; at = next_change(samples, at + s->unit, size, s->unit, tapped))
        if (!send_sample(c, s->sample + (int64_t)(at / s->unit), samples + at))
            return false;
    s->sample += (int64_t)(size / s->unit);
    s->held -= size;
    memmove(s->buffer, s->buffer + size, s->unit + s->held);
    return true;
}

static bool read_member(capture *c, const char *name, const uint8_t *tapped) {
    session *s = c->state;
    zip_file_t *member = zip_fopen(s->zip, name, 0);
    if (!member)
        return capture_fail(c, "its part %s cannot be read: %s", name, zip_strerror(s->zip));
    bool good = true;
    for (zip_int64_t size = 1; good && size > 0;) {
        size = zip_fread(member, s->buffer + s->unit + s->held, BLOCK - s->held);
        if (size < 0) {
            good = capture_fail(c, "its part %s is damaged: %s", name, zip_file_strerror(member));
        } else {
            s->held += (size_t)size;
            s->done_bytes += (uint64_t)size;
            capture_progress(c, s->done_bytes, s->total_bytes);
            good = scan_samples(c, tapped);
        }
    }
    zip_fclose(member);
    return good;
}

static bool read_samples(capture *c) {
    session *s = c->state;
    uint8_t tapped[MAX_UNIT] = {0};
    for (unsigned i = 0; i < CAPTURE_MAX_TAPS; i++) {
        const capture_signal *signal = c->taps->tap[i].signal;
        if (signal)
            tapped[signal->net / 8] |= (uint8_t)(1U << signal->net % 8);
    }
    bool in_one_part = s->member_count == 1 && zip_name_locate(s->zip, s->stem, 0) >= 0;
    for (uint64_t i = 1; i <= s->member_count; i++) {
        char name[2 * MAX_NAME];
        snprintf(name, sizeof name, "%s-%llu", s->stem, (unsigned long long)i);
        if (!read_member(c, in_one_part ? s->stem : name, tapped))
            return false;
    }
    return s->sample == 0 || send_sample(c, s->sample, s->buffer);
}

static void release(capture *c) {
    session *s = c->state;
    if (s->zip)
        zip_discard(s->zip);
    free(s);
}

bool sigrok_open(capture *c) {
    session *s = c->state = must_allocate(sizeof *s);
    c->read = read_samples;
    c->release = release;
    c->binary = true;
    s->zip = zip_open(c->path, ZIP_RDONLY, NULL);
    if (!s->zip)
        return capture_fail(c, "this zip file is damaged or cut off, so it cannot be read");
    if (!read_metadata(c))
        return false;
    if (!s->stem[0] || c->signal_count == 0)
        return capture_fail(c, "this sigrok session has no logic channels");
    if (s->unit == 0 || s->unit > MAX_UNIT)
        return capture_fail(c, "its metadata needs a unitsize from 1 to %d", MAX_UNIT);
    for (size_t i = 0; i < c->signal_count; i++)
        if (c->signals[i].net >= s->unit * 8)
            return capture_fail(c, "its metadata names a channel, %.*s, that its samples lack",
                                CAPTURE_QUOTE, c->signals[i].name);
    if (s->hertz == 0 && c->sample_period_ns <= 0)
        return capture_fail(c, "it states no sample rate; give --sample-period");
    s->scale = s->hertz ? time_scale_of(NS_PER_SECOND, s->hertz)
                        : time_scale_of((uint64_t)c->sample_period_ns, 1);
    capture_state_rate(c, s->hertz);
    measure_members(s);
    return true;
}
