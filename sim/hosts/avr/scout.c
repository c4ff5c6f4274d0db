/* A program that reads the display does not get far without one. So the first trial has none, and
 * each later one has the display where the last suggested, until the answer stays the same. */
#include "hosts/avr/scout.h"

#include <string.h>

enum { LOOK_PERIOD_NS = 32000000, MOST_TRIALS = 4, TRANSFERS_OF_A_PROOF = 20 };

#define SEARCHING "finding the pins"

/* A run stopped early must not change which pins are found. */
#define SHORTEST_TRIAL_NS INT64_C(5000000000)

static bench_options quiet(const bench_options *options) {
    return (bench_options){.module = options->module,
                           .start = options->start,
                           .start_nibble = options->start_nibble,
                           .until_ns = TIME_NEVER};
}

typedef struct {
    const bench_options *options;
    firmware_end *end;
    bool may_be_stuck; /* a trial moved pins while it read others that are pulled up */
} scout_plan;

static size_t changes_in(const line_record *record) {
    size_t changes = 0;
    for (size_t i = 0; i < record->count; i++)
        changes += record->lines[i].count;
    return changes;
}

static bool has_seen_enough(const avr_board *b, const scouting *s) {
    if (s->settled)
        return true;
    if (s->verdict < PINS_LIKELY)
        return false;
    bool needs_display = s->reads && s->best.parallel && !b->setup.wiring.parallel;
    const record_line *e = &board_record(b, &s->best)->lines[s->best.pins.line[PIN_E]];
    bool record_is_full = e->until_ns != INT64_MAX;
    return needs_display ||
           (is_convincing(s) && (record_is_full || b->chip->time_ns >= SHORTEST_TRIAL_NS));
}

/* A search costs more than a short run, so it is repeated only when there is much new to see, or
 * when the pins have come to rest. */
static scouting run_trial(scout_plan *plan, const board_setup *setup) {
    run_result unseen;
    result_init(&unseen, "");
    avr_board *b = board_open(setup, plan->options, &unseen);
    scouting s = search_board(b);
    size_t changes = 0, searched = 0;
    for (bool going = true; going && !has_seen_enough(b, &s);) {
        for (int64_t look_ns = b->chip->time_ns + LOOK_PERIOD_NS;
             going && b->chip->time_ns < look_ns;)
            going =
                board_run_slice(b) && firmware_end_allows(plan->end, SEARCHING, b->chip->time_ns);
        size_t before = changes;
        changes = changes_in(&b->record) + changes_in(&b->backpack.record);
        size_t worth_a_search = changes == before ? searched + searched / 8 : 2 * searched;
        if (changes > (going ? worth_a_search : searched)) {
            s = search_board(b);
            searched = changes;
        }
    }
    plan->may_be_stuck |= b->read_pull_up && changes > RECORD_MAX_CHANGES / 2;
    board_close(b);
    result_free(&unseen);
    return s;
}

static bool is_better(const scouting *s, const scouting *than) {
    if (s->verdict != than->verdict)
        return s->verdict > than->verdict;
    if (wiring_is_known(&s->best) != wiring_is_known(&than->best))
        return wiring_is_known(&s->best);
    return is_convincing(s) && !is_convincing(than);
}

/* Follows one guess for as long as it leads to new ones. */
static scouting follow(scout_plan *plan, board_setup setup) {
    scouting best = run_trial(plan, &setup), last = best;
    setup.inputs = INPUTS_AS_WIRED;
    for (int count = 1; count < MOST_TRIALS && last.reads && wiring_is_known(&last.best) &&
                        !wiring_equals(&last.best, &setup.wiring);
         count++) {
        setup.wiring = last.best;
        last = run_trial(plan, &setup);
        if (!is_better(&best, &last))
            best = last;
    }
    return best;
}

static void try_also(scout_plan *plan, const board_setup *setup, scouting *best) {
    scouting other = follow(plan, *setup);
    if (is_better(&other, best))
        *best = other;
}

static bool writes_while_busy(scout_plan *plan, const board_setup *setup) {
    run_result unseen;
    result_init(&unseen, "");
    avr_board *b = board_open(setup, plan->options, &unseen);
    const hd44780_finding *finding = &bench_module(b->bench)->findings[HD44780_BUSY_WRITE];
    while (!finding->count && bench_transfers(b->bench) < TRANSFERS_OF_A_PROOF &&
           board_run_slice(b) && firmware_end_allows(plan->end, SEARCHING, b->chip->time_ns))
        continue;
    bool found = finding->count > 0;
    board_close(b);
    result_free(&unseen);
    return found;
}

/* If DB6 and DB7 are never written as 1, only the busy flag can tell them apart. */
static void find_busy_line(scout_plan *plan, board_setup setup, scouting *best) {
    const unsigned top_two = 3U << (PIN_D7 - 1);
    setup.wiring = best->best;
    if (!best->reads || !best->best.parallel || !wiring_is_known(&best->best) ||
        best->moving & top_two || !writes_while_busy(plan, &setup))
        return;
    setup.wiring.pins.line[PIN_D7] = best->best.pins.line[PIN_D7 - 1];
    setup.wiring.pins.line[PIN_D7 - 1] = best->best.pins.line[PIN_D7];
    if (!writes_while_busy(plan, &setup))
        best->best = setup.wiring;
}

scouting scout(const board_setup *given, const bench_options *options, firmware_end *end) {
    bench_options unseen = quiet(options);
    scout_plan plan = {&unseen, end, false};
    board_setup blind = *given;
    if (blind.end_ns < SHORTEST_TRIAL_NS)
        blind.end_ns = SHORTEST_TRIAL_NS;
    wiring_take_usual_backpack(&blind.wiring, options->module.panel.chips == 2);
    blind.inputs = FORMER_OUTPUTS_LOW;
    blind.never_busy = true;
    scouting best = follow(&plan, blind);

    bool in_doubt = best.verdict != PINS_FOUND || best.reading.characters == 0;
    if (in_doubt && best.reads && wiring_is_known(&best.rival)) {
        board_setup rival = blind;
        rival.wiring = best.rival;
        rival.inputs = INPUTS_AS_WIRED;
        try_also(&plan, &rival, &best);
    }
    if (best.verdict == PINS_NOT_FOUND && plan.may_be_stuck) {
        blind.inputs = ALL_INPUTS_LOW;
        try_also(&plan, &blind, &best);
    }
    find_busy_line(&plan, *given, &best);
    return best;
}

void scout_codes(const board_setup *setup, const bench_options *options, firmware_end *end,
                 uint8_t codes[HD44780_MAX_CELLS]) {
    bench_options unseen_options = quiet(options);
    run_result unseen;
    result_init(&unseen, "");
    avr_board *b = board_open(setup, &unseen_options, &unseen);
    while (board_run_slice(b) && firmware_end_allows(end, "trying other pins", b->chip->time_ns))
        continue;
    board_close(b);
    memcpy(codes, unseen.picture.codes, sizeof unseen.picture.codes);
    result_free(&unseen);
}
