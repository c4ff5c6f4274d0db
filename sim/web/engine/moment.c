#include "web/engine/moment.h"

#include "hd44780/time_text.h"
#include "views/text/json.h"
#include "web/engine/answer.h"

enum { ROWS_EACH_SIDE = 100, STEPS_EACH_SIDE = 24 };

static bool is_backlit(const timeline *t, int64_t time_ns) {
    return t->steps.end == 0 ||
           !timeline_step_at(t, timeline_find(&t->steps, time_ns))->backlight_is_off;
}

shot moment_shot(const timeline *t, const run_result *result, moment m, unsigned contrast) {
    if (m.time_ns >= result->time_ns && m.row + 1 == t->row_count)
        return (shot){result->picture, hd44780_module_look(&result->module, contrast)};
    /* Between two transfers only the oscillator moves, and with it the blink. */
    const hd44780_config *config = &result->module.config;
    timeline_row row = *timeline_row_at(t, m.row);
    uint64_t since_ns = m.time_ns > row.time_ns ? (uint64_t)(m.time_ns - row.time_ns) : 0;
    for (unsigned chip = 0; chip < config->panel.chips; chip++)
        hd44780_model_ticks(&row.chips[chip], hd44780_ticks_before(config->osc_hz, since_ns));
    shot glass = {
        .look = hd44780_panel_look(&config->panel, row.chips, contrast, is_backlit(t, m.time_ns))};
    hd44780_panel_picture(&config->panel, row.chips, &glass.picture);
    return glass;
}

static json_t *describe_event(hd44780_event event) {
    if (!hd44780_is_transfer(event))
        return json_null();
    char words[HD44780_EVENT_TEXT_SIZE];
    return json_pack("{si ss sb}", "byte", event.byte, "words",
                     hd44780_describe_event(words, sizeof words, event), "refused",
                     event.outcome != HD44780_ACCEPTED);
}

/* The first number of a stretch around `middle`, within what is kept. */
static uint64_t stretch_first(const timeline_ring *ring, uint64_t middle, uint64_t each_side) {
    return middle - ring->first > each_side ? middle - each_side : ring->first;
}

static json_t *describe_rows(const timeline *t, uint64_t middle) {
    static const char *const kinds[] = {
        [ROW_START] = "start", [ROW_TRANSFER] = "transfer", [ROW_RESET] = "reset"};
    json_t *rows = json_array();
    for (uint64_t number = stretch_first(&t->rows, middle, ROWS_EACH_SIDE);
         number < t->rows.end && number <= middle + ROWS_EACH_SIDE; number++) {
        const timeline_row *row = timeline_row_at(t, number);
        json_array_append_new(rows, json_pack("{sI sI ss si so}", "number", (json_int_t)number,
                                              "time_ns", (json_int_t)row->time_ns, "kind",
                                              kinds[row->kind], "enables", row->enables, "event",
                                              describe_event(row->event)));
    }
    return rows;
}

static json_t *describe_steps(const timeline *t, const run_result *result, int64_t time_ns) {
    json_t *steps = json_array();
    uint64_t middle = timeline_find(&t->steps, time_ns);
    for (uint64_t number = stretch_first(&t->steps, middle, STEPS_EACH_SIDE);
         number < t->steps.end && number <= middle + STEPS_EACH_SIDE; number++) {
        const timeline_step *step = timeline_step_at(t, number);
        int64_t until_ns = t->stopped_ns == TIME_NEVER ? result->time_ns : t->stopped_ns;
        if (number + 1 < t->steps.end)
            until_ns = timeline_step_at(t, number + 1)->time_ns;
        json_array_append_new(
            steps, json_pack("{sI ss si si si si so}", "time_ns", (json_int_t)step->time_ns,
                             "lasts", hd44780_time_text(until_ns - step->time_ns).text, "e",
                             step->e, "high", step->high, "unknown", step->unknown, "open",
                             step->open, "event", describe_event(step->event)));
    }
    return steps;
}

json_t *moment_describe(const timeline *t, const run_result *result, moment m,
                        const hd44780_picture *picture) {
    return json_pack("{sI sI so so so}", "time_ns", (json_int_t)m.time_ns, "row", (json_int_t)m.row,
                     "screen", screen_as_json(&result->module.config, picture), "rows",
                     describe_rows(t, m.row), "steps", describe_steps(t, result, m.time_ns));
}
