/* The rows of a table. Where no sample rate is stated, they are read twice: first for the period.
 */
#include "capture/formats/csv.h"
#include "util/memory.h"

#include <stdlib.h>
#include <string.h>

static bool next_row(capture *c) {
    csv_reader *csv = c->state;
    for (char *line; (line = text_line(c->text)) != NULL;) {
        c->line = text_line_number(c->text);
        if (c->line % 4096 == 0 && !reading_progress(c, text_bytes_read(c->text), c->source->size))
            return false;
        if (c->line < csv->first_row_line || csv_comment(line))
            continue;
        csv_split(line, csv->delimiter, &csv->row);
        if (csv->row.count > 0)
            return true;
    }
    return false;
}

typedef struct {
    int64_t rows;
    bool dated;
    int64_t first_date_ns; /* dates count from the first */
} clock_state;

/* Returns what is wrong with the row's time, or NULL. */
static const char *read_time(const csv_reader *csv, clock_state *clock, int64_t *time_ns) {
    int64_t sample = clock->rows++;
    if (csv->clock != CSV_ROW_NUMBERS) {
        const char *field =
            csv->time_column < csv->row.count ? csv->row.field[csv->time_column] : "";
        decimal number;
        const char *rest = decimal_parse(field, &number);
        int exponent = csv->time_exponent;
        if (rest && *rest == '-' && date_parse(field, time_ns)) {
            clock->first_date_ns = clock->dated ? clock->first_date_ns : *time_ns;
            clock->dated = true;
            *time_ns -= clock->first_date_ns;
            return llabs(*time_ns) > CAPTURE_MAX_TIME_NS ? "is over the limit of 100 years" : NULL;
        }
        if (!rest || (*rest && !time_unit_parse(rest + (*rest == ' '), &exponent)))
            return "is not a number";
        if (csv->whole_times && number.exponent < -2)
            return "should be a whole number; save it without thousands separators";
        if (csv->clock == CSV_TIMES)
            return decimal_stretch(number, exponent, csv->factor, time_ns)
                       ? NULL
                       : "is over the limit of 100 years";
        if (!decimal_round(number, 0, &sample))
            return "is over the limit of 100 years";
        sample /= csv->sample_step;
    }
    return time_scale_apply(csv->sample_scale, sample, time_ns) ? NULL
                                                                : "is over the limit of 100 years";
}

/* Faults are left for the second reading to report. */
static void infer_period(capture *c) {
    const csv_reader *csv = c->state;
    uint64_t headings_line = c->line, divisor = 0;
    clock_state clock = {0};
    int64_t time_ns, before_ns = INT64_MIN;
    capture_restart_text(c);
    while (divisor != 1 && next_row(c) && csv->row.count == csv->columns &&
           !read_time(csv, &clock, &time_ns) && time_ns >= before_ns) {
        divisor = greatest_common_divisor((uint64_t)llabs(time_ns), divisor);
        before_ns = time_ns;
    }
    c->sample_period_ns = (int64_t)divisor;
    c->period_inferred = true;
    c->line = headings_line;
}

/* Digits without a radix could be read in several ways, unless there is one for each bit. */
static int word_level(const char *field, unsigned radix, capture_tap tap) {
    if (field[0] == '0' && (field[1] | ' ') == 'x' && field[2]) {
        radix = 16;
        field += 2;
    } else if (field[0] == '0' && (field[1] | ' ') == 'b' && field[2] && radix != 16) {
        radix = 2;
        field += 2;
    } else if (radix == 0 && strlen(field) == tap.signal->width) {
        radix = 2;
    }
    char *end;
    uint64_t word = strtoull(field, &end, (int)radix);
    if (radix == 0 || !*field || *end || *field == '-' || tap.bit >= 64)
        return csv_level(field) == CSV_UNKNOWN_LEVEL ? CSV_UNKNOWN_LEVEL : CSV_NO_LEVEL;
    return (int)(word >> tap.bit & 1);
}

/* Returns the signal whose cell holds no level, or NULL. */
static const capture_signal *read_levels(const capture *c, bool apply) {
    const csv_reader *csv = c->state;
    for (size_t i = 0; i < c->reading->tap_count; i++) {
        capture_tap tap = c->reading->taps[i].at;
        if (!c->reading->taps[i].wanted)
            continue;
        size_t column = (size_t)tap.signal->net;
        const char *field = column < csv->row.count ? csv->row.field[column] : "";
        int level =
            tap.signal->width == 1 ? csv_level(field) : word_level(field, csv->radix[column], tap);
        if (level == CSV_NO_LEVEL && !c->reading->tolerant)
            return tap.signal;
        if (apply)
            reading_set(c->reading, i, level == CSV_NO_LEVEL ? CAPTURE_X : (capture_level)level);
    }
    return NULL;
}

/* Saleae marks where its samples were lost with a row of X. */
static bool marks_gap(const capture *c) {
    const csv_reader *csv = c->state;
    for (size_t i = 0; i < c->signal_count; i++)
        if (c->signals[i].net >= csv->row.count ||
            strcmp(csv->row.field[c->signals[i].net], "X") != 0)
            return false;
    return true;
}

/* Returns a new string that says what is wrong with the row, or NULL. */
static char *read_row(const capture *c, clock_state *clock, int64_t *time_ns) {
    const csv_reader *csv = c->state;
    const csv_fields *row = &csv->row;
    int64_t before_ns = *time_ns;
    const capture_signal *bad = read_levels(c, false);
    if (row->count > csv->columns ||
        (row->count < csv->columns && (bad ? bad->net >= row->count : text_unended(c->text))))
        return must_format("this row ends in column %zu, but the headings end in column %zu",
                           row->count, csv->columns);
    const char *cause = read_time(csv, clock, time_ns);
    if (!cause && *time_ns < before_ns)
        cause = "is earlier than the one before it";
    if (cause)
        return must_format("the time `%.*s` %s", CAPTURE_QUOTE,
                           csv->time_column < row->count ? row->field[csv->time_column] : "",
                           cause);
    if (bad)
        return must_format("`%.*s` in column %.*s is %s", CAPTURE_QUOTE, row->field[bad->net],
                           CAPTURE_QUOTE, bad->name,
                           bad->width == 1 ? "not 0 or 1; export the digital channels"
                                           : "no word of bits; write it as 0x38 or 00111000");
    return NULL;
}

static bool read_rows(capture *c) {
    bool held = false;
    clock_state clock = {0};
    int64_t held_ns = INT64_MIN; /* a row is held until the time moves on */
    capture_restart_text(c);
    while (next_row(c)) {
        int64_t time_ns = held_ns;
        char *cause = read_row(c, &clock, &time_ns);
        if (cause) {
            bool cut = capture_fail_unless_cut(c, "%s", cause);
            free(cause);
            if (!cut)
                return false;
            break;
        }
        if (held && time_ns != held_ns && !reading_step(c, held_ns))
            return false;
        held_ns = time_ns;
        held = !marks_gap(c);
        if (held)
            read_levels(c, true);
        else if (c->reading->started)
            reading_open_gap(c, time_ns, "the analyser marks it with a row of X");
    }
    return !held || reading_step(c, held_ns);
}

static void release(capture *c) {
    free(c->state);
}

bool csv_open(capture *c) {
    c->state = must_allocate(sizeof(csv_reader));
    ((csv_reader *)c->state)->factor = c->options.time_scale;
    c->read = read_rows;
    c->release = release;
    if (!csv_find_layout(c))
        return false;
    if (c->sample_period_ns < 0)
        infer_period(c);
    return !text_failed(c->text);
}
