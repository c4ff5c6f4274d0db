#include "hosts/run.h"

#include "scenario/player.h"

void host_scenario(const char *path, const bench_options *options, run_result *result) {
    scenario s;
    if (!scenario_load(&s, path, SCENARIO_HOST, &options->module, result))
        return;
    result->policy.scripted = true;
    scenario_play(&s, options, result);
    scenario_free(&s);
}
