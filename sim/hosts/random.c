#include "hosts/random.h"

#include "hosts/traffic.h"
#include "scenario/shrink.h"
#include "util/output_file.h"
#include "util/seal.h"

#include <string.h>

enum { MOST_SAVED_TRANSFERS = 1000000 };

static bool is_saved_stream(const char *start) {
    static const char heading[] = "# From random seed ";
    return strncmp(start, heading, strlen(heading)) == 0;
}

const output_kind saved_stream_output = {"a stream just as --save wrote it", is_saved_stream, true};

/* The stream's own errors are named, so that the file passes once the RTL and the model agree. */
static void write_expected_errors(const scenario *stream, bench_options options, FILE *file) {
    run_result result;
    result_init(&result, "saving");
    options.open_core = NULL;
    scenario_play(stream, &options, &result);
    for (hd44780_rule rule = 0; rule < HD44780_RULE_COUNT; rule++)
        if (result.module.findings[rule].count && hd44780_rule_severity(rule) == HD44780_ERROR)
            fprintf(file, "expect finding %s\n", hd44780_rule_name(rule));
    result_free(&result);
}

static bool save(scenario *stream, const bench_options *options, output_file *file,
                 run_result *result) {
    bench_options quiet = *options;
    quiet.until_ns = TIME_NEVER;
    quiet.observers.count = 0;
    if (result->mismatch.found)
        scenario_shrink(stream, &quiet);
    fprintf(file->stream, "# From %s%s.\n# " SEAL_BLANK "\n", result->name,
            result->mismatch.found ? ", shrunk to what makes the RTL and the model differ" : "");
    scenario_write_actions(stream, file->stream);
    write_expected_errors(stream, quiet, file->stream);
    file->sealed = true;
    return output_commit(file);
}

static void play(const random_options *own, const bench_options *options, scenario *record,
                 run_result *result) {
    for (int rule = 0; rule < HD44780_RULE_COUNT; rule++)
        result->expected[rule] = true;
    bench *b = bench_open(options, (bench_origin){.endless = true}, result);
    if (!b)
        return;
    player p = player_start(b, result->name, result);
    traffic_play(&p, own, record);
    bench_close(b);
}

void host_random(const random_options *own, const bench_options *options, run_result *result) {
    if (!own->save) {
        play(own, options, NULL, result);
        return;
    }
    if (own->transfers > MOST_SAVED_TRANSFERS) {
        result_fail(result, RUN_BAD_INPUT, "%s: --save holds at most %d transfers", own->save,
                    MOST_SAVED_TRANSFERS);
        return;
    }
    scenario stream = {.path = own->save, .config = options->module};
    output_file file = {0};
    bool opened = output_open(&file, own->save);
    if (opened)
        play(own, options, &stream, result);
    if (!opened || (result->ran && !save(&stream, options, &file, result)))
        journal_cannot_write(&result->journal, own->save);
    output_discard(&file);
    scenario_free(&stream);
}
