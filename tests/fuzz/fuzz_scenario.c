/* A scenario is read in both its uses, and played on the model if it is short. */
#include "bench/settings.h"
#include "fuzz.h"
#include "scenario/player.h"

enum { MOST_TRANSFERS = 2000 };

static bool is_short(const scenario *s) {
    uint64_t work = 0;
    for (size_t i = 0; i < s->count; i++)
        work += (uint64_t)s->statements[i].repeat * (s->statements[i].count + 1);
    return work <= MOST_TRANSFERS;
}

static void load(const char *path, scenario_use use) {
    static run_result result;
    bench_options options = default_bench_options();
    result_init(&result, path);
    scenario s;
    bool loaded = scenario_load(&s, path, use, &options.module, &result);
    REQUIRE(loaded == (result.journal.status == RUN_PASSED));
    if (loaded) {
        if (use == SCENARIO_HOST && is_short(&s))
            scenario_play(&s, &options, &result);
        scenario_free(&s);
    }
    fuzz_check_result(&result, path);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *path = fuzz_file(data, size);
    load(path, SCENARIO_HOST);
    load(path, SCENARIO_EXPECTATIONS);
    return 0;
}
