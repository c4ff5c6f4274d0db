#include "fuzz.h"

#include "bench/settings.h"
#include "capture/formats/capture.h"
#include "hosts/replay.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void fuzz_fail(const char *condition, const char *file, int line) {
    fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
    abort();
}

const char *fuzz_file(const void *data, size_t size) {
    static FILE *file;
    static char path[32];
    if (!file) {
        file = tmpfile();
        REQUIRE(file);
        snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    }
    REQUIRE(pwrite(fileno(file), data, size, 0) == (ssize_t)size);
    REQUIRE(ftruncate(fileno(file), (off_t)size) == 0);
    return path;
}

void fuzz_check_result(run_result *result, const char *path) {
    REQUIRE(result->journal.status != RUN_MISMATCH);
    if (result->journal.status == RUN_BAD_INPUT) {
        REQUIRE(result->journal.failures.count > 0);
        REQUIRE(strncmp(result->journal.failures.line[0], path, strlen(path)) == 0);
    }
    result_free(result);
}

static bool check_order(void *context, int64_t time_ns, uint64_t levels) {
    int64_t *before_ns = context;
    (void)levels;
    REQUIRE(time_ns >= *before_ns);
    *before_ns = time_ns;
    return true;
}

/* This reaches the body of a file whose names make no wiring. */
static void read_first_signals(const char *path, run_result *result) {
    capture *c = capture_open(path, -1, &result->journal);
    if (!c)
        return;
    capture_taps taps = {0};
    for (size_t i = 0; i < c->signal_count && i < CAPTURE_MAX_TAPS; i++)
        if (!c->signals[i].analog)
            taps.tap[i] = (capture_tap){&c->signals[i], c->signals[i].width - 1};
    int64_t before_ns = INT64_MIN;
    bool whole = capture_read(c, &taps, (capture_listener){check_order, NULL, &before_ns});
    REQUIRE(whole == (result->journal.status == RUN_PASSED));
    capture_close(c);
}

void fuzz_replay(const char *path, const char *map, size_t variety) {
    static run_result result;
    bench_options options = default_bench_options();
    replay_options own = REPLAY_DEFAULTS;
    own.map = map;
    result_init(&result, path);
    switch (variety % 8) {
    case 0:
        read_first_signals(path, &result);
        fuzz_check_result(&result, path);
        return;
    case 1:
        hd44780_panel_parse(&options.module.panel, "40x4");
        break;
    case 2:
        own.power_on_ns = 1000;
        break;
    case 3:
        own.sample_period_ns = 1000;
        options.start = START_4BIT;
        break;
    default:
        break;
    }
    host_replay(path, &own, &options, &result);
    REQUIRE(result.journal.status == RUN_BAD_INPUT || result.transfers > 0);
    fuzz_check_result(&result, path);
}
