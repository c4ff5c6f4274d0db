#include "capture/wiring/activity/in_step.h"

#include "capture/wiring/activity/habits.h"

#include <string.h>

#define SHARE_IN_STEP 0.7

enum { CHANGES_WEIGHED = 96, MOST_FOR_ONE = 2 * BIT, MOST_FOR = 20 * BIT, MOST_AGAINST = 10 * BIT };

/* `distances` are those of the changes from one end of the `spans` between two pulses. */
static int merit_of(const int64_t *distances, const int64_t *spans, size_t count) {
    int64_t sorted[CHANGES_WEIGHED];
    memcpy(sorted, distances, count * sizeof *sorted);
    int64_t usual = times_percentile(sorted, count, 50), slack = usual / 3;
    int merit = 0, best = 0;
    for (size_t i = 0; i < count; i++) {
        double by_chance = (2 * (double)slack + 1) / ((double)spans[i] + 1);
        if (by_chance > 0.5)
            continue;
        bool near = distances[i] >= usual - slack && distances[i] - slack <= usual;
        int own = -cost_of(1 - SHARE_IN_STEP + (near ? SHARE_IN_STEP / by_chance : 0));
        own = own < MOST_FOR_ONE ? own : MOST_FOR_ONE;
        best = own > best ? own : best;
        merit += own;
    }
    return merit - best; /* one change is always at the usual distance */
}

int in_step_merit(const pulse_train *train, const record_line *line) {
    int64_t leads[CHANGES_WEIGHED], lags[CHANGES_WEIGHED], spans[CHANGES_WEIGHED];
    size_t count = 0;
    line_cursor cursor = {line, 0};
    bool before = false;
    for (size_t i = 0; i < train->count && count < CHANGES_WEIGHED; i++) {
        bool level = line_level_before(&cursor, train->at[i].end_ns);
        if (i > 0 && level != before) {
            leads[count] = train->at[i].end_ns - line->time_ns[cursor.at];
            spans[count] = train->at[i].end_ns - train->at[i - 1].end_ns;
            lags[count] = spans[count] - leads[count];
            count++;
        }
        before = level;
    }
    int ahead = merit_of(leads, spans, count), behind = merit_of(lags, spans, count);
    int merit = ahead > behind ? ahead : behind;
    return merit > MOST_FOR ? MOST_FOR : merit < -MOST_AGAINST ? -MOST_AGAINST : merit;
}
