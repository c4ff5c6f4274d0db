#include "fuzz.h"

#include "bench/settings.h"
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

void fuzz_replay(const char *path, const char *map, size_t variety) {
    static run_result result;
    bench_options options = default_bench_options();
    replay_options own = REPLAY_DEFAULTS;
    own.map = map;
    result_init(&result, path);
    switch (variety % 8) {
    case 0:
        fuzz_read_signals(path, &result.journal);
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
    case 4:
        own.time_scale = variety & 8 ? 1e-3 : 41.5;
        break;
    default:
        break;
    }
    host_replay(path, &own, &options, &result);
    /* A fault of the wires may explain why there was no transfer. */
    REQUIRE(result.journal.status == RUN_BAD_INPUT || result.transfers > 0 ||
            result_diagnosis(&result).verdict != HD44780_CLEAN);
    fuzz_check_result(&result, path);
}
