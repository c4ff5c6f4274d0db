/* The rows of a table. Where no sample rate is stated, they are read twice: first for the period.
 */
#include "capture/formats/csv.h"
#include "util/memory.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void restart(capture *c) {
    text_close(c->text);
    lseek(c->descriptor, 0, SEEK_SET);
    c->text = text_adopt(dup(c->descriptor), c->path, c->journal);
}

/* A pipe cannot be read twice, so it goes into a nameless temporary file. */
static bool spool(capture *c) {
    FILE *copy = tmpfile();
    bool good = copy != NULL;
    size_t size;
    for (const char *text; good && (text = text_peek(c->text, &size)) != NULL;) {
        size_t kept = size - text_unended(c->text);
        good = fwrite(text, 1, kept, copy) == kept;
        c->size += kept;
        text_consume(c->text, size, 0);
    }
    good = good && fflush(copy) == 0 && dup2(fileno(copy), c->descriptor) >= 0;
    if (!good)
        capture_fail(c, "cannot be copied to a temporary file: %s", strerror(errno));
    if (copy)
        fclose(copy);
    if (!good || text_failed(c->text))
        return false;
    restart(c);
    return true;
}

static bool next_row(capture *c) {
    csv_reader *csv = c->state;
    for (char *line; (line = text_line(c->text)) != NULL;) {
        c->line = text_line_number(c->text);
        if (c->line % 4096 == 0)
            capture_progress(c, c->taps ? text_bytes_read(c->text) : 0, c->size);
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
            return decimal_round(number, exponent, time_ns) ? NULL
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
    restart(c);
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
static const capture_signal *read_levels(const capture *c, uint64_t used, uint64_t *levels) {
    const csv_reader *csv = c->state;
    *levels = 0;
    for (; used; used &= used - 1) {
        int i = __builtin_ctzll(used);
        capture_tap tap = c->taps->tap[i];
        size_t column = (size_t)tap.signal->net;
        const char *field = column < csv->row.count ? csv->row.field[column] : "";
        int level =
            tap.signal->width == 1 ? csv_level(field) : word_level(field, csv->radix[column], tap);
        if (level == CSV_NO_LEVEL)
            return tap.signal;
        *levels |= level == CSV_UNKNOWN_LEVEL ? c->taps->unknown & 1ULL << i : (uint64_t)level << i;
    }
    return NULL;
}

/* Returns a new string that says what is wrong with the row, or NULL. */
static char *read_row(const capture *c, clock_state *clock, uint64_t used, int64_t *time_ns,
                      uint64_t *levels) {
    const csv_reader *csv = c->state;
    const csv_fields *row = &csv->row;
    int64_t before_ns = *time_ns;
    const capture_signal *bad = read_levels(c, used, levels);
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
    uint64_t used = 0, held_levels = 0;
    for (unsigned i = 0; i < CAPTURE_MAX_TAPS; i++)
        used |= (uint64_t)(c->taps->tap[i].signal != NULL) << i;
    clock_state clock = {0};
    int64_t held_ns = INT64_MIN; /* a row is held until the time moves on */
    restart(c);
    while (next_row(c)) {
        int64_t time_ns = held_ns;
        uint64_t levels;
        char *cause = read_row(c, &clock, used, &time_ns, &levels);
        if (cause) {
            bool cut = capture_fail_unless_cut(c, "%s", cause);
            free(cause);
            if (!cut)
                return false;
            break;
        }
        if (time_ns != held_ns && held_ns != INT64_MIN && !capture_levels(c, held_ns, held_levels))
            return false;
        held_ns = time_ns;
        held_levels = levels;
    }
    return held_ns == INT64_MIN || capture_levels(c, held_ns, held_levels);
}

static void release(capture *c) {
    free(c->state);
}

bool csv_open(capture *c) {
    c->state = must_allocate(sizeof(csv_reader));
    c->read = read_rows;
    c->release = release;
    if ((c->size == 0 && !spool(c)) || !csv_find_layout(c))
        return false;
    if (c->sample_period_ns < 0)
        infer_period(c);
    return !text_failed(c->text);
}
